"""Smoothed spectra on a logarithmic frequency grid."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft, sparse

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from .recording import QUANTITIES, UNKNOWN

#: Above this share of the sampling rate, a recorder's anti-alias filter lowers the amplitude.
USABLE_SHARE_OF_RATE = 0.4
MOST_FREQUENCIES = 2048
#: The window is cut just short of its first zero, at π.
_REACH = 3.0


@dataclass(frozen=True)
class FrequencyGrid:
    """``count`` frequencies evenly spaced in their logarithm, and the Konno-Ohmachi ``bandwidth`` b used on them."""

    low_hz: float = 0.2
    high_hz: float = 20.0
    count: int = 200
    bandwidth: float = 40.0

    def __post_init__(self) -> None:
        is_possible = 0.01 <= self.low_hz < self.high_hz <= 1000 and 5 <= self.bandwidth <= 200
        if not (is_possible and 16 <= self.count <= MOST_FREQUENCIES):
            raise InputError(tr("The lowest frequency must be below the highest, and the grid within its limits."))

    @property
    def frequencies(self) -> Array:
        return np.geomspace(self.low_hz, self.high_hz, self.count)

    def transform_length(self, samples: int, rate_hz: float) -> int:
        """Padded with zeros until several lines fall in the narrowest smoothing window."""
        least = max(samples, min(1.5 * self.bandwidth * rate_hz / self.low_hz, 16 * samples))
        return 2 ** int(np.ceil(np.log2(least)))

    def smooth(self, amplitudes: Array, length: int, rate_hz: float) -> Array:
        """Konno and Ohmachi's mean, with weights (sin x / x)⁴ and x = b log₁₀(f / f_c), of each row of a transform.

        NaN above the Nyquist frequency.
        """
        weights, totals = _smoother(self, length, rate_hz)
        return (weights @ amplitudes[..., : weights.shape[1]].T).T / totals


@lru_cache(maxsize=2)
def _smoother(grid: FrequencyGrid, length: int, rate_hz: float) -> tuple[sparse.csr_matrix, Array]:
    lines = fft.rfftfreq(length, 1 / rate_hz)
    centres = grid.frequencies
    ratio = 10 ** (_REACH / grid.bandwidth)
    starts = np.searchsorted(lines, centres / ratio)
    stops = np.searchsorted(lines, centres * ratio)
    columns = np.concatenate([np.arange(start, stop) for start, stop in zip(starts, stops)])
    values = np.sinc(grid.bandwidth / np.pi * np.log10(lines[columns] / np.repeat(centres, stops - starts))) ** 4
    weights = sparse.csr_matrix((values, columns, np.append(0, np.cumsum(stops - starts))), (grid.count, stops[-1]))
    totals = weights @ np.ones(stops[-1])
    return weights, np.where((totals > 0) & (centres <= 0.5001 * rate_hz), totals, np.nan)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """What is stored of a site. ``amplitude`` is horizontal, per root hertz; NaN is beyond what was recorded."""

    grid: FrequencyGrid
    amplitude: Array
    ratio: Array
    quantity: str = UNKNOWN

    def __post_init__(self) -> None:
        if self.quantity not in (*QUANTITIES, UNKNOWN) or {len(self.amplitude), len(self.ratio)} != {self.grid.count}:
            raise InputError(tr("A spectrum needs a known quantity, and a value for each frequency."))
