"""Real boring logs to a ground map, beside the three tools of release 0.3.0, and what the map adds to a briefing."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from bench_base_data import DATA, build_japan
from harness import HERE, Row, Timing, measured

_RELEASE = "b7095ef"
_TOWN = "敦賀市"


def _unpacked(archive: Path, folder: Path) -> Path:
    folder.mkdir()
    subprocess.run(["tar", "-xf", archive, "-C", folder], check=True)
    return folder


def _timing(profile: object, tool: str, parameters: dict) -> Timing:
    """The middle one of three runs."""
    command = [import_module("scripts.harness.headless").PROGRAM, "run", f"seismic:{tool}", "--"]
    command += [f"{name}={value}" for name, value in parameters.items()]
    timings = [measured(command, profile.environment)[1] for _ in range(3)]
    return sorted(timings, key=lambda own: own.seconds)[1]


def _in_turn(*timings: Timing) -> Timing:
    return Timing(sum(timing.seconds for timing in timings), max(timing.megabytes for timing in timings))


def _released_tools(logs: Path, folder: Path) -> dict[str, Timing]:
    """Import, site response and kriging on the same cells, each with the outputs of its dialog."""
    subprocess.run(["git", "-C", HERE.parent, "archive", "-o", folder / "release.tar", _RELEASE], check=True)
    plugin = _unpacked(folder / "release.tar", folder / "release")
    profile = import_module("scripts.harness.headless").Profile(folder / "release_profile", plugin)
    points, layers, sites = (folder / f"{name}.gpkg" for name in ("points", "layers", "sites"))
    report = {"REPORT": folder / "old.html"}
    imported = _timing(profile, "importborings", {"FOLDER": logs, "OUTPUT": points, "OUTPUT_LAYERS": layers})
    tables = {"INPUT": points, "LAYERS": layers, "CORRECT_AVS30": "true", "OUTPUT": sites}
    response = _timing(profile, "siteresponse", {**tables, **report})
    grid = {"INPUT": sites, "CELL_SIZE": 100, "OUTPUT": folder / "old.tif", "OUTPUT_STDDEV": folder / "old_sd.tif"}
    avs30, frequency = (_timing(profile, "kriging", {**grid, **report, "FIELD": name}) for name in ("avs30", "f0_hz"))
    return {
        "AVS30": _in_turn(imported, response, avs30),
        "both": _in_turn(imported, response, avs30, frequency),
    }


def rows(folder: Path) -> Iterator[Row]:
    if not DATA.is_dir():
        print(f"Skipped: {DATA} is absent.", file=sys.stderr)
        return
    logs = _unpacked(DATA / "ground" / "logs.tar.xz", folder / "logs")
    profile = import_module("scripts.harness.headless").Profile(folder / "profile")
    released = _released_tools(logs, folder)
    outputs = {"OUTPUT": folder / "ground.tif", "OUTPUT_BORINGS": folder / "logs.gpkg", "REPORT": folder / "new.html"}
    ours = _timing(profile, "groundmap", {"FOLDER": logs, **outputs})
    work = "qgis_process: groundmap, 4,112 logs to AVS30 on 100 m cells, with its report"
    yield Row(work, ours, {"the three tools of 0.3.0": released["AVS30"]})
    outputs.update(OUTPUT_FREQUENCY=folder / "frequency.tif", SHEET=folder / "ground.pdf")
    ours = _timing(profile, "groundmap", {"FOLDER": logs, **outputs})
    work = "qgis_process: the same with the frequency and the sheet"
    yield Row(work, ours, {"0.3.0, kriging twice, without a sheet": released["both"]})
    names = {
        "OUTPUT": "pl.gpkg",
        "OUTPUT_TESTS": "fl.gpkg",
        "OUTPUT_MAP": "pl.tif",
        "SHEET": "pl.pdf",
        "REPORT": "pl.html",
    }
    outputs = {name: folder / file for name, file in names.items()}
    liquefaction = _timing(profile, "liquefaction", {"FOLDER": logs, "PGA": 350, **outputs})
    yield Row("qgis_process: liquefaction of the 4,112 logs, with every output", liquefaction, {"groundmap": ours})

    build_japan(folder / "japan.gpkg")
    town = {"BASE_DATA": folder / "japan.gpkg", "FOCUS": _TOWN}
    profile.run("groundmap", FOLDER=logs, OUTPUT=folder / "town.tif", **town)
    report = DATA / "reports" / "p2p_2024_noto" / "quake.json"
    briefing = {"FILES": report, "OUTPUT": folder / "map.tif", "SHEET": folder / "sheet.pdf", **town}
    cases = {
        "briefing of Noto 2024 with a town's page": briefing,
        "the same with the town's ground map": {**briefing, "AVS30": folder / "town.tif"},
    }
    for work, parameters in cases.items():
        yield Row(f"qgis_process: {work}", _timing(profile, "briefing", parameters))
