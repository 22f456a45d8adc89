"""The stations of ``briefing``, from whichever of its inputs gives them."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsProcessingFeedback

from ....core.errors import InputError
from ....core.i18n import listing, tr
from ....core.measures import Measure
from ....core.origin import ListedEarthquake
from ....core.places.marks import StationMarks
from ....core.scale import MERCALLI, class_bounds, class_middle
from ....formats.files import read_bytes, walk
from ....formats.observations import Event, Selection, read_events
from ....formats.observations.reading import is_published
from ....gis import Features
from ....gis.base_data import BaseData
from ....gis.files.layer_reading import layer_file
from ....reports.wording import earthquake_name
from ...framework import Run, SkippedFiles
from ...framework.log import RunLog
from ...inputs.intensity_scale import BY_PLACE
from ...inputs.observations import Observations, in_usual_unit, observations_of
from ...inputs.published import downloads_report, observation_layer, read_published
from ...inputs.records import intensity_features
from ...inputs.stations import EVENT_NAMES, chosen_event, value_fields
from .marks import station_marks, unplaced_marks
from .own_readings import with_own_readings
from .scale import ScaleUse, choose_field, within_mercalli


class EarthquakeStations(NamedTuple):
    """One earthquake's. Those without a position are not mapped, and still count as observed."""

    placed: Observations
    unplaced: StationMarks
    #: How many of those are a report's that the station list lacks.
    not_in_list: int = 0
    other_earthquakes: tuple[ListedEarthquake, ...] = ()
    scale_use: ScaleUse = ScaleUse()


def station_source(run: Run) -> str:
    """The one parameter that gives the stations."""
    is_given = {
        "INPUT": run.given("INPUT"),
        "JMA_EVENT": downloads_report(run),
        "FILES": run.given("FILES") or run.given("FOLDER"),
    }
    ways = [name for name in is_given if is_given[name]]
    if len(ways) != 1:
        raise InputError(
            tr("Give one of these: a report's file or a folder, an event to download from JMA, or a layer of stations.")
        )
    return ways[0]


def read_stations(run: Run, base: BaseData | None, skipped: SkippedFiles) -> EarthquakeStations:
    found = _main_stations(run, base, skipped)
    if not run.given("OWN_STATIONS"):
        return found
    if found.scale_use.is_observed:
        raise InputError(tr("Own readings cannot be added to Mercalli intensities. Put them in the same table."))
    return found._replace(placed=with_own_readings(run, found.placed))


def _main_stations(run: Run, base: BaseData | None, skipped: SkippedFiles) -> EarthquakeStations:
    if station_source(run) == "INPUT":
        return _of_table(run, _one_earthquake(run, _input_layer(run, skipped)))
    if station_source(run) == "FILES" and _are_records(run.input_paths()):
        may_be_mercalli = run.choice("SCALE") in (MERCALLI.key, BY_PLACE)
        records = intensity_features(run, skipped, run.part(0, 0.05), with_pgv=may_be_mercalli)
        return _of_table(run, _one_earthquake(run, records))
    listed = base.stations() if base and not run.given("STATION_LIST") else []
    events, _ = read_published(run, Selection(), None, skipped, run.part(0, 0.05), listed)
    skipped.finish(len(events))
    names = [event.origin.name for event in events]
    labels = [earthquake_name(event.origin) for event in events]
    event = events[_choice(run, names, list(map(_peak, events)), labels)]
    features = replace(observation_layer([event]), label=event.source, transform_context=run.transform_context)
    return _of_table(run, features)._replace(
        unplaced=unplaced_marks(event.unplaced), not_in_list=len(event.unplaced), other_earthquakes=tuple(event.others)
    )


