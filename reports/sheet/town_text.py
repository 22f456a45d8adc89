"""What is told of the reader's own town."""

from __future__ import annotations

import math

import numpy as np

from ...core.i18n import tr
from ...core.japan.focus import MUNICIPALITY, PREFECTURE
from ...core.measures import Measure
from ...core.places.table import ELDERLY, HOUSEHOLDS, Impact, Tally, Town
from ..wording import place_text, source_alone_sentence
from .counts_text import count_text, counter, expected, has_kind
from .finding import (
    allowance_sentence,
    earthquake_paragraphs,
    facilities_sentence,
    highest_common_class,
    highest_reported,
    not_received_places,
    observed_sentence,
    paragraph,
    people_sentences,
    quantity_text,
    range_sentence,
    strongest_stations,
    undercount_sentence,
    which_stations,
)
from .inspection.verdicts import inspection_sentences
from .place_names import joined, places_text, station_name

_MOST_STATIONS = 2


def finding(impact: Impact) -> str:
    """All that a result or a report leads with: the reader's town, if there is one, and then the earthquake."""
    if impact.town is None:
        return paragraph([*earthquake_paragraphs(impact), *inspection_sentences(impact)])
    town = [town_paragraph(impact, impact.town), *inspection_sentences(impact)]
    return paragraph([*town, *earthquake_paragraphs(impact, follows_town=True)])


def town_name(town: Town) -> str:
    name = place_text(town.focus.place)
    # In English a prefecture and its capital often have one name.
    return tr("{name} Prefecture", name=name) if town.focus.kind == PREFECTURE and name != "Hokkaido" else name


def town_paragraph(impact: Impact, town: Town) -> str:
    region = town.region
    sentences = [*town_observations(impact, town), range_sentence(region, impact)]
    if is_calm(impact, town):
        sentences.append(tr("No strong shaking is estimated there."))
    else:
        sentences.append(allowance_sentence(impact, region))
        if region.people:
            least = highest_common_class(impact, region.people)
            sentences += [*people_sentences(impact, region.people, least), households_sentence(region.people, least)]
    if town.facilities is not None and not town.facilities.names:
        sentences.append(tr("None of the facilities lies there."))
    sentences.append(facilities_sentence(impact, region.facilities))
    sentences.append(undercount_sentence(impact, region))
    return paragraph(sentences, town_name(town))


def town_in_brief(impact: Impact, town: Town) -> list[str]:
    """For the first page: what was observed there, and the estimate where that leaves the reader in doubt."""
    marks = town.region.marks
    is_in_doubt = marks.is_not_received.any() or not (math.isfinite(highest_reported(marks)) or is_calm(impact, town))
    return [*town_observations(impact, town), range_sentence(town.region, impact) if is_in_doubt else ""]


def is_calm(impact: Impact, town: Town) -> bool:
    highest = np.fmax(town.region.high, town.region.marks.highest)
    is_weak = math.isfinite(highest) and impact.scale.class_of(highest) < impact.scale.counted_from.index
    return impact.measure is Measure.INTENSITY and is_weak and not town.region.marks.is_not_received.any()


def town_observations(impact: Impact, town: Town) -> list[str]:
    """What was observed there and at which station, or why nothing was. A scenario has nothing to say of it."""
    if impact.origin.is_scenario:
        return []
    if impact.origin.is_unmeasured:
        return [source_alone_sentence()]
    marks = town.region.marks
    sentences = []
    if math.isfinite(peak := highest_reported(marks)):
        rows = strongest_stations(marks, impact)
        stations = _stations_text([station_name(marks, row) for row in rows])
        if town.focus.kind == MUNICIPALITY and marks.are_stations(rows):
            sentences.append(
                tr("{what} was observed at {stations}.", what=quantity_text(impact, peak), stations=stations)
            )
        else:
            sentences.append(observed_sentence(impact, town.region.reporting, with_prefectures=False))
            sentences.append(which_stations(impact, town.region))
    if marks.is_not_received.any():
        sentences.append(_not_received(town))
    return sentences or [_why_no_observation(impact, town)]


def _stations_text(names: list[str]) -> str:
    if len(names) <= _MOST_STATIONS:
        return joined(names)
    return tr("{name} and {count} other stations", name=names[0], count=len(names) - 1)


def _not_received(town: Town) -> str:
    marks = town.region.marks
    if town.focus.kind == MUNICIPALITY:
        names = _stations_text([station_name(marks, row) for row in np.flatnonzero(marks.is_not_received)])
    else:
        names = tr(
            "stations in {where}", where=places_text(not_received_places(town.region), 5, with_prefectures=False)
        )
    return tr("Not received, and thought to be at 5 Lower or more: {names}.", names=names)


def _why_no_observation(impact: Impact, town: Town) -> str:
    marks = town.region.marks
    if marks.is_missing.any() and impact.scale.class_of(town.region.high) > 1:
        return tr("Its stations are not in the report, and may be out of order.")
    if len(marks):
        return tr("None of its stations reported intensity 1 or more.")
    # Without the station list, a report does not tell a town that has no station from one that felt nothing.
    if impact.origin.is_jma_report and not impact.earthquake.marks.is_silent.any():
        return tr("The report has no station there.")
    return tr("It has no station.")


def households_sentence(people: Tally, least_class: int) -> str:
    """Empty where the census has neither households nor ages."""
    if (
        least_class < people.scale.counted_from.index
        or not has_kind(people, HOUSEHOLDS)
        or expected(people, least_class, HOUSEHOLDS) < 10
    ):
        return ""
    name = people.scale.label(least_class)
    households = count_text(people, least_class, HOUSEHOLDS, unit=counter("世帯"))
    if not has_kind(people, ELDERLY):
        return tr("At {name} or more, that is about {households} households.", name=name, households=households)
    return tr(
        "At {name} or more, that is about {households} households, and about {elderly} people aged 65 or over.",
        name=name,
        households=households,
        elderly=count_text(people, least_class, ELDERLY, unit=counter("人")),
    )
