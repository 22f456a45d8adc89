"""Takes the manual's pictures, by installing the ZIP into a fresh profile of the real window and doing each task.

    python -m scripts.pictures [panel] [sheets] [tasks] [--keep FOLDER]

Without a name it takes all. The folder keeps every dialog's picture, the panel in a dark theme, and what was seen.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage

from scripts import package
from scripts.demo import TOWN, town_ground
from scripts.harness.checkout import ROOT
from scripts.harness.headless import Profile
from scripts.harness.window import run_in_window

IMAGES = ROOT / "docs" / "images"
_LANGUAGES = {"en_US": "", "ja": ".ja"}
_PICTURED = {"records": "intensitymap", "placement": "optimalplacement", "scenario": "scenario"}


def _job(tool: str, earlier: dict[str, str] | None = None, load: tuple[str, ...] = (), **inputs: object) -> dict:
    job = {"tool": f"seismic:{tool}", "inputs": inputs, "runs": 1, "zoom": True, "layers": load}
    return {**job, "earlier": {name: f"seismic:{output}" for name, output in earlier.items()}} if earlier else job


def _jobs(data: dict, folder: Path) -> list[dict]:
    wards, city, fault = data["WARDS"], data["BOUNDARY"], data["FAULT"]
    stations, raster = "instrumentalintensity.OUTPUT", "intensitymap.OUTPUT"
    logs = {"INPUT": "importborings.OUTPUT", "LAYERS": "importborings.OUTPUT_LAYERS"}
    jobs = [
        _job("instrumentalintensity", FOLDER=data["RECORDS"]),
        _job("intensitymap", {"INPUT": stations}, FIELD="i_raw", MASK=city),
        _job("intensitydistribution", {"INPUT": raster, "STDDEV": f"{raster}_STDDEV"}, ZONES=wards),
        _job("mapsheet", {"INPUT": raster, "STATIONS": stations}, ZONES=wards),
        _job("importborings", FOLDER=data["BORINGS"]),
        _job("siteresponse", logs, CORRECT_AVS30=True),
        _job("groundmap", FOLDER=data["TOWN_BORINGS"], BASE_DATA=data["BASE_DATA"], FOCUS=TOWN),
        _job("optimalplacement", INPUT=data["SITES"], FIELD="f0_hz", COUNT=4),
        _job(
            "optimalplacement",
            load=("AREA", "EXISTING"),
            AREA=city,
            EXISTING=str(folder.parent / "stations.gpkg"),
            COUNT=4,
        ),
        _job("scenario", FAULT=fault, MAGNITUDE=7.0, AVS30=data["AVS30"], MASK=city),
        _job("mapsheet", {"INPUT": "scenario.OUTPUT"}, ZONES=wards, FAULT=fault, SHEET=str(folder / "scenario.pdf")),
    ]
    return [{**job, "picture": str(folder / f"{job['tool'].split(':')[1]}.png")} for job in jobs]


def _in_window(folder: Path, jobs: list[dict], language: str) -> None:
    install = {"panel": [["install", str(package.build(folder, {}))]]}
    for seen in run_in_window(folder, [install, *jobs], None, language, 400):
        for run in seen["runs"]:
            if run["errors"] or not run.get("finished", True):
                sys.exit(f"{seen['job']}: {run['errors']}\n{run.get('log', '')}")


def _publish(screenshot: Path, name: str) -> None:
    picture = QImage(str(screenshot)).scaledToWidth(1000, Qt.TransformationMode.SmoothTransformation)
    picture.save(str(IMAGES / f"{name}.png"))


def tasks(folder: Path) -> None:
    profile = Profile(folder / "profile")
    data = profile.run("sampledata", OUTPUT=folder / "synthetic")
    profile.run("instrumentalintensity", FOLDER=data["RECORDS"], OUTPUT=folder / "stations.gpkg")
    for language, suffix in _LANGUAGES.items():
        own = folder / language
        own.mkdir()
        _in_window(own, _jobs(data, own), language)
        for name, tool in _PICTURED.items():
            _publish(own / f"{tool}.png", f"{name}{suffix}")


def sheets(folder: Path) -> None:
    """The drill's two pages, and the sheet of its town's ground."""
    profile = Profile(folder / "profile")
    data = profile.run("sampledata", OUTPUT=folder / "synthetic")
    inputs = {"FILES": data["JMA_REPORT"], "BASE_DATA": data["BASE_DATA"], "FACILITIES": data["FACILITIES"]}
    for language, suffix in enumerate(_LANGUAGES.values(), 1):
        sheet = folder / f"sheet{suffix}.pdf"
        ground_sheet = folder / f"ground{suffix}.pdf"
        ground = town_ground(profile, data, LANGUAGE=language, OUTPUT=folder / "ground.tif", SHEET=ground_sheet)
        profile.run("briefing", **inputs, FOCUS=TOWN, AVS30=ground, LANGUAGE=language, SHEET=sheet)
        for file, page, name in ((sheet, "1", "sheet"), (sheet, "2", "town"), (ground_sheet, "1", "borings")):
            options = ["-r", "80", "-png", "-singlefile", "-f", page]
            subprocess.run(["pdftoppm", *options, file, IMAGES / f"{name}{suffix}"], check=True)


def panel(folder: Path) -> None:
    """With the tests' synthetic site on loopback, after "Make the sheet"."""
    sys.path.append(str(ROOT / "tests" / "support"))
    site = import_module("jma_day")
    day = site.Day(time.time())
    day.publish(day.time - 30_000, "1", magnitude="2.9")
    day.publish(day.time - 1500, "5+", rows=import_module("jma").felt())
    for seconds, highest, magnitude in ((1100, "4", "4.9"), (700, "2", "3.4")):
        day.publish(day.time - seconds, highest, magnitude=magnitude)
    day.publish(day.time - 100, "3", site.FLASH)
    with day.served() as addresses:
        os.environ.update(addresses)
        for language, suffix in _LANGUAGES.items():
            own = folder / language
            own.mkdir()
            steps = [["toolbar"], ["press", "make"], ["picture", str(own / "window.png"), "window"]]
            steps += [["theme", "Night Mapping"], ["picture", str(own / "dark.png")]]
            _in_window(own, [{"panel": steps}], language)
            _publish(own / "window.png", f"panel{suffix}")


if __name__ == "__main__":
    takers = {taker.__name__: taker for taker in (panel, sheets, tasks)}
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*")
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        for name in arguments.names or takers:
            own_folder = (arguments.keep or Path(temporary)).absolute() / name
            own_folder.mkdir(parents=True)
            takers[name](own_folder)
