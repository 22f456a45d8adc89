"""The kriging equations of one set of samples, factorised once and applied to any number of places.

With K = L Lᵀ, trend columns F and coefficient covariance Σ = (Fᵀ K⁻¹ F)⁻¹, at a place with covariances c and columns f:

    mean = fᵀ β + cᵀ K⁻¹ (z − F β),    variance = C(0) − |L⁻¹ c|² + uᵀ Σ u,    u = f − Fᵀ K⁻¹ c.
"""

from __future__ import annotations

import math
import threading

import numpy as np

from ..arrays import Array
from ..blas import lower_product, product
from ..monitor import Monitor
from ..threads import parallel_map
from .distances import distances
from .system import System, singular
from .tiling import Fineness, Tiling
from .variogram import Variogram

_TILE_ELEMENTS = 80_000  # Such a matrix stays in a core's own cache.
_PANEL = 384
#: First the fast way, then the careful.
_TILINGS = (Fineness(12, 0.5, np.float32), Fineness(16, 0.8, np.float64))
_FEWEST_TILED, _PROBES = 2000, 48
#: The error that a cell may have, as a share of √sill, and how many times the checked cells' it is taken to be.
_MOST_ERROR, _SAFETY = 2e-4, 6.0
_MOST_SIMULATED_ERROR = 1e-3


def inverse_factor(matrix: Array, monitor: Monitor) -> Array:
    """Overwrite a covariance matrix with the inverse of its lower Cholesky factor, in steps short enough to cancel."""
    size = len(matrix)
    step = 64 if size < 1000 else 128 if size < 2000 else 256
    for start in range(0, size, step):
        monitor.check()
        block, end = slice(start, start + step), start + step
        # Rows above hold the inverse so far, so this block's rows of the factor are one product away.
        factor = _times_triangle(matrix[block, :start], matrix[:start, :start], transposed=True)
        try:
            corner = np.tril(np.linalg.inv(np.linalg.cholesky(matrix[block, block] - product(factor, factor.T))))
        except np.linalg.LinAlgError as error:
            raise singular() from error
        matrix[block, :start] = _times_triangle(product(-corner, factor), matrix[:start, :start], transposed=False)
        matrix[block, block], matrix[block, end:] = corner, 0.0
    return matrix


def _times_triangle(rows: Array, lower: Array, transposed: bool) -> Array:
    """``rows @ lower`` or ``rows @ lower.T``. A large one goes by panels, on several threads and without the zeros."""
    if len(lower) < 2 * _PANEL:
        return product(rows, lower.T if transposed else lower)
    result = np.empty(rows.shape)

    def fill(start: int) -> None:
        end = start + _PANEL
        result[:, start:end] = (
            product(rows[:, :end], lower[start:end, :end].T)
            if transposed
            else product(rows[:, start:], lower[start:, start:end])
        )

    list(parallel_map(fill, range(0, len(lower), _PANEL)))
    return result


