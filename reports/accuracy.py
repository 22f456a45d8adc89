"""Predictions against observations, in reports."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..core.geostat.validation import Accuracy
from ..core.i18n import tr
from ..core.measures import Measure
from .figures import BLUE, GREY, log_scale
from .page import Report
from .wording import factor_sentence

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def accuracy_sentence(accuracy: Accuracy) -> str:
    if accuracy.estimate.logarithmic:
        return tr(
            "At {count} hidden stations, estimates were typically off by a factor of {factor:.2f}, and {coverage:.0%} "
            "lay in their 90 % interval.",
            count=accuracy.count,
            factor=math.exp(min(accuracy.rmse, 100)),
            coverage=accuracy.coverage,
        )
    return tr(
        "At {count} hidden stations, the RMSE was {rmse:.3g}, and {coverage:.0%} lay in their 90 % interval.",
        count=accuracy.count,
        rmse=accuracy.rmse,
        coverage=accuracy.coverage,
    )


def plain_accuracy(accuracy: Accuracy) -> str:
    """For a reader who knows no statistics."""
    if accuracy.estimate.logarithmic:
        return factor_sentence(accuracy.rmse)
    return tr("Away from a station, the map is typically off by {error:.2g}.", error=accuracy.rmse)


def accuracy_facts(accuracy: Accuracy) -> list[tuple[str, object]]:
    is_log = accuracy.estimate.logarithmic
    facts: list[tuple[str, object]] = [
        (tr("RMSE of natural logarithms") if is_log else tr("RMSE"), accuracy.rmse),
        (tr("Bias (estimate less observed)"), accuracy.bias),
        (tr("Inside the 90 % interval"), f"{accuracy.coverage:.1%}"),
    ]
    if accuracy.measure is Measure.INTENSITY:
        facts.append((tr("In the right class"), f"{accuracy.class_share(0):.1%}"))
        facts.append((tr("Within one class"), f"{accuracy.class_share(1):.1%}"))
    elif math.isfinite(accuracy.mean_relative_error):
        facts.append((tr("Mean relative error"), f"{accuracy.mean_relative_error:.1%}"))
    return facts


def draw_agreement(axes: Axes, accuracy: Accuracy) -> None:
    observed = accuracy.observed
    estimated = accuracy.estimate.value
    axes.scatter(observed, estimated, 10, color=BLUE, alpha=0.6, linewidths=0, rasterized=len(observed) > 500)
    ends = [np.nanmin([observed, estimated]), np.nanmax([observed, estimated])]
    axes.plot(ends, ends, color=GREY, linewidth=1)
    axes.set(xlabel=tr("Observed"), ylabel=tr("Estimated without the station"))
    if accuracy.estimate.logarithmic:
        log_scale(axes, "xy")


def add_accuracy(report: Report, accuracy: Accuracy) -> None:
    def draw(figure: Figure) -> None:
        left, right = figure.subplots(1, 2)
        draw_agreement(left, accuracy)
        scores = accuracy.standardised
        z = np.linspace(-4, 4, 161)
        right.hist(
            np.clip(scores[np.isfinite(scores)], -4, 4), np.linspace(-4, 4, 25), density=True, color=BLUE, alpha=0.7
        )
        right.plot(z, np.exp(-z * z / 2) / math.sqrt(2 * math.pi), color=GREY)
        right.set(xlabel=tr("Error over its standard deviation"), yticks=[])

    report.facts(accuracy_facts(accuracy))
    report.figure(
        tr("Left: estimates against observations. Right: honest standard deviations would give the grey curve."),
        draw,
        (7.5, 3.4),
    )
