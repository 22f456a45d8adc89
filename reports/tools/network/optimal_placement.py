"""The report of ``optimalplacement``."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ....core.arrays import Array
from ....core.geodesy import unwrap_longitudes
from ....core.i18n import listing, tr
from ....core.network import Choice, Placement
from ...figures import BLUE, GREY, ORANGE, literal, plan_view
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_LABELS = 12


@dataclass(frozen=True, eq=False)
class PlacementResult:
    """``curve`` has the best choice for each count. ``before`` is NaN where there is no network yet."""

    placement: Placement
    choices: list[Choice]
    curve: dict[int, Choice]
    before: float
    criterion: str
    closing: bool


def search_sentence(result: PlacementResult) -> str:
    best = result.choices[0]
    if best.is_exhaustive:
        count = result.placement.combinations(len(best.sites))
        return tr("All {count:,} combinations were considered, so no other is better by this criterion.", count=count)
    return tr("It is the best that greedy choice and exchange found, and is not proven to be the best of all.")


def placement_report(result: PlacementResult, names: list[str], lon: Array, lat: Array, fixed: Array) -> Report:
    best = result.choices[0]
    chosen = listing([names[site] for site in best.sites])
    finding = (
        tr("The stations that can best be spared: {names}.", names=chosen)
        if result.closing
        else tr("The best sites for new stations: {names}.", names=chosen)
    )
    report = Report(tr("Optimal station placement"), f"{finding} {search_sentence(result)}")
    report.facts(
        [
            (result.criterion, best.value),
            *([(tr("Criterion of the present network"), result.before)] if math.isfinite(result.before) else []),
            (tr("Number of candidates"), len(result.placement.candidates)),
            (tr("Existing stations that stay"), int(fixed.sum())),
            (tr("Variogram"), result.placement.variogram.describe()),
        ]
    )
    report.figure(tr("The sites."), lambda figure: _draw_sites(figure, result, names, lon, lat, fixed), (7.5, 5.2))
    report.heading(tr("Criterion by number of stations"))
    report.figure(
        tr("The best choice found for each number. Lower is better."),
        lambda figure: _draw_curve(figure, result),
        (7.5, 3.0),
    )
    if len(result.choices) > 1:
        report.heading(tr("Runners-up"))
        report.paragraph(tr("Where the difference is small, access, power and cost can decide."))
        rows = [
            (
                rank,
                choice.value,
                round(100 * (choice.value / best.value - 1), 2) if best.value > 0 else None,
                listing([names[site] for site in choice.sites if site not in best.sites]),
                listing([names[site] for site in best.sites if site not in choice.sites]),
            )
            for rank, choice in enumerate(result.choices[1:], 2)
        ]
        report.table([tr("Rank"), tr("Criterion"), tr("Worse by (%)"), tr("Takes"), tr("Instead of")], rows)
    return report


def _draw_sites(
    figure: Figure, result: PlacementResult, names: list[str], lon: Array, lat: Array, fixed: Array
) -> None:
    axes = figure.subplots()
    lon = unwrap_longitudes(lon, lon[0])
    best = list(result.choices[0].sites)
    others = sorted({site for choice in result.choices for site in choice.sites} - set(best))
    groups: list[tuple[Array | list[int], str, dict[str, Any]]] = [
        (np.flatnonzero(~fixed), tr("Candidate sites"), {"c": GREY, "s": 8 if len(lon) < 500 else 2}),
        (np.flatnonzero(fixed), tr("Existing stations"), {"c": "black", "marker": "^", "s": 30}),
        (others, tr("Runners-up"), {"facecolors": "none", "edgecolors": BLUE, "s": 45}),
        (best, tr("Chosen sites"), {"c": ORANGE, "edgecolors": "black", "s": 70}),
    ]
    for rows, label, style in groups:
        if len(rows):
            plan_view(axes, lon[rows], lat[rows], label=label, **style)
    for site in best if len(best) <= _MOST_LABELS else []:
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
        axes.annotate(literal(names[site][:24]), (lon[site], lat[site]), (7, 7), textcoords="offset points", bbox=box)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _draw_curve(figure: Figure, result: PlacementResult) -> None:
    axes = figure.subplots()
    stations = result.placement.stations
    best = result.choices[0]
    values = {0: result.before, **{count: choice.value for count, choice in result.curve.items()}}
    axes.plot([stations(count) for count in values], list(values.values()), "o-", color=BLUE, markersize=4)
    axes.plot(stations(len(best.sites)), best.value, "o", color=ORANGE, markersize=8)
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel=tr("Number of stations"), ylabel=tr("Criterion"))
