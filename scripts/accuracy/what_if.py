"""``whatif``, run blind on each strong earthquake with a published fault, with its stations standing in for facilities.

It prints the table of docs/evidence/scenarios.md. Arguments choose earthquakes by the start of their names.
"""

from __future__ import annotations

import json
import math
import sys
import tempfile
from pathlib import Path

import numpy as np

from scripts.accuracy.counts import FEWEST_SCORED, MORE, column, stations
from scripts.accuracy.maps import DATA, read, write
from scripts.harness import embedded

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.scale import JMA
from seismic_intensity.core.source import Fault
from seismic_intensity.core.source.fault import geographic_coordinates, heading

EARTHQUAKES = (
    "2000_tottori", "2003_tokachi_oki", "2007_noto", "2007_chuetsu_oki", "2008_iwate_miyagi", "2011_tohoku_jma",
    "2016_kumamoto_jma",
)  # fmt: skip
CLASSES = ("4", "5-", "5+", "6-", "6+")


def _corners(fault: dict) -> list | None:
    """Along the top edge and back along the bottom one; None where the fault's place was not published."""
    if "corners_lon_lat_depthkm" in fault:
        return fault["corners_lon_lat_depthkm"][0]
    if "segments" not in fault:
        return None
    (plane,) = fault["segments"]
    top_edge = np.outer([0, plane["length_km"]], heading(plane["strike"]))
    lon, lat = geographic_coordinates(LocalFrame(plane["ulc_lon"], plane["ulc_lat"]), *top_edge.T)
    corners = Fault.from_trace(lon, lat, plane["width_km"], plane["dip"], plane["ztor_km"]).corners[0].tolist()
    return [*corners, corners[0]]


def source_parameters(name: str, folder: Path) -> dict:
    event = json.loads((DATA / MORE.get(name, name) / "event.json").read_text("utf-8"))
    parameters = {
        "EPICENTER": f"{event['lon']},{event['lat']}",
        "DEPTH": event["depth_km"],
        "MAGNITUDE": event["mw"] or event["mj"],
        "MAGNITUDE_TYPE": 1 if event["mw"] else 0,
        "SOURCE_TYPE": 1 if event["type"] == "crustal" else 2,
    }
    if corners := _corners(event["faults"][0]):
        shape = {"type": "Feature", "properties": {}, "geometry": {"type": "MultiPolygon", "coordinates": [[corners]]}}
        path = folder / "rupture.json"
        path.write_text(json.dumps({"type": "FeatureCollection", "metadata": {}, "features": [shape]}))
        return {**parameters, "RUPTURE": str(path)}
    plane = next(fault for fault in event["faults"] if fault["strike"])
    return {**parameters, "MECHANISM": f"{plane['strike']}/{plane['dip']}/90"}


def main(names: list[str], folder: Path) -> None:
    print("| Earthquake | " + " | ".join(map(JMA.label, map(JMA.names.index, CLASSES))) + " | Bias | A class off |")
    print("|---|" + "--:|" * (len(CLASSES) + 2))
    held = []
    for name in names:
        rows = [
            {"name": f"S{number}", **{key: row[key] for key in ("lon", "lat", "intensity")}}
            for number, row in enumerate(stations(name))
        ]
        outputs = {"OUTPUT_COUNTS": str(folder / "counts.csv"), "OUTPUT_FACILITIES": str(folder / "facilities.csv")}
        facilities = write(folder / "stations.csv", rows, ("name", "lon", "lat", "intensity"))
        embedded.run("whatif", FACILITIES=facilities, **source_parameters(name, folder), **outputs)
        counts = {row["class"]: row for row in read(folder / "counts.csv") if row["what"] == "facilities"}
        estimated = [row for row in read(folder / "facilities.csv") if row["estimate"]]
        true = column(estimated, "intensity")
        estimate = column(estimated, "estimate")
        cells = []
        for label in CLASSES:
            found = int((JMA.index_of(true) >= JMA.names.index(label)).sum())
            expected, low, high = (float(counts[label][key]) for key in ("expected", "low", "high"))
            is_held = math.floor(low) <= found <= math.ceil(high)
            if max(expected, found) >= FEWEST_SCORED:
                held.append(is_held)
            cells.append(
                f"{found if is_held else f'**{found}**'} / {expected:.0f} ({math.floor(low)}–{math.ceil(high)})"
            )
        is_strong = JMA.index_of(estimate) >= JMA.counted_from.index
        is_off = (JMA.index_of(true) != JMA.index_of(estimate))[is_strong]
        print(f"| {name} | {' | '.join(cells)} | {np.mean((estimate - true)[is_strong]):+.2f} | {is_off.mean():.0%} |")
    print(f"\nThe range holds the true number in {sum(held)} of {len(held)}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main([name for name in EARTHQUAKES if name.startswith(tuple(sys.argv[1:]) or "")], Path(temporary))
