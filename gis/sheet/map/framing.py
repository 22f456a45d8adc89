"""Which part of a map the sheet shows."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array
from ....core.geodesy import unwrap_longitudes
from ....core.measures import Measure
from ....core.places.table import Impact
from ....reports.sheet.finding import strongest_stations
from ...grid import Box, Grid, box_around, widened

#: A sheet shows at least this far around an island, so that a reader can tell where it is.
_LEAST_MARGIN_KM = 10.0
#: The share of a town's people that may live beyond each edge of its map, before the rim is added.
_LEFT_OUT_SHARE = 0.005
_RIM_SHARE = 0.08
_LEAST_RIM_KM = 1.5
_WORTH_CUTTING = 0.75


def strongest_part(grid: Grid, values: Array, impact: Impact, context: QgsCoordinateTransformContext) -> Box:
    """In degrees: the highest four classes, the headline's stations, and an epicentre near them."""
    box = _box_of_cells(grid, np.isfinite(values), context)
    if not impact.is_own_area:
        if (least := _least_shown(impact)) is not None and (values >= least).any():
            strong = widened(_box_of_cells(grid, values >= least, context), 0.2, _LEAST_MARGIN_KM)
            box = max(strong[0], box[0]), max(strong[1], box[1]), min(strong[2], box[2]), min(strong[3], box[3])
        box = _with_headline(box, impact)
    west, south, east, north = widened(box, 0.5, 30)
    if west < impact.origin.lon < east and south < impact.origin.lat < north:
        epicentre = box_around(np.array([impact.origin.lon]), np.array([impact.origin.lat]))
        box = _union(box, widened(epicentre, 0, 5 * (box[3] - box[1])))
    return widened(box, 0.01)


def inhabited_part(whole: Box, lon: Array, lat: Array, weights: Array, kept: Array) -> Box:
    """The part of a town's box with nearly all of its people, and with the rows of longitude and latitude ``kept``.

    It is ``whole`` itself unless that gains much, as where a distant island would fill the map with sea.
    """
    if not weights.sum() > 0:
        return whole
    (west, east), (south, north) = (_without_ends(axis, weights) for axis in (lon, lat))
    box = box_around(np.append([west, east], kept[:, 0]), np.append([south, north], kept[:, 1]))
    box = widened(box, _RIM_SHARE, _LEAST_RIM_KM)
    box = max(box[0], whole[0]), max(box[1], whole[1]), min(box[2], whole[2]), min(box[3], whole[3])
    # The longer side sets the map's scale.
    return box if _longer_side(box) < _WORTH_CUTTING * _longer_side(whole) else whole


def _without_ends(values: Array, weights: Array) -> Array:
    order = np.argsort(values)
    shares = np.cumsum(weights[order]) / weights.sum()
    return values[order[np.searchsorted(shares, [_LEFT_OUT_SHARE, 1 - _LEFT_OUT_SHARE])]]


def _longer_side(box: Box) -> float:
    return max((box[2] - box[0]) * math.cos(math.radians(box[1])), box[3] - box[1])


def _least_shown(impact: Impact) -> float | None:
    """The value from which a strong earthquake's map is shown; None to show all of it."""
    high = impact.mapped.high
    if impact.measure.logarithmic and high > 0:
        return high / 10
    lowest = impact.scale.class_of(high) - 3
    if impact.measure is Measure.INTENSITY and lowest in impact.scale.counted:
        return impact.scale.classes[lowest].start
    return None


def _with_headline(box: Box, impact: Impact) -> Box:
    marks = impact.mapped.marks
    rows = np.array(strongest_stations(marks, impact) + np.flatnonzero(marks.is_not_received).tolist(), int)
    rows = rows[np.isfinite(marks.lon[rows])]
    if len(rows) == 0:
        return box
    lon = unwrap_longitudes(marks.lon[rows], (box[0] + box[2]) / 2)
    margin_km = _LEAST_MARGIN_KM if impact.origin.is_jma_report else 0.0
    return _union(box, widened(box_around(lon, marks.lat[rows]), 0.03, margin_km))


def _box_of_cells(grid: Grid, cells: Array, context: QgsCoordinateTransformContext) -> Box:
    rows = np.flatnonzero(cells.any(axis=1))
    columns = np.flatnonzero(cells.any(axis=0))
    left, width, _, top, _, height = grid.geotransform(columns[0], rows[0])
    return grid.degrees(
        context, (left, top + int(np.ptp(rows) + 1) * height, left + int(np.ptp(columns) + 1) * width, top)
    )


def _union(first: Box, second: Box) -> Box:
    return min(first[0], second[0]), min(first[1], second[1]), max(first[2], second[2]), max(first[3], second[3])
