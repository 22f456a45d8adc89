"""Whether an area is in Japan, where JMA's scale and the Japanese relations are at home."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .mesh import is_in_japan


def is_mostly_in_japan(lon: Array | float, lat: Array | float) -> bool:
    """Whether at least half of the known positions are in Japan or its seas.

    >>> is_mostly_in_japan(129.05, 35.1), is_mostly_in_japan([123.0, 124.2, 121.6], [24.5, 24.4, 24.0])
    (False, True)
    """
    positions = np.column_stack([np.ravel(lon), np.ravel(lat)])
    known = positions[np.isfinite(positions).all(axis=1)].tolist()
    inside = sum(is_in_japan(*position) for position in known)
    return inside > 0 and 2 * inside >= len(known)
