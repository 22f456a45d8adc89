"""The ASCII format of ESM and ITACA (DYNA): lines of "NAME: value", then one component."""

from __future__ import annotations

import re

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion.record import BOREHOLE, SURFACE
from ..components import direction_of
from ..files import File
from ..text import decode, parse_number
from .channel import (
    BOREHOLE_M,
    Channel,
    cut_short,
    damaged_header,
    gal_per,
    header_values,
    parse_samples,
    position,
    rate_of,
)


def recognises(head: str) -> bool:
    return head.lstrip().startswith("EVENT_NAME:")


def read(file: File) -> list[Channel]:
    lines = decode(file.content).strip().splitlines()
    count = max(index for index, line in enumerate(lines[:100], 1) if ":" in line)
    header = header_values(lines[:count])
    if "SPECTR" in header.get("datatype", "").upper():
        raise FormatError(tr("It holds response spectra, not a record."))
    if not all(header.get(key) for key in ("stationcode", "stream", "units")):
        raise damaged_header("ESM")
    samples = parse_samples(" ".join(lines[count:]).encode("ascii", "replace")) * gal_per(header["units"])
    lon, lat = position(*(parse_number(header.get(f"station{axis}degree", "")) for axis in ("longitude", "latitude")))
    start = re.sub(
        r"(\d{4})(\d\d)(\d\d)_(\d\d)(\d\d)(\d\d).*",
        r"\1-\2-\3 \4:\5:\6",
        header.get("datetimefirstsampleyyyymmddhhmmss", ""),
    )
    return [
        Channel(
            samples,
            rate_of(header.get("samplingintervals", "")),
            direction_of(header["stream"]) or header["stream"],
            file.name,
            header["stationcode"],
            header.get("eventid", ""),
            start,
            BOREHOLE if parse_number(header.get("sensordepthm", "")) > BOREHOLE_M else SURFACE,
            header.get("stationname", ""),
            lon,
            lat,
            cut_short(samples, parse_number(header.get("ndata", ""))),
            f"{header.get('network')}.{header.get('location')}.{header['stream'][:2]}",
        )
    ]
