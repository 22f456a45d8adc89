"""Any raster of the plugin's as a one-page sheet."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.i18n import in_language, tr
from ...core.measures import Measure
from ...core.origin import Origin
from ...core.places.counting import LabelledMap, Scope, count_places
from ...core.places.marks import StationMarks
from ...core.places.matching import NO_ZONE
from ...core.shaking.trust import Trust
from ...formats.units import unit_in
from ...gis import RasterInput
from ...gis.areas.zones import Zones
from ...gis.files.raster_reading import raster_metadata
from ...reports.sheet.pages import Basis
from ..framework import Run, Tool, parameters as p
from ..inputs.earthquake import fault_parameters, hypocentre_parameters
from ..inputs.fault import read_fault
from ..inputs.observations import Observations, in_usual_unit, observations_of, usual_factor
from ..inputs.published import origin_of
from ..inputs.stations import value_fields
from ..outputs.painting import Painting
from ..outputs.sheet import check_sheet_path, language_parameter, write_sheet
from ._count import label_map, scope_of
from ._read.area import View, Zoning
from ._read.marks import doubtful_stations, station_marks
from ._tell import earthquake_page


class MapSheet(Tool):
    page = "reference/briefing"
    keywords = "地図 印刷 レイアウト 震度分布 PDF layout print sheet"
    needs = "map zones"

    def displayName(self) -> str:
        return tr("Map sheet")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Puts a map of shaking on an A4 sheet, with its coast, names, legend and finding, as a PDF or a PNG."),
            tr(
                "It takes any raster that these tools write, and reads the earthquake from it. In QGIS's window the "
                "sheet also stays in the project, as a layout to edit."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Map"), hint=tr("A raster that one of these tools wrote.")),
            p.layer(
                "STATIONS",
                tr("Stations"),
                optional=True,
                hint=tr("They are marked on the map, and give the highest observed value."),
            ),
            p.layer(
                "ZONES", tr("Municipal boundaries"), "polygon", optional=True, hint=tr("The sheet lists the worst hit.")
            ),
            p.text("TITLE", tr("Title"), hint=tr("By default it names the quantity and the earthquake.")),
            hypocentre_parameters()[0],
            fault_parameters()[0],
            p.field("FIELD", tr("Value field"), "STATIONS", optional=True, advanced=True),
            language_parameter(),
            p.sheet_output(optional=False),
        ]

    def execute(self, run: Run) -> None:
        context = run.transform_context
        # Read
        check_sheet_path(run)
        layer = run.raster_layer("INPUT")
        notes = raster_metadata(layer)
        painting = _read_painting(run, layer, notes)
        stations = _read_stations(run, painting.measure)
        marks = StationMarks.none() if stations is None else station_marks(stations)
        origin = _read_origin(run, notes, stations)
        zoning = Zoning.of(Zones.of(run.features("ZONES")), marks, is_chosen=True) if run.given("ZONES") else None
        view = View(painting.grid, zoning)
        fault = read_fault(run, run.features("FAULT")) if run.given("FAULT") else None
        trust = replace(_noted(Trust, notes, "TRUST"), is_scenario=notes.get("METHOD") == "scenario")
        # Count
        labelled = label_map(painting, zoning, marks, context)
        scope = scope_of(labelled, view, is_own_area=zoning is not None and zoning.is_own_area(marks))
        impact = count_places(origin, notes.get("QUANTITY") or layer.name(), _in_zones(labelled, scope), scope)
        # Tell
        doubtful = [] if stations is None else doubtful_stations(stations)
        basis = Basis(trust, run.text("TITLE"), doubtful_stations=doubtful)
        with in_language(run.choice("LANGUAGE")):
            page = earthquake_page(painting, view, impact, basis, fault, context)
        # Write
        write_sheet(run, [page])


def _read_painting(run: Run, layer: Any, notes: dict[str, str]) -> Painting:
    grid, values = RasterInput(layer).in_memory()
    if not np.isfinite(values).any():
        raise InputError(tr('"{layer}" has no cell with a value. Choose another raster.', layer=layer.name()))
    measure = next((item for item in Measure if item.value == notes.get("MEASURE")), Measure.OTHER)
    if "MEASURE" not in notes:
        run.warn(tr('"{layer}" does not say what it holds, so it is drawn as plain numbers.', layer=layer.name()))
    elif measure.unit and not unit_in(notes.get("UNIT", "")):
        run.warn(
            tr(
                '"{layer}" does not record its unit, so it is taken as {unit}. If it is in another, make the map again '
                "from a field whose name gives the unit.",
                layer=layer.name(),
                unit=measure.unit,
            )
        )
    values = values * usual_factor(notes.get("UNIT", ""), measure)
    return Painting(grid, measure, values, None, np.isfinite(values))


def _read_stations(run: Run, measure: Measure) -> Observations | None:
    if not run.given("STATIONS") or measure is Measure.OTHER:
        return None
    features = run.features("STATIONS")
    field, class_field = value_fields(run, features, measure)
    return in_usual_unit(run, observations_of(run, features, field, measure, class_field=class_field))


def _read_origin(run: Run, notes: dict[str, str], stations: Observations | None) -> Origin:
    """What the raster says of the earthquake, completed by the stations and the parameters."""
    origin = _noted(Origin, notes, "EARTHQUAKE")
    if stations is not None:
        own = origin_of(stations.features)
        flag = origin.flag or own.flag
        origin = replace(origin if origin.time else replace(own, **_known(origin)), flag=flag)
    if run.given("EPICENTER"):
        lon, lat = run.lonlat("EPICENTER")
        origin = replace(origin, lon=lon, lat=lat)
    return origin


def _in_zones(labelled: LabelledMap, scope: Scope | None) -> LabelledMap:
    """The raster may reach beyond the user's own zones, and what is told of those must be of their cells alone."""
    if scope is None or labelled.zones is None:
        return labelled
    is_inside = labelled.zones.of_cells != NO_ZONE
    is_inside.flat[labelled.zones.centre_cells[labelled.zones.centre_cells >= 0]] = True
    return replace(labelled, values=np.where(is_inside, labelled.values, np.nan))


def _known(origin: Origin) -> dict[str, Any]:
    return {name: value for name, value in vars(origin).items() if value and value == value}


def _noted(kind: Any, notes: dict[str, str], key: str) -> Any:
    """A dataclass from a raster's metadata, less whatever is not of the right type."""
    try:
        found = dict(json.loads(notes.get(key, "{}")))
    except (ValueError, TypeError):
        found = {}
    usual = vars(kind())
    return kind(
        **{
            name: value
            for name, value in found.items()
            if name in usual
            and isinstance(value, str) == isinstance(usual[name], str)
            and isinstance(value, (str, int, float))
        }
    )
