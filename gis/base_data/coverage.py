"""Where base data end. Their outline is coast in some places and a border in others, and the world map tells which."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.geodesy import unwrap_longitudes
from ...core.japan import prefectures
from ..areas import land
from ..features import is_polygon
from ..grid import Box, widened
from .reader import BaseData

#: How far the world map's borders between prefectures, and its coasts, may be from the true ones.
_BORDER_ERROR_KM = 12.0
_COAST_ERROR_KM = 1.5
#: This far within the world map's coast there is no sea.
_INLAND_KM = 8.0
#: The land that is kept round a station off a thinned coast, and round one off the world map's.
_CUT_COAST_KM = 1.0
_STATION_KM = 4.0
_PREFECTURE_CODES = {name: code for code, name in prefectures.BY_CODE.items()}


def uncovered_land(box: Box, covered: Collection[str]) -> list[QgsGeometry]:
    """The world map's polygons in a box, less those of the prefectures with these codes."""
    provinces = land.world_shapes(box, land.PROVINCES)
    return [
        part
        for name, shape in zip(provinces.texts("name"), provinces.geometries or [])
        for part in shape.asGeometryCollection()
        if _prefecture_code(name, part) not in covered
    ]


def _prefecture_code(province: str, part: QgsGeometry) -> str:
    """Empty abroad."""
    centre = part.boundingBox().center()
    # The world map has the Amami islands in Okinawa.
    if province == "Okinawa" and centre.x() > 128.3 and centre.y() > 26.95:
        return "46"
    return _PREFECTURE_CODES.get(prefectures.in_japanese(province), "")


def land_with_fallback(base: BaseData, box: Box, lon: Array, lat: Array) -> list[QgsGeometry]:
    """The land in a box: the municipalities, the world map's where they end, and the surroundings of these stations.

    It is empty if the base data have no municipality there.
    """
    covered = list(filter(is_polygon, base.municipalities(box).shapes))
    if not covered:
        return []
    box = widened(box, 0.02, 2 * _BORDER_ERROR_KM)
    # Outlines that were thinned a prefecture at a time leave slivers between them, which are land too.
    inland = land.moved_out(land.world_shapes(box).geometries or [], -_INLAND_KM)
    fallback = _fallback(box, base.prefectures) + inland
    lon = unwrap_longitudes(lon, (box[0] + box[2]) / 2)
    is_here = (lon > box[0]) & (lon < box[2]) & (lat > box[1]) & (lat < box[3])
    lon = lon[is_here]
    lat = lat[is_here]
    is_offshore = ~land.is_within(covered + fallback, box, lon, lat)
    return covered + fallback + [_surroundings(x, y, covered) for x, y in zip(lon[is_offshore], lat[is_offshore])]


def _surroundings(lon: float, lat: float, covered: list[QgsGeometry]) -> QgsGeometry:
    """A small disc for a station just off a municipality, and a large one for one on an island that no map has."""
    (small,) = land.discs(np.array([lon]), np.array([lat]), _CUT_COAST_KM)
    if any(shape.boundingBoxIntersects(small) and shape.intersects(small) for shape in covered):
        return small
    return land.discs(np.array([lon]), np.array([lat]), _STATION_KM)[0]


def _fallback(box: Box, covered: Collection[str]) -> list[QgsGeometry]:
    """The uncovered land with a margin, which is wide inland, so that no gap is left along a border."""
    uncovered = uncovered_land(box, covered)
    if not uncovered:
        return []
    nearby = QgsGeometry.unaryUnion(land.moved_out(uncovered, _BORDER_ERROR_KM))
    countries = land.moved_out(land.world_shapes(box).geometries or [], _COAST_ERROR_KM)
    parts = [part for country in countries for part in country.intersection(nearby).asGeometryCollection()]
    shapes = list(filter(is_polygon, parts))
    for shape in shapes:
        shape.convertToMultiType()
    return shapes
