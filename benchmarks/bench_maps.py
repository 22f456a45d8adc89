"""Whole tools through qgis_process: start-up, reading, coordinates and writing included."""

from __future__ import annotations

import json
import statistics
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

import numpy as np
from bench_base_data import build_japan
from bench_kriging import NUGGET, RANGE, SILL, planted_points
from harness import HERE, Row, Timing, measured

OBSERVATIONS = HERE.parent.parent / "shared" / "data" / "observations"
REPORTS = OBSERVATIONS.parent / "reports"
_LAND_CELLS = 6_000_000


def _timing(profile: object, tool: str, parameters: dict) -> Timing:
    command = [
        import_module("scripts.harness.headless").PROGRAM,
        *(["run", f"seismic:{tool}", "--"] if tool else ["plugins"]),
    ]
    command += [f"{name}={value}" for name, value in parameters.items()]
    return measured(command, profile.environment)[1]


def _median(timings: list[Timing]) -> Timing:
    return Timing(statistics.median(timing.seconds for timing in timings), max(timing.megabytes for timing in timings))


def _timed(profile: object, work: str, tool: str, runs: int = 3, **parameters: object) -> Row:
    return Row(f"qgis_process: {work}", _median([_timing(profile, tool, parameters) for _ in range(runs)]))


def _stations(path: Path, count: int) -> Path:
    x, y, values = planted_points(count).T
    lon, lat = import_module("seismic_intensity.core.geostat").LocalFrame(139 + 5 / 6, 36).lonlat(x, y)
    np.savetxt(path, np.column_stack([lon, lat, values]), "%.6f", ",", header="lon,lat,intensity", comments="")
    return path


