"""JMA's earthquake reports: the XML telegram, and the JSON of its web site, which has the same tree."""

from __future__ import annotations

import re
from math import nan
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.jma.tsunami import is_about_the_sea, sentences_of
from ...core.origin import DRILL, OVER_8, TEST, Origin
from ...core.scale import JMA, NOT_RECEIVED
from ..text import plain
from ..tree import nodes, number_at, text_at
from . import reports
from .event import Observation, UnreadRow

_KINDS = {
    "震源・震度に関する情報": reports.STATIONS,
    "震度速報": reports.REGIONS,
    "震源に関する情報": reports.HYPOCENTRE,
    "顕著な地震の震源要素更新のお知らせ": reports.REVISION,
}
_FLAGS = {"通常": "", "訓練": DRILL, "試験": TEST}
#: The comments on early warnings, corrections and the marks of stations.
_OTHER_CODE = re.compile(r"02[456]\d")
_OTHER_SUBJECT = re.compile(r"(?i)緊急地震速報|震度|震源要素|＊印|early warning|intensity|hypocent|\* mark")
_ISO_6709 = re.compile(r"([+-])(\d\d)(\d\d)?(\.\d+)?([+-])(\d{3})(\d\d)?(\.\d+)?([+-]\d{1,7})?/?", re.ASCII)


def is_report(tree: Any) -> bool:
    return isinstance(tree, dict) and bool(nodes(tree.get("Report", tree), "Control", "Title"))


def read_report(tree: dict[str, Any], source: str) -> reports.IssuedReport:
    tree = tree.get("Report", tree)
    kind = _KINDS.get(text_at(tree, "Control", "Title"), reports.OTHER)
    if "遠地" in text_at(tree, "Head", "Title"):
        kind = reports.DISTANT
    lacks_id = kind != reports.OTHER and not text_at(tree, "Head", "EventID")
    if lacks_id or text_at(tree, "Control", "Status") not in _FLAGS:
        raise FormatError(tr("The report lacks its event id or its status. Its format may have changed."))
    observations: list[Observation] = []
    unread: list[UnreadRow] = []
    for prefecture in nodes(tree, "Body", "Intensity", "Observation", "Pref"):
        for city in nodes(prefecture, "Area", "City"):
            observations += _city_rows(city, prefecture, unread)
    return reports.IssuedReport(
        kind,
        _origin(tree),
        _without_needless_cities(observations),
        text_at(tree, "Control", "DateTime"),
        source,
        is_cancelled=text_at(tree, "Head", "InfoType") == "取消",
        unread=unread,
    )


def _without_needless_cities(rows: list[Observation]) -> list[Observation]:
    """A municipality may be listed twice, with the station of its class in the other entry."""
    shown = {(row.prefecture, row.city, row.jma_class) for row in rows if not row.is_municipality}
    return [row for row in rows if not row.is_municipality or (row.prefecture, row.city, row.jma_class) not in shown]


def _origin(tree: dict[str, Any]) -> Origin:
    quake = nodes(tree, "Body", "Earthquake")
    area = nodes(quake, "Hypocenter", "Area")
    points = [text_at(item) for name in ("Coordinate", "Coordinate_WGS") for item in nodes(area, name)]
    comments = nodes(tree, "Body", "Comments", "ForecastComment")
    codes = [code for comment in comments for item in nodes(comment, "Code") for code in text_at(item).split()]
    return Origin(
        text_at(tree, "Head", "EventID"),
        text_at(quake, "OriginTime") or text_at(quake, "ArrivalTime"),
        *_hypocentre(points),
        *_magnitude(quake),
        region=text_at(area, "Name"),
        flag=_FLAGS[text_at(tree, "Control", "Status")],
        region_en=text_at(area, "enName"),
        provider="JMA",
        serial=text_at(tree, "Head", "Serial"),
        issued=text_at(tree, "Head", "ReportDateTime"),
        tsunami_codes=" ".join(code for code in codes if not _OTHER_CODE.fullmatch(code)),
        tsunami_text="".join(_tsunami_sentences(comments, "Text")),
        tsunami_text_en=" ".join(_tsunami_sentences(comments, "enText")),
    )


