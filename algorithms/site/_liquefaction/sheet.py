"""The sheet: the chance in bands, with the logs in their classes of PL and the facilities on it."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.site.liquefaction.chance import CHANCE_EDGES
from ....core.site.liquefaction.summary import FacilityChances, Screening
from ....gis.sheet.content import ColourBand, MapContent, MapLabel, MappedSheet, MapPoints
from ....reports.sheet.content import Sheet
from ....reports.sheet.logs import liquefaction_text as words
from ...inputs.borings import LogArea
from ...outputs.log_maps import PaintedLogs
from ...outputs.log_sheet import area_credits, log_map_content

#: With more logs than this they are drawn small, and with more facilities only those that are listed are drawn.
_MANY = 400


def liquefaction_sheet(
    screening: Screening,
    area: LogArea,
    chance: PaintedLogs,
    positions: tuple[Array, Array],
    context: QgsCoordinateTransformContext,
) -> MappedSheet:
    """In the current language. ``positions`` are those of the screening's logs."""
    bands = [ColourBand(*band) for band in zip([-math.inf, *CHANCE_EDGES], words.CHANCE_COLOURS, words.band_labels())]
    content = log_map_content(area, chance, bands, _log_points(screening, *positions), context)
    content = replace(content, blank_name=tr("Not known, or outside the area") if area.outline else tr("Not known"))
    if screening.mapped and screening.mapped.facilities:
        content = _with_facilities(content, screening.mapped.facilities)
    return MappedSheet(Sheet([words.liquefaction_page(screening, area_credits(area))], words.SHEET_COLOURS), [content])


def _log_points(screening: Screening, lon: Array, lat: Array) -> list[MapPoints]:
    """The worst on top. A triangle is a lower bound that may be of a higher class."""
    classes = np.array([-1 if result.reason else result.class_index for result in screening.results], int)
    is_open = np.array([result.may_be_higher_class for result in screening.results], bool)
    size = 1.6 if len(lon) <= _MANY else 1.0
    kinds = []
    for index, (label, colour) in reversed(list(enumerate(zip(words.class_labels(), words.CLASS_COLOURS)))):
        kinds.append((label, (classes == index) & ~is_open, colour, "circle", size))
        higher = tr("{label}, or higher", label=label)
        kinds.append((higher, (classes == index) & is_open, colour, "triangle", 1.15 * size))
    kinds.append((tr("Not assessed"), classes < 0, words.UNASSESSED_COLOUR, "square", 0.7 * size))
    placed = np.isfinite(lon)
    return [
        MapPoints(label, lon[own & placed], lat[own & placed], colour, shape, mm)
        for label, own, colour, shape, mm in kinds
    ]


def _with_facilities(content: MapContent, facilities: FacilityChances) -> MapContent:
    listed = words.likely_facilities(facilities)[: words.MOST_ROWS]
    others = np.setdiff1d(np.flatnonzero(np.isfinite(facilities.lon)), listed)
    others = others if len(others) <= _MANY else others[:0]
    numbered = [MapLabel(str(number), facilities.lon[row], facilities.lat[row]) for number, row in enumerate(listed, 1)]
    unlisted = np.column_stack([facilities.lon[others], facilities.lat[others]])
    return replace(content, listed_facilities=numbered, other_facilities=unlisted)
