"""How many people or facilities had each class or above: expected numbers, and ranges from simulated fields.

A map is a mean, and smoother than the ground, so counting by its colour misses most of the worst shaking. The expected
number sums each place's chance instead. Neighbours' errors go together, so its range comes from whole fields.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import ndtr

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import KM_PER_DEGREE
from ..geostat.simulation import add_scatter
from ..monitor import Monitor
from ..scale import IntensityScale
from ..shaking.field import FieldErrors, Located, ShakingField
from ..threads import parallel_map

_FIELDS = 200
#: A place that is this many standard deviations below a class has no chance of it.
_NO_CHANCE = 4.5
#: The shared error is simulated once for each block. Blocks are 1 km wide, or as much wider as keeps them this few.
_MOST_BLOCKS = 4000
#: The cells of a block and group are counted together where their estimates lie within one such step.
_LEVEL_STEP = 0.25
#: Sites up to ``honouring.REACH_KM`` apart share some of their scatter. So this much of its variance is left in the
#: mean of one cell of 250 m, and a large area holds one independent value for this many cells.
_SCATTER_IN_A_CELL = 0.8
_CELLS_PER_SCATTER = 8
_UNITS_AT_ONCE = 2048
#: Blocks are about 1 km wide. Other edges would give a seed other draws.
_BLOCKS_PER_DEGREE = round(KM_PER_DEGREE, 1)


class CountRange(NamedTuple):
    """Each is kinds × classes. ``low`` and ``high`` are the 5th and 95th percentiles, widened to hold ``expected``."""

    expected: Array
    low: Array
    high: Array


@dataclass(frozen=True, eq=False)
class Exposure:
    """The numbers at each counted class or above."""

    #: Groups × kinds × classes.
    expected: Array
    #: Fields × groups × kinds × classes.
    draws: Array

    def total(self, groups: Sequence[int] | Array) -> CountRange:
        """The numbers in some groups together."""
        chosen = np.unique(np.asarray(groups, int))
        expected = self.expected[chosen].sum(axis=0)
        low, high = np.quantile(self.draws[:, chosen].sum(axis=1, dtype=float), [0.05, 0.95], axis=0)
        return CountRange(expected, np.minimum(low, expected), np.maximum(high, expected))


class _Units(NamedTuple):
    """What is simulated as one: a site, or cells that lie together and shake alike. They are in order of group."""

    block: Array
    group: Array
    #: Kinds × units.
    weights: Array
    mean: Array
    variance: Array
    #: The variance of its cells' estimates about ``mean``.
    unevenness: Array
    #: How much of the scatter between sites moves the unit as a whole.
    whole_share: Array


def class_chances(estimate: Estimate, scale: IntensityScale) -> Array:
    """A single spot's chance of each counted class or above, as locations × classes."""
    return ndtr((estimate.mean[:, None] - counted_edges(scale)) / np.maximum(estimate.working_stddev, 1e-9)[:, None])


def counted_edges(scale: IntensityScale) -> Array:
    """The intensity from which each counted class is counted."""
    edges = np.array([scale.classes[index].start for index in scale.counted])
    edges[-1] += scale.top_shift
    return edges


def count_exposure(
    field: ShakingField,
    locations: Located,
    estimate: Estimate,
    weights: Array,
    groups: Array,
    group_count: int,
    seed: int,
    monitor: Monitor,
    *,
    are_facilities: bool,
    cells_each: float = 1.0,
) -> Exposure:
    """The ``weights`` (kinds × locations) at each class or above, by group. NaN counts nothing.

    They are single facilities, or else census cells, over which most of the scatter between sites averages out.
    ``cells_each`` is how many such cells were merged into one location.
    """
    scale = field.scale
    edges = counted_edges(scale)
    weights = np.nan_to_num(np.asarray(weights, float))
    has_chance = estimate.mean + _NO_CHANCE * estimate.working_stddev >= edges[0]
    rows = np.flatnonzero(has_chance & weights.any(axis=0))
    shape = (group_count, len(weights), len(edges))
    if len(rows) == 0:
        return Exposure(np.zeros(shape), np.zeros((_FIELDS, *shape), np.float32))
    weights = weights[:, rows]
    groups = np.asarray(groups, np.int64)[rows]
    estimate = Estimate(estimate.mean[rows], estimate.working_stddev[rows] ** 2)
    chances = class_chances(estimate, scale)
    expected = np.stack([_by_group(kind, groups, group_count) @ chances for kind in weights], axis=1)
    is_strong = chances[:, scale.counted.index(scale.warned_from.index)] > 0.02
    blocks = _blocks(locations.lon[rows], locations.lat[rows], is_strong)
    monitor.progress(0.2)

    random = np.random.default_rng(seed)
    centres = locations.take(rows[_central_rows(blocks, locations.lon[rows], locations.lat[rows])])
    errors = field.errors(centres, _FIELDS, random)
    monitor.progress(0.7)
    if are_facilities:
        units = _singles(blocks, groups, weights, estimate)
    else:
        units = _clumps(blocks, groups, weights, estimate, cells_each)
    draws = np.zeros((_FIELDS, *shape), np.float32)
    _add_draws(draws, units, errors, edges, seed, monitor)
    return Exposure(expected, draws)


