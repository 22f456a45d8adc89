"""NIED's K-NET and KiK-net ASCII format: 17 header lines, then counts, eight to a line."""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.motion import quality
from ...core.motion.record import BOREHOLE, SURFACE, Record
from ..files import File
from ..text import column_key, parse_number
from . import agreement
from .channel import Channel, hypocentre_of, parse_samples, position

_HEADER_LINES = 17
_LABEL_WIDTH = 18
_LINE_WIDTH = 73
_PRE_TRIGGER = timedelta(seconds=15)
_TIME_FORMAT = "%Y/%m/%d %H:%M:%S"
_DIRECTIONS = {
    "N-S": ("NS", SURFACE), "E-W": ("EW", SURFACE), "U-D": ("UD", SURFACE),
    "1": ("NS", BOREHOLE), "2": ("EW", BOREHOLE), "3": ("UD", BOREHOLE),
    "4": ("NS", SURFACE), "5": ("EW", SURFACE), "6": ("UD", SURFACE),
}  # fmt: skip
#: The station, the time, the direction, and for KiK-net 1 for the borehole or 2 for the surface.
_FILE_NAME = re.compile(r"([A-Z]{3}[A-Z\d]\d\d)\d{10}\.(NS|EW|UD)([12]?)")

_EVERY_BYTE = np.uint64(0x0101010101010101)
_LAST_BYTE = np.uint64(0x0100000000000000)
_ONE_BYTE = np.uint64(8)
_DIGIT_STEPS = [
    (np.uint64((factor << bits) + 1), np.uint64(bits), np.uint64(keep))
    for factor, bits, keep in ((10, 8, 0x00FF00FF00FF00FF), (100, 16, 0x0000FFFF0000FFFF), (10000, 32, 0xFFFFFFFF))
]

# Every file has the same labels.
_key_of_label = lru_cache(maxsize=64)(column_key)


def recognises(head: str) -> bool:
    return head.lstrip().startswith("Origin Time")


def read(file: File) -> list[Channel]:
    *lines, body = file.content.lstrip().split(b"\n", _HEADER_LINES)
    header = {
        _key_of_label(text[:_LABEL_WIDTH]): text[_LABEL_WIDTH:].strip()
        for text in (line.decode("latin-1") for line in lines)
    }
    try:
        direction, sensor = _DIRECTIONS[header["dir"]]
        full_scale, counts = (float(part) for part in re.split(r"\s*\(gal\)\s*/", header["scalefactor"]))
        scale = full_scale / counts
        rate_hz = float(header["samplingfreq"].lower().removesuffix("hz"))
        start = datetime.strptime(header["recordtime"], _TIME_FORMAT) - _PRE_TRIGGER
        station = header["stationcode"]
        lon, lat = position(
            parse_number(header.get("stationlong") or header.get("stationlon", "")),
            parse_number(header.get("stationlat", "")),
        )
    except (KeyError, ValueError, ZeroDivisionError, OverflowError) as error:
        raise FormatError(tr("The K-NET header is damaged ({reason}).", reason=error)) from error
    values = _fixed_width_counts(body)
    with np.errstate(all="ignore"):
        samples = (parse_samples(body) if values is None else values) * scale
        samples -= samples.sum() / max(len(samples), 1)
    flags = [
        *agreement.peak_flags([samples], [parse_number(header.get("maxacc", ""))]),
        *agreement.duration_flags(len(samples), parse_number(header.get("durationtime", "")), rate_hz),
    ]
    if named := _FILE_NAME.fullmatch(file.base_name):
        flags += agreement.station_flags(station, named[1])
        if (named[2], named[3] == "1") != (direction, sensor == BOREHOLE):
            flags.append(quality.HEADER_DIRECTION)
    epicentre = parse_number(header.get("long") or header.get("lon", "")), parse_number(header.get("lat", ""))
    event = header.get("origintime", "").replace("/", "-")
    return [
        Channel(
            samples,
            rate_hz,
            direction,
            file.name,
            station,
            event,
            str(start),
            sensor,
            lon=lon,
            lat=lat,
            flags=flags,
            hypocentre=hypocentre_of(*epicentre, header.get("depth", ""), header.get("mag", ""), "Mj"),
        )
    ]


