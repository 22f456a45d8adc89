"""The report of ``responsespectra``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.motion.spectra import long_period_class
from ...figures import GREY, literal, log_scale
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NAMED = 5
_MOST_DRAWN = 300


def spectra_report(names: Sequence[str], periods: Array, spectra: Array, velocities: Array, label: str) -> Report:
    """``spectra`` is records × periods, ``label`` says of what, and ``velocities`` set the long-period classes."""
    order = np.argsort(-spectra.max(axis=1), kind="stable")
    classes = long_period_class(velocities)
    report = Report(
        tr("Response spectra"),
        tr(
            "The largest response of {count} records is at {station}, at {period:.3g} s. The highest long-period "
            "class is {level}.",
            count=len(names),
            station=names[order[0]],
            period=periods[spectra[order[0]].argmax()],
            level=classes.max(),
        ),
    )

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        marker = "o" if len(periods) < 10 else None
        others = order[_NAMED:][:: len(order) // _MOST_DRAWN + 1]
        if len(others):
            axes.plot(periods, spectra[others].T, color=GREY, linewidth=0.4, alpha=0.35, rasterized=True)
        lines = [axes.plot(periods, spectra[row], linewidth=1.6, marker=marker)[0] for row in order[:_NAMED]]
        axes.legend(lines, [literal(names[row]) for row in order[:_NAMED]], loc="upper left", bbox_to_anchor=(1, 1))
        axes.set(xlabel=tr("Period (s)"), ylabel=label)
        log_scale(axes, "xy")

    report.figure(tr("The mean of the two horizontals. The strongest records are named."), draw, (7.5, 4.6))
    report.heading(tr("Records"))
    report.table(
        [tr("Station"), tr("Largest response"), tr("Period (s)"), "Sva (cm/s)", tr("Long-period class")],
        (
            [names[row], spectra[row].max(), periods[spectra[row].argmax()], velocities[row], int(classes[row])]
            for row in order
        ),
    )
    return report
