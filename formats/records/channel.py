"""What each reader returns: one component of a record."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion.record import SURFACE

VERTICAL = "UD"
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
    flags: tuple[str, ...] = ()
    #: Tells apart records that agree in station, event, start and sensor.
    variant: str = ""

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
