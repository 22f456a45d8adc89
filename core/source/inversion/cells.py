"""A posterior over the unit cube, integrated by halving the most probable cells again and again."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...arrays import Array

_ROUNDS = 30
_CELLS_A_ROUND = 320


class AdaptiveCells:
    """``misfit`` gives −2 log density, but for a constant, for rows of points.

    A cell is halved along one axis after another. An axis with a count of 1 is never divided.
    """

    def __init__(self, counts: tuple[int, ...], misfit: Callable[[Array], Array]) -> None:
        self._misfit = misfit
        self._axes = np.flatnonzero(np.array(counts) > 1)
        self.centres = (np.indices(counts).reshape(len(counts), -1).T + 0.5) / counts
        self._sizes = np.ones_like(self.centres) / counts
        self._halvings: Array = np.zeros(len(self.centres), int)
        self.misfits = misfit(self.centres)
        #: Every point tried with its misfit, a round at a time.
        self.rounds = [(self.centres, self.misfits)]

    @property
    def probabilities(self) -> Array:
        mass = np.exp((self.misfits.min() - self.misfits) / 2) * 0.5**self._halvings
        return mass / mass.sum()

    def refine(self, rounds: int = _ROUNDS) -> AdaptiveCells:
        for flattening in np.geomspace(10, 1.5, rounds):
            # The density is flattened, most at first, since a large cell may hide a better point than its centre.
            promise = -self.misfits / (2 * flattening) - self._halvings * np.log(2)
            split, kept = np.split(np.argsort(-promise, kind="stable"), [_CELLS_A_ROUND])
            is_halved = np.arange(self.centres.shape[1]) == self._axes[self._halvings[split, None] % len(self._axes)]
            half = self._sizes[split] * is_halved / 2
            centres = np.vstack([self.centres[split] - half / 2, self.centres[split] + half / 2])
            self.rounds.append((centres, self._misfit(centres)))
            self.centres = np.vstack([self.centres[kept], centres])
            self.misfits = np.append(self.misfits[kept], self.rounds[-1][1])
            self._sizes = np.vstack([self._sizes[kept], *[self._sizes[split] - half] * 2])
            self._halvings = np.append(self._halvings[kept], np.tile(self._halvings[split] + 1, 2))
        return self

    def marginal(self, axis: int, bins: int) -> Array:
        """The probability in equal bins along an axis. Each cell's is spread over its width."""
        size = self._sizes[:, axis] * bins
        first = np.floor(self.centres[:, axis] * bins - size / 2 + 1e-6).astype(int)
        last = np.maximum(np.round(first + size).astype(int), first + 1)
        density = self.probabilities / (last - first)
        steps = np.bincount(first, density, bins + 1) - np.bincount(last, density, bins + 1)
        return np.maximum(np.cumsum(steps[:-1]), 0)
