"""NIED's CSV download: rows of names and of values behind "#", then three columns, or six for KiK-net."""

from __future__ import annotations

import re
from typing import Any

from ...core.motion.record import BOREHOLE
from ..components import EAST, NORTH, VERTICAL, direction_of
from ..files import File
from ..text import column_key, decode, parse_number
from ..units import bracketed
from . import agreement
from .channel import Channel, channels_of, damaged_header, gal_per, hypocentre_of, parse_columns, position

_KIK_NET = (NORTH, EAST, VERTICAL)


def recognises(head: str) -> bool:
    return bool(re.match(r"(?i)\s*#\s*(K-NET|KiK-net) CSV", head))


def read(file: File) -> list[Channel]:
    lines = decode(file.content).strip().splitlines()
    notes = [line[1:].split(",") for line in lines[:40] if line.startswith("#")]
    sections = {column_key(names[0]): dict(zip(map(column_key, names), row)) for names, row in zip(notes, notes[1:])}
    station = sections.get("code", {})
    labels = notes[-1][2:]
    rows = lines[len(notes) :]
    if not station.get("code") or len(labels) not in (3, 6) or not rows:
        raise damaged_header("K-NET CSV")
    body = "\n".join(row.partition(",")[2] for row in rows).replace(",", " ")
    time_s, *series = parse_columns(body, len(labels) + 1)
    series = [samples * gal_per("".join(bracketed(label))) for samples, label in zip(series, labels)]
    rate_hz, duration_s = (
        parse_number(sections.get(key, {}).get(key, "")) for key in ("samplingfrequency", "durationtime")
    )
    lon, lat = position(*(parse_number(station.get(key, "")) for key in ("longitude", "latitude")))
    origin = sections.get("origintime", {})
    epicentre = parse_number(origin.get("longitude", "")), parse_number(origin.get("latitude", ""))
    facts: dict[str, Any] = {
        "hypocentre": hypocentre_of(*epicentre, origin.get("depth", ""), origin.get("magnitude", ""), "Mj"),
        "event": origin.get("origintime", "").replace("/", "-"),
        "start": rows[0].partition(",")[0].replace("/", "-").removesuffix(".00"),
        "lon": lon,
        "lat": lat,
        "flags": agreement.duration_flags(len(time_s), duration_s, rate_hz)
        + agreement.time_column_flags(time_s, rate_hz),
    }
    known = rate_hz, file.name, station["code"].strip()
    if len(labels) == 3:
        return channels_of(series, list(map(direction_of, labels)), *known, **facts)
    return channels_of(series[:3], _KIK_NET, *known, sensor=BOREHOLE, **facts) + channels_of(
        series[3:], _KIK_NET, *known, **facts
    )
