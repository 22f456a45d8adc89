"""Leave-one-out prediction from each sample's surroundings, for work that repeats it many times on many samples."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...monitor import Monitor
from ..variogram import Variogram
from .likelihood import Likelihood
from .solution import Solution
from .system import System, singular

_MOST_EXACT = 400
_MOST_REMEMBERED = 6000
#: A block has so many members, whose nearest samples, up to a rank, fill it.
_MEMBERS = 40
_BLOCK = 112
_RANKS = 48
_BLOCKS_AT_ONCE = 8


class _Stack(NamedTuple):
    """Blocks of samples, a row each. A block's members come first, and the rest is the ring about them."""

    rows: Array
    is_member: Array


class LocalValidation:
    """Blocks of neighbouring samples, each solved with a ring of others, about one trend. Exact for a few hundred.

    ``like`` is a validation of other values at the same places, whose blocks then serve again.
    """

    def __init__(self, system: System, monitor: Monitor, like: LocalValidation | None = None) -> None:
        self._system = system
        self._monitor = monitor
        self.likelihood: Likelihood = Likelihood(system, like.likelihood if like else None)
        self._stacks: list[_Stack] = like._stacks if like else _stacks(system.xyz)
        self._remembered: tuple[Variogram, list[Array]] | None = None

    def leave_one_out(self, variogram: Variogram, values: Array, errors: Array) -> tuple[Array, Array]:
        """Each sample's mean and variance from the others, if the samples had these values and error variances.

        The variance has the nugget, and not the sample's own error.
        """
        system = self._system
        self.likelihood.set_values(values, errors)
        if self._stacks:
            residual, variance = self._by_blocks(variogram)
        else:
            solution = Solution(system, variogram, np.arange(len(system)), None, self._monitor)
            residual, variance = solution.leave_one_out()
        return values - residual, variance - errors

    def _by_blocks(self, variogram: Variogram) -> tuple[Array, Array]:
        """Each sample less its prediction, and that difference's variance."""
        system = self._system
        trend = self.likelihood.trend(variogram)
        if trend is None:
            raise singular()
        coefficients, uncertainty = trend
        data = np.column_stack([system.values - system.columns @ coefficients, system.columns])
        misses = np.empty(data.shape)
        precision = np.empty(len(system))
        for (rows, is_member), covariance in zip(self._stacks, self._covariances(variogram)):
            self._monitor.check()
            matrix = covariance.copy()
            np.einsum("bii->bi", matrix)[...] += system.noise(variogram, rows)
            units = np.broadcast_to(np.eye(_BLOCK, _MEMBERS), (len(rows), _BLOCK, _MEMBERS))
            inverse = np.linalg.solve(matrix, units).swapaxes(1, 2)
            members = rows[:, :_MEMBERS][is_member]
            precision[members] = np.einsum("bii->bi", inverse[:, :, :_MEMBERS])[is_member]
            misses[members] = (inverse @ data[rows])[is_member]
        misses /= precision[:, None]
        return misses[:, 0], 1 / precision + np.einsum("ij,ij->i", misses[:, 1:] @ uncertainty, misses[:, 1:])

    def _covariances(self, variogram: Variogram) -> Iterable[Array]:
        """Of each stack, without noise. Those of the last variogram are remembered, where memory allows."""
        system = self._system
        fresh = (variogram.covariance(system.distances(variogram, rows), reuse=True) for rows, _ in self._stacks)
        if len(system) > _MOST_REMEMBERED:
            return fresh
        if self._remembered is None or self._remembered[0] != variogram:
            self._remembered = (variogram, list(fresh))
        return self._remembered[1]


def _stacks(xyz: Array) -> list[_Stack]:
    """Empty where the samples are few enough to be solved at once."""
    if len(xyz) <= _MOST_EXACT:
        return []
    groups = _groups(xyz, np.arange(len(xyz)))
    tree = cKDTree(xyz)
    rows = np.array([_with_ring(tree, members) for members in groups])
    is_member = np.arange(_MEMBERS) < np.array([len(members) for members in groups])[:, None]
    parts = [slice(start, start + _BLOCKS_AT_ONCE) for start in range(0, len(rows), _BLOCKS_AT_ONCE)]
    return [_Stack(rows[part], is_member[part]) for part in parts]


def _groups(xyz: Array, rows: Array) -> list[Array]:
    """Halved along their longest side until they are small."""
    if len(rows) <= _MEMBERS:
        return [rows]
    rows = rows[np.argsort(xyz[rows, np.ptp(xyz[rows], axis=0).argmax()], kind="stable")]
    count = -(-len(rows) // _MEMBERS)
    cut = len(rows) * (count // 2) // count
    return _groups(xyz, rows[:cut]) + _groups(xyz, rows[cut:])


def _with_ring(tree: cKDTree, members: Array) -> Array:
    """The members, then every member's nearest first, so that a dense corner does not take all the places."""
    ranked = tree.query(tree.data[members], _RANKS)[1].T.ravel()
    rows = np.concatenate([members, ranked, tree.query(tree.data[members].mean(axis=0), _BLOCK)[1]])
    return rows[np.sort(np.unique(rows, return_index=True)[1])][:_BLOCK]
