"""The one-page report of ``intensitymap``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

import numpy as np

from ..core.arrays import Array
from ..core.geodesy import unwrap_longitudes
from ..core.geostat.validation import Accuracy
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.scale import CLASS_COLOURS, RAW_CLASS_EDGES
from ..core.shaking.selection import FAULT, HYPOCENTRE, INVERTED, NO_SOURCE, ShakingMap, Trial
from ..core.shaking.site_effects import Locations
from .accuracy import accuracy_facts, accuracy_sentence, draw_agreement
from .figures import plan_view
from .intensity_classes import class_scatter
from .page import Report

#: The map at some longitudes and latitudes.
ValueAt = Callable[[Array, Array], Array]


def trial_label(trial: Trial) -> str:
    label = {
        NO_SOURCE: tr("No attenuation trend"),
        HYPOCENTRE: tr("Attenuation from the hypocentre"),
        FAULT: tr("Attenuation from the fault"),
        INVERTED: tr("Attenuation from a fault found by inversion"),
    }[trial.geometry]
    return tr("{model}, with the secondary variable", model=label) if trial.model.with_secondary else label


def map_report(
    title: str,
    shaking: ShakingMap,
    stations: Locations,
    raster: Accuracy,
    own: Accuracy,
    used: Sequence[str],
    value_at: ValueAt,
) -> Report:
    """``stations`` are those in use; ``raster`` and ``own`` are their accuracy without and with their own history."""
    report = Report(tr("Map of {name}", name=title), accuracy_sentence(raster))

    def draw(figure: Any) -> None:
        left, right = figure.subplots(1, 2, gridspec_kw={"width_ratios": [3, 2]})
        _draw_map(left, value_at, stations, raster.observed, raster.measure)
        draw_agreement(right, raster)

    report.figure(
        tr("Left: the stations over a sketch of the map. Right: each station estimated from the others."),
        draw,
        (7.5, 3.7),
    )
    facts = [(tr("Used"), "; ".join(used)), (tr("Variogram"), shaking.chosen.model.kriging.variogram.describe())]
    report.facts(facts)
    header, columns = ["", tr("At any place, as in the raster")], [accuracy_facts(raster)]
    if shaking.ground.has_terms:
        header.append(tr("At a station with its own term"))
        columns.append(accuracy_facts(own))
    report.table(header, ([row[0][0], *(value for _, value in row)] for row in zip(*columns)))
    if len(shaking.trials) > 1:
        report.table(
            [tr("Models tried"), tr("RMSE"), ""],
            (
                [trial_label(trial), f"{trial.rmse:.3f}", tr("chosen") if trial is shaking.chosen else ""]
                for trial in shaking.trials
            ),
        )
    return report


def _draw_map(axes: Any, value_at: ValueAt, stations: Locations, observed: Array, measure: Measure) -> None:
    lon = unwrap_longitudes(stations.lon, stations.lon[0])
    margin = 0.05 * max(np.ptp(lon), np.ptp(stations.lat), 0.1)
    x, y = np.meshgrid(*(np.linspace(axis.min() - margin, axis.max() + margin, 90) for axis in (lon, stations.lat)))
    values = value_at(x.ravel(), y.ravel()).reshape(x.shape)
    if measure is Measure.INTENSITY:
        axes.contourf(x, y, values, [-20, *RAW_CLASS_EDGES, 20], colors=CLASS_COLOURS, alpha=0.55)
        class_scatter(axes, lon, stations.lat, observed)
        return
    from matplotlib.colors import LogNorm, Normalize

    scale = (LogNorm if measure.logarithmic else Normalize)(observed.min(), observed.max() + 1e-6 * abs(observed.max()))
    axes.pcolormesh(x, y, values, cmap="YlOrRd", norm=scale, alpha=0.6, shading="auto", rasterized=True)
    dots = plan_view(
        axes, lon, stations.lat, c=observed, cmap="YlOrRd", norm=scale, s=14, edgecolors="#333333", linewidths=0.3
    )
    axes.figure.colorbar(dots, ax=axes, format="%g")
