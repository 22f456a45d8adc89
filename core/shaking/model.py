"""One model of the shaking: attenuation + ground + a kriged remainder."""

from __future__ import annotations

import math
import threading
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import LocalFrame
from ..geostat import FitOptions, Kriging, Samples, Structure, Trend, Variogram, fit_variogram
from ..geostat.fitting.choice import FEW_STATIONS, NESTED
from ..geostat.fitting.refining import refine
from ..geostat.intervals import IntervalValues
from ..geostat.positions import krige_at
from ..geostat.solver.local_validation import LocalValidation
from ..geostat.solver.system import System
from ..measures import Measure, working_unit
from ..monitor import Monitor
from ..scale import JMA
from ..source import Source
from ..source.relations import Relation
from .attenuation import BEND_SD, USUAL_RELATION, Attenuation, AttenuationCurve
from .site_effects import Effects, SiteEffects, Sites

#: In intensity squared: a stand-in with a larger error, as of silence far from any shaking, is left out.
_USELESS_ERROR = 30.0
_ROUNDS = 2
_ROUGHLY_SETTLED = 0.1
#: The width of the classes from 5 Lower up.
_NARROW_CLASS = 0.5
#: In intensity squared: how much the ground of JMA's single sites can differ. Dense networks show about 0.1.
#: Without this limit a few islands, which cannot tell a site from its surroundings, put any surprise down to the site.
_MOST_NUGGET = 0.15
#: With fewer stations, the curve and the variogram are the relation's more than their own.
_SPARSE_STATIONS = 20
#: How a relation's within-event variance lies in space, where the stations are too few to tell.
_WITHIN_EVENT = Variogram(0.33, (Structure("exponential", 0.23, 8.0), Structure("exponential", 0.44, 60.0)))


@dataclass(frozen=True, eq=False)
class Evidence:
    """A map's data. ``values`` are intensity, or other measures' logarithms; ``secondary`` is places and values."""

    stations: Sites
    values: Array
    measure: Measure
    source: Source | None = None
    network: Sites | None = None
    secondary: tuple[Sites, Array] | None = None
    #: Rows of low and high, where some intensities are known only by class. ``values`` then has one in each.
    classes: Array | None = None
    #: Whether JMA published the positions and values, so that none of them is taken for a slip.
    is_official: bool = False
    #: What the source alone says of the shaking, before any station has spoken.
    relation: Relation = USUAL_RELATION
    #: Each reading's own error, in the unit of ``values`` squared: 0 for an instrument, more for a phoned-in class.
    error_variance: Array | None = None
    #: The user's own readings among official ones. They alone may hold a slip.
    is_own: Array | None = None

    @property
    def is_vouched_for(self) -> Array:
        """The stations whose position and value are never taken for a slip."""
        if self.is_official and self.is_own is not None:
            return ~self.is_own
        return np.full(len(self.values), self.is_official)

    @property
    def reading_errors(self) -> Array:
        return np.zeros(len(self.values)) if self.error_variance is None else self.error_variance

    @property
    def bounds(self) -> Array:
        return np.column_stack([self.values, self.values]) if self.classes is None else self.classes

    @property
    def is_silent(self) -> Array:
        return np.isneginf(self.bounds[:, 0])

    @property
    def is_valued(self) -> Array:
        """Neither silent nor "not received", so that ``values`` is near the truth."""
        return ~self.is_silent & (np.isfinite(self.bounds[:, 1]) | (self.bounds[:, 0] > JMA.starts[-2]))

    @property
    def unit(self) -> float:
        return working_unit(self.measure, self.values)


def usual_variogram(has_source: bool, has_terms: bool) -> Variogram:
    """In intensity units, as JMA's network showed it up to 2006."""
    local = Structure("exponential", 0.025 if has_terms else 0.04, 8.0)
    broad = Structure("exponential", 0.12, 90.0) if has_source else Structure("exponential", 0.8, 400.0)
    return Variogram(0.008 if has_terms else 0.07, (local, broad))


def _within_event(within_sd: float, usual: Variogram, *, has_terms: bool) -> Variogram:
    """A relation's within-event scatter. Station terms leave as little of its nugget as of the ``usual`` one."""
    variogram = _WITHIN_EVENT.scaled(within_sd**2)
    return replace(variogram, nugget=usual.nugget) if has_terms else variogram


class Prediction(NamedTuple):
    """A model's estimate, and the mean of its twin without station terms, where it has one."""

    estimate: Estimate
    plain: Array | None


