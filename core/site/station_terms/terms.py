"""One station's term, and how it changes for a given earthquake."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .similarity import leverage, similarities, views

UNKNOWN_EVENT = np.full(4, np.nan)


@dataclass(frozen=True, eq=False)
class Past:
    """What a station saw: each event's longitude, latitude, depth and magnitude, its weight and its noise variance.

    ``variances`` are of the three parts of the station's own term, which is Σ weight × covariance with that event.
    ``slopes`` are those of the part that its neighbours share.
    """

    sources: Array
    weights: Array
    noise: Array
    variances: tuple[float, ...]
    slopes: Array

    def effects(self, lon: float, lat: float, events: Array) -> tuple[Array, Array]:
        """For each event: the term less its constant shared part, and the variance of its own part."""
        past, count = slice(len(self.weights)), len(self.weights) + len(events)
        seen = views(np.full(count, lon), np.full(count, lat), np.vstack([self.sources, events]))
        matrix = sum(variance * part for variance, part in zip(self.variances, similarities(seen, seen)))
        towards = matrix[past, past.stop :]
        explained = np.einsum("ij,ij->j", towards, np.linalg.solve(matrix[past, past] + np.diag(self.noise), towards))
        return self.weights @ towards + leverage(seen[past.stop :]) @ self.slopes, sum(self.variances) - explained


@dataclass(frozen=True, eq=False)
class Term:
    """``value`` is for a typical earthquake, in intensity or in natural logarithms. The position may be NaN."""

    value: float
    deviation: float
    lon: float
    lat: float
    past: Past | None = None

    def for_event(self, event: Array) -> tuple[float, float]:
        """The term, and the variance of what it leaves unknown of this station alone."""
        if self.past is None or not np.isfinite(self.lon + self.lat):
            return self.value, self.deviation**2
        means, variances = self.past.effects(self.lon, self.lat, np.array([event, UNKNOWN_EVENT]))
        return float(self.value + means[0] - means[1]), float(variances[0])
