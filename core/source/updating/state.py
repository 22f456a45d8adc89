"""What the filter must remember. Errors are correlated in space, so that includes every station taken."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import astuple, dataclass, replace
from typing import NamedTuple

import numpy as np

from ...arrays import Array, packed
from ...errors import InputError
from ...geodesy import LocalFrame, ground_distance
from ...geostat import Variogram
from ...geostat.attenuation_trend import hypocentral_distance
from ...i18n import tr
from ...measures import Measure
from ..fault import Fault
from ..magnitude import MW, Magnitude
from ..relations import MorikawaFujiwara2013, Sites
from ..source import Source

#: Beyond this, one factorisation takes too long to cancel.
MOST_STATIONS = 3000
#: One code at places further apart than this is two stations that share a name.
_SAME_STATION_KM = 2.0
_USUAL_MW = 6.5


@dataclass(frozen=True)
class Prior:
    """The belief in b0 + b1 r − ln(r + c) before any station. c is updated only if ``saturation_km`` is above zero."""

    b0: float
    b1: float
    b0_sd: float
    b1_sd: float
    saturation_km: float = 0.0

    def __post_init__(self) -> None:
        has_spread = min(self.b0_sd, self.b1_sd) > 1e-12 and self.saturation_km >= 0
        if not (has_spread and (np.abs(astuple(self)) <= 1e9).all()):
            raise InputError(tr("The starting values must be finite, and their standard deviations above zero."))

    @classmethod
    def of(cls, source: Source, measure: Measure, saturates: bool) -> Prior:
        """The closest curve to Morikawa & Fujiwara's. Without a magnitude, or for another measure, it is vague."""
        relation = MorikawaFujiwara2013()
        is_known = source.magnitude is not None and measure in relation.measures
        source = replace(source, magnitude=source.magnitude or Magnitude(_USUAL_MW, MW))
        r = np.hypot(np.linspace(10, 200, 20), source.focal_depth_km)
        saturation = 0.0055 * 10 ** (0.5 * source.mw) if saturates else 0.0
        level = relation.predict(measure if measure in relation.measures else Measure.PGV, source, Sites(r)).mean
        b1, b0 = np.polyfit(r, level + np.log(r + saturation), 1)
        return cls(float(b0), float(b1), 1.0 if is_known else 5.0, 0.01, saturation)


class Arrival(NamedTuple):
    """``value`` is in the measure's unit. ``key`` is what tells the station from others, and is empty for none."""

    key: str
    name: str
    lon: float
    lat: float
    value: float
    time: str = ""


@dataclass(frozen=True)
class State:
    """With a ``variogram`` the covariance is fixed, and without one it is learnt."""

    lon: float
    lat: float
    depth_km: float
    measure: Measure
    logarithmic: bool
    prior: Prior
    variogram: Variogram | None = None
    arrivals: tuple[Arrival, ...] = ()

    def __post_init__(self) -> None:
        Fault.point(self.lon, self.lat, self.depth_km)  # Refuses an impossible place.
        if len(self.arrivals) > MOST_STATIONS:
            raise InputError(tr("At most {most:,} stations can be taken. Select the nearer ones.", most=MOST_STATIONS))
        lon, lat, values = self._columns
        is_placed = (np.abs(lon) <= 360) & (np.abs(lat) <= 90)
        if not (is_placed & (np.abs(values) < 1e12) & ((values > 0) | (not self.logarithmic))).all():
            raise InputError(tr("Every station needs a position and a finite value, above zero for logarithms."))

    @property
    def _columns(self) -> Array:
        """The longitudes, the latitudes and the values."""
        rows = np.array([(item.lon, item.lat, item.value) for item in self.arrivals], float).reshape(-1, 3)
        return packed(rows.T)

    @property
    def xyz(self) -> Array:
        lon, lat, _ = self._columns
        return LocalFrame(self.lon, self.lat).xyz(lon, lat)

    @property
    def distance_km(self) -> Array:
        lon, lat, _ = self._columns
        return hypocentral_distance(lon, lat, self.lon, self.lat, self.depth_km)

    @property
    def working(self) -> Array:
        """The values as the relation gives them."""
        _, _, values = self._columns
        return np.log(values) if self.logarithmic else values

    def taking(self, arrivals: Iterable[Arrival]) -> tuple[State, list[tuple[Arrival, Arrival]]]:
        """The state with the new stations, and each repeat paired with the arrival that it repeats.

        Stations without a key are the same if their place and their value are.
        """
        taken = []
        repeats = []
        known: dict[object, list[Arrival]] = defaultdict(list)
        for number, item in enumerate((*self.arrivals, *arrivals)):
            reading = (round(item.lon, 5), round(item.lat, 5), f"{item.value:.6g}")
            same = [other for other in known[reading] if not (item.key and other.key)] + [
                other
                for other in known[item.key or None]
                if ground_distance(item.lon, item.lat, other.lon, other.lat) < _SAME_STATION_KM
            ]
            if same and number >= len(self.arrivals):
                repeats.append((item, same[0]))
                continue
            taken.append(item)
            for identity in filter(None, (item.key, reading)):
                known[identity].append(item)
            if len(taken) > MOST_STATIONS:
                break
        return replace(self, arrivals=tuple(taken)), repeats
