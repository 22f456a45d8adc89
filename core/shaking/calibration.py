"""Standard deviations corrected by the errors at hidden stations, which are larger where shaking is stronger."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..estimate import Z90, Estimate

_PER_BIN, _MOST_BINS = 120, 6
#: The model's own variance counts as this many stations.
_TRUST = 30


class Calibration:
    def __init__(self, observed: Array, hidden: Estimate) -> None:
        scores = np.abs(observed - hidden.mean) / hidden.working_stddev
        known = np.flatnonzero(np.isfinite(scores))
        known = known[np.argsort(hidden.mean[known], kind="stable")]
        self._levels, self._factors, self._local = [0.0], [1.0], 0.0
        if len(known) >= _TRUST:
            bins = np.array_split(known, np.clip(len(known) // _PER_BIN, 1, _MOST_BINS))
            self._levels = [float(np.mean(hidden.mean[rows])) for rows in bins]
            ratios = [(np.quantile(scores[rows], 0.9) / Z90) ** 2 for rows in bins]
            self._factors = [(len(rows) * ratio + _TRUST) / (len(rows) + _TRUST) for rows, ratio in zip(bins, ratios)]
            self._local = float(np.quantile(hidden.working_stddev[known], 0.95)) ** 2

    def apply(self, estimate: Estimate) -> Estimate:
        """Only as much variance as the stations have seen is rescaled; they say nothing of places far from them."""
        if estimate.variance is None:
            return estimate
        factor = np.interp(estimate.mean, self._levels, self._factors)
        return Estimate(estimate.mean, estimate.variance + (factor - 1) * np.minimum(estimate.variance, self._local))
