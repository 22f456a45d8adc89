"""The table of places, from which every sentence is told.

Each figure is observed, not received or estimated, and stands in a ``Region`` that says what it covers.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from ..arrays import Array
from ..japan.focus import Focus
from ..measures import Measure
from ..origin import Origin
from ..place_name import PlaceName
from ..scale import JMA, NO_CLASS, IntensityScale
from .exposure import CountRange
from .footprint_shaking import ShakenShapes
from .inspection import Inspection
from .marks import StationMarks

#: The kinds that a population is counted in, as far as its table has them.
PEOPLE, HOUSEHOLDS, ELDERLY = range(3)
#: A station farther than this from the strongest shaking says little of it.
_NEAR_PEAK_KM = 30.0


class PlaceKind(Enum):
    MUNICIPALITY = "municipality"
    #: Any other zone, or a province of the world map.
    AREA = "area"
    #: A station that stands for itself, since no place is known to hold it.
    STATION = "station"


@dataclass(frozen=True, eq=False)
class Tally:
    """People or facilities: whole numbers in each class that the map shows, and the expected ones with their ranges."""

    on_map: Array
    ranges: CountRange
    #: Where the population data leave out part of the place: the class that is warned of if that part shook so hard,
    #: and otherwise the lowest that is counted.
    partial_up_to: int = NO_CLASS
    scale: IntensityScale = JMA

    @property
    def is_partial(self) -> bool:
        """Whether the number that the finding gives is too low."""
        return self.partial_up_to >= self.scale.warned_from.index

    def lacks(self, least_class: int) -> bool:
        """Whether the number at a class or above may be too low."""
        return self.is_partial or least_class <= self.partial_up_to

    @property
    def total(self) -> int:
        return int(self.on_map.sum())


@dataclass(frozen=True, eq=False)
class Place:
    """One row of the table."""

    name: PlaceName
    kind: PlaceKind
    lon: float = math.nan
    lat: float = math.nan
    #: Observed: the highest value, and how many stations there are, with the silent ones and those not received.
    observed: float = math.nan
    stations: int = 0
    has_reported: bool = False
    #: Not received: how many stations, and the map's highest value at one of them.
    not_received: int = 0
    at_not_received: float = math.nan
    #: Estimated: the map's range, and its shares of the area by class.
    low: float = math.nan
    high: float = math.nan
    shares: Array = field(default_factory=lambda: np.empty(0))
    people: Tally | None = None
    facilities: Tally | None = None
    scale: IntensityScale = JMA

    @property
    def observed_class(self) -> int:
        return self.scale.class_of(self.observed)

    @property
    def highest(self) -> float:
        """Observed or estimated."""
        return float(np.fmax(self.observed, self.high))

    @property
    def highest_class(self) -> int:
        """Observed or estimated."""
        return max(self.scale.class_of(self.highest), self.scale.warned_from.index if self.not_received else NO_CLASS)

    @property
    def rank_class(self) -> int:
        """What it is ranked by: a municipality's own observation, and the estimate for whatever was not observed."""
        is_all_known = self.not_received == 0 or math.isfinite(self.at_not_received)
        has_own_class = self.kind is PlaceKind.MUNICIPALITY and self.has_reported and is_all_known
        own = self.observed_class if has_own_class else self.highest_class
        return max(
            own,
            self.scale.class_of(self.at_not_received),
            self.scale.warned_from.index if self.not_received else NO_CLASS,
        )


@dataclass(frozen=True, eq=False)
class Region:
    """What is known of one area: the whole earthquake, the part of it that was mapped, or the reader's town."""

    marks: StationMarks
    #: The places in whose name observations are told, whatever the zones: as a rule, the report's municipalities.
    reporting: list[Place] = field(default_factory=list)
    #: The rows of its table. Both lists have the worst hit first.
    places: list[Place] = field(default_factory=list)
    low: float = math.nan
    high: float = math.nan
    people: Tally | None = None
    facilities: Tally | None = None
    #: The highest class among stations that have no position, and may or may not lie in it.
    doubtful_class: int = NO_CLASS


