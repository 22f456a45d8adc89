"""Symbols that are so many that they would hide the map, as a great earthquake's stations are."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

from ....core.arrays import Array

#: A symbol is in a crowd if the symbols within this distance would cover this share of the paper there.
_AROUND_MM = 4.0
_CROWDED_SHARE = 0.5
#: A city's cluster hides only the city. This many symbols in crowds hide a region.
_MOST_IN_CROWDS = 100
_SPACING_MM = 3.8


def is_crowded(positions: Array, sizes_mm: Array) -> bool:
    """For symbols of these diameters at these positions on paper."""
    if len(positions) <= _MOST_IN_CROWDS:
        return False
    neighbours = KDTree(positions).query_ball_point(positions, _AROUND_MM, return_length=True)
    shares = neighbours * (sizes_mm / 2 / _AROUND_MM) ** 2
    return bool((shares > _CROWDED_SHARE).sum() > _MOST_IN_CROWDS)


def thinned(positions: Array) -> Array:
    """The rows of symbols that stand well apart. A later row matters more, and is kept before an earlier one.

    >>> thinned(np.array([[0, 0], [1, 0], [9, 0]])).tolist()
    [1, 2]
    """
    tree = KDTree(positions)
    is_free = np.ones(len(positions), bool)
    kept = []
    for row in reversed(range(len(positions))):
        if is_free[row]:
            kept.append(row)
            is_free[tree.query_ball_point(positions[row], _SPACING_MM)] = False
    return np.array(kept[::-1], int)
