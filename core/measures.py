"""What a field measures, which settles its unit, its colours and whether it is interpolated in logs."""

from __future__ import annotations

import math
import re
import unicodedata
from enum import Enum

import numpy as np

from .arrays import Array
from .i18n import tr

GAL_PER_G = 980.665
#: JMA intensity is 2 log10 of an amplitude, so this much of it is a factor of e.
INTENSITY_PER_LN = 2 / math.log(10)


class Measure(Enum):
    INTENSITY = "intensity"
    PGA = "pga"
    PGV = "pgv"
    SI = "si"
    OTHER = "other"

    @property
    def logarithmic(self) -> bool:
        return self in (Measure.PGA, Measure.PGV, Measure.SI)

    @property
    def label(self) -> str:
        return {
            Measure.INTENSITY: tr("JMA intensity"),
            Measure.PGA: tr("PGA"),
            Measure.PGV: tr("PGV"),
            Measure.SI: tr("SI value"),
            Measure.OTHER: tr("Other"),
        }[self]

    @property
    def unit(self) -> str:
        return {Measure.PGA: "gal", Measure.PGV: "cm/s", Measure.SI: "cm/s"}.get(self, "")

    @classmethod
    def of_field(cls, name: str) -> Measure:
        """Tell the measure from a field's name.

        >>> [Measure.of_field(name).value for name in ("計測震度", "PGA (gal)", "ln_pga", "site")]
        ['intensity', 'pga', 'other', 'other']
        """
        folded = unicodedata.normalize("NFKC", name).lower()
        words = set(re.findall(r"[a-z]+", folded))
        if words & {"ln", "log", "mmi", "sd", "stddev", "sigma", "residual", "term", "diff", "mercalli"} or re.search(
            "増分|増幅|差", folded
        ):
            return cls.OTHER
        if words & {"intensity", "shindo", "ijma", "jma"} or "震度" in folded or folded in ("i", "i_raw", "class"):
            return cls.PGA if "pga" in words else cls.PGV if "pgv" in words else cls.INTENSITY
        if words & {"pga", "amax"} or "加速度" in folded:
            return cls.PGA
        if words & {"pgv", "vmax"} or "最大速度" in folded:
            return cls.PGV
        return cls.SI if "si" in words else cls.OTHER


def working_unit(measure: Measure, values: Array) -> float:
    """One intensity unit in what is interpolated: intensity or natural logarithms. Otherwise the values' spread."""
    if measure is Measure.OTHER:
        return max(float(np.std(values)), 1e-6)
    return 1.0 if measure is Measure.INTENSITY else 1 / INTENSITY_PER_LN


def log_error_variance(stddev: Array, values: Array) -> Array:
    """The variance of the logarithm of log-normal values that have these standard deviations."""
    return np.log1p((stddev / values) ** 2)


def amplitude_ratio_factor(source: Measure, target: Measure) -> float:
    """What turns a ratio of amplitudes in one measure's working unit into the same ratio in another's."""
    return math.pow(INTENSITY_PER_LN, source.logarithmic - target.logarithmic)
