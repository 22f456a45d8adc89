"""A water level for the logs that have none, from their neighbours."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...geodesy import earth_centred
from .column import DEEPEST_WATER_M

NEIGHBOURS = 3
FARTHEST_KM = 5.0


def neighbours_water(lon: Array, lat: Array, water_m: Array) -> Array:
    """At each log, the median level of the nearest other logs that have one. NaN if none is near.

    A level that is too deep for liquefaction is not passed on, since a log must not count as dry for want of a reading.
    """
    levels = np.full(len(lon), np.nan)
    placed = np.flatnonzero(np.isfinite(lon + lat))
    givers = placed[water_m[placed] <= DEEPEST_WATER_M]
    if not len(givers):
        return levels
    tree = cKDTree(earth_centred(lon[givers], lat[givers]))
    _, found = tree.query(earth_centred(lon[placed], lat[placed]), NEIGHBOURS + 1, distance_upper_bound=FARTHEST_KM)
    rows = np.append(givers, -1)[found]
    is_used = (rows >= 0) & (rows != placed[:, None])
    is_used &= np.cumsum(is_used, axis=1) <= NEIGHBOURS
    has_any = is_used.any(axis=1)
    if has_any.any():
        levels[placed[has_any]] = np.nanmedian(np.where(is_used, np.maximum(water_m[rows], 0), np.nan)[has_any], axis=1)
    return levels
