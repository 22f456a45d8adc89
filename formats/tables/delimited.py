"""Delimited tables as Excel and people save them."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, takewhile, zip_longest

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ..text import decode, find_column, parse_number, parse_numbers, plain, unshield_formula, uses_decimal_comma
from ..units import parse_unit

LONGITUDE_NAMES = ("lon", "longitude", "long", "lng", "経度", "東経", "lon_deg", "station_lon", "stlo", "x")
LATITUDE_NAMES = ("lat", "latitude", "緯度", "北緯", "lat_deg", "station_lat", "stla", "y")
STATION_NAMES = (
    "station", "station_id", "station_code", "code", "観測点コード", "観測点番号", "地点番号", "地点コード", "コード",
    "site", "site_id", "観測点", "観測点名", "地点名", "station_name", "name", "id",
)  # fmt: skip

MOST_CELLS = 30_000_000
MOST_COLUMNS = 1990

_SNIFFED_LINES = 200
_DEGREES = ("deg", "degree", "degrees", "°", "度")


@dataclass(frozen=True)
class TextTable:
    names: list[str]
    rows: list[list[str]]
    decimal_comma: bool = False

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def numbers(self, index: int) -> Array:
        return parse_numbers(self.column(index), self.decimal_comma)


def split_rows(text: str) -> tuple[list[list[str]], str]:
    """The non-empty rows and the separator, which is the one that splits the lines most evenly."""
    text = text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    stated = re.match(r'"?sep=(.)"?\s*\n', text)
    if stated:
        text = text[stated.end() :]
        separator = stated.group(1)
    else:
        sample = "\n".join(text[:200_000].split("\n")[:_SNIFFED_LINES])
        separator = max("\t;|, ", key=lambda mark: _evenness(sample, mark))
    # Columns that are lined up with spaces have far more separators than cells.
    if text.count(separator) - 2 * text.count("  ") * (separator == " ") + text.count("\n") > MOST_CELLS:
        raise _too_large()
    return _split(text, separator), separator


def _too_large() -> FormatError:
    return FormatError(
        tr(
            "The table has more than {cells:,} cells or {columns:,} columns. Split it.",
            cells=MOST_CELLS,
            columns=MOST_COLUMNS,
        )
    )


def _misquoted(reason: object) -> FormatError:
    return FormatError(tr("The table cannot be read ({reason}). Check its quotation marks.", reason=reason))


def _split(text: str, separator: str) -> list[list[str]]:
    if separator == " ":
        text = "\n".join(line.strip() for line in text.replace("\t", " ").replace("\u3000", " ").split("\n"))
    try:
        rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        return [cells for row in rows if any(cells := list(map(str.strip, row)))]
    except (csv.Error, ValueError) as error:
        raise _misquoted(error) from error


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

    def is_heading(index: int) -> bool:
        row = top[index]
        numbers = sum(map(_is_number, row[:MOST_COLUMNS]))
        is_comment = row[0].startswith("#") and find_column(row[:1], STATION_NAMES + LONGITUDE_NAMES) is None
        is_full = filled[index] >= max(min(2, max(filled)), 0.7 * usual)
        return is_full and (2 * numbers < filled[index] or _names_position(row)) and not is_comment

    first = next(filter(is_heading, range(len(top))), 0)
    # Notes and group names can be as wide as the header below them.
    headings = takewhile(is_heading, range(first, len(top)))
    return next((index for index in headings if _names_position(top[index])), first)


def header_names(rows: list[list[str]]) -> tuple[list[str], int]:
    """The columns' names and the last row of the header, which has two rows where cells are merged or hold units."""
    start = header_row(rows)
    if start + 2 < len(rows) and _is_unit_row(*rows[start : start + 3]):
        cells = zip_longest(rows[start], rows[start + 1], fillvalue="")
        return [f"{name} ({_bare(unit)})" if parse_unit(_bare(unit)) else name for name, unit in cells], start + 1
    for last in (start + 1, start):
        if 0 < last < len(rows) - 1 and _is_split_header(*rows[last - 1 : last + 2]):
            upper, lower = zip(*zip_longest(rows[last - 1], rows[last], fillvalue=""))
            groups: list[str] = list(accumulate(upper, lambda left, own: own or left))
            return [
                own if not part else f"{group} ({part.strip('()（）')})" if _is_part(part, lower) else part
                for own, group, part in zip(upper, groups, lower)
            ], last
    return rows[start], start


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


