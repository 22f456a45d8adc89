"""JMA's earthquake reports: the XML telegram, and the JSON of its web site, which has the same tree."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import isnan, nan
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.origin import DRILL, OVER_8, TEST, Origin
from ...core.scale import CLASS_NAMES, NOT_RECEIVED
from ..text import plain
from ..tree import nodes, number_at, text_at
from . import reports
from .event import Observation

_KINDS = {
    "震源・震度に関する情報": reports.STATIONS,
    "震度速報": reports.REGIONS,
    "震源に関する情報": reports.HYPOCENTRE,
    "顕著な地震の震源要素更新のお知らせ": reports.REVISION,
}
_FLAGS = {"通常": "", "訓練": DRILL, "試験": TEST}
_ISO_6709 = re.compile(r"([+-])(\d\d)(\d\d)?(\.\d+)?([+-])(\d{3})(\d\d)?(\.\d+)?([+-]\d{1,7})?/?", re.ASCII)


def is_report(tree: Any) -> bool:
    return isinstance(tree, dict) and bool(nodes(tree.get("Report", tree), "Control", "Title"))


def read_report(tree: dict[str, Any], source: str) -> reports.IssuedReport:
    tree = tree.get("Report", tree)
    head, status = nodes(tree, "Head"), text_at(tree, "Control", "Status")
    kind = (
        reports.DISTANT
        if "遠地" in text_at(head, "Title")
        else _KINDS.get(text_at(tree, "Control", "Title"), reports.OTHER)
    )
    if status not in _FLAGS or (kind != reports.OTHER and not text_at(head, "EventID")):
        raise FormatError(tr("The report lacks its event id or its status. Its format may have changed."))
    quake = nodes(tree, "Body", "Earthquake")
    area, magnitude = nodes(quake, "Hypocenter", "Area"), number_at(quake, "Magnitude")
    magnitude = magnitude if 0 < magnitude <= 10 else nan
    is_great = "8を超える" in plain(text_at(quake, "Magnitude", "description") + text_at(quake, "Magnitude"))
    origin = Origin(
        text_at(head, "EventID"),
        text_at(quake, "OriginTime") or text_at(quake, "ArrivalTime"),
        *_hypocentre([text_at(item) for name in ("Coordinate", "Coordinate_WGS") for item in nodes(area, name)]),
        magnitude,
        OVER_8 * is_great if isnan(magnitude) else "Mw" if text_at(quake, "Magnitude", "type") == "Mw" else "Mj",
        text_at(area, "Name"),
        _FLAGS[status],
        text_at(area, "enName"),
        "JMA",
        text_at(head, "Serial"),
        text_at(head, "ReportDateTime"),
    )
    stations = list(_stations(nodes(tree, "Body", "Intensity", "Observation", "Pref")))
    is_cancelled = text_at(head, "InfoType") == "取消"
    return reports.IssuedReport(kind, origin, stations, text_at(tree, "Control", "DateTime"), source, is_cancelled)


def _hypocentre(coordinates: list[str]) -> tuple[float, float, float]:
    """Longitude, latitude and depth from the most exact of some ISO 6709 points, in degrees or degrees and minutes."""
    match = _ISO_6709.fullmatch(max(coordinates, key=len, default=""))
    if not match:
        return nan, nan, nan
    lat, lon = (
        float(f"{sign}1") * (int(whole) + float(minutes + part) / 60 if minutes else float(whole + part))
        for sign, whole, minutes, part in (match.groups("")[:4], match.groups("")[4:8])
    )
    depth_km = abs(int(match[9])) / 1000 if match[9] else nan
    return (lon, lat, depth_km if depth_km <= 800 else nan) if abs(lon) <= 180 and abs(lat) <= 90 else (nan, nan, nan)


def _stations(prefectures: list[Any]) -> Iterator[Observation]:
    for prefecture in prefectures:
        for city in nodes(prefecture, "Area", "City"):
            for station in nodes(city, "IntensityStation"):
                name, written = text_at(station, "Name"), plain(text_at(station, "Int"))
                jma_class = NOT_RECEIVED if "未入電" in written or written == "!5-" else written
                if jma_class not in (*CLASS_NAMES, NOT_RECEIVED):
                    raise unknown_class(name, written)
                yield Observation(
                    text_at(station, "Code") or name,
                    name,
                    number_at(station, "latlon", "lon"),
                    number_at(station, "latlon", "lat"),
                    jma_class=jma_class,
                    city=text_at(city, "Name"),
                    city_code=text_at(city, "Code"),
                    prefecture=text_at(prefecture, "Name"),
                    city_en=text_at(city, "enName"),
                    prefecture_en=text_at(prefecture, "enName"),
                )


def unknown_class(station: str, written: str) -> FormatError:
    message = tr(
        'The class of {station} is "{value}", which is not known. The format may have changed.',
        station=station,
        value=written[:30],
    )
    return FormatError(message)
