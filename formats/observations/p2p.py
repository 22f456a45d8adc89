"""JMA's reports as P2P地震情報 relays them: JSON with code 551, one report or a list. Stations have only names."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime, timezone
from math import nan
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.japan.clock import JST
from ...core.jma import tsunami
from ...core.origin import Origin
from ...core.scale import NOT_RECEIVED
from ..files import Skip
from ..tree import nodes, number_at, text_at
from . import reports
from .event import Observation, UnreadRow
from .station_names import city_of

_CLASSES = {
    "10": "1", "20": "2", "30": "3", "40": "4", "45": "5-", "46": NOT_RECEIVED, "50": "5+", "55": "6-", "60": "6+",
    "70": "7",
}  # fmt: skip
#: JMA's comment that each value stands for. "Unknown" stands for none.
_TSUNAMI_CODES = {
    "None": tsunami.NO_CONCERN,
    "Checking": tsunami.UNDER_STUDY,
    "NonEffective": tsunami.SLIGHT_CHANGE,
    "Watch": tsunami.WARNING,
    "Warning": tsunami.WARNING,
    "MajorWarning": tsunami.WARNING,
}
_KINDS = {
    "DetailScale": reports.STATIONS,
    "ScalePrompt": reports.REGIONS,
    "ScaleAndDestination": reports.REGIONS,
    "Destination": reports.HYPOCENTRE,
    "Foreign": reports.DISTANT,
}


def is_p2p(tree: Any) -> bool:
    return any(text_at(item, "code") == "551" for item in nodes(tree))


def read_p2p(tree: Any, source: str, skip: Skip) -> Iterator[reports.IssuedReport]:
    for item in nodes(tree):
        if text_at(item, "code") == "551":
            try:
                yield _report(item, source)
            except FormatError as error:
                skip(source, str(error))


def _report(item: Any, source: str) -> reports.IssuedReport:
    issued = _time(text_at(item, "issue", "time"))
    observations = []
    unread = []
    for point in nodes(item, "points"):
        if text_at(point, "isArea") == "True":
            continue
        row = _station(point)
        if row.jma_class:
            observations.append(row)
        else:
            unread.append(UnreadRow(row, text_at(point, "scale")))
    kind = _KINDS.get(text_at(item, "issue", "type"), reports.OTHER)
    sent = issued.astimezone(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
    return reports.IssuedReport(kind, _origin(item, issued), observations, sent, source, unread=unread)


def _origin(item: Any, issued: datetime) -> Origin:
    time = _time(text_at(item, "earthquake", "time"))
    centre = nodes(item, "earthquake", "hypocenter")
    lon, lat, depth, magnitude = (number_at(centre, key) for key in ("longitude", "latitude", "depth", "magnitude"))
    is_located = abs(lon) <= 180 and abs(lat) <= 90
    has_magnitude = 0 < magnitude <= 10
    code = _TSUNAMI_CODES.get(text_at(item, "earthquake", "domesticTsunami"), "")
    return Origin(
        time.strftime("%Y%m%d%H%M%S"),
        time.isoformat(),
        lon if is_located else nan,
        lat if is_located else nan,
        depth if 0 <= depth <= 800 else nan,
        magnitude if has_magnitude else nan,
        "Mj" if has_magnitude else "",
        text_at(centre, "name"),
        provider=reports.P2P,
        issued=issued.isoformat(),
        tsunami_codes=code,
        tsunami_text=tsunami.COMMENTS[code].japanese if code else "",
    )


def _time(text: str) -> datetime:
    try:
        time = datetime.strptime(text[:19], "%Y/%m/%d %H:%M:%S").replace(tzinfo=JST)
        if time.year < 1900:
            raise ValueError(text)
    except ValueError as error:
        raise FormatError(tr("The report lacks its time. Its format may have changed.")) from error
    return time


def _station(point: Any) -> Observation:
    name = text_at(point, "addr")
    jma_class = _CLASSES.get(text_at(point, "scale"), "")
    return Observation(name, name, jma_class=jma_class, city=city_of(name), prefecture=text_at(point, "pref"))
