"""Comparisons of facts that a file states twice. Each gives the flags to add, and none where a figure is absent."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...core.arrays import Array
from ...core.geodesy import ground_distance
from ...core.motion import quality
from ..components import EAST, NORTH, VERTICAL
from ..units import parse_unit

Place = tuple["float | None", "float | None"]

#: Positions in whole minutes of arc are off by less than this.
_SAME_PLACE_KM = 2.0


def differ(first: float, second: float, share: float = 0.01, margin: float = 0.0) -> bool:
    """Whether both are numbers, and further apart than ``margin`` plus a ``share`` of the second."""
    return bool(abs(first - second) > margin + share * abs(second))


def peak_flags(series: Iterable[Array], stated_peaks: Iterable[float], rounding: float = 0.002) -> list[str]:
    """Each component's peak against the header's, which may be taken with or without the mean."""
    for samples, stated in zip(series, stated_peaks):
        if len(samples) == 0:
            continue
        if not differ(float(np.abs(samples).max()), abs(stated), margin=rounding):
            continue
        if differ(float(np.abs(samples - samples.mean()).max()), abs(stated), margin=rounding):
            return [quality.HEADER_PEAK]
    return []


def count_flags(count: int, stated_count: float, rate_hz: float) -> list[str]:
    """The number of samples against the header's. Some publishers pad the end, so a second more is allowed."""
    if count < stated_count:
        return [quality.TRUNCATED]
    return [quality.HEADER_LENGTH] if count > stated_count + rate_hz else []


def duration_flags(count: int, stated_s: float, rate_hz: float) -> list[str]:
    """The number of samples against a duration, which may be in whole seconds."""
    if count < (stated_s - 1) * rate_hz:
        return [quality.TRUNCATED]
    return [quality.HEADER_LENGTH] if count > (stated_s + 1) * rate_hz else []


def rate_flags(rate_hz: float, other_rates_hz: Iterable[float]) -> list[str]:
    return [quality.HEADER_RATE] if any(differ(other, rate_hz) for other in other_rates_hz) else []


def time_column_flags(time_s: Array, rate_hz: float) -> list[str]:
    """The span of a column of times against the header's rate."""
    steps = (time_s[-1] - time_s[0]) * rate_hz if len(time_s) else np.nan
    return [quality.HEADER_RATE] if differ(steps, len(time_s) - 1, margin=1) else []


def direction_flags(directions: Iterable[str], others: Iterable[str]) -> list[str]:
    """Two lists of ``direction_of``. A horizontal that is not aligned contradicts only the vertical."""
    for pair in map(set, zip(directions, others)):
        if len(pair) == 2 and "" not in pair and (VERTICAL in pair or pair == {NORTH, EAST}):
            return [quality.HEADER_DIRECTION]
    return []


def station_flags(station: str, in_file_name: str) -> list[str]:
    return [quality.HEADER_STATION] if in_file_name and in_file_name.upper() != station.upper() else []


def unit_flags(texts: Iterable[str]) -> list[str]:
    """Several spellings of what should be one unit. Text that is no unit is passed over."""
    units = [unit for unit in map(parse_unit, texts) if unit]
    if any(unit.quantity != units[0].quantity or differ(unit.factor, units[0].factor) for unit in units):
        return [quality.HEADER_UNIT]
    return []


def position_flags(places: Sequence[Place]) -> list[str]:
    """Longitudes and latitudes that should be of one place."""
    known = [place for place in dict.fromkeys(places) if None not in place]
    if len(known) < 2:
        return []
    lon, lat = np.array(known).T
    return [quality.HEADER_POSITION] if ground_distance(lon, lat, lon[:1], lat[:1]).max() > _SAME_PLACE_KM else []


def distance_flags(station: Place, epicentre: Place, stated_km: float) -> list[str]:
    """A stated epicentral distance against the two positions."""
    lon, lat = np.array([station, epicentre], dtype=float).T
    distance_km = float(ground_distance(lon[:1], lat[:1], lon[1:], lat[1:])[0])
    return [quality.HEADER_POSITION] if differ(distance_km, stated_km, 0.05, _SAME_PLACE_KM) else []
