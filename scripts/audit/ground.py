"""A ground that covers only the west of a town, as a raster or a mesh table, and the share of the town that it has."""

from __future__ import annotations

import math
from random import Random
from typing import NamedTuple

#: The 1 km mesh has so many cells to a degree, east and north.
_EAST, _NORTH = 80, 120
_SAMPLES = 60


class PartialGround(NamedTuple):
    parameter: str
    file: tuple[str, bytes]
    share: float


def partial_ground(geometry: dict, random: Random, *, may_be_table: bool = True) -> PartialGround | None:
    """None for a town in several pieces, whose distant islands may be off its page."""
    if geometry["type"] != "Polygon":
        return None
    rings = geometry["coordinates"]
    lon, lat = zip(*rings[0])
    columns = range(math.floor(min(lon) * _EAST), math.ceil((min(lon) + max(lon)) / 2 * _EAST))
    rows = range(math.floor(min(lat) * _NORTH), math.ceil(max(lat) * _NORTH))
    steps = [(step + 0.5) / _SAMPLES for step in range(_SAMPLES)]
    spots = [(min(lon) + x * (max(lon) - min(lon)), min(lat) + y * (max(lat) - min(lat))) for x in steps for y in steps]
    inside = [x for x, y in spots if sum(_crossings(ring, x, y) for ring in rings) % 2]
    share = sum(x < columns.stop / _EAST for x in inside) / len(inside)
    avs30 = {(column, row): random.randint(150, 600) for column in columns for row in rows}
    if may_be_table and random.random() < 0.5:
        lines = ["CODE,AVS", *(f"{_mesh_code(*cell)},{speed}" for cell, speed in avs30.items())]
        return PartialGround("MESH_TABLE", ("ground.csv", "\n".join(lines).encode()), share)
    lines = [
        f"ncols {len(columns)}\nnrows {len(rows)}",
        f"xllcorner {columns.start / _EAST}\nyllcorner {rows.start / _NORTH}\ndx {1 / _EAST}\ndy {1 / _NORTH}",
        *(" ".join(str(avs30[column, row]) for column in columns) for row in reversed(rows)),
    ]
    return PartialGround("AVS30", ("ground.asc", "\n".join(lines).encode()), share)


def _crossings(ring: list[list[float]], x: float, y: float) -> int:
    return sum(
        (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in zip(ring, ring[1:])
    )


def _mesh_code(column: int, row: int) -> str:
    column -= 100 * _EAST
    return f"{row // 80}{column // 80:02d}{row % 80 // 10}{column % 80 // 10}{row % 10}{column % 10}"
