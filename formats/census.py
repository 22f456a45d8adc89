"""Population by mesh code, as e-Stat distributes the census: a text table with two header rows, often in a zip."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError
from ..core.i18n import listing, tr
from ..core.monitor import Monitor
from .files import walk
from .mesh_table import CODE_NAMES
from .table import split_rows
from .text import decode, find_column, parse_numbers, plain

POPULATION_NAMES = ("人口総数", "総人口", "population", "pop", "people", "pop_total", "人口", "jinko")


def population_column(names: list[str]) -> int | None:
    """The total's heading is 人口（総数）, and those of the men and the women begin alike, so it is matched whole
    first.
    """
    bare = ["".join(plain(name).split()) for name in names]
    return bare.index("人口(総数)") if "人口(総数)" in bare else find_column(names, POPULATION_NAMES)


def read_census(path: Path, field: str, monitor: Monitor) -> tuple[Array, Array]:
    """Mesh codes and their people; NaN where either is unreadable. ``field`` names the column, or is empty."""

    def refuse(name: str, reason: str) -> None:
        raise FormatError(f"{name}: {reason}")

    parts, names = [], []
    for file in walk([path], refuse, monitor.muted()):
        if not file.name.lower().endswith((".txt", ".csv", ".tsv")):
            continue
        rows, _ = split_rows(decode(file.content))
        code, count, start = None, None, 0
        for number, row in enumerate(rows[:5], 1):
            names += [plain(name) for name in row if number < 3]
            own_code, own_count = (
                find_column(row, CODE_NAMES),
                find_column(row, [field]) if field else population_column(row),
            )
            if own_code is not None or own_count is not None:
                code, count, start = own_code if code is None else code, own_count if count is None else count, number
        if code is not None and count is not None:
            body = [row + [""] * (max(code, count) + 1 - len(row)) for row in rows[start:] if any(row)]
            body = [row for row in body if row[code].strip() or any(map(str.isdigit, row[count][:1]))]
            parts.append([parse_numbers([row[index] for row in body]) for index in (code, count)])
    if not parts:
        raise FormatError(
            tr(
                '{path} needs a column "KEY_CODE" of mesh codes, and one of the total population. Its fields are: '
                "{fields}.",
                path=path.name,
                fields=listing(list(filter(None, names))),
            )
        )
    codes, counts = np.hstack(parts)
    return codes, counts


def is_census(path: Path) -> bool:
    """Whether a table or an archive has mesh codes in a text file."""
    if path.suffix.lower() not in (".zip", ".txt", ".csv", ".tsv") or not path.is_file():
        return False
    heads = (
        file.content[:3000].rpartition(b"\n")[0]
        for file in walk([path], lambda *_: None)
        if file.name.lower().endswith((".txt", ".csv", ".tsv"))
    )
    return any(find_column(row, CODE_NAMES) is not None for head in heads for row in split_rows(decode(head))[0][:5])
