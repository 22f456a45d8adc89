"""One instrument's record of one earthquake."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Array

SURFACE = "surface"
BOREHOLE = "borehole"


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

    @property
    def horizontals(self) -> Array:
        return self.acceleration[:2]
