"""Times as people and spreadsheets write them, as numbers that put them in order."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.japan.clock import JST_OFFSET
from ..text import parse_numbers, plain

_TIME = re.compile(
    r"(?:(?P<a>\d{1,4})[-/.年](?P<b>\d\d?)[-/.月](?P<c>\d{1,4})日?[T ]*)?"
    r"(?P<before>午前|午後)? ?(?P<hour>\d\d?)[:時](?P<minute>\d\d?)(?:[:分](?:(?P<second>\d\d?(?:[.,]\d+)?)秒?)?)?"
    r" ?(?P<after>AM|PM)? ?(?P<zone>Z|UTC|JST|[+-]\d\d(?::?\d\d)?)?",
    re.ASCII,
)
_DAY_S = 86_400


def parse_times(cells: Sequence[str]) -> Array:
    """Numbers as they are, and dates or times of day in seconds; NaN for the rest.

    >>> np.diff(parse_times(["2001/3/24 15:28:01", "2001-03-24T15:28:03.5", "2001年3月24日 15時29分"])).tolist()
    [2.5, 56.5]
    """
    matches = [_TIME.fullmatch(plain(cell).upper()) for cell in cells]
    found = [match for match in matches if match]
    if not found:
        return parse_numbers(cells)
    dates = {match.group("a", "b", "c") for match in found}
    is_year_first = all(len(first or "") == 4 for first, _, _ in dates)
    if (len(dates) > 1 and not is_year_first) or len({bool(match["zone"]) for match in found}) > 1:
        raise InputError(tr("The times are ambiguous. Write them all alike, such as 2001-03-24 15:28:01."))
    seconds = np.array([_seconds(match, is_year_first) if match else np.nan for match in matches])
    if not found[0]["a"] and np.ptp(np.nan_to_num(seconds, nan=np.nan_to_num(seconds).max())) > _DAY_S / 2:
        seconds[seconds < _DAY_S / 2] += _DAY_S  # Past midnight.
    return seconds


def _seconds(match: re.Match[str], has_date: bool) -> float:
    try:
        days = date(*map(int, match.group("a", "b", "c"))).toordinal() if has_date else 0
    except ValueError:
        return np.nan
    hour = int(match["hour"])
    half = match["before"] or match["after"]
    hour = hour % 12 + 12 * (half in ("午後", "PM")) if half else hour
    zone = {"JST": JST_OFFSET, "Z": "+00", "UTC": "+00", None: "+00"}.get(match["zone"], match["zone"]).replace(":", "")
    minutes = 60 * hour + int(match["minute"]) - int(zone[0] + "1") * (60 * int(zone[1:3]) + int(zone[3:] or 0))
    return days * _DAY_S + 60 * minutes + float((match["second"] or "0").replace(",", "."))
