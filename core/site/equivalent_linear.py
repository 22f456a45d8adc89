"""Equivalent-linear response: linear analyses repeated until each layer's properties suit its strain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy import fft

from ..arrays import Array
from ..monitor import DEFAULT_MONITOR, Monitor
from ..threads import Item, Result, parallel_map
from .soil_curves import Curves
from .transfer import Delay, Profile, Waves, even_delay

EFFECTIVE_STRAIN = 0.65
_MOST_ITERATIONS = 60
_SINGLE_PRECISION_TOLERANCE = 1e-4
#: On a shorter motion, threads lose more in waiting for the interpreter lock than they gain.
_LEAST_SAMPLES_FOR_THREADS = 6000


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
    omega = 2 * np.pi * fft.rfftfreq(samples, 1 / rate_hz)
    velocity_ms = np.concatenate([[0], spectrum[1:] / (100j * omega[1:])])
    # The strains only choose the properties, so they need no more digits and frequencies than the tolerance does.
    dtype = np.complex64 if tolerance >= _SINGLE_PRECISION_TOLERANCE else np.complex128
    velocity_ms = _without_faint_end(velocity_ms, tolerance).astype(dtype)
    delay = even_delay(rate_hz / samples, len(velocity_ms), dtype=dtype)
    strain = np.zeros(len(profile.thickness_m)) if first_strain is None else first_strain
    current = _softened(profile, curves, strain)
    for _ in range(_MOST_ITERATIONS):
        monitor.check()
        histories = fft.irfft(_strain_spectra(Waves([current]), delay, velocity_ms), samples, overwrite_x=True)
        strain = np.maximum(histories.max(axis=1), -histories.min(axis=1)).astype(float)
        before = current
        current = _softened(profile, curves, strain)
        has_converged = all(
            (np.abs(new - old) <= tolerance * new).all()
            for new, old in ((current.vs**2, before.vs**2), (current.damping, before.damping))
        )
        if has_converged:
            break
    transfer = _surface_transfer(Waves([current]), even_delay(rate_hz / samples, len(spectrum)))
    return Response(fft.irfft(spectrum * transfer, samples), strain, current, has_converged)


def map_analyses(analyse: Callable[[Item], Result], borings: Iterable[Item], samples: int) -> Iterator[Result]:
    """Each boring's result, in order, for motions of about so many ``samples``."""
    if samples < _LEAST_SAMPLES_FOR_THREADS:
        return map(analyse, borings)
    return parallel_map(analyse, borings)


def _softened(profile: Profile, curves: Curves, peak_strain: Array) -> Profile:
    modulus, damping = curves.at(EFFECTIVE_STRAIN * peak_strain)
    vs = profile.vs * np.sqrt(np.append(modulus, 1.0))
    return replace(profile, vs=vs, damping=np.append(damping, profile.damping[-1]))


def _without_faint_end(spectrum: Array, tolerance: float) -> Array:
    """A spectrum up to where all that is left of it is a fifth of the tolerance, in root mean square."""
    left = np.cumsum(np.abs(spectrum[::-1]) ** 2)[::-1]
    return spectrum[: max(np.count_nonzero(left > (tolerance / 5) ** 2 * left[0]), 2)]


def _surface_transfer(waves: Waves, delay: Delay) -> Array:
    return waves.transfer(delay, round_trips=delay(2 * waves.time[0]))[0][0]


def _strain_spectra(waves: Waves, delay: Delay, velocity_ms: Array) -> Array:
    """The spectrum of the strain at the middle of each layer, from that of the outcrop's velocity."""
    time = waves.time[0]
    strain = delay(time)

    def visit(layer: int, rising: Array, falling: Array) -> None:
        strain[layer] *= falling[0]
        np.subtract(rising[0], strain[layer], out=strain[layer])

    _, base = waves.transfer(delay, visit, round_trips=strain * strain)
    # The factors that the recursion leaves out, from the middle of each layer down to the half-space.
    strain *= delay(np.cumsum(time[::-1])[::-1] - time / 2)
    strain *= (np.cumprod(waves.transmission[0, ::-1])[::-1] / (2 * waves.velocity[0])).astype(strain.dtype)[:, None]
    strain *= velocity_ms / base
    return strain
