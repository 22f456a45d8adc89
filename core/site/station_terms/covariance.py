"""The covariance of all past values, as a sum of parts whose variances are to be estimated."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Callable

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...arrays import Array
from ...geostat import Structure
from ...geostat.solver.distances import distances
from ...threads import parallel_map
from .blocks import layout_of, multiply, sparse_matrices
from .history import StationHistory
from .similarity import PARTS, leverage, own_covariance, similarities, views

#: Where the estimation starts, in squared intensity units. "district" and "region" are shared by nearby stations in
#: every earthquake, as are "slopes" with magnitude and distance; "near" and "far" only within one earthquake.
USUAL_VARIANCES = {
    "constant": 0.012, "spectrum": 0.03, "path": 0.02, "district": 0.015, "region": 0.01,
    "slopes": 0.004, "near": 0.015, "far": 0.1, "noise": 0.015,
}  # fmt: skip
_SHARED_KM = {"district": 20.0, "region": 90.0}
_EVENT_KM = {"near": 8.0, "far": 90.0}
_MOST_PAIRS = 10_000_000
#: The usual fall with log10 distance, and the prior deviations of an event's level, that fall, and a fall per 100 km.
_SPREADING = 2.5
_TREND_SD = (10.0, 3.0, 1.0)


class Covariance:
    """Correlations are kept in single precision, since reading them from memory sets the pace."""

    def __init__(self, history: StationHistory) -> None:
        self.history = history
        self.views = views(history.lon, history.lat, history.sources)
        block = history.blocks()
        self.events = layout_of(block)
        self.stations = layout_of(history.station)
        xyz = history.xyz
        log_distance = (self.views[:, 1] - np.log(100)) / np.log(10)
        levelled = history.values + _SPREADING * log_distance
        event_means = np.bincount(history.event, levelled) / np.maximum(np.bincount(history.event), 1)
        #: The values less a rough attenuation and their event's mean.
        self.residuals = levelled - event_means[history.event]
        self._trend = np.column_stack([np.ones(len(history)), log_distance, 10**log_distance]) * _TREND_SD
        self._all_trends = _by_block(self._trend, block)
        self._correlations: dict[str, list[Array]] = {name: [] for name in _EVENT_KM}
        for rows in self.events:
            distance = distances(xyz[rows], xyz[rows]).astype(np.float32)
            for name, reach in _EVENT_KM.items():
                self._correlations[name].append(Structure("exponential", 1.0, reach).correlation(distance))
        own = [similarities(seen, seen) for seen in (self.views[rows] for rows in self.stations)]
        self._own = dict(zip(PARTS, sparse_matrices(self.stations, list(zip(*own)))))
        _, first, self._member = np.unique(history.station, return_index=True, return_inverse=True)
        self._to_station = sparse.csr_matrix((np.ones(len(history)), (self._member, np.arange(len(history)))))
        self._levers = leverage(self.views).T[:, :, None]
        self._shared = {name: _spherical(xyz[first], reach) for name, reach in _SHARED_KM.items()}

    def _patterns(self, variances: Mapping[str, float]) -> Iterator[Array]:
        """Each earthquake's correlated pattern."""
        for near, far in zip(self._correlations["near"], self._correlations["far"]):
            yield np.float32(variances["near"]) * near + np.float32(variances["far"]) * far

    def event_blocks(self, variances: Mapping[str, float], own: float) -> Iterator[Array]:
        """What varies from one earthquake to the next, with ``own`` standing in for the stations' terms."""
        for rows, pattern in zip(self.events, self._patterns(variances)):
            stack = self._trend[rows] @ self._trend[rows].swapaxes(1, 2) + pattern
            np.einsum("bii->bi", stack)[...] += variances["noise"] + own
            yield stack

    def shared(self, variances: Mapping[str, float], weights: Array) -> Array:
        """The part that neighbours share in a typical earthquake, at each value's station."""
        totals = self._to_station @ weights
        return sum(variances[name] * (matrix @ totals) for name, matrix in self._shared.items())[self._member]

    def slopes(self, weights: Array) -> list[Array]:
        """For unit variance, how that part changes with each column of ``leverage``."""
        return [
            (self._shared["district"] @ (self._to_station @ (lever * weights)))[self._member] for lever in self._levers
        ]

    def _sloping(self, weights: Array) -> Array:
        return sum(lever * slope for lever, slope in zip(self._levers, self.slopes(weights)))

    def whole(self, variances: Mapping[str, float]) -> Callable[[Array], Array]:
        """The product with the sum of all parts."""
        patterns = list(self._patterns(variances))
        own = self._own[PARTS[0]].copy()
        own.data = own_covariance([variances[name] for name in PARTS], [self._own[name].data for name in PARTS])

        def of_earthquakes(vectors: Array) -> Array:
            result = multiply(self.events, patterns, vectors) + variances["noise"] * vectors
            return result + self._all_trends @ (self._all_trends.T @ vectors)

        def of_stations(vectors: Array) -> Array:
            return own @ vectors + self.shared(variances, vectors)

        def of_slopes(vectors: Array) -> Array:
            return variances["slopes"] * self._sloping(vectors)

        def product(vectors: Array) -> Array:
            # A sparse product takes one core, so the parts run side by side.
            first, second, third = parallel_map(lambda part: part(vectors), [of_earthquakes, of_stations, of_slopes])
            return first + second + third

        return product

    def part(self, name: str, vectors: Array) -> Array:
        """One part, of unit variance, times ``vectors``."""
        if name in _EVENT_KM:
            return multiply(self.events, self._correlations[name], vectors)
        if name in PARTS:
            return self._own[name] @ vectors
        if name in _SHARED_KM:
            return (self._shared[name] @ (self._to_station @ vectors))[self._member]
        if name == "slopes":
            return self._sloping(vectors)
        return vectors


def _by_block(columns: Array, block: Array) -> sparse.csr_matrix:
    """The columns, with a set of their own for each block."""
    count, width = columns.shape
    places = width * block[:, None] + np.arange(width)
    return sparse.csr_matrix((columns.ravel(), (np.repeat(np.arange(count), width), places.ravel())))


def _spherical(xyz: Array, reach_km: float) -> sparse.csr_matrix:
    """The spherical model is zero beyond its range, so its matrix is sparse."""
    tree = cKDTree(xyz)
    while reach_km > 1e-3 and tree.count_neighbors(tree, reach_km) > _MOST_PAIRS:
        reach_km /= 1.5
    pairs = tree.sparse_distance_matrix(tree, reach_km, output_type="ndarray")
    correlation = Structure("spherical", 1.0, reach_km).correlation(pairs["v"])
    return sparse.csr_matrix((correlation, (pairs["i"], pairs["j"])), (len(xyz), len(xyz)))
