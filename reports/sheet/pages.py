"""Every word on a sheet: its first page for the earthquake, and its second for the reader's town or facilities."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

import numpy as np

from ...core.i18n import listing, tr
from ...core.japan.focus import CITY, MUNICIPALITY
from ...core.measures import Measure
from ...core.origin import ListedEarthquake
from ...core.places.marks import StationMarks
from ...core.places.table import Impact, PlaceKind, Region, Town
from ...core.scale import JMA, NO_CLASS
from ...core.shaking.trust import Trust
from ...core.site.ground_use import GroundUse
from .. import wording as words
from .content import Notes, Page, Table
from .facility_notices import outside_notices, unestimated_notices
from .facility_table import facility_table, has_due
from .finding import (
    allowance_sentence,
    class_told,
    earthquake_paragraphs,
    facilities_sentence,
    highest_common_class,
    level_text,
    may_be_undercounted,
    paragraph,
    range_sentence,
    undercount_sentence,
)
from .ground_used import ground_sentences
from .inspection.districts import district_table
from .inspection.verdicts import inspection_sentences, network_table
from .other_earthquakes import other_earthquake_notices
from .own_readings import own_readings_basis, own_readings_sentence, own_readings_table
from .place_names import joined, station_text
from .place_tables import class_table, places_table, stations_table
from .provenance import assumed_scale_notice, caution, conversion_sentence, observer_credits, scale_name
from .scenario_text import mapped_points_notice, scenario_banner, wide_ranges_sentence
from .town_text import (
    households_sentence,
    is_calm,
    town_in_brief,
    town_name,
    town_paragraph,
)
from .tsunami import tsunami_statement

MOST_ROWS = 10
_MOST_NAMED = 3
#: Beyond this, a town's estimate is little more than the usual fall with distance.
_FAR_FROM_STATIONS_KM = 50.0


@dataclass(frozen=True)
class Basis:
    """What a map rests on, beside its stations."""

    trust: Trust
    title: str = ""
    #: The ground of the second page's town or facilities; empty if it is not known.
    ground: GroundUse = field(default_factory=dict)
    has_base_people: bool = False
    #: The providers' own lines.
    credits: Sequence[str] = ()
    other_earthquakes: Sequence[ListedEarthquake] = ()
    #: Stations that observed far more than the map shows around them.
    lone_stations: Sequence[str] = ()
    #: Stations that are mapped though their record is flagged, and those that were left out as errors.
    doubtful_stations: Sequence[str] = ()
    outliers: Sequence[str] = ()
    #: The sentence that names the relation, and the peak that the intensity is converted from.
    relation: str = ""
    converted_from: Measure | None = None
    field_of_doubtful_scale: str = ""
    #: What a scenario assumes, in a sentence.
    assumptions: str = ""
    #: The user's readings beside an agency's stations: all of them, and those in the reader's town.
    own: StationMarks | None = None
    own_in_town: StationMarks | None = None


def earthquake_text(impact: Impact, basis: Basis, most_rows: int = MOST_ROWS) -> Page:
    mapped = impact.mapped
    paragraphs = earthquake_paragraphs(impact, follows_town=impact.town is not None)
    if impact.town:
        heading = tr("{name} (see page 2)", name=town_name(impact.town))
        told = list(filter(None, town_in_brief(impact, impact.town))) or [range_sentence(impact.town.region, impact)]
        paragraphs.insert(0, paragraph([*told, own_readings_sentence(impact, basis.own_in_town)], heading))
    if not basis.own_in_town and basis.own:
        paragraphs.append(own_readings_sentence(impact, basis.own))
    page = _page(impact, basis, basis.title or _kind_of_map(impact), "\n".join(paragraphs), mapped)
    return replace(page, tables=_earthquake_tables(impact, most_rows), notices=earthquake_notices(impact, basis))


def _earthquake_tables(impact: Impact, most: int) -> tuple[Table, Table]:
    """The worst-hit places, and the totals by class."""
    mapped = impact.mapped
    least = class_told(impact, mapped)
    if impact.is_own_area:
        captions = tr("Worst-hit places in the chosen area"), tr("Each class or above, in the chosen area")
    else:
        captions = tr("Worst-hit places"), tr("Each class or above")
    places = places_table(impact, mapped, captions[0], least, most)
    totals = class_table(impact, mapped, captions[1])
    if mapped.people and totals.rows:
        allowance = allowance_sentence(impact, mapped)
        notes = ["" if allowance in places.note else allowance, households_sentence(mapped.people, least), totals.note]
        totals = replace(totals, note=paragraph(notes))
    return places, totals


def earthquake_notices(impact: Impact, basis: Basis) -> list[str]:
    notices = _earthquake_identity(impact, basis)
    notices += lone_station_notices(basis)
    notices += _station_notices(impact, basis)
    people = impact.mapped.people
    if (
        people
        and people.lacks(impact.scale.counted_from.index)
        and basis.has_base_people
        and (counted := _counted_prefectures(impact))
    ):
        notices.append(tr("People are counted only in {names}.", names=joined(counted)))
    if impact.facilities and impact.town is None and len(impact.facilities.order) == 0:  # They have no page.
        notices += unestimated_notices(impact.facilities)
    marks = impact.earthquake.marks
    unplaced = marks.take(np.isnan(marks.lon))
    # Weak ones change nothing that a reader would act on.
    is_strong = impact.measure is not Measure.INTENSITY or impact.scale.class_of(unplaced.highest) >= min(
        impact.scale.warned_from.index, impact.top_class
    )
    if len(unplaced) and (is_strong or unplaced.is_not_received.any()):
        notices.append(
            tr("Stations without a position are counted, but are not on the map: {count}.", count=len(unplaced))
        )
    return notices


def _earthquake_identity(impact: Impact, basis: Basis) -> list[str]:
    """What every page says of which earthquake this is: a scenario's assumptions, or the others of those hours."""
    if not impact.origin.is_scenario:
        return other_earthquake_notices(impact.origin, impact.top_class, basis.other_earthquakes)
    notices = [basis.assumptions, mapped_points_notice() if basis.trust.stations > 0 else ""]
    return list(filter(None, notices))


