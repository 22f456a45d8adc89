"""Kriging from exactly the k nearest samples of each variable, with the trend fitted to those, as gstat does.

Places that lie together share most of their neighbours. Each group factorises the shared ones once; each place then
eliminates only its few others, and its trend, from a small symmetric matrix whose last entries become the answer.
"""

from __future__ import annotations

import copy
import math

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...i18n import tr
from ...monitor import Monitor
from ..variogram import Variogram
from .distances import compact_groups, squared_distances
from .system import System, singular

_GROUP_SIZES = (256, 64, 16, 4, 1)
#: A group is at most this wide, as a share of the distance to the k-th neighbour.
_GROUP_WIDTH = 0.2
_SEARCH_ELEMENTS = 1_000_000
_SOLVE_ELEMENTS = 200_000
_FIELDS_AT_ONCE = 12


class Nearest:
    def __init__(self, system: System, variogram: Variogram, neighbors: int, monitor: Monitor) -> None:
        self._system = system
        self._variogram = variogram
        self._monitor = monitor
        # A shift of a tenth of a micrometre settles ties the same way for every place.
        shift = np.random.default_rng(0).uniform(-1e-10, 1e-10, system.xyz.shape)
        self._xyz = variogram.anisotropy.stretch(system.xyz) + shift
        self._starts = np.cumsum([0, *system.counts])
        self._trees = [cKDTree(self._xyz[start:end]) for start, end in zip(self._starts, self._starts[1:])]
        self._wanted = [min(neighbors, count) for count in system.counts]
        self._data = np.column_stack([system.columns, system.values])
        #: How many of the last columns of ``_data`` are values.
        self._fields = 1

    def predict(self, xyz: Array, columns: Array, with_variance: bool) -> tuple[Array, Array]:
        mean, variance = self._krige(xyz, columns)
        return mean, variance

    def unfitted_trend(self) -> Array:
        """As ``Solution.unfitted_trend``. A coefficient without a prior is fitted anew, and leaves no trace."""
        if self._system.known:
            return self._system.known[1]
        precision = self._system.precision
        return np.diag(1 / np.where(precision > 0, precision, np.inf))

    def prepare(self, values: Array) -> Array:
        return values

    def interpolate(self, prepared: Array, xyz: Array, columns: Array) -> Array:
        """The same kriging of other values, as fields × places."""
        means = []
        for start in range(0, len(prepared), _FIELDS_AT_ONCE):
            values = prepared[start : start + _FIELDS_AT_ONCE]
            other = copy.copy(self)
            other._data = np.column_stack([self._system.columns, values.T])
            other._fields = len(values)
            means.append(other._krige(xyz, columns)[:-1])
        return np.vstack(means)

    def _krige(self, xyz: Array, columns: Array) -> Array:
        """A row of means for each field, and last the variances."""
        result = np.empty((self._fields + 1, len(xyz)))
        waiting = np.arange(len(xyz))
        probes = xyz[:: max(1, len(xyz) // 30)]
        reach = min(np.median(tree.query(probes, [k])[0]) for tree, k in zip(self._trees, self._wanted))
        spacing = math.sqrt(np.ptp(xyz[:, 0]) * np.ptp(xyz[:, 1]) / len(xyz))
        for size in _GROUP_SIZES:
            if size > 1 and (math.sqrt(size) * spacing > _GROUP_WIDTH * reach or len(waiting) < size):
                continue
            groups = waiting[compact_groups(xyz[waiting], size)]
            step = max(1, _SEARCH_ELEMENTS // (2 * sum(self._wanted) * size))
            too_wide = [self._batch(groups[at : at + step], xyz, columns, result) for at in range(0, len(groups), step)]
            waiting = np.unique(np.concatenate(too_wide))
            if len(waiting) == 0:
                break
        return result

    def leave_one_out(self) -> tuple[Array, Array]:
        count = self._system.counts[0]
        own = np.arange(count)
        found = [
            tree.query(self._xyz[:count], list(range(1 + (start == 0), min(k + (start == 0), tree.n) + 1)))[1] + start
            for tree, k, start in zip(self._trees, self._wanted, self._starts)
        ]
        rows = np.hstack(found)
        result = np.empty((2, count))
        step = max(1, _SOLVE_ELEMENTS // rows.shape[1] ** 2)
        for at in range(0, count, step):
            part = own[at : at + step]
            squared = squared_distances(self._xyz[rows[part]], self._xyz[part, None])
            chosen = np.ones(squared.shape, bool)
            result[:, part] = self._solve(rows[part], squared, chosen, self._system.columns[part, None], rows.shape[1])
        return self._system.values[:count] - result[0], result[1] + self._system.errors[:count]

    def _batch(self, groups: Array, xyz: Array, columns: Array, result: Array) -> Array:
        """Fill in ``result`` for the groups that are compact enough, and return the places of the others."""
        candidates, is_compact = self._candidates(xyz[groups])
        too_wide = groups[~is_compact].ravel()
        groups = groups[is_compact]
        if len(groups) == 0:
            return too_wide
        parts = [self._choose(rows[is_compact], xyz[groups], k) for rows, k in zip(candidates, self._wanted)]
        rows, squared, chosen = (np.concatenate(part, axis=1) if len(part) > 1 else part[0] for part in zip(*parts))
        users = chosen.sum(axis=2)
        order = np.argsort(-users, axis=1, kind="stable")
        shared = (users == groups.shape[1]).sum(axis=1)
        used = (users > 0).sum(axis=1)
        for count in np.unique(shared):
            alike = np.flatnonzero(shared == count)
            own = sum(self._wanted) - count + self._data.shape[1] + 1
            step = max(1, _SOLVE_ELEMENTS // max(own**2 * groups.shape[1], used[alike].max() ** 2))
            for at in range(0, len(alike), step):
                part = alike[at : at + step]
                pick = (part[:, None], order[part, : used[part].max()])
                result[:, groups[part].ravel()] = self._solve(
                    rows[pick], squared[pick], chosen[pick], columns[groups[part]], count
                )
        return too_wide

    def _candidates(self, places: Array) -> tuple[list[Array], Array]:
        """For each variable, samples that include every place's neighbours, and the groups for which that is sure."""
        centre = places.mean(axis=1)
        offsets = places - centre[:, None]
        radius = np.sqrt(np.einsum("gpi,gpi->gp", offsets, offsets).max(axis=1))
        found = []
        is_compact = np.ones(len(places), bool)
        for tree, k, start in zip(self._trees, self._wanted, self._starts):
            most = k if places.shape[1] == 1 else min(2 * k + 8, tree.n)
            reach, rows = tree.query(centre, list(range(1, most + 1)))
            needed = (reach <= (reach[:, k - 1] + 2 * radius)[:, None]).sum(axis=1)
            if k < most < tree.n:
                is_compact &= needed < most
            found.append(rows[:, : needed[is_compact].max(initial=k)] + start)
        return found, is_compact

    def _choose(self, rows: Array, places: Array, k: int) -> tuple[Array, Array, Array]:
        """Squared distances and whether each is among the k least, by group, candidate and place."""
        squared = squared_distances(self._xyz[rows], places)
        farthest = squared.max(axis=2)
        nearest = squared.min(axis=2)
        chosen = np.zeros(squared.shape, bool)
        if rows.shape[1] == k:
            return rows, squared, ~chosen
        # Only the candidates between the surely chosen and the surely unchosen need ranking.
        sure = np.cumprod(farthest < np.partition(nearest, k, axis=1)[:, k, None], axis=1).sum(axis=1).min()
        chosen[:, :sure] = True
        if sure < k:
            doubtful = squared[:, sure:]
            limit = np.partition(np.ascontiguousarray(doubtful.swapaxes(1, 2)), k - sure - 1)[:, None, :, k - sure - 1]
            chosen[:, sure:] = doubtful <= limit
            for group, place in zip(*np.nonzero(chosen.sum(axis=1) != k)):
                chosen[group, :, place] = np.argsort(np.argsort(squared[group, :, place], kind="stable")) < k
        return rows, squared, chosen

    def _solve(self, rows: Array, squared: Array, chosen: Array, columns: Array, shared: int) -> Array:
        """Means and variances, where every place of a group uses its first ``shared`` rows."""
        self._monitor.check()
        groups, used, places = squared.shape
        terms = self._data.shape[1]
        matrix = self._system.matrix(self._variogram, rows)
        cross = self._variogram.covariance(np.sqrt(squared), self._system.variables(rows[:, :, None]), reuse=True)
        data = self._data[rows]
        # By group: the other candidates, the trend and the values, and how each relates to each place.
        among = np.zeros((groups, used - shared + terms, used - shared + terms))
        among[:, :-terms, :-terms] = matrix[:, shared:, shared:]
        among[:, :-terms, -terms:], among[:, -terms:, :-terms] = data[:, shared:], data[:, shared:].swapaxes(1, 2)
        np.einsum("gii->gi", among)[:, -terms : -self._fields] -= self._system.precision
        means = np.zeros((groups, self._fields, places))
        towards = np.concatenate([cross[:, shared:], columns.swapaxes(1, 2), means], axis=1)
        variance = np.full((groups, places), self._variogram.total_sill)
        if shared:
            sides = np.concatenate([matrix[:, :shared, shared:], data[:, :shared], cross[:, :shared]], axis=2)
            whitened = _whiten(matrix[:, :shared, :shared], sides)
            fixed = whitened[:, :, :-places]
            moving = whitened[:, :, -places:]
            products = fixed.swapaxes(1, 2) @ whitened
            among -= products[:, :, :-places]
            towards -= products[:, :, -places:]
            variance -= np.einsum("gsp,gsp->gp", moving, moving)
        return self._eliminate(among, towards, variance.ravel(), chosen[:, shared:])

    def _eliminate(self, among: Array, towards: Array, variance: Array, chosen: Array) -> Array:
        groups, width, places = towards.shape
        count = groups * places
        terms = self._data.shape[1]
        others = np.nonzero(chosen.swapaxes(1, 2).reshape(count, width - terms))[1].reshape(count, -1).T
        own = len(others)
        picked = np.vstack([others, np.repeat(np.arange(width - terms, width)[:, None], count, axis=1)])
        lines = picked + np.repeat(np.arange(groups) * width, places)
        # Row i of the upper triangle, with the place's own column last.
        last = towards.ravel()[lines * places + np.tile(np.arange(places), groups)]
        upper = [np.vstack([among.ravel()[lines[i] * width + picked[i:]], last[i]]) for i in range(len(picked))]
        known = self._system.known
        for i in range(own if known else len(picked) - self._fields):
            if i == own:
                sizes = [np.abs(row[0]) for row in upper]
            pivot = upper[i][0]
            if i >= own:
                is_lost = np.abs(pivot) <= 1e-11 * sizes[i]
                if is_lost.any():
                    self._monitor.warn(
                        tr("The trend was reduced where the nearest stations cannot determine all of it.")
                    )
                    pivot = np.where(is_lost, np.inf, pivot)
            ratios = upper[i][1:] / pivot
            for j in range(1, len(picked) - i):
                upper[i + j] -= ratios[j - 1] * upper[i][j:]
            variance -= ratios[-1] * upper[i][-1]
        if known:
            unmatched = np.array([row[-1] for row in upper[own : -self._fields]])
            variance += np.einsum("ij,ij->j", known[1] @ unmatched, unmatched)
        return np.array([*(-row[-1] for row in upper[-self._fields :]), variance])


def _whiten(matrices: Array, sides: Array) -> Array:
    """L⁻¹ sides for a stack of matrices. NumPy has no stacked triangular solve, so this substitutes row by row."""
    try:
        factors = np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError as error:
        raise singular() from error
    inverse_diagonal = 1 / np.einsum("gii->gi", factors)
    for row in range(factors.shape[1]):
        if row:
            sides[:, row] -= (factors[:, row : row + 1, :row] @ sides[:, :row])[:, 0]
        sides[:, row] *= inverse_diagonal[:, row, None]
    return sides
