"""Part of the step that tells: the user's facilities on a map, and the sheet's whole lists."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.places.table import Impact
from ...gis.sheet.content import MapContent, MapStrokes
from ...reports.sheet.content import Table
from ...reports.sheet.inspection.districts import whole_district_list
from ...reports.sheet.inspection.whole_list import whole_facility_list
from ._read.subject import Subject


def with_shapes(content: MapContent, impact: Impact) -> MapContent:
    """The map with the user's lines or areas themselves, in place of a dot for each."""
    shapes = impact.facilities.shapes if impact.facilities else None
    if shapes is None:
        return content
    starts, ends, cells, is_border = shapes.footprints.strokes
    is_drawn = np.any(starts != ends, axis=1)
    strokes = MapStrokes(starts[is_drawn], ends[is_drawn], shapes.at_cells[cells[is_drawn]], is_border[is_drawn])
    return replace(content, strokes=strokes, other_facilities=None) if is_drawn.any() else content


def whole_lists(subject: Subject, impact: Impact) -> list[Table]:
    lists = []
    if subject.facilities and impact.facilities:
        lists.append(whole_facility_list(impact, impact.facilities, subject.facilities.details()))
    if impact.town and impact.town.districts:
        lists.append(whole_district_list(impact, impact.town))
    return [table for table in lists if table.rows]
