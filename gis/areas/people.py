"""Where people live, as points no more than a cell apart that each stand for some of them."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsRectangle

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...core.places.matching import NO_ZONE, municipal_code
from ...core.places.reporting import LabelledZones
from ...core.places.table import PlaceKind
from ..coordinates import transform, wgs84
from ..features import Features, is_polygon
from ..files.raster_reading import RasterInput
from ..grid import Box, Grid, box_in, units_per_metre, widened
from ..locations import Locations
from ..stencil import Stencil
from . import land

_SPACING_M = 250.0
_MOST_POINTS = 8_000_000
_MOST_ACROSS = 400
_FEWEST_TO_MERGE = 500_000
#: Municipal codes have five digits.
_CODES = 100_000
#: People this far outside the zones are on a coast that the outline has cut, if they are near the sea.
CUT_COAST_KM = 1.0
_NEAR_SEA_KM = 3.0


class People(NamedTuple):
    """``counts`` has a row for people, and further rows for households and those of 65 and over if they are known."""

    lon: Array
    lat: Array
    counts: Array
    #: From base data: each point's municipality as a number, or 0, and the prefectures whose census is complete.
    codes: Array | None = None
    prefectures: frozenset[str] | None = None
    #: How many points of the population each of these stands for, on average.
    points_each: float = 1.0


class Residents(NamedTuple):
    """People on a map, each group of them in a cell that has a value, and in a zone or in none."""

    lon: Array
    lat: Array
    counts: Array
    rows: Array
    columns: Array
    zones: Array


def people_of_raster(raster: RasterInput, box: Box, context: QgsCoordinateTransformContext, monitor: Monitor) -> People:
    """From people per cell, within a box in degrees. Large cells are split."""
    grid = raster.grid
    left, bottom, right, top = box_in(box, grid.crs, context)
    per_metre = units_per_metre(grid.crs, (box[1] + box[3]) / 2)[1]
    found: list[Array] = [np.empty((3, 0))]
    for window in grid.windows(1024):
        across, down = grid.centres(window)
        is_across = across[-1] + grid.cell_width >= left and across[0] - grid.cell_width <= right
        if is_across and down[0] + grid.cell_height >= bottom and down[-1] - grid.cell_height <= top:
            monitor.check()
            counts = raster.read(window)
            if (counts < 0).any():
                raise InputError(tr("A population is negative. Set the NoData value of the population raster."))
            rows, columns = np.nonzero(counts > 0)
            found.append(np.array([across[columns], down[rows], counts[rows, columns]]))
    x, y, counts = np.hstack(found)
    parts = max(min(round(grid.cell_height / per_metre / _SPACING_M), int(math.sqrt(_MOST_POINTS / max(len(x), 1)))), 1)
    east, north = (axis.ravel() for axis in np.meshgrid(*[(np.arange(parts) + 0.5) / parts - 0.5] * 2))
    x = (x[:, None] + east * grid.cell_width).ravel()
    y = (y[:, None] + north * grid.cell_height).ravel()
    lon, lat = transform(x, y, grid.crs, wgs84(), context)
    return People(lon, lat, np.repeat(counts / parts**2, parts**2)[None])


def people_of_layer(layer: Features, counts: Array, box: Box, monitor: Monitor) -> People:
    """From ``counts``, kinds × rows. A polygon larger than a cell that lies in the box has them spread evenly."""
    lon, lat = layer.lonlat()
    is_spread = np.zeros(len(layer), bool)
    found: list[Array] = []
    near = QgsRectangle(*box)
    step = _SPACING_M * units_per_metre(wgs84(), 0.0)[1]
    for row, shape in enumerate(layer.geometries_in(wgs84()) if layer.geometries else ()):
        own = shape.boundingBox()
        if counts[0, row] > 0 and own.height() > 1.5 * step and own.intersects(near) and is_polygon(shape):
            monitor.check()
            columns, rows = (min(math.ceil(side / step), _MOST_ACROSS) for side in (own.width(), own.height()))
            grid = Grid(
                wgs84(), own.xMinimum(), own.yMaximum(), own.width() / columns, own.height() / rows, columns, rows
            )
            down, across = np.nonzero(Stencil(grid, [shape]).inside(grid.whole))
            if len(down):
                x, y = grid.centres(grid.whole)
                found.append(
                    np.vstack([x[across], y[down], np.repeat(counts[:, [row]] / len(down), len(down), axis=1)])
                )
                is_spread[row] = True
    table = np.hstack([np.vstack([lon, lat, counts])[:, ~is_spread], *found])
    return People(table[0], table[1], table[2:])


def merged_by_cell(people: People, grid: Grid, context: QgsCoordinateTransformContext) -> People:
    """Very many people as one point for each of a coarse grid's cells and each municipality, which count the same."""
    if len(people.lon) < _FEWEST_TO_MERGE:
        return people
    covered, rows, columns = grid.cells_at(*Locations(people.lon, people.lat, context).xy(grid.crs))
    keys = -1 - np.arange(len(people.lon))  # Those off the grid stay apart.
    keys[covered] = (rows * grid.columns + columns) * _CODES + (0 if people.codes is None else people.codes[covered])
    _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
    if 2 * len(firsts) > len(keys):
        return people
    counts = np.array([np.bincount(groups, kind) for kind in people.counts])
    codes = None if people.codes is None else people.codes[firsts]
    points_each = len(covered) / np.count_nonzero(keys[firsts] >= 0)
    return People(people.lon[firsts], people.lat[firsts], counts, codes, people.prefectures, points_each)


