"""JMA's reports as P2P地震情報 relays them: JSON with code 551, one report or a list. Stations have only names."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import datetime, timedelta, timezone
from math import isnan, nan
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.origin import Origin
from ...core.scale import NOT_RECEIVED
from ..tree import nodes, number_at, text_at
from . import reports
from .event import Observation
from .jma_report import unknown_class

_CLASSES = dict(
    zip(["10", "20", "30", "40", "45", "46", "50", "55", "60", "70"], f"1 2 3 4 5- {NOT_RECEIVED} 5+ 6- 6+ 7".split())
)
_KINDS = {
    "DetailScale": reports.STATIONS,
    "ScalePrompt": reports.REGIONS,
    "ScaleAndDestination": reports.REGIONS,
    "Destination": reports.HYPOCENTRE,
    "Foreign": reports.DISTANT,
}
_JST = timezone(timedelta(hours=9))


def is_p2p(tree: Any) -> bool:
    return any(text_at(item, "code") == "551" for item in nodes(tree))


def read_p2p(tree: Any, source: str) -> Iterator[reports.IssuedReport]:
    for item in (item for item in nodes(tree) if text_at(item, "code") == "551"):
        time, issued = _time(text_at(item, "earthquake", "time")), _time(text_at(item, "issue", "time"))
        centre = nodes(item, "earthquake", "hypocenter")
        lon, lat, depth, magnitude = (number_at(centre, key) for key in ("longitude", "latitude", "depth", "magnitude"))
        lon, lat = (lon, lat) if abs(lon) <= 180 and abs(lat) <= 90 else (nan, nan)
        magnitude = magnitude if 0 < magnitude <= 10 else nan
        origin = Origin(
            time.strftime("%Y%m%d%H%M%S"),
            time.isoformat(),
            lon,
            lat,
            depth if 0 <= depth <= 800 else nan,
            magnitude,
            "" if isnan(magnitude) else "Mj",
            text_at(centre, "name"),
            provider="P2P",
            issued=issued.isoformat(),
        )
        points = [point for point in nodes(item, "points") if text_at(point, "isArea") != "True"]
        sent = issued.astimezone(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
        kind = _KINDS.get(text_at(item, "issue", "type"), reports.OTHER)
        yield reports.IssuedReport(kind, origin, [_station(point) for point in points], sent, source)


def _time(text: str) -> datetime:
    try:
        time = datetime.strptime(text[:19], "%Y/%m/%d %H:%M:%S").replace(tzinfo=_JST)
        if time.year < 1900:
            raise ValueError(text)
    except ValueError as error:
        raise FormatError(tr("The report lacks its time. Its format may have changed.")) from error
    return time


def _station(point: Any) -> Observation:
    name, scale = text_at(point, "addr"), text_at(point, "scale")
    if scale not in _CLASSES:
        raise unknown_class(name, scale)
    return Observation(name, name, jma_class=_CLASSES[scale], city=city_of(name), prefecture=text_at(point, "pref"))


def city_of(station: str) -> str:
    """A station's name starts with its municipality's.

    >>> [city_of(name) for name in ("志賀町香能", "十日町市松代", "新潟中央区美咲町", "市川市八幡")]
    ['志賀町', '十日町市', '新潟中央区', '市川市']
    """
    match = re.match(r".+?[市区町村][市区町村]?", station)
    return match[0] if match else station
