"""Clusters of samples, to be hidden together: a sample that is hidden alone is given away by its neighbour."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..arrays import Array

#: A chain of samples, as along a road, is cut into squares of this many links a side.
_LONGEST_CHAIN = 8


def clusters(xyz: Array, link_km: float) -> Array:
    """Each sample's cluster, numbered from 0. Samples within about ``link_km`` of each other are of one.

    >>> clusters(np.array([[0.1, 0.1], [0.2, 0.1], [0.4, 0.1], [1.5, 0.1]]), 0.25).tolist()
    [0, 0, 0, 1]
    """
    # Thinned to a tenth of a link, so that a heap of samples does not make millions of pairs.
    spots, spot = np.unique(np.round(xyz[:, :2] / link_km, 1), axis=0, return_inverse=True)
    first, second = cKDTree(spots).query_pairs(1.0, output_type="ndarray").T
    links = coo_matrix((np.ones(len(first)), (first, second)), shape=(len(spots), len(spots)))
    chain = connected_components(links, directed=False)[1]
    corners = np.full((chain.max() + 1, 2), np.inf)
    np.minimum.at(corners, chain, spots)
    pieces = np.column_stack([chain, np.floor((spots - corners[chain]) / _LONGEST_CHAIN)])
    return np.unique(pieces, axis=0, return_inverse=True)[1].ravel()[spot.ravel()]
