"""The kriging equations of one set of samples, factorised once and applied to any number of places.

With K = L Lᵀ, trend columns F and coefficient covariance Σ = (Fᵀ K⁻¹ F)⁻¹, at a place with covariances c and columns f:

    mean = fᵀ β + cᵀ K⁻¹ (z − F β),    variance = C(0) − |L⁻¹ c|² + uᵀ Σ u,    u = f − Fᵀ K⁻¹ c.
"""

from __future__ import annotations

import math
import threading
from itertools import compress

import numpy as np

from ...arrays import Array
from ...blas import product
from ...monitor import Monitor
from ...threads import parallel_map
from ..variogram import Variogram
from .distances import compact_groups, distances
from .factor import Factor, inverse_factor
from .system import System
from .tiling import Fineness, LocalInverse, Tiling

__all__ = ["Solution", "fit_trend", "inverse_factor"]

_TILE_ELEMENTS = 80_000  # Such a matrix stays in a core's own cache.
#: With fewer samples, inverting their whole matrix costs less than inverting one for each tile.
_FEWEST_FOR_LOCAL = 2000
#: How many samples a tile takes its variance from, at first and if it must be done again.
_SURROUNDINGS = (350, 950)
_MOST_DONE_AGAIN = 15
#: First the fast way, then the careful.
_TILINGS = (Fineness(12, 0.5, np.float32), Fineness(16, 0.8, np.float64))
_FEWEST_TILED = 2000
_PROBES = 48
#: The error that a cell may have, as a share of √sill, and how many times the checked cells' it is taken to be.
_MOST_ERROR = 2e-4
_SAFETY = 6.0
#: The same for a simulated field, and for the standard deviation at one of very many points.
_MOST_ROUGH_ERROR = 1e-3
#: Very many points go in groups of this many, each with this many near samples.
_GROUP = 256
_GROUP_SAMPLES = 200


def fit_trend(columns: Array, values: Array, precision: Array) -> tuple[Array, Array]:
    """Least-squares coefficients and their covariance, from whitened columns and values."""
    if columns.shape[1] == 0:
        return np.empty(0), np.empty((0, 0))
    stacked = np.vstack([columns, np.diag(np.sqrt(precision))])
    scale = np.maximum(np.linalg.norm(stacked, axis=0), 1e-300)
    inverse = np.linalg.pinv(stacked / scale) / scale[:, None]
    return inverse[:, : len(values)] @ values, inverse @ inverse.T


