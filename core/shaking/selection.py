"""The map itself: outliers screened, the model chosen by cross-validation, and the uncertainty calibrated."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..estimate import Estimate
from ..geostat.intervals import truncated
from ..geostat.validation import Accuracy
from ..i18n import tr
from ..measures import Measure
from ..monitor import DEFAULT_MONITOR, Monitor
from ..threads import single_threaded_blas
from .calibration import CENSORED_BLEND, NO_BLEND, USUAL_BLEND, Correction
from .model import Evidence, Model, Prediction
from .outliers import screen
from .site_effects import SiteEffects, Sites
from .thinning import telling_rows
from .trials import (
    FAULT,
    FEWEST_TO_CHOOSE,
    HYPOCENTRE,
    INVERTED,
    NO_SOURCE,
    ModelTrials,
    Trial,
    accuracy_at,
    best_trial,
)

__all__ = ["FAULT", "FEWEST_TO_CHOOSE", "HYPOCENTRE", "INVERTED", "NO_SOURCE", "ShakingMap", "Trial"]


class ShakingMap:
    """One earthquake's shaking at any place, from the best of several models of the stations in ``rows``.

    Those are the stations that passed the screening, less most of the silent ones that are far from any shaking.
    ``at_stations`` predicts each from the others with its own history, and ``anywhere`` without, as a raster must.
    """

    def __init__(self, evidence: Evidence, *, may_invert: bool = True, monitor: Monitor = DEFAULT_MONITOR) -> None:
        if evidence.is_silent.all():
            raise InputError(tr("No station felt the earthquake. For a map without stations, use the scenario tool."))
        if evidence.measure is Measure.OTHER and len(evidence.values) < 2:
            raise InputError(tr("One station is enough only for intensity, PGA, PGV or SI. Give at least two."))
        self._evidence = evidence
        with single_threaded_blas():
            self.ground = SiteEffects(evidence.stations, evidence.network, evidence.measure, monitor)
            monitor.progress(0.15)
            self.screening = screen(evidence, self.ground, monitor.muted())
            self.rows = telling_rows(evidence, np.flatnonzero(self.screening.is_used))
            monitor.progress(0.3)
            self.trials = ModelTrials(evidence, self.ground, self.rows, monitor).run(may_invert=may_invert)
            self.chosen = best_trial(self.trials)
            model = self.chosen.model
            self._plain = self._model_without_terms(monitor.muted())
            #: Solved here, where it may use every core.
            self.variogram = model.kriging.variogram
            plain = None if self._plain is None else self._plain.leave_one_out.mean
            with_history = Prediction(model.leave_one_out, plain)
            without_history = Prediction(model.leave_history_out(), plain)
        bounds = evidence.bounds[self.rows]
        has_term = evidence.stations.known("term")[self.rows]
        is_censored = evidence.measure is Measure.INTENSITY and 0.49 < bounds[:, 0].min() < 0.61
        self._with_history = Correction(np.where(has_term[:, None], bounds, np.nan), with_history, NO_BLEND)
        self._without_history = Correction(bounds, without_history, CENSORED_BLEND if is_censored else USUAL_BLEND)
        self.at_stations = self._corrected(with_history, has_term)
        self.anywhere = self._corrected(without_history, np.zeros(len(self.rows), bool))

    def _model_without_terms(self, monitor: Monitor) -> Model | None:
        evidence = self._evidence
        if not self.ground.has_terms or evidence.is_valued[self.rows].sum() < FEWEST_TO_CHOOSE:
            return None
        ground = SiteEffects(evidence.stations, None, evidence.measure, monitor)
        return Model(evidence, ground, self.rows, self.chosen.model.source, monitor, start=self.chosen.model)

    def accuracy(self, estimate: Estimate) -> Accuracy:
        """Of an estimate at ``rows``, over the stations that have a value or a class."""
        return accuracy_at(self._evidence, self.rows, estimate)

    @property
    def station_count(self) -> int:
        """How many stations the map rests on."""
        return int(self.screening.is_used.sum())

    @property
    def expected_values(self) -> Array:
        """The values at ``rows``; for a class, the mean of what the other stations make likely within it."""
        expected = truncated(self.at_stations, self._evidence.bounds[self.rows]).mean
        return np.where(np.isnan(expected), self._evidence.values[self.rows], expected)

    def _corrected(self, prediction: Prediction, has_term: Array) -> Estimate:
        result = self._without_history.apply(prediction)
        if has_term.any():
            own = self._with_history.apply(prediction)
            variance = None if result.variance is None else np.where(has_term, own.working_stddev**2, result.variance)
            result = Estimate(np.where(has_term, own.mean, result.mean), variance)
        return replace(result, logarithmic=self._evidence.measure.logarithmic)

    def predict(self, sites: Sites, *, with_variance: bool = True) -> Estimate:
        prediction = self.chosen.model.predict(sites, with_variance=with_variance, twin=self._plain)
        return self._corrected(prediction, sites.known("term"))
