"""The Gaussian likelihood: exact for a few hundred samples, and in blocks beyond (Vecchia 1988).

Blocks go from coarse to fine. Each is conditioned on the nearest samples that come before it, so both long and short
ranges are seen. Past ``_MOST_BLOCKS`` the finest levels are sampled, which bounds the time.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ..variogram import Anisotropy, Variogram
from .distances import compact_groups, squared_distances
from .solution import fit_trend
from .system import FixedDistances, System

MOST_EXACT = 320
_BLOCK = 32
_CONDITIONS = 40
_MOST_BLOCKS = 160
_BLOCKS_AT_ONCE = 16


@dataclass(frozen=True)
class Score:
    """``deviance`` is −2 log likelihood, with all variances multiplied by ``scale``."""

    deviance: float
    scale: float = 1.0


class Innovations(NamedTuple):
    """Each sample's standardised error and variance when predicted from those before it, and the REML deviance."""

    residuals: Array
    variances: Array
    deviance: float


class Likelihood:
    """``like`` is a likelihood of other values at the same places, whose blocks then serve again."""

    def __init__(self, system: System, like: Likelihood | None = None) -> None:
        self.system = system
        self._data = np.column_stack([system.columns, system.values])
        self._blocks: list[tuple[Array, int]] = like._blocks if like else _blocks(system)
        self._distances: tuple[Anisotropy | None, list[FixedDistances]] = (None, [])

    @property
    def is_exact(self) -> bool:
        return len(self._blocks) == 1

    @property
    def can_profile(self) -> bool:
        """Whether the best common factor of all variances has a closed form."""
        return not self.system.errors.any() and not self.system.precision.any()

    def set_values(self, values: Array, errors: Array) -> None:
        """Give the samples other values and error variances."""
        self.system.values = values - self.system.level
        self.system.errors = errors
        self._data[:, -1] = self.system.values

    def whiten(self, variogram: Variogram) -> tuple[Array, Array] | None:
        """The trend columns and values made independent, and their conditional variances; None if singular."""
        anisotropy, spans = self._distances
        if anisotropy != variogram.anisotropy:
            spans = [FixedDistances(self.system.distances(variogram, rows)) for rows, _ in self._blocks]
            self._distances = (variogram.anisotropy, spans)
        whitened = []
        variances = []
        terms = self._data.shape[1]
        for (rows, lead), distance in zip(self._blocks, spans):
            # With the data as further rows of the matrix, the factor's last rows are the data whitened.
            size = rows.shape[1]
            matrix = np.zeros((len(rows), size + terms, size + terms))
            matrix[:, :size, :size] = self.system.matrix(variogram, rows, distance)
            matrix[:, size:, :size] = self._data[rows].swapaxes(1, 2)
            matrix[:, size:, size:] = 1e150 * np.eye(terms)
            try:
                factor = np.linalg.cholesky(matrix)
            except np.linalg.LinAlgError:
                return None
            whitened.append(factor[:, size:, lead:size].swapaxes(1, 2).reshape(-1, terms))
            variances.append(np.einsum("bii->bi", factor)[:, lead:size].ravel() ** 2)
        return np.vstack(whitened), np.concatenate(variances)

    def score(self, variogram: Variogram, restricted: bool, profile: bool = False) -> Score:
        """``restricted`` integrates the trend out (REML); ``profile`` also finds the best scale."""
        result = self.whiten(variogram)
        if result is None or not np.isfinite(result[0]).all():
            return Score(math.inf)
        return self._score(*result, restricted=restricted, profile=profile)

    def innovations(self, variogram: Variogram) -> Innovations | None:
        """None if singular."""
        result = self.whiten(variogram)
        if result is None or not np.isfinite(result[0]).all():
            return None
        whitened, variances = result
        columns, precision = self._unknown_trend(whitened)
        values = whitened[:, -1]
        residuals = values - columns @ fit_trend(columns, values, precision)[0]
        return Innovations(residuals, variances, self._score(*result, restricted=True, profile=False).deviance)

    def _unknown_trend(self, whitened: Array) -> tuple[Array, Array]:
        """The columns whose coefficients are to be estimated, and the precisions of their priors."""
        if self.system.known is not None:
            return whitened[:, :0], np.empty(0)
        return whitened[:, :-1], self.system.precision

    def _score(self, whitened: Array, variances: Array, *, restricted: bool, profile: bool) -> Score:
        columns, precision = self._unknown_trend(whitened)
        values = whitened[:, -1]
        triangle = np.linalg.qr(
            np.vstack([np.column_stack([columns, values]), np.diag(np.append(np.sqrt(precision), 0.0))]), mode="r"
        )
        *information, misfit = np.maximum(np.diag(triangle) ** 2, 1e-300)
        count = len(values)
        deviance = float(np.log(variances).sum())
        if restricted:
            count -= int((precision == 0).sum())
            deviance += float(np.log(information).sum() - np.log(precision[precision > 0]).sum())
        scale = max(float(misfit) / max(count, 1), 1e-30) if profile else 1.0
        return Score(deviance + count * math.log(2 * math.pi * scale) + float(misfit) / scale, scale)

    def trend(self, variogram: Variogram) -> tuple[Array, Array] | None:
        """Generalised least-squares coefficients and their covariance."""
        result = self.whiten(variogram)
        return None if result is None else fit_trend(result[0][:, :-1], result[0][:, -1], self.system.precision)


