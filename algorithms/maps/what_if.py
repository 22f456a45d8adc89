"""The briefing's sheet, counts and facilities for an earthquake that is only assumed."""

from __future__ import annotations

from typing import Any

from ...core.i18n import in_language, tr
from ...core.shaking.fields.mercalli_field import MercalliField
from ..framework import Run, Tool, parameters as p
from ..inputs.base_data import base_data_parameter
from ..inputs.facilities import facilities_parameter, facility_name_parameter
from ..inputs.intensity_scale import scale_parameter
from ..inputs.scenario.ground import ground_parameters
from ..inputs.scenario.reading import scenario_field
from ..inputs.scenario.relation import relation_parameters
from ..inputs.source import earthquake
from ..inputs.source.relation import relation_parameter
from ..outputs.maps import map_results
from . import _parameters as shared
from ._count import count_views
from ._paint import paint_views
from ._read.assumed import check_source, read_what_if
from ._read.zones import zone_name_parameter
from ._tell import tell
from ._write.what_if import write_what_if


class WhatIf(Tool):
    page = "guide/scenario"
    keywords = "想定地震 被害想定 直下 訓練 活断層 震度分布 scenario drill planning fault sheet"
    needs = "base fault"
    leads_to = "mapsheet"
    folded = "ZONES POPULATION DEPTH RELATION AVS30_VALUE SPECTRAL_AMPLIFICATION"
    lacks = "AMPLIFICATION AMPLIFICATION_FIELD AMPLIFICATION_FIELD_VS AMPLIFICATION_VS AVS30_FIELD CELL_SIZE MASK"
    lacks += " MESH_TABLE POINTS_AVS30_FIELD TARGET_CRS"

    def displayName(self) -> str:
        return tr("What if: the sheet of an assumed earthquake")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Makes the sheet of an earthquake that has not happened, with its people, facilities and your town."),
            tr(
                "Naming your town is enough: an earthquake of Mw 6.8 is then assumed directly beneath it. A fault, a "
                "rupture file, or an epicentre and a magnitude replace that."
            ),
            tr("Every page is marked as a scenario and states its assumptions. Its ranges are wide, as they must be."),
        ]

    def declare(self) -> list[Any]:
        drill = tr("Marks the sheet and the layers as a drill.")
        return [
            shared.focus_parameter(check=check_source),
            base_data_parameter(),
            facilities_parameter(),
            *ground_parameters(),
            *earthquake.source_parameters(),
            earthquake.mechanism_parameter(advanced=True),
            *relation_parameters(relation_parameter()),
            scale_parameter(advanced=True),
            *shared.inspection_parameters(),
            shared.zones_parameter(),
            shared.population_parameter(),
            facility_name_parameter(),
            zone_name_parameter(),
            shared.population_field_parameter(),
            shared.extent_parameter(),
            p.switch("IS_DRILL", tr("It is a drill"), advanced=True, hint=drill),
            *shared.sheet_and_rasters(),
            *shared.place_outputs(),
            *shared.inspection_outputs(),
            *map_results(),
            *shared.impact_results(),
            p.number_result("MJ", "Mj"),
            p.number_result("MW", "Mw"),
        ]

    def execute(self, run: Run) -> None:
        # Read
        given = read_what_if(run)
        # Fit: no station has spoken, so the relation is all.
        predicted = scenario_field(run, given.scenario, [given.measure], run.part(0.05, 0.2))
        field = MercalliField(predicted, given.conversion) if given.conversion else predicted
        # Paint
        paintings = paint_views(given.subject, field, run.part(0.2, 0.6), with_stddev=run.given("OUTPUT_STDDEV"))
        # Count
        impact = count_views(given.subject, field, paintings, run.integer("SEED"), run.part(0.6, 0.8))
        # Tell
        with in_language(run.choice("LANGUAGE")):
            sheet = tell(given.subject, field, paintings, impact)
        # Write
        predicted.scenario.warn(run)
        write_what_if(run, given, field, paintings, impact, sheet)
