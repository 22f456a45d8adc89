"""Amplification of peak ground velocity from the average S-wave velocity of the top 30 m."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..measures import INTENSITY_PER_LN, Measure

#: The Vs, in m/s, of the ground over which amplifications are given here, and that of J-SHIS's ARV.
REFERENCE_VS = 600.0
JSHIS_REFERENCE_VS = 400.0
#: In m/s: the ground that is assumed where none is known. It is about that of the places where people live.
AVERAGE_VS30 = 350.0
#: No ground has an AVS30, in m/s, or an amplification outside these limits.
VS30_LIMITS = (40.0, 4000.0)
FACTOR_LIMITS = (0.05, 30.0)
_EXPONENT = 0.852


def pgv_amplification(avs30: Array) -> Array:
    """PGV over that on ground of Vs 600 m/s (Fujimoto & Midorikawa 2006): log ARV = 2.367 − 0.852 log AVS30.

    NaN where ``avs30`` (m/s) is not positive.

    >>> pgv_amplification([600.0, 400.0]).round(2).tolist()
    [1.0, 1.41]
    """
    avs30 = np.asarray(avs30, float)
    return 10**2.367 * np.power(avs30, -_EXPONENT, out=np.full(avs30.shape, np.nan), where=avs30 > 0)


def plausible_vs30(vs30: Array) -> Array:
    """NaN for the zeros that stand for the sea, and for other codes."""
    return np.where((vs30 >= VS30_LIMITS[0]) & (vs30 <= VS30_LIMITS[1]), vs30, np.nan)


def plausible_factors(factors: Array) -> Array:
    return np.where((factors >= FACTOR_LIMITS[0]) & (factors <= FACTOR_LIMITS[1]), factors, np.nan)


def rebased(factors: Array, given_vs: float, wanted_vs: float = REFERENCE_VS) -> Array:
    """Amplifications over ground of one Vs, as amplifications over ground of another.

    >>> round(float(rebased(1.0, 400.0)), 2)
    1.41
    """
    return factors * (wanted_vs / given_vs) ** _EXPONENT


def constant_ratio(first: Array, second: Array) -> float | None:
    """The factor by which two sets of amplifications of the same places differ, if that is clear of their scatter."""
    gaps = np.log(first / second)
    gaps = gaps[np.isfinite(gaps)]
    is_clear = len(gaps) >= 3 and abs(np.median(gaps)) > max(np.log(1.15), 3 * np.std(gaps) / np.sqrt(len(gaps)))
    return float(np.exp(np.median(gaps))) if is_clear else None


@dataclass(frozen=True)
class Reduction:
    """Takes values to bedrock by each site's amplification factor, and estimates back to the surface.

    ``per_ln`` is what a factor of e adds to the values: 1 for logarithms. It is None for plain amplitudes.
    """

    per_ln: float | None

    @classmethod
    def of(cls, measure: Measure, logarithmic: bool) -> Reduction:
        return cls(1.0 if logarithmic else INTENSITY_PER_LN if measure is Measure.INTENSITY else None)

    def to_bedrock(self, values: Array, factors: Array) -> Array:
        return values / factors if self.per_ln is None else values - self.per_ln * np.log(factors)

    def bedrock_variance(self, variance: Array, factors: Array) -> Array:
        return variance / factors**2 if self.per_ln is None else variance

    def to_surface(self, estimate: Estimate, factors: Array) -> Estimate:
        if self.per_ln is not None:
            return Estimate(estimate.mean + self.per_ln * np.log(factors), estimate.variance)
        return Estimate(estimate.mean * factors, None if estimate.variance is None else estimate.variance * factors**2)
