"""Greedy choice improved by exchanging one site at a time, from several starts."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..monitor import Monitor
from ..threads import parallel_map
from .exhaustive import Found, best_of, lowest
from .scores import Scores

_MOST_STARTS = 1200
_ROUND = 4


class Exchange:
    """Each round starts afresh at random, or from one of the best sets so far with a few sites moved."""

    def __init__(self, scores: Scores, count: int, conflicts: Array | None, xyz: Array, monitor: Monitor) -> None:
        self._scores = scores
        self._count = count
        self._conflicts = conflicts
        self._xyz = xyz
        self._monitor = monitor

    def search(self, work: float, keep: int, seed: int) -> Found:
        """``work`` is in the unit of ``exhaustive_work``."""
        count = self._count
        generator = np.random.default_rng(seed)
        each = (count + 4) * (150_000 + len(self._scores) * count * (25 + count / 4))
        rounds = int(min(work / each, _MOST_STARTS)) // _ROUND
        found = self._descend(self._filled([]))
        for number in range(rounds):
            self._monitor.progress(number / rounds)
            leaders = list(best_of(found, 5))
            starts = [self._start(kind, leaders, generator) for kind in range(_ROUND)]
            # On small problems threads would only contend for the interpreter.
            apply = parallel_map if len(self._scores) * count > 20_000 else map
            for reached in apply(lambda start: self._descend(self._filled(start)), starts):
                found.update(reached)
        for _ in range(0 if found else 50):
            found.update(self._descend(self._packed(generator)))
        if found and keep > 1:
            best = np.array(next(iter(best_of(found, 1))))
            for (row, site), value in lowest(self._exchanges(best)[1], keep):
                found[tuple(sorted([*np.delete(best, row).tolist(), site]))] = value
        return best_of(found, keep)

    def _start(self, kind: int, leaders: list[tuple[int, ...]], generator: np.random.Generator) -> list[int]:
        order = generator.permutation(len(self._scores))
        if kind < 2 or not leaders:
            return self._first_allowed([], order, self._count if kind == 0 else int(generator.integers(1, 3)))
        leader = leaders[0 if kind == 2 else generator.integers(len(leaders))]
        moved = int(generator.integers(2, max(3, self._count // 3) + 1))
        return self._first_allowed(generator.permutation(leader)[moved:].tolist(), order, self._count)

    def _packed(self, generator: np.random.Generator) -> list[int]:
        """A sweep across the area fits more sites at the least spacing than any choice by merit."""
        order = np.argsort(self._xyz[:, :2] @ generator.normal(size=2))
        return self._first_allowed([], order, self._count)

    def _barred(self, chosen: list[int]) -> Array:
        barred = np.zeros(len(self._scores), bool)
        if self._conflicts is not None:
            barred |= self._conflicts[chosen].any(axis=0)
        barred[chosen] = True
        return barred

    def _first_allowed(self, chosen: list[int], order: Array, count: int) -> list[int]:
        while len(chosen) < count and len(allowed := order[~self._barred(chosen)[order]]):
            chosen = [*chosen, int(allowed[0])]
        return chosen

    def _filled(self, chosen: list[int]) -> list[int]:
        while len(chosen) < self._count and not (barred := self._barred(chosen)).all():
            self._monitor.check()
            chosen = [*chosen, int(np.where(barred, np.inf, self._scores.additions(chosen)).argmin())]
        return chosen

    def _exchanges(self, chosen: Array) -> tuple[float, Array]:
        value, values = self._scores.exchanges(chosen)
        values[:, chosen] = np.inf
        if self._conflicts is not None:
            near = self._conflicts[chosen]
            values[near.sum(axis=0) > near] = np.inf
        return float(value), values

    def _descend(self, start: list[int]) -> Found:
        """Empty where the spacing left no room for a whole set."""
        if len(start) < self._count:
            return {}
        chosen = np.array(start)
        least = np.inf
        reached: Found = {}
        while True:
            self._monitor.check()
            value, values = self._exchanges(chosen)
            if not value < least:  # Rounding promised a gain that was not there.
                return reached
            reached = {tuple(sorted(chosen.tolist())): value}
            least = value
            row, site = np.unravel_index(values.argmin(), values.shape)
            if not values[row, site] < value - 1e-9 * abs(value):
                return reached
            chosen[row] = site
