"""A posterior over the unit cube, integrated by halving the most probable cells again and again."""

from __future__ import annotations

from itertools import product
from typing import Callable

import numpy as np

from ...arrays import Array

_ROUNDS, _TRIALS_A_ROUND = 8, 1280


class Cells:
    """``misfit`` gives −2 log likelihood for rows of points, and the prior is uniform.

    An axis with a count of 1 is never divided.
    """

    def __init__(self, counts: tuple[int, ...], misfit: Callable[[Array], Array]) -> None:
        self._misfit = misfit
        self._children = np.array(list(product(*((-0.25, 0.25) if count > 1 else (0.0,) for count in counts))))
        self._first_size = 1 / np.array(counts)
        self.centres = (np.indices(counts).reshape(len(counts), -1).T + 0.5) * self._first_size
        self._levels = np.zeros(len(self.centres))
        self.misfits = misfit(self.centres)
        #: Every point tried with its misfit, a round at a time.
        self.rounds = [(self.centres, self.misfits)]

    @property
    def sizes(self) -> Array:
        return self._first_size * 0.5 ** self._levels[:, None]

    @property
    def probabilities(self) -> Array:
        mass = np.exp((self.misfits.min() - self.misfits) / 2) / len(self._children) ** self._levels
        return mass / mass.sum()

    def refine(self, rounds: int = _ROUNDS) -> Cells:
        for _ in range(rounds):
            # The likelihood is flattened, since a large cell may hide a better point than its centre.
            promise = -self.misfits / 4 - self._levels * np.log(len(self._children))
            split, kept = np.split(np.argsort(-promise, kind="stable"), [_TRIALS_A_ROUND // len(self._children)])
            centres = self.centres[split, None] + self._children * self.sizes[split, None]
            centres = centres.reshape(-1, self.centres.shape[1])
            self.rounds.append((centres, self._misfit(centres)))
            self.centres = np.vstack([self.centres[kept], centres])
            self.misfits = np.append(self.misfits[kept], self.rounds[-1][1])
            self._levels = np.append(self._levels[kept], np.repeat(self._levels[split] + 1, len(self._children)))
        return self

    def marginal(self, axis: int, bins: int) -> Array:
        """The probability in equal bins along an axis. Each cell's is spread over its width."""
        size = self.sizes[:, axis] * bins
        first = np.floor(self.centres[:, axis] * bins - size / 2 + 1e-6).astype(int)
        last = np.maximum(np.round(first + size).astype(int), first + 1)
        density = self.probabilities / (last - first)
        return np.maximum(np.cumsum(np.bincount(first, density, bins + 1) - np.bincount(last, density, bins + 1)), 0)[
            :-1
        ]
