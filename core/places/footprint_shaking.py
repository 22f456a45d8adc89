"""The shaking of lines and areas: each one's worst spot, the chance that any part reached a level, and how much did.

Any part's chance is higher than the worst spot's, by as much as the errors along the shape are independent. So it is
taken from simulated fields, as p + (1 − p) P(some part reached it | the worst spot did not), with the exact p of that
spot. The scatter between sites is a field too, with the reach that close pairs of stations show.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.special import ndtr

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import earth_centred
from ..geostat import Structure, Variogram
from ..geostat.waves import WaveFields
from ..monitor import Monitor
from ..shaking.field import Located, ShakingField
from ..shaking.honouring import REACH_KM
from .exposure import CountRange, Exposure
from .footprints import Footprints, distinct_rows

#: Each field is also used with its errors' signs changed.
_FIELDS = 300
_FIELDS_AT_ONCE = 25
#: So many batches are kept whole, for the range of a count of shapes.
_BATCHES_KEPT = 4
#: The shared error is simulated once for each block of cells, which are as large as keeps them this few.
_MOST_BLOCKS = 4000
_CELLS_AT_ONCE = 8192
_SCATTER = Variogram(0.0, (Structure("spherical", 1.0, REACH_KM),))

#: Gives longitudes and latitudes the form that a field takes.
Locator = Callable[[Array, Array], Located]


@dataclass(frozen=True, eq=False)
class ShakenShapes:
    """Each array but ``at_cells`` has a row for each shape, which is NaN where no part of it has an estimate."""

    footprints: Footprints
    #: The estimate in each cell of the footprints, in the data's unit.
    at_cells: Array
    #: The worst spot, as rows of longitude and latitude, and its estimate.
    spots: Array
    worst: Estimate
    #: Shapes × levels: the chance that any part reached each, and the expected length that did.
    chances: Array
    km_reached: Array
    km: Array
    #: The length of all the lines together that reached each level, as one kind.
    network: CountRange
    #: Fields × shapes: how many of the shared levels some part reached.
    reached: Array

    @property
    def has_lines(self) -> bool:
        return bool(self.footprints.km.any())

    def exposure(self, groups: Array, group_count: int, levels: int) -> Exposure:
        """How many shapes of each group had some part at each of the first ``levels``, which all share."""
        is_known = np.isfinite(self.worst.mean)
        groups = groups[is_known]
        expected = np.column_stack([np.bincount(groups, own, group_count) for own in self.chances[is_known, :levels].T])
        exactly = np.array(
            [
                np.bincount(groups * (levels + 1) + field[is_known], minlength=group_count * (levels + 1))
                for field in self.reached
            ],
            np.float32,
        ).reshape(-1, group_count, 1, levels + 1)
        return Exposure(expected[:, None], np.cumsum(exactly[..., :0:-1], axis=-1)[..., ::-1])


def shake_shapes(
    field: ShakingField,
    footprints: Footprints,
    at_cells: Estimate,
    shared_levels: Array,
    own_levels: Array,
    locate: Locator,
    seed: int,
    monitor: Monitor,
) -> ShakenShapes:
    """``at_cells`` is the field in the footprints' cells, and must be known in some.

    The levels are in the data's unit: the rising ones that all shapes share, then each one's own, or NaN.
    """
    count = len(own_levels)
    levels = np.column_stack([np.tile(shared_levels, (count, 1)), own_levels])
    if at_cells.logarithmic:
        levels = np.log(levels)
    pieces = _Pieces(footprints, at_cells, levels)
    tally = _Tally(pieces, len(shared_levels))
    for values in _fields(field, footprints, at_cells, locate, seed, monitor):
        tally.add(values)

    def for_all(values: Array, missing: float = np.nan) -> Array:
        rows = np.full((count, *values.shape[1:]), missing, values.dtype)
        rows[pieces.shapes] = values
        return rows

    km_reached = np.add.reduceat(pieces.km[:, None] * pieces.chances, pieces.heads)
    expected = np.nansum(km_reached, axis=0)
    low, high = np.quantile(np.hstack(tally.km), [0.05, 0.95], axis=1)
    worst_cells = pieces.cells[pieces.heads]
    return ShakenShapes(
        footprints,
        at_cells.value,
        for_all(pieces.spots[pieces.heads]),
        Estimate(
            for_all(at_cells.mean[worst_cells]),
            for_all(at_cells.working_stddev[worst_cells] ** 2),
            at_cells.logarithmic,
        ),
        for_all(tally.chances()),
        for_all(km_reached),
        np.bincount(footprints.owners, footprints.km, count),
        CountRange(expected[None], np.minimum(low, expected)[None], np.maximum(high, expected)[None]),
        np.ascontiguousarray(for_all(np.hstack(tally.reached), 0).T),
    )


class _Pieces:
    """The pieces that have an estimate, shape by shape. ``heads`` are each shape's first, which is its worst."""

    def __init__(self, footprints: Footprints, at_cells: Estimate, levels: Array) -> None:
        mean = at_cells.mean[footprints.cells]
        rows = np.flatnonzero(np.isfinite(mean))
        rows = rows[np.lexsort((-mean[rows], footprints.owners[rows]))]
        self.cells = footprints.cells[rows]
        self.km = footprints.km[rows]
        self.spots = footprints.spots[rows]
        self.shapes, self.heads, self.sizes = np.unique(footprints.owners[rows], return_index=True, return_counts=True)
        #: Pieces × levels, and each piece's own chance of them.
        self.levels = levels[footprints.owners[rows]]
        stddev = np.maximum(at_cells.working_stddev[self.cells], 1e-9)
        self.chances = ndtr((mean[rows, None] - self.levels) / stddev[:, None])


