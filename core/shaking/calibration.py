"""Corrections learnt from the errors at hidden stations, by level of shaking."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..estimate import Z90, Estimate
from ..geostat.intervals import truncated
from .model import Prediction

_PER_BIN = 120
_MOST_BINS = 6
#: The model's own variance counts as this many stations.
_TRUST = 30
#: A blend's prior weighs as much as this many stations.
_BLEND_TRUST = 400


class ByLevel(NamedTuple):
    """A number that changes linearly between some levels of shaking, and stays the same beyond them."""

    levels: list[float]
    numbers: list[float]

    def at(self, levels: Array) -> Array:
        return np.interp(levels, self.levels, self.numbers)


#: The usual weight of the model without terms.
NO_BLEND = ByLevel([0.0], [0.0])
USUAL_BLEND = ByLevel([0.0], [0.2])
#: Where only intensities from 0.5 up are listed, the terms of weakly shaken places tell less of the listed values.
CENSORED_BLEND = ByLevel([0.8, 1.25, 1.6], [0.9, 0.5, 0.2])


def _level_bins(levels: Array, usable: Array) -> list[Array]:
    """The usable rows in groups of rising level; none if they are too few."""
    rows = np.flatnonzero(usable)
    if len(rows) < _TRUST:
        return []
    rows = rows[np.argsort(levels[rows], kind="stable")]
    return np.array_split(rows, np.clip(len(rows) // _PER_BIN, 1, _MOST_BINS))


def _variance_ratio(bounds: Array, mean: Array, stddev: Array) -> float:
    """The factor on the variance that puts 90 % of numbers in their interval, or that makes classes likeliest."""
    if (bounds[:, 0] == bounds[:, 1]).all():
        return float(np.quantile(np.abs(bounds[:, 0] - mean) / stddev, 0.9) / Z90) ** 2
    ratios = np.geomspace(0.25, 4, 57)
    return float(max(ratios, key=lambda ratio: truncated(Estimate(mean, ratio * stddev**2), bounds).log_chance.sum()))


class Blend:
    """A weighted mean of the estimates with and without station terms, whose errors differ.

    ``usual`` is the weight of the one without terms, before the stations correct it.
    """

    def __init__(self, observed: Array, with_terms: Array, without: Array, usual: ByLevel) -> None:
        self._usual = usual
        self._change = NO_BLEND
        gap = without - with_terms
        miss = observed - with_terms - usual.at(without) * gap
        trust = _BLEND_TRUST * np.mean(np.nan_to_num(gap) ** 2) + 1e-12
        if bins := _level_bins(without, np.isfinite(miss)):
            levels = [float(np.mean(without[rows])) for rows in bins]
            changes = [float(gap[rows] @ miss[rows] / (gap[rows] @ gap[rows] + trust)) for rows in bins]
            self._change = ByLevel(levels, changes)

    def apply(self, with_terms: Array, without: Array) -> Array:
        weight = self._usual.at(without) + self._change.at(without)
        return with_terms + np.clip(weight, 0, 1) * (without - with_terms)


class Calibration:
    """Rescales variances by level of shaking: errors are larger where it is stronger, which a variogram cannot say."""

    def __init__(self, bounds: Array, leave_one_out: Estimate) -> None:
        """``bounds`` are each observation's low and high, which are equal for a number, and NaN for none."""
        mean = leave_one_out.mean
        stddev = leave_one_out.working_stddev
        # Far below the least felt intensity, silence says nothing of the error.
        is_telling = np.isfinite(bounds[:, 0]) | (mean + 2 * stddev > bounds[:, 1])
        self._factor = ByLevel([0.0], [1.0])
        self._seen_variance = 0.0
        if bins := _level_bins(mean, is_telling & np.isfinite(mean + stddev)):
            levels = [float(np.mean(mean[rows])) for rows in bins]
            ratios = [_variance_ratio(bounds[rows], mean[rows], stddev[rows]) for rows in bins]
            factors = [(len(rows) * ratio + _TRUST) / (len(rows) + _TRUST) for rows, ratio in zip(bins, ratios)]
            self._factor = ByLevel(levels, factors)
            self._seen_variance = float(np.quantile(stddev[np.concatenate(bins)], 0.95)) ** 2

    def apply(self, estimate: Estimate) -> Estimate:
        """Only as much variance as the stations have seen is rescaled; they say nothing of places far from them."""
        if estimate.variance is None:
            return estimate
        seen = np.minimum(estimate.variance, self._seen_variance)
        return Estimate(estimate.mean, estimate.variance + (self._factor.at(estimate.mean) - 1) * seen)


class Correction:
    """A ``Blend``, where there is a model without station terms, and then a ``Calibration``."""

    def __init__(self, bounds: Array, leave_one_out: Prediction, usual_blend: ByLevel) -> None:
        estimate, plain = leave_one_out
        observed = np.where(np.isfinite(bounds[:, 0]), truncated(estimate, bounds).mean, np.nan)
        self._blend = Blend(observed, estimate.mean, estimate.mean if plain is None else plain, usual_blend)
        self._calibration = Calibration(bounds, self._blended(leave_one_out))

    def _blended(self, prediction: Prediction) -> Estimate:
        estimate, plain = prediction
        return estimate if plain is None else replace(estimate, mean=self._blend.apply(estimate.mean, plain))

    def apply(self, prediction: Prediction) -> Estimate:
        return self._calibration.apply(self._blended(prediction))
