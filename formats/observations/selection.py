"""Which earthquakes and stations to keep."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date
from typing import Optional

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.origin import Origin
from ..text import plain
from .event import Observation

#: West, south, east and north in degrees.
Box = Optional[tuple[float, float, float, float]]


def date_prefix(text: str) -> str:
    """A year, month or day as the start of an ISO 8601 time.

    >>> date_prefix("2001/3/24"), date_prefix("2001年3月"), date_prefix("20010324"), date_prefix("")
    ('2001-03-24', '2001-03', '2001-03-24', '')
    """
    text = plain(text)
    match = re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text) or re.fullmatch(
        r"(\d{4})(?:[-/.年](\d\d?)(?:[-/.月](\d\d?))?)?[年月日]?", text
    )
    parts = [int(part) for part in match.groups() if part] if match else []
    try:
        if text:
            date(*[*(parts or [0]), 1, 1][:3])
    except ValueError as error:
        raise InputError(tr('"{date}" is not a date. Write it as 2001-03-24, 2001-03 or 2001.', date=text)) from error
    return "-".join(f"{part:02d}" for part in parts)


@dataclass(frozen=True)
class Selection:
    """Limits are inclusive. An earthquake fails a limit on something that its file does not give."""

    first_date: str = ""
    last_date: str = ""
    least_magnitude: float | None = None
    most_magnitude: float | None = None
    epicentres: Box = None
    stations: Box = None
    fewest_stations: int = 1

    def takes_origin(self, origin: Origin) -> bool:
        return (
            origin.time >= self.first_date
            and (not self.last_date or "" < origin.time[: len(self.last_date)] <= self.last_date)
            and (self.least_magnitude is None or origin.magnitude >= self.least_magnitude)
            and (self.most_magnitude is None or origin.magnitude <= self.most_magnitude)
            and _is_inside(origin.lon, origin.lat, self.epicentres)
        )

    def takes_station(self, observation: Observation) -> bool:
        return _is_inside(observation.lon, observation.lat, self.stations)


def _is_inside(lon: float, lat: float, box: Box) -> bool:
    if box is None:
        return True
    west, south, east, north = box
    return south <= lat <= north and (lon - west) % 360 <= east - west
