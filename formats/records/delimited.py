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
    "m/s2": rf"(?<![a-zμ])m(?:{_PER_SECOND_SQUARED}|_?p?s2)",
    "mg": r"(?<![a-z])mg(?![a-z])",
    # A bare G may be part of a station's name.
    "g": r"[(\[] ?g ?[)\]]|(?:_|(?:\bunits?|単位)[ :=]*|\b(?:in|of|g|ns|ew|ud|acc[a-z]{0,9}) )g(?![\w.-])",
}
_NOT_ACCELERATION = re.compile(r"(?<![a-z])(vel|disp|kine|cms(?!\w))|m/s|(?<!加)速度|変位")


@dataclass(frozen=True)
class ColumnSettings:
    """What plain columns may not say about themselves. ``unit`` is a key of ``UNITS_IN_GAL``."""

    rate_hz: float | None = None
    unit: str | None = None


def _stated_unit(text: str) -> str | None:
    stated = next((unit for unit, pattern in _UNIT_PATTERNS.items() if re.search(pattern, text)), None)
    if stated is None and _NOT_ACCELERATION.search(text):
        raise not_acceleration()
    return stated


def read(file: File, settings: ColumnSettings) -> list[Channel]:
    columns = read_columns(file.content)
    stated = _stated_unit(columns.labels) or _stated_unit(columns.header)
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
    # Of "UD, H1, H2", the unnamed columns take the directions that are left.
    spare = (direction for direction in ("NS", "EW", "UD") if direction not in columns.named)
    directions = [direction or next(spare) for direction in columns.named]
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
        for direction, samples in zip(directions, columns.series.values())
    ]
