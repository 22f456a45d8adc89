"""JMA instrumental intensity (JMA Notice No. 4 of 1996)."""

from __future__ import annotations

import math

import numpy as np
from scipy import fft

from ..arrays import Array
from ..errors import InputError
from ..i18n import tr

_DURATION_S = 0.3
_HIGH_CUT = (0.000155, 0.00134, 0.009664, 0.0557, 0.241, 0.694, 1.0)


def intensity_filter(frequency_hz: Array) -> Array:
    """The product of the period-effect, high-cut and low-cut filters."""
    f = np.maximum(frequency_hz, 1e-12)
    return np.sqrt(-np.expm1(-8 * f * f * f) / (f * np.polyval(_HIGH_CUT, f * f / 100))) * (frequency_hz > 0)


def instrumental_intensity(acceleration: Array, rate_hz: float) -> float:
    """I = 2 log10 a0 + 0.94, unrounded; the filtered vector reaches a0 for 0.3 s in all.

    ``acceleration`` has one row a component, in gal. Circular motion of 100 gal at 1 Hz:

    >>> phase = 2 * np.pi * np.arange(6000) / 100
    >>> round(instrumental_intensity(100 * np.array([np.sin(phase), np.cos(phase)]), 100), 3)
    4.937
    """
    acceleration = np.atleast_2d(np.asarray(acceleration, float))
    length = acceleration.shape[1]
    rank = math.ceil(_DURATION_S * rate_hz - 1e-3)
    if not 0 < rank < length or not np.isfinite(acceleration).all():
        raise InputError(tr("The record is shorter than 0.3 s or has gaps, so it has no intensity."))
    spectrum = fft.rfft(acceleration)
    spectrum *= intensity_filter(fft.rfftfreq(length, 1 / rate_hz))
    filtered = fft.irfft(spectrum, length)
    level_squared = np.partition(np.einsum("ij,ij->j", filtered, filtered), -rank)[-rank]
    if level_squared < 1e-20:
        raise InputError(tr("The record shows no motion; the sensor may have been off."))
    return math.log10(level_squared) + 0.94
