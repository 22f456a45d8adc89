"""JMA's intensity bulletin (i####.dat). Columns count bytes of cp932."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import isnan, nan
from typing import Callable

from ...core.i18n import tr
from ...core.japan.clock import JST_OFFSET
from ...core.monitor import Monitor
from ...core.motion.peaks import Components
from ...core.origin import BY_JMA, Origin
from ..files import File, Skip
from ..text import decode
from .event import NO_HYPOCENTRE, SEVERAL_SHOCKS, Event, Observation, positive

_HEADER = re.compile(rb"[ABD]\d{6}[\d /]{10}")
_STATION = re.compile(rb"\d{7} [\d /]{9} [1-79A-D/ ] [\d/ ]{2}")
_CLASSES = {**{digit.encode(): digit for digit in "1234567"}, b"A": "5-", b"B": "5+", b"C": "6-", b"D": "6+"}
_MAGNITUDE_TYPES = {**dict.fromkeys((b"J", b"D", b"d", b"V", b"v"), "Mj"), b"W": "Mw", b"B": "mb", b"S": "Ms"}
_HEADER_BYTES = 96
_STATION_BYTES = 55


def is_bulletin(head: str) -> bool:
    return bool(_HEADER.match(head.lstrip()[:20].encode("ascii", "replace")))


def read_bulletin(file: File, wanted: Callable[[Origin], bool], skip: Skip, monitor: Monitor) -> Iterator[Event]:
    """The stations have no names or positions yet. Damaged lines are reported once for the file."""
    damaged: list[int] = []
    for headers, stations in _blocks(file.content, damaged):
        monitor.check()
        origin = _origin(headers[0], len(headers) > 1)
        if wanted(origin):
            yield Event(origin, [_observation(line) for line in stations], file.name)
    if damaged:
        reason = tr("Damaged lines were left out: {count}. Download the file again.", count=len(damaged))
        skip(f"{file.name}:{damaged[0]}", reason)


def _blocks(content: bytes, damaged: list[int]) -> Iterator[tuple[list[bytes], list[bytes]]]:
    """Hypocentre records, the adopted one first, and the station records that follow them."""
    headers: list[bytes] = []
    stations: list[bytes] = []
    # An editor may have saved the file in another encoding, which moves the columns after the region's name.
    for number, line in enumerate(decode(content).encode("cp932", "replace").splitlines(), 1):
        if _STATION.match(line) and _STATION_BYTES <= len(line.rstrip()) <= _HEADER_BYTES and headers:
            stations.append(line)
        elif line.strip(b" \x1a"):
            is_header = bool(_HEADER.match(line)) and len(line.rstrip()) in range(68, _HEADER_BYTES + 1)
            if not is_header:
                damaged.append(number)
                if line[:7].isdigit() and len(line) <= _HEADER_BYTES:
                    continue
            # Stations after a line that may have been a hypocentre must not join the earthquake before it.
            if not is_header or stations or line[:1] == b"A" or (headers and line[:1] != headers[0][:1]):
                if stations:
                    yield headers, stations
                headers = []
                stations = []
            if is_header:
                headers.append(line)
    if stations:
        yield headers, stations


def _fixed(field: bytes, decimals: int) -> float:
    """Fortran's fixed point, where blanks after the digits are zeros."""
    digits = field.lstrip().replace(b" ", b"0")
    return int(digits) / 10**decimals if digits.removeprefix(b"-").isdigit() else nan


def _degrees(whole: bytes, minutes: bytes) -> float:
    size = _fixed(whole.replace(b"-", b" "), 0) + _fixed(minutes, 2) / 60
    return -size if b"-" in whole else size


def _magnitude(field: bytes) -> float:
    """Below −0.9 the units digit is a letter: A0 is −1.0."""
    if field[:1] in b"ABC" and field[1:].isdigit():
        return -(1 + b"ABC".index(field[:1]) + int(field[1:]) / 10)
    return _fixed(field, 1)


def _time(line: bytes) -> str:
    text = line[1:17].decode("ascii")
    date = "-".join(part for part in (text[:4], text[4:6], text[6:8]) if part.isdigit())
    if not text[:12].isdigit():
        return date
    seconds = _fixed(line[13:17], 2)
    return f"{date}T{text[8:10]}:{text[10:12]}" + ("" if isnan(seconds) else f":{seconds:05.2f}") + JST_OFFSET


def _origin(line: bytes, has_several: bool) -> Origin:
    lon = _degrees(line[32:36], line[36:40])
    lat = _degrees(line[21:24], line[24:28])
    depth = _fixed(line[44:49], 2)
    flag = SEVERAL_SHOCKS if has_several or line[95:96] in (b"H", b"D", b"M") else ""
    # An undetermined hypocentre is written as the position of a station that felt it.
    if line[95:96] == b"N" or line[59:60] == b"8" or not (abs(lon) <= 180 and abs(lat) <= 90):
        lon = nan
        lat = nan
        depth = nan
        flag = NO_HYPOCENTRE
    time = _time(line)
    region = line[68:90].decode("cp932", "replace").strip()
    return Origin(
        time, time, lon, lat, depth, _magnitude(line[52:54]), _MAGNITUDE_TYPES.get(line[54:55], ""), region, flag
    )


def _observation(line: bytes) -> Observation:
    pga_gal = positive(_fixed(line[29:34], 1))
    return Observation(
        line[:7].decode("ascii"),
        observer=BY_JMA,
        intensity=_fixed(line[20:22], 1),
        jma_class=_CLASSES.get(line[18:19], ""),
        pga_gal=pga_gal,
        pga_components="" if isnan(pga_gal) else Components.THREE_COMPONENT_VECTOR.value,
    )
