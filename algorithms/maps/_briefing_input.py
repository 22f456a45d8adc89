"""The step that reads, for ``briefing``: the stations, zones and people, from whichever of its inputs were given."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from qgis.core import QgsRasterLayer

from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.motion import instrumental_intensity
from ...core.scale import class_middle
from ...core.shaking.mesh import spread_over_cells
from ...formats.census import is_census, population_column, read_census
from ...formats.files import walk
from ...formats.observations import Observation, Selection
from ...formats.observations.reading import is_published
from ...gis import Features, Grid, RasterInput
from ...gis.grid import Box
from ...gis.layer_reading import layer_file
from ...gis.people import People, people_of_layer, people_of_raster
from ...gis.zones import Zones
from ...reports.finding import earthquake_name
from ..framework import Run, SkippedFiles
from ..inputs.earthquake import read_source, source_of
from ..inputs.published import observation_layer, origin_of, read_published
from ..inputs.records import measure_records, record_features
from ..inputs.stations import EVENT_NAMES, Observations, chosen_event, in_usual_unit, observations_of, value_fields
from ._area import grid_on_land, read_briefing_grid
from ._map_input import MapInput, read_map_input
from ._sheet import check_sheet_path


@dataclass(frozen=True, eq=False)
class BriefingInput:
    map: MapInput
    #: Stations of the report that have no position.
    unplaced: list[Observation]
    grid: Grid
    zones: Zones | None
    people: People | None
    skipped: SkippedFiles


def read_briefing(run: Run) -> BriefingInput:
    check_sheet_path(run)
    skipped = SkippedFiles(run)
    stations, unplaced = read_stations(run, skipped)
    data = read_map_input(run, stations, read_source(run, known=source_of(origin_of(stations.features))))
    zones = Zones.of(run.features("ZONES")) if run.given("ZONES") else None
    grid = read_briefing_grid(run, stations, zones)
    people = read_people(run, grid.degrees(run.transform_context)) if run.given("POPULATION") else None
    if people and stations.measure is not Measure.INTENSITY:
        run.warn(tr("People are counted by class of intensity, so the population is not used for this field."))
        people = None
    return BriefingInput(data, unplaced, grid_on_land(run, grid, data, zones, people), zones, people, skipped)


def station_source(run: Run) -> str:
    """The one parameter that gives the stations."""
    ways = [name for name in ("INPUT", "JMA_EVENT") if run.given(name)] + ["FILES"] * (
        run.given("FILES") or run.given("FOLDER")
    )
    if len(ways) != 1:
        raise InputError(
            tr("Give one of these: a report's file or a folder, an event to download from JMA, or a layer of stations.")
        )
    return ways[0]


def read_stations(run: Run, skipped: SkippedFiles) -> tuple[Observations, list[Observation]]:
    """The stations of one earthquake, and those of its report that have no position."""
    unplaced: list[Observation] = []
    if station_source(run) == "INPUT":
        features = _one_earthquake(run, run.features("INPUT"))
    elif station_source(run) == "FILES" and _are_records(run.input_paths()):
        features = _one_earthquake(run, _measured_records(run, skipped))
    else:
        events, _ = read_published(run, Selection(), None, skipped, run.part(0, 0.05))
        skipped.finish(len(events))
        names = [event.origin.name for event in events]
        peaks = [max((class_middle(item.jma_class) or 0 for item in event.observations), default=0) for event in events]
        event = events[_choice(run, names, peaks, [earthquake_name(event.origin) for event in events])]
        features, unplaced = (
            replace(observation_layer([event]), label=event.source, transform_context=run.transform_context),
            event.unplaced,
        )
    return _observations(run, features), unplaced


def _are_records(paths: list[Path]) -> bool:
    return not any(is_published(file.content) for file in walk(paths, lambda *_: None))


def _measured_records(run: Run, skipped: SkippedFiles) -> Features:
    records, raw = measure_records(
        run, lambda record: instrumental_intensity(record.acceleration, record.rate_hz), skipped, run.part(0, 0.05)
    )
    features = record_features(records, {"intensity": raw, "ev_time": [record.event for record in records]})
    return replace(features, label=tr("Records"), transform_context=run.transform_context)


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


def _observations(run: Run, features: Features) -> Observations:
    field, class_field = value_fields(run, features) if len(features) else ("", None)
    if run.given("INPUT") and not run.given("FIELD"):
        run.info(tr('The field "{field}" is mapped.', field=field))
    return in_usual_unit(run, observations_of(run, features, field, class_field=class_field))


def read_people(run: Run, box: Box) -> People:
    """``POPULATION``, of which a raster is read only within a box in degrees."""
    given, field = run.parameters["POPULATION"], run.text("POPULATION_FIELD")
    if isinstance(given, str) and is_census(Path(given)):
        return _census(run, Path(given), field)
    layer = run.tool.parameterAsLayer(run.parameters, "POPULATION", run.context)
    if isinstance(layer, QgsRasterLayer):
        run.info(tr("The population raster is read as people per cell."))
        return people_of_raster(RasterInput(run.raster_layer("POPULATION")), box, run.transform_context, run)
    if layer is not None and not layer.isSpatial() and is_census(path := Path(layer_file(layer)[0])):
        return _census(run, path, field)
    features = run.features("POPULATION")
    index = population_column(features.names)
    if not field and index is None:
        raise InputError(
            tr(
                '"{layer}" has no field that is plainly its population. Name one in "{parameter}". Its fields are: '
                "{fields}.",
                layer=features.label,
                parameter=run.label("POPULATION_FIELD"),
                fields=listing(features.names, 30),
            )
        )
    counts = features.numbers(field or features.names[index or 0])
    return _counted(run, people_of_layer(features, counts, box, run))


def _census(run: Run, path: Path, field: str) -> People:
    codes, counts = read_census(path, field, run)
    if unread := int((~(counts >= 0)).sum()):
        run.warn(tr("{count} rows of the population have no number or no place, and are not counted.", count=unread))
    return _counted(run, People(*spread_over_cells(codes[counts >= 0], counts[counts >= 0])))


def _counted(run: Run, people: People) -> People:
    is_usable = (people.counts >= 0) & np.isfinite(people.lon)
    if not is_usable.any():
        raise InputError(tr("No row of the population has a number and a place. Check its field and its mesh codes."))
    if not is_usable.all():
        run.warn(
            tr(
                "{count} rows of the population have no number or no place, and are not counted.",
                count=(~is_usable).sum(),
            )
        )
    return People(*(part[is_usable & (people.counts > 0)] for part in people))
