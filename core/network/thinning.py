"""Kiyono and Kimura's experiment: how well random subsets of a network reproduce the map from all its stations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..geostat import Samples, Variogram
from ..geostat.samples import as_xyz
from ..geostat.variogram import PRIMARY, SECONDARY
from ..i18n import tr
from ..monitor import DEFAULT_MONITOR, Monitor
from ..threads import parallel_map, single_threaded_blas
from .covariance import Known, blocks, covariances, solvable

MOST_STATIONS = 1500
MOST_SECONDARY = 5000
_EVERY_SIZE_UP_TO = 200
_BATCH_ELEMENTS = 1_000_000


def check_counts(stations: int, secondary: int) -> None:
    if not 3 <= stations <= MOST_STATIONS or secondary > MOST_SECONDARY:
        raise InputError(
            tr(
                "Thinning takes 3 to {most:,} stations and up to {secondary:,} secondary points. Select those in and "
                "around the area.",
                most=MOST_STATIONS,
                secondary=MOST_SECONDARY,
            )
        )


class SubsetMaps:
    """Ordinary kriging, or cokriging, from any subset of the stations.

    The secondary points are the same for every subset, so the field is conditioned on them once. What is left is
    kriging of the residuals with the conditional covariance, which is exactly cokriging.
    """

    def __init__(
        self, variogram: Variogram, samples: Samples, secondary: Samples | None, nodes: Array, monitor: Monitor
    ) -> None:
        count = len(samples)
        places = np.vstack([samples.xyz, nodes])
        variogram = solvable(variogram, [part.xyz for part in (samples, secondary) if part is not None], monitor)
        covariance = covariances(variogram, samples.xyz, places, monitor)
        expected = np.zeros(len(places))
        if secondary is not None:
            if not variogram.secondary_total_sill:
                raise InputError(
                    tr("The variogram has no secondary variable. Fit it with the secondary layer, or leave it out.")
                )
            own = covariances(variogram, secondary.xyz, secondary.xyz, monitor, (SECONDARY, SECONDARY))
            known = Known.of(own, variogram.secondary_nugget, monitor)
            cross = covariances(variogram, secondary.xyz, places, monitor, (SECONDARY, PRIMARY))
            whitened, unmatched = known.features(cross, monitor, share=0.0)
            expected = known.predict(secondary.values, (whitened, unmatched))
            for rows in blocks(count):
                monitor.check()
                covariance[rows] += np.outer(unmatched[rows], unmatched) - whitened[:, rows].T @ whitened
        self._among = (
            covariance[:, :count] + np.diag(variogram.nugget + samples.error_variance)
        ) / variogram.total_sill
        self._to_nodes = covariance[:, count:] / variogram.total_sill
        self._residuals = samples.values - expected[:count]
        self._expected = expected[count:]

    def __call__(self, subsets: Array) -> Array:
        """A map for each row of ``subsets``."""
        sides = np.stack([self._residuals[subsets], np.ones(subsets.shape)], axis=-1)
        solved = np.linalg.solve(self._among[subsets[:, :, None], subsets[:, None, :]], sides)
        mean = (solved[..., 0].sum(axis=1) / solved[..., 1].sum(axis=1))[:, None]
        weights = np.zeros((len(subsets), len(self._among)))
        np.put_along_axis(weights, subsets, solved[..., 0] - mean * solved[..., 1], axis=1)
        return weights @ self._to_nodes + mean + self._expected


@dataclass(frozen=True, eq=False)
class Curve:
    """Agreement with the all-station kriging: a row for each of ``sizes``, a column for each subset."""

    sizes: Array
    correlation: Array
    rmse: Array

    def needed(self, correlation: float, rmse: float | None = None, share: float | None = None) -> int | None:
        """The size from which on the mean subset, or this ``share`` of subsets, is that accurate; None if none is."""
        most = np.inf if rmse is None else rmse
        if share is None:
            is_met = (self.correlation.mean(axis=1) >= correlation - 1e-9) & (self.rmse.mean(axis=1) <= most + 1e-9)
        else:
            is_met = ((self.correlation >= correlation - 1e-9) & (self.rmse <= most + 1e-9)).mean(axis=1) >= share
        lasting = np.logical_and.accumulate(is_met[::-1])[::-1]
        return int(self.sizes[lasting][0]) if lasting.any() else None


class Thinning:
    """The variograms stay as given for every subset. A flat map, as from one station, has correlation zero."""

    def __init__(
        self, variogram: Variogram, samples: Samples, nodes: Array, *, monitor: Monitor = DEFAULT_MONITOR
    ) -> None:
        check_counts(len(samples), 0)
        self._samples = samples
        self._nodes = as_xyz(nodes)
        self._monitor = monitor
        count = len(samples)
        with single_threaded_blas():
            self._kriging = SubsetMaps(variogram, samples, None, self._nodes, monitor)
            #: The all-station kriging at the nodes.
            self.reference = self._kriging(np.arange(count)[None])[0]
        if samples.is_constant or self.reference.std() <= 1e-6 * samples.values.std():
            raise InputError(
                tr("The map from all stations is flat, so nothing can be compared with it. Check the field and area.")
            )
        sparse = np.append(np.arange(1, 30), np.geomspace(30, count, 40).round())
        #: The last is the whole network.
        self.sizes = np.arange(1, count + 1) if count <= _EVERY_SIZE_UP_TO else np.unique(sparse).astype(int)

    def kriging(self, subsets: int = 125, seed: int = 1, monitor: Monitor | None = None) -> Curve:
        return self._curve(self._kriging, subsets, seed, monitor or self._monitor)

    def cokriging(
        self,
        variogram: Variogram,
        secondary: Samples,
        subsets: int = 125,
        seed: int = 1,
        monitor: Monitor | None = None,
    ) -> Curve:
        """The same seed gives the subsets that ``kriging`` uses."""
        check_counts(len(self._samples), len(secondary))
        with single_threaded_blas():
            maps = SubsetMaps(variogram, self._samples, secondary, self._nodes, self._monitor)
        return self._curve(maps, subsets, seed, monitor or self._monitor)

    def _curve(self, maps: SubsetMaps, subsets: int, seed: int, monitor: Monitor) -> Curve:
        count = len(self._samples)
        centred = self.reference - self.reference.mean()
        length = np.linalg.norm(centred)
        # Each trial loses its stations in one random order, so that chance does not make the curve jagged.
        orders = np.argsort(np.random.default_rng(seed).random((subsets, count)), axis=1)

        def trial(size: int) -> Array:
            result = np.empty((2, subsets if size < count else 1))
            for batch in blocks(result.shape[1], max(1, _BATCH_ELEMENTS // (size**2 + len(centred) + count))):
                monitor.check()
                estimates = maps(orders[batch, :size])
                result[1, batch] = np.sqrt(np.mean((estimates - self.reference) ** 2, axis=1))
                estimates -= estimates.mean(axis=1, keepdims=True)
                spread = np.linalg.norm(estimates, axis=1)
                result[0, batch] = estimates @ centred / length / np.where(spread > 1e-7 * length, spread, np.inf)
            return np.broadcast_to(result, (2, subsets))

        rows = []
        work = np.cumsum((self.sizes + 20.0) ** 2.5)
        for row, done in zip(parallel_map(trial, self.sizes.tolist()), work / work[-1]):
            rows.append(row)
            monitor.progress(done)
        correlation, rmse = np.swapaxes(rows, 0, 1)
        return Curve(self.sizes, np.clip(correlation, -1, 1), rmse)