def _ranges_sentence(impact: Impact, basis: Basis) -> str:
    if not impact.origin.is_scenario and impact.scale is not JMA:  # How often they hold it was measured only in Japan.
        return tr("Counts allow for these errors, and the brackets are their 90 % ranges.")
    if not impact.origin.is_scenario:
        return tr("Counts allow for the map's error, and the true number is in the brackets 8 or 9 times in 10.")
    return "" if basis.trust.stations > 0 else wide_ranges_sentence()


def _counted_prefectures(impact: Impact) -> list[str]:
    inhabited = [place for place in impact.mapped.places if place.people and place.people.total]
    return list(filter(None, dict.fromkeys(words.prefecture_text(place.name) for place in inhabited)))


def lone_station_notices(basis: Basis) -> list[str]:
    if not basis.lone_stations:
        return []
    notice = tr(
        "The map shows the land around {names} well below what was observed there. It may have shaken as hard as the "
        "station.",
        names=joined([station_text(name) for name in basis.lone_stations]),
    )
    return [notice]


def _station_notices(impact: Impact, basis: Basis) -> list[str]:
    notices = []
    if basis.field_of_doubtful_scale:
        notices.append(assumed_scale_notice(basis.field_of_doubtful_scale, impact.scale))
    if basis.doubtful_stations:
        names = listing([station_text(name) for name in basis.doubtful_stations], _MOST_NAMED)
        notices.append(tr("Records that may be faulty are used, so the map may be wrong near: {names}.", names=names))
    if basis.outliers:
        names = listing([station_text(name) for name in basis.outliers], _MOST_NAMED)
        notices.append(tr("Left out as errors, being grossly unlike the other stations: {names}.", names=names))
    return notices


