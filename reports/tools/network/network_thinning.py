"""The report of ``networkthinning``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ....core.i18n import tr
from ....core.network.thinning import Curve
from ...figures import BLUE, GREY, ORANGE, log_scale
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: The share of subsets that must be accurate enough for a cautious answer.
MOST_SUBSETS = 0.9


def _label(method: str) -> str:
    return tr("Kriging") if method == "kriging" else tr("Cokriging")


def thinning_report(
    curves: dict[str, Curve], correlation: float, rmse: float | None, facts: list[tuple[str, object]]
) -> Report:
    sizes = curves["kriging"].sizes
    target = tr("a correlation of {correlation:g}", correlation=correlation)
    if rmse is not None:
        target = tr(
            "a correlation of {correlation:g} and an RMS difference of {rmse:g}", correlation=correlation, rmse=rmse
        )
    sentences = [
        tr(
            "{method} needs {count} of the {total} stations for {target}.",
            method=_label(method),
            count=needed,
            total=sizes[-1],
            target=target,
        )
        if (needed := curve.needed(correlation, rmse))
        else tr("{method} does not reach {target}.", method=_label(method), target=target)
        for method, curve in curves.items()
    ]
    report = Report(tr("Network thinning"), " ".join(sentences))
    report.figure(
        tr("Agreement with the map kriged from all stations: the mean of the subsets, and their 10 to 90 % range."),
        lambda figure: _draw(figure, curves, (correlation, rmse)),
    )
    report.table(
        [tr("Method"), tr("Stations needed on average"), tr("Stations needed in 9 of 10 subsets")],
        [
            (_label(m), c.needed(correlation, rmse), c.needed(correlation, rmse, MOST_SUBSETS))
            for m, c in curves.items()
        ],
    )
    report.note(
        tr(
            "The reference is itself an estimate, and the variogram is that of all stations. A small network that "
            "must fit its own variogram does worse; well-placed stations do better than random ones."
        )
    )
    if len(curves) > 1:
        report.note(tr("Cokriging adds detail that the reference lacks, so it never agrees with it fully."))
    report.facts(facts)
    report.heading(tr("Mean agreement by number of stations"))
    rows = np.unique(np.searchsorted(sizes, np.geomspace(1, sizes[-1], 20).round()))
    header = [tr("Number of stations")]
    columns = [sizes[rows].tolist()]
    for method, curve in curves.items():
        header += [f"{_label(method)}: {name}" for name in (tr("Correlation"), tr("RMS difference"))]
        columns += [part[rows].mean(axis=1).round(4).tolist() for part in (curve.correlation, curve.rmse)]
    report.table(header, zip(*columns))
    return report


def _draw(figure: Figure, curves: dict[str, Curve], targets: tuple[float, float | None]) -> None:
    panels = figure.subplots(1, 2)
    for axes, name, label, target in zip(
        panels, ("correlation", "rmse"), (tr("Correlation"), tr("RMS difference")), targets
    ):
        for (method, curve), colour in zip(curves.items(), (BLUE, ORANGE)):
            values = getattr(curve, name)
            axes.fill_between(curve.sizes, *np.quantile(values, [0.1, 0.9], axis=1), color=colour, alpha=0.15, lw=0)
            axes.plot(curve.sizes, values.mean(axis=1), color=colour, label=_label(method))
        if target is not None:
            axes.axhline(target, color=GREY, linestyle="--")
        axes.set(xlabel=tr("Number of stations"), ylabel=label)
        log_scale(axes, "x")
    panels[0].legend(loc="lower right")
