"""A report's small map, with the coast."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.geodesy import unwrap_longitudes
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.places.table import Impact

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Sketch(NamedTuple):
    """A coarse map over west, south, east and north, from the top row down, and the coast's lines."""

    box: tuple[float, float, float, float]
    values: Array
    coast: list[Array]


def draw_sketch(axes: Axes, sketch: Sketch, impact: Impact) -> None:
    from matplotlib.colors import BoundaryNorm, ListedColormap, LogNorm, Normalize

    west, south, east, north = sketch.box
    marks = impact.earthquake.marks
    lon = unwrap_longitudes(marks.lon, (west + east) / 2)
    is_here = (lon >= west) & (lon <= east) & (marks.lat >= south) & (marks.lat <= north)
    rows = np.flatnonzero(is_here & np.isfinite(marks.values))
    rows = rows[np.argsort(marks.values[rows])]
    if impact.measure is Measure.INTENSITY:
        colours = {
            "cmap": ListedColormap(impact.scale.colours),
            "norm": BoundaryNorm([-20, *impact.scale.starts, 20], len(impact.scale.colours)),
        }
    else:
        shown = marks.values if len(marks.values) else sketch.values
        low = np.nanmin(shown)
        high = np.nanmax(shown)
        colours = {
            "cmap": "YlOrRd",
            "norm": (LogNorm if impact.measure.logarithmic else Normalize)(low, high + 1e-6 * abs(high)),
        }
    axes.set_facecolor("#dbe9f4")
    axes.grid(visible=False)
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
        marker="^",
        zorder=4,
        **edge,
    )
    axes.scatter(
        [impact.origin.lon], [impact.origin.lat], 130, "black", marker="*", edgecolors="white", linewidths=0.5, zorder=5
    )
    axes.set(xlim=(west, east), ylim=(south, north), aspect=1 / max(math.cos(math.radians((south + north) / 2)), 0.05))
    axes.ticklabel_format(useOffset=False)
    if impact.measure is Measure.INTENSITY:
        for index in reversed(range(len(impact.scale.colours))):
            axes.scatter([], [], 50, impact.scale.colours[index], marker="s", label=impact.scale.label(index), **edge)
        axes.legend(title=tr("Intensity"), loc="upper left", bbox_to_anchor=(1, 1))
    else:
        axes.figure.colorbar(image, ax=axes, format="%g")
