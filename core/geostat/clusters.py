"""Clusters of samples, to be hidden together: a sample that is hidden alone is given away by its neighbour."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..arrays import Array

#: A chain of samples, as along a road, is cut into squares of this many links a side.
_LONGEST_CHAIN = 8
#: Evenly scattered samples make over nine clusters for every ten samples.
_MOST_CLUSTERS_PER_SAMPLE = 0.75
_FEWEST_CLUSTERS = 3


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


def clusters_within(xyz: Array, mapped: Array) -> Array | None:
    """Each sample's cluster, on the scale of the usual way from a ``mapped`` location to a sample.

    None if the samples are spread so evenly that hiding one alone is a fair test, or make too few clusters to hide.
    """
    gap_km = float(np.median(cKDTree(xyz).query(mapped)[0])) if len(mapped) else 0.0
    if gap_km == 0:
        return None
    cluster = clusters(xyz, gap_km / 2)
    return cluster if _FEWEST_CLUSTERS <= cluster.max() + 1 <= _MOST_CLUSTERS_PER_SAMPLE * len(xyz) else None
