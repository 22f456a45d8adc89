"""A town's districts, the worst hit first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ....core.i18n import tr
from ....core.places.table import Impact, Place, Town
from ....core.scale import NO_CLASS
from ..content import Table
from ..counts_text import number_text
from ..finding import highest_common_class, level_text, paragraph
from ..place_tables import places_table, shaken_places
from ..town_text import is_calm


def district_table(impact: Impact, town: Town, most: int | None = None) -> Table:
    """With all who live in each, and those of them who had the class that the town's finding speaks of."""
    region = replace(town.region, places=town.districts)
    people = town.region.people
    least = highest_common_class(impact, people) if people and not is_calm(impact, town) else NO_CLASS
    shaken = shaken_places(impact, region)
    listed = shaken[:most]
    table = places_table(impact, region, tr("Its districts, the worst hit first"), least, len(listed))
    header = [tr("District"), *table.header[1:]]
    rows = table.rows
    if any(place.people and place.people.total for place in listed):
        header.append(tr("Residents"))
        rows = [[*row, _residents_text(place)] for row, place in zip(rows, listed)]
    return replace(
        table, header=header, rows=rows, note=paragraph([_further(shaken[len(listed) :], impact), table.note])
    )


def whole_district_list(impact: Impact, town: Town) -> Table:
    table = district_table(impact, town)
    rows = [[str(number), *row] for number, row in enumerate(table.rows, 1)]
    return replace(table, caption=tr("All the districts"), header=[tr("No."), *table.header], rows=rows)


def _residents_text(place: Place) -> str:
    """To two digits, since the census's cells do not follow a district's border."""
    people = place.people
    if people is None or people.total == 0 or people.is_partial:
        return "–"
    return number_text(max(round(int(float(f"{people.total:.2g}")), -1), 10))


def _further(others: Sequence[Place], impact: Impact) -> str:
    if not others:
        return ""
    highest = max(others, key=lambda place: place.highest)
    return tr(
        "Districts not listed: {count:,}, at up to {name}.", count=len(others), name=level_text(highest.highest, impact)
    )
