"""Longitude and latitude as tables give them: decimal or sexagesimal, in one column each or in several."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ..text import column_key, parse_number, plain
from .header import headed_positions

_ANGLE = re.compile(
    r"([NSEW-])? ?(\d+(?:\.\d+)?) ?(?:[°度O:] ?| |(?=[NSEW]?$))"
    r"(?:([\d.]+) ?(?:['′分:] ?| |(?=[NSEW]?$))(?:([\d.]+) ?[\"′'”秒]*)?)? ?([NSEW])?"
)
_HEMISPHERES = {"北緯": "N", "南緯": "S", "東経": "E", "西経": "W"}
_TOKYO_DATUM = re.compile(r"(?i)日本測地系(?!\W*20)|旧測地|tokyo(?!\W*[a-z])|tokyo datum|epsg\W*4301|^4301$")
_WORLD_DATUM = re.compile(r"(?i)世界測地系|新測地|測地(?:系|成果)\W*20|jgd|wgs")
#: Headings of a column that gives each row's datum.
DATUM_NAMES = ("測地系", "座標系", "測地基準系", "座標参照系", "datum", "geodetic_datum", "crs", "srs", "epsg")
#: What a heading of minutes, and one of seconds, has besides the words of its degrees' heading.
_PARTS = (r"分|m|mm|mins?|minutes?|['′]|2", r"秒|s|ss|secs?|seconds?|[\"″]|′′|3")
_AXIS_WORDS = re.compile(r"[緯経]度|北緯|東経|(?:世界|日本|旧)測地系|l(?:atitude|ongitude|at|ong?|ng)|[\s_()\[\].-]")
_PACKED_HEADING = re.compile(r"(?i)度\W?分\W?秒|(?<![a-z])dms|d\W?mm\W?ss|60進")
#: 35.2638, 352638.5, 35.26.38.5 or 35-26-38. A spreadsheet drops the last zeros of the first.
_PACKED = re.compile(
    r"(-?)(?:(\d{1,3})[.-](\d\d?)[.-](\d\d?(?:\.\d+)?)|(\d{1,3})(\d\d)(\d\d(?:\.\d+)?)|(\d{1,3})(?:\.(\d+))?)"
)
#: So many different numbers, none with 60 or more in the place of minutes or seconds, are no chance.
_FEWEST_TO_SUSPECT = 24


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


def is_tokyo_datum(text: str) -> bool:
    """Whether a heading or a cell names the old datum, which lies some 450 m from today's, and no other."""
    return bool(_TOKYO_DATUM.search(plain(text))) and not is_world_datum(text)


def is_world_datum(text: str) -> bool:
    return bool(_WORLD_DATUM.search(plain(text)))


def notes_name_tokyo_datum(notes: str) -> bool:
    """In a title, Tokyo alone is the city."""
    return bool(_TOKYO_DATUM.search(re.sub(r"(?i)tokyo(?! datum|97)", "", plain(notes))))


def position_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The longitude and latitude columns; of two pairs, the one that is not in the Tokyo datum."""
    return headed_positions(["" if is_tokyo_datum(name) else name for name in names]) or headed_positions(names)


def sexagesimal_columns(names: Sequence[str], degrees: int) -> list[int]:
    """The columns after ``degrees`` that may hold its minutes and seconds: named so, or under one merged heading."""
    found = []
    stem = column_key(names[degrees]).removesuffix("度").rstrip("緯経")
    for index, pattern in zip(range(degrees + 1, len(names)), _PARTS):
        rest = _AXIS_WORDS.sub("", plain(names[index]).lower())
        is_named = any(re.fullmatch(pattern, text) for text in (rest, rest.removeprefix(stem), rest[-1:].strip("ms23")))
        if not is_named and not re.fullmatch(r"field\d+", rest):
            break
        found.append(index)
    return found


def with_minutes_and_seconds(degrees: Array, parts: Sequence[Array]) -> Array:
    """Angles from their columns, row by row: one whose degrees have decimals needs no minutes.

    >>> with_minutes_and_seconds(np.array([35, 35.1, 35]), [np.array([30, np.nan, np.nan])]).tolist()
    [35.5, 35.1, nan]
    """
    angle = np.abs(degrees)
    is_open = angle % 1 == 0
    for power, part in enumerate(parts, 1):
        is_filled = np.isfinite(part) & np.isfinite(angle) & (part != 0)
        # A column that is filled beside decimals holds something else.
        if not np.isfinite(part).any() or 2 * (is_filled & is_open).sum() < is_filled.sum():
            break
        angle = np.where(is_open, angle + np.where((part >= 0) & (part <= 60), part, np.nan) / 60**power, angle)
        is_open &= part % 1 == 0
    return np.copysign(angle, degrees)


def is_packed_heading(heading: str) -> bool:
    """Whether it says that one number holds degrees, minutes and seconds."""
    return bool(_PACKED_HEADING.search(plain(heading)))


def packed_degrees(cells: Sequence[str], heading: str) -> Array:
    """Angles under a heading such as 緯度(度分秒).

    >>> packed_degrees(["35.3", "353000", "35.30.00", "35°30'"], "緯度(度分秒)").tolist()
    [35.5, 35.5, 35.5, 35.5]
    """
    angles = np.array([_unpacked(cell) for cell in cells], float)
    wrong = [cell for cell, angle in zip(cells, angles) if np.isnan(angle) and _PACKED.fullmatch(plain(cell))]
    if 10 * len(wrong) > len(wrong) + np.isfinite(angles).sum():
        raise FormatError(
            tr(
                '"{field}" is headed as degrees, minutes and seconds, but {value} cannot be that. If it holds '
                "decimal degrees, correct the heading.",
                field=heading,
                value=wrong[0],
            )
        )
    return angles


def _unpacked(cell: str) -> float:
    match = _PACKED.fullmatch(plain(cell).replace(",", "."))
    if not match:
        return parse_degrees(cell)
    sign, *parts, whole, digits = match.groups()
    if whole:
        digits = (digits or "").ljust(5, "0")
        parts = [whole, digits[:2], f"{digits[2:4]}.{digits[4:]}"]
    degrees, minutes, seconds = map(float, filter(None, parts))
    if max(minutes, seconds) >= 60:
        return np.nan
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if sign else 1)


def look_packed(numbers: Array) -> bool:
    """Whether numbers that pass for decimal degrees are, by their digits, written as 35.2638 for 35°26'38"."""
    minutes, seconds = np.divmod(np.round(np.abs(numbers[np.isfinite(numbers)]) % 1 * 1e4, 4), 100)
    return len(np.unique(np.floor(seconds))) >= _FEWEST_TO_SUSPECT and max(minutes.max(), seconds.max()) < 60
