"""The parameters that ``briefing`` and ``whatif`` share: what a sheet is about, and what comes of it."""

from __future__ import annotations

from typing import Any

from ...core.i18n import tr
from ..framework import parameters as p
from ..inputs.facilities import inspect_at_parameter
from ..outputs.inspection_list import inspection_list_outputs
from ..outputs.sheet import language_parameter, phone_page_output
from ._read.districts import district_name_parameter, districts_output, districts_parameter


def focus_parameter(**options: Any) -> Any:
    hint = tr("A municipality or a prefecture, by name or code, such as 益城町. It gets a second page.")
    return p.text("FOCUS", tr("My town"), hint=hint, **options)


def zones_parameter() -> Any:
    hint = tr("JMA's boundaries, the national N03 files, or any polygons. Only they are mapped.")
    return p.layer("ZONES", tr("Municipal boundaries"), "polygon", optional=True, hint=hint)


def population_parameter() -> Any:
    hint = tr("A raster of people per cell, polygons with a count, or e-Stat's mesh table as downloaded.")
    return p.any_layer("POPULATION", tr("Population"), optional=True, hint=hint)


def population_field_parameter() -> Any:
    hint = tr("For polygons or a table. By default the usual name of the total.")
    return p.text("POPULATION_FIELD", tr("Population field"), advanced=True, hint=hint)


def extent_parameter() -> Any:
    hint = tr("By default where it reached class 4, or the highest classes.")
    return p.extent("EXTENT", tr("Extent"), optional=True, advanced=True, hint=hint)


def inspection_parameters() -> list[Any]:
    return [inspect_at_parameter(), districts_parameter(), district_name_parameter()]


def inspection_outputs() -> list[Any]:
    """What the crews take with them, and the districts."""
    return [phone_page_output(), districts_output(), *inspection_list_outputs()]


def sheet_and_rasters() -> list[Any]:
    return [
        p.text("TITLE", tr("Title"), advanced=True),
        language_parameter(),
        p.seed(optional=True),
        p.sheet_output(),
        p.raster_output("OUTPUT", tr("Map")),
        p.raster_output("OUTPUT_STDDEV", tr("Standard deviation"), by_default=False),
    ]


def place_outputs() -> list[Any]:
    return [
        p.layer_output("OUTPUT_ZONES", tr("Municipalities"), "any"),
        p.layer_output("OUTPUT_FACILITIES", tr("Facilities"), "any", by_default=False),
        p.layer_output("OUTPUT_COUNTS", tr("People and facilities by class"), "table", by_default=False),
        p.report(),
    ]


def impact_results() -> list[Any]:
    return [
        p.text_result("FINDING", tr("The finding, in a few sentences")),
        p.number_result("PEOPLE", tr("People on the map")),
        p.number_result("PEOPLE_5_LOWER", tr("People at 5 Lower or more (Mercalli: VI or more)")),
        p.number_result("DRILL", tr("1 for a drill or a test")),
    ]
