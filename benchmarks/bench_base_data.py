"""Building base data for all Japan from the real census and simplified boundaries, through qgis_process."""

from __future__ import annotations

import json
import shutil
import tarfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from harness import HERE, Row, Timing, measured

DATA = HERE.parent.parent / "shared" / "data"
PEOPLE_OF_JAPAN = 126_146_099


def _providers_files(folder: Path) -> Path:
    folder.mkdir()
    with tarfile.open(DATA / "japan" / "mesh" / "T001141_all_151_txt.tar.xz") as texts:
        for item in texts:
            if stream := texts.extractfile(item):
                (folder / Path(item.name).name).write_bytes(stream.read())
    shutil.copy(DATA / "japan" / "n03" / "N03-21_japan_simplified.geojson.gz", folder)
    shutil.copy(DATA / "japan" / "jma" / "area.json.gz", folder)
    shutil.copy(DATA / "reports" / "stations" / "stations_2026.json", folder)
    return folder


def build_japan(path: Path) -> Timing:
    """Write the national file, and check its people. Its inputs and a profile are left beside it."""
    headless = import_module("scripts.harness.headless")
    files = _providers_files(path.with_name(f"{path.stem}_files"))
    profile = headless.Profile(path.with_name(f"{path.stem}_profile"))
    command = [headless.PROGRAM, "--json", "run", "seismic:basedata", "--", f"FOLDER={files}", f"OUTPUT={path}"]
    output, timing = measured(command, profile.environment)
    people = json.loads(output[output.index("{") :])["results"]["PEOPLE"]
    if people != PEOPLE_OF_JAPAN:
        raise RuntimeError(f"The base data have {people:,} people, and the census {PEOPLE_OF_JAPAN:,}.")
    return timing


def rows(folder: Path) -> Iterator[Row]:
    if DATA.is_dir():
        path = folder / "japan.gpkg"
        timing = build_japan(path)
        yield Row(f"qgis_process: basedata, all Japan from a folder, to {path.stat().st_size / 1e6:.0f} MB", timing)
