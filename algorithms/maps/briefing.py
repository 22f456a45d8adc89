"""From a report, a layer or records to the map, the municipalities, the people and the sheet."""

from __future__ import annotations

from typing import Any

from ...core.i18n import in_language, tr
from ..framework import Run, Tool, parameters as p
from ..inputs import earthquake
from ..inputs.base_data import base_data_parameter
from ..inputs.facilities import facilities_parameter
from ..inputs.intensity_scale import scale_parameter
from ..inputs.published import download_parameter, station_list_parameter
from ..inputs.relation import relation_parameter
from ..inputs.site import avs30_raster, mesh_table_parameter
from ..inputs.station_terms import station_terms_parameter
from ..inputs.stations import event_parameter
from ..outputs.handover import Handover
from ..outputs.sheet import language_parameter
from . import _parameters as shared
from ._count import count_views
from ._fit import fit_field, on_scale
from ._paint import paint_views
from ._read.briefing import read_briefing
from ._read.stations import station_source
from ._tell import tell
from ._write.briefing import write_briefing
from ._write.map_output import fit_results


class Briefing(Tool):
    page = "guide/earthquake"
    keywords = "推計震度 震度分布 市町村 地震情報 気象庁 速報 人口 shindo JMA report sheet municipality population P2P"
    keywords += " USGS ShakeMap MMI Mercalli"
    needs = "report base"
    leads_to = "mapsheet"
    folded = "STATION_LIST ZONES POPULATION"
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
        zones = tr("JMA's boundaries, the national N03 files, or any polygons. Only they are mapped.")
        people = tr("A raster of people per cell, polygons with a count, or e-Stat's mesh table as downloaded.")
        focus = tr("A municipality or a prefecture, by name or code, such as 益城町. It gets a second page.")
        return [
            p.checked(download_parameter(strongest_in_dialog=True), station_source),
            files,
            base_data_parameter(),
            p.text("FOCUS", tr("My town"), hint=focus),
            facilities_parameter(),
            avs30_raster(),
            *shared.inspection_parameters(),
            station_list_parameter(),
            p.layer("ZONES", tr("Municipal boundaries"), "polygon", optional=True, hint=zones),
            p.any_layer("POPULATION", tr("Population"), optional=True, hint=people),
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
            p.text(
                "POPULATION_FIELD",
                tr("Population field"),
                advanced=True,
                hint=tr("For polygons or a table. By default the usual name of the total."),
            ),
            mesh_table_parameter(),
            p.field("AVS30_FIELD", tr("AVS30 field (m/s)"), optional=True, advanced=True),
            p.advanced(station_terms_parameter()),
            p.extent(
                "EXTENT",
                tr("Extent"),
                optional=True,
                advanced=True,
                hint=tr("By default where it reached class 4, or the highest classes."),
            ),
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
            p.text("TITLE", tr("Title"), advanced=True),
            language_parameter(),
            p.seed(optional=True),
            p.sheet_output(),
            p.raster_output("OUTPUT", tr("Map")),
            p.raster_output("OUTPUT_STDDEV", tr("Standard deviation"), by_default=False),
            p.layer_output("OUTPUT_STATIONS", tr("Stations")),
            p.layer_output("OUTPUT_ZONES", tr("Municipalities"), "any"),
            p.layer_output("OUTPUT_FACILITIES", tr("Facilities"), "any", by_default=False),
            p.layer_output("OUTPUT_COUNTS", tr("People and facilities by class"), "table", by_default=False),
            p.report(),
            *shared.inspection_outputs(),
            *fit_results(),
            p.text_result("OBSERVED_CLASS", tr("Highest observed class")),
            p.text_result("FINDING", tr("The finding, in a few sentences")),
            p.text_result("TSUNAMI", tr("JMA's statement on tsunamis")),
            p.number_result("PEOPLE", tr("People on the map")),
            p.number_result("PEOPLE_5_LOWER", tr("People at 5 Lower or more (Mercalli: VI or more)")),
            p.number_result("DRILL", tr("1 for a drill or a test")),
        ]

    def execute(self, run: Run) -> None:
        # Read
        given = read_briefing(run)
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
