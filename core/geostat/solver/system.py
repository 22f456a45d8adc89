"""The data of a kriging problem, with both variables stacked, the primary first."""

from __future__ import annotations

import operator
from dataclasses import replace
from functools import lru_cache, reduce

import numpy as np
from scipy.linalg import block_diag

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from ...monitor import Monitor
from ...threads import parallel_map
from ..samples import Samples
from ..trend import Design, Trend
from ..variogram import PRIMARY, Structure, Variogram
from .distances import distances

_STRIP = 128


class FixedDistances:
    """Distances that serve many variograms. A search changes one number at a time, so correlations are remembered."""

    def __init__(self, distance: Array) -> None:
        @lru_cache(maxsize=4)
        def correlation(model: str, range_km: float, smoothness: float) -> Array:
            return Structure(model, 1.0, range_km, smoothness).correlation(distance)

        self._shape = distance.shape
        self._correlation = correlation

    def covariance(self, variogram: Variogram, first: Array, second: Array) -> Array:
        terms = [
            self._correlation(item.model, item.range_km, item.smoothness) * item.sills[first, second]
            for item in variogram.structures
        ]
        return reduce(operator.iadd, terms) if terms else np.zeros(self._shape)


class System:
    """``values`` have ``level`` taken off, and ``columns`` are the trends of both variables side by side."""

    def __init__(self, primary: Samples, secondary: Samples | None, trend: Trend, monitor: Monitor) -> None:
        parts = [primary] if secondary is None else [primary, secondary]
        self.design = Design(trend, primary, monitor)
        designs = [self.design]
        self.level = trend.level_of(primary)
        values = [primary.values - self.level]
        if secondary is not None:
            designs.append(Design(Trend(trend.order), secondary, monitor))
            values.append(secondary.values - secondary.values.mean())
        self.counts = [len(part) for part in parts]
        self.xyz = np.vstack([part.xyz for part in parts])
        self.values = np.concatenate(values)
        self.errors = np.concatenate([part.error_variance for part in parts])
        self.variable = np.repeat(np.arange(len(parts)), self.counts)
        self.columns = block_diag(*(design.columns(part.xyz, part.drift) for design, part in zip(designs, parts)))
        self.precision = np.concatenate([design.precision for design in designs])
        #: The coefficients and their covariance, where they are not to be estimated.
        self.known: tuple[Array, Array] | None = None
        if trend.drift_covariance is not None:
            if trend.mean is None or secondary is not None:
                raise InputError(tr("A trend that is already fitted cannot be used with a secondary variable."))
            self.known = (np.zeros(self.design.drifts), np.asarray(trend.drift_covariance, float))

    def __len__(self) -> int:
        return len(self.values)

    def variables(self, rows: Array) -> Array:
        """A single number where there is one variable, which saves looking up a sill for every pair."""
        return np.array(PRIMARY) if len(self.counts) == 1 else self.variable[rows]

    def target_columns(self, xyz: Array, drift: Array) -> Array:
        own = self.design.columns(xyz, drift)
        return own if len(self.counts) == 1 else np.pad(own, ((0, 0), (0, self.columns.shape[1] - own.shape[1])))

    def noise(self, variogram: Variogram, rows: Array) -> Array:
        return np.array([variogram.nugget, variogram.secondary_nugget])[self.variables(rows)] + self.errors[rows]

    def distances(self, variogram: Variogram, rows: Array) -> Array:
        xyz = variogram.anisotropy.stretch(self.xyz[rows])
        return distances(xyz, xyz)

    def matrix(self, variogram: Variogram, rows: Array, fixed: FixedDistances | None = None) -> Array:
        """The covariance among ``rows``, or among each row of them."""
        first = self.variables(rows[..., :, None])
        second = self.variables(rows[..., None, :])
        if fixed is None:
            matrix = variogram.covariance(self.distances(variogram, rows), first, second, reuse=True)
        else:
            matrix = fixed.covariance(variogram, first, second)
        np.einsum("...ii->...i", matrix)[...] += self.noise(variogram, rows)
        return matrix

    def lower_matrix(self, variogram: Variogram, rows: Array, monitor: Monitor) -> Array:
        """As ``matrix`` on and below the diagonal. A large one goes by strips, on several threads."""
        if len(rows) < 4 * _STRIP:
            return self.matrix(variogram, rows)
        xyz = variogram.anisotropy.stretch(self.xyz[rows])
        matrix = np.zeros((len(rows), len(rows)))

        def fill(start: int) -> None:
            monitor.check()
            strip = slice(start, start + _STRIP)
            left = slice(start + _STRIP)
            variables = self.variables(rows[strip, None]), self.variables(rows[left])
            matrix[strip, left] = variogram.covariance(distances(xyz[strip], xyz[left]), *variables, reuse=True)

        list(parallel_map(fill, range(0, len(rows), _STRIP)))
        np.einsum("ii->i", matrix)[...] += self.noise(variogram, rows)
        return matrix


def with_noise(variogram: Variogram, share: float) -> Variogram:
    """With each nugget at least ``share`` of its variable's variance."""
    return replace(
        variogram,
        nugget=max(variogram.nugget, share * variogram.total_sill),
        secondary_nugget=max(variogram.secondary_nugget, share * variogram.secondary_total_sill),
    )


def singular() -> InputError:
    return InputError(tr("The kriging equations have no stable solution with this variogram. Give it a nugget."))
