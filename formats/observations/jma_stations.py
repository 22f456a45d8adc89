"""JMA's lists of intensity stations: ``stations.json`` in both its shapes, and the bulletin's ``code_p.dat``."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, NamedTuple

from ...core.japan import prefectures
from ...core.scale import SILENT
from ..text import decode, parse_numbers
from ..tree import text_at, texts_at
from .event import Observation
from .renamed import only_matches, renamed_stations
from .station_names import name_key

_LISTED = re.compile(
    r"^(\d{7})\t([^\t\n]*)\t *(\d{1,2})([0-5]\d)\t *(\d{1,3})([0-5]\d)(?=\t|\r?$)\t?(\d*)\t?(\d*)", re.M
)


class ListedStation(NamedTuple):
    """``opened`` and ``closed`` are digits from the year to the minute, with 9s for what is unknown, or empty."""

    station: Observation
    opened: str = ""
    closed: str = ""

    def is_in_service(self, minute: str) -> bool:
        """One that closed at an unknown time is not counted on."""
        if self.closed and (self.closed.startswith("9999") or minute >= _known_part(self.closed)):
            return False
        return not self.opened or self.opened.startswith("9999") or _known_part(self.opened) <= minute


@lru_cache(maxsize=2**12)
def _known_part(time: str) -> str:
    return time[:4] + re.sub(r"^((?:\d\d)*?)(?:99)+$", r"\1", time[4:])


def is_code_list(head: str) -> bool:
    return bool(_LISTED.search(head))


def is_json_list(tree: Any) -> bool:
    return isinstance(tree, list) and bool(tree) and all(text_at(tree[0], key) for key in ("name", "lat", "lon"))


def read_code_list(content: bytes) -> list[ListedStation]:
    listed = []
    for code, name, north, north_minutes, east, east_minutes, opened, closed in _LISTED.findall(decode(content)):
        lon = int(east) + int(east_minutes) / 60
        lat = int(north) + int(north_minutes) / 60
        listed.append(ListedStation(Observation(code, name.strip(), lon, lat, jma_class=SILENT), opened, closed))
    return listed


def read_json_list(tree: list[Any]) -> list[ListedStation]:
    names = texts_at(tree, "name")
    codes = [code or name for code, name in zip(texts_at(tree, "code"), names)]
    lons = parse_numbers(texts_at(tree, "lon")).tolist()
    lats = parse_numbers(texts_at(tree, "lat")).tolist()
    prefecture_names = [
        name or prefectures.BY_CODE.get(text_at(item, "pref").zfill(2), "")
        for name, item in zip(texts_at(tree, "pref", "name"), tree)
    ]
    places = zip(texts_at(tree, "city", "name"), texts_at(tree, "city", "code"), prefecture_names)
    return [
        ListedStation(Observation(*station, jma_class=SILENT, city=city, city_code=city_code, prefecture=prefecture))
        for station, (city, city_code, prefecture) in zip(zip(codes, names, lons, lats), places)
    ]


class StationList:
    """The stations that were in service at one time, which is in ISO 8601 and Japan Standard Time."""

    def __init__(self, listed: list[ListedStation], time: str) -> None:
        minute = re.sub(r"\D", "", time)[:12]
        self._by_name: dict[str, Observation] = {}
        #: The names of those from ``code_p.dat``, whose codes are not the reports'.
        self._dated: set[str] = set()
        for item in listed:
            key = name_key(item.station.name)
            if key not in self._by_name and item.station.is_placed and item.is_in_service(minute):
                self._by_name[key] = item.station
                if item.opened:
                    self._dated.add(key)

    def completed(self, reported: list[Observation]) -> list[Observation]:
        """The stations of a report, with the position and the names of places that they lack and the list has."""
        listed = [None if item.is_municipality else self._by_name.get(name_key(item.name)) for item in reported]
        lost = [item for item, own in zip(reported, listed) if not (own or item.is_placed or item.is_municipality)]
        renamed = self._renamed(lost, reported, listed) if lost else {}
        return [_filled(item, own or renamed.get(item)) for item, own in zip(reported, listed)]

    def _renamed(
        self, lost: list[Observation], reported: list[Observation], listed: list[Observation | None]
    ) -> dict[Observation, Observation]:
        names = {name_key(item.name) for item in reported}
        free = {key: item for key, item in self._by_name.items() if key not in names}
        by_code = {item.station: [item] for key, item in free.items() if key not in self._dated}
        same_code = only_matches({item: by_code.get(item.station, []) for item in lost})
        found = [(item, own) for item, own in zip(reported, listed) if own and name_key(own.name) in self._dated]
        dated = [item for key, item in free.items() if key in self._dated]
        return {**renamed_stations(lost, dated, found), **same_code}

    def silent(self, reported: list[Observation]) -> list[Observation]:
        """Those that are not among ``reported``, with class 0.

        None is in a municipality with a class that has no position, since it may be the station that observed that.
        """
        names = {name_key(item.name) for item in reported}
        renamed = {(item.lon, item.lat) for item in reported if name_key(item.name) not in self._by_name}
        unsure = [item for item in reported if item.city and not item.is_placed]
        unsure_names = tuple({name_key(item.city) for item in unsure})
        unsure_codes = {item.city_code for item in unsure if item.city_code}
        return [
            item if item.jma_class == SILENT else item._replace(jma_class=SILENT)
            for key, item in self._by_name.items()
            if key not in names
            and (item.lon, item.lat) not in renamed
            and not key.startswith(unsure_names)
            and item.city_code not in unsure_codes
        ]


def _filled(reported: Observation, listed: Observation | None) -> Observation:
    if listed is None:
        return reported
    if not reported.is_placed:
        reported = reported._replace(lon=listed.lon, lat=listed.lat)
    if listed.city and not reported.city_code:
        reported = reported._replace(city=listed.city, city_code=listed.city_code)
    if listed.prefecture and not reported.prefecture:
        reported = reported._replace(prefecture=listed.prefecture)
    return reported