class Solution:
    """``trend`` is the coefficients and their covariance, where they come from elsewhere."""

    def __init__(
        self, system: System, variogram: Variogram, rows: Array, trend: tuple[Array, Array] | None, monitor: Monitor
    ) -> None:
        self._variogram = variogram
        self._monitor = monitor
        self._is_own_trend = trend is None
        self._xyz = variogram.anisotropy.stretch(system.xyz[rows])
        self._variable = system.variables(rows[:, None])
        self._system = system
        self._rows = rows
        self._factor = Factor(system.lower_matrix(variogram, rows, monitor), monitor)
        whitened = self._factor.whiten(np.column_stack([system.values[rows], system.columns[rows]]))
        values = whitened[:, 0]
        columns = whitened[:, 1:]
        self.trend = trend or fit_trend(columns, values, system.precision)
        values -= columns @ self.trend[0]
        #: The first row gives the kriged residual, and the others Fᵀ K⁻¹ c.
        self._weights = np.ascontiguousarray(self._factor.back_substitute(whitened).T)
        self._lock = threading.Lock()
        self._inverse: Array | None = None
        self._tile = max(_TILE_ELEMENTS // len(rows), 256)

    def predict(self, xyz: Array, columns: Array, with_variance: bool) -> tuple[Array, Array]:
        """``xyz`` is already stretched."""
        sums = np.empty((len(self._weights) if with_variance else 1, len(xyz)))
        explained = np.zeros(len(xyz))
        for start in range(0, len(xyz), self._tile):
            tile = slice(start, start + self._tile)
            covariance = self._covariance(xyz[tile])
            sums[:, tile] = product(self._weights[: len(sums)], covariance)
            if with_variance:
                whitened = self._factor.whiten(covariance)
                explained[tile] = np.einsum("ij,ij->j", whitened, whitened)
        return self._combined(sums, explained, columns, with_variance)

    def predict_many(self, xyz: Array, columns: Array) -> tuple[Array, Array]:
        """As ``predict``, with the variance of each group of neighbouring places from its near samples.

        What the others add hardly changes within a group. It is found at the group's outermost places, and a group in
        which it does change is computed directly.
        """
        if len(self._rows) < 3 * _GROUP_SAMPLES:
            return self.predict(xyz, columns, with_variance=True)
        sums = np.empty((len(self._weights), len(xyz)))
        explained = np.empty(len(xyz))

        def fill(group: Array) -> None:
            covariance = self._covariance(xyz[group])
            sums[:, group] = product(self._weights, covariance)
            explained[group] = self._explained_in_group(xyz[group], covariance)

        list(parallel_map(fill, compact_groups(xyz, _GROUP)))
        return self._combined(sums, explained, columns, with_variance=True)

    def _explained_in_group(self, xyz: Array, covariance: Array) -> Array:
        sill = self._variogram.total_sill
        near = np.argsort(-covariance.max(axis=1))[:_GROUP_SAMPLES]
        factor = Factor(self._system.matrix(self._variogram, self._rows[near]), self._monitor)
        explained = np.sum(factor.whiten(covariance[near]) ** 2, axis=0)
        east = xyz[:, 0]
        north = xyz[:, 1]
        extents = np.array([east + north, east - north, explained])
        probes = np.concatenate([extents.argmin(axis=1), extents.argmax(axis=1)])
        lost = np.sum(self._factor.whiten(covariance.take(probes, axis=1)) ** 2, axis=0) - explained[probes]
        if np.ptp(lost) <= _MOST_ROUGH_ERROR * math.sqrt(sill * max(sill - explained.max() - lost.max(), 0.0)):
            return explained + lost.mean()
        return np.sum(self._factor.whiten(covariance) ** 2, axis=0)

    def _combined(self, sums: Array, explained: Array, columns: Array, with_variance: bool) -> tuple[Array, Array]:
        coefficients, uncertainty = self.trend
        mean = sums[0] + np.dot(columns, coefficients)
        if not with_variance:
            return mean, explained
        unmatched = columns.T - sums[1:]
        doubt = np.einsum("ij,ij->j", product(uncertainty, unmatched), unmatched)
        return mean, self._variogram.total_sill - explained + doubt

    def predict_grid(self, xyz: Array, inside: Array, columns: Array, with_variance: bool) -> tuple[Array, Array]:
        """As ``predict`` for the cells where ``inside`` holds, of a grid whose places are rows × columns × 3.

        It goes by ``Tiling``, checks some cells against ``predict``, and falls back on that where they differ.
        """
        cells = np.flatnonzero(inside)
        flat = xyz.reshape(-1, 3)
        scale = math.sqrt(self._variogram.total_sill)
        if len(cells) < _FEWEST_TILED or not np.isfinite(xyz).all():
            return self.predict(flat[cells], columns, with_variance)
        probes = np.random.default_rng(0).integers(len(cells), size=_PROBES)
        exact = self.predict(flat[cells[probes]], columns[probes], with_variance)
        by_variance = np.argsort(exact[1])
        varied = flat[cells[probes[by_variance[2::3]]]]
        for fineness in _TILINGS:
            is_local = with_variance and fineness is _TILINGS[0] and self._are_screened(varied)
            if not with_variance:
                fields = self._tiling(self._weights[:1], None, fineness).fields(xyz, inside)
            elif is_local:
                fields = self._local_fields(xyz, inside, fineness)
            else:
                fields = self._tiling(self._weights, self._whole_inverse(), fineness).fields(xyz, inside)
            fields = fields.reshape(len(fields), -1)
            fields = fields if len(cells) == inside.size else fields[:, cells]
            mean, variance = self._combined(fields[:-1], fields[-1], columns, with_variance)
            mean_error = np.abs(mean[probes] - exact[0]).max()
            # Local tiles have been checked where their variance is large.
            checked = by_variance[: _PROBES // 4] if is_local else by_variance
            variance_error = np.abs(variance[probes] - exact[1])[checked].max()
            # A square root magnifies the error of a variance that is nearly zero, so such cells are computed.
            least = max(_SAFETY * variance_error / (2 * _MOST_ERROR * scale), 0.02 * scale) ** 2
            small = np.flatnonzero(variance < least) if with_variance else cells[:0]
            is_last = fineness is _TILINGS[-1]
            if _SAFETY * mean_error <= _MOST_ERROR * scale and (is_last or len(small) < 0.02 * len(cells)):
                mean[small], variance[small] = self.predict(flat[cells[small]], columns[small], with_variance)
                return mean, variance
        return self.predict(flat[cells], columns, with_variance)

    def _tiling(self, weights: Array, inverse: Array | LocalInverse | None, fineness: Fineness) -> Tiling:
        return Tiling(self._xyz, self._variable, self._variogram, weights, inverse, fineness, self._monitor)

    def _whole_inverse(self) -> Array:
        with self._lock:
            if self._inverse is None:
                self._inverse = self._factor.inverse()
            return self._inverse

    def _inverse_among(self, samples: Array) -> Array:
        return Factor(self._system.matrix(self._variogram, self._rows[samples]), self._monitor).inverse()

    def _local_fields(self, xyz: Array, inside: Array, fineness: Fineness) -> Array:
        """``Tiling.fields`` from each tile's own surroundings. A tile for which they are too few is done again."""
        fields = np.zeros((len(self._weights) + 1, *inside.shape))
        waiting = inside.copy()
        for count in _SURROUNDINGS:
            tiling = self._tiling(self._weights, LocalInverse(count, self._inverse_among), fineness)
            np.copyto(fields, tiling.fields(xyz, waiting), where=waiting)
            windows, places, explained = zip(*tiling.local_tiles)
            is_close = self._is_close(np.array(places), np.array(explained))
            for window in compress(windows, is_close):
                waiting[window] = False
            if is_close.all():
                return fields
            if np.count_nonzero(~is_close) > _MOST_DONE_AGAIN:
                waiting = inside  # Where so many fail, those that passed are not to be trusted either.
                break
        tiling = self._tiling(self._weights, self._whole_inverse(), fineness)
        return np.where(waiting, tiling.fields(xyz, waiting), fields)

    def _are_screened(self, xyz: Array) -> bool:
        """Whether the samples are many, and the near ones alone give the variance at these places."""
        if len(self._rows) < _FEWEST_FOR_LOCAL:
            return False
        explained = []
        for place, covariance in zip(xyz, self._covariance(xyz).T):
            near = np.argsort(np.linalg.norm(self._xyz - place, axis=1))[: _SURROUNDINGS[0] // 2]
            explained.append(covariance[near] @ self._inverse_among(near) @ covariance[near])
        return bool(self._is_close(xyz, np.array(explained)).all())

    def _is_close(self, xyz: Array, explained: Array) -> Array:
        """Whether each value of |L⁻¹ c|² gives the standard deviation at its place within half the tolerance."""
        sill = self._variogram.total_sill
        exact = np.sum(self._factor.whiten(self._covariance(xyz)) ** 2, axis=0)
        errors = np.sqrt(np.abs(sill - explained)) - np.sqrt(np.abs(sill - exact))
        return np.abs(errors) <= _MOST_ERROR * math.sqrt(sill) / 2

    def unfitted_trend(self) -> Array:
        """The covariance of the error in the trend's coefficients that ``interpolate`` does nothing about."""
        return self.trend[1]

    def prepare(self, values: Array) -> Array:
        """Other values of the samples, as fields × samples, in the form that ``interpolate`` takes."""
        return np.ascontiguousarray(self._factor.back_substitute(self._factor.whiten(values.T.copy())).T)

    def interpolate(self, prepared: Array, xyz: Array, columns: Array) -> Array:
        """The simple kriging of other values, as fields × places."""
        sums = np.empty((len(prepared), len(xyz)))
        for start in range(0, len(xyz), self._tile):
            tile = slice(start, start + self._tile)
            sums[:, tile] = product(prepared, self._covariance(xyz[tile]))
        return sums

    def interpolate_grid(self, prepared: Array, xyz: Array, inside: Array) -> Array | None:
        """As ``interpolate`` for the cells ``inside`` a grid, by tiles. None where they are no faster, or inexact."""
        cells = np.flatnonzero(inside)
        if len(cells) < _FEWEST_TILED or not np.isfinite(xyz).all():
            return None
        probes = np.random.default_rng(0).choice(cells, _PROBES)
        exact = product(prepared, self._covariance(xyz.reshape(-1, 3)[probes]))
        for fineness in _TILINGS:
            sums = self._tiling(prepared, None, fineness).fields(xyz, inside)[:-1].reshape(len(prepared), -1)
            if np.abs(sums[:, probes] - exact).max() <= _MOST_ROUGH_ERROR * math.sqrt(self._variogram.total_sill):
                return sums if len(cells) == inside.size else sums.take(cells, axis=1)
        return None

    def _covariance(self, xyz: Array) -> Array:
        self._monitor.check()
        return self._variogram.covariance(distances(self._xyz, xyz), self._variable, reuse=True)

    def leave_one_out(self) -> tuple[Array, Array]:
        """Each sample less its prediction from the others, and that difference's variance (Dubrule 1983)."""
        precision = self._factor.inverse_diagonal()
        lost = np.einsum("ij,ij->j", self.trend[1] @ self._weights[1:], self._weights[1:])
        left = precision - lost if self._is_own_trend else np.maximum(precision - lost, 0.05 * precision)
        variance = 1 / np.where(left > 1e-9 * precision, left, np.nan)
        return self._weights[0] * variance, variance
