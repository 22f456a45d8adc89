"""Numbers of people and facilities in words, no more exact than their range allows."""

from __future__ import annotations

import math

from ...core.i18n import tr
from ...core.places.table import PEOPLE, Tally
from ..wording import is_japanese


def rounded_range(low: float, middle: float, high: float, least_unit: int) -> tuple[int, int, int]:
    """To the digits that the range gives a meaning, its ends outwards. One within the second digit is dropped.

    >>> rounded_range(1_762_604, 1_860_096, 1_943_020, 10), rounded_range(31_210, 31_380, 31_440, 10)
    ((1760000, 1860000, 1950000), (31000, 31000, 31000))
    >>> rounded_range(52_000, 84_300, 131_000, 10), rounded_range(0, 4.4, 7, 1)
    ((50000, 80000, 140000), (0, 4, 7))
    """
    second_digit = max(_power_of_ten(middle / 10), least_unit)
    if high - low < second_digit / 2:
        told = second_digit * round(middle / second_digit)
        return told, told, told

    def unit(count: float) -> int:
        allowed = min(_power_of_ten((high - low) / 4), _power_of_ten(count / 3))
        return max(allowed, _power_of_ten(count / 20), least_unit)

    told = unit(middle) * round(middle / unit(middle))
    lowest = unit(low) * math.floor(low / unit(low) + 0.05)
    highest = unit(high) * math.ceil(high / unit(high) - 0.05)
    return min(lowest, told), told, max(highest, told)


def _power_of_ten(most: float) -> int:
    return 10 ** math.floor(math.log10(max(most, 1)))


def number_text(count: int) -> str:
    """Japanese counts in ten thousands."""
    if is_japanese() and count >= 10**8:
        return f"{count / 10**8:g}億"
    if is_japanese() and count >= 10**4 and count % 1000 == 0:
        return f"{count / 10**4:g}万"
    return f"{count:,}"


def expected(tally: Tally, least_class: int, kind: int = PEOPLE) -> float:
    return float(tally.ranges.expected[kind, tally.scale.counted.index(least_class)])


def has_kind(tally: Tally, kind: int) -> bool:
    return kind < len(tally.ranges.expected)


def count_text(
    tally: Tally, least_class: int, kind: int = PEOPLE, *, are_facilities: bool = False, unit: str = ""
) -> str:
    """The expected number at a class or above, with its range in brackets unless rounding leaves none.

    ``unit`` is the counter that follows a number in Japanese.
    """
    middle, low, high = (float(part[kind, tally.scale.counted.index(least_class)]) for part in tally.ranges)
    lowest, told, highest = rounded_range(low, middle, high, 1 if are_facilities else 10)
    if are_facilities and low >= tally.total - 0.5:
        return number_text(tally.total) + unit
    # Rounding outwards must not tell of more than there are.
    most = tally.total if are_facilities else _most_told(tally, kind)
    lowest, told, highest = (min(count, most) for count in (lowest, told, highest))
    if lowest == highest:
        return number_text(told) + unit
    told_text, low_text, high_text = _numbers_alike(told, lowest, highest)
    return tr("{count} ({low} to {high})", count=told_text + unit, low=low_text, high=high_text + unit)


def _numbers_alike(*counts: int) -> list[str]:
    """All in plain digits if one needs them, since 15,600 and 1.6万 are hard to compare."""
    if any(count >= 10**4 and count % 1000 for count in counts):
        return [f"{count:,}" for count in counts]
    return [number_text(count) for count in counts]


def _most_told(tally: Tally, kind: int) -> int:
    """The top of the range at the weakest class, which in a shaken town is everybody."""
    middle, low, high = (float(part[kind, 0]) for part in tally.ranges)
    return rounded_range(low, middle, high, 10)[2]


def counter(word: str) -> str:
    return word if is_japanese() else ""


def chance_text(chance: float) -> str:
    """In words, and as so many in ten, which people misread less than either alone.

    >>> chance_text(0.72), chance_text(0.99)
    ('likely (7 in 10)', 'almost certain')
    """
    tenths = round(10 * chance)
    if tenths == 10:
        return tr("almost certain")
    if tenths == 0:
        return tr("very unlikely")
    if tenths >= 7:
        return tr("likely ({tenths} in 10)", tenths=tenths)
    if tenths >= 4:
        return tr("about even ({tenths} in 10)", tenths=tenths)
    return tr("possible ({tenths} in 10)", tenths=tenths)
