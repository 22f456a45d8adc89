"""What the sheet of a map of boring logs shows around its paint: the town, its neighbours and the credits."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsRectangle

from ...core.i18n import tr
from ...core.measures import Measure
from ...core.origin import Origin
from ...core.places.marks import StationMarks
from ...gis.areas.zones import Zones, inner_point
from ...gis.base_data import BasePart
from ...gis.grid import Box, widened
from ...gis.sheet.content import ColourBand, MapContent, MapLabel, MapPoints
from ...reports.wording import is_japanese, place_text
from ..inputs.borings import LogArea
from .log_maps import PaintedLogs

_MOST_LABELS = 12
_LEAST_NAMED_SHARE = 0.01


def banded_map(
    painted: PaintedLogs, bands: Sequence[ColourBand], zones: Zones | None, context: QgsCoordinateTransformContext
) -> MapContent:
    """A map that is of no earthquake, with the zones that have most of its paint named."""
    shown = painted.grid.degrees(context)
    return MapContent(
        painted.grid,
        painted.values,
        Measure.OTHER,
        shown,
        Origin(),
        StationMarks.none(),
        labels=_labels(zones, painted, shown, context) if zones else [],
        zones=zones.shapes if zones else [],
        bands=bands,
        blank_name=tr("Unknown"),
    )


def log_map_content(
    area: LogArea,
    painted: PaintedLogs,
    bands: Sequence[ColourBand],
    points: Sequence[MapPoints],
    context: QgsCoordinateTransformContext,
) -> MapContent:
    """In the current language. The town or the mask is outlined."""
    content = banded_map(painted, bands, area.municipalities(context), context)
    name = place_text(area.town.place) if area.town else ""
    shown = widened(content.shown, 0.03) if area.outline and area.town is None else content.shown
    blank_name = tr("Unknown, or outside the area") if area.outline else content.blank_name
    # The title names the town, and its label would hide the paint.
    labels = [label for label in content.labels if label.text != name]
    return replace(
        content, shown=shown, labels=labels, points=points, focus=area.outline, focus_name=name, blank_name=blank_name
    )


def area_credits(area: LogArea) -> list[str]:
    parts = [BasePart.BOUNDARIES, BasePart.PEOPLE, BasePart.GROUND]
    return area.base.credits(is_japanese(), parts) if area.base else []


def _labels(zones: Zones, painted: PaintedLogs, shown: Box, context: QgsCoordinateTransformContext) -> list[MapLabel]:
    """Each within its part of the page. Those with the most paint come first, and then the largest."""
    of_cells = zones.labelled(painted.grid, np.empty(0, int), context).of_cells[np.isfinite(painted.values)]
    painted_cells = np.bincount(of_cells[of_cells >= 0], minlength=len(zones.places))
    page = QgsRectangle(*shown)
    found = []
    for place, shape, cells in zip(zones.places, zones.shapes, painted_cells.tolist()):
        if shape.boundingBox().intersects(page):
            part = shape.clipped(page)
            if cells or part.area() > _LEAST_NAMED_SHARE * page.area():
                found.append((cells, part.area(), MapLabel(place_text(place), *inner_point(part))))
    labels = [label for _, _, label in sorted(found, reverse=True) if math.isfinite(label.lon)]
    return labels[:_MOST_LABELS]
