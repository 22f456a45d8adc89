"""Si & Midorikawa (1999): log Y = a Mw + h D + d + e − log(X + c 10^(0.5 Mw)) − k X, the larger horizontal."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...measures import Measure
from ...site.amplification import pgv_amplification
from ..magnitude import MW
from ..source import CRUSTAL, KINDS, Source
from .relation import Quantity, Range, Relation, Sites, Validity

# a, h, d for each kind of source, e, c, k
_TABLE: dict[Quantity, tuple[float, float, tuple[float, ...], float, float, float]] = {
    Measure.PGA: (0.50, 0.0043, (0.0, 0.01, 0.22), 0.61, 0.0055, 0.003),
    Measure.PGV: (0.58, 0.0038, (0.0, -0.02, 0.12), -1.29, 0.0028, 0.002),
}
_PGA_SIGMA = 0.27


class SiMidorikawa1999(Relation):
    """PGA is for ordinary soil, whatever the AVS30. The cap on Mw and PGV's scatter are the national hazard maps'."""

    name = "Si & Midorikawa (1999)"
    scale = MW
    reference_vs30 = 600.0
    validity = Validity(
        magnitude=Range(5.8, 8.3),
        distance_km=Range(0, 300, "Douglas's compendium"),
        depth_km=Range(0, 120, "Douglas's compendium, for the upper end"),
        vs30=Range(100, 1500),
    )
    has_vs30_in_pga = False

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        a, h, d, e, c, k = _TABLE[quantity]
        mw = min(source.mw, 8.3)
        x = sites.distance_km
        level = (
            a * mw + h * self.validity.depth_km.held(source.centre_depth_km) + d[KINDS.index(source.likely_kind)] + e
        )
        level = level - np.log10(x + c * 10 ** (0.5 * mw)) - k * x
        if quantity is Measure.PGA:
            return level, _PGA_SIGMA
        if source.likely_kind == CRUSTAL:
            sigma = np.interp(np.log(np.maximum(x, 1)), np.log([20, 30]), [0.23, 0.20])
        else:
            sigma = np.interp(10**level, [25, 50], [0.20, 0.15])
        return level if sites.vs30 is None else level + np.log10(pgv_amplification(sites.vs30)), sigma
