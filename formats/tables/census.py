"""Population by mesh code, as e-Stat distributes the census: a text table with two header rows, often in a zip."""

from __future__ import annotations

from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import listing, tr
from ...core.japan.mesh import is_mesh_code, without_100_m_cells
from ...core.monitor import Monitor
from ..files import walk
from ..text import decode, find_column, parse_numbers, plain
from .delimited import split_rows
from .mesh_table import CODE_NAMES

POPULATION_NAMES = ("人口総数", "総人口", "population", "pop", "people", "pop_total", "人口", "jinko", "PopT")
_HOUSEHOLD_NAMES = ("世帯総数", "世帯数", "households", "setai")
_ELDERLY_NAMES = ("65歳以上人口総数", "65歳以上人口", "elderly", "aged_65_and_over")
_TEXT_SUFFIXES = (".txt", ".csv", ".tsv")
#: Titles may stand above the two rows of headings.
_HEADING_ROWS = 10
#: e-Stat hides the ages in a cell of few people, and counts them in a cell nearby.
_HIDDEN = "*"


class Census(NamedTuple):
    """Counts by mesh code, NaN where unreadable. ``elderly`` are 65 and over. None is a column that the table lacks."""

    codes: Array
    people: Array
    households: Array | None
    elderly: Array | None


def population_column(names: list[str]) -> int | None:
    """The index of the total population's column. The men's and the women's headings begin as 人口（総数） does."""
    bare = ["".join(plain(name).split()) for name in names]
    if "人口(総数)" in bare:
        return bare.index("人口(総数)")
    return find_column(names, POPULATION_NAMES)


def read_census_table(path: Path, field: str, monitor: Monitor) -> Census:
    """A table, or an archive's tables joined. ``field`` names the column of people, or is empty."""

    def refuse(name: str, reason: str) -> None:
        raise FormatError(f"{name}: {reason}")

    parts = []
    headings: list[str] = []
    for file in walk([path], refuse, monitor.muted()):
        if file.name.lower().endswith(_TEXT_SUFFIXES):
            rows, separator = split_rows(decode(file.content))
            headings += [plain(name) for row in filter(_is_text, rows[:2]) for name in row if plain(name)]
            if census := census_of_rows(rows, file.name, field, decimal_comma=separator == ";"):
                parts.append(census)
    if not parts and not headings:
        raise FormatError(tr("{path} holds no CSV table.", path=path.name))
    if not parts:
        raise FormatError(
            tr(
                '{path} needs a column "KEY_CODE" of mesh codes, and one of the total population, which can be named '
                "as the population field. Its fields are: {fields}.",
                path=path.name,
                fields=listing(headings),
            )
        )
    return Census(
        np.concatenate([part.codes for part in parts]),
        np.concatenate([part.people for part in parts]),
        _joined([part.households for part in parts]),
        _joined([part.elderly for part in parts]),
    )


def _is_text(row: list[str]) -> bool:
    return not np.isfinite(parse_numbers(row)).any()


def _joined(columns: list[Array | None]) -> Array | None:
    """None unless every table has the column, since a part would pass for the whole."""
    present = [column for column in columns if column is not None]
    return np.concatenate(present) if len(present) == len(columns) else None


def census_of_rows(rows: list[list[str]], name: str, field: str = "", *, decimal_comma: bool = False) -> Census | None:
    """The census in the rows of the file ``name``; None if they have no column of codes or none of people."""
    head = rows[:_HEADING_ROWS]
    code = _heading(head, lambda row: find_column(row, CODE_NAMES))
    people = _heading(head, lambda row: find_column(row, [field]) if field else population_column(row))
    if code is None or people is None:
        return None
    body = rows[max(code.row, people.row) + 1 :]
    # A row with no code and no number is a second row of headings, or a note.
    body = [row for row in body if _cell(row, code.column) or _cell(row, people.column)[:1].isdigit()]

    def cells(heading: _Heading) -> list[str]:
        return [_cell(row, heading.column) for row in body]

    def counts(names: tuple[str, ...]) -> Array | None:
        heading = _heading(head, lambda row: find_column(row, names))
        if heading is None:
            return None
        numbers = parse_numbers(["0" if cell == _HIDDEN else cell for cell in cells(heading)], decimal_comma)
        return numbers if np.isfinite(numbers).any() else None

    codes = without_100_m_cells(parse_numbers(cells(code)))
    if _are_small_areas(codes):
        raise FormatError(
            tr(
                "{path} is a table by small area (小地域), whose codes are no mesh codes, so it has no positions. "
                "Give e-Stat's table by 500 m or 250 m mesh, or its small-area boundaries, which hold the population.",
                path=name,
            )
        )
    return Census(codes, parse_numbers(cells(people), decimal_comma), counts(_HOUSEHOLD_NAMES), counts(_ELDERLY_NAMES))


class _Heading(NamedTuple):
    row: int
    column: int


def _heading(rows: list[list[str]], column_in: Callable[[list[str]], int | None]) -> _Heading | None:
    for number, row in enumerate(rows):
        column = column_in(row)
        if column is not None:
            return _Heading(number, column)
    return None


def _cell(row: list[str], column: int) -> str:
    return row[column].strip() if column < len(row) else ""


def _are_small_areas(codes: Array) -> bool:
    """A small area's code is its municipality's and 4 or 6 digits more. Only by chance is it a mesh code in Japan."""
    long_codes = codes[(codes >= 10**7) & (codes < 48 * 10**9)]
    if 2 * len(long_codes) <= len(codes):
        return False
    return bool(is_mesh_code(long_codes).mean() < 0.5)


def is_census(path: Path) -> bool:
    """Whether a table or an archive has mesh codes in a text file."""
    if path.suffix.lower() not in (".zip", *_TEXT_SUFFIXES) or not path.is_file():
        return False
    heads = (
        file.content[:3000].replace(b"\r", b"\n").rpartition(b"\n")[0]
        for file in walk([path], lambda *_: None)
        if file.name.lower().endswith(_TEXT_SUFFIXES)
    )
    rows = (row for head in heads for row in split_rows(decode(head))[0][:_HEADING_ROWS])
    return any(find_column(row, CODE_NAMES) is not None for row in rows)
