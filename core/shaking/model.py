"""One model of the shaking: attenuation + ground + a kriged remainder."""

from __future__ import annotations

import math
import threading
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import LocalFrame
from ..geostat import FitOptions, Kriging, Samples, Structure, Trend, Variogram, fit_variogram
from ..geostat.fitting import FEW_STATIONS, NESTED
from ..geostat.intervals import IntervalValues
from ..geostat.local_validation import LocalValidation
from ..geostat.positions import krige_at
from ..geostat.refining import refine
from ..geostat.system import System
from ..measures import Measure, working_unit
from ..monitor import Monitor
from ..scale import CLASS_MIDDLES, RAW_CLASS_EDGES
from ..source import Source
from .attenuation import BEND_SD, Attenuation
from .site_effects import Locations, SiteEffects

#: In intensity squared: a stand-in with a larger error, as of silence far from any shaking, is left out.
_USELESS_ERROR = 30.0
_ROUNDS = 2
#: In intensity squared: how much the ground of JMA's single sites can differ. Dense networks show about half of it.
#: Without this limit a few islands, which cannot tell a site from its surroundings, put any surprise down to the site.
_MOST_NUGGET = 0.2


@dataclass(frozen=True, eq=False)
class Evidence:
    """A map's data. ``values`` are intensity, or other measures' logarithms; ``secondary`` is places and values."""

    stations: Locations
    values: Array
    measure: Measure
    source: Source | None = None
    network: Locations | None = None
    secondary: tuple[Locations, Array] | None = None
    #: Rows of low and high, where some intensities are known only by class. ``values`` then has one in each.
    classes: Array | None = None
    #: Whether JMA published the positions and values, so that none of them is taken for a slip.
    is_official: bool = False

    @property
    def bounds(self) -> Array:
        return np.column_stack([self.values] * 2) if self.classes is None else self.classes

    @property
    def is_silent(self) -> Array:
        return np.isneginf(self.bounds[:, 0])

    @property
    def is_valued(self) -> Array:
        """Neither silent nor "not received", so that ``values`` is near the truth."""
        return ~self.is_silent & (np.isfinite(self.bounds[:, 1]) | (self.bounds[:, 0] > RAW_CLASS_EDGES[-2]))

    @property
    def unit(self) -> float:
        return working_unit(self.measure, self.values)


def usual_variogram(has_source: bool, has_terms: bool) -> Variogram:
    """In intensity units, as JMA's network showed it up to 2006."""
    local = Structure("exponential", 0.025 if has_terms else 0.04, 8.0)
    broad = Structure("exponential", 0.12, 90.0) if has_source else Structure("exponential", 0.8, 400.0)
    return Variogram(0.008 if has_terms else 0.07, (local, broad))


def _closed_above(bounds: Array) -> Array:
    """The bounds, with those that are open above ending half a unit above their start."""
    low, high = bounds.T
    return np.column_stack([low, np.where(np.isinf(high), low + 0.5, high)])


