"""The fall of shaking with distance from the source, as a trend that the stations may bend."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..measures import Measure
from ..monitor import Monitor
from ..source import Magnitude, Source
from ..source.relations import MorikawaFujiwara2013, Relation, Sites
from ..source.relations.range_check import RangeCheck

#: The relation of a map that is given no other.
USUAL_RELATION = MorikawaFujiwara2013()
#: In intensity units: how far an earthquake's fall per tenfold distance, and per 100 km, may be from the relation's.
BEND_SD = (0.8, 0.25)
_USUAL_MAGNITUDE = Magnitude(6.5, "Mw")
_SATURATION_KM = 10.0
_SMALL_MW = 5.5
#: Below that magnitude nothing flattens the curve over a shallow source, and it would put a spike on an
#: epicentre that JMA's reports give only to about this distance.
_LEAST_SMALL_DEPTH_KM = 10.0


class AttenuationCurve(NamedTuple):
    """The relation's value at some places, and two columns that bend it."""

    level: Array
    bends: Array


class Attenuation:
    """A relation's curve. Its level is left to the stations, so the magnitude only shapes it."""

    def __init__(self, relation: Relation, source: Source, measure: Measure, lon: Array, lat: Array) -> None:
        if source.magnitude is None:
            source = replace(source, magnitude=_USUAL_MAGNITUDE)
        if source.fault is None and source.mw < _SMALL_MW:
            source = replace(source, depth_km=max(source.focal_depth_km, _LEAST_SMALL_DEPTH_KM))
        self.source = source
        self._relation = relation
        self._measure = {Measure.SI: Measure.PGV, Measure.OTHER: Measure.INTENSITY}.get(measure, measure)
        distance = source.distance(lon, lat)
        self._observed_km = (float(distance.min()), float(distance.max()))

    def at(self, lon: Array, lat: Array) -> AttenuationCurve:
        """Beyond the stations' distances the curve is not bent further."""
        sites = Sites.at(self.source, lon, lat)
        level = self._relation.predict(self._measure, self.source, sites).mean
        distance = np.clip(sites.distance_km, *self._observed_km)
        return AttenuationCurve(level, np.column_stack([np.log10(distance + _SATURATION_KM), distance / 100]))


def warn_of_range(source: Source, lon: Array, lat: Array, monitor: Monitor) -> None:
    """For stations whose trend starts from this curve."""
    RangeCheck(USUAL_RELATION, source).add(Sites.at(source, lon, lat)).warn(monitor, is_trend=True)


def warn_of_odd_source(source: Source, monitor: Monitor, relation: Relation = USUAL_RELATION) -> None:
    """As ``warn_of_range``, of the magnitude and the depth alone, in which the user may have slipped."""
    RangeCheck(relation, source).warn(monitor, is_trend=True)
