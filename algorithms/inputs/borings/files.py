"""Boring exchange XML in ``FOLDER`` and ``FILES``, as a point layer and tables of layers and tests."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from math import isnan
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.geodesy import ground_distance
from ....core.i18n import listing, tr
from ....core.monitor import Monitor
from ....core.site.boring_log import BoringLog, Row, Sample
from ....core.site.soils import soil_class
from ....formats.borings import read_deliveries
from ....formats.borings.exchange import KNOWN_VERSIONS, TOKYO
from ....formats.files import walk
from ....formats.text import identifier_key
from ....gis import Features
from ....gis.coordinates import tokyo_datum, transform, wgs84
from ....gis.files.layer_reading import MOST_FEATURES
from ...framework import Run, SkippedFiles


class LogFiles(NamedTuple):
    """``points`` has a row for each of ``logs``. ``unrecognized`` counts the layers of unknown soil."""

    logs: list[BoringLog]
    points: Features
    layers: Features
    unrecognized: int

    def tests(self) -> Features:
        """A row for each penetration test."""
        return Features.table(_test_columns(self.points.texts("boring"), self.logs))


def read_log_files(run: Run, monitor: Monitor, *, split: bool = False, unsaid: Collection[str] = ()) -> LogFiles:
    """``split`` gives each penetration test a layer. The flags in ``unsaid`` get no warning."""
    skipped = SkippedFiles(run)
    sources, logs, companions = read_deliveries(walk(run.input_paths(), skipped, monitor), skipped)
    if companions:
        run.info(tr("Other files of the deliveries, such as indexes and drawings: {count:,}.", count=companions))
    layers = [log.rows(split) for log in logs]
    if sum(map(len, layers)) > MOST_FEATURES:
        raise InputError(tr("The logs have more than {most:,} layers. Import fewer at a time.", most=MOST_FEATURES))
    skipped.finish(len(logs))
    names = _identifiers(sources)
    lon, lat = _positions(run, logs)
    columns = {
        "boring": names,
        "name": [log.name for log in logs],
        "elev_m": [log.elevation_m for log in logs],
        "length_m": [rows[-1].bottom_m if rows else None for rows in layers],
        "water_m": [log.water_m for log in logs],
        "strata": [len(log.strata) for log in logs],
        "spt_tests": [len(log.tests) for log in logs],
        "spt_blows": [sum((test.blows for test in log.tests if test.blows > 0), 0.0) for log in logs],
        "vs_values": [len(log.velocities) for log in logs],
        "version": [log.version for log in logs],
        "datum": [log.datum for log in logs],
        "log_flags": _flags(run, names, logs, layers, unsaid),
        "source": sources,
        "water_from": [log.water_from for log in logs],
        "samples": [len(log.samples) for log in logs],
    }
    table = _layer_columns(names, logs, layers)
    unknown = Counter(name for name, soil in zip(table["soil_name"], table["soil"]) if name and not soil)
    if unknown:
        listed = listing([f"{name} ({times})" for name, times in unknown.most_common()], 50)
        run.warn(tr("These soil names were not recognised: {names}.", names=listed))
    return LogFiles(logs, Features.points(lon, lat, columns), Features.table(table), sum(unknown.values()))


def _identifiers(sources: list[str]) -> list[str]:
    """The file's name, else its path, else that with a number: every delivery has its own BED0001.XML and No.1."""
    paths = [PurePosixPath(source) for source in sources]
    stems = Counter(identifier_key(path.stem) for path in paths)
    taken: set[str] = set()
    names = []
    for row, path in enumerate(paths, 1):
        name = path.stem if stems[identifier_key(path.stem)] == 1 else str(path.with_name(path.stem))
        while identifier_key(name) in taken:
            name = f"{name}_{row}"
        taken.add(identifier_key(name))
        names.append(name)
    return names


