"""Which of thousands of silent stations a model needs."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..geodesy import earth_centred
from .model import Evidence

#: Every silent station this near to one that reported, or to the epicentre, helps to say where the shaking ends.
_FRINGE_KM = 40.0


def telling_rows(evidence: Evidence, rows: Array) -> Array:
    """``rows`` without most of the silent stations far from any shaking, which only repeat each other.

    One stays in each cube of a lattice whose side is at most half the distance to the shaking, to hold the map down.
    """
    is_silent = evidence.is_silent[rows]
    if not is_silent.any():
        return rows
    xyz = earth_centred(evidence.stations.lon[rows], evidence.stations.lat[rows])
    shaken = xyz[~is_silent]
    if evidence.source is not None and evidence.source.epicentre is not None:
        shaken = np.vstack([shaken, earth_centred(*np.array(evidence.source.epicentre))])
    gap_km = cKDTree(shaken).query(xyz)[0]
    is_kept = gap_km < _FRINGE_KM
    far = np.flatnonzero(~is_kept)
    far = far[np.argsort(gap_km[far], kind="stable")]
    side_km = _FRINGE_KM / 2 * 2 ** np.floor(np.log2(gap_km[far, None] / _FRINGE_KM))
    cubes = np.hstack([side_km, np.floor(xyz[far] / side_km)])
    if len(far):
        is_kept[far[np.unique(cubes, axis=0, return_index=True)[1]]] = True
    return rows[is_kept]
