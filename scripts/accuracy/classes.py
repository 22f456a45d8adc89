"""The accuracy of ``intensitymap`` from classes and silence, as JMA's first reports give them, through the tool itself.

Each real table's decimals are reduced to classes, and the stations of ``code_p.dat`` that were in service and are not
in the table are silent. Five folds by station. Arguments choose earthquakes by the start of their names.
A second table has the strong zone of the strong earthquakes, beside the share that the map itself states.
"""

from __future__ import annotations

import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Callable

import numpy as np

from scripts.accuracy.maps import DATA, FOLDS, earthquakes, fold, read, write
from scripts.harness import checkout  # noqa: F401
from scripts.harness.embedded import run

from seismic_intensity.core.measures import Measure
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.core.scale import JMA, LOWER_5, class_bounds, middle_of_bounds
from seismic_intensity.core.shaking.fitted import FittedMap, fit_map
from seismic_intensity.core.shaking.model import Evidence
from seismic_intensity.core.shaking.site_effects import Sites
from seismic_intensity.core.source import Magnitude, Source
from seismic_intensity.formats.observations.jma_stations import StationList, read_code_list

HEADER = (
    "Earthquake", "Right class", "Silent painted", "RMSE", "Inside 90 %", "Middles: right class", "Middles: painted",
    "Middles: RMSE", "Honoured: RMSE", "Decimals: RMSE", "Decimals, honoured: RMSE",
)  # fmt: skip
STRONG_HEADER = (
    "Earthquake", "Hidden stations", "Right class", "Stated", "Stated, with silent stations", "Within one class",
    "Stated",
)  # fmt: skip
#: An earthquake is strong if this many stations observed 5 Lower or more.
FEWEST_STRONG = 20
MORE_EARTHQUAKES = {
    "2011_tohoku_jma": {"lon": 142.861, "lat": 38.104, "depth_km": 24, "mw": 9.0, "origin_time": "2011-03-11T14:46"},
    "2016_kumamoto_jma": {"lon": 130.763, "lat": 32.755, "depth_km": 12, "mj": 7.3, "origin_time": "2016-04-16T01:25"},
}


def operating_stations(name: str) -> list[dict] | None:
    """None where the table's codes are placeholders, so that its silent stations cannot be told."""
    rows = read(DATA / name / "stations.csv")
    listed = read_code_list((DATA / "_sites/raw/code_p.dat").read_bytes())
    codes = {row["station"] for row in rows}
    if len(codes & {item.station.station for item in listed}) < 0.99 * len(codes):
        return None
    for row in rows:
        index = int(JMA.index_of(float(row["intensity"])))
        row.update({"class": JMA.names[index], "middle": JMA.middles[index]})
    silent = StationList(listed, earthquakes()[name]["origin_time"]).silent([])
    return rows + [
        {"station": item.station, "lon": item.lon, "lat": item.lat, "class": "0"}
        for item in silent
        if item.station not in codes
    ]


def hidden_estimates(name: str, rows: list[dict], **settings: object) -> np.ndarray:
    """Each row's estimate and standard deviation, from the other folds."""
    event, found = earthquakes()[name], np.empty((len(rows), 2))
    source = {
        "EPICENTER": f"{event['lon']},{event['lat']} [EPSG:4326]",
        "DEPTH": event["depth_km"],
        "MAGNITUDE": event["mj"],
    }
    folds = np.array([fold(row) for row in rows])
    with tempfile.TemporaryDirectory() as temporary:
        for number in range(FOLDS):
            known, points, output = (Path(temporary) / f"{kind}{number}.csv" for kind in ("known", "points", "output"))
            write(
                known,
                [row for row in rows if fold(row) != number],
                ("station", "lon", "lat", "class", "middle", "intensity"),
            )
            write(points, [row for row in rows if fold(row) == number], ("station", "lon", "lat"))
            run(
                "intensitymap",
                INPUT=str(known),
                POINTS=str(points),
                OUTPUT_POINTS=str(output),
                MEASURE=1,
                **source,
                **settings,
            )
            found[folds == number] = [(row["estimate"], row["stddev"]) for row in read(output)]
    return found.T


