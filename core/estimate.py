"""A prediction with its uncertainty."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from .arrays import Array

#: Half the width of a normal distribution's central 90 %, in standard deviations.
Z90 = 1.6448536269514722


@dataclass(frozen=True)
class Estimate:
    """A normal distribution at each place, of the value or, if ``logarithmic``, of its natural logarithm.

    ``variance`` is that of a new observation there, and None where it was not asked for.
    """

    mean: Array
    variance: Array | None = None
    logarithmic: bool = False

    @property
    def value(self) -> Array:
        """The estimate in the data's unit: the median, if made in logs."""
        return np.exp(self.mean) if self.logarithmic else self.mean

    @property
    def stddev(self) -> Array:
        """The standard deviation in the data's unit."""
        if not self.logarithmic:
            return self.working_stddev
        variance = self.working_stddev**2
        with np.errstate(over="ignore"):
            return np.exp(self.mean + variance / 2) * np.sqrt(np.expm1(variance))

    @property
    def working_stddev(self) -> Array:
        """The standard deviation of ``mean``'s own quantity, so of the logarithm if made in logs."""
        if self.variance is None:
            raise ValueError("the variance was not computed")
        return np.sqrt(np.maximum(self.variance, 0.0))

    def interval90(self) -> tuple[Array, Array]:
        low, high = (self.mean + sign * Z90 * self.working_stddev for sign in (-1, 1))
        return (np.exp(low), np.exp(high)) if self.logarithmic else (low, high)

    def exceedance(self, threshold: float) -> Array:
        """The probability that a new observation reaches ``threshold``, given in the data's unit."""
        level = threshold if not self.logarithmic else np.log(max(threshold, 1e-300))
        return ndtr((self.mean - level + 1e-9) / np.maximum(self.working_stddev, 1e-12))


@dataclass(frozen=True)
class GroundEstimate(Estimate):
    """An estimate that says how many of its locations had no site value, and were given average ground."""

    on_average_ground: int = 0
