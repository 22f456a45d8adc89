"""Vertically travelling SH waves in flat layers on a half-space, for many profiles at once.

The complex modulus is G (1 + 2ih) and the time factor exp(+iωt). With U and W the rising and falling waves at the
top of a layer, τ its complex travel time and α its impedance over the next layer's,

    U' = g (U + r W d),  W' = g (r U + W d),  d = exp(−2iωτ),  r = (1 − α) / (1 + α),  g = exp(iωτ) (1 + α) / 2.

The growing factors g are left out of the recursion and applied at the end, so deep, damped ground cannot overflow.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array
from ..monitor import DEFAULT_MONITOR, Monitor
from ..threads import parallel_map

LOWEST_HZ = 0.05
HIGHEST_HZ = 50.0
#: A local maximum lower than this is a ripple, not a resonance.
_LEAST_PEAK = 1.05
_BATCH = 64
_STEPS_TO_QUARTER_WAVE = 12
_MOST_STEPS = 16384
_RIVALS = 3
_ZOOMS = 3

#: Takes complex times and gives exp(−iω time), with the frequencies along a new last axis.
Delay = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Profile:
    """Layers from the top. ``vs`` (m/s), ``density`` and ``damping`` (a fraction) end with the half-space's."""

    thickness_m: Array
    vs: Array
    density: Array
    damping: Array


