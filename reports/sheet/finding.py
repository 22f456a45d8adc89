"""The finding: where, how strong and how many, told from the table of places alone.

It has a paragraph for each area that it speaks of. A sentence gives observations or estimates, never both as one.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.i18n import tr
from ...core.measures import Measure
from ...core.places.marks import StationMarks
from ...core.places.table import Impact, Place, PlaceKind, Region, Tally
from ...core.scale import IntensityScale
from ..wording import is_japanese, source_alone_sentence, value_text
from .counts_text import chance_text, count_text, counter, expected
from .place_names import joined, places_text, station_name

_MOST_NOT_RECEIVED = 5
#: People or facilities are told at the highest class that this share of them are expected to have had.
_LEAST_SHARE = 0.2
#: Fewer expected people than this are not told as a number.
FEWEST_PEOPLE = 10
_FEWEST_FACILITIES = 0.5


def paragraph(sentences: Sequence[str], heading: str = "") -> str:
    text = ("" if is_japanese() else " ").join(filter(None, sentences))
    return tr("{heading}: {text}", heading=heading, text=text) if heading and text else text


def earthquake_paragraphs(impact: Impact, *, follows_town: bool = False) -> list[str]:
    """With the user's own area, that comes first."""
    mapped = impact.mapped
    sentences = [
        *_strongest(impact, mapped),
        *_municipal_counts(mapped, impact),
        _not_received(not_received_places(mapped)),
        *people_sentences(impact, mapped.people, class_told(impact, mapped)),
        undercount_sentence(impact, mapped) if mapped.people else "",
    ]
    if impact.is_own_area:
        paragraphs = [paragraph(sentences, tr("In the chosen area")), _beyond_own_area(impact)]
    else:
        paragraphs = [paragraph(sentences, tr("In the whole earthquake") if follows_town else "")]
    if not follows_town:
        caveat = "" if mapped.people else undercount_sentence(impact, mapped)
        paragraphs.append(paragraph([facilities_sentence(impact, mapped.facilities), caveat]))
    return list(filter(None, paragraphs))


def level_text(value: float, impact: Impact) -> str:
    """A value of the map: its class, or its number and unit."""
    return value_text(value, impact.measure, impact.scale)


def quantity_text(impact: Impact, value: float) -> str:
    text = level_text(value, impact)
    if impact.measure is Measure.INTENSITY:
        return tr("Intensity {name}", name=text, japanese=text)
    return f"{impact.quantity} {text}"


def range_text(low: float, high: float, impact: Impact) -> str:
    if not math.isfinite(low):
        return "–"
    ends = dict.fromkeys(level_text(value, impact) for value in (low, high))
    return tr(" to ").join(ends)


def highest_reported(marks: StationMarks) -> float:
    """NaN if all are silent or were not received."""
    return float(np.fmax.reduce(marks.values[~marks.is_silent], initial=np.nan))


def strongest_stations(marks: StationMarks, impact: Impact) -> list[int]:
    """The rows of the stations in the highest class that was reported, or with the highest value."""
    peak = highest_reported(marks)
    rows = np.flatnonzero(~marks.is_silent & np.isfinite(marks.values))
    # Only those near the peak can share its class.
    rows = rows[marks.values[rows] >= min(peak - 1, 0.9 * peak)]
    return [row for row in rows.tolist() if level_text(marks.values[row], impact) == level_text(peak, impact)]


def strongest_places(places: Sequence[Place], impact: Impact) -> list[Place]:
    reported = [place for place in places if place.has_reported]
    peak = level_text(max((place.observed for place in reported), default=math.nan), impact)
    return [place for place in reported if level_text(place.observed, impact) == peak]


def observed_sentence(impact: Impact, places: Sequence[Place], *, with_prefectures: bool = True) -> str:
    """Of the highest observation among some places; empty if they have none."""
    strongest = strongest_places(places, impact)
    if not strongest:
        return ""
    what = quantity_text(impact, strongest[0].observed)
    return tr(
        "{what} was observed in {where}.", what=what, where=places_text(strongest, with_prefectures=with_prefectures)
    )


