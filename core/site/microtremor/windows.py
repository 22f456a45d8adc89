"""Cutting a recording into windows, and leaving out those with gaps or transients."""

from __future__ import annotations

import numpy as np

from ...arrays import Array


def detrended(series: Array) -> Array:
    """Less the least-squares line along the last axis."""
    ramp = np.arange(series.shape[-1]) - (series.shape[-1] - 1) / 2
    centred = series - series.mean(axis=-1, keepdims=True)
    centred -= (centred @ ramp / (ramp @ ramp))[..., None] * ramp
    return centred


def tukey(length: int, share: float) -> Array:
    """A window of which ``share``, both ends together, is a cosine taper."""
    from_end = 0.5 - np.abs(np.linspace(-0.5, 0.5, length))
    return np.sin(np.pi * np.minimum(from_end / max(share, 1e-12), 0.5)) ** 2 if share else np.ones(length)


def whole_windows(samples: Array, length: int) -> Array:
    """Windows × components × samples, detrended, without those in which a component has a gap or stands still."""
    count = samples.shape[1] // length
    windows = np.swapaxes(samples[:, : count * length].reshape(len(samples), count, length), 0, 1)
    windows = windows[np.isfinite(windows).all(axis=(1, 2))]
    level = np.abs(windows).max(axis=2)
    windows = detrended(windows)
    return windows[(np.abs(windows).max(axis=2) > 1e-10 * level).all(axis=1)]


def loudness(windows: Array, rate_hz: float) -> Array:
    """For each window, its loudest second's RMS over the recording's median second, on the worst component.

    It is a short-term over long-term average whose long term is not itself raised by the transients.
    """
    second = min(max(round(rate_hz), 1), windows.shape[2])
    seconds = windows[..., : windows.shape[2] // second * second].reshape(*windows.shape[:2], -1, second)
    levels = np.sqrt(np.einsum("...i,...i", seconds, seconds))
    return (levels.max(axis=2) / np.maximum(np.median(levels, axis=(0, 2)), 1e-30)).max(axis=1)
