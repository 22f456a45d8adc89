"""Formats that are recognised and not read, with what to get in their place."""

from __future__ import annotations

import re

from ..core.errors import FormatError
from ..core.i18n import tr
from .text import decode


def refuse_if_unread(content: bytes) -> None:
    head = decode(content[:1500]).lstrip()
    if head.startswith(("{", "[")) and re.search(r'"(_originalId|_schema)"\s*:', head) and b'"eventId"' in content:
        raise FormatError(
            tr(
                "It is DMDATA's JSON, which is not read. Give the same telegram (VXSE53) as JMA's XML, which DMDATA "
                "also supplies, or the JSON of JMA's web site."
            )
        )
    fdsn = "miniSEED + StationXML"
    for pattern, name, other in (
        (r"<nrml", "OpenQuake NRML", "ShakeMap rupture.json"),
        (r"<(\w+:)?quakeml", "QuakeML", "ShakeMap event.xml"),
        (r"<shakemap_grid", "ShakeMap grid.xml", "ShakeMap stationlist.json"),
        (r"(?i)\A(un)?corrected accele(rogram|ration)", "COSMOS, CSMIP V1/V2", fdsn),
        (r"\A[012] (UNKNOWN|(UN)?CORRECTED ACCELEROGRAM)", "USGS SMC", fdsn),
        (r"\A\d{6}V 010", "SEED", fdsn),
        (r"\AKMI", "Kinemetrics EVT", fdsn),
    ):
        if re.search(pattern, head):
            raise FormatError(
                tr("It is {name}, which is not read. Download {other} in its place.", name=name, other=other)
            )
    if content.startswith(b"\x89HDF"):
        raise FormatError(
            tr("It is {name}, which is not read. Download {other} in its place.", name="HDF5, ASDF", other=fdsn)
        )
