"""The cells of a raster, and the area that a map covers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsUnitTypes

from ..core.arrays import Array
from ..core.geodesy import ground_distance
from .coordinates import wgs84

WINDOW = 256
METRES_PER_DEGREE = 111_195.0
#: Left, bottom, right, top.
Box = tuple[float, float, float, float]
#: First column, first row, width, height.
Window = tuple[int, int, int, int]


@dataclass(frozen=True, eq=False)
class Grid:
    """A raster's cells, in the units of ``crs``. ``mask`` holds polygons in it, and is empty for none."""

    crs: Any
    left: float
    top: float
    cell_width: float
    cell_height: float
    columns: int
    rows: int
    mask: list[Any] = field(default_factory=list)

    def windows(self) -> Iterator[Window]:
        for row in range(0, self.rows, WINDOW):
            for column in range(0, self.columns, WINDOW):
                yield column, row, min(WINDOW, self.columns - column), min(WINDOW, self.rows - row)

    def centres(self, window: Window) -> tuple[Array, Array]:
        column, row, width, height = window
        x = self.left + (column + 0.5 + np.arange(width)) * self.cell_width
        return x, self.top - (row + 0.5 + np.arange(height)) * self.cell_height

    def geotransform(self, column: int = 0, row: int = 0) -> tuple[float, ...]:
        left, top = self.left + column * self.cell_width, self.top - row * self.cell_height
        return left, self.cell_width, 0.0, top, 0.0, -self.cell_height


@dataclass(frozen=True, eq=False)
class Area:
    """What a map covers unless the user says otherwise: some places, and the CRS that they came in."""

    lon: Array
    lat: Array
    crs: Any = field(default_factory=wgs84)

    def including(self, lon: Array, lat: Array) -> Area:
        return Area(np.append(self.lon, lon), np.append(self.lat, lat), self.crs)


def round_size(least: float) -> float:
    """The first of 1, 2, 2.5, 5, 10, … that reaches ``least``."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 2.5, 5, 10) if step * power >= least)


def units_per_metre(crs: Any, latitude: float) -> tuple[float, float]:
    if crs.isGeographic():
        north = 1 / (1000 * float(ground_distance(0, latitude - 0.5, 0, latitude + 0.5)))
        return 1 / (METRES_PER_DEGREE * max(math.cos(math.radians(latitude)), 0.01)), north
    factor = QgsUnitTypes.fromUnitToUnitFactor(QgsUnitTypes.DistanceUnit.DistanceMeters, crs.mapUnits())
    return factor, factor
