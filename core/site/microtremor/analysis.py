"""From a recording to its horizontal spectrum and its H/V curve."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from ...monitor import DEFAULT_MONITOR, Monitor
from .peak import Peak, find_peak
from .recording import Recording
from .spectrum import USABLE_SHARE_OF_RATE, FrequencyGrid, Spectrum
from .windows import detrended, loudness, tukey, whole_windows

SHORT = "short"
NOISY = "noisy"
GAPS = "gaps"
NO_VERTICAL = "no_vertical"
_SHORTEST_S = 10.0
_LEAST_CYCLES = 2.0
_BATCH_ELEMENTS = 500_000


@dataclass(frozen=True)
class Settings:
    """``rejection`` is the ``loudness`` above which a window is left out, or 0 to keep all.

    In H/V the horizontals are combined by their geometric mean, or else by their quadratic mean.
    """

    grid: FrequencyGrid = FrequencyGrid()  # noqa: RUF009
    window_s: float = 40.0
    taper: float = 0.2
    rejection: float = 4.0
    geometric: bool = True
    peak_band_hz: tuple[float, float] = (0.0, np.inf)


@dataclass(frozen=True, eq=False)
class Analysis:
    """``spread`` is the standard deviation of ln H/V among the windows."""

    spectrum: Spectrum
    spread: Array
    peak: Peak | None
    windows: int
    rejected: int
    flags: tuple[str, ...]


def analyse(recording: Recording, settings: Settings | None = None, monitor: Monitor = DEFAULT_MONITOR) -> Analysis:
    """Curves are geometric means over the windows."""
    settings = settings or Settings()
    rate_hz = recording.rate_hz
    samples = np.asarray(recording.samples, float)
    grid = settings.grid
    wanted = round(settings.window_s * rate_hz)
    length = min(wanted, samples.shape[1])
    if length < max(min(wanted, _SHORTEST_S * rate_hz), 16) or USABLE_SHARE_OF_RATE * rate_hz <= grid.low_hz:
        raise InputError(tr("It is shorter than 10 s, or has too few samples a second. Check the sampling rate."))
    flags = []
    if length < wanted:
        flags.append(SHORT)
    if len(samples) == 3 and len(whole_windows(samples[2:], length)) == 0:
        samples = samples[:2]
    windows = whole_windows(samples, length)
    total = samples.shape[1] // length
    if len(windows) == 0:
        raise InputError(tr("Every window has a gap or a component that stands still. Check the sensor."))
    flags += [NO_VERTICAL] * (len(samples) == 2) + [GAPS] * (len(windows) < total)
    if settings.rejection:
        levels = loudness(windows, rate_hz)
        # Beside a busy road nothing may pass, and the quietest quarter is then the best there is.
        limit = max(settings.rejection, np.sort(levels)[(len(levels) - 1) // 4])
        if limit > settings.rejection:
            flags.append(NOISY)
        windows = windows[levels <= limit]
    amplitudes, ratios = _log_spectra(windows, rate_hz, settings, monitor)
    frequencies = grid.frequencies
    window_s = length / rate_hz
    is_resolved = frequencies * window_s >= _LEAST_CYCLES
    ratios[:, ~is_resolved] = np.nan
    is_usable = is_resolved & (frequencies <= 1.0001 * USABLE_SHARE_OF_RATE * rate_hz)
    amplitude = np.where(is_usable, np.exp(amplitudes.mean(axis=0)), np.nan)
    spread = ratios.std(axis=0, ddof=1) if len(ratios) > 1 else np.full(grid.count, np.nan)
    searched = (frequencies >= settings.peak_band_hz[0]) & (frequencies <= settings.peak_band_hz[1])
    return Analysis(
        Spectrum(grid, amplitude, np.exp(ratios.mean(axis=0)), recording.quantity),
        spread,
        find_peak(frequencies, ratios, spread, window_s, searched),
        len(windows),
        total - len(windows),
        tuple(flags),
    )


def _log_spectra(windows: Array, rate_hz: float, settings: Settings, monitor: Monitor) -> Array:
    """The horizontal amplitude and H/V, with a row a window."""
    grid = settings.grid
    taper = tukey(windows.shape[2], settings.taper)
    length = grid.transform_length(len(taper), rate_hz)
    taper *= np.sqrt(2 / (rate_hz * (taper @ taper)))
    result = np.full((2, len(windows), grid.count), np.nan)
    step = max(1, _BATCH_ELEMENTS // length)
    for start in range(0, len(windows), step):
        monitor.check()
        batch = slice(start, start + step)
        first, second, *vertical = np.swapaxes(np.abs(fft.rfft(windows[batch] * taper, length)), 0, 1)
        result[0, batch] = horizontal = grid.smooth(np.sqrt((first**2 + second**2) / 2), length, rate_hz)
        if vertical:
            horizontal = grid.smooth(np.sqrt(first * second), length, rate_hz) if settings.geometric else horizontal
            result[1, batch] = horizontal / np.maximum(grid.smooth(vertical[0], length, rate_hz), 1e-150)
    return np.log(np.maximum(result, 1e-150))


def earthquake_amplitude(horizontals: Array, rate_hz: float, grid: FrequencyGrid) -> Array:
    """The smoothed Fourier amplitude of a whole record, as the quadratic mean of its two horizontals."""
    count = horizontals.shape[1]
    length = grid.transform_length(count, rate_hz)
    # A second at each end, whatever the length, so that a record that starts late keeps its strong motion.
    lines = np.abs(fft.rfft(detrended(horizontals) * tukey(count, min(2 * rate_hz / count, 0.1)), length)) / rate_hz
    return grid.smooth(np.sqrt((lines**2).mean(axis=0)), length, rate_hz)
