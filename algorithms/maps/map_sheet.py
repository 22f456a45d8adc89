"""Any raster of the plugin's as a one-page sheet."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsRasterLayer

from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.i18n import in_language, tr
from ...core.measures import Measure
from ...core.mercalli import PEAKS
from ...core.origin import Origin
from ...core.places.marks import StationMarks
from ...core.scale import JMA, MERCALLI, SCALES, IntensityScale
from ...core.shaking.field import FieldErrors, ShakingField
from ...core.source import Fault, Source
from ...formats.saved.raster_notes import noted_origin, noted_trust
from ...formats.units import unit_in
from ...gis import Locations, RasterInput
from ...gis.files.raster_reading import raster_metadata
from ..framework import Run, Tool, parameters as p
from ..inputs.observations import Observations, in_usual_unit, observations_of, usual_factor
from ..inputs.published import origin_of
from ..inputs.source.earthquake import fault_parameters, hypocentre_parameters, source_of
from ..inputs.source.fault import read_fault
from ..inputs.stations import value_fields
from ..outputs.painting import Painting
from ..outputs.sheet import check_sheet_path, language_parameter, write_sheet
from ._count import count_views
from ._ground.sheet import holds_ground, raster_ground_sheet
from ._paint import Paintings
from ._read.area import View, Zoning
from ._read.marks import doubtful_rows, station_marks
from ._read.scale import mercalli_stations
from ._read.subject import Subject
from ._read.zones import named_zones
from ._tell import tell


class MapSheet(Tool):
    page = "reference/briefing"
    keywords = "地図 印刷 レイアウト 震度分布 PDF layout print sheet"
    needs = "map zones"
    lacks = "AMPLIFICATION AMPLIFICATION_FIELD AMPLIFICATION_FIELD_VS AMPLIFICATION_VS AVS30 AVS30_FIELD BASE_DATA"
    lacks += " MESH_TABLE ZONE_NAME_FIELD"

    def displayName(self) -> str:
        return tr("Map sheet")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Puts a map of shaking on an A4 sheet, with its coast, names, legend and finding, as a PDF or a PNG."),
            tr(
                "It takes any raster that these tools write, and reads the earthquake from it. In QGIS's window the "
                "sheet also stays in the project, as a layout to edit."
            ),
            tr("A raster of AVS30 or of the predominant frequency gives a sheet of the ground, with soft ground dark."),
        ]

    def declare(self) -> list[p.Declaration]:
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
        # Read
        check_sheet_path(run)
        layer = run.raster_layer("INPUT")
        notes = raster_metadata(layer)
        painting = _read_painting(run, layer, notes)
        if holds_ground(notes, layer.name()):
            with in_language(run.choice("LANGUAGE")):
                sheet = raster_ground_sheet(run, painting, notes, layer.name())
            write_sheet(run, sheet)
            return
        subject = _read_subject(run, painting, notes, notes.get("QUANTITY") or layer.name())
        fault = read_fault(run, run.features("FAULT")) if run.given("FAULT") else None
        field = _RasterField(painting, notes, fault)
        # Count
        impact = count_views(subject, field, Paintings(painting), 0, run)
        # Tell
        with in_language(run.choice("LANGUAGE")):
            sheet = tell(subject, field, Paintings(painting), impact)
        # Write
        write_sheet(run, sheet)


class _RasterField(ShakingField):
    """A map that was read. Its raster says nothing of its errors, so it has none."""

    def __init__(self, painting: Painting, notes: dict[str, str], fault: Fault | None) -> None:
        self._painting = painting
        self.measure = painting.measure
        self.scale = _scale_of(notes) or JMA
        self.converted_from = next((peak for peak in PEAKS if peak.value == notes.get("CONVERTED_FROM")), None)
        self.trust = noted_trust(notes)
        self.source = Source(None, fault=fault) if fault else None

    def estimate(self, locations: Locations, *, with_variance: bool) -> Estimate:
        grid = self._painting.grid
        covered, rows, columns = grid.cells_at(*locations.xy(grid.crs))
        values = np.full(len(locations), np.nan)
        values[covered] = self._painting.values[rows, columns]
        return Estimate(values, np.zeros(len(values)))

    def errors(self, locations: Locations, count: int, generator: np.random.Generator) -> FieldErrors:
        return FieldErrors(np.zeros((count, len(locations))), np.zeros(len(locations)))


def _scale_of(notes: dict[str, str]) -> IntensityScale | None:
    """None unless the raster holds an intensity."""
    return next((scale for scale in SCALES if scale.key == notes.get("MEASURE")), None)


def _read_subject(run: Run, painting: Painting, notes: dict[str, str], quantity: str) -> Subject:
    origin = noted_origin(notes)
    stations = _read_stations(run, painting.measure, _scale_of(notes), origin)
    marks = StationMarks.none() if stations is None else station_marks(stations)
    zoning = Zoning.of(named_zones(run, run.features("ZONES")), marks, is_chosen=True) if run.given("ZONES") else None
    return Subject(
        _completed(run, origin, stations),
        marks,
        View(painting.grid, zoning, passes_zones=True),
        run.transform_context,
        quantity=quantity,
        title=run.text("TITLE"),
        doubtful=[] if stations is None else doubtful_rows(stations),
    )


def _read_painting(run: Run, layer: QgsRasterLayer, notes: dict[str, str]) -> Painting:
    grid, values = RasterInput(layer).in_memory()
    if not np.isfinite(values).any():
        raise InputError(tr('"{layer}" has no cell with a value. Choose another raster.', layer=layer.name()))
    measure = next((item for item in Measure if item.value == notes.get("MEASURE")), Measure.OTHER)
    if _scale_of(notes):
        measure = Measure.INTENSITY
    if "MEASURE" not in notes and holds_ground(notes, layer.name()):
        run.warn(
            tr('"{layer}" does not say what it holds. By its name it is taken as AVS30 in m/s.', layer=layer.name())
        )
    elif "MEASURE" not in notes:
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


def _read_stations(run: Run, measure: Measure, scale: IntensityScale | None, origin: Origin) -> Observations | None:
    if not run.given("STATIONS") or measure is Measure.OTHER:
        return None
    if origin.is_scenario:
        run.warn(tr("The map is a scenario, in which nothing was observed, so the stations are not shown."))
        return None
    features = run.features("STATIONS")
    if scale is MERCALLI:
        return mercalli_stations(run, features, source_of(origin))
    field, class_field = value_fields(run, features, measure)
    return in_usual_unit(run, observations_of(run, features, field, measure, class_field=class_field))


def _completed(run: Run, origin: Origin, stations: Observations | None) -> Origin:
    """What the raster says of the earthquake, completed by the stations and the parameters."""
    if stations is not None:
        own = origin_of(stations.features)
        flag = origin.flag or own.flag
        origin = replace(origin if origin.time else replace(own, **_known(origin)), flag=flag)
    if run.given("EPICENTER"):
        lon, lat = run.lonlat("EPICENTER")
        origin = replace(origin, lon=lon, lat=lat)
    return origin


def _known(origin: Origin) -> dict[str, Any]:
    given = {name: value for name, value in vars(origin).items() if value}
    return {name: value for name, value in given.items() if not (isinstance(value, float) and math.isnan(value))}
