"""Corrections learnt from the errors at hidden stations, by level of shaking."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..estimate import Z90, Estimate
from ..geostat.intervals import truncated

_PER_BIN, _MOST_BINS = 120, 6
#: The model's own variance counts as this many stations.
_TRUST = 30
#: A blend's prior weighs as much as this many stations.
_BLEND_TRUST = 400


def _level_bins(levels: Array, usable: Array) -> list[Array]:
    rows = np.flatnonzero(usable)
    rows = rows[np.argsort(levels[rows], kind="stable")]
    return np.array_split(rows, np.clip(len(rows) // _PER_BIN, 1, _MOST_BINS)) if len(rows) >= _TRUST else []


def _variance_ratio(bounds: Array, mean: Array, stddev: Array) -> float:
    """The factor on the variance that puts 90 % of numbers in their interval, or that makes classes likeliest."""
    if (bounds[:, 0] == bounds[:, 1]).all():
        return float(np.quantile(np.abs(bounds[:, 0] - mean) / stddev, 0.9) / Z90) ** 2
    ratios = np.geomspace(0.25, 4, 57)
    return float(max(ratios, key=lambda ratio: truncated(Estimate(mean, ratio * stddev**2), bounds).log_chance.sum()))


class Blend:
    """A weighted mean of the estimates with and without station terms, whose errors differ.

    ``usual`` is levels and the weight that the one without terms has at each, before the stations correct it.
    """

    def __init__(self, observed: Array, with_terms: Array, without: Array, usual: tuple[Array, Array]) -> None:
        self._usual, gap = usual, without - with_terms
        miss = observed - with_terms - np.interp(without, *usual) * gap
        bins = _level_bins(without, np.isfinite(miss))
        trust = _BLEND_TRUST * np.mean(np.nan_to_num(gap) ** 2) + 1e-12
        self._levels = [float(np.mean(without[rows])) for rows in bins] or [0.0]
        self._changes = [float(gap[rows] @ miss[rows] / (gap[rows] @ gap[rows] + trust)) for rows in bins] or [0.0]

    def apply(self, with_terms: Array, without: Array) -> Array:
        weight = np.interp(without, *self._usual) + np.interp(without, self._levels, self._changes)
        return with_terms + np.clip(weight, 0, 1) * (without - with_terms)


class Calibration:
    """Rescales variances by level of shaking: errors are larger where it is stronger, which a variogram cannot say."""

    def __init__(self, bounds: Array, leave_one_out: Estimate) -> None:
        """``bounds`` are each observation's low and high, which are equal for a number, and NaN for none."""
        mean, stddev = leave_one_out.mean, leave_one_out.working_stddev
        # Far below the least felt intensity, silence says nothing of the error.
        is_telling = np.isfinite(bounds[:, 0]) | (mean + 2 * stddev > bounds[:, 1])
        bins = _level_bins(mean, is_telling & np.isfinite(mean + stddev))
        self._levels, self._factors, self._local = [0.0], [1.0], 0.0
        if bins:
            self._levels = [float(np.mean(mean[rows])) for rows in bins]
            ratios = [_variance_ratio(bounds[rows], mean[rows], stddev[rows]) for rows in bins]
            self._factors = [(len(rows) * ratio + _TRUST) / (len(rows) + _TRUST) for rows, ratio in zip(bins, ratios)]
            self._local = float(np.quantile(leave_one_out.working_stddev[np.concatenate(bins)], 0.95)) ** 2

    def apply(self, estimate: Estimate) -> Estimate:
        """Only as much variance as the stations have seen is rescaled; they say nothing of places far from them."""
        if estimate.variance is None:
            return estimate
        factor = np.interp(estimate.mean, self._levels, self._factors)
        return Estimate(estimate.mean, estimate.variance + (factor - 1) * np.minimum(estimate.variance, self._local))
