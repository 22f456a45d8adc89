"""Prints the table of docs/evidence/network.md: how well stations chosen from earlier earthquakes map later ones."""

from __future__ import annotations

import csv
import json
from collections import defaultdict

import numpy as np
from scipy.cluster.vq import kmeans2
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from scripts.harness import checkout

from seismic_intensity.core.geodesy import LocalFrame
from seismic_intensity.core.geostat import Kriging, Samples, Structure, Variogram
from seismic_intensity.core.monitor import DEFAULT_MONITOR
from seismic_intensity.core.network.criteria import KrigingVariance, ResidualSquares
from seismic_intensity.core.network.placement import Placement
from seismic_intensity.core.scale import JMA
from seismic_intensity.core.shaking.model import usual_variogram

CENTRES = {"Tokyo": (139.7, 35.69), "Yokohama": (139.58, 35.45), "Osaka": (135.52, 34.68)}
RADIUS_KM, LAST_EARLY_YEAR, FEWEST_STATIONS, RANDOM_SETS = 20.0, 2006, 25, 30
QUIET = DEFAULT_MONITOR.muted()
#: The paper's model, which the tool assumes where it is given no other.
PAPER = Variogram(0.0, (Structure("exponential", 0.172, 11.0),))


def earthquakes(frame: LocalFrame) -> tuple[list[dict], list[dict], dict]:
    """The earlier and the later ones, as intensity by station code, and each station's place."""
    earlier, later, places = [], [], {}
    for path in sorted((checkout.SHARED_DATA / "observations").glob("*/stations.csv")):
        year, values = int(json.loads(path.with_name("event.json").read_text("utf-8"))["origin_time"][:4]), {}
        with path.open(encoding="utf-8") as stream:
            for row in csv.DictReader(stream):
                if row["intensity"] and row["station"].isdigit() and row["lon"]:
                    place = frame.xyz(float(row["lon"]), float(row["lat"]))
                    if np.linalg.norm(place) < RADIUS_KM:
                        values[row["station"]], places[row["station"]] = float(row["intensity"]), place
        if len(values) >= FEWEST_STATIONS:
            (earlier if year <= LAST_EARLY_YEAR else later).append(values)
    return earlier, later, places


def choices(xyz: np.ndarray, terms: np.ndarray, count: int) -> dict[str, list]:
    random = np.random.default_rng(0)
    centres = kmeans2(xyz, count, minit="++", seed=0)[0]
    criteria = {"Residual sum of squares": ResidualSquares(terms), "Kriging variance": KrigingVariance(xyz)}
    return {
        **{name: [Placement(PAPER, xyz, own, monitor=QUIET).best(count)[0].sites] for name, own in criteria.items()},
        "Even spacing": [linear_sum_assignment(cdist(centres, xyz))[1]],
        "Random": [random.choice(len(xyz), count, replace=False) for _ in range(RANDOM_SETS)],
    }


def scores(xyz: np.ndarray, terms: np.ndarray, values: np.ndarray, chosen: list) -> list[float]:
    """The squared error and the share in the wrong class: of the mean, of kriging, and of kriging with the terms."""
    is_known = np.isin(np.arange(len(values)), chosen) & np.isfinite(values)
    is_hidden = ~is_known & np.isfinite(values)
    if is_known.sum() < 2:
        return [np.nan] * 6
    estimates = [np.full(is_hidden.sum(), values[is_known].mean())]
    for has_terms in (False, True):
        samples = Samples(xyz[is_known], (values - has_terms * terms)[is_known])
        kriging = Kriging(usual_variogram(has_source=True, has_terms=has_terms)).fit(samples, monitor=QUIET)
        estimates.append(kriging.predict(xyz[is_hidden]).mean + has_terms * terms[is_hidden])
    shares = [
        np.bincount(JMA.index_of(own), minlength=len(JMA.names)) / len(own) for own in (values[is_hidden], *estimates)
    ]
    return [np.mean((own - values[is_hidden]) ** 2) for own in estimates] + [
        np.abs(own - shares[0]).sum() / 2 for own in shares[1:]
    ]


def main() -> None:
    found = defaultdict(list)
    for city, centre in CENTRES.items():
        earlier, later, places = earthquakes(LocalFrame(*centre))
        residuals = defaultdict(list)
        for values in earlier:
            for code, value in values.items():
                residuals[code].append(value - np.mean(list(values.values())))
        codes = sorted(code for code in residuals if len(residuals[code]) > 1)
        xyz, terms = np.array([places[code] for code in codes]), np.array([np.mean(residuals[code]) for code in codes])
        tables = [np.array([values.get(code, np.nan) for code in codes]) for values in later]
        tables = [values for values in tables if np.isfinite(values).sum() >= FEWEST_STATIONS]
        print(f"{city}: {len(codes)} stations, {len(earlier)} earlier and {len(tables)} later earthquakes.")
        for count in (4, 8, 16):
            for name, sets in choices(xyz, terms, count).items():
                found[count, name] += [scores(xyz, terms, values, own) for values in tables for own in sets]
    print("\n| Stations | Choice | Their mean | Kriging | Kriging with terms |\n|--:|---|--:|--:|--:|")
    for (count, name), rows in found.items():
        squares, shares = np.nanmean(rows, axis=0).reshape(2, 3)
        print(f"| {count} | {name} |", " | ".join(f"{s**0.5:.3f} ({p:.0%})" for s, p in zip(squares, shares)), "|")


if __name__ == "__main__":
    main()
