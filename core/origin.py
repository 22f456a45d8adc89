"""An earthquake as an agency describes it. NaN and empty text mean "not given"."""

from __future__ import annotations

from dataclasses import dataclass
from math import nan

#: The magnitude type of a great earthquake whose size JMA gives only as "over 8".
OVER_8 = "M>8"

DRILL = "drill"
TEST = "test"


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


@dataclass(frozen=True)
class ListedEarthquake:
    """An earthquake in JMA's list of recent ones, with the highest class that was observed."""

    origin: Origin
    highest_class: str
