"""An earthquake and what the stations observed of it. NaN and empty text mean "not given"."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import nan
from typing import NamedTuple

from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.origin import ListedEarthquake, Origin
from ...core.scale import JMA, LOWER_5, NOT_RECEIVED

SEVERAL_SHOCKS = "several_shocks"
NO_HYPOCENTRE = "no_hypocentre"
_CLASS_RANKS = {NOT_RECEIVED: LOWER_5 - 0.5, **{name: float(rank) for rank, name in enumerate(JMA.names)}}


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
    #: Who observed it, where its file says so. A report's rows have it from their ``Origin``.
    observer: str = ""
    name_en: str = ""

    @property
    def is_placed(self) -> bool:
        return abs(self.lon) <= 360 and abs(self.lat) <= 90 and (self.lon, self.lat) != (0, 0)

    @property
    def is_municipality(self) -> bool:
        """Whether it is a municipality's class that a report gives without the station. It has no position."""
        return not self.station and bool(self.city)

    @property
    def class_rank(self) -> float:
        """Sorts by class. "Not received" lies between 4 and 5 Lower, and no class is lowest."""
        return _CLASS_RANKS.get(self.jma_class, -1)


class UnreadRow(NamedTuple):
    """A station that was left out because ``value`` was not understood."""

    station: Observation
    value: str


class StationTable(NamedTuple):
    """A file's instruments, and what was left out of it."""

    observations: list[Observation]
    felt_reports: int
    unread: list[UnreadRow]


@dataclass
class Event:
    origin: Origin
    observations: list[Observation]
    source: str = ""
    #: Stations of a report that the station list could not place, and municipalities that came without a station.
    unplaced: list[Observation] = field(default_factory=list)
    #: The other earthquakes of those hours, where JMA's list of them was read.
    others: list[ListedEarthquake] = field(default_factory=list)
    unread: list[UnreadRow] = field(default_factory=list)


def unread_message(rows: list[UnreadRow]) -> str:
    names = [f'{row.station.name or row.station.station} ("{row.value[:30]}")' for row in rows]
    return tr(
        "Stations with a value that is not known were left out: {names}. The format may have changed.",
        names=listing(names),
    )


def positive(value: float) -> float:
    """Providers write zero or a negative number for a peak that they do not have."""
    return value if value > 0 else nan


class NoInstrumentsError(InputError):
    """Files that tell of an earthquake, and hold no measurement of it."""

    def __init__(self, origin: Origin, felt_reports: int) -> None:
        super().__init__(
            tr("The station list has only felt reports ({count}), which are not measurements.", count=felt_reports)
            if felt_reports
            else tr("The files give the earthquake, but no station.")
        )
        self.origin = origin
