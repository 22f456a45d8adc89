"""The Kalman filter of the relation's coefficients, for one spatial covariance.

Row k of the covariance's Cholesky factor removes from station k what the stations before it foretell, which leaves
independent observations. In information form, the update by each is then one more term in a running sum.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from scipy.linalg import cholesky, solve_triangular

from ...arrays import Array, packed
from .state import Prior

#: The filter works on u = ln(c / its starting value): its prior standard deviation, and its bounds.
_SATURATION_SD = 0.7
_SATURATION_SPAN = 3.0
_TERMS = 18
_MOST_ITERATIONS = 80


class Steps(NamedTuple):
    """After each station: (b0, b1) or (b0, b1, c), their covariance over the field's variance, and the evidence."""

    coefficients: Array
    covariance: Array
    squares: Array
    log_determinant: Array


class KalmanFilter:
    """``variance`` is the field's, or the one at which the prior's standard deviations are to hold."""

    def __init__(self, distance_km: Array, values: Array, prior: Prior, variance: float) -> None:
        self._prior = prior
        r = distance_km
        c = prior.saturation_km
        self._precision = variance / np.array([prior.b0_sd, prior.b1_sd, _SATURATION_SD][: 3 if c else 2]) ** 2
        departure = (values - prior.b0 - prior.b1 * r + np.log(r + c))[:, None]
        if c:
            # The departure is a Chebyshev series in u, so every station can be linearised again at any u.
            nodes = np.cos(np.pi * (np.arange(_TERMS) + 0.5) / _TERMS)
            change = np.log((r + c * np.exp(_SATURATION_SPAN * nodes)[:, None]) / (r + c))
            departure = chebyshev.chebfit(nodes, departure.T + change, _TERMS - 1).T
        self._columns = np.column_stack([np.ones_like(r), r, departure])

    def run(self, correlation: Array) -> Steps:
        """``correlation`` is the stations' covariance over the variance, and is overwritten."""
        factor = cholesky(correlation.T, lower=True, overwrite_a=True, check_finite=False)
        white = solve_triangular(factor, self._columns, lower=True, check_finite=False)
        sums = np.cumsum(white[:, :, None] * white[:, None, :], axis=0)
        information = sums[:, :2, :2] + np.diag(self._precision[:2])
        cross = sums[:, :2, 2:]
        gains = np.linalg.solve(information, cross)
        unexplained = sums[:, 2:, 2:] - cross.swapaxes(1, 2) @ gains
        start = np.array([self._prior.b0, self._prior.b1])
        scale: Array | float = 1.0
        if not self._prior.saturation_km:
            coefficients = start + gains[:, :, 0]
            squares = unexplained[:, 0, 0]
        else:
            u = self._iterated(unexplained)
            series, slope = _series(u)
            saturation = self._prior.saturation_km * np.exp(u)
            coefficients = np.column_stack([start + (gains @ series[:, :, None])[:, :, 0], saturation])
            squares = _form(series, unexplained, series) + self._precision[2] * u * u
            mixed = -(cross @ slope[:, :, None])
            own = _form(slope, sums[:, 2:, 2:], slope) + self._precision[2]
            information = np.block([[information, mixed], [mixed.swapaxes(1, 2), own[:, None, None]]])
            by_u = np.column_stack([np.ones((len(u), 2)), saturation])
            scale = by_u[:, :, None] * by_u[:, None, :]
        log_determinant = 2 * np.cumsum(np.log(packed(np.diag(factor)))) + np.linalg.slogdet(information)[1]
        return Steps(coefficients, np.linalg.inv(information) * scale, np.maximum(squares, 0), log_determinant)

    def _iterated(self, unexplained: Array) -> Array:
        """The iterated filter: Gauss-Newton steps in u, for every number of stations at once."""
        u = np.zeros(len(unexplained))
        last = np.zeros(len(unexplained))
        damping = np.ones(len(unexplained))
        active = np.arange(len(u))
        for _ in range(_MOST_ITERATIONS):
            series, slope = _series(u[active])
            pulled = (unexplained[active] @ slope[:, :, None])[:, :, 0]
            gradient = (pulled * series).sum(axis=1) + self._precision[2] * u[active]
            step = np.clip(-gradient / ((pulled * slope).sum(axis=1) + self._precision[2]), -0.5, 0.5)
            damping[active] *= np.where(step * last[active] < -0.5 * last[active] ** 2, 0.5, 1.0)
            last[active] = np.clip(u[active] + damping[active] * step, -_SATURATION_SPAN, _SATURATION_SPAN) - u[active]
            u[active] += last[active]
            active = active[np.abs(last[active]) > 1e-9]
            if not len(active):
                break
        return u


def _series(u: Array) -> tuple[Array, Array]:
    """The Chebyshev polynomials at each u, and their derivatives by it."""
    series = chebyshev.chebvander(u / _SATURATION_SPAN, _TERMS - 1)
    return series, series[:, :-1] @ chebyshev.chebder(np.eye(_TERMS)) / _SATURATION_SPAN


def _form(left: Array, matrices: Array, right: Array) -> Array:
    return (left[:, None, :] @ matrices @ right[:, :, None])[:, 0, 0]
