"""From a report, a layer or records to the map, the municipalities, the people and the sheet."""

from __future__ import annotations

from typing import Any

from ...core.i18n import in_language, tr
from ...formats.observations import NoInstrumentsError
from ..framework import Run, Tool, parameters as p
from ..inputs.base_data import base_data_parameter
from ..inputs.facilities import facilities_parameter, facility_name_parameter
from ..inputs.intensity_scale import scale_parameter
from ..inputs.published import download_parameter, station_list_parameter
from ..inputs.site import avs30_raster, mesh_table_parameter
from ..inputs.source import earthquake
from ..inputs.source.relation import relation_parameter
from ..inputs.station_terms import station_terms_parameter
from ..inputs.stations import event_parameter
from ..outputs.handover import Handover
from . import _parameters as shared
from ._count import count_views
from ._fit import fit_field, on_scale
from ._paint import paint_views
from ._read.briefing import read_briefing
from ._read.own_readings import own_stations_parameter
from ._read.stations import station_source
from ._read.zones import zone_name_parameter
from ._source_alone import brief_from_source
from ._tell import tell
from ._write.briefing import write_briefing
from ._write.map_output import fit_results


class Briefing(Tool):
    page = "guide/earthquake"
    keywords = "推計震度 震度分布 市町村 地震情報 気象庁 速報 人口 shindo JMA report sheet municipality population P2P"
    keywords += " USGS ShakeMap MMI Mercalli"
    needs = "report base"
    leads_to = "mapsheet"
    folded = "STATION_LIST ZONES POPULATION FIELD"
    lacks = "AMPLIFICATION AMPLIFICATION_FIELD AMPLIFICATION_FIELD_VS AMPLIFICATION_VS CELL_SIZE CLASS_FIELD MASK"
    lacks += " MEASURE OUTPUT_POINTS PLATE POINTS POINTS_STATION_FIELD SAMPLING_RATE SECONDARY SECONDARY_FIELD"
    lacks += " SECONDARY_TRANSFORM SENSOR STATIONS STATION_FIELD TARGET_CRS UNIT"
    #: Set by a watch, which compares the sheet with the last one and sends its words.
    handover: Handover | None = None

    def displayName(self) -> str:
        return tr("Briefing: from a report to a sheet")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Makes a one-page sheet of an earthquake: where it shook, how hard, in which municipalities, and for "
                "how many people."
            ),
            tr(
                'One report from JMA is enough: "strongest" downloads that of the last 24 hours, or give its file '
                "(JSON, XML or P2P). A layer of stations or a folder of strong-motion records works too, in any "
                "country."
            ),
            tr("Outside Japan, give a USGS event's folder or your own stations, for a sheet on the Mercalli scale."),
            tr(
                "Base data add the boundaries and the people. Name your town, or give your facilities, for a second "
                "page about them."
            ),
        ]

    def declare(self) -> list[Any]:
        folder, files = p.folder_or_files(tr("Folder of reports or records"), tr("Report files"))
        return [
            p.checked(download_parameter(strongest_in_dialog=True), station_source),
            files,
            base_data_parameter(),
            shared.focus_parameter(),
            facilities_parameter(),
            avs30_raster(),
            own_stations_parameter(),
            *shared.inspection_parameters(),
            station_list_parameter(),
            shared.zones_parameter(),
            shared.population_parameter(),
            p.layer(
                "INPUT",
                tr("Stations, in place of a report"),
                optional=True,
                hint=tr("Leave it empty if you give a report."),
            ),
            p.field(
                "FIELD",
                tr("Value field"),
                optional=True,
                hint=tr("By default the intensity, or else the class, PGV or PGA."),
            ),
            p.advanced(folder),
            event_parameter(advanced=True, hint=tr("Its id, where there are several. By default the strongest.")),
            facility_name_parameter(),
            zone_name_parameter(),
            shared.population_field_parameter(),
            mesh_table_parameter(),
            p.field("AVS30_FIELD", tr("AVS30 field (m/s)"), optional=True, advanced=True),
            p.advanced(station_terms_parameter()),
            shared.extent_parameter(),
            *map(
                p.advanced,
                [
                    *earthquake.hypocentre_parameters(),
                    *earthquake.magnitude_parameters(),
                    *earthquake.fault_parameters(),
                    earthquake.mechanism_parameter(),
                    earthquake.kind_parameter(optional=True),
                    relation_parameter(optional=True),
                    scale_parameter(optional=True),
                ],
            ),
            *shared.sheet_and_rasters(),
            p.layer_output("OUTPUT_STATIONS", tr("Stations")),
            *shared.place_outputs(),
            *shared.inspection_outputs(),
            *fit_results(),
            p.text_result("OBSERVED_CLASS", tr("Highest observed class")),
            *shared.impact_results(),
            p.text_result("TSUNAMI", tr("JMA's statement on tsunamis")),
        ]

    def execute(self, run: Run) -> None:
        # Read
        try:
            given = read_briefing(run)
        except NoInstrumentsError as unmeasured:
            brief_from_source(run, unmeasured, self.handover)
            return
        # Fit
        fitted = fit_field(given.map, run.part(0.05, 0.45), may_invert=True, honours_stations=True)
        field = on_scale(fitted, given)
        # Paint
        paintings = paint_views(given.subject, field, run.part(0.45, 0.7), with_stddev=run.given("OUTPUT_STDDEV"))
        # Count
        impact = count_views(given.subject, field, paintings, run.integer("SEED"), run.part(0.7, 0.8))
        # Tell
        with in_language(run.choice("LANGUAGE")):
            sheet = tell(given.subject, field, paintings, impact)
            if self.handover:
                sheet = self.handover.take(sheet, impact, field.trust.rmse)
        # Write
        write_briefing(run, given, field, paintings, impact, sheet)
