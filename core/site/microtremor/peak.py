"""The peak of an H/V curve, and the checks of the SESAME guidelines (2004)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array

#: Up to each peak frequency in Hz: the limits on its relative scatter, and on the factor of scatter in amplitude.
_STABILITY = ((0.2, 0.25, 3.0), (0.5, 0.2, 2.5), (1.0, 0.15, 2.0), (2.0, 0.1, 1.78), (np.inf, 0.05, 1.58))


@dataclass(frozen=True)
class Peak:
    """``scatter_hz`` is the standard deviation of the windows' own peaks."""

    frequency_hz: float
    amplitude: float
    scatter_hz: float
    reliability: tuple[bool, ...]
    clarity: tuple[bool, ...]

    @property
    def is_reliable(self) -> bool:
        return all(self.reliability)

    @property
    def is_clear(self) -> bool:
        return sum(self.clarity) >= 5


def _highest(frequencies: Array, curve: Array, searched: Array) -> tuple[float, int]:
    """The highest local maximum: a curve that only climbs to the end of the band has no peak, and gives NaN."""
    inner = 1 + np.flatnonzero((curve[1:-1] > curve[:-2]) & (curve[1:-1] >= curve[2:]) & searched[1:-1])
    index = int(inner[curve[inner].argmax()]) if len(inner) else -1
    return (float(frequencies[index]) if len(inner) else np.nan), index


def find_peak(frequencies: Array, logs: Array, spread: Array, window_s: float, searched: Array) -> Peak | None:
    """``logs`` has each window's ln H/V as a row, and ``spread`` their standard deviation."""
    mean = logs.mean(axis=0)
    f0, index = _highest(frequencies, mean, searched)
    if index < 0:
        return None
    curve = np.exp(mean)
    factor = np.exp(spread)
    own = np.array([_highest(frequencies, row, searched)[0] for row in logs])
    own = own[np.isfinite(own)]
    scatter = float(own.std(ddof=1)) if len(own) > 1 else np.nan

    def between(low: float, high: float) -> Array:
        return (frequencies > low * f0) & (frequencies < high * f0) & np.isfinite(mean)

    reliability = (
        f0 > 10 / window_s,
        window_s * len(logs) * f0 > 200,
        (factor[between(0.5, 2)] < (2 if f0 > 0.5 else 3)).all(),
    )
    most_scatter, most_factor = next(limits for below, *limits in _STABILITY if f0 < below)
    clarity = (
        (curve[between(0.25, 1)] < curve[index] / 2).any(),
        (curve[between(1, 4)] < curve[index] / 2).any(),
        curve[index] > 2,
        all(abs(_highest(frequencies, mean + sign * spread, searched)[0] / f0 - 1) < 0.05 for sign in (-1, 1)),
        scatter < most_scatter * f0,
        factor[index] < most_factor,
    )
    return Peak(f0, float(curve[index]), scatter, tuple(map(bool, reliability)), tuple(map(bool, clarity)))
