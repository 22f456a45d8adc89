"""Distance matrices, and the grouping of nearby points."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array
from ...blas import product


def squared_distances(first: Array, second: Array) -> Array:
    """Between rows, for (..., n, 3) and (..., m, 3). One matrix product, which is several times as fast as cdist."""
    centre = second[..., :1, :]
    first = first - centre
    second = second - centre
    left = np.empty((*first.shape[:-1], 5))
    right = np.empty((*second.shape[:-1], 5))
    left[..., :3], left[..., 3], left[..., 4] = first, np.einsum("...i,...i", first, first), 1.0
    right[..., :3], right[..., 3], right[..., 4] = -2 * second, 1.0, np.einsum("...i,...i", second, second)
    squared = product(left, right.T) if left.ndim == right.ndim == 2 else left @ np.swapaxes(right, -1, -2)
    # The product loses its digits where points nearly coincide.
    limit = 1e-7 * right[..., 4].max()
    if squared.min(initial=np.inf) <= limit:
        close = np.unravel_index(np.flatnonzero(squared <= limit), squared.shape)
        gaps = first[close[:-1]] - second[(*close[:-2], close[-1])]
        squared[close] = np.einsum("ij,ij->i", gaps, gaps)
    return squared


def distances(first: Array, second: Array) -> Array:
    squared = squared_distances(first, second)
    return np.sqrt(squared, out=squared)


def compact_groups(xyz: Array, size: int) -> Array:
    """Rows of ``size`` indices of points that lie together. The last point is repeated to fill the last row."""
    count = len(xyz)
    if size == 1:
        return np.arange(count)[:, None]
    width = np.ptp(xyz[:, 0]) + 1e-9
    height = np.ptp(xyz[:, 1]) + 1e-9
    groups = math.ceil(count / size)
    per_strip = size * min(groups, max(1, round(math.sqrt(groups * width / height))))
    order = np.argsort(xyz[:, 1], kind="stable")
    for start in range(0, count, per_strip):
        strip = order[start : start + per_strip]
        strip[:] = strip[np.argsort(xyz[strip, 0], kind="stable")]
    return np.concatenate([order, np.full(groups * size - count, order[-1])]).reshape(groups, size)
