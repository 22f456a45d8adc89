"""What a field measures, which settles its unit, its colours and whether it is interpolated in logs."""

from __future__ import annotations

import re
import unicodedata
from enum import Enum

from .i18n import tr

GAL_PER_G = 980.665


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

    @classmethod
    def of_field(cls, name: str) -> Measure:
        """Tell the measure from a field's name.

        >>> [Measure.of_field(name).value for name in ("計測震度", "PGA (gal)", "ln_pga", "site")]
        ['intensity', 'pga', 'other', 'other']
        """
        folded = unicodedata.normalize("NFKC", name).lower()
        words = set(re.findall(r"[a-z]+", folded))
        if words & {"ln", "log", "mmi", "sd", "stddev", "sigma", "residual", "term", "diff"}:
            return cls.OTHER
        if words & {"intensity", "shindo", "ijma", "jma"} or "震度" in folded or folded in ("i", "i_raw", "class"):
            return cls.PGA if "pga" in words else cls.PGV if "pgv" in words else cls.INTENSITY
        if "pga" in words or "加速度" in folded:
            return cls.PGA
        if "pgv" in words or "最大速度" in folded:
            return cls.PGV
        return cls.SI if "si" in words else cls.OTHER
