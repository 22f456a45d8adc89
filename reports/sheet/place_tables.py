"""The tables of places and of classes, for the sheet and the reports alike. Empty columns are left out."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.i18n import tr
from ...core.measures import Measure
from ...core.places.table import ELDERLY, HOUSEHOLDS, Impact, Place, PlaceKind, Region, Tally
from ...core.scale import NO_CLASS
from ..wording import prefecture_text
from .content import Table
from .counts_text import count_text, expected, has_kind
from .finding import (
    classes_shown,
    harder_spots_sentence,
    level_text,
    municipalities_at,
    not_received_places,
    paragraph,
    range_text,
)
from .place_names import joined, name_of, station_name

_MOST_NOT_RECEIVED = 30
#: In intensity. Estimates that lie this close together are in no real order.
SAME_ESTIMATE = 0.15


def shaken_places(impact: Impact, region: Region) -> list[Place]:
    """The rows worth listing: none at class 0, and none that has only a weak estimate."""
    if impact.measure is not Measure.INTENSITY:
        return region.places
    least_estimate = (
        1
        if impact.is_own_area or region is not impact.mapped
        else max(min(impact.top_class, impact.scale.counted_from.index), 1)
    )
    return [
        place
        for place in region.places
        if place.rank_class >= (1 if place.has_reported or place.not_received else least_estimate)
    ]


def places_table(impact: Impact, region: Region, caption: str, least_class: int, most: int) -> Table:
    """The worst-hit places of a region. People are those at ``least_class`` or above."""
    measure = impact.measure
    shaken = shaken_places(impact, region)
    places = shaken[:most]
    columns = {tr("Municipality or area"): [name_of(place) for place in places]}
    prefectures = [prefecture_text(place.name) for place in places]
    if any(prefectures) and region is impact.mapped:
        columns[tr("Prefecture")] = prefectures
    has_range = any(math.isfinite(place.high) for place in places)
    if len(impact.earthquake.marks):
        columns[tr("Highest observed")] = [_observed_text(place, impact, has_range=has_range) for place in places]
    if has_range:
        columns[tr("Estimated range")] = [_range_of(place, impact) for place in places]
    if least_class >= impact.scale.counted_from.index and any(place.people and place.people.total for place in places):
        header = tr("People at {name} or more (estimated)", name=impact.scale.label(least_class))
        columns[header] = [_people_text(place.people, least_class) for place in places]
    notes = [_further_places(shaken[most:], measure), _not_received_note(region, places), _order_note(places, measure)]
    if least_class >= impact.scale.counted_from.index and any(_counts_above_range(own, least_class) for own in places):
        notes.append(harder_spots_sentence(impact))
    classes = [place.rank_class for place in places] if measure is Measure.INTENSITY else []
    return Table(caption, list(columns), [list(row) for row in zip(*columns.values())], classes, paragraph(notes))


def _observed_text(place: Place, impact: Impact, *, has_range: bool) -> str:
    if place.has_reported:
        text = level_text(place.observed, impact)
        return f"{text} △" if place.not_received else text
    if not place.not_received:
        return tr("none reported")
    if has_range or math.isnan(place.at_not_received):
        return tr("not received")
    return tr("not received (estimated {name})", name=impact.scale.label(place.rank_class))


def _range_of(place: Place, impact: Impact) -> str:
    """Never below what was observed there."""
    high = max(place.highest, impact.scale.warned_from.middle) if place.not_received else place.highest
    return range_text(place.low, high, impact)


def _people_text(people: Tally | None, least_class: int) -> str:
    """A dash where the population data may lack some of the place."""
    if people is None or people.total == 0 or people.is_partial:
        return "–"
    return count_text(people, least_class)


def _counts_above_range(place: Place, least_class: int) -> bool:
    has_count = _people_text(place.people, least_class) not in ("–", "0")
    return has_count and math.isfinite(place.low) and place.highest_class < least_class


def _further_places(others: Sequence[Place], measure: Measure) -> str:
    """What the rows that did not fit observed at most."""
    observed = [place.observed_class for place in others if place.has_reported]
    if measure is not Measure.INTENSITY or not observed or others[0].kind is not PlaceKind.MUNICIPALITY:
        return ""
    highest = max(observed)
    return tr(
        "Not listed, and observed {name}: {count} more.",
        name=others[0].scale.label(highest),
        count=observed.count(highest),
    )


def _not_received_note(region: Region, listed: Sequence[Place]) -> str:
    places = not_received_places(region)
    if not places:
        return ""
    names = joined([name_of(place) for place in places[:_MOST_NOT_RECEIVED]])
    if len(places) > _MOST_NOT_RECEIVED:
        names = tr("{names} and {count} more", names=names, count=len(places) - _MOST_NOT_RECEIVED)
    if any(place.not_received and place.has_reported for place in listed):
        return tr("△ marks a place with a station that was not received. All such places: {names}.", names=names)
    return tr("Places with a station that was not received: {names}.", names=names)


def _order_note(places: Sequence[Place], measure: Measure) -> str:
    if measure is not Measure.INTENSITY or len(places) < 2 or places[0].kind is not PlaceKind.AREA:
        return ""
    if np.ptp([place.highest for place in places]) < SAME_ESTIMATE:
        return tr("These estimates hardly differ, so their order means little.")
    return ""


def stations_table(region: Region, impact: Impact, most: int) -> Table:
    """A town's own stations, for a town that has no parts to list."""
    marks = region.marks
    rows = np.flatnonzero(~marks.is_silent)
    rows = rows[np.argsort(-np.nan_to_num(marks.values[rows], nan=np.inf), kind="stable")]
    cells = [
        [
            station_name(marks, row),
            tr("not received") if marks.is_not_received[row] else level_text(marks.values[row], impact),
        ]
        for row in rows[:most]
    ]
    classes = (
        [impact.scale.class_of(marks.values[row]) for row in rows[:most]] if impact.measure is Measure.INTENSITY else []
    )
    note = tr("Stations not listed: {count}.", count=len(rows) - most) if len(rows) > most else ""
    return Table(tr("Stations"), [tr("Station"), tr("Observed")], cells, classes, note)


