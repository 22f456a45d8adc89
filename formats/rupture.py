"""ShakeMap's rupture.json: rings that run along a top edge and back along a bottom edge, or a point."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError, InputError
from ..core.i18n import tr
from ..core.source import Fault, Magnitude, Source
from ..core.source.magnitude import MW
from .files import read_bytes
from .text import decode


def read_rupture(path: str | Path) -> Source:
    """The fault, if the file has one, and the hypocentre and magnitude, which is taken as Mw."""
    content = read_bytes(path)
    try:
        return _source(json.loads(decode(content)))
    except InputError as error:
        raise FormatError(tr("{path} cannot be used. {reason}", path=path, reason=error)) from error
    except (KeyError, TypeError, ValueError, AttributeError, IndexError, OverflowError, RecursionError) as error:
        raise FormatError(tr("{path} is not a ShakeMap rupture.json file. Choose another file.", path=path)) from error


def _source(document: dict[str, Any]) -> Source:
    metadata = document.get("metadata") or {}
    hypocentre = [metadata.get(key) for key in ("lon", "lat", "depth")]
    segments = []
    for feature in document["features"]:
        kind, coordinates = feature["geometry"]["type"], feature["geometry"]["coordinates"]
        if kind == "Point":
            hypocentre = [*coordinates, hypocentre[2]][:3]
        else:
            polygons = {"Polygon": [coordinates], "MultiPolygon": coordinates}[kind]
            segments += [_segments(np.array(ring, float)) for polygon in polygons for ring in polygon]
    lon, lat, depth = (None if value is None else float(value) for value in hypocentre)
    Fault.point(lon or 0.0, lat or 0.0, depth or 0.0)  # Refuses an impossible place.
    source = Source(
        None if lon is None or lat is None else (lon, lat),
        None if depth is None else max(depth, 0.0),
        Magnitude(float(metadata["mag"]), MW) if metadata.get("mag") else None,
        Fault(np.concatenate(segments)) if segments else None,
    )
    if not source.is_located:
        raise InputError(tr("It holds neither a fault nor a hypocentre."))
    return source


def _segments(ring: Array) -> Array:
    ring = ring[:-1] if (ring[0] == ring[-1]).all() else ring
    if ring.shape[1] == 3 and len(ring) >= 4 and len(ring) % 2 == 0:
        # The ring should start with the top edge, but is sometimes written from another corner.
        for shift in range(min(len(ring), 1000)):
            top, bottom = np.split(np.roll(ring, -shift, axis=0), 2)
            bottom = bottom[::-1]
            if (bottom[:, 2] > top[:, 2]).all():
                return np.stack([top[:-1], top[1:], bottom[1:], bottom[:-1]], axis=1)
    raise InputError(tr("Each ring needs depths, and as many corners on its bottom edge as on its top edge."))
