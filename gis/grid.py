"""The cells of a raster, and the area that a map covers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsGeometry, QgsUnitTypes

from ..core.arrays import Array
from ..core.geodesy import KM_PER_DEGREE, ground_distance, unwrap_longitudes
from .coordinates import crs_named, transform, wgs84

WINDOW = 256
METRES_PER_DEGREE = 1000 * KM_PER_DEGREE
#: Left, bottom, right, top.
Box = tuple[float, float, float, float]
#: First column, first row, width, height.
Window = tuple[int, int, int, int]


@dataclass(frozen=True, eq=False)
class Grid:
    """A raster's cells, in the units of ``crs``. ``mask`` holds polygons in it, and is empty for none."""

    crs: QgsCoordinateReferenceSystem
    left: float
    top: float
    cell_width: float
    cell_height: float
    columns: int
    rows: int
    mask: list[QgsGeometry] = field(default_factory=list)
    #: The rows and the columns of cells that are mapped whatever the mask says.
    kept: tuple[Array, Array] | None = None

    @property
    def whole(self) -> Window:
        return 0, 0, self.columns, self.rows

    @property
    def box(self) -> Box:
        return self.left, self.top - self.rows * self.cell_height, self.left + self.columns * self.cell_width, self.top

    def cells_at(self, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """Which of these places lie on the grid, and their rows and columns."""
        if self.crs.isGeographic():
            x = unwrap_longitudes(x, self.left + self.columns * self.cell_width / 2)
        column = np.floor((x - self.left) / self.cell_width)
        row = np.floor((self.top - y) / self.cell_height)
        covered = np.flatnonzero((column >= 0) & (column < self.columns) & (row >= 0) & (row < self.rows))
        return covered, row[covered].astype(int), column[covered].astype(int)

    def degrees(self, context: QgsCoordinateTransformContext, box: Box | None = None) -> Box:
        """The longitudes and latitudes that the grid, or a box in its CRS, spans."""
        left, bottom, right, top = box or self.box
        x, y = np.meshgrid(np.linspace(left, right, 9), np.linspace(bottom, top, 9))
        lon, lat = transform(x, y, self.crs, wgs84(), context)
        lon = unwrap_longitudes(lon, lon[4, 4])
        return float(np.nanmin(lon)), float(np.nanmin(lat)), float(np.nanmax(lon)), float(np.nanmax(lat))

    def windows(self, side: int = WINDOW) -> Iterator[Window]:
        for row in range(0, self.rows, side):
            for column in range(0, self.columns, side):
                yield column, row, min(side, self.columns - column), min(side, self.rows - row)

    def centres(self, window: Window) -> tuple[Array, Array]:
        column, row, width, height = window
        x = self.left + (column + 0.5 + np.arange(width)) * self.cell_width
        return x, self.top - (row + 0.5 + np.arange(height)) * self.cell_height

    def is_kept(self, window: Window) -> Array:
        """Which of a window's cells are mapped whatever the mask says."""
        column, row, width, height = window
        found = np.zeros((height, width), bool)
        if self.kept is not None:
            rows = self.kept[0] - row
            columns = self.kept[1] - column
            here = (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
            found[rows[here], columns[here]] = True
        return found

    def geotransform(self, column: int = 0, row: int = 0) -> tuple[float, ...]:
        left = self.left + column * self.cell_width
        top = self.top - row * self.cell_height
        return left, self.cell_width, 0.0, top, 0.0, -self.cell_height


@dataclass(frozen=True, eq=False)
class Area:
    """What a map covers unless the user says otherwise: some places, and the CRS that they came in."""

    lon: Array
    lat: Array
    crs: QgsCoordinateReferenceSystem = field(default_factory=wgs84)

    def including(self, lon: Array, lat: Array) -> Area:
        return Area(np.append(self.lon, lon), np.append(self.lat, lat), self.crs)


def round_size(least: float) -> float:
    """The first of 1, 2, 2.5, 5, 10, … that reaches ``least``."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 2.5, 5, 10) if step * power >= least)


def units_per_metre(crs: QgsCoordinateReferenceSystem, latitude: float) -> tuple[float, float]:
    if crs.isGeographic():
        north = 1 / (1000 * float(ground_distance(0, latitude - 0.5, 0, latitude + 0.5)))
        return 1 / (METRES_PER_DEGREE * max(math.cos(math.radians(latitude)), 0.01)), north
    factor = QgsUnitTypes.fromUnitToUnitFactor(QgsUnitTypes.DistanceUnit.DistanceMeters, crs.mapUnits())
    return factor, factor


def utm_zone(lon: float, lat: float) -> Any:
    return crs_named(f"EPSG:{(32601 if lat >= 0 else 32701) + int((lon + 180) // 6) % 60}")


def widened(box: Box, share: float, least_km: float = 0.0) -> Box:
    """A box in degrees with a margin: a share of its longer side, or some kilometres if that is more."""
    west, south, east, north = box
    stretch = 1 / max(math.cos(math.radians((south + north) / 2)), 0.05)
    margin = max(share * max((east - west) / stretch, north - south), 1000 * least_km / METRES_PER_DEGREE)
    return west - margin * stretch, max(south - margin, -89.9), east + margin * stretch, min(north + margin, 89.9)


def box_around(lon: Array, lat: Array) -> Box:
    lon = unwrap_longitudes(np.asarray(lon), np.asarray(lon)[0])
    return float(lon.min()), float(np.min(lat)), float(lon.max()), float(np.max(lat))


def box_in(box: Box, crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext) -> Box:
    """A box in degrees, as the box in another CRS that holds it."""
    lon, lat = np.meshgrid(np.linspace(box[0], box[2], 21), np.linspace(box[1], box[3], 21))
    x, y = transform(lon, lat, wgs84(), crs, context)
    return float(np.nanmin(x)), float(np.nanmin(y)), float(np.nanmax(x)), float(np.nanmax(y))


def squared(box: Box, most_km: float = 500.0) -> Box:
    """A box in degrees whose short side is lengthened towards its long one, so that it fills a square page."""
    stretch = 1 / max(math.cos(math.radians((box[1] + box[3]) / 2)), 0.05)
    lon = (box[0] + box[2]) / 2
    lat = (box[1] + box[3]) / 2
    half = min(max((box[2] - box[0]) / stretch, box[3] - box[1]), 1000 * most_km / METRES_PER_DEGREE) / 2
    return (
        min(box[0], lon - half * stretch),
        min(box[1], lat - half),
        max(box[2], lon + half * stretch),
        max(box[3], lat + half),
    )
