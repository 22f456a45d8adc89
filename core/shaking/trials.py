"""The models that are tried for one earthquake, and the choice among them."""

from __future__ import annotations

import threading
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..estimate import Estimate
from ..geodesy import earth_centred
from ..geostat.intervals import truncated
from ..geostat.secondary import FEWEST_REACHED, is_reached
from ..geostat.validation import Accuracy, IntervalAccuracy
from ..measures import Measure
from ..monitor import Monitor
from ..source import Source
from ..source.inversion import Shaking
from ..source.inversion.bayesian import invert_for_map
from ..source.source import CRUSTAL
from ..threads import parallel_map
from .model import Evidence, Model
from .site_effects import SiteEffects

NO_SOURCE = "none"
HYPOCENTRE = "hypocentre"
FAULT = "fault"
INVERTED = "inverted"
#: With fewer stations, cross-validation is mostly chance, and whatever was given is used.
FEWEST_TO_CHOOSE = 20
#: In deviance: how much better a model must be than the one that the inputs suggest.
_CLEAR_GAIN = 8.0
_LEAST_INVERTED_MJ = 6.5
#: An inversion needs so many stations this near.
_FEWEST_NEAR = 8
_NEAR_KM = 50.0


@dataclass(frozen=True, eq=False)
class Trial:
    """A model, and how well it predicted each station from the others."""

    geometry: str
    model: Model
    rmse: float
    deviance: float


class _Plan(NamedTuple):
    """A model to try. For ``INVERTED``, the source has no fault yet."""

    geometry: str
    source: Source | None
    with_secondary: bool = False


def best_trial(trials: list[Trial]) -> Trial:
    """The one with the least deviance. Another geometry than the first one's must be clearly better.

    An inverted fault has seen the hidden stations, and a map without the source extrapolates badly.
    """

    def score(trial: Trial) -> float:
        return trial.deviance if trial.geometry == trials[0].geometry else trial.deviance + _CLEAR_GAIN

    return min(trials, key=score)


def accuracy_at(evidence: Evidence, rows: Array, estimate: Estimate) -> Accuracy:
    """Of an estimate at ``rows``, over the stations that have a value or a class."""
    measure = evidence.measure
    is_valued = evidence.is_valued[rows]
    values = evidence.values[rows[is_valued]]
    estimate = Estimate(estimate.mean[is_valued], estimate.working_stddev[is_valued] ** 2, measure.logarithmic)
    if evidence.classes is not None:
        return IntervalAccuracy(values, estimate, measure, evidence.classes[rows[is_valued]])
    return Accuracy(np.exp(values) if measure.logarithmic else values, estimate, measure)


