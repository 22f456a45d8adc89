"""The flags that name a record's defects, and those defects that can be seen in its samples."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ..arrays import Array
from ..i18n import listing, tr
from .clipping import is_clipped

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
ASSUMED_SURFACE = "assumed_surface"
SENSITIVITY = "sensitivity"
HEADER_LENGTH = "header_length"
HEADER_RATE = "header_rate"
HEADER_UNIT = "header_unit"
HEADER_DIRECTION = "header_direction"
HEADER_STATION = "header_station"
HEADER_POSITION = "header_position"
UNBALANCED = "unbalanced"
REPEATED_COMPONENT = "repeated_component"
#: The flags that cast doubt on a station's value or place, and so on whatever is made from it.
DOUBTS = (
    CLIPPED, HEADER_PEAK, DEAD_COMPONENT, UNEQUAL_LENGTH, TRUNCATED, LOW_RATE, IMPLAUSIBLE, ASSUMED_UNIT,
    ASSUMED_SURFACE, SENSITIVITY, HEADER_LENGTH, HEADER_RATE, HEADER_UNIT, HEADER_DIRECTION, HEADER_POSITION,
    UNBALANCED, REPEATED_COMPONENT,
)  # fmt: skip

_LARGEST_CREDIBLE_GAL = 5000.0
_LOWEST_RATE_HZ = 20.0
#: Ratios of root-mean-square amplitudes. Among some 290 sound records the largest are 1.9, 1.2 and 6.7.
_MOST_BETWEEN_HORIZONTALS = 4.0
_MOST_VERTICAL_OVER_HORIZONTAL = 3.0
_MOST_HORIZONTAL_OVER_VERTICAL = 20.0
#: The highest peak over the next component's. A spike hardly shows in the root mean square.
_MOST_BETWEEN_PEAKS = 6.0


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
        ASSUMED_SURFACE: tr(
            "The sensor's height disagrees with its station's, and it was taken to be at the surface. Check that it "
            "is not in a borehole or a building."
        ),
        SENSITIVITY: tr(
            "The sensitivity and the stages in the StationXML disagree, so the intensity may be far too high or too "
            "low. Correct the StationXML, or leave the station out."
        ),
        HEADER_LENGTH: tr("The file has more samples than its header says. Check the sampling rate."),
        HEADER_RATE: tr("Two different sampling rates are stated, so the intensity may be wrong. Check the rate."),
        HEADER_UNIT: tr("Two different units are stated, so the intensity may be far off. Check the unit."),
        HEADER_DIRECTION: tr(
            "The file's name, labels or header disagree on a component's direction or sensor. Check which is which."
        ),
        HEADER_STATION: tr("The file's name and its header give different stations. The header's was used."),
        HEADER_POSITION: tr("The stated positions disagree, so the station may be misplaced. Check it on the map."),
        UNBALANCED: tr(
            "One component is far out of line with the others, so the intensity may be wrong. Check its gain, and "
            "look for a spike."
        ),
        REPEATED_COMPONENT: tr("Two components hold the same samples, so one is missing. Get the record again."),
    }[flag]


def flag_warnings(stations: Sequence[str], flags: Sequence[Sequence[str]]) -> list[str]:
    """Each flag's meaning, with the stations that have it."""
    warnings = []
    for flag in dict.fromkeys(flag for own in flags for flag in own):
        names = [station for station, own in zip(stations, flags) if flag in own]
        warnings.append(f"{flag_meaning(flag)} ({len(names)}: {listing(names)})")
    return warnings


def sample_flags(acceleration: Array, rate_hz: float) -> list[str]:
    """The defects that show in the samples, which are in gal and have their mean removed."""
    highest = acceleration.max(axis=1)
    lowest = acceleration.min(axis=1)
    peaks = np.maximum(highest, -lowest)
    is_dead = bool((highest == lowest).any())
    found = {
        CLIPPED: any(is_clipped(row) for row in acceleration),
        DEAD_COMPONENT: is_dead,
        UNBALANCED: not is_dead and _is_unbalanced(acceleration, peaks),
        REPEATED_COMPONENT: not is_dead and _repeats_a_component(acceleration, peaks),
        NO_VERTICAL: len(acceleration) < 3,
        LOW_RATE: rate_hz < _LOWEST_RATE_HZ,
        IMPLAUSIBLE: peaks.max() > _LARGEST_CREDIBLE_GAL,
    }
    return [flag for flag, present in found.items() if present]


def _is_unbalanced(acceleration: Array, peaks: Array) -> bool:
    sizes = np.sqrt(np.einsum("ij,ij->i", acceleration, acceleration)).tolist()
    weaker, stronger = sorted(sizes[:2])
    *_, second_peak, first_peak = sorted(peaks.tolist())
    if stronger > _MOST_BETWEEN_HORIZONTALS * weaker or first_peak > _MOST_BETWEEN_PEAKS * second_peak:
        return True
    if len(sizes) < 3:
        return False
    vertical = sizes[2]
    return vertical > _MOST_VERTICAL_OVER_HORIZONTAL * stronger or weaker > _MOST_HORIZONTAL_OVER_VERTICAL * vertical


def _repeats_a_component(acceleration: Array, peaks: Array) -> bool:
    return any(
        peaks[first] == peaks[second] and np.array_equal(acceleration[first], acceleration[second])
        for first, second in combinations(range(len(acceleration)), 2)
    )
