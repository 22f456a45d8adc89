"""The observations, and what a relation predicts for them from trial faults."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...geodesy import LocalFrame
from ...i18n import tr
from ...measures import INTENSITY_PER_LN, Measure
from ...monitor import Monitor
from ..fault import flat_coordinates, heading
from ..relations import Relation, Sites
from ..source import CRUSTAL, Source

FEWEST_STATIONS = 3
GAIN_MEASURES = (Measure.INTENSITY, Measure.PGA, Measure.PGV)
#: Close together, since a boring's gain has a step at the distance within which its soil is overstrained.
GAIN_DISTANCES_KM = np.geomspace(1, 256, 25)
_TABLE_NODES = 160
_TABLE_OFFSET_KM = 2.0


@dataclass(frozen=True, eq=False)
class Shaking:
    """A value a station, NaN where it has none. Give any of ``intensity``, ``pga`` in gal and ``pgv`` in cm/s.

    The ground is described by ``vs30`` in m/s, or by ``amplification``, a factor on amplitude, or not at all.
    ``gains`` adds what soil does at each strength of shaking: stations × ``GAIN_MEASURES`` × ``GAIN_DISTANCES_KM``.
    """

    lon: Array
    lat: Array
    intensity: Array | None = None
    pga: Array | None = None
    vs30: Array | None = None
    amplification: Array | None = None
    pgv: Array | None = None
    gains: Array | None = None

    def __post_init__(self) -> None:
        for item in fields(self):
            if getattr(self, item.name) is not None:
                object.__setattr__(self, item.name, np.asarray(getattr(self, item.name), float))

    def __len__(self) -> int:
        return len(self.lon)

    def take(self, rows: Array) -> Shaking:
        parts = {item.name: getattr(self, item.name) for item in fields(self)}
        return Shaking(**{name: part[rows] for name, part in parts.items() if part is not None})

    @property
    def levels(self) -> dict[Measure, Array]:
        """Each measure that was observed, as the natural logarithm of an amplitude."""
        levels = {}
        if self.intensity is not None:
            levels[Measure.INTENSITY] = self.intensity / INTENSITY_PER_LN
        for measure, peaks in ((Measure.PGA, self.pga), (Measure.PGV, self.pgv)):
            if peaks is not None:
                levels[measure] = np.log(np.where(peaks > 0, peaks, np.nan))
        return {measure: level for measure, level in levels.items() if np.isfinite(level).any()}

    @property
    def is_usable(self) -> Array:
        has_value = sum((np.isfinite(level) for level in self.levels.values()), np.zeros(len(self), int)) > 0
        return has_value & np.isfinite(self.lon + self.lat)

    def predicted(self, measure: Measure, relation: Relation, source: Source, distance_km: Array) -> Array:
        """As ``levels``, with stations along the last axis. One whose ground is unknown gets the typical ground."""
        mean = relation.predict(measure, source, Sites(distance_km, _filled(self.vs30))).mean
        if self.gains is not None:
            nodes = np.log(GAIN_DISTANCES_KM)
            place = np.interp(np.log(np.maximum(distance_km, 1e-3)), nodes, np.arange(len(nodes)))
            own = self.gains[:, GAIN_MEASURES.index(measure)]
            mean = mean + (np.maximum(1 - np.abs(place[..., None] - np.arange(len(nodes))), 0) * own).sum(axis=-1)
        factors = _filled(self.amplification)
        level = mean / INTENSITY_PER_LN if measure is Measure.INTENSITY else mean
        return level + (np.zeros(len(self)) if factors is None else np.log(factors))


def in_unit(measure: Measure, level: Array) -> Array:
    """The inverse of ``Shaking.levels``."""
    return level * INTENSITY_PER_LN if measure is Measure.INTENSITY else np.exp(level)


def residuals(shaking: Shaking, measure: Measure, predicted: Array) -> Array:
    """Observed less predicted: in intensity, or in the natural logarithm."""
    level = shaking.levels[measure]
    return in_unit(measure, level) - predicted if measure is Measure.INTENSITY else level - np.log(predicted)


def _filled(values: Array | None) -> Array | None:
    if values is None or not (values > 0).any():
        return None
    return np.where(values > 0, values, np.median(values[values > 0]))


def frame_of(source: Source, monitor: Monitor) -> LocalFrame:
    """The frame at the epicentre, once the source is known to suit an inversion."""
    if source.epicentre is None or source.magnitude is None:
        raise InputError(tr("The inversion needs the epicentre and the magnitude."))
    if source.likely_kind != CRUSTAL or source.mj < 6:
        monitor.warn(tr("The inversion is meant for crustal earthquakes above magnitude 6. This fault may be wrong."))
    return LocalFrame(*source.epicentre)


class DistanceTable:
    """A function of each station's distance to the fault, tabulated so that a trial costs the same in any relation."""

    def __init__(self, frame: LocalFrame, shaking: Shaking, reach_km: float) -> None:
        self.east, self.north = flat_coordinates(frame, shaking.lon, shaking.lat)
        self.epicentral_km = np.hypot(self.east, self.north)
        self._step = float(np.log1p((self.epicentral_km.max() + reach_km) / _TABLE_OFFSET_KM)) / (_TABLE_NODES - 1)
        #: A column of the distances at which to give ``lookup`` its table.
        self.nodes_km = _TABLE_OFFSET_KM * np.expm1(self._step * np.arange(_TABLE_NODES))[:, None]

    def distances(self, centre: Array, strike: Array, length_km: Array, top_km: Array) -> Array:
        """Trials × stations, for vertical rectangles: ``Fault.distance`` for many faults at once."""
        east, north = heading(strike).T
        x = self.east - centre[:, :1]
        y = self.north - centre[:, 1:]
        beyond = np.maximum(np.abs(x * east[:, None] + y * north[:, None]) - length_km[:, None] / 2, 0)
        across = x * north[:, None] - y * east[:, None]
        return np.sqrt(beyond * beyond + across * across + top_km[:, None] ** 2)

    def lookup(self, table: Array, distance_km: Array) -> Array:
        """Interpolate ``table``, which is nodes × stations."""
        position = np.minimum(np.log(1 + distance_km / _TABLE_OFFSET_KM) / self._step, _TABLE_NODES - 1.001)
        node = np.floor(position)
        index = node.astype(np.intp) * len(self.east) + np.arange(len(self.east))
        below = table.take(index)
        return below + (position - node) * (table.take(index + len(self.east)) - below)
