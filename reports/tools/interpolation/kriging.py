"""The report of ``kriging`` and ``cokriging``."""

from __future__ import annotations

from typing import NamedTuple

from ....core.geostat import Samples, Trend
from ....core.geostat.fitting.choice import Fit
from ....core.geostat.secondary import FEWEST_REACHED
from ....core.geostat.validation import Accuracy
from ....core.i18n import tr
from ...accuracy import accuracy_facts, accuracy_sentence, add_accuracy, plain_accuracy
from ...page import Report
from .fit_variogram import add_candidates, add_variogram_figure

#: A difference of less than this share of the RMSE is a tie.
_LEAST_GAIN = 0.03


class SecondaryGain(NamedTuple):
    """Each station from the others, with and without the secondary, where that reaches."""

    cokriging: Accuracy
    kriging: Accuracy


class Judgement(NamedTuple):
    """Hiding one station at a time, and whole ``clusters`` if the stations come in such."""

    one_at_a_time: Accuracy
    clusters: Accuracy | None
    secondary: SecondaryGain | None


def kriging_report(
    method: str,
    title: str,
    finding: str,
    samples: Samples,
    secondary: Samples | None,
    trend: Trend,
    fit: Fit,
    judgement: Judgement | None,
) -> Report:
    report = Report(f"{method}: {title}", finding)
    if judgement and judgement.one_at_a_time.count > 0:
        _add_judgement(report, judgement)
    else:
        report.paragraph(tr("There are too few stations to tell the accuracy."))
    counts = [(tr("Stations"), len(samples))] + ([(tr("Secondary points"), len(secondary))] if secondary else [])
    report.facts([*counts, (tr("Variogram"), fit.variogram.describe())])
    if len(samples) > 2:
        report.heading(tr("Variogram"))
        add_variogram_figure(report, samples, secondary, trend, fit.variogram)
    add_candidates(report, fit)
    return report


def _add_judgement(report: Report, judgement: Judgement) -> None:
    alone, clusters, secondary = judgement
    report.paragraph(plain_accuracy(clusters if clusters and clusters.count else alone))
    if secondary:
        report.paragraph(_gain_sentence(secondary))
    if clusters and clusters.count:
        report.heading(tr("Hiding whole clusters of stations"))
        report.paragraph(
            tr("The stations come in clusters. One that is hidden alone has a neighbour, which flatters the map.")
        )
        report.paragraph(accuracy_sentence(clusters))
        report.facts(accuracy_facts(clusters))
    report.heading(tr("Leaving out one station at a time"))
    report.paragraph(accuracy_sentence(alone))
    add_accuracy(report, alone)


def _gain_sentence(gain: SecondaryGain) -> str:
    count = gain.cokriging.count
    if count < FEWEST_REACHED:
        return tr("The secondary reaches too few stations ({count}) to tell whether it beat kriging.", count=count)
    own = gain.cokriging.rmse
    plain = gain.kriging.rmse
    if own < (1 - _LEAST_GAIN) * plain:
        verdict = tr("Cokriging beat kriging.")
    elif own > (1 + _LEAST_GAIN) * plain:
        verdict = tr("Cokriging did worse than kriging.")
    else:
        verdict = tr("Cokriging did no better than kriging.")
    figures = tr(
        "At the {count} hidden stations that the secondary reaches, the RMSE was {own:.3g} with it and {plain:.3g} "
        "without it.",
        count=count,
        own=own,
        plain=plain,
    )
    return f"{verdict} {figures}"
