"""The inversion for real data: the posterior probability of a vertical fault near the epicentre."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.special import ndtri

from ...arrays import Array
from ...errors import InputError
from ...geodesy import LocalFrame
from ...geostat.distances import distances
from ...i18n import tr
from ...measures import INTENSITY_PER_LN, Measure
from ...monitor import DEFAULT_MONITOR, Monitor
from ...threads import single_threaded_blas
from ..fault import flat_coordinates, heading
from ..magnitude import SEISMOGENIC_KM, fault_width_km, rupture_length_km
from ..relations import MorikawaFujiwara2013, Relation
from ..source import Source
from .cells import Cells
from .errors import Errors
from .result import STRIKES, Inversion, least_by_strike, strike_difference, vertical_fault
from .shaking import FEWEST_STATIONS, DistanceTable, Shaking, frame_of, in_unit

MOST_STATIONS = 400
#: Stations further than this beyond the fault's length say nothing of its strike.
_REACH_KM = 200.0
_SHALLOWEST_KM = 2.0
#: Standard deviations before any data: of ln length, and of the relation's level and its loss per 100 km.
_LENGTH_SD, _RELATION_SD = 0.4, np.array([1.0, 0.3])
#: A strike-slip fault sends the most shear waves along and across itself: ln amplitude gains this × cos 4φ.
_LOBES, _LOBES_SD = 0.07, 0.05
#: Paths differ more the longer they are: the regional field's share of the variance at 100 km, and its range.
_REGIONAL_SHARE, _REGIONAL_RANGE_KM = 0.25, 60.0
#: No real fault is straight enough to have a strike more exact than this, in degrees.
_STRIKE_SD = 3.0
_STRIKE_BINS = 90 * 16
_TRIALS_AT_ONCE = 128


def invert_fault(
    shaking: Shaking,
    source: Source,
    relation: Relation | None = None,
    *,
    free_length: bool = True,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Inversion:
    """``source`` needs an epicentre and a magnitude. Ask the result's ``is_resolved`` before using its fault."""
    frame, relation = frame_of(source, monitor), relation or MorikawaFujiwara2013()
    source = replace(source, fault=None)
    used = _chosen_stations(shaking, frame, rupture_length_km(source.mw))
    with single_threaded_blas():
        problem = _Problem(shaking.take(used), source, relation, frame, monitor)
        # The errors are fitted about a first answer, and the search is then made again with them.
        first = Cells((30, 5, 3, 3 if free_length else 1), problem.misfit).refine(2)
        monitor.progress(0.2)
        problem.errors = problem.errors.fitted_to(problem.residuals(*problem.faults(_best(first)))[0])
        monitor.progress(0.4)
        cells = Cells((90, 5, 5, 3 if free_length else 1), problem.misfit).refine()
    density = gaussian_filter1d(cells.marginal(0, _STRIKE_BINS), _STRIKE_SD * _STRIKE_BINS / 180, mode="wrap")
    if problem.sourceless_misfit() < cells.misfits.min():
        monitor.warn(tr("The values do not fall with distance from any fault. Check the field and the epicentre."))
        density = (density + 9 / _STRIKE_BINS) / 10
    low, strike, high = _shortest_arc(density)
    centre, length = _typical_fault(problem, cells, strike)
    width, top = fault_width_km(length), problem.top_km
    fault = vertical_fault(frame, centre, strike, length, width, top)

    residuals = problem.residuals(centre[None], np.array([strike]), np.array([length]))[0]
    terms = dict(zip(problem.measures, problem.event_terms(residuals)))
    distance, predicted = fault.distance(shaking.lon, shaking.lat), {}
    for measure, term in terms.items():
        predicted[measure] = in_unit(measure, shaking.predicted(measure, relation, source, distance) + term)
        terms[measure] = term * INTENSITY_PER_LN if measure is Measure.INTENSITY else term
    weights = np.zeros(len(shaking))
    weights[used] = 1 / problem.errors.inflation
    tried, misfits = (np.concatenate(parts) for parts in zip(*cells.rounds))
    counts = np.cumsum([len(points) for points, _ in cells.rounds])
    misfits = misfits - misfits.min()
    return Inversion(
        fault, strike, length, width, top, predicted, terms, weights,
        misfits=least_by_strike(180 * tried[:, 0], misfits),
        progress=np.column_stack([counts, np.minimum.accumulate(misfits)[counts - 1]]),
        interval=(low, high),
        probabilities=density.reshape(len(STRIKES), -1).sum(axis=1),
    )  # fmt: skip


