"""The area of a briefing's first page: where the shaking matters, or the user's own zones, on land."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import QgsRectangle

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.geodesy import ground_distance
from ....core.i18n import tr
from ....core.japan.mesh import is_in_japan, step_degrees
from ....core.places.marks import StationMarks
from ....core.places.matching import NO_ZONE
from ....core.shaking.strong_stations import is_where_it_matters
from ....gis import Area, Grid, Locations
from ....gis.areas import land
from ....gis.areas.people import CUT_COAST_KM, People
from ....gis.areas.zones import Zones
from ....gis.grid import Box, box_around, squared, widened
from ...framework import Run
from ...inputs.grid import base_land, read_grid, with_mask
from ...inputs.published import observers_of
from ...outputs.painting import nothing_mapped
from .map_input import MapInput

MOST_CELLS = 8_000_000
#: Zones whose box is smaller than this are a town's or a prefecture's, and are mapped whole.
_MAPPED_WHOLE_SQUARE_DEGREES = 9
#: Zones of this area are a country's. Japan has 37.
_COUNTRY_SQUARE_DEGREES = 34
_MARGIN_KM = 20.0
_LEAST_MARGIN_KM = 0.2
_AROUND_SOURCE_KM = 60.0


@dataclass(frozen=True, eq=False)
class Zoning:
    """Zones, with the zone of each station. ``is_chosen`` says that they are the user's, and not the base data's."""

    zones: Zones
    of_stations: Array
    is_chosen: bool

    @classmethod
    def of(cls, zones: Zones, marks: StationMarks, *, is_chosen: bool) -> Zoning:
        return cls(zones, zones.of_stations(marks, ends_inland=is_chosen and not _is_a_country(zones)), is_chosen)

    def is_own_area(self, marks: StationMarks) -> bool:
        """Whether they are the user's own part of the earthquake, and not a whole country's."""
        if not self.is_chosen:
            return False
        is_in_a_zone = self.of_stations[~marks.is_silent] != NO_ZONE
        return not _is_a_country(self.zones) or bool(is_in_a_zone.sum() < len(is_in_a_zone) / 2)


def _is_a_country(zones: Zones) -> bool:
    return sum(shape.area() for shape in zones.shapes if not shape.isEmpty()) >= _COUNTRY_SQUARE_DEGREES


@dataclass(frozen=True, eq=False)
class View:
    """The ground that a page's map covers, with what lies on it."""

    grid: Grid
    zoning: Zoning | None = None
    people: People | None = None
    #: Whether an extent cuts it out of the earthquake.
    is_cut: bool = False
    #: Whether its grid was not masked by its zones, as that of a raster that was read.
    passes_zones: bool = False


def read_briefing_grid(run: Run, data: MapInput, zones: Zones | None) -> Grid:
    stations = data.placed
    strong = stations.take(is_where_it_matters(stations.values, stations.measure))
    margin_km = _MARGIN_KM
    if not data.evidence.is_official and len(stations) > 1:  # A city's own network is not mapped far beyond itself.
        span_km = float(ground_distance(*box_around(stations.lon, stations.lat)))
        margin_km = float(np.clip(0.1 * span_km, _LEAST_MARGIN_KM, _MARGIN_KM))
    box = widened(box_around(strong.lon, strong.lat), 0.04, margin_km)
    box = squared(_with_source(box, data))
    if zones:
        box = box_of_zones(zones, box)
        _check_near_stations(box, data)
    return grid_over(run, box, is_japan=is_in_japan(float(np.median(strong.lon)), float(np.median(strong.lat))))


def grid_over(run: Run, box: Box, *, is_japan: bool) -> Grid:
    """The first page's grid, unless ``EXTENT`` replaces the box. In Japan it is the national mesh."""
    lon, lat = np.meshgrid(np.linspace(box[0], box[2], 3), np.linspace(box[1], box[3], 3))
    return read_grid(run, Area(lon.ravel(), lat.ravel()), step_degrees(10) if is_japan else None, MOST_CELLS)


