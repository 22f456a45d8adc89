"""Scales of seismic intensity: their classes, edges, colours and labels, and how JMA rounds and writes its own."""

from __future__ import annotations

import math
import re
import unicodedata
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Callable

import numpy as np

from .arrays import Array
from .i18n import tr

#: In place of a class's index, where there is no value.
NO_CLASS = -1


@dataclass(frozen=True)
class IntensityClass:
    """One class of a scale. ``index`` counts from 0 for the lowest."""

    index: int
    #: As tables hold it.
    name: str
    #: Its lowest unrounded intensity, and the one that stands for it.
    start: float
    middle: float
    #: The scale's own colour, for layers and reports.
    colour: str
    #: On a sheet each class is darker than the last, so that a grey copy keeps their order.
    sheet_colour: str
    #: The same on a sheet where nothing reached the classes that are counted, if it differs.
    calm_colour: str = ""
    name_ja: str = ""


@dataclass(frozen=True, eq=False)
class IntensityScale:
    """A scale's classes from the lowest up, and those at which a sheet starts to count people and to warn."""

    classes: tuple[IntensityClass, ...]
    counted_from: IntensityClass
    warned_from: IntensityClass
    #: The highest class that a headline gives a count of.
    told_up_to: IntensityClass
    #: The scale's name, and a class's from its ``name``, in the reader's language.
    title: Callable[[], str]
    spelt: Callable[[str], str] = str
    #: How far below its reported edge a class starts.
    rounding: float = 0.0
    #: Where shaking saturates, a normal tail gives the highest class too often. Its chance is taken this much higher.
    top_shift: float = 0.0
    #: What a raster's ``MEASURE`` calls it.
    key: str = "intensity"
    #: A word for the shaking in a class, from its ``name``; empty where the scale has none.
    described: Callable[[str], str] = lambda name: ""

    def __len__(self) -> int:
        return len(self.classes)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(item.name for item in self.classes)

    @cached_property
    def names_ja(self) -> tuple[str, ...]:
        return tuple(item.name_ja or item.name for item in self.classes)

    @cached_property
    def field_names(self) -> tuple[str, ...]:
        """The names as parts of field names, which cannot hold a sign."""
        return tuple(name.lower().replace("-", "l").replace("+", "u") for name in self.names)

    @cached_property
    def colours(self) -> tuple[str, ...]:
        return tuple(item.colour for item in self.classes)

    @cached_property
    def middles(self) -> tuple[float, ...]:
        return tuple(item.middle for item in self.classes)

    @cached_property
    def starts(self) -> tuple[float, ...]:
        """The lowest unrounded intensity of each class but the first."""
        return tuple(item.start for item in self.classes[1:])

    @cached_property
    def edges(self) -> tuple[float, ...]:
        """The lowest reported intensity of each class but the first."""
        return tuple(round(start + self.rounding, 6) for start in self.starts)

    @cached_property
    def counted(self) -> tuple[int, ...]:
        """The indices of the classes at which people and facilities are counted."""
        return tuple(range(self.counted_from.index, len(self.classes)))

    @cached_property
    def _tie_safe_starts(self) -> list[float]:
        """The starts, with the margin that keeps a decimal tie from falling on the wrong side in binary."""
        return [start - 1e-11 for start in self.starts]

    def index_of(self, intensity: Array | float) -> Array:
        """The class of each raw or reported intensity."""
        return np.searchsorted(self._tie_safe_starts, np.asarray(intensity, float), side="right")

    def class_of(self, intensity: float) -> int:
        """The class of one intensity, or ``NO_CLASS`` for NaN."""
        return bisect_right(self._tie_safe_starts, float(intensity)) if math.isfinite(intensity) else NO_CLASS

    def name(self, index: int) -> str:
        """A class as tables hold it; empty for ``NO_CLASS``."""
        return "" if index == NO_CLASS else self.names[index]

    def label(self, index: int) -> str:
        """A class in a sentence, in the reader's language."""
        return self.spelt(self.names[index])

    def long_label(self, index: int) -> str:
        """A class in a legend, with its word."""
        return f"{self.label(index)}  {self.described(self.names[index])}".strip()

    def short_label(self, index: int) -> str:
        """A class in a legend: a translation picks ``{japanese}``."""
        return tr("{name}", name=self.names[index], japanese=self.names_ja[index])


def _spelt_as_jma(name: str) -> str:
    """A class in words, since a reader takes "5-" for a range or a minus."""
    return {"-": tr("{digit} Lower", digit=name[0]), "+": tr("{digit} Upper", digit=name[0])}.get(name[-1], name)