def _strongest(impact: Impact, region: Region) -> list[str]:
    observed = observed_sentence(impact, region.reporting)
    if impact.is_peak_unobserved:
        distance = float(f"{impact.peak_gap_km:.2g}")
        far = tr("No station is near it: the nearest is about {km:,.0f} km away, so this is rough.", km=distance)
        return [_estimated_sentence(impact, region), far, observed]
    if observed:
        return [observed, which_stations(impact, region)]
    if impact.origin.is_unmeasured:
        return [_estimated_sentence(impact, region), source_alone_sentence()]
    if len(impact.earthquake.marks) == 0:
        return [_estimated_sentence(impact, region)]
    return [tr("No station reported a value."), range_sentence(region, impact), allowance_sentence(impact, region)]


def range_sentence(region: Region, impact: Impact) -> str:
    """The estimate for an area, which is never below what was observed in it. Empty if it was not mapped."""
    if not math.isfinite(region.low):
        return ""
    high = _top_of_range(region, impact.scale)
    highest = level_text(high, impact)
    if level_text(region.low, impact) != highest:
        return tr("The estimated range is {range}.", range=range_text(region.low, high, impact))
    if impact.measure is Measure.INTENSITY:
        return tr("It is estimated at intensity {name} throughout.", name=highest)
    return tr("It is estimated at {name} throughout.", name=highest)


def _top_of_range(region: Region, scale: IntensityScale) -> float:
    high = float(np.fmax(region.high, region.marks.highest))
    return max(high, scale.warned_from.middle) if region.marks.is_not_received.any() else high


def allowance_sentence(impact: Impact, region: Region) -> str:
    """Counts sum chances, so they may be of a class above the area's estimate. Unexplained, the two would clash."""
    if impact.measure is not Measure.INTENSITY or not math.isfinite(region.high):
        return ""
    top = impact.scale.class_of(_top_of_range(region, impact.scale))
    tallies = [tally for tally in (region.people, region.facilities) if tally and tally.total]
    is_above = bool(tallies) and max(classes_shown(impact, region), default=top) > top
    for tally, fewest in ((region.people, FEWEST_PEOPLE), (region.facilities, _FEWEST_FACILITIES)):
        if tally and tally.total:
            least_class = max(highest_common_class(impact, tally), impact.scale.counted_from.index)
            is_above |= least_class > top and expected(tally, least_class) >= fewest
    return harder_spots_sentence(impact) if is_above else ""


def harder_spots_sentence(impact: Impact) -> str:
    if impact.origin.is_scenario:
        return tr("Some spots would shake harder, and the counts allow for that.")
    return tr("Some spots may have shaken harder, and the counts allow for that.")


def classes_shown(impact: Impact, region: Region) -> list[int]:
    """The rows of the table of classes, the highest first."""
    top = max(impact.scale.class_of(region.marks.highest), impact.scale.class_of(region.high))
    for tally in (region.people, region.facilities):
        # The map is smoother than the ground, so people are expected in the class above its highest too.
        if (
            tally
            and impact.scale.counted_from.index <= top + 1 <= impact.top_class
            and expected(tally, top + 1) > 0.01 * tally.total
        ):
            top += 1
            break
    top = min(top, impact.top_class)
    lowest = max(min(top - 1, impact.scale.counted_from.index), 1)
    return list(range(top, lowest - 1, -1))


def may_be_undercounted(impact: Impact, region: Region) -> bool:
    """Stations fail where the shaking is worst, and the map takes one that was not received for an ordinary one."""
    has_counts = any(tally and tally.total for tally in (region.people, region.facilities))
    least = impact.scale.counted_from.index
    is_shaken = impact.scale.class_of(_top_of_range(region, impact.scale)) >= least
    if region.facilities and expected(region.facilities, least) >= _FEWEST_FACILITIES:
        is_shaken = True  # They may lie beyond a chosen area that was calm.
    return has_counts and is_shaken and bool(impact.earthquake.marks.is_not_received.any())