def _with_source(box: Box, data: MapInput) -> Box:
    """An agency's list abroad is of the whole earthquake, and may have no station near it. JMA's always has."""
    source = data.evidence.source
    if source is None or data.evidence.is_official or not any(observers_of(data.stations.features)):
        return box
    around = widened(box_around(source.geometry.lon, source.geometry.lat), 0, _AROUND_SOURCE_KM)
    if source.distance(data.placed.lon, data.placed.lat).min() < source.focal_depth_km + _AROUND_SOURCE_KM / 2:
        return box
    return box_around(
        np.array([box[0], box[2], around[0], around[2]]), np.array([box[1], box[3], around[1], around[3]])
    )


def box_of_zones(zones: Zones, shaken: Box) -> Box:
    """The box of the user's zones, or of their shaken part if they are very large."""
    part = QgsRectangle(*(zones.box() or shaken))
    if part.area() >= _MAPPED_WHOLE_SQUARE_DEGREES:
        within = part.intersect(QgsRectangle(*shaken))
        # A prefecture with remote islands has a box that is mostly sea.
        if any(shape.intersects(within) for shape in zones.shapes):
            part = within
        else:
            part = QgsRectangle(*zones.main_part(range(len(zones.shapes))))
    return part.xMinimum(), part.yMinimum(), part.xMaximum(), part.yMaximum()


def _check_near_stations(box: Box, data: MapInput) -> None:
    centre = QgsRectangle(*box).center()
    gap_km = ground_distance(data.placed.lon, data.placed.lat, centre.x(), centre.y()).min()
    # JMA lists only the stations that felt it, so any part of Japan may be far from them all.
    is_unshaken_japan = data.evidence.is_official and is_in_japan(centre.x(), centre.y())
    if gap_km > 100 + ground_distance(*box) and not is_unshaken_japan:
        raise InputError(tr("The municipal boundaries are far from every station. Check them and their CRS."))


def view_on_land(run: Run, view: View, marks: StationMarks, *, with_rim: bool) -> View:
    """The view masked by the user's zones, or else by the base data or the world map.

    ``with_rim`` keeps the land around the user's zones too.
    """
    grid = view.grid
    context = run.transform_context
    if view.zoning and view.zoning.is_chosen:
        shapes = _land_of_zones(view.zoning, grid, marks, context)
        if with_rim and not _is_a_country(view.zoning.zones):
            shapes += _land(run, grid, marks)
        grid = with_mask(run, grid, shapes)
        return replace(view, grid=_keeping(grid, *view.zoning.zones.smaller_than(grid, context), context))
    if shapes := _land(run, grid, marks):
        grid = with_mask(run, grid, shapes)
    else:
        run.info(tr("QGIS's world map has no land where the stations are, so the whole area is mapped."))
    if view.people:
        grid = _keeping(grid, view.people.lon, view.people.lat, context)
    return replace(view, grid=grid)


def _land(run: Run, grid: Grid, marks: StationMarks) -> list[Any]:
    lon = marks.lon[np.isfinite(marks.lon)]
    lat = marks.lat[np.isfinite(marks.lon)]
    return base_land(run, grid, lon, lat) or land.generous_land(grid.degrees(run.transform_context), lon, lat)


def _land_of_zones(zoning: Zoning, grid: Grid, marks: StationMarks, context: Any) -> list[Any]:
    near = QgsRectangle(*grid.degrees(context))
    shapes = [shape for shape in zoning.zones.shapes if shape.boundingBox().intersects(near)]
    # The outline may have cut off a station's coast, or its whole island.
    lon = np.where((zoning.of_stations != NO_ZONE) & ~marks.is_silent, marks.lon, np.nan)
    is_cut_off = np.isfinite(lon) & (zoning.zones.holding(lon, marks.lat) == NO_ZONE)
    shapes += land.discs(marks.lon[is_cut_off], marks.lat[is_cut_off], CUT_COAST_KM)
    if not shapes:
        raise nothing_mapped()
    return shapes


def _keeping(grid: Grid, lon: Array, lat: Array, context: Any) -> Grid:
    """The grid with the cells of these places mapped, whatever its mask says."""
    _, rows, columns = grid.cells_at(*Locations(lon, lat, context).xy(grid.crs))
    return replace(grid, kept=(rows, columns))
