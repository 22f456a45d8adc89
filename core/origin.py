"""An earthquake as an agency describes it. NaN and empty text mean "not given"."""

from __future__ import annotations

from dataclasses import dataclass
from math import nan

#: The magnitude type of a great earthquake whose size JMA gives only as "over 8".
OVER_8 = "M>8"

DRILL = "drill"
TEST = "test"

#: Who observed a station's value, where that is JMA or a station in JMA's reports.
BY_JMA = "JMA"
#: In place of an observer, for a value that a scenario gave.
BY_SCENARIO = "scenario"
#: The providers whose reports are JMA's: JMA itself, and the relay P2P地震情報.
_JMA_REPORT_PROVIDERS = (BY_JMA, "P2P")


@dataclass(frozen=True)
class Origin:
    """An earthquake. ``time`` is in ISO 8601, as far as it is known. ``provider`` to ``issued`` name the report."""

    name: str = ""
    time: str = ""
    lon: float = nan
    lat: float = nan
    depth_km: float = nan
    magnitude: float = nan
    magnitude_type: str = ""
    region: str = ""
    flag: str = ""
    region_en: str = ""
    provider: str = ""
    serial: str = ""
    issued: str = ""
    #: When a later message that the hypocentre and the magnitude come from was issued.
    revised: str = ""
    #: The report's statement on tsunamis: JMA's codes between spaces, and its own words.
    tsunami_codes: str = ""
    tsunami_text: str = ""
    tsunami_text_en: str = ""
    #: Whether the earthquake is assumed, so that nothing of it was observed.
    is_scenario: bool = False
    #: Whether it happened and no instrument's reading of it is at hand, so that its map is from the source alone.
    is_unmeasured: bool = False

    @property
    def is_jma_report(self) -> bool:
        """Whether one of JMA's reports says so, and not its bulletin, another agency or the user."""
        return self.provider in _JMA_REPORT_PROVIDERS


@dataclass(frozen=True)
class ListedEarthquake:
    """An earthquake in JMA's list of recent ones, with the highest class that was observed."""

    origin: Origin
    highest_class: str
