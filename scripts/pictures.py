"""Takes the manual's pictures, by installing the ZIP into a fresh profile of the real window and doing each task.

An argument names a folder that keeps every dialog's picture and what each run logged.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

import package
from checkout import ROOT
from headless import Profile
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from window import run_in_window

IMAGES = ROOT / "docs" / "images"
_PICTURED = {"records": "intensitymap", "borings": "kriging", "placement": "optimalplacement", "scenario": "scenario"}


def _job(tool: str, earlier: dict[str, str] | None = None, load: tuple[str, ...] = (), **inputs: object) -> dict:
    job = {"tool": f"seismic:{tool}", "inputs": inputs, "runs": 1, "zoom": tool != "briefing", "layers": load}
    return {**job, "earlier": {name: f"seismic:{output}" for name, output in earlier.items()}} if earlier else job


def _jobs(data: dict, folder: Path) -> list[dict]:
    wards, city, fault = data["WARDS"], data["BOUNDARY"], data["FAULT"]
    stations, raster = "instrumentalintensity.OUTPUT", "intensitymap.OUTPUT"
    logs = {"INPUT": "importborings.OUTPUT", "LAYERS": "importborings.OUTPUT_LAYERS"}
    report = {"FILES": [data["JMA_REPORT"]], "ZONES": wards, "POPULATION": data["POPULATION"]}
    jobs = [
        _job("briefing", **report, SHEET=str(folder / "sheet.pdf")),
        _job("instrumentalintensity", FOLDER=data["RECORDS"]),
        _job("intensitymap", {"INPUT": stations}, FIELD="i_raw", MASK=city),
        _job("intensitydistribution", {"INPUT": raster, "STDDEV": f"{raster}_STDDEV"}, ZONES=wards),
        _job("mapsheet", {"INPUT": raster, "STATIONS": stations}, ZONES=wards),
        _job("importborings", FOLDER=data["BORINGS"]),
        _job("siteresponse", logs, CORRECT_AVS30=True),
        _job("kriging", {"INPUT": "siteresponse.OUTPUT"}, FIELD="avs30", MASK=city),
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
    jobs[0]["install"] = str(package.build(folder, {}))
    return [{**job, "picture": str(folder / f"{job['tool'].split(':')[1]}.png")} for job in jobs]


def take_pictures(folder: Path) -> None:
    profile = Profile(folder / "profile")
    data = profile.run("sampledata", OUTPUT=folder / "synthetic")
    profile.run("instrumentalintensity", FOLDER=data["RECORDS"], OUTPUT=folder / "stations.gpkg")
    for language, suffix in (("en_US", ""), ("ja", ".ja")):
        own = folder / language
        own.mkdir()
        for seen in run_in_window(own, _jobs(data, own), None, language, 240):
            if not (run := seen["runs"][0])["finished"] or run["errors"]:
                sys.exit(f"{seen['job']['tool']}: {run['errors']}\n{run['log']}")
        for name, tool in _PICTURED.items():
            picture = QImage(str(own / f"{tool}.png")).scaledToWidth(1000, Qt.TransformationMode.SmoothTransformation)
            picture.save(str(IMAGES / f"{name}{suffix}.png"))
        sheet = [own / "sheet.pdf", IMAGES / f"sheet{suffix}"]
        subprocess.run(["pdftoppm", "-r", "80", "-png", "-singlefile", *sheet], check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        take_pictures(Path(sys.argv[1] if len(sys.argv) > 1 else temporary).absolute())
