"""Observations that are known only to lie between two bounds, by expectation propagation (Minka 2001).

Each interval is stood in for by a value with an error variance of its own, which kriging takes like any other. They
are chosen so that, with the others' prediction there, they give the mean and variance of that prediction cut to the
interval.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr

from ..arrays import Array
from ..estimate import Estimate
from .solver.local_validation import LocalValidation
from .variogram import Variogram

_DAMPING = 0.7
_MOST_SWEEPS = 25
#: As shares of the sill's square root and of the sill: when the sweeps have settled, and an error that says nothing.
_SETTLED = 0.02
_SILENT_ERROR = 1e4


class Truncated(NamedTuple):
    """A normal distribution cut to an interval, and the logarithm of the chance that it had of lying there."""

    log_chance: Array
    mean: Array
    variance: Array


def truncated(estimate: Estimate, bounds: Array) -> Truncated:
    """``bounds`` has rows of low and high, which may be infinite. Where they are equal, the chance is the density.

    >>> cut = truncated(Estimate(np.zeros(1), np.ones(1)), np.array([[0, np.inf]]))
    >>> np.round([np.exp(cut.log_chance), cut.mean, cut.variance], 3).ravel().tolist()
    [0.5, 0.798, 0.363]
    """
    stddev = np.maximum(estimate.working_stddev, 1e-9)
    is_point = bounds[:, 0] == bounds[:, 1]
    low, high = np.clip((bounds.T - estimate.mean) / stddev, -1e4, 1e4)
    # Mirrored into the lower tail, where the logarithms keep their digits.
    sign = np.where(low + high > 0, -1.0, 1.0)
    low, high = np.sort([sign * low, sign * high], axis=0)
    low[is_point] -= 1  # Any width serves, since a point's figures are replaced below.
    log_chance = log_ndtr(high) + np.log(np.maximum(-np.expm1(log_ndtr(low) - log_ndtr(high)), 1e-300))
    log_low, log_high = (-(edge**2 + math.log(2 * math.pi)) / 2 for edge in (low, high))
    at_low, at_high = (np.exp(np.minimum(edge - log_chance, 20)) for edge in (log_low, log_high))
    share = np.clip(1 + low * at_low - high * at_high - (at_low - at_high) ** 2, 1e-6, 1)
    mean = np.where(is_point, bounds[:, 0], np.clip(estimate.mean + sign * stddev * (at_low - at_high), *bounds.T))
    return Truncated(
        np.where(is_point, log_high - np.log(stddev), log_chance), mean, np.where(is_point, 0, share * stddev**2)
    )


class IntervalValues:
    """The stand-in ``values`` and their ``errors``. A point stands for itself, with its ``own_errors``.

    They start from the middles of the closed intervals, with the open ones saying nothing.
    """

    def __init__(self, bounds: Array, own_errors: Array, sill: float) -> None:
        self._bounds = bounds
        self._own_errors = own_errors
        self._least = 1 / (_SILENT_ERROR * sill)
        self._is_interval = bounds[:, 0] < bounds[:, 1]
        is_open = np.isinf(bounds).any(axis=1)
        edges = np.where(np.isinf(bounds), bounds[:, ::-1], bounds)
        self.values = edges.mean(axis=1)
        self._precision = np.where(is_open, self._least, 12 / np.maximum(np.ptp(edges, axis=1), 1e-6) ** 2)

    @property
    def errors(self) -> Array:
        return self._own_errors + np.where(self._is_interval, 1 / self._precision, 0.0)

    def start_from(self, other: IntervalValues, shift: Array) -> None:
        """Take over the stand-ins of the same observations, whose bounds were lower by ``shift`` there."""
        self.values = np.where(self._is_interval, other.values + shift, self.values)
        self._precision = other._precision.copy()

    def leave_one_out(self, validation: LocalValidation, variogram: Variogram) -> Estimate:
        """Each observation, as a number, from the others."""
        mean, variance = validation.leave_one_out(variogram, self.values, self.errors)
        return Estimate(mean, np.maximum(variance, variogram.nugget) + self._own_errors)

    def settle(self, validation: LocalValidation, variogram: Variogram, tolerance: float = _SETTLED) -> Estimate:
        """Sweep until the predictions stand still, and return them."""
        others = self.leave_one_out(validation, variogram)
        if not self._is_interval.any():
            return others
        for _ in range(_MOST_SWEEPS):
            rows = np.flatnonzero(self._is_interval & np.isfinite(others.mean + others.working_stddev))
            before = Estimate(others.mean[rows], others.working_stddev[rows] ** 2)
            cut = truncated(before, self._bounds[rows])
            self._update(rows, before, cut)
            others = self.leave_one_out(validation, variogram)
            # Far inside an open interval a prediction may go on drifting, and nothing depends on it.
            change = np.abs(others.mean[rows] - before.mean)[cut.log_chance < -0.01]
            if change.max(initial=0) < tolerance * math.sqrt(variogram.total_sill):
                break
        return others

    def _update(self, rows: Array, others: Estimate, cut: Truncated) -> None:
        """Move the stand-ins towards those that turn the ``others``' prediction into the ``cut`` one."""
        variance = others.working_stddev**2
        precision = np.maximum(1 / cut.variance - 1 / variance, self._least)
        weighted = cut.mean * precision + (cut.mean - others.mean) / variance
        weighted = _DAMPING * weighted + (1 - _DAMPING) * self._precision[rows] * self.values[rows]
        self._precision[rows] += _DAMPING * (precision - self._precision[rows])
        self.values[rows] = weighted / self._precision[rows]
