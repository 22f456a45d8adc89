"""The facilities that a page does not count, by name: a reader must not take their absence for safety."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.places.table import FacilityTable, Impact, Town
from .finding import level_text
from .town_text import town_name

_MOST_NAMED = 3


def unestimated_notices(facilities: FacilityTable | None) -> list[str]:
    if facilities is None:
        return []
    unestimated = np.flatnonzero(np.isnan(facilities.estimate)).tolist()
    too_far = set(facilities.too_far)
    notices = []
    if names := [facilities.names[row] for row in unestimated if row not in too_far]:
        notices.append(
            tr(
                "Facilities whose position is missing or impossible have no estimate, and are not counted: {count:,} "
                "({names}).",
                count=len(names),
                names=listing(names, _MOST_NAMED),
            )
        )
    if names := [facilities.names[row] for row in facilities.too_far]:
        notices.append(
            tr(
                "Facilities too far from the observations have no estimate, and are not counted: {count:,} ({names}).",
                count=len(names),
                names=listing(names, _MOST_NAMED),
            )
        )
    return notices


def outside_notices(impact: Impact, town: Town) -> list[str]:
    """The worst shaken beyond the border: a few of a list that is mostly the town's, else one that outranks its own."""
    facilities = impact.facilities
    if facilities is None or town.facilities is None:
        return []
    rows = rows_outside(facilities, town.facilities)
    if impact.measure is Measure.INTENSITY:
        rows = rows[impact.scale.index_of(facilities.estimate[rows]) >= impact.scale.counted_from.index]
    if 2 * len(town.facilities.names) < len(facilities.order):
        rows = rows[facilities.estimate[rows] > town.facilities.estimate.max(initial=-np.inf)][:1]
    named = [
        tr("{facility} (estimated {name})", facility=facilities.names[row], name=level_text(level, impact))
        for row, level in zip(rows[:_MOST_NAMED], facilities.estimate[rows])
    ]
    if not named:
        return []
    notice = tr(
        "The worst-shaken facilities outside {town}, which are not counted here: {names}.",
        town=town_name(town),
        names=tr(", ").join(named),
    )
    return [notice]


def rows_outside(facilities: FacilityTable, inside: FacilityTable) -> Array:
    """Of those that have an estimate, the highest first."""
    own = set(zip(inside.names, inside.lon.tolist(), inside.lat.tolist()))
    keys = list(zip(facilities.names, facilities.lon.tolist(), facilities.lat.tolist()))
    return np.array([row for row in facilities.order.tolist() if keys[row] not in own], int)
