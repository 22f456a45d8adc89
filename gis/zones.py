"""Municipalities from a boundary layer, and what a map and its stations show in each."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle, QgsSpatialIndex
from scipy import ndimage

from ..core import prefectures
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.shaking.impact import PlaceName, StationMarks, ZoneImpact, by_zone_and_class
from .coordinates import wgs84
from .features import Features, is_polygon
from .grid import Grid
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

    def labels(self, grid: Grid, context: Any) -> Array:
        """The zone of each cell, or −1."""
        near = QgsRectangle(*grid.degrees(context))
        shapes = [shape if shape.boundingBox().intersects(near) else QgsGeometry() for shape in self.shapes]
        return Stencil(
            grid, replace(polygons_in_degrees(shapes), transform_context=context).geometries_in(grid.crs)
        ).labels(grid.whole)

    def impacts(self, grid: Grid, values: Array, labels: Array, marks: StationMarks, context: Any) -> list[ZoneImpact]:
        count, is_known = len(self.places), np.isfinite(values) & (labels >= 0)
        zone, known, numbers = labels[is_known], values[is_known], np.arange(len(self.places))
        centres = [
            shape.boundingBox().center() if shape.isEmpty() else shape.pointOnSurface().vertexAt(0)
            for shape in self.shapes
        ]
        lon, lat = np.where(
            [shape.isEmpty() for shape in self.shapes],
            np.nan,
            np.array([(point.x(), point.y()) for point in centres]).T,
        )
        # A zone too small to hold a cell's centre takes the cell that it lies in.
        small = np.setdiff1d(numbers, zone)
        covered, rows, columns = grid.cells_at(*Places(lon[small], lat[small], context).xy(grid.crs))
        is_valued = np.isfinite(values[rows, columns])
        zone, known = np.append(zone, small[covered][is_valued]), np.append(known, values[rows, columns][is_valued])
        cells = by_zone_and_class(zone, known, None, count)[:count]
        low, high = np.full((2, count), np.nan)
        if len(present := np.flatnonzero(cells.any(axis=1))):
            low[present], high[present] = ndimage.minimum(known, zone, present), ndimage.maximum(known, zone, present)
        shares, owner = cells / np.where(cells.any(axis=1), cells.sum(axis=1), np.nan)[:, None], self.of_stations(marks)
        return [
            ZoneImpact(place, lon[n], lat[n], low=low[n], high=high[n], shares=shares[n]).with_stations(
                marks, np.flatnonzero(owner == n)
            )
            for n, place in enumerate(self.places)
        ]


def provinces(grid: Grid, values: Array, marks: StationMarks, context: Any) -> list[ZoneImpact]:
    """The prefectures or provinces of QGIS's world map, to say where a thing is when no municipality is known."""
    layer = world_shapes(grid.degrees(context), PROVINCES)
    zones = Zones(
        [PlaceName(prefectures.in_japanese(name), name_en=name) for name in layer.texts("name")], layer.geometries or []
    )
    return zones.impacts(grid, values, zones.labels(grid, context), marks, context) if zones.places else []
