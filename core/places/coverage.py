"""Whether a table of people covers the shaking. It lists only inhabited cells, so a gap looks like empty land."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull

from ..arrays import Array

#: A station stands where people live: with nobody this near, its position's rounding allowed for, data are missing.
_DESERTED_KM = 3.0
#: Land beyond the outermost inhabitants by more than this is not covered.
_MARGIN_KM = 1.5
_BLOCK_KM = 0.75


class Gaps(NamedTuple):
    """By row and column: where the population data end, and where nobody lives anywhere near."""

    is_beyond: Array
    is_deserted: Array


def population_gaps(shape: tuple[int, ...], rows: Array, columns: Array, cell_km: float) -> Gaps:
    """``rows`` and ``columns`` are the inhabited cells of a grid."""
    step = max(round(_BLOCK_KM / cell_km), 1)
    is_inhabited = np.zeros((math.ceil(shape[0] / step), math.ceil(shape[1] / step)), bool)
    is_inhabited[rows // step, columns // step] = True
    gap_km = ndimage.distance_transform_edt(~is_inhabited) * step * cell_km
    is_beyond = gap_km > _MARGIN_KM
    is_beyond[is_beyond] = ~_is_in_hull(np.argwhere(is_beyond), np.argwhere(is_inhabited))

    def on_cells(blocks: Array) -> Array:
        return blocks.repeat(step, axis=0).repeat(step, axis=1)[: shape[0], : shape[1]]

    return Gaps(on_cells(is_beyond), on_cells(gap_km > _DESERTED_KM))


def _is_in_hull(points: Array, blocks: Array) -> Array:
    # Blocks have corners, so that even one has a hull.
    corners = np.vstack([blocks + corner for corner in ((-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5))])
    is_inside = np.ones(len(points), bool)
    for down, across, offset in ConvexHull(corners).equations:
        is_inside &= points[:, 0] * down + points[:, 1] * across + offset <= 0
    return is_inside
