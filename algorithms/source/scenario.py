"""Maps of the shaking that a given earthquake would cause."""

from __future__ import annotations

import json
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.geodesy import LocalFrame
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.origin import Origin
from ...core.places.table import Impact
from ...core.possible import POSSIBLE
from ...core.source import Source
from ...core.source.magnitude import magnitude_of_length
from ...core.source.relations import Relation, Sites
from ...core.source.relations.relation import Quantity
from ...core.source.relations.through_spectrum import ThroughSpectrum
from ...core.source.scenario import Scenario
from ...core.source.site_terms import SiteTerms
from ...core.source.source import CRUSTAL
from ...gis import Area, Grid, Locations
from ...gis.grid import Box, box_around, widened
from ...reports.tools.source.scenario import scenario_report
from ..framework import Run, Tool, parameters as p
from ..inputs.base_data import base_data_parameter
from ..inputs.earthquake import described, kind_labels, log_assumptions, read_source, source_parameters
from ..inputs.grid import base_land, read_grid, with_mask
from ..inputs.periods import read_periods
from ..outputs import maps
from ..outputs.rasters import RasterOutput, write_rasters
from ..outputs.sketch import sketch_of
from ._relation import read_relation, relation_parameters, through_spectrum
from ._scenario_ground import ScenarioGround, ground_parameters

_FIELDS = {Measure.INTENSITY: "intensity", Measure.PGA: "pga_gal", Measure.PGV: "pgv_cms"}
_PEAK_OUTPUTS = {"OUTPUT_PGA": Measure.PGA, "OUTPUT_PGV": Measure.PGV}
_MOST_PERIODS = 30
_MARGIN_KM = 50.0


class ScenarioTool(Tool):
    page = "guide/scenario"
    keywords = "想定地震 被害想定 活断層 距離減衰 震度分布 GMPE attenuation fault"
    needs = "fault ground"
    leads_to = "mapsheet intensitydistribution"
    folded = "RELATION AVS30_VALUE SPECTRAL_AMPLIFICATION PERIODS EXTENT CELL_SIZE POINTS"

    def displayName(self) -> str:
        return tr("Scenario earthquake")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Maps the intensity, PGA, PGV and response spectra that an earthquake on a given fault would cause."),
            tr(
                "Give a fault line, a rupture file or an epicentre, and a magnitude. Describe the ground by an AVS30 "
                "raster, or by the spectral amplification of borings."
            ),
            tr("Values are medians. A real earthquake scatters about them by the standard deviation, which is large."),
        ]

    def declare(self) -> list[Any]:
        return [
            *source_parameters(),
            *relation_parameters(),
            *ground_parameters(),
            base_data_parameter(),
            p.choice(
                "MEASURE",
                tr("What the main map shows"),
                {item.value: item.label for item in _FIELDS},
                check=_check,
                hint=tr("The others are outputs of their own."),
            ),
            p.text("PERIODS", tr("Periods of the response spectrum (s)"), hint=tr("For example 0.2, 1, 3.")),
            *maps.map_inputs(),
            p.field("POINTS_AVS30_FIELD", tr("AVS30 field of the points"), "POINTS", optional=True, advanced=True),
            maps.threshold_parameter(),
            *maps.map_outputs(tr("Scenario"), with_stddev=False),
            *(p.raster_output(name, item.label, by_default=False) for name, item in _PEAK_OUTPUTS.items()),
            p.raster_output("OUTPUT_SPECTRA", tr("Response spectra, a band a period"), by_default=False),
            *maps.class_outputs(),
            p.report(),
            *maps.map_results(),
            p.number_result("MJ", "Mj"),
            p.number_result("MW", "Mw"),
        ]

    def execute(self, run: Run) -> None:
        source = _source(run)
        relation = read_relation(run)
        log_assumptions(run, source, relation.scale)
        run.origin = described(Origin(), source)
        ground = ScenarioGround(run, relation.reference_vs30, _surroundings(source))
        measure = Measure(run.choice("MEASURE"))
        periods = read_periods(run, _MOST_PERIODS)
        rasters: dict[str, list[Any]] = {name: [item] for name, item in _PEAK_OUTPUTS.items()}
        rasters = {name: own for name, own in {**rasters, "OUTPUT_SPECTRA": periods}.items() if run.given(name)}
        has_points = run.given("POINTS") and run.given("OUTPUT_POINTS")
        at_points: list[Quantity] = [*relation.measures, *periods] if has_points else []
        quantities = list(dict.fromkeys([measure, *at_points, *(item for own in rasters.values() for item in own)]))
        for quantity in quantities:
            relation.predict(quantity, source, Sites(np.array(10.0)))  # Refuses at once what the relation cannot give.
        area = _area(source, ground)
        grid = _read_grid(run, area, is_needed=bool(rasters))
        _warn_of_ground(run, ground, relation)
        scenario = Scenario(source, relation)
        if isinstance(relation, ThroughSpectrum):
            _warn_of_range(run, source, relation)
        if ground.columns:
            route = through_spectrum(run, relation)
            terms = SiteTerms(ground.columns, source, relation, route, quantities, run.part(0, 0.2))
            scenario = Scenario(source, relation, terms, run.number("BORING_REACH"))

        def predict(wanted: list[Quantity], locations: Locations) -> list[Estimate]:
            return scenario.predict(
                wanted, locations.lon, locations.lat, ground.vs30(locations), ground.d1400_m(locations)
            )

        metadata = {"METHOD": "scenario", "RELATION": relation.name, "MAGNITUDE": source.magnitude}
        metadata.update(
            SOURCE_TYPE=source.likely_kind,
            STATISTIC="median",
            EARTHQUAKE=json.dumps(asdict(run.origin)),
        )
        typical = relation.predict(measure, source, Sites.at(source, area.lon, area.lat)).value
        typical = np.append(
            typical, relation.predict(measure, source, Sites(np.array(source.centre_depth_km / 2))).value
        )
        typical = typical.clip(*POSSIBLE[measure])
        surface = maps.Surface(
            lambda locations, with_variance: predict([measure], locations)[0],
            measure,
            _title(measure),
            metadata,
            typical,
            unit=measure.unit,
        )
        if has_points:
            _write_points(run, scenario, ground, at_points, surface)
        if grid and any(map(run.given, ("OUTPUT", "OUTPUT_STDDEV", "OUTPUT_PROBABILITY", "OUTPUT_CONTOURS"))):
            maps.write_grid(run, grid, surface, run.part(0.2, 0.6 if rasters else 1))
        if grid and rasters:
            _write_further_rasters(run, grid, rasters, predict, metadata)
        scenario.warn(run)
        if run.given("REPORT"):
            box = grid.degrees(run.transform_context) if grid else widened(box_around(area.lon, area.lat), 0, 1)
            _write_report(run, scenario, surface, box)
        run.results.update(MJ=source.mj, MW=source.mw)


