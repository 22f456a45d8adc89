"""A field of shaking as a surface that can be painted, with what its raster says of it."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.estimate import Estimate
from ...core.origin import Origin
from ...core.shaking.field import ShakingField
from ...formats.saved.raster_notes import SCENARIO, SOURCE_ALONE, earthquake_note, trust_note
from ...gis import Grid, Locations
from ...gis.coordinates import transform, wgs84
from ...reports.wording import exercise_label
from .painting import Surface


def field_surface(
    field: ShakingField,
    origin: Origin,
    grid: Grid | None,
    context: QgsCoordinateTransformContext,
    title: str,
    unit: str,
) -> Surface:
    on_cells = field.on_cells(partial(_cells_at, grid, context) if grid else None)

    def predict(locations: Locations, with_variance: bool) -> Estimate:
        return on_cells.estimate(locations, with_variance=with_variance)

    metadata = {**field.metadata, "EARTHQUAKE": earthquake_note(origin)}
    if origin.is_scenario:
        metadata["METHOD"] = SCENARIO
    elif origin.is_unmeasured:
        metadata["METHOD"] = SOURCE_ALONE
    else:
        metadata["TRUST"] = trust_note(field.trust)
    if exercise_label(origin.flag):
        metadata["STATUS"] = origin.flag
    return Surface(predict, field.measure, title, metadata, field.typical, unit=unit, scale=field.scale)


def _cells_at(grid: Grid, context: QgsCoordinateTransformContext, lon: Array, lat: Array) -> tuple[Array, Locations]:
    """The cells that hold locations, each with that location's row. One on the edge of cells stands in all of them."""
    x, y = Locations(lon, lat, context).xy(grid.crs)
    found = [
        grid.cells_at(x + 1e-3 * east * grid.cell_width, y + 1e-3 * north * grid.cell_height)
        for east, north in ((-1, -1), (-1, 1), (1, -1), (1, 1))
    ]
    held, row, column = np.unique(np.hstack(found), axis=1)
    across, down = grid.centres(grid.whole)
    return held, Locations(*transform(across[column], down[row], grid.crs, wgs84(), context), context)
