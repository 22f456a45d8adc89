"""The data and the model that ``fitvariogram``, ``kriging``, ``cokriging`` and ``validate`` share."""

from __future__ import annotations

from copy import copy
from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.geodesy import LocalFrame
from ...core.geostat import Kriging, Samples, Trend, fit_variogram
from ...core.geostat.attenuation_trend import AttenuationTrend
from ...core.geostat.fitting.choice import Fit
from ...core.geostat.positions import errors_at, krige_at
from ...core.geostat.samples import are_far_apart
from ...core.geostat.simulation import KrigingErrors, add_scatter
from ...core.i18n import tr
from ...core.measures import log_error_variance
from ...core.monitor import Monitor
from ...formats.saved.variogram import VariogramFile
from ...gis import Locations, RasterInput
from ..framework import Run, parameters as p
from ..inputs.observations import Observations
from ..inputs.stations import chosen_transform, measure_parameter, read_observations, transform_parameter
from ..inputs.variogram import fit_options, given_variogram
from ..outputs.simulations import Fields
from ._bedrock import StationFactors, amplification_parameters

_ALL = slice(None)


def data_parameters() -> list[p.Declaration]:
    trends = {
        "auto": tr("From the variogram file, else constant"),
        "0": tr("Constant"),
        "1": tr("Linear"),
        "2": tr("Quadratic"),
    }
    return [
        measure_parameter(),
        transform_parameter(),
        p.choice(
            "TREND",
            tr("Trend"),
            trends,
            advanced=True,
            hint=tr("Constant is ordinary kriging; the others are universal kriging."),
        ),
        p.rasters(
            "DRIFT",
            tr("External drift rasters"),
            optional=True,
            advanced=True,
            hint=tr("The trend is linear in each raster's value."),
        ),
        p.number(
            "MEAN",
            tr("Known mean (simple kriging)"),
            advanced=True,
            hint=tr("In the field's unit. With logarithms, the median."),
        ),
        p.field(
            "ERROR_FIELD",
            tr("Measurement error field"),
            optional=True,
            advanced=True,
            hint=tr("Each value's standard deviation, in the field's unit. Empty counts as none."),
        ),
        *amplification_parameters(),
    ]


def neighbors_parameter() -> p.Declaration:
    hint = tr("0 uses all. Empty uses all of up to 5,000 points, and a seamless local neighbourhood beyond.")
    return p.integer("NEIGHBORS", tr("Number of nearest stations"), low=0, advanced=True, hint=hint)