def _chosen_stations(shaking: Shaking, frame: LocalFrame, length_km: float) -> Array:
    """Those within reach. Where they are many, one for each cell of a mesh that widens away from the fault."""
    east, north = flat_coordinates(frame, shaking.lon, shaking.lat)
    radius = np.hypot(east, north)
    rows = np.flatnonzero(shaking.is_usable & (radius <= length_km + _REACH_KM))
    if len(rows) < FEWEST_STATIONS:
        raise InputError(
            tr(
                "Only {count} stations are within {reach:.0f} km of the epicentre, and {fewest} are needed. "
                "Check the epicentre.",
                count=len(rows),
                reach=length_km + _REACH_KM,
                fewest=FEWEST_STATIONS,
            )
        )
    values = [np.nan_to_num(level[rows]) for level in shaking.levels.values()]
    shrunk = np.column_stack([east, north])[rows] / np.sqrt(1 + radius[rows, None] / length_km)
    kept, size = np.arange(len(rows)), 0.2
    while len(kept) > MOST_STATIONS:
        cell = np.floor(shrunk / size) @ [1.0, 1e6]
        order = np.lexsort((radius[rows], *values, cell))
        _, starts, counts = np.unique(cell[order], return_index=True, return_counts=True)
        # The middle value of each cell; of two, the lower and the higher by turns.
        kept, size = order[starts + (counts - np.arange(len(counts)) % 2) // 2], size * 1.1
    return rows[kept]


class _Problem:
    """A point of the unit cube is a strike, a place along and across it for the epicentre, and a length.

    The measures at one station err together, so the station has one residual: their mean.
    """

    def __init__(
        self, shaking: Shaking, source: Source, relation: Relation, frame: LocalFrame, monitor: Monitor
    ) -> None:
        self._monitor, self._length_km = monitor, rupture_length_km(source.mw)
        self.top_km = max(_SHALLOWEST_KM, source.focal_depth_km - min(self._length_km, SEISMOGENIC_KM))
        self._table = table = DistanceTable(frame, shaking, 2 * self._length_km + self.top_km)
        levels = shaking.levels
        self.measures = list(levels)
        known = np.isfinite(list(levels.values()))
        self._shares = known / known.sum(axis=0)
        typical_km = np.hypot(table.epicentral_km, np.hypot(self._length_km / 4, self.top_km))
        self._offsets, self._residuals = [], np.zeros((len(table.nodes_km), len(shaking)))
        self._sourceless = np.zeros((1, len(shaking)))
        for share, (measure, level) in zip(self._shares, levels.items()):
            self._sourceless += share * np.nan_to_num(level - np.nanmedian(level))
            offset = np.nanmedian(level - shaking.predicted(measure, relation, source, typical_km))
            predicted = shaking.predicted(measure, relation, source, table.nodes_km)
            self._residuals += share * np.nan_to_num(level - offset - predicted)
            self._offsets.append(float(offset))
        self._lobes = heading(4 * np.degrees(np.arctan2(table.east, table.north)))
        shapes = np.column_stack([np.ones(len(shaking)), (typical_km - typical_km.mean()) / 100]) * _RELATION_SD
        columns = np.hstack([*(share[:, None] * shapes for share in self._shares), _LOBES_SD * self._lobes])
        xyz = frame.xyz(shaking.lon, shaking.lat)
        spacing = distances(xyz, xyz)
        path = np.sqrt(_REGIONAL_SHARE * np.maximum(table.epicentral_km - self._length_km / 2, 0) / 100)
        regional = np.outer(path, path) * np.exp(-spacing / _REGIONAL_RANGE_KM)
        self.errors = Errors(spacing, regional, columns, np.ones(len(shaking)), monitor)

    def faults(self, points: Array) -> tuple[Array, Array, Array]:
        """Centres, strikes and lengths."""
        strike, length = 180 * points[:, 0], self._length_km * np.exp(_LENGTH_SD * ndtri(points[:, 3]))
        # Epicentres are off by a few kilometres, and long faults bend.
        across = np.hypot(2.0, 0.05 * self._length_km) * ndtri(points[:, 2])
        along = length * (points[:, 1] - 0.5)
        return along[:, None] * heading(strike) + across[:, None] * heading(strike + 90), strike, length

    def residuals(self, centre: Array, strike: Array, length_km: Array) -> Array:
        distance = self._table.distances(centre, strike, length_km, np.array([self.top_km]))
        return self._table.lookup(self._residuals, distance) - _LOBES * heading(4 * strike) @ self._lobes.T

    def misfit(self, points: Array) -> Array:
        misfits = []
        for start in range(0, len(points), _TRIALS_AT_ONCE):
            self._monitor.check()
            misfits.append(self.errors.misfit(self.residuals(*self.faults(points[start : start + _TRIALS_AT_ONCE]))))
        return np.concatenate(misfits)

    def sourceless_misfit(self) -> float:
        """That of the same level everywhere."""
        return float(self.errors.misfit(self._sourceless)[0])

    def event_terms(self, residuals: Array) -> list[float]:
        levels = _RELATION_SD[0] * self.errors.coefficients(residuals)[:: len(_RELATION_SD)]
        return [offset + float(level) for offset, level in zip(self._offsets, levels)]


def _best(cells: Cells) -> Array:
    return cells.centres[[np.argmin(cells.misfits)]]


def _shortest_arc(density: Array) -> tuple[float, float, float]:
    """The start, median and end in degrees of the shortest range of strikes that holds 90 %."""
    bins = len(density)
    total = np.concatenate([[0], np.cumsum(np.tile(density / density.sum(), 2))])
    ends = np.searchsorted(total, total[:bins] + 0.9)
    # Of arcs that are equally short, the fullest.
    start = int(np.argmin(ends - np.arange(bins) - (total[ends] - total[:bins])))
    middle = np.searchsorted(total, total[start] + 0.45) - 0.5
    low, median, high = (float(edge * 180 / bins % 180) for edge in (start, middle, ends[start]))
    return low, median, high


def _typical_fault(problem: _Problem, cells: Cells, strike: float) -> tuple[Array, float]:
    """The mean centre and length of the faults that have about this strike."""
    centres, strikes, lengths = problem.faults(cells.centres)
    weights = (cells.probabilities + 1e-300) * (np.abs(strike_difference(strikes, strike)) <= 3)
    return np.average(centres, axis=0, weights=weights), float(np.exp(np.average(np.log(lengths), weights=weights)))