def undercount_sentence(impact: Impact, region: Region) -> str:
    if not may_be_undercounted(impact, region):
        return ""
    return tr("Stations that were not received may have shaken hardest, so the counts and their ranges may be too low.")


def which_stations(impact: Impact, region: Region) -> str:
    """A municipality may be many islands, and a province is wide, so the strongest stations of one are named."""
    places = strongest_places(region.reporting, impact)
    rows = strongest_stations(region.marks, impact)
    is_wide = impact.origin.is_jma_report or places[0].name.is_province
    if not is_wide or len(places) > 1 or len(rows) > 2 or places[0].kind is PlaceKind.STATION:
        return ""
    is_numbered = any(region.marks.names[row].startswith("#") for row in rows)  # A row's number tells a reader nothing.
    if is_numbered or not region.marks.are_stations(rows):
        return ""
    names = joined([station_name(region.marks, row) for row in rows])
    return tr("The station is {name}.", name=names) if len(rows) == 1 else tr("The stations are {names}.", names=names)


def _estimated_sentence(impact: Impact, region: Region) -> str:
    peak = level_text(region.high, impact)
    places = [place for place in region.places if level_text(place.high, impact) == peak]
    what = quantity_text(impact, region.high)
    if not places:
        return tr("The highest estimated is {what}.", what=what)
    return tr("{what} is estimated in {where}.", what=what, where=places_text(places))


def municipalities_at(region: Region, least_class: int) -> tuple[int, bool]:
    """How many observed a class or above, and whether that is all: a station's municipality may not be known."""
    strong = [place for place in region.reporting if place.observed_class >= least_class]
    count = sum(place.kind is PlaceKind.MUNICIPALITY for place in strong)
    return count, count == len(strong) and region.doubtful_class < least_class


def _observed_count(region: Region, scale: IntensityScale) -> str:
    count, is_all = municipalities_at(region, scale.warned_from.index)
    name = scale.label(scale.warned_from.index)
    if count == 0:
        return ""
    if not is_all:
        return tr("Municipalities that observed {name} or more: at least {count}.", name=name, count=count)
    if count == 1:
        return tr("1 municipality observed {name} or more.", name=name)
    return tr("{count} municipalities observed {name} or more.", name=name, count=count)


def _municipal_counts(region: Region, impact: Impact) -> list[str]:
    if impact.measure is not Measure.INTENSITY or not (observed := _observed_count(region, impact.scale)):
        return []
    warned = impact.scale.warned_from.index
    only_estimated = sum(
        place.kind is PlaceKind.MUNICIPALITY
        and impact.scale.class_of(place.high) >= warned > place.observed_class
        and not place.not_received
        for place in region.places
    )
    # Boundaries of only some prefectures would give only some of them.
    has_no_boundary = any(place.observed_class >= warned and math.isnan(place.high) for place in region.places)
    if only_estimated == 0 or has_no_boundary:
        return [observed]
    if only_estimated == 1:
        return [observed, tr("1 more is estimated to have reached it, at least in part.")]
    return [observed, tr("{count} more are estimated to have reached it, at least in part.", count=only_estimated)]


def _all_have_rows(region: Region) -> bool:
    """Whether the table's rows are the very municipalities that were not received, and so can rank them better."""
    in_rows = {place.name for place in region.places if place.not_received}
    return in_rows == {place.name for place in region.reporting if place.not_received}


def not_received_places(region: Region) -> list[Place]:
    """Those with a station that was not received, the worst estimate first."""
    places = region.places if _all_have_rows(region) else region.reporting
    return _without_a_value_first(places)


def _without_a_value_first(places: Sequence[Place]) -> list[Place]:
    return sorted((place for place in places if place.not_received), key=lambda place: place.has_reported)


def _not_received(places: Sequence[Place]) -> str:
    places = _without_a_value_first(places)
    count = sum(place.not_received for place in places)
    if count == 0:
        return ""
    where = places_text(places, _MOST_NOT_RECEIVED)
    if count == 1:
        return tr("1 station thought to be at 5 Lower or more was not received, in {where}.", where=where)
    return tr(
        "{count} stations thought to be at 5 Lower or more were not received, in {where}.", count=count, where=where
    )


