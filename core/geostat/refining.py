"""A variogram that starts from experience and moves as far as the data justify."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy import optimize

from ..arrays import Array
from ..monitor import Monitor
from .likelihood import Likelihood
from .system import System
from .variogram import Variogram

#: The prior standard deviations of the logarithms of variances and of ranges.
_VARIANCE_SPREAD, _RANGE_SPREAD = 0.9, 0.6


def refine(
    usual: Variogram, system: System, monitor: Monitor, start: Variogram | None = None, *, most_nugget: float = math.inf
) -> Variogram:
    """The most probable variogram under REML with log-normal priors about ``usual``. It works from one station up."""
    likelihood, count = Likelihood(system), len(usual.structures)
    spreads = np.array([_VARIANCE_SPREAD] * (1 + count) + [_RANGE_SPREAD] * count)
    weight = 1 / math.sqrt(min(len(system), 5000))

    def variogram(point: Array) -> Variogram:
        factors = np.exp(point).tolist()
        structures = tuple(
            replace(item, sill=item.sill * factors[1 + index], range_km=item.range_km * factors[1 + count + index])
            for index, item in enumerate(usual.structures)
        )
        return replace(usual, nugget=usual.nugget * factors[0], structures=structures)

    def objective(point: Array) -> float:
        monitor.check()
        return weight * (min(likelihood.score(variogram(point), True).deviance, 1e12) + np.sum((point / spreads) ** 2))

    options = {"eps": 1e-5, "ftol": 1e-7, "gtol": 0.1 * weight, "maxfun": 150}
    bounds = [(-6 * spread, 6 * spread) for spread in spreads]
    bounds[0] = (bounds[0][0], min(bounds[0][1], math.log(most_nugget / usual.nugget)))
    return variogram(
        optimize.minimize(
            objective,
            np.log(_numbers(start or usual) / _numbers(usual)),
            method="L-BFGS-B",
            bounds=bounds,
            options=options,
        ).x
    )


def _numbers(variogram: Variogram) -> Array:
    structures = variogram.structures
    return np.array([variogram.nugget, *(item.sill for item in structures), *(item.range_km for item in structures)])
