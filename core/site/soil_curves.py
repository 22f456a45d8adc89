"""How stiffness falls and damping grows with shear strain. Strain and damping are fractions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array

#: Curves are tabulated at these strains, and held constant beyond them.
STRAINS = np.logspace(-7, -1, 121)
_LOG_STRAINS = np.log(STRAINS)
_ATMOSPHERE_KPA = 101.325
_CURVATURE = 0.919
_CYCLES = 10
#: The strain up to which the laboratory curves are trusted.
_TESTED_STRAIN = 1e-3


class Curves(NamedTuple):
    """G/G0 and damping at ``STRAINS``, along the last axis."""

    modulus: Array
    damping: Array

    @classmethod
    def from_points(cls, strain: Array, modulus: Array, damping: Array) -> Curves:
        """Linear in the logarithm of strain between the points of a laboratory test."""
        order = np.argsort(strain)
        return cls(*(np.interp(np.log(STRAINS), np.log(strain[order]), values[order]) for values in (modulus, damping)))

    def at(self, strain: Array) -> tuple[Array, Array]:
        """Each row's values at its own strain."""
        place = np.interp(np.log(np.maximum(strain, STRAINS[0])), _LOG_STRAINS, np.arange(len(STRAINS)))
        rows = np.arange(len(strain))
        low = np.minimum(place.astype(int), len(STRAINS) - 2)
        modulus, damping = (
            table[rows, low] + (place - low) * (table[rows, low + 1] - table[rows, low]) for table in self
        )
        return modulus, damping


def darendeli(plasticity: Array | Sequence[float], mean_stress_kpa: Array, ocr: float = 1.0) -> Curves:
    """Darendeli (2001) at 1 Hz and ten cycles: a row for each plasticity index (%) and mean effective stress."""
    index = np.asarray(plasticity, float)[..., None]
    stress = np.asarray(mean_stress_kpa, float)[..., None] / _ATMOSPHERE_KPA
    relative = 100 * STRAINS / ((0.0352 + 0.0010 * index * ocr**0.3246) * stress**0.3483)
    modulus = 1 / (1 + relative**_CURVATURE)
    hyperbolic = 100 / np.pi * (4 * (relative - np.log1p(relative)) * (1 + relative) / relative**2 - 2)
    fits = ((-1.1143, 1.8618, 0.2523), (0.0805, -0.0710, -0.0095), (-0.0005, 0.0002, 0.0003))
    masing = sum(np.polyval(fit, _CURVATURE) * hyperbolic**power for power, fit in enumerate(fits, 1))
    least = (0.8005 + 0.0129 * index * ocr**-0.1069) * stress**-0.2889
    percent = least + (0.6329 - 0.00566 * np.log(_CYCLES)) * modulus**0.1 * masing
    return Curves(modulus, np.maximum.accumulate(percent, axis=-1) / 100)


def with_strength(curves: Curves, strength_over_g0: Array) -> Curves:
    """Continue each row's stress from 0.1 % strain along a hyperbola that tends to the soil's shear strength.

    Extrapolated, small-strain curves make soft soil fail at a fraction of its strength and cut off strong shaking.
    A curve is never lowered.
    """
    at = int(np.abs(STRAINS - _TESTED_STRAIN).argmin())
    stress = curves.modulus * STRAINS
    further = STRAINS[at + 1 :] - STRAINS[at]
    slope = np.gradient(stress, STRAINS, axis=1)[:, at, None]
    reserve = np.maximum(strength_over_g0 - stress[:, at], 0)[:, None]
    continued = stress[:, at, None] + reserve * slope * further / (reserve + slope * further)
    stress[:, at + 1 :] = np.maximum(stress[:, at + 1 :], continued)
    return Curves(stress / STRAINS, curves.damping)
