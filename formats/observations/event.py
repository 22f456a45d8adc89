"""An earthquake and what the stations observed of it. NaN and empty text mean "not given"."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import nan
from typing import NamedTuple

from ...core.origin import ListedEarthquake, Origin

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
    city: str = ""
    city_code: str = ""
    prefecture: str = ""
    city_en: str = ""
    prefecture_en: str = ""

    @property
    def is_placed(self) -> bool:
        return abs(self.lon) <= 360 and abs(self.lat) <= 90 and (self.lon, self.lat) != (0, 0)


@dataclass
class Event:
    origin: Origin
    observations: list[Observation]
    source: str = ""
    #: Stations of a report that the station list could not place.
    unplaced: list[Observation] = field(default_factory=list)
    #: The other earthquakes of those hours, where JMA's list of them was read.
    others: list[ListedEarthquake] = field(default_factory=list)


def positive(value: float) -> float:
    """Providers write zero or a negative number for a peak that they do not have."""
    return value if value > 0 else nan
