"""PEER's AT2 format: four header lines, then one component in g."""

from __future__ import annotations

import re

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.measures import GAL_PER_G
from ...core.motion import quality
from ..components import direction_of
from ..files import File
from ..text import decode, parse_number
from . import agreement
from .channel import Channel, not_acceleration, parse_samples

_DATE = re.compile(r"\d+/\d+/\d+")


def recognises(head: str) -> bool:
    lines = head.upper().split("\n")
    return len(lines) > 3 and "NPTS" in lines[3] and "DT" in lines[3]


def read(file: File) -> list[Channel]:
    _, title, quantity, sizes, body = [*decode(file.content).split("\n", 4), ""][:5]
    if "SPECTR" in quantity.upper():
        raise FormatError(tr("It holds response spectra, not a record."))
    if "ACCEL" not in quantity.upper():
        raise not_acceleration()
    unit = re.search(r"UNITS OF (G|CM)\b", quantity.upper())
    numbers = [parse_number(text) for text in re.findall(r"\d*\.?\d+(?:[eE][+-]?\d+)?", sizes)]
    parts = [part.strip() for part in title.split(",")]
    if not unit or len(numbers) < 2 or not numbers[1] > 0 or len(parts) < 3:
        raise FormatError(tr("The PEER header is damaged: it should give the station, the unit, NPTS and DT."))
    dated = next((index for index, part in enumerate(parts[:-2]) if _DATE.search(part)), 0)
    direction = parts[-1].upper().split("(")[0].strip()
    direction = direction_of(direction) or direction_of(direction[:3]) or direction
    # Older files let a minus sign take the place of the space between numbers.
    values = parse_samples(re.sub(r"(?<=\d)-", " -", body).encode())
    with np.errstate(over="ignore"):
        samples = values * (GAL_PER_G if unit.group(1) == "G" else 1.0)
    rate_hz = 1 / numbers[1]
    flags = agreement.count_flags(len(samples), numbers[0], rate_hz)
    if file.name.upper().endswith((".VT2", ".DT2")):
        flags.append(quality.HEADER_UNIT)
    sequence = re.match(r"RSN\d+", file.base_name.upper())
    return [
        Channel(
            samples[: int(min(numbers[0], len(samples)))],
            rate_hz,
            direction,
            file.name,
            station=", ".join(parts[dated + 1 : -1]),
            event=", ".join(parts[: dated + 1]),
            flags=flags,
            variant=sequence.group() if sequence else "",
        )
    ]
