"""Defects of a record that can be seen in its samples."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..i18n import tr

CLIPPED = "clipped"
HEADER_PEAK = "header_peak"
NO_VERTICAL = "no_vertical"
NO_POSITION = "no_position"
DEAD_COMPONENT = "dead_component"
UNEQUAL_LENGTH = "unequal_length"
TRUNCATED = "truncated"
LOW_RATE = "low_rate"
IMPLAUSIBLE = "implausible"
ASSUMED_UNIT = "assumed_unit"
ASSUMED_ORDER = "assumed_order"

_LARGEST_CREDIBLE_GAL = 5000.0
_LOWEST_RATE_HZ = 20.0
_WEAK_GAL = 20.0


def flag_meaning(flag: str) -> str:
    return {
        CLIPPED: tr("Clipped: the true motion was stronger than these values."),
        HEADER_PEAK: tr("The peak disagrees with the file's header, so the file may be damaged."),
        NO_VERTICAL: tr("No vertical component: the intensity is from the two horizontals."),
        NO_POSITION: tr("No position: the row has no geometry. A station table can supply it."),
        DEAD_COMPONENT: tr("A component shows no motion, so the values are too low."),
        UNEQUAL_LENGTH: tr("The components differ in length, and were cut to the shortest."),
        TRUNCATED: tr("The file has fewer samples than its header says."),
        LOW_RATE: tr("Sampled below 20 Hz, so high frequencies are missing. Check the rate."),
        IMPLAUSIBLE: tr("The peak is above 5,000 gal. Check the unit."),
        ASSUMED_UNIT: tr("The file names no unit, and gal was assumed."),
        ASSUMED_ORDER: tr(
            "The file does not say which component is which, and NS, EW, UD was assumed. The peaks may be wrong."
        ),
    }[flag]


def is_clipped(samples: Array) -> bool:
    """Whether the samples rest on an extreme more often than a signal of this resolution would."""
    for extreme in (samples.max(), samples.min()):
        hits = np.count_nonzero(samples == extreme)
        # Three equal peaks are chance in a record of a few hundred counts.
        if hits < (3 if abs(extreme) > _WEAK_GAL else 10):
            continue
        # A weak or a coarsely digitised signal visits the levels just inside its extreme at least as often.
        levels, counts = np.unique(samples, return_counts=True)
        inside = counts[-6:-1] if extreme == levels[-1] else counts[1:6]
        if len(levels) > 50 and hits >= 3 * inside.max():
            return True
    return False


def sample_flags(acceleration: Array, rate_hz: float) -> list[str]:
    found = {
        CLIPPED: any(is_clipped(row) for row in acceleration),
        DEAD_COMPONENT: bool((np.ptp(acceleration, axis=1) == 0).any()),
        NO_VERTICAL: len(acceleration) < 3,
        LOW_RATE: rate_hz < _LOWEST_RATE_HZ,
        IMPLAUSIBLE: max(acceleration.max(), -acceleration.min()) > _LARGEST_CREDIBLE_GAL,
    }
    return [flag for flag, present in found.items() if present]
