"""Annaka & Nozawa (1988): log A = Cm Mj + Ch H + Cd log(R + 0.35 exp(0.65 Mj)) + Co, in gal, on Vs 300 to 600 m/s."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...measures import Measure
from ..magnitude import MJ
from ..source import Source
from .relation import Quantity, Range, Relation, Sites, Validity


class Coefficients(NamedTuple):
    """``cd`` is negative. ``sigma`` is of the common logarithm."""

    cm: float
    ch: float
    cd: float
    co: float
    sigma: float = 0.211


_PGA = Coefficients(0.627, 0.00671, -2.212, 1.711)


class AnnakaNozawa1988(Relation):
    """PGA as published. The coefficients of the spectrum are not public: ``spectra`` gives them by period.

    H is the depth of the fault's centre. The relation has no term for the ground.
    """

    name = "Annaka & Nozawa (1988)"
    scale = MJ
    reference_vs30 = 450.0
    validity = Validity(
        magnitude=Range(5.0, 8.2),
        distance_km=Range(0, 200),
        depth_km=Range(0, 100, "Douglas's compendium"),
        vs30=Range(300, 600, "Douglas's compendium"),
    )
    has_vs30_in_pga = False
    measures = (Measure.PGA,)

    def __init__(self, spectra: Mapping[float, Coefficients] | None = None) -> None:
        self.periods = tuple(sorted(spectra or ()))
        self._table: dict[Quantity, Coefficients] = {Measure.PGA: _PGA}
        self._table.update((spectra or {}).items())

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        c = self._table[quantity]
        mj = min(source.mj, self.validity.magnitude.high)
        spreading = c.cd * np.log10(sites.distance_km + 0.35 * np.exp(0.65 * mj))
        return c.cm * mj + c.ch * self.validity.depth_km.held(source.centre_depth_km) + c.co + spreading, c.sigma