@dataclass(frozen=True, eq=False)
class FacilityTable:
    """The user's facilities, in their own order. One without a position has NaN for every number."""

    names: list[str]
    lon: Array
    lat: Array
    estimate: Array
    stddev: Array
    #: For intensity, each one's chance of each counted class or above.
    chances: Array | None
    #: The rows that have no estimate because they are too far from the observations.
    too_far: tuple[int, ...] = ()
    #: None where nothing gives a threshold.
    inspection: Inspection | None = None
    #: For a whole list of lines or areas. Each is then placed and estimated at its worst spot, and its chances are
    #: those of any part of it.
    shapes: ShakenShapes | None = None

    @property
    def order(self) -> Array:
        """The rows that have an estimate, the highest first."""
        rows = np.flatnonzero(np.isfinite(self.estimate))
        return rows[np.argsort(-self.estimate[rows], kind="stable")]

    def take(self, rows: Array) -> FacilityTable:
        chances = None if self.chances is None else self.chances[rows]
        names = [self.names[row] for row in rows]
        numbers = self.lon[rows], self.lat[rows], self.estimate[rows], self.stddev[rows]
        inspection = self.inspection.take(rows) if self.inspection else None
        return FacilityTable(names, *numbers, chances, inspection=inspection)


@dataclass(frozen=True, eq=False)
class Town:
    """The place that the reader answers for."""

    focus: Focus
    region: Region
    facilities: FacilityTable | None
    #: Every zone of its map, in the layer's order.
    layer_rows: list[Place]
    #: How far the nearest station is, of any kind.
    nearest_station_km: float
    #: Whether distant islands of it are off its map.
    is_cut: bool = False
    #: The user's districts of it, the worst hit first.
    districts: list[Place] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Impact:
    """What a sheet or a report says of one map."""

    origin: Origin
    measure: Measure
    quantity: str
    #: Every station, on the map or not. It holds no estimates.
    earthquake: Region
    #: The area of the map, with the stations in it.
    mapped: Region
    #: Whether the user chose that area, so that its figures are not the whole earthquake's.
    is_own_area: bool = False
    #: The places of stations that reported and are known to lie outside it.
    elsewhere: list[Place] = field(default_factory=list)
    #: Every zone in its layer's order, or without zones every place that has a station.
    layer_rows: list[Place] = field(default_factory=list)
    facilities: FacilityTable | None = None
    town: Town | None = None
    #: How far the nearest station is from where the map is highest.
    peak_gap_km: float = math.nan
    scale: IntensityScale = JMA

    @classmethod
    def of_estimate(cls, origin: Origin, measure: Measure, high: float) -> Impact:
        """Of a map that has no stations and no places."""
        nothing = StationMarks.none()
        return cls(origin, measure, measure.label, Region(nothing), Region(nothing, high=high))

    @property
    def is_peak_unobserved(self) -> bool:
        """Whether the map's strongest shaking is far from every station, and clearly above what they observed."""
        highest = self.mapped.marks.highest
        # JMA has a station wherever people live, so what it observed stays the headline.
        if not self.peak_gap_km > _NEAR_PEAK_KM or self.is_own_area or self.earthquake.marks.is_by_jma.any():
            return False
        if self.measure is Measure.INTENSITY:
            return self.mapped.high > highest + 0.5 and self.scale.class_of(self.mapped.high) in self.scale.counted
        return self.measure.logarithmic and self.mapped.high > 2 * highest

    @property
    def top_class(self) -> int:
        """The highest class that numbers are told of. One that nearby stations did not observe makes no headline."""
        marks = self.earthquake.marks
        if self.origin.is_scenario and (median := self.scale.class_of(self.mapped.high)) in self.scale.counted:
            # Its map is a median with a wide scatter, so many people are expected in the class above.
            return max(median, min(median + 1, self.scale.told_up_to.index))
        if self.is_peak_unobserved:
            return self.scale.class_of(self.mapped.high)
        if marks.is_not_received.any():
            return max(self.scale.class_of(marks.highest), self.scale.warned_from.index)
        return self.scale.class_of(marks.highest if len(marks) else self.mapped.high)


def worst_first(places: list[Place], measure: Measure) -> list[Place]:
    """Without those that have neither a station nor an estimate."""
    peak = max((place.observed_class for place in places), default=NO_CLASS)

    def severity(place: Place) -> tuple[float, ...]:
        highest = float(np.fmax(place.highest, place.at_not_received))
        highest = highest if math.isfinite(highest) else -math.inf
        if measure is not Measure.INTENSITY:
            return (highest,)
        rank = place.rank_class
        observed = place.observed_class
        people = 0 if place.people is None else place.people.on_map[rank:].sum()
        return rank, observed == peak, place.not_received > 0, observed, people, highest

    return sorted(
        (place for place in places if place.stations or math.isfinite(place.high)), key=severity, reverse=True
    )
