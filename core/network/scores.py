"""The criterion of any set of sites, and of all its neighbours at once, without kriging again.

With K the sites' covariances and B those between sites and targets, stations S change the estimates by B_Sᵀ α, where
α = K_SS⁻¹ r_S and r is what the stations would add to present knowledge. So with G = B W Bᵀ and h = B W e,

    mean variance = base − trace(K_SS⁻¹ G_SS),        residual sum of squares = base − 2 h_Sᵀ α + αᵀ G_SS α,

and the targets drop out. Closing stations has the same form, with the full network's precision for K.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array


def _swap(matrices: Array) -> Array:
    return np.swapaxes(matrices, -1, -2)


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("...ij,...ij->...j", first, second)


class _Residuals(NamedTuple):
    """The terms that only the residual sum of squares has."""

    alpha: Array
    slope_inner: Array
    news: Array
    slope: Array


@dataclass(frozen=True, eq=False)
class _Given:
    """Batches of sets, and what is left of each further site's terms once a set is taken."""

    value: Array
    precision: Array
    weights: Array
    pivot_rows: Array
    gram_rows: Array  # G_S· − ½ G_SS weights, so that the update of G is symmetric in it and the weights.
    gram_inner: Array
    pivot: Array
    gram: Array
    residuals: _Residuals | None = None


@dataclass(frozen=True, eq=False)
class Scores:
    """``pivots`` is K, ``gram`` G, ``news`` r and ``slopes`` h; the last two are None for the variance.

    With ``has_mean``, a last row and column hold the unbiasedness condition, which is part of every set.
    """

    base: float
    pivots: Array
    gram: Array
    news: Array | None
    slopes: Array | None
    has_mean: bool

    def __len__(self) -> int:
        return len(self.pivots) - self.has_mean

    def _given(self, sets: Array, others: slice) -> _Given:
        if self.has_mean:
            sets = np.column_stack([sets, np.full(len(sets), len(self))])
        inner = (sets[:, :, None], sets[:, None, :])
        precision = np.linalg.inv(self.pivots[inner])
        gram_inner = self.gram[inner]
        pivot_rows = self.pivots[:, others][sets]
        gram_rows = self.gram[:, others][sets]
        weights = precision @ pivot_rows
        halved = gram_rows - 0.5 * (gram_inner @ weights)
        pivot = self.pivots.diagonal()[others] - _dot(weights, pivot_rows)
        gram = self.gram.diagonal()[others] - 2 * _dot(weights, halved)
        common = (precision, weights, pivot_rows, halved, gram_inner, pivot, gram)
        if self.news is None or self.slopes is None:
            return _Given(self.base - (precision * gram_inner).sum(axis=(1, 2)), *common)
        alpha = precision @ self.news[sets][..., None]
        slopes = self.slopes[sets][..., None]
        slope_inner = slopes - gram_inner @ alpha
        news = self.news[others] - (_swap(alpha) @ pivot_rows)[:, 0]
        slope = self.slopes[others] - (_swap(alpha) @ gram_rows + _swap(slope_inner) @ weights)[:, 0]
        value = self.base - _dot(alpha, slopes + slope_inner)[:, 0]
        return _Given(value, *common, _Residuals(alpha, slope_inner, news, slope))

    def values(self, sets: Array) -> Array:
        """The criterion of each row of ``sets``."""
        return self._given(sets, slice(0, 0)).value

    def additions(self, chosen: Array | Sequence[int], first: int = 0) -> Array:
        """The criterion with each site from ``first`` on added. Meaningless for a site that is already chosen."""
        if len(chosen) == 0:
            return self.values(np.arange(first, len(self))[:, None])
        given = self._given(np.asarray(chosen)[None], slice(first, len(self)))
        if given.residuals is None:
            return _variance_with_one(given.value, given.pivot, given.gram)[0]
        return _squares_with_one(given.value, given.pivot, given.gram, given.residuals.news, given.residuals.slope)[0]

    def exchanges(self, chosen: Array) -> tuple[float, Array]:
        """The criterion, and that with each chosen site (rows) replaced by each site (columns)."""
        given = self._given(chosen[None], slice(0, len(self)))
        count = len(chosen)
        precision = given.precision[0]
        all_weights = given.weights[0]
        gram_inner = given.gram_inner[0]
        rows = precision[:count]
        weights = all_weights[:count]
        own = precision.diagonal()[:count, None]
        reach = np.einsum("ij,ij->i", rows @ gram_inner, rows)[:, None]
        overlap = rows @ given.gram_rows[0] - (0.5 * rows @ gram_inner) @ all_weights
        scaled = weights / own
        pivot = given.pivot + weights * scaled
        gram = given.gram + scaled * (2 * overlap + scaled * reach)
        if (residuals := given.residuals) is None:
            return given.value[0], _variance_with_one(given.value + reach / own, pivot, gram)
        lost = residuals.alpha[0, :count] / own
        pull = rows @ residuals.slope_inner[0]
        without = given.value + lost * (2 * pull + lost * reach)
        slope = residuals.slope + overlap * lost + scaled * (pull + reach * lost)
        return given.value[0], _squares_with_one(without, pivot, gram, residuals.news + weights * lost, slope)

    def pairs(self, sets: Array, first: int) -> Array:
        """For each row of ``sets``, the criterion with each pair of sites from ``first`` on. Ignore the diagonal."""
        others = slice(first, len(self))
        given = self._given(sets, others)
        # In units that make each remaining pivot 1, a pair's system is [[1, c], [c, 1]].
        scale = 1 / np.sqrt(np.maximum(given.pivot, 1e-300))
        outer = scale[:, :, None] * scale[:, None, :]
        cross = self.pivots[others, others] - _swap(given.weights) @ given.pivot_rows
        left, right = (
            np.concatenate(parts, axis=1)
            for parts in ((given.weights, given.gram_rows), (given.gram_rows, given.weights))
        )
        mixed = self.gram[others, others] - _swap(left) @ right
        cross *= outer
        mixed *= outer
        np.einsum("...ii->...i", cross)[...] = 0.0
        determinant = np.subtract(1.0, np.square(cross, out=outer), out=outer)
        gram = (given.gram * scale**2)[:, :, None]
        if given.residuals is None:
            mixed *= cross
            half = np.subtract(mixed, gram, out=mixed)
            half /= determinant
        else:
            news = given.residuals.news * scale
            alpha = np.subtract(news[:, :, None], np.multiply(cross, news[:, None, :], out=cross), out=cross)
            alpha /= determinant
            half = np.multiply(mixed, _swap(alpha), out=mixed)
            half += np.multiply(alpha, gram, out=outer)
            half -= 2 * (given.residuals.slope * scale)[:, :, None]
            half *= alpha
        total = np.add(half, _swap(half), out=outer)
        total += given.value[:, None, None]
        return total


def _variance_with_one(value: Array, pivot: Array, gram: Array) -> Array:
    return value - gram / np.maximum(pivot, 1e-30)


def _squares_with_one(value: Array, pivot: Array, gram: Array, news: Array, slope: Array) -> Array:
    alpha = news / np.maximum(pivot, 1e-30)
    return value + alpha * (alpha * gram - 2 * slope)
