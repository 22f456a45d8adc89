"""Where people live, as points no more than a cell apart that each stand for some of them."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsRectangle

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.monitor import Monitor
from ..core.shaking.counting import LabelledZones, Residents
from . import land
from .coordinates import transform, wgs84
from .features import Features, is_polygon
from .grid import Box, Grid, box_in, units_per_metre, widened
from .places import Places
from .raster_reading import RasterInput
from .stencil import Stencil

_SPACING_M, _MOST_POINTS, _MOST_ACROSS = 250.0, 8_000_000, 400
#: People this far outside the zones are on a coast that the outline has cut, if they are near the sea.
CUT_COAST_KM = 1.0
_NEAR_SEA_KM = 3.0


class People(NamedTuple):
    lon: Array
    lat: Array
    counts: Array


def people_of_raster(raster: RasterInput, box: Box, context: Any, monitor: Monitor) -> People:
    """From people per cell, within a box in degrees. Large cells are split."""
    grid = raster.grid
    left, bottom, right, top = box_in(box, grid.crs, context)
    per_metre = units_per_metre(grid.crs, (box[1] + box[3]) / 2)[1]
    found = [np.empty((3, 0))]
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
    x, y = (x[:, None] + east * grid.cell_width).ravel(), (y[:, None] + north * grid.cell_height).ravel()
    return People(*transform(x, y, grid.crs, wgs84(), context), np.repeat(counts / parts**2, parts**2))


def people_of_layer(layer: Features, counts: Array, box: Box, monitor: Monitor) -> People:
    """A polygon's people are spread evenly over it, if it is larger than a cell and lies in the box."""
    lon, lat = layer.lonlat()
    is_spread, found, near = np.zeros(len(layer), bool), [], QgsRectangle(*box)
    step = _SPACING_M * units_per_metre(wgs84(), 0.0)[1]
    for row, shape in enumerate(layer.geometries_in(wgs84()) if layer.geometries else ()):
        own = shape.boundingBox()
        if counts[row] > 0 and own.height() > 1.5 * step and own.intersects(near) and is_polygon(shape):
            monitor.check()
            columns, rows = (min(math.ceil(side / step), _MOST_ACROSS) for side in (own.width(), own.height()))
            grid = Grid(
                wgs84(), own.xMinimum(), own.yMaximum(), own.width() / columns, own.height() / rows, columns, rows
            )
            down, across = np.nonzero(Stencil(grid, [shape]).inside(grid.whole))
            if len(down):
                x, y = grid.centres(grid.whole)
                found.append(np.array([x[across], y[down], np.full(len(down), counts[row] / len(down))]))
                is_spread[row] = True
    return People(*np.hstack([np.array([lon, lat, counts])[:, ~is_spread], *found]))


def residents_on_map(people: People, grid: Grid, values: Array, zones: LabelledZones | None, context: Any) -> Residents:
    """The people of the cells that have a value, and lie in a zone if there are zones."""
    covered, rows, columns = grid.cells_at(*Places(people.lon, people.lat, context).xy(grid.crs))
    is_valued = np.isfinite(values)
    if zones:
        is_valued &= zones.of_cells >= 0
    box = widened(grid.degrees(context), 0.05, 2 * _NEAR_SEA_KM)
    if inland := land.moved_out(land.world_shapes(box).geometries or [], -_NEAR_SEA_KM):
        coastal = np.flatnonzero(~land.is_within(inland, box, people.lon[covered], people.lat[covered]))
        reach = math.ceil(1000 * CUT_COAST_KM * units_per_metre(grid.crs, box[1])[1] / grid.cell_height - 0.5)
        rows[coastal], columns[coastal] = nearest_cells(is_valued, rows[coastal], columns[coastal], min(reach, 8))
    is_mapped = is_valued[rows, columns]
    return Residents(rows[is_mapped], columns[is_mapped], people.counts[covered][is_mapped])


def nearest_cells(is_valued: Array, rows: Array, columns: Array, reach: int) -> tuple[Array, Array]:
    """For each cell, itself or the nearest one within ``reach`` that has a value; itself if there is none."""
    rows, columns = rows.copy(), columns.copy()
    waiting = np.flatnonzero(~is_valued[rows, columns])
    steps = [(down - reach, across - reach) for down, across in np.ndindex(2 * reach + 1, 2 * reach + 1)]
    for down, across in sorted(steps, key=lambda step: math.hypot(*step)):
        row, column = (
            np.clip(rows[waiting] + down, 0, len(is_valued) - 1),
            np.clip(columns[waiting] + across, 0, is_valued.shape[1] - 1),
        )
        is_found = is_valued[row, column]
        rows[waiting[is_found]], columns[waiting[is_found]] = row[is_found], column[is_found]
        waiting = waiting[~is_found]
    return rows, columns
