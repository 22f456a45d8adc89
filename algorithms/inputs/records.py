"""Strong-motion records as a tool's input."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable, TypeVar

import numpy as np

from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.motion import instrumental_intensity, quality
from ...core.motion.peaks import Components, ground_velocity, peak
from ...core.motion.record import BOREHOLE, SURFACE, Hypocentre, Record
from ...core.threads import parallel_map
from ...formats.records import UNITS_IN_GAL, ColumnSettings, read_records
from ...formats.records.agreement import position_flags
from ...formats.tables.delimited import STATION_NAMES
from ...formats.text import identifier_key
from ...gis import Features
from ..framework import Run, SkippedFiles, parameters as p

Result = TypeVar("Result")


def record_parameters() -> list[Any]:
    """The files, the sensors to use, a station table, and what plain columns need."""
    sensors = {SURFACE: tr("Surface"), BOREHOLE: tr("Borehole"), "both": tr("Both")}
    return [
        *p.folder_or_files(tr("Folder of records"), tr("Record files or archives"), is_required=True),
        p.layer(
            "STATIONS",
            tr("Station positions"),
            optional=True,
            hint=tr("Supplies or corrects positions. Rows are matched to records by station code or name."),
        ),
        p.field(
            "STATION_FIELD",
            tr("Station code field"),
            "STATIONS",
            optional=True,
            hint=tr('By default a field named like "station" or "code".'),
        ),
        p.choice("SENSOR", tr("Sensors"), sensors, advanced=True),
        *column_parameters(),
    ]


def column_parameters() -> list[Any]:
    units = {"auto": tr("From the header, else gal"), **{unit: unit.replace("2", "²") for unit in UNITS_IN_GAL}}
    return [
        p.number(
            "SAMPLING_RATE",
            tr("Sampling rate of plain columns (Hz)"),
            low=0.1,
            advanced=True,
            hint=tr("Needed only for files without a time column."),
        ),
        p.choice("UNIT", tr("Unit of plain columns"), units, advanced=True),
    ]


def column_settings(run: Run) -> ColumnSettings:
    unit = run.choice("UNIT") if run.given("UNIT") else "auto"
    return ColumnSettings(run.optional_number("SAMPLING_RATE"), None if unit == "auto" else unit)


def measure_records(
    run: Run, measure: Callable[[Record], Result], skipped: SkippedFiles, monitor: Monitor, paths: Sequence[Path] = ()
) -> tuple[list[Record], list[Result]]:
    """Each record of ``paths`` or of ``record_parameters``, without its samples, and what ``measure`` gives of it."""

    def attempt(record: Record) -> tuple[Record, Result | InputError]:
        monitor.check()
        try:
            return replace(record, acceleration=np.empty((0, 0))), measure(record)
        except InputError as error:
            return record, error

    done = []
    for record, result in parallel_map(
        attempt, _chosen_records(run, list(paths) or run.input_paths(), skipped, monitor)
    ):
        if isinstance(result, InputError):
            skipped(record.source, str(result))
        else:
            done.append((record, result))
    skipped.finish(len(done))
    done.sort(key=lambda pair: (pair[0].event, pair[0].station, pair[0].sensor))
    records = _positioned(run, [record for record, _ in done])
    warn_of_flags(run, records)
    return records, [result for _, result in done]


def _chosen_records(run: Run, paths: list[Path], skipped: SkippedFiles, monitor: Monitor) -> Iterator[Record]:
    sensor = run.choice("SENSOR") if run.given("SENSOR") else SURFACE
    chosen = 0
    others = 0
    for record in read_records(paths, columns=column_settings(run), skip=skipped, monitor=monitor):
        if sensor in ("both", record.sensor):
            chosen += 1
            yield record
        else:
            others += 1
    if others:
        message = tr('Records from other sensors were left out: {count}. "Sensors" chooses them.', count=others)
        if not chosen:
            raise InputError(message)
        run.info(message)


def _positioned(run: Run, records: list[Record]) -> list[Record]:
    positions = _station_positions(run) if run.given("STATIONS") else {}
    result = []
    moved = []
    matched = 0
    for record in records:
        place = positions.get(identifier_key(record.station)) or positions.get(identifier_key(record.name))
        if place:
            matched += 1
            if position_flags([(record.lon, record.lat), place]):
                moved.append(record.station)
            record = replace(record, lon=place[0], lat=place[1])
        result.append(replace(record, flags=(*record.flags, quality.NO_POSITION)) if record.lon is None else record)
    if run.given("STATIONS"):
        (run.info if matched else run.warn)(tr("Records placed by the station table: {count}.", count=matched))
    if moved:
        run.warn(tr("The station table moved these stations by more than 2 km: {names}.", names=listing(moved)))
    return result


def _station_positions(run: Run) -> dict[str, tuple[float, float]]:
    table = run.features("STATIONS")
    field = run.field("STATION_FIELD", table, *STATION_NAMES)
    if field is None:
        raise InputError(tr('Choose the field of "{layer}" that holds the station code.', layer=table.label))
    positions: dict[str, tuple[float, float]] = {}
    for code, lon, lat in zip(table.texts(field), *table.lonlat()):
        if code and np.isfinite(lon) and positions.setdefault(identifier_key(code), (lon, lat)) != (lon, lat):
            run.warn(tr("The station table gives {station} two positions. The first is used.", station=code))
    return positions


def warn_of_flags(run: Run, records: Sequence[Record]) -> None:
    stations = [record.station for record in records]
    for warning in quality.flag_warnings(stations, [record.flags for record in records]):
        run.warn(warning)


def intensity_features(
    run: Run, skipped: SkippedFiles, monitor: Monitor, paths: Sequence[Path] = (), *, with_pgv: bool = False
) -> Features:
    """A point a record, with its intensity, the earthquake that its header gives, and perhaps the larger PGV."""

    def measure(record: Record) -> dict[str, float]:
        values = {"intensity": instrumental_intensity(record.acceleration, record.rate_hz)}
        if with_pgv:
            values["pgv_cms"] = peak(ground_velocity(record.horizontals, record.rate_hz), Components.LARGER)
        return values

    records, measured = measure_records(run, measure, skipped, monitor, paths)
    unknown = Hypocentre(math.nan, math.nan, math.nan, math.nan, "")
    hypocentres = zip(*(record.hypocentre or unknown for record in records))
    columns = {
        **{name: [values[name] for values in measured] for name in measured[0]},
        "ev_time": [record.event for record in records],
        **dict(zip(("ev_lon", "ev_lat", "ev_depth", "ev_mag", "ev_magtype"), hypocentres)),
    }
    return replace(record_features(records, columns), label=tr("Records"), transform_context=run.transform_context)


def record_features(records: Sequence[Record], columns: dict[str, Any]) -> Features:
    """A point a record: what identifies it, then ``columns``, then its flags and file."""
    lon, lat = np.array([(record.lon, record.lat) for record in records], dtype=float).T
    identity = {name: [getattr(record, name) for record in records] for name in ("station", "name", "event", "sensor")}
    origin = {
        "flags": [",".join(record.flags) for record in records],
        "start": [record.start for record in records],
        "rate_hz": [float(record.rate_hz) for record in records],
        "source": [record.source for record in records],
    }
    return Features.points(lon, lat, {**identity, **columns, **origin})