class Model:
    """Universal kriging of the stations in ``rows``, about the attenuation curve and the site effects.

    If it is ``refined``, the variogram and the stand-ins for intervals are fitted to each other in turn. Otherwise it
    is a first guess, from ``usual_variogram`` and the stations that have a value.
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
        refined: bool = True,
    ) -> None:
        self.source, self.with_secondary, self._ground, self._monitor = source, with_secondary, ground, monitor
        stations, unit = evidence.stations.take(rows), evidence.unit
        valued = stations.take(evidence.is_valued[rows] | ~evidence.is_valued[rows].any())
        self.frame = LocalFrame.around(stations.lon, stations.lat)
        self._attenuation = source and Attenuation(source, evidence.measure, valued.lon, valued.lat)
        offset, drift, self._errors = self._known_parts(stations, self._curve(stations))
        self._trend = Trend(drift_sd=(*ground.drift_sd, *(unit * sd for sd in BEND_SD if source)))
        self.variogram = usual_variogram(source is not None, ground.has_terms).scaled(unit**2)
        bounds = evidence.bounds[rows]
        if not np.isfinite(bounds).all(axis=1).any():
            bounds = _closed_above(bounds)
        if not refined and evidence.classes is not None:  # Class 7 counts from the start.
            bounds = np.where(np.isinf(bounds) & evidence.is_valued[rows, None], CLASS_MIDDLES[-1] + 0.25, bounds)
        stand_ins = IntervalValues(bounds - offset[:, None], self._errors, self.variogram.total_sill)
        xyz = self.frame.xyz(stations.lon, stations.lat)

        def informative() -> tuple[Samples, Array]:
            is_kept = stand_ins.errors < _USELESS_ERROR * unit**2
            is_kept |= is_kept.sum() < 2
            return Samples(xyz, stand_ins.values, drift, stand_ins.errors).take(is_kept), is_kept

        validation = LocalValidation(System(Samples(xyz, stand_ins.values, drift), None, self._trend, monitor), monitor)
        for _ in range(refined * (1 if evidence.classes is None else _ROUNDS)):
            if evidence.classes is not None:
                stand_ins.settle(validation, self.variogram, tolerance=0.1)
            usual = usual_variogram(source is not None, ground.has_terms).scaled(unit**2)
            self.variogram = refine(
                usual,
                System(informative()[0], None, self._trend, monitor),
                monitor,
                self.variogram,
                most_nugget=_MOST_NUGGET * unit**2 if evidence.is_official else math.inf,
            )
        others = (stand_ins.settle if refined else stand_ins.leave_one_out)(validation, self.variogram)
        (self._samples, is_kept), self._secondary = informative(), None
        self._lock = threading.Lock()
        self._kriging: Kriging | None = None
        if with_secondary and evidence.secondary:
            places, values = evidence.secondary
            self._secondary = Samples(self.frame.xyz(places.lon, places.lat), values)
            options = FitOptions(NESTED if is_kept.sum() > 10 * FEW_STATIONS else "exponential", True, shared=False)
            self.variogram = fit_variogram(
                self._samples, self._secondary, trend=self._trend, options=options, monitor=monitor
            ).variogram
            own = self.kriging.leave_one_out()
            mean, variance = others.mean.copy(), others.working_stddev**2
            mean[is_kept], variance[is_kept] = own.mean, own.variance - (stand_ins.errors - self._errors)[is_kept]
            others = Estimate(mean, variance)
        #: Each station from the others.
        self.leave_one_out = Estimate(others.mean + offset, others.variance)

    @property
    def kriging(self) -> Kriging:
        """Solved when first needed, since most models are only tried."""
        with self._lock:
            if self._kriging is None:
                kriging = Kriging(self.variogram, trend=self._trend)
                self._kriging = kriging.fit(self._samples, self._secondary, monitor=self._monitor)
            return self._kriging

    def drift(self, locations: Locations) -> Array:
        """The columns of the trend that ``kriging`` takes at these places."""
        return self._known_parts(locations, self._curve(locations))[1]

    def _curve(self, locations: Locations) -> tuple[Array, Array] | None:
        return self._attenuation.at(locations.lon, locations.lat) if self._attenuation else None

    def _known_parts(self, locations: Locations, curve: tuple[Array, Array] | None) -> tuple[Array, Array, Array]:
        offset, drift, variance = self._ground.at(locations)
        return (offset + curve[0], np.hstack([drift, curve[1]]), variance) if curve else (offset, drift, variance)

    def predict(self, locations: Locations, with_variance: bool, twin: Model | None = None) -> tuple[Estimate, Array]:
        """Its estimate, and the mean of a ``twin`` of the same stations and source, which shares its curve."""
        curve = self._curve(locations)
        return self._predict(locations, curve, with_variance), twin and twin._predict(locations, curve, False).mean

    def _predict(self, places: Locations, curve: tuple[Array, Array] | None, with_variance: bool) -> Estimate:
        offset, drift, own = self._known_parts(places, curve)
        estimate = krige_at(self.kriging, self.frame, places.lon, places.lat, places.lattice, drift, with_variance)
        return Estimate(estimate.mean + offset, None if estimate.variance is None else estimate.variance + own)

    def leave_history_out(self, stations: Locations) -> Estimate:
        """As ``leave_one_out``, with each station's own past unknown too, as it is at an arbitrary place."""
        estimate = self.leave_one_out
        if not self._ground.has_terms or (coefficients := self.kriging.drift_coefficients()) is None:
            return estimate
        weight = 1 + coefficients[len(self._ground.drift_sd) - 1]
        unknown = np.where(stations.known("term"), self._ground.unknown_term_variance - self._errors, 0.0)
        return Estimate(
            estimate.mean - weight * self._ground.own_share_of_terms(stations), estimate.working_stddev**2 + unknown
        )


def first_guess(evidence: Evidence, ground: SiteEffects, rows: Array, monitor: Monitor) -> Estimate:
    return Model(evidence, ground, rows, evidence.source, monitor, refined=False).leave_one_out