def _inverse_of_factors(whitener: Array, monitor: Monitor) -> Array:
    """K⁻¹ from L⁻¹."""
    inverse = np.empty(whitener.shape)

    def fill(start: int) -> None:
        monitor.check()
        end = start + _PANEL
        inverse[start:end, :end] = product(whitener[start:, start:end].T, whitener[start:, :end])
        inverse[:start, start:end] = inverse[start:end, :start].T

    list(parallel_map(fill, range(0, len(whitener), _PANEL), urgent=True))
    return inverse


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
        self._variogram, self._monitor, self._is_own_trend = variogram, monitor, trend is None
        self._xyz = variogram.anisotropy.stretch(system.xyz[rows])
        self._variable = system.variables(rows[:, None])
        self._whitener = inverse_factor(system.lower_matrix(variogram, rows, monitor), monitor)
        columns, values = self._whitener @ system.columns[rows], self._whitener @ system.values[rows]
        self.trend = trend or fit_trend(columns, values, system.precision)
        #: The first row gives the kriged residual, and the others Fᵀ K⁻¹ c.
        self._weights = np.vstack([values - columns @ self.trend[0], columns.T]) @ self._whitener
        self._lock, self._inverse = threading.Lock(), None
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
                whitened = lower_product(self._whitener, covariance)
                explained[tile] = np.einsum("ij,ij->j", whitened, whitened)
        return self._combined(sums, explained, columns, with_variance)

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
        flat, scale = xyz.reshape(-1, 3), math.sqrt(self._variogram.total_sill)
        if len(cells) >= _FEWEST_TILED and np.isfinite(xyz).all():
            with self._lock:
                if with_variance and self._inverse is None:
                    self._inverse = _inverse_of_factors(self._whitener, self._monitor)
            probes = np.random.default_rng(0).integers(len(cells), size=_PROBES)
            exact = self.predict(flat[cells[probes]], columns[probes], with_variance)
            weights, inverse = (self._weights, self._inverse) if with_variance else (self._weights[:1], None)
            for fineness in _TILINGS:
                tiling = Tiling(self._xyz, self._variable, self._variogram, weights, inverse, fineness, self._monitor)
                fields = tiling.fields(xyz, inside).reshape(len(weights) + 1, -1)
                fields = fields if len(cells) == inside.size else fields[:, cells]
                mean, variance = self._combined(fields[:-1], fields[-1], columns, with_variance)
                mean_error, variance_error = np.abs([mean[probes] - exact[0], variance[probes] - exact[1]]).max(axis=1)
                # A square root magnifies the error of a variance that is nearly zero, so such cells are computed.
                least = max(_SAFETY * variance_error / (2 * _MOST_ERROR * scale), 0.02 * scale) ** 2
                small = np.flatnonzero(variance < least) if with_variance else cells[:0]
                is_last = fineness is _TILINGS[-1]
                if _SAFETY * mean_error <= _MOST_ERROR * scale and (is_last or len(small) < 0.02 * len(cells)):
                    mean[small], variance[small] = self.predict(flat[cells[small]], columns[small], with_variance)
                    return mean, variance
        return self.predict(flat[cells], columns, with_variance)

    def unfitted_trend(self) -> Array:
        """The covariance of the error in the trend's coefficients that ``interpolate`` does nothing about."""
        return self.trend[1]

    def prepare(self, values: Array) -> Array:
        """Other values of the samples, as fields × samples, in the form that ``interpolate`` takes."""
        whitened = _times_triangle(values, self._whitener, transposed=True)
        return _times_triangle(whitened, self._whitener, transposed=False)

    def interpolate(self, prepared: Array, xyz: Array, columns: Array) -> Array:
        """The simple kriging of other values, as fields × places."""
        sums = np.empty((len(prepared), len(xyz)))
        for start in range(0, len(xyz), self._tile):
            tile = slice(start, start + self._tile)
            sums[:, tile] = product(prepared, self._covariance(xyz[tile]))
        return sums

    def interpolate_grid(self, prepared: Array, xyz: Array, inside: Array) -> Array | None:
        """As ``interpolate`` for the cells ``inside`` a grid, by ``Tiling``. None where that is no faster, or inexact."""
        cells = np.flatnonzero(inside)
        if len(cells) < _FEWEST_TILED or not np.isfinite(xyz).all():
            return None
        probes = np.random.default_rng(0).choice(cells, _PROBES)
        exact = product(prepared, self._covariance(xyz.reshape(-1, 3)[probes]))
        for fineness in _TILINGS:
            tiling = Tiling(self._xyz, self._variable, self._variogram, prepared, None, fineness, self._monitor)
            sums = tiling.fields(xyz, inside)[:-1].reshape(len(prepared), -1)
            if np.abs(sums[:, probes] - exact).max() <= _MOST_SIMULATED_ERROR * math.sqrt(self._variogram.total_sill):
                return sums if len(cells) == inside.size else sums.take(cells, axis=1)
        return None

    def _covariance(self, xyz: Array) -> Array:
        self._monitor.check()
        return self._variogram.covariance(distances(self._xyz, xyz), self._variable, reuse=True)

    def leave_one_out(self) -> tuple[Array, Array]:
        """Each sample less its prediction from the others, and that difference's variance (Dubrule 1983)."""
        precision = np.einsum("ij,ij->j", self._whitener, self._whitener)
        lost = np.einsum("ij,ij->j", self.trend[1] @ self._weights[1:], self._weights[1:])
        left = precision - lost if self._is_own_trend else np.maximum(precision - lost, 0.05 * precision)
        variance = 1 / np.where(left > 1e-9 * precision, left, np.nan)
        return self._weights[0] * variance, variance
