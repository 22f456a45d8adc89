"""The report of ``kriging`` and ``cokriging``."""

from __future__ import annotations

from ....core.geostat import Samples, Trend
from ....core.geostat.fitting.choice import Fit
from ....core.geostat.validation import Accuracy
from ....core.i18n import tr
from ...accuracy import accuracy_sentence, add_accuracy, plain_accuracy
from ...page import Report
from .fit_variogram import add_candidates, add_variogram_figure


def kriging_report(
    method: str,
    title: str,
    finding: str,
    samples: Samples,
    secondary: Samples | None,
    trend: Trend,
    fit: Fit,
    accuracy: Accuracy | None,
) -> Report:
    report = Report(f"{method}: {title}", finding)
    if accuracy and accuracy.count > 0:
        report.paragraph(plain_accuracy(accuracy))
        report.heading(tr("Leaving out one station at a time"))
        report.paragraph(accuracy_sentence(accuracy))
        add_accuracy(report, accuracy)
    else:
        report.paragraph(tr("There are too few stations to tell the accuracy."))
    counts = [(tr("Stations"), len(samples))] + ([(tr("Secondary points"), len(secondary))] if secondary else [])
    report.facts([*counts, (tr("Variogram"), fit.variogram.describe())])
    if len(samples) > 2:
        report.heading(tr("Variogram"))
        add_variogram_figure(report, samples, secondary, trend, fit.variogram)
    add_candidates(report, fit)
    return report
