"""What is known of an earthquake."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr
from ..origin import Origin
from .fault import Fault
from .magnitude import MJ, MW, Magnitude
from .mechanism import NodalPlane

CRUSTAL, INTERFACE, INTRASLAB = KINDS = ("crustal", "interface", "intraslab")
PACIFIC, PHILIPPINE_SEA = PLATES = ("pacific", "philippine")
USUAL_DEPTH_KM = 10.0


@dataclass(frozen=True, eq=False)
class Source:
    """Any part may be None; a property that needs a missing part raises an error that asks for it.

    ``epicentre`` is longitude and latitude. ``kind`` is one of ``KINDS``, and ``plate`` one of ``PLATES``.
    """

    epicentre: tuple[float, float] | None = None
    depth_km: float | None = None
    magnitude: Magnitude | None = None
    fault: Fault | None = None
    kind: str | None = None
    plate: str | None = None
    mechanism: NodalPlane | None = None
    #: The direction of slip in degrees, where it is known without a whole ``mechanism``.
    rake: float | None = None
    #: What the file that gave it says of the earthquake, such as its time and the name of its place.
    origin: Origin | None = None

    @property
    def is_located(self) -> bool:
        return self.fault is not None or self.epicentre is not None

    @cached_property
    def geometry(self) -> Fault:
        """The fault, or else the hypocentre."""
        if self.fault is not None:
            return self.fault
        if self.epicentre is None:
            raise InputError(tr("Give an epicentre, a fault or a rupture file."))
        return Fault.point(*self.epicentre, self.focal_depth_km)

    @property
    def position(self) -> tuple[float, float]:
        """The epicentre, or else the fault's centre."""
        return self.epicentre or self.geometry.centre[:2]

    def distance(self, lon: Array, lat: Array) -> Array:
        return self.geometry.distance(lon, lat)

    @property
    def focal_depth_km(self) -> float:
        """The hypocentre's depth, or else the fault's, or else a usual one."""
        if self.depth_km is not None:
            return self.depth_km
        return USUAL_DEPTH_KM if self.fault is None else self.fault.centre[2]

    @property
    def centre_depth_km(self) -> float:
        """The depth of the fault's centre, or else the hypocentre's."""
        return self.focal_depth_km if self.fault is None else self.fault.centre[2]

    @property
    def likely_kind(self) -> str:
        """``kind``, or else a guess from depth and size."""
        if self.kind is not None:
            return self.kind
        if self.focal_depth_km > 60:
            return INTRASLAB
        is_great = self.magnitude is not None and self.magnitude.value > 8
        return INTERFACE if self.focal_depth_km > 25 or is_great else CRUSTAL

    def magnitude_on(self, scale: str) -> float:
        if self.magnitude is None:
            raise InputError(tr("Give the earthquake's magnitude."))
        return self.magnitude.on(scale, self.likely_kind == CRUSTAL)

    @property
    def mj(self) -> float:
        return self.magnitude_on(MJ)

    @property
    def mw(self) -> float:
        return self.magnitude_on(MW)
