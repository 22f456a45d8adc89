"""A spot that is surely in a town, whichever edition of the boundaries is used."""

from __future__ import annotations

from random import Random

#: In degrees. A simplified border may be off by about this much.
_MARGIN = 0.02
_TRIES = 50


def well_inside(geometry: dict | None, random: Random) -> tuple[float, float] | None:
    """In a GeoJSON polygon, or in the most detailed of several. None if the town is too narrow to have such a spot."""
    if not geometry:
        return None
    polygons = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    rings = max(polygons, key=lambda polygon: len(polygon[0]))
    lons, lats = zip(*rings[0])
    steps = (-_MARGIN, 0, _MARGIN)
    for _ in range(_TRIES):
        lon = round(random.uniform(min(lons), max(lons)), 5)
        lat = round(random.uniform(min(lats), max(lats)), 5)
        if all(_holds(rings, lon + east, lat + north) for east in steps for north in steps):
            return lon, lat
    return None


def _holds(rings: list, x: float, y: float) -> bool:
    """A ray from inside crosses the rings an odd number of times."""
    edges = [(start, end) for ring in rings for start, end in zip(ring, ring[1:]) if (start[1] > y) != (end[1] > y)]
    return sum(x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) for (x1, y1), (x2, y2) in edges) % 2 == 1
