"""Kriging's sums over the cells of a grid, without every cell meeting every sample.

Over a small tile the covariance to a distant sample is smooth. With A = K⁻¹ and the samples split into near and far,

    cᵀ A c = c_nearᵀ A_nn c_near + 2 c_nearᵀ (A_nf c_far) + c_farᵀ A_ff c_far,

and a weighted sum w c splits likewise. The far parts are kept at Chebyshev nodes of the tile, and interpolated. A tile
hands them to its quarters, which each move the samples that have become far, until few near ones are left.

In a dense network the near samples screen off the others, which then add nothing to cᵀ A c. A small tile can take A
from its own surroundings alone, and the whole matrix need never be inverted.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ...arrays import Array
from ...blas import product
from ...monitor import Monitor
from ...threads import parallel_map
from ..variogram import Variogram
from .distances import distances

#: A tile is not split once its cells times its near samples are fewer than this, or its sides shorter than that.
_LEAF_WORK = 500_000
_SHORTEST_SIDE = 32
_FILL_ELEMENTS = 600_000
_PARALLEL_CELLS = 100_000
_STRIP_ELEMENTS = 1_000_000
#: A tile with more near samples than this reads its part of A in place.
_MOST_COPIED = 1200
#: A tile that has at most this many near samples can take A from its surroundings.
_MOST_NEAR_FOR_LOCAL = 350


class LocalInverse(NamedTuple):
    #: A tile's surroundings are at least this many of its nearest samples, and a few of the rest.
    samples: int
    #: Gives the inverse of the covariance among some samples.
    invert: Callable[[Array], Array]


class LocalTile(NamedTuple):
    """A tile that found its own A, with cᵀ A c at the place where distant samples weigh most, to be checked."""

    window: tuple[slice, slice]
    place: Array
    explained: float


class Fineness(NamedTuple):
    #: Nodes along a tile's side.
    order: int
    #: How far beyond a tile, in its sides, a sample is near.
    margin: float
    #: Of the covariances, whose exponentials are four times as fast in single. They are always summed in double.
    precision: type


def bounding_box(inside: Array) -> tuple[slice, slice]:
    """The rows and columns that hold every cell ``inside``."""
    rows, columns = (slice(*np.flatnonzero(inside.any(axis=axis))[[0, -1]] + (0, 1)) for axis in (1, 0))
    return rows, columns


@lru_cache(maxsize=256)
def _interpolation(size: int, order: int) -> tuple[Array, Array]:
    """The cells of a side that are its nodes, and the matrix that takes values at those to every cell."""
    nodes = np.unique(np.round((size - 1) * (1 - np.cos(np.linspace(0, np.pi, order))) / 2)).astype(int)
    nodes = np.arange(size) if size <= 2 * order else nodes
    if len(nodes) == size:
        return nodes, np.eye(size)
    basis = np.polynomial.chebyshev.chebvander(np.linspace(-1, 1, size), len(nodes) - 1)
    return nodes, np.linalg.solve(basis[nodes].T, basis.T).T.copy()


@dataclass(frozen=True, eq=False)
class _Tile:
    """``far`` holds, at the nodes: each weighted sum, then c_farᵀ A_ff c_far, then A_nf c_far for each of ``near``.

    ``inverse`` is A_nn, or all of A while that would be a large copy, or None until a tile can find its own.
    """

    rows: slice
    columns: slice
    near: Array
    inverse: Array | None
    far: Array
    down: Array
    across: Array


class Tiling:
    """``weights`` has a row for each sum. Without ``inverse``, cᵀ A c is left at zero."""

    def __init__(
        self,
        samples_xyz: Array,
        variable: Array,
        variogram: Variogram,
        weights: Array,
        inverse: Array | LocalInverse | None,
        fineness: Fineness,
        monitor: Monitor,
    ) -> None:
        self._samples = samples_xyz
        self._variable = variable
        self._variogram = variogram
        self._weights = weights
        self._monitor = monitor
        self._inverse = None if isinstance(inverse, LocalInverse) else inverse
        self._local_inverse = inverse if isinstance(inverse, LocalInverse) else None
        self.local_tiles: list[LocalTile] = []
        self._order, self._margin, self._precision = fineness

    def fields(self, xyz: Array, inside: Array) -> Array:
        """The sums, and last cᵀ A c, by row and column. They are right only where ``inside`` holds."""
        self._xyz = xyz
        self._inside = inside
        self._result = np.zeros((len(self._weights) + 1, *inside.shape))
        self._descend(self._tile(None, *bounding_box(inside)))
        return self._result

    def _covariance(self, samples: Array, distance: Array) -> Array:
        variable = self._variable[samples] if np.ndim(self._variable) else self._variable
        distance = distance.astype(self._precision, copy=False)
        return self._variogram.covariance(distance, variable, reuse=True).astype(float, copy=False)

    def _sides_km(self, rows: slice, columns: slice) -> Array:
        corner = self._xyz[rows.start, columns.start]
        steps = self._xyz[[rows.stop - 1, rows.start], [columns.start, columns.stop - 1]] - corner
        return np.sqrt((steps * steps).sum(axis=1))

    def _tile(self, parent: _Tile | None, rows: slice, columns: slice) -> _Tile:
        (at_rows, down), (at_columns, across) = (
            _interpolation(part.stop - part.start, self._order) for part in (rows, columns)
        )
        at_rows = at_rows + rows.start
        at_columns = at_columns + columns.start
        sums = len(self._weights)
        candidates = np.arange(len(self._samples)) if parent is None else parent.near
        nodes = self._xyz[at_rows[:, None], at_columns].reshape(-1, 3)
        distance = distances(self._samples[candidates], nodes)
        nearest = distance.min(axis=1)
        is_near = nearest < self._margin * self._sides_km(rows, columns).max()
        for structure in self._variogram.structures:
            if structure.model == "spherical":  # It has a kink at its range.
                is_near |= (nearest < 1.01 * structure.range_km) & (distance.max(axis=1) > structure.range_km)
        near = candidates[is_near]
        moved = candidates[~is_near]
        if parent is None:
            far = np.zeros((sums + 1 + len(candidates) * (self._inverse is not None), distance.shape[1]))
        else:
            far = _spread(
                parent.far, parent.down[at_rows - parent.rows.start], parent.across[at_columns - parent.columns.start]
            )
        covariance = self._covariance(moved, distance[~is_near])
        far[:sums] += product(self._weights[:, moved], covariance)
        inverse = self._inverse if parent is None else parent.inverse
        if inverse is not None and len(moved):
            is_whole = inverse is self._inverse
            far = self._moved(far, inverse, is_near, covariance, candidates if is_whole else None)
            if not is_whole or len(near) <= _MOST_COPIED:
                inverse = _submatrix(inverse, near if is_whole else np.flatnonzero(is_near))
        if inverse is None and self._local_inverse:
            is_leaf = len(self._parts(rows, columns, len(near))) == 1
            if len(near) <= _MOST_NEAR_FOR_LOCAL or is_leaf:
                far, inverse = self._with_local_inverse(self._local_inverse, (rows, columns), far, near, nodes)
        return _Tile(rows, columns, near, inverse, far.reshape(len(far), len(at_rows), -1), down, across)

    def _with_local_inverse(
        self, local: LocalInverse, window: tuple[slice, slice], far: Array, near: Array, nodes: Array
    ) -> tuple[Array, Array]:
        """``far`` with its quadratic terms, and A_nn, from the tile's surroundings."""
        gap = np.linalg.norm(self._samples - np.clip(self._samples, nodes.min(axis=0), nodes.max(axis=0)), axis=1)
        gap[near] = -1.0
        count = min(max(local.samples, len(near)), len(gap))
        distant = np.unique(np.geomspace(count, len(gap), local.samples // 5).astype(int))
        ranks = np.concatenate([np.arange(len(near), count), distant[(count <= distant) & (distant < len(gap))]])
        samples = np.concatenate([near, np.argsort(gap)[ranks]])
        inverse = local.invert(samples)
        covariance = self._covariance(samples, distances(self._samples[samples], nodes))
        node = np.square(product(inverse[count:], covariance)).sum(axis=0).argmax()
        explained = float(covariance[:, node] @ inverse @ covariance[:, node])
        self.local_tiles.append(LocalTile(window, nodes[node], explained))
        far = np.concatenate([far, np.zeros(covariance.shape)])
        far = self._moved(far, inverse, np.arange(len(samples)) < len(near), covariance[len(near) :])
        return far, inverse[: len(near), : len(near)].copy()

    def _moved(
        self, far: Array, inverse: Array, is_near: Array, covariance: Array, among: Array | None = None
    ) -> Array:
        """``far`` once the samples that are no longer near have joined the quadratic terms.

        ``among`` are the rows of ``inverse`` that ``is_near`` speaks of, if those are not all.
        """
        head = far[: len(self._weights) + 1]
        cross = far[len(self._weights) + 1 :]
        gained = np.zeros(cross.shape)
        moved = np.flatnonzero(~is_near)
        for strip in _strips(len(moved), len(inverse)):
            rows = inverse[moved[strip]] if among is None else inverse[among[moved[strip]]].take(among, axis=1)
            gained += product(rows.T, covariance[strip])
        head[-1] += np.einsum("ij,ij->j", covariance, 2 * cross[~is_near] + gained[~is_near])
        return np.concatenate([head, cross[is_near] + gained[is_near]])

    def _parts(self, rows: slice, columns: slice, near_count: int) -> list[tuple[slice, slice]]:
        """A tile's quarters or halves, or itself where splitting would not pay."""
        halves = [[rows], [columns]]
        if (rows.stop - rows.start) * (columns.stop - columns.start) * near_count > _LEAF_WORK:
            sides = self._sides_km(rows, columns)
            for axis, (part,) in enumerate(halves):
                if part.stop - part.start >= _SHORTEST_SIDE and sides[axis] > 0.6 * sides.max():
                    middle = (part.start + part.stop) // 2
                    halves[axis] = [slice(part.start, middle), slice(middle, part.stop)]
        return [(down, across) for down in halves[0] for across in halves[1]]

    def _descend(self, tile: _Tile) -> None:
        self._monitor.check()
        cells = len(tile.down) * len(tile.across)
        parts = self._parts(tile.rows, tile.columns, len(tile.near))
        if len(parts) == 1:
            self._fill(tile)
            return
        parts = [part for part in parts if self._inside[part].any()]
        run = parallel_map if cells > _PARALLEL_CELLS else map
        list(run(lambda part: self._descend(self._tile(tile, *part)), parts))

    def _fill(self, tile: _Tile) -> None:
        sums = len(self._weights)
        inverse = tile.inverse
        if inverse is not None and len(inverse) > len(tile.near):
            inverse = _submatrix(inverse, tile.near)
        step = max(_FILL_ELEMENTS // (len(tile.across) * (len(tile.near) + 1)), 1)
        for start in range(0, len(tile.down), step):
            self._monitor.check()
            down = tile.down[start : start + step]
            rows = slice(tile.rows.start + start, tile.rows.start + start + len(down))
            fields = _spread(tile.far, down, tile.across)
            if len(tile.near):
                places = self._xyz[rows, tile.columns].reshape(-1, 3)
                covariance = self._covariance(tile.near, cdist(self._samples[tile.near], places))
                fields[:sums] += product(self._weights[:, tile.near], covariance)
                if inverse is not None:
                    cross = fields[sums + 1 :]
                    cross += cross + product(inverse, covariance)
                    fields[sums] += np.einsum("ij,ij->j", covariance, cross)
            self._result[:, rows, tile.columns] = fields[: sums + 1].reshape(sums + 1, len(down), -1)


def _spread(fields: Array, down: Array, across: Array) -> Array:
    """Fields × nodes × nodes as fields × places, for the rows and columns that the two matrices give."""
    return product((down @ fields).reshape(-1, fields.shape[2]), across.T).reshape(len(fields), -1)


def _strips(rows: int, width: int) -> list[slice]:
    """Rows a few at a time: a large copy costs more in fresh memory than in copying."""
    step = max(_STRIP_ELEMENTS // width, 1)
    return [slice(start, start + step) for start in range(0, rows, step)]


def _submatrix(matrix: Array, kept: Array) -> Array:
    result = np.empty((len(kept), len(kept)))
    for strip in _strips(len(kept), len(matrix)):
        matrix[kept[strip]].take(kept, axis=1, out=result[strip], mode="clip")
    return result
