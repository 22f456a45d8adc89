"""The reports of ``fitmicrotremorintensity`` and ``microtremorintensity``."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ....core.arrays import Array
from ....core.i18n import listing, tr
from ....core.site.microtremor import IntensityModel
from ....core.site.microtremor.regression import IntensityFit
from ...figures import BLUE, GREY
from ...intensity_classes import class_scatter
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LISTED = 50


def verdict(fit: IntensityFit) -> str:
    if fit.full is None:
        return tr("The similarity adds nothing: it does not vary apart from Vs. The model uses Vs alone.")
    figures: dict[str, Any] = {"t": fit.full.t[1], "error": fit.full.loo_rmse, "alone": fit.vs_only.loo_rmse}
    if fit.similarity_helps:
        return tr(
            "The similarity helps (t = {t:.2f}): the leave-one-out error is {error:.3f}, against {alone:.3f} with Vs "
            "alone.",
            **figures,
        )
    return tr(
        "The similarity adds nothing that these data can show (t = {t:.2f}): the leave-one-out error is {error:.3f}, "
        "against {alone:.3f} with Vs alone.",
        **figures,
    )


def fit_report(fit: IntensityFit, observed: Array, has_repeats: bool) -> Report:
    used = fit.used
    report = Report(
        tr("Microtremor intensity model"),
        tr(
            "At a site that it has not seen, the model is typically off by {error:.2f} in intensity.",
            error=used.loo_rmse,
        ),
    )
    report.paragraph(verdict(fit))
    terms = ["1/Vs", *([tr("Similarity")] if fit.full else []), *(f"{tr('Constant')} {name}" for name in fit.events)]
    report.table(
        [tr("Term"), tr("Coefficient"), tr("Standard error"), "t", "p"],
        zip(terms, used.coefficients, used.standard_errors, used.t, used.p.round(4)),
    )
    models = [(tr("Vs alone"), fit.vs_only), *([(tr("Vs and similarity"), fit.full)] if fit.full else [])]
    report.table([tr("Model"), "R²", tr("Leave-one-out error")], [(n, m.r2, m.loo_rmse) for n, m in models])
    report.note(
        tr(
            "Observations: {count}. Earthquakes: {events}. R² is the share explained of the differences between sites "
            "in one earthquake. The published model has 0.44, from 14 sites in one earthquake.",
            count=len(observed),
            events=len(fit.events),
        )
    )
    if has_repeats:
        report.note(tr("Sites recur, and their errors are likely to recur too, so the t values are optimistic."))

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, len(models), sharex=True, sharey=True, squeeze=False)[0]
        for axes, (name, model) in zip(panels, models):
            axes.plot(*[[observed.min(), observed.max()]] * 2, color=GREY, lw=1)
            axes.scatter(observed, model.left_out, s=16, color=BLUE, alpha=0.7, rasterized=len(observed) > 500)
            axes.set(title=name, xlabel=tr("Observed"))
        panels[0].set_ylabel(tr("Predicted"))

    report.figure(tr("Each observation against its prediction from all the others."), draw)
    return report


def prediction_report(
    names: Array, lon: Array, lat: Array, columns: Mapping[str, Any], model: IntensityModel, level: str
) -> Report:
    intensity = columns["i_raw"]
    order = np.argsort(-intensity, kind="stable")[: np.isfinite(intensity).sum()]
    finding = tr(
        "The predicted intensity is from {low:.1f} to {high:.1f} at {count} sites, and highest at {names}.",
        low=np.nanmin(columns["intensity"]),
        high=np.nanmax(columns["intensity"]),
        count=len(order),
        names=listing(names[order[:3]].tolist()),
    )
    report = Report(tr("Intensity from microtremors"), finding)
    report.paragraph(level)
    equation = f"I = {model.constant:.4f} {model.slowness:+.4f} / Vs {model.similarity:+.4f} cos"
    equation = equation.replace(" +", " + ").replace(" -", " − ")
    report.facts([(tr("Model"), equation), (tr("Leave-one-out error"), model.error)])
    if len(placed := order[np.isfinite(lon[order])]):
        report.figure(
            tr("The sites."),
            lambda figure: class_scatter(figure.subplots(), lon[placed], lat[placed], intensity[placed]),
            (7.5, 5),
        )
    report.heading(tr("The strongest sites"))
    shown = [columns[name] for name in ("intensity", "class", "vs_ms", "similarity")]
    report.table(
        [tr("Rank"), tr("Site code"), tr("JMA intensity"), tr("Class"), "Vs (m/s)", tr("Similarity")],
        [(columns["rank"][row], names[row], *(column[row] for column in shown)) for row in order[:_LISTED]],
    )
    return report
