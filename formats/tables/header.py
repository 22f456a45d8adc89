"""A table's header: where it is among titles and notes, and the headings of positions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, zip_longest

import numpy as np

from ..text import find_column, parse_number, plain
from ..units import parse_unit

LONGITUDE_NAMES = ("lon", "longitude", "long", "lng", "経度", "東経", "lon_deg", "station_lon", "stlo", "x")
LATITUDE_NAMES = ("lat", "latitude", "緯度", "北緯", "lat_deg", "station_lat", "stla", "y")
#: Longer headings that are still plainly a position's, such as 所在地_緯度, 緯度_世界測地系, lat_dd or POINT_Y.
_LONGER_HEADINGS = [
    re.compile(
        rf"^(?!.*(?:震|{other}|\d ?[度°.:])).*(?:{own})|^point_{axis}$"
        rf"|^(?:(?:site|facility|gps|wgs_?84)[ _])?(?:{english})(?:[ _]?(?:d|dd|dms|dec\w*|wgs\w*|jgd\w*|tokyo))?$"
    )
    for own, other, english, axis in (
        ("経度|東経", "緯", "lon|long|lng|longitude", "x"),
        ("緯度|北緯", "経", "lat|latitude", "y"),
    )
]

MOST_COLUMNS = 1990
_DEGREES = ("deg", "degree", "degrees", "°", "度")


def header_row(rows: list[list[str]]) -> int:
    """The first row that is about as full as the table's rows and holds no number: titles come before it."""
    top = rows[:50]
    filled = [sum(map(bool, row)) for row in top]
    usual = Counter(filled).most_common(1)[0][0] if len(top) > 4 else max(filled)

    def is_heading(index: int) -> bool:
        row = top[index]
        numbers = sum(map(_is_number, row[:MOST_COLUMNS]))
        is_comment = row[0].startswith("#") and not _is_marked_header(row, top[index + 1 :])
        is_full = filled[index] >= max(min(2, max(filled)), 0.7 * usual)
        return is_full and (2 * numbers < filled[index] or _names_position(row)) and not is_comment

    first = next(filter(is_heading, range(len(top))), 0)
    # Notes and group names can be as wide as the header below them.
    return next((index for index in range(first, len(top)) if _names_position(top[index]) and is_heading(index)), first)


def _is_marked_header(row: list[str], below: list[list[str]]) -> bool:
    """Whether a row that starts with # is the header, and not a comment above it."""
    if any(map(_names_position, below)):
        return False
    if _names_position(row) or (re.fullmatch(r"#\w+", row[0]) and all(len(own) == len(row) for own in below)):
        return True
    return bool(below) and not below[0][0].startswith("# ") and any(map(_is_number, below[0][:MOST_COLUMNS]))


def header_names(rows: list[list[str]]) -> tuple[list[str], int]:
    """The columns' names and the last row of the header, which has two rows where cells are merged or hold units."""
    start = header_row(rows)
    if start + 2 < len(rows) and _is_unit_row(*rows[start : start + 3]):
        cells = zip_longest(rows[start], rows[start + 1], fillvalue="")
        return [f"{name} ({_bare(unit)})" if parse_unit(_bare(unit)) else name for name, unit in cells], start + 1
    for last in (start + 1, start):
        if not 0 < last < len(rows) - 1:
            continue
        upper, lower = _as_merged(rows[last - 1], rows[last])
        if _is_split_header(upper, lower, rows[last + 1]):
            groups = accumulate(upper, _own_or_left)
            return [
                own if not part else f"{group} ({part.strip('()（）')})" if _is_part(part, lower) else part
                for own, group, part in zip(upper, groups, lower)
            ], last
    return rows[start], start


def _own_or_left(left: str, own: str) -> str:
    return own or left


def _as_merged(upper: list[str], lower: list[str]) -> tuple[list[str], list[str]]:
    """Two rows of equal length, in which a heading that is repeated across or down is given once."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    lefts = ["", *(above for above, _ in pairs)]
    return (
        ["" if above == left else above for (above, _), left in zip(pairs, lefts)],
        ["" if below == above else below for above, below in pairs],
    )


def _bare(unit: str) -> str:
    return plain(unit).strip("()[]")


def _is_unit_row(header: list[str], row: list[str], body: list[str]) -> bool:
    """Units and dashes alone, each under a heading and above a number."""
    cells = [(name, _bare(unit), cell) for name, unit, cell in zip_longest(header, row, body, fillvalue="") if unit]
    return bool(cells) and all(
        name and (unit == "-" or ((parse_unit(unit) or unit.lower() in _DEGREES) and _is_number(cell)))
        for name, unit, cell in cells
    )


def _is_number(cell: str) -> bool:
    return bool(np.isfinite(parse_number(cell, "," in cell)))


def _is_split_header(upper: list[str], lower: list[str], body: list[str]) -> bool:
    """Two rows of text that between them name every column, and that neither does alone."""
    cells = list(zip_longest(upper, lower, body, fillvalue=""))[:MOST_COLUMNS]
    is_text = not any(map(_is_number, (upper + lower)[:MOST_COLUMNS]))
    is_named = all(above or below for above, below, cell in cells if cell)
    is_merged = any(below and not above for above, below, _ in cells) and any(
        above and cell and not below for above, below, cell in cells
    )
    return is_text and is_named and is_merged and sum(map(bool, upper)) > 1


def _is_part(name: str, row: Sequence[str]) -> bool:
    return row.count(name) > 1 or name[0] in "(（"


def headed_positions(names: Sequence[str]) -> tuple[int, int] | None:
    """The columns that are headed as longitude and as latitude."""
    found = []
    for usual, longer in zip((LONGITUDE_NAMES, LATITUDE_NAMES), _LONGER_HEADINGS):
        matching = (index for index, name in enumerate(names) if len(name) < 30 and longer.search(plain(name).lower()))
        # A bare x or y comes last, since it may be in metres.
        choices = (find_column(names, usual[:-1]), next(matching, None), find_column(names, usual[-1:]))
        found += [index for index in choices if index is not None][:1]
    return (found[0], found[1]) if len(found) == 2 else None


def _names_position(row: list[str]) -> bool:
    found = headed_positions(row[:MOST_COLUMNS])
    # A note such as "Epicentre, lat, 35.0, lon, 139.0" has a number after each name.
    return found is not None and not _is_number(row[min(found) + 1])
