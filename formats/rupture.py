"""ShakeMap's rupture.json, fault text and event.xml: rings along a top edge and back along the bottom, or a point."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import FormatError, InputError
from ..core.geodesy import ground_distance
from ..core.i18n import listing, tr
from ..core.monitor import DEFAULT_MONITOR, Monitor
from ..core.origin import Origin
from ..core.source import Fault, Magnitude, Source
from ..core.source.magnitude import MW
from .files import File, read_bytes, walk
from .observations.shakemap import is_fault_text, read_origin, read_rake
from .text import decode
from .tree import read_json, read_xml
from .unread import refuse_if_unread

#: How far two agencies may differ on one earthquake.
_SAME_EARTHQUAKE_KM = 50.0
_SAME_MAGNITUDE = 0.35


def read_rupture(path: str | Path, monitor: Monitor = DEFAULT_MONITOR) -> Source:
    """The fault, if the file has one, and the hypocentre and magnitude, which is taken as Mw.

    Fault text takes those from an event.xml beside it.
    """
    content = read_bytes(path)
    with _named(path):
        refuse_if_unread(content)
        start = _start(content)
        if start == "{":
            return _of_json(read_json(content), monitor)
        if start == "<":
            return _of_xml(content, monitor)
        event = Path(path).with_name("event.xml")
        if not event.is_file():
            return _of_text(content, Origin(), None, monitor)
        tree = read_xml(read_bytes(event))
        source = _of_text(content, read_origin(tree), read_rake(tree), monitor)
        monitor.info(tr("The hypocentre and the magnitude are from {path}.", path=event))
        return source


def find_rupture(paths: Sequence[Path], origin: Origin, monitor: Monitor = DEFAULT_MONITOR) -> Source:
    """The fault and the slip of the earthquake at ``origin``, as far as the files of an event's folder give them."""
    found = Source()
    faults = []
    for file in walk(paths, lambda *_: None):
        try:
            with _named(file.name):
                source = _of_any_file(file, origin, monitor)
        except FormatError as error:
            monitor.warn(str(error))
            continue
        if source is not None and _is_of(source, origin):
            if found.rake is None:
                found = replace(found, rake=source.rake)
            if source.fault is not None:
                faults.append((file.name, source.fault))
    if not faults:
        return found
    (name, fault), *others = faults
    monitor.info(tr("The fault is from {path}.", path=name))
    if unused := [other for other, own in others if not np.array_equal(own.corners, fault.corners)]:
        monitor.warn(
            tr(
                "These files hold other faults, which were not used: {names}. Give one as the rupture file to use it.",
                names=listing(unused),
            )
        )
    return replace(found, fault=fault)


def _of_any_file(file: File, origin: Origin, monitor: Monitor) -> Source | None:
    """None for a file that describes no rupture, such as a station list."""
    if is_fault_text(file.name):
        return _of_text(file.content, origin, None, monitor)
    if _start(file.content) == "{" and b'"channels"' not in file.content and b'"features"' in file.content:
        return _of_json(read_json(file.content), monitor) if b'"metadata"' in file.content else None
    is_event = _start(file.content) == "<" and b"<earthquake " in file.content
    return _of_xml(file.content, monitor) if is_event else None


def _is_of(source: Source, origin: Origin) -> bool:
    """A foreshock may have the same place, but not the same name or size."""
    own = source.origin or Origin()
    if own.name and own.name == origin.name:
        return True
    is_near = ground_distance(*source.position, origin.lon, origin.lat) < _SAME_EARTHQUAKE_KM
    return bool(is_near) and not abs(own.magnitude - origin.magnitude) > _SAME_MAGNITUDE


@contextmanager
def _named(path: str | Path) -> Iterator[None]:
    """Turns whatever goes wrong in reading a file into an error that names it."""
    try:
        yield
    except (InputError, FormatError) as error:
        raise FormatError(tr("{path} cannot be used. {reason}", path=path, reason=error)) from error
    except (KeyError, TypeError, ValueError, AttributeError, IndexError, OverflowError, RecursionError) as error:
        raise FormatError(
            tr("{path} is not ShakeMap's rupture.json, fault text or event.xml. Choose another file.", path=path)
        ) from error


def _start(content: bytes) -> str:
    return decode(content[:200]).lstrip()[:1]


def _of_xml(content: bytes, monitor: Monitor) -> Source:
    tree = read_xml(content)
    return _source(read_origin(tree), read_rake(tree), [], monitor)


