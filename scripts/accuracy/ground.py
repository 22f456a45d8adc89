"""What a ground map gains: the error at hidden stations within 800 m of a boring log, in ten earthquakes.

``groundmap`` makes the map from the real logs, with its defaults. "All others" hides a tenth of those stations at a
time. "Four" takes one of them and its eleven nearest neighbours, and knows four of the twelve. An argument names a
ground map that was made before.
"""

from __future__ import annotations

import os
import sys
import tarfile
import tempfile
import zlib
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import numpy as np

from scripts.accuracy.counts import QUIET, print_table
from scripts.accuracy.few_stations import neighbours_of, rmse_and_coverage
from scripts.accuracy.maps import read
from scripts.harness import embedded
from scripts.harness.checkout import SHARED_DATA

from seismic_intensity.core.arrays import Array
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.shaking.fitted import fit_map
from seismic_intensity.core.shaking.ground_layers import LayeredSites
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.site import pgv_amplification
from seismic_intensity.core.source import Magnitude, Source

DATA = SHARED_DATA / "ground"
NEAR_KM = 0.8
FOLDS = 10
DRAWS = 40
KNOWN = 4
#: Whether each has the logs' map, and J-SHIS's.
GROUNDS = {"None": (False, False), "J-SHIS": (False, True), "Ground map": (True, False), "Both": (True, True)}


class Earthquake(NamedTuple):
    name: str
    source: Source
    lon: Array
    lat: Array
    intensity: Array
    is_near: Array
    layers: LayeredSites


def make_ground_map(folder: Path) -> str:
    with tarfile.open(DATA / "logs.tar.xz") as archive:
        archive.extractall(folder / "logs")
    return embedded.run("groundmap", FOLDER=str(folder / "logs"), OUTPUT=str(folder / "ground.tif"))["OUTPUT"]


def read_earthquakes(ground_map: str) -> list[Earthquake]:
    embedded.start()
    from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

    from seismic_intensity.gis import Locations, RasterInput

    layer = QgsRasterLayer(ground_map)
    table = read(DATA / "stations.csv")
    earthquakes = []
    for name in sorted({row["event"] for row in table}):
        rows = [row for row in table if row["event"] == name]
        columns = {key: np.array([float(row[key] or "nan") for row in rows]) for key in list(rows[0])[2:]}
        lon, lat, depth_km, mj = (float(columns[key][0]) for key in ("ev_lon", "ev_lat", "ev_depth", "ev_mag"))
        stations = Locations(columns["lon"], columns["lat"], QgsCoordinateTransformContext())
        avs30, stddev = (RasterInput(layer, band).at(stations) for band in (1, 2))
        own, regional = np.log(pgv_amplification(np.array([avs30, columns["jshis_avs30"]])))
        source = Source((lon, lat), depth_km, Magnitude(mj, "Mj"))
        is_near = columns["nearest_log_km"] <= NEAR_KM
        layers = LayeredSites(len(rows), own, regional, stddev)
        earthquakes.append(Earthquake(name, source, stations.lon, stations.lat, columns["intensity"], is_near, layers))
    return earthquakes


def all_others(quake: Earthquake) -> list[tuple[Array, Array]]:
    near = np.random.default_rng(0).permutation(np.flatnonzero(quake.is_near))
    return [(np.setdiff1d(np.arange(len(quake.lon)), hidden), hidden) for hidden in np.array_split(near, FOLDS)]


def four_of_twelve(quake: Earthquake) -> list[tuple[Array, Array]]:
    if not quake.is_near.any():
        return []
    random = np.random.default_rng(zlib.crc32(quake.name.encode()))
    centres = random.choice(np.flatnonzero(quake.is_near), DRAWS)
    groups = [random.permutation(neighbours_of(quake.lon, quake.lat, row)) for row in centres]
    return [(group[:KNOWN], group[KNOWN:][quake.is_near[group[KNOWN:]]]) for group in groups]


def standard_errors(quake: Earthquake, splits: list[tuple[Array, Array]], ground: str) -> Array:
    """The errors at the hidden stations of each split, and their standard deviations."""
    has_logs, has_jshis = GROUNDS[ground]
    every = quake.layers
    own, stddev = (every.own, every.own_ln_avs30_sd) if has_logs else (None, None)
    layers = LayeredSites(every.count, own, every.regional if has_jshis else None, stddev)
    sites = Sites(quake.lon, quake.lat, layers.best, layers=layers)
    found = [np.empty((2, 0))]
    for known, hidden in splits:
        if len(hidden):
            evidence = Evidence(sites.take(known), quake.intensity[known], Measure.INTENSITY, quake.source)
            estimate = fit_map(evidence, QUIET, may_invert=False, honours_stations=False).at_points(sites.take(hidden))
            found.append(np.array([estimate.mean - quake.intensity[hidden], estimate.stddev]))
    return np.hstack(found)


def main(earthquakes: list[Earthquake]) -> None:
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    rows = {ground: [ground] for ground in GROUNDS}
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for design in (all_others, four_of_twelve):
            splits = list(map(design, earthquakes))
            scores = {}
            for ground, row in rows.items():
                errors = pool.map(partial(standard_errors, ground=ground), earthquakes, splits)
                rmse, coverage = scores[ground] = rmse_and_coverage(*np.hstack(list(errors)))
                row += [
                    f"{rmse:.3f} ({coverage:.0%})",
                    f"{rmse / scores['None'][0] - 1:+.1%}" if len(scores) > 1 else "",
                ]
    print_table(["Ground", "All others known", "Change", "Four of twelve known", "Change"], list(rows.values()))


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real logs are absent from {DATA}.")
    with tempfile.TemporaryDirectory() as scratch:
        main(read_earthquakes(sys.argv[1] if sys.argv[1:] else make_ground_map(Path(scratch))))
