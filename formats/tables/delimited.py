"""Delimited tables as Excel and people save them."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ..text import decode, parse_number, parse_numbers, unshield_formula, uses_decimal_comma
from .header import MOST_COLUMNS, header_names

STATION_NAMES = (
    "station", "station_id", "station_code", "code", "観測点コード", "観測点番号", "地点番号", "地点コード", "コード",
    "震度計番号", "site", "site_id", "観測点", "観測点名", "観測点名称", "地点名", "地点名称",
    "station_name", "name", "id",
)  # fmt: skip

MOST_CELLS = 30_000_000

_SNIFFED_LINES = 200
_FOOTNOTE = re.compile(r"(?i)[#※＊*]|[(（]?注[)）:：記意\d ]|出典|資料[:：]|(notes?|source) ?:")


@dataclass(frozen=True)
class TextTable:
    names: list[str]
    rows: list[list[str]]
    decimal_comma: bool = False
    #: The text around the table: titles, the names of groups of columns, and footnotes.
    notes: str = field(default="", compare=False)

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


def read_table(content: bytes) -> TextTable:
    text = decode(content)
    if re.match(r"(?i)\s*<(\?xml|!doctype|html)", text[:200]):
        raise FormatError(
            tr('It is XML or a web page, not a table. For a report, use "Import published observations".')
        )
    rows, separator = split_rows(text)
    header, body, notes = _parts(rows)
    if separator == " " and header[0] == "#" and all(len(row) < len(header) for row in body):
        header = header[1:]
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
    body = [_fitted(row, width) for row in body]
    cells = set(chain(header, chain.from_iterable(body)))
    _refuse_swallowed_rows(cells, separator, width)
    if any(cell.startswith("'") for cell in cells):
        body = [list(map(unshield_formula, row)) for row in body]
    has_points = any(re.fullmatch(r"-?\d+\.\d+", cell) for row in body[:200] for cell in row)
    if separator == ",":  # A remark such as "1,2" must not turn the thousands of other columns into decimals.
        decimal_comma = not has_points and uses_decimal_comma(cells)
    else:
        decimal_comma = uses_decimal_comma(cells) or (separator == ";" and not has_points)
    return TextTable(unique_names([unshield_formula(name) for name in header[:width]]), body, decimal_comma, notes)


def table_of_cells(rows: list[list[str]]) -> TextTable:
    """The table in a worksheet's rows that are not empty. Its cells cannot have slipped, as a text file's can."""
    header, body, notes = _parts(rows)
    width = max(map(_filled_width, [header, *body]))
    if width > MOST_COLUMNS:
        raise _too_large()
    header, *body = (list(map(unshield_formula, _fitted(row, width))) for row in [header, *body])
    return TextTable(unique_names(header), body, notes=notes)


class _Parts(NamedTuple):
    header: list[str]
    body: list[list[str]]
    notes: str


def _parts(rows: list[list[str]]) -> _Parts:
    if not rows:
        raise FormatError(tr("The table is empty."))
    header, last = header_names(rows)
    body = [row for row in rows[last + 1 :] if row != header and not _is_footnote(row)]
    around = rows[:last] + list(filter(_is_footnote, rows[last + 1 :][-_SNIFFED_LINES:]))
    return _Parts(header, body, "\n".join(cell for row in around for cell in row if cell))


def _is_footnote(row: list[str]) -> bool:
    return not any(row[1:]) and bool(_FOOTNOTE.match(row[0]))


def _fitted(row: list[str], width: int) -> list[str]:
    return row if len(row) == width else row[:width] + [""] * (width - len(row))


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
