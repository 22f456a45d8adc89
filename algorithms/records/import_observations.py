"""Published intensities and peaks as a layer with one row per station and earthquake."""

from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.origin import DRILL, TEST
from ...core.scale import SILENT
from ...formats.observations import Event, Selection
from ...formats.observations.event import NO_HYPOCENTRE, SEVERAL_SHOCKS
from ...formats.observations.selection import date_prefix
from ...gis import Features, styles
from ...reports.wording import exercise_notice
from ..framework import Run, SkippedFiles, Tool, parameters as p, skipped_result
from ..inputs.grid import extent_degrees
from ..inputs.published import (
    download_parameter,
    observation_layer,
    origin_columns,
    read_published,
    station_list_parameter,
)


class ImportObservations(Tool):
    page = "reference/observations"
    keywords = "地震情報 震度データ 地震月報 気象庁 JMA ShakeMap GEM bulletin P2P"
    needs = "report bulletin"
    leads_to = "intensitymap stationterms"
    folded = "END_DATE EPICENTER_EXTENT MIN_STATIONS"
    lacks = "INPUT"

    def displayName(self) -> str:
        return tr("Import published observations")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Reads published intensities and peak motions into one row per station and earthquake."),
            tr(
                "It takes JMA's reports (JSON, XML or P2P), its intensity bulletin (i2016.dat and the like), "
                "ShakeMap's "
                "station lists and GEM's station tables, loose or in archives as downloaded."
            ),
            tr(
                'PGA becomes gal and PGV cm/s. "intensity" is only ever JMA instrumental intensity: Modified '
                'Mercalli intensity goes to "mmi", and felt reports are left out.'
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        dates = tr("Such as 2001-03-24, 2001-03 or 2001. The bulletin's dates are in Japan Standard Time.")
        return [
            *p.folder_or_files(tr("Folder of observations"), tr("Observation files or archives")),
            station_list_parameter(),
            p.checked(download_parameter(), lambda given: given.given("JMA_EVENT") or given.input_paths()),
            p.switch(
                "ADD_SILENT",
                tr("Add the stations that felt nothing, as class 0"),
                optional=True,
                hint=tr("For JMA's reports and bulletin. It needs the station list."),
            ),
            p.text(
                "START_DATE", tr("First date"), hint=dates, check=lambda given: date_prefix(given.text("START_DATE"))
            ),
            p.text("END_DATE", tr("Last date"), hint=dates, check=lambda given: date_prefix(given.text("END_DATE"))),
            p.number(
                "MIN_MAGNITUDE", tr("Smallest magnitude"), None, -3, 10, hint=tr("Smaller earthquakes are left out.")
            ),
            p.number("MAX_MAGNITUDE", tr("Largest magnitude"), None, -3, 10, advanced=True),
            p.integer("MIN_STATIONS", tr("Fewest stations of an earthquake"), 1, 1),
            p.extent("EXTENT", tr("Area of the stations"), optional=True, hint=tr("Stations outside it are left out.")),
            p.extent("EPICENTER_EXTENT", tr("Area of the epicentres"), optional=True),
            p.layer_output("OUTPUT", tr("Observations")),
            p.layer_output("OUTPUT_EVENTS", tr("Earthquakes")),
            p.number_result("OBSERVATIONS", tr("Number of observations")),
            p.number_result("STATIONS", tr("Number of stations")),
            p.number_result("EVENTS", tr("Number of earthquakes")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        selection = Selection(
            date_prefix(run.text("START_DATE")),
            date_prefix(run.text("END_DATE")),
            run.optional_number("MIN_MAGNITUDE"),
            run.optional_number("MAX_MAGNITUDE"),
            extent_degrees(run, "EPICENTER_EXTENT"),
            extent_degrees(run, "EXTENT"),
            run.integer("MIN_STATIONS"),
        )
        skipped = SkippedFiles(run)
        events, found = read_published(run, selection, run.switch("ADD_SILENT"), skipped, run.part(0, 0.5))
        skipped.finish(found)
        if not events:
            raise InputError(
                tr(
                    "None of the {count} earthquakes has stations and lies within the limits. Widen the dates, "
                    "magnitudes or areas, or ask for fewer stations.",
                    count=found,
                )
            )
        _describe(run, events, found)
        run.origin = events[0].origin if len(events) == 1 else run.origin
        if run.given("OUTPUT"):
            layer = observation_layer(events)
            by_peak = styles.by_value("pga_gal", layer.numbers("pga_gal"))
            run.write_layer("OUTPUT", layer, styles.by_class("class") if any(layer.texts("class")) else by_peak)
        if run.given("OUTPUT_EVENTS"):
            layer = _event_layer(events)
            run.write_layer("OUTPUT_EVENTS", layer, styles.by_value("ev_mag", layer.numbers("ev_mag")))


def _describe(run: Run, events: list[Event], found: int) -> None:
    observations = [item for event in events for item in event.observations]
    run.results.update(
        OBSERVATIONS=len(observations), STATIONS=len({item.station for item in observations}), EVENTS=len(events)
    )
    run.info(tr("Earthquakes kept: {count} of {found}.", count=len(events), found=found))
    if len(events) > 1:
        run.info(tr('To map one of them, pick it under "Earthquake" in the next tool.'))
    meanings = {
        SEVERAL_SHOCKS: tr(
            'Earthquakes whose observations may be of another shock at the same time ("ev_flag"): {count}.'
        ),
        NO_HYPOCENTRE: tr('Earthquakes without a hypocentre ("ev_flag"): {count}.'),
    }
    for flag, meaning in meanings.items():
        if count := sum(event.origin.flag == flag for event in events):
            run.warn(meaning.format(count=count))
    for flag in {event.origin.flag for event in events} & {DRILL, TEST}:
        run.warn(exercise_notice(flag))
    old = [item for event in events if not event.origin.provider for item in event.observations]
    if count := sum(item.jma_class not in ("", SILENT) and np.isnan(item.intensity) for item in old):
        run.warn(tr('Observations with a "class" but no instrumental intensity, as before 1996: {count}.', count=count))
    if any(event.origin.provider for event in events):
        run.info(tr('JMA\'s reports give a class and no number. To map them, choose "class" as the class field.'))


def _event_layer(events: list[Event]) -> Features:
    def largest(name: str) -> list[float]:
        return [np.fmax.reduce([getattr(item, name) for item in event.observations]) for event in events]

    columns = {
        "event": [event.origin.name for event in events],
        **origin_columns(events),
        "stations": [len(event.observations) for event in events],
        "max_int": largest("intensity"),
        "max_pga": largest("pga_gal"),
        "source": [event.source for event in events],
    }
    return Features.points(np.array(columns["ev_lon"]), np.array(columns["ev_lat"]), columns)
