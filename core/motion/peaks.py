"""Peak acceleration, peak velocity and the SI value."""

from __future__ import annotations

from enum import Enum

import numpy as np
from scipy import fft

from ..arrays import Array
from ..i18n import tr
from .oscillator import relative_velocity

_SI_DAMPING = 0.2
# At 20 % damping the spectrum is smooth: these 61 periods integrate it to about 0.1 %.
_SI_PERIODS_S = np.concatenate([np.linspace(0.1, 0.7, 30, endpoint=False), np.linspace(0.7, 2.5, 31)])


class Components(Enum):
    """How the components of a record make one number."""

    LARGER = "larger"
    HORIZONTAL_VECTOR = "horizontal_vector"
    THREE_COMPONENT_VECTOR = "three_component_vector"
    GEOMETRIC_MEAN = "geometric_mean"

    @property
    def label(self) -> str:
        return {
            Components.LARGER: tr("Larger horizontal component"),
            Components.HORIZONTAL_VECTOR: tr("Horizontal vector"),
            Components.THREE_COMPONENT_VECTOR: tr("Three-component vector"),
            Components.GEOMETRIC_MEAN: tr("Geometric mean of the horizontals"),
        }[self]

    @property
    def is_vector(self) -> bool:
        return self in (Components.HORIZONTAL_VECTOR, Components.THREE_COMPONENT_VECTOR)

    def rows(self, series: Array) -> Array:
        return series if self is Components.THREE_COMPONENT_VECTOR else series[:2]


def _peaks(series: Array, components: Components) -> Array:
    """The vector's peak, or each horizontal's."""
    series = components.rows(series)
    if components.is_vector:
        return np.sqrt([np.einsum("ij,ij->j", series, series).max()])
    return np.maximum(series.max(axis=1), -series.min(axis=1))


def _combine(values: Array, components: Components) -> float:
    return float(np.sqrt(values.prod()) if components is Components.GEOMETRIC_MEAN else values.max())


def peak(series: Array, components: Components) -> float:
    return _combine(_peaks(series, components), components)


def ground_velocity(acceleration: Array, rate_hz: float, low_cut_hz: float = 0.1) -> Array:
    """Integrate in the frequency domain, behind a zero-phase fourth-order Butterworth high-pass."""
    length = acceleration.shape[-1]
    # The padding takes the filter's ringing, which would otherwise wrap round.
    padded = fft.next_fast_len(length + int(min(4 / low_cut_hz * rate_hz, 8 * length)), real=True)
    frequency = fft.rfftfreq(padded, 1 / rate_hz)[1:]
    spectrum = fft.rfft(acceleration, padded)
    spectrum[..., 0] = 0
    spectrum[..., 1:] /= 2j * np.pi * frequency * np.sqrt(1 + (low_cut_hz / frequency) ** 8)
    return fft.irfft(spectrum, padded)[..., :length]


def si_value(acceleration: Array, rate_hz: float, components: Components) -> float:
    """SI = (1/2.4) ∫ Sv dT from 0.1 to 2.5 s, Sv being the peak relative velocity at 20 % damping."""
    rows = components.rows(acceleration)
    spectrum = np.array(
        [_peaks(relative_velocity(rows, rate_hz, period, _SI_DAMPING), components) for period in _SI_PERIODS_S]
    )
    return _combine(np.diff(_SI_PERIODS_S) @ (spectrum[1:] + spectrum[:-1]) / 2 / 2.4, components)
