"""What ``kriging`` and ``cokriging`` both declare and do."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import Any

from ...core.geostat import Variogram
from ...core.geostat.fitting.choice import Fit
from ...core.geostat.secondary import is_rho_at_limit
from ...core.geostat.validation import Accuracy
from ...core.i18n import tr
from ...formats.saved.variogram import write_variogram
from ...gis import styles
from ...reports.tools.interpolation.kriging import Judgement, kriging_report
from ..framework import Run, parameters as p, skipped_result
from ..inputs.observations import Observations
from ..inputs.variogram import model_parameter, shape_parameters, typed_parameters, variogram_parameter
from ..outputs import maps
from ..outputs.simulations import write_simulations
from ._judging import hiding_clusters, secondary_gain
from ._kriging_input import KrigingInput, data_parameters, neighbors_parameter

#: Fields that are low where the ground is soft, which is what should look alarming.
_GROUND_UNITS = {"avs30": "m/s", "vs30": "m/s", "f0_hz": "Hz"}


def model_parameters() -> list[p.Declaration]:
    return [*data_parameters(), neighbors_parameter(), model_parameter(), *typed_parameters(), *shape_parameters()]


def variogram_results() -> list[p.Declaration]:
    return [
        p.number_result("STATIONS", tr("Number of stations used")),
        skipped_result(),
        p.text_result("FITTED_MODEL", tr("Variogram model")),
        p.number_result("FITTED_NUGGET", tr("Nugget")),
        p.number_result("FITTED_SILL", tr("Sill, without the nugget")),
        p.number_result("FITTED_RANGE", tr("Longest range (km)")),
    ]


def rho_result() -> Any:
    return p.number_result("FITTED_RHO", tr("Correlation with the secondary"))


def report_variogram(run: Run, variogram: Variogram) -> None:
    run.info(tr("Variogram: {description}.", description=variogram.describe()))
    run.results.update(
        FITTED_MODEL="+".join(item.model for item in variogram.structures),
        FITTED_NUGGET=variogram.nugget,
        FITTED_SILL=variogram.total_sill - variogram.nugget,
        FITTED_RANGE=max((item.range_km for item in variogram.structures), default=0.0),
    )
    if run.given("SECONDARY"):
        run.results["FITTED_RHO"] = variogram.rho


def kriged_map_parameters() -> list[p.Declaration]:
    exact_hint = tr("Otherwise the nugget is smoothed away at the stations, as everywhere else.")
    return [
        variogram_parameter(),
        *maps.map_inputs(),
        p.switch("EXACT", tr("Pass exactly through the stations"), advanced=True, hint=exact_hint),
        *model_parameters(),
        maps.threshold_parameter(),
        *maps.map_outputs(),
        *maps.class_outputs(),
        p.file_output("OUTPUT_VARIOGRAM", tr("Variogram used"), by_default=False),
        p.report(),
        *variogram_results(),
        *maps.map_results(),
    ]


def write_kriged_map(run: Run) -> None:
    data = KrigingInput(run)
    stations = data.observations
    secondary = data.secondary_observations
    area = stations.area
    if secondary is not None:
        area = area.including(secondary.lon, secondary.lat)
    grid = maps.plan_map(run, area)
    fit = data.fit(run.part(0.02, 0.2))
    kriging = data.kriging(fit, run)
    fit = Fit(kriging.variogram, fit.candidates)
    report_variogram(run, kriging.variogram)
    if secondary is not None and data.given is None and not run.given("RHO") and is_rho_at_limit(kriging.variogram):
        run.warn(
            tr(
                "The fitted correlation with the secondary is at its limit of ±1. Unless the two are nearly the same "
                "quantity, the stations cannot fix it, and the map may follow the secondary too closely. Enter the "
                "correlation, or compare with kriging."
            )
        )
    if stations.logarithmic:
        run.info(tr("The values were interpolated in logarithms, so the estimate is the median."))
    title = tr("{name} at bedrock", name=stations.title) if data.amplification.is_bedrock_map else stations.title
    metadata = maps.map_metadata(data.method, stations.logarithmic, kriging.variogram, len(stations))
    surface = maps.Surface(
        lambda places, with_variance: data.predict(kriging, places, with_variance=with_variance),
        stations.measure,
        title,
        metadata,
        stations.values,
        unit=stations.unit,
    )
    if unit := _GROUND_UNITS.get(stations.field.lower()):
        surface = replace(surface, unit=unit, colours=styles.WARM[::-1])
    mapped = 0.4 if run.given("OUTPUT_SIMULATIONS") else 0.97
    written = maps.write_map(run, grid, surface, run.part(0.2, mapped))
    write_simulations(run, grid, surface, partial(data.draw, kriging), run.part(mapped, 0.97))
    if run.given("OUTPUT_VARIOGRAM"):
        write_variogram(run.output_file("OUTPUT_VARIOGRAM"), data.saved(fit))
    if run.given("REPORT"):
        judgement = None
        if len(data.samples.merged()[0]) > 2:
            judgement = Judgement(
                Accuracy(stations.values, data.leave_one_out(kriging), stations.measure),
                hiding_clusters(run, data, fit, grid, run.part(0.97, 0.99)),
                secondary_gain(data, kriging, run),
            )
        run.write_report(
            kriging_report(
                data.method_label,
                title,
                _finding(stations, written),
                data.samples,
                data.secondary,
                data.trend,
                fit,
                judgement,
            )
        )


def _finding(stations: Observations, written: maps.WrittenGrid) -> str:
    finding = tr(
        'Of {count} stations, "{field}" is highest at {station}, with {value:.3g}.',
        count=len(stations),
        field=stations.field,
        station=stations.names[stations.values.argmax()],
        value=stations.values.max(),
    )
    if math.isnan(written.high):
        return finding
    return f"{finding} {tr('The map runs from {low:.3g} to {high:.3g}.', low=written.low, high=written.high)}"
