"""Japan's volcanic fronts, as the national hazard maps draw them. Waves from deep earthquakes fade beyond them."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..geodesy import LocalFrame
from .fault import flat_coordinates
from .source import PACIFIC, PHILIPPINE_SEA

# Longitude and latitude, with the trench on the right.
_FRONTS = {
    PACIFIC: (
        (141.6, 24.0), (140.2, 31.0), (139.7, 34.1), (138.7, 36.1), (140.1, 37.2),
        (141.0, 39.3), (141.2, 42.6), (145.0, 43.6), (146.9, 44.3), (150.0, 45.9),
    ),
    PHILIPPINE_SEA: (
        (122.0, 24.5), (124.0, 24.5), (128.3, 27.9), (129.7, 29.5), (130.8, 31.5), (131.6, 33.4),
        (132.0, 34.9), (133.7, 35.3), (134.9, 35.3), (136.9, 36.2), (138.7, 36.2),
    ),
}  # fmt: skip
_FRAMES = {PACIFIC: LocalFrame(140.5, 38.0), PHILIPPINE_SEA: LocalFrame(132.0, 33.0)}


def front_distance(plate: str, lon: Array, lat: Array) -> Array:
    """Kilometres from the front above ``plate``, positive on the side of the trench."""
    east, north = flat_coordinates(_FRAMES[plate], lon, lat)
    line = np.column_stack(flat_coordinates(_FRAMES[plate], *np.array(_FRONTS[plate]).T))
    nearest, side = np.full(np.shape(east), np.inf), np.ones(np.shape(east))
    for start, step in zip(line, np.diff(line, axis=0)):
        x, y = east - start[0], north - start[1]
        share = np.clip((x * step[0] + y * step[1]) / (step @ step), 0, 1)
        squared = (x - share * step[0]) ** 2 + (y - share * step[1]) ** 2
        side = np.where(squared < nearest, x * step[1] - y * step[0], side)
        nearest = np.minimum(nearest, squared)
    return np.copysign(np.sqrt(nearest), side)
