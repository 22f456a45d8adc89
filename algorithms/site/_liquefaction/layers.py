"""The results as layers: a point for each log, and a row for each test."""

from __future__ import annotations

from collections.abc import Sequence
from math import nan
from typing import Any

import numpy as np

from ....core.i18n import tr
from ....core.site.boring_log import MUD_OR_CONFINED, BoringLog
from ....core.site.liquefaction.assessment import Assessment, untested_m
from ....core.site.soils import soil_class
from ....gis import Features, styles
from ....reports.sheet.logs.liquefaction_text import CLASS_COLOURS, UNASSESSED_COLOUR, class_labels
from ...framework import Run
from .logs import Logs

_CLASSES = ("very_low", "low", "high", "very_high")
#: After the class of a lower bound that may be of a higher class.
_OR_HIGHER = "+"
_UNASSESSED = "not_assessed"


def write_logs(run: Run, logs: Logs, results: Sequence[Assessment]) -> None:
    columns: dict[str, Any] = {
        "pl": np.array([result.pl for result in results]),
        "pl_max": np.array([result.most_pl for result in results]),
        "pl_class": [_class_of(result) for result in results],
        "reason": [result.reason for result in results],
        "pl_flags": [_flags(log, result) for log, result in zip(logs.logs, results)],
        "fl_min": np.array([min(result.values.get("fl", ()), default=nan) for result in results]),
        "pga_gal": np.array([result.pga_gal for result in results]),
        "water_used": np.array([result.column.water_m if result.column else nan for result in results]),
        "untested_m": np.array([untested_m(result.column) if result.column else nan for result in results]),
    }
    if "boring" not in logs.points.names:
        columns = {"boring": logs.names, **columns}
    run.write_layer("OUTPUT", logs.points.with_columns(columns), _style())


def _class_of(result: Assessment) -> str:
    if result.reason:
        return _UNASSESSED
    return _CLASSES[result.class_index] + (_OR_HIGHER if result.may_be_higher_class else "")


def _flags(log: BoringLog, result: Assessment) -> str:
    flags = {
        "lower_bound": result.is_lower_bound,
        result.other_water: bool(result.other_water),
        MUD_OR_CONFINED: log.water_from == MUD_OR_CONFINED,
        "customary_fines": result.has_customary_fines,
        "unknown_soil": any(not soil_class(point.soil.name) for point in result.judged),
    }
    return ",".join(flag for flag, holds in flags.items() if holds)


def _style() -> styles.Style:
    classes = list(zip(_CLASSES, CLASS_COLOURS, class_labels()))
    bounds = [
        (name + _OR_HIGHER, colour, tr("{label}, or higher", label=label), "triangle")
        for name, colour, label in classes[:-1]
    ]
    unassessed = (_UNASSESSED, UNASSESSED_COLOUR, tr("Not assessed"), "square")
    return styles.by_marker("pl_class", [*((*item, "circle") for item in classes[::-1]), *bounds[::-1], unassessed])


def write_tests(run: Run, names: Sequence[str], results: Sequence[Assessment]) -> None:
    if not run.given("OUTPUT_TESTS"):
        return
    points = [point for result in results for point in result.points]
    steps = next((list(result.values) for result in results if result.values), ["fl"])

    def numbers(values: Any) -> Any:
        return np.fromiter(values, float, len(points))

    columns = {
        "boring": np.array([name for name, result in zip(names, results) for _ in result.points], str),
        "depth_m": numbers(round(point.depth_m, 4) for point in points),
        "soil_name": np.array([point.soil.name for point in points], str),
        "exempt": np.array([point.exempt for point in points], str),
        "top_m": numbers(point.top_m for point in points),
        "bottom_m": numbers(point.bottom_m for point in points),
        "n_value": numbers(point.n_value for point in points),
        "fines_pct": numbers(point.soil.fines_pct for point in points),
        "d50_mm": numbers(point.soil.d50_mm for point in points),
        "plasticity": numbers(point.soil.plasticity for point in points),
        "assumed": np.array([("n," if point.is_carried else "") + point.soil.assumed for point in points], str),
        "total_kpa": numbers(point.total_kpa for point in points),
        "effect_kpa": numbers(point.effective_kpa for point in points),
        **{name: numbers(value for result in results for value in result.by_point(name)) for name in steps},
    }
    run.write_layer("OUTPUT_TESTS", Features.table(columns))
