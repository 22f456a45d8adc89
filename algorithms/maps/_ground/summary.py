"""Counting on a ground map: the area and the people on each kind of ground."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.geostat.validation import Accuracy
from ....core.places.marks import StationMarks
from ....core.site.ground import NO_BEDROCK, LayeredGround
from ....core.site.mapping.kinds import GAIN_EDGES, intensity_gain
from ....core.site.mapping.summary import GroundSummary, Lowest, PlaceGround
from ....gis.areas.zones import Zones, provinces
from ....gis.coordinates import transform, wgs84
from ...framework import Run
from ...inputs.borings import LogArea
from ...outputs.log_maps import PaintedLogs, count_bands


def summarise_ground(
    run: Run, area: LogArea, avs30: PaintedLogs, grounds: Sequence[LayeredGround], accuracy: Accuracy
) -> GroundSummary:
    counts = count_bands(run, area, avs30._replace(values=intensity_gain(avs30.values)), np.array(GAIN_EDGES))
    context = run.transform_context
    zones = area.town.zones if area.town else area.municipalities(context)
    softest = lowest_of(avs30, zones, context)
    if area.town and len(area.town.zones.places) == 1:
        softest = softest._replace(place=None)
    return GroundSummary(
        counts.km2,
        softest,
        logs=len(grounds),
        people=counts.people,
        short_logs=sum(NO_BEDROCK in ground.flags for ground in grounds),
        estimated_logs=sum(ground.measured_share < 0.5 for ground in grounds),
        accuracy=accuracy,
        is_bounded=bool(area.outline),
        town=area.town.place if area.town else None,
        places=[PlaceGround(name, people) for name, people in counts.places.items()],
        has_all_people=counts.has_all_people,
    )


def lowest_of(painted: PaintedLogs, zones: Zones | None, context: QgsCoordinateTransformContext) -> Lowest:
    """With its zone, or without zones its prefecture."""
    grid = painted.grid
    row, column = map(int, np.unravel_index(np.nanargmin(painted.values), painted.values.shape))
    if zones:
        places = zones.places
        (number,) = zones.holding(*transform(*grid.centres((column, row, 1, 1)), grid.crs, wgs84(), context))
    elif coarse := provinces(grid, StationMarks.none(), context):
        places = coarse.places
        number = coarse.of_cells[row, column]
    else:
        return Lowest(float(painted.values[row, column]), None)
    return Lowest(float(painted.values[row, column]), places[number] if number >= 0 else None)
