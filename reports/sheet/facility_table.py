"""The facilities to inspect first, with each one's chance in words."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.places.table import FacilityTable, Impact
from .content import Table
from .counts_text import chance_text
from .finding import level_text, paragraph
from .inspection.verdicts import inspection_table, rule_sentences, shape_sentences
from .place_tables import SAME_ESTIMATE

#: Below this chance of the lowest counted class, a facility is not listed for inspection.
_LEAST_CHANCE = 0.1
_EVEN_CHANCE = 0.35


def facilities_to_inspect(facilities: FacilityTable, most: int) -> Array:
    """The rows that are due by the user's rule, or else those of the highest estimates.

    Lists give one site a row for each hazard, and it is taken once.
    """
    if facilities.inspection and facilities.inspection.is_asked:
        return facilities.inspection.due[:most]
    rows = facilities.order
    if facilities.chances is not None:
        rows = rows[facilities.chances[rows, 0] >= _LEAST_CHANCE]
    first: dict[tuple[str, float, float], int] = {}
    for row in rows.tolist():
        if len(first) == most:
            break
        first.setdefault((facilities.names[row], facilities.lon[row], facilities.lat[row]), row)
    return np.array(list(first.values()), int)


def has_due(facilities: FacilityTable | None) -> bool:
    """Whether the user's own rule may call for an inspection, as a low threshold can where all else is calm."""
    inspection = facilities.inspection if facilities else None
    return inspection is not None and inspection.is_asked and len(inspection.due) > 0


def facility_table(impact: Impact, facilities: FacilityTable | None, most: int) -> Table:
    if facilities is None or len(rows := facilities_to_inspect(facilities, most)) == 0:
        return Table()
    if facilities.inspection and facilities.inspection.is_asked:
        return _due_table(impact, facilities, rows, len(facilities.inspection.due))
    columns = {
        tr("No."): [str(number) for number in range(1, len(rows) + 1)],
        tr("Facility"): [facilities.names[row] for row in rows],
        tr("Estimate"): [level_text(facilities.estimate[row], impact) for row in rows],
    }
    caption = tr("Facilities to inspect first")
    notes = shape_sentences(impact)
    classes = []
    if facilities.chances is not None and impact.measure is Measure.INTENSITY:
        least = _class_in_doubt(impact, facilities.chances[rows])
        chances = facilities.chances[rows, impact.scale.counted.index(least)]
        columns[tr("Chance of {name} or more", name=impact.scale.label(least))] = list(map(chance_text, chances))
        classes = [impact.scale.class_of(value) for value in facilities.estimate[rows]]
        alike = int((facilities.estimate >= facilities.estimate[rows[0]] - SAME_ESTIMATE).sum())
        if len(rows) > 1 and np.ptp(facilities.estimate[rows]) < SAME_ESTIMATE:
            caption = tr("Facilities with the highest estimates (in no real order)")
            notes.append(
                tr("{count:,} facilities have much the same estimate. The numbers only mark the map.", count=alike)
            )
        elif facilities.chances[rows[0], impact.scale.counted.index(impact.scale.warned_from.index)] < _LEAST_CHANCE:
            caption = tr("Facilities with the highest estimates")
    return Table(caption, list(columns), [list(row) for row in zip(*columns.values())], classes, paragraph(notes))


def _due_table(impact: Impact, facilities: FacilityTable, rows: Array, due: int) -> Table:
    notes = rule_sentences(impact)
    if due > len(rows):
        notes.insert(0, tr("The inspection list has the other {count:,}.", count=due - len(rows)))
    table = inspection_table(impact, facilities, rows)
    return replace(table, caption=tr("Facilities to inspect first"), note=paragraph(notes))


def _class_in_doubt(impact: Impact, chances: Array) -> int:
    """The highest class that the first sites have an even chance of, among those that some station observed."""
    lowest = max(min(impact.scale.warned_from.index, impact.top_class), impact.scale.counted_from.index)
    for index in range(min(impact.top_class, impact.scale.told_up_to.index), lowest, -1):
        if chances[0, impact.scale.counted.index(index)] >= _EVEN_CHANCE:
            return index
    return lowest