def _by_group(weights: Array, groups: Array, group_count: int) -> sparse.csc_matrix:
    """The matrix that sums weighted rows by group."""
    return sparse.csc_matrix((weights, groups, np.arange(len(groups) + 1)), (group_count, len(groups)))


def _blocks(lon: Array, lat: Array, is_strong: Array) -> Array:
    """Each place's block, numbered from 0. Where the shaking is weak, blocks are three times as wide."""
    per_degree = np.where(is_strong, _BLOCKS_PER_DEGREE, _BLOCKS_PER_DEGREE / 3)
    east = ((lon - lon.min()) * per_degree * np.cos(np.radians(lat.mean()))).astype(np.int64)
    north = ((lat - lat.min()) * per_degree).astype(np.int64)
    height = north.max() + 1
    squares, square_of_place = np.unique((east * height + north) * 2 + is_strong, return_inverse=True)
    east, north = np.divmod(squares // 2, height)
    side = 1
    while True:
        keys = (east // side * height + north // side) * 2 + squares % 2
        blocks, block_of_square = np.unique(keys, return_inverse=True)
        if len(blocks) <= _MOST_BLOCKS:
            return block_of_square[square_of_place]
        side += 1 + side // 4


def _central_rows(blocks: Array, lon: Array, lat: Array) -> Array:
    """For each block, the place nearest to the middle of its places."""
    sizes = np.bincount(blocks)
    east, north = (part - (np.bincount(blocks, part) / sizes)[blocks] for part in (lon, lat))
    gap = np.hypot(east, north)
    order = np.argsort(blocks + gap / (1 + gap))
    return order[np.cumsum(sizes) - sizes]


def _singles(blocks: Array, groups: Array, weights: Array, estimate: Estimate) -> _Units:
    order = np.argsort(groups, kind="stable")
    return _Units(
        blocks[order],
        groups[order],
        weights[:, order],
        estimate.mean[order],
        estimate.working_stddev[order] ** 2,
        unevenness=np.zeros(len(order)),
        whole_share=np.ones(len(order)),
    )


def _clumps(blocks: Array, groups: Array, weights: Array, estimate: Estimate, cells_each: float) -> _Units:
    level = ((estimate.mean - estimate.mean.min()) / _LEVEL_STEP).astype(np.int64)
    levels = level.max() + 1
    keys, clump = np.unique((groups * _MOST_BLOCKS + blocks) * levels + level, return_inverse=True)
    size = np.abs(weights).sum(axis=0)
    share = size / np.bincount(clump, size)[clump]
    mean = np.bincount(clump, share * estimate.mean)
    effective_cells = cells_each / np.bincount(clump, share**2)
    return _Units(
        keys // levels % _MOST_BLOCKS,
        keys // levels // _MOST_BLOCKS,
        np.array([np.bincount(clump, kind) for kind in weights]),
        mean,
        np.bincount(clump, share * estimate.working_stddev**2),
        unevenness=np.bincount(clump, share * (estimate.mean - mean[clump]) ** 2),
        whole_share=1 / (1 / _SCATTER_IN_A_CELL + (effective_cells - 1) / _CELLS_PER_SCATTER),
    )


def _add_draws(draws: Array, units: _Units, errors: FieldErrors, edges: Array, seed: int, monitor: Monitor) -> None:
    """Count the units in each draw of the blocks' ``errors``, scaled to the map's calibrated variance."""
    shared, own_variance = errors
    model_variance = np.mean(shared**2, axis=0) + own_variance + 1e-12

    def count(start: int) -> tuple[slice, Array]:
        monitor.check()
        part = _Units(*(column[..., start : start + _UNITS_AT_ONCE] for column in units))
        factor = part.variance / model_variance[part.block]
        scatter = factor * own_variance[part.block]
        values = (part.mean + np.sqrt(factor) * shared[:, part.block]).astype(np.float32)
        add_scatter(values, np.sqrt(part.whole_share * scatter), np.random.default_rng([seed, 1, start]))
        within = np.sqrt((1 - part.whole_share) * scatter + part.unevenness + 1e-12)
        return slice(part.group[0], part.group[-1] + 1), _counts(part, values, within.astype(np.float32), edges)

    for groups, counts in parallel_map(count, range(0, len(units.mean), _UNITS_AT_ONCE)):
        draws[:, groups] += counts


def _counts(units: _Units, values: Array, within: Array, edges: Array) -> Array:
    """Fields × groups × kinds × classes, where a unit's sites lie about its ``values`` with a deviation ``within``."""
    groups = units.group - units.group[0]
    counts = np.zeros((len(values), groups[-1] + 1, len(units.weights), len(edges)), np.float32)
    highest = values.max(axis=0) + _NO_CHANCE * within
    for column, edge in enumerate(edges):
        rows = np.flatnonzero(highest >= edge)
        shares = ndtr((values.T[rows] - float(edge)) / within[rows, None])
        for kind, weights in enumerate(units.weights):
            counts[:, :, kind, column] = (_by_group(weights[rows], groups[rows], groups[-1] + 1) @ shares).T
    return counts
