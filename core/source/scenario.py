"""The shaking that a source causes at places."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..monitor import Monitor
from ..possible import Limiter
from .relations.range_check import RangeCheck
from .relations.relation import Quantity, Relation, Sites
from .site_terms import SiteTerms
from .source import Source

_FULL_SHARE = 0.2


class Scenario:
    """A relation's medians for one source, held to what is possible.

    Near a boring its ``site_terms`` hold. They fade into the AVS30 of the location by ``reach_km``.
    """

    def __init__(
        self, source: Source, relation: Relation, site_terms: SiteTerms | None = None, reach_km: float = 0.0
    ) -> None:
        self.source = source
        self.relation = relation
        self.site_terms = site_terms
        self.reach_km = reach_km
        self._range = RangeCheck(relation, source)
        self._limiters: dict[Quantity, Limiter] = {}

    def warn(self, monitor: Monitor) -> None:
        """Of what has been predicted so far outside the relation's range, or beyond what is possible."""
        self._range.warn(monitor)
        for limiter in self._limiters.values():
            limiter.warn(monitor)

    def predict(
        self, quantities: Sequence[Quantity], lon: Array, lat: Array, vs30: Array, d1400_m: Array | None = None
    ) -> list[Estimate]:
        """NaN where the ground is unknown."""
        weight = self._weight_of_borings(lon, lat, vs30)
        is_near = weight > 0
        is_unknown = np.isnan(vs30) & ~is_near
        sites = Sites.at(self.source, lon, lat, np.where(weight == 1, self.relation.reference_vs30, vs30), d1400_m)
        sites = replace(sites, distance_km=np.where(is_unknown, np.nan, sites.distance_km))
        self._range.add(sites)
        estimates = []
        for quantity in quantities:
            estimate = self.relation.predict(quantity, self.source, sites)
            if self.site_terms and is_near.any():
                reference = replace(sites, vs30=np.full(len(lon), self.relation.reference_vs30))
                by_borings = self.relation.predict(quantity, self.source, reference).mean[is_near]
                by_borings += self.site_terms.at(quantity, lon[is_near], lat[is_near])
                estimate.mean[is_near] += weight[is_near] * (by_borings - estimate.mean[is_near])
            variance = np.where(np.isnan(estimate.mean), np.nan, estimate.working_stddev**2)
            limiter = self._limiters.setdefault(quantity, Limiter(quantity))
            estimates.append(limiter.held(replace(estimate, variance=variance)))
        return estimates

    def _weight_of_borings(self, lon: Array, lat: Array, vs30: Array) -> Array:
        """1 up to a fifth of the reach, and 0 from the reach on. Without an AVS30 to fade into, 1 all the way."""
        if self.site_terms is None:
            return np.zeros(len(lon))
        share = self.site_terms.distance_km(lon, lat) / self.reach_km
        left = np.clip((1 - share) / (1 - _FULL_SHARE), 0, 1)
        return np.where(np.isnan(vs30), share <= 1, left**2 * (3 - 2 * left))
