"""The accuracy of ``intensitymap`` on real earthquakes, through the tools themselves.

Five folds by station. The history is JMA's bulletins of 2001 and 2006 and the station tables up to 2006; the longer
history also holds the tables up to the last of ``CUTS`` before the earthquake. Arguments choose columns, from 1.
"""

from __future__ import annotations

import csv
import json
import os
import sys
import tempfile
import zlib
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from scripts.harness.checkout import SHARED_DATA
from scripts.harness.embedded import run

DATA, FOLDS, FIRST_YEAR = SHARED_DATA / "observations", 5, "2007"
SETTINGS = ("Station terms", "Own history withheld", "No history", "Terms, longer history", "Withheld, longer history")
CUTS = (FIRST_YEAR, "2008", "2009-08-12", "2011")
HISTORY_FIELDS = ("station", "event", "intensity", "lon", "lat", "ev_lon", "ev_lat", "ev_depth", "ev_mag")


def read(path: Path) -> list[dict]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def write(path: Path, rows: list[dict], fields: tuple[str, ...]) -> str:
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, fields, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    return str(path)


def fold(row: dict) -> int:
    return zlib.crc32(row["station"].encode()) % FOLDS


@cache
def earthquakes() -> dict[str, dict]:
    names = [row["set"] for row in read(DATA / "INDEX.csv") if int(row["n_intensity"])]
    events = {name: json.loads((DATA / name / "event.json").read_text("utf-8")) for name in names}
    return dict(sorted(events.items(), key=lambda item: item[1]["origin_time"]))


def learn(folder: Path, before: str, withheld: int | None) -> str:
    """Terms from what happened before a time, without the stations of one fold."""
    rows = read(folder / "bulletins.csv")
    for name, event in earthquakes().items():
        if event["origin_time"] < before and event["origin_time"][:4] not in ("2001", "2006"):
            source = {
                "event": name,
                "ev_lon": event["lon"],
                "ev_lat": event["lat"],
                "ev_depth": event["depth_km"],
                "ev_mag": event["mj"],
            }
            # Codes that start with x are placeholders, which differ between tables.
            rows += [
                {**row, **source} for row in read(DATA / name / "stations.csv") if not row["station"].startswith("x")
            ]
    stem = folder / f"terms_{before[:16].replace(':', '')}_{withheld}"
    table = write(stem.with_suffix(".csv"), [row for row in rows if fold(row) != withheld], HISTORY_FIELDS)
    return run("stationterms", INPUT=table, FIELD="intensity", OUTPUT=str(stem.with_suffix(".gpkg")))["OUTPUT"]


def score(name: str, terms: list[str | None]) -> tuple[float, float]:
    """RMSE and the coverage of the 90 % interval, with ``terms`` for each fold."""
    event, rows, scores = earthquakes()[name], read(DATA / name / "stations.csv"), []
    source = {
        "EPICENTER": f"{event['lon']},{event['lat']} [EPSG:4326]",
        "DEPTH": event["depth_km"],
        "MAGNITUDE": event["mj"],
    }
    with tempfile.TemporaryDirectory() as temporary:
        for number, layer in enumerate(terms):
            hidden, folder = [row for row in rows if fold(row) == number], Path(temporary)
            known = write(
                folder / f"known{number}.csv",
                [row for row in rows if fold(row) != number],
                ("station", "lon", "lat", "intensity"),
            )
            points = write(folder / f"points{number}.csv", hidden, ("station", "lon", "lat"))
            history = {"STATION_TERMS": layer, "POINTS_STATION_FIELD": "station"} if layer else {}
            output = folder / f"estimates{number}.csv"
            run(
                "intensitymap",
                INPUT=known,
                FIELD="intensity",
                POINTS=points,
                OUTPUT_POINTS=str(output),
                **source,
                **history,
            )
            scores += [
                (float(a["estimate"]) - float(b["intensity"]), float(a["stddev"])) for a, b in zip(read(output), hidden)
            ]
    errors, deviations = np.array(scores).T
    return float(np.sqrt(np.mean(errors**2))), float(np.mean(np.abs(errors) <= 1.645 * deviations))


def _latest_cut(name: str) -> str:
    return max(cut for cut in CUTS if cut <= earthquakes()[name]["origin_time"])


def main(folder: Path, settings: list[int]) -> None:
    files = [*map(str, sorted(DATA.glob("_formats/raw/i*.dat"))), str(DATA / "_sites/raw/code_p.dat")]
    targets = [name for name, event in earthquakes().items() if event["origin_time"] >= FIRST_YEAR]
    os.environ["SEISMIC_INTENSITY_THREADS"] = "1"
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        pool.submit(import_bulletins, files, folder).result()
        learnt = {}

        def terms(before: str, withheld: int | None = None) -> object:
            return learnt.get((before, withheld)) or learnt.setdefault(
                (before, withheld), pool.submit(learn, folder, before, withheld)
            )

        plans = {
            0: lambda name: [terms(FIRST_YEAR)] * FOLDS,
            1: lambda name: [terms(FIRST_YEAR, number) for number in range(FOLDS)],
            2: lambda name: [None] * FOLDS,
            3: lambda name: [terms(_latest_cut(name))] * FOLDS,
            4: lambda name: [terms(_latest_cut(name), number) for number in range(FOLDS)],
        }
        layers = [[plans[setting](name) for setting in settings] for name in targets]
        jobs = [
            [pool.submit(score, name, [item and item.result() for item in plan]) for plan in row]
            for name, row in zip(targets, layers)
        ]
        table = np.array([[job.result() for job in row] for row in jobs])
    gstat = {row["set"]: float(row["universal_log_r_and_r"]) for row in read(DATA / "gstat_cv_rmse.csv")}
    print(f"| Earthquake | gstat | {' | '.join(SETTINGS[number] for number in settings)} |")
    print("|" + "---|" * (2 + len(settings)))
    references = [gstat[name] for name in targets]
    for name, reference, row in [
        *zip(targets, references, table),
        ("**Mean**", np.mean(references), table.mean(axis=0)),
    ]:
        print(f"| {name} | {reference:.3f} | {' | '.join(f'{rmse:.3f} ({coverage:.1%})' for rmse, coverage in row)} |")


def import_bulletins(files: list[str], folder: Path) -> None:
    run("importobservations", FILES=files, OUTPUT=str(folder / "bulletins.csv"))


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The real observations are absent from {DATA}.")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), [int(argument) - 1 for argument in sys.argv[1:]] or list(range(len(SETTINGS))))
