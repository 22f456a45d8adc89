"""Land and coasts, from the world map that comes with QGIS (Natural Earth). It is off by up to a few kilometres."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsApplication, QgsGeometry, QgsPointXY, QgsRectangle, QgsWkbTypes

from ..core.arrays import Array
from ..core.geodesy import unwrap_longitudes
from .coordinates import wgs84
from .features import Features, is_polygon
from .gdal_errors import checked_gdal
from .grid import METRES_PER_DEGREE, Box, Grid, widened
from .stencil import Stencil

COUNTRIES, PROVINCES = "countries", "states_provinces"
#: How far the coast is moved out to sea, the land that is kept round a station beyond it, and beyond what gap a
#: station is taken to be at sea.
_COAST_KM, _STATION_KM, _AT_SEA_KM = 1.5, 4.0, 20.0
_DEGREES_PER_KM = 1000 / METRES_PER_DEGREE


def world_map_path() -> Path:
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"


def world_shapes(box: Box, layer_name: str = COUNTRIES) -> Features:
    """The named polygons within a box, whose longitudes may pass 180°. None, where QGIS has no world map."""
    shapes, names = [], []
    with checked_gdal():
        dataset = gdal.OpenEx(str(world_map_path()), gdal.OF_VECTOR) if world_map_path().is_file() else None
        layer: Any = dataset and dataset.GetLayerByName(layer_name)
        for shift in (-360.0, 0.0, 360.0) if layer is not None else ():
            layer.SetSpatialFilterRect(box[0] - shift, box[1], box[2] - shift, box[3])
            for feature in layer:
                shape = QgsGeometry()
                shape.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
                shape.translate(shift, 0)
                if is_polygon(shape := shape.clipped(QgsRectangle(*box))):
                    shape.convertToMultiType()
                    shapes.append(shape)
                    names.append(feature.GetField("name") or "")
    return polygons_in_degrees(shapes, {"name": names})


def polygons_in_degrees(shapes: list[QgsGeometry], columns: Any = None) -> Features:
    return Features.shapes(shapes, QgsWkbTypes.Type.MultiPolygon, wgs84(), columns or {})


def moved_out(shapes: list[QgsGeometry], km: float) -> list[QgsGeometry]:
    """Polygons in degrees, grown by about this much, or shrunk."""
    return list(filter(is_polygon, (shape.buffer(km * _DEGREES_PER_KM, 2) for shape in shapes)))


def discs(lon: Array, lat: Array, km: float) -> list[QgsGeometry]:
    turn, radius = np.linspace(0, 2 * np.pi, 25), km * _DEGREES_PER_KM
    rings = (
        zip(x + radius * np.cos(turn) / math.cos(math.radians(y)), y + radius * np.sin(turn)) for x, y in zip(lon, lat)
    )
    return [QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in ring]]) for ring in rings]


def is_within(shapes: list[QgsGeometry], box: Box, lon: Array, lat: Array) -> Array:
    """For many places at once, to a two-thousandth of the box."""
    size = max(box[2] - box[0], box[3] - box[1]) / 2000
    columns, rows = (math.ceil(side / size) for side in (box[2] - box[0], box[3] - box[1]))
    grid = Grid(wgs84(), box[0], box[3], size, size, columns, rows)
    (covered, down, across), found = grid.cells_at(lon, lat), np.zeros(len(lon), bool)
    found[covered] = Stencil(grid, shapes).inside(grid.whole)[down, across]
    return found


def generous_land(box: Box, lon: Array, lat: Array) -> list[QgsGeometry]:
    """The land in a box, with a margin and with the surroundings of these stations; none if most of them are at sea."""
    box = widened(box, 0.02, _AT_SEA_KM)
    land, lon = world_shapes(box).geometries or [], unwrap_longitudes(lon, (box[0] + box[2]) / 2)
    is_here = (lon > box[0]) & (lon < box[2]) & (lat > box[1]) & (lat < box[3])
    lon, lat = lon[is_here], lat[is_here]
    is_offshore = ~is_within(land, box, lon, lat)
    if not land or (
        is_offshore.sum() > len(lon) / 2 and is_within(moved_out(land, _AT_SEA_KM), box, lon, lat).mean() < 0.5
    ):
        return []
    return moved_out(land, _COAST_KM) + discs(lon[is_offshore], lat[is_offshore], _STATION_KM)


def coast_lines(box: Box) -> list[Array]:
    """Rows of longitude and latitude, for each ring of each country in a box."""
    shapes = world_shapes(widened(box, 0.3)).geometries or []
    rings = (ring for shape in shapes for part in shape.asMultiPolygon() for ring in part)
    return [np.array([(point.x(), point.y()) for point in ring]) for ring in rings]
