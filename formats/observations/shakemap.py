"""USGS ShakeMap's station lists, as JSON or XML, and the hypocentre in its rupture.json or event.xml."""

from __future__ import annotations

import math
import re
from collections import Counter
from math import isnan, nan
from typing import Any

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion.peaks import Components
from ...core.origin import Origin
from ...core.places.marks import IN_SHAKEMAP
from ..components import VERTICAL, direction_of
from ..tree import nodes, number_at, text_at
from ..units import ACCELERATION, VELOCITY, not_understood, parse_unit
from .event import Observation, StationTable, UnreadRow, positive

#: Each peak's usual unit, its quantity, and its name in ShakeMap 3.
_PEAKS = {"pga": ("%g", ACCELERATION, "acc"), "pgv": ("cm/s", VELOCITY, "vel")}
_FELT_NETWORKS = ("dyfi", "ciim", "mmi", "intensity")
_DERIVED = re.compile(r"(?i)GREATER_OF|LARGER|ROTD|MEAN|DERIVED")
_SEED_CODE = re.compile(r"[BEHS][GHLN]\w")
_DERIVED_SENSOR = "derived"
_RAKES = {"SS": 0.0, "RS": 90.0, "NM": -90.0}
_NO_NAMES = ("none", "unknown", "null", "n/a")
_ROOTS = ("stationlist", "earthquake", "shakemap-data")


class _UnknownUnitError(Exception):
    """Its text is the peak and the unit."""


def is_shakemap(tree: Any) -> bool:
    return isinstance(tree, dict) and any(key in tree for key in ("features", *_ROOTS))


def read_shakemap(tree: dict[str, Any]) -> tuple[Origin, StationTable | None]:
    """The earthquake, and its stations if the file has any."""
    origin = read_origin(tree)
    if "features" in tree:
        stations = [
            {**facts, "id": item.get("id"), **dict(zip(("lon", "lat"), nodes(item, "geometry", "coordinates")))}
            for item in nodes(tree, "features")
            for facts in nodes(item, "properties")
            if isinstance(facts, dict) and "channels" in facts
        ]
    else:
        listed = nodes(tree.get("shakemap-data", tree), "stationlist", "station")
        stations = [_as_in_json(station) for station in listed if isinstance(station, dict)]
    if not stations and isnan(origin.lon):
        raise FormatError(tr("It is not a whole ShakeMap station list. Download it again."))
    return origin, _station_table(stations) if stations else None


def _station_table(stations: list[dict[str, Any]]) -> StationTable:
    instruments = [station for station in stations if not _is_felt_report(station)]
    codes = Counter(text_at(station, "code") for station in instruments)
    observations = []
    unread = []
    for station in instruments:
        try:
            observations.append(_observation(station, codes))
        except _UnknownUnitError as error:
            unread.append(UnreadRow(Observation(text_at(station, "code") or text_at(station, "id")), str(error)))
    if unread and not observations:
        raise not_understood(unread[0].value)
    return StationTable(observations, len(stations) - len(instruments), unread)


def read_origin(tree: dict[str, Any]) -> Origin:
    facts = _earthquake(tree)
    lon, lat, depth_km = (number_at(facts, key) for key in ("lon", "lat", "depth"))
    magnitude = number_at(facts, "mag" if text_at(facts, "mag") else "magnitude")
    time = text_at(facts, "time") or text_at(facts, "eventtime")
    parts = [number_at(facts, key) for key in ("year", "month", "day", "hour", "minute", "second")]
    if not time and not isnan(sum(parts)):
        zone = "Z" if text_at(facts, "timezone") in ("GMT", "UTC") else ""
        time = "{:04d}-{:02d}-{:02d}T{:02d}:{:02d}:{:02d}".format(*map(int, parts)) + zone
    name = text_at(facts, "eventid") or text_at(facts, "id")
    # ShakeMap takes every magnitude as Mw.
    scale = "" if isnan(magnitude) else "Mw"
    return Origin(name, time, lon, lat, depth_km, magnitude, scale, text_at(facts, "locstring"))


