"""The report of ``fitvariogram``, and its parts that other reports show."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ....core.geostat import Samples, Trend, Variogram
from ....core.geostat.fitting.choice import Fit
from ....core.geostat.fitting.empirical import empirical_variogram
from ....core.geostat.solver.system import System
from ....core.i18n import tr
from ....core.monitor import Monitor
from ...figures import BLUE, ORANGE
from ...page import Report, cell_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def variogram_report(
    field: str, method: str, samples: Samples, secondary: Samples | None, trend: Trend, fit: Fit
) -> Report:
    description = tr(
        'The variogram of "{field}" at {count} stations: {description}.',
        field=field,
        count=len(samples),
        description=fit.variogram.describe(),
    )
    report = Report(tr("Variogram"), _finding(field, fit.variogram))
    add_variogram_figure(report, samples, secondary, trend, fit.variogram)
    report.paragraph(description)
    add_candidates(report, fit)
    report.note(tr("Fitting method: {method}.", method=method))
    return report


def _finding(field: str, variogram: Variogram) -> str:
    shared = variogram.total_sill - variogram.nugget
    if shared < 0.05 * variogram.total_sill:
        return tr('A station says next to nothing about "{field}" at the places around it.', field=field)
    distances = np.geomspace(1e-3, 10, 1000) * max(item.range_km for item in variogram.structures)
    half_km = distances[np.argmax(variogram.covariance(distances) < shared / 2)]
    return tr(
        'Nearby places are alike in "{field}", and half of that likeness is gone at {distance} km. Of the variation, '
        "{share:.0%} is each place's own.",
        field=field,
        distance=cell_text(half_km),
        share=variogram.nugget / variogram.total_sill,
    )


def add_variogram_figure(
    report: Report, samples: Samples, secondary: Samples | None, trend: Trend, variogram: Variogram
) -> None:
    system = System(samples, secondary, trend, Monitor().muted())

    def draw(figure: Figure) -> None:
        for variable, axes in enumerate(figure.subplots(1, len(system.counts), squeeze=False)[0]):
            points = empirical_variogram(system, variogram.anisotropy, variable)
            lags = np.linspace(1e-6, 1.05 * points.distance_km.max(initial=1e-3), 200)
            sizes = 12 + 60 * points.pairs / points.pairs.max(initial=1)
            axes.scatter(points.distance_km, points.semivariance, sizes, color=BLUE, label=tr("Station pairs"))
            axes.plot(lags, variogram.semivariance(lags, variable, variable), color=ORANGE, label=tr("Model"))
            axes.set(xlabel=tr("Distance (km)"), ylabel=tr("Semivariance"), xlim=(0, None), ylim=(0, None))
            if secondary is not None:
                axes.set_title((tr("Primary"), tr("Secondary"))[variable])
        axes.legend(loc="lower right")

    caption = tr(
        "Half the mean squared difference of pairs, after removing the trend, and the model. Larger dots hold more "
        "pairs. A likelihood fit follows the closest pairs most, and may leave the dots at long distances."
    )
    report.figure(caption, draw, (7.5, 3.4))


def add_candidates(report: Report, fit: Fit) -> None:
    if not fit.candidates:
        return
    report.heading(tr("Models by AIC"))
    least = fit.candidates[0].aic
    report.table(
        [tr("Model"), tr("Parameters"), tr("Log likelihood"), tr("AIC"), "ΔAIC"],
        (
            [
                item.variogram.describe(),
                item.parameters,
                f"{item.log_likelihood:.2f}",
                f"{item.aic:.2f}",
                round(item.aic - least, 1),
            ]
            if item.aic < 1e11
            else [item.variogram.describe(), item.parameters, None, None, None]
            for item in fit.candidates
        ),
    )
