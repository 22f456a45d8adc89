"""Lines and areas, cut by one fixed mesh into pieces.

The mesh is Japan's of 250 m, continued over the world. Its cells do not depend on where a line has its vertices, so a
line that is split or densified covers the same ones.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..geodesy import ground_distance, unwrap_longitudes
from ..japan.mesh import step_degrees

MESH_M = 250.0
#: How many ways a cell may be cut where the ground is known more finely. An odd number keeps its centre.
_FINER = (5, 3)
#: The cells are as large as keeps those that the shapes cover to about this many.
_MOST_CELLS = 150_000
#: In cells. What runs along an edge or through a corner of the mesh belongs to one side, whatever its last digits.
_NUDGE = np.array([1e-6, 1.7e-6])
_ON_EDGE = 1e-4
NO_RING = -1


class Outlines(NamedTuple):
    """The straight segments of some shapes. A point is a segment without length."""

    #: Rows of longitude and latitude.
    starts: Array
    ends: Array
    #: Each segment's shape, and the polygon that it bounds or else ``NO_RING``.
    owners: Array
    polygons: Array

    def take(self, rows: Array) -> Outlines:
        return Outlines(*(part[rows] for part in self))


class Strokes(NamedTuple):
    """The segments cut at the mesh's edges, in their order, each with its cell and whether it bounds an area."""

    starts: Array
    ends: Array
    cells: Array
    is_border: Array


@dataclass(frozen=True, eq=False)
class Footprints:
    """A piece for each cell that a shape touches, in the order of their ``owners``."""

    owners: Array
    cells: Array
    #: A line's length in the cell; 0 for an area or a point.
    km: Array
    #: A spot of the shape in the cell, as rows of longitude and latitude.
    spots: Array
    #: Each cell's column and row, and the width and the height of all in degrees.
    indices: Array
    step: Array
    strokes: Strokes

    @property
    def centres(self) -> Array:
        return (self.indices + 0.5) * self.step

    @property
    def cell_m(self) -> float:
        return round(MESH_M * self.step[0] / step_degrees(10)[0])

    def centres_around(self, positions: Array) -> Array:
        """The centre of the mesh's cell at each row of longitude and latitude."""
        return (np.floor(positions / self.step + _NUDGE) + 0.5) * self.step


def footprints_of(outlines: Outlines, ground_m: float = MESH_M) -> Footprints:
    """``ground_m`` is the size of the cells in which the ground is known."""
    outlines = _in_one_piece(outlines)
    step = _step_for(outlines, ground_m)
    starts = outlines.starts / step + _NUDGE
    ends = outlines.ends / step + _NUDGE
    segments, first, last = _cut(starts, ends)
    is_border = outlines.polygons[segments] != NO_RING
    first_degrees, last_degrees = ((part - _NUDGE) * step for part in (first, last))
    km = np.where(is_border, 0.0, ground_distance(*first_degrees.T, *last_degrees.T))
    inner_owners, inner = _inner_centres(starts, ends, outlines)

    # An area that ends at a cell's edge is not in the next cell, so such a border goes with an inner cell.
    middles = (first + last) / 2
    inner_of = np.full(outlines.owners.max() + 1, -1)
    inner_of[inner_owners] = np.arange(len(inner))
    stand_ins = inner_of[outlines.owners[segments]]
    is_on_edge = np.maximum(np.abs(first - middles.round()), np.abs(last - middles.round())).min(axis=1) < _ON_EDGE
    is_moved = is_on_edge & is_border & (stand_ins >= 0)
    middles[is_moved] = inner[stand_ins[is_moved]]

    # An inner centre stands for its cell before a spot on the border does, and a long stroke before a short one.
    spots = np.vstack([inner, middles])
    owners = np.append(inner_owners, outlines.owners[segments])
    km = np.append(np.zeros(len(inner)), km)
    precedence = np.append(np.full(len(inner), -np.inf), -np.abs(last - first).sum(axis=1))
    indices, cells = distinct_rows(np.floor(spots).astype(np.int64))
    keys = owners * len(indices) + cells
    order = np.lexsort((precedence, keys))
    heads = np.flatnonzero(np.diff(keys[order], prepend=-1))
    kept = order[heads]
    strokes = Strokes(first_degrees, last_degrees, cells[len(inner) :], is_border)
    degrees = (spots[kept] - _NUDGE) * step
    return Footprints(owners[kept], cells[kept], np.add.reduceat(km[order], heads), degrees, indices, step, strokes)


