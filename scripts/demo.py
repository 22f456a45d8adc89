"""From synthetic borings and a synthetic report to a sheet, through qgis_process."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from scripts.harness.checkout import ROOT
from scripts.harness.headless import Profile

TOWN = "Synthetic ward 4"


def town_ground(profile: Profile, data: dict, **more: object) -> str:
    """The ground map of the sample data's town, from its own borings."""
    return profile.run("groundmap", FOLDER=data["TOWN_BORINGS"], BASE_DATA=data["BASE_DATA"], FOCUS=TOWN, **more)[
        "OUTPUT"
    ]


def demo(folder: Path) -> None:
    outputs = {"SHEET": folder / "sheet.pdf", "OUTPUT": folder / "intensity.tif", "REPORT": folder / "report.html"}
    with tempfile.TemporaryDirectory() as temporary:
        profile = Profile(Path(temporary))
        data = profile.run("sampledata", OUTPUT=folder / "synthetic")
        inputs = {"FILES": data["JMA_REPORT"], "BASE_DATA": data["BASE_DATA"], "FACILITIES": data["FACILITIES"]}
        ground = town_ground(profile, data, OUTPUT=folder / "ground.tif", SHEET=folder / "ground.pdf")
        print(profile.run("briefing", **inputs, FOCUS=TOWN, AVS30=ground, **outputs)["FINDING"])
    subprocess.run(["pdftoppm", "-r", "90", "-png", "-singlefile", outputs["SHEET"], folder / "sheet"], check=True)
    print(
        f"Sheet:   {outputs['SHEET']}\nPicture: {folder / 'sheet.png'}\nRaster:  {outputs['OUTPUT']}\nReport:  "
        f"{outputs['REPORT']}\nGround:  {folder / 'ground.pdf'}"
    )


if __name__ == "__main__":
    demo(Path(sys.argv[1]).absolute() if len(sys.argv) > 1 else ROOT / "build" / "demo")
