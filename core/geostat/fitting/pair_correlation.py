"""The correlation of station pairs against their distance (Kono et al.)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import pdist

from ...arrays import Array
from ...monitor import Monitor
from ..samples import Samples
from ..solver.system import System
from ..trend import Trend
from ..variogram import Structure, Variogram

MOST_STATIONS = 3000
_MOST_AREA_MEAN = 0.5


@dataclass(frozen=True, eq=False)
class PairSums:
    """By bin: the pairs, and their sums of distance, of a + b, a² + b², a b and (a − b)² / 2.

    a and b are the two values, standardised within their earthquake for all but the last sum.
    """

    sums: Array
    variance: float
    stations: int

    @classmethod
    def of(cls, samples: Samples, trend: Trend, bin_km: float, bins: int, monitor: Monitor) -> PairSums:
        system = System(samples, None, trend, monitor)
        values = system.values - system.columns @ np.linalg.lstsq(system.columns, system.values, rcond=None)[0]
        variance = float(np.mean(values**2))
        some = np.sort(np.random.default_rng(0).permutation(len(samples))[:MOST_STATIONS])
        distance = pdist(samples.xyz[some])
        near = np.flatnonzero(distance < bin_km * bins)
        a, b = (values[some][index[near]] / math.sqrt(max(variance, 1e-300)) for index in np.triu_indices(len(some), 1))
        index = np.minimum((distance[near] / bin_km).astype(int), bins - 1)
        sums = [
            np.bincount(index, term, bins)
            for term in (None, distance[near], a + b, a * a + b * b, a * b, variance * (a - b) ** 2 / 2)
        ]
        return cls(np.array(sums, float), variance, len(samples))

    @classmethod
    def pooled(cls, events: Sequence[PairSums]) -> PairSums:
        counts = [event.stations for event in events]
        variance = float(np.average([event.variance for event in events], weights=counts))
        return cls(np.sum([event.sums for event in events], axis=0), variance, sum(counts))

    @property
    def pairs(self) -> Array:
        return self.sums[0].astype(int)

    @property
    def distance_km(self) -> Array:
        return self.sums[1] / np.where(self.pairs > 0, self.pairs, np.nan)

    @property
    def correlation(self) -> Array:
        """Pearson's, with each pair counted both ways round; NaN where it is undefined."""
        mean, squares, products = self.sums[2:5] / np.where(self.pairs > 1, self.pairs, np.nan) / [[2], [2], [1]]
        spread = squares - mean**2
        return (products - mean**2) / np.where(spread > 1e-12, spread, np.nan)

    @property
    def likeness(self) -> Array:
        """1 − semivariance / variance. Unlike Pearson's, its shape is not biased by a small or clustered network."""
        return 1 - self.sums[5] / np.where(self.pairs > 0, self.pairs, np.nan) / self.variance

    def usable(self, fewest_pairs: int) -> Array:
        """The bins that have more than ``fewest_pairs`` pairs."""
        return (self.pairs > fewest_pairs) & np.isfinite(self.correlation)


@dataclass(frozen=True)
class CorrelationFit:
    """share × c(d / distance_km). Taking off the data's mean removes ``area_mean``, its mean over all pairs."""

    model: str
    is_published: bool
    distance_km: float
    share: float = 1.0
    area_mean: float = 0.0

    def observed(self, sums: PairSums) -> Array:
        """The estimate of the correlation that this kind of fit follows."""
        return sums.correlation if self.is_published else sums.likeness

    def expected(self, distance: Array) -> Array:
        """What the bins should show."""
        curve = self.share * Structure(self.model, 1.0, self.distance_km).correlation(np.asarray(distance, float))
        return (curve - self.area_mean) / (1 - self.area_mean)

    def variogram(self, variance: float) -> Variogram:
        sill = variance / (1 - self.area_mean)
        return Variogram((1 - self.share) * sill, (Structure(self.model, self.share * sill, self.distance_km),))


def fit_correlation(sums: PairSums, fewest_pairs: int, model: str, as_published: bool = False) -> CorrelationFit | None:
    """Least squares over the usable bins; None with fewer than three. As published, there is no nugget or area mean."""
    from scipy import optimize  # Slow to import, and QGIS loads this module at every start.

    used = sums.usable(fewest_pairs)
    if used.sum() < 3:
        return None
    lags = sums.distance_km[used]
    observed = (sums.correlation if as_published else sums.likeness)[used]
    # gstat's weights, pairs / distance²: far bins hold only the few stations at the network's edge.
    weights = 1.0 if as_published else np.sqrt(sums.pairs[used] / sums.pairs.max()) / (0.1 + lags / lags.max())

    def candidate(point: Array) -> CorrelationFit:
        return CorrelationFit(model, as_published, math.exp(point[0]), *map(float, point[1:]))

    def misfit(point: Array) -> Array:
        return (candidate(point).expected(lags) - observed) * weights

    free = 1 if as_published else 3
    low = (math.log(lags.max() / 300), 0, -3)
    high = (math.log(lags.max() * 30), 1, _MOST_AREA_MEAN)
    starts = [(x, share, 0.01)[:free] for x in np.linspace(low[0], high[0], 24)[1:-1] for share in (0.3, 0.7, 0.97)]
    start = min(starts, key=lambda point: np.sum(misfit(np.array(point)) ** 2))
    return candidate(optimize.least_squares(misfit, start, bounds=(low[:free], high[:free])).x)
