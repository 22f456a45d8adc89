"""The report of ``distancecorrelation``."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ....core.geostat.fitting.pair_correlation import CorrelationFit, PairSums
from ....core.i18n import tr
from ...figures import BLUE, GREY, ORANGE
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def correlation_report(
    field: str,
    events: Mapping[str, PairSums],
    whole: PairSums,
    fit: CorrelationFit,
    fewest_pairs: int,
    table: Mapping[str, Any],
) -> Report:
    figures = tr(
        'The correlation distance of "{field}" is {distance:.3g} km, and {nugget:.0%} of the fitted sill is nugget.',
        field=field,
        distance=fit.distance_km,
        nugget=1 - fit.share,
    )
    report = Report(
        tr("Distance correlation"),
        tr('Stations are alike in "{field}" over about {distance:.3g} km.', field=field, distance=fit.distance_km),
    )
    report.paragraph(figures)

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        used = whole.usable(fewest_pairs)
        for sums in list(events.values())[:40] if len(events) > 1 else ():
            own = sums.usable(fewest_pairs)
            axes.plot(sums.distance_km[own], fit.observed(sums)[own], color=GREY, alpha=0.35, linewidth=0.7)
        axes.scatter(
            whole.distance_km[used], fit.observed(whole)[used], color=BLUE, label=tr("Station pairs"), zorder=3
        )
        if np.isfinite(fit.observed(whole)[~used]).any():
            axes.scatter(
                whole.distance_km[~used],
                fit.observed(whole)[~used],
                facecolors="none",
                edgecolors=BLUE,
                label=tr("Too few pairs"),
            )
        lags = np.linspace(0, np.nanmax(whole.distance_km), 200)
        axes.plot(lags, fit.expected(lags), color=ORANGE, label=tr("Model"), zorder=4)
        axes.set(
            xlabel=tr("Distance (km)"),
            ylabel=tr("Correlation"),
            xlim=(0, None),
            ylim=(max(axes.get_ylim()[0], -1), 1.05),
        )
        axes.legend()

    report.figure(tr("Correlation of station pairs by distance. Grey lines, if any, are single earthquakes."), draw)
    header = [
        tr("Earthquake"),
        tr("Stations"),
        tr("Station pairs"),
        tr("Correlation distance (km)"),
        tr("Share of nugget"),
        tr("As published (km)"),
    ]
    report.table(header, zip(*table.values()))
    return report
