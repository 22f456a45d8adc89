"""Stations as a reader sees them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..origin import BY_JMA
from ..place_name import PlaceName

#: As observers: a station list of ShakeMap's, with the network's code after a slash, and a table of GEM's.
IN_SHAKEMAP = "ShakeMap"
IN_GEM = "GEM"


@dataclass(frozen=True, eq=False)
class StationMarks:
    """A station that was not placed has no position, and one whose municipality is not known an empty name for it.

    One that was not received has no value. Nor has a listed one whose silence was taken for a broken instrument.
    """

    lon: Array
    lat: Array
    values: Array
    is_not_received: Array
    #: In JMA's list and not in its report.
    is_silent: Array
    names: list[str]
    cities: list[PlaceName]
    #: Who says so: ``BY_JMA``, another agency, or nothing for the user's own.
    observers: list[str]
    #: The English for those of ``names`` that have one.
    in_english: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def none(cls) -> StationMarks:
        return cls(np.empty(0), np.empty(0), np.empty(0), np.empty(0, bool), np.empty(0, bool), [], [], [])

    def __len__(self) -> int:
        return len(self.values)

    @property
    def highest(self) -> float:
        return float(np.fmax.reduce(self.values, initial=np.nan))

    @cached_property
    def is_missing(self) -> Array:
        """Whether each station's silence was taken for a broken instrument. It is asked once for every place."""
        return self.is_silent & np.isnan(self.values)

    @property
    def is_by_jma(self) -> Array:
        return np.array([observer == BY_JMA for observer in self.observers], bool)

    @property
    def has_city(self) -> Array:
        return np.array([bool(city.name) for city in self.cities], bool)

    def are_stations(self, rows: list[int]) -> bool:
        """A report may give a municipality's class without a station, and that row has the municipality's name."""
        return all(self.names[row] != self.cities[row].name or np.isfinite(self.lon[row]) for row in rows)

    def take(self, is_kept: Array) -> StationMarks:
        rows = np.flatnonzero(is_kept).tolist()
        return StationMarks(
            self.lon[is_kept],
            self.lat[is_kept],
            self.values[is_kept],
            self.is_not_received[is_kept],
            self.is_silent[is_kept],
            [self.names[row] for row in rows],
            [self.cities[row] for row in rows],
            [self.observers[row] for row in rows],
            self.in_english,
        )

    def joined(self, other: StationMarks) -> StationMarks:
        return StationMarks(
            np.append(self.lon, other.lon),
            np.append(self.lat, other.lat),
            np.append(self.values, other.values),
            np.append(self.is_not_received, other.is_not_received),
            np.append(self.is_silent, other.is_silent),
            self.names + other.names,
            self.cities + other.cities,
            self.observers + other.observers,
            {**self.in_english, **other.in_english},
        )