class _Tally:
    """Counts what the pieces reach in one batch of fields after another."""

    def __init__(self, pieces: _Pieces, shared_count: int) -> None:
        self._pieces = pieces
        self._shared_count = shared_count
        self._levels = pieces.levels[pieces.heads].astype(np.float32)
        # A shape within one cell has that cell's chance, and needs no fields.
        self._long = np.flatnonzero(pieces.sizes > 1)
        self._long_cells = pieces.cells[np.repeat(pieces.sizes > 1, pieces.sizes)]
        self._long_heads = np.cumsum(pieces.sizes[self._long]) - pieces.sizes[self._long]
        #: Long shapes × levels: in how many fields the worst spot fell short, and in how many every part did.
        self._worst_short, self._all_short = np.zeros((2, len(self._long), self._levels.shape[1]))
        self._lengths = [_length_by_cell(pieces.cells, levels, pieces.km) for levels in pieces.levels.T]
        self.km: list[Array] = []
        self.reached: list[Array] = []

    def add(self, values: Array) -> None:
        """``values`` are cells × fields."""
        worst_cells = self._pieces.cells[self._pieces.heads]
        at_worst = anywhere = values[worst_cells[self._long]]
        if len(self._long):
            anywhere = np.maximum.reduceat(values[self._long_cells], self._long_heads)
        for column, levels in enumerate(self._levels[self._long].T):
            self._worst_short[:, column] += np.count_nonzero(at_worst < levels[:, None], axis=1)
            self._all_short[:, column] += np.count_nonzero(anywhere < levels[:, None], axis=1)
        if len(self.reached) < _BATCHES_KEPT:
            self.reached.append(self._levels_reached(values)[worst_cells])
            self.reached[-1][self._long] = self._levels_reached(anywhere)
        self.km.append(np.array([km @ (values[cells] >= levels[:, None]) for cells, levels, km in self._lengths]))

    def _levels_reached(self, values: Array) -> Array:
        reached = np.zeros(values.shape, np.int8)
        for level in self._levels[0, : self._shared_count]:
            reached += values >= level
        return reached

    def chances(self) -> Array:
        pieces = self._pieces
        chances = pieces.chances[pieces.heads]
        if len(self._long):
            elsewhere = (self._worst_short - self._all_short) / np.maximum(self._worst_short, 1)
            chances[self._long] += (1 - chances[self._long]) * elsewhere
            chances = np.maximum(chances, np.maximum.reduceat(pieces.chances, pieces.heads))
        # Each level was counted apart, and a higher one must not come out likelier.
        is_at_or_above = self._levels[:, None, :] >= self._levels[:, :, None]
        return np.maximum(chances, np.where(is_at_or_above, chances[:, None, :], 0.0).max(axis=2))


def _length_by_cell(cells: Array, levels: Array, km: Array) -> tuple[Array, Array, Array]:
    """The lines that share a cell and a level as one: its cell, its level and its length."""
    is_line = (km > 0) & np.isfinite(levels)
    pairs, pair = np.unique(cells[is_line] + 1j * levels[is_line], return_inverse=True)
    return pairs.real.astype(int), pairs.imag.astype(np.float32), np.bincount(pair, km[is_line]).astype(np.float32)


def _fields(
    field: ShakingField, footprints: Footprints, at_cells: Estimate, locate: Locator, seed: int, monitor: Monitor
) -> Iterator[Array]:
    """Batches of possible fields, as cells × fields, with the mean and the variance of ``at_cells``."""
    known = np.flatnonzero(np.isfinite(at_cells.mean))
    centres = footprints.centres[known]
    blocks = _blocks(footprints.indices[known])
    random = np.random.default_rng([seed, 2])
    shared, own_variance = field.errors(locate(*centres[np.unique(blocks, return_index=True)[1]].T), _FIELDS, random)
    factor = at_cells.working_stddev[known] / np.sqrt(np.mean(shared**2, axis=0) + own_variance + 1e-12)[blocks]
    xyz = earth_centred(*centres.T)
    scatter = WaveFields(_SCATTER, xyz, _FIELDS, random)
    errors = np.zeros((_FIELDS, len(at_cells.mean)), np.float32)
    for start in range(0, len(known), _CELLS_AT_ONCE):
        monitor.check()
        part = slice(start, start + _CELLS_AT_ONCE)
        own = np.sqrt(own_variance[blocks[part]]) * scatter.at(xyz[part])
        errors[:, known[part]] = factor[part] * (shared[:, blocks[part]] + own)
    mean = at_cells.mean[:, None].astype(np.float32)
    for start in range(0, _FIELDS, _FIELDS_AT_ONCE):
        monitor.check()
        batch = np.ascontiguousarray(errors[start : start + _FIELDS_AT_ONCE].T)
        yield np.hstack([mean + batch, mean - batch])


def _blocks(indices: Array) -> Array:
    """Each cell's block, numbered from 0."""
    side = 1
    while True:
        corners, blocks = distinct_rows(indices // side)
        if len(corners) <= _MOST_BLOCKS:
            return blocks
        side += 1 + side // 4
