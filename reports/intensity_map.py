"""The report of ``intensitymap`` and ``briefing``."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.geodesy import unwrap_longitudes
from ..core.geostat.validation import Accuracy, IntervalAccuracy
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.scale import CLASS_COLOURS, RAW_CLASS_EDGES
from ..core.shaking.impact import Impact
from ..core.shaking.selection import FAULT, HYPOCENTRE, INVERTED, NO_SOURCE, ShakingMap, Trial
from . import finding as words
from .accuracy import accuracy_facts, accuracy_sentence, draw_agreement
from .page import Report

_MOST_ZONES = 100


class Sketch(NamedTuple):
    """A coarse map over west, south, east and north, from the top row down, and the coast's lines."""

    box: tuple[float, float, float, float]
    values: Array
    coast: list[Array]


def trial_label(trial: Trial) -> str:
    label = {
        NO_SOURCE: tr("No attenuation trend"),
        HYPOCENTRE: tr("Attenuation from the hypocentre"),
        FAULT: tr("Attenuation from the fault"),
        INVERTED: tr("Attenuation from a fault found by inversion"),
    }[trial.geometry]
    return tr("{model}, with the secondary variable", model=label) if trial.model.with_secondary else label


def map_report(
    impact: Impact,
    trust: words.Trust,
    sketch: Sketch,
    shaking: ShakingMap,
    raster: Accuracy,
    own: Accuracy,
    used: Sequence[str],
) -> Report:
    """``raster`` and ``own`` are the stations' accuracy without and with their own history."""
    origin = impact.origin
    title = "  ".join(
        filter(
            None,
            [tr("Map of {name}", name=impact.quantity), words.earthquake_name(origin), words.earthquake_size(origin)],
        )
    )
    report = Report(words.marked(title, origin), words.finding(impact))
    report.figure(
        tr("The stations over a sketch of the map."),
        lambda figure: _draw_map(figure.subplots(), sketch, impact),
        (7.5, 5.6),
    )
    report.paragraph(
        f"{words.trust_sentence(trust, impact.measure)} {tr('This is an estimate, and not an announcement by JMA.')} "
        f"{words.basis_sentence(origin, trust)}"
    )
    header, totals = words.class_table(impact) if impact.measure is Measure.INTENSITY else ([], [])
    if totals:
        report.heading(tr("By class"))
        report.table(header, [row for _, row in totals])
    if impact.zones:
        report.heading(tr("Worst-hit places"))
        report.table(*words.zone_table(impact, _MOST_ZONES))
    report.heading(tr("Accuracy and model"))
    report.paragraph(accuracy_sentence(raster))
    if isinstance(raster, IntervalAccuracy):
        report.note(
            tr(
                "Stations gave classes, so the RMSE and the coverage are those to be expected of their unknown "
                "decimals. Silent stations are not counted."
            )
        )
    else:
        report.figure(
            tr("Each station estimated from the others."),
            lambda figure: draw_agreement(figure.subplots(), raster),
            (4.2, 3.6),
        )
    facts = [(tr("Used"), "; ".join(used)), (tr("Variogram"), shaking.variogram.describe())]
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


def _draw_map(axes: Any, sketch: Sketch, impact: Impact) -> None:
    from matplotlib.colors import BoundaryNorm, ListedColormap, LogNorm, Normalize

    (west, south, east, north), marks = sketch.box, impact.marks
    lon = unwrap_longitudes(marks.lon, (west + east) / 2)
    is_here = (lon >= west) & (lon <= east) & (marks.lat >= south) & (marks.lat <= north)
    rows = np.flatnonzero(is_here & ~marks.is_not_received)
    rows = rows[np.argsort(marks.values[rows])]
    if impact.measure is Measure.INTENSITY:
        colours = {
            "cmap": ListedColormap(CLASS_COLOURS),
            "norm": BoundaryNorm([-20, *RAW_CLASS_EDGES, 20], len(CLASS_COLOURS)),
        }
    else:
        low, high = np.nanmin(marks.values), np.nanmax(marks.values)
        colours = {
            "cmap": "YlOrRd",
            "norm": (LogNorm if impact.measure.logarithmic else Normalize)(low, high + 1e-6 * abs(high)),
        }
    axes.set_facecolor("#dbe9f4")
    axes.grid(False)
    image = axes.imshow(sketch.values, extent=(west, east, south, north), interpolation="nearest", **colours)
    for line in sketch.coast:
        axes.plot(*line.T, color="#4d4d4d", linewidth=0.5)
    edge = {"edgecolors": "#222222", "linewidths": 0.3}
    axes.scatter(
        lon[rows],
        marks.lat[rows],
        24 if len(rows) < 200 else 7,
        marks.values[rows],
        zorder=3,
        rasterized=len(rows) > 500,
        **colours,
        **edge,
    )
    axes.scatter(
        lon[is_here & marks.is_not_received],
        marks.lat[is_here & marks.is_not_received],
        24,
        "white",
        "^",
        zorder=4,
        **edge,
    )
    axes.scatter(
        [impact.origin.lon], [impact.origin.lat], 130, "black", "*", edgecolors="white", linewidths=0.5, zorder=5
    )
    axes.set(xlim=(west, east), ylim=(south, north), aspect=1 / max(math.cos(math.radians((south + north) / 2)), 0.05))
    axes.ticklabel_format(useOffset=False)
    if impact.measure is Measure.INTENSITY:
        for index in reversed(range(len(CLASS_COLOURS))):
            axes.scatter([], [], 50, CLASS_COLOURS[index], "s", label=words.class_name(index), **edge)
        axes.legend(title=tr("Intensity"), loc="upper left", bbox_to_anchor=(1, 1))
    else:
        axes.figure.colorbar(image, ax=axes, format="%g")