def write_land(path: Path) -> None:
    """A synthetic table in J-SHIS's layout, of the six million 250 m cells that are nearest to JMA's stations."""
    from scipy.spatial import cKDTree

    places = np.genfromtxt(
        OBSERVATIONS / "_sites" / "jma_stations.csv", delimiter=",", usecols=(2, 3), encoding="utf-8"
    )
    places = places[places[:, 1] > 20]
    column, row = (axis.ravel() for axis in np.meshgrid(np.arange(22 * 80, 47 * 80), np.arange(24 * 120, 46 * 120)))
    gaps = cKDTree(places * (0.8, 1)).query(
        np.column_stack([(100 + column / 80) * 0.8, row / 120]), distance_upper_bound=0.3
    )[0]
    column, row = (axis[np.argsort(gaps)[: _LAND_CELLS // 16]] for axis in (column, row))
    codes = (
        row // 80 * 10**6
        + column // 80 * 10**4
        + row % 80 // 10 * 1000
        + column % 80 // 10 * 100
        + row % 10 * 10
        + column % 10
    )
    codes = np.sort(
        (100 * codes[:, None] + [10 * half + quarter for half in range(1, 5) for quarter in range(1, 5)]).ravel()
    )
    speeds = np.random.default_rng(0).uniform(150, 700, len(codes))
    with path.open("w") as stream:
        stream.write("# CODE, JCODE, AVS, ARV, AVS_EB, AVS_REF\n")
        stream.writelines(f"{code}, 8, {speed:.1f}, 1.0000, -, 0\n" for code, speed in zip(codes, speeds))


def write_ground_map(path: Path) -> Path:
    """A synthetic one, 15 km across, over Mashiki."""
    gdal = import_module("osgeo.gdal")
    import_module("scripts.harness.checkout")
    saved = import_module("seismic_intensity.formats.saved.ground_map")
    down, across = np.indices((300, 300))
    bands = [300 * np.exp(0.5 * np.sin(across / 9) * np.cos(down / 13)), 0.18 + 0.03 * np.sin(down / 7)]
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 300, 300, 2, gdal.GDT_Float32)
    dataset.SetProjection("EPSG:6670")
    dataset.SetGeoTransform((-23_000, 50, 0, -15_000, 0, -50))
    dataset.SetMetadata(saved.ground_map_metadata(saved.GroundMapFacts(1000, 1.0)))
    dataset.WriteRaster(0, 0, 300, 300, np.array(bands, np.float32).tobytes())
    return path


def _briefing_rows(profile: object, folder: Path) -> Iterator[Row]:
    """Kumamoto 2026, with one thing more in each row, so that their differences give the cost of each."""
    report = {
        "FILES": next(REPORTS.glob("json_2026_kumamoto/*VXSE5k*")),
        "OUTPUT": folder / "map.tif",
        "SHEET": folder / "sheet.pdf",
    }
    yield _timed(profile, "briefing, the report of Kumamoto 2026 to a sheet", "briefing", **report)
    listed = {
        "STATION_LIST": REPORTS / "stations" / "stations_2026.json",
        "ZONES": REPORTS / "boundaries" / "municipalities.geojson",
    }
    work = "briefing with the 4,400 listed stations and boundaries"
    yield _timed(profile, work, "briefing", **listed, **report)
    build_japan(folder / "japan.gpkg")
    report["BASE_DATA"] = folder / "japan.gpkg"
    yield _timed(profile, "briefing with base data: stations, boundaries, the census and ranges", "briefing", **report)
    yield _timed(profile, "the same with a town's page", "briefing", FOCUS="益城町", **report)
    assumed = {name: value for name, value in report.items() if name != "FILES"}
    yield _timed(profile, "whatif for the same town", "whatif", FOCUS="益城町", **assumed)
    work = "briefing with a town's page and its ground map of 50 m"
    yield _timed(profile, work, "briefing", FOCUS="益城町", AVS30=write_ground_map(folder / "ground.tif"), **report)
    report["OUTPUT_FACILITIES"] = folder / "facilities.gpkg"
    shelters = REPORTS.parent / "japan" / "facilities" / "43000_1_rebuilt.csv"
    work = "the same with a town's page and 1,316 facilities"
    yield _timed(profile, work, "briefing", FOCUS="益城町", FACILITIES=shelters, **report)
    sites = np.random.default_rng(0).uniform((130.3, 32.0), (131.3, 33.2), (100_000, 2))
    table = np.column_stack([np.arange(len(sites)), sites])
    np.savetxt(folder / "sites.csv", table, "site%d,%.5f,%.5f", header="name,lon,lat", comments="")
    work = "briefing with base data and 100,000 facilities"
    yield _timed(profile, work, "briefing", FACILITIES=folder / "sites.csv", **report)


def rows(folder: Path) -> Iterator[Row]:
    profile = import_module("scripts.harness.headless").Profile(folder / "profile")
    outputs = {"FIELD": "intensity", "OUTPUT": folder / "map.tif", "OUTPUT_STDDEV": folder / "stddev.tif"}
    square = {"EXTENT": "0,100000,0,100000 [EPSG:6677]", "SILL": SILL, "RANGE": RANGE, "NUGGET": NUGGET, **outputs}
    few, many = _stations(folder / "few.csv", 150), _stations(folder / "many.csv", 4400)
    yield _timed(profile, "starting and doing nothing", "")
    yield _timed(profile, "kriging, 150 stations, 1 million cells", "kriging", INPUT=few, CELL_SIZE=100, **square)
    yield _timed(
        profile,
        "kriging, 150 stations, 10 million cells",
        "kriging",
        INPUT=few,
        CELL_SIZE=31.62,
        **square,
    )
    yield _timed(
        profile,
        "kriging, 4,400 stations, 32 nearest, 1 million cells",
        "kriging",
        INPUT=many,
        CELL_SIZE=100,
        NEIGHBORS=32,
        **square,
    )
    if not OBSERVATIONS.is_dir():
        print(f"Skipped: {OBSERVATIONS} is absent.", file=sys.stderr)
        return
    yield from _briefing_rows(profile, folder)
    history, terms, osaka = folder / "history.gpkg", folder / "terms.gpkg", OBSERVATIONS / "2018_osaka_jma"
    profile.run(
        "importobservations",
        FOLDER=OBSERVATIONS / "_formats/raw",
        STATION_LIST=OBSERVATIONS / "_sites/raw/code_p.dat",
        OUTPUT=history,
    )
    yield _timed(
        profile,
        "stationterms, two bulletin years",
        "stationterms",
        INPUT=history,
        FIELD="intensity",
        OUTPUT=terms,
    )
    event = json.loads((osaka / "event.json").read_text("utf-8"))
    source = {"EPICENTER": f"{event['lon']},{event['lat']}", "DEPTH": event["depth_km"], "MAGNITUDE": event["mj"]}
    inputs = {
        "INPUT": osaka / "stations.csv",
        "STATION_TERMS": terms,
        "REPORT": folder / "map.html",
        **source,
        **outputs,
    }
    work = "intensitymap with terms and report, 1,492 stations"
    yield _timed(
        profile,
        f"{work}, 1 million cells",
        "intensitymap",
        EXTENT="150000,950000,3450000,4250000 [EPSG:32653]",
        CELL_SIZE=800,
        **inputs,
    )
    write_land(folder / "land.csv")
    japan = {"EXTENT": "122,147,24,46 [EPSG:6668]", "MESH": 3, "MESH_TABLE": folder / "land.csv"}
    yield _timed(profile, f"{work}, 6 million cells of the 250 m mesh", "intensitymap", **japan, **inputs)