class ModelTrials:
    """Tries models of the stations in ``rows``. The one with all that was given is the others' start."""

    def __init__(self, evidence: Evidence, ground: SiteEffects, rows: Array, monitor: Monitor) -> None:
        self._evidence = evidence
        self._ground = ground
        self._rows = rows
        self._monitor = monitor
        self._valued_rows = rows[evidence.is_valued[rows]]
        self._can_choose = len(self._valued_rows) >= FEWEST_TO_CHOOSE
        self._given = _Plan(_geometry_of(evidence.source), evidence.source, evidence.secondary is not None)
        self._lock = threading.Lock()
        self._first: Model | None = None

    def run(self, *, may_invert: bool) -> list[Trial]:
        """The first is the one that the inputs suggest."""
        trials = [trial for trial in parallel_map(self._attempt, self._plans(may_invert=may_invert)) if trial]
        excess = self._excess_beyond_secondary(trials)
        return [replace(trial, deviance=trial.deviance - excess * trial.model.with_secondary) for trial in trials]

    def _excess_beyond_secondary(self, trials: list[Trial]) -> float:
        """What the secondary's model adds to the deviance at the stations that it does not reach.

        That comes from its variogram being fitted in another way, and would drown what a town's borings gain.
        """
        twins = {trial.model.with_secondary: trial.model for trial in trials if trial.geometry == self._given.geometry}
        if self._evidence.secondary is None or len(twins) < 2:
            return 0.0
        stations = self._evidence.stations.take(self._rows)
        places = self._evidence.secondary[0]
        reached = is_reached(earth_centred(stations.lon, stations.lat), earth_centred(places.lon, places.lat))
        if reached.sum() < FEWEST_REACHED:
            return 0.0
        return float(np.nansum((self._deviances(twins[True]) - self._deviances(twins[False]))[~reached]))

    def _deviances(self, model: Model) -> Array:
        return -2 * truncated(model.leave_one_out, self._evidence.bounds[self._rows]).log_chance

    def _plans(self, *, may_invert: bool) -> list[_Plan]:
        source = self._given.source
        plans = [self._given]
        if not self._can_choose:
            return plans
        if self._given.with_secondary:
            plans.append(self._given._replace(with_secondary=False))
        if source is None:
            return plans
        plans.append(_Plan(NO_SOURCE, None))
        if source.fault is not None and source.epicentre is not None:
            plans.append(_Plan(HYPOCENTRE, replace(source, fault=None)))
        elif source.mechanism and self._can_invert(source):
            plans.insert(0, self._given._replace(geometry=INVERTED))
        elif may_invert and self._can_invert(source):
            plans.insert(1, _Plan(INVERTED, source))
        return plans

    def _attempt(self, plan: _Plan) -> Trial | None:
        source = plan.source
        if plan.geometry == INVERTED and source is not None:
            source = self._inverted(source)
            if source is None:
                return None
        model = self._given_model()
        if plan is not self._given:
            model = self._model(source, with_secondary=plan.with_secondary, start=model)
        rmse = accuracy_at(self._evidence, self._rows, model.leave_one_out).rmse
        return Trial(plan.geometry, model, rmse, float(np.nansum(self._deviances(model))))

    def _given_model(self) -> Model:
        """Fitted by the first thread that needs it, while another may invert."""
        with self._lock:
            if self._first is None:
                self._first = self._model(self._given.source, with_secondary=self._given.with_secondary, start=None)
            return self._first

    def _model(self, source: Source | None, *, with_secondary: bool, start: Model | None) -> Model:
        monitor = self._monitor.muted()
        if with_secondary and not self._can_choose:  # It is the only model, so its warnings count.
            monitor = self._monitor.part(0.3, 0.3)
        return Model(
            self._evidence, self._ground, self._rows, source, monitor, with_secondary=with_secondary, start=start
        )

    def _can_invert(self, source: Source) -> bool:
        has_relation = self._evidence.measure in (Measure.INTENSITY, Measure.PGA, Measure.PGV)
        if source.fault or not source.magnitude or not has_relation:
            return False
        if source.mechanism:
            return source.epicentre is not None
        stations = self._evidence.stations.take(self._valued_rows)
        near = np.count_nonzero(source.distance(stations.lon, stations.lat) < _NEAR_KM)
        return source.mj >= _LEAST_INVERTED_MJ and source.likely_kind == CRUSTAL and near >= _FEWEST_NEAR

    def _inverted(self, source: Source) -> Source | None:
        stations = self._evidence.stations.take(self._valued_rows)
        measure = self._evidence.measure
        values = self._evidence.values[self._valued_rows] - self._ground.at(stations).offset
        if measure.logarithmic:
            values = np.exp(values)
        shaking = Shaking(stations.lon, stations.lat, **{measure.value: values})
        try:
            inversion = invert_for_map(shaking, source, self._monitor.muted())
        except InputError:  # The stations cannot tell, and the hypocentre serves.
            return None
        # Either plane of a mechanism is a fair guess, which the choice of model then tests.
        return replace(source, fault=inversion.fault) if inversion.is_resolved or source.mechanism else None


def _geometry_of(source: Source | None) -> str:
    if source is None:
        return NO_SOURCE
    return HYPOCENTRE if source.fault is None else FAULT
