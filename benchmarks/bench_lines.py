"""What a network of lines adds to a briefing: 100,000 synthetic segments of 50 m around Kumamoto, for a real report."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

import numpy as np
from bench_base_data import DATA, build_japan
from harness import Row, measured

REPORT = DATA / "reports" / "json_2026_kumamoto" / "20260728163148_20260728162718_VXSE5k_1.json"
_MAINS = 500
_SEGMENTS_EACH = 200
#: 50 m in degrees of longitude and latitude, at Kumamoto.
_STEP = 0.05 / np.array([93.7, 110.9])


def write_network(path: Path) -> None:
    """Winding mains of 10 km, with a feature for each segment."""
    random = np.random.default_rng(0)
    headings = random.uniform(0, 2 * np.pi, (_MAINS, 1)) + random.normal(0, 0.1, (_MAINS, _SEGMENTS_EACH + 1)).cumsum(1)
    steps = _STEP * np.stack([np.cos(headings), np.sin(headings)], axis=-1)
    mains = random.uniform((130.6, 32.3), (131.1, 33.0), (_MAINS, 1, 2)) + steps.cumsum(axis=1)
    features = [
        {
            "type": "Feature",
            "properties": {"name": f"main {number}-{start}"},
            "geometry": {"type": "LineString", "coordinates": main[start : start + 2]},
        }
        for number, main in enumerate(mains.round(7).tolist())
        for start in range(_SEGMENTS_EACH)
    ]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    import_module("osgeo.gdal").VectorTranslate(str(path), text, layerName="mains")


def rows(folder: Path) -> Iterator[Row]:
    if not DATA.is_dir():
        print(f"Skipped: {DATA} is absent.", file=sys.stderr)
        return
    headless = import_module("scripts.harness.headless")
    profile = headless.Profile(folder / "profile")
    build_japan(folder / "japan.gpkg")
    write_network(folder / "mains.gpkg")
    town = {"FILES": REPORT, "BASE_DATA": folder / "japan.gpkg", "FOCUS": "八代市"}
    town.update(SHEET=folder / "sheet.pdf", OUTPUT=folder / "map.tif")
    lines = {**town, "FACILITIES": folder / "mains.gpkg", "INSPECT_AT": "6-"}
    files = {**lines, "OUTPUT_FACILITIES": folder / "judged.gpkg", "INSPECTION_LIST": folder / "list.xlsx"}
    for work, parameters in {
        "briefing of Kumamoto with a town's page": town,
        "the same with 100,000 segments (5,000 km)": lines,
        "the same, and their layer and workbook": files,
    }.items():
        command = [headless.PROGRAM, "run", "seismic:briefing", "--"]
        command += [f"{name}={value}" for name, value in parameters.items()]
        yield Row(f"qgis_process: {work}", measured(command, profile.environment)[1])
