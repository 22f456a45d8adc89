"""How far residuals may stray from a relation, and the likelihood that follows.

Residuals are the sum of each station's own part, a local field, a field of the paths, and a misfit of the relation
that is linear in a few known columns. The last is integrated out, as is the overall variance, which gives Student's t.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from scipy.linalg import solve_triangular

from ...arrays import Array, packed
from ...blas import product as matrix_product
from ...geostat import Structure
from ...geostat.solver.solution import inverse_factor
from ...monitor import Monitor
from ..scatter import USUAL_NUGGET_SHARE, USUAL_RANGE_KM, USUAL_SD, deviance, prior_deviance

_RANGES_KM = (6.0, 12.0, 24.0, 48.0)
_NUGGET_SHARES = (0.15, 0.3, 0.5, 0.7)
_PATH_FACTORS = (0.1, 0.4, 1.0, 2.0)
#: A station further than this many standard deviations from what the others predict counts for less.
_OUTLIER_SD = 3.0


@dataclass(frozen=True, eq=False)
class Errors:
    """``columns`` are scaled so that each one's coefficient is standard normal; ``inflation`` widens the nugget.

    ``paths`` is the covariance of the paths' field over the overall variance, before ``path_factor``.
    """

    spacing_km: Array
    paths: Array
    columns: Array
    inflation: Array
    monitor: Monitor
    range_km: float = USUAL_RANGE_KM
    nugget_share: float = USUAL_NUGGET_SHARE
    path_factor: float = 1.0

    def _local_correlation(self) -> Array:
        return Structure("exponential", 1.0, self.range_km).correlation(self.spacing_km)

    def _of_columns(self) -> Array:
        return matrix_product(self.columns, self.columns.T) / USUAL_SD**2

    def _matrix(self, local_correlation: Array, of_columns: Array) -> Array:
        """The covariance over the overall variance. The two parts that it takes serve many trials."""
        matrix = (1 - self.nugget_share) * local_correlation + self.path_factor * self.paths + of_columns
        matrix[np.diag_indices_from(matrix)] += self.nugget_share * self.inflation
        return matrix

    @cached_property
    def _whitener(self) -> Array:
        return inverse_factor(self._matrix(self._local_correlation(), self._of_columns()), self.monitor)

    @cached_property
    def _single_whitener(self) -> Array:
        return np.ascontiguousarray(self._whitener.T, np.float32)

    def misfit(self, residuals: Array, *own_columns: Array) -> Array:
        """−2 log likelihood, but for a constant, of each row. ``own_columns`` are columns that differ by row."""
        white = np.array([residuals, *(column / USUAL_SD for column in own_columns)], np.float32)
        white = matrix_product(white.reshape(-1, white.shape[-1]), self._single_whitener).reshape(white.shape)
        products = np.einsum("irs,jrs->rij", white, white).astype(float)
        precision = products[:, 1:, 1:] + np.eye(len(own_columns))
        pull = products[:, 1:, :1]
        explained = (pull * np.linalg.solve(precision, pull)).sum(axis=(1, 2))
        return deviance(products[:, 0, 0] - explained, len(self.inflation)) + np.log(np.linalg.det(precision))

    def _score(self, residuals: Array, local_correlation: Array, of_columns: Array) -> float:
        self.monitor.check()
        factor = np.linalg.cholesky(self._matrix(local_correlation, of_columns))
        white = solve_triangular(factor, residuals, lower=True, check_finite=False)
        fit = deviance(white @ white, len(white)) + 2 * np.log(packed(np.diag(factor))).sum()
        return float(fit + prior_deviance(self.range_km, self.nugget_share) + (np.log(self.path_factor) / 1.5) ** 2)

    def _without_outliers(self, residuals: Array) -> Errors:
        """Give each outlier the variance that makes it count no more than a lesser one would."""
        precision = np.einsum("ij,ij->j", self._whitener, self._whitener)
        surprise = self._whitener.T @ (self._whitener @ residuals) / precision
        ordinary = 1 / precision - self.nugget_share * (self.inflation - 1)
        scores = np.abs(surprise) / np.sqrt(ordinary)
        # A few stations cannot show that the scatter is far below the usual.
        scale = max(1.4826 * float(np.median(scores)), USUAL_SD * (0.5 if len(scores) > 30 else 1.0))
        excess = np.maximum((scores / (_OUTLIER_SD * scale)) ** 4 - 1, 0)
        return replace(self, inflation=1 + excess * ordinary / self.nugget_share)

    def fitted_to(self, residuals: Array) -> Errors:
        robust = self._without_outliers(residuals)._without_outliers(residuals)
        of_columns = self._of_columns()
        scores = {}
        for range_km in _RANGES_KM:
            ranged = replace(robust, range_km=range_km)
            local_correlation = ranged._local_correlation()
            for share, factor in product(_NUGGET_SHARES, _PATH_FACTORS):
                trial = replace(ranged, nugget_share=share, path_factor=factor)
                scores[trial] = trial._score(residuals, local_correlation, of_columns)
        return min(scores, key=scores.__getitem__)._without_outliers(residuals)
