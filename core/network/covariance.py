"""Covariance matrices for work that solves thousands of kriging systems at once."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..geostat import Variogram
from ..geostat.solver.distances import distances
from ..geostat.solver.solution import inverse_factor
from ..geostat.solver.system import with_noise
from ..geostat.variogram import PRIMARY
from ..i18n import tr
from ..monitor import Monitor

_LEAST_NUGGET = 1e-4
_BLOCK = 256


def blocks(count: int, size: int = _BLOCK) -> list[slice]:
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def covariances(
    variogram: Variogram, first: Array, second: Array, monitor: Monitor, variables: tuple[int, int] = (PRIMARY, PRIMARY)
) -> Array:
    """Between two sets of places, without the nugget."""
    first = variogram.anisotropy.stretch(first)
    second = variogram.anisotropy.stretch(second)
    matrix = np.empty((len(first), len(second)))
    for rows in blocks(len(first) if len(second) else 0):
        monitor.check()
        matrix[rows] = variogram.covariance(distances(first[rows], second), *variables, reuse=True)
    return matrix


def solvable(variogram: Variogram, place_sets: list[Array], monitor: Monitor) -> Variogram:
    """With a trace of nugget where some subset of the places would otherwise give singular equations."""
    safe = with_noise(variogram, _LEAST_NUGGET)
    if safe == variogram:
        return variogram
    gap = min(cKDTree(xyz).query(xyz, 2)[0][:, 1].min() for xyz in place_sets)
    is_smooth = any(item.is_smooth or abs(item.rho) > 0.999 for item in variogram.structures)
    if not is_smooth and variogram.semivariance(np.array([min(gap, 1e6)]))[0] > _LEAST_NUGGET * variogram.total_sill:
        return variogram
    monitor.info(tr("Points coincide or the model is very smooth, so a nugget of 0.01 % of the sill was used."))
    return safe


@dataclass(frozen=True, eq=False)
class Known:
    """Ordinary kriging from some points, as features whose products are the covariance that it explains.

    With K = L Lᵀ and u = L⁻¹ 1, the errors at two places have covariance C − (L⁻¹ c)ᵀ (L⁻¹ c') + m m', where
    m = (s − uᵀ L⁻¹ c) / |u| comes from not knowing the mean, and s is 1 for the points' own variable and else 0.
    """

    whitener: Array

    @classmethod
    def of(cls, covariance: Array, nugget: float, monitor: Monitor) -> Known:
        """Overwrites ``covariance``."""
        np.einsum("ii->i", covariance)[...] += nugget
        return cls(inverse_factor(covariance, monitor))

    @property
    def ones(self) -> Array:
        return self.whitener.sum(axis=1)

    def features(self, cross: Array, monitor: Monitor, share: float = 1.0) -> tuple[Array, Array]:
        """L⁻¹ c and m, with a column for each column of ``cross``."""
        whitened = np.empty(cross.shape)
        ones = self.ones
        for rows in blocks(len(cross), 128):
            monitor.check()
            whitened[rows] = self.whitener[rows, : rows.stop] @ cross[: rows.stop]
        return whitened, (share - ones @ whitened) / np.linalg.norm(ones)

    def predict(self, values: Array, features: tuple[Array, Array]) -> Array:
        whitened = self.whitener @ values
        ones = self.ones
        return whitened @ features[0] + features[1] * (ones @ whitened) / np.linalg.norm(ones)