def distinct_rows(pairs: Array) -> tuple[Array, Array]:
    """The different rows of two whole numbers, sorted, and which of them each row is."""
    shifted = pairs - pairs.min(axis=0)
    keys = shifted[:, 0] * (shifted[:, 1].max() + 1) + shifted[:, 1]
    _, firsts, of_rows = np.unique(keys, return_index=True, return_inverse=True)
    return pairs[firsts], of_rows


def _in_one_piece(outlines: Outlines) -> Outlines:
    """So that what crosses 180° does not go round the world."""
    centre = float(np.sort(outlines.starts[:, 0])[len(outlines.starts) // 2])
    starts, ends = (
        np.column_stack([unwrap_longitudes(part[:, 0], centre), part[:, 1]])
        for part in (outlines.starts, outlines.ends)
    )
    return outlines._replace(starts=starts, ends=ends)


def _step_for(outlines: Outlines, ground_m: float) -> Array:
    step = np.array(step_degrees(10))
    starts = outlines.starts / step
    ends = outlines.ends / step
    crossed = np.abs(ends - starts).sum()
    twice_signed = (starts[:, 0] - ends[:, 0]) * (starts[:, 1] + ends[:, 1])
    is_border = outlines.polygons != NO_RING
    covered = np.abs(np.bincount(outlines.polygons[is_border], twice_signed[is_border])).sum() / 2
    finer = [1 / parts for parts in _FINER if MESH_M / parts > 0.7 * ground_m]
    sizes = chain(finer, (2.0**power for power in count()))
    return step * next(size for size in sizes if crossed / size + covered / size**2 <= _MOST_CELLS)


def _whole_numbers_between(one: Array, other: Array) -> tuple[Array, Array]:
    """Each whole number above the lower and up to the higher of each pair, with the pair's row."""
    low = np.floor(np.minimum(one, other)).astype(np.int64)
    counts = np.floor(np.maximum(one, other)).astype(np.int64) - low
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, low[rows] + 1 + np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]


def _cut(starts: Array, ends: Array) -> tuple[Array, Array, Array]:
    """Segments in units of cells, cut at the edges: each stroke's segment, its start and its end."""
    along = ends - starts
    segments = [np.arange(len(starts))] * 2
    shares = [np.zeros(len(starts)), np.ones(len(starts))]
    for axis in (0, 1):
        rows, edges = _whole_numbers_between(starts[:, axis], ends[:, axis])
        segments.append(rows)
        shares.append((edges - starts[rows, axis]) / along[rows, axis])
    segment = np.concatenate(segments)
    share = np.concatenate(shares)
    order = np.lexsort((share, segment))
    segment = segment[order]
    points = starts[segment] + share[order, None] * along[segment]
    goes_on = segment[1:] == segment[:-1]
    return segment[1:][goes_on], points[:-1][goes_on], points[1:][goes_on]


def _inner_centres(starts: Array, ends: Array, outlines: Outlines) -> tuple[Array, Array]:
    """The centres of cells that lie within polygons, with their owners. A row of centres enters and leaves by turns."""
    borders = np.flatnonzero(outlines.polygons != NO_RING)
    crossing, rows = _whole_numbers_between(starts[borders, 1] - 0.5, ends[borders, 1] - 0.5)
    segment = borders[crossing]
    along = ends[segment] - starts[segment]
    across = starts[segment, 0] + (rows + 0.5 - starts[segment, 1]) * along[:, 0] / along[:, 1]
    order = np.lexsort((across, rows, outlines.polygons[segment]))
    enters = order[0::2]
    runs, columns = _whole_numbers_between(across[enters] - 0.5, across[order[1::2]] - 0.5)
    return outlines.owners[segment[enters]][runs], np.column_stack([columns, rows[enters][runs]]) + 0.5
