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
from ...core.shaking import impact as impacts
from ...core.shaking.fitted import Trust
from ...gis import RasterInput
from ...gis.raster_reading import raster_metadata
from ...gis.zones import Zones
from ..framework import Run, Tool, parameters as p
from ..inputs.earthquake import fault_parameters, hypocentre_parameters
from ..inputs.fault import read_fault
from ..inputs.published import origin_of
from ..inputs.stations import in_usual_unit, observations_of, usual_factor, value_fields
from ..outputs.painting import Painting
from ._counting import count_impact
from ._marks import station_marks
from ._pages import earthquake_page
from ._sheet import check_sheet_path, language_parameter, write_sheet


class MapSheet(Tool):
    page = "briefing"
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
        check_sheet_path(run)
        layer, context = run.raster_layer("INPUT"), run.transform_context
        notes, (grid, values) = raster_metadata(layer), RasterInput(layer).in_memory()
        if not np.isfinite(values).any():
            raise InputError(tr('"{layer}" has no cell with a value. Choose another raster.', layer=layer.name()))
        measure = next((item for item in Measure if item.value == notes.get("MEASURE")), Measure.OTHER)
        if "MEASURE" not in notes:
            run.warn(tr('"{layer}" does not say what it holds, so it is drawn as plain numbers.', layer=layer.name()))
        quantity = notes.get("QUANTITY") or layer.name()
        values = values * usual_factor(notes.get("UNIT", ""), measure)
        origin, marks = _noted(Origin, notes, "EARTHQUAKE"), impacts.StationMarks.none()
        if run.given("STATIONS") and measure is not Measure.OTHER:
            features = run.features("STATIONS")
            field, class_field = value_fields(run, features, measure)
            marks = station_marks(
                in_usual_unit(run, observations_of(run, features, field, measure, class_field=class_field))
            )
            own = origin_of(features)
            origin = replace(origin if origin.time else replace(own, **_known(origin)), flag=origin.flag or own.flag)
        if run.given("EPICENTER"):
            origin = replace(origin, **dict(zip(("lon", "lat"), run.lonlat("EPICENTER"))))
        zones = Zones.of(run.features("ZONES")) if run.given("ZONES") else None
        painting = Painting(grid, measure, values, None, np.isfinite(values))
        impact = count_impact(painting, origin, quantity, marks, zones, None, context)
        trust = replace(_noted(Trust, notes, "TRUST"), is_scenario=notes.get("METHOD") == "scenario")
        fault = read_fault(run, run.features("FAULT")) if run.given("FAULT") else None
        with in_language(run.choice("LANGUAGE")):
            page = earthquake_page(painting, impact, trust, zones, fault, run.text("TITLE"), context)
        write_sheet(run, [page])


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
