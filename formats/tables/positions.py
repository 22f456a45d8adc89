"""Longitude and latitude as tables give them: decimal or sexagesimal, in one column each or in several."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..text import find_column, parse_number, plain
from .delimited import LATITUDE_NAMES, LONGITUDE_NAMES

_ANGLE = re.compile(
    r"([NSEW-])? ?(\d+(?:\.\d+)?) ?(?:[°度O:] ?| |(?=[NSEW]?$))"
    r"(?:([\d.]+) ?(?:['′分:] ?| |(?=[NSEW]?$))(?:([\d.]+) ?[\"′'”秒]*)?)? ?([NSEW])?"
)
_HEMISPHERES = {"北緯": "N", "南緯": "S", "東経": "E", "西経": "W"}
_TOKYO_DATUM = re.compile(r"日本測地系(?!\W*20)|旧測地|tokyo", re.IGNORECASE)
_PARTS = (r"分|(?<![a-z])min|['′]", r"秒|(?<![a-z])sec|[\"″]")


def parse_degrees(text: str) -> float:
    """An angle written as 35°26'38"N, 北緯35度26分38秒, 35:26:38 or 139.6E, or NaN.

    >>> [parse_degrees(text) for text in ("北緯35度30分", "35 15 00", "70.5W", "35°75'")]
    [35.5, 35.25, -70.5, nan]
    """
    text = " ".join(plain(text[:60]).upper().split())
    match = _ANGLE.fullmatch(_HEMISPHERES.get(text[:2], text[:2]) + text[2:])
    if not match:
        return np.nan
    before, *parts, after = match.groups()
    degrees, minutes, seconds = (parse_number(part or "0") for part in parts)
    if max(minutes, seconds) > 60:
        return np.nan
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if {before, after} & {"S", "W", "-"} else 1)


def is_tokyo_datum(name: str) -> bool:
    """Whether a column's name says that it is in the old datum, which lies some 450 m from today's."""
    return bool(_TOKYO_DATUM.search(plain(name)))


def position_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The longitude and latitude columns; of two pairs, the one that is not in the Tokyo datum."""
    for candidates in (["" if is_tokyo_datum(name) else name for name in names], names):
        lon = find_column(candidates, LONGITUDE_NAMES)
        lat = find_column(candidates, LATITUDE_NAMES)
        if lon is not None and lat is not None:
            return lon, lat
    return None


def sexagesimal_columns(names: Sequence[str], degrees: int) -> list[int]:
    """The columns after ``degrees`` that may hold its minutes and seconds: named so, or under one merged heading."""
    found = []
    for index, pattern in zip(range(degrees + 1, len(names)), _PARTS):
        if not re.search(rf"{pattern}|^field_?\d+$", plain(names[index]).lower()):
            break
        found.append(index)
    return found
