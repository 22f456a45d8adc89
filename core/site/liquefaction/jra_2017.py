"""Japan Road Association (2017), Specifications for Highway Bridges V, chapter 7.

FL = c_w R_L / L, with L = r_d k_h σ / σ′. R_L rises with the N-value, corrected for stress and grain size.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .method import Safety, Soils

_GRAVEL_MM = 2.0


@dataclass(frozen=True)
class Jra2017:
    """Type I motion is long, as from a trench. Type II is the short pulse of an inland earthquake."""

    is_type_ii: bool

    def safety(self, soils: Soils, pga_g: Array) -> Safety:
        n_1 = 170 * soils.n_value / (soils.effective_kpa + 70)
        fines = soils.fines_pct
        is_gravel = soils.d50_mm >= _GRAVEL_MM
        c_fc = np.select([fines < 10, fines < 40], [1.0, (fines + 20) / 30], (fines - 16) / 12)
        n_a = np.where(is_gravel, (1 - 0.36 * np.log10(soils.d50_mm / 2)) * n_1, c_fc * (n_1 + 2.47) - 2.47)
        r_l = np.where(
            n_a < 14,
            0.0882 * np.sqrt((0.85 * n_a + 2.1) / 1.7),
            0.0882 * np.sqrt(n_a / 1.7) + 1.6e-6 * np.maximum(n_a - 14, 0) ** 4.5,
        )
        c_w = np.clip(3.3 * r_l + 0.67, 1, 2) if self.is_type_ii else np.ones_like(r_l)
        r_d = 1 - 0.015 * soils.depth_m
        steps = {"n_1": n_1, "c_fc": np.where(is_gravel, np.nan, c_fc), "n_a": n_a, "r_l": r_l, "c_w": c_w, "r_d": r_d}
        return Safety(c_w * r_l, r_d * pga_g * soils.total_kpa / soils.effective_kpa, steps)
