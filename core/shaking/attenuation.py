"""The fall of shaking with distance from the source, as a trend that the stations may lift and bend."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..measures import Measure, working_unit
from ..monitor import Monitor
from ..site.amplification import AVERAGE_VS30
from ..source import Magnitude, Source
from ..source.relations import MorikawaFujiwara2013, Relation, Sites
from ..source.relations.as_recorded import AsRecorded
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
#: A bend turns the curve about this distance, where a relation's level is best known.
_PIVOT_KM = 60.0
#: A sparse network's curve may bend up to this distance, or to its farthest station.
_BENT_KM = 200.0
#: A place is this share of a rupture's length nearer to it than to its hypocentre, as in JMA's early warning.
_NEARER_SHARE = 0.5
#: In intensity units: the doubt of the level that comes from a magnitude of the first minutes.
_MAGNITUDE_SD = 0.2
#: The relation says nothing of the level of a smaller or a deeper earthquake.
_LEAST_MW = 4.5
_MOST_DEPTH_KM = 150.0
#: So many stations double the variance of the level's prior, which then fades fast.
_OVERRULING_STATIONS = 20


class AttenuationCurve(NamedTuple):
    """The relation's value at some places, and two columns that bend it."""

    level: Array
    bends: Array


class Attenuation:
    """A relation's curve on average ground, with how far this earthquake may lie from it.

    ``lon`` and ``lat`` are the stations'. Where they are too few to shape the curve, ``is_sparse`` lets the magnitude
    do more: a hypocentre stands for a rupture of its size, and the doubt of the bends reaches beyond the stations.
    """

    def __init__(
        self, relation: Relation, source: Source, measure: Measure, lon: Array, lat: Array, *, is_sparse: bool
    ) -> None:
        self._knows_level = source.magnitude is not None and (
            source.mw >= _LEAST_MW and source.focal_depth_km <= _MOST_DEPTH_KM
        )
        if source.magnitude is None:
            source = replace(source, magnitude=_USUAL_MAGNITUDE)
        if source.fault is None and source.mw < _SMALL_MW:
            source = replace(source, depth_km=max(source.focal_depth_km, _LEAST_SMALL_DEPTH_KM))
        self.source = source
        self._relation = relation
        self._measure = {Measure.SI: Measure.PGV, Measure.OTHER: Measure.INTENSITY}.get(measure, measure)
        self._unit = working_unit(self._measure, np.empty(0))
        stations = self._sites(lon, lat)
        self._bent_km = (float(stations.distance_km.min()), float(stations.distance_km.max()))
        self._nearer_km = 0.0
        if is_sparse and self._knows_level:
            self._bent_km = (0.0, max(self._bent_km[1], _BENT_KM))
            if source.fault is None and not isinstance(relation, AsRecorded):  # That allows for the size itself.
                self._nearer_km = _NEARER_SHARE * 10 ** (0.5 * source.mw - 1.85)  # Utsu's length.
        deviations = relation.deviations(self._measure, source, stations)
        self._between_sd = float(np.mean(deviations.between))
        #: The relation's within-event deviation at the stations.
        self.within_sd = float(np.mean(deviations.within))

    def _sites(self, lon: Array, lat: Array) -> Sites:
        return Sites.at(self.source, lon, lat, np.full(len(lon), AVERAGE_VS30))

    def at(self, lon: Array, lat: Array) -> AttenuationCurve:
        """Beyond the distances that may be bent, the curve is not bent further."""
        sites = self._sites(lon, lat)
        distance = np.clip(sites.distance_km, *self._bent_km)
        if self._nearer_km:
            sites = replace(sites, distance_km=sites.distance_km**2 / (sites.distance_km + self._nearer_km))
        level = self._relation.predict(self._measure, self.source, sites).mean
        bends = [np.log10((distance + _SATURATION_KM) / (_PIVOT_KM + _SATURATION_KM)), (distance - _PIVOT_KM) / 100]
        return AttenuationCurve(level, np.column_stack(bends))

    def level_sd(self, residuals: Array, shared_variance: float) -> float | None:
        """The deviation of the prior on the earthquake's level; None where the stations alone must set it.

        It is the between-event deviation, with the magnitude's doubt. The stations overrule it: by their number, or
        by ``residuals`` that lie over two deviations away, of which ``shared_variance`` is no sign of the level.
        """
        if not self._knows_level or len(residuals) == 0:
            return None
        mw = self.source.mw
        doubts = [
            _MAGNITUDE_SD,
            0.5 * max(_SMALL_MW - mw, 0),  # Below the relation's data.
            0.7 * max(mw - 7.5, 0),  # Where a quick magnitude saturates.
            max(self.source.focal_depth_km - 60, 0) / 80,  # The slab carries deep shaking far.
        ]
        variance = self._between_sd**2 + (self._unit * math.hypot(*doubts)) ** 2
        variance = max(variance, (float(np.median(residuals)) / 2) ** 2 - shared_variance)
        return math.sqrt(variance * (1 + (len(residuals) / _OVERRULING_STATIONS) ** 4))


def warn_of_range(source: Source, lon: Array, lat: Array, monitor: Monitor) -> None:
    """For stations whose trend starts from this curve."""
    RangeCheck(USUAL_RELATION, source).add(Sites.at(source, lon, lat)).warn(monitor, is_trend=True)


def warn_of_odd_source(source: Source, monitor: Monitor, relation: Relation = USUAL_RELATION) -> None:
    """As ``warn_of_range``, of the magnitude and the depth alone, in which the user may have slipped."""
    RangeCheck(relation, source).warn(monitor, is_trend=True)
