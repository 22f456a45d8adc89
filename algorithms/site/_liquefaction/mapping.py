"""The chance that PL exceeds 5, painted where the logs reach, and the people and facilities on it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.estimate import Estimate
from ....core.i18n import tr
from ....core.monitor import Monitor
from ....core.origin import Origin
from ....core.site.liquefaction.assessment import LIKELY_PL, Assessment
from ....core.site.liquefaction.chance import CHANCE_EDGES, chance_of, hide_clusters, map_root_pl
from ....core.site.liquefaction.summary import MappedChance
from ....formats.saved.raster_notes import SCENARIO, earthquake_note
from ....gis import styles
from ...framework import Run
from ...inputs.borings import LogArea
from ...inputs.facilities import Facilities
from ...outputs.log_maps import PaintedLogs, count_bands, paint_logs, write_painted_logs
from ...outputs.rasters import RasterOutput
from .facilities import facility_chances


class ChanceMap(NamedTuple):
    """``painted`` has the chance as its values. ``at_facilities`` is NaN where it is not known."""

    painted: PaintedLogs
    figures: MappedChance
    at_facilities: Array | None


def map_chance(
    run: Run,
    area: LogArea,
    positions: tuple[Array, Array],
    results: Sequence[Assessment],
    facilities: Facilities | None,
    monitor: Monitor,
) -> ChanceMap | None:
    """None, with a warning, if no log in or near the area was assessed."""
    rows = [row for row in np.flatnonzero(area.is_near) if not results[row].reason]
    if not rows:
        run.warn(tr("No log in the area could be assessed, so there is no map and no sheet."))
        return None
    lon, lat = positions
    root_pl = map_root_pl(lon[rows], lat[rows], [results[row] for row in rows], monitor.part(0, 0.2))
    (painted,) = paint_logs(run, [root_pl], area, monitor.part(0.2, 0.8))
    painted = painted._replace(values=chance_of(Estimate(painted.values, painted.stddev**2)))
    counts = count_bands(run, area, painted, np.array(CHANCE_EDGES))
    at_facilities = None
    listed = None
    if facilities:
        at_facilities, listed = facility_chances(run, facilities, area, painted, root_pl)
    figures = MappedChance(
        counts.km2,
        counts.people,
        hide_clusters(root_pl, monitor.part(0.8, 1)),
        is_bounded=bool(area.outline),
        has_all_people=counts.has_all_people,
        places=counts.places,
        facilities=listed,
    )
    return ChanceMap(painted, figures, at_facilities)


def write_chance(run: Run, painted: PaintedLogs, origin: Origin) -> None:
    notes = {"STATISTIC": "exceedance probability", "THRESHOLD": LIKELY_PL, "EARTHQUAKE": earthquake_note(origin)}
    if origin.is_scenario:
        notes["METHOD"] = SCENARIO
    output = RasterOutput("OUTPUT_MAP", tr("Chance that PL exceeds 5"), metadata=notes, limits=(0, 1))
    write_painted_logs(run, output, painted)


def write_facilities(run: Run, facilities: Facilities, chance: Array) -> None:
    run.write_layer("OUTPUT_FACILITIES", facilities.rows_with({"p_pl5": chance}), styles.by_value("p_pl5", chance))