def _fixed_width_counts(body: bytes) -> Array | None:
    """Parse NIED's exact layout, each eight-character field as one 64-bit word; None for any other layout."""
    lines = len(body) // _LINE_WIDTH
    if lines == 0:
        return None
    text = np.frombuffer(body, np.uint8, lines * _LINE_WIDTH).reshape(lines, _LINE_WIDTH)
    if text[:, -1].tobytes() != b"\n" * lines or text[:, 8::9].tobytes() != b" " * (8 * lines):
        return None
    fields: Array = np.ndarray((lines, 8), "<u8", body, strides=(_LINE_WIDTH, 9))
    counts = _whole_numbers(fields.flatten())
    if counts is None or len(body) == text.size:
        return counts
    return np.concatenate([counts, parse_samples(body[text.size :])])


def _whole_numbers(words: Array) -> Array | None:
    """The number in each word of eight characters, unless one is not spaces, an optional minus, and then digits.

    ``words`` is overwritten. Its lowest byte is the first character.
    """
    characters = words.view(np.uint8)
    is_minus = (characters == ord("-")).view("<u8")
    is_space = (characters == ord(" ")).view("<u8")
    characters -= np.uint8(ord("0"))
    is_digit = (characters < 10).view("<u8")
    is_written = is_digit | is_minus
    faults = (is_written | is_space) ^ _EVERY_BYTE
    # A digit must follow each digit or minus, and end the word.
    faults |= ((is_written << _ONE_BYTE) | _LAST_BYTE) & ~is_digit
    if faults.max() > 0:
        return None
    characters *= is_digit.view(np.uint8)
    # Neighbouring digits become numbers of two digits, then of four, then of eight.
    for factor, bits, keep in _DIGIT_STEPS:
        words *= factor
        words >>= bits
        words &= keep
    counts = words.view("<i8").astype(float)
    return np.negative(counts, out=counts, where=is_minus != 0)


def knet_files(record: Record, hypocentre: tuple[float, float, float], magnitude: float, memo: str) -> dict[str, str]:
    """The names and contents of the K-NET files that hold ``record``."""
    origin = datetime.fromisoformat(record.event)
    trigger = (datetime.fromisoformat(record.start) + _PRE_TRIGGER).strftime(_TIME_FORMAT)
    full_scale = 7845
    full_counts = 8223790
    files = {}
    for direction, samples in zip(("N-S", "E-W", "U-D"), record.acceleration):
        counts = np.round(samples * full_counts / full_scale).astype(int)
        header = {
            "Origin Time": origin.strftime(_TIME_FORMAT),
            "Lat.": f"{hypocentre[1]:.3f}",
            "Long.": f"{hypocentre[0]:.3f}",
            "Depth. (km)": f"{hypocentre[2]:.0f}",
            "Mag.": f"{magnitude:.1f}",
            "Station Code": record.station,
            "Station Lat.": f"{record.lat:.4f}",
            "Station Long.": f"{record.lon:.4f}",
            "Station Height(m)": "10",
            "Record Time": trigger,
            "Sampling Freq(Hz)": f"{record.rate_hz:.0f}Hz",
            "Duration Time(s)": f"{len(counts) / record.rate_hz:.0f}",
            "Dir.": direction,
            "Scale Factor": f"{full_scale}(gal)/{full_counts}",
            "Max. Acc. (gal)": f"{np.abs(counts - counts.mean()).max() * full_scale / full_counts:.3f}",
            "Last Correction": trigger,
            "Memo.": memo,
        }
        lines = [f"{label:<{_LABEL_WIDTH}}{value}" for label, value in header.items()]
        fields = [f"{count:8d} " for count in counts.tolist()]
        lines += ["".join(fields[first : first + 8]) for first in range(0, len(fields), 8)]
        files[f"{record.station}{origin:%y%m%d%H%M}.{direction.replace('-', '')}"] = "\n".join(lines) + "\n"
    return files
