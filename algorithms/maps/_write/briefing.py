"""The step that writes, for ``briefing``: the sheet, the report, the layers and the results."""

from __future__ import annotations

from qgis.core import QgsRectangle, QgsReferencedRectangle

from ....core.i18n import in_language, tr
from ....core.measures import Measure
from ....core.places.table import Impact
from ....core.shaking.field import ShakingField
from ....core.shaking.fields.mercalli_field import MercalliField
from ....gis.coordinates import wgs84
from ....gis.sheet.content import MapContent, MappedSheet
from ....gis.window.layer_group import LayerGroup
from ....reports import wording as words
from ....reports.sheet.finding import class_told, partial_population_notice
from ....reports.sheet.other_earthquakes import other_earthquake_notices
from ....reports.sheet.pages import lone_station_notices
from ....reports.sheet.town_text import finding
from ....reports.sheet.tsunami import tsunami_statement
from ...framework import Run
from ...outputs.inspection_list import write_inspection
from ...outputs.maps import write_painting
from ...outputs.sheet import write_sheet
from .._fit import MapField, fitted_of
from .._paint import Paintings
from .._read.briefing import BriefingInput
from .._read.subject import Subject
from .._tell import sheet_basis
from .map_output import write_fit, write_map_report
from .place_layers import write_counts, write_facilities, write_zones


def write_briefing(
    run: Run, given: BriefingInput, field: MapField, paintings: Paintings, impact: Impact, mapped: MappedSheet
) -> None:
    write_fit(run, given.map, fitted_of(field), field if isinstance(field, MercalliField) else None)
    write_impact(run, given.subject, field, paintings, impact, mapped)
    with in_language(run.choice("LANGUAGE")):
        write_map_report(run, given.map, field, mapped.sheet, impact, given.skipped)
    highest = impact.earthquake.marks.highest
    run.results.update(
        TSUNAMI=tsunami_statement(impact.origin).text, OBSERVED_MAX=highest, RIGHT_CLASS=field.trust.right_class
    )
    if impact.measure is Measure.INTENSITY:
        run.results["OBSERVED_CLASS"] = impact.scale.name(impact.scale.class_of(highest)) or None
    stations = given.map.stations
    run.results["SKIPPED"] = len(stations.features) - len(stations) + len(given.skipped.files) + given.not_in_list


def write_impact(
    run: Run, subject: Subject, field: ShakingField, paintings: Paintings, impact: Impact, mapped: MappedSheet
) -> None:
    """The rasters, the sheet, the layers of places and the results: what any field of shaking gives."""
    _log(run, subject, field, impact)
    if paintings.surface:
        write_painting(run, paintings.surface, paintings.whole)
    run.progress(0.85)
    if outputs := list(filter(run.given, ("SHEET", "PHONE_PAGE"))):
        write_sheet(run, mapped, outputs)
    write_inspection(run, subject.facilities, impact, mapped.sheet)
    _write_layers(run, subject, impact)
    run.group = _layer_group(subject, mapped.maps[0])
    _write_results(run, impact)


def _log(run: Run, subject: Subject, field: ShakingField, impact: Impact) -> None:
    tsunami = tsunami_statement(impact.origin)
    if tsunami.is_urgent:
        run.warn(tsunami.text)
    for notice in other_earthquake_notices(impact.origin, impact.top_class, subject.other_earthquakes):
        run.warn(notice)
    for notice in lone_station_notices(sheet_basis(subject, field, impact)):
        run.warn(notice)
    people = impact.mapped.people
    if people and subject.whole.people:
        others = round(subject.whole.people.counts[0].sum()) - people.total
        run.info(tr("People on the map: {count:,}. Outside it: {others:,}.", count=people.total, others=others))
    elif subject.whole.people and run.given("POPULATION") and not (impact.town and impact.town.region.people):
        run.warn(
            tr("Nobody of the population lives on the map, so no people are given. Check that it covers the area.")
        )
    if people and people.lacks(max(class_told(impact, impact.mapped), impact.scale.counted_from.index)):
        run.warn(partial_population_notice())
    if people and people.lacks(impact.scale.counted_from.index) and sheet_basis(subject, field, impact).has_base_people:
        run.info(tr("To count the people of other prefectures, add those to the base data."))
    run.info(finding(impact))


def _write_layers(run: Run, subject: Subject, impact: Impact) -> None:
    zoning = subject.whole.zoning
    places = impact.layer_rows
    if (
        subject.town and impact.town and subject.town.zoning.zones.cities
    ):  # The user's small areas, and not the base data.
        zoning = subject.town.zoning
        places = impact.town.layer_rows
    write_zones(run, places, impact, zoning.zones if zoning else None)
    if subject.town and subject.town.districts and impact.town:
        districts = subject.town.districts.zones
        by_name = {place.name: place for place in impact.town.districts}
        write_zones(run, [by_name[name] for name in districts.places], impact, districts, "OUTPUT_DISTRICTS")
    write_counts(run, impact)
    if subject.facilities and impact.facilities:
        write_facilities(run, subject.facilities, impact.facilities, impact)


def _write_results(run: Run, impact: Impact) -> None:
    run.results.update(
        FINDING=words.marked(finding(impact), impact.origin),
        DRILL=int(bool(words.exercise_label(impact.origin.flag))),
    )
    if people := impact.mapped.people:
        run.results.update(PEOPLE=people.total, PEOPLE_5_LOWER=people.on_map[impact.scale.warned_from.index :].sum())


def _layer_group(subject: Subject, content: MapContent) -> LayerGroup:
    origin = subject.origin
    name = " ".join(words.earthquake_name(origin).split()) or subject.input_name
    order = ["OUTPUT_FACILITIES", "OUTPUT_STATIONS", "OUTPUT_DISTRICTS", "OUTPUT_ZONES"]
    order += ["OUTPUT_STDDEV", "OUTPUT", "OUTPUT_COUNTS"]
    has_zones = subject.whole.zoning is not None
    hidden = {"OUTPUT_STDDEV"} if has_zones else {"OUTPUT_STDDEV", "OUTPUT_ZONES"}
    view = QgsReferencedRectangle(QgsRectangle(*content.shown), wgs84())
    return LayerGroup(
        words.marked(name, origin), order, hidden, view, "" if has_zones else tr("Coast"), content=content
    )
