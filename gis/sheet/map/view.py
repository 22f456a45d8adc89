"""A map's place on the ground and on the page."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import product

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsMapToPixelSimplifier,
    QgsRectangle,
)
from qgis.PyQt.QtGui import QTransform

from ....core.arrays import Array
from ....core.geodesy import unwrap_longitudes
from ...coordinates import operations, transform, wgs84
from ...features import is_polygon
from ...grid import Box, Grid
from ..items import PageFrame

#: Finer than a printer shows.
_DETAIL_MM = 0.08


@dataclass(frozen=True, eq=False)
class MapView:
    """``extent`` in ``crs`` fills ``frame``. Its paper coordinates are millimetres from the frame's top left corner."""

    crs: QgsCoordinateReferenceSystem
    extent: Box
    frame: PageFrame
    context: QgsCoordinateTransformContext

    @classmethod
    def holding(
        cls,
        box: Box,
        crs: QgsCoordinateReferenceSystem,
        frame: PageFrame,
        context: QgsCoordinateTransformContext,
        covered_mm: float = 0.0,
    ) -> MapView:
        """The closest view of a box in ``crs`` that keeps it clear of a strip of ``covered_mm`` on the right."""
        left, bottom, right, top = box
        per_mm = max((right - left) / (frame.width - covered_mm), (top - bottom) / frame.height)
        spare_mm = frame.width - (right - left) / per_mm
        west = left - min(spare_mm / 2, spare_mm - covered_mm) * per_mm
        south = (bottom + top - frame.height * per_mm) / 2
        return cls(crs, (west, south, west + frame.width * per_mm, south + frame.height * per_mm), frame, context)

    @property
    def units_per_mm(self) -> float:
        return (self.extent[2] - self.extent[0]) / self.frame.width

    def pixels(self, size: float, margin: float = 0.0) -> Grid:
        """A grid over the view and a margin, both in the units of the CRS."""
        left, bottom, right, top = self.extent
        columns = math.ceil((right - left + 2 * margin) / size)
        rows = math.ceil((top - bottom + 2 * margin) / size)
        return Grid(self.crs, left - margin, top + margin, size, size, columns, rows)

    def degrees(self, margin: float = 0.0) -> Box:
        return self.pixels(self.units_per_mm, margin).degrees(self.context)

    def on_paper(self, lon: Array, lat: Array) -> Array:
        """Rows of x and y. A place without a position, or on the far side of the earth, has NaN."""
        west, _, east, _ = self.degrees()
        lon = unwrap_longitudes(np.asarray(lon, float), (west + east) / 2)
        lat = np.asarray(lat, float)
        is_near = np.isfinite(lat) & (np.abs(lon - (west + east) / 2) <= east - west)
        positions = np.full((len(lon), 2), np.nan)
        if is_near.any():
            x = lon[is_near]
            y = lat[is_near]
            if not self.crs.isGeographic():
                x, y = transform(x, y, wgs84(), self.crs, self.context)
            positions[is_near] = np.column_stack([x - self.extent[0], self.extent[3] - y]) / self.units_per_mm
        return positions

    def shows(self, positions: Array) -> Array:
        """Whether each place on paper is in the frame."""
        x, y = positions.T
        return (x >= 0) & (x <= self.frame.width) & (y >= 0) & (y <= self.frame.height)

    def in_frame(self, positions: Array) -> Array:
        """The positions on paper of those rows of longitude and latitude that are in the frame."""
        positions = self.on_paper(positions[:, 0], positions[:, 1])
        return positions[self.shows(positions)]

    def from_paper(self, shape: QgsGeometry) -> QgsGeometry:
        moved = QgsGeometry(shape)
        moved.transform(QTransform(self.units_per_mm, 0, 0, -self.units_per_mm, self.extent[0], self.extent[3]))
        return moved

    def projected(self, shapes: list[QgsGeometry], margin: float = 0.0) -> list[QgsGeometry]:
        """Polygons in degrees, in the view's CRS and with no more detail than it shows. Far ones become empty."""
        box = self.degrees(margin + 3 * self.units_per_mm)
        tolerance = _DETAIL_MM * (box[3] - box[1]) / (self.frame.height + 2 * margin / self.units_per_mm)
        simplifier = QgsMapToPixelSimplifier(QgsMapToPixelSimplifier.SimplifyFlag.SimplifyGeometry, tolerance)
        parts = [_part_in(shape, box, simplifier) for shape in shapes]
        if not self.crs.isGeographic():
            for step, part in product(operations(wgs84(), self.crs, self.context), parts):
                part.transform(step)
        return parts


def _part_in(shape: QgsGeometry, box: Box, simplifier: QgsMapToPixelSimplifier) -> QgsGeometry:
    """The box may pass 180°."""
    if shape.isEmpty():
        return QgsGeometry()
    bounds = shape.boundingBox()
    shift = 360 * round(((box[0] + box[2]) / 2 - bounds.center().x()) / 360) if bounds.width() < 180 else 0
    near = QgsRectangle(box[0] - shift, box[1], box[2] - shift, box[3])
    if not near.intersects(bounds):
        return QgsGeometry()
    part = QgsGeometry(simplifier.simplify(shape))
    if not near.contains(bounds):
        clipped = part.clipped(near)
        # GEOS gives up on some invalid polygons.
        part = part if clipped.isNull() else clipped
    if not is_polygon(part):
        return QgsGeometry()
    part.convertToMultiType()
    return part
