"""Zones from a boundary layer, and which of them holds each cell, station and site."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsPoint, QgsRectangle

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.japan import prefectures
from ...core.place_name import PlaceName
from ...core.places.marks import StationMarks
from ...core.places.matching import NO_ZONE, ZoneIndex, municipal_code
from ...core.places.reporting import LabelledZones
from ...core.places.table import PlaceKind
from ..coordinates import wgs84
from ..features import Features, is_polygon
from ..grid import Box, Grid, box_around, widened
from ..locations import Locations
from ..stencil import Stencil
from .land import PROVINCES, is_within, polygons_in_degrees, world_shapes
from .zone_names import cities_of_small_areas, place_names

#: In degrees. A station's position is rounded, and an outline thinned, by up to about 1 km.
ROUNDING = 0.01
#: A zone of a station's own name is its municipality if it is this near.
_NAMESAKE_REACH = 0.2
#: How far a border of the world map may be off.
_WORLD_MAP_ERROR = 0.04
#: Islands farther apart than this are not on one map.
_ISLAND_GAP = 0.6


@dataclass(frozen=True, eq=False)
class Zones:
    """One shape in degrees for each place. It is empty where the layer has the place and not its outline."""

    places: list[PlaceName]
    shapes: list[QgsGeometry]
    #: For small areas, the municipality of each.
    cities: list[PlaceName] | None = None
    #: The fields of the user's layer, with a row for each zone.
    attributes: Features | None = None

    @classmethod
    def of(cls, layer: Features, name_field: str | None = None) -> Zones:
        """Rows with one name and code are one zone, as a municipality's islands are in the national N03 files."""
        names = place_names(layer, name_field)
        parts: dict[PlaceName, list[QgsGeometry]] = {name: [] for name in names}
        for name, shape in zip(names, layer.geometries_in(wgs84())):
            if is_polygon(shape):
                parts[name].append(shape)
        if not any(parts.values()):
            raise InputError(tr("The area has no polygons. Choose another layer, or leave it out."))
        cities = None if name_field and name_field != layer.find("S_NAME", "MOJI") else cities_of_small_areas(layer)
        if cities is not None:
            city_of = dict(zip(names, cities))
            cities = [city_of[name] for name in parts]
        return cls(list(parts), [_collected(own) for own in parts.values()], cities, _common_attributes(layer, names))

    @cached_property
    def kind(self) -> PlaceKind:
        """They are municipalities if most have a code of their own, or a name that ends like one."""
        codes = {municipal_code(place) for place in self.places} - {""}
        like_one = len(codes) or sum(place.name.endswith(("市", "区", "町", "村")) for place in self.places)
        is_municipal = self.cities is None and like_one > len(self.places) / 2
        return PlaceKind.MUNICIPALITY if is_municipal else PlaceKind.AREA

    def box(self, numbers: Sequence[int] | None = None) -> Box | None:
        """Around some zones, by default all; None if none has an outline."""
        shapes = self.shapes if numbers is None else [self.shapes[number] for number in numbers]
        boxes = np.array([box_of(shape) for shape in shapes if not shape.isEmpty()])
        if len(boxes) == 0:
            return None
        return boxes[:, 0].min(), boxes[:, 1].min(), boxes[:, 2].max(), boxes[:, 3].max()

    def main_part(self, numbers: Sequence[int]) -> Box:
        """Around the largest piece of some zones and all that is linked to it, which leaves out distant islands."""
        pieces = [piece for number in numbers for piece in self.shapes[number].asGeometryCollection()]
        boxes = np.array([box_of(piece) for piece in pieces])
        is_linked = np.arange(len(pieces)) == np.argmax([piece.area() for piece in pieces])
        while True:
            west, south = boxes[is_linked, :2].min(axis=0)
            east, north = boxes[is_linked, 2:].max(axis=0)
            gaps = np.maximum(boxes[:, :2] - (east, north), (west, south) - boxes[:, 2:]).max(axis=1)
            grown = gaps < _ISLAND_GAP
            if grown.sum() == is_linked.sum():
                return float(west), float(south), float(east), float(north)
            is_linked = grown

    def smaller_than(self, grid: Grid, context: QgsCoordinateTransformContext) -> tuple[Array, Array]:
        """A point in each zone that may hold the centre of none of a grid's cells."""
        west, south, east, north = grid.degrees(context)
        cell_area = (east - west) * (north - south) / (grid.columns * grid.rows)
        small = [inner_point(shape) for shape in self.shapes if 0 < shape.area() < 2 * cell_area]
        lon, lat = np.array(small).reshape(-1, 2).T
        return lon, lat

    def stations_within(self, numbers: Sequence[int], of_stations: Array, marks: StationMarks) -> Array:
        """Which stations are of some zones. Small areas have all of their municipality's, wherever those seem to be."""
        is_within = np.isin(of_stations, numbers)
        if self.cities is None:
            return is_within
        index = ZoneIndex(list(dict.fromkeys(self.cities[number] for number in numbers)))
        own = {city for city in set(marks.cities) if max(index.by_code(city), index.by_name(city)) != NO_ZONE}
        return is_within | np.array([city in own for city in marks.cities], bool)

    def holding(self, lon: Array, lat: Array) -> Array:
        """The zone that each place lies in."""
        found = np.full(len(lon), NO_ZONE)
        for number, rows in self._near_boxes(lon, lat, 0.0):
            rows = rows[found[rows] == NO_ZONE]
            if len(rows):
                engine = QgsGeometry.createGeometryEngine(self.shapes[number].constGet())
                engine.prepareGeometry()
                points = zip(lon[rows].tolist(), lat[rows].tolist())
                found[rows[[engine.intersects(QgsPoint(x, y)) for x, y in points]]] = number
        return found

    def nearest(self, lon: Array, lat: Array, reach: float, other_than: Array | None = None) -> Array:
        """The nearest zone within ``reach`` degrees of each place."""
        found = np.full(len(lon), NO_ZONE)
        least = np.full(len(lon), reach)
        for number, rows in self._near_boxes(lon, lat, reach):
            engine = QgsGeometry.createGeometryEngine(self.shapes[number].constGet())
            for row in rows if other_than is None else rows[other_than[rows] != number]:
                gap = engine.distance(QgsPoint(lon[row], lat[row]))
                if 0 <= gap <= least[row]:
                    found[row] = number
                    least[row] = gap
        return found

    def of_points(self, lon: Array, lat: Array, reach: float) -> Array:
        """The zone of each place, or the nearest within ``reach`` of one on a pier or a coast that was cut."""
        found = self.holding(lon, lat)
        nearest = self.nearest(np.where(found == NO_ZONE, lon, np.nan), lat, reach)
        return np.maximum(found, nearest)

    def _near_boxes(self, lon: Array, lat: Array, reach: float) -> list[tuple[int, Array]]:
        """Each zone that has places within ``reach`` of its box, with their rows."""
        placed = np.flatnonzero(np.isfinite(lon))
        x = lon[placed]
        y = lat[placed]
        found = []
        for number, shape in enumerate(self.shapes if len(placed) else []):
            west, south, east, north = box_of(shape)
            is_near = (x >= west - reach) & (x <= east + reach) & (y >= south - reach) & (y <= north + reach)
            if is_near.any() and not shape.isEmpty():
                found.append((number, placed[is_near]))
        return found

    def of_stations(self, marks: StationMarks, *, ends_inland: bool) -> Array:
        """By the municipality that a station names, since it may have no position, or one that crosses a border.

        ``ends_inland`` says that a station just outside the zones may be a neighbour's, and not on a cut coast.
        """
        found = np.full(len(marks), NO_ZONE) if self.cities else self._of_named(marks)
        lon = np.where(found == NO_ZONE, marks.lon, np.nan)
        by_position = self.of_points(lon, marks.lat, ROUNDING)
        if ends_inland:
            lon = np.where((by_position != NO_ZONE) & ~marks.has_city, lon, np.nan)
            outside = np.flatnonzero(np.isfinite(lon) & (self.holding(lon, marks.lat) == NO_ZONE))
            by_position[outside[_is_ashore(lon[outside], marks.lat[outside])]] = NO_ZONE
        for row in np.flatnonzero(by_position != NO_ZONE):
            if self._is_anothers(by_position[row], marks, row):
                by_position[row] = NO_ZONE
        return np.maximum(found, by_position)

    def _of_named(self, marks: StationMarks) -> Array:
        index = ZoneIndex(self.places)
        zone_of: dict[PlaceName, int] = {}
        for city, lon, lat in zip(marks.cities, marks.lon.tolist(), marks.lat.tolist()):
            if city not in zone_of:
                zone_of[city] = index.by_code(city)
                if zone_of[city] == NO_ZONE:
                    zone_of[city] = self._if_near(index.by_name(city), city, lon, lat)
        return np.array([zone_of[city] for city in marks.cities], int)

    def _if_near(self, zone: int, city: PlaceName, lon: float, lat: float) -> int:
        """A zone that was found by name, unless it may be a namesake in another prefecture and is far away."""
        if zone == NO_ZONE or np.isnan(lon) or (city.prefecture and self.places[zone].prefecture):
            return zone
        is_near = self.shapes[zone].distance(QgsGeometry(QgsPoint(lon, lat))) <= _NAMESAKE_REACH
        return zone if is_near or self.places[zone].name == city.prefecture else NO_ZONE

    def _is_anothers(self, zone: int, marks: StationMarks, row: int) -> bool:
        """Whether a station that seems to lie in a zone belongs to another municipality, just across the border."""
        city = marks.cities[row]
        own_code = municipal_code(self.places[zone])
        if not city.name or (own_code and own_code == municipal_code(city)):
            return False
        if self.cities and ZoneIndex([self.cities[zone]]).by_name(city) != NO_ZONE:
            return False
        point = QgsGeometry(QgsPoint(marks.lon[row], marks.lat[row]))
        shape = self.shapes[zone]
        if not (self.cities or self.kind is PlaceKind.MUNICIPALITY):
            return not shape.intersects(point)
        if city.name.endswith("区") and city.name.startswith(self.places[zone].name.removesuffix("市")):
            return False  # A ward of a city that is one zone.
        # Well inside, it is of a municipality that has since been merged or divided.
        return not shape.intersects(point) or QgsGeometry(shape.constGet().boundary()).distance(point) < ROUNDING

    def labelled(self, grid: Grid, of_stations: Array, context: QgsCoordinateTransformContext) -> LabelledZones:
        near = QgsRectangle(*grid.degrees(context))
        shapes = [shape if shape.boundingBox().intersects(near) else QgsGeometry() for shape in self.shapes]
        lon, lat = np.array([inner_point(shape) for shape in self.shapes]).reshape(-1, 2).T
        on_grid = replace(polygons_in_degrees(shapes), transform_context=context).geometries_in(grid.crs)
        of_cells = Stencil(grid, on_grid).labels(grid.whole)
        return LabelledZones(self.places, self.kind, lon, lat, cells_of(grid, lon, lat, context), of_cells, of_stations)


