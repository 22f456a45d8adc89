"""A quantity that boring logs give, as values and bounds, kriged to wherever a log is within reach."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ...arrays import Array
from ...errors import InputError
from ...estimate import Estimate
from ...geodesy import LocalFrame
from ...geostat import Samples, Structure, Trend, Variogram
from ...geostat.clusters import clusters
from ...geostat.fitting.refining import refine
from ...geostat.intervals import IntervalValues
from ...geostat.solver.likelihood import Likelihood
from ...geostat.solver.local_validation import LocalValidation
from ...geostat.solver.patches import Patches
from ...geostat.solver.solution import Solution
from ...geostat.solver.system import System, singular
from ...geostat.validation import Accuracy
from ...i18n import tr
from ...measures import Measure
from ...monitor import DEFAULT_MONITOR, Monitor
from ...threads import single_threaded_blas
from ..ground import Assumptions, LayeredGround
from .bounds import avs30_bounds, frequency_bounds

#: Farther than this from every log, the ground is unknown. Logs lie in valleys, and say nothing of the hills between.
REACH_KM = 1.0
#: Logs this near each other are of one survey.
CLUSTER_KM = 0.25
#: Where a fit starts, for ln AVS30. The logarithm of the frequency varies about 2.5 times as much.
_USUAL_AVS30 = Variogram(0.03, (Structure("exponential", 0.05, 1.0), Structure("exponential", 0.06, 8.0)))
_USUAL_FREQUENCY = _USUAL_AVS30.scaled(2.5**2)
_MOST_HIDDEN_CLUSTERS = 500
#: A hidden cluster is predicted from at least this many other logs.
_NEIGHBOURS = 64


class LogMap:
    """Ordinary kriging of logs from local neighbourhoods. ``map_logs`` makes one. Safe to use from several threads.

    ``bounds`` are of the logarithm, if the map is ``logarithmic``. ``samples`` stand in for them.
    """

    def __init__(
        self, frame: LocalFrame, samples: Samples, bounds: Array, variogram: Variogram, *, logarithmic: bool
    ) -> None:
        self.frame = frame
        self.samples = samples
        self.bounds = bounds
        self.variogram = variogram
        self.logarithmic = logarithmic
        self._tree = cKDTree(samples.xyz)
        self._system = System(samples, None, Trend(), DEFAULT_MONITOR)
        trend = Likelihood(self._system).trend(variogram)
        if trend is None:
            raise singular()
        self._solver = Patches(self._system, variogram, trend, DEFAULT_MONITOR)

    def at(self, lon: Array, lat: Array) -> Estimate:
        """What a new log would give at these locations: NaN, for unknown, beyond the logs' reach."""
        return self._at(self.frame.xyz(lon, lat).reshape(-1, 3) if len(lon) else np.empty((0, 3)))

    def nearest(self, lon: Array, lat: Array) -> tuple[Array, Array]:
        """The distance in km to the nearest log, infinite beyond reach, and its row among the samples."""
        return self._tree.query(self.frame.xyz(lon, lat), distance_upper_bound=REACH_KM)

    def _at(self, xyz: Array) -> Estimate:
        mean, variance = np.full((2, len(xyz)), np.nan)
        rows = np.flatnonzero(np.isfinite(xyz).all(axis=1))
        rows = rows[np.isfinite(self._tree.query(xyz[rows], distance_upper_bound=REACH_KM)[0])]
        if len(rows):
            columns = self._system.target_columns(xyz[rows], np.empty((len(rows), 0)))
            with single_threaded_blas():
                mean[rows], variance[rows] = self._solver.predict(xyz[rows], columns, with_variance=True)
        return Estimate(mean + self._system.level, np.maximum(variance, 0.0), self.logarithmic)

    def hiding_clusters(self, monitor: Monitor = DEFAULT_MONITOR) -> Accuracy:
        """How well the logs that are values are predicted while their whole cluster is hidden.

        A log is not counted if the map would then be unknown at it.
        """
        is_value = self.bounds[:, 0] == self.bounds[:, 1]
        observed = Estimate(self.samples.values[is_value], logarithmic=self.logarithmic).value
        return Accuracy(observed, self.without_own_cluster(is_value, monitor), Measure.OTHER)

    def without_own_cluster(self, is_wanted: Array, monitor: Monitor = DEFAULT_MONITOR) -> Estimate:
        """The map at the wanted logs while their whole cluster is hidden: NaN where it would then be unknown.

        Of very many clusters a random part is tried, and the rest are NaN too.
        """
        cluster = clusters(self.samples.xyz, CLUSTER_KM)
        tried = np.random.default_rng(1).permutation(np.unique(cluster[is_wanted]))[:_MOST_HIDDEN_CLUSTERS]
        found = np.full((2, len(cluster)), np.nan)
        with single_threaded_blas():
            for done, number in enumerate(tried):
                monitor.progress(done / len(tried))
                rows = np.flatnonzero(is_wanted & (cluster == number))
                found[:, rows] = self._without(cluster == number, rows)
        mean, variance = found[:, is_wanted]
        return Estimate(mean, variance, self.logarithmic)

    def _without(self, is_hidden: Array, rows: Array) -> Array:
        """The mean and the variance at some of the hidden samples, from the nearest of the others."""
        xyz = self.samples.xyz
        count = min(int(is_hidden.sum()) + _NEIGHBOURS, len(xyz))
        near = np.atleast_1d(self._tree.query(xyz[rows].mean(axis=0), count)[1])
        near = near[~is_hidden[near]]
        is_reached = cdist(xyz[rows], xyz[near]).min(axis=1, initial=np.inf) <= REACH_KM
        if not is_reached.any():
            return np.full((2, len(rows)), np.nan)
        solution = Solution(self._system, self.variogram, near, None, DEFAULT_MONITOR)
        mean, variance = solution.predict(xyz[rows], self._system.columns[rows], with_variance=True)
        return np.where(is_reached, [mean + self._system.level, variance], np.nan)