def town_text(impact: Impact, town: Town, basis: Basis, *, has_steps: bool, is_cropped: bool = False) -> Page:
    """``has_steps`` says that the map shows finer steps within one class, and ``is_cropped`` not all of the town."""
    title = _kind_of_map(impact, town_name(town))
    finding = paragraph([town_paragraph(impact, town), own_readings_sentence(impact, basis.own_in_town)])
    page = _page(impact, basis, title, _with_inspection(finding, impact), town.region)
    places, totals, facilities = _town_tables(impact, town, MOST_ROWS)
    notices = _earthquake_identity(impact, basis)
    notices += outside_notices(impact, town)
    notices += unestimated_notices(impact.facilities)
    notices += _station_notices(impact, basis)
    if not is_calm(impact, town):
        notices += _detail_notices(basis, has_steps=has_steps, is_of_facilities=False)
    if town.nearest_station_km > _FAR_FROM_STATIONS_KM and not basis.own_in_town:
        distance = float(f"{town.nearest_station_km:.2g}")
        notices.append(tr("The nearest station is about {km:,.0f} km away, so the estimate is rough.", km=distance))
    if impact.facilities and town.facilities and 0 < len(town.facilities.names) < len(impact.facilities.names):
        count = len(impact.facilities.names) - len(town.facilities.names)
        note = tr("Facilities elsewhere, or without a position, are not on this page: {count:,}.", count=count)
        facilities = replace(facilities, note=paragraph([facilities.note, note]))
    if town.is_cut:
        notices.append(tr("Its distant islands are off this map, and their people are not counted."))
    elif is_cropped:
        notices.append(tr("Some of its outlying land is off this map, but is in the figures."))
    own = own_readings_table(impact, basis.own_in_town)
    return replace(page, tables=[places, totals, facilities, network_table(impact), own], notices=notices)


def _town_tables(impact: Impact, town: Town, most: int) -> tuple[Table, Table, Table]:
    """Its parts or else its stations, its totals by class, and its facilities."""
    region = town.region
    if town.districts:
        places = district_table(impact, town, most if town.facilities else 2 * most)
    elif len(region.places) > 1:
        least = highest_common_class(impact, region.people) if region.people else impact.scale.warned_from.index
        if is_calm(impact, town):
            least = NO_CLASS
        if region.places[0].kind is not PlaceKind.MUNICIPALITY or town.focus.kind == MUNICIPALITY:
            caption = tr("Its areas, the worst hit first")
        elif town.focus.kind == CITY:
            caption = tr("Its wards, the worst hit first")
        else:
            caption = tr("Its municipalities, the worst hit first")
        places = places_table(impact, region, caption, least, most)
    else:
        places = stations_table(region, impact, most)
    if is_calm(impact, town):
        return places, Table(), facility_table(impact, town.facilities, most) if has_due(town.facilities) else Table()
    totals = class_table(impact, region, tr("Each class or above"), is_town=True)
    return places, totals, facility_table(impact, town.facilities, most)


def facilities_text(impact: Impact, basis: Basis, *, is_cut: bool) -> Page:
    """The second page where there are facilities and no town. ``is_cut`` says that its map is of only some."""
    table = impact.facilities
    estimates = np.empty(0) if table is None else table.estimate
    highest = float(np.fmax.reduce(estimates, initial=np.nan))
    region = Region(impact.mapped.marks.take(np.zeros(len(impact.mapped.marks), bool)), high=highest)
    region = replace(region, facilities=impact.mapped.facilities)
    sentences = [facilities_sentence(impact, region.facilities)]
    if math.isfinite(highest):
        sentences.append(tr("The highest estimate at a facility is {name}.", name=level_text(highest, impact)))
        sentences += [allowance_sentence(impact, region), undercount_sentence(impact, region)]
    title = _kind_of_map(impact, tr("Facilities"))
    notices = _earthquake_identity(impact, basis)
    notices += _station_notices(impact, basis)
    notices += _detail_notices(basis, has_steps=False, is_of_facilities=True)
    if is_cut:
        notices.append(tr("The counts include facilities that lie beyond this map."))
    notices += unestimated_notices(table)
    return replace(
        _page(impact, basis, title, _with_inspection(paragraph(sentences), impact), region),
        tables=[
            class_table(impact, region, tr("Each class or above"), is_town=True),
            facility_table(impact, table, MOST_ROWS),
            network_table(impact),
        ],
        notices=notices,
    )


