"""An earthquake and what the stations observed of it. NaN and empty text mean "not given"."""

from __future__ import annotations

from dataclasses import dataclass
from math import nan
from typing import NamedTuple

SEVERAL_SHOCKS = "several_shocks"
NO_HYPOCENTRE = "no_hypocentre"


class Observation(NamedTuple):
    """``intensity`` is JMA's instrumental intensity and nothing else; ``pga_components`` is a ``Components`` key."""

    station: str
    name: str = ""
    lon: float = nan
    lat: float = nan
    intensity: float = nan
    jma_class: str = ""
    pga_gal: float = nan
    pga_components: str = ""
    pgv_cms: float = nan
    mmi: float = nan
    vs30: float = nan

    @property
    def is_placed(self) -> bool:
        return abs(self.lon) <= 360 and abs(self.lat) <= 90 and (self.lon, self.lat) != (0, 0)


@dataclass(frozen=True)
class Origin:
    """``time`` is in ISO 8601, as far as it is known."""

    name: str = ""
    time: str = ""
    lon: float = nan
    lat: float = nan
    depth_km: float = nan
    magnitude: float = nan
    magnitude_type: str = ""
    region: str = ""
    flag: str = ""


@dataclass
class Event:
    origin: Origin
    observations: list[Observation]
    source: str = ""


def positive(value: float) -> float:
    """Providers write zero or a negative number for a peak that they do not have."""
    return value if value > 0 else nan
