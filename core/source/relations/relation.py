"""What every attenuation relation offers.

The papers' symbols: X, R or Rrup is ``distance_km``, the shortest distance to the fault; Rjb is
``surface_distance_km``; Vs30 or AVS30 is ``vs30``; D1400 is ``d1400_m``; Xvf is ``front_km``; H or D is one of the
source's depths.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, Union

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...estimate import Estimate
from ...i18n import tr
from ...measures import Measure
from ..source import Source
from ..volcanic_front import front_distance, front_weight

#: A measure, or the period in seconds of the 5 %-damped acceleration spectrum.
Quantity = Union[Measure, float]
LN10 = float(np.log(10))
#: Where a paper gives only the total variance, this share of it is taken to lie between earthquakes. It is this
#: project's choice: Boore et al. (2014) have 0.33 and Parker et al. (2022) 0.37, for PGA near a large earthquake.
BETWEEN_EVENT_SHARE = 1 / 3


@dataclass(frozen=True, eq=False)
class Sites:
    """Places as a relation sees them. Where ``vs30`` or ``d1400_m`` is None, the relation's reference ground holds."""

    distance_km: Array
    vs30: Array | None = None
    d1400_m: Array | None = None
    front_km: Array | None = None
    #: How much of the term for anomalous intensity applies at each place, from 0 to 1.
    front_weight: Array | float = 1.0
    #: Longitudes and latitudes, for a relation that needs another distance.
    locations: tuple[Array, Array] | None = None

    @classmethod
    def at(
        cls, source: Source, lon: Array, lat: Array, vs30: Array | None = None, d1400_m: Array | None = None
    ) -> Sites:
        if not source.plate or source.focal_depth_km <= 30:
            return cls(source.distance(lon, lat), vs30, d1400_m, locations=(lon, lat))
        weight = front_weight(source, lon, lat)
        front = np.where(weight > 0, front_distance(source.plate, lon, lat), 0.0)
        return cls(source.distance(lon, lat), vs30, d1400_m, front, weight, (lon, lat))

    def surface_distance_km(self, source: Source) -> Array:
        """Joyner & Boore's distance, to the ground above the fault. Without ``locations``, to that above its top."""
        if source.fault is None or self.locations is None:
            top_km = source.focal_depth_km if source.fault is None else source.fault.top_km
            return np.sqrt(np.maximum(np.square(self.distance_km) - top_km**2, 0))
        return np.where(np.isnan(self.distance_km), np.nan, source.fault.projection.distance(*self.locations))


class Range(NamedTuple):
    """``source`` names who gives the range. It is empty where the range is this project's own choice."""

    low: float
    high: float
    source: str = ""

    def excludes(self, values: Array | float) -> Array:
        return np.less(values, self.low) | np.greater(values, self.high)

    def held(self, values: Array | float) -> Array:
        return np.clip(values, self.low, self.high)


class Validity(NamedTuple):
    """The magnitude is on the relation's own scale. ``front_km`` is the distance from the volcanic front."""

    magnitude: Range
    distance_km: Range
    depth_km: Range
    vs30: Range
    front_km: Range = Range(-np.inf, np.inf)


class Deviations(NamedTuple):
    """Standard deviations about a relation's median, of JMA intensity or of the natural logarithm, at each place."""

    #: τ: how far a whole earthquake departs from the median.
    between: Array
    #: φ: how far one place departs from its earthquake's level.
    within: Array

    @property
    def between_share(self) -> Array:
        """Of the total variance."""
        return self.between**2 / (self.between**2 + self.within**2)


class Relation:
    """A subclass gives ``_log10`` for PGA, PGV and its own ``periods``."""

    name: str
    #: The magnitude that the relation is written in.
    scale: str
    #: The AVS30 in m/s of the ground that it predicts for when none is given.
    reference_vs30: float
    #: Terms that grow without bound are held at the edge of these ranges.
    validity: Validity
    measures: tuple[Measure, ...] = (Measure.INTENSITY, Measure.PGA, Measure.PGV)
    periods: tuple[float, ...] = ()
    #: Whether it predicts the peak of the horizontal vector, and not that of one component.
    is_vector = False
    has_vs30_in_pga = True

    def kind_of(self, source: Source) -> str:
        """The kind of earthquake that it takes the source for."""
        return source.likely_kind

    def predict(self, quantity: Quantity, source: Source, sites: Sites) -> Estimate:
        """JMA intensity, or the natural logarithm of gal or cm/s, with the relation's total variance."""
        if isinstance(quantity, Measure) and quantity not in self.measures:
            raise InputError(
                tr(
                    "{relation} does not give {measure}. Choose another relation or measure.",
                    relation=self.name,
                    measure=quantity.label,
                )
            )
        if quantity is Measure.INTENSITY:
            mean, sigma = self._intensity(source, sites)
            return Estimate(mean, np.broadcast_to(sigma**2, np.shape(mean)))
        if isinstance(quantity, Measure):
            mean, sigma = self._log10(quantity, source, sites)
        else:
            mean, sigma = self._between_periods(quantity, source, sites)
        return Estimate(LN10 * mean, np.broadcast_to((LN10 * sigma) ** 2, np.shape(mean)), logarithmic=True)

    def deviations(self, quantity: Quantity, source: Source, sites: Sites) -> Deviations:
        """The two parts of ``predict``'s variance. Where the paper has none, ``BETWEEN_EVENT_SHARE`` splits it."""
        total = self.predict(quantity, source, sites).working_stddev
        share = self._between_event_share(quantity, source, sites)
        return Deviations(total * np.sqrt(share), total * np.sqrt(1 - share))

    def _between_event_share(self, quantity: Quantity, source: Source, sites: Sites) -> Array | float:
        return BETWEEN_EVENT_SHARE

    def _between_periods(self, period: float, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        mean: Array = np.zeros(())
        sigma: Array | float = 0.0
        for known, weight in self.neighbours(period):
            own_mean, own_sigma = self._log10(known, source, sites)
            mean = mean + weight * own_mean
            sigma = sigma + weight * own_sigma
        return mean, sigma

    def neighbours(self, period: float) -> list[tuple[float, float]]:
        """The tabulated periods, with weights, that interpolate ``period`` in logs."""
        if not self.periods:
            raise InputError(tr("{relation} gives no spectra. Choose another relation.", relation=self.name))
        if not self.periods[0] * (1 - 1e-9) <= period <= self.periods[-1] * (1 + 1e-9):
            raise InputError(
                tr(
                    "{relation} covers periods from {low:g} to {high:g} s, and not {period:g} s.",
                    relation=self.name,
                    low=self.periods[0],
                    high=self.periods[-1],
                    period=period,
                )
            )
        position = np.interp(np.log(period), np.log(self.periods), np.arange(len(self.periods)))
        weights = 1 - np.abs(np.arange(len(self.periods)) - position)
        return [(known, float(weight)) for known, weight in zip(self.periods, weights) if weight > 1e-12]

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        """The common logarithm of the median, and its standard deviation."""
        raise NotImplementedError

    def _intensity(self, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        """From PGV, by Fujimoto & Midorikawa (2005), whose own scatter is not included."""
        level, sigma = self._log10(Measure.PGV, source, sites)
        weak = 2.165 + 2.262 * level
        strong = 2.002 + 2.603 * level - 0.213 * level**2
        return np.where(weak < 4, weak, strong), sigma * np.where(weak < 4, 2.262, 2.603 - 0.426 * level)
