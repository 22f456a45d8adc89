"""One log in a report on liquefaction: its column drawn by depth, and every value on the way to its PL."""

from __future__ import annotations

from functools import partial
from math import isnan
from typing import Any

from ....core.i18n import tr
from ....core.site.boring_log import FREE_WATER, MUD_OR_CONFINED
from ....core.site.liquefaction import column as exemptions
from ....core.site.liquefaction.assessment import ASSUMED_WATER, NEIGHBOURS_WATER, Assessment
from ....core.site.liquefaction.column import DEEPEST_M, Column, Point
from ....core.site.liquefaction.method import METHOD_SYMBOLS
from ....core.site.soils import ROCK
from ...figures import BLUE, GREY, literal
from ...page import Report
from ...sheet.logs.liquefaction_text import CLASS_COLOURS, class_labels, reason_text

#: As Japanese columns are coloured: gravel orange, sand yellow, silt and clay blue.
_SOIL_COLOURS = {
    "topsoil": "#d9c7a8",
    "silt": "#bfe3ee",
    "sandy silt": "#cfe8d5",
    "silty fine sand": "#f0f0b4",
    "fine sand": "#fff3a3",
    "medium sand": "#ffe97a",
    "coarse sand": "#ffdc5e",
    "sandy gravel": "#f6bd7c",
    "clay": "#a5c8ea",
    "peat": "#c3aed1",
    ROCK: "#c9c9c9",
}
_SYMBOLS = {**METHOD_SYMBOLS, "resistance": "R", "load": "L", "fl": "FL", "pl_part": "ΔPL"}
_MOST_N = 50.0
_MOST_FL = 2.0
_LONGEST_NAME = 16
#: The least distance between two soils' names, as a share of the figure's depth.
_LINE_SHARE = 0.04
_RED = CLASS_COLOURS[-1]


def pl_text(result: Assessment) -> str:
    if result.reason:
        return "–"
    number = "<0.1" if 0 < result.pl < 0.05 and not result.is_lower_bound else f"{result.pl:.1f}"
    return f"≥ {number}" if result.is_lower_bound else number


def class_text(result: Assessment) -> str:
    if result.reason:
        return tr("Not assessed")
    label = class_labels()[result.class_index]
    return tr("{label}, or higher", label=label) if result.may_be_higher_class else label


def add_column(report: Report, name: str, result: Assessment, water_from: str) -> None:
    """``water_from`` is what the log says of its own water level."""
    report.heading(name)
    if result.reason:
        report.paragraph(f"{tr('Not assessed')}: {reason_text(result.reason)}")
    column = result.column
    if column is None:
        return
    facts = [
        ("PL", f"{pl_text(result)}  {class_text(result)}"),
        ("PGA (gal)", f"{result.pga_gal:.1f}"),
        (tr("Depth of the water table (m)"), f"{column.water_m:.2f}  ({_water_text(result, water_from)})"),
    ]
    if result.is_lower_bound:
        facts.append((tr("The most that PL could be"), f"{result.most_pl:.1f}"))
    if column.stops_short:
        facts.append((tr("The log stops short, at (m)"), f"{column.bands[-1].bottom_m:.2f}"))
    if column.untested:
        gaps = ", ".join(_span(top, bottom) for top, bottom in column.untested)
        facts.append((tr("Soil that could liquefy and has no N-value (m)"), gaps))
    report.facts(facts)
    caption = tr("{name}: soils, N-values, the water level and FL. Red ground has an FL below 1.", name=name)
    report.figure(caption, partial(_draw, result, column), (7.5, 4.6))
    _add_strata(report, column)
    _add_tests(report, result)


def _water_text(result: Assessment, water_from: str) -> str:
    return {
        NEIGHBOURS_WATER: tr("from neighbouring logs"),
        ASSUMED_WATER: tr("assumed"),
        FREE_WATER: tr("the median reading of free water"),
        MUD_OR_CONFINED: tr("the median reading of mud or confined water"),
    }.get(result.other_water or water_from, tr("as given"))


def _span(top_m: float, bottom_m: float) -> str:
    return f"{top_m:.2f}–{bottom_m:.2f}"


def _starred(value: float, is_assumed: bool, digits: str = "g") -> str:
    return f"{value:{digits}}" + ("*" if is_assumed else "")


def _add_strata(report: Report, column: Column) -> None:
    rows = [
        [
            _span(band.top_m, band.bottom_m),
            band.soil.name or "–",
            _starred(band.moist_weight, "weight" in band.soil.assumed, ".2f"),
            _starred(band.saturated_weight, "weight" in band.soil.assumed, ".2f"),
        ]
        for band in column.bands
        if band.top_m < DEEPEST_M
    ]
    report.table([tr("Depth (m)"), tr("Soil name"), tr("Weight above water (kN/m³)"), tr("Under water")], rows)


