"""Mexico's standard acceleration file (ASA 2.0), as UNAM publishes it."""

from __future__ import annotations

import re

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ..components import direction_of
from ..files import File
from ..tables.positions import parse_degrees
from ..text import decode, parse_number
from ..units import bracketed
from . import agreement
from .channel import Channel, channels_of, damaged_header, gal_per, header_values, parse_columns, position, rate_of


def recognises(head: str) -> bool:
    return "ARCHIVO ESTANDAR DE ACELERACION" in head


def read(file: File) -> list[Channel]:
    above, headings, body = [*re.split(r"(?m)^-{9}\+.*$", decode(file.content), maxsplit=2), "", ""][:3]
    header = header_values(above.splitlines())
    labels = _by_channel(header, "orientacion")
    intervals = _by_channel(header, "intervalodemuestreo")
    if len(labels) > 3:
        raise FormatError(tr("It has {count} columns of samples, where two or three are needed.", count=len(labels)))
    if len(labels) < 2 or len(set(map(rate_of, intervals))) != 1 or not header.get("clavedelaestacion"):
        raise damaged_header("UNAM")
    unit = header.get("unidadesdelosdatos", "")
    series = parse_columns(body, len(labels)) * gal_per(unit.partition("(")[0])
    rate_hz = rate_of(intervals[0])
    directions = [direction_of(label.strip(" +")) for label in labels]
    flags = _figure_flags(header, series, rate_hz) + agreement.unit_flags([unit.partition("(")[0], *bracketed(unit)])
    above_columns = headings.split()[-len(labels) :]
    flags += agreement.direction_flags(directions, [direction_of(label.strip("+")) for label in above_columns])
    place = re.search(r"COORDENADAS DE LA ESTACION *: *([\d.]+) *LAT\. *([NS])\s*: *([\d.]+) *LONG\. *([EW])", above)
    lon, lat = (
        position(parse_degrees(place[3] + place[4]), parse_degrees(place[1] + place[2])) if place else (None, None)
    )
    return channels_of(
        series,
        directions,
        rate_hz,
        file.name,
        header["clavedelaestacion"],
        event=f"{header.get('fechadelsismo', '').replace('/', '-')} {header.get('horaepicentro', '')}".strip(),
        start=header.get("horadelaprimeramuestra", ""),
        name=header.get("nombredelaestacion", ""),
        lon=lon,
        lat=lat,
        flags=flags,
    )


def _by_channel(header: dict[str, str], key: str) -> list[str]:
    """Of a value such as "/250/250/250"."""
    return header.get(f"{key}c1c6", "").split("/")[1:]


def _figure_flags(header: dict[str, str], gal: Array, rate_hz: float) -> list[str]:
    counts, durations_s, rates_hz, peaks_gal = (
        list(map(parse_number, _by_channel(header, key)))
        for key in ("numtotaldemuestras", "duraciondelregistro", "veldemuestreo", "acelmax")
    )
    flags = agreement.rate_flags(rate_hz, rates_hz) + agreement.peak_flags(gal, peaks_gal, rounding=0.01)
    if counts:
        flags += agreement.count_flags(gal.shape[1], max(counts), rate_hz)
    if durations_s:
        flags += agreement.duration_flags(gal.shape[1], max(durations_s), rate_hz)
    return flags
