"""Which facilities to inspect, by each one's chance of having reached its threshold."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..measures import Measure
from ..scale import JMA, IntensityScale, class_middle

#: The chances from which a facility is "inspect" and "possibly". ``scripts/accuracy/inspection.py`` shows why.
INSPECT_FROM = 0.5
POSSIBLY_FROM = 0.02

_AROUND_A_THRESHOLD = re.compile(r"^(>=|≥|≧)?(計測震度|震度|shindo|intensity|jma|mmi)?|(以上|ormore|orabove|andabove)$")
_NUMBER = re.compile(r"\d+(\.\d+)?")
#: Other names of the usual units, after NFKC.
_UNIT_NAMES = {"gal": ("gal", "ガル", "cm/s2", "cm/s/s"), "cm/s": ("cm/s", "cm/sec", "kine", "カイン")}


class Verdict(IntEnum):
    """In the list's order. What cannot be judged still needs a decision, so it stands before what needs none."""

    INSPECT = 0
    POSSIBLY = 1
    UNKNOWN = 2
    NO = 3

    @property
    def key(self) -> str:
        """As tables hold it."""
        return self.name.lower()


def verdicts_of(chances: Array) -> Array:
    """Each chance's verdict.

    >>> [Verdict(verdict).key for verdict in verdicts_of(np.array([0.5, 0.1, 0.01, np.nan]))]
    ['inspect', 'possibly', 'no', 'unknown']
    """
    conditions = [chances >= INSPECT_FROM, chances >= POSSIBLY_FROM, chances >= 0]
    return np.select(conditions, [Verdict.INSPECT, Verdict.POSSIBLY, Verdict.NO], Verdict.UNKNOWN)


@dataclass(frozen=True, eq=False)
class Inspection:
    """Each facility's threshold, in the data's unit, and its chance of having reached it. NaN is not known."""

    thresholds: Array
    chances: Array
    estimate: Array
    #: Whether the user gave the thresholds. Otherwise they are the class that a sheet warns of.
    is_asked: bool
    #: For a part of the list, the rows' numbers on the whole of it.
    whole_numbers: Array | None = None

    @cached_property
    def verdicts(self) -> Array:
        return verdicts_of(self.chances)

    @cached_property
    def order(self) -> Array:
        """Every row by its verdict, and then the likeliest first. Of those that are all but sure, the worst shaken."""
        return np.lexsort((-self.estimate, -self.chances.round(3), self.verdicts))

    @cached_property
    def numbers(self) -> Array:
        """Each row's place on the whole list, from 1, so that a number means one facility on every form."""
        return np.argsort(self.order) + 1 if self.whole_numbers is None else self.whole_numbers

    @property
    def due(self) -> Array:
        """The rows that are or may be due for inspection, in order."""
        return self.order[: self.count(Verdict.INSPECT) + self.count(Verdict.POSSIBLY)]

    @property
    def common_threshold(self) -> float:
        """NaN unless all have the same."""
        return float(self.thresholds[0]) if len(np.unique(self.thresholds)) == 1 else math.nan

    def count(self, verdict: Verdict) -> int:
        return int((self.verdicts == verdict).sum())

    def take(self, rows: Array) -> Inspection:
        return Inspection(
            self.thresholds[rows], self.chances[rows], self.estimate[rows], self.is_asked, self.numbers[rows]
        )


def threshold_of(text: str, measure: Measure, scale: IntensityScale) -> float:
    """The value from which a rule applies: a class's start, or a number in the measure's unit. NaN for other text.

    A rule of "5" is older than the halves of that class, and starts with the lower. A decimal stands for its class.

    >>> [threshold_of(text, Measure.INTENSITY, JMA) for text in ("震度５弱以上", "5 Upper", "4", "5", "5.5", "60")]
    [4.495, 4.995, 3.495, 4.495, 5.495, nan]
    >>> threshold_of("60 cm/s", Measure.SI, JMA), threshold_of("60 gal", Measure.SI, JMA)
    (60.0, nan)
    """
    text = _AROUND_A_THRESHOLD.sub("", "".join(unicodedata.normalize("NFKC", text).lower().split()))
    if measure is not Measure.INTENSITY:
        unit = next((name for name in _UNIT_NAMES.get(measure.unit, ()) if text.endswith(name)), "")
        number = text.removesuffix(unit)
        return float(number) if _NUMBER.fullmatch(number) and float(number) > 0 else math.nan
    index = _class_named(text, scale)
    return scale.classes[index].start if index > 0 else math.nan


def _class_named(text: str, scale: IntensityScale) -> int:
    """0 for none, since the lowest class has no start."""
    for item, field_name in zip(scale.classes, scale.field_names):
        if text in (item.name.lower(), field_name) or item.name == f"{text}-":
            return item.index
    if scale is JMA and (middle := class_middle(text)) is not None:
        return scale.class_of(middle)
    is_on_scale = _NUMBER.fullmatch(text) and float(text) < scale.middles[-1] + 1
    return scale.class_of(float(text)) if is_on_scale else 0


def counted_from(thresholds: Array, measure: Measure, scale: IntensityScale) -> Array:
    """The values at which the chances of thresholds are taken, which for the highest class is as in every count."""
    if measure is not Measure.INTENSITY:
        return thresholds
    return np.where(thresholds == scale.starts[-1], thresholds + scale.top_shift, thresholds)