def _exemption_text(point: Point) -> str:
    return {
        exemptions.ABOVE_WATER: tr("above water"),
        exemptions.DEEP_WATER: tr("water below 10 m"),
        exemptions.OLD: tr("not alluvial"),
        exemptions.PLASTIC: tr("plastic soil"),
        exemptions.COARSE: tr("coarse gravel"),
        ROCK: tr("rock"),
    }[point.exempt]


def _add_tests(report: Report, result: Assessment) -> None:
    steps = {name: result.by_point(name) for name in result.values}
    rows = []
    for row, point in enumerate(result.points):
        if point.exempt == exemptions.BELOW_20_M:
            continue
        soil = point.soil
        rows.append(
            [
                f"{point.depth_m:.2f}" + ("†" if point.is_carried else ""),
                _exemption_text(point) if point.exempt else _span(point.top_m, point.bottom_m),
                point.n_value,
                _starred(soil.fines_pct, "fines" in soil.assumed),
                _starred(soil.d50_mm, "d50" in soil.assumed),
                _starred(soil.plasticity, "ip" in soil.assumed),
                point.total_kpa,
                point.effective_kpa,
                *(values[row] for values in steps.values()),
            ]
        )
    header = ["z (m)", tr("Stands for (m)"), "N", "FC (%)", "D50 (mm)", "Ip", "σ (kPa)", "σ′ (kPa)"]
    report.table([*header, *(_SYMBOLS[name] for name in steps)], rows, is_dense=True)


def _draw(result: Assessment, column: Column, figure: Any) -> None:
    soils, blows, safety = figure.subplots(1, 3, sharey=True, gridspec_kw={"width_ratios": (1.5, 1, 1)})
    end_m = DEEPEST_M + 0.5
    soils.set(ylim=(end_m, 0), yticks=range(0, 21, 5), xlim=(0, 1), xticks=[], ylabel=tr("Depth (m)"))
    soils.grid(visible=False)
    _draw_soils(soils, column, end_m)
    tests = [point for point in result.points if not point.is_carried]
    depths = [point.depth_m for point in tests]
    blows.plot([min(point.n_value, _MOST_N) for point in tests], depths, "o-", color="#1c2733", ms=3.5, lw=0.9)
    blows.set(xlim=(-2, _MOST_N + 2), xticks=[0, 10, 20, 30, 40, 50], xlabel=tr("N-value"))
    blows.set_xticklabels(["0", "10", "20", "30", "40", "≥50"])

    judged = [(point, fl) for point, fl in zip(result.points, result.by_point("fl")) if not isnan(fl)]
    for point, fl in judged:
        if fl < 1:
            safety.fill_betweenx([point.top_m, point.bottom_m], fl, 1, color=_RED, alpha=0.25, lw=0)
    for top_m, bottom_m in [
        *column.untested,
        *([(column.bands[-1].bottom_m, DEEPEST_M)] if column.stops_short else []),
    ]:
        safety.axhspan(top_m, bottom_m, color=GREY, alpha=0.2, lw=0)
        if bottom_m - top_m > 1:
            safety.text(0.5, (top_m + bottom_m) / 2, tr("Not known"), ha="center", va="center")
    colours = [_RED if fl < 1 else GREY for _, fl in judged]
    safety.scatter([min(fl, _MOST_FL) for _, fl in judged], [point.depth_m for point, _ in judged], 16, colours)
    safety.axvline(1, color=_RED, lw=0.9)
    safety.set(xlim=(0, _MOST_FL + 0.1), xticks=[0, 0.5, 1, 1.5, 2], xlabel="FL")
    safety.set_xticklabels(["0", "0.5", "1", "1.5", "≥2"])
    if column.water_m < end_m:
        for axes in (blows, safety):
            axes.axhline(column.water_m, color=BLUE, ls="--", lw=1)
        blows.text(_MOST_N, column.water_m + 0.15, f"▽ {column.water_m:.2f} m", color=BLUE, ha="right", va="top")


def _draw_soils(axes: Any, column: Column, end_m: float) -> None:
    """Names that would overlap are moved down. Those that then leave the figure are in the table."""
    named_m = -end_m * _LINE_SHARE / 2
    for band in column.bands:
        if band.top_m >= end_m:
            break
        bottom_m = min(band.bottom_m, end_m)
        axes.fill_between([0, 0.2], band.top_m, bottom_m, fc=_SOIL_COLOURS[band.soil.kind], ec="#55626f", lw=0.5)
        middle_m = (band.top_m + bottom_m) / 2
        named_m = max(middle_m, named_m + end_m * _LINE_SHARE)
        if named_m < end_m:
            name = band.soil.name if len(band.soil.name) <= _LONGEST_NAME else band.soil.name[: _LONGEST_NAME - 1] + "…"
            axes.plot([0.2, 0.25], [middle_m, named_m], color=GREY, lw=0.5)
            axes.text(0.26, named_m, literal(name), va="center", fontsize=8, clip_on=True)
