"""A town's own districts, such as those of its schools."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.places.marks import StationMarks
from ...core.places.table import PlaceKind
from ..features import is_polygon
from .zones import Zones

#: Two layers never draw a border alike, so this share of a district may lie on the wrong side of the town's.
_SLIVER = 0.1


class Districts(Zones):
    """Zones that are never municipalities, though their names often end like one's."""

    kind = PlaceKind.AREA

    def of_stations(self, marks: StationMarks, *, ends_inland: bool) -> Array:
        """By position alone."""
        return self.holding(marks.lon, marks.lat)


class PartsInTown(NamedTuple):
    rows: Array
    shapes: list[QgsGeometry]
    #: The rows whose shape was cut at the town's border.
    cut: list[int]


def parts_in_town(shapes: list[QgsGeometry], town: list[QgsGeometry]) -> PartsInTown:
    """The polygons that lie in a town, and the town's part of those that reach well beyond it."""
    outline = QgsGeometry.unaryUnion([shape.makeValid() for shape in town if not shape.isEmpty()])
    box = outline.boundingBox()
    kept = {}
    cut = []
    for row, shape in enumerate(shapes):
        if not (shape.boundingBox().intersects(box) and is_polygon(shape)):
            continue
        shape = _polygons_of(shape.makeValid())
        part = _polygons_of(shape.intersection(outline))
        if part.area() >= (1 - _SLIVER) * shape.area():
            kept[row] = shape
        elif part.area() >= _SLIVER * min(shape.area(), outline.area()):
            kept[row] = part
            cut.append(row)
    return PartsInTown(np.array(list(kept), int), list(kept.values()), cut)


def _polygons_of(shape: QgsGeometry) -> QgsGeometry:
    """Without the lines and points that an intersection leaves."""
    parts = [inner for part in shape.asGeometryCollection() for inner in part.asGeometryCollection()]
    return QgsGeometry.collectGeometry(list(filter(is_polygon, parts)))
