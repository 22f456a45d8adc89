"""Stations gathered into the places in whose name their observations are told."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..place_name import PlaceName
from ..scale import IntensityScale
from .marks import StationMarks
from .matching import NO_ZONE, municipal_code, name_keys
from .table import Place, PlaceKind

#: What tells one place from another.
_Key = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class LabelledZones:
    """Zones on a grid. A zone is given by its index in ``places``, and none by ``NO_ZONE``."""

    places: list[PlaceName]
    kind: PlaceKind
    #: A point inside each, and the flat index of its cell, or −1.
    lon: Array
    lat: Array
    centre_cells: Array
    #: By row and column.
    of_cells: Array
    of_stations: Array


def with_stations(place: Place, marks: StationMarks, rows: Array, estimates: Array) -> Place:
    """The place with what these stations observed, standing at the strongest. ``estimates`` are the map's at each."""
    rows = rows[~marks.is_missing[rows]]
    if len(rows) == 0:
        return place
    order = rows[np.argsort(-marks.values[rows], kind="stable")]  # NaN comes last.
    not_received = rows[marks.is_not_received[rows]]
    place = replace(
        place,
        observed=float(marks.values[order[0]]),
        stations=len(rows),
        has_reported=bool((~marks.is_silent[rows] & ~marks.is_not_received[rows]).any()),
        not_received=len(not_received),
        at_not_received=float(np.fmax.reduce(estimates[not_received], initial=np.nan)),
    )
    placed = order[np.isfinite(marks.lon[order])]
    if len(placed):
        place = replace(place, lon=float(marks.lon[placed[0]]), lat=float(marks.lat[placed[0]]))
    return place


def is_same_place(zone: PlaceName, city: PlaceName) -> bool:
    code = municipal_code(city)
    return bool(city.name) and (
        (bool(code) and code == municipal_code(zone)) or bool(name_keys(zone) & name_keys(city))
    )


def completed_name(zone: PlaceName, city: PlaceName) -> PlaceName:
    """A zone's name, with the English names and the prefecture that a report gives the same municipality."""
    return replace(
        zone,
        prefecture=zone.prefecture or city.prefecture,
        name_en=city.name_en or zone.name_en,
        prefecture_en=city.prefecture_en or zone.prefecture_en,
    )


@dataclass(frozen=True, eq=False)
class Reporters:
    """Places that have stations: ``of_stations`` gives each station's index in ``places``."""

    places: list[Place]
    of_stations: Array

    def among(self, marks: StationMarks, is_kept: Array, estimates: Array) -> list[Place]:
        """Each place with those of its stations that are kept, if it has any."""
        groups = grouped(np.where(is_kept, self.of_stations, -1))
        return [with_stations(self.places[number], marks, rows, estimates) for number, rows in groups.items()]


def grouped(labels: Array) -> dict[int, Array]:
    """The rows of each label from 0 up."""
    order = np.argsort(labels, kind="stable")
    found, starts = np.unique(labels[order], return_index=True)
    return {label: rows for label, rows in zip(found.tolist(), np.split(order, starts[1:])) if label >= 0}


def reporters(
    marks: StationMarks, zones: LabelledZones | None, provinces: LabelledZones | None, scale: IntensityScale
) -> Reporters:
    """A station speaks for the municipality that it names, or else for its zone, its province or itself."""
    places: dict[_Key, Place] = {}
    keys: list[_Key | None] = [None] * len(marks)
    city_of_zone: dict[int, _Key] = {}
    for row, city in enumerate(marks.cities):
        if city.name:
            key = keys[row] = ("city", city.prefecture or city.code, city.name)
            if key not in places:
                places[key] = Place(city, PlaceKind.MUNICIPALITY)
                if zones and (zone := _zone_of_city(zones, row, city)) != NO_ZONE:
                    city_of_zone[zone] = key
                    name = completed_name(zones.places[zone], city)
                    places[key] = Place(name, PlaceKind.MUNICIPALITY, float(zones.lon[zone]), float(zones.lat[zone]))
    for row, city in enumerate(marks.cities):
        if not city.name and zones and zones.of_stations[row] in city_of_zone:
            keys[row] = city_of_zone[zones.of_stations[row]]
        elif not city.name:
            own_key, place = _place_of_nameless(marks, row, zones, provinces)
            keys[row] = own_key
            places.setdefault(own_key, place)
    numbers = {key: number for number, key in enumerate(places)}
    no_shares = np.full(len(scale), np.nan)
    on_scale = [replace(place, shares=no_shares, scale=scale) for place in places.values()]
    return Reporters(on_scale, np.array([numbers[key] for key in keys if key], int))


def _place_of_nameless(
    marks: StationMarks, row: int, zones: LabelledZones | None, provinces: LabelledZones | None
) -> tuple[_Key, Place]:
    for level, areas in (("zone", zones), ("province", provinces)):
        if areas and (number := areas.of_stations[row]) != NO_ZONE:
            return (level, str(number)), Place(areas.places[number], areas.kind)
    if marks.is_silent[row]:  # Thousands of them may have no place, and nothing is told of each.
        return ("silent",), Place(PlaceName(""), PlaceKind.STATION)
    name = PlaceName(marks.names[row], marks.cities[row].prefecture, name_en=marks.in_english.get(marks.names[row], ""))
    return ("station", str(row)), Place(name, PlaceKind.STATION)


def _zone_of_city(zones: LabelledZones, row: int, city: PlaceName) -> int:
    """The zone that is this very municipality. JMA splits two cities, and their parts keep JMA's names."""
    zone = int(zones.of_stations[row])
    if zone == NO_ZONE or zones.kind is not PlaceKind.MUNICIPALITY or not is_same_place(zones.places[zone], city):
        return NO_ZONE
    is_part = len(city.code) == 7 and not city.code.endswith("00") and city.code != zones.places[zone].code
    return NO_ZONE if is_part else zone
