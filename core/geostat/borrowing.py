"""A cokriging model for a handful of primary stations, whose structure is borrowed from the secondary variable."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy import optimize
from scipy.spatial.distance import cdist
from scipy.special import ndtr

from ..estimate import Z90
from ..i18n import tr
from ..monitor import Monitor
from .likelihood import Likelihood
from .samples import Samples
from .system import System, with_noise
from .trend import Trend
from .variogram import Variogram

_MOST_SECONDARY = 160


def borrow_structure(
    structure: Variogram, primary: Samples, secondary: Samples, trend: Trend, rho: float | None, monitor: Monitor
) -> Variogram:
    """Only the primary's variance and the correlation are left to find, and so few stations fix neither.

    So they are averaged over their posterior, from flat priors on the correlation and on the log of the variance.
    The variance is the one whose normal 90 % interval is that of the posterior mixture.
    """
    ranks = np.argsort(np.argsort(cdist(primary.xyz, secondary.xyz), axis=1), axis=1).min(axis=0)
    nearby = secondary.take(np.argsort(ranks, kind="stable")[:_MOST_SECONDARY])
    likelihood = Likelihood(System(primary, nearby, trend, monitor.muted()))

    def joint(deviation: float, correlation: float) -> Variogram:
        structures = tuple(replace(item, secondary_sill=item.sill, rho=correlation) for item in structure.structures)
        both = replace(structure, structures=structures, secondary_nugget=structure.nugget)
        return both.scaled(deviation**2 / structure.total_sill)

    spread = math.sqrt(np.mean(likelihood.system.values[: len(primary)] ** 2))
    deviations = spread * np.geomspace(0.2, 25, 28)
    correlations = np.linspace(-0.9, 0.9, 13) if rho is None else np.array([rho])
    deviances = np.empty((len(correlations), len(deviations)))
    for row, correlation in enumerate(correlations):
        monitor.check()
        deviances[row] = [likelihood.score(with_noise(joint(d, correlation), 1e-6), True).deviance for d in deviations]
    weights = np.exp((deviances.min() - deviances) / 2)
    weights /= weights.sum()
    shares = weights.sum(axis=0)
    half_width = optimize.brentq(lambda q: shares @ ndtr(q / deviations) - 0.95, 0, 2 * deviations[-1])
    variogram = joint(half_width / Z90, float(weights.sum(axis=1) @ correlations))
    monitor.warn(
        tr(
            "{count} stations are too few to fit a variogram. The primary is assumed to have the secondary's model, "
            "range and share of nugget.",
            count=len(primary),
        )
    )
    if rho is None:
        doubt = math.sqrt(max(weights.sum(axis=1) @ correlations**2 - variogram.rho**2, 0.0))
        monitor.warn(
            tr(
                "The correlation with the secondary, {rho:.2f} ± {doubt:.2f}, rests on these stations alone. "
                "Enter it if past earthquakes tell it better.",
                rho=variogram.rho,
                doubt=doubt,
            )
        )
    return variogram
