"""The report of ``stationterms``."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....core.i18n import tr
from ....core.site.station_terms.terms import Term
from ...figures import plan_view
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def terms_report(names: Sequence[str], terms: Sequence[Term], events: int, variances: Mapping[str, float]) -> Report:
    lon, lat, values = np.array([(term.lon, term.lat, term.value) for term in terms]).T
    finding = tr(
        "Over {events:,} earthquakes, {hard} has shaken hardest for its surroundings ({high:+.2f}), and {soft} least "
        "({low:+.2f}).",
        events=events,
        hard=names[values.argmax()],
        high=values.max(),
        soft=names[values.argmin()],
        low=values.min(),
    )
    report = Report(tr("Station terms"), finding)
    limit = 2.5 * values.std()
    report.paragraph(
        tr(
            "The terms of {count:,} stations have a standard deviation of {spread:.2f}.",
            count=len(terms),
            spread=values.std(),
        )
    )

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        dots = plan_view(
            axes, lon, lat, c=values, cmap="RdBu_r", vmin=-limit, vmax=limit, s=40 if len(lon) < 300 else 5
        )
        figure.colorbar(dots, ax=axes, label=tr("Station term"))

    def deviation(*parts: str) -> float:
        return round(sum(variances[name] for name in parts) ** 0.5, 3)

    report.figure(tr("Red stations shake harder than their surroundings."), draw, (7.5, 5.5))
    report.heading(tr("Standard deviation of each part"))
    report.facts(
        [
            (tr("A station's own, in every earthquake"), deviation("constant")),
            (tr("A station's own, by magnitude, distance and direction"), deviation("spectrum", "path")),
            (tr("Shared with neighbours, in every earthquake"), deviation("district", "region")),
            (tr("Shared with neighbours, in one earthquake"), deviation("near", "far")),
            (tr("Noise"), deviation("noise")),
        ]
    )
    report.heading(tr("Largest terms"))
    largest = ((names[row], terms[row]) for row in np.argsort(-np.abs(values))[:20])
    report.table(
        [tr("Station"), tr("Station term"), tr("Standard deviation"), tr("Number of earthquakes")],
        ([name, term.value, term.deviation, len(term.past.weights) if term.past else 0] for name, term in largest),
    )
    return report
