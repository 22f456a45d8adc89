"""Delimited tables as Excel and people save them."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError
from ..core.i18n import tr
from .text import decode, find_column, parse_number, parse_numbers, plain, unshield_formula, uses_decimal_comma

LONGITUDE_NAMES = ("lon", "longitude", "long", "lng", "経度", "東経", "lon_deg", "station_lon", "stlo", "x")
LATITUDE_NAMES = ("lat", "latitude", "緯度", "北緯", "lat_deg", "station_lat", "stla", "y")
STATION_NAMES = (
    "station", "station_id", "station_code", "code", "観測点コード", "観測点番号", "地点番号", "地点コード", "コード",
    "site", "site_id", "観測点", "観測点名", "地点名", "station_name", "name", "id",
)  # fmt: skip

_SNIFFED_LINES = 200
_DEGREES_MINUTES = re.compile(
    r"([NSEW])?\s*(\d+(?:\.\d+)?)\s*[°度]?\s*(?:([\d.]+)\s*['′分]\s*(?:([\d.]+)\s*[\"′'秒]*)?)?\s*([NSEW])?"
)


@dataclass(frozen=True)
class TextTable:
    names: list[str]
    rows: list[list[str]]
    decimal_comma: bool = False

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def numbers(self, index: int) -> Array:
        return parse_numbers(self.column(index), self.decimal_comma)


def parse_degrees(text: str) -> float:
    """An angle written as 35°26'38"N, 35度26分38秒 or 139.6E, or NaN."""
    match = _DEGREES_MINUTES.fullmatch(plain(text).upper())
    if not match:
        return np.nan
    before, *parts, after = match.groups()
    degrees, minutes, seconds = (parse_number(part or "0") for part in parts)
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if (before or after) in ("S", "W") else 1)


def split_rows(text: str) -> tuple[list[list[str]], str]:
    """The non-empty rows and the separator, which is the one that splits the lines most evenly."""
    text = text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    stated = re.match(r'"?sep=(.)"?\s*\n', text)
    if stated:
        text, separator = text[stated.end() :], stated.group(1)
    else:
        sample = "\n".join(text[:200_000].split("\n")[:_SNIFFED_LINES])
        separator = max("\t;|, ", key=lambda mark: _evenness(sample, mark))
    return _split(text, separator), separator


def _split(text: str, separator: str) -> list[list[str]]:
    if separator == " ":
        text = "\n".join(line.strip() for line in text.replace("\t", " ").replace("\u3000", " ").split("\n"))
    try:
        rows = [
            list(map(str.strip, row))
            for row in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        ]
    except (csv.Error, ValueError) as error:
        raise FormatError(
            tr("The table cannot be read ({reason}). Check its quotation marks.", reason=error)
        ) from error
    return [row for row in rows if any(row)]


def _evenness(sample: str, separator: str) -> float:
    widths = Counter(len(row) for row in _split(sample, separator))
    lines = max((count for width, count in widths.items() if width > 1), default=0)
    # Commas and spaces also occur inside cells, so they must do clearly better to win.
    return lines * {",": 0.85, " ": 0.6}.get(separator, 1.0)


def header_row(rows: list[list[str]]) -> int:
    """The first row that is about as full as the table's rows and holds no number: titles come before it."""
    top = rows[:50]
    filled = [sum(map(bool, row)) for row in top]
    usual = Counter(filled).most_common(1)[0][0] if len(top) > 4 else max(filled)
    for index, row in enumerate(top):
        numbers = sum(np.isfinite(parse_number(cell, "," in cell)) for cell in row)
        is_comment = row[0].startswith("#") and find_column(row[:1], STATION_NAMES + LONGITUDE_NAMES) is None
        if filled[index] >= max(min(2, max(filled)), 0.7 * usual) and 2 * numbers < filled[index] and not is_comment:
            return index
    return 0


def read_table(content: bytes) -> TextTable:
    rows, separator = split_rows(decode(content))
    if not rows:
        raise FormatError(tr("The table is empty."))
    start = header_row(rows)
    header = rows[start]
    body = [row for row in rows[start + 1 :] if row != header and not (row[0].startswith("#") and not any(row[1:]))]
    while not header[-1] and not any(any(row[len(header) - 1 :]) for row in body):
        header = header[:-1]
    for row in body:
        if any(row[len(header) :]):
            raise FormatError(
                tr(
                    'The row "{row}" has more cells than the header. Put text and decimal commas in quotation marks.',
                    row=separator.join(row)[:80],
                )
            )
    body = [row[: len(header)] + [""] * (len(header) - len(row)) for row in body]
    cells = set(chain.from_iterable(body))
    if any(cell.startswith("'") for cell in cells):
        body = [list(map(unshield_formula, row)) for row in body]
    has_points = separator == ";" and any(re.fullmatch(r"-?\d+\.\d+", cell) for row in body[:200] for cell in row)
    decimal_comma = uses_decimal_comma(cells) or (separator == ";" and not has_points)
    return TextTable(unique_names([unshield_formula(name) for name in header]), body, decimal_comma)


def unique_names(names: list[str]) -> list[str]:
    """Name the unnamed columns and number the repeated ones."""
    taken: set[str] = set()
    result = []
    for position, name in enumerate(names, 1):
        stem = name = name or f"field_{position}"
        copy = 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem}_{copy}"
        taken.add(name.casefold())
        result.append(name)
    return result
