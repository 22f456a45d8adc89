"""Equivalent-linear response: linear analyses repeated until each layer's properties suit its strain."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import fft

from ..arrays import Array
from ..monitor import DEFAULT_MONITOR, Monitor
from .soil_curves import Curves
from .transfer import Delay, Profile, Waves, even_delay

EFFECTIVE_STRAIN = 0.65
_MOST_ITERATIONS = 60


@dataclass(frozen=True, eq=False)
class Response:
    """``strain`` is the peak at the middle of each layer; ``profile`` has the properties that suit it."""

    surface_gal: Array
    strain: Array
    profile: Profile
    has_converged: bool


def equivalent_linear(
    profile: Profile,
    curves: Curves,
    outcrop_gal: Array,
    rate_hz: float,
    *,
    first_strain: Array | None = None,
    tolerance: float = 0.005,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Response:
    """``curves`` has a row a layer. The motion is periodic, so it must end with enough quiet for the ringing to die."""
    samples = len(outcrop_gal)
    spectrum = fft.rfft(outcrop_gal)
    delay = even_delay(rate_hz / samples, len(spectrum))
    omega = 2 * np.pi * fft.rfftfreq(samples, 1 / rate_hz)
    velocity_ms = np.concatenate([[0], spectrum[1:] / (100j * omega[1:])])
    strain = np.zeros(len(profile.thickness_m)) if first_strain is None else first_strain
    current = _softened(profile, curves, strain)
    for _ in range(_MOST_ITERATIONS):
        monitor.check()
        transfer, strain_per_velocity = _strain_transfer(Waves([current]), delay)
        strain_per_velocity *= velocity_ms
        histories = fft.irfft(strain_per_velocity, samples, overwrite_x=True)
        strain = np.maximum(histories.max(axis=1), -histories.min(axis=1))
        before = current
        current = _softened(profile, curves, strain)
        has_converged = all(
            (np.abs(new - old) <= tolerance * new).all()
            for new, old in ((current.vs**2, before.vs**2), (current.damping, before.damping))
        )
        if has_converged:
            break
    return Response(fft.irfft(spectrum * transfer, samples), strain, current, has_converged)


def _softened(profile: Profile, curves: Curves, peak_strain: Array) -> Profile:
    modulus, damping = curves.at(EFFECTIVE_STRAIN * peak_strain)
    vs = profile.vs * np.sqrt(np.append(modulus, 1.0))
    return replace(profile, vs=vs, damping=np.append(damping, profile.damping[-1]))


def _strain_transfer(waves: Waves, delay: Delay) -> tuple[Array, Array]:
    """The transfer function, and the strain at the middle of each layer for a unit outcrop velocity."""
    time = waves.time[0]
    strain = delay(time)

    def visit(layer: int, rising: Array, falling: Array) -> None:
        strain[layer] *= falling[0]
        np.subtract(rising[0], strain[layer], out=strain[layer])

    transfer, base = waves.transfer(delay, visit)
    # The factors that the recursion leaves out, from the middle of each layer down to the half-space.
    strain *= delay(np.cumsum(time[::-1])[::-1] - time / 2)
    strain *= (np.cumprod(waves.transmission[0, ::-1])[::-1] / (2 * waves.velocity[0]))[:, None]
    strain *= 1 / base
    return transfer[0], strain
