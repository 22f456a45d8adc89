"""Accelerograms in plain delimited columns."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.measures import GAL_PER_G
from ...core.motion import quality
from ..columns import Columns, read_columns
from ..components import direction_of
from ..files import File
from ..units import ACCELERATION, LENGTH, SIGNAL, Unit, bracketed, not_understood, parse_unit, unit_in
from . import agreement
from .channel import Channel, channels_of, not_acceleration

UNITS_IN_GAL = {"gal": 1.0, "m/s2": 100.0, "g": GAL_PER_G, "mg": GAL_PER_G / 1000, "mm/s2": 0.1}

_STATED = re.compile(r"(?:units?|単位)(?: of)?[ :=]+([^\s,;]+)(?: ([^\s,;]+))?")
#: Units that cannot be anything else, wherever the header has them. A bare G may be part of a station's name.
_ANYWHERE = re.compile(
    r"(?<![a-zμ])(?:m?gal|mg|ガル|(?:[cm]?m|ft)(?:/s(?:ec)?(?:2|\^2|\*\*2|/s)|_?p?s2))(?![a-z])"
    r"|(?:(?<=\bin )|(?<=\bof )|(?<=[(\[_]))%?g(?![\w.-])"
)
_STATED_RATE = re.compile(
    r"(?:sampl[a-z]*[ _]?(?:rate|freq[a-z]*)|サンプリング(?:周波数|レート))\W{0,5}(\d+(?:\.\d+)?) ?hz"
)
_NOT_ACCELERATION = re.compile(r"(?<![a-z])(vel|disp|kine|cms(?!\w))|m/s|(?<!加)速度|変位")


@dataclass(frozen=True)
class ColumnSettings:
    """What plain columns may not say about themselves. ``unit`` is a key of ``UNITS_IN_GAL``."""

    rate_hz: float | None = None
    unit: str | None = None


def _stated_units(header: str) -> list[str]:
    """The one or two words after each "unit"."""
    return [text.strip(".()[]") for first, second in _STATED.findall(header) for text in (f"{first} {second}", first)]


def unit_of_header(header: str) -> Unit | None:
    """Of the text above the samples, in lower case."""
    in_brackets = [
        text for text in bracketed(header[-300:]) if (unit := parse_unit(text)) and unit.quantity == ACCELERATION
    ]
    # "Unit: m" may be of the station's height.
    units = [
        unit
        for unit in map(parse_unit, _stated_units(header) + in_brackets + _ANYWHERE.findall(header))
        if unit and unit.quantity != LENGTH
    ]
    if not units and _NOT_ACCELERATION.search(header):
        raise not_acceleration()
    return units[0] if units else None


def _gal_per_unit(label: str, header: str, chosen: str | None) -> float | None:
    unit = unit_in(label)
    if (
        unit is None
        and not chosen
        and any(re.search(r"[a-z]", text) and not direction_of(text) for text in bracketed(label))
    ):
        raise not_understood(label)
    unit = unit or unit_of_header(label) or unit_of_header(header)
    if unit is None or (unit.quantity == SIGNAL and chosen):
        return UNITS_IN_GAL[chosen] if chosen else None
    if unit.quantity == SIGNAL:
        raise FormatError(tr("Its samples are in counts or volts. Convert them to acceleration."))
    if unit.quantity != ACCELERATION:
        raise not_acceleration()
    factor = 100 * unit.factor
    if chosen and not math.isclose(factor, UNITS_IN_GAL[chosen]):
        stated = next((name for name, gal in UNITS_IN_GAL.items() if math.isclose(gal, factor)), f"{factor:g} gal")
        raise FormatError(
            tr("Its header gives the unit as {stated}, but {chosen} was chosen.", stated=stated, chosen=chosen)
        )
    return factor


def read(file: File, settings: ColumnSettings) -> list[Channel]:
    columns = read_columns(file.content)
    factors = [_gal_per_unit(label, columns.header, settings.unit) for label in columns.labels]
    rate_hz = columns.rate_hz or settings.rate_hz
    if rate_hz is None:
        raise FormatError(tr("It has no time column. Give the sampling rate of plain columns."))
    if settings.rate_hz and abs(rate_hz / settings.rate_hz - 1) > 0.01:
        raise FormatError(
            tr("Its time column gives {found:g} Hz, but {given:g} Hz was set.", found=rate_hz, given=settings.rate_hz)
        )
    flags = agreement.rate_flags(rate_hz, map(float, _STATED_RATE.findall(columns.header))) + _unit_flags(columns)
    if not all(factors):
        flags.append(quality.ASSUMED_UNIT)
    return channels_of(
        [samples * (factor or 1.0) for samples, factor in zip(columns.series, factors)],
        columns.named,
        rate_hz,
        file.name,
        file.base_name.rsplit(".", 1)[0],
        flags=flags,
        variant=file.name,
    )


def _unit_flags(columns: Columns) -> list[str]:
    """The unit in each column's label against those of acceleration that the text above states."""
    stated = [unit for unit in map(parse_unit, _stated_units(columns.header)) if unit and unit.quantity == ACCELERATION]
    for labelled in filter(None, map(unit_in, columns.labels)):
        if stated and all(agreement.differ(labelled.factor, unit.factor) for unit in stated):
            return [quality.HEADER_UNIT]
    return []