def _with_inspection(finding: str, impact: Impact) -> str:
    return "\n".join(filter(None, [finding, paragraph(inspection_sentences(impact))]))


def _detail_notices(basis: Basis, *, has_steps: bool, is_of_facilities: bool) -> list[str]:
    sentences = []
    if has_steps:
        sentences.append(tr("The shades are steps within one class, and differ by less than the map's error."))
    return [paragraph(sentences + ground_sentences(basis.ground, is_of_facilities=is_of_facilities))]


def _kind_of_map(impact: Impact, name: str = "") -> str:
    """``name`` is of the town or the facilities that a second page is about."""
    if impact.measure is Measure.OTHER:
        kind = impact.quantity
    elif impact.measure is Measure.INTENSITY and impact.scale is JMA:
        kind = tr("Estimated seismic intensity")
    else:
        kind = tr("Estimated {quantity}", quantity=impact.quantity)
    if impact.origin.is_scenario and impact.measure is not Measure.OTHER:
        return tr("Scenario for {name}: {what}", name=name, what=kind) if name else tr("Scenario: {what}", what=kind)
    return tr("{name}: {what}", name=name, what=kind) if name else kind


def _page(impact: Impact, basis: Basis, title: str, finding: str, region: Region) -> Page:
    """What every page has, without tables."""
    origin = impact.origin
    earthquake = "  ".join(filter(None, [words.earthquake_name(origin), words.earthquake_size(origin)]))
    if basis.title and not earthquake:
        earthquake = _kind_of_map(impact)
    trust = [
        caution(impact),
        words.trust_sentence(basis.trust, impact),
        conversion_sentence(basis.converted_from),
    ]
    if may_be_undercounted(impact, region):
        trust.append(tr("Counts allow for the map's error."))
    elif (region.people or region.facilities) and impact.scale.class_of(region.high) >= impact.scale.counted_from.index:
        trust.append(_ranges_sentence(impact, basis))
    made = tr("Made {time}.", time=words.time_text(datetime.now().astimezone().isoformat()))
    page = Page(
        banner=words.exercise_notice(origin.flag) or (scenario_banner() if origin.is_scenario else ""),
        title=words.marked(title, origin),
        subtitle=earthquake,
        finding=finding,
        legend_title=scale_name(impact.scale) if impact.measure is Measure.INTENSITY else impact.quantity,
        notes=Notes(
            paragraph(trust),
            paragraph([words.basis_sentence(origin, basis.trust), own_readings_basis(basis.own), basis.relation, made]),
            _credits(impact, basis),
        ),
    )
    if origin.is_scenario or impact.measure is Measure.OTHER:
        return page
    tsunami = tsunami_statement(origin)
    return replace(page, tsunami=tsunami.text, is_tsunami_urgent=tsunami.is_urgent)


def _credits(impact: Impact, basis: Basis) -> str:
    credits = observer_credits(impact.earthquake.marks)
    if impact.origin.is_jma_report:
        credits.append(tr("Observations: Japan Meteorological Agency, edited."))
    if impact.origin.provider == "P2P":
        credits.append(tr("Relayed by P2P地震情報."))
    if basis.credits:
        credits.append(" / ".join(basis.credits) + ("。" if words.is_japanese() else "."))
    return " ".join([*credits, tr("Base map: Natural Earth. Made with Seismic Intensity for QGIS.")])
