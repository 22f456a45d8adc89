"""The accuracy of ``intensitymap`` from classes and silence, as JMA's first reports give them, through the tool itself.

Each real table's decimals are reduced to classes, and the stations of ``code_p.dat`` that were in service and are not
in the table are silent. Five folds by station. Arguments choose earthquakes by the start of their names.
"""

from __future__ import annotations

import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import checkout  # noqa: F401
import numpy as np
from accuracy import DATA, FOLDS, earthquakes, fold, read, write
from embedded import run

from seismic_intensity.core.scale import CLASS_MIDDLES, CLASS_NAMES, class_index
from seismic_intensity.formats.observations.jma_stations import StationList, read_code_list

HEADER = (
    "Earthquake", "Right class", "Silent painted", "RMSE", "Inside 90 %", "Middles: right class", "Middles: painted",
    "Middles: RMSE", "Honoured: RMSE", "Decimals: RMSE", "Decimals, honoured: RMSE",
)  # fmt: skip


def operating_stations(name: str) -> list[dict] | None:
    """None where the table's codes are placeholders, so that its silent stations cannot be told."""
    rows = read(DATA / name / "stations.csv")
    listed = read_code_list((DATA / "_sites/raw/code_p.dat").read_bytes())
    codes = {row["station"] for row in rows}
    if len(codes & {item.station.station for item in listed}) < 0.99 * len(codes):
        return None
    for row in rows:
        index = int(class_index(float(row["intensity"])))
        row.update({"class": CLASS_NAMES[index], "middle": CLASS_MIDDLES[index]})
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
        np.array([CLASS_NAMES.index(row["class"]) for row in rows]),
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
        return [np.mean(class_index(estimate) == classes), np.mean(class_index(estimate[classes == 0]) > 0)]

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


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    names = [name for name in earthquakes() if name.startswith(tuple(sys.argv[1:]) or "")]
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        table = {name: row for name, row in zip(names, pool.map(score, names)) if row}
    print(f"| {' | '.join(HEADER)} |\n|" + "---|" * len(HEADER))
    for name, row in {**table, "**Mean**": np.mean(list(table.values()), axis=0)}.items():
        cells = (f"{value:.3f}" if "RMSE" in head else f"{value:.1%}" for head, value in zip(HEADER[1:], row))
        print(f"| {name} | {' | '.join(cells)} |")
