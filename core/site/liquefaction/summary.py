"""What a screening for liquefaction found: the figures that its sheet and its report tell."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...arrays import Array
from ...origin import Origin
from ...place_name import PlaceName
from .assessment import LIKELY_PL, Assessment
from .boulanger_idriss_2014 import BoulangerIdriss2014
from .chance import HiddenLogs
from .jra_2017 import Jra2017

#: What the shaking was given as.
ONE_PGA = "one_pga"
PGA_MAP = "pga_map"
JMA_MAP = "jma_map"
MERCALLI_MAP = "mercalli_map"


class Load(NamedTuple):
    """The shaking that the logs are judged under. ``origin`` is its earthquake, as far as that is known."""

    pga_gal: Array
    given_as: str
    origin: Origin
    method: Jra2017 | BoulangerIdriss2014


class FacilityChances(NamedTuple):
    """The facilities in the area. ``chance`` is NaN where it is not known."""

    names: list[str]
    lon: Array
    lat: Array
    chance: Array
    #: Whether some are lines or areas, which stand at their worst spots.
    has_shapes: bool = False


@dataclass(frozen=True, eq=False)
class MappedChance:
    """``km2`` and each count of people have a figure for each band of the chance, and last for where it is unknown."""

    km2: Array
    people: Array | None
    hidden: HiddenLogs
    #: Whether the area is a town or a mask, and not just wherever there are logs.
    is_bounded: bool
    has_all_people: bool = True
    places: dict[PlaceName, Array] = field(default_factory=dict)
    facilities: FacilityChances | None = None


@dataclass(frozen=True, eq=False)
class Screening:
    """``results`` are those of the logs in the area. ``mapped`` is None where no map was made."""

    load: Load
    results: Sequence[Assessment]
    mapped: MappedChance | None = None
    town: PlaceName | None = None

    @property
    def assessed(self) -> list[Assessment]:
        return [result for result in self.results if not result.reason]

    @property
    def likely_logs(self) -> int:
        return sum(result.pl > LIKELY_PL for result in self.assessed)

    @property
    def undecided_logs(self) -> int:
        """The lower bounds that may or may not be above 5."""
        return sum(result.pl <= LIKELY_PL < result.most_pl for result in self.assessed)
