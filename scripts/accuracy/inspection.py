"""How often the inspection list misses a facility, and how often it sends a crew in vain.

Hidden stations stand in for facilities: five folds by station, the others reduced to classes as in JMA's first reports.
Each is judged against each class from 4 to 6 Upper. The third table is what the two cut-offs are chosen from.
Arguments choose earthquakes by the start of their names.
"""

from __future__ import annotations

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
from scipy.special import ndtr

from scripts.accuracy.classes import MORE_EARTHQUAKES, _fitted, _locations
from scripts.accuracy.maps import DATA, FOLDS, earthquakes, fold, read

from seismic_intensity.core.places.inspection import Verdict, verdicts_of
from seismic_intensity.core.scale import JMA

CLASSES = JMA.classes[JMA.counted_from.index : JMA.told_up_to.index + 1]
STARTS = np.array([item.start for item in CLASSES])
HEADER = ("Truly reached", 'Missed: told "no"', 'Told "inspect"', "Needless", 'Told "possibly"', "Needless")
CUT_OFFS = (0.01, 0.02, 0.03, 0.05, 0.1, 0.3, 0.4, 0.5, 0.6, 0.7)


def hidden_stations(name: str) -> np.ndarray:
    """Rows of each station's observed intensity, and its estimate and standard deviation from the other folds."""
    event = MORE_EARTHQUAKES.get(name) or earthquakes()[name]
    folder = DATA.parent / "more_earthquakes" if name in MORE_EARTHQUAKES else DATA
    rows = [row for row in read(folder / name / "stations.csv") if row["lon"] and row["intensity"]]
    observed = np.array([row["intensity"] for row in rows], float)
    for row, index in zip(rows, JMA.index_of(observed)):
        row["class"] = JMA.names[index]
    folds = np.array([fold(row) for row in rows])
    found = np.empty((len(rows), 2))
    for number in range(FOLDS):
        fitted = _fitted(event, [row for row in rows if fold(row) != number])
        estimate = fitted.at_points(_locations([row for row in rows if fold(row) == number]))
        found[folds == number] = np.column_stack([estimate.mean, estimate.working_stddev])
    return np.column_stack([observed, found])


def judged(stations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Stations × classes: the chance that the list would give, and whether the class was truly reached."""
    observed, estimate, stddev = stations.T[:, :, None]
    return ndtr((estimate - STARTS) / stddev), JMA.index_of(observed) >= JMA.index_of(STARTS)


def _share(flags: np.ndarray) -> str:
    return f"{flags.mean():.1%}" if flags.size else "–"


def _row(name: str, chances: np.ndarray, reached: np.ndarray) -> list[str]:
    verdicts = verdicts_of(chances)
    cells = [name, f"{reached.sum():,}", _share(verdicts[reached] == Verdict.NO)]
    for verdict in (Verdict.INSPECT, Verdict.POSSIBLY):
        cells += [f"{(verdicts == verdict).sum():,}", _share(~reached[verdicts == verdict])]
    return cells


def _print(header: list[str], rows: list[list[str]]) -> None:
    print(*(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)), "", sep="\n")


def print_tables(by_earthquake: dict[str, np.ndarray]) -> None:
    chances, reached = judged(np.vstack(list(by_earthquake.values())))
    by_class = [_row(JMA.label(item.index), *own) for item, *own in zip(CLASSES, chances.T, reached.T)]
    _print(["Threshold", *HEADER], [*by_class, _row("**All**", chances, reached)])
    _print(["Earthquake", *HEADER], [_row(name, *judged(own)) for name, own in by_earthquake.items()])
    rows = []
    for cut_off in CUT_OFFS:
        missed = [_share(own[is_reached] < cut_off) for own, is_reached in zip(chances.T, reached.T)]
        rows.append([f"{cut_off:.0%}", *missed, _share(reached[(chances >= cut_off) & (chances < 1.2 * cut_off)])])
    below = [f"{JMA.label(item.index)}: reached, and below it" for item in CLASSES]
    _print(["Cut-off", *below, "Just above it: reached"], rows)


def main() -> None:
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    names = [name for name in [*earthquakes(), *MORE_EARTHQUAKES] if name.startswith(tuple(sys.argv[1:]) or "")]
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        print_tables(dict(zip(names, pool.map(hidden_stations, names))))


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    main()
