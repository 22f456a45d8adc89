"""The inversion for real data: the posterior probability of a vertical fault, or of a mechanism's two planes."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...arrays import Array
from ...errors import InputError
from ...geodesy import LocalFrame
from ...i18n import tr
from ...measures import INTENSITY_PER_LN, Measure
from ...monitor import DEFAULT_MONITOR, Monitor
from ...threads import single_threaded_blas
from ..fault import Fault, flat_coordinates
from ..magnitude import fault_width_km, rupture_length_km
from ..mechanism import NodalPlane
from ..relations import MorikawaFujiwara2013, Relation
from ..source import Source
from .cells import AdaptiveCells
from .departures import fitted_gain
from .planes import Rectangle, Rectangles
from .problem import InversionProblem, PlanesProblem
from .result import STRIKES, Inversion, least_by_strike, strike_difference, vertical_fault
from .shaking import FEWEST_STATIONS, Shaking, frame_of, in_unit
from .trials import Trials, prior_misfit

MOST_STATIONS = 400
#: Stations further than this beyond the fault's length say nothing of its strike.
_REACH_KM = 200.0
#: No real fault is straight enough to have a strike more exact than this, in degrees.
_STRIKE_SD = 4.0
#: The strike given is the one that is most likely to be right to about this many degrees.
_CLOSE_DEGREES = 10.0
_STRIKE_BINS = 90 * 16
#: With more stations than this, a thorough search takes longer than all the rest of a map.
_MANY_STATIONS = 200


class _Effort(NamedTuple):
    """A search's first cells, counted along each axis of ``Trials``' cube, and its rounds of halving them."""

    counts: tuple[int, int, int, int, int]
    rounds: int


#: The errors are fitted about the answer of a first search, and the second is made with them.
_THOROUGH = (_Effort((18, 4, 3, 3, 3), 10), _Effort((45, 4, 4, 4, 3), 30))
_QUICK = (_Effort((18, 3, 3, 3, 1), 3), _Effort((30, 3, 3, 3, 3), 12))


def invert_fault(
    shaking: Shaking,
    source: Source,
    relation: Relation | None = None,
    *,
    free_length: bool = True,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Inversion:
    """``source`` needs an epicentre and a magnitude. Ask the result's ``is_resolved`` before using its fault.

    With a ``mechanism`` in the source, its two planes are weighed in place of every vertical fault.
    """
    return _invert(
        shaking, source, relation or MorikawaFujiwara2013(), monitor, free_length=free_length, is_quick=False
    )


def invert_for_map(shaking: Shaking, source: Source, monitor: Monitor) -> Inversion:
    """As ``invert_fault``, with a third of the trials where stations are many: the fault is then only a trend."""
    return _invert(shaking, source, MorikawaFujiwara2013(), monitor, free_length=True, is_quick=True)


def _invert(
    shaking: Shaking, source: Source, relation: Relation, monitor: Monitor, *, free_length: bool, is_quick: bool
) -> Inversion:
    frame = frame_of(source, monitor)
    source = replace(source, fault=None)
    used = _chosen_stations(shaking, frame, rupture_length_km(source.mw))
    if source.mechanism:
        return _weigh_planes(shaking, used, source, source.mechanism, relation, frame, monitor)
    first, second = _QUICK if is_quick and len(used) > _MANY_STATIONS else _THOROUGH
    with single_threaded_blas():
        problem = InversionProblem(shaking.take(used), source, relation, frame, monitor, free_length=free_length)
        problem.fit_errors(_best(_search(problem, first)))
        monitor.progress(0.3)
        cells = _search(problem, second)
    density = _smoothed(cells.marginal(0, _STRIKE_BINS), _STRIKE_SD)
    tried, misfits = (np.concatenate(parts) for parts in zip(*cells.rounds))
    misfits = misfits - prior_misfit(tried)
    if problem.sourceless_misfit() < misfits.min():
        monitor.warn(tr("The values do not fall with distance from any fault. Check the field and the epicentre."))
        density = (density + 9 / _STRIKE_BINS) / 10
    low, high = _shortest_arc(density)
    strike = _likeliest_strike(density, low, high)
    centre, length = _typical_fault(problem.trials(cells.centres), cells.probabilities, strike)
    width = fault_width_km(length)
    top = problem.top_km
    fault = vertical_fault(frame, centre, strike, length, width, top)
    counts = np.cumsum([len(points) for points, _ in cells.rounds])
    misfits = misfits - misfits.min()
    return Inversion(
        fault, strike, length, width, top, *_fit(shaking, used, problem, fault, relation, source),
        misfits=least_by_strike(180 * tried[:, 0], misfits),
        progress=np.column_stack([counts, np.minimum.accumulate(misfits)[counts - 1]]),
        interval=(low, high),
        probabilities=density.reshape(len(STRIKES), -1).sum(axis=1),
    )  # fmt: skip


def _weigh_planes(
    shaking: Shaking,
    used: Array,
    source: Source,
    given: NodalPlane,
    relation: Relation,
    frame: LocalFrame,
    monitor: Monitor,
) -> Inversion:
    planes = [given, given.other]
    rows = np.vstack([Rectangles.of(plane, source).rows for plane in planes])
    with single_threaded_blas():
        problem = PlanesProblem(shaking.take(used), source, relation, frame, monitor, free_length=True)
        problem.radiate_as(planes)
        problem.fit_errors(rows[::8][np.argmin(problem.misfit(rows[::8]))])
        monitor.progress(0.3)
        misfits = problem.misfit(rows)
    likelihoods = np.exp((misfits.min() - misfits) / 2).reshape(2, -1)
    chances = likelihoods.sum(axis=1) / likelihoods.sum()
    if problem.sourceless_misfit() < misfits.min():
        monitor.warn(tr("The values do not fall with distance from any fault. Check the field and the epicentre."))
        chances = (chances + 4.5) / 10
    order = np.argsort(-chances)
    own = np.split(rows, 2)[order[0]]
    weights = likelihoods[order[0]]
    best = Rectangle(*np.average(own, axis=0, weights=weights).tolist()).upright()
    fault = best.fault(frame)
    density = np.histogram(own[:, 0] % 180, _STRIKE_BINS, (0, 180), weights=weights)[0]
    misfits = misfits - misfits.min()
    counts = np.linspace(len(rows) / 16, len(rows), 16).astype(int)
    return Inversion(
        fault, best.strike % 180, best.length_km, best.width_km, best.top_km,
        *_fit(shaking, used, problem, fault, relation, source),
        misfits=least_by_strike(rows[:, 0], misfits),
        progress=np.column_stack([counts, np.minimum.accumulate(misfits)[counts - 1]]),
        interval=_shortest_arc(_smoothed(density, _STRIKE_SD)),
        probabilities=np.bincount((rows[:, 0] // 2 % 90).astype(int), likelihoods.ravel() / likelihoods.sum(), 90),
        dip=best.dip,
        dip_direction=(best.strike + 90) % 360,
        planes=tuple((planes[index], float(chances[index])) for index in order),
    )  # fmt: skip


def _fit(
    shaking: Shaking, used: Array, problem: InversionProblem, fault: Fault, relation: Relation, source: Source
) -> tuple[dict[Measure, Array], dict[Measure, float], Array]:
    """``Inversion``'s predicted values, event terms and weights."""
    weights = np.zeros(len(shaking))
    weights[used] = 1 / problem.errors.inflation
    distance = fault.distance(shaking.lon, shaking.lat)
    predicted = {}
    terms = {}
    for measure in shaking.take(used).levels:
        level = shaking.predicted(measure, relation, source, distance)
        term, gain = fitted_gain(shaking.levels[measure] - level, distance, weights)
        predicted[measure] = in_unit(measure, level + gain)
        terms[measure] = term * INTENSITY_PER_LN if measure is Measure.INTENSITY else term
    return predicted, terms, weights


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
    kept = np.arange(len(rows))
    size = 0.2
    while len(kept) > MOST_STATIONS:
        cell = np.floor(shrunk / size) @ [1.0, 1e6]
        order = np.lexsort((radius[rows], *values, cell))
        _, starts, counts = np.unique(cell[order], return_index=True, return_counts=True)
        # The middle value of each cell; of two, the lower and the higher by turns.
        kept = order[starts + (counts - np.arange(len(counts)) % 2) // 2]
        size = size * 1.1
    # One order, whatever the table's, so that rounding is the same too.
    return rows[kept[np.lexsort([column[kept] for column in (*values, *shrunk.T)])]]


def _search(problem: InversionProblem, effort: _Effort) -> AdaptiveCells:
    strikes, alongs, acrosses, lengths, bends = effort.counts
    counts = (strikes, alongs, acrosses, lengths if problem.free_length else 1, bends)
    return AdaptiveCells(counts, problem.misfit).refine(effort.rounds)


def _best(cells: AdaptiveCells) -> Array:
    return cells.centres[np.argmin(cells.misfits)]


def _smoothed(density: Array, sd_degrees: float) -> Array:
    return gaussian_filter1d(density, sd_degrees * _STRIKE_BINS / 180, mode="wrap")


def _shortest_arc(density: Array) -> tuple[float, float]:
    """The start and end in degrees of the shortest range of strikes that holds 90 %."""
    bins = len(density)
    total = np.concatenate([[0], np.cumsum(np.tile(density / density.sum(), 2))])
    ends = np.searchsorted(total, total[:bins] + 0.9)
    # Of arcs that are equally short, the fullest.
    start = int(np.argmin(ends - np.arange(bins) - (total[ends] - total[:bins])))
    return start * 180 / bins, float(ends[start] * 180 / bins % 180)


def _likeliest_strike(density: Array, low: float, high: float) -> float:
    """A peak within the interval. A median would fall between two peaks, where the fault is unlikely to be."""
    strikes = (np.arange(_STRIKE_BINS) + 0.5) * 180 / _STRIKE_BINS
    is_within = (strikes - low) % 180 <= (high - low) % 180
    return float(strikes[np.argmax(_smoothed(density, _CLOSE_DEGREES) * is_within)])


def _typical_fault(trials: Trials, probabilities: Array, strike: float) -> tuple[Array, float]:
    """The mean centre and length of the faults that have about this strike."""
    weights = (probabilities + 1e-300) * (np.abs(strike_difference(trials.strike, strike)) <= _STRIKE_SD)
    length = np.exp(np.average(np.log(trials.length_km), weights=weights))
    return np.average(trials.centres, axis=0, weights=weights), float(length)
