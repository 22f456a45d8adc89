"""Response spectra, and JMA's class of long-period ground motion."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr
from ..monitor import DEFAULT_MONITOR, Monitor
from .oscillator import relative_velocity, response

#: 81 periods in s, evenly spaced in their logarithm.
PERIODS_S = np.geomspace(0.04, 10, 81).round(5)
USUAL_DAMPING = 0.05
ABSOLUTE, PSEUDO, VELOCITY = KINDS = ("absolute", "pseudo", "velocity")

LONG_PERIODS_S = np.arange(16, 79, 2) / 10
#: The absolute velocity response in cm/s at which classes 1 to 4 start.
LONG_PERIOD_EDGES = (5.0, 15.0, 50.0, 100.0)
# The second-order Butterworth filter that has JMA's published coefficients at 100 Hz.
_HIGH_PASS_HZ = 0.0513344838
_BASELINE_S = 4.0


def jma_high_pass(acceleration: Array, rate_hz: float) -> Array:
    """The causal filter of about 20 s that JMA applies before its own spectra."""
    from scipy.signal import butter, lfilter

    if not rate_hz > 4 * _HIGH_PASS_HZ:
        raise InputError(tr("The sampling rate is too low for a response spectrum."))
    # An offset at the start would ring through the filter, so a quiet start sets the baseline.
    start = acceleration[..., : math.ceil(_BASELINE_S * rate_hz)]
    is_quiet = start.std(axis=-1).max() < 0.01 * np.abs(acceleration).max()
    baseline = start.mean(axis=-1, keepdims=True) if is_quiet else 0.0
    return lfilter(*butter(2, 2 * _HIGH_PASS_HZ / rate_hz, "high"), acceleration - baseline)


def response_spectra(
    acceleration: Array,
    rate_hz: float,
    periods_s: Array = PERIODS_S,
    damping: float = USUAL_DAMPING,
    kind: str = ABSOLUTE,
    monitor: Monitor = DEFAULT_MONITOR,
) -> tuple[Array, Array]:
    """The peak response of each row (rows × periods), and of the vector of the first two.

    ``kind`` is absolute acceleration, pseudo acceleration or absolute velocity. At resonance, a long sine wave is
    amplified by 1 / (2 × damping):

    >>> wave = np.sin(2 * np.pi * np.arange(6000) / 100)
    >>> response_spectra([wave], 100, [1.0], 0.05, "pseudo")[0].round(1).tolist()
    [[10.0]]
    """
    acceleration = np.atleast_2d(np.asarray(acceleration, float))
    if kind not in KINDS or not (0 <= damping < 1 and (np.asarray(periods_s) > 0).all()):
        raise InputError(tr("A spectrum needs periods above zero, and a damping from 0 up to 100 %."))
    if kind == VELOCITY:
        ground = (np.cumsum(acceleration, axis=1) - (acceleration + acceleration[:, :1]) / 2) / rate_hz
    peaks = np.empty((len(acceleration) + 1, len(periods_s)))
    for column, period in enumerate(periods_s):
        monitor.check()
        if kind == VELOCITY:
            series = relative_velocity(acceleration, rate_hz, period, damping) + ground
        else:
            omega = 2 * np.pi / float(period)
            weights = (omega**2, 2 * damping * omega if kind == ABSOLUTE else 0.0)
            series = response(acceleration, rate_hz, period, damping, weights)
        np.square(series, out=series)
        peaks[:, column] = *series.max(axis=1), series[:2].sum(axis=0).max()
    return np.sqrt(peaks[:-1]), np.sqrt(peaks[-1])


def long_period_response(acceleration: Array, rate_hz: float, monitor: Monitor = DEFAULT_MONITOR) -> Array:
    """The horizontal vector's absolute velocity response in cm/s at ``LONG_PERIODS_S``, as JMA takes it."""
    filtered = jma_high_pass(acceleration[:2], rate_hz)
    return response_spectra(filtered, rate_hz, LONG_PERIODS_S, USUAL_DAMPING, VELOCITY, monitor)[1]


def long_period_class(response_cms: Array) -> Array:
    """From 0 to 4, for the largest of ``long_period_response``."""
    return np.searchsorted(LONG_PERIOD_EDGES, response_cms, side="right")
