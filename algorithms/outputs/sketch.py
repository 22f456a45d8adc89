"""A coarse map of a box for a report."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...gis import Grid, Locations
from ...gis.areas.land import coast_lines, generous_land
from ...gis.coordinates import wgs84
from ...gis.grid import Box
from ...gis.locations import Cells
from ...gis.stencil import Stencil
from ...reports.sketch import Sketch

_CELLS = 300


def sketch_of(
    box: Box, lon: Array, lat: Array, value_at: Callable[[Locations], Array], context: QgsCoordinateTransformContext
) -> Sketch:
    """The values on the land of a box, which includes the surroundings of these places."""
    west, south, east, north = box
    grid = Grid(wgs84(), west, north, (east - west) / _CELLS, (north - south) / _CELLS, _CELLS, _CELLS)
    land = generous_land(box, lon, lat)
    inside = Stencil(grid, land).inside(grid.whole) if land else np.ones((_CELLS, _CELLS), bool)
    cells = Cells(*grid.centres(grid.whole), inside, grid.crs, context)
    values = np.full(inside.shape, np.nan)
    if len(cells):
        values[cells.inside] = value_at(cells)
    return Sketch(box, values, coast_lines(box))