def _of_text(content: bytes, origin: Origin, rake: float | None, monitor: Monitor) -> Source:
    rings = _text_rings(decode(content), origin)
    if abs(rings[0][0, 1] - origin.lat) + abs((rings[0][0, 0] - origin.lon + 180) % 360 - 180) > 15:
        raise InputError(tr("The event.xml beside it is of an earthquake far away."))
    return _source(origin, rake, rings, monitor)


def _of_json(document: dict[str, Any], monitor: Monitor) -> Source:
    origin = read_origin(document)
    rings = []
    for feature in document["features"]:
        kind = feature["geometry"]["type"]
        coordinates = feature["geometry"]["coordinates"]
        if kind == "Point":  # Some are nested as deep as a polygon.
            lon, lat, depth_km = [*np.ravel(coordinates).astype(float).tolist(), origin.depth_km][:3]
            origin = replace(origin, lon=lon, lat=lat, depth_km=depth_km)
        else:
            polygons = {"Polygon": [coordinates], "MultiPolygon": coordinates}[kind]
            rings += [np.array(ring, float) for polygon in polygons for ring in polygon]
    return _source(origin, read_rake(document), rings, monitor)


def _text_rings(text: str, origin: Origin) -> list[Array]:
    """ShakeMap 3 writes latitude first and ShakeMap 4 longitude, and the file does not say which."""
    parts = [re.sub(r"#.*", "", part).replace(",", " ") for part in re.split(r"(?m)^\s*>.*", text)]
    rings = [
        np.array([line.split() for line in part.splitlines() if line.strip()], float) for part in parts if part.strip()
    ]
    first, second, _ = np.concatenate(rings).T
    if max(np.abs(first).max(), np.abs(second).max()) > 90:
        is_swapped = np.abs(second).max() > 90
    elif not math.isnan(origin.lon):
        is_swapped = abs(first[0] - origin.lat) + abs(second[0] - origin.lon) < abs(first[0] - origin.lon) + abs(
            second[0] - origin.lat
        )
    else:
        raise InputError(tr("It does not say whether latitude or longitude comes first. Put its event.xml beside it."))
    return [ring[:, [1, 0, 2]] if is_swapped else ring for ring in rings]


def _source(origin: Origin, rake: float | None, rings: list[Array], monitor: Monitor) -> Source:
    Fault.point(*np.nan_to_num([origin.lon, origin.lat, origin.depth_km]))  # Refuses an impossible place.
    source = Source(
        None if math.isnan(origin.lon + origin.lat) else (origin.lon, origin.lat),
        None if math.isnan(origin.depth_km) else max(origin.depth_km, 0.0),
        Magnitude(origin.magnitude, MW) if abs(origin.magnitude) > 0 else None,
        Fault(np.concatenate([_segments(_opened(ring, monitor)) for ring in rings])) if rings else None,
        rake=rake,
        origin=origin,
    )
    if not source.is_located:
        raise InputError(tr("It holds neither a fault nor a hypocentre."))
    return source


def _opened(ring: Array, monitor: Monitor) -> Array:
    """Without the corner that closes it."""
    if (ring[0] == ring[-1]).all():
        return ring[:-1]
    if len(ring) % 2 == 0 or len(ring) < 5 or ring.shape[1] != 3 or ring[0, 2] != ring[-1, 2]:
        return ring
    # One of the two is mistyped: the right one makes this end of the fault dip as the other end does.
    middle = len(ring) // 2
    misfits = np.abs(ring[-2] - ring[[0, -1]] - (ring[middle] - ring[middle - 1]))[:, :2].sum(axis=1)
    corner = ring[[0, -1]][np.argmin(misfits)]
    monitor.warn(
        tr(
            "A ring of the fault does not end where it starts. Its corner is taken at {lon:g}, {lat:g}.",
            lon=corner[0],
            lat=corner[1],
        )
    )
    return np.vstack([corner, ring[1:-1]])


def _segments(ring: Array) -> Array:
    if ring.shape[1] == 3 and len(ring) >= 4 and len(ring) % 2 == 0:
        # The ring should start with the top edge, but is sometimes written from another corner.
        for shift in range(min(len(ring), 1000)):
            top, bottom = np.split(np.roll(ring, -shift, axis=0), 2)
            bottom = bottom[::-1]
            if (bottom[:, 2] > top[:, 2]).all():
                return np.stack([top[:-1], top[1:], bottom[1:], bottom[:-1]], axis=1)
    raise InputError(tr("Each ring needs depths, and as many corners on its bottom edge as on its top edge."))
