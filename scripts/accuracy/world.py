"""The map beside ShakeMap's method on twelve earthquakes outside Japan, with no, three and all stations known.

The peer is ShakeMap's own medians and deviations at the stations, conditioned here in NumPy with an event term and
Jayaram & Baker's (2009) correlation. Both get the same stations. With "each", every earthquake is printed too.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np

from scripts.accuracy.fault_inversion import QUIET
from scripts.harness.checkout import SHARED_DATA

from seismic_intensity.core.estimate import Z90, Estimate
from seismic_intensity.core.geodesy import ground_distance
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.selection import ShakingMap
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.site.amplification import AVERAGE_VS30, pgv_amplification
from seismic_intensity.core.source import Magnitude, Source, relations
from seismic_intensity.core.source.relations.choice import relation_for
from seismic_intensity.formats.observations import Selection, read_events
from seismic_intensity.formats.rupture import find_rupture, read_rupture

DRAWS = 20
FOLDS = 10
OTHERS = ("1994_northridge", "2003_bam", "2009_laquila")
REACH_KM = 300
FIELDS = {Measure.PGA: "pga_gal", Measure.PGV: "pgv_cms"}
#: The correlation is exp(-3 h / range). PGV takes that of the spectrum at 1 s.
RANGES_KM = {Measure.PGA: 8.5, Measure.PGV: 25.7}


class Earthquake(NamedTuple):
    source: Source
    measure: Measure
    table: np.ndarray

    @property
    def observed(self) -> np.ndarray:
        return np.log(self.table[FIELDS[self.measure]])


Method = Callable[[Earthquake, np.ndarray, np.ndarray], Estimate]


def read_earthquake(folder: Path, measure: Measure) -> Earthquake:
    table = np.genfromtxt(folder / "stations.csv", delimiter=",", names=True, encoding="utf-8")
    is_usable = (table[FIELDS[measure]] > 0) & (table[f"usgs_{FIELDS[measure]}"] > 0)
    return Earthquake(read_rupture(folder / "rupture.json"), measure, table[is_usable])


def other_earthquakes() -> Iterator[tuple[str, Earthquake]]:
    """PGA of earthquakes on which nothing was chosen, read from their folders. They have no figures of ShakeMap's."""
    for name in OTHERS:
        folder = SHARED_DATA / "more_earthquakes" / name
        (event,), _ = read_events([folder], Selection(), lambda *_: None, QUIET)
        origin = event.origin
        rupture = find_rupture([folder], origin, QUIET)
        magnitude = Magnitude(origin.magnitude, "Mw")
        source = Source((origin.lon, origin.lat), origin.depth_km, magnitude, rupture.fault, rake=rupture.rake)
        rows = [
            (item.lon, item.lat, item.pga_gal, item.vs30 if item.vs30 > 0 else AVERAGE_VS30)
            for item in event.observations
            if item.pga_gal > 0
        ]
        table = np.array(rows, [(field, float) for field in ("lon", "lat", "pga_gal", "vs30")])
        table = table[source.distance(table["lon"], table["lat"]) <= REACH_KM]
        yield name, Earthquake(source, Measure.PGA, table)


def splits(count: int, known: str) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Rows that are known, and rows that are hidden."""
    random = np.random.default_rng(0)
    if known == "0":
        yield np.arange(0), np.arange(count)
    elif known == "3":
        for _ in range(DRAWS):
            order = random.permutation(count)
            yield order[:3], order[3:]
    else:
        folds = random.permutation(count) % FOLDS
        for fold in range(FOLDS):
            yield np.flatnonzero(folds != fold), np.flatnonzero(folds == fold)


def ours(earthquake: Earthquake, known: np.ndarray, hidden: np.ndarray) -> Estimate:
    source, measure, table = earthquake
    lon, lat, vs30 = table["lon"], table["lat"], table["vs30"]
    relation = relation_for(source, lon, lat)
    if len(known) == 0:
        return relation.predict(measure, source, relations.Sites.at(source, lon, lat, vs30))
    sites = Sites(lon, lat, np.log(pgv_amplification(vs30)))
    evidence = Evidence(sites.take(known), earthquake.observed[known], measure, source, relation=relation)
    return ShakingMap(evidence, monitor=QUIET).predict(sites.take(hidden))


def shakemap(earthquake: Earthquake, known: np.ndarray, hidden: np.ndarray) -> Estimate:
    _, measure, table = earthquake
    median = np.log(table[f"usgs_{FIELDS[measure]}"])
    tau, phi = (table[f"usgs_{measure.value}_{part}"] for part in ("tau", "phi"))
    apart_km = ground_distance(table["lon"][:, None], table["lat"][:, None], table["lon"], table["lat"])
    covariance = np.outer(tau, tau) + np.outer(phi, phi) * np.exp(-3 * apart_km / RANGES_KM[measure])
    covariance += 1e-4 * np.eye(len(table))  # Some stations coincide.
    across = covariance[np.ix_(known, hidden)]
    weights = np.linalg.solve(covariance[np.ix_(known, known)], across)
    mean = median[hidden] + (earthquake.observed - median)[known] @ weights
    return Estimate(mean, np.diag(covariance)[hidden] - (weights * across).sum(axis=0))


def score(earthquake: Earthquake, known: str, methods: Sequence[Method] = (ours, shakemap)) -> list[float]:
    """Each method's RMSE, and its share inside the 90 % interval."""
    figures = []
    for method in methods:
        errors, deviations = [], []
        for rows, hidden in splits(len(earthquake.table), known):
            estimate = method(earthquake, rows, hidden)
            errors += (estimate.mean - earthquake.observed[hidden]).tolist()
            deviations += estimate.working_stddev.tolist()
        figures += [np.sqrt(np.mean(np.square(errors))), np.mean(np.abs(errors) <= Z90 * np.array(deviations))]
    return figures


def print_row(*labels: str, figures: list[float]) -> None:
    cells = [f"{figure:.3f}" if column % 2 == 0 else f"{100 * figure:.0f} %" for column, figure in enumerate(figures)]
    print("|", " | ".join([*labels, *cells]), "|", flush=True)


def main() -> None:
    folders = sorted((SHARED_DATA / "world").glob("*_*"))
    print("| Measure | Stations known | Our RMSE of ln | Inside 90 % | ShakeMap's method | Inside 90 % |")
    print("|---|---|--:|--:|--:|--:|")
    for measure in FIELDS:
        earthquakes = [read_earthquake(folder, measure) for folder in folders]
        for known in ("0", "3", "all"):
            scores = [score(earthquake, known) for earthquake in earthquakes]
            print_row(measure.name, known, figures=np.mean(scores, axis=0).tolist())
            if "each" in sys.argv:
                for folder, figures in zip(folders, scores):
                    print_row(folder.name, known, figures=figures)
    print("\n| Earthquake | Stations | None known | Inside 90 % | Three | Inside 90 % | All | Inside 90 % |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, earthquake in other_earthquakes():
        figures = [figure for known in ("0", "3", "all") for figure in score(earthquake, known, [ours])]
        print_row(name, str(len(earthquake.table)), figures=figures)


if __name__ == "__main__":
    main()
