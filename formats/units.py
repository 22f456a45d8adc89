"""Units as headings state them, such as "NS (0.1 gal)", "PGA_%g" or "Vs [ft/s]"."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..core.errors import FormatError
from ..core.i18n import tr
from ..core.measures import GAL_PER_G
from .text import plain

LENGTH = "length"
VELOCITY = "velocity"
ACCELERATION = "acceleration"
RATIO = "ratio"
DENSITY = "density"
SIGNAL = "signal"
_METRES = {
    "km": 1e3, "m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "ft": 0.3048, "feet": 0.3048, "foot": 0.3048,
    "in": 0.0254, "inch": 0.0254, "meter": 1.0, "metre": 1.0, "meters": 1.0, "metres": 1.0, "メートル": 1.0,
}  # fmt: skip
_PREFIXES = {"": 1.0, "m": 1e-3, "milli": 1e-3, "u": 1e-6, "micro": 1e-6, "%": 1e-2, "pct": 1e-2}
_SECOND = r"(?:s|sec|秒)"
_PER_SECOND = rf"[/_p]{_SECOND}|[·*]?s\^?-1"
_PER_SECOND_SQUARED = rf"[/_p]?{_SECOND}(?:2|\^2|\*\*2|/{_SECOND})|/?ss|[·*]?s\^?-2"
_SCALE = re.compile(r"[x×*]?(?:1/(\d{1,9})|(?:1[x×*])?10\^?([-+]\d\d?)|10\^(\d)|(\d*\.?\d+(?:e[-+]?\d\d?)?))[x×*]?(.+)")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]{0,40})[)\]]")


class Unit(NamedTuple):
    """``factor`` takes a value to metres and seconds, to a plain ratio, or to t/m³."""

    quantity: str
    factor: float


_NAMED = {
    **{name: Unit(LENGTH, metres) for name, metres in _METRES.items()},
    **{
        prefix + name: Unit(quantity, share * factor)
        for prefix, share in _PREFIXES.items()
        for name, quantity, factor in (
            ("g", ACCELERATION, GAL_PER_G / 100), ("gal", ACCELERATION, 0.01), ("kine", VELOCITY, 0.01),
            ("v", SIGNAL, 1),
        )
    },
    **dict.fromkeys(("ガル", "gals"), Unit(ACCELERATION, 0.01)),
    **dict.fromkeys(("カイン", "cms"), Unit(VELOCITY, 0.01)),
    **dict.fromkeys(("count", "counts", "cnt", "digit", "digits", "lsb", "volt", "volts", "カウント"), Unit(SIGNAL, 1)),
    **dict.fromkeys(("%", "percent", "pct"), Unit(RATIO, 0.01)),
    **dict.fromkeys(("t/m3", "tf/m3", "g/cm3", "g/cc", "gf/cm3", "mg/m3"), Unit(DENSITY, 1)),
    **dict.fromkeys(("pcf", "lb/ft3", "lbs/ft3"), Unit(DENSITY, 0.0160185)),
    "fps": Unit(VELOCITY, 0.3048),
    "kg/m3": Unit(DENSITY, 1e-3),
    "kn/m3": Unit(DENSITY, 100 / GAL_PER_G),
}  # fmt: skip


def parse_unit(text: str) -> Unit | None:
    """None unless the whole text is a unit.

    >>> [round(parse_unit(text).factor, 5) for text in ("0.1 gal", "%g", "ft/s", "×10^-3 m/s²", "GL-m")]
    [0.001, 0.09807, 0.3048, 0.001, 1.0]
    """
    text = re.sub(r"\s|^g\.?l\.? ?-?(?=.)|\^(?=3$)", "", plain(text[:60]).lower()).replace("μ", "u")
    scale = 1.0
    if scaled := _SCALE.fullmatch(text):
        divisor, signed_power, power, number, text = scaled.groups()
        scale = 1 / max(int(divisor), 1) if divisor else float(number or f"1e{signed_power or power}")
    unit = _NAMED.get(text)
    for quantity, per_time in ((ACCELERATION, _PER_SECOND_SQUARED), (VELOCITY, _PER_SECOND)):
        if unit is None and (rate := re.fullmatch(rf"({'|'.join(_METRES)})(?:{per_time})", text)):
            unit = Unit(quantity, _METRES[rate[1]])
    return unit._replace(factor=unit.factor * scale) if unit and scale > 0 else None


def bracketed(heading: str) -> list[str]:
    return [text.strip() for text in _BRACKETS.findall(plain(heading[:300]))]


def without_unit(heading: str) -> str:
    return _BRACKETS.sub(lambda found: " " if parse_unit(found[1]) else found[0], heading)


def unit_in(heading: str) -> Unit | None:
    """The unit in brackets, or else at the end after a space or an underscore."""
    heading = plain(heading[:300])
    # A last V is the vertical, and not volts.
    tails = [heading[gap.end() :] for gap in re.finditer(r"[ _](?![vV]$)", heading)]
    return next(filter(None, map(parse_unit, bracketed(heading) + tails)), None)


def not_understood(heading: str) -> FormatError:
    return FormatError(
        tr(
            'The unit of "{heading}" is not understood here. Convert the values, and rename the column.',
            heading=heading[:80],
        )
    )


def factor_of(heading: str, quantity: str) -> float | None:
    """What takes a column of ``quantity`` to the units of ``Unit``; None if its heading states none."""
    unit = unit_in(heading)
    if unit and unit.quantity == quantity:
        return unit.factor
    # Brackets also hold remarks, which have no slash and no scale.
    if any(
        parse_unit(text) or re.search(r"(?i)[a-z]/[a-z]|^[x×]\d|^(yd|yards?|mi|尺|間)$", text)
        for text in bracketed(heading)
    ):
        raise not_understood(heading)
    return None
