"""The step that writes, for ``briefing``: the sheet, the report, the layers and the results."""

from __future__ import annotations

from qgis.core import QgsRectangle, QgsReferencedRectangle

from ....core.i18n import tr
from ....core.measures import Measure
from ....core.places.table import Impact
from ....core.scale import JMA, LOWER_5
from ....core.shaking.fitted import FittedMap
from ....gis.coordinates import wgs84
from ....gis.sheet.content import SheetPage
from ....gis.window.layer_group import LayerGroup
from ....reports import wording as words
from ....reports.sheet.finding import class_told, partial_population_notice
from ....reports.sheet.other_earthquakes import other_earthquake_notices
from ....reports.sheet.pages import lone_station_notices
from ....reports.sheet.town_text import finding
from ....reports.sheet.tsunami import tsunami_statement
from ...framework import Run
from ...outputs.maps import write_painting
from ...outputs.sheet import write_sheet
from .._paint.briefing import Paintings
from .._read.briefing import BriefingInput
from .._tell import briefing_basis
from .map_output import write_fit, write_map_report
from .place_layers import write_counts, write_facilities, write_zones


def write_briefing(
    run: Run, given: BriefingInput, fitted: FittedMap, paintings: Paintings, impact: Impact, pages: list[SheetPage]
) -> None:
    write_fit(run, given.map, fitted)
    _log(run, given, fitted, impact)
    write_painting(run, paintings.surface, paintings.whole)
    run.progress(0.85)
    if run.given("SHEET"):
        write_sheet(run, pages)
    _write_layers(run, given, impact)
    write_map_report(run, given.map, fitted, impact, given.skipped)
    run.group = _layer_group(given, pages[0])
    _write_results(run, given, fitted, impact)


def _log(run: Run, given: BriefingInput, fitted: FittedMap, impact: Impact) -> None:
    tsunami = tsunami_statement(impact.origin)
    if tsunami.is_urgent:
        run.warn(tsunami.text)
    for notice in other_earthquake_notices(impact.origin, impact.top_class, given.other_earthquakes):
        run.warn(notice)
    for notice in lone_station_notices(briefing_basis(given, fitted, impact, "")):
        run.warn(notice)
    people = impact.mapped.people
    if people and given.whole.people:
        others = round(given.whole.people.counts[0].sum()) - people.total
        run.info(tr("People on the map: {count:,}. Outside it: {others:,}.", count=people.total, others=others))
    elif given.whole.people and run.given("POPULATION") and not (impact.town and impact.town.region.people):
        run.warn(
            tr("Nobody of the population lives on the map, so no people are given. Check that it covers the area.")
        )
    if people and people.lacks(max(class_told(impact, impact.mapped), JMA.counted_from.index)):
        run.warn(partial_population_notice())
    run.info(finding(impact))


def _write_layers(run: Run, given: BriefingInput, impact: Impact) -> None:
    zoning = given.whole.zoning
    places = impact.layer_rows
    if given.town and impact.town and given.town.zoning.zones.cities:  # The user's small areas, and not the base data.
        zoning = given.town.zoning
        places = impact.town.layer_rows
    write_zones(run, places, impact, zoning.zones if zoning else None)
    write_counts(run, impact)
    if given.facilities and impact.sites:
        write_facilities(run, given.facilities, impact.sites, impact)


def _write_results(run: Run, given: BriefingInput, fitted: FittedMap, impact: Impact) -> None:
    stations = given.map.stations
    highest = impact.earthquake.marks.highest
    run.results.update(
        FINDING=words.marked(finding(impact), impact.origin),
        TSUNAMI=tsunami_statement(impact.origin).text,
        DRILL=int(bool(words.exercise_label(impact.origin.flag))),
        OBSERVED_MAX=highest,
        RIGHT_CLASS=fitted.trust.right_class,
        SKIPPED=len(stations.features) - len(stations) + len(given.skipped.files) + given.not_in_list,
    )
    if impact.measure is Measure.INTENSITY:
        run.results["OBSERVED_CLASS"] = JMA.name(JMA.class_of(highest)) or None
    if people := impact.mapped.people:
        run.results.update(PEOPLE=people.total, PEOPLE_5_LOWER=people.on_map[LOWER_5:].sum())


def _layer_group(given: BriefingInput, page: SheetPage) -> LayerGroup:
    origin = given.map.origin
    name = " ".join(words.earthquake_name(origin).split()) or given.map.stations.features.label
    order = ["OUTPUT_FACILITIES", "OUTPUT_STATIONS", "OUTPUT_ZONES", "OUTPUT_STDDEV", "OUTPUT", "OUTPUT_COUNTS"]
    has_zones = given.whole.zoning is not None
    hidden = {"OUTPUT_STDDEV"} if has_zones else {"OUTPUT_STDDEV", "OUTPUT_ZONES"}
    view = QgsReferencedRectangle(QgsRectangle(*page.map.shown), wgs84())
    return LayerGroup(
        words.marked(name, origin), order, hidden, view, "" if has_zones else tr("Coast"), content=page.map
    )
