"""Municipalities from a boundary layer, and what a map and its stations show in each."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle, QgsSpatialIndex

from ..core import prefectures
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.shaking.counting import LabelledZones
from ..core.shaking.impact import PlaceName, StationMarks
from .coordinates import wgs84
from .features import Features, is_polygon
from .grid import Box, Grid
from .land import PROVINCES, polygons_in_degrees, world_shapes
from .places import Places
from .stencil import Stencil

ZONE_NAMES = (
    "name",
    "名称",
    "ward",
    "区名",
    "市区町村名",
    "S_NAME",
    "CITY_NAME",
    "N03_005",
    "N03_004",
    "N03_001",
    "名前",
)
_CODE_NAMES = ("regioncode", "N03_007", "city_code", "市区町村コード", "行政区域コード", "全国地方公共団体コード")
#: A station this close to a zone, about 1 km, may be in it, since its position is rounded.
_ROUNDING_DEGREES = 0.01


def zone_names(layer: Features) -> list[str]:
    """Boundary files name every level of government, so the field that tells most polygons apart is taken."""
    fields = [field for field in map(layer.find, ZONE_NAMES) if field]
    return layer.row_names(max(fields, key=lambda field: len(set(layer.texts(field)) - {""}), default=None))


@dataclass(frozen=True, eq=False)
class Zones:
    """One shape in degrees for each place. It is empty where the layer has the place and not its outline."""

    places: list[PlaceName]
    shapes: list[QgsGeometry]

    @classmethod
    def of(cls, layer: Features) -> Zones:
        """Rows with one name and code are one municipality, as its islands are in the national N03 files."""

        def texts(*names: str) -> list[str]:
            field = layer.find(*names)
            return layer.texts(field) if field else [""] * len(layer)

        names, shapes = zone_names(layer), layer.geometries_in(wgs84())
        if layer.find("N03_004"):  # A large city's name is in the field that holds the county of a town.
            levels = zip(texts("N03_003"), texts("N03_004"), texts("N03_005"), names)
            names = [(above * above.endswith("市") + city + ward) or name for above, city, ward, name in levels]
        # A spreadsheet drops the first zero of Hokkaido's codes.
        codes = [
            code.zfill(len(code) + 1 - len(code) % 2) if re.fullmatch(r"1\d{3}(00)?|[2-9]\d{3}(00)?", code) else code
            for code in texts(*_CODE_NAMES)
        ]
        parts: dict[PlaceName, list[QgsGeometry]] = {}
        for name, prefecture, code, shape in zip(
            names, texts("N03_001", "pref", "pref_name", "都道府県名"), codes, shapes
        ):
            place = PlaceName(name, prefecture or prefectures.BY_CODE.get(code[:2], ""), code)
            parts.setdefault(place, []).extend(shape.asGeometryCollection() if is_polygon(shape) else [])
        if not any(parts.values()):
            raise InputError(tr("The area has no polygons. Choose another layer, or leave it out."))
        merged = [QgsGeometry.collectGeometry(own) for own in parts.values()]
        for shape in merged:
            shape.convertToMultiType()
        return cls(list(parts), merged)

    def holding(self, lon: Array, lat: Array, reach: float = 0.0) -> Array:
        """The zone of each place, or else the nearest within ``reach`` degrees, or else −1."""
        index, found = QgsSpatialIndex(), np.full(len(lon), -1)
        for number, shape in enumerate(self.shapes):
            if not shape.isEmpty():
                index.addFeature(number, shape.boundingBox())
        for row in np.flatnonzero(np.isfinite(lon)):
            point, box = (
                QgsGeometry.fromPointXY(QgsPointXY(lon[row], lat[row])),
                QgsRectangle(lon[row] - reach, lat[row] - reach, lon[row] + reach, lat[row] + reach),
            )
            gap, number = min(
                ((self.shapes[number].distance(point), number) for number in index.intersects(box)),
                default=(np.inf, -1),
            )
            found[row] = number if gap <= reach else -1
        return found

    def of_stations(self, marks: StationMarks) -> Array:
        """By the municipality's code where a report gives it, since a rounded position can cross a border."""
        by_code: dict[str, list[int]] = {}
        for number, place in enumerate(self.places):
            by_code.setdefault(place.code[:5], []).append(number)
        matches = [by_code.get(city.code[:5], []) if city.code else [] for city in marks.cities]
        found = np.array([own[0] if len(own) == 1 else -1 for own in matches], int)
        inside = self.holding(np.where(found < 0, marks.lon, np.nan), marks.lat)
        # Without a code, a station just outside every zone is on a coast that the outline has cut.
        is_stray = (found < 0) & (inside < 0) & np.array([not city.code for city in marks.cities], bool)
        nearest = self.holding(np.where(is_stray, marks.lon, np.nan), marks.lat, _ROUNDING_DEGREES)
        return np.maximum.reduce([found, inside, nearest])

    def labelled(self, grid: Grid, marks: StationMarks, context: Any) -> LabelledZones:
        near = QgsRectangle(*grid.degrees(context))
        shapes = [shape if shape.boundingBox().intersects(near) else QgsGeometry() for shape in self.shapes]
        on_grid = replace(polygons_in_degrees(shapes), transform_context=context).geometries_in(grid.crs)
        lon, lat = np.array([_inner_point(shape) for shape in self.shapes]).T
        covered, rows, columns = grid.cells_at(*Places(lon, lat, context).xy(grid.crs))
        centre_cells = np.full(len(lon), -1)
        centre_cells[covered] = rows * grid.columns + columns
        of_cells = Stencil(grid, on_grid).labels(grid.whole)
        return LabelledZones(self.places, lon, lat, of_cells, self.of_stations(marks), centre_cells)


def _inner_point(shape: QgsGeometry) -> tuple[float, float]:
    if shape.isEmpty():
        return np.nan, np.nan
    point = shape.pointOnSurface().vertexAt(0)
    return point.x(), point.y()


def provinces(box: Box) -> Zones:
    """The prefectures or provinces of QGIS's world map, to say where a thing is when no municipality is known."""
    layer = world_shapes(box, PROVINCES)
    places = [PlaceName(prefectures.in_japanese(name), name_en=name) for name in layer.texts("name")]
    return Zones(places, layer.geometries or [])
