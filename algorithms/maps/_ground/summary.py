"""Counting on a ground map: the area and the people on each kind of ground."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....core.geostat.validation import Accuracy
from ....core.site.ground import NO_BEDROCK, LayeredGround
from ....core.site.mapping.kinds import GAIN_EDGES, intensity_gain
from ....core.site.mapping.summary import GroundSummary, PlaceGround
from ...framework import Run
from ...inputs.borings import LogArea
from ...outputs.log_maps import PaintedLogs, count_bands


def summarise_ground(
    run: Run, area: LogArea, avs30: PaintedLogs, grounds: Sequence[LayeredGround], accuracy: Accuracy
) -> GroundSummary:
    counts = count_bands(run, area, avs30._replace(values=intensity_gain(avs30.values)), np.array(GAIN_EDGES))
    return GroundSummary(
        counts.km2,
        counts.people,
        logs=len(grounds),
        short_logs=sum(NO_BEDROCK in ground.flags for ground in grounds),
        estimated_logs=sum(ground.measured_share < 0.5 for ground in grounds),
        accuracy=accuracy,
        is_bounded=bool(area.outline),
        town=area.town.place if area.town else None,
        places=[PlaceGround(name, people) for name, people in counts.places.items()],
        has_all_people=counts.has_all_people,
    )
