"""The kriging equations of one set of samples, factorised once and applied to any number of places.

With K = L Lᵀ, trend columns F and coefficient covariance Σ = (Fᵀ K⁻¹ F)⁻¹, at a place with covariances c and columns f:

    mean = fᵀ β + cᵀ K⁻¹ (z − F β),    variance = C(0) − |L⁻¹ c|² + uᵀ Σ u,    u = f − Fᵀ K⁻¹ c.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..monitor import Monitor
from .distances import distances
from .system import System, singular
from .triangular import lower_product
from .variogram import Variogram

_TILE_ELEMENTS = 80_000  # Such a matrix stays in a core's own cache.


def inverse_factor(matrix: Array, monitor: Monitor) -> Array:
    """Overwrite a covariance matrix with the inverse of its lower Cholesky factor, in steps short enough to cancel."""
    size = len(matrix)
    step = 64 if size < 1000 else 128
    for start in range(0, size, step):
        monitor.check()
        block, end = slice(start, start + step), start + step
        # Rows above hold the inverse so far, so this block's rows of the factor are one product away.
        factor = matrix[block, :start] @ matrix[:start, :start].T
        try:
            corner = np.tril(np.linalg.inv(np.linalg.cholesky(matrix[block, block] - factor @ factor.T)))
        except np.linalg.LinAlgError as error:
            raise singular() from error
        matrix[block, :start] = -(corner @ factor) @ matrix[:start, :start]
        matrix[block, block], matrix[block, end:] = corner, 0.0
    return matrix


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
        self._whitener = inverse_factor(system.matrix(variogram, rows), monitor)
        columns, values = self._whitener @ system.columns[rows], self._whitener @ system.values[rows]
        self.trend = trend or fit_trend(columns, values, system.precision)
        #: The first row gives the kriged residual, and the others Fᵀ K⁻¹ c.
        self._weights = np.vstack([values - columns @ self.trend[0], columns.T]) @ self._whitener
        self._tile = max(_TILE_ELEMENTS // len(rows), 256)

    def predict(self, xyz: Array, columns: Array, with_variance: bool) -> tuple[Array, Array]:
        """``xyz`` is already stretched."""
        sums = np.empty((len(self._weights) if with_variance else 1, len(xyz)))
        explained = np.zeros(len(xyz))
        for start in range(0, len(xyz), self._tile):
            self._monitor.check()
            tile = slice(start, start + self._tile)
            covariance = self._variogram.covariance(distances(self._xyz, xyz[tile]), self._variable, reuse=True)
            sums[:, tile] = self._weights[: len(sums)] @ covariance
            if with_variance:
                whitened = lower_product(self._whitener, covariance)
                explained[tile] = np.einsum("ij,ij->j", whitened, whitened)
        coefficients, uncertainty = self.trend
        mean = sums[0] + columns @ coefficients
        if not with_variance:
            return mean, explained
        unmatched = columns.T - sums[1:]
        return mean, self._variogram.total_sill - explained + np.einsum("ij,ij->j", uncertainty @ unmatched, unmatched)

    def leave_one_out(self) -> tuple[Array, Array]:
        """Each sample less its prediction from the others, and that difference's variance (Dubrule 1983)."""
        precision = np.einsum("ij,ij->j", self._whitener, self._whitener)
        lost = np.einsum("ij,ij->j", self.trend[1] @ self._weights[1:], self._weights[1:])
        left = precision - lost if self._is_own_trend else np.maximum(precision - lost, 0.05 * precision)
        variance = 1 / np.where(left > 1e-9 * precision, left, np.nan)
        return self._weights[0] * variance, variance
