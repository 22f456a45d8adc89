"""How well predictions match values that they were not made from, and ways to hide stations."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..arrays import Array
from ..estimate import Z90, Estimate
from ..measures import Measure
from ..scale import JMA, IntensityScale
from .intervals import truncated
from .solver.distances import compact_groups


@dataclass(frozen=True, eq=False)
class Accuracy:
    """``observed`` is in the data's unit. Errors are estimate less observed, and of logarithms if the estimate is."""

    observed: Array
    estimate: Estimate
    measure: Measure
    scale: ClassVar[IntensityScale] = JMA

    @property
    def errors(self) -> Array:
        return self.estimate.mean - (np.log(self.observed) if self.estimate.logarithmic else self.observed)

    @property
    def standardised(self) -> Array:
        return self.errors / np.maximum(self.estimate.working_stddev, 1e-9)

    @property
    def relative_errors(self) -> Array:
        """|estimate − observed| / observed, as Kono et al. define it; NaN unless the observation is above zero."""
        return np.abs(self.estimate.value - self.observed) / np.where(self.observed > 0, self.observed, np.nan)

    @property
    def count(self) -> int:
        return int(np.isfinite(self.errors).sum())

    def _mean(self, values: Array) -> float:
        known = np.isfinite(self.errors) & np.isfinite(values)
        return float(np.mean(values[known])) if known.any() else math.nan

    @property
    def rmse(self) -> float:
        return math.sqrt(self._mean(self.errors**2))

    @property
    def bias(self) -> float:
        return self._mean(self.errors)

    @property
    def coverage(self) -> float:
        """The share inside the 90 % interval."""
        return self._mean(np.abs(self.standardised) <= Z90)

    @property
    def mean_relative_error(self) -> float:
        return self._mean(self.relative_errors)

    def class_share(self, within: int) -> float:
        """The share whose class is off by at most ``within``; NaN for other measures."""
        if self.measure is not Measure.INTENSITY:
            return math.nan
        estimated, observed = map(self.scale.index_of, (self.estimate.value, self.observed))
        return self._mean(np.abs(estimated - observed) <= within)


def random_folds(groups: Array, folds: int, seed: int) -> Array:
    """A fold for each sample, the same for all of one group, and of nearly equal numbers of groups."""
    distinct, member = np.unique(groups, return_inverse=True)
    return (np.random.default_rng(seed).permutation(len(distinct)) % folds)[member]


def spatial_blocks(xyz: Array, size_km: float | None, wanted: int) -> Array:
    """Each place's block: squares of ``size_km``, or else about ``wanted`` compact blocks of equal count."""
    if size_km:
        return np.unique(np.floor(xyz[:, :2] / size_km), axis=0, return_inverse=True)[1].ravel()
    places, member = np.unique(xyz, axis=0, return_inverse=True)
    groups = compact_groups(places, math.ceil(len(places) / wanted))
    block = np.empty(len(places), int)
    block[groups] = np.arange(len(groups))[:, None]
    return block[member.ravel()]


@dataclass(frozen=True, eq=False)
class IntervalAccuracy(Accuracy):
    """The accuracy where some observations are intervals: what is to be expected of their unknown true values.

    ``observed`` has a value in each interval, and ``bounds`` its low and high.
    """

    bounds: Array

    @property
    def errors(self) -> Array:
        return self.estimate.mean - truncated(self.estimate, self.bounds).mean

    @property
    def rmse(self) -> float:
        return math.sqrt(self._mean(self.errors**2 + truncated(self.estimate, self.bounds).variance))

    @property
    def coverage(self) -> float:
        least, most = self.estimate.interval90()
        low = np.maximum(self.bounds[:, 0], least)
        high = np.minimum(self.bounds[:, 1], most)
        shared = truncated(self.estimate, np.column_stack([low, np.maximum(low, high)])).log_chance
        whole = truncated(self.estimate, self.bounds).log_chance
        return self._mean(np.where(low <= high, np.exp(np.minimum(shared - whole, 0)), 0.0))
