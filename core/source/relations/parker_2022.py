"""Parker, Stewart, Boore, Atkinson & Hassani (2022), for subduction earthquakes: ln Y = c0 + F_M + F_P + F_D + F_S.

Y is the median over directions of the horizontal peak (RotD50). The terms are for the magnitude, the path, in
R = √(Rrup² + h²), the depth and the ground. This is the global form, without regional or basin terms.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...measures import GAL_PER_G, Measure
from ..magnitude import MW
from ..source import INTERFACE, INTRASLAB, Source
from ..subduction import kind_by_place
from .relation import LN10, Deviations, Quantity, Range, Relation, Sites, Validity


class _Rock(NamedTuple):
    """F_D is ``d`` at 67 km and below, and falls by ``m`` a kilometre up to 20 km."""

    c0: float
    c1: float
    a0: float
    c4: float
    c5: float
    c6: float
    d: float = 0.0
    m: float = 0.0


class _Ground(NamedTuple):
    """With the scatter: φ² is ``near`` to 200 km and ``far`` from 500 km, and near soft ground adds ``soft``."""

    s2: float
    most_vs30: float
    f4: float
    tau: float
    near: float
    far: float
    soft: float


_ROCK: dict[tuple[str, Quantity], _Rock] = {
    (INTERFACE, Measure.PGA): _Rock(4.082, -1.662, -0.00657, 1.246, -0.021, 1.128),
    (INTERFACE, Measure.PGV): _Rock(8.097, -1.661, -0.00395, 1.336, -0.039, 1.844),
    (INTRASLAB, Measure.PGA): _Rock(9.907, -2.543, -0.00255, 1.84, -0.05, 0.4, 0.3004, 0.0314),
    (INTRASLAB, Measure.PGV): _Rock(13.194, -2.422, -0.0019, 1.84, -0.05, 0.8, 0.2693, 0.0252),
}
_GROUND: dict[Quantity, _Ground] = {
    Measure.PGA: _Ground(-0.498, 1350.0, -0.44169, 0.48, 0.396, 0.565, -0.18),
    Measure.PGV: _Ground(-0.601, 850.0, -0.31763, 0.477, 0.348, 0.288, -0.179),
}
_HINGE_MW = {INTERFACE: 7.9, INTRASLAB: 7.6}
_F5 = -0.0052
_ROCK_VS30 = 760.0


class Parker2022(Relation):
    """The form for the slab where the source is, or is guessed to be, intraslab; otherwise that for the interface."""

    name = "Parker et al. (2022)"
    scale = MW
    reference_vs30 = _ROCK_VS30
    validity = Validity(
        magnitude=Range(4.5, 9.5), distance_km=Range(0, 1000), depth_km=Range(0, 200), vs30=Range(150, 2000)
    )

    def kind_of(self, source: Source) -> str:
        return INTRASLAB if kind_by_place(source) == INTRASLAB else INTERFACE

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        kind = self.kind_of(source)
        level = _on_rock(kind, quantity, source, sites.distance_km)
        if sites.vs30 is not None:
            c = _GROUND[quantity]
            rock_pga_g = np.exp(_on_rock(kind, Measure.PGA, source, sites.distance_km))
            softness = np.exp(_F5 * (np.minimum(sites.vs30, _ROCK_VS30) - 200)) - np.exp(_F5 * (_ROCK_VS30 - 200))
            linear = c.s2 * np.log(np.minimum(sites.vs30, c.most_vs30) / _ROCK_VS30)
            level = level + linear + c.f4 * softness * np.log1p(rock_pga_g / 0.05)
        if quantity is Measure.PGA:
            level = level + math.log(GAL_PER_G)
        return level / LN10, np.hypot(*_deviations(quantity, sites)) / LN10

    def _between_event_share(self, quantity: Quantity, source: Source, sites: Sites) -> Array | float:
        return _deviations(Measure.PGV if quantity is Measure.INTENSITY else quantity, sites).between_share


def _on_rock(kind: str, quantity: Quantity, source: Source, rrup: Array) -> Array:
    """All but F_S, in ln of g or of cm/s."""
    c = _ROCK[kind, quantity]
    mw = min(source.mw, Parker2022.validity.magnitude.high)
    above = mw - _HINGE_MW[kind]
    size = c.c6 * above if above > 0 else c.c4 * above + c.c5 * above**2
    if kind == INTERFACE:
        h_km = 10 ** (0.252 * mw - 0.82)
    else:  # From 3.12 km at Mw 4 to 35 km at the hinge.
        h_km = 35 * (35 / 3.12) ** (min(above, 0) / (_HINGE_MW[kind] - 4))
    r = np.hypot(rrup, h_km)
    path = c.c1 * np.log(r) + 0.1 * mw * np.log(r / math.hypot(1, h_km)) + c.a0 * r
    return c.c0 + size + path + c.d + c.m * (min(max(source.focal_depth_km, 20), 67) - 67)


def _deviations(quantity: Quantity, sites: Sites) -> Deviations:
    c = _GROUND[quantity]
    nearness = np.interp(np.log(np.maximum(sites.distance_km, 1)), np.log([200, 500]), [1, 0])
    softness = 0.0 if sites.vs30 is None else np.interp(np.log(sites.vs30), np.log([200, 500]), [1, 0])
    phi = np.sqrt(c.far + nearness * (c.near - c.far + c.soft * softness))
    return Deviations(np.full(np.shape(phi), c.tau), phi)
