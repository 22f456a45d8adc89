"""The grid of a briefing: where the shaking matters, on land."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsRectangle

from ...core.errors import InputError
from ...core.geodesy import ground_distance
from ...core.i18n import tr
from ...core.shaking.impact import is_where_it_matters
from ...core.shaking.mesh import is_in_japan, step_degrees
from ...core.shaking.outliers import is_remote
from ...gis import Area, Grid, Places, land
from ...gis.features import is_polygon
from ...gis.grid import Box, box_around, squared, widened
from ...gis.people import CUT_COAST_KM, People
from ...gis.zones import Zones
from ..framework import Run
from ..inputs.grid import on_land, read_grid, with_mask
from ..inputs.stations import Observations
from ..outputs.painting import nothing_mapped
from ._map_input import MapInput
from ._marks import station_marks

_MOST_CELLS = 8_000_000
#: Zones whose box is smaller than this are a town's or a prefecture's, and are mapped whole.
_OWN_AREA_SQUARE_DEGREES = 9


def read_briefing_grid(run: Run, stations: Observations, zones: Zones | None) -> Grid:
    stations = stations.take(~is_remote(stations.lon, stations.lat))
    strong = stations.take(is_where_it_matters(stations.values, stations.measure))
    # A city's own network is not mapped far beyond itself.
    margin_km = min(20.0, 0.1 * float(ground_distance(*box_around(stations.lon, stations.lat))))
    box = squared(widened(box_around(strong.lon, strong.lat), 0.04, margin_km))
    if zones:
        box = _box_of_zones(zones, box, stations)
    lon, lat = np.meshgrid(np.linspace(box[0], box[2], 3), np.linspace(box[1], box[3], 3))
    step = step_degrees(10) if is_in_japan(float(np.median(strong.lon)), float(np.median(strong.lat))) else None
    return read_grid(run, Area(lon.ravel(), lat.ravel()), step, _MOST_CELLS)


def _box_of_zones(zones: Zones, shaken: Box, stations: Observations) -> Box:
    part = QgsRectangle(next(shape for shape in zones.shapes if not shape.isEmpty()).boundingBox())
    for shape in filter(is_polygon, zones.shapes):
        part.combineExtentWith(shape.boundingBox())
    if part.area() >= _OWN_AREA_SQUARE_DEGREES and part.intersects(QgsRectangle(*shaken)):
        part = part.intersect(QgsRectangle(*shaken))
    box = part.xMinimum(), part.yMinimum(), part.xMaximum(), part.yMaximum()
    gap_km = ground_distance(stations.lon, stations.lat, part.center().x(), part.center().y()).min()
    if gap_km > 100 + ground_distance(*box):
        raise InputError(tr("The municipal boundaries are far from every station. Check them and their CRS."))
    return box


def grid_on_land(run: Run, grid: Grid, data: MapInput, zones: Zones | None, people: People | None) -> Grid:
    """The grid masked by the zones, or else by a site table, or else by the world map and wherever people live."""
    stations = data.stations
    context = run.transform_context
    if zones:
        near = QgsRectangle(*grid.degrees(context))
        shapes = [shape for shape in zones.shapes if shape.boundingBox().intersects(near)]
        if not shapes:
            raise nothing_mapped()
        # The outline may have cut off a station's coast.
        is_cut_off = zones.of_stations(station_marks(stations)) >= 0
        is_cut_off &= zones.holding(np.where(is_cut_off, stations.lon, np.nan), stations.lat) < 0
        discs = land.discs(stations.lon[is_cut_off], stations.lat[is_cut_off], CUT_COAST_KM)
        return with_mask(run, grid, shapes + discs)
    if data.site.limits_map:
        return grid
    kept = grid.cells_at(*Places(people.lon, people.lat, context).xy(grid.crs))[1:] if people else None
    return replace(on_land(run, grid, stations.lon, stations.lat), kept=kept)