class _Prior:
    """A model before it is fitted: the curve, the ground and the usual variogram, at the stations in ``rows``."""

    def __init__(self, evidence: Evidence, ground: SiteEffects, rows: Array, source: Source | None) -> None:
        self.ground = ground
        self.stations = evidence.stations.take(rows)
        self.frame = LocalFrame.around(self.stations.lon, self.stations.lat)
        self.xyz = self.frame.xyz(self.stations.lon, self.stations.lat)
        self._attenuation = None
        is_sparse = len(rows) < _SPARSE_STATIONS
        is_valued = evidence.is_valued[rows]
        drift_sd = list(ground.drift_sd)
        if source is not None:
            felt = self.stations.take(is_valued if is_valued.any() else ~evidence.is_silent[rows])
            self._attenuation = Attenuation(
                evidence.relation, source, evidence.measure, felt.lon, felt.lat, is_sparse=is_sparse
            )
            drift_sd += [evidence.unit * sd for sd in BEND_SD]
        self.known = self.known_at(self.stations, self.curve(self.stations))
        usual = usual_variogram(source is not None, ground.has_terms).scaled(evidence.unit**2)
        level_sd = None
        if self._attenuation is not None:
            if is_sparse:
                usual = _within_event(self._attenuation.within_sd, usual, has_terms=ground.has_terms)
            residuals = (evidence.values[rows] - self.known.offset)[is_valued]
            level_sd = self._attenuation.level_sd(residuals, usual.structures[-1].sill)
        self.variogram = ground.without_known_share(usual)
        self.trend = Trend(drift_sd=tuple(drift_sd), level_sd=level_sd)
        #: What each station has on top of the nugget: what is unknown of its ground, and its reading's error.
        self.own_errors = self.known.variance + evidence.reading_errors[rows]

    def curve(self, sites: Sites) -> AttenuationCurve | None:
        return self._attenuation.at(sites.lon, sites.lat) if self._attenuation else None

    def known_at(self, sites: Sites, curve: AttenuationCurve | None) -> Effects:
        ground = self.ground.at(sites)
        if curve is None:
            return ground
        return Effects(ground.offset + curve.level, np.hstack([ground.drift, curve.bends]), ground.variance)

    def stand_ins(self, bounds: Array) -> IntervalValues:
        return IntervalValues(bounds - self.known.offset[:, None], self.own_errors, self.variogram.total_sill)

    def system(self, stand_ins: IntervalValues, monitor: Monitor) -> System:
        return System(Samples(self.xyz, stand_ins.values, self.known.drift), None, self.trend, monitor)


def first_guess(evidence: Evidence, ground: SiteEffects, rows: Array, monitor: Monitor) -> Estimate:
    """Each station of ``rows`` from those of the others that have a value, with ``usual_variogram``."""
    prior = _Prior(evidence, ground, rows, evidence.source)
    bounds = _usable_bounds(evidence, rows)
    is_class_7 = np.isinf(bounds[:, 1]) & evidence.is_valued[rows]
    bounds[is_class_7, 1] = JMA.middles[-1] + _NARROW_CLASS / 2
    stand_ins = prior.stand_ins(bounds)
    others = stand_ins.leave_one_out(LocalValidation(prior.system(stand_ins, monitor), monitor), prior.variogram)
    return Estimate(others.mean + prior.known.offset, others.variance)


def _usable_bounds(evidence: Evidence, rows: Array) -> Array:
    """The stations' bounds. If none is closed, nothing fixes the level, so "or more" is taken as its lowest class."""
    bounds = evidence.bounds[rows]
    if not np.isfinite(bounds).all(axis=1).any():
        is_open = np.isinf(bounds[:, 1])
        bounds[is_open, 1] = bounds[is_open, 0] + _NARROW_CLASS
    return bounds


