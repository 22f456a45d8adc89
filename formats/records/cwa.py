"""The text files of Taiwan's Central Weather Administration: "#Name: value", then time and three components."""

from __future__ import annotations

import re

from ..components import direction_of
from ..files import File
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
)


def recognises(head: str) -> bool:
    return "#StationCode:" in head


def read(file: File) -> list[Channel]:
    lines = decode(file.content).splitlines()
    header = header_values(line for line in lines[:100] if line.startswith("#"))
    labels = re.findall(r"([A-Za-z]+)\([+-]\)", header.get("datasequence", ""))
    if len(labels) != 3 or not header.get("stationcode"):
        raise damaged_header("CWA")
    columns = parse_columns("\n".join(line for line in lines if not line.startswith("#")), 4)
    series = columns[1:]
    rate_hz = parse_number(header.get("samplerate", ""))
    flags = [
        *agreement.duration_flags(series.shape[1], parse_number(header.get("recordlength", "")), rate_hz),
        *agreement.time_column_flags(columns[0], rate_hz),
        *agreement.peak_flags(series, [_peak(header.get(f"amplitudemax{label.lower()}", "")) for label in labels]),
    ]
    lon, lat = position(*(parse_number(header.get(f"station{axis}", "")) for axis in ("longitude", "latitude")))
    east, north = (parse_number(header.get(key, "")) for key in ("epicenterlongitude", "epicenterlatitude"))
    event, start = (header.get(key, "").replace("-", " ").replace("/", "-") for key in ("origintime", "starttime"))
    return channels_of(
        series * gal_per(re.split(r"\.(?!\d)", header.get("amplitudeunit", ""))[0]),
        list(map(direction_of, labels)),
        rate_hz,
        file.name,
        header["stationcode"],
        event=event,
        start=start,
        name=header.get("stationname", ""),
        lon=lon,
        lat=lat,
        flags=flags,
        hypocentre=hypocentre_of(east, north, header.get("depth", ""), header.get("magnitude", ""), ""),
        variant=header.get("instrumentkind", ""),
    )


def _peak(extremes: str) -> float:
    """Of text such as "0.658~ -0.837"."""
    return max(abs(parse_number(text)) for text in extremes.split("~"))