# Class 0 has no official colour. Class 7 has no upper edge, and is taken to be as wide as its neighbour.
_JMA_CLASSES = (
    IntensityClass(0, "0", -math.inf, 0.0, "#ffffff", "#ffffff"),
    IntensityClass(1, "1", 0.495, 1.0, "#f2f2ff", "#f8f6ff", calm_colour="#e9e9fb"),
    IntensityClass(2, "2", 1.495, 2.0, "#00aaff", "#e0f4ff", calm_colour="#9cdcff"),
    IntensityClass(3, "3", 2.495, 3.0, "#0041ff", "#d9e2ff", calm_colour="#6890ff"),
    IntensityClass(4, "4", 3.495, 4.0, "#fae696", "#f1dd98"),
    IntensityClass(5, "5-", 4.495, 4.75, "#ffe600", "#f8cf00", name_ja="5弱"),
    IntensityClass(6, "5+", 4.995, 5.25, "#ff9900", "#ff9000", name_ja="5強"),
    IntensityClass(7, "6-", 5.495, 5.75, "#ff2800", "#fa3812", name_ja="6弱"),
    IntensityClass(8, "6+", 5.995, 6.25, "#a50021", "#ad0626", name_ja="6強"),
    IntensityClass(9, "7", 6.495, 6.75, "#b40068", "#500030"),
)
JMA = IntensityScale(
    _JMA_CLASSES,
    counted_from=_JMA_CLASSES[4],
    warned_from=_JMA_CLASSES[5],
    told_up_to=_JMA_CLASSES[8],
    title=lambda: tr("JMA intensity"),
    spelt=_spelt_as_jma,
    rounding=0.005,
    top_shift=0.1,  # ``scripts/accuracy/counts.py`` refits it.
)


def _shaking_on_mercalli(name: str) -> str:
    """ShakeMap's words."""
    return {
        "I": tr("Not felt"),
        "II": tr("Weak"),
        "III": tr("Weak"),
        "IV": tr("Light"),
        "V": tr("Moderate"),
        "VI": tr("Strong"),
        "VII": tr("Very strong"),
        "VIII": tr("Severe"),
        "IX": tr("Violent"),
        "X": tr("Extreme"),
    }[name]


# ShakeMap's colours. On a sheet the blues and the green are paler, or a grey copy would show them darker than VI.
_MERCALLI_CLASSES = (
    IntensityClass(0, "I", -math.inf, 1.0, "#ffffff", "#ffffff"),
    IntensityClass(1, "II", 1.5, 2.0, "#bfccff", "#f3f5ff", calm_colour="#bfccff"),
    IntensityClass(2, "III", 2.5, 3.0, "#a0e6ff", "#e0f7ff", calm_colour="#a0e6ff"),
    IntensityClass(3, "IV", 3.5, 4.0, "#80ffff", "#bfffff", calm_colour="#80ffff"),
    IntensityClass(4, "V", 4.5, 5.0, "#7aff93", "#bcffc9"),
    IntensityClass(5, "VI", 5.5, 6.0, "#ffff00", "#fff800"),
    IntensityClass(6, "VII", 6.5, 7.0, "#ffc800", "#ffc800"),
    IntensityClass(7, "VIII", 7.5, 8.0, "#ff9100", "#ff9100"),
    IntensityClass(8, "IX", 8.5, 9.0, "#ff0000", "#ff0000"),
    IntensityClass(9, "X", 9.5, 10.0, "#c80000", "#a00000"),
)
#: X stands for XI and XII too. Damage begins at VI.
MERCALLI = IntensityScale(
    _MERCALLI_CLASSES,
    counted_from=_MERCALLI_CLASSES[4],
    warned_from=_MERCALLI_CLASSES[5],
    told_up_to=_MERCALLI_CLASSES[8],
    title=lambda: tr("Modified Mercalli intensity"),
    key="mmi",
    described=_shaking_on_mercalli,
)
SCALES = (JMA, MERCALLI)

#: A station that is thought to have reached 5 Lower and has not reported, and one that felt nothing.
NOT_RECEIVED = ">=5-"
SILENT = "0"
LOWER_5 = JMA.names.index("5-")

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
    return JMA.middles[JMA.names.index(name)] if name in JMA.names else None


@lru_cache(maxsize=1024)
def class_bounds(text: str) -> tuple[float, float] | None:
    """The unrounded intensities that a class spans; None for text that is no class.

    >>> class_bounds("5強"), class_bounds("0"), class_bounds(">=5-")
    ((4.995, 5.495), (-inf, 0.495), (4.495, inf))
    """
    edges = (-math.inf, *JMA.starts, math.inf)
    if "".join(unicodedata.normalize("NFKC", text).split()) in _NOT_RECEIVED_TEXTS:
        return edges[LOWER_5], math.inf
    if (middle := class_middle(text)) is None:
        return None
    index = int(JMA.index_of(middle))
    if middle in (5.0, 6.0):  # The whole classes of before 1996 span two of today's.
        return edges[index - 1], edges[index + 1]
    return edges[index], edges[index + 1]


def middle_of_bounds(bounds: Array) -> Array:
    """A value in each row of ``class_bounds``: its middle, or the middle of the nearest class if it is open."""
    low, high = bounds.T
    return np.where(np.isinf(low), JMA.middles[0], (low + np.where(np.isinf(high), low + 0.5, high)) / 2 + 0.005).round(
        3
    )
