"""From a folder of boring logs to a town's ground, in one run."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.i18n import in_language, tr
from ...core.site import resonances
from ...core.site.ground import GAPS, NO_BEDROCK, UNKNOWN_SOIL, ZERO_N, Assumptions, LayeredGround, flag_meaning
from ...core.site.mapping import REACH_KM, LogMap, avs30_bounds, map_avs30, map_frequency
from ...core.site.mapping.bounds import DEEPEST_SOIL_M, is_too_deep
from ...formats.saved.ground_map import BAND_NAMES, GroundMapFacts, ground_map_metadata
from ...gis import Features, styles
from ...reports.sheet.logs.ground_text import ground_finding, ground_trust
from ...reports.tools.ground_map import ground_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.borings import Borings, area_parameters, log_parameters, read_log_area, read_logs
from ..outputs.log_maps import PaintedLogs, paint_logs, write_painted_logs
from ..outputs.rasters import RasterOutput
from ..outputs.sheet import check_sheet_path, language_parameter, write_sheet
from ._ground.sheet import ground_sheet
from ._ground.summary import summarise_ground

_SOFT_IS_DARK = styles.WARM[::-1]


class GroundMap(Tool):
    page = "guide/borings"
    keywords = "揺れやすさ 揺れやすさマップ ボーリング 柱状図 地盤 AVS30 Vs30 borehole ground amplification"
    needs = "logs base"
    leads_to = "briefing scenario optimalplacement"

    def displayName(self) -> str:
        return tr("Ground map from boring logs")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Turns a folder of boring logs into a map of how easily a town's ground shakes."),
            tr(
                "Make it once, and give the ground map to the earthquake briefing as its AVS30. Its first band is "
                "AVS30, and its second the standard deviation of the logarithm."
            ),
            tr(
                "Farther than 1 km from every log the ground is unknown, and the map is empty. A log that stops above "
                "bedrock counts only as a bound."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            *log_parameters(),
            *area_parameters(),
            language_parameter(),
            p.raster_output("OUTPUT", tr("Ground map")),
            p.raster_output("OUTPUT_FREQUENCY", tr("Predominant frequency")),
            p.layer_output("OUTPUT_BORINGS", tr("Borings")),
            p.sheet_output(),
            p.report(),
            p.number_result("BORINGS", tr("Number of borings")),
            p.number_result("NO_BEDROCK", tr("Number that stop above bedrock")),
            skipped_result(),
            p.number_result("RMSE", tr("RMSE of ln AVS30, with clusters of logs hidden")),
            p.number_result("COVERAGE", tr("Inside the 90 % interval")),
            p.text_result("FINDING", tr("The finding, in a few sentences")),
        ]

    def execute(self, run: Run) -> None:
        check_sheet_path(run)
        borings = Borings(run, read_logs(run, run.part(0, 0.35)), Assumptions(), run.part(0.35, 0.42))
        area = read_log_area(run, borings.features)
        rows = np.flatnonzero(area.is_near)
        logs = borings.features.located().take(rows)
        grounds = [borings.grounds[row] for row in rows]
        lon, lat = logs.lonlat()
        frequency_hz = resonances([ground.profile for ground in grounds], run.part(0.42, 0.46))[:, 0]
        avs30 = map_avs30(lon, lat, grounds, borings.assumptions, run.part(0.46, 0.52))
        frequency = _frequency_map(run, logs, grounds, frequency_hz)
        painted = paint_logs(run, [avs30, frequency] if frequency else [avs30], area, run.part(0.58, 0.75))
        accuracy = avs30.hiding_clusters(run.part(0.75, 0.8))
        summary = summarise_ground(run, area, painted[0], grounds, accuracy)
        assumed = Counter(flag for ground in grounds for flag in ground.flags if flag in (GAPS, ZERO_N, UNKNOWN_SOIL))
        for flag, count in assumed.items():
            run.info(f"{flag_meaning(flag)} ({flag}: {count})")
        run.info(ground_finding(summary))
        run.info(ground_trust(summary))

        _write_rasters(run, painted, len(grounds))
        columns = _log_columns(grounds, avs30_bounds(grounds, borings.assumptions), frequency_hz)
        _write_logs(run, logs, columns)
        if run.given("SHEET"):
            is_short = np.array([NO_BEDROCK in ground.flags for ground in grounds])
            with in_language(run.choice("LANGUAGE")):
                sheet = ground_sheet(area, painted[0], summary, (lon, lat), is_short, run.transform_context)
            write_sheet(run, sheet)
        if run.given("REPORT"):
            judged = (frequency, frequency.hiding_clusters(run.part(0.85, 0.9))) if frequency else None
            meanings = {flag_meaning(flag): count for flag, count in assumed.items()}
            run.write_report(ground_report(summary, (avs30, accuracy), judged, meanings))
        skipped = run.results.get("SKIPPED", 0) + borings.skipped + area.unplaced
        run.results.update(RMSE=accuracy.rmse, COVERAGE=accuracy.coverage)
        run.results.update(
            BORINGS=len(grounds), NO_BEDROCK=summary.short_logs, SKIPPED=skipped, FINDING=ground_finding(summary)
        )


def _frequency_map(run: Run, logs: Features, grounds: list[LayeredGround], hz: Array) -> LogMap | None:
    if not run.given("OUTPUT_FREQUENCY"):
        return None
    run.skip_rows(
        tr("Soil over {depth:g} m deep is taken for a mistyped depth, and gives no frequency.", depth=DEEPEST_SOIL_M),
        [name for name, ground in zip(logs.row_names(), grounds) if is_too_deep(ground)],
    )
    if all(NO_BEDROCK in ground.flags or is_too_deep(ground) for ground in grounds):
        run.warn(tr("No log reaches bedrock, so the predominant frequency cannot be mapped."))
        return None
    return map_frequency(*logs.lonlat(), grounds, hz, run.part(0.52, 0.58))


def _write_rasters(run: Run, painted: list[PaintedLogs], logs: int) -> None:
    metadata = ground_map_metadata(GroundMapFacts(logs, REACH_KM))
    frequency = tr("Predominant frequency")
    frequency_bands = ("Predominant frequency (Hz)", "Standard deviation of its logarithm")
    outputs = [
        RasterOutput("OUTPUT", "AVS30", colours=_SOFT_IS_DARK, metadata=metadata, bands=BAND_NAMES, unit="m/s"),
        RasterOutput("OUTPUT_FREQUENCY", frequency, colours=_SOFT_IS_DARK, bands=frequency_bands, unit="Hz"),
    ]
    for output, own in zip(outputs, painted):
        write_painted_logs(run, output, own)


def _log_columns(grounds: list[LayeredGround], avs30: Array, frequency_hz: Array) -> dict[str, Any]:
    """A bound is never in the field of the value, so that no other tool can take it for one."""
    low, high = avs30.T
    is_short = np.array([NO_BEDROCK in ground.flags for ground in grounds])
    return {
        "avs30": np.where(low == high, low, np.nan),
        "avs30_min": low,
        "avs30_max": high,
        "f0_hz": np.where(is_short, np.nan, frequency_hz),
        "f0_max_hz": frequency_hz,
        "bedrock_m": np.array([ground.bedrock_m for ground in grounds], float),
        "flags": [",".join(ground.flags) for ground in grounds],
    }


def _write_logs(run: Run, logs: Features, columns: dict[str, Any]) -> None:
    style = styles.by_value("avs30_max", columns["avs30_max"], _SOFT_IS_DARK)
    run.write_layer("OUTPUT_BORINGS", logs.with_columns(columns), style)
