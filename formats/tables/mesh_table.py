"""Site values keyed by mesh code, as J-SHIS distributes them: a CSV of six million rows, often in a zip."""

from __future__ import annotations

import io
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ..files import walk
from ..text import decode, find_column, parse_number, parse_numbers, plain
from .delimited import read_table

CODE_NAMES = ("code", "mesh", "meshcode", "mesh_id", "key_code", "メッシュコード", "メッシュ")
AVS30_NAMES = ("avs", "avs30", "vs30")
AMPLIFICATION_NAMES = ("arv", "amp", "amplification", "増幅率")
#: Replaces the N after a code, so that the column still reads as numbers.
_TOKYO_MARK = ".5"
_CHUNK_BYTES = 4 * 2**20
_MOST_UNUSUAL_BYTES = 60 * 2**20


class MeshTable(NamedTuple):
    """``codes`` are −1 where unreadable. A code that ends in N is on the Tokyo datum. ``column`` names the values."""

    codes: Array
    values: Array
    is_tokyo_datum: Array
    column: str

    @property
    def is_avs30(self) -> bool:
        return find_column([self.column], AVS30_NAMES) is not None


def read_mesh_table(path: Path, monitor: Monitor) -> MeshTable:
    """The tables of an archive are joined."""

    def refuse(name: str, reason: str) -> None:
        raise FormatError(f"{name}: {reason}")

    tables = []
    problems = []
    for file in walk([path], refuse, monitor.muted()):
        if file.name.lower().endswith((".csv", ".txt", ".tsv")):
            try:
                tables.append(mesh_table_of(file.content, monitor))
            except FormatError as error:  # An archive may hold a read-me beside its tables.
                problems.append(f"{file.name}: {error}")
    if not tables:
        raise FormatError(" ".join(problems[:3]) or tr("{path} holds no CSV table.", path=path.name))
    kept = [table for table in tables if table.is_avs30] or tables
    for problem in problems:
        monitor.warn(problem)
    codes, values, is_tokyo_datum, columns = zip(*kept)
    return MeshTable(np.concatenate(codes), np.concatenate(values), np.concatenate(is_tokyo_datum), columns[0])


def mesh_table_of(content: bytes, monitor: Monitor) -> MeshTable:
    """The table in one file."""
    return _read_plain(content, monitor) or _read_any(content)


def is_mesh_table(head: str) -> bool:
    """Whether a file's first lines have the comma-separated headings of one."""
    return any(_columns(line.lstrip("# ").split(",")) for line in head.splitlines()[:100])


def _columns(names: list[str]) -> tuple[int, int] | None:
    code = find_column(names, CODE_NAMES)
    value = find_column(names, AVS30_NAMES + AMPLIFICATION_NAMES)
    return None if code is None or value is None else (code, value)


def _read_plain(content: bytes, monitor: Monitor) -> MeshTable | None:
    """The fast way, for comma-separated numbers under a header that may be a comment; None for anything else."""
    start = 0
    for line in content[:20_000].split(b"\n"):
        start += len(line) + 1
        names = decode(line).lstrip("# ").split(",")
        if columns := _columns(names):
            break
    else:
        return None
    codes = []
    values = []
    while start < len(content):
        monitor.check()
        end = content.find(b"\n", start + _CHUNK_BYTES) + 1 or len(content)
        text = content[start:end].decode("latin-1").replace("N,", f"{_TOKYO_MARK},")
        if '"' in text:  # A quoted comma would move the columns.
            return None
        if any(map(str.isdigit, text)):
            try:
                part = np.loadtxt(
                    io.StringIO("0," * max(columns) + "0\n" + text), delimiter=",", usecols=columns, ndmin=2
                )[1:]
            except (ValueError, IndexError):
                return None
            codes.append(part[:, 0].copy())
            values.append(np.where(np.abs(part[:, 1]) < 1e30, part[:, 1], np.nan).astype(np.float32))
        start = end
    return _table(np.concatenate(codes), np.concatenate(values), names[columns[1]]) if codes else None


def _read_any(content: bytes) -> MeshTable:
    if len(content) > _MOST_UNUSUAL_BYTES:
        raise FormatError(tr("A mesh table this large must be comma-separated numbers with no empty cells."))
    table = read_table(content)
    columns = _columns(table.names)
    if columns is None:
        raise FormatError(
            tr(
                'The mesh table needs a column "CODE", and "AVS" or "ARV". Its fields are: {fields}.',
                fields=listing(table.names),
            )
        )
    codes = np.array(
        [parse_number(re.sub("[Nn]$", _TOKYO_MARK, plain(cell))) for cell in table.column(columns[0])], float
    )
    values = parse_numbers(table.column(columns[1]), table.decimal_comma)
    return _table(codes, values, table.names[columns[1]])


def _table(codes: Array, values: Array, column: str) -> MeshTable:
    codes = np.where((codes >= 0) & (codes < 1e12), codes, -1)
    whole = codes.astype(np.int64)
    return MeshTable(whole, values, codes > whole, column.strip())
