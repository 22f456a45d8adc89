"""Which part of a map the sheet shows."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.measures import Measure
from ...core.scale import RAW_CLASS_EDGES
from ...core.shaking.impact import Impact, class_or_none
from ..grid import Box, Grid, box_around, widened


def strongest_part(grid: Grid, values: Array, impact: Impact, context: Any) -> Box:
    """In degrees: the highest four classes, which a reader must be able to tell apart, and an epicentre near them."""

    def box_of(cells: Array) -> Box:
        rows, columns = np.flatnonzero(cells.any(axis=1)), np.flatnonzero(cells.any(axis=0))
        left, width, _, top, _, height = grid.geotransform(columns[0], rows[0])
        return grid.degrees(
            context, (left, top + int(np.ptp(rows) + 1) * height, left + int(np.ptp(columns) + 1) * width, top)
        )

    box = whole = box_of(np.isfinite(values))
    least = impact.map_max / 10 if impact.measure.logarithmic and impact.map_max > 0 else None
    if impact.measure is Measure.INTENSITY and (lowest := class_or_none(impact.map_max) - 3) >= 4:
        least = RAW_CLASS_EDGES[lowest - 1]
    if least is not None:
        strong = widened(box_of(values >= least), 0.2, 10)
        box = (*np.maximum(strong, whole)[:2], *np.minimum(strong, whole)[2:])
    west, south, east, north = widened(box, 0.5, 30)
    if west < impact.origin.lon < east and south < impact.origin.lat < north:
        centre = widened(box_around([impact.origin.lon], [impact.origin.lat]), 0, 5 * (box[3] - box[1]))
        box = (*np.minimum(centre, box)[:2], *np.maximum(centre, box)[2:])
    return widened(box, 0.01)
