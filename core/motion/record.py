"""One instrument's record of one earthquake."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..arrays import Array

SURFACE = "surface"
BOREHOLE = "borehole"


class Hypocentre(NamedTuple):
    """The earthquake as a record's header gives it. A depth or a magnitude that it lacks is NaN."""

    lon: float
    lat: float
    depth_km: float
    magnitude: float
    magnitude_type: str


@dataclass(frozen=True, eq=False)
class Record:
    """Acceleration in gal with its mean removed: rows are two horizontals and, if recorded, the vertical.

    The horizontals are north-south and east-west where the file names them so. ``event`` is the origin
    time or whatever else the file calls the earthquake; ``flags`` name the record's defects.
    """

    acceleration: Array
    rate_hz: float
    station: str = ""
    name: str = ""
    event: str = ""
    sensor: str = SURFACE
    lon: float | None = None
    lat: float | None = None
    start: str = ""
    source: str = ""
    flags: tuple[str, ...] = ()
    hypocentre: Hypocentre | None = None

    @property
    def horizontals(self) -> Array:
        return self.acceleration[:2]
