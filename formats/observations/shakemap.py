"""USGS ShakeMap's stationlist.json, and the hypocentre in its rupture.json."""

from __future__ import annotations

import json
from collections import Counter
from math import isnan, nan
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.measures import GAL_PER_G
from ...core.motion.peaks import Components
from ...core.origin import Origin
from ..text import decode, parse_number
from .event import Observation, positive

_UNITS = {"pga": {"%g": GAL_PER_G / 100, "g": GAL_PER_G, "cm/s/s": 1.0}, "pgv": {"cm/s": 1.0, "m/s": 100.0}}
_USUAL_UNITS = {"pga": "%g", "pgv": "cm/s"}
_FELT_NETWORKS = ("dyfi", "ciim", "mmi", "intensity")


def read_shakemap(content: bytes) -> tuple[Origin, list[Observation] | None, int]:
    """The earthquake, its instruments (None for a rupture file), and the number of felt reports left out."""
    try:
        document = json.loads(decode(content))
        origin = _origin(document.get("metadata") or {})
        stations = [item for item in document.get("features", []) if "channels" in (item.get("properties") or {})]
        instruments = [item for item in stations if not _is_felt_report(item["properties"])]
        codes = Counter(str(item["properties"].get("code")) for item in instruments)
        observations = [_observation(item, codes) for item in instruments]
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise FormatError(tr("It is not a whole ShakeMap station list. Download it again.")) from error
    if not stations and isnan(origin.lon):
        raise FormatError(tr("It is not a whole ShakeMap station list. Download it again."))
    return origin, observations if stations else None, len(stations) - len(instruments)


def _number(value: object) -> float:
    return parse_number(str(value))


def _origin(metadata: dict[str, Any]) -> Origin:
    lon, lat, depth_km, magnitude = (_number(metadata.get(key)) for key in ("lon", "lat", "depth", "mag"))
    name, time, region = (str(metadata.get(key) or "") for key in ("id", "time", "locstring"))
    return Origin(str(metadata.get("eventid") or name), time, lon, lat, depth_km, magnitude, "", region)


def _is_felt_report(station: dict[str, Any]) -> bool:
    """Their PGA and PGV are converted from MMI, and were never measured."""
    return station.get("station_type") == "macroseismic" or str(station.get("network")).lower() in _FELT_NETWORKS


def _larger_horizontal(station: dict[str, Any], measure: str) -> float:
    """NaN if ShakeMap flagged either component, since that one may have been the larger."""
    peaks = [
        _number(item.get("value")) * _UNITS[measure].get(item.get("units", _USUAL_UNITS[measure]), nan)
        if str(item.get("flag") or "0") == "0"
        else nan
        for channel in station["channels"]
        if not str(channel.get("name")).upper().endswith(("Z", "UD", "UP"))
        for item in channel["amplitudes"]
        if item["name"] == measure
    ]
    return nan if any(map(isnan, peaks)) else positive(max(peaks, default=nan))


def _observation(feature: dict[str, Any], codes: Counter[str]) -> Observation:
    station = feature["properties"]
    code = str(station.get("code") or feature["id"])
    lon, lat = map(_number, (feature.get("geometry") or {}).get("coordinates", [nan, nan])[:2])
    pga_gal = _larger_horizontal(station, "pga")
    return Observation(
        code if codes[code] <= 1 else f"{station.get('network')}.{code}",
        str(station.get("name") or ""),
        lon,
        lat,
        pga_gal=pga_gal,
        pga_components="" if isnan(pga_gal) else Components.LARGER.value,
        pgv_cms=_larger_horizontal(station, "pgv"),
        mmi=positive(_number(station.get("intensity"))),
        vs30=positive(_number(station.get("vs30"))),
    )
