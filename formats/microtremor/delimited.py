"""Microtremors in plain delimited columns."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...core.errors import FormatError
from ...core.i18n import tr
from ..columns import read_columns
from ..components import VERTICAL
from ..files import File
from .trace import Trace, quantity_of

_NAMED = ("n-?s|n|north|y|南北", "e-?w|e|east|x|東西", "u-?d|z|v|u|up|vertical|上下|鉛直")


@dataclass(frozen=True)
class TextSettings:
    """What plain columns may not say. ``vertical_first`` applies where they are unnamed, and None guesses."""

    rate_hz: float | None = None
    vertical_first: bool | None = None


def read(file: File, settings: TextSettings) -> list[Trace]:
    columns = read_columns(file.content)
    rate_hz = columns.rate_hz or settings.rate_hz
    if rate_hz is None:
        raise FormatError(tr("It has no time column. Give the sampling rate of plain columns."))
    named = list(columns.named)
    if len(named) == 3 and not any(named) and _vertical_place(columns.header) == 2:
        named[2] = VERTICAL
    quantity = quantity_of(columns.header)
    return [
        Trace(samples, rate_hz, direction, file.name, quantity) for direction, samples in zip(named, columns.series)
    ]


def _vertical_place(header: str) -> int | None:
    """Where the vertical comes among the header's last mentions of the three directions, if it has them all."""
    header = re.sub(r"[(\[]v[)\]]", "", header)  # Volts.
    last = [
        max((match.start() for match in re.finditer(rf"(?<![a-z])({words})(?![a-z])", header)), default=-1)
        for words in _NAMED
    ]
    return None if -1 in last else sorted(last).index(last[2])
