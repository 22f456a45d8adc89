"""The most accurate map that the inputs allow."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.estimate import Estimate
from ..core.geostat.validation import Accuracy
from ..core.i18n import listing, tr
from ..core.possible import Limiter
from ..core.shaking.attenuation import warn_of_range
from ..core.shaking.mesh import step_degrees
from ..core.shaking.selection import FEWEST_TO_CHOOSE, NO_SOURCE, ShakingMap
from ..core.shaking.site_effects import Locations
from ..gis import Features, Places, styles
from ..reports.accuracy import accuracy_sentence
from ..reports.intensity_map import map_report, trial_label
from ._map_input import MapInput
from .framework import Run, Tool, parameters as p, skipped_result
from .inputs.earthquake import source_parameters
from .inputs.site import site_parameters
from .inputs.stations import Observations, measure_parameter, secondary_parameters, station_parameters
from .outputs import maps
from .outputs.residuals import accuracy_results, report_accuracy, write_residuals


class IntensityMap(Tool):
    def displayName(self) -> str:
        return tr("Intensity map")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Makes the most accurate map of intensity, PGA, PGV or SI that the inputs allow, and says how "
                "accurate it is."
            ),
            tr(
                "Stations and a field are enough. A hypocentre or fault, AVS30 or amplification, borings as a "
                "secondary variable, and station terms from past earthquakes are used if given. The model is chosen "
                "by cross-validation."
            ),
            tr(
                "A station with a grossly wrong value or position is left out and named. A strong station near the "
                "fault is always kept. The map shows the usual ground of each place, so it need not pass through the "
                "stations."
            ),
        ]

    def declare(self) -> list[Any]:
        meshes = {"0": tr("Cell size"), "8": tr("1 km mesh"), "9": tr("500 m mesh"), "10": tr("250 m mesh")}
        invert_hint = tr(
            "For shallow earthquakes from Mj 6.5, if no fault is given. It is used only if it predicts better."
        )
        return [
            *station_parameters(),
            *source_parameters(),
            p.switch(
                "INVERT_FAULT", tr("Try to find the fault from the stations"), True, advanced=True, hint=invert_hint
            ),
            p.layer("STATION_TERMS", tr("Station terms"), optional=True),
            p.field("STATION_FIELD", tr("Station code field"), optional=True, advanced=True),
            *site_parameters(),
            *map(p.advanced, secondary_parameters(optional=True)),
            *maps.map_inputs(),
            p.field(
                "POINTS_STATION_FIELD",
                tr("Station code field of the points"),
                "POINTS",
                optional=True,
                advanced=True,
                hint=tr("Points that are stations get their own terms."),
            ),
            p.choice(
                "MESH",
                tr("Grid"),
                meshes,
                advanced=True,
                hint=tr("Japan's standard regional mesh, in JGD2011, replaces the cell size and CRS."),
            ),
            measure_parameter(),
            maps.threshold_parameter(),
            *maps.map_outputs(),
            *maps.class_outputs(),
            p.layer_output("OUTPUT_STATIONS", tr("Stations with residuals")),
            p.report(),
            p.text_result("MODEL", tr("Model chosen")),
            p.number_result("STATIONS", tr("Number of stations used")),
            p.number_result("OUTLIERS", tr("Number of outliers left out")),
            skipped_result(),
            *accuracy_results(),
            p.number_result("STATION_RMSE", tr("RMSE at a station with its own term")),
            *maps.map_results(),
        ]

    def execute(self, run: Run) -> None:
        data, digits = MapInput(run), int(run.choice("MESH"))
        stations = data.observations
        grid = maps.plan_map(run, data.area, step_degrees(digits) if digits else None)
        evidence = data.evidence()
        shaking = ShakingMap(evidence, run.switch("INVERT_FAULT"), run.part(0.05, 0.4))
        chosen, values = shaking.chosen, stations.values[shaking.rows]
        _warn(run, stations, shaking)
        raster, own = (
            Accuracy(values, estimate, stations.measure) for estimate in (shaking.anywhere, shaking.at_stations)
        )
        used = [tr("{count} stations", count=len(values)), trial_label(chosen), *data.used(shaking)]
        run.info("; ".join(used))
        run.info(accuracy_sentence(raster))
        model = "+".join(
            [chosen.geometry]
            + ["secondary"] * chosen.model.with_secondary
            + ["site"] * shaking.ground.has_site
            + ["terms"] * shaking.ground.has_terms
        )
        metadata = maps.map_metadata(
            f"kriging; trend: {model}", stations.logarithmic, chosen.model.kriging.variogram, len(values)
        )

        def at_cells(places: Places, with_variance: bool) -> Estimate:
            return data.at_cells(shaking, places, with_variance)

        def value_at(lon: Array, lat: Array) -> Array:
            return at_cells(Places(lon, lat, stations.features.transform_context), False).value

        def at_points(places: Places, points: Features, rows: Array) -> Estimate:
            return shaking.predict(data.point_locations(points, places, rows))

        metadata["RMSE"] = f"{raster.rmse:.4g}"
        surface = maps.Surface(at_cells, stations.measure, stations.title, metadata, values, at_points)
        maps.write_map(run, grid, surface, run.part(0.4, 0.95))
        data.warn_of_unknown_ground()
        if run.given("OUTPUT_STATIONS"):
            _write_stations(run, stations, evidence.stations, shaking)
        if run.given("REPORT"):
            run.write_report(
                map_report(stations.title, shaking, evidence.stations.take(shaking.rows), raster, own, used, value_at)
            )
        report_accuracy(run, raster)
        run.results.update(
            MODEL=model,
            STATIONS=len(values),
            OUTLIERS=len(stations) - len(values),
            SKIPPED=len(stations.features) - len(stations),
            STATION_RMSE=own.rmse,
        )


def _warn(run: Run, stations: Observations, shaking: ShakingMap) -> None:
    screening, values = shaking.screening, stations.working[shaking.rows]
    run.skip_rows(
        tr("The value or the position is grossly unlike the other stations'. Check its unit and coordinates."),
        stations.names[screening.is_outlier].tolist(),
    )
    if screening.is_strong.any():
        run.warn(
            tr(
                "Far stronger than their neighbours, but kept because they may be near the fault: {names}.",
                names=listing(stations.names[screening.is_strong].tolist()),
            )
        )
    if np.ptp(values) == 0:
        run.warn(tr("All values are the same, so the map is flat."))
    elif len(values) < FEWEST_TO_CHOOSE:
        run.warn(
            tr(
                "{count} stations say little about the variogram, so the map and its uncertainty are rough.",
                count=len(values),
            )
        )
    elif shaking.chosen.rmse > 0.97 * np.std(values):
        run.warn(tr("The data show no spatial correlation, so the map says little more than their mean or trend."))
    if source := shaking.chosen.model.source:
        warn_of_range(source, stations.lon[shaking.rows], stations.lat[shaking.rows], run)
    if shaking.chosen.geometry == NO_SOURCE != shaking.trials[0].geometry:
        run.warn(
            tr("The map is better without the source, so it is not used. Check the epicentre, the depth and the fault.")
        )


def _write_stations(run: Run, stations: Observations, locations: Locations, shaking: ShakingMap) -> None:
    """An outlier's estimate is the map's, which does not use it either."""
    limiter = Limiter(stations.measure, stations.values)
    estimate = limiter.held(shaking.predict(locations))
    mean, variance = estimate.mean.copy(), estimate.working_stddev**2
    mean[shaking.rows], variance[shaking.rows] = shaking.at_stations.mean, shaking.at_stations.variance
    flags: Array = np.select([shaking.screening.is_outlier, shaking.screening.is_strong], ["outlier", "strong"], "")
    columns = {"map_value": estimate.value, "used": ~shaking.screening.is_outlier, "flag": flags}
    if locations.term is not None:
        columns["term"] = locations.term
    accuracy = Accuracy(
        stations.values, limiter.held(replace(estimate, mean=mean, variance=variance)), stations.measure
    )
    limiter.warn(run)
    write_residuals(
        run,
        "OUTPUT_STATIONS",
        stations,
        accuracy,
        columns,
        styles.by_measure("observed", stations.values, stations.measure),
    )
