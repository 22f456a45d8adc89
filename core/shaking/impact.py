"""What a map means for municipalities and people."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..arrays import Array
from ..measures import Measure
from ..origin import Origin
from ..place_name import PlaceName
from ..scale import CLASS_NAMES, LOWER_5, RAW_CLASS_EDGES, class_index

NO_CLASS = -1
_CLASSES = len(CLASS_NAMES)
#: About where class 4 begins, in each measure's unit.
_STRONG = {Measure.INTENSITY: 3.495, Measure.PGA: 40.0, Measure.PGV: 4.0, Measure.SI: 4.0}
_FEWEST_STRONG = 8


@dataclass(frozen=True, eq=False)
class StationMarks:
    """Stations as a reader sees them. One that is not received has no value; one that was not placed, no position."""

    lon: Array
    lat: Array
    values: Array
    is_not_received: Array
    cities: list[PlaceName]

    @classmethod
    def none(cls) -> StationMarks:
        return cls(np.empty(0), np.empty(0), np.empty(0), np.empty(0, bool), [])

    @property
    def highest(self) -> float:
        return float(np.fmax.reduce(self.values, initial=np.nan))


@dataclass(frozen=True, eq=False)
class ZoneImpact:
    """One municipality. ``low`` and ``high`` are the map's; ``shares`` of its area and ``people`` are by class."""

    place: PlaceName
    lon: float = math.nan
    lat: float = math.nan
    observed: float = math.nan
    stations: int = 0
    not_received: int = 0
    low: float = math.nan
    high: float = math.nan
    shares: Array = field(default_factory=lambda: np.full(_CLASSES, np.nan))
    people: Array = None

    @property
    def highest(self) -> float:
        """Observed or estimated."""
        return float(np.fmax(self.observed, self.high))

    @property
    def highest_class(self) -> int:
        return max(class_or_none(self.highest), LOWER_5 if self.not_received else NO_CLASS)

    def with_stations(self, marks: StationMarks, rows: Array) -> ZoneImpact:
        """It is placed at the strongest of them, and takes the English names that they have."""
        if len(rows) == 0:
            return self
        order = rows[np.argsort(-np.nan_to_num(marks.values[rows], nan=-np.inf), kind="stable")]
        city, placed = marks.cities[order[0]], order[np.isfinite(marks.lon[order])]
        place = self.place
        if same_municipality(city.code, place.code):
            place = replace(city, name=place.name, code=place.code, prefecture=place.prefecture or city.prefecture)
        position = {"lon": marks.lon[placed[0]], "lat": marks.lat[placed[0]]} if len(placed) else {}
        unheard = int(marks.is_not_received[rows].sum())
        return replace(
            self, place=place, observed=marks.values[order[0]], stations=len(rows), not_received=unheard, **position
        )


@dataclass(frozen=True, eq=False)
class Impact:
    """What a sheet or a report says of one map. ``people`` is by class, and ``zones`` has the worst hit first."""

    origin: Origin
    measure: Measure
    quantity: str
    map_max: float
    marks: StationMarks
    zones: list[ZoneImpact]
    people: Array = None
    is_population_partial: bool = False
    in_layer_order: list[ZoneImpact] = field(default_factory=list)


def class_or_none(intensity: float) -> int:
    return int(class_index(intensity)) if math.isfinite(intensity) else NO_CLASS


def same_municipality(first: str, second: str) -> bool:
    """JMA's codes are the five digits of the national ones and two more."""
    return len(first) >= 5 and first[:5] == second[:5]


def municipalities(marks: StationMarks) -> list[ZoneImpact]:
    """Those that the stations name."""
    rows: dict[tuple[str, str], list[int]] = {}
    for row, city in enumerate(marks.cities):
        if city.name:
            rows.setdefault((city.prefecture, city.name), []).append(row)
    return [ZoneImpact(marks.cities[own[0]]).with_stations(marks, np.array(own)) for own in rows.values()]


def worst_first(zones: list[ZoneImpact], measure: Measure) -> list[ZoneImpact]:
    """By class, then by observed class, then by the people who felt it, and without those that have no value."""

    def severity(zone: ZoneImpact) -> tuple[float, ...]:
        highest = float(np.nan_to_num(zone.highest, nan=-99))
        if measure is not Measure.INTENSITY:
            return (highest,)
        people = 0.0 if zone.people is None else zone.people[zone.highest_class]
        return zone.highest_class, class_or_none(zone.observed), people, highest

    return sorted((zone for zone in zones if zone.stations or math.isfinite(zone.high)), key=severity, reverse=True)


def by_zone_and_class(zone: Array, intensity: Array, weights: Array, zones: int) -> Array:
    """Sums of weights, zones × classes. A zone of −1 counts in a last row."""
    keys = np.where(zone < 0, zones, zone) * _CLASSES + class_index(intensity)
    return np.bincount(keys, weights, (zones + 1) * _CLASSES).reshape(-1, _CLASSES)


def whole_people(counts: Array) -> Array:
    """Whole numbers with the same total: the largest remainders are rounded up.

    >>> whole_people(np.array([0.6, 0.7, 1.7])).tolist()
    [0, 1, 2]
    """
    whole = np.floor(counts + 1e-9).astype(int)
    order = np.argsort(-(counts - whole).round(9), axis=None, kind="stable")
    whole.flat[order[: round(counts.sum()) - whole.sum()]] += 1
    return whole


def rounded_people(count: float) -> int:
    """Two digits, and whole hundreds: the edge of a class is uncertain by kilometres, so more would be false."""
    return int(round(count, -max(2, len(str(int(count))) - 2)))


def is_where_it_matters(values: Array, measure: Measure) -> Array:
    """The stations of class 4 and up or, if those are few, of the top classes."""
    eighth = np.sort(values)[-min(_FEWEST_STRONG, len(values))]
    if measure is Measure.INTENSITY:
        return class_index(values) >= min(
            4,
            max(int(class_index(eighth)), 1),
            max(int(class_index(values.max())) - 1, 1),
            int(class_index(values.max())),
        )
    return values >= min(_STRONG.get(measure, -math.inf), eighth)


def share_uncovered(intensity: Array, rows: Array, columns: Array) -> float:
    """The share of a map's strongly shaken cells that lie beyond the box of the inhabited ones."""
    down, across = np.nonzero(intensity >= min(RAW_CLASS_EDGES[LOWER_5 - 1], np.nanmax(intensity) - 0.5))
    return float(
        np.mean((down < rows.min()) | (down > rows.max()) | (across < columns.min()) | (across > columns.max()))
    )
