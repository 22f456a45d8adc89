"""The text files of Türkiye's AFAD: "NAME : value", a row of directions, then three components."""

from __future__ import annotations

import re

from ..components import direction_of
from ..files import File
from ..tables.positions import parse_degrees
from ..text import decode, parse_number
from . import agreement
from .channel import (
    Channel,
    channels_of,
    damaged_header,
    gal_per,
    header_values,
    hypocentre_of,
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
    peaks = re.search(r"PGA VALUES \((.{1,12})\) *:(.*)", text[: labels.start()])
    samples = parse_columns(text[labels.end() :], 3)
    directions = list(map(direction_of, labels[0].split()))
    rate_hz = rate_of(header.get("samplinginterval", ""))
    flags = agreement.count_flags(samples.shape[1], parse_number(header.get("numberofdata", "")), rate_hz)
    if peaks:
        stated = {direction_of(label): value for label, value in re.findall(r"\((\w-\w)\) *([^\s(]+)", peaks[2])}
        flags += agreement.peak_flags(samples, [parse_number(stated.get(name, "")) for name in directions])
    lat_text, _, lon_text = header.get("stationcoordinates", "").partition("-")
    lon, lat = position(parse_degrees(lon_text), parse_degrees(lat_text))
    north, _, east = header.get("epicentercoordinates", "").partition("-")
    magnitude, _, scale = header.get("earthquakemagnitude", "").partition(" ")
    depth = header.get("earthquakedepth", "")
    return channels_of(
        samples * gal_per(peaks[1] if peaks else "gal"),
        directions,
        rate_hz,
        file.name,
        header["stationid"],
        event=header.get("earthquakedate", "")[:19].replace("/", "-"),
        start=re.sub(r"(\d\d)/(\d\d)/(\d{4})", r"\3-\2-\1", header.get("recordtime", "")[:19]),
        name=header.get("place", ""),
        lon=lon,
        lat=lat,
        flags=flags,
        hypocentre=hypocentre_of(
            parse_degrees(east), parse_degrees(north), depth, magnitude, scale if scale == "Mw" else ""
        ),
    )
