"""One model of the shaking: attenuation + ground + a kriged remainder."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import LocalFrame
from ..geostat import FitOptions, Kriging, Samples, Structure, Trend, Variogram, fit_variogram
from ..geostat.fitting import FEW_STATIONS, NESTED
from ..geostat.refining import refine
from ..geostat.system import System
from ..measures import Measure, working_unit
from ..monitor import Monitor
from ..source import Source
from .attenuation import BEND_SD, Attenuation
from .site_effects import Locations, SiteEffects


@dataclass(frozen=True, eq=False)
class Evidence:
    """A map's data. ``values`` are intensity, or other measures' logarithms; ``secondary`` is places and values."""

    stations: Locations
    values: Array
    measure: Measure
    source: Source | None = None
    network: Locations | None = None
    secondary: tuple[Locations, Array] | None = None

    @property
    def unit(self) -> float:
        return working_unit(self.measure, self.values)


def usual_variogram(has_source: bool, has_terms: bool) -> Variogram:
    """In intensity units, as JMA's network showed it up to 2006."""
    local = Structure("exponential", 0.025 if has_terms else 0.04, 8.0)
    broad = Structure("exponential", 0.12, 90.0) if has_source else Structure("exponential", 0.8, 400.0)
    return Variogram(0.008 if has_terms else 0.07, (local, broad))


class Model:
    """Universal kriging of the stations in ``rows``, with ``usual_variogram`` fitted to them if ``refined``."""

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
        self.source, self.with_secondary, self._ground = source, with_secondary, ground
        stations, unit = evidence.stations.take(rows), evidence.unit
        self._frame = LocalFrame.around(stations.lon, stations.lat)
        self._attenuation = source and Attenuation(source, evidence.measure, stations.lon, stations.lat)
        self._offset, drift, errors = self._known_parts(stations)
        samples = Samples(
            self._frame.xyz(stations.lon, stations.lat), evidence.values[rows] - self._offset, drift, errors
        )
        trend = Trend(drift_sd=(*ground.drift_sd, *(unit * sd for sd in BEND_SD if source)))
        variogram, secondary = usual_variogram(source is not None, ground.has_terms).scaled(unit**2), None
        if with_secondary and evidence.secondary:
            secondary = Samples(
                self._frame.xyz(evidence.secondary[0].lon, evidence.secondary[0].lat), evidence.secondary[1]
            )
            options = FitOptions(NESTED if len(samples) > 10 * FEW_STATIONS else "exponential", True, shared=False)
            variogram = fit_variogram(samples, secondary, trend=trend, options=options, monitor=monitor).variogram
        elif refined:
            variogram = refine(variogram, System(samples, None, trend, monitor), monitor)
        self.kriging = Kriging(variogram, trend=trend).fit(samples, secondary, monitor=monitor)
        self._errors, leave_one_out = errors, self.kriging.leave_one_out()
        #: Each station from the others.
        self.leave_one_out = Estimate(leave_one_out.mean + self._offset, leave_one_out.variance)

    def _known_parts(self, locations: Locations) -> tuple[Array, Array, Array]:
        offset, drift, variance = self._ground.at(locations)
        if self._attenuation:
            curve, bends = self._attenuation.at(locations.lon, locations.lat)
            offset, drift = offset + curve, np.hstack([drift, bends])
        return offset, drift, variance

    def predict(self, locations: Locations, with_variance: bool) -> Estimate:
        offset, drift, own = self._known_parts(locations)
        estimate = self.kriging.predict(self._frame.xyz(locations.lon, locations.lat), drift, variance=with_variance)
        return Estimate(estimate.mean + offset, None if estimate.variance is None else estimate.variance + own)

    def leave_history_out(self, stations: Locations) -> Estimate:
        """As ``leave_one_out``, with each station's own past unknown too, as it is at an arbitrary place."""
        estimate, coefficients = self.leave_one_out, self.kriging.drift_coefficients()
        if not self._ground.has_terms or coefficients is None:
            return estimate
        weight = 1 + coefficients[len(self._ground.drift_sd) - 1]
        unknown = np.where(stations.known("term"), self._ground.unknown_term_variance - self._errors, 0.0)
        return Estimate(
            estimate.mean - weight * self._ground.own_share_of_terms(stations), estimate.working_stddev**2 + unknown
        )
