"""JMA's classes in reports."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array
from ..core.i18n import tr
from ..core.scale import JMA
from .figures import plan_view

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def class_scatter(axes: Axes, lon: Array, lat: Array, intensity: Array) -> None:
    """Places in their classes' colours, the strongest on top, with a legend."""
    order = np.argsort(intensity)
    classes = JMA.index_of(intensity[order])
    marks = {"edgecolors": "#333333", "linewidths": 0.3, "s": 30 if len(lon) < 400 else 10}
    plan_view(axes, lon[order], lat[order], c=np.array(JMA.colours)[classes], **marks)
    for index in np.unique(classes)[::-1]:
        axes.scatter([], [], c=JMA.colours[index], label=JMA.short_label(index), **{**marks, "s": 30})
    axes.legend(title=tr("Class"), loc="upper left", bbox_to_anchor=(1, 1))
