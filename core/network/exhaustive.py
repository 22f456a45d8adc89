"""Every set of a given size: condition on all but the last two sites, and score all further pairs at once."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from ..arrays import Array
from ..monitor import Monitor
from ..threads import parallel_map
from .scores import Scores

#: Sets of sites in ascending order, and their criteria.
Found = dict[tuple[int, ...], float]

_TILE_ELEMENTS = 60_000


def exhaustive_work(sites: int, count: int) -> int:
    """Roughly the nanoseconds it takes. A count, not a clock, so that every computer makes the same choice."""
    prefixes = math.comb(max(sites - 2, 0), max(count - 2, 0))
    return 35 * math.comb(sites, count) + (2000 + 60 * count**2) * prefixes


def best_of(found: Found, keep: int) -> Found:
    return dict(sorted(found.items(), key=lambda item: (item[1], item[0]))[:keep])


def lowest(values: Array, keep: int, limit: float = math.inf) -> Iterator[tuple[tuple[int, ...], float]]:
    """The indices and values of the ``keep`` least of ``values`` that are below ``limit``."""
    flat = values.ravel()
    hits = np.flatnonzero(flat < limit)
    if len(hits) > keep:
        hits = hits[np.argpartition(flat[hits], keep)[:keep]]
    return zip(zip(*(axis.tolist() for axis in np.unravel_index(hits, values.shape))), flat[hits].tolist())


def exhaustive(scores: Scores, count: int, conflicts: Array | None, keep: int, monitor: Monitor) -> Found:
    """The ``keep`` best sets in which no two sites are in ``conflicts``."""
    if count <= 2:
        return _small(scores, count, conflicts, keep, monitor)
    sites = len(scores)
    done = 0
    limit = math.inf
    found: Found = {}

    def score(batch: tuple[int, Array]) -> tuple[int, Found]:
        first, sets = batch
        covered = len(sets) * math.comb(sites - first, 2)
        if conflicts is not None:
            sets = sets[~conflicts[sets[:, :, None], sets[:, None, :]].any(axis=(1, 2))]
        if len(sets) == 0:
            return covered, {}
        values = scores.pairs(sets, first)
        np.einsum("...ii->...i", values)[...] = np.inf
        if values.min() >= limit:
            return covered, {}
        values[:, np.tri(sites - first, dtype=bool)] = np.inf
        if conflicts is not None:
            barred = np.asarray(conflicts[:, first:][sets].any(axis=1))
            values[conflicts[first:, first:] | barred[:, :, None] | barred[:, None, :]] = np.inf
        hits = lowest(values, keep, limit)
        return covered, {(*sets[row].tolist(), first + a, first + b): value for (row, a, b), value in hits}

    total = math.comb(sites, count)
    for covered, better in parallel_map(score, _batches(sites, count)):
        done += covered
        monitor.progress(done / total)
        if better:
            found = best_of({**found, **better}, keep)
            limit = max(found.values()) if len(found) == keep else math.inf
    return found


def _batches(sites: int, count: int) -> Iterator[tuple[int, Array]]:
    """The first site that the last two may be, and rows of the sites before those two."""
    for last in range(count - 3, sites - 2):
        heads = combinations(range(last), count - 3)
        size = max(1, _TILE_ELEMENTS // (sites - last + count) ** 2)
        while batch := [(*head, last) for head in islice(heads, size)]:
            yield last + 1, np.array(batch)


def _small(scores: Scores, count: int, conflicts: Array | None, keep: int, monitor: Monitor) -> Found:
    if count == 1:
        return best_of(dict(lowest(scores.additions([]), keep)), keep)
    found: Found = {}
    for site in range(len(scores) - 1):
        monitor.progress(site / len(scores))
        values = scores.additions([site], site + 1)
        if conflicts is not None:
            values[conflicts[site, site + 1 :]] = np.inf
        found.update({(site, site + 1 + other): value for (other,), value in lowest(values, keep)})
    return best_of(found, keep)
