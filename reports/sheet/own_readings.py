"""What a sheet says of the user's own readings, which it keeps apart from what an agency observed."""

from __future__ import annotations

import numpy as np

from ...core.i18n import tr
from ...core.measures import Measure
from ...core.places.marks import StationMarks
from ...core.places.table import Impact
from ..wording import value_text
from .content import Table

_MOST_ROWS = 5


def own_readings_sentence(impact: Impact, own: StationMarks | None) -> str:
    if own is None or len(own) == 0:
        return ""
    row = int(np.argmax(own.values))
    level = value_text(own.values[row], impact.measure, impact.scale)
    if impact.measure is Measure.INTENSITY:
        level = tr("intensity {name}", name=level)
    if len(own) == 1:
        return tr("Your own reading, which is not official, is {level} at {name}.", level=level, name=own.names[row])
    return tr(
        "The highest of your {count} own readings, which are not official, is {level} at {name}.",
        count=len(own),
        level=level,
        name=own.names[row],
    )


def own_readings_table(impact: Impact, own: StationMarks | None) -> Table:
    if own is None or len(own) < 2:
        return Table()
    rows = np.argsort(-own.values, kind="stable")[:_MOST_ROWS]
    cells = [[own.names[row], value_text(own.values[row], impact.measure, impact.scale)] for row in rows]
    classes = [impact.scale.class_of(own.values[row]) for row in rows] if impact.measure is Measure.INTENSITY else []
    note = tr("Readings not listed: {count}.", count=len(own) - len(rows)) if len(own) > len(rows) else ""
    return Table(tr("Own readings"), [tr("Where"), tr("Reading")], cells, classes, note)


def own_readings_basis(own: StationMarks | None) -> str:
    if own is None or len(own) == 0:
        return ""
    return tr("The map also rests on the user's own readings: {count}.", count=len(own))
