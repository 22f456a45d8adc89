"""The providers' tables as parts of base data. They are read strictly, since a gap would pass for an empty place."""

from __future__ import annotations

import os
import re
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.japan import prefectures
from ...core.japan.mesh import FIRST_LEVEL_CELLS, cells_of_codes, first_level_of_cells, is_mesh_code
from ...core.monitor import Monitor
from ...core.site.amplification import plausible_vs30
from ...formats.tables.census import census_of_rows
from ...formats.tables.delimited import split_rows
from ...formats.tables.mesh_table import mesh_table_of
from ...formats.text import decode
from ...formats.tree import nodes, text_at
from .contents import Spelling

#: e-Stat names a prefecture's table like tblT001141H43.txt.
_PREFECTURE_TABLE = re.compile(r"T\d{6}[SHQ](\d\d)(?!\d)")
#: As in "Akan, Kushiro City", "Eastern Sendai City" and "Sasebo City (Uku Area)".
_PART_OF_TOWN = re.compile(r"^[^(]*, |^(?:Northern|Southern|Eastern|Western|Central) | *\(.*")


class CensusTable(NamedTuple):
    """``area`` and ``cells`` are a key and a value of ``BaseContents.census``. ``table_id`` is e-Stat's, or empty."""

    area: str
    cells: Array
    table_id: str


def census_table(content: bytes, name: str) -> CensusTable:
    rows, _ = split_rows(decode(content))
    census = census_of_rows(rows, name)
    if census is None or census.households is None or census.elderly is None:
        raise FormatError(
            tr(
                "The table lacks one of the columns 人口（総数）, 世帯総数 and ６５歳以上人口　総数. "
                "Give e-Stat's own file."
            )
        )
    cells = np.array([census.codes, census.people, census.households, census.elderly])
    codes = census.codes
    is_sound = len(codes) > 0 and ((cells >= 0) & (cells == np.round(cells))).all() and is_mesh_code(codes).all()
    if not is_sound or len(rows[-1]) < len(rows[0]) or len(np.unique(codes)) < len(codes) or cells[1:].max() > 10**6:
        raise FormatError(tr("The table is cut short, or has rows that cannot be right. Get the file again."))
    digits = len(str(int(codes.max())))
    if digits > 10 or digits != len(str(int(codes.min()))):
        raise FormatError(tr("Mesh codes must have 8, 9 or 10 digits, for the 1 km, 500 m or 250 m mesh."))
    table_id = re.search(rb"T\d{6}", content[:1000])
    meshes = np.unique(codes // 10 ** (digits - 4)).astype(int)
    return CensusTable(_census_area(meshes, name), cells.astype(np.int64), table_id[0].decode() if table_id else "")


def _census_area(meshes: Array, name: str) -> str:
    named = _PREFECTURE_TABLE.search(name)
    if named and named[1] in prefectures.BY_CODE:
        return named[1]
    if len(meshes) > 1:
        raise FormatError(
            tr(
                "It is not plain which area the table covers. Give e-Stat's table for one first-level mesh, or that "
                "for one prefecture under its own name."
            )
        )
    return str(meshes[0])


def ground_tiles(content: bytes, monitor: Monitor) -> dict[int, Array]:
    """J-SHIS's table as ``BaseContents.ground``."""
    table = mesh_table_of(content, monitor)
    is_usable = (table.codes >= 10**9) & (table.codes < 10**10) & ~table.is_tokyo_datum
    if not table.is_avs30 or not is_usable.all():
        raise FormatError(tr('The ground needs the column "AVS" by 250 m mesh, not on the Tokyo datum.'))
    tiles: dict[int, Array] = {}
    for start in range(0, len(table.codes), 500_000):
        monitor.check()
        part = slice(start, start + 500_000)
        column, row = cells_of_codes(table.codes[part], 10)
        avs30 = plausible_vs30(table.values[part])
        meshes = first_level_of_cells(column, row)
        for mesh in np.unique(meshes[column >= 0]).tolist():
            is_here = meshes == mesh
            tile = tiles.setdefault(mesh, np.full((FIRST_LEVEL_CELLS, FIRST_LEVEL_CELLS), np.nan, np.float32))
            tile[row[is_here] % FIRST_LEVEL_CELLS, column[is_here] % FIRST_LEVEL_CELLS] = avs30[is_here]
    return tiles


def spellings_of_areas(tree: dict[str, Any]) -> dict[str, Spelling]:
    """From JMA's area.json, which splits some towns into parts."""
    parts: dict[str, list[Spelling]] = {}
    for code, area in tree["class20s"].items():
        name_en = _PART_OF_TOWN.sub("", text_at(area, "enName"))
        parts.setdefault(code[:5], []).append(Spelling(name_en, text_at(area, "kana")))
    return {
        code: Spelling(min((part.name_en for part in own), key=len), os.path.commonprefix([part.kana for part in own]))
        for code, own in parts.items()
    }


def spellings_of_stations(tree: list[Any]) -> dict[str, Spelling]:
    """From a station list that has the readings. Of a city that JMA splits, the shorter is the city's own."""
    cities = [(text_at(city, "code"), text_at(city, "furigana")) for city in nodes(tree, "city")]
    longest_first = sorted(cities, key=lambda city: -len(city[1]))
    return {code[:5]: Spelling(kana=kana) for code, kana in longest_first if code and kana}
