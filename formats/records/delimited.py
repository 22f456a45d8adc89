"""Accelerograms in plain delimited columns."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.measures import GAL_PER_G
from ...core.motion import quality
from ..columns import read_columns
from ..files import File
from .channel import Channel, not_acceleration

UNITS_IN_GAL = {"gal": 1.0, "m/s2": 100.0, "g": GAL_PER_G, "mg": GAL_PER_G / 1000, "mm/s2": 0.1}

_PER_SECOND_SQUARED = r"/s(?:ec)?(?:2|\^2|\*\*2|/s)"
_UNIT_PATTERNS = {
    "gal": rf"(?<![a-z])gal(?![a-z])|cm{_PER_SECOND_SQUARED}|ガル",
    "mm/s2": rf"mm{_PER_SECOND_SQUARED}",
    "m/s2": rf"(?<![a-z])m(?:{_PER_SECOND_SQUARED}|_?p?s2)",
    "mg": r"(?<![a-z])mg(?![a-z])",
    "g": r"(?<![a-z])g(?![a-z])",
}
_NOT_ACCELERATION = re.compile(r"(?<![a-z])(vel|disp|kine|cms(?!\w))|m/s|(?<!加)速度|変位")


@dataclass(frozen=True)
class ColumnSettings:
    """What plain columns may not say about themselves. ``unit`` is a key of ``UNITS_IN_GAL``."""

    rate_hz: float | None = None
    unit: str | None = None


def read(file: File, settings: ColumnSettings) -> list[Channel]:
    columns = read_columns(file.content)
    stated = next((unit for unit, pattern in _UNIT_PATTERNS.items() if re.search(pattern, columns.header)), None)
    if stated is None and _NOT_ACCELERATION.search(columns.header):
        raise not_acceleration()
    if stated and settings.unit and stated != settings.unit:
        raise FormatError(
            tr("Its header gives the unit as {stated}, but {chosen} was chosen.", stated=stated, chosen=settings.unit)
        )
    rate_hz = columns.rate_hz or settings.rate_hz
    if rate_hz is None:
        raise FormatError(tr("It has no time column. Give the sampling rate of plain columns."))
    if settings.rate_hz and abs(rate_hz / settings.rate_hz - 1) > 0.01:
        raise FormatError(
            tr("Its time column gives {found:g} Hz, but {given:g} Hz was set.", found=rate_hz, given=settings.rate_hz)
        )
    unit = stated or settings.unit
    flags = () if unit else (quality.ASSUMED_UNIT,)
    station = file.base_name.rsplit(".", 1)[0]
    return [
        Channel(
            samples * UNITS_IN_GAL[unit or "gal"],
            rate_hz,
            direction,
            file.name,
            station,
            flags=flags,
            variant=file.name,
        )
        for direction, samples in columns.series.items()
    ]
