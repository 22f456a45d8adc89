"""Morikawa & Fujiwara (2013): y = a (Mw − 16)² + b X + c − log(X + d 10^(0.5 Mw)) + Gd + Gs + AI + PH.

PGA, PGV and spectra are 10^y, and intensity is 2y. Gd is for deep sediments, Gs for the top 30 m, AI for the
anomalous intensity of deep earthquakes, and PH for those inside the Philippine Sea plate.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...measures import Measure
from ..magnitude import MW
from ..source import INTRASLAB, KINDS, PACIFIC, PHILIPPINE_SEA, Source
from ..volcanic_front import is_under_kyushu_or_ryukyu
from .morikawa_fujiwara_2013_table import BASE, CORRECTIONS
from .relation import Quantity, Range, Relation, Sites, Validity

_REFERENCE_D1400_M = 300.0


class MorikawaFujiwara2013(Relation):
    """AI and PH apply only where the source names its plate, and in the regions of the national hazard maps.

    >>> from seismic_intensity.core.source import Magnitude, Source
    >>> source = Source(depth_km=10, magnitude=Magnitude(5.5, "Mw"))
    >>> round(float(MorikawaFujiwara2013().predict(Measure.PGA, source, Sites(1.0)).value))
    458
    """

    name = "Morikawa & Fujiwara (2013)"
    scale = MW
    reference_vs30 = 350.0
    validity = Validity(
        magnitude=Range(5.5, 9.0, "the paper's abstract, for the upper end"),
        distance_km=Range(0, 200),
        depth_km=Range(0, 150),
        vs30=Range(100, 2000),
        front_km=Range(-200, 200),
    )
    is_vector = True  # Taken so, since its spectra then agree best with its own intensity.
    periods = tuple(key for key in BASE if isinstance(key, float))

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        a, *by_kind, d, sigma = BASE[quantity]
        b, c = by_kind[KINDS.index(source.likely_kind) :: 3]
        pd, least_d1400, ps, most_vs30, north_east, south_west, ph = CORRECTIONS[quantity]
        mw = min(source.mw, 8.2)
        x = sites.distance_km
        depth = source.focal_depth_km
        y = a * (mw - 16) ** 2 + c + b * x - np.log10(x + d * 10 ** (0.5 * mw))
        if sites.d1400_m is not None:
            y = y + pd * np.log10(np.maximum(sites.d1400_m, least_d1400) / _REFERENCE_D1400_M)
        if sites.vs30 is not None:
            y = y + ps * np.log10(np.minimum(sites.vs30, most_vs30) / self.reference_vs30)
        if sites.front_km is not None:
            front = self.validity.front_km.held(sites.front_km)
            below = np.maximum(self.validity.depth_km.held(depth) - 30, 0)
            if source.plate == PACIFIC:
                y = y + sites.front_weight * north_east * front * below
            elif source.plate == PHILIPPINE_SEA and depth >= 60:
                y = y + sites.front_weight * south_west * np.minimum(front, 75) * below
        is_shallow_slab = source.plate == PHILIPPINE_SEA and source.likely_kind == INTRASLAB and depth < 80
        if is_shallow_slab and not is_under_kyushu_or_ryukyu(source):
            y = y + ph
        return y, sigma

    def _intensity(self, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        y, sigma = self._log10(Measure.INTENSITY, source, sites)
        return 2 * y, 2 * sigma
