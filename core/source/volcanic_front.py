"""Japan's volcanic fronts, as the national hazard maps draw them. Waves from deep earthquakes fade beyond them."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..geodesy import LocalFrame, is_inside
from .fault import distance_right_of
from .source import INTRASLAB, PACIFIC, PHILIPPINE_SEA, Source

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
# The outline of NIED's zones 4 and 5 of the Philippine Sea plate, as OpenQuake 3.26 has them.
_KYUSHU_AND_RYUKYU = (
    (132.133, 33.217), (131.917, 32.933), (131.7, 32.533), (131.517, 32.017), (131.483, 31.783), (131.083, 31.067),
    (130.9, 30.817), (130.467, 30.25), (130.067, 29.8), (129.6, 29.233), (129.2, 28.6), (128.8, 28.1),
    (127.767, 27.1), (126.817, 26.1), (126.267, 25.6), (125.3, 24.967), (125.0, 24.85), (124.5, 24.717),
    (123.7, 24.633), (123.0, 24.533), (122.5, 24.55), (122.233, 24.55), (121.5, 24.55), (122.233, 25.333),
    (123.0, 25.5), (124.0, 25.767), (125.0, 26.5), (126.0, 27.267), (127.0, 28.0), (128.0, 28.817),
    (129.0, 30.0), (130.0, 31.267), (130.4, 32.0), (130.6, 32.367), (131.0, 32.65), (131.283, 33.267),
)  # fmt: skip
_FRAMES = {PACIFIC: LocalFrame(140.5, 38.0), PHILIPPINE_SEA: LocalFrame(132.0, 33.0)}


def front_distance(plate: str, lon: Array, lat: Array) -> Array:
    """Kilometres from the front above ``plate``, positive on the side of the trench."""
    return distance_right_of(_FRONTS[plate], _FRAMES[plate], lon, lat)


def is_under_kyushu_or_ryukyu(source: Source) -> bool:
    """Whether an intraslab earthquake lies in the zones that the national hazard maps treat apart."""
    return source.is_located and is_inside(_KYUSHU_AND_RYUKYU, *source.position)


def front_weight(source: Source, lon: Array, lat: Array) -> Array:
    """How much of the anomalous intensity the national hazard maps apply at each place.

    The Pacific plate's fades out from 36.5° to 35.5° N. The Philippine Sea plate's holds west of 136.9° E, and for
    intraslab earthquakes only if they are under Kyushu or the Ryukyus.
    """
    if source.plate == PACIFIC:
        return np.clip(np.asarray(lat) - 35.5, 0, 1)
    return (np.asarray(lon) < 136.9) * float(source.likely_kind != INTRASLAB or is_under_kyushu_or_ryukyu(source))
