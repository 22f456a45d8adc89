"""The most accurate map that the inputs allow."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...core.i18n import tr
from ...core.japan.mesh import step_degrees
from ...core.measures import Measure
from ...core.places.counting import LabelledMap, count_places
from ...core.places.table import Impact
from ...core.shaking.fields.fitted_field import FittedField
from ...core.shaking.fitted import FittedMap
from ...gis import Grid
from ...reports.sheet.content import Sheet
from ...reports.sheet.pages import Basis, earthquake_text
from ..framework import Run, Tool, parameters as p
from ..inputs.base_data import base_data_parameter
from ..inputs.grid import on_land
from ..inputs.site import site_parameters
from ..inputs.source.earthquake import (
    layers_source,
    mechanism_parameter,
    own_source_parameter,
    read_source,
    source_parameters,
)
from ..inputs.source.relation import relation_parameter
from ..inputs.station_terms import station_terms_parameter
from ..inputs.stations import (
    measure_parameter,
    read_observations,
    secondary_parameters,
    station_parameters,
)
from ..outputs import maps
from ..outputs.field_surface import field_surface
from ..outputs.simulations import simulation_output, simulation_parameters
from ._fit import fit_field
from ._read.map_input import MapInput, read_map_input
from ._read.marks import screened, station_marks
from ._write.map_output import fit_results, write_fit, write_map_report
from ._write.simulations import write_map_simulations

_MOST_ROWS = 100

#: A table that knows fewer of the stations is of a part, and must not cut the earthquake down to that.
_WHOLE_TABLE_SHARE = 0.8


class IntensityMap(Tool):
    page = "methods/intensity-map"
    keywords = "推計震度 震度分布 面的 補間 shindo ShakeMap PGA PGV interpolation"
    needs = "stations ground"
    leads_to = "mapsheet intensitydistribution"
    folded = "FAULT STATION_TERMS AVS30 EXTENT CELL_SIZE POINTS"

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
                "fault is always kept."
            ),
        ]

    def declare(self) -> list[Any]:
        meshes = {"0": tr("Cell size"), "8": tr("1 km mesh"), "9": tr("500 m mesh"), "10": tr("250 m mesh")}
        invert_hint = tr(
            "For shallow earthquakes from Mj 6.5, if no fault is given. It is used only if it predicts better."
        )
        class_hint = tr("For rows that have no number, as in JMA's first reports. It may be the value field itself.")
        land_hint = tr("By QGIS's coarse world map, unless a mask, base data or a site table say where the land is.")
        honour_hint = tr(
            "A station's cell shows the class that it observed, and the difference fades within a kilometre."
        )
        return [
            *station_parameters(),
            p.field("CLASS_FIELD", tr("Intensity class field"), optional=True, hint=class_hint),
            *source_parameters(),
            relation_parameter(optional=True, advanced=True),
            p.switch(
                "INVERT_FAULT",
                tr("Try to find the fault from the stations"),
                default=True,
                advanced=True,
                hint=invert_hint,
            ),
            station_terms_parameter(),
            p.field(
                "STATION_FIELD",
                tr("Station code field"),
                optional=True,
                advanced=True,
                hint=tr('By default a field named like "station" or "code".'),
            ),
            *site_parameters(),
            p.advanced(base_data_parameter()),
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
            p.switch_for_dialog("LAND_ONLY", tr("Land only"), advanced=True, hint=land_hint),
            p.switch_for_dialog("HONOR_STATIONS", tr("Pass through the stations"), advanced=True, hint=honour_hint),
            own_source_parameter(),
            mechanism_parameter(advanced=True),
            measure_parameter(),
            maps.threshold_parameter(),
            *simulation_parameters(),
            *maps.map_outputs(),
            *maps.class_outputs(),
            simulation_output(),
            p.layer_output("OUTPUT_STATIONS", tr("Stations with residuals")),
            p.report(),
            *fit_results(),
        ]

    def execute(self, run: Run) -> None:
        # Read
        stations = read_observations(run)
        data = read_map_input(run, stations, read_source(run, known=layers_source(run)))
        ends_with_ground = _ends_with_table(run, data)
        grid = _read_grid(run, data, ends_with_ground=ends_with_ground)
        # Fit
        field = fit_field(
            data,
            run.part(0.05, 0.4),
            may_invert=run.switch("INVERT_FAULT"),
            honours_stations=run.switch("HONOR_STATIONS"),
            ends_with_ground=ends_with_ground,
        )
        fitted = field.fitted
        write_fit(run, data, fitted)
        # Paint. Each window is written as it is done, since the grid may not fit in memory.
        surface = field_surface(field, data.origin, grid, run.transform_context, stations.title, stations.unit)
        written = _write_map(run, data, fitted, surface, grid)
        write_map_simulations(run, data, fitted, surface, grid, run.part(0.8, 0.95))
        if run.given("REPORT"):
            # Count
            impact = _count(data, field, written)
            # Tell and write
            sheet = Sheet([earthquake_text(impact, Basis(field.trust), _MOST_ROWS)])
            write_map_report(run, data, field, sheet, impact)
        observed_max = screened(station_marks(stations), field)[0].highest
        run.results.update(OBSERVED_MAX=observed_max, SKIPPED=len(stations.features) - len(stations))


def _ends_with_table(run: Run, data: MapInput) -> bool:
    """Whether a mesh table also says where the land is: it is of the stations' whole region, or of the user's area."""
    if not data.site.is_table or data.site.is_from_base_data:
        return False
    is_known = data.evidence.stations.known("site")
    return run.given("EXTENT") or run.given("MASK") or bool(is_known.mean() >= _WHOLE_TABLE_SHARE)


def _read_grid(run: Run, data: MapInput, *, ends_with_ground: bool) -> Grid | None:
    digits = int(run.choice("MESH"))
    grid = maps.plan_map(run, data.area, step_degrees(digits) if digits else None)
    if grid and run.switch("LAND_ONLY") and not (grid.mask or ends_with_ground):
        return on_land(run, grid, data.stations.lon, data.stations.lat)
    return grid


def _write_map(
    run: Run, data: MapInput, fitted: FittedMap, surface: maps.Surface, grid: Grid | None
) -> maps.WrittenGrid:
    on_average_ground = 0
    if data.points:
        locations = data.points.sites
        maps.write_points(run, data.points.layer, surface, fitted.at_points(locations) if len(locations) else None)
        on_average_ground = int((~locations.known("site")).sum())
    written = maps.write_grid(run, grid, surface, run.part(0.4, 0.8)) if grid else maps.WrittenGrid()
    on_average_ground += written.on_average_ground
    if data.site.is_given and on_average_ground:
        run.warn(
            tr(
                "{count:,} cells or points have no site value, and were given average ground.",
                count=on_average_ground,
            )
        )
    return written


def _count(data: MapInput, field: FittedField, written: maps.WrittenGrid) -> Impact:
    """The municipalities that the stations name, in the measure's usual unit. The map's cells are no longer at hand."""
    stations = data.stations
    is_known = stations.has_known_unit  # Otherwise they are told as plain numbers, under the field's own name.
    measure = stations.measure if is_known else Measure.OTHER
    quantity = data.quantity if is_known else stations.field
    factor = stations.to_usual_unit if is_known else 1.0
    marks, _ = screened(station_marks(stations), field)
    marks = replace(marks, values=marks.values * factor)
    extremes = np.array([[written.low, written.high]]) * factor
    return count_places(data.origin, quantity, LabelledMap(measure, extremes, marks, np.full(len(marks), -1)))