def _common_attributes(layer: Features, names: list[PlaceName]) -> Features:
    """A row for each name. A field in which the rows of one name differ is empty for it."""
    rows_of: dict[PlaceName, list[int]] = {}
    for row, name in enumerate(names):
        rows_of.setdefault(name, []).append(row)
    columns = [
        [column[rows[0]] if all(column[row] == column[rows[0]] for row in rows) else None for rows in rows_of.values()]
        for column in layer.columns
    ]
    return Features(layer.fields, columns, len(rows_of))


def _is_ashore(lon: Array, lat: Array) -> Array:
    """By the world map."""
    if len(lon) == 0:
        return np.zeros(0, bool)
    box = widened(box_around(lon, lat), 0.1, 5)
    return is_within(world_shapes(box).geometries or [], box, lon, lat)


def provinces(grid: Grid, marks: StationMarks, context: QgsCoordinateTransformContext) -> LabelledZones | None:
    """The prefectures or provinces of QGIS's world map. It is coarse, so a station near a border is in none."""
    layer = world_shapes(grid.degrees(context), PROVINCES)
    if len(layer) == 0:
        return None
    names = [PlaceName(prefectures.in_japanese(name), name_en=name, is_province=True) for name in layer.texts("name")]
    zones = Zones(names, layer.geometries or [])
    lon = np.where(marks.is_silent | marks.has_city, np.nan, marks.lon)
    found = zones.of_points(lon, marks.lat, _WORLD_MAP_ERROR)
    found[zones.nearest(lon, marks.lat, _WORLD_MAP_ERROR, other_than=found) != NO_ZONE] = NO_ZONE
    return replace(zones.labelled(grid, found, context), kind=PlaceKind.AREA)


def cells_of(grid: Grid, lon: Array, lat: Array, context: QgsCoordinateTransformContext) -> Array:
    """The flat index of each place's cell, or −1."""
    covered, rows, columns = grid.cells_at(*Locations(lon, lat, context).xy(grid.crs))
    cells = np.full(len(lon), -1)
    cells[covered] = rows * grid.columns + columns
    return cells


def box_of(shape: QgsGeometry) -> Box:
    box = shape.boundingBox()
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()


def _collected(shapes: list[QgsGeometry]) -> QgsGeometry:
    if len(shapes) == 1:
        whole = shapes[0]
    else:
        whole = QgsGeometry.collectGeometry([part for shape in shapes for part in shape.asGeometryCollection()])
    whole.convertToMultiType()
    return whole


def inner_point(shape: QgsGeometry) -> tuple[float, float]:
    point = shape.pointOnSurface()
    if point.isEmpty():
        return np.nan, np.nan
    return point.vertexAt(0).x(), point.vertexAt(0).y()
