"""What each reader returns: one component of a record."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.record import SURFACE, Hypocentre
from ..components import arranged
from ..text import column_key, parse_number
from ..units import ACCELERATION, not_understood, parse_unit

#: A sensor deeper than this is in a borehole, and not in a vault.
BOREHOLE_M = 10.0
_LARGEST_SAMPLE = 1e12


@dataclass(frozen=True, eq=False)
class Channel:
    """Acceleration in gal. ``direction`` is NS, EW, UD, or the file's own name for another horizontal."""

    samples: Array
    rate_hz: float
    direction: str
    source: str
    station: str
    event: str = ""
    start: str = ""
    sensor: str = SURFACE
    name: str = ""
    lon: float | None = None
    lat: float | None = None
    flags: Sequence[str] = ()
    #: Tells apart records that agree in station, event, start and sensor.
    variant: str = ""
    hypocentre: Hypocentre | None = None

    def __post_init__(self) -> None:
        if not 0.1 <= self.rate_hz <= 1e5:
            raise FormatError(tr("The sampling rate is missing or impossible."))
        if len(self.samples) < 2 or not np.abs(self.samples).max() < _LARGEST_SAMPLE:
            raise bad_samples()


def bad_samples() -> FormatError:
    return FormatError(tr("The samples are missing or are not all numbers. The file is damaged."))


def not_acceleration() -> FormatError:
    return FormatError(tr("It holds velocity or displacement, not acceleration."))


def parse_samples(text: bytes) -> Array:
    """Numbers separated by white space."""
    try:
        return np.array(text.rstrip(b"\x1a").split(), dtype=float)
    except ValueError as error:
        raise bad_samples() from error


def position(lon: float, lat: float) -> tuple[float | None, float | None]:
    """The position, unless it is absent, impossible or the placeholder 0, 0."""
    return (lon, lat) if abs(lon) <= 360 and abs(lat) <= 90 and (lon or lat) else (None, None)


def hypocentre_of(lon: float, lat: float, depth: str, magnitude: str, magnitude_type: str) -> Hypocentre | None:
    """From a header's values; None if it has no epicentre."""
    if position(lon, lat) == (None, None):
        return None
    return Hypocentre(lon, lat, parse_number(depth), parse_number(magnitude), magnitude_type)


def channels_of(
    series: Iterable[Array], named: Sequence[str], rate_hz: float, source: str, station: str, **facts: Any
) -> list[Channel]:
    """The components of one file, with the directions that their labels give."""
    directions, is_assumed = arranged(named)
    if is_assumed:
        facts["flags"] = (*facts.get("flags", ()), quality.ASSUMED_ORDER)
    return [Channel(samples, rate_hz, name, source, station, **facts) for samples, name in zip(series, directions)]


def parse_columns(body: str, width: int) -> Array:
    """A row for each of the ``width`` columns that white space separates."""
    values = parse_samples(re.sub(r"(?<=\d)-", " -", body).encode("ascii", "replace"))
    # A value lost from one row would shift every later one into another column.
    if not width or len(values) != width * len(re.findall(r"[^\s\x1a].*", body)):
        raise bad_samples()
    return values.reshape(-1, width).T


def header_values(lines: Iterable[str]) -> dict[str, str]:
    """Of lines such as "Station code (id): X", by ``column_key``. The first of a name counts."""
    pairs = [line.partition(":") for line in lines]
    return {column_key(name): value.strip() for name, _, value in reversed(pairs)}


def gal_per(unit_text: str) -> float:
    unit = parse_unit(unit_text)
    if unit is None:
        raise not_understood(unit_text)
    if unit.quantity != ACCELERATION:
        raise not_acceleration()
    return 100 * unit.factor


def damaged_header(kind: str) -> FormatError:
    return FormatError(
        tr("The {kind} header is damaged: it should give the station, the components and the rate.", kind=kind)
    )


def rate_of(interval: str) -> float:
    """From a sampling interval in seconds; 0 if there is none."""
    return round(1 / seconds, 6) if (seconds := parse_number(interval)) > 1e-9 else 0.0
