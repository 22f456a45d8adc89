"""The ASCII format of ESM and ITACA (DYNA): lines of "NAME: value", then one component."""

from __future__ import annotations

import re

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.record import BOREHOLE, SURFACE, Hypocentre
from ..components import direction_of
from ..files import File
from ..text import decode, parse_number
from . import agreement
from .channel import (
    BOREHOLE_M,
    Channel,
    damaged_header,
    gal_per,
    header_values,
    hypocentre_of,
    parse_samples,
    position,
    rate_of,
)

#: Network, station, location, stream, and then the date.
_FILE_NAME = re.compile(r"\w+\.(\w+)\.\w*\.(\w{3})\.D\.")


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
    rate_hz = rate_of(header.get("samplingintervals", ""))
    lon, lat = _position(header, "station")
    start = re.sub(
        r"(\d{4})(\d\d)(\d\d)_(\d\d)(\d\d)(\d\d).*",
        r"\1-\2-\3 \4:\5:\6",
        header.get("datetimefirstsampleyyyymmddhhmmss", ""),
    )
    return [
        Channel(
            samples,
            rate_hz,
            direction_of(header["stream"]) or header["stream"],
            file.name,
            header["stationcode"],
            header.get("eventid", ""),
            start,
            BOREHOLE if parse_number(header.get("sensordepthm", "")) > BOREHOLE_M else SURFACE,
            header.get("stationname", ""),
            lon,
            lat,
            _flags(header, samples, rate_hz, file.base_name),
            f"{header.get('network')}.{header.get('location')}.{header['stream'][:2]}",
            _hypocentre(header),
        )
    ]


def _hypocentre(header: dict[str, str]) -> Hypocentre | None:
    lon, lat = (parse_number(header.get(f"event{axis}degree", "")) for axis in ("longitude", "latitude"))
    depth = header.get("eventdepthkm", "")
    if header.get("magnitudew"):
        return hypocentre_of(lon, lat, depth, header["magnitudew"], "Mw")
    return hypocentre_of(lon, lat, depth, header.get("magnitudel", ""), "")


def _position(header: dict[str, str], of: str) -> agreement.Place:
    return position(*(parse_number(header.get(f"{of}{axis}degree", "")) for axis in ("longitude", "latitude")))


def _flags(header: dict[str, str], gal: Array, rate_hz: float, file_name: str) -> list[str]:
    count, duration_s, peak_gal, distance_km = (
        parse_number(header.get(key, "")) for key in ("ndata", "durations", "pgacms2", "epicentraldistancekm")
    )
    flags = [
        *agreement.count_flags(len(gal), count, rate_hz),
        *agreement.duration_flags(len(gal), duration_s, rate_hz),
        *agreement.peak_flags([gal], [peak_gal]),
        *agreement.distance_flags(_position(header, "station"), _position(header, "event"), distance_km),
    ]
    if header.get("datatype", "").upper().startswith(("VEL", "DIS")):
        flags.append(quality.HEADER_UNIT)
    if named := _FILE_NAME.match(file_name):
        flags += agreement.station_flags(header["stationcode"], named[1])
        flags += agreement.direction_flags([direction_of(header["stream"])], [direction_of(named[2])])
    return flags
