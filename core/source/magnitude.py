"""Magnitudes that know their scale, and the size of fault that goes with one."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..errors import InputError
from ..i18n import tr

MJ = "Mj"
MW = "Mw"
SEISMOGENIC_KM = 13.0


@dataclass(frozen=True)
class Magnitude:
    """JMA's magnitude or the moment magnitude.

    >>> round(Magnitude(7.3, "Mj").on("Mw", crustal=True), 2)
    6.77
    """

    value: float
    scale: str

    def __post_init__(self) -> None:
        if self.scale not in (MJ, MW) or not 0 < self.value <= 10:
            raise InputError(tr("The magnitude must be an Mj or an Mw between 0 and 10."))

    def on(self, scale: str, crustal: bool) -> float:
        """Mw = 0.78 Mj + 1.08 in the crust; elsewhere Mw = Mj − 0.171, as in JMA's early warning."""
        if scale == self.scale:
            return self.value
        slope, offset = (0.78, 1.08) if crustal else (1.0, -0.171)
        return slope * self.value + offset if scale == MW else (self.value - offset) / slope

    def __str__(self) -> str:
        return f"{self.scale} {self.value:g}"


def fault_length_km(mj: float) -> float:
    """log L = 0.6 Mj − 2.9, for crustal earthquakes (Matsuda 1975)."""
    return 10 ** (0.6 * mj - 2.9)


def magnitude_of_length(length_km: float) -> Magnitude:
    """The inverse of ``fault_length_km``."""
    return Magnitude(round((math.log10(length_km) + 2.9) / 0.6, 2), MJ)


def width_of_depths(span_km: float, dip: float) -> float:
    return span_km / max(math.sin(math.radians(dip)), 1e-6)


def fault_width_km(length_km: float, dip: float = 90.0) -> float:
    """Two thirds of the length, until the fault fills the brittle crust."""
    return min(2 * length_km / 3, width_of_depths(SEISMOGENIC_KM, dip))


def rupture_length_km(mw: float) -> float:
    """log L = 0.62 Mw − 2.57: the length at depth of a strike-slip rupture (Wells & Coppersmith 1994)."""
    return 10 ** (0.62 * mw - 2.57)
