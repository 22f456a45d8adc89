"""Modified Mercalli intensity from the larger horizontal peak, by Worden et al. (2012).

MMI = c1 + c2 log10 Y, on one of three lines. From PGV, ShakeMap adds 0.90 − 0.18 M, and so does this. Its terms for
PGA are left out: at USGS's stations they brought the intensity no nearer to that from PGV.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Array
from .estimate import Estimate
from .measures import Measure
from .source import Source

LOWEST = 1.0
#: A peak tells no more than this. XI and XII describe damage.
HIGHEST = 10.0
_LN10 = math.log(10)
#: Intercept and slope below II, up to about IV½, and above.
_LINES = {
    Measure.PGV: ((4.62, 2.17), (3.78, 1.47), (2.89, 3.16)),
    Measure.PGA: ((1.71, 2.08), (1.78, 1.55), (-1.60, 3.70)),
}
_SCATTER = {Measure.PGV: 0.63, Measure.PGA: 0.66}
#: Those that can be converted, the better one first.
PEAKS = tuple(_LINES)


@dataclass(frozen=True)
class MercalliConversion:
    """Between the natural logarithm of ``peak``, in cm/s or gal, and Mercalli intensity, in an earthquake of ``mw``.

    >>> MercalliConversion(Measure.PGV).intensity(np.log([1, 30])).round(2).tolist()
    [3.78, 7.56]
    """

    peak: Measure
    mw: float | None = None

    @classmethod
    def for_source(cls, peak: Measure, source: Source | None) -> MercalliConversion:
        return cls(peak, source.mw if source and source.magnitude else None)

    @property
    def scatter(self) -> float:
        """The standard deviation of the intensity that people report where the peak is known."""
        return _SCATTER[self.peak]

    def intensity(self, ln_peak: Array) -> Array:
        return np.clip(self._on_lines(ln_peak), LOWEST, HIGHEST)

    def ln_peak(self, intensity: Array) -> Array:
        """The inverse of ``intensity``."""
        weak, middle, strong = ((intensity - self._shift - start) / slope for start, slope in _LINES[self.peak])
        return _LN10 * np.minimum(np.maximum(weak, middle), strong)

    def estimate(self, peak: Estimate, scatter: float) -> Estimate:
        """The median converted, with the peak's uncertainty and a further ``scatter``."""
        mean = self.intensity(peak.mean)
        if peak.variance is None:
            return Estimate(mean)
        return Estimate(mean, (self.slope(peak) * peak.working_stddev) ** 2 + scatter**2)

    def slope(self, peak: Estimate) -> Array:
        """Intensity per ln of the peak, over a standard deviation on either side, since the lines may meet there."""
        step = np.maximum(peak.working_stddev, 1e-3)
        return (self._on_lines(peak.mean + step) - self._on_lines(peak.mean - step)) / (2 * step)

    @property
    def _shift(self) -> float:
        if self.mw is None or self.peak is not Measure.PGV:
            return 0.0
        return 0.90 - 0.18 * min(max(self.mw, 3.0), 7.3)

    def _on_lines(self, ln_peak: Array) -> Array:
        weak, middle, strong = (start + slope * ln_peak / _LN10 for start, slope in _LINES[self.peak])
        return np.maximum(np.minimum(weak, middle), strong) + self._shift