def _beyond_own_area(impact: Impact) -> str:
    whole = impact.earthquake
    beyond = int((~whole.marks.is_silent).sum() - (~impact.mapped.marks.is_silent).sum())
    if beyond == 0:
        return ""
    count = _observed_count(whole, impact.scale) if impact.measure is Measure.INTENSITY else ""
    if beyond > sum(place.stations for place in impact.elsewhere):  # Some may lie inside or outside.
        sentences = [observed_sentence(impact, whole.reporting), count, _not_received(whole.reporting)]
        return paragraph(sentences, tr("In the whole earthquake"))
    sentences = [observed_sentence(impact, impact.elsewhere), _not_received(impact.elsewhere)]
    return paragraph([paragraph(sentences, tr("Elsewhere")), paragraph([count], tr("In the whole earthquake"))])


def class_told(impact: Impact, region: Region) -> int:
    """The class that people are told from: where damage begins, or the highest class of weaker shaking."""
    own = max(impact.scale.class_of(region.marks.highest), impact.scale.class_of(region.high))
    warned = impact.scale.warned_from.index
    return min(warned, impact.top_class, warned if region.marks.is_not_received.any() else own)


def people_sentences(impact: Impact, people: Tally | None, least_class: int) -> list[str]:
    if people is None or people.total == 0 or least_class < people.scale.counted_from.index:
        return []
    name = people.scale.label(least_class)
    count = count_text(people, least_class, unit=counter("人"))
    are_few = expected(people, least_class) < FEWEST_PEOPLE
    if impact.origin.is_scenario and are_few:
        sentence = tr("Few people, if any, live where it would reach {name} or more.", name=name)
    elif impact.origin.is_scenario:
        sentence = tr("About {count} people live where it would reach {name} or more.", count=count, name=name)
    elif are_few:
        sentence = tr("Few people, if any, are estimated to live where it reached {name} or more.", name=name)
    else:
        sentence = tr(
            "About {count} people are estimated to live where it reached {name} or more.", count=count, name=name
        )
    return [sentence, partial_population_notice() if people.lacks(least_class) else ""]


def partial_population_notice() -> str:
    return tr("The population data cover only part of the area, so the true number is higher.")


def highest_common_class(impact: Impact, tally: Tally) -> int:
    """The highest class that a good share of a place's people or facilities had, and that some station observed."""
    for index in range(min(impact.top_class, impact.scale.told_up_to.index), impact.scale.counted_from.index, -1):
        if expected(tally, index) >= _LEAST_SHARE * tally.total:
            return index
    # Among many, the few at 5 Lower matter more than the rest at 4.
    warned = impact.scale.warned_from.index
    if impact.top_class >= warned and expected(tally, warned) >= 0.01 * tally.total:
        return warned
    return min(impact.scale.counted_from.index, impact.top_class)


def facilities_sentence(impact: Impact, facilities: Tally | None) -> str:
    if facilities is None or facilities.total == 0:
        return ""
    least_class = max(highest_common_class(impact, facilities), impact.scale.counted_from.index)
    name = impact.scale.label(least_class)
    if facilities.total == 1:
        chance = chance_text(expected(facilities, least_class))
        return tr("The facility's chance of {name} or more: {chance}.", name=name, chance=chance)
    if impact.origin.is_scenario:
        return tr(
            "Of {total:,} facilities, about {count} would have {name} or more.",
            total=facilities.total,
            count=count_text(facilities, least_class, are_facilities=True, unit=counter("か所")),
            name=name,
        )
    if expected(facilities, least_class) > facilities.total - 0.5:
        return tr("Of {total:,} facilities, probably all had {name} or more.", total=facilities.total, name=name)
    if expected(facilities, least_class) < _FEWEST_FACILITIES:
        return tr("Of {total:,} facilities, probably none had {name} or more.", total=facilities.total, name=name)
    return tr(
        "Of {total:,} facilities, about {count} had {name} or more, by estimate.",
        total=facilities.total,
        count=count_text(facilities, least_class, are_facilities=True, unit=counter("か所")),
        name=name,
    )
