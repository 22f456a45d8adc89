"""The shaking that a source causes at places."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from .relations.relation import Quantity, Relation, Sites
from .site_terms import SiteTerms
from .source import Source

#: No ground has an AVS30 outside these limits, in m/s.
VS30_LIMITS = (40.0, 4000.0)


def plausible_vs30(vs30: Array) -> Array:
    """NaN for the zeros that stand for the sea, and for other codes."""
    return np.where((vs30 >= VS30_LIMITS[0]) & (vs30 <= VS30_LIMITS[1]), vs30, np.nan)


@dataclass(frozen=True, eq=False)
class Scenario:
    """Within ``reach_km`` of a boring its ``site_terms`` hold, and elsewhere the place's AVS30."""

    source: Source
    relation: Relation
    site_terms: SiteTerms | None = None
    reach_km: float = 0.0

    def predict(
        self, quantities: Sequence[Quantity], lon: Array, lat: Array, vs30: Array, d1400_m: Array | None = None
    ) -> list[Estimate]:
        """NaN where the ground is unknown."""
        is_near = np.zeros(len(lon), bool)
        if self.site_terms:
            is_near = self.site_terms.distance_km(lon, lat) <= self.reach_km
        vs30 = np.where(is_near, self.relation.reference_vs30, vs30)
        sites = Sites.at(self.source, lon, lat, vs30, d1400_m)
        sites = replace(sites, distance_km=np.where(np.isnan(vs30), np.nan, sites.distance_km))
        estimates = []
        for quantity in quantities:
            estimate = self.relation.predict(quantity, self.source, sites)
            if self.site_terms and is_near.any():
                estimate.mean[is_near] += self.site_terms.at(quantity, lon[is_near], lat[is_near])
            variance = np.where(np.isnan(estimate.mean), np.nan, estimate.working_stddev**2)
            estimates.append(replace(estimate, variance=variance))
        return estimates
