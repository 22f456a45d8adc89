"""The accuracy of the counts and their ranges, with hidden stations standing in for people and facilities.

Every earthquake with decimal intensities that reached 6 Lower is split into five folds by station. One fold is hidden,
and the others are given as classes. Arguments choose earthquakes by the start of their names.
"""

from __future__ import annotations

import json
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import log_ndtr

from scripts.accuracy.maps import DATA, FOLDS, earthquakes, fold, read
from scripts.harness.checkout import SHARED_DATA

from seismic_intensity.core.arrays import Array
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.places.exposure import class_chances, count_exposure
from seismic_intensity.core.scale import JMA, LOWER_5, class_bounds, middle_of_bounds
from seismic_intensity.core.shaking.fields.fitted_field import FittedField
from seismic_intensity.core.shaking.fitted import FittedMap, fit_map
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.source import Magnitude, Source
from seismic_intensity.core.source.magnitude import MJ

QUIET = Monitor().muted()
#: Tables that have no source of their own, and the earthquakes that give it.
MORE = {"2011_tohoku_jma": "2011_tohoku_knet", "2016_kumamoto_jma": "2016_kumamoto_knet"}
#: A range is scored where at least this many are expected or found. Most others are "0 to 0", and hold trivially.
FEWEST_SCORED = 3
CHANCE_EDGES = (0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 1.0)


class Fold(NamedTuple):
    """The hidden stations of one fold, and what was said of them."""

    earthquake: str
    true: Array
    mean: Array
    stddev: Array
    #: Stations × classes.
    chances: Array
    #: Expected, low and high × classes.
    as_facilities: Array
    as_people: Array
    stated_right_class: float


def table_path(name: str) -> Path:
    return (SHARED_DATA / "more_earthquakes" if name in MORE else DATA) / name / "stations.csv"


def stations(name: str) -> list[dict]:
    return [row for row in read(table_path(name)) if row["lon"] and row["intensity"]]


def column(rows: list[dict], field: str) -> Array:
    return np.array([float(row[field]) for row in rows])


def fitted_without(name: str, number: int) -> FittedMap:
    event = json.loads((DATA / MORE.get(name, name) / "event.json").read_text("utf-8"))
    source = Source((event["lon"], event["lat"]), event["depth_km"], Magnitude(event["mj"], MJ))
    known = [row for row in stations(name) if fold(row) != number]
    bounds = np.array([class_bounds(JMA.names[index]) for index in JMA.index_of(column(known, "intensity"))])
    places = Sites(column(known, "lon"), column(known, "lat"))
    evidence = Evidence(places, middle_of_bounds(bounds), Measure.INTENSITY, source, classes=bounds)
    return fit_map(evidence, QUIET, may_invert=True, honours_stations=True)


def score(name: str, number: int) -> Fold:
    fitted = fitted_without(name, number)
    hidden = [row for row in stations(name) if fold(row) == number]
    places = Sites(column(hidden, "lon"), column(hidden, "lat"))
    estimate = fitted.at_points(places)
    weights, groups = np.ones((1, len(hidden))), np.zeros(len(hidden), int)

    def counted(*, are_facilities: bool) -> Array:
        exposure = count_exposure(
            FittedField(fitted), places, estimate, weights, groups, 1, number, QUIET, are_facilities=are_facilities
        )
        return np.array(exposure.total([0]))[:, 0]

    return Fold(
        name,
        column(hidden, "intensity"),
        estimate.mean,
        estimate.stddev,
        class_chances(estimate, JMA),
        counted(are_facilities=True),
        counted(are_facilities=False),
        fitted.trust.right_class,
    )


def reached(intensity: Array) -> Array:
    """Stations × classes."""
    return JMA.index_of(intensity)[:, None] >= np.array(JMA.counted)


def joined(folds: list[Fold], field: str) -> Array:
    return np.concatenate([getattr(item, field) for item in folds])


def print_table(header: list[str], rows: list[list[str]]) -> None:
    print(f"\n| {' | '.join(header)} |\n|---|" + "--:|" * (len(header) - 1))
    for row in rows:
        print(f"| {' | '.join(row)} |")


