"""Writing an earthquake as a report in each of its three forms, and a station list."""

from __future__ import annotations

import json
import re
from xml.sax.saxutils import escape

from .truth import (
    CLASSES,
    NO_CONCERN,
    NOT_RECEIVED,
    P2P_SCALES,
    P2P_TSUNAMIS,
    SLIGHT_CHANGE,
    UNDER_STUDY,
    WARNING,
    Report,
    Station,
    Town,
    plain_name,
)

_TSUNAMI_CODES = {WARNING: "0211", SLIGHT_CHANGE: "0212", NO_CONCERN: "0215", UNDER_STUDY: "0229"}
_EARLY_WARNING = "この地震について、緊急地震速報を発表しています。"


def encoded(tree: object) -> bytes:
    return json.dumps(tree, ensure_ascii=False).encode()


def as_json(report: Report) -> bytes:
    return encoded(_tree(report))


def as_xml(report: Report) -> bytes:
    return _element("Report", _tree(report)).encode()


def as_p2p(report: Report) -> bytes:
    scales = {name: scale for scale, name in P2P_SCALES.items()}
    tsunamis = {text: value for value, text in P2P_TSUNAMIS.items()}
    points = [
        {"pref": town.prefecture, "addr": item.name.rstrip("＊"), "isArea": False, "scale": scales[item.written_class]}
        for town in report.towns
        for item in town.stations
    ]
    centre = {
        "name": report.region,
        "longitude": report.lon,
        "latitude": report.lat,
        "depth": report.depth_km,
        "magnitude": report.magnitude or -1,
    }
    quake = {
        "time": _p2p_time(report.time),
        "hypocenter": centre,
        "domesticTsunami": tsunamis.get(report.tsunami, "Unknown"),
    }
    issue = {"time": _p2p_time(report.issued), "type": "DetailScale"}
    return encoded([{"code": 551, "issue": issue, "earthquake": quake, "points": points}])


def bare_list(listed: list[dict]) -> bytes:
    """A station list as JMA publishes it, without codes or municipalities."""
    return encoded(
        [
            {
                "name": plain_name(item["name"]),
                "lat": item["lat"],
                "lon": item["lon"],
                "pref": str(item["pref"]["code"]),
            }
            for item in listed
        ]
    )


def _p2p_time(time: str) -> str:
    return time.replace("-", "/").replace("T", " ") + ":00"


def _tree(report: Report) -> dict:
    by_prefecture: dict[str, list[dict]] = {}
    for town in report.towns:
        by_prefecture.setdefault(town.prefecture, []).append(_city(town))
    place = f"{report.lat:+.1f}{report.lon:+.1f}-{report.depth_km * 1000:.0f}/"
    body = {
        "Earthquake": {
            "OriginTime": f"{report.time}:00+09:00",
            "Hypocenter": {"Area": {"Name": report.region, "Coordinate": place}},
            "Magnitude": str(report.magnitude or "NaN"),
        },
        "Intensity": {
            "Observation": {"Pref": [{"Name": name, "Area": {"City": own}} for name, own in by_prefecture.items()]}
        },
    }
    if report.tsunami:
        comment = {"Text": f"{report.tsunami}\n{_EARLY_WARNING}", "Code": f"{_TSUNAMI_CODES[report.tsunami]} 0241"}
        body["Comments"] = {"ForecastComment": comment}
    return {
        "Control": {"Title": "震源・震度に関する情報", "Status": "訓練" if report.is_drill else "通常"},
        "Head": {
            "ReportDateTime": f"{report.issued}:00+09:00",
            "EventID": re.sub(r"\D", "", report.time) + "00",
            "InfoType": "発表",
            "Serial": report.serial,
        },
        "Body": body,
    }


def _city(town: Town) -> dict:
    city = {"Name": town.name, "Code": town.code, "IntensityStation": [_station(item) for item in town.stations]}
    if town.english:
        city["enName"] = town.english
    if town.observed is not None:
        city["MaxInt"] = CLASSES[town.observed]
    if town.not_received and (town.observed or 0) < CLASSES.index("5-"):
        city["Condition"] = NOT_RECEIVED
    return city


def _station(station: Station) -> dict:
    lon, lat = station.position
    return {
        "Name": station.name,
        "Code": station.code,
        "Int": station.written_class,
        "latlon": {"lat": lat, "lon": lon},
    }


def _element(name: str, value: object) -> str:
    """A telegram has no positions and no English."""
    if name in ("latlon", "enName"):
        return ""
    if isinstance(value, list):
        return "".join(_element(name, item) for item in value)
    inner = "".join(_element(*item) for item in value.items()) if isinstance(value, dict) else escape(value)
    return f"<{name}>{inner}</{name}>"
