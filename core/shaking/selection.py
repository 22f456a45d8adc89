"""The map itself: outliers screened, the model chosen by cross-validation, and the uncertainty calibrated."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..estimate import Estimate
from ..geostat.intervals import truncated
from ..geostat.validation import Accuracy, IntervalAccuracy
from ..i18n import tr
from ..measures import Measure
from ..monitor import DEFAULT_MONITOR, Monitor
from ..source import Source
from ..source.inversion import Shaking, invert_fault
from ..source.source import CRUSTAL
from ..threads import parallel_map, single_threaded_blas
from .calibration import Blend, Calibration
from .model import Evidence, Model
from .outliers import screen
from .site_effects import Locations, SiteEffects

NO_SOURCE, HYPOCENTRE, FAULT, INVERTED = "none", "hypocentre", "fault", "inverted"
#: With fewer stations, cross-validation is mostly chance, and whatever was given is used.
FEWEST_TO_CHOOSE = 20
#: In deviance: how much better a model must be than the one that the inputs suggest.
_CLEAR_GAIN = 8.0
#: Levels, and the usual weight there of the model without terms. Where only intensities from 0.5 up are listed, the
#: terms of weakly shaken places tell less of the values that are listed there.
_NO_BLEND, _USUAL_BLEND, _CENSORED_BLEND = ([0], [0.0]), ([0], [0.2]), ([0.8, 1.25, 1.6], [0.9, 0.5, 0.2])
_LEAST_INVERTED_MJ, _NEAR_KM, _FEWEST_NEAR = 6.5, 50.0, 8


@dataclass(frozen=True, eq=False)
class Trial:
    """A model, and how well it predicted each station from the others."""

    geometry: str
    model: Model
    rmse: float
    deviance: float


class ShakingMap:
    """One earthquake's shaking at any place, from the best of several models of the stations in ``rows``.

    ``at_stations`` predicts each from the others with its own history, and ``anywhere`` without, as a raster must.
    """

    def __init__(self, evidence: Evidence, may_invert: bool = True, monitor: Monitor = DEFAULT_MONITOR) -> None:
        is_reported = evidence.is_official and not evidence.is_silent.all()
        if evidence.is_valued.sum() < 2 and not is_reported:
            raise InputError(
                tr("A map needs at least two stations. For a map without stations, use the scenario tool.")
            )
        with single_threaded_blas():
            self._evidence, self.ground = (
                evidence,
                SiteEffects(evidence.stations, evidence.network, evidence.measure, monitor),
            )
            monitor.progress(0.15)
            self.screening = screen(evidence, self.ground, monitor.muted())
            self.rows = np.flatnonzero(~self.screening.is_outlier & ~self.screening.is_missing)
            self._values, self._bounds = evidence.values[self.rows], evidence.bounds[self.rows]
            self._is_valued = evidence.is_valued[self.rows]
            monitor.progress(0.3)
            self.trials = self._try_models(may_invert, monitor)
            self.chosen = self._choose()
            self._plain = self._model_without_terms(monitor.muted())
            #: Solved here, where it may use every core.
            self.variogram = self.chosen.model.kriging.variogram
            stations = evidence.stations.take(self.rows)
            leave_one_out, has_term = self.chosen.model.leave_one_out, stations.known("term")
            without_history = self.chosen.model.leave_history_out(stations)
        plain = None if self._plain is None else self._plain.leave_one_out.mean
        self._with_history = _Correction(
            np.where(has_term[:, None], self._bounds, np.nan), leave_one_out, plain, _NO_BLEND
        )
        is_censored = evidence.measure is Measure.INTENSITY and 0.49 < self._bounds[:, 0].min() < 0.61
        usual = _CENSORED_BLEND if is_censored else _USUAL_BLEND
        self._without_history = _Correction(self._bounds, without_history, plain, usual)
        self.at_stations, self.anywhere = (
            self._corrected(leave_one_out, plain, has_term),
            self._corrected(without_history, plain, False),
        )

    def _model_without_terms(self, monitor: Monitor) -> Model | None:
        if not self.ground.has_terms or self._is_valued.sum() < FEWEST_TO_CHOOSE:
            return None
        ground = SiteEffects(self._evidence.stations, None, self._evidence.measure, monitor)
        return Model(self._evidence, ground, self.rows, self.chosen.model.source, monitor)

    def _try_models(self, may_invert: bool, monitor: Monitor) -> list[Trial]:
        """The first is the one that the inputs suggest."""
        evidence, source = self._evidence, self._evidence.source
        can_choose, has_secondary = self._is_valued.sum() >= FEWEST_TO_CHOOSE, evidence.secondary is not None
        given = (NO_SOURCE if source is None else HYPOCENTRE if source.fault is None else FAULT, source)
        plans = [(*given, has_secondary)]
        if can_choose and has_secondary:
            plans.append((*given, False))
        if can_choose and source is not None:
            plans.append((NO_SOURCE, None, False))
            if source.fault is not None and source.epicentre is not None:
                plans.append((HYPOCENTRE, replace(source, fault=None), False))
            elif (may_invert or source.mechanism) and self._can_invert(source):
                plans.insert(0 if source.mechanism else 1, (INVERTED, source, has_secondary and bool(source.mechanism)))

        def attempt(plan: tuple[str, Source | None, bool]) -> Trial | None:
            geometry, used, with_secondary = plan
            if geometry == INVERTED and used is not None and (used := self._inverted(used, monitor.muted())) is None:
                return None
            model_monitor = monitor.part(0.3, 0.3) if with_secondary and not can_choose else monitor.muted()
            model = Model(evidence, self.ground, self.rows, used, model_monitor, with_secondary=with_secondary)
            deviance = -2 * float(np.nansum(truncated(model.leave_one_out, self._bounds).log_chance))
            return Trial(
                geometry,
                model,
                self.accuracy(replace(model.leave_one_out, logarithmic=evidence.measure.logarithmic)).rmse,
                deviance,
            )

        return [trial for trial in parallel_map(attempt, plans) if trial is not None]

    def accuracy(self, estimate: Estimate) -> Accuracy:
        """Of an estimate at ``rows``, over the stations that have a value or a class."""
        rows, measure = self._is_valued, self._evidence.measure
        estimate = replace(estimate, mean=estimate.mean[rows], variance=estimate.working_stddev[rows] ** 2)
        if self._evidence.classes is not None:
            return IntervalAccuracy(self._values[rows], estimate, measure, self._bounds[rows])
        return Accuracy(np.exp(self._values) if measure.logarithmic else self._values, estimate, measure)

    @property
    def station_count(self) -> int:
        """How many stations the map rests on."""
        return int(self.screening.is_used.sum())

    @property
    def expected_values(self) -> Array:
        """The values at ``rows``; for a class, the mean of what the other stations make likely within it."""
        expected = truncated(self.at_stations, self._bounds).mean
        return np.where(np.isnan(expected), self._values, expected)

    def _can_invert(self, source: Source) -> bool:
        if (
            source.fault
            or not source.magnitude
            or self._evidence.measure not in (Measure.INTENSITY, Measure.PGA, Measure.PGV)
        ):
            return False
        stations = self._evidence.stations.take(self.rows[self._is_valued])
        near = np.count_nonzero(source.distance(stations.lon, stations.lat) < _NEAR_KM)
        if source.mechanism:
            return source.epicentre is not None
        return source.mj >= _LEAST_INVERTED_MJ and source.likely_kind == CRUSTAL and near >= _FEWEST_NEAR

    def _inverted(self, source: Source, monitor: Monitor) -> Source | None:
        stations, measure = self._evidence.stations.take(self.rows[self._is_valued]), self._evidence.measure
        values = self._values[self._is_valued] - self.ground.at(stations)[0]
        shaking = Shaking(
            stations.lon, stations.lat, **{measure.value: np.exp(values) if measure.logarithmic else values}
        )
        try:
            inversion = invert_fault(shaking, source, monitor=monitor)
        except InputError:  # The stations cannot tell, and the hypocentre serves.
            return None
        # Either plane of a mechanism is a fair guess, which the choice of model then tests.
        return replace(source, fault=inversion.fault) if inversion.is_resolved or source.mechanism else None

    def _choose(self) -> Trial:
        # An inverted fault has seen the hidden stations, and a map without the source extrapolates badly.
        return min(
            self.trials, key=lambda trial: trial.deviance + _CLEAR_GAIN * (trial.geometry != self.trials[0].geometry)
        )

    def _corrected(self, estimate: Estimate, plain: Array | None, has_term: Array) -> Estimate:
        result = self._without_history.apply(estimate, plain)
        if np.any(has_term):
            own = self._with_history.apply(estimate, plain)
            variance = None if result.variance is None else np.where(has_term, own.working_stddev**2, result.variance)
            result = Estimate(np.where(has_term, own.mean, result.mean), variance)
        return replace(result, logarithmic=self._evidence.measure.logarithmic)

    def predict(self, locations: Locations, with_variance: bool = True) -> Estimate:
        return self._corrected(
            *self.chosen.model.predict(locations, with_variance, self._plain), locations.known("term")
        )


class _Correction:
    """A ``Blend`` and then a ``Calibration``. ``plain`` is the estimate without station terms, where there is one."""

    def __init__(
        self, bounds: Array, leave_one_out: Estimate, plain: Array | None, usual_blend: tuple[Array, Array]
    ) -> None:
        observed = np.where(np.isfinite(bounds[:, 0]), truncated(leave_one_out, bounds).mean, np.nan)
        self._blend = Blend(observed, leave_one_out.mean, leave_one_out.mean if plain is None else plain, usual_blend)
        self._calibration = Calibration(bounds, self._blended(leave_one_out, plain))

    def _blended(self, estimate: Estimate, plain: Array | None) -> Estimate:
        return estimate if plain is None else replace(estimate, mean=self._blend.apply(estimate.mean, plain))

    def apply(self, estimate: Estimate, plain: Array | None) -> Estimate:
        return self._calibration.apply(self._blended(estimate, plain))
