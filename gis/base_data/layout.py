"""The stored form of base data: a GeoPackage with two layers that QGIS can show, and some plain tables.

The millions of cells of the census and the ground are not rows. Each first-level mesh has one row, whose ``cells`` are
a table of little-endian 32-bit whole numbers, compressed with zlib. Its lines are:

- ``census``: the mesh code less its last digit, that digit, people, households, and 65 and over.
- ``people``: for each piece of a census cell, the column and row of its 250 m cell, its municipality, its area, the
  area of all the cell's pieces, and the whole cell's people, households, and 65 and over.
- ``ground``: the rows of 250 m cells from the south, with AVS30 in tenths of m/s, or 0.
"""

from __future__ import annotations

import zlib

import numpy as np

from ...core.arrays import Array
from ...core.japan.mesh import FIRST_LEVEL_CELLS

FORMAT = "seismic-intensity-base-data"
VERSION = 1

TABLES: dict[str, dict[str, type]] = {
    "municipalities": {
        "code": str, "name": str, "prefecture": str, "name_en": str, "prefecture_en": str, "kana": str,
        "west": float, "south": float, "east": float, "north": float,
    },
    "stations": {
        "station": str, "name": str, "lon": float, "lat": float, "city": str, "city_code": str, "prefecture": str,
        "opened": str, "closed": str,
    },
    "about": {"format": str, "version": int},
    "prefectures": {"code": str, "name": str, "has_all_people": int},
    "sources": {
        "part": str, "area": str, "source": str, "edition": str, "date": str, "credit_ja": str, "credit_en": str,
    },
    "spellings": {"code": str, "name_en": str, "kana": str},
    "census": {"area": str, "cells": bytes},
    "people": {"mesh": int, "cells": bytes},
    "ground": {"mesh": int, "cells": bytes},
}  # fmt: skip
_CENSUS_LINES = 5
PEOPLE_LINES = 8
_MOST_BYTES = 64 * 2**20


def packed(table: Array) -> bytes:
    return zlib.compress(table.astype("<i4").tobytes())


def unpacked(cells: bytes, lines: int) -> Array:
    """Raises ValueError or zlib.error if the cells are damaged."""
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(cells, _MOST_BYTES)
    if not unpacker.eof:
        raise ValueError("cells")
    return np.frombuffer(content, "<i4").reshape(lines, -1)


def packed_census(census: Array) -> bytes:
    """A code of the 250 m mesh is too large for 32 bits."""
    return packed(np.vstack([*np.divmod(census[0], 10), census[1:]]))


def unpacked_census(cells: bytes) -> Array:
    table = unpacked(cells, _CENSUS_LINES).astype(np.int64)
    return np.vstack([10 * table[0] + table[1], table[2:]])


def packed_ground(avs30: Array) -> bytes:
    return packed(np.round(10 * np.nan_to_num(avs30)))


def unpacked_ground(cells: bytes) -> Array:
    tenths = unpacked(cells, FIRST_LEVEL_CELLS).reshape(FIRST_LEVEL_CELLS, FIRST_LEVEL_CELLS)
    return np.where(tenths > 0, tenths / 10, np.nan).astype(np.float32)