def _check(run: Run) -> None:
    if not any(map(run.given, ("EPICENTER", "FAULT", "RUPTURE"))):
        raise InputError(tr("Give an epicentre, a fault or a rupture file."))
    if not any(map(run.given, ("MAGNITUDE", "FAULT", "RUPTURE"))):
        raise InputError(tr("Give the earthquake's magnitude."))
    if not read_periods(run, _MOST_PERIODS) and run.given("OUTPUT_SPECTRA"):
        raise run.missing("PERIODS")


def _source(run: Run) -> Source:
    source = read_source(run)
    if source is None or not source.is_located:
        raise InputError(tr("Give an epicentre, a fault or a rupture file."))
    if source.magnitude is None and source.fault is not None and source.likely_kind == CRUSTAL:
        source = replace(source, magnitude=magnitude_of_length(source.fault.length_km), kind=CRUSTAL)
        run.warn(
            tr("No magnitude was given, so {magnitude} is assumed from the fault's length.", magnitude=source.magnitude)
        )
    if source.fault is None and source.mw >= 6.5:
        run.warn(tr("An earthquake this large is not a point, so shaking near it is understated. Give a fault."))
    return source


def _read_grid(run: Run, area: Area, *, is_needed: bool) -> Grid | None:
    """The grid, if an output needs one. Without a mask, base data limit it to the land."""
    grid = maps.plan_map(run, area)
    if grid is None and is_needed:
        grid = read_grid(run, area)
    if grid is None or grid.mask:
        return grid
    land = base_land(run, grid, np.empty(0), np.empty(0))
    return with_mask(run, grid, land) if land else grid


def _warn_of_ground(run: Run, ground: ScenarioGround, relation: Relation) -> None:
    is_avs30_given = ground.is_from_base_data or any(map(run.given, ("AVS30", "AVS30_VALUE", "POINTS_AVS30_FIELD")))
    if not (ground.is_given or is_avs30_given):
        run.warn(
            tr(
                "No ground was given, so all of it has an AVS30 of {vs30:g} m/s. Soft ground shakes more.",
                vs30=relation.reference_vs30,
            )
        )
    elif is_avs30_given and not relation.has_vs30_in_pga:
        run.warn(tr("In {relation}, accelerations do not depend on AVS30.", relation=relation.name))


