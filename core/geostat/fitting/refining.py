"""A variogram that starts from experience and moves as far as the data justify."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...monitor import Monitor
from ..solver.likelihood import Likelihood
from ..variogram import Variogram

#: The prior standard deviations of the logarithms of variances and of ranges, and how many of them a fit may go.
_VARIANCE_SPREAD = 0.9
_RANGE_SPREAD = 0.6
_MOST_SPREADS = 6
#: In those logarithms: the step of a derivative, and the longest step of the search.
_DIFFERENCE = 1e-5
_LONGEST_STEP = 1.5
_MOST_STEPS = 30
_MOST_HALVINGS = 6
#: The search ends at a gain in deviance of 1 from this many samples up, and goes on for longer where it is cheap.
_MANY_SAMPLES = 2000


def refine(
    usual: Variogram,
    likelihood: Likelihood,
    monitor: Monitor,
    *,
    start: Variogram | None = None,
    most_nugget: float = math.inf,
) -> Variogram:
    """The most probable variogram under REML with log-normal priors about ``usual``. It works from one station up.

    What the nugget would have beyond ``most_nugget`` goes to the first structure. The search is Fisher's scoring.
    """
    posterior = _Posterior(usual, likelihood, most_nugget, monitor)
    tolerance = min(len(likelihood.system) / _MANY_SAMPLES, 1.0) ** 2
    here = posterior.at(np.log(_numbers(start or usual) / _numbers(usual)))
    if here is None:
        return usual
    for _ in range(_MOST_STEPS):
        step, gain = posterior.step_from(here)
        if gain < tolerance:
            return posterior.variogram(here.logs + step)
        better = posterior.better_along(here, step)
        if better is None:
            break
        here = better
    return posterior.variogram(here.logs)


class _Point(NamedTuple):
    """A variogram as the logarithms of its numbers over the usual ones, and how it predicts the samples in turn."""

    logs: Array
    deviance: float
    residuals: Array
    log_variances: Array


class _Posterior:
    def __init__(self, usual: Variogram, likelihood: Likelihood, most_nugget: float, monitor: Monitor) -> None:
        self._usual = usual
        self._likelihood = likelihood
        self._most_nugget = most_nugget
        self._monitor = monitor
        count = len(usual.structures)
        self._spreads = np.repeat([_VARIANCE_SPREAD, _RANGE_SPREAD], [1 + count, count])
        self._limits = _MOST_SPREADS * self._spreads

    def variogram(self, logs: Array) -> Variogram:
        numbers = _numbers(self._usual) * np.exp(logs)
        nugget = min(float(numbers[0]), self._most_nugget)
        sills, ranges = np.split(numbers[1:], 2)
        sills[0] += numbers[0] - nugget
        structures = tuple(
            replace(structure, sill=sill, range_km=range_km)
            for structure, sill, range_km in zip(self._usual.structures, sills.tolist(), ranges.tolist())
        )
        return replace(self._usual, nugget=nugget, structures=structures)

    def at(self, logs: Array) -> _Point | None:
        """None where the equations are singular."""
        self._monitor.check()
        found = self._likelihood.innovations(self.variogram(logs))
        if found is None:
            return None
        prior = float(np.sum((logs / self._spreads) ** 2))
        return _Point(logs, found.deviance + prior, found.residuals, np.log(found.variances))

    def step_from(self, here: _Point) -> tuple[Array, float]:
        """Newton's step, and the fall in deviance that it promises."""
        nearby = [self.at(here.logs + change) or here for change in _DIFFERENCE * np.eye(len(here.logs))]
        gradient = np.array([point.deviance - here.deviance for point in nearby]) / _DIFFERENCE
        # How each sample's predicted variance and mean move, the mean in standard deviations.
        of_variances = np.array([point.log_variances - here.log_variances for point in nearby]) / _DIFFERENCE
        of_means = np.array([point.residuals - here.residuals for point in nearby]) / _DIFFERENCE
        of_means += of_variances * here.residuals / 2
        # The mean of the expected and the observed curvature, so that a great surprise does not overshoot.
        curvature = (of_variances * (1 + here.residuals**2) / 2) @ of_variances.T + 2 * of_means @ of_means.T
        curvature += np.diag(2 / self._spreads**2)
        is_free = (np.abs(here.logs) < self._limits - 1e-9) | (gradient * here.logs > 0)
        step = np.zeros(len(gradient))
        step[is_free] = -np.linalg.solve(curvature[np.ix_(is_free, is_free)], gradient[is_free])
        gain = float(-gradient @ step / 2)
        step /= max(np.abs(step).max() / _LONGEST_STEP, 1.0)
        return np.clip(here.logs + step, -self._limits, self._limits) - here.logs, gain

    def better_along(self, here: _Point, step: Array) -> _Point | None:
        for halvings in range(_MOST_HALVINGS):
            point = self.at(here.logs + step / 2**halvings)
            if point is not None and point.deviance < here.deviance:
                return point
        return None


def _numbers(variogram: Variogram) -> Array:
    structures = variogram.structures
    return np.array([variogram.nugget, *(item.sill for item in structures), *(item.range_km for item in structures)])
