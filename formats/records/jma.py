"""JMA's strong-motion CSV: seven header lines, then NS, EW and UD in gal."""

from __future__ import annotations

import re
from datetime import datetime, timedelta

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.record import Hypocentre
from ..files import File
from ..text import column_key, decode, parse_number
from ..units import ACCELERATION, bracketed, parse_unit
from . import agreement
from .channel import Channel, bad_samples, hypocentre_of, not_acceleration, parse_samples, position

_DAY_ZERO = datetime(1899, 12, 30)
#: A download's name has the date, the earthquake's number and the station's code.
_FILE_NAME = re.compile(r"acc\d{12}(\d{5})\.csv")


def recognises(head: str) -> bool:
    return head.lstrip('" \r\n').upper().startswith("SITE CODE")


def read(file: File) -> list[Channel]:
    *lines, body = decode(file.content).lstrip().replace('"', "").split("\n", 7)
    if any(line.lower().startswith("period") for line in lines):
        raise FormatError(tr("It holds response spectra, not a record."))
    header = {
        column_key(label): value.strip().rstrip(",") for label, _, value in (line.partition("=") for line in lines)
    }
    directions = [cell.strip().upper() for cell in lines[-1].split(",") if cell.strip()] if lines else []
    if len(lines) < 7 or len(directions) < 2 or not set(directions) <= {"NS", "EW", "UD"}:
        raise FormatError(tr("The JMA header is damaged: line 7 should name the components NS, EW and UD."))
    unit = header.get("unit", "").lower()
    if "gal" not in unit and "cm/s/s" not in unit:
        raise not_acceleration()
    # The coordinates on the first line are the epicentre's, not the station's.
    site, *source = header.get("sitecode", "").split(",")
    code, name = _split_site(site.strip())
    lon, lat = position(parse_number(header.get("lon", "")), parse_number(header.get("lat", "")))
    rate_hz = parse_number(header.get("samplingrate", "").lower().replace("hz", ""))
    start = "{}-{}-{} {}:{}:{}".format(*header.get("initialtime", "").split(), *[""] * 6)
    rows = [row for row in body.rstrip("\x1a").split("\n") if row.strip(", \r")]
    is_cut = bool(rows) and len(rows[-1].replace(",", " ").split()) < len(directions)
    rows = rows[:-1] if is_cut else rows
    values = parse_samples(" ".join(rows).replace(",", " ").encode())
    if len(values) != len(rows) * len(directions):
        raise bad_samples()
    event = _origin_time(source) or start
    spellings = [unit.partition("(")[0], *bracketed(unit)]
    values *= _gal_per_unit(spellings[0])
    flags = agreement.unit_flags(spellings)
    if is_cut:
        flags.append(quality.TRUNCATED)
    if named := _FILE_NAME.fullmatch(file.base_name):
        flags += agreement.station_flags(code, named[1])
    return [
        Channel(
            samples,
            rate_hz,
            direction,
            file.name,
            code,
            event,
            start,
            name=name,
            lon=lon,
            lat=lat,
            flags=flags,
            hypocentre=_hypocentre(source),
        )
        for direction, samples in zip(directions, values.reshape(-1, len(directions)).T)
    ]


def _gal_per_unit(text: str) -> float:
    """1 for gal however it is spelled, and the scale of a unit such as "mgal"."""
    unit = parse_unit(text)
    return 100 * unit.factor if unit and unit.quantity == ACCELERATION else 1.0


def _split_site(site: str) -> tuple[str, str]:
    match = re.match(r"\d{5}|[0-9A-Z]{3}", site)
    return (match.group(), site[match.end() :].strip()) if match else (site, "")


def _hypocentre(source: list[str]) -> Hypocentre | None:
    """After the site come the epicentre's latitude and longitude, the depth and the magnitude."""
    if len(source) < 4:
        return None
    return hypocentre_of(parse_number(source[1]), parse_number(source[0]), source[2], source[3], "Mj")


def _origin_time(source: list[str]) -> str:
    """The fifth number after the site is the origin time as a spreadsheet's day number."""
    days = parse_number(source[4]) if len(source) > 4 else 0
    return f"{_DAY_ZERO + timedelta(days=days):%Y-%m-%d %H:%M:%S}" if 1e4 < days < 1e5 else ""