def _blocks(system: System) -> list[tuple[Array, int]]:
    """Stacks of blocks, each with the number of leading samples that only condition."""
    count = len(system)
    if count <= MOST_EXACT:
        return [(np.arange(count)[None], 0)]
    generator = np.random.default_rng(0)
    # Sorted first, so that the result does not depend on the order of the rows.
    order = np.lexsort((system.values, *system.xyz[:, :2].round(4).T))[generator.permutation(count)]
    order = order[np.argsort(system.variable[order], kind="stable")]
    edges = [4 * _BLOCK + count % _BLOCK]
    while edges[-1] < count:
        edges.append(min(count, edges[-1] + 3 * _BLOCK * (edges[-1] // _BLOCK)))
    starts: list[int] = []
    for level, (start, end) in enumerate(zip(edges, edges[1:])):
        order[start:end] = order[start:end][compact_groups(system.xyz[order[start:end]], _BLOCK).ravel()]
        room = _MOST_BLOCKS - len(starts)
        if count > _BLOCK * _MOST_BLOCKS:
            room //= len(edges) - 1 - level
        starts += sorted(generator.permutation(np.arange(start, end, _BLOCK))[:room])
    xyz = system.xyz[order]
    rows = order[np.array([[*_conditions(xyz, start), *range(start, start + _BLOCK)] for start in starts])]
    stacks = [(rows[at : at + _BLOCKS_AT_ONCE], _CONDITIONS) for at in range(0, len(rows), _BLOCKS_AT_ONCE)]
    return [(order[None, : edges[0]], 0), *stacks]


def _conditions(xyz: Array, start: int) -> Array:
    """The earlier samples that the block at ``start`` is conditioned on."""
    block = xyz[start : start + _BLOCK]
    earlier: Array = np.arange(start)
    if start > 600:
        earlier = np.unique(np.argpartition(squared_distances(block[::8], xyz[:start]), 150, axis=1)[:, :150])
    squared = squared_distances(block, xyz[earlier])
    # Every member's nearest first, so that a dense corner does not take all the places.
    ranks = np.full(len(earlier), _CONDITIONS)
    nearest = np.argsort(squared, axis=1)[:, :_CONDITIONS]
    found, first = np.unique(nearest.T, return_index=True)
    ranks[found] = first // len(block)
    return earlier[np.lexsort((squared.min(axis=0), ranks))[:_CONDITIONS]]
