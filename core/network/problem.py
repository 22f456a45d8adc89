"""Sites, a variogram and a criterion, reduced to the ``Scores`` of opening or of closing stations."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..geostat import Variogram
from ..monitor import Monitor
from ..threads import parallel_map
from .covariance import Known, blocks, covariances
from .criteria import KrigingVariance, ResidualSquares
from .scores import Scores

_TARGETS_AT_ONCE = 1024


class PlacementProblem:
    """``fixed`` and ``free`` are rows of ``xyz``; any other site only counts in the residual sum of squares."""

    def __init__(
        self,
        variogram: Variogram,
        xyz: Array,
        criterion: ResidualSquares | KrigingVariance,
        fixed: Array,
        free: Array,
        monitor: Monitor,
    ) -> None:
        self._sill = variogram.total_sill
        self._variogram = variogram.scaled(1 / variogram.total_sill)
        self._xyz = xyz
        self._fixed = fixed
        self._free = free
        self._monitor = monitor
        self._values: Array | None
        self._roots: Array
        if isinstance(criterion, ResidualSquares):
            self._values = criterion.values - criterion.values.mean()
            self._targets = xyz
            self._roots = np.ones(len(xyz))
        else:
            self._values = None
            self._targets = criterion.nodes
            self._roots = np.sqrt(criterion.shares * self._sill)

    def _among(self, rows: Array, columns: Array) -> Array:
        return covariances(self._variogram, self._xyz[rows], self._xyz[columns], self._monitor)

    def _known(self, rows: Array) -> Known:
        return Known.of(self._among(rows, rows), self._variogram.nugget, self._monitor)

    def _to_targets(self, rows: Array, targets: slice) -> Array:
        matrix = covariances(self._variogram, self._xyz[rows], self._targets[targets], self._monitor)
        if self._values is not None:
            own = np.flatnonzero((rows >= targets.start) & (rows < targets.stop))
            matrix[own, rows[own] - targets.start] += self._variogram.nugget
        return matrix

    def _kriged(self, known: Known | None, rows: Array) -> Iterator[tuple[slice, tuple[Array, Array], Array]]:
        """Blocks of targets, their features, and their residuals or variances."""
        for targets in blocks(len(self._targets), _TARGETS_AT_ONCE):
            size = targets.stop - targets.start
            if known is None:
                features = np.empty((0, size)), np.zeros(size)
            else:
                features = known.features(self._to_targets(rows, targets), self._monitor)
            if self._values is None:
                left = 1 - (features[0] ** 2).sum(axis=0) + features[1] ** 2
            else:
                left = self._values[targets] - (known.predict(self._values[rows], features) if known else 0.0)
            yield targets, features, left

    def _total(self, targets: slice, left: Array) -> float:
        return float(left @ (self._roots[targets] ** 2 if self._values is None else left))

    def value(self, stations: Array) -> float:
        """The criterion of the fixed stations and these, by kriging afresh; NaN without any."""
        rows = np.concatenate([self._fixed, stations]).astype(int)
        if len(rows) == 0:
            return np.nan
        return sum(self._total(targets, left) for targets, _, left in self._kriged(self._known(rows), rows))

    def opening(self) -> Scores:
        fixed = self._fixed
        free = self._free
        count = len(self._free)
        known = self._known(fixed) if len(fixed) else None
        size = count + (known is None)
        pivots = np.zeros((size, size))
        news = None if self._values is None else np.append(self._values[free], 0.0)[:size]
        if known is None:
            pivots[-1, :-1] = pivots[:-1, -1] = 1.0
            whitened = np.empty((0, count))
            unmatched = np.zeros(count)
        else:
            whitened, unmatched = known.features(self._among(fixed, free), self._monitor)
            if news is not None and self._values is not None:
                news -= known.predict(self._values[fixed], (whitened, unmatched))
        signed = np.vstack([-whitened, unmatched]).T
        plain = np.vstack([whitened, unmatched])
        for rows in blocks(count):
            pivots[rows, :count] = self._among(free[rows], free) + signed[rows] @ plain
        pivots[np.arange(count), np.arange(count)] += self._variogram.nugget

        def effects(targets: slice, features: tuple[Array, Array]) -> Array:
            matrix = self._to_targets(free, targets)
            if known is None:
                return np.vstack([matrix, np.ones(matrix.shape[1])])
            stacked = np.vstack(features)
            for rows in blocks(count):
                self._monitor.check()
                matrix[rows] += signed[rows] @ stacked
            return matrix

        parts = ((targets, effects(targets, features), left) for targets, features, left in self._kriged(known, fixed))
        return self._scores(pivots, news, parts, sign=1.0, has_mean=known is None)

    def closing(self) -> Scores:
        rows = np.concatenate([self._free, self._fixed]).astype(int)
        count = len(self._free)
        known = self._known(rows)
        whitener = known.whitener[:, :count]
        ones = known.ones
        of_mean = ones @ whitener / np.linalg.norm(ones)

        def product(right: Array, last: Array) -> Array:
            result = np.empty((count, right.shape[1]))
            for part in blocks(count, 128):
                self._monitor.check()
                result[part] = whitener[part.start :, part].T @ right[part.start :] + np.outer(of_mean[part], last)
            return result

        news = None
        if self._values is not None:
            whitened = known.whitener @ self._values[rows]
            news = whitened @ whitener - of_mean * (ones @ whitened) / np.linalg.norm(ones)
        parts = ((targets, -product(*features), left) for targets, features, left in self._kriged(known, rows))
        return self._scores(product(whitener, -of_mean), news, parts, sign=-1.0, has_mean=False)

    def _scores(
        self,
        pivots: Array,
        news: Array | None,
        parts: Iterator[tuple[slice, Array, Array]],
        sign: float,
        has_mean: bool,
    ) -> Scores:
        """``sign`` is −1 where each step adds to the variance."""
        size = len(pivots)
        gram = np.zeros((size, size))
        slopes = np.zeros(size)
        base = 0.0
        for targets, effects, left in parts:
            effects *= self._roots[targets]
            base += self._total(targets, left)
            slopes += effects @ left
            self._add_products(gram, effects)
        for rows in blocks(size):
            gram[rows.stop :, rows] = gram[rows, rows.stop :].T
        if news is None:
            gram *= sign
        return Scores(base, pivots, gram, news, None if news is None else slopes, has_mean)

    def _add_products(self, gram: Array, effects: Array) -> None:
        def add(rows: slice) -> None:
            self._monitor.check()
            gram[rows, rows.start :] += effects[rows] @ effects[rows.start :].T

        list(parallel_map(add, blocks(len(gram))))