def _names_position(row: list[str]) -> bool:
    lon, lat = (find_column(row[:MOST_COLUMNS], names) for names in (LONGITUDE_NAMES, LATITUDE_NAMES))
    # A note such as "Epicentre, lat, 35.0, lon, 139.0" has a number after each name.
    return lon is not None and lat is not None and np.isnan(parse_number(row[min(lon, lat) + 1]))


def read_table(content: bytes) -> TextTable:
    text = decode(content)
    if re.match(r"(?i)\s*<(\?xml|!doctype|html)", text[:200]):
        raise FormatError(
            tr('It is XML or a web page, not a table. For a report, use "Import published observations".')
        )
    rows, separator = split_rows(text)
    if not rows:
        raise FormatError(tr("The table is empty."))
    header, start = header_names(rows)
    body = [row for row in rows[start + 1 :] if row != header and not (row[0].startswith("#") and not any(row[1:]))]
    width = _filled_width(header)
    for row in body:
        if any(row[width:]):
            width = max(width, _filled_width(row[: len(header)]))
            if any(row[width:]):
                raise _uneven(row, separator)
    if width > MOST_COLUMNS or width * len(body) > MOST_CELLS:
        raise _too_large()
    if separator == " ":
        _refuse_gaps(body, width)
    body = [row if len(row) == width else row[:width] + [""] * (width - len(row)) for row in body]
    cells = set(chain(header, chain.from_iterable(body)))
    _refuse_swallowed_rows(cells, separator, width)
    if any(cell.startswith("'") for cell in cells):
        body = [list(map(unshield_formula, row)) for row in body]
    has_points = any(re.fullmatch(r"-?\d+\.\d+", cell) for row in body[:200] for cell in row)
    if separator == ",":  # A remark such as "1,2" must not turn the thousands of other columns into decimals.
        decimal_comma = not has_points and uses_decimal_comma(cells)
    else:
        decimal_comma = uses_decimal_comma(cells) or (separator == ";" and not has_points)
    return TextTable(unique_names([unshield_formula(name) for name in header[:width]]), body, decimal_comma)


def _filled_width(row: list[str]) -> int:
    return max((index for index, cell in enumerate(row, 1) if cell), default=1)


def _uneven(row: list[str], separator: str) -> FormatError:
    return FormatError(
        tr(
            'The cells of the row "{row}" do not match the header. Put text and decimal commas in quotation marks, '
            "and leave no cell out.",
            row=separator.join(row)[:80],
        )
    )


def _refuse_gaps(body: list[list[str]], width: int) -> None:
    """Between spaces an empty cell leaves no trace, and the numbers after it would move to other columns."""
    last = next((row for row in body if len(row) == width), [])
    needed = max((index for index, cell in enumerate(last, 1) if np.isfinite(parse_number(cell))), default=0)
    for row in body:
        if len(row) < needed and np.isfinite(parse_numbers(row)).any():
            raise _uneven(row, " ")


def _refuse_swallowed_rows(cells: set[str], separator: str, width: int) -> None:
    """A lone quotation mark, such as a ditto mark, makes one cell of the rows that follow it."""
    fewest = max(width - 1 - (separator == "\t"), 1)  # A tab at either end of the cell was stripped.
    for cell in sorted(cell for cell in cells if cell.count(separator) >= fewest):
        spans_rows = "\n" in cell or "\t" in cell or separator in (cell[0], cell[-1])
        parts = re.split(f"[\n{re.escape(separator)}]", cell)
        if spans_rows and np.isfinite(parse_numbers(parts)).sum() >= min(fewest, 2):
            raise _misquoted(" ".join(cell[:40].split()))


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
