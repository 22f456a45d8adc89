"""How accurate kriging or cokriging is at stations that it has not seen."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.geostat.attenuation_trend import hypocentral_distance
from ...core.geostat.samples import SAME_PLACE_KM
from ...core.geostat.validation import Accuracy, random_folds, spatial_blocks
from ...core.i18n import tr
from ...core.source import Source
from ...reports.accuracy import accuracy_sentence
from ...reports.tools.interpolation.validate import validation_report
from ..framework import Run, Tool, parameters as p
from ..inputs.observations import Observations, observations_of
from ..inputs.source.earthquake import (
    fault_parameters,
    hypocentre_parameters,
    layers_source,
    own_source_parameter,
    read_source,
)
from ..inputs.stations import secondary_parameters, station_parameters
from ..inputs.variogram import coregionalisation_parameters, typed_secondary_parameters, variogram_parameter
from ..outputs.residuals import accuracy_results, report_accuracy, write_residuals
from ._judging import cross_validate
from ._kriged_map import model_parameters, report_variogram, rho_result, variogram_results
from ._kriging_input import KrigingInput


def _schemes() -> dict[str, str]:
    return {"one": tr("Leave one out"), "folds": tr("Random folds"), "blocks": tr("Spatial blocks")}


class Validate(Tool):
    page = "methods/kriging"
    keywords = "精度 検証 交差検証 accuracy cross-validation"
    needs = "stations"
    leads_to = "kriging"
    folded = "VARIOGRAM SECONDARY SECONDARY_FIELD RHO"
    lacks = "AVS30 AVS30_FIELD BASE_DATA CLASS_FIELD EXACT FIT_NUGGET MAGNITUDE MAGNITUDE_TYPE MECHANISM MESH_TABLE"
    lacks += " METHOD PLATE SOURCE_TYPE"

    def displayName(self) -> str:
        return tr("Validate kriging")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Measures the accuracy of kriging or cokriging at stations that were hidden from it."),
            tr(
                "Leaving one out uses a single variogram. Folds and blocks fit it again without the hidden stations. "
                "Blocks show the accuracy far from any station. Independent stations, if given, are used instead."
            ),
            tr('"error" is the estimate less the observation, of logarithms where those are interpolated.'),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            *station_parameters(),
            p.choice(
                "SCHEME",
                tr("How stations are hidden"),
                _schemes(),
                hint=tr("Hidden stations are estimated from the others, and compared."),
            ),
            p.layer(
                "VALIDATION",
                tr("Independent stations"),
                optional=True,
                hint=tr("Stations that are not among the input, to compare with the map."),
            ),
            p.field(
                "VALIDATION_FIELD",
                tr("Value field of the independent stations"),
                "VALIDATION",
                optional=True,
                hint=tr("By default the name of the value field."),
            ),
            variogram_parameter(),
            *secondary_parameters(optional=True),
            *hypocentre_parameters(),
            own_source_parameter(),
            *map(p.advanced, fault_parameters()),
            p.integer("FOLDS", tr("Number of folds"), 5, 2, 100, advanced=True),
            p.number(
                "BLOCK_SIZE",
                tr("Block size (km)"),
                low=0.001,
                advanced=True,
                hint=tr("By default there are three blocks a fold."),
            ),
            p.seed(),
            *model_parameters(),
            *coregionalisation_parameters(),
            *typed_secondary_parameters(),
            p.layer_output("OUTPUT", tr("Residuals")),
            p.report(),
            *accuracy_results(),
            *variogram_results(),
            rho_result(),
        ]

    def execute(self, run: Run) -> None:
        data = KrigingInput(run, is_mapped=False)
        scheme = run.choice("SCHEME")
        fit = data.fit(run.part(0, 0.15))
        kriging = data.kriging(fit, run)
        report_variogram(run, kriging.variogram)
        stations = data.observations
        label = _schemes()[scheme]
        columns: dict[str, Any] = {}
        if run.given("VALIDATION"):
            stations = _independent_stations(run, data)
            label = tr("Independent stations")
            estimate = data.predict(
                kriging, stations.locations, with_variance=True, factors=data.amplification.at_stations(stations)
            )
        elif scheme == "one":
            estimate = data.leave_one_out(kriging)
        else:
            folds = _folds(run, data, scheme)
            estimate = cross_validate(data, folds, lambda kept: data.fit(run.muted(), kept), run.part(0.15, 0.95))
            columns["fold"] = folds + 1
        accuracy = Accuracy(stations.values, estimate, stations.measure)
        if accuracy.count == 0:
            raise InputError(tr("There are too few stations to tell the accuracy."))
        run.skip_rows(tr("No estimate could be made."), stations.names[np.isnan(accuracy.errors)].tolist())
        known = layers_source(run) or Source()
        if epicentre := run.lonlat("EPICENTER") if run.given("EPICENTER") else known.epicentre:
            depth_km = run.number("DEPTH") if run.given("DEPTH") else known.depth_km or 0
            columns["source_km"] = hypocentral_distance(stations.lon, stations.lat, *epicentre, depth_km)
        source = read_source(run, warns_of_depth=False) if run.given("FAULT") or run.given("RUPTURE") else None
        if source:
            columns["xeq_km"] = source.geometry.equivalent_distance(stations.lon, stations.lat)
        run.info(accuracy_sentence(accuracy))
        report_accuracy(run, accuracy)
        write_residuals(run, "OUTPUT", stations, accuracy, columns)
        if run.given("REPORT"):
            facts: list[tuple[str, object]] = [
                (tr("Method"), f"{data.method_label}: {stations.title}"),
                (tr("How stations are hidden"), label),
                (tr("Variogram"), kriging.variogram.describe()),
            ]
            distances = columns.get("xeq_km", columns.get("source_km"))
            run.write_report(validation_report(facts, stations.names, accuracy, distances, source is not None))


def _independent_stations(run: Run, data: KrigingInput) -> Observations:
    own = data.observations
    found = observations_of(
        run, run.features("VALIDATION"), run.text("VALIDATION_FIELD") or own.field, own.measure, own.logarithmic
    )
    places = {tuple(place) for place in np.round(data.samples.xyz / (100 * SAME_PLACE_KM)).tolist()}
    repeated = sum(
        tuple(place) in places
        for place in np.round(data.frame.xyz(found.lon, found.lat) / (100 * SAME_PLACE_KM)).tolist()
    )
    if repeated:
        run.warn(
            tr(
                "{count} independent stations are at the place of an input station, which flatters the result.",
                count=repeated,
            )
        )
    return data.amplification.covered(run, found)


def _folds(run: Run, data: KrigingInput, scheme: str) -> Array:
    count = run.integer("FOLDS")
    groups = np.arange(len(data.samples))
    if scheme == "blocks":
        groups = spatial_blocks(data.samples.xyz, run.optional_number("BLOCK_SIZE"), 3 * count)
    if groups.max() == 0:
        raise InputError(tr("All stations are in one block or fold. Use smaller blocks or more stations."))
    return random_folds(groups, count, run.integer("SEED"))
