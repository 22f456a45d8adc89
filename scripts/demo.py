"""From synthetic records to a map, through qgis_process."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from checkout import ROOT
from headless import Profile


def demo(folder: Path) -> None:
    stations, raster, report, picture = (
        folder / name for name in ("stations.gpkg", "intensity.tif", "report.html", "map.png")
    )
    with tempfile.TemporaryDirectory() as temporary:
        profile = Profile(Path(temporary))
        data = profile.run("sampledata", OUTPUT=folder / "synthetic")
        profile.run("instrumentalintensity", FOLDER=data["RECORDS"], OUTPUT=stations)
        profile.run("kriging", INPUT=stations, FIELD="i_raw", MASK=data["BOUNDARY"], OUTPUT=raster, REPORT=report)
    subprocess.run(
        [sys.executable, ROOT / "scripts" / "render.py", picture, stations, data["WARDS"], raster], check=True
    )
    print(f"Raster:  {raster}\nReport:  {report}\nPicture: {picture}")


if __name__ == "__main__":
    demo(Path(sys.argv[1]).absolute() if len(sys.argv) > 1 else ROOT / "build" / "demo")
