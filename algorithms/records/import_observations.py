"""Published intensities and peaks as a layer with one row per station and earthquake."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.i18n import tr
from ...formats.observations import Event, Selection, read_events
from ...formats.observations.event import NO_HYPOCENTRE, SEVERAL_SHOCKS
from ...formats.observations.selection import date_prefix
from ...gis import Features, styles
from ..framework import Run, SkippedFiles, Tool, parameters as p, skipped_result
from ..inputs.grid import extent_degrees

_ORIGIN_FIELDS = {
    "ev_time": "time", "ev_lon": "lon", "ev_lat": "lat", "ev_depth": "depth_km", "ev_mag": "magnitude",
    "ev_magtype": "magnitude_type", "ev_region": "region", "ev_flag": "flag",
}  # fmt: skip
_OBSERVED_FIELDS = {
    "intensity": "intensity", "class": "jma_class", "pga_gal": "pga_gal", "pga_comp": "pga_components",
    "pgv_cms": "pgv_cms", "mmi": "mmi", "vs30": "vs30",
}  # fmt: skip


class ImportObservations(Tool):
    def displayName(self) -> str:
        return tr("Import published observations")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Reads published intensities and peak motions into one row per station and earthquake."),
            tr(
                "It takes JMA's intensity bulletin (i2016.dat and the like, with code_p.dat), ShakeMap's "
                "stationlist.json and GEM's station tables, loose or in archives as downloaded."
            ),
            tr(
                'PGA becomes gal and PGV cm/s. "intensity" is only ever JMA instrumental intensity: Modified '
                'Mercalli intensity goes to "mmi", and felt reports are left out.'
            ),
        ]

    def declare(self) -> list[Any]:
        dates = tr("Such as 2001-03-24, 2001-03 or 2001. The bulletin's dates are in Japan Standard Time.")
        return [
            *p.folder_or_files(tr("Folder of observations"), tr("Observation files or archives")),
            p.file("STATION_LIST", tr("JMA's station list (code_p.dat), if it is elsewhere"), optional=True),
            p.text("START_DATE", tr("First date"), hint=dates),
            p.text("END_DATE", tr("Last date"), hint=dates),
            p.number("MIN_MAGNITUDE", tr("Smallest magnitude"), None, -3, 10),
            p.number("MAX_MAGNITUDE", tr("Largest magnitude"), None, -3, 10, advanced=True),
            p.integer("MIN_STATIONS", tr("Fewest stations of an earthquake"), 1, 1),
            p.extent("EXTENT", tr("Area of the stations"), optional=True),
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
        paths = ([run.path("STATION_LIST")] if run.given("STATION_LIST") else []) + run.input_paths()
        skipped = SkippedFiles(run)
        events, found = read_events(paths, selection, skipped, run.part(0, 0.5))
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
        if run.given("OUTPUT"):
            layer = _observation_layer(events)
            has_intensity = np.isfinite(layer.numbers("intensity")).any()
            style = (
                styles.by_intensity("intensity")
                if has_intensity
                else styles.by_value("pga_gal", layer.numbers("pga_gal"))
            )
            run.write_layer("OUTPUT", layer, style)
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
        run.info(tr('To map one earthquake, select it by "event".'))
    meanings = {
        SEVERAL_SHOCKS: tr(
            'Earthquakes whose observations may be of another shock at the same time ("ev_flag"): {count}.'
        ),
        NO_HYPOCENTRE: tr('Earthquakes without a hypocentre ("ev_flag"): {count}.'),
    }
    for flag, meaning in meanings.items():
        if count := sum(event.origin.flag == flag for event in events):
            run.warn(meaning.format(count=count))
    if count := sum(bool(item.jma_class) and np.isnan(item.intensity) for item in observations):
        run.warn(tr('Observations with a "class" but no instrumental intensity, as before 1996: {count}.', count=count))


def _origin_columns(events: list[Event]) -> dict[str, list[Any]]:
    return {field: [getattr(event.origin, name) for event in events] for field, name in _ORIGIN_FIELDS.items()}


def _observation_layer(events: list[Event]) -> Features:
    items = [item for event in events for item in event.observations]
    owners = [event for event in events for _ in event.observations]
    columns = {
        "station": [item.station for item in items],
        "name": [item.name for item in items],
        "event": [event.origin.name for event in owners],
        **{field: np.array([getattr(item, name) for item in items]) for field, name in _OBSERVED_FIELDS.items()},
        **_origin_columns(owners),
    }
    return Features.points([item.lon for item in items], [item.lat for item in items], columns)


def _event_layer(events: list[Event]) -> Features:
    def largest(name: str) -> list[float]:
        return [np.fmax.reduce([getattr(item, name) for item in event.observations]) for event in events]

    columns = {
        "event": [event.origin.name for event in events],
        **_origin_columns(events),
        "stations": [len(event.observations) for event in events],
        "max_int": largest("intensity"),
        "max_pga": largest("pga_gal"),
        "source": [event.source for event in events],
    }
    return Features.points(columns["ev_lon"], columns["ev_lat"], columns)
