"""The accuracy of the map from a few neighbouring stations, beside release 0.3.0's on the same draws.

A draw takes a station within 100 km of the epicentre and its eleven nearest neighbours. A few of those twelve are
known, with the hypocentre and Mj, and every other station within 100 km is hidden. "All" hides a fifth of those, and
knows all the rest. Arguments choose the rows, such as ``3 5``.
"""

from __future__ import annotations

import json
import os
import sys
import zlib
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

import numpy as np

from scripts.accuracy.counts import MORE, column, print_table, stations, strong_earthquakes
from scripts.accuracy.maps import DATA, earthquakes, fold
from scripts.accuracy.release import TODAY, core_of, released

from seismic_intensity.core.arrays import Array
from seismic_intensity.core.estimate import Z90
from seismic_intensity.core.geodesy import ground_distance

KNOWN = ("1", "3", "5", "10", "All")
NEIGHBOURS = 12
DRAWS = 40
NEAR_KM = 100.0
#: An earthquake with fewer stations that near is far offshore or very deep, and is judged at its nearest ones.
FEWEST_NEAR = 60


class Earthquake(NamedTuple):
    epicentre: tuple[float, float]
    depth_km: float
    mj: float
    lon: Array
    lat: Array
    intensity: Array
    folds: Array

    @property
    def distance_km(self) -> Array:
        return ground_distance(self.lon, self.lat, *self.epicentre)

    @property
    def near(self) -> Array:
        return np.flatnonzero(self.distance_km <= max(NEAR_KM, np.sort(self.distance_km)[FEWEST_NEAR - 1]))


def earthquake_named(name: str) -> Earthquake:
    event = json.loads((DATA / MORE.get(name, name) / "event.json").read_text("utf-8"))
    rows = stations(name)
    columns = (column(rows, field) for field in ("lon", "lat", "intensity"))
    folds = np.array([fold(row) for row in rows])
    return Earthquake((event["lon"], event["lat"]), event["depth_km"], event["mj"], *columns, folds)


def neighbours_of(lon: Array, lat: Array, row: int) -> Array:
    """The station and its nearest, twelve in all."""
    return np.argsort(ground_distance(lon, lat, lon[row], lat[row]), kind="stable")[:NEIGHBOURS]


def standard_errors(package: str, quake: Earthquake, known: Array, hidden: Array) -> Array:
    """The errors at the hidden stations, and their standard deviations."""
    source = core_of(package, "source")
    sites = getattr(core_of(package, "shaking.site_effects"), "Sites" if package == TODAY else "Locations")
    evidence = core_of(package, "shaking.model").Evidence(
        sites(quake.lon[known], quake.lat[known]),
        quake.intensity[known],
        core_of(package, "measures").Measure.INTENSITY,
        source.Source(quake.epicentre, quake.depth_km, source.Magnitude(quake.mj, "Mj")),
        is_official=True,  # The release takes a single station only from JMA.
    )
    quiet = core_of(package, "monitor").Monitor().muted()
    fitted = core_of(package, "shaking.fitted").fit_map(evidence, quiet, may_invert=True, honours_stations=False)
    estimate = fitted.at_points(sites(quake.lon[hidden], quake.lat[hidden]))
    return np.array([estimate.mean - quake.intensity[hidden], estimate.stddev])


def rmse_and_coverage(errors: Array, stddev: Array) -> tuple[float, float]:
    return float(np.sqrt(np.mean(errors**2))), float(np.mean(np.abs(errors) <= Z90 * stddev))


def score(name: str, known: str, *, is_release: bool) -> tuple[float, float]:
    package = released() if is_release else TODAY
    if package is None:
        return np.nan, np.nan
    quake = earthquake_named(name)
    near = quake.near
    if known == "All":
        hidden = near[quake.folds[near] == 0]
        splits = [(np.setdiff1d(np.arange(len(quake.lon)), hidden), hidden)]
    else:
        random = np.random.default_rng(zlib.crc32(name.encode()))
        groups = [
            random.permutation(near[neighbours_of(quake.lon[near], quake.lat[near], row)])
            for row in random.integers(len(near), size=DRAWS)
        ]
        splits = [(group[: int(known)], np.setdiff1d(near, group[: int(known)])) for group in groups]
    return rmse_and_coverage(*np.hstack([standard_errors(package, quake, *split) for split in splits]))


def groups_of_earthquakes() -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {"Strong": [], "Weaker": [], "Offshore or very deep": []}
    strong = strong_earthquakes()
    for name in (*earthquakes(), *MORE):
        if np.count_nonzero(earthquake_named(name).distance_km <= NEAR_KM) < FEWEST_NEAR:
            groups["Offshore or very deep"].append(name)
        else:
            groups["Strong" if name in strong else "Weaker"].append(name)
    return groups


def main(rows: list[str]) -> None:
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    table = []
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for group, names in groups_of_earthquakes().items():
            for known in rows:
                jobs = [[pool.submit(score, name, known, is_release=old) for old in (True, False)] for name in names]
                before, now = np.mean([[job.result() for job in pair] for pair in jobs], axis=0)
                cells = [f"{rmse:.3f} ({coverage:.0%})" for rmse, coverage in (before, now)]
                table.append([f"{group} ({len(names)})", known, *cells, f"{now[0] / before[0] - 1:+.1%}"])
    print_table(["Earthquakes", "Stations known", "0.3.0", "Now", "Change in RMSE"], table)


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    main(sys.argv[1:] or list(KNOWN))
