"""The relation that a map starts from, by the place and the kind of earthquake."""

from __future__ import annotations

from ...arrays import Array
from ...geodesy import is_inside
from ...japan.territory import is_mostly_in_japan
from ..source import CRUSTAL, Source
from ..subduction import kind_by_place
from .as_recorded import AsRecorded
from .boore_2014 import Boore2014
from .morikawa_fujiwara_2013 import MorikawaFujiwara2013
from .parker_2022 import Parker2022
from .relation import Relation

# The peninsula, the Po plain and Sicily.
_ITALY = (
    (6.6, 43.7), (6.6, 46.0), (12.3, 47.1), (13.8, 46.5), (13.4, 44.5), (18.9, 40.3), (15.3, 36.3), (11.8, 37.8),
)  # fmt: skip


def relation_for(source: Source, lon: Array | float, lat: Array | float) -> Relation:
    """For shaking at these positions: Morikawa & Fujiwara's in Japan; elsewhere Boore's in the crust, or Parker's."""
    if is_mostly_in_japan(lon, lat):
        return MorikawaFujiwara2013()
    return for_maps(Boore2014() if kind_by_place(source) == CRUSTAL else Parker2022(), source)


def for_maps(relation: Relation, source: Source) -> Relation:
    """The relation as a map of this source uses it.

    Of Boore's regional forms only Italy's is taken. That for China and Türkiye fitted Turkish earthquakes worse.
    """
    if isinstance(relation, Boore2014):
        return AsRecorded(Boore2014(low_q=source.is_located and is_inside(_ITALY, *source.position)))
    return AsRecorded(relation) if isinstance(relation, Parker2022) else relation