def _warn_of_range(run: Run, source: Source, route: ThroughSpectrum) -> None:
    above = Sites.at(source, source.geometry.lon, source.geometry.lat)
    strongest = route.predict(Measure.INTENSITY, source, above).mean.max()
    known = route.model.intensity_range[1]
    if strongest > known + 0.5:
        run.warn(
            tr(
                "The intensity model was fitted only up to {known:.1f}, and this earthquake reaches {strongest:.1f}.",
                known=known,
                strongest=strongest,
            )
        )


def _surroundings(source: Source) -> Box:
    return widened(box_around(source.geometry.lon, source.geometry.lat), 0.5, _MARGIN_KM)


def _area(source: Source, ground: ScenarioGround) -> Area:
    """The source with a margin, or what the ground's data cover if that is less."""
    frame = LocalFrame.around(source.geometry.lon, source.geometry.lat)
    xy = frame.xyz(source.geometry.lon, source.geometry.lat)[:, :2]
    margin = max(_MARGIN_KM, 2 * source.centre_depth_km, np.ptp(xy, axis=0).max() / 2)
    west, south = xy.min(axis=0) - margin
    east, north = xy.max(axis=0) + margin
    if ground.area is not None:
        covered = np.ptp(frame.xyz(ground.area.lon, ground.area.lat), axis=0)
        if np.linalg.norm(covered) < np.hypot(east - west, north - south):
            return ground.area
    return Area(*frame.lonlat([west, east, east, west], [south, south, north, north]))


def _title(quantity: Quantity) -> str:
    name = quantity.label if isinstance(quantity, Measure) else tr("Response spectra")
    return tr("{name} (scenario)", name=name)


def _write_points(
    run: Run, scenario: Scenario, ground: ScenarioGround, quantities: list[Quantity], surface: Any
) -> None:
    points = run.features("POINTS")
    lon, lat = points.lonlat()
    rows = np.flatnonzero(np.isfinite(lon))
    locations = Locations(lon[rows], lat[rows], points.transform_context)
    vs30 = ground.vs30(locations, points, rows)
    found = scenario.predict(quantities, locations.lon, locations.lat, vs30, ground.d1400_m(locations))
    estimates = dict(zip(quantities, found))
    columns = {"dist_km": scenario.source.distance(lon, lat)}
    for quantity, estimate in estimates.items():
        name = _FIELDS[quantity] if isinstance(quantity, Measure) else f"sa_{quantity:.4g}".replace(".", "p")
        columns[name] = np.full(len(points), np.nan)
        columns[name][rows] = estimate.value
    maps.write_points(run, points.with_columns(columns), surface, estimates[surface.measure])


def _write_report(run: Run, scenario: Scenario, surface: maps.Surface, box: Box) -> None:
    source = scenario.source
    relation = scenario.relation
    measure = surface.measure
    nowhere = np.empty(0)
    sketch = sketch_of(
        box, nowhere, nowhere, lambda cells: surface.predict(cells, with_variance=False).value, run.transform_context
    )
    highest = run.results.get("MAP_MAX", np.fmax.reduce(sketch.values, None))
    impact = Impact.of_estimate(run.origin, measure, highest)
    stddev = float(np.mean(relation.predict(measure, source, Sites(np.array(10.0))).working_stddev))
    facts: list[tuple[str, object]] = [
        (tr("Magnitude"), str(source.magnitude)),
        (tr("Type of earthquake"), kind_labels()[source.likely_kind]),
        *([(tr("Length (km)"), source.fault.length_km)] if source.fault else []),
        (tr("Attenuation relation"), relation.name),
    ]
    run.write_report(scenario_report(impact, sketch, np.exp(stddev) if measure.logarithmic else stddev, facts))


def _write_further_rasters(run: Run, grid: Grid, rasters: dict[str, list[Any]], predict: Any, metadata: Any) -> None:
    outputs = [
        RasterOutput(name, _title(own[0]), own[0], metadata=metadata, unit=own[0].unit)
        if name in _PEAK_OUTPUTS
        else RasterOutput(name, _title(own[0]), metadata=metadata, bands=[f"Sa {t:g} s (gal)" for t in own], unit="gal")
        for name, own in rasters.items()
    ]

    def compute(locations: Locations) -> list[Array]:
        estimates = iter(predict([quantity for own in rasters.values() for quantity in own], locations))
        return [np.array([next(estimates).value for _ in own]) for own in rasters.values()]

    write_rasters(run, grid, outputs, compute, run.part(0.6, 1))
