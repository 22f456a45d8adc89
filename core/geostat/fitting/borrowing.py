"""A cokriging model for a handful of primary stations, whose structure is borrowed from the secondary variable."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.linalg import null_space
from scipy.spatial.distance import cdist
from scipy.special import logsumexp, ndtr

from ...arrays import Array
from ...estimate import Z90
from ...i18n import tr
from ...monitor import Monitor
from ..samples import Samples
from ..solver.system import System, with_noise
from ..trend import Trend
from ..variogram import Variogram
from .search import Candidate

_MOST_SECONDARY = 400
_PLAUSIBLE_AIC = 10.0
#: The share of the primary's variance that is nugget beyond the secondary's, and its prior probability.
_FURTHER_NUGGET = {0.0: 0.7, 0.05: 0.1, 0.2: 0.1, 0.5: 0.1}


def _joint(structure: Variogram, deviation: float, rho: float, further: float) -> Variogram:
    shares = structure.scaled((1 - further) / structure.total_sill)
    structures = tuple(
        replace(share, secondary_sill=own.sill, rho=rho) for share, own in zip(shares.structures, structure.structures)
    )
    return Variogram(shares.nugget + further, structures, structure.anisotropy, structure.nugget).scaled(deviation**2)


def _deviances(system: System, structure: Variogram, deviations: Array, correlations: Array, further: float) -> Array:
    """Of the primary given the secondary, with both trends integrated out, by correlation and deviation."""
    one = slice(system.counts[0])
    two = slice(system.counts[0], None)
    matrix = system.matrix(with_noise(_joint(structure, 1.0, 1.0, further), 1e-6), np.arange(len(system)))
    first, second = (null_space(system.columns[part].T * (system.precision == 0)[:, None]) for part in (one, two))
    priors = system.columns[one, system.precision > 0] / np.sqrt(system.precision[system.precision > 0])
    cross = first.T @ matrix[one, two] @ second
    weights = np.linalg.solve(second.T @ matrix[two, two] @ second, cross.T).T
    rho = correlations[:, None, None, None]
    scale = deviations[:, None, None]
    covariance = scale**2 * (first.T @ matrix[one, one] @ first - rho**2 * (weights @ cross.T))
    covariance += first.T @ (np.diag(system.errors[one]) + priors @ priors.T) @ first
    misfit = (first.T @ system.values[one])[:, None] - rho * scale * (weights @ second.T @ system.values[two])[:, None]
    return np.linalg.slogdet(covariance)[1] + (misfit * np.linalg.solve(covariance, misfit)).sum(axis=(2, 3))


def borrow_structure(
    candidates: Sequence[Candidate],
    primary: Samples,
    secondary: Samples,
    trend: Trend,
    rho: float | None,
    nugget: bool | None,
    monitor: Monitor,
) -> Variogram:
    """The primary's variance and nugget and the correlation are left to find, and so few stations fix none of them.

    So they are averaged over their posterior, from flat priors on the correlation and on the log of the variance.
    The variance is the one whose normal 90 % interval is that of the posterior mixture.
    """
    from scipy import optimize  # Slow to import, and QGIS loads this module at every start.

    ranks = np.argsort(np.argsort(cdist(primary.xyz, secondary.xyz), axis=1), axis=1).min(axis=0)
    nearby = secondary.take(np.argsort(ranks, kind="stable")[:_MOST_SECONDARY])
    system = System(primary, nearby, trend, monitor.muted())
    deviations = math.sqrt(np.mean(system.values[: len(primary)] ** 2)) * np.geomspace(0.1, 30, 40)
    correlations = np.linspace(-0.99, 0.99, 34) if rho is None else np.array([rho])
    priors = {0.0: 1.0} if nugget is False else _FURTHER_NUGGET
    # Among the secondary's plausible models, the primary has a say: one that it matches exactly must have no nugget.
    trials = []
    for candidate in candidates:
        if candidate.aic <= candidates[0].aic + _PLAUSIBLE_AIC:
            monitor.check()
            grid = [
                _deviances(system, candidate.variogram, deviations, correlations, share) - 2 * math.log(prior)
                for share, prior in priors.items()
            ]
            trials.append((candidate.aic - 2 * logsumexp(-np.array(grid) / 2), candidate.variogram, np.array(grid)))
    _, structure, deviances = min(trials, key=lambda trial: trial[0])
    weights = np.exp((deviances.min() - deviances) / 2)
    by_nugget, by_correlation, by_deviation = (
        weights.sum(axis=axes) / weights.sum() for axes in ((1, 2), (0, 2), (0, 1))
    )
    half_width = optimize.brentq(lambda q: by_deviation @ ndtr(q / deviations) - 0.95, 0, 2 * deviations[-1])
    variogram = _joint(
        structure, half_width / Z90, float(by_correlation @ correlations), float(by_nugget @ list(priors))
    )
    monitor.warn(
        tr(
            "{count} stations are too few to fit a variogram. The primary is assumed to have the secondary's model "
            "and range.",
            count=len(primary),
        )
    )
    if rho is None:
        doubt = math.sqrt(max(by_correlation @ correlations**2 - variogram.rho**2, 0.0))
        monitor.warn(
            tr(
                "The correlation with the secondary, {rho:.2f} ± {doubt:.2f}, rests on these stations alone. "
                "Enter it if past earthquakes tell it better.",
                rho=variogram.rho,
                doubt=doubt,
            )
        )
    return variogram
