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
from ..measures import Measure
from ..scale import JMA, LOWER_5

#: The longest reach of a site's own ground that close pairs of stations allow, from ``scripts/fits/close_pairs.py``.
REACH_KM = 0.9
#: How far inside its class a value is put, so that rounding cannot take it out.
_MARGIN = 0.005
_SHAPE = Structure("spherical", 1.0, REACH_KM)


def honoured_values(observed: Array, mapped: Array, measure: Measure) -> Array:
    """What the map is to show at stations. Below 5 Lower it moves only as far as the observed class needs.

    A site's own ground says little of the next one's, so every move costs some accuracy close by.
    """
    if measure is not Measure.INTENSITY:
        return observed
    index = JMA.index_of(observed)
    edges = np.array([-np.inf, *JMA.starts, np.inf])
    low = edges[index] + _MARGIN
    high = edges[index + 1] - _MARGIN
    return np.clip(np.where(index >= LOWER_5, observed, mapped), low, high)


class Honouring:
    """The correction that takes ``mapped`` values to ``observed`` ones. Of several at one place, the highest counts."""

    def __init__(self, lon: Array, lat: Array, observed: Array, mapped: Array, measure: Measure) -> None:
        order = np.argsort(-observed, kind="stable")
        observed = np.where(np.isfinite(mapped), honoured_values(observed, mapped, measure), np.nan)
        order = order[np.isfinite(observed - mapped)[order]]
        xyz = earth_centred(lon[order], lat[order])
        first = np.unique(xyz.round(3), axis=0, return_index=True)[1]
        self._tree = cKDTree(xyz[first])
        matrix = self._covariance(self._tree) + 1e-9 * sparse.identity(len(first))
        misses = (observed - mapped)[order][first]
        self._weights = np.atleast_1d(spsolve(matrix.tocsc(), misses)) if len(misses) else misses

    def _covariance(self, places: cKDTree) -> sparse.coo_matrix:
        pairs = places.sparse_distance_matrix(self._tree, REACH_KM, output_type="ndarray")
        return sparse.coo_matrix(
            (_SHAPE.correlation(pairs["v"].copy()), (pairs["i"], pairs["j"])), (places.n, self._tree.n)
        )

    def at(self, lon: Array, lat: Array) -> Array:
        xyz = earth_centred(lon, lat)
        correction = np.zeros(len(lon))
        is_near = np.isfinite(self._tree.query(xyz, distance_upper_bound=REACH_KM)[0])
        if is_near.any():
            correction[is_near] = self._covariance(cKDTree(xyz[is_near])) @ self._weights
        return correction
