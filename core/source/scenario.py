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


class Scenario:
    """A relation's medians for one source, held to what is possible.

    Within ``reach_km`` of a boring its ``site_terms`` hold, and elsewhere the place's AVS30.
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
        is_near: Array = np.zeros(len(lon), bool)
        if self.site_terms:
            is_near = self.site_terms.distance_km(lon, lat) <= self.reach_km
        vs30 = np.where(is_near, self.relation.reference_vs30, vs30)
        sites = Sites.at(self.source, lon, lat, vs30, d1400_m)
        sites = replace(sites, distance_km=np.where(np.isnan(vs30), np.nan, sites.distance_km))
        self._range.add(sites)
        estimates = []
        for quantity in quantities:
            estimate = self.relation.predict(quantity, self.source, sites)
            if self.site_terms and is_near.any():
                estimate.mean[is_near] += self.site_terms.at(quantity, lon[is_near], lat[is_near])
            variance = np.where(np.isnan(estimate.mean), np.nan, estimate.working_stddev**2)
            limiter = self._limiters.setdefault(quantity, Limiter(quantity))
            estimates.append(limiter.held(replace(estimate, variance=variance)))
        return estimates
