"""The report of ``validate``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ....core.arrays import Array
from ....core.geostat.validation import Accuracy
from ....core.i18n import tr
from ...accuracy import accuracy_sentence, add_accuracy, plain_accuracy
from ...figures import BLUE
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def validation_report(
    facts: list[tuple[str, object]], names: Array, accuracy: Accuracy, distance_km: Array | None, is_equivalent: bool
) -> Report:
    report = Report(tr("Validation"), plain_accuracy(accuracy))
    report.paragraph(accuracy_sentence(accuracy))
    add_accuracy(report, accuracy)
    percent = 100 * accuracy.relative_errors
    distance_label = tr("Equivalent source distance (km)") if is_equivalent else tr("Source distance (km)")

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.scatter(distance_km, percent, 12, color=BLUE, alpha=0.6, linewidths=0, rasterized=len(percent) > 500)
        axes.set(xlabel=distance_label, ylabel=tr("Relative error (%)"), ylim=(0, None))

    if distance_km is not None:
        report.figure(tr("|estimate − observed| / observed, against the distance from the source."), draw, (7.5, 3.2))
    report.heading(tr("Largest errors"))
    columns = [names, accuracy.observed, accuracy.estimate.value, accuracy.estimate.stddev, percent]
    header = [tr("Station"), tr("Observed"), tr("Estimate"), tr("Standard deviation"), tr("Relative error (%)")]
    if distance_km is not None:
        columns = [*columns, distance_km]
        header = [*header, distance_label]
    report.table(
        header,
        ([column[row] for column in columns] for row in np.argsort(-np.abs(accuracy.errors))[:30]),
    )
    report.facts(facts)
    return report
