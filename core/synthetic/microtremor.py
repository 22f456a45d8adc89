"""Synthetic ambient vibration."""

from __future__ import annotations

import numpy as np
from scipy import fft

from ..arrays import Array


def microtremor(site_hz: float, rate_hz: float, seconds: float, generator: np.random.Generator) -> Array:
    """North, east and up velocity, in arbitrary units, whose horizontals resonate at ``site_hz``."""
    count = round(seconds * rate_hz)
    frequency = fft.rfftfreq(count, 1 / rate_hz)
    ratio = frequency / site_hz
    resonance = 1 + 4 / np.sqrt(1 + 100 * (ratio - 1 / np.maximum(ratio, 1e-6)) ** 2)
    background = np.sqrt(rate_hz / (1 + (frequency / 0.5) ** 2))
    shapes = background * np.array([resonance, resonance, np.ones(len(frequency))])
    return fft.irfft(fft.rfft(generator.normal(size=(3, count))) * shapes, count)
