"""The relation that a map starts from, by the place and the kind of earthquake."""

from __future__ import annotations

from ...arrays import Array
from ...japan.territory import is_mostly_in_japan
from ..source import CRUSTAL, Source
from ..subduction import kind_by_place
from .as_recorded import AsRecorded
from .boore_2014 import Boore2014
from .morikawa_fujiwara_2013 import MorikawaFujiwara2013
from .parker_2022 import Parker2022
from .relation import Relation


def relation_for(source: Source, lon: Array | float, lat: Array | float) -> Relation:
    """For shaking at these positions: Morikawa & Fujiwara's in Japan; elsewhere Boore's in the crust, or Parker's."""
    if is_mostly_in_japan(lon, lat):
        return MorikawaFujiwara2013()
    return for_maps(Boore2014() if kind_by_place(source) == CRUSTAL else Parker2022())


def for_maps(relation: Relation) -> Relation:
    """The relation as a map uses it."""
    return AsRecorded(relation) if isinstance(relation, (Boore2014, Parker2022)) else relation