def map_logs(
    lon: Array, lat: Array, bounds: Array, usual: Variogram, monitor: Monitor = DEFAULT_MONITOR, *, logarithmic: bool
) -> LogMap:
    """``bounds`` has each log's low and high in the quantity's unit: equal for a value, and NaN for none.

    The variogram starts from ``usual``, which is of logarithms if the map is, and moves as far as the logs justify.
    """
    with np.errstate(divide="ignore"):
        bounds = np.log(bounds) if logarithmic else np.asarray(bounds, float)
    is_used = np.isfinite(lon + lat) & ~np.isnan(bounds).any(axis=1) & np.isfinite(bounds).any(axis=1)
    bounds = bounds[is_used]
    if not np.isfinite(bounds).all(axis=1).any():
        raise InputError(tr("No log gives a value to map: all stop above bedrock, or have no position."))
    frame = LocalFrame.around(lon[is_used], lat[is_used])
    xyz = frame.xyz(lon[is_used], lat[is_used])
    stand_ins = IntervalValues(bounds, np.zeros(len(xyz)), usual.total_sill)
    system = System(Samples(xyz, stand_ins.values, error_variance=stand_ins.errors), None, Trend(), monitor)
    with single_threaded_blas():
        validation = LocalValidation(system, monitor)
        stand_ins.settle(validation, usual)
        monitor.progress(0.4)
        variogram = refine(usual, validation.likelihood, monitor)
        monitor.progress(0.7)
        stand_ins.settle(validation, variogram)
        samples = Samples(xyz, stand_ins.values, error_variance=stand_ins.errors)
        return LogMap(frame, samples, bounds, variogram, logarithmic=logarithmic)


def map_avs30(
    lon: Array,
    lat: Array,
    grounds: Sequence[LayeredGround],
    assumptions: Assumptions,
    monitor: Monitor = DEFAULT_MONITOR,
) -> LogMap:
    """The map of AVS30 in m/s, whose estimates are of its logarithm."""
    return map_logs(lon, lat, avs30_bounds(grounds, assumptions), _USUAL_AVS30, monitor, logarithmic=True)


def map_frequency(
    lon: Array, lat: Array, grounds: Sequence[LayeredGround], frequency_hz: Array, monitor: Monitor = DEFAULT_MONITOR
) -> LogMap:
    """The map of the predominant frequency, from each log's first peak in Hz."""
    return map_logs(lon, lat, frequency_bounds(grounds, frequency_hz), _USUAL_FREQUENCY, monitor, logarithmic=True)
