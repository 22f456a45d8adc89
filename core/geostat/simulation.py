"""Conditional simulation: fields that might be the truth, given the samples (Journel and Huijbregts 1978).

Each is the kriged mean plus an error. The error is what the same kriging misses of a random field that has the
model's covariance, when it is given that field's values at the samples, with their nugget and their own errors.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..blas import product
from ..threads import parallel_map, single_threaded_blas
from .kriging import Kriging
from .samples import as_columns, as_xyz
from .solver.solution import Solution
from .waves import WaveFields

#: No more fields than this are held at once.
_BATCH = 100
_CHUNK = 2048


def batches(count: int, size: int = _BATCH) -> list[range]:
    """The numbers of ``count`` fields, a batch at a time."""
    return [range(start, min(start + size, count)) for start in range(0, count, size)]


class KrigingErrors:
    """``count`` possible errors of a kriging, as fields × places. They are continuous: a place's nugget is not in them.

    A place has the same errors whichever others are asked for, so a large grid can be done a window at a time.
    """

    def __init__(self, kriging: Kriging, count: int, random: np.random.Generator) -> None:
        self._kriging = kriging
        system = kriging.system
        variogram = kriging.variogram
        xyz = variogram.anisotropy.stretch(system.xyz)
        self._waves = WaveFields(variogram, xyz, count, random)
        variances, axes = np.linalg.eigh(kriging.solver.unfitted_trend())
        roots = axes * np.sqrt(np.maximum(variances, 0.0))
        self._coefficients = random.standard_normal((count, len(variances))) @ roots.T
        noise = system.noise(variogram, np.arange(len(system)))
        values = random.standard_normal((count, len(system))) * np.sqrt(noise)
        with single_threaded_blas():
            for variable in range(len(system.counts)):
                rows = system.variable == variable
                values[:, rows] += self._waves.at(xyz[rows], variable)
            values += product(self._coefficients, system.columns.T)
            self._prepared = kriging.solver.prepare(values)

    def at(self, xyz: Array, drift: Array | None = None) -> Array:
        xyz = as_xyz(xyz)
        columns = self._kriging.system.target_columns(xyz, as_columns(drift, len(xyz)))
        return self._errors(xyz, columns, None)

    def on_grid(self, xyz: Array, drift: Array | None, inside: Array) -> Array:
        """As ``at`` for the cells ``inside`` a grid of rows × columns × 3, and faster."""
        solver = self._kriging.solver
        cells = as_xyz(xyz[inside])
        columns = self._kriging.system.target_columns(cells, as_columns(drift, len(cells)))
        kriged = None
        if isinstance(solver, Solution):
            with single_threaded_blas():
                kriged = solver.interpolate_grid(
                    self._prepared, self._kriging.variogram.anisotropy.stretch(xyz), inside
                )
        return self._errors(cells, columns, kriged)

    def _errors(self, xyz: Array, columns: Array, kriged: Array | None) -> Array:
        stretched = self._kriging.variogram.anisotropy.stretch(xyz)
        errors = np.empty((len(self._coefficients), len(xyz)), np.float32)

        def fill(start: int) -> None:
            self._kriging.monitor.check()
            part = slice(start, start + _CHUNK)
            truth = product(self._coefficients, columns[part].T)
            truth += self._waves.at(stretched[part])
            if kriged is None:
                errors[:, part] = truth - self._kriging.solver.interpolate(
                    self._prepared, stretched[part], columns[part]
                )
            else:
                errors[:, part] = truth - kriged[:, part]

        list(parallel_map(fill, range(0, len(xyz), _CHUNK)))
        return errors


def add_scatter(fields: Array, stddev: Array | float, random: np.random.Generator) -> None:
    """Add to each field a normal scatter that no two places share."""
    for field in fields:
        field += stddev * random.standard_normal(len(field), np.float32)


def simulate(kriging: Kriging, xyz: Array, drift: Array | None = None, *, count: int, seed: int) -> Iterator[Array]:
    """Fields of new observations at some places, one at a time, with the mean and the variance of ``predict``.

    >>> from . import Samples, Structure, Variogram
    >>> kriging = Kriging(Variogram(0.0, (Structure("exponential", 0.2, 5.0),)))
    >>> kriging = kriging.fit(Samples([[0, 0], [4, 0]], [5.0, 6.0]))
    >>> fields = np.array(list(simulate(kriging, [[0, 0], [2, 0]], count=500, seed=1)))
    >>> fields.mean(axis=0).round(1).tolist(), fields.std(axis=0).round(1).tolist()
    ([5.0, 5.5], [0.0, 0.3])
    """
    random = np.random.default_rng(seed)
    mean = kriging.predict(xyz, drift, variance=False).mean
    is_free = ~kriging.is_fixed(as_xyz(xyz))
    for batch in batches(count):
        errors = KrigingErrors(kriging, len(batch), random).at(xyz, drift)
        add_scatter(errors, math.sqrt(kriging.variogram.nugget), random)
        for error in errors:
            yield np.where(is_free, mean + error, mean)