def _positions(run: Run, logs: list[BoringLog]) -> tuple[Array, Array]:
    lon, lat = np.array([(log.lon, log.lat) for log in logs]).T
    old = np.array([log.datum == TOKYO for log in logs]) & np.isfinite(lon)
    if old.any():
        shifted = transform(lon[old], lat[old], tokyo_datum(), wgs84(), run.transform_context)
        if not (ground_distance(lon[old], lat[old], *shifted) > 0.1).all():
            run.warn(tr("QGIS did not shift some positions from the Tokyo datum. Check the project's transformations."))
        lon[old], lat[old] = shifted
        run.info(tr("Positions shifted from the Tokyo datum: {count}.", count=old.sum()))
    return lon, lat


def _flags(
    run: Run, names: list[str], logs: list[BoringLog], layers: list[list[Row]], unsaid: Collection[str]
) -> list[str]:
    checks = {
        "no_position": (
            tr("Some logs have no position in Japan, and so no geometry."),
            [isnan(log.lon) for log in logs],
        ),
        "no_datum": (
            tr("Some logs name no datum. If theirs is Tokyo, they lie about 450 m south-east of their true place."),
            [not log.datum for log in logs],
        ),
        "inclined": (
            tr("Some holes are not marked as vertical. Their depths are along the hole."),
            [abs(log.angle) > 5 for log in logs],
        ),
        "no_tests": (
            tr("Some logs have neither N-values nor Vs, and can give no site response."),
            [not any(row.tests or row.vs > 0 for row in rows) for rows in layers],
        ),
        "new_version": (
            tr("Some logs are of a version that this reader was not checked on. Compare one with its drawing."),
            [log.version not in KNOWN_VERSIONS for log in logs],
        ),
    }
    for flag, (meaning, holds) in checks.items():
        flagged = [name for name, is_flagged in zip(names, holds) if is_flagged]
        if flagged and flag not in unsaid:
            run.warn(f"{meaning} ({len(flagged)}: {listing(flagged, 5)})")
    return [",".join(flag for flag, (_, holds) in checks.items() if holds[row]) for row in range(len(logs))]


def _layer_columns(names: list[str], logs: list[BoringLog], layers: list[list[Row]]) -> dict[str, Any]:
    rows = [row for log in layers for row in log]
    return {
        "boring": [name for name, log in zip(names, layers) for _ in log],
        "stratum": [row.stratum for row in rows],
        "top_m": [row.top_m for row in rows],
        "bottom_m": [row.bottom_m for row in rows],
        "soil": [soil_class(row.name) or soil_class(row.symbol) for row in rows],
        "soil_name": [row.name for row in rows],
        "symbol": [row.symbol for row in rows],
        "n_value": [round(row.n_value, 2) for row in rows],
        "spt_tests": [row.tests for row in rows],
        "vs_ms": [row.vs for row in rows],
        "age": [row.age for row in rows],
        **_sample_columns(
            [log.sample_at((row.top_m + row.bottom_m) / 2) for log, own in zip(logs, layers) for row in own]
        ),
    }


def _test_columns(names: list[str], logs: list[BoringLog]) -> dict[str, Any]:
    tests = [test for log in logs for test in log.tests]
    return {
        "boring": [name for name, log in zip(names, logs) for _ in log.tests],
        "depth_m": [round(test.depth_m, 4) for test in tests],
        "blows": [test.blows for test in tests],
        "n_value": [round(test.n_value, 2) for test in tests],
        **_sample_columns([log.sample_at(test.depth_m) for log in logs for test in log.tests]),
    }


def _sample_columns(samples: list[Sample]) -> dict[str, Any]:
    return {
        "fines_pct": [sample.fines_pct for sample in samples],
        "d50_mm": [sample.d50_mm for sample in samples],
        "d10_mm": [sample.d10_mm for sample in samples],
        "lab_ip": [sample.plasticity for sample in samples],
        "lab_rho": [sample.density for sample in samples],
    }
