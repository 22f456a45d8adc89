"""The facilities to inspect first, with each one's chance in words."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.places.table import Impact, SiteTable
from ...core.scale import JMA, LOWER_5
from ..wording import value_text
from .content import Table
from .counts_text import chance_text
from .finding import HIGHEST_TOLD, paragraph
from .place_tables import SAME_ESTIMATE

#: Below this chance of class 4, a site is not listed for inspection.
_LEAST_CHANCE = 0.1
_EVEN_CHANCE = 0.35


def sites_to_inspect(sites: SiteTable, most: int) -> Array:
    """The rows of the highest estimates. Lists give one site a row for each hazard, and it is taken once."""
    rows = sites.order
    if sites.chances is not None:
        rows = rows[sites.chances[rows, 0] >= _LEAST_CHANCE]
    first: dict[tuple[str, float, float], int] = {}
    for row in rows.tolist():
        if len(first) == most:
            break
        first.setdefault((sites.names[row], sites.lon[row], sites.lat[row]), row)
    return np.array(list(first.values()), int)


def facility_table(impact: Impact, sites: SiteTable | None, most: int) -> Table:
    if sites is None or len(rows := sites_to_inspect(sites, most)) == 0:
        return Table()
    columns = {
        tr("No."): [str(number) for number in range(1, len(rows) + 1)],
        tr("Facility"): [sites.names[row] for row in rows],
        tr("Estimate"): [value_text(sites.estimate[row], impact.measure) for row in rows],
    }
    caption = tr("Facilities to inspect first")
    notes = []
    classes = []
    if sites.chances is not None and impact.measure is Measure.INTENSITY:
        least = _class_in_doubt(impact, sites.chances[rows])
        chances = sites.chances[rows, JMA.counted.index(least)]
        columns[tr("Chance of {name} or more", name=JMA.label(least))] = list(map(chance_text, chances))
        classes = [JMA.class_of(value) for value in sites.estimate[rows]]
        alike = int((sites.estimate >= sites.estimate[rows[0]] - SAME_ESTIMATE).sum())
        if len(rows) > 1 and np.ptp(sites.estimate[rows]) < SAME_ESTIMATE:
            caption = tr("Facilities with the highest estimates (in no real order)")
            notes.append(
                tr("{count:,} facilities have much the same estimate. The numbers only mark the map.", count=alike)
            )
        elif sites.chances[rows[0], JMA.counted.index(LOWER_5)] < _LEAST_CHANCE:
            caption = tr("Facilities with the highest estimates")
    return Table(caption, list(columns), [list(row) for row in zip(*columns.values())], classes, paragraph(notes))


def _class_in_doubt(impact: Impact, chances: Array) -> int:
    """The highest class that the first sites have an even chance of, among those that some station observed."""
    lowest = max(min(LOWER_5, impact.top_class), JMA.counted_from.index)
    for index in range(min(impact.top_class, HIGHEST_TOLD), lowest, -1):
        if chances[0, JMA.counted.index(index)] >= _EVEN_CHANCE:
            return index
    return lowest
