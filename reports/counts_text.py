"""Numbers of people and facilities in words, no more exact than their range allows."""

from __future__ import annotations

import math

from ..core.i18n import tr
from ..core.places.table import PEOPLE, Tally
from ..core.shaking.exposure import COUNTED_CLASSES
from .finding import is_japanese


def rounded(count: float, width: float, least_unit: int) -> int:
    """To two digits, or to one where the range's ``width`` makes the second meaningless.

    >>> rounded(84_300, 9_000, 10), rounded(84_300, 80_000, 10), rounded(4.4, 3, 1), rounded(4.4, 3, 10)
    (84000, 80000, 4, 0)
    """
    two_digits = _power_of_ten(count / 10)
    unit = max(two_digits, min(_power_of_ten(width / 4), _power_of_ten(count / 3)), least_unit)
    return unit * round(count / unit)


def _power_of_ten(most: float) -> int:
    return 10 ** math.floor(math.log10(max(most, 1)))


def number_text(count: int) -> str:
    """Japanese counts in ten thousands."""
    if is_japanese() and count >= 10**8:
        return f"{count / 10**8:g}億"
    if is_japanese() and count >= 10**4:
        return f"{count / 10**4:g}万"
    return f"{count:,}"


def expected(tally: Tally, least_class: int, kind: int = PEOPLE) -> float:
    return float(tally.ranges.expected[kind, COUNTED_CLASSES.index(least_class)])


def has_kind(tally: Tally, kind: int) -> bool:
    return kind < len(tally.ranges.expected)


def count_text(tally: Tally, least_class: int, kind: int = PEOPLE, *, are_sites: bool = False, unit: str = "") -> str:
    """The expected number at a class or above, with its range in brackets unless rounding leaves none.

    ``unit`` is the counter that follows a number in Japanese.
    """
    middle, low, high = (float(part[kind, COUNTED_CLASSES.index(least_class)]) for part in tally.ranges)
    least_unit = 1 if are_sites else 10
    width = high - low
    told = rounded(middle, width, least_unit)
    lowest = min(rounded(low, width, least_unit), told)
    highest = max(rounded(high, width, least_unit), told)
    if are_sites:  # Their number is known, and rounding must not pass it.
        lowest, told, highest = (min(count, tally.total) for count in (lowest, told, highest))
    if lowest == highest:
        return number_text(told) + unit
    return tr(
        "{count} ({low} to {high})",
        count=number_text(told) + unit,
        low=number_text(lowest),
        high=number_text(highest) + unit,
    )


def counter(word: str) -> str:
    return word if is_japanese() else ""