class KrigingInput:
    """A kriging tool's data. ``samples`` are the ``observations`` transformed, less amplification and known trend."""

    def __init__(self, run: Run, is_mapped: bool = True) -> None:
        self._run = run
        self.given = given_variogram(run)
        given = self.given
        found = read_observations(run, logarithmic=chosen_transform(run, in_file=given.logarithmic if given else None))
        self._drifts = [RasterInput(layer) for layer in run.raster_layers("DRIFT")]
        self._attenuation = given.trend if given and isinstance(given.trend, AttenuationTrend) else None
        if given and given.drifts > len(self._drifts):
            run.warn(
                tr("The variogram was fitted with an external drift that is not given here, so it may be too small.")
            )
        self.amplification = StationFactors(run, found, is_mapped)
        drift = self._raster_drift(found.locations)
        found = found.without(run, np.isnan(drift.sum(axis=1)), tr("A drift raster has no value at the station."))
        self.observations = self.amplification.covered(run, found)
        self.frame = LocalFrame.around(self.observations.lon, self.observations.lat)
        self.trend = self._trend()
        self.samples = self._samples(self.observations)
        self.secondary_observations, self.secondary = self._secondary()
        run.results["STATIONS"] = len(self.observations)
        run.results["SKIPPED"] = len(found.features) - len(self.observations)

    def _trend(self) -> Trend:
        run = self._run
        mean = self._run.optional_number("MEAN")
        order = self._run.choice("TREND")
        if self._attenuation:
            if order != "auto" or mean is not None or self._drifts:
                raise InputError(
                    tr(
                        "The variogram file brings its own attenuation trend. Leave out the trend, the mean and the "
                        "drift."
                    )
                )
            run.info(tr("The trend is the attenuation relation in the variogram file."))
            return Trend(mean=0.0, drift_covariance=np.array(self._attenuation.covariance))
        if mean is not None and self.observations.logarithmic:
            if mean <= 0:
                raise InputError(tr("With logarithms, the known mean must be above zero."))
            mean = float(np.log(mean))
        in_file = self.given.trend if self.given and isinstance(self.given.trend, int) else 0
        return Trend(in_file if order == "auto" else int(order), mean)

    def _raster_drift(self, locations: Locations) -> Array:
        return np.array([raster.at(locations) for raster in self._drifts]).reshape(len(self._drifts), len(locations)).T

    def _offset_and_drift(self, locations: Locations) -> tuple[Array, Array]:
        if self._attenuation:
            return self._attenuation.at(locations.lon, locations.lat)
        return np.zeros(len(locations)), self._raster_drift(locations)

    def _samples(self, stations: Observations) -> Samples:
        offset, drift = self._offset_and_drift(stations.locations)
        errors = None
        if self._run.given("ERROR_FIELD"):
            deviations = stations.numbers(self._run.text("ERROR_FIELD"))
            if (deviations < 0).any():
                raise InputError(tr("A measurement error is negative. The field must hold standard deviations."))
            if np.isnan(deviations).any():
                self._run.warn(
                    tr(
                        "{count} stations have no measurement error, and are taken to have none.",
                        count=np.isnan(deviations).sum(),
                    )
                )
            deviations = np.nan_to_num(deviations)
            errors = log_error_variance(deviations, stations.values) if stations.logarithmic else deviations**2
            errors = self.amplification.reduction.bedrock_variance(errors, self.amplification.at_stations(stations))
        values = self.amplification.reduction.to_bedrock(stations.working, self.amplification.at_stations(stations))
        return Samples(self.frame.xyz(stations.lon, stations.lat), values - offset, drift, errors)

    def _secondary(self) -> tuple[Observations | None, Samples | None]:
        run = self._run
        if not run.given("SECONDARY"):
            return None, None
        is_log = chosen_transform(run, "SECONDARY_TRANSFORM", self.given.secondary_logarithmic if self.given else None)
        found = read_observations(run, "SECONDARY", "SECONDARY_FIELD", logarithmic=is_log)
        secondary = Samples(self.frame.xyz(found.lon, found.lat), found.working)
        if are_far_apart(self.samples, secondary):
            run.warn(tr("The secondary points are far from the stations. Check their CRS."))
        return found, secondary

    def without_secondary(self) -> KrigingInput:
        alone = copy(self)
        alone.secondary_observations = alone.secondary = None
        return alone

    def fit(self, monitor: Monitor, rows: Array | slice = _ALL) -> Fit:
        """The given variogram, or one fitted to these rows of the samples."""
        samples = self.samples.take(rows)
        if self.given is None:
            return fit_variogram(
                samples, self.secondary, trend=self.trend, options=fit_options(self._run), monitor=monitor
            )
        variogram = self.given.variogram
        if samples.is_constant and len(samples) > 1:
            monitor.warn(tr("All values are the same, so the map is flat."))
        elif len(samples) >= 5 and not 1e-3 < np.var(samples.values) / variogram.total_sill < 100:
            monitor.warn(
                tr(
                    "The variogram's sill, {sill:.3g}, is far from the data's variance, {variance:.3g}, so the "
                    "standard deviation may be wrong. Check the field, its unit and the transform.",
                    sill=variogram.total_sill,
                    variance=np.var(samples.values),
                )
            )
        return Fit(variogram)

    def kriging(self, fit: Fit, monitor: Monitor, rows: Array | slice = _ALL) -> Kriging:
        run = self._run
        neighbors = run.integer("NEIGHBORS") if run.given("NEIGHBORS") else None
        kriging = Kriging(
            fit.variogram, trend=self.trend, neighbors=neighbors, exact=run.given("EXACT") and run.switch("EXACT")
        )
        return kriging.fit(self.samples.take(rows), self.secondary, monitor=monitor)

    def predict(
        self, kriging: Kriging, locations: Locations, *, with_variance: bool, factors: Array | None = None
    ) -> Estimate:
        """``factors`` are the places' own amplifications, where they have them."""
        estimate = self._at_bedrock(kriging, locations, with_variance=with_variance)
        return self._at_surface(estimate, self.amplification.at(locations) if factors is None else factors)

    def draw(self, kriging: Kriging, count: int, random: np.random.Generator) -> Fields:
        """Simulated fields of new observations."""
        errors = KrigingErrors(kriging, count, random)

        def fields(locations: Locations, scatter: np.random.Generator) -> Estimate:
            drift = np.nan_to_num(self._offset_and_drift(locations)[1])
            deviations = errors_at(errors, self.frame, locations.lon, locations.lat, locations.lattice, drift)
            add_scatter(deviations, kriging.variogram.nugget**0.5, scatter)
            deviations[:, kriging.is_fixed(self.frame.xyz(locations.lon, locations.lat))] = 0.0
            mean = self._at_bedrock(kriging, locations, with_variance=False).mean
            return self._at_surface(Estimate(mean + deviations), self.amplification.at(locations))

        return fields

    def _at_bedrock(self, kriging: Kriging, locations: Locations, *, with_variance: bool) -> Estimate:
        offset, drift = self._offset_and_drift(locations)
        known = np.isfinite(drift).all(axis=1)
        estimate = krige_at(
            kriging, self.frame, locations.lon, locations.lat, locations.lattice, np.nan_to_num(drift), with_variance
        )
        return replace(estimate, mean=np.where(known, estimate.mean + offset, np.nan))

    def leave_one_out(self, kriging: Kriging) -> Estimate:
        estimate = kriging.leave_one_out()
        estimate = replace(estimate, mean=estimate.mean + self._offset_and_drift(self.observations.locations)[0])
        return self._at_surface(estimate, self.amplification.at_stations(self.observations))

    def with_errors(self, estimate: Estimate) -> Estimate:
        """An estimate at the stations, with their own measurement errors added to its variance."""
        errors = Estimate(estimate.mean, self.samples.error_variance)
        at_surface = self.amplification.reduction.to_surface(errors, self.amplification.at_stations(self.observations))
        return replace(estimate, variance=estimate.working_stddev**2 + at_surface.working_stddev**2)

    def _at_surface(self, estimate: Estimate, factors: Array) -> Estimate:
        estimate = self.amplification.reduction.to_surface(estimate, factors)
        variance = None if estimate.variance is None else np.where(np.isnan(estimate.mean), np.nan, estimate.variance)
        return Estimate(estimate.mean, variance, self.observations.logarithmic)

    def saved(self, fit: Fit) -> VariogramFile:
        statistics = None
        if fit.candidates:
            best = fit.candidates[0]
            statistics = {
                "method": fit_options(self._run).method,
                "stations": len(self.samples),
                "log_likelihood": best.log_likelihood,
                "aic": best.aic,
            }
        secondary_is_log = self.secondary_observations.logarithmic if self.secondary_observations else None
        trend = self._attenuation or self.trend.order
        return VariogramFile(
            fit.variogram, self.observations.logarithmic, secondary_is_log, trend, len(self._drifts), statistics
        )

    @property
    def method(self) -> str:
        """In English, for a raster's metadata."""
        is_universal = self.trend.order or self._drifts or self._attenuation
        kind = "universal" if is_universal else "ordinary" if self.trend.mean is None else "simple"
        return f"{kind} {'kriging' if self.secondary is None else 'cokriging'}"

    @property
    def method_label(self) -> str:
        return {
            "simple kriging": tr("Simple kriging"),
            "ordinary kriging": tr("Ordinary kriging"),
            "universal kriging": tr("Universal kriging"),
            "simple cokriging": tr("Simple cokriging"),
            "ordinary cokriging": tr("Ordinary cokriging"),
            "universal cokriging": tr("Universal cokriging"),
        }[self.method]
