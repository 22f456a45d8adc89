"""A painted map's cells labelled with their zones and people, and counted."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...core.origin import Origin
from ...core.shaking.counting import count_places
from ...core.shaking.impact import Impact, StationMarks, worst_first
from ...gis.people import People, residents_on_map
from ...gis.zones import Zones, provinces
from ..outputs.painting import Painting


def count_impact(
    painting: Painting,
    origin: Origin,
    quantity: str,
    marks: StationMarks,
    zones: Zones | None,
    people: People | None,
    context: Any,
) -> Impact:
    grid = painting.grid
    measure = painting.measure
    labelled = zones.labelled(grid, marks, context) if zones else None
    residents = residents_on_map(people, grid, painting.values, labelled, context) if people else None
    impact = count_places(origin, measure, quantity, painting.values, marks, labelled, residents)
    places = impact.zones
    if not places and (outlines := provinces(grid.degrees(context))).places:
        labelled = outlines.labelled(grid, marks, context)
        places = count_places(origin, measure, quantity, painting.values, marks, labelled).zones
    return replace(impact, zones=worst_first(places, measure), in_layer_order=places)
