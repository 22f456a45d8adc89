"""Boulanger & Idriss (2014), CPT and SPT based liquefaction triggering procedures, UCD/CGM-14/01: the SPT's.

FL = CRR MSF K_σ / CSR, with CSR = 0.65 r_d (a / g) σ / σ′. CRR is the deterministic curve.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .method import Safety, Soils

#: Japan's hammers deliver about 72 % of their energy, where the method's N-values are for 60 %.
HAMMER_FACTOR = 1.2
_ATMOSPHERE_KPA = 101.325
#: The length of rod above the ground, in m.
_STICK_UP_M = 1.5
#: The curve ends here, at a resistance of 2.
_DENSEST = 37.5
_ITERATIONS = 30


def rod_factor(depth_m: Array) -> Array:
    """C_R: short rods pass on less of the blow."""
    return np.array([0.75, 0.8, 0.85, 0.95, 1.0])[np.digitize(depth_m + _STICK_UP_M, [3, 4, 6, 10])]


@dataclass(frozen=True)
class BoulangerIdriss2014:
    """``magnitude`` is the moment magnitude."""

    magnitude: float

    def safety(self, soils: Soils, pga_g: Array) -> Safety:
        depth_m = soils.depth_m
        stress = soils.effective_kpa / _ATMOSPHERE_KPA
        n_60 = HAMMER_FACTOR * rod_factor(depth_m) * soils.n_value
        fines = soils.fines_pct + 0.01
        delta_n = np.exp(1.63 + 9.7 / fines - (15.7 / fines) ** 2)
        # The correction for stress depends on its own result.
        n_1_60cs = n_60 + delta_n
        for _ in range(_ITERATIONS):
            c_n = np.minimum(stress ** -(0.784 - 0.0768 * np.sqrt(np.minimum(n_1_60cs, 46))), 1.7)
            n_1_60cs = c_n * n_60 + delta_n

        n = np.minimum(n_1_60cs, _DENSEST)
        crr = np.exp(n / 14.1 + (n / 126) ** 2 - (n / 23.6) ** 3 + (n / 25.4) ** 4 - 2.8)
        most_msf = np.minimum(1.09 + (n / 31.5) ** 2, 2.2)
        msf = 1 + (most_msf - 1) * (8.64 * np.exp(-self.magnitude / 4) - 1.325)
        c_sigma = np.minimum(1 / (18.9 - 2.55 * np.sqrt(n)), 0.3)
        k_sigma = np.minimum(1 - c_sigma * np.log(stress), 1.1)

        alpha = -1.012 - 1.126 * np.sin(depth_m / 11.73 + 5.133)
        beta = 0.106 + 0.118 * np.sin(depth_m / 11.28 + 5.142)
        r_d = np.exp(alpha + beta * self.magnitude)
        steps = {
            "n_60": n_60,
            "c_n": c_n,
            "delta_n": delta_n,
            "n_1_60cs": n_1_60cs,
            "crr": crr,
            "msf": msf,
            "k_sigma": k_sigma,
            "r_d": r_d,
        }
        return Safety(crr * msf * k_sigma, 0.65 * r_d * pga_g * soils.total_kpa / soils.effective_kpa, steps)
