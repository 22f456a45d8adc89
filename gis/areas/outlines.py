"""A layer's lines and areas as straight segments in degrees."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...core.arrays import Array
from ...core.places.footprints import NO_RING, Outlines
from ..coordinates import transform, wgs84
from ..features import Features

#: In a projected CRS's units. A longer segment would bend when it is taken to degrees.
_LONGEST_SEGMENT = 500.0


def has_extent(features: Features) -> bool:
    """Whether any row is more than one point."""
    return any(not shape.isEmpty() and shape.constGet().nCoordinates() > 1 for shape in features.geometries or ())


def outlines_of(features: Features, rows: Array) -> Outlines:
    """Of some rows, whose numbers are the owners. ``features.lonlat`` has checked the CRS."""
    shapes = features.geometries or []
    is_projected = not features.crs.isGeographic()
    vertices: list[float] = []
    #: For each path: how many vertices it has, its row and its polygon.
    paths: list[tuple[int, int, int]] = []
    for row in rows.tolist():
        shape = shapes[row]
        if is_projected and shape.length() > _LONGEST_SEGMENT:
            shape = QgsGeometry(shape.constGet().segmentize()).densifyByDistance(_LONGEST_SEGMENT)
        for part, is_polygon in _parts(shape):
            polygon = len(paths) if is_polygon else NO_RING
            for path in filter(None, part):
                if len(path) == 1 or (is_polygon and path[0] != path[-1]):
                    path.append(path[0])
                paths.append((len(path), row, polygon))
                for vertex in path:
                    vertices += vertex.x(), vertex.y()
    x, y = np.array(vertices).reshape(-1, 2).T
    degrees = np.column_stack(transform(x, y, features.crs, wgs84(), features.transform_context))
    sizes, owners, polygons = np.array(paths, np.int64).reshape(-1, 3).T
    path_of_vertex = np.repeat(np.arange(len(sizes)), sizes)
    is_wrong = ~(np.abs(degrees) <= (360, 90)).all(axis=1)
    is_usable = ~np.isin(owners, owners[path_of_vertex[is_wrong]])
    firsts = np.flatnonzero((path_of_vertex[:-1] == path_of_vertex[1:]) & is_usable[path_of_vertex[1:]])
    own = path_of_vertex[firsts]
    return Outlines(degrees[firsts], degrees[firsts + 1], owners[own], polygons[own])


def _parts(shape: QgsGeometry) -> Iterator[tuple[list[list[QgsPointXY]], bool]]:
    """Each part's paths, and whether they are the rings of a polygon."""
    if shape.isEmpty():
        return
    if shape.isMultipart():
        for part in shape.asGeometryCollection():
            yield from _parts(part)
    elif shape.type() == QgsWkbTypes.GeometryType.LineGeometry:
        yield [shape.asPolyline()], False
    elif shape.type() == QgsWkbTypes.GeometryType.PolygonGeometry:
        yield shape.asPolygon(), True
    else:
        yield [[shape.asPoint()]], False
