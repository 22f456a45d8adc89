"""The step that fits: from one earthquake's evidence to its model, and how far to trust it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import KM_PER_DEGREE
from ..geostat.validation import Accuracy
from ..measures import Measure
from ..monitor import Monitor
from ..scale import JMA
from ..source import Source
from .honouring import REACH_KM, Honouring
from .model import Evidence
from .selection import ShakingMap
from .site_effects import Sites
from .trust import Trust, trust_of

#: A station is lone where the map around it is this many classes below it.
_LONE_CLASSES = 2


@dataclass(frozen=True, eq=False)
class FittedMap:
    """A model with its accuracy: ``anywhere``, as in a raster, and ``at_stations`` that have their own history."""

    evidence: Evidence
    shaking: ShakingMap
    anywhere: Accuracy
    at_stations: Accuracy
    #: What takes the smooth map through its stations, if that was asked for.
    honouring: Honouring | None

    @property
    def trust(self) -> Trust:
        return trust_of(self.anywhere)

    @cached_property
    def lone_stations(self) -> Array:
        """The evidence's rows of stations whose surroundings the map shows two or more classes below what they
        observed. The one with the widest gap in intensity comes first."""
        evidence = self.evidence
        if evidence.measure is not Measure.INTENSITY:
            return np.empty(0, int)
        can_be_lone = evidence.is_valued & (JMA.index_of(evidence.values) >= _LONE_CLASSES)
        rows = np.flatnonzero(can_be_lone & ~self.shaking.screening.is_outlier)
        if len(rows) == 0:
            return rows
        mapped = self._around(evidence.stations.take(rows))
        observed = evidence.values[rows]
        is_lone = JMA.index_of(observed) - JMA.index_of(mapped) >= _LONE_CLASSES
        return rows[is_lone][np.argsort((mapped - observed)[is_lone], kind="stable")]

    def _around(self, stations: Sites) -> Array:
        """The smooth map's mean where each station's own site no longer counts, on that site's ground."""
        north = REACH_KM / KM_PER_DEGREE
        east = north / np.maximum(np.cos(np.radians(stations.lat)), 0.01)
        sides = [
            Sites(stations.lon + across * east, stations.lat + along * north, stations.site)
            for across, along in ((1, 0), (-1, 0), (0, 1), (0, -1))
        ]
        return np.mean([self.shaking.predict(side, with_variance=False).mean for side in sides], axis=0)

    @property
    def source(self) -> Source | None:
        """The source that the chosen model uses, whose fault may be an inverted one."""
        return self.shaking.chosen.model.source

    @property
    def model_name(self) -> str:
        """The model's parts, such as ``hypocentre+site``."""
        parts = [self.shaking.chosen.geometry]
        if self.shaking.chosen.model.with_secondary:
            parts.append("secondary")
        if self.shaking.ground.has_site:
            parts.append("site")
        if self.shaking.ground.has_terms:
            parts.append("terms")
        return "+".join(parts)

    def at_points(self, sites: Sites, *, with_variance: bool = True) -> Estimate:
        estimate = self.shaking.predict(sites, with_variance=with_variance)
        return honoured(estimate, self.honouring, sites.lon, sites.lat)

    def stations_from_the_others(self) -> Estimate:
        """Each station's leave-one-out estimate. One that the map does not use gets the map's."""
        shaking = self.shaking
        stations = self.evidence.stations
        mean = np.empty(len(stations))
        variance = np.empty(len(stations))
        mean[shaking.rows] = shaking.at_stations.mean
        variance[shaking.rows] = shaking.at_stations.working_stddev**2
        is_left_out = np.ones(len(stations), bool)
        is_left_out[shaking.rows] = False
        if is_left_out.any():
            mapped = shaking.predict(stations.take(is_left_out))
            mean[is_left_out] = mapped.mean
            variance[is_left_out] = mapped.working_stddev**2
        return Estimate(mean, variance, self.evidence.measure.logarithmic)


def fit_map(evidence: Evidence, monitor: Monitor, *, may_invert: bool, honours_stations: bool) -> FittedMap:
    shaking = ShakingMap(evidence, may_invert=may_invert, monitor=monitor)
    honouring = None
    if honours_stations:
        rows, observed = stations_to_honour(evidence, shaking)
        stations = evidence.stations.take(rows)
        mapped = shaking.predict(stations, with_variance=False).mean
        honouring = Honouring(stations.lon, stations.lat, observed, mapped, evidence.measure)
    return FittedMap(
        evidence, shaking, shaking.accuracy(shaking.anywhere), shaking.accuracy(shaking.at_stations), honouring
    )


def stations_to_honour(evidence: Evidence, shaking: ShakingMap) -> tuple[Array, Array]:
    """The rows and the values of the stations that the map is to pass through.

    Silence may be a broken instrument, so it makes no pit of class 0. Nor is a reading with an error of its own sure
    enough to overrule its surroundings.
    """
    is_sure = (~evidence.is_silent & (evidence.reading_errors == 0))[shaking.rows]
    return shaking.rows[is_sure], shaking.expected_values[is_sure]


def honoured(estimate: Estimate, honouring: Honouring | None, lon: Array, lat: Array) -> Estimate:
    if honouring is None:
        return estimate
    return replace(estimate, mean=estimate.mean + honouring.at(lon, lat))
