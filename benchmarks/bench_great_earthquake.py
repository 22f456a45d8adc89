"""The day that needs most memory: a synthetic Nankai-trough report from all of JMA's stations, and very many bands."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

import numpy as np
from bench_base_data import DATA, build_japan
from harness import Row, measured

#: Along the trough's coast, from Miyazaki to Shizuoka.
_TRACE = np.array([(131.9, 31.8), (133.0, 32.9), (134.3, 33.3), (135.7, 33.5), (136.9, 34.1), (138, 34.5), (138.5, 35)])
_FACILITIES = 10_000


def write_inputs(folder: Path) -> None:
    """The report, in which a twentieth of the strongest stations are not received, and facilities near the stations."""
    truth = import_module("scripts.audit.truth")
    random = np.random.default_rng(0)
    listed = json.loads((DATA / "reports" / "stations" / "stations_2026.json").read_bytes())
    stations = np.array([(item["lon"], item["lat"]) for item in listed], float)
    trace = np.linspace(_TRACE[:-1], _TRACE[1:], 21).reshape(-1, 2)
    km = np.linalg.norm((stations[:, None] - trace) * (92, 111), axis=2).min(axis=1)
    intensities = 6.75 - 2 * np.log10(1 + km / 60) - 0.0022 * km + random.normal(0, 0.35, len(km))
    towns = {}
    for item, position, intensity in zip(listed, stations.tolist(), intensities):
        city = item["city"]
        town = towns.setdefault(city["code"], truth.Town(city["name"], item["pref"]["name"], city["code"]))
        is_lost = intensity > 5.5 and random.random() < 0.05
        written = truth.NOT_RECEIVED if is_lost else truth.class_of(max(intensity, 0.5))
        town.stations.append(truth.Station(item["name"], written, item["code"], position))
    report = truth.Report(
        "2030-01-15T09:30", "2030-01-15T09:40", "架空沖", 135.8, 33.2, 20, 9.0, [*towns.values()], "1"
    )
    (folder / "nankai.json").write_bytes(import_module("scripts.audit.forms").as_json(report))
    positions = random.choice(stations, _FACILITIES) + random.normal(0, 0.02, (_FACILITIES, 2))
    table = np.column_stack([np.arange(_FACILITIES), positions])
    np.savetxt(folder / "facilities.csv", table, "site%d,%.5f,%.5f", header="name,lon,lat", comments="")


def rows(folder: Path) -> Iterator[Row]:
    headless = import_module("scripts.harness.headless")
    profile = headless.Profile(folder / "profile")

    def timed(work: str, tool: str, **parameters: object) -> Row:
        command = [headless.PROGRAM, "run", f"seismic:{tool}", "--", f"OUTPUT={folder / 'map.tif'}"]
        command += [f"{name}={value}" for name, value in parameters.items()]
        return Row(f"qgis_process: {work}", measured(command, profile.environment)[1])

    points = np.random.default_rng(0).uniform((139, 35, 4), (140, 36, 6), (30, 3))
    np.savetxt(folder / "points.csv", points, "%.5f", ",", header="lon,lat,intensity", comments="")
    small = {"INPUT": folder / "points.csv", "FIELD": "intensity", "CELL_SIZE": 15_000}
    small.update(MODEL=1, SILL=0.2, RANGE=10, NUGGET=0.04, OUTPUT_SIMULATIONS=folder / "fields.tif")
    for count in (100, 10_000):
        yield timed(f"kriging, {count:,} simulated bands of a small grid", "kriging", SIMULATIONS=count, **small)
    if not DATA.is_dir():
        print(f"Skipped: {DATA} is absent.", file=sys.stderr)
        return
    write_inputs(folder)
    build_japan(folder / "japan.gpkg")
    yield timed(
        "briefing, a synthetic Nankai report with base data and 10,000 facilities",
        "briefing",
        FILES=folder / "nankai.json",
        BASE_DATA=folder / "japan.gpkg",
        FACILITIES=folder / "facilities.csv",
        SHEET=folder / "sheet.pdf",
        OUTPUT_FACILITIES=folder / "facilities.gpkg",
    )
