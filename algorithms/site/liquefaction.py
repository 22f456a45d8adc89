"""From boring logs and a shaking to FL, PL and a map of where liquefaction is likely."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import nan
from typing import Any

import numpy as np

from ...core.i18n import in_language, listing, tr
from ...core.site.liquefaction.assessment import NO_WATER, Assessment, assess
from ...core.site.liquefaction.summary import Screening
from ...reports.sheet.logs.liquefaction_text import (
    conversion_sentence,
    liquefaction_finding,
    method_sentence,
    reason_text,
    screening_notice,
)
from ...reports.tools.site.liquefaction import NamedLog, liquefaction_report, worst_first
from ...reports.wording import exercise_notice, marked
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.borings import area_parameters, log_parameters, read_log_area
from ..inputs.facilities import facilities_parameter, read_facilities
from ..outputs.log_sheet import area_credits
from ..outputs.sheet import check_sheet_path, language_parameter, write_sheet
from ._liquefaction.layers import write_logs, write_tests
from ._liquefaction.load import load_parameters, read_load
from ._liquefaction.logs import Logs, read_whole_logs
from ._liquefaction.mapping import map_chance, write_chance, write_facilities
from ._liquefaction.selection import choice_parameter, chosen_logs
from ._liquefaction.sheet import liquefaction_sheet

_WORST_DRAWN = 5
_MAPPED_OUTPUTS = ("OUTPUT_MAP", "OUTPUT_FACILITIES", "SHEET", "REPORT")


class Liquefaction(Tool):
    page = "guide/borings"
    keywords = "液状化 液状化マップ FL PL 道路橋示方書 ボーリング 柱状図 liquefaction borehole SPT"
    needs = "logs map base"
    folded = "FILES MASK CELL_SIZE"
    lacks = "FACILITY_NAME_FIELD MEASURE"

    def displayName(self) -> str:
        return tr("Liquefaction from boring logs")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Screens a town's ground for liquefaction, from its boring logs and a map of shaking or one PGA."),
            tr(
                "It gives FL at each penetration test, PL at each log, and a map of the chance that PL exceeds 5. "
                "Farther than 1 km from every assessed log the map is empty, which means not known."
            ),
            tr(
                "Laboratory results in a delivery are used. Without them a soil's name gives customary values, and a "
                "log without a water level takes its neighbours'. A log that stops short gives only a lower bound."
            ),
            screening_notice(),
        ]

    def declare(self) -> list[Any]:
        tests_hint = tr('With tables of borings: "boring", "depth_m" and "n_value". Without it a layer is one test.')
        water_hint = tr("For logs that have no water level and no neighbour with one. If empty, they are not assessed.")
        return [
            *log_parameters(),
            p.layer("TESTS", tr("Penetration tests"), optional=True, advanced=True, hint=tests_hint),
            *load_parameters(),
            *area_parameters(),
            facilities_parameter(),
            p.number("WATER_DEPTH", tr("Assumed water level (m)"), None, 0, 10, advanced=True, hint=water_hint),
            choice_parameter(),
            language_parameter(),
            p.sheet_output(),
            p.raster_output("OUTPUT_MAP", tr("Chance that PL exceeds 5")),
            p.layer_output("OUTPUT", tr("PL at the borings")),
            p.layer_output("OUTPUT_TESTS", tr("FL at the tests"), "table"),
            p.layer_output("OUTPUT_FACILITIES", tr("Facilities"), "any", by_default=False),
            p.report(),
            p.number_result("BORINGS", tr("Number of borings")),
            p.number_result("ASSESSED", tr("Number assessed")),
            p.number_result("LOWER_BOUNDS", tr("Number whose PL is a lower bound")),
            p.number_result("NOT_ASSESSED", tr("Number not assessed")),
            skipped_result(),
            p.text_result("FINDING", tr("Finding")),
        ]

    def execute(self, run: Run) -> None:
        # Read
        check_sheet_path(run)
        facilities = read_facilities(run) if run.given("FACILITIES") else None
        logs = read_whole_logs(run, run.part(0, 0.45))
        lon, lat = logs.points.lonlat()
        load = read_load(run, lon, lat)
        run.origin = load.origin
        is_mapped = any(map(run.given, _MAPPED_OUTPUTS))
        area = read_log_area(run, logs.points) if is_mapped and np.isfinite(lon).any() else None
        if is_mapped and area is None:
            run.warn(tr("No log has a position, so there is nothing to map."))
        # Assess and map
        water_m = run.number("WATER_DEPTH") if run.given("WATER_DEPTH") else nan
        results = assess(
            logs.logs,
            lon,
            lat,
            load.pga_gal,
            load.method,
            run.part(0.45, 0.55),
            reach_m=logs.reach_m,
            assumed_water_m=water_m,
        )
        chance = map_chance(run, area, (lon, lat), results, facilities, run.part(0.55, 0.75)) if area else None
        own = np.flatnonzero(area.holds(lon, lat, run.transform_context)) if area else np.arange(len(results))
        town = area.town.place if area and area.town else None
        screening = Screening(load, [results[row] for row in own], chance.figures if chance else None, town)
        # Tell and write
        _tell(run, logs, results, screening)
        write_logs(run, logs, results)
        write_tests(run, logs.names, results)
        if area and chance:
            write_chance(run, chance.painted, load.origin)
            if facilities and chance.at_facilities is not None:
                write_facilities(run, facilities, chance.at_facilities)
            if run.given("SHEET"):
                with in_language(run.choice("LANGUAGE")):
                    sheet = liquefaction_sheet(
                        screening, area, chance.painted, (lon[own], lat[own]), run.transform_context
                    )
                write_sheet(run, sheet)
        if run.given("REPORT"):
            named = [
                NamedLog(name, result, log.water_from) for name, result, log in zip(logs.names, results, logs.logs)
            ]
            _write_report(run, screening, named, [named[row] for row in own], logs, area_credits(area) if area else [])


def _tell(run: Run, logs: Logs, results: Sequence[Assessment], screening: Screening) -> None:
    """Of all the logs that were read, while the finding is of those in the area."""
    if notice := exercise_notice(run.origin.flag):
        run.warn(notice)
    reasons = Counter(result.reason for result in results if result.reason)
    for reason, count in reasons.most_common():
        names = listing([name for name, result in zip(logs.names, results) if result.reason == reason], 3)
        cure = tr('Give "{parameter}" if you know one.', parameter=run.label("WATER_DEPTH"))
        said = tr("{reason} Not assessed: {count:,} ({names}).", reason=reason_text(reason), count=count, names=names)
        run.warn(f"{said} {cure}" if reason == NO_WATER and not run.given("WATER_DEPTH") else said)
    assessed = [result for result in results if not result.reason]
    bounds = sum(result.is_lower_bound for result in assessed)
    if bounds:
        run.warn(tr("Logs that stop short or lack tests, so that PL is only a lower bound: {count:,}.", count=bounds))
    if borrowed := sum(bool(result.other_water) for result in assessed):
        run.warn(
            tr("Logs with no water level, which take a neighbour's or the assumed one: {count:,}.", count=borrowed)
        )
    if customary := sum(result.has_customary_fines for result in assessed):
        run.warn(tr("Logs that take a customary fines content from a soil's name: {count:,}.", count=customary))
    if len(screening.results) < len(results):
        run.warn(
            tr(
                "These warnings and the layers are of all {count:,} logs. The finding and its tables are of the "
                "{inside:,} in the area.",
                count=len(results),
                inside=len(screening.results),
            )
        )
    finding = marked(liquefaction_finding(screening), run.origin)
    for sentence in filter(None, (method_sentence(screening), conversion_sentence(screening.load.given_as), finding)):
        run.info(sentence)
    run.results.update(
        BORINGS=len(results),
        ASSESSED=len(assessed),
        LOWER_BOUNDS=bounds,
        NOT_ASSESSED=sum(reasons.values()),
        SKIPPED=run.results.get("SKIPPED", 0) + logs.skipped,
        FINDING=finding,
    )


def _write_report(
    run: Run, screening: Screening, named: list[NamedLog], own: list[NamedLog], logs: Logs, credits: list[str]
) -> None:
    chosen = [named[row] for row in chosen_logs(run, logs)]
    drawn = {log.name: log for log in [*chosen, *worst_first(own)[:_WORST_DRAWN]]}
    run.write_report(liquefaction_report(screening, own, list(drawn.values()), credits, run.check))
