"""The step that writes, for ``briefing``: the sheet, the report, the layers and the results."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsRectangle, QgsReferencedRectangle

from ...core.i18n import tr
from ...core.measures import Measure
from ...core.scale import CLASS_FIELD_NAMES, CLASS_NAMES, LOWER_5, NOT_RECEIVED
from ...core.shaking import impact as impacts
from ...core.shaking.fitted import FittedMap
from ...gis import Features, land, styles
from ...gis.coordinates import wgs84
from ...gis.layer_group import LayerGroup
from ...gis.sheet.content import SheetPage
from ...gis.zones import Zones
from ...reports import finding
from ..framework import Run
from ..outputs.maps import write_painting
from ..outputs.painting import Painting, Surface
from ._briefing_input import BriefingInput
from ._map_output import write_fit, write_map_report
from ._sheet import write_sheet


def write_briefing(
    run: Run,
    given: BriefingInput,
    fitted: FittedMap,
    surface: Surface,
    painting: Painting,
    impact: impacts.Impact,
    pages: list[SheetPage],
) -> None:
    write_fit(run, given.map, fitted)
    write_painting(run, surface, painting)
    _log_people(run, given, impact)
    run.progress(0.85)
    if run.given("SHEET"):
        write_sheet(run, pages)
    _write_zones(run, impact, impact.in_layer_order if given.zones else impact.zones, given.zones)
    write_map_report(run, given.map, fitted, impact, given.skipped)
    run.group = _layer_group(given, pages[0])
    run.info(finding.finding(impact))
    stations = given.map.stations
    run.results.update(
        FINDING=finding.marked(finding.finding(impact), impact.origin),
        DRILL=int(bool(finding.exercise_label(impact.origin.flag))),
        OBSERVED_MAX=impact.marks.highest,
        SKIPPED=len(stations.features) - len(stations) + len(given.skipped.files) + len(given.unplaced),
    )
    if impact.measure is Measure.INTENSITY:
        run.results["OBSERVED_CLASS"] = _class_text(impacts.class_or_none(impact.marks.highest))
    if impact.people is not None:
        run.results.update(PEOPLE=impact.people.sum(), PEOPLE_5_LOWER=impact.people[LOWER_5:].sum())


def _log_people(run: Run, given: BriefingInput, impact: impacts.Impact) -> None:
    if given.people is None:
        return
    if impact.people is None:
        run.warn(
            tr("Nobody of the population lives on the map, so no people are given. Check that it covers the area.")
        )
        return
    count = impact.people.sum()
    others = round(given.people.counts.sum()) - count
    run.info(tr("People on the map: {count:,}. Outside it: {others:,}.", count=count, others=others))
    if impact.is_population_partial:
        run.warn(finding.partial_population_notice())


def _layer_group(given: BriefingInput, page: SheetPage) -> LayerGroup:
    origin = given.map.origin
    name = " ".join(finding.earthquake_name(origin).split()) or given.map.stations.features.label
    order = ["OUTPUT_STATIONS", "OUTPUT_ZONES", "OUTPUT_STDDEV", "OUTPUT"]
    hidden = {"OUTPUT_STDDEV"} if given.zones else {"OUTPUT_STDDEV", "OUTPUT_ZONES"}
    view = QgsReferencedRectangle(QgsRectangle(*page.map.shown), wgs84())
    return LayerGroup(finding.marked(name, origin), order, hidden, view, "" if given.zones else tr("Coast"))


def _class_text(index: int) -> str | None:
    return None if index == impacts.NO_CLASS else CLASS_NAMES[index]


def _write_zones(run: Run, impact: impacts.Impact, found: list[impacts.ZoneImpact], zones: Zones | None) -> None:
    """Polygons, or without boundaries a point at each municipality's strongest station."""
    is_intensity = impact.measure is Measure.INTENSITY
    columns: dict[str, Any] = {
        "name": np.array([zone.place.name for zone in found], str),
        "pref": np.array([zone.place.prefecture for zone in found], str),
        "code": np.array([zone.place.code for zone in found], str),
        "stations": np.array([zone.stations for zone in found], int),
        "not_recvd": np.array([zone.not_received for zone in found], int),
        "observed": [float(zone.observed) for zone in found],
        "map_min": [float(zone.low) for zone in found],
        "map_max": [float(zone.highest if math.isfinite(zone.high) else math.nan) for zone in found],
        "ev_flag": np.array([impact.origin.flag] * len(found), str),
    }
    if is_intensity:
        columns["class"] = np.array([_class_text(zone.highest_class) or "" for zone in found], str)
        columns["obs_class"] = np.array(
            [
                _class_text(impacts.class_or_none(zone.observed)) or NOT_RECEIVED * bool(zone.not_received)
                for zone in found
            ],
            str,
        )
        columns.update(
            {
                f"share_{name}": [float(zone.shares[index]) for zone in found]
                for index, name in enumerate(CLASS_FIELD_NAMES)
            }
        )
    if found and found[0].people is not None:
        columns["people"] = [int(zone.people.sum()) for zone in found]
        columns.update(
            {
                f"people_{name}": [int(zone.people[index]) for zone in found]
                for index, name in enumerate(CLASS_FIELD_NAMES)
            }
        )
    if zones:
        layer, style = land.polygons_in_degrees(zones.shapes, columns), styles.outlines()
    else:
        layer = Features.points([zone.lon for zone in found], [zone.lat for zone in found], columns)
        style = styles.by_class("class") if is_intensity else styles.by_value("observed", layer.numbers("observed"))
    run.write_layer("OUTPUT_ZONES", layer, style)
