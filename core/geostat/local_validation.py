"""Leave-one-out prediction from each sample's surroundings, for work that repeats it many times on many samples."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..monitor import Monitor
from .likelihood import Likelihood
from .solution import Solution
from .system import FixedDistances, System, singular
from .variogram import Anisotropy, Variogram

_MOST_EXACT, _MOST_REMEMBERED = 400, 6000
_MEMBERS, _BLOCK, _RANKS, _BLOCKS_AT_ONCE = 40, 112, 48, 32


class LocalValidation:
    """Blocks of neighbouring samples, each solved with a ring of others, about one trend. Exact for a few hundred."""

    def __init__(self, system: System, monitor: Monitor) -> None:
        self._system, self._monitor, self._likelihood = system, monitor, Likelihood(system)
        self._fixed: dict[tuple[int, Anisotropy], FixedDistances] = {}
        if len(system) > _MOST_EXACT:
            groups, tree = _groups(system.xyz, np.arange(len(system))), cKDTree(system.xyz)
            self._rows = np.array([_with_ring(tree, members) for members in groups])
            self._is_member = np.arange(_BLOCK) < np.array(list(map(len, groups)))[:, None]

    def leave_one_out(self, variogram: Variogram, values: Array, errors: Array) -> tuple[Array, Array]:
        """Each sample's mean and variance from the others, if the samples had these values and error variances.

        The variance has the nugget, and not the sample's own error.
        """
        system = self._system
        system.errors = errors
        self._likelihood.set_values(values - system.level)
        if len(system) <= _MOST_EXACT:
            residual, variance = Solution(
                system, variogram, np.arange(len(system)), None, self._monitor
            ).leave_one_out()
            return values - residual, variance - errors
        if (trend := self._likelihood.trend(variogram)) is None:
            raise singular()
        data = np.column_stack([system.values - system.columns @ trend[0], system.columns])
        mean, variance = np.empty((2, len(system)))
        for start in range(0, len(self._rows), _BLOCKS_AT_ONCE):
            self._monitor.check()
            rows, is_member = (part[start : start + _BLOCKS_AT_ONCE] for part in (self._rows, self._is_member))
            units = np.broadcast_to(np.eye(_BLOCK, _MEMBERS), (len(rows), _BLOCK, _MEMBERS))
            if len(system) <= _MOST_REMEMBERED and (key := (start, variogram.anisotropy)) not in self._fixed:
                self._fixed[key] = FixedDistances(system.distances(variogram, rows))
            matrix = system.matrix(variogram, rows, self._fixed.get((start, variogram.anisotropy)))
            inverse = np.linalg.solve(matrix, units).swapaxes(1, 2)
            own = is_member[:, :_MEMBERS]
            precision = np.einsum("bii->bi", inverse[:, :, :_MEMBERS])[own]
            misses, members = (inverse @ data[rows])[own] / precision[:, None], rows[is_member]
            mean[members] = values[members] - misses[:, 0]
            variance[members] = 1 / precision + np.einsum("ij,ij->i", misses[:, 1:] @ trend[1], misses[:, 1:])
        return mean, variance - errors


def _groups(xyz: Array, rows: Array) -> list[Array]:
    """Halved along their longest side until they are small."""
    if len(rows) <= _MEMBERS:
        return [rows]
    rows = rows[np.argsort(xyz[rows, np.ptp(xyz[rows], axis=0).argmax()], kind="stable")]
    count = -(-len(rows) // _MEMBERS)
    cut = len(rows) * (count // 2) // count
    return _groups(xyz, rows[:cut]) + _groups(xyz, rows[cut:])


def _with_ring(tree: cKDTree, members: Array) -> Array:
    """The members, then every member's nearest first, so that a dense corner does not take all the places."""
    ranked = tree.query(tree.data[members], _RANKS)[1].T.ravel()
    rows = np.concatenate([members, ranked, tree.query(tree.data[members].mean(axis=0), _BLOCK)[1]])
    return rows[np.sort(np.unique(rows, return_index=True)[1])][:_BLOCK]
