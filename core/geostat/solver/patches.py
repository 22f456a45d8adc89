"""The automatic neighbourhood of very many samples: squares that each have their nearby samples, and share the trend.

The squares overlap, and their predictions are blended there, so that no edge shows. They depend on the samples alone,
so a place gets the same answer whatever else is asked for.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...monitor import Monitor
from ..variogram import Variogram
from .solution import Solution
from .system import System

#: Every place has about this many of its nearest samples of each variable, or more.
LEAST_NEIGHBORS = 48
_MOST_SAMPLES = 240
_ROOT_KM = 2.0**22
_DEEPEST = 32
#: How far, in sides, a square reaches beyond its edges.
_OVERLAP = 0.12
_PROBES = np.stack(np.meshgrid(*[np.linspace(-_OVERLAP, 1 + _OVERLAP, 5)] * 2), axis=-1).reshape(-1, 2)

#: Depth, then the east and north of its lower corner in km.
Square = tuple[int, float, float]


class Patches:
    def __init__(self, system: System, variogram: Variogram, trend: tuple[Array, Array], monitor: Monitor) -> None:
        self._system = system
        self._variogram = variogram
        self.trend = trend
        self._monitor = monitor
        self._xyz = variogram.anisotropy.stretch(system.xyz)
        self._starts = np.cumsum([0, *system.counts])
        self._trees = [cKDTree(self._xyz[start:end, :2]) for start, end in zip(self._starts, self._starts[1:])]
        self._rows = lru_cache(maxsize=20_000)(self._find_rows)
        self._solution = lru_cache(maxsize=160)(self._solve)

    def _find_rows(self, square: Square) -> Array:
        """The samples that serve a square, or none if they are so many that it must be split."""
        depth, *corner = square
        side = _ROOT_KM / 2**depth
        found = []
        for tree, start in zip(self._trees, self._starts):
            near = tree.query(corner + side * _PROBES, min(LEAST_NEIGHBORS, tree.n))[1]
            reach, inside = tree.query(np.add(corner, side / 2), min(_MOST_SAMPLES + 1, tree.n), p=np.inf)
            rows = np.union1d(near, np.atleast_1d(inside)[np.atleast_1d(reach) <= (0.55 + _OVERLAP) * side])
            if len(rows) > _MOST_SAMPLES and depth < _DEEPEST:
                return np.empty(0, int)
            found.append(rows + start)
        return np.concatenate(found)

    def _solve(self, square: Square) -> Solution:
        return Solution(self._system, self._variogram, self._rows(square), self.trend, self._monitor)

    def _squares(self, xyz: Array, overlap: float = 0.0) -> Iterator[tuple[Square, Array]]:
        """Each square with the places that are in it, or within ``overlap`` sides of it."""
        east, north = np.ascontiguousarray(xyz[:, :2].T)
        waiting = [((0, -_ROOT_KM / 2, -_ROOT_KM / 2), np.arange(len(xyz)))]
        while waiting:
            square, members = waiting.pop()
            if len(self._rows(square)):
                yield square, members
                continue
            depth, left, bottom = square
            half = _ROOT_KM / 2 ** (depth + 1)
            x = east[members] - left - half
            y = north[members] - bottom - half
            reach = overlap * half
            sides = [((a < reach) & (a >= -half - reach), (a >= -reach) & (a < half + reach)) for a in (x, y)]
            sides = sides if overlap else [(a < 0, a >= 0) for a in (x, y)]
            for right, top in ((0, 0), (0, 1), (1, 0), (1, 1)):
                inside = members[sides[0][right] & sides[1][top]]
                if len(inside):
                    waiting.append(((depth + 1, left + right * half, bottom + top * half), inside))

    def _blend(self, xyz: Array, parts: int, compute: Callable[[Square, Array], Array]) -> Array:
        """The weighted mean over squares of what ``compute`` gives for a square and its places, as parts × places."""
        result = np.zeros((parts, len(xyz)))
        total = np.zeros(len(xyz))
        for square, members in self._squares(xyz, _OVERLAP):
            depth, *corner = square
            offsets = np.abs((xyz[members, :2] - corner) / (_ROOT_KM / 2**depth) - 0.5)
            ramps = np.clip((0.5 + _OVERLAP - offsets) / (2 * _OVERLAP), 0, 1)
            weights = (ramps * ramps * (3 - 2 * ramps)).prod(axis=1)
            result[:, members] += weights * compute(square, members)
            total[members] += weights
        return result / total

    def predict(self, xyz: Array, columns: Array, with_variance: bool) -> tuple[Array, Array]:
        def compute(square: Square, members: Array) -> Array:
            return np.array(self._solution(square).predict(xyz[members], columns[members], with_variance))

        mean, variance = self._blend(xyz, 2, compute)
        return mean, variance

    def unfitted_trend(self) -> Array:
        return self.trend[1]

    def prepare(self, values: Array) -> Array:
        return values

    def interpolate(self, prepared: Array, xyz: Array, columns: Array) -> Array:
        """As ``Solution.interpolate``."""

        def compute(square: Square, members: Array) -> Array:
            solution = self._solution(square)
            return solution.interpolate(
                solution.prepare(prepared[:, self._rows(square)]), xyz[members], columns[members]
            )

        return self._blend(xyz, len(prepared), compute)

    def leave_one_out(self) -> tuple[Array, Array]:
        result = np.empty((2, self._system.counts[0]))
        for square, members in self._squares(self._xyz[: self._system.counts[0]]):
            rows = self._rows(square)
            if np.isin(members, rows).all():
                solution = self._solution(square)
            else:  # Hundreds of samples at one place.
                rows = np.union1d(rows, members)
                solution = Solution(self._system, self._variogram, rows, self.trend, self._monitor)
            result[:, members] = np.array(solution.leave_one_out())[:, np.searchsorted(rows, members)]
        return result[0], result[1]
