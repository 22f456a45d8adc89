"""The report of ``fitspectralintensity``."""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING

from ....core.i18n import tr
from ....core.source.spectral_intensity import SpectralFit
from ...figures import BLUE, GREY, log_scale
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def form_label(logarithmic: bool, has_constant: bool) -> str:
    if logarithmic:
        return tr("Logarithms, with a constant") if has_constant else tr("Logarithms, no constant")
    return tr("Plain values, with a constant") if has_constant else tr("Plain values, no constant")


def spectral_intensity_report(fit: SpectralFit) -> Report:
    model = fit.model
    best = fit.candidates[0]
    report = Report(
        tr("Intensity from spectra"),
        tr("A spectrum gives the intensity with a typical error of {error:.2f}.", error=model.rmse),
    )
    report.paragraph(
        tr(
            "On stations left out of the fit, r is {r:.4f} and the RMSE is {rmse:.3f}. Chosen: {form}; {groups} "
            "groups.",
            r=fit.correlation(fit.held_out),
            rmse=model.rmse,
            form=form_label(*best.form[:2]),
            groups=best.form.groups,
        ),
    )

    def draw_model(figure: Figure) -> None:
        left, right = figure.subplots(1, 2)
        left.plot(model.intensity_range, model.intensity_range, color=GREY, linewidth=1)
        left.scatter(fit.observed, fit.held_out, s=10, color=BLUE, rasterized=len(fit.observed) > 500)
        left.set(xlabel=tr("Observed"), ylabel=tr("Estimate"))
        right.axhline(0, color=GREY, linewidth=1)
        right.step(model.periods_s, model.weights, where="mid", color=BLUE)
        right.set(xlabel=tr("Period (s)"), ylabel=tr("Coefficient"))
        log_scale(right, "x")

    def draw_ranking(figure: Figure) -> None:
        axes = figure.subplots()
        for kind in product((True, False), repeat=2):
            if own := sorted((item.form.groups, item.aic) for item in fit.candidates if item.form[:2] == kind):
                axes.plot(*zip(*own), marker="o", label=form_label(*kind))
        axes.set(xlabel=tr("Groups of periods"), ylabel="AIC")
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
        log_scale(axes, "x")

    report.figure(tr("Intensity at stations left out of the fit, and the weight of each period."), draw_model)
    report.note(
        tr(
            "The model is fitted to {count} records of intensity {low:.1f} to {high:.1f}.",
            count=len(fit.observed),
            low=model.intensity_range[0],
            high=model.intensity_range[1],
        )
    )
    report.heading(tr("Forms compared"))
    report.figure(tr("The lowest AIC is best."), draw_ranking, (7.5, 3.0))
    report.table(
        [tr("Form"), tr("Groups of periods"), "AIC", tr("r, fitted"), tr("r, left out"), tr("RMSE, left out")],
        (
            [
                form_label(*item.form[:2]),
                item.form.groups,
                item.aic,
                *(f"{fit.correlation(values):.4f}" for values in (item.fitted, item.held_out)),
                fit.rmse(item.held_out),
            ]
            for item in fit.candidates
        ),
    )
    return report
