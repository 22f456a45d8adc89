"""Mexico's standard acceleration file (ASA 2.0), as UNAM publishes it."""

from __future__ import annotations

import re

from ...core.errors import FormatError
from ...core.i18n import tr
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
    return "ARCHIVO ESTANDAR DE ACELERACION" in head


def read(file: File) -> list[Channel]:
    above, *_, body = [*re.split(r"(?m)^-{9}\+.*$", decode(file.content), maxsplit=2), "", ""][:3]
    header = header_values(above.splitlines())
    labels, intervals, counts = (
        header.get(f"{key}c1c6", "").split("/")[1:]
        for key in ("orientacion", "intervalodemuestreo", "numtotaldemuestras")
    )
    if len(labels) > 3:
        raise FormatError(tr("It has {count} columns of samples, where two or three are needed.", count=len(labels)))
    if len(labels) < 2 or len(set(map(rate_of, intervals))) != 1 or not header.get("clavedelaestacion"):
        raise damaged_header("UNAM")
    series = parse_columns(body, len(labels)) * gal_per(header.get("unidadesdelosdatos", "").partition("(")[0])
    place = re.search(r"COORDENADAS DE LA ESTACION *: *([\d.]+) *LAT\. *([NS])\s*: *([\d.]+) *LONG\. *([EW])", above)
    lon, lat = (
        position(parse_degrees(place[3] + place[4]), parse_degrees(place[1] + place[2])) if place else (None, None)
    )
    return channels_of(
        series,
        [direction_of(label.strip(" +")) for label in labels],
        rate_of(intervals[0]),
        file.name,
        header["clavedelaestacion"],
        event=f"{header.get('fechadelsismo', '').replace('/', '-')} {header.get('horaepicentro', '')}".strip(),
        start=header.get("horadelaprimeramuestra", ""),
        name=header.get("nombredelaestacion", ""),
        lon=lon,
        lat=lat,
        flags=cut_short(series, parse_number("".join(counts[:1]))),
    )
