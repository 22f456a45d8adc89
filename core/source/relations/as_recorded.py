"""A relation for the mean of the horizontals near a known fault, made to predict what a map is drawn from."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...arrays import Array
from ...measures import Measure
from ...site.amplification import AVERAGE_VS30
from ..source import CRUSTAL, INTERFACE, INTRASLAB, Source
from .relation import LN10, Deviations, Quantity, Relation, Sites

#: The larger of two horizontal peaks over their median in all directions (Beyer & Bommer 2006).
LARGER_OVER_MEAN = 1.1
#: In natural logarithms, what a map adds to each of a paper's two deviations: its region is seldom one that the
#: relation was fitted in, and its Vs30 is seldom measured. It is this project's choice.
_FURTHER_SD = 0.3
#: For the length and the width in km, a and b of log10 size = a + b Mw; then a usual dip. The crust's are those of
#: Wells & Coppersmith (1994) for any slip, and the others those of Strasser et al. (2010).
_RUPTURES = {
    CRUSTAL: ((-2.44, 0.59), (-1.01, 0.32), 65.0),
    INTERFACE: ((-2.477, 0.585), (-0.882, 0.351), 20.0),
    INTRASLAB: ((-2.35, 0.562), (-1.058, 0.356), 55.0),
}
_EPICENTRAL_KM = np.append(0, np.geomspace(0.5, 20_000, 160))


class AsRecorded(Relation):
    """``base`` for the larger horizontal, which station lists hold and the Mercalli scale is converted from.

    Where only the hypocentre is known, a place is taken to be at its mean distance from the ruptures of that size
    which could hold it, as Thompson & Worden (2018) propose. A point would understate the shaking near a large one.
    Ground that is not known is average ground, and not the papers' rock, on which few people live.
    """

    reference_vs30 = AVERAGE_VS30

    def __init__(self, base: Relation) -> None:
        self.base = base
        self.name = base.name
        self.scale = base.scale
        self.validity = base.validity

    def kind_of(self, source: Source) -> str:
        return self.base.kind_of(source)

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        level, sigma = self.base._log10(quantity, source, self._completed(source, sites))
        return level + np.log10(LARGER_OVER_MEAN), np.sqrt(sigma**2 + 2 * (_FURTHER_SD / LN10) ** 2)

    def _between_event_share(self, quantity: Quantity, source: Source, sites: Sites) -> Array | float:
        peak = Measure.PGV if quantity is Measure.INTENSITY else quantity
        between, within = self.base.deviations(peak, source, self._completed(source, sites))
        return Deviations(np.hypot(between, _FURTHER_SD), np.hypot(within, _FURTHER_SD)).between_share

    def _completed(self, source: Source, sites: Sites) -> Sites:
        if sites.vs30 is None:
            sites = replace(sites, vs30=np.array(self.reference_vs30))
        if source.fault is not None:
            return sites
        table = _mean_surface_distances(self.kind_of(source), source.mw)
        surface_km = np.interp(sites.surface_distance_km(source), _EPICENTRAL_KM, table)
        return replace(sites, distance_km=np.hypot(surface_km, source.focal_depth_km))


@lru_cache(maxsize=16)
def _mean_surface_distances(kind: str, mw: float) -> Array:
    """At ``_EPICENTRAL_KM``, over all strikes and all places of the hypocentre on the rupture."""
    length, width, dip = _RUPTURES[kind]
    half_length = 10 ** (length[0] + length[1] * mw) / 2
    half_width = 10 ** (width[0] + width[1] * mw) * np.cos(np.radians(dip)) / 2
    steps = (np.arange(12) + 0.5) / 12
    km, angle, along, across = np.ix_(_EPICENTRAL_KM, steps * np.pi / 2, 2 * steps - 1, 2 * steps - 1)
    beyond_end = np.maximum(np.abs(km * np.cos(angle) + along * half_length) - half_length, 0)
    beyond_side = np.maximum(np.abs(km * np.sin(angle) + across * half_width) - half_width, 0)
    return np.hypot(beyond_end, beyond_side).mean(axis=(1, 2, 3))
