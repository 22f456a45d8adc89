"""The step that tells, for the sheet: each page's words and what its map shows, in the sheet's language."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...core.measures import Measure
from ...core.shaking.fitted import Trust
from ...core.shaking.impact import Impact
from ...core.source import Fault
from ...gis.sheet.content import MapContent, MapLabel, SheetPage
from ...gis.sheet.framing import strongest_part
from ...gis.zones import Zones
from ...reports.finding import place_text
from ...reports.sheet_text import MOST_ZONES, sheet_text
from ..outputs.painting import Painting


def earthquake_page(
    painting: Painting, impact: Impact, trust: Trust, zones: Zones | None, fault: Fault | None, title: str, context: Any
) -> SheetPage:
    if impact.measure is not Measure.OTHER:
        impact = replace(impact, quantity=impact.measure.label)
    content = MapContent(
        painting.grid,
        painting.values,
        impact.measure,
        strongest_part(painting.grid, painting.values, impact, context),
        impact.origin,
        impact.marks,
        [MapLabel(place_text(zone.place), zone.lon, zone.lat) for zone in impact.zones[:MOST_ZONES]],
        zones.shapes if zones else [],
        fault,
    )
    return SheetPage(sheet_text(impact, trust, title), content)