def print_totals(folds: list[Fold]) -> None:
    true, by_colour = (reached(joined(folds, field)).sum(axis=0) for field in ("true", "mean"))
    expected = joined(folds, "chances").sum(axis=0)
    rows = [
        [JMA.names[index], f"{found:,}", f"{painted:,}", f"{summed:,.0f}"]
        for index, found, painted, summed in zip(JMA.counted, true, by_colour, expected)
    ]
    print_table(["Class or above", "True", "By the map's colour", "Expected"], rows)


def print_ranges(folds: list[Fold]) -> None:
    true = np.array([reached(item.true).sum(axis=0) for item in folds])
    rows = []
    for label, field in (("Facilities", "as_facilities"), ("People", "as_people")):
        expected, low, high = np.stack([getattr(item, field) for item in folds], axis=1)
        # Stations come whole, and the sheet rounds too.
        holds = (low.round() <= true) & (true <= high.round())
        for classes, columns in (("4", [0]), ("5- to 7", [1, 2, 3, 4, 5])):
            is_scored = (np.maximum(expected, true) >= FEWEST_SCORED) & np.isin(np.arange(true.shape[1]), columns)
            width = np.median((high - low)[is_scored] / expected[is_scored])
            rows.append([label, classes, str(is_scored.sum()), f"{holds[is_scored].mean():.0%}", f"{width:.2f}"])
    print_table(["Counted as", "Classes", "Ranges", "Hold the truth", "Median width / expected"], rows)


def print_right_class(folds: list[Fold]) -> None:
    rows = []
    for name in [*dict.fromkeys(item.earthquake for item in folds), "All"]:
        own = [item for item in folds if name in (item.earthquake, "All")]
        true, mapped = (JMA.index_of(joined(own, field)) for field in ("true", "mean"))
        is_strong = mapped >= LOWER_5
        stated = np.concatenate([np.full(len(item.true), item.stated_right_class) for item in own])[is_strong]
        measured = np.mean((true == mapped)[is_strong])
        rows.append([name, str(is_strong.sum()), f"{stated.mean():.2f}", f"{measured:.2f}"])
    print_table(["Earthquake", "Stations mapped at 5- or above", "Right class: stated", "Measured"], rows)


def print_reliability(folds: list[Fold]) -> None:
    chances, happened = joined(folds, "chances"), reached(joined(folds, "true"))
    rows = []
    for low, high in zip(CHANCE_EDGES, CHANCE_EDGES[1:]):
        row = [f"{low:.0%} to {high:.0%}"]
        for chance, outcome in zip(chances.T[1:5], happened.T[1:5]):
            inside = (low < chance) & (chance <= high)
            if inside.any():
                row.append(f"{chance[inside].mean():.0%} → {outcome[inside].mean():.0%} ({inside.sum():,})")
            else:
                row.append("")
        rows.append(row)
    print_table(["Chance", *(f"{JMA.names[index]} or above" for index in JMA.counted[1:5])], rows)


def likeliest_class_7_shift(folds: list[Fold]) -> float:
    mean, stddev = joined(folds, "mean"), joined(folds, "stddev")
    sign = np.where(reached(joined(folds, "true"))[:, -1], 1, -1)

    def deviance(shift: float) -> float:
        return -2 * log_ndtr(sign * (mean - JMA.starts[-1] - shift) / stddev).sum()

    return minimize_scalar(deviance, bounds=(-0.5, 0.5), method="bounded").x


def report(folds: list[Fold]) -> None:
    print_totals(folds)
    print_ranges(folds)
    print_right_class(folds)
    print_reliability(folds)
    print(f"\nThe likeliest shift of class 7's edge is {likeliest_class_7_shift(folds):.2f}; {JMA.top_shift} is used.")


def strong_earthquakes() -> list[str]:
    return [name for name in (*earthquakes(), *MORE) if column(stations(name), "intensity").max() >= 5.5]


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    names = [name for name in strong_earthquakes() if name.startswith(tuple(sys.argv[1:]) or "")]
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        jobs = [pool.submit(score, name, number) for name in names for number in range(FOLDS)]
        report([job.result() for job in jobs])
