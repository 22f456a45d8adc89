"""Fits ``velocity.AVS30_FACTORS`` to real logs that have both N-values and PS logging, and leaves out each in turn."""

from __future__ import annotations

import csv
import tempfile
from pathlib import Path

import numpy as np

from scripts.harness import checkout
from scripts.harness.headless import Profile


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig") as stream:
        return list(csv.DictReader(stream))


def main(folder: Path) -> None:
    profile, logs, layers = Profile(folder / "profile"), folder / "logs.csv", folder / "layers.csv"
    profile.run("importborings", FOLDER=checkout.SHARED_DATA / "borings/xml", OUTPUT=logs, OUTPUT_LAYERS=layers)
    # The logs named B-2 are a sample of the format, and no real ground.
    both = {
        row["boring"]
        for row in table(logs)
        if int(row["vs_values"]) and int(row["spt_tests"]) > 4 and row["name"] != "B-2"
    }

    def avs30(relation: int) -> np.ndarray:
        profile.run("siteresponse", INPUT=logs, LAYERS=layers, RELATION=relation, OUTPUT=folder / "out.csv")
        return np.array([float(row["avs30"] or "nan") for row in table(folder / "out.csv") if row["boring"] in both])

    measured, rows = avs30(0), table(layers)
    with layers.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, [name for name in rows[0] if name != "vs_ms"], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    print(
        "| Relation | Holes | Factor | Median error factor before | After | 90th percentile after "
        "|\n|---|--:|--:|--:|--:|--:|"
    )
    for relation in range(4):
        gaps = np.log(measured / avs30(relation))
        gaps = gaps[np.isfinite(gaps)]
        left = np.abs([gap - np.median(np.delete(gaps, hole)) for hole, gap in enumerate(gaps)])
        figures = np.exp([np.median(gaps), np.median(np.abs(gaps)), np.median(left), np.quantile(left, 0.9)])
        print(f"| {relation} | {len(gaps)} |", " | ".join(f"{figure:.2f}" for figure in figures), "|")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
