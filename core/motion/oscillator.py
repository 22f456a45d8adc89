"""The damped oscillator, integrated exactly for an acceleration that is linear between samples."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy.linalg import expm

from ..arrays import Array


@lru_cache(maxsize=4096)
def _recursion(period_s: float, damping: float, step_s: float, weights: tuple[float, float]) -> tuple[Array, ...]:
    """Numerator, denominator and start-at-rest state of the filter that gives ``weights`` · (x, v)."""
    omega = 2 * np.pi / period_s
    # The state is displacement, velocity, ground acceleration and its slope.
    system = np.array([[0, 1, 0, 0], [-(omega**2), -2 * damping * omega, -1, 0], [0, 0, 0, 1], [0, 0, 0, 0]])
    step = expm(system * step_s)
    carry = step[:2, :2]
    from_next = step[:2, 3] / step_s
    from_this = step[:2, 2] - from_next
    output = np.array(weights)
    lagged = output @ (carry - np.trace(carry) * np.eye(2))
    numerator = np.array([output @ from_next, output @ from_this + lagged @ from_next, lagged @ from_this])
    denominator = np.array([1.0, -np.trace(carry), np.linalg.det(carry)])
    return numerator, denominator, -np.array([output @ from_next, lagged @ from_next])


def response(
    acceleration: Array, rate_hz: float, period_s: float, damping: float, weights: tuple[float, float]
) -> Array:
    """``weights`` · (relative displacement, relative velocity) along the last axis, starting at rest."""
    from scipy.signal import lfilter  # Half a second to import, which QGIS's start-up is spared.

    numerator, denominator, rest = _recursion(float(period_s), float(damping), 1 / rate_hz, weights)
    return lfilter(numerator, denominator, acceleration, zi=acceleration[..., :1] * rest)[0]


def relative_velocity(acceleration: Array, rate_hz: float, period_s: float, damping: float) -> Array:
    return response(acceleration, rate_hz, period_s, damping, (0.0, 1.0))