def score(name: str) -> list[float] | None:
    if (rows := operating_stations(name)) is None:
        return None
    true = np.array([float(row.get("intensity", "nan")) for row in rows])
    classes, by_class = (
        np.array([JMA.names.index(row["class"]) for row in rows]),
        {"FIELD": "class", "CLASS_FIELD": "class"},
    )
    (ours, stddev), (middles, _) = (
        hidden_estimates(name, rows, **by_class),
        hidden_estimates(name, rows, FIELD="middle"),
    )
    honoured = hidden_estimates(name, rows, HONOR_STATIONS=True, **by_class)[0]
    decimals = [hidden_estimates(name, rows, FIELD="intensity", HONOR_STATIONS=on)[0] for on in (False, True)]
    is_scored = np.isfinite(true) & (ours >= 2)

    def shares(estimate: np.ndarray) -> list[float]:
        return [np.mean(JMA.index_of(estimate) == classes), np.mean(JMA.index_of(estimate[classes == 0]) > 0)]

    def rmse(estimate: np.ndarray, rows: np.ndarray = is_scored) -> float:
        return float(np.sqrt(np.mean((estimate - true)[rows] ** 2)))

    inside = np.mean((np.abs(ours - true) <= 1.645 * stddev)[is_scored])
    return [
        *shares(ours),
        rmse(ours),
        inside,
        *shares(middles),
        rmse(middles),
        rmse(honoured),
        *(rmse(own, np.isfinite(true)) for own in decimals),
    ]


def _locations(rows: list[dict]) -> Sites:
    return Sites(*np.array([(row["lon"], row["lat"]) for row in rows], float).T)


def _fitted(event: dict, rows: list[dict]) -> FittedMap:
    """As a briefing fits a report."""
    magnitude = Magnitude(event["mj"], "Mj") if "mj" in event else Magnitude(event["mw"], "Mw")
    source = Source((event["lon"], event["lat"]), event["depth_km"], magnitude)
    bounds = np.array([class_bounds(row["class"]) for row in rows])
    evidence = Evidence(
        _locations(rows), middle_of_bounds(bounds), Measure.INTENSITY, source, classes=bounds, is_official=True
    )
    return fit_map(evidence, Monitor(), may_invert=True, honours_stations=True)


def _silent_by_position(event: dict, rows: list[dict]) -> list[dict]:
    """The stations in service in whose arc-minute the table has none, since its codes may be placeholders."""
    taken = {(round(60 * float(row["lon"])), round(60 * float(row["lat"]))) for row in rows}
    listed = StationList(read_code_list((DATA / "_sites/raw/code_p.dat").read_bytes()), event["origin_time"])
    return [
        {"lon": item.lon, "lat": item.lat, "class": "0"}
        for item in listed.silent([])
        if (round(60 * item.lon), round(60 * item.lat)) not in taken
    ]


def strong_zone(name: str) -> list[float] | None:
    """A row under ``STRONG_HEADER``, of hidden stations where the map shows 5 Lower or more."""
    event = MORE_EARTHQUAKES.get(name) or earthquakes()[name]
    folder = DATA.parent / "more_earthquakes" if name in MORE_EARTHQUAKES else DATA
    rows = [row for row in read(folder / name / "stations.csv") if row["lon"] and row["intensity"]]
    observed = JMA.index_of(np.array([row["intensity"] for row in rows], float))
    if (observed >= LOWER_5).sum() < FEWEST_STRONG:
        return None
    for row, index in zip(rows, observed):
        row["class"] = JMA.names[index]
    folds = np.array([fold(row) for row in rows])
    shown = np.empty(len(rows), int)
    for number in range(FOLDS):
        fitted = _fitted(event, [row for row in rows if fold(row) != number])
        hidden = _locations([row for row in rows if fold(row) == number])
        shown[folds == number] = JMA.index_of(fitted.at_points(hidden, with_variance=False).mean)
    gaps = np.abs(shown - observed)[shown >= LOWER_5]
    trust = _fitted(event, rows).trust
    listed = _fitted(event, rows + _silent_by_position(event, rows)).trust
    right = [np.mean(gaps == 0), trust.right_class, listed.right_class]
    return [len(gaps), *right, np.mean(gaps <= 1), trust.within_one_class]


def _table(pool: ProcessPoolExecutor, row_of: Callable, names: list[str]) -> dict[str, list[float]]:
    names = [name for name in names if name.startswith(tuple(sys.argv[1:]) or "")]
    return {name: row for name, row in zip(names, pool.map(row_of, names)) if row}


def _print(header: tuple[str, ...], table: dict[str, list[float]]) -> None:
    print(f"| {' | '.join(header)} |\n|" + "---|" * len(header))
    for name, row in table.items():
        print(f"| {name} | {' | '.join(map(_cell, header[1:], row))} |")
    print(flush=True)


def _cell(heading: str, value: float) -> str:
    if heading == "Hidden stations":
        return f"{value:,.0f}"
    return f"{value:.3f}" if "RMSE" in heading else f"{value:.1%}"


def main() -> None:
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        if table := _table(pool, score, list(earthquakes())):
            _print(HEADER, {**table, "**Mean**": list(np.mean(list(table.values()), axis=0))})
        if table := _table(pool, strong_zone, [*earthquakes(), *MORE_EARTHQUAKES]):
            counts, *shares = np.array(list(table.values())).T
            _print(STRONG_HEADER, {**table, "**All**": [counts.sum(), *np.average(shares, axis=1, weights=counts)]})


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    main()
