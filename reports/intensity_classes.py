"""JMA's classes in reports."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.i18n import tr
from ..core.scale import CLASS_COLOURS, CLASS_NAMES, CLASS_NAMES_JA, class_index
from .figures import plan_view


def class_label(index: int) -> str:
    """The class as the reader's language writes it: a translation picks ``{japanese}``."""
    return tr("{name}", name=CLASS_NAMES[index], japanese=CLASS_NAMES_JA[index])


def class_scatter(axes: Any, lon: Array, lat: Array, intensity: Array) -> None:
    """Places in their classes' colours, the strongest on top, with a legend."""
    order = np.argsort(intensity)
    classes = class_index(intensity[order])
    marks = {"edgecolors": "#333333", "linewidths": 0.3, "s": 30 if len(lon) < 400 else 10}
    plan_view(axes, lon[order], lat[order], c=np.array(CLASS_COLOURS)[classes], **marks)
    for index in np.unique(classes)[::-1]:
        axes.scatter([], [], c=CLASS_COLOURS[index], label=class_label(index), **{**marks, "s": 30})
    axes.legend(title=tr("Class"), loc="upper left", bbox_to_anchor=(1, 1))
