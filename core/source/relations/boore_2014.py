"""Boore, Stewart, Seyhan & Atkinson (2014), for shallow crustal earthquakes: ln Y = F_E + F_P + F_S.

Y is the median over directions of the horizontal peak (RotD50). F_E is the earthquake's term, F_P the path's, in
R = √(Rjb² + h²), and F_S the ground's. There is no basin term.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...measures import GAL_PER_G, Measure
from ..magnitude import MW
from ..source import CRUSTAL, Source
from .relation import LN10, Deviations, Quantity, Range, Relation, Sites, Validity


class _Coefficients(NamedTuple):
    #: e0 to e3: for an unknown slip, strike slip, normal slip and reverse slip.
    by_slip: tuple[float, float, float, float]
    e4: float
    e5: float
    e6: float
    hinge_mw: float
    c1: float
    c2: float
    c3: float
    h_km: float
    c: float
    most_vs30: float
    f4: float
    f5: float
    #: At Mw 4.5 and 5.5.
    tau: tuple[float, float]
    phi: tuple[float, float]
    #: φ grows by ``phi_far`` between these distances, and falls by ``phi_soft`` from Vs30 300 to 225 m/s.
    far_km: tuple[float, float]
    phi_far: float
    phi_soft: float


_TABLE: dict[Quantity, _Coefficients] = {
    Measure.PGA: _Coefficients(
        (0.4473, 0.4856, 0.2459, 0.4539), 1.431, 0.05053, -0.1662, 5.5, -1.134, 0.1917, -0.008088, 4.5,
        -0.6, 1500.0, -0.15, -0.00701, (0.398, 0.348), (0.695, 0.495), (110.0, 270.0), 0.1, 0.07,
    ),
    Measure.PGV: _Coefficients(
        (5.037, 5.078, 4.849, 5.033), 1.073, -0.1536, 0.2252, 6.2, -1.243, 0.1489, -0.00344, 5.3,
        -0.84, 1300.0, -0.1, -0.00844, (0.401, 0.346), (0.644, 0.552), (105.0, 272.0), 0.082, 0.08,
    ),
}  # fmt: skip
#: Δc3 of the regions where the waves fade faster: Italy and Japan.
_LOW_Q: dict[Quantity, float] = {Measure.PGA: -0.00255, Measure.PGV: -0.00033}
_ROCK_VS30 = 760.0


class Boore2014(Relation):
    """The slip is the source's ``rake`` or its mechanism's, and otherwise unknown.

    It is the global form, or with ``low_q`` that for Italy.
    """

    name = "Boore et al. (2014)"
    scale = MW
    reference_vs30 = _ROCK_VS30
    validity = Validity(
        magnitude=Range(3.0, 8.5, "the paper"),
        distance_km=Range(0, 400, "the paper"),
        depth_km=Range(0, 40),
        vs30=Range(150, 1500, "the paper"),
    )

    def __init__(self, *, low_q: bool = False) -> None:
        self._table = {
            quantity: c._replace(c3=c.c3 + _LOW_Q[quantity]) if low_q else c for quantity, c in _TABLE.items()
        }

    def kind_of(self, source: Source) -> str:
        return CRUSTAL

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        c = self._table[quantity]
        rjb = sites.surface_distance_km(source)
        level = _on_rock(c, source, rjb)
        if sites.vs30 is not None:
            rock_pga_g = np.exp(_on_rock(self._table[Measure.PGA], source, rjb))
            softness = np.exp(c.f5 * (np.minimum(sites.vs30, _ROCK_VS30) - 360)) - np.exp(c.f5 * (_ROCK_VS30 - 360))
            linear = c.c * np.log(np.minimum(sites.vs30, c.most_vs30) / _ROCK_VS30)
            level = level + linear + c.f4 * softness * np.log1p(rock_pga_g / 0.1)
        if quantity is Measure.PGA:
            level = level + math.log(GAL_PER_G)
        return level / LN10, np.hypot(*_deviations(c, source, rjb, sites.vs30)) / LN10

    def _between_event_share(self, quantity: Quantity, source: Source, sites: Sites) -> Array | float:
        c = _TABLE[Measure.PGV if quantity is Measure.INTENSITY else quantity]
        return _deviations(c, source, sites.surface_distance_km(source), sites.vs30).between_share


def _on_rock(c: _Coefficients, source: Source, rjb: Array) -> Array:
    """F_E + F_P, in ln of g or of cm/s."""
    mw = min(source.mw, Boore2014.validity.magnitude.high)
    above = mw - c.hinge_mw
    size = c.e6 * above if above > 0 else c.e4 * above + c.e5 * above**2
    r = np.hypot(rjb, c.h_km)
    return c.by_slip[_slip(source)] + size + (c.c1 + c.c2 * (mw - 4.5)) * np.log(r) + c.c3 * (r - 1)


def _slip(source: Source) -> int:
    """The index into ``by_slip``. A rake within 30° of the horizontal is strike slip."""
    rake = source.mechanism.rake if source.mechanism else source.rake
    if rake is None:
        return 0
    upward = math.sin(math.radians(rake))
    if abs(upward) <= 0.5 + 1e-9:
        return 1
    return 3 if upward > 0 else 2


def _deviations(c: _Coefficients, source: Source, rjb: Array, vs30: Array | None) -> Deviations:
    tau, phi = (np.interp(source.mw, [4.5, 5.5], ends) for ends in (c.tau, c.phi))
    phi = phi + np.interp(np.log(np.maximum(rjb, 1)), np.log(c.far_km), [0, c.phi_far])
    if vs30 is not None:
        phi = phi - np.interp(np.log(vs30), np.log([225, 300]), [c.phi_soft, 0])
    return Deviations(np.full(np.shape(phi), tau), phi)
