"""A map that passes through its stations.

What the smooth map misses at a station is the nugget: the site's own ground. It is shared with places close by, with a
spherical covariance, so its best estimate there is the simple kriging of those misses, with sparse matrices.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.spatial import cKDTree

from ..arrays import Array
from ..geodesy import earth_centred
from ..geostat import Structure

#: The distance at which a site's own ground no longer counts. ``scripts/close_pairs.py`` fits it.
REACH_KM = 1.5
_SHAPE = Structure("spherical", 1.0, REACH_KM)


class Honouring:
    """The correction that takes ``mapped`` values to ``observed`` ones. Of several at one place, the highest counts."""

    def __init__(self, lon: Array, lat: Array, observed: Array, mapped: Array) -> None:
        order = np.argsort(-observed, kind="stable")
        order = order[np.isfinite(observed - mapped)[order]]
        xyz = earth_centred(lon[order], lat[order])
        first = np.unique(xyz.round(3), axis=0, return_index=True)[1]
        self._tree = cKDTree(xyz[first])
        matrix = self._covariance(self._tree) + 1e-9 * sparse.identity(len(first))
        self._weights = (
            np.atleast_1d(spsolve(matrix.tocsc(), (observed - mapped)[order][first])) if len(first) else np.empty(0)
        )

    def _covariance(self, places: cKDTree) -> sparse.coo_matrix:
        pairs = places.sparse_distance_matrix(self._tree, REACH_KM, output_type="ndarray")
        return sparse.coo_matrix(
            (_SHAPE.correlation(pairs["v"].copy()), (pairs["i"], pairs["j"])), (places.n, self._tree.n)
        )

    def at(self, lon: Array, lat: Array) -> Array:
        xyz, correction = earth_centred(lon, lat), np.zeros(len(lon))
        is_near = np.isfinite(self._tree.query(xyz, distance_upper_bound=REACH_KM)[0])
        if is_near.any():
            correction[is_near] = self._covariance(cKDTree(xyz[is_near])) @ self._weights
        return correction