def _tsunami_sentences(comments: list[Any], name: str) -> list[str]:
    """All but the sentences that are known to be about something else."""
    sentences = [sentence for comment in comments for sentence in sentences_of(text_at(comment, name))]
    return [text for text in sentences if is_about_the_sea(text) or not _OTHER_SUBJECT.search(text)]


def _magnitude(quake: list[Any]) -> tuple[float, str]:
    """The magnitude and its type."""
    magnitude = number_at(quake, "Magnitude")
    if 0 < magnitude <= 10:
        return magnitude, "Mw" if text_at(quake, "Magnitude", "type") == "Mw" else "Mj"
    is_great = "8を超える" in plain(text_at(quake, "Magnitude", "description") + text_at(quake, "Magnitude"))
    return nan, OVER_8 if is_great else ""


def _hypocentre(coordinates: list[str]) -> tuple[float, float, float]:
    """Longitude, latitude and depth from the most exact of some ISO 6709 points, in degrees or degrees and minutes."""
    match = _ISO_6709.fullmatch(max(coordinates, key=len, default=""))
    if not match:
        return nan, nan, nan
    lat = _degrees(*match.groups("")[:4])
    lon = _degrees(*match.groups("")[4:8])
    if abs(lon) > 180 or abs(lat) > 90:
        return nan, nan, nan
    depth_km = abs(int(match[9])) / 1000 if match[9] else nan
    return lon, lat, depth_km if depth_km <= 800 else nan


def _degrees(sign: str, whole: str, minutes: str, decimals: str) -> float:
    size = int(whole) + float(minutes + decimals) / 60 if minutes else float(whole + decimals)
    return -size if sign == "-" else size


def _city_rows(city: Any, prefecture: Any, unread: list[UnreadRow]) -> list[Observation]:
    """A municipality's stations, and a row for whatever it is said to have that none of them shows."""
    place = Observation(
        "",
        text_at(city, "Name"),
        city=text_at(city, "Name"),
        city_code=text_at(city, "Code"),
        prefecture=text_at(prefecture, "Name"),
        city_en=text_at(city, "enName"),
        prefecture_en=text_at(prefecture, "enName"),
    )
    rows = []
    for station in nodes(city, "IntensityStation"):
        row = _station(station, place)
        if row.jma_class:
            rows.append(row)
        else:
            unread.append(UnreadRow(row, text_at(station, "Int")))
    highest = place._replace(jma_class=_class(text_at(city, "MaxInt")))
    received = [row.class_rank for row in rows if row.jma_class != NOT_RECEIVED]
    if place.city and highest.jma_class in JMA.names and highest.class_rank > max(received, default=0):
        rows.append(highest)
    is_awaited = NOT_RECEIVED in (highest.jma_class, _class(text_at(city, "Condition")))
    if place.city and is_awaited and all(row.jma_class != NOT_RECEIVED for row in rows):
        rows.append(place._replace(jma_class=NOT_RECEIVED))
    return rows


def _station(station: Any, place: Observation) -> Observation:
    name = text_at(station, "Name")
    return Observation(
        text_at(station, "Code") or name,
        name,
        number_at(station, "latlon", "lon"),
        number_at(station, "latlon", "lat"),
        jma_class=_class(text_at(station, "Int")),
        city=place.city,
        city_code=place.city_code,
        prefecture=place.prefecture,
        city_en=place.city_en,
        prefecture_en=place.prefecture_en,
        name_en=text_at(station, "enName"),
    )


def _class(written: str) -> str:
    """Empty if it is not known."""
    text = plain(written)
    if "未入電" in text or text in ("!5-", "5@"):
        return NOT_RECEIVED
    text = text.replace("弱", "-").replace("強", "+")
    return text if text in JMA.names else ""