def read_rake(tree: dict[str, Any]) -> float | None:
    """None where the slip is unknown, for which ShakeMap writes the mechanism "ALL" and a rake of 0."""
    facts = _earthquake(tree)
    rake = number_at(facts, "rake")
    mechanism = text_at(facts, "mech").upper()
    if isnan(rake) or (rake == 0 and mechanism):
        return _RAKES.get(mechanism)
    return rake


def _earthquake(tree: dict[str, Any]) -> list[Any]:
    return nodes(tree, "metadata") or nodes(tree.get("shakemap-data", tree), "earthquake")


def is_fault_text(name: str) -> bool:
    return name.lower().endswith("_fault.txt")


def _as_in_json(station: dict[str, Any]) -> dict[str, Any]:
    channels = [
        {
            "name": text_at(component, "name"),
            "amplitudes": [
                {**peak, "name": name}
                for name, (*_, old_name) in _PEAKS.items()
                for peak in nodes(component, name) + nodes(component, old_name)
                if isinstance(peak, dict)
            ],
        }
        for component in nodes(station, "comp")
    ]
    return {**station, "network": station.get("netid"), "channels": channels}


def _is_felt_report(station: dict[str, Any]) -> bool:
    """Their PGA and PGV are converted from MMI, and were never measured."""
    return station.get("station_type") == "macroseismic" or text_at(station, "network").lower() in _FELT_NETWORKS


def _peak(item: Any, measure: str) -> float:
    """In gal or cm/s."""
    usual, quantity, _ = _PEAKS[measure]
    stated = text_at(item, "units") or usual
    value = number_at(item, "value")
    if logarithm := re.fullmatch(r"ln\((.*)\)", stated):
        stated = logarithm[1]
        value = math.exp(min(value, 50))
    unit = parse_unit(stated)
    if unit is None or unit.quantity != quantity:
        raise _UnknownUnitError(f"{measure} ({stated})")
    # A horizontal's peak is good whichever way it points.
    is_good = set(text_at(item, "flag").split(",")) <= {"", "0", "UnknownOrientation"}
    return value * unit.factor * 100 if is_good else nan


def _larger_horizontal(station: dict[str, Any], measure: str) -> float:
    """Of the station's sensors. One with a flagged horizontal does not count, since that may have been the larger."""
    sensors: dict[str, list[float]] = {}
    for channel in nodes(station, "channels"):
        location, _, code = text_at(channel, "name").upper().rpartition(".")
        if not code.endswith(("Z", "UD", "UP")) and direction_of(code) != VERTICAL:
            sensor = (
                _DERIVED_SENSOR
                if _DERIVED.search(code)
                else f"{location}.{code[:2] if _SEED_CODE.fullmatch(code) else ''}"
            )
            for item in nodes(channel, "amplitudes"):
                if text_at(item, "name") == measure:
                    sensors.setdefault(sensor, []).append(_peak(item, measure))
    derived = sensors.pop(_DERIVED_SENSOR, [nan])
    return positive(max((max(peaks) for peaks in sensors.values() or [derived] if not isnan(sum(peaks))), default=nan))


def _observation(station: dict[str, Any], codes: Counter[str]) -> Observation:
    code = text_at(station, "code") or text_at(station, "id")
    pga_gal = _larger_horizontal(station, "pga")
    return Observation(
        code if codes[code] <= 1 else f"{text_at(station, 'network')}.{code}",
        "" if text_at(station, "name").lower() in _NO_NAMES else text_at(station, "name"),
        number_at(station, "lon"),
        number_at(station, "lat"),
        pga_gal=pga_gal,
        pga_components="" if isnan(pga_gal) else Components.LARGER.value,
        pgv_cms=_larger_horizontal(station, "pgv"),
        mmi=positive(number_at(station, "intensity")),
        vs30=positive(number_at(station, "vs30")),
        observer=f"{IN_SHAKEMAP}/{text_at(station, 'network')}",
    )
