"""Random fields and accelerograms."""

from __future__ import annotations

import numpy as np
from scipy import fft

from ..arrays import Array
from ..motion.intensity import instrumental_intensity

_WAVES = 400


class RandomField:
    """A function of east and north in km with zero mean, unit variance and correlation exp(−h / range_km)."""

    def __init__(self, range_km: float, generator: np.random.Generator) -> None:
        # The spectrum of the exponential covariance is a Cauchy distribution.
        self._wavenumbers = generator.normal(size=(2, _WAVES)) / np.abs(generator.normal(size=_WAVES)) / range_km
        self._phases = generator.uniform(0, 2 * np.pi, _WAVES)

    def __call__(self, east_north: Array) -> Array:
        return np.sqrt(2 / _WAVES) * np.cos(east_north[:, :2] @ self._wavenumbers + self._phases).sum(axis=1)


def accelerogram(
    intensity: float, site_hz: float, rate_hz: float, seconds: float, generator: np.random.Generator
) -> Array:
    """Three components of noise that resonates at ``site_hz``, scaled to the given JMA intensity."""
    time = np.arange(round(seconds * rate_hz)) / rate_hz
    frequency = fft.rfftfreq(len(time), 1 / rate_hz)
    ratio = frequency / site_hz
    shape = np.abs((1 + 0.8j * ratio) / (1 - ratio**2 + 0.8j * ratio)) * frequency**2 / (frequency**2 + 0.1)
    shape /= np.sqrt(1 + (frequency / 10) ** 4)
    rise = np.maximum(time - 0.15 * seconds, 0) / (0.12 * seconds)
    noise = generator.normal(size=(3, len(time))) * (rise**2 * np.exp(2 - 2 * rise) + 1e-3)
    motion = fft.irfft(fft.rfft(noise) * shape, len(time)) * np.array([[1.0], [1.0], [0.5]])
    return motion * 10 ** ((intensity - instrumental_intensity(motion, rate_hz)) / 2)