class Waves:
    """The constants of the recursion, a row for each profile. Shorter profiles are padded with layers of nothing."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        sizes = np.array([len(profile.vs) for profile in profiles])
        layer = np.arange(sizes.max())
        index = (np.cumsum(sizes) - sizes)[:, None] + np.minimum(layer, sizes[:, None] - 1)
        vs, density, damping = (
            np.concatenate([getattr(profile, name) for profile in profiles])[index]
            for name in ("vs", "density", "damping")
        )
        thickness = np.zeros((len(profiles), len(layer) - 1))
        thickness[layer[1:] < sizes[:, None]] = np.concatenate([profile.thickness_m for profile in profiles])
        velocity = vs * np.sqrt(1 + 2j * damping)
        impedance = density * velocity
        ratio = impedance[:, :-1] / impedance[:, 1:]
        self.velocity = velocity[:, :-1]
        self.time = thickness / velocity[:, :-1]
        self.reflection = (1 - ratio) / (1 + ratio)
        self.transmission = 2 / (1 + ratio)

    def transfer(
        self, delay: Delay, visit: Callable[[int, Array, Array], None] | None = None, round_trips: Array | None = None
    ) -> tuple[Array, Array]:
        """Surface over outcrop motion, and the half-space's scaled U, in the precision of ``delay``.

        ``visit`` sees each layer's scaled U and W. ``round_trips`` is each layer's d, if the caller has it already.
        """
        direct = delay(self.time.sum(axis=1))
        reflections = self.reflection.astype(direct.dtype, copy=False)
        rising = np.ones_like(direct)
        falling = np.ones_like(direct)
        spare = np.empty_like(direct)
        for layer in range(self.time.shape[1]):
            if visit:
                visit(layer, rising, falling)
            reflection = reflections[:, layer, None]
            falling *= delay(2 * self.time[:, layer]) if round_trips is None else round_trips[layer]
            np.multiply(falling, reflection, out=spare)
            falling += rising * reflection
            rising += spare
        return direct * self.transmission.prod(axis=1)[:, None] / rising, rising


def delay_at(frequency_hz: Array) -> Delay:
    return lambda time: np.exp(-2j * np.pi * time[..., None] * frequency_hz)


def even_delay(step_hz: Array | float, count: int, start_hz: Array | float = 0.0, dtype: type = complex) -> Delay:
    """For evenly spaced frequencies the exponentials are products from two short tables, and far cheaper."""
    width = int(np.ceil(np.sqrt(count)))

    def powers(base: Array, length: int) -> Array:
        table = np.repeat(base[..., None], length, axis=-1)
        table[..., 0] = 1
        return table.cumprod(axis=-1)

    def delay(time: Array) -> Array:
        step = np.exp(-2j * np.pi * time * step_hz)
        fine = powers(step, width)
        coarse = powers(fine[..., -1] * step, -(-count // width)) * np.exp(-2j * np.pi * time * start_hz)[..., None]
        coarse = coarse.astype(dtype, copy=False)
        fine = fine.astype(dtype, copy=False)
        return (coarse[..., None] * fine[..., None, :]).reshape(*time.shape, -1)[..., :count]

    return delay


def transfer_functions(profiles: Sequence[Profile], frequency_hz: Array, monitor: Monitor = DEFAULT_MONITOR) -> Array:
    """Complex surface motion over the half-space's outcrop motion: a row a profile, a column a frequency.

    >>> layer = Profile(np.array([25.0]), np.array([100.0, 400.0]), np.array([1.6, 2.0]), np.zeros(2))
    >>> np.abs(transfer_functions([layer], [1.0, 2.0])).round(6).tolist()
    [[5.0, 1.0]]
    """
    frequency_hz = np.asarray(frequency_hz, float)
    count = len(frequency_hz)
    is_even = count > 1 and np.allclose(frequency_hz, np.linspace(frequency_hz[0], frequency_hz[-1], count), 1e-14, 0)
    step_hz = (frequency_hz[-1] - frequency_hz[0]) / max(count - 1, 1)
    delay = even_delay(step_hz, count, frequency_hz[0]) if is_even else delay_at(frequency_hz)
    result = np.empty((len(profiles), count), complex)
    return _in_batches(lambda waves: waves.transfer(delay)[0], profiles, result, monitor)


def resonances(profiles: Sequence[Profile], monitor: Monitor = DEFAULT_MONITOR) -> Array:
    """A row a profile: frequency and height of the first peak, then of the highest. NaN where there is none."""
    return _in_batches(_resonances, profiles, np.empty((len(profiles), 4)), monitor)


def _in_batches(work: Callable[[Waves], Array], profiles: Sequence[Profile], result: Array, monitor: Monitor) -> Array:
    order = np.argsort([len(profile.vs) for profile in profiles], kind="stable")
    batches = [order[start : start + _BATCH] for start in range(0, len(order), _BATCH)]
    for done, values in enumerate(parallel_map(lambda rows: work(Waves([profiles[row] for row in rows])), batches)):
        result[batches[done]] = values
        monitor.progress((done + 1) / len(batches))
    return result


def _resonances(waves: Waves) -> Array:
    # Modes are about half the reciprocal of the travel time apart, so that sets the step of the search.
    steps = 4 * waves.time.real.sum(axis=1).max() * _STEPS_TO_QUARTER_WAVE * HIGHEST_HZ
    count = int(np.clip(steps, 128, _MOST_STEPS))
    step_hz = HIGHEST_HZ / count
    height = np.abs(waves.transfer(even_delay(step_hz, count + 2))[0])
    middle = height[:, 1:-1]
    is_peak = (middle > height[:, :-2]) & (middle >= height[:, 2:]) & (middle >= _LEAST_PEAK)
    is_peak &= step_hz * np.arange(1, count + 1) >= LOWEST_HZ
    rivals = np.argpartition(np.where(is_peak, -middle, 0), _RIVALS, axis=1)[:, :_RIVALS]
    chosen = np.column_stack([is_peak.argmax(axis=1), np.sort(rivals, axis=1)])
    is_real = np.take_along_axis(is_peak, chosen, axis=1)
    # What is no peak is looked at low down, since a deep hole lets nothing through at the top of the range.
    frequency, peak = _refined(waves, step_hz * (np.where(is_real, chosen, 0) + 1.0), step_hz)
    peak = np.where(is_real, peak, 0)
    # Of peaks that tie, as without damping, the lowest in frequency is the highest.
    rows = np.arange(len(peak))
    highest = (peak >= peak.max(axis=1, keepdims=True) * (1 - 1e-6)).argmax(axis=1)
    found = np.column_stack([frequency[:, 0], peak[:, 0], frequency[rows, highest], peak[rows, highest]])
    return np.where(is_peak.any(axis=1, keepdims=True), found, np.nan)


def _refined(waves: Waves, frequency: Array, reach_hz: float) -> tuple[Array, Array]:
    """Close in on the maxima within ``reach_hz`` of each frequency, by parabolas through 1 / height²."""

    def depth(at: Array) -> Array:
        return np.abs(waves.transfer(delay_at(at.reshape(len(at), -1)))[0]).reshape(at.shape) ** -2

    for _ in range(_ZOOMS):
        left, centre, right = np.moveaxis(depth(frequency[..., None] + reach_hz * np.array([-1, 0, 1])), -1, 0)
        bend = left - 2 * centre + right
        frequency = frequency + reach_hz * np.clip((left - right) / (2 * np.where(bend > 0, bend, np.inf)), -1, 1)
        reach_hz /= 6
    return frequency, depth(frequency) ** -0.5
