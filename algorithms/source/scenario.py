"""Maps of the shaking that a given earthquake would cause."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.origin import BY_SCENARIO
from ...core.places.table import Impact
from ...core.shaking.fields.scenario_field import ScenarioField
from ...core.source.relations import Sites
from ...core.source.relations.relation import Quantity
from ...core.source.scenario import Scenario
from ...gis import Area, Grid, Locations
from ...gis.grid import box_around, widened
from ...reports.tools.source.scenario import scenario_report
from ..framework import Run, Tool, parameters as p
from ..inputs.base_data import base_data_parameter
from ..inputs.grid import base_land, read_grid, with_mask
from ..inputs.periods import read_periods
from ..inputs.published import OBSERVER_FIELD
from ..inputs.scenario.ground import ScenarioGround, ground_parameters
from ..inputs.scenario.reading import ScenarioInput, read_assumed_source, read_scenario, scenario_field
from ..inputs.scenario.relation import relation_parameters
from ..inputs.source.earthquake import kind_labels, source_parameters
from ..inputs.source.relation import relation_parameter
from ..outputs import maps
from ..outputs.field_surface import field_surface
from ..outputs.rasters import RasterOutput, write_rasters
from ..outputs.sketch import sketch_of

_FIELDS = {Measure.INTENSITY: "intensity", Measure.PGA: "pga_gal", Measure.PGV: "pgv_cms"}
_PEAK_OUTPUTS = {"OUTPUT_PGA": Measure.PGA, "OUTPUT_PGV": Measure.PGV}
_MOST_PERIODS = 30


class ScenarioTool(Tool):
    page = "guide/scenario"
    keywords = "想定地震 被害想定 活断層 距離減衰 震度分布 GMPE attenuation fault"
    needs = "fault ground"
    leads_to = "whatif mapsheet intensitydistribution"
    folded = "RELATION AVS30_VALUE SPECTRAL_AMPLIFICATION PERIODS EXTENT CELL_SIZE POINTS"
    lacks = "AMPLIFICATION AMPLIFICATION_FIELD AMPLIFICATION_FIELD_VS AMPLIFICATION_VS AVS30_FIELD MECHANISM"
    lacks += " MESH_TABLE OUTPUT_SIMULATIONS"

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
            *relation_parameters(relation_parameter("morikawa")),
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
        # Read
        given = read_scenario(run, read_assumed_source(run), as_published=True)
        run.origin = given.origin
        measure = Measure(run.choice("MEASURE"))
        rasters = _further_rasters(run)
        at_points = _point_quantities(run, given)
        grid = _read_grid(run, given.area, is_needed=bool(rasters))
        # Fit
        quantities = dict.fromkeys([measure, *at_points, *chain(*rasters.values())])
        field = scenario_field(run, given, list(quantities), run.part(0, 0.2))
        # Paint. Each window is written as it is done, since the grid may not fit in memory.
        surface = field_surface(field, given.origin, grid, run.transform_context, _title(measure), measure.unit)
        if at_points:
            _write_points(run, field.scenario, given.ground, at_points, surface)
        if grid:
            maps.write_grid(run, grid, surface, run.part(0.2, 0.6 if rasters else 1))
        if grid and rasters:
            _write_further_rasters(run, grid, rasters, field, surface.metadata)
        # Tell and write
        field.scenario.warn(run)
        if run.given("REPORT"):
            _write_report(run, field.scenario, surface, given.area, grid)
        run.results.update(MJ=given.source.mj, MW=given.source.mw)


def _further_rasters(run: Run) -> dict[str, list[Any]]:
    """The outputs that were asked for beside the main map, each with its quantities."""
    rasters: dict[str, list[Any]] = {name: [measure] for name, measure in _PEAK_OUTPUTS.items()}
    rasters["OUTPUT_SPECTRA"] = read_periods(run, _MOST_PERIODS)
    return {name: quantities for name, quantities in rasters.items() if run.given(name)}


def _point_quantities(run: Run, given: ScenarioInput) -> list[Quantity]:
    if not (run.given("POINTS") and run.given("OUTPUT_POINTS")):
        return []
    return [*given.relation.measures, *read_periods(run, _MOST_PERIODS)]


def _check(run: Run) -> None:
    if not any(map(run.given, ("EPICENTER", "FAULT", "RUPTURE"))):
        raise InputError(tr("Give an epicentre, a fault or a rupture file."))
    if not any(map(run.given, ("MAGNITUDE", "FAULT", "RUPTURE"))):
        raise InputError(tr("Give the earthquake's magnitude."))
    if not read_periods(run, _MOST_PERIODS) and run.given("OUTPUT_SPECTRA"):
        raise run.missing("PERIODS")


def _read_grid(run: Run, area: Area, *, is_needed: bool) -> Grid | None:
    """The grid, if an output needs one. Without a mask, base data limit it to the land."""
    grid = maps.plan_map(run, area)
    if grid is None and is_needed:
        grid = read_grid(run, area)
    if grid is None or grid.mask:
        return grid
    land = base_land(run, grid, np.empty(0), np.empty(0))
    return with_mask(run, grid, land) if land else grid


def _title(quantity: Quantity) -> str:
    name = quantity.label if isinstance(quantity, Measure) else tr("Response spectra")
    return tr("{name} (scenario)", name=name)


def _write_points(
    run: Run, scenario: Scenario, ground: ScenarioGround, quantities: list[Quantity], surface: maps.Surface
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
    marked = points.with_columns({**columns, OBSERVER_FIELD: [BY_SCENARIO] * len(points)})
    maps.write_points(run, marked, surface, estimates[surface.measure])


def _write_report(run: Run, scenario: Scenario, surface: maps.Surface, area: Area, grid: Grid | None) -> None:
    box = grid.degrees(run.transform_context) if grid else widened(box_around(area.lon, area.lat), 0, 1)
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
        (tr("Type of earthquake"), kind_labels()[relation.kind_of(source)]),
        *([(tr("Length (km)"), source.fault.length_km)] if source.fault else []),
        (tr("Attenuation relation"), relation.name),
    ]
    run.write_report(scenario_report(impact, sketch, np.exp(stddev) if measure.logarithmic else stddev, facts))


def _write_further_rasters(
    run: Run, grid: Grid, rasters: dict[str, list[Any]], field: ScenarioField, metadata: Mapping[str, object]
) -> None:
    outputs = [
        RasterOutput(name, _title(own[0]), own[0], metadata=metadata, unit=own[0].unit)
        if name in _PEAK_OUTPUTS
        else RasterOutput(name, _title(own[0]), metadata=metadata, bands=[f"Sa {t:g} s (gal)" for t in own], unit="gal")
        for name, own in rasters.items()
    ]

    def compute(locations: Locations) -> list[Array]:
        estimates = iter(field.estimates(list(chain(*rasters.values())), locations))
        return [np.array([next(estimates).value for _ in own]) for own in rasters.values()]

    write_rasters(run, grid, outputs, compute, run.part(0.6, 1))
