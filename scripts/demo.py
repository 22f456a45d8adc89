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
        terms = profile.run("stationterms", INPUT=data["HISTORY"], FIELD="intensity", OUTPUT=folder / "terms.gpkg")
        known = {name: data[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE", "AVS30")}
        profile.run(
            "intensitymap",
            INPUT=stations,
            FIELD="i_raw",
            STATION_TERMS=terms["OUTPUT"],
            MASK=data["BOUNDARY"],
            OUTPUT=raster,
            REPORT=report,
            **known,
        )
    subprocess.run(
        [sys.executable, ROOT / "scripts" / "render.py", picture, stations, data["WARDS"], raster], check=True
    )
    print(f"Raster:  {raster}\nReport:  {report}\nPicture: {picture}")


if __name__ == "__main__":
    demo(Path(sys.argv[1]).absolute() if len(sys.argv) > 1 else ROOT / "build" / "demo")
