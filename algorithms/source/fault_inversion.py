"""A fault's place and strike from the shaking at stations."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.geodesy import unwrap_longitudes
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.possible import Limiter
from ...core.site.amplification import REFERENCE_VS, rebased
from ...core.source import Source
from ...core.source.inversion import GeneticSettings, Inversion, Shaking, invert_fault, invert_fault_genetically
from ...core.source.inversion.layered import on_layers
from ...core.source.inversion.shaking import residuals
from ...core.source.relations import Relation, Sites
from ...core.source.relations.range_check import RangeCheck
from ...gis import Features, Locations, styles
from ...gis.coordinates import wgs84
from ...reports.tools.source.fault_inversion import inversion_finding, inversion_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.observations import in_usual_unit
from ..inputs.scenario.ground import boring_parameters, soil_columns
from ..inputs.scenario.relation import read_relation, relation_parameters, through_spectrum
from ..inputs.site import SiteInput, amplification_field, avs30_raster, reference_parameters
from ..inputs.source import earthquake as source_input
from ..inputs.source.fault import UNRESOLVED
from ..inputs.stations import event_parameter, read_observations, stations_layer

_PREFIXES = {Measure.INTENSITY: "i", Measure.PGA: "pga", Measure.PGV: "pgv"}
#: An event term beyond this, in ln or in intensity, is more likely a wrong unit or magnitude.
_LARGEST_EVENT_TERM = 1.6


class FaultInversion(Tool):
    page = "methods/fault-inversion"
    keywords = "断層 逆解析 メカニズム 発震機構 走向 mechanism CMT rupture strike"
    needs = "stations"
    leads_to = "scenario intensitymap"
    folded = "PGV_FIELD AVS30_FIELD METHOD RELATION"
    lacks = "AMPLIFICATION AMPLIFICATION_VS BASE_DATA CLASS_FIELD FAULT FIELD MEASURE MESH_TABLE PLATE RUPTURE"

    def displayName(self) -> str:
        return tr("Fault inversion")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Finds the place and strike of a crustal earthquake's fault from intensity, PGA or PGV at stations."),
            tr(
                "The fault is a vertical rectangle. The default method gives a 90 % interval for the strike, and "
                '"status" is "unresolved" when the stations cannot tell. Dipping faults can mislead it.'
            ),
            tr(
                'With a focal mechanism, it chooses between the two dipping planes, and "plane_p" is the chance that '
                "it is right."
            ),
            tr("PGV shows the fault best. Where a station has it, the default method uses it alone."),
            tr('"Scenario earthquake" takes the trace as it is.'),
        ]

    def declare(self) -> list[p.Declaration]:
        methods = {"bayesian": tr("Bayesian, for real data"), "genetic": tr("Genetic algorithm (Kurita et al.)")}
        return [
            stations_layer(),
            event_parameter(),
            p.field("INTENSITY_FIELD", tr("Intensity field"), optional=True, hint=tr("Choose this, PGA, or both.")),
            p.field("PGA_FIELD", tr("PGA field (gal)"), optional=True, hint=tr("Choose this, intensity, or both.")),
            p.field("PGV_FIELD", tr("PGV field (cm/s)"), optional=True),
            *source_input.hypocentre_parameters(),
            *source_input.magnitude_parameters(),
            source_input.own_source_parameter(),
            source_input.mechanism_parameter(),
            p.field("AVS30_FIELD", tr("AVS30 field (m/s)"), optional=True),
            avs30_raster(advanced=True),
            amplification_field(),
            *reference_parameters(with_map=False),
            *map(p.advanced, boring_parameters(is_added=True)),
            p.choice("METHOD", tr("Method"), methods, check=_check),
            *relation_parameters(),
            source_input.kind_parameter(),
            p.switch("FREE_LENGTH", tr("Bayesian: also find the length"), default=True, advanced=True),
            p.switch("FREE_STRIKE", tr("Genetic: the trace need not pass through the epicentre"), advanced=True),
            p.integer("POPULATION", tr("Genetic: individuals"), GeneticSettings.population, 4, 1000, advanced=True),
            p.integer("GENERATIONS", tr("Genetic: generations"), GeneticSettings.generations, 1, 1000, advanced=True),
            p.seed(),
            p.layer_output("OUTPUT", tr("Fault"), "line"),
            p.layer_output("OUTPUT_RESIDUALS", tr("Residuals"), by_default=False),
            p.report(),
            p.number_result("STRIKE", tr("Strike (°)")),
            p.number_result("STRIKE_LO", tr("Start of the 90 % interval")),
            p.number_result("STRIKE_HI", tr("End of the 90 % interval")),
            p.number_result("RESOLVED", tr("1 if the strike is resolved")),
            p.text_result("STATUS", tr("Status")),
            p.number_result("LENGTH_KM", tr("Length (km)")),
            p.number_result("WIDTH_KM", tr("Width (km)")),
            p.number_result("DIP", tr("Dip (°)")),
            p.number_result("PLANE_P", tr("Chance that the plane is the fault")),
            p.number_result("STATIONS", tr("Stations used")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        relation = read_relation(run)
        features, rows, shaking = _read_shaking(run, relation)
        known = source_input.layers_source(run, is_needed=not (run.given("EPICENTER") and run.given("MAGNITUDE")))
        source = source_input.read_source(run, known=known) or Source()
        if source.epicentre is None or source.magnitude is None:
            raise run.missing("EPICENTER" if source.epicentre is None else "MAGNITUDE")
        source_input.log_assumptions(run, source, relation.scale)
        if run.given("SPECTRAL_AMPLIFICATION"):
            route = through_spectrum(run, relation)
            reach_km = run.optional_number("BORING_REACH") or 5
            shaking = on_layers(shaking, soil_columns(run), reach_km, source, relation, route, run)
        found = _inverted(run, shaking, source, relation)
        used = shaking.take(found.weights > 0)
        sites = Sites(found.fault.distance(used.lon, used.lat), used.vs30)
        RangeCheck(relation, source).add(sites).warn(run, is_trend=True)
        if found.interval and not found.is_resolved:
            status = UNRESOLVED
            run.warn(inversion_finding(found))
        else:
            status = "resolved" if found.is_resolved else "not assessed"
            run.info(inversion_finding(found))
        for measure, predicted in found.predicted.items():
            misses = residuals(shaking, measure, predicted)[found.weights > 0]
            level = np.median(misses[np.isfinite(misses)]) if np.isfinite(misses).any() else 0.0
            if abs(level + found.event_terms.get(measure, 0.0)) > _LARGEST_EVENT_TERM:
                run.warn(
                    tr(
                        "{measure} is far from what the relation predicts. Check its unit and the magnitude.",
                        measure=measure.label,
                    )
                )
        low, high = found.interval or (np.nan, np.nan)
        figures = {"strike": found.strike, "strike_lo": low, "strike_hi": high, "status": status}
        figures.update(length_km=found.length_km, width_km=found.width_km, dip=found.dip)
        figures.update(plane_p=found.planes[0][1] if found.planes else np.nan)
        run.write_layer("OUTPUT", _trace(found, source, figures), styles.single_colour("#000000"))
        if run.given("OUTPUT_RESIDUALS"):
            _write_residuals(run, features.located().take(rows), shaking, found)
        if run.given("REPORT"):
            run.write_report(inversion_report(found, shaking, source, relation.name))
        run.results.update({name.upper(): value for name, value in figures.items()})
        run.results.update(
            RESOLVED=int(found.is_resolved), STATIONS=np.count_nonzero(found.weights), SKIPPED=len(features) - len(rows)
        )


def _check(run: Run) -> None:
    if not any(run.given(f"{measure.name}_FIELD") for measure in _PREFIXES):
        raise InputError(tr("Choose a field of intensity, PGA or PGV."))
    if run.choice("METHOD") == "genetic" and run.given("MECHANISM"):
        raise InputError(tr("The genetic algorithm cannot use a mechanism. Choose the Bayesian method."))


def _inverted(run: Run, shaking: Shaking, source: Source, relation: Relation) -> Inversion:
    if run.choice("METHOD") != "genetic":
        return invert_fault(shaking, source, relation, free_length=run.switch("FREE_LENGTH"), monitor=run)
    if run.given("PGV_FIELD"):
        run.warn(tr("The genetic algorithm does not use PGV."))
    sizes = run.integer("POPULATION"), run.integer("GENERATIONS")
    settings = GeneticSettings(run.switch("FREE_STRIKE"), *sizes, seed=run.integer("SEED"))
    return invert_fault_genetically(shaking, source, relation, settings, run)


def _read_shaking(run: Run, relation: Relation) -> tuple[Features, Array, Shaking]:
    """The layer, those of its rows that have some value, and their values."""
    given = [measure for measure in _PREFIXES if run.given(f"{measure.name}_FIELD")]
    parts = [
        in_usual_unit(run, read_observations(run, field=f"{measure.name}_FIELD", measure=measure)) for measure in given
    ]
    features = parts[0].features
    rows = np.unique(np.concatenate([part.rows for part in parts]))
    lon, lat, *values = np.full((2 + len(parts), len(features)), np.nan)
    for part, column in zip(parts, values):
        lon[part.rows], lat[part.rows], column[part.rows] = part.lon, part.lat, part.values
    shaking = Shaking(lon, lat, **{measure.value: column for measure, column in zip(given, values)}).take(rows)
    site = SiteInput(run)
    locations = Locations(shaking.lon, shaking.lat, features.transform_context)
    if not site.is_given:
        return features, rows, shaking
    site.require_field(features)
    is_factor = run.given("AMPLIFICATION_FIELD")
    if is_factor and site.has_map:
        raise InputError(tr("Give either AVS30 or an amplification, not both."))
    ground = (site.amplification if is_factor else site.avs30)(locations, features, rows)
    if run.given("AMPLIFICATION_FIELD_VS") and is_factor:
        ground = rebased(ground, REFERENCE_VS, relation.reference_vs30)
    if np.isnan(ground).any():
        run.warn(
            tr(
                "{count} stations have no usable AVS30 or amplification, and get the typical one.",
                count=np.isnan(ground).sum(),
            )
        )
    return features, rows, replace(shaking, amplification=ground) if is_factor else replace(shaking, vs30=ground)


def _trace(found: Inversion, source: Source, figures: dict[str, Any]) -> Features:
    lon = found.fault.lon[:2]
    lat = found.fault.lat[:2]
    line = QgsGeometry.fromPolylineXY(list(map(QgsPointXY, unwrap_longitudes(lon, lon[0]).tolist(), lat.tolist())))
    size = {source.magnitude.scale.lower(): source.magnitude.value} if source.magnitude else {}
    side = {} if found.dip_direction is None else {"dip_dir": found.dip_direction}
    columns = {name: [value] for name, value in {**figures, "top_km": found.top_km, **size, **side}.items()}
    return Features.shapes([line], QgsWkbTypes.Type.LineString, wgs84(), columns)


def _write_residuals(run: Run, stations: Features, shaking: Shaking, found: Inversion) -> None:
    columns = {"dist_km": found.fault.distance(shaking.lon, shaking.lat), "weight": found.weights}
    for measure, predicted in found.predicted.items():
        limiter = Limiter(measure)
        columns[f"{_PREFIXES[measure]}_calc"] = predicted = limiter.held(Estimate(predicted)).value
        limiter.warn(run)
        columns[f"{_PREFIXES[measure]}_resid"] = residuals(shaking, measure, predicted)
    shown = f"{_PREFIXES[next(iter(found.predicted))]}_resid"
    run.write_layer(
        "OUTPUT_RESIDUALS", stations.with_columns(columns), styles.by_value(shown, columns[shown], styles.DIVERGING)
    )
