"""Bedrock motions for response analysis, each with a peak of 1 and a quiet end."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import fft

from ..arrays import Array

RATE_HZ = 100.0
MOST_SECONDS = 120.0
_QUIET_S = 6.0
#: Corner frequency (Hz) and length (s) of a moderate, a large and a great earthquake's motion.
_SOURCES = ((0.6, 10.0), (0.3, 16.0), (0.15, 24.0))
_KAPPA_S = 0.04


class Motion(NamedTuple):
    acceleration: Array
    rate_hz: float


def generated_motions(seed: int) -> list[Motion]:
    """Windowed noise with an ω² source spectrum and the high-frequency decay exp(−πκf) of firm ground."""
    generator = np.random.default_rng(seed)
    motions = []
    for corner_hz, seconds in _SOURCES:
        rise = np.arange(round(seconds * RATE_HZ)) / (0.2 * seconds * RATE_HZ)
        noise = _padded(generator.normal(size=len(rise)) * rise**2 * np.exp(-2 * rise), RATE_HZ)
        frequency = fft.rfftfreq(len(noise), 1 / RATE_HZ)
        shape = -(frequency**2) / (corner_hz + 1j * frequency) ** 2 * np.exp(-np.pi * _KAPPA_S * frequency)
        motion = fft.irfft(fft.rfft(noise) * shape, len(noise))
        motions.append(Motion(motion / np.abs(motion).max(), RATE_HZ))
    return motions


def recorded_motion(acceleration: Array, rate_hz: float) -> Motion:
    """A component without its quiet start and end, cut to its strongest ``MOST_SECONDS`` and to ``RATE_HZ``."""
    energy = np.cumsum(acceleration**2)
    start, end = np.searchsorted(energy, energy[-1] * np.array([1e-5, 1 - 1e-4]))
    most = round(MOST_SECONDS * rate_hz)
    if end - start > most:
        start = int(np.argmax(energy[most:] - energy[:-most]))
        end = start + most
    motion = _padded(acceleration[start : end + 1], rate_hz)
    if rate_hz > RATE_HZ:
        count = fft.next_fast_len(round(len(motion) * RATE_HZ / rate_hz), real=True)
        motion, rate_hz = fft.irfft(fft.rfft(motion), count), rate_hz * count / len(motion)
    return Motion(motion / np.abs(motion).max(), rate_hz)


def _padded(motion: Array, rate_hz: float) -> Array:
    return np.pad(motion, (0, fft.next_fast_len(len(motion) + round(_QUIET_S * rate_hz), real=True) - len(motion)))