class Model:
    """Universal kriging of the stations in ``rows``, about the attenuation curve and the site effects.

    The variogram and the stand-ins for intervals are fitted to each other in turn. Another model of the same rows
    as a ``start`` saves most of that work.
    """

    def __init__(
        self,
        evidence: Evidence,
        ground: SiteEffects,
        rows: Array,
        source: Source | None,
        monitor: Monitor,
        *,
        with_secondary: bool = False,
        start: Model | None = None,
    ) -> None:
        self.source = source
        self.with_secondary = with_secondary
        self._monitor = monitor
        self._prior: _Prior = _Prior(evidence, ground, rows, source)
        self.frame = self._prior.frame
        known = self._prior.known
        self._stand_ins: IntervalValues = self._prior.stand_ins(_usable_bounds(evidence, rows))
        system = self._prior.system(self._stand_ins, monitor)
        self._validation: LocalValidation = LocalValidation(system, monitor, start._validation if start else None)
        self.variogram: Variogram = self._refined(evidence, start)
        others = self._stand_ins.settle(self._validation, self.variogram)
        is_kept = self._stand_ins.errors < _USELESS_ERROR * evidence.unit**2
        if is_kept.sum() < 2:
            is_kept[:] = True
        self._samples = Samples(system.xyz, self._stand_ins.values, known.drift, self._stand_ins.errors).take(is_kept)
        self._secondary: Samples | None = None
        self._lock = threading.Lock()
        self._kriging: Kriging | None = None
        if with_secondary and evidence.secondary:
            others = self._add_secondary(*evidence.secondary, others, is_kept)
        #: Each station from the others.
        self.leave_one_out = Estimate(others.mean + known.offset, others.variance)

    def _refined(self, evidence: Evidence, start: Model | None) -> Variogram:
        """The variogram that fits the stand-ins, which are settled or taken from ``start`` on the way."""
        usual = self._prior.variogram
        if start is not None:
            self._stand_ins.start_from(start._stand_ins, start._prior.known.offset - self._prior.known.offset)
            is_alike = start._prior.variogram == usual and not start.with_secondary
            return self._refined_once(evidence, start.variogram if is_alike else usual)
        if evidence.classes is None:
            return self._refined_once(evidence, usual)
        variogram = usual
        for _ in range(_ROUNDS):
            self._stand_ins.settle(self._validation, variogram, tolerance=_ROUGHLY_SETTLED)
            variogram = self._refined_once(evidence, variogram)
        return variogram

    def _refined_once(self, evidence: Evidence, start: Variogram) -> Variogram:
        likelihood = self._validation.likelihood
        likelihood.set_values(self._stand_ins.values, self._stand_ins.errors)
        most_nugget = _MOST_NUGGET * evidence.unit**2 if evidence.is_official else math.inf
        return refine(self._prior.variogram, likelihood, self._monitor, start=start, most_nugget=most_nugget)

    def _add_secondary(self, places: Sites, values: Array, others: Estimate, is_kept: Array) -> Estimate:
        """Turn the model into cokriging. It returns ``others`` with the kept stations' new predictions."""
        self._secondary = Samples(self.frame.xyz(places.lon, places.lat), values)
        form = NESTED if len(self._samples) > 10 * FEW_STATIONS else "exponential"
        options = FitOptions(form, nugget=True, shared=False)
        self.variogram = fit_variogram(
            self._samples, self._secondary, trend=self._prior.trend, options=options, monitor=self._monitor
        ).variogram
        own = self.kriging.leave_one_out()
        mean = others.mean.copy()
        variance = others.working_stddev**2
        mean[is_kept] = own.mean
        variance[is_kept] = own.working_stddev**2 - (self._stand_ins.errors - self._prior.own_errors)[is_kept]
        return Estimate(mean, variance)

    @property
    def kriging(self) -> Kriging:
        """Solved when first needed, since most models are only tried."""
        with self._lock:
            if self._kriging is None:
                kriging = Kriging(self.variogram, trend=self._prior.trend)
                self._kriging = kriging.fit(self._samples, self._secondary, monitor=self._monitor)
            return self._kriging

    def drift(self, sites: Sites) -> Array:
        """The columns of the trend that ``kriging`` takes at these places."""
        return self._prior.known_at(sites, self._prior.curve(sites)).drift

    def predict(self, sites: Sites, *, with_variance: bool, twin: Model | None = None) -> Prediction:
        """A ``twin`` has the same stations and source, so it shares the curve."""
        curve = self._prior.curve(sites)
        estimate = self._predict(sites, curve, with_variance=with_variance)
        if twin is None:
            return Prediction(estimate, None)
        return Prediction(estimate, twin._predict(sites, curve, with_variance=False).mean)

    def _predict(self, places: Sites, curve: AttenuationCurve | None, *, with_variance: bool) -> Estimate:
        known = self._prior.known_at(places, curve)
        rest = krige_at(self.kriging, self.frame, places.lon, places.lat, places.lattice, known.drift, with_variance)
        return Estimate(rest.mean + known.offset, None if rest.variance is None else rest.variance + known.variance)

    def leave_history_out(self) -> Estimate:
        """As ``leave_one_out``, with each station's own past unknown too, as it is at an arbitrary place."""
        estimate = self.leave_one_out
        ground = self._prior.ground
        stations = self._prior.stations
        coefficients = self.kriging.drift_coefficients() if ground.has_terms else None
        if coefficients is None:
            return estimate
        weight = 1 + coefficients[len(ground.drift_sd) - 1]
        unknown = np.where(stations.known("term"), ground.unknown_term_variance - self._prior.known.variance, 0.0)
        return Estimate(
            estimate.mean - weight * ground.own_share_of_terms(stations), estimate.working_stddev**2 + unknown
        )
