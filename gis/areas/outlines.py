"""A layer's lines and areas as straight segments in degrees."""

from __future__ import annotations

import struct
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.places.footprints import NO_RING, Outlines
from ..coordinates import transform, wgs84
from ..features import Features

#: In a projected CRS's units. A longer segment would bend when it is taken to degrees.
_LONGEST_SEGMENT = 500.0
#: In well-known binary a shape starts with its byte order and its type, and all but a point go on with a count.
_HEAD = struct.Struct("=xII")
_COUNT = struct.Struct("=I")
#: The bytes up to the count, and those of a vertex.
_TYPE, _VERTEX = 5, 16
_POINT, _LINE, _MULTIPOLYGON = 1, 2, 6
#: A polygon and a triangle.
_POLYGONS = (3, 17)


def has_extent(features: Features) -> bool:
    """Whether any row is more than one point."""
    return any(not shape.isEmpty() and shape.constGet().nCoordinates() > 1 for shape in features.geometries or ())


def outlines_of(features: Features, rows: Array) -> Outlines:
    """Of some rows, whose numbers are the owners. ``features.lonlat`` has checked the CRS."""
    shapes = features.geometries or []
    is_projected = not features.crs.isGeographic()
    vertices = bytearray()
    #: For each path: how many vertices it has, its row and its polygon.
    paths: list[tuple[int, int, int]] = []
    for row in rows.tolist():
        for part, is_polygon in _parts(_plain_binary(shapes[row], is_projected=is_projected)):
            polygon = len(paths) if is_polygon else NO_RING
            for path in filter(None, part):
                is_open = len(path) == _VERTEX or (is_polygon and path[:_VERTEX] != path[-_VERTEX:])
                vertices += path + path[:_VERTEX] if is_open else path
                paths.append((len(path) // _VERTEX + is_open, row, polygon))
    x, y = np.frombuffer(vertices).reshape(-1, 2).T.copy()
    degrees = np.column_stack(transform(x, y, features.crs, wgs84(), features.transform_context))
    sizes, owners, polygons = np.array(paths, np.int64).reshape(-1, 3).T
    path_of_vertex = np.repeat(np.arange(len(sizes)), sizes)
    is_wrong = ~(np.abs(degrees) <= (360, 90)).all(axis=1)
    is_usable = ~np.isin(owners, owners[path_of_vertex[is_wrong]])
    firsts = np.flatnonzero((path_of_vertex[:-1] == path_of_vertex[1:]) & is_usable[path_of_vertex[1:]])
    own = path_of_vertex[firsts]
    return Outlines(degrees[firsts], degrees[firsts + 1], owners[own], polygons[own])


def _plain_binary(shape: QgsGeometry, *, is_projected: bool) -> bytes:
    """Well-known binary without curves or heights, which is read many times faster than vertex by vertex."""
    binary = shape.asWkb().data()
    if not _POINT <= _HEAD.unpack_from(binary)[0] <= _MULTIPOLYGON:
        flat = shape.constGet().segmentize()
        flat.dropZValue()
        flat.dropMValue()
        shape = QgsGeometry(flat)
        binary = shape.asWkb().data()
    if is_projected and shape.length() > _LONGEST_SEGMENT:
        return shape.densifyByDistance(_LONGEST_SEGMENT).asWkb().data()
    return binary


def _parts(binary: bytes) -> Iterator[tuple[list[bytes], bool]]:
    """Each part's paths, and whether they are the rings of a polygon. A collection's parts simply follow its head."""
    at = 0
    while at < len(binary):
        kind, count = _HEAD.unpack_from(binary, at)
        if kind == _POINT:
            at += _TYPE + _VERTEX
            yield [binary[at - _VERTEX : at]], False
        elif kind == _LINE:
            at += _HEAD.size + count * _VERTEX
            yield [binary[at - count * _VERTEX : at]], False
        else:
            at += _HEAD.size
            rings = []
            for _ in range(count if kind in _POLYGONS else 0):
                start = at + _COUNT.size
                at = start + _COUNT.unpack_from(binary, at)[0] * _VERTEX
                rings.append(binary[start:at])
            yield rings, True