def residents_on_map(
    people: People,
    grid: Grid,
    values: Array,
    zones: LabelledZones | None,
    context: QgsCoordinateTransformContext,
    *,
    in_zones_only: bool,
) -> Residents:
    """The people of the cells that have a value. Those on a coast that an outline has cut go to the nearest such."""
    covered, rows, columns = grid.cells_at(*Locations(people.lon, people.lat, context).xy(grid.crs))
    lon = people.lon[covered]
    lat = people.lat[covered]
    own_zones = None if people.codes is None or zones is None else _zones_by_code(people.codes[covered], zones)
    is_valued = np.isfinite(values)
    if zones and own_zones is None and in_zones_only:
        is_valued &= zones.of_cells != NO_ZONE
    strays = np.flatnonzero(~is_valued[rows, columns])
    if own_zones is None:
        strays = strays[_is_near_sea(lon[strays], lat[strays], grid.degrees(context))]
    reach = math.ceil(
        1000 * CUT_COAST_KM * units_per_metre(grid.crs, grid.degrees(context)[1])[1] / grid.cell_height - 0.5
    )
    rows[strays], columns[strays] = nearest_cells(is_valued, rows[strays], columns[strays], min(reach, 8))
    if own_zones is None:
        own_zones = zones.of_cells[rows, columns] if zones else np.full(len(rows), NO_ZONE)
    is_kept = is_valued[rows, columns]
    if in_zones_only:
        is_kept &= own_zones != NO_ZONE
    counts = people.counts[:, covered[is_kept]]
    return Residents(lon[is_kept], lat[is_kept], counts, rows[is_kept], columns[is_kept], own_zones[is_kept])


def _zones_by_code(codes: Array, zones: LabelledZones) -> Array | None:
    """Each person's zone, by the base data's municipality; None unless the zones are whole municipalities."""
    own = [municipal_code(place) for place in zones.places]
    if zones.kind is not PlaceKind.MUNICIPALITY or not all(own) or len(set(own)) < len(own):
        return None
    zone_of_code = np.full(_CODES, NO_ZONE)
    zone_of_code[list(map(int, own))] = np.arange(len(own))
    found = zone_of_code[codes]
    # Zones of another year, or of the user's own making, may have codes that nobody lives under.
    on_grid = np.flatnonzero(zones.centre_cells >= 0)
    return found if len(on_grid) and np.isin(on_grid, found).mean() > 0.5 else None


def _is_near_sea(lon: Array, lat: Array, box: Box) -> Array:
    if len(lon) == 0:
        return np.zeros(0, bool)
    box = widened(box, 0.05, 2 * _NEAR_SEA_KM)
    inland = land.moved_out(land.world_shapes(box).geometries or [], -_NEAR_SEA_KM)
    return ~land.is_within(inland, box, lon, lat) if inland else np.zeros(len(lon), bool)


def nearest_cells(is_valued: Array, rows: Array, columns: Array, reach: int) -> tuple[Array, Array]:
    """For each cell, itself or the nearest one within ``reach`` that has a value; itself if there is none."""
    rows = rows.copy()
    columns = columns.copy()
    waiting = np.flatnonzero(~is_valued[rows, columns])
    steps = [(down - reach, across - reach) for down, across in np.ndindex(2 * reach + 1, 2 * reach + 1)]
    for down, across in sorted(steps, key=lambda step: math.hypot(*step)):
        row = np.clip(rows[waiting] + down, 0, len(is_valued) - 1)
        column = np.clip(columns[waiting] + across, 0, is_valued.shape[1] - 1)
        is_found = is_valued[row, column]
        rows[waiting[is_found]], columns[waiting[is_found]] = row[is_found], column[is_found]
        waiting = waiting[~is_found]
    return rows, columns
