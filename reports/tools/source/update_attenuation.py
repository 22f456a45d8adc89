"""The report of ``updateattenuation``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ....core.arrays import Array
from ....core.estimate import Z90
from ....core.i18n import tr
from ....core.source.updating import UpdateHistory
from ...figures import BLUE, GREY, ORANGE, literal, log_scale
from ...page import Report, cell_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _series(history: UpdateHistory) -> list[tuple[str, Array, Array | None]]:
    """Each parameter's label, values and standard deviations."""
    series = list(zip(("b0", "b1 (1/km)", tr("Saturation c (km)")), history.coefficients.T, history.stddev.T))
    labels = tr("Sill"), tr("Range (km)"), tr("Nugget")
    return [*series, *zip(labels, (history.sill, history.range_km, history.nugget), [None] * 3)]


def attenuation_report(history: UpdateHistory, batch: UpdateHistory | None, field: str) -> Report:
    state = history.state
    trend = history.trend
    series = _series(history)
    formula = "{} = {:.3f} {} {:.5f} r − ln({})".format(
        f"ln {field}" if state.logarithmic else field,
        trend.b0,
        "−" if trend.b1 < 0 else "+",
        abs(trend.b1),
        f"r + {trend.saturation_km:.1f}" if trend.saturation_km else "r",
    )
    ends = [state.distance_km.argmin(), state.distance_km.argmax()]
    near, far = state.distance_km[ends]
    levels = trend.at(*np.array([(state.arrivals[row].lon, state.arrivals[row].lat) for row in ends]).T)[0]
    near_level, far_level = map(cell_text, np.exp(levels) if state.logarithmic else levels)
    finding = tr(
        'After {count} stations, "{field}" is typically {near_level} at {near:.0f} km from the hypocentre, and '
        "{far_level} at {far:.0f} km.",
        count=len(state.arrivals),
        field=field,
        near_level=near_level,
        near=near,
        far_level=far_level,
        far=far,
    )
    report = Report(tr("Updated attenuation relation"), finding)
    report.paragraph(tr("The relation is {formula}, with r in km from the hypocentre.", formula=formula))
    in_batch = [values[-1] for _, values, _ in _series(batch)] if batch else [None] * len(series)
    counts = np.arange(1, len(state.arrivals) + 1)

    def draw_convergence(figure: Figure) -> None:
        panels = figure.subplots(2, 3).ravel()
        for axes, (label, values, stddev), final in zip(panels, series, in_batch):
            axes.plot(counts, values, color=BLUE, marker="." if len(counts) < 30 else None, label=tr("Sequential"))
            if stddev is not None:
                axes.fill_between(counts, values - Z90 * stddev, values + Z90 * stddev, color=BLUE, alpha=0.15, lw=0)
            if final is not None:
                axes.axhline(final, color=ORANGE, linestyle="--", label=tr("All at once"))
            axes.set(title=label, xlabel=tr("Stations"))
        for axes in panels[len(series) :]:
            axes.set_axis_off()
        (panels[-1] if len(series) < len(panels) else panels[0]).legend(*panels[0].get_legend_handles_labels())

    def draw_curve(figure: Figure) -> None:
        axes = figure.subplots()
        shown = np.exp if state.logarithmic else np.asarray
        axes.scatter(state.distance_km, shown(state.working), s=8, color=GREY, rasterized=len(counts) > 500)
        r = np.geomspace(0.9 * state.distance_km.min(), 1.1 * state.distance_km.max(), 100)
        for curve, colour, label in ((state.prior, ORANGE, tr("Before any station")), (trend, BLUE, tr("Updated"))):
            axes.plot(r, shown(curve.b0 + curve.b1 * r - np.log(r + curve.saturation_km)), color=colour, label=label)
        axes.set(xlabel=tr("Hypocentral distance (km)"), ylabel=literal(field))
        axes.legend()
        log_scale(axes, "xy" if state.logarithmic else "x")

    report.figure(tr("The estimates as stations arrive, with 90 % intervals."), draw_convergence, (7.5, 4.8))
    report.table(
        [tr("Parameter"), tr("Sequential"), tr("Standard deviation"), tr("All at once")],
        (
            [label, values[-1], None if sd is None else sd[-1], final]
            for (label, values, sd), final in zip(series, in_batch)
        ),
    )
    if batch and not state.variogram:
        report.note(tr("The data fix the sill over the range better than either, so the two may differ together."))
    report.figure(tr("The stations and the relation."), draw_curve)
    return report
