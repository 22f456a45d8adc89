"""``OWN_STATIONS``: the user's instruments, phoned-in classes or records, added to the earthquake's stations."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import listing, tr
from ....core.japan.clock import JST
from ....core.measures import Measure
from ....core.places.own_readings import repeated_stations
from ....core.scale import JMA
from ....formats.files import walk
from ....formats.records.reading import is_record
from ....gis import Features
from ...framework import Run, SkippedFiles, parameters as p
from ...inputs.observations import Observations, in_usual_unit, observations_of
from ...inputs.published import OBSERVER_FIELD, observers_of, origin_of
from ...inputs.records import intensity_features
from ...inputs.stations import usual_value_fields
from .marks import station_marks

#: A record that starts farther than this from the origin time is of another earthquake.
_SAME_EARTHQUAKE = timedelta(minutes=5)
_HYPOCENTRE_FIELDS = ("ev_lon", "ev_lat", "ev_depth", "ev_mag", "ev_magtype")


def own_stations_parameter() -> Any:
    hint = tr(
        'A table with a position and "intensity" or "class", or the file, archive or folder of records. They are '
        "added to the report, and told apart from it."
    )
    return p.any_layer("OWN_STATIONS", tr("My own readings"), optional=True, hint=hint)


def with_own_readings(run: Run, stations: Observations) -> Observations:
    """The stations, followed by those of the own readings that repeat none of them."""
    own = _read(run, stations)
    repeated = repeated_stations(station_marks(own), station_marks(stations), _is_same_level(own, stations))
    _tell_of_repeats(run, own, stations, repeated)
    own = own.take(repeated < 0)
    run.info(tr("Own readings added: {count}.", count=len(own)))
    return _joined(stations, own) if len(own) else stations


def _read(run: Run, stations: Observations) -> Observations:
    given = run.parameters["OWN_STATIONS"]
    if isinstance(given, str) and _are_records(Path(given)):
        if stations.measure is not Measure.INTENSITY:
            raise InputError(tr("Own records give the intensity, so the map must be of intensity too."))
        features = intensity_features(run, SkippedFiles(run), run.part(0, 0.05), [Path(given)])
        own = observations_of(run, features, "intensity")
        is_other = _is_of_another_earthquake(own, origin_of(stations.features).time)
        return own.without(run, is_other, tr("The record starts at another time than the earthquake."))
    features = run.features("OWN_STATIONS")
    if len(features) == 0:
        raise InputError(tr('"{layer}" has no rows. Check its filter or selection.', layer=features.label))
    fields = usual_value_fields(features, stations.measure)
    if fields is None:
        raise InputError(
            tr(
                '"{layer}" has no field with values of {quantity}. Name it as the usual ones are, such as "intensity", '
                '"class" or "pgv_cms".',
                layer=features.label,
                quantity=stations.measure.label,
            )
        )
    field, class_field = fields
    return in_usual_unit(run, observations_of(run, features, field, stations.measure, class_field=class_field))


def _are_records(path: Path) -> bool:
    return path.is_dir() or (path.is_file() and any(map(is_record, walk([path], lambda *_: None))))


def _is_of_another_earthquake(records: Observations, origin_time: str) -> Array:
    """A header names no time zone, so its time may be the earthquake's own, Japan's or UTC."""
    origin = _moment(origin_time)
    if origin is None:
        return np.zeros(len(records), bool)
    times = [origin] if origin.tzinfo is None else [origin, origin.astimezone(JST), origin.astimezone(timezone.utc)]
    clocks = [time.replace(tzinfo=None) for time in times]
    starts = map(_moment, np.array(records.features.texts("start"))[records.rows])
    gaps = [min(abs(start.replace(tzinfo=None) - clock) for clock in clocks) if start else None for start in starts]
    return np.array([gap is not None and gap > _SAME_EARTHQUAKE for gap in gaps])


def _moment(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text.replace("Z", "+00:00"))
    except ValueError:
        return None


def _is_same_level(own: Observations, stations: Observations) -> Array:
    """Own × official: in one class, or within a tenth of each other for a peak."""
    if stations.measure is Measure.INTENSITY:
        return JMA.index_of(own.values)[:, None] == JMA.index_of(stations.values)
    return np.isclose(own.values[:, None], stations.values, rtol=0.1)


def _tell_of_repeats(run: Run, own: Observations, stations: Observations, repeated: Array) -> None:
    rows = np.flatnonzero(repeated >= 0)
    agrees = _is_same_level(own, stations)[rows, repeated[rows]]
    names = np.array(station_marks(own).names)
    if agrees.any():
        same = listing(names[rows[agrees]].tolist())
        run.info(tr("These own readings are stations of the report, and count once: {names}.", names=same))
    if not agrees.all():
        run.warn(
            tr(
                "These own readings are stations of the report with another value, and the report's is used: {names}.",
                names=listing(names[rows[~agrees]].tolist()),
            )
        )


def _joined(stations: Observations, own: Observations) -> Observations:
    """One layer, in the stations' fields. An own reading fills only its name, its value and its record's facts."""
    first = stations.features
    names = station_marks(own).names
    is_class = np.zeros(len(own), bool) if own.classes is None else own.classes[:, 0] < own.classes[:, 1]
    own_cells: dict[str, list[Any]] = {name: list(names) for name in ("station", "name")}
    if stations.measure is Measure.INTENSITY:
        own_cells["intensity"] = np.where(is_class, np.nan, own.values).tolist()
        own_cells["class"] = [JMA.names[index] for index in JMA.index_of(own.values)]
    lacks_hypocentre = not np.isfinite(origin_of(first).lon)
    for name in ("flags", *(_HYPOCENTRE_FIELDS if lacks_hypocentre else ())):
        if field := own.features.find(name):
            own_cells[name] = [own.features.values(field)[row] for row in own.rows]
    columns = {name: list(first.values(name)) for name in first.names}
    columns[first.find(OBSERVER_FIELD) or OBSERVER_FIELD] = list(observers_of(first))
    own_cells = {first.find(name) or name: cells for name, cells in own_cells.items()}
    if not first.find("name"):
        columns["name"] = list(first.row_names())
    merged = {
        name: columns.get(name, [None] * len(first)) + own_cells.get(name, [None] * len(own))
        for name in {**columns, **own_cells}
    }
    lon, lat = first.lonlat()
    features = Features.points(np.append(lon, own.lon), np.append(lat, own.lat), merged)
    classes = None
    if stations.classes is not None or own.classes is not None:
        classes = np.vstack([_bounds(stations), _bounds(own)])
    return replace(
        stations,
        features=replace(features, label=first.label, transform_context=first.transform_context),
        rows=np.append(stations.rows, len(first) + np.arange(len(own))),
        lon=np.append(stations.lon, own.lon),
        lat=np.append(stations.lat, own.lat),
        values=np.append(stations.values, own.values),
        names=np.append(stations.names, names),
        classes=classes,
    )


def _bounds(stations: Observations) -> Array:
    return np.column_stack([stations.values, stations.values]) if stations.classes is None else stations.classes
