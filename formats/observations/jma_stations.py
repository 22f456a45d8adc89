"""JMA's lists of intensity stations: ``stations.json`` in both its shapes, and the bulletin's ``code_p.dat``."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ...core.scale import SILENT
from ..text import decode, plain
from ..tree import nodes, number_at, text_at
from .event import Observation

_LISTED = re.compile(
    r"^(\d{7})\t([^\t\n]*)\t *(\d{1,2})([0-5]\d)\t *(\d{1,3})([0-5]\d)(?=\t|\r?$)\t?(\d*)\t?(\d*)", re.M
)


class ListedStation(NamedTuple):
    """``opened`` and ``closed`` are digits from the year to the minute, with 9s for what is unknown, or empty."""

    station: Observation
    opened: str = ""
    closed: str = ""

    def is_in_service(self, minute: str) -> bool:
        opened, closed = (re.sub(r"^((?:\d\d)*?)(?:99)+$", r"\1", time[4:]) for time in (self.opened, self.closed))
        has_opened = self.opened.startswith("9999") or self.opened[:4] + opened <= minute
        # One that closed at an unknown time is not counted on.
        return has_opened and (not self.closed or (self.closed[:4] != "9999" and minute < self.closed[:4] + closed))


def is_code_list(head: str) -> bool:
    return bool(_LISTED.search(head))


def is_json_list(tree: Any) -> bool:
    return isinstance(tree, list) and bool(tree) and all(text_at(tree[0], key) for key in ("name", "lat", "lon"))


def read_code_list(content: bytes) -> list[ListedStation]:
    return [
        ListedStation(
            Observation(code, name.strip(), int(east) + int(east_minutes) / 60, int(north) + int(north_minutes) / 60),
            *service,
        )
        for code, name, north, north_minutes, east, east_minutes, *service in _LISTED.findall(decode(content))
    ]


def read_json_list(tree: Any) -> list[ListedStation]:
    return [
        ListedStation(
            Observation(
                text_at(item, "code") or text_at(item, "name"),
                text_at(item, "name"),
                number_at(item, "lon"),
                number_at(item, "lat"),
                city=text_at(item, "city", "name"),
                city_code=text_at(item, "city", "code"),
                prefecture=text_at(item, "pref", "name"),
            )
        )
        for item in nodes(tree)
    ]


def name_key(name: str) -> str:
    """Without the mark of a station that is not JMA's own, or that of a former site.

    >>> name_key("奥州市衣川区（旧２）＊"), name_key("龍ケ崎市役所") == name_key("龍ヶ崎市役所")
    ('奥州市衣川区', True)
    """
    return re.sub(r"\(旧\d*\)|[*\s]", "", plain(name)).replace("ヶ", "ケ")


class StationList:
    """The stations that were in service at one time, which is in ISO 8601 and Japan Standard Time."""

    def __init__(self, listed: list[ListedStation], time: str) -> None:
        minute = re.sub(r"\D", "", time)[:12]
        self._by_name: dict[str, Observation] = {}
        for item in listed:
            if item.station.is_placed and item.is_in_service(minute):
                self._by_name.setdefault(name_key(item.station.name), item.station)

    def completed(self, observation: Observation) -> Observation:
        """With the list's position if it has none, and the list's municipality if it has no code for its own."""
        listed = self._by_name.get(name_key(observation.name))
        if listed and not observation.is_placed:
            observation = observation._replace(lon=listed.lon, lat=listed.lat)
        if listed and listed.city_code and not observation.city_code:
            observation = observation._replace(city=listed.city, city_code=listed.city_code)
        return observation

    def silent(self, reported: list[Observation]) -> list[Observation]:
        """Those that are not among ``reported``, with class 0."""
        names = {name_key(item.name) for item in reported}
        return [item._replace(jma_class=SILENT) for key, item in self._by_name.items() if key not in names]