def class_table(impact: Impact, region: Region, caption: str, *, is_town: bool = False) -> Table:
    """For the highest classes, how much lies at each or above. It has no class that no station observed."""
    if impact.measure is not Measure.INTENSITY:
        return Table()
    shown = classes_shown(impact, region)
    counted = impact.scale.counted
    if is_town and (tally := region.people or region.facilities):
        # Below the first class that everybody had, each row would repeat it.
        full = [index for index in shown if index in counted and expected(tally, index) > 0.99 * tally.total]
        shown = [index for index in shown if index >= max(full, default=0)]
    columns = {tr("Intensity"): [impact.scale.label(index) for index in shown]}
    has_municipalities = any(place.kind is PlaceKind.MUNICIPALITY and place.has_reported for place in region.reporting)
    if has_municipalities and not is_town:
        columns[tr("Municipalities (observed)")] = [_municipalities_text(region, index) for index in shown]
    people = region.people
    if people and people.total and max(shown, default=NO_CLASS) in counted:
        columns[tr("People (estimated)")] = _counts(people, shown)
        if is_town and has_kind(people, HOUSEHOLDS):
            columns[tr("Households")] = _counts(people, shown, HOUSEHOLDS)
        if is_town and has_kind(people, ELDERLY):
            columns[tr("Aged 65 or over")] = _counts(people, shown, ELDERLY)
    if is_town and region.facilities and region.facilities.total and max(shown, default=NO_CLASS) in counted:
        columns[tr("Facilities (estimated)")] = _counts(region.facilities, shown, are_facilities=True)
    if len(columns) == 1 or not shown:
        return Table()
    rows = [list(row) for row in zip(*columns.values())]
    is_marked = any(cell.endswith("†") for row in rows for cell in row)
    return Table(caption, list(columns), rows, shown, tr("† Only part of the area is counted.") if is_marked else "")


def _municipalities_text(region: Region, least_class: int) -> str:
    count, is_all = municipalities_at(region, least_class)
    return f"{count:,}" if is_all else tr("{count:,} or more", count=count)


def _counts(tally: Tally, classes: Sequence[int], kind: int = 0, *, are_facilities: bool = False) -> list[str]:
    cells = []
    for index in classes:
        is_counted = index in tally.scale.counted
        text = count_text(tally, index, kind, are_facilities=are_facilities) if is_counted else "–"
        cells.append(f"{text} †" if is_counted and tally.lacks(index) else text)
    return cells
