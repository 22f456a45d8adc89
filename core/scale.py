"""JMA's seismic intensity scale: rounding, classes, labels and colours."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache

import numpy as np

from .arrays import Array

CLASS_NAMES = ("0", "1", "2", "3", "4", "5-", "5+", "6-", "6+", "7")
CLASS_NAMES_JA = ("0", "1", "2", "3", "4", "5弱", "5強", "6弱", "6強", "7")
#: As parts of field names, which cannot hold a sign.
CLASS_FIELD_NAMES = tuple(name.replace("-", "l").replace("+", "u") for name in CLASS_NAMES)
# Class 0 has no official colour.
CLASS_COLOURS = (
    "#ffffff", "#f2f2ff", "#00aaff", "#0041ff", "#fae696", "#ffe600", "#ff9900", "#ff2800", "#a50021", "#b40068",
)  # fmt: skip
#: The lowest reported intensity of classes 1 to 7.
CLASS_EDGES = (0.5, 1.5, 2.5, 3.5, 4.5, 5.0, 5.5, 6.0, 6.5)
#: The lowest unrounded intensity of classes 1 to 7: 4.495 is reported as 4.5.
RAW_CLASS_EDGES = tuple(edge - 0.005 for edge in CLASS_EDGES)
#: Class 7 has no upper edge, and is taken to be as wide as its neighbour.
CLASS_MIDDLES = (0.0, 1.0, 2.0, 3.0, 4.0, 4.75, 5.25, 5.75, 6.25, 6.75)

#: A station that is thought to have reached 5 Lower and has not reported, and one that felt nothing.
NOT_RECEIVED = ">=5-"
SILENT = "0"
LOWER_5 = CLASS_NAMES.index("5-")

#: With the margin that ``reported_intensity`` gives a decimal tie.
_TIE_SAFE_EDGES = np.array(RAW_CLASS_EDGES) - 1e-11
_NOT_RECEIVED_TEXTS = (NOT_RECEIVED, "≥5-", "震度5弱以上未入電", "5弱以上未入電")
_CLASS_TEXT = re.compile(r"(?:震度|shindo)?([0-7])(弱|強|-|\+|−|ー|lower|upper)?")


def reported_intensity(raw: Array | float) -> Array:
    """Round half up to two decimals, then drop the second, as JMA does.

    >>> reported_intensity([4.494, 4.495]).tolist()
    [4.4, 4.5]
    """
    raw = np.asarray(raw, float)
    # The margin keeps a decimal tie such as 4.495 from falling on the wrong side in binary.
    hundredths = np.floor(np.abs(raw) * 100 + 0.5 + 1e-9)
    return np.sign(raw) * np.floor(hundredths / 10) / 10 + 0.0


def class_index(intensity: Array | float) -> Array:
    """Index into ``CLASS_NAMES`` of a raw or reported intensity."""
    return np.searchsorted(_TIE_SAFE_EDGES, np.asarray(intensity, float), side="right")


@lru_cache(maxsize=1024)
def class_middle(text: str) -> float | None:
    """The middle of a class written as ``5弱``, ``5-``, ``５強`` or ``震度6弱``; None for other text."""
    match = _CLASS_TEXT.fullmatch("".join(unicodedata.normalize("NFKC", text).lower().split()))
    if not match:
        return None
    digit, half = match.groups()
    if half is None and digit in "56":  # Classes 5 and 6 were whole until 1996.
        return float(digit)
    name = digit
    if half is not None:
        name += "+" if half in ("強", "+", "upper") else "-"
    return CLASS_MIDDLES[CLASS_NAMES.index(name)] if name in CLASS_NAMES else None


@lru_cache(maxsize=1024)
def class_bounds(text: str) -> tuple[float, float] | None:
    """The unrounded intensities that a class spans; None for text that is no class.

    >>> class_bounds("5強"), class_bounds("0"), class_bounds(">=5-")
    ((4.995, 5.495), (-inf, 0.495), (4.495, inf))
    """
    edges = (-math.inf, *RAW_CLASS_EDGES, math.inf)
    if "".join(unicodedata.normalize("NFKC", text).split()) in _NOT_RECEIVED_TEXTS:
        return edges[LOWER_5], math.inf
    if (middle := class_middle(text)) is None:
        return None
    index = int(class_index(middle))
    if middle in (5.0, 6.0):  # The whole classes of before 1996 span two of today's.
        return edges[index - 1], edges[index + 1]
    return edges[index], edges[index + 1]


def middle_of_bounds(bounds: Array) -> Array:
    """A value in each row of ``class_bounds``: its middle, or the middle of the nearest class if it is open."""
    low, high = bounds.T
    return np.where(
        np.isinf(low), CLASS_MIDDLES[0], (low + np.where(np.isinf(high), low + 0.5, high)) / 2 + 0.005
    ).round(3)
