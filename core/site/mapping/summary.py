"""What a ground map found: the figures that its sheet and its report tell."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ...arrays import Array
from ...geostat.validation import Accuracy
from ...place_name import PlaceName


class PlaceGround(NamedTuple):
    """``people`` has a count for each kind of ground, firm first, and last for unknown ground."""

    name: PlaceName
    people: Array


class Lowest(NamedTuple):
    """A map's lowest value, and the place that has it, if that is known."""

    value: float
    place: PlaceName | None


@dataclass(frozen=True, eq=False)
class GroundSummary:
    """``km2`` and ``people`` have a figure for each kind of ground, firm first, and last for unknown ground."""

    km2: Array
    softest: Lowest
    #: 0 for a raster that does not say what it was made from.
    logs: int
    people: Array | None = None
    #: The logs that stop above bedrock, and those whose Vs is mostly from N-values.
    short_logs: int = 0
    estimated_logs: int = 0
    #: Of ln AVS30, with whole clusters hidden. None for a raster that was read.
    accuracy: Accuracy | None = None
    #: Whether the area is a town or a mask. Otherwise it is wherever the ground is known, and none of it is unknown.
    is_bounded: bool = False
    town: PlaceName | None = None
    #: The municipalities or wards that have people on known ground.
    places: list[PlaceGround] = field(default_factory=list)
    #: Whether the census has been read for all of the area.
    has_all_people: bool = True
