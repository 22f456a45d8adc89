"""Where a secondary variable can be judged, and whether its fit can be believed."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from .variogram import Variogram

#: With fewer stations in its reach, a secondary's gain is mostly chance.
FEWEST_REACHED = 5
#: A station's position is often rounded by nearly this much.
_LEAST_REACH_KM = 1.0
_REACH_IN_SPACINGS = 2.0
_LIMIT_OF_RHO = 0.98
#: A structure with less than this share of either variable's variance does not matter.
_NOTABLE_SHARE = 0.1


def is_reached(xyz: Array, secondary_xyz: Array) -> Array:
    """Whether each location has a secondary point within 1 km, or within twice their usual spacing."""
    tree = cKDTree(np.unique(secondary_xyz, axis=0))
    spacing_km = float(np.median(tree.query(tree.data, [2])[0]))
    return tree.query(xyz)[0] <= max(_LEAST_REACH_KM, _REACH_IN_SPACINGS * spacing_km)


def is_rho_at_limit(variogram: Variogram) -> bool:
    """Whether the two variables are taken to be all but the same, at a range that matters."""
    return any(
        abs(item.rho) >= _LIMIT_OF_RHO
        and item.sill >= _NOTABLE_SHARE * variogram.total_sill
        and item.secondary_sill >= _NOTABLE_SHARE * variogram.secondary_total_sill
        for item in variogram.structures
    )
