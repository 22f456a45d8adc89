"""Land and coasts, from the world map that comes with QGIS (Natural Earth). It is off by up to a few kilometres."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsApplication, QgsGeometry, QgsPointXY, QgsRectangle, QgsWkbTypes

from ...core.arrays import Array
from ...core.geodesy import unwrap_longitudes
from ...core.japan import prefectures
from ..coordinates import wgs84
from ..features import Features, is_polygon
from ..gdal_errors import checked_gdal
from ..grid import METRES_PER_DEGREE, Box, Grid, widened
from ..stencil import Stencil

COUNTRIES = "countries"
PROVINCES = "states_provinces"
#: Islands that the world map puts in another province than Japan's maps do: their prefecture, and a box round them.
_ISLANDS = (
    ("Kagoshima", (128.35, 26.98, 130.1, 28.6)),  # Amami, from Yoron to Kikai.
    ("Kagoshima", (130.09, 32.09, 130.29, 32.31)),  # Nagashima and Shishijima.
    ("Hokkaidō", (145.38, 43.3, 149.0, 45.7)),  # Kunashiri, Etorofu, Shikotan and Habomai.
)
#: How far the coast is moved out to sea.
_COAST_KM = 1.5
#: The land that is kept round a station beyond the coast.
_STATION_KM = 4.0
#: Beyond this gap a station is taken to be at sea.
_AT_SEA_KM = 20.0
_DEGREES_PER_KM = 1000 / METRES_PER_DEGREE


def world_map_path() -> Path:
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"


def world_shapes(box: Box, layer_name: str = COUNTRIES) -> Features:
    """The named polygons within a box, whose longitudes may pass 180°. Empty where QGIS has no world map."""
    found = _world_features(box, layer_name)
    if layer_name == PROVINCES:
        found = _with_islands_mended(found)
    shapes = []
    names = []
    for name, whole in found:
        shape = whole.clipped(QgsRectangle(*box))
        if is_polygon(shape):
            shape.convertToMultiType()
            shapes.append(shape)
            names.append(name)
    return polygons_in_degrees(shapes, {"name": names})


def _world_features(box: Box, layer_name: str) -> list[tuple[str, QgsGeometry]]:
    """The name and the whole shape of each feature that meets a box."""
    if not world_map_path().is_file():
        return []
    found = []
    with checked_gdal():
        dataset = gdal.OpenEx(str(world_map_path()), gdal.OF_VECTOR)
        layer = dataset.GetLayerByName(layer_name)
        if layer is None:
            return []
        for shift in (-360.0, 0.0, 360.0):
            layer.SetSpatialFilterRect(box[0] - shift, box[1], box[2] - shift, box[3])
            for feature in layer:
                shape = QgsGeometry()
                shape.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
                shape.translate(shift, 0)
                found.append((feature.GetField("name") or "", shape))
    return found


def _with_islands_mended(provinces: list[tuple[str, QgsGeometry]]) -> list[tuple[str, QgsGeometry]]:
    """The provinces, with each of ``_ISLANDS`` in its own prefecture."""
    for owner, box in _ISLANDS:
        area = QgsRectangle(*box)
        islands = []
        others = []
        for name, shape in provinces:
            if prefectures.in_japanese(name) == prefectures.in_japanese(owner):
                islands += shape.asGeometryCollection()
            elif shape.boundingBox().intersects(area):
                parts = shape.asGeometryCollection()
                islands += [part for part in parts if area.contains(part.boundingBox())]
                rest = [part for part in parts if not area.contains(part.boundingBox())]
                others.append((name, QgsGeometry.collectGeometry(rest)))
            else:
                others.append((name, shape))
        provinces = others
        if islands:
            provinces.append((owner, QgsGeometry.collectGeometry(islands)))
    return provinces


def polygons_in_degrees(shapes: list[QgsGeometry], columns: Any = None) -> Features:
    return Features.shapes(shapes, QgsWkbTypes.Type.MultiPolygon, wgs84(), columns or {})


def moved_out(shapes: list[QgsGeometry], km: float) -> list[QgsGeometry]:
    """Polygons in degrees, grown by about this much, or shrunk."""
    return list(filter(is_polygon, (shape.buffer(km * _DEGREES_PER_KM, 2) for shape in shapes)))


def discs(lon: Array, lat: Array, km: float) -> list[QgsGeometry]:
    """A polygon in degrees round each place."""
    turn = np.linspace(0, 2 * np.pi, 25)
    radius = km * _DEGREES_PER_KM
    shapes = []
    for x, y in zip(lon, lat):
        ring = zip(x + radius * np.cos(turn) / math.cos(math.radians(y)), y + radius * np.sin(turn))
        shapes.append(QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in ring]]))
    return shapes


def is_within(shapes: list[QgsGeometry], box: Box, lon: Array, lat: Array) -> Array:
    """Whether each place lies in one of the shapes, to a two-thousandth of the box."""
    west, south, east, north = box
    size = max(east - west, north - south) / 2000
    grid = Grid(wgs84(), west, north, size, size, math.ceil((east - west) / size), math.ceil((north - south) / size))
    covered, rows, columns = grid.cells_at(lon, lat)
    found = np.zeros(len(lon), bool)
    found[covered] = Stencil(grid, shapes).inside(grid.whole)[rows, columns]
    return found


def generous_land(box: Box, lon: Array, lat: Array) -> list[QgsGeometry]:
    """The land in a box, with a margin and with the surroundings of these stations; none if most of them are at sea."""
    box = widened(box, 0.02, _AT_SEA_KM)
    land = world_shapes(box).geometries
    if not land:
        return []
    lon = unwrap_longitudes(lon, (box[0] + box[2]) / 2)
    is_here = (lon > box[0]) & (lon < box[2]) & (lat > box[1]) & (lat < box[3])
    lon = lon[is_here]
    lat = lat[is_here]
    is_offshore = ~is_within(land, box, lon, lat)
    if is_offshore.sum() > len(lon) / 2:
        is_near_land = is_within(moved_out(land, _AT_SEA_KM), box, lon, lat)
        if is_near_land.mean() < 0.5:
            return []
    return moved_out(land, _COAST_KM) + discs(lon[is_offshore], lat[is_offshore], _STATION_KM)


def coast_lines(box: Box) -> list[Array]:
    """Rows of longitude and latitude, for each ring of each country in a box."""
    shapes = world_shapes(widened(box, 0.3)).geometries or []
    rings = (ring for shape in shapes for part in shape.asMultiPolygon() for ring in part)
    return [np.array([(point.x(), point.y()) for point in ring]) for ring in rings]
