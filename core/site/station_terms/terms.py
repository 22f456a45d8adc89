"""One station's term, and how it changes for a given earthquake."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .similarity import leverage, own_covariance, similarities, views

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
        means, variances = effects_of([self], np.array([lon]), np.array([lat]), events)
        return means[0], variances[0]


def effects_of(pasts: Sequence[Past], lon: Array, lat: Array, events: Array) -> tuple[Array, Array]:
    """Stations × events: ``Past.effects`` at once for stations with the same variances and number of earthquakes."""
    parts = pasts[0].variances
    known = len(pasts[0].weights)
    count = known + len(events)
    sources = np.concatenate([part for past in pasts for part in (past.sources, events)])
    seen = views(np.repeat(lon, count), np.repeat(lat, count), sources).reshape(len(pasts), count, -1)
    matrix = own_covariance(parts, similarities(seen, seen))
    among = matrix[:, :known, :known]
    np.einsum("bii->bi", among)[...] += [past.noise for past in pasts]
    towards = matrix[:, :known, known:]
    explained = np.einsum("bij,bij->bj", towards, np.linalg.solve(among, towards))
    own = np.einsum("bi,bij->bj", np.array([past.weights for past in pasts]), towards)
    sloping = np.einsum("bjk,bk->bj", leverage(seen[:, known:]), np.array([past.slopes for past in pasts]))
    return own + sloping, sum(parts) - explained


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