def _input_layer(run: Run, skipped: SkippedFiles) -> Features:
    """QGIS opens a ShakeMap station list as GeoJSON, with felt reports, PGA in %g and Mercalli as "intensity"."""
    features = run.features("INPUT")
    if not (features.find("channels") and features.find("code")):
        return features
    path = Path(layer_file(run.vector_layer("INPUT"))[0])
    if not (path.is_file() and is_published(read_bytes(path))):
        return features
    run.info(tr('"{layer}" is a ShakeMap station list, and is read as one.', layer=features.label))
    events, _ = read_events([path], Selection(), skipped, run.part(0, 0.05))
    skipped.finish(len(events))
    listed = replace(observation_layer(events), label=features.label, transform_context=run.transform_context)
    selected = set(features.texts("code"))
    codes = listed.texts("station")
    return listed.take(row for row, code in enumerate(codes) if {code, code.partition(".")[2]} & selected)


def _peak(event: Event) -> float:
    """The start of the highest class. A station that was not received counts as 5 Lower."""
    classes = {item.jma_class for item in event.observations + event.unplaced}
    return max(((class_bounds(name) or (0.0, 0.0))[0] for name in classes), default=0.0)


def _are_records(paths: list[Path]) -> bool:
    return not any(is_published(file.content) for file in walk(paths, lambda *_: None))


def _choice(run: Run, names: list[str], peaks: list[float], labels: list[str]) -> int:
    """The earthquake that ``EVENT`` names, or else the strongest."""
    if run.given("EVENT"):
        return names.index(chosen_event(run, names))
    chosen = max(range(len(names)), key=lambda index: (peaks[index], index))
    if len(names) > 1:
        run.warn(
            tr(
                'There are {count} earthquakes, and the strongest was mapped: {name}. For another, give "{parameter}": '
                "{names}.",
                count=len(names),
                name=labels[chosen],
                parameter=run.label("EVENT"),
                names=listing(names),
            )
        )
    return chosen


def _one_earthquake(run: Run, features: Features) -> Features:
    field = features.find(*EVENT_NAMES)
    events = np.array(features.texts(field)) if field else np.empty(0)
    names = sorted(set(events.tolist()) - {""})
    if len(names) < 2:
        return features
    value_field, class_field = value_fields(run, features)
    values = features.numbers(value_field)
    if class_field:
        values = np.where(
            np.isnan(values), np.array([class_middle(text) for text in features.texts(class_field)], float), values
        )
    peaks = [float(np.fmax.reduce(values[events == name], initial=-np.inf)) for name in names]
    return features.take(np.flatnonzero(events == names[_choice(run, names, peaks, names)]))


def _of_table(run: Run, features: Features) -> EarthquakeStations:
    features, field, class_field, measure, use = choose_field(run, features)
    if run.given("INPUT") and not run.given("FIELD"):
        run.info(tr('The field "{field}" is mapped.', field=field))

    def read(log: RunLog, layer: Features, measure: Measure | None) -> Observations:
        found = in_usual_unit(log, observations_of(log, layer, field, measure, class_field=class_field))
        return within_mercalli(log, found) if use.is_observed else found

    placed = read(run, features, measure)
    rows = np.flatnonzero(np.isnan(features.lonlat()[0]))
    # They pass the same checks as the others, at a position that is then taken away again.
    somewhere = Features.points(np.full(len(rows), placed.lon[0]), np.full(len(rows), placed.lat[0]), {})
    others = replace(features.take(rows), geometries=somewhere.geometries, crs=somewhere.crs)
    silent_log = RunLog(QgsProcessingFeedback())
    with suppress(InputError):  # None of them has a value.
        found = read(silent_log, others, placed.measure)
        nowhere = np.full(len(found), np.nan)
        marks = replace(station_marks(found), lon=nowhere, lat=nowhere)
        # A row with neither a position nor a name is a table's foot.
        is_named = np.array(
            [not name.startswith("#") or bool(city.name) for name, city in zip(marks.names, marks.cities)]
        )
        return EarthquakeStations(placed, marks.take(is_named), scale_use=use)
    return EarthquakeStations(placed, StationMarks.none(), scale_use=use)
