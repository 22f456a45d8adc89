"""One line on what differs from the last sheet of the same earthquake."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.i18n import listing, tr
from ...core.places.standing import Standing, facility_keys, place_key, station_key
from ...core.places.table import Impact
from ...core.scale import NO_CLASS
from .content import Sheet
from .place_names import places_text, station_text
from .town_text import town_name

_MOST_CLAUSES = 5
_MOST_NAMED = 2


def with_changes(sheet: Sheet, line: str) -> Sheet:
    """The sheet with the line as its first notice."""
    first, *others = sheet.pages
    return replace(sheet, pages=[replace(first, notices=[line, *first.notices]), *others])


def changes_line(earlier: Standing, now: Standing, impact: Impact) -> str:
    """What matters most to the reader comes first."""
    clauses = []
    if earlier.tsunami != now.tsunami:
        clauses.append(tr("JMA's statement on tsunamis has changed"))
    if earlier.highest != now.highest:
        classes = _now_and_before(now.highest, earlier.highest, impact)
        clauses.append(tr("the highest class observed is {classes}", classes=classes))
    clauses += _of_town(earlier, now, impact)
    clauses += _of_facilities(earlier, now, impact)
    clauses += _of_stations(earlier, now, impact)
    clauses += _of_places(earlier, now, impact)
    if earlier.magnitude != now.magnitude:
        clauses.append(tr("the magnitude is revised"))
    if earlier.hypocentre != now.hypocentre:
        clauses.append(tr("the hypocentre is revised"))
    if not clauses:
        return tr("Since the last sheet, no place's observed class has changed.")
    if len(clauses) > _MOST_CLAUSES:
        clauses[_MOST_CLAUSES - 1 :] = [tr("and more has changed")]
    return tr("Since the last sheet: {changes}.", changes=tr("; ").join(clauses))


def _now_and_before(now: int, before: int, impact: Impact) -> str:
    now_text, before_text = (tr("none") if own == NO_CLASS else impact.scale.label(own) for own in (now, before))
    return tr("{now} (was {before})", now=now_text, before=before_text)


def _of_town(earlier: Standing, now: Standing, impact: Impact) -> list[str]:
    if impact.town is None or now.town is None:
        return []
    name = town_name(impact.town)
    if earlier.town is None or earlier.town.key != now.town.key:
        return [tr("{town} has its page", town=name)]
    if earlier.town.observed != now.town.observed:
        classes = _now_and_before(now.town.observed, earlier.town.observed, impact)
        return [tr("the highest observed in {town} is {classes}", town=name, classes=classes)]
    if earlier.town.estimated != now.town.estimated:
        classes = _now_and_before(now.town.estimated, earlier.town.estimated, impact)
        return [tr("the highest estimate in {town} is {classes}", town=name, classes=classes)]
    return []


def _of_facilities(earlier: Standing, now: Standing, impact: Impact) -> list[str]:
    if impact.facilities is None or now.listed is None:
        return []
    if earlier.listed is None:
        return [tr("your facilities are included")]
    added, raised, removed = [], [], []
    for key, name in zip(facility_keys(impact.facilities), impact.facilities.names):
        before, after = earlier.listed.get(key, 0), now.listed.get(key, 0)
        if after and not before:
            added.append(name)
        elif after > before:
            raised.append(name)
        elif before and not after:
            removed.append(name)
    clauses = []
    if added:
        clauses.append(tr("facilities added to the list: {names}", names=listing(added, _MOST_NAMED)))
    if raised:
        clauses.append(tr("facilities now to be inspected: {names}", names=listing(raised, _MOST_NAMED)))
    if removed:
        clauses.append(tr("facilities taken off the list: {names}", names=listing(removed, _MOST_NAMED)))
    return clauses


def _of_stations(earlier: Standing, now: Standing, impact: Impact) -> list[str]:
    marks = impact.earthquake.marks
    awaited = set(earlier.not_received)
    reported = np.flatnonzero(np.isfinite(marks.values) & ~marks.is_silent)
    rows = reported[np.argsort(-marks.values[reported], kind="stable")].tolist()
    if impact.town:  # Its own stations come first.
        own = set(impact.town.region.marks.names)
        rows.sort(key=lambda row: marks.names[row] not in own)
    received = [
        tr(
            "{station} (intensity {name})",
            station=station_text(marks.names[row]),
            name=impact.scale.label(impact.scale.class_of(marks.values[row])),
        )
        for row in rows
        if station_key(marks, row) in awaited
    ]
    clauses = []
    if received:
        clauses.append(tr("now received: {names}", names=listing(received, _MOST_NAMED)))
    if count := len(set(now.not_received) - awaited):
        clauses.append(tr("further stations not received: {count}", count=count))
    return clauses


def _of_places(earlier: Standing, now: Standing, impact: Impact) -> list[str]:
    raised, lowered, new = [], [], []
    for place in impact.earthquake.reporting:
        before = earlier.observed.get(place_key(place.name))
        if not place.has_reported or before == place.observed_class:
            continue
        if before is None:
            new.append(place)
        elif before < place.observed_class:
            raised.append(place)
        else:
            lowered.append(place)
    clauses = []
    if raised:
        clauses.append(tr("a higher class in {places}", places=places_text(raised, _MOST_NAMED)))
    if lowered:
        clauses.append(tr("a lower class in {places}", places=places_text(lowered, _MOST_NAMED)))
    if new:
        clauses.append(tr("first observations from {places}", places=places_text(new, _MOST_NAMED)))
    if count := len(earlier.observed.keys() - now.observed.keys()):
        clauses.append(tr("places no longer in the report: {count}", count=count))
    return clauses
