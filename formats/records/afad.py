"""The text files of Türkiye's AFAD: "NAME : value", a row of directions, then three components."""

from __future__ import annotations

import re

from ..components import direction_of
from ..files import File
from ..positions import parse_degrees
from ..text import decode, parse_number
from .channel import (
    Channel,
    channels_of,
    cut_short,
    damaged_header,
    gal_per,
    header_values,
    parse_columns,
    position,
    rate_of,
)


def recognises(head: str) -> bool:
    return head.lstrip().startswith("STRONG GROUND MOTION RECORDS OF TURK")


def read(file: File) -> list[Channel]:
    text = decode(file.content)
    labels = re.search(r"(?m)^[ \t]*(?:[NEU]-[SWD]\b[ \t]*){3}\r?$", text[:10_000])
    header = header_values(text[: labels.start()].splitlines()) if labels else {}
    if labels is None or not header.get("stationid"):
        raise damaged_header("AFAD")
    unit = re.search(r"PGA VALUES \((.{1,12})\) *:", text[: labels.start()])
    series = parse_columns(text[labels.end() :], 3) * gal_per(unit[1] if unit else "gal")
    lat_text, _, lon_text = header.get("stationcoordinates", "").partition("-")
    lon, lat = position(parse_degrees(lon_text), parse_degrees(lat_text))
    return channels_of(
        series,
        list(map(direction_of, labels[0].split())),
        rate_of(header.get("samplinginterval", "")),
        file.name,
        header["stationid"],
        event=header.get("earthquakedate", "")[:19].replace("/", "-"),
        start=re.sub(r"(\d\d)/(\d\d)/(\d{4})", r"\3-\2-\1", header.get("recordtime", "")[:19]),
        name=header.get("place", ""),
        lon=lon,
        lat=lat,
        flags=cut_short(series, parse_number(header.get("numberofdata", ""))),
    )
