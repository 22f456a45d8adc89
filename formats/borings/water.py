"""One water level from a log's readings, which were taken day by day as the hole went down."""

from __future__ import annotations

import re
from math import nan
from statistics import median

from ...core.site.boring_log import FREE_WATER, MUD_OR_CONFINED, NONE_FOUND
from ..text import parse_number

# A kind's code has two digits. The first is 1 for clear water, 2 for mud and 9 if not known. The second is 1 for no
# water, 2 for free, 3 for confined, 4 for flowing and 5 for perched water. Version 4.00 has only the words.
_NO_WATER = re.compile(r"\A[129]1 |水位(無|な)し")
_NOT_THE_TABLE = re.compile(r"\A(2\d|[19][345]) |泥水|被圧|自噴|宙水")


def water_level(records: list[dict[str, str]]) -> tuple[float, str]:
    """The median reading of free water, else of mud or confined water, with which it was. NaN if there is none."""
    free: list[float] = []
    others: list[float] = []
    is_dry = False
    has_other_than_zero = any(_is_level(level) and level != 0 for level in map(_level, records))
    for record in records:
        level = _level(record)
        kind = f"{record.get('水位種別コード', '')} {record.get('水位種別備考', '')}"
        # Programs write 0 for a blank, so it counts only as the one dated result.
        is_blank = level == 0 and (has_other_than_zero or not record.get("測定年月日"))
        if _NO_WATER.search(kind) or level == -99.99:
            is_dry = True
        elif _is_level(level) and not is_blank:
            (others if _NOT_THE_TABLE.search(kind) else free).append(level)
    if free:
        return median(free), FREE_WATER
    if others:
        return median(others), MUD_OR_CONFINED
    return nan, NONE_FOUND if is_dry else ""


def _level(record: dict[str, str]) -> float:
    return parse_number(record.get("孔内水位", ""))


def _is_level(depth_m: float) -> bool:
    """Whether it is a reading: "none" is written as −99.99, 999.99 and the like."""
    return -20 < depth_m < 99
