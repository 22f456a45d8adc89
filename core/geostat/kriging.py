"""Simple, ordinary and universal kriging and cokriging."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..errors import InputError
from ..estimate import Estimate
from ..i18n import tr
from ..monitor import DEFAULT_MONITOR, Monitor
from ..threads import parallel_map, single_threaded_blas, thread_count
from .samples import SAME_PLACE_KM, Samples, as_columns, as_xyz
from .solver.likelihood import Likelihood
from .solver.nearest import Nearest
from .solver.patches import LEAST_NEIGHBORS, Patches
from .solver.solution import Solution
from .solver.stability import stabilised
from .solver.system import System, singular
from .trend import Trend
from .variogram import Variogram

#: Up to this many samples, the automatic neighbourhood is all of them.
MOST_AUTOMATIC_ALL = 5000
MOST_ALL = 12_000
MOST_NEIGHBORS = 1_000
_CHUNK = 65_536
_MANY = 20_000


class Kriging:
    """The best linear unbiased prediction, with the variance of a new observation, nugget included.

    ``neighbors`` is 0 for all samples, k for the k nearest of each variable, and None to choose. With ``exact`` a place
    that has a station gets that station's value; otherwise the nugget is smoothed away there as everywhere else.

    >>> from . import Structure
    >>> kriging = Kriging(Variogram(0.0, (Structure("exponential", 0.2, 5.0),)))
    >>> estimate = kriging.fit(Samples([[0, 0], [4, 0]], [5.0, 6.0])).predict([[2, 0]])
    >>> estimate.value.round(3).tolist(), estimate.stddev.round(3).tolist()
    ([5.5], [0.277])
    """

    def __init__(
        self, variogram: Variogram, *, trend: Trend | None = None, neighbors: int | None = None, exact: bool = False
    ) -> None:
        self._given = variogram
        self._trend = trend or Trend()
        self._neighbors = neighbors
        self._exact = exact
        #: After ``fit``, the variogram in use, which has a nugget added where that is needed for stability.
        self.variogram = variogram

    def fit(self, samples: Samples, secondary: Samples | None = None, *, monitor: Monitor = DEFAULT_MONITOR) -> Kriging:
        if secondary is not None and not self.variogram.secondary_total_sill:
            raise InputError(
                tr("The variogram has no secondary variable. Fit it with the secondary layer, or leave it out.")
            )
        self.variogram = self._given
        self.monitor = monitor
        self._samples = samples
        self._rows = np.arange(len(samples))
        if self._exact or self.variogram.nugget <= 1e-10 * self.variogram.total_sill:
            self._samples, self._rows = merge_coincident(samples, monitor)
        if secondary is not None and self.variogram.secondary_nugget <= 1e-10 * self.variogram.secondary_total_sill:
            secondary = merge_coincident(secondary, monitor)[0]
        self.system = System(self._samples, secondary, self._trend, monitor)
        with single_threaded_blas():
            self.variogram = stabilised(self.variogram, self.system, monitor)
            self.solver = self._choose_solver(monitor)
        self._stations = cKDTree(self._samples.xyz) if self._exact else None
        return self

    def _choose_solver(self, monitor: Monitor) -> Solution | Patches | Nearest:
        system = self.system
        neighbors = self._neighbors
        if neighbors is None and len(system) > MOST_AUTOMATIC_ALL:
            monitor.info(tr("Each place uses a local neighbourhood of at least {count} points.", count=LEAST_NEIGHBORS))
            trend = system.known or Likelihood(system).trend(self.variogram)
            if trend is None:
                raise singular()
            return Patches(system, self.variogram, trend, monitor)
        is_local = bool(neighbors and neighbors < max(system.counts))
        if not 0 <= (neighbors or 0) <= (MOST_NEIGHBORS if is_local else np.inf) or (
            not is_local and len(system) > MOST_ALL
        ):
            message = tr(
                "At most {most:,} points can all be used at once, or the {nearest:,} nearest. "
                "Leave the number of neighbours empty.",
                most=MOST_ALL,
                nearest=MOST_NEIGHBORS,
            )
            raise InputError(message)
        if neighbors and is_local:
            return Nearest(system, self.variogram, neighbors, monitor)
        return Solution(system, self.variogram, np.arange(len(system)), system.known, monitor)

    def predict(self, xyz: Array, drift: Array | None = None, *, variance: bool = True) -> Estimate:
        xyz = as_xyz(xyz)
        drift = as_columns(drift, len(xyz))
        size = min(_CHUNK, max(1024, -(-len(xyz) // thread_count())))
        chunks = [slice(start, start + size) for start in range(0, len(xyz), size)]
        result = np.empty((2, len(xyz)))
        for chunk, part in zip(
            chunks, parallel_map(lambda rows: self._predict(xyz[rows], drift[rows], variance), chunks)
        ):
            result[:, chunk] = part
        return Estimate(result[0], np.maximum(result[1], 0.0) if variance else None)

    def predict_many(self, xyz: Array, drift: Array | None = None, *, variance: bool = True) -> Estimate:
        """As ``predict``. For very many places it is faster, with the standard deviation to within 1e-3 √sill."""
        if not variance or len(xyz) < _MANY or not isinstance(self.solver, Solution):
            return self.predict(xyz, drift, variance=variance)
        xyz = as_xyz(xyz)
        columns = self.system.target_columns(xyz, as_columns(drift, len(xyz)))
        with single_threaded_blas():
            found = self.solver.predict_many(self.variogram.anisotropy.stretch(xyz), columns)
        mean, spread = self._finished(xyz, *found)
        return Estimate(mean, np.maximum(spread, 0.0))

    def predict_grid(
        self, xyz: Array, drift: Array | None = None, *, inside: Array | None = None, variance: bool = True
    ) -> Estimate:
        """As ``predict``, to within 2e-4 √sill and many times as fast, for places that change smoothly along two axes.

        ``xyz`` is rows × columns × coordinates. The result and ``drift`` are for the cells ``inside``, row by row.
        """
        xyz = np.asarray(xyz, float)
        inside = np.ones(xyz.shape[:2], bool) if inside is None else inside
        xyz = xyz if xyz.shape[2] == 3 else np.dstack([xyz, np.zeros(inside.shape)])
        cells = as_xyz(xyz.reshape(-1, 3) if inside.all() else xyz.reshape(-1, 3).compress(inside.ravel(), axis=0))
        if not isinstance(self.solver, Solution):
            return self.predict(cells, drift, variance=variance)
        columns = self.system.target_columns(cells, as_columns(drift, len(cells)))
        with single_threaded_blas():
            found = self.solver.predict_grid(self.variogram.anisotropy.stretch(xyz), inside, columns, variance)
        mean, spread = self._finished(cells, *found)
        return Estimate(mean, np.maximum(spread, 0.0, out=spread) if variance else None)

    def _predict(self, xyz: Array, drift: Array, with_variance: bool) -> tuple[Array, Array]:
        columns = self.system.target_columns(xyz, drift)
        return self._finished(xyz, *self.solver.predict(self.variogram.anisotropy.stretch(xyz), columns, with_variance))

    def _finished(self, xyz: Array, mean: Array, variance: Array) -> tuple[Array, Array]:
        mean += self.system.level
        places, samples = self._on_stations(xyz)
        mean[places] = self._samples.values[samples]
        variance[places] = 0.0
        return mean, variance

    def _on_stations(self, xyz: Array) -> tuple[Array, Array]:
        """The places that get a station's own value, and their stations."""
        if self._stations is None:
            return np.empty(0, int), np.empty(0, int)
        gap, station = self._stations.query(xyz, distance_upper_bound=SAME_PLACE_KM)
        places = np.flatnonzero(np.isfinite(gap))
        places = places[self._samples.error_variance[station[places]] == 0]
        return places, station[places]

    def is_fixed(self, xyz: Array) -> Array:
        """Whether each place gets a station's own value, as with ``exact``."""
        is_fixed = np.zeros(len(xyz), bool)
        is_fixed[self._on_stations(xyz)[0]] = True
        return is_fixed

    def leave_one_out(self) -> Estimate:
        """Each primary sample's prediction from the others, in closed form. Merged samples are left out together."""
        if len(self._samples) < 2:
            raise InputError(tr("At least two stations at different places are needed to leave one out."))
        with single_threaded_blas():
            residual, variance = (part[: len(self._samples)] for part in self.solver.leave_one_out())
        return Estimate((self._samples.values - residual)[self._rows], variance[self._rows])

    def drift_coefficients(self) -> Array | None:
        """None where each neighbourhood fits its own, or none is fitted."""
        if isinstance(self.solver, Nearest) or self._trend.mean is not None:
            return None
        return self.system.design.drift_coefficients(self.solver.trend[0])


def merge_coincident(samples: Samples, monitor: Monitor) -> tuple[Samples, Array]:
    merged, rows = samples.merged()
    if len(merged) < len(samples):
        sharing = int((np.bincount(rows)[rows] > 1).sum())
        monitor.info(
            tr("{count} points coincide with another. Those at one place act as one, with their mean.", count=sharing)
        )
    return merged, rows
