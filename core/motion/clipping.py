"""Signs that an instrument could not follow the motion."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array

_WEAK_GAL = 20.0
_FEWEST_LEVELS = 50

#: Shares of the peak: where a crest begins, where its top begins, and what it must reach to count.
_FOOT = 0.5
_SHOULDER = 0.85
_SUMMIT = 0.9
_FEWEST_CRESTS = 4
_FEWEST_SAMPLES_A_CREST = 4
#: The share of a crest's time that is spent in its top. A sine wave's is 0.53, and an earthquake's is less.
_FLAT_SHARE = 0.62

_FULL_SCALE_COUNTS = 2**23


def is_clipped(samples: Array) -> bool:
    """Whether one component, whose rest is at zero, is cut off above or below."""
    return _is_cut_above(samples) or _is_cut_above(-samples)


def fills_digitiser(components: Sequence[Array]) -> bool:
    """Whether counts come to the end of a 24-bit digitiser's range three times or more, and never pass it."""
    sizes = np.abs(np.concatenate(components))
    if sizes.max() > _FULL_SCALE_COUNTS:
        return False
    return len(_run_starts(np.flatnonzero(sizes > 0.92 * _FULL_SCALE_COUNTS))) >= 3


def _is_cut_above(samples: Array) -> bool:
    peak = samples.max()
    near_peak = (samples > _SUMMIT * peak).nonzero()[0]
    # Most records end here, or at the count of crests: they come near their peak once or twice.
    if len(near_peak) < 3:
        return False
    has_crests = len(near_peak) >= _FEWEST_CRESTS and len(_run_starts(near_peak)) >= _FEWEST_CRESTS
    if not (_rests_on_peak(samples, peak) or (has_crests and _has_flat_crests(samples, peak))):
        return False
    # A few coarse steps look flat whatever the motion.
    return len(np.unique(samples)) > _FEWEST_LEVELS


def _rests_on_peak(samples: Array, peak: float) -> bool:
    """Whether the highest value comes more often than it would in a signal of this resolution."""
    hits = np.count_nonzero(samples == peak)
    # Three equal peaks are chance in a record of a few hundred counts.
    if hits < (3 if peak > _WEAK_GAL else 10):
        return False
    # A weak or a coarsely digitised signal visits the levels just below its peak at least as often.
    _, visits = np.unique(samples, return_counts=True)
    return hits >= 3 * visits[-6:-1].max(initial=0)


def _has_flat_crests(samples: Array, peak: float) -> bool:
    """Whether the highest crests are flatter than a sine wave's, as when their tops ring or are rounded off."""
    raised = np.flatnonzero(samples[1:-1] > _FOOT * peak) + 1
    if len(raised) < _FEWEST_CRESTS * _FEWEST_SAMPLES_A_CREST:
        return False
    starts = _run_starts(raised)
    is_high = np.maximum.reduceat(samples[raised], starts) > _SUMMIT * peak
    crests = np.count_nonzero(is_high)
    if crests < _FEWEST_CRESTS:
        return False
    in_crests = raised[np.repeat(is_high, np.diff(starts, append=len(raised)))]
    steps = np.union1d(in_crests - 1, in_crests)
    width = _time_above(samples[steps], samples[steps + 1], _FOOT * peak)
    top_width = _time_above(samples[steps], samples[steps + 1], _SHOULDER * peak)
    return bool(width >= _FEWEST_SAMPLES_A_CREST * crests and top_width > _FLAT_SHARE * width)


def _run_starts(indices: Array) -> Array:
    """Where in ``indices`` each run of consecutive numbers begins."""
    is_start = np.ones(len(indices), dtype=bool)
    is_start[1:] = indices[1:] > indices[:-1] + 1
    return is_start.nonzero()[0]


def _time_above(before: Array, after: Array, level: float) -> float:
    """The number of steps spent above ``level``, along straight lines from ``before`` to ``after``."""
    rise = np.maximum(np.abs(after - before), 1e-12 * abs(level))
    return float(np.clip((np.maximum(before, after) - level) / rise, 0, 1).sum())
