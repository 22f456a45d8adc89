"""Every tool and shipped model, twice, in QGIS's real window, with the worker threads retired in between.

WINDOW_PLUGIN names another copy of the plugin to try.
"""

import os
from pathlib import Path

import pytest
from imported import two_earthquakes
from recipes import MODELS, TOOLS, every_output
from toolbox import open_layer

from scripts.harness import checkout
from scripts.harness.window import run_in_window

PLUGIN = Path(os.environ.get("WINDOW_PLUGIN", checkout.ROOT))
#: The briefing is in ``session``.
EVERYTHING = [tool for tool in [*TOOLS, *MODELS] if tool != "briefing"]


def problems(seen):
    tool, (first, *others) = seen["job"]["tool"], seen["runs"]
    for number, run in enumerate(seen["runs"], 1):
        if not run["finished"] or run["errors"]:
            yield f"{tool}, run {number}: {run['errors']}\n{run['log']}"
        if len(run["layers"]) < seen["job"].get("least_layers", 0):
            yield f"{tool}, run {number}: only {len(run['layers'])} layers were loaded"
        for layer in run["layers"]:
            is_placed = not layer["spatial"] or (layer["crs"] and layer["defined"])
            if not (layer["valid"] and is_placed) or layer.get("style") == "singlebandgray":
                yield f"{tool}, run {number}: {layer}"
    # QGIS colours a layer that has no style at random, so this also finds a vector output without one.
    for run in others:
        for part in ("figures", "layers"):
            if run[part] != first[part]:
                yield f"{tool}: {part} were {first[part]}, and then {run[part]}"


def check(folder, jobs):
    seen = run_in_window(folder, jobs, PLUGIN)
    assert len(seen) == len(jobs)
    assert not (found := [line for item in seen for line in problems(item)]), "\n".join(found)
    return seen


def whole_job(tool, recipes):
    return {
        "tool": f"seismic:{tool}",
        "inputs": {**recipes.inputs(tool), **every_output(tool)},
        "least_layers": len(every_output(tool, "sink", "rasterDestination")),
    }


def test_every_tool_gives_the_same_result_twice(recipes, tmp_path):
    check(tmp_path, [whole_job(tool, recipes) for tool in EVERYTHING])


def jobs_in_a_crs(sample, folder):
    """By the CRS that the map must have."""
    from qgis import processing

    table = {"INPUT": open_layer(sample["STATIONS"]), "XFIELD": "lon", "YFIELD": "lat", "TARGET_CRS": "EPSG:4326"}
    points = processing.run("native:createpointslayerfromtable", {**table, "OUTPUT": "memory:"})["OUTPUT"]
    plane = str(folder / "plane.gpkg")
    processing.run("native:reprojectlayer", {"INPUT": points, "TARGET_CRS": "EPSG:6676", "OUTPUT": plane})
    common = {"FIELD": "intensity", "CELL_SIZE": 500, "OUTPUT": "TEMPORARY_OUTPUT"}
    cases = {
        "EPSG:32654": {"inputs": {**common, "INPUT": sample["STATIONS"]}, "layers": ["INPUT"]},
        "EPSG:6676": {"inputs": {**common, "INPUT": plane}},
        "EPSG:6675": {"inputs": {**common, "INPUT": plane, "TARGET_CRS": "EPSG:6675", "MASK": sample["BOUNDARY"]}},
        "EPSG:6668": {"inputs": {**common, "INPUT": plane, "MESH": 1, "CELL_SIZE": None}, "layers": ["INPUT"]},
    }
    return {crs: {"tool": "seismic:intensitymap", "runs": 3, **case} for crs, case in cases.items()}


@pytest.fixture(scope="module")
def session(sample, recipes, tmp_path_factory):
    """What was seen of each job of the tests below, which share one start of QGIS."""
    folder = tmp_path_factory.mktemp("window")
    town = {name: sample[name] for name in ("BASE_DATA", "FACILITIES")}
    town.update(every_output("briefing"), FOLDER=str(Path(sample["JMA_REPORT"]).parent), FOCUS="Synthetic ward 4")
    table = {"INPUT": str(two_earthquakes(folder / "two.csv")), "FIELD": "pga_gal", "CELL_SIZE": 2000}
    table.update(OUTPUT="TEMPORARY_OUTPUT", OUTPUT_STATIONS="TEMPORARY_OUTPUT")
    newest = {"tool": "seismic:intensitymap", "layers": ["INPUT"], "runs": 1, "inputs": table}
    jobs = {
        "briefing": whole_job("briefing", recipes),
        "town": {"tool": "seismic:briefing", "inputs": town},
        "newest": newest,
        "picked": {**newest, "pick": 1},
        **jobs_in_a_crs(sample, folder),
    }
    return dict(zip(jobs, check(folder, list(jobs.values()))))


@pytest.mark.parametrize("crs", ["EPSG:32654", "EPSG:6676", "EPSG:6675", "EPSG:6668"])
def test_the_users_own_crs_outlives_the_worker(crs, session):
    assert crs in {layer.get("crs") for layer in session[crs]["runs"][-1]["layers"]}


def test_the_briefing_arrives_in_one_group_and_leaves_a_layout_which_a_second_run_replaces(session):
    seen = session["briefing"]
    first, second = seen["runs"]
    assert len(first["tree"]) == 2 and first["tree"][0] == "[DRILL] 2030-01-17 05:00 JST Synthetic Sea"
    kinds = ("Stations", "Municipalities", "standard deviation", "JMA intensity")
    drawn = [name for name in first["top_group"] if any(kind in name for kind in kinds)]
    assert len(drawn) == 4 and all(kind in name and "DRILL" in name for kind, name in zip(kinds, drawn))
    assert len(first["layouts"]) == 1
    assert [second[part] for part in ("layouts", "tree", "top_group")] == [
        first[part] for part in ("layouts", "tree", "top_group")
    ]
    west, south, east, north = first["canvas"]
    assert west < 137.85 < 138.15 < east < west + 1.5 and south < 33.5 < 33.7 < north


def test_the_page_for_a_town_is_made_twice(session):
    seen = session["town"]
    assert [run["pages"] for run in seen["runs"]] == [[2], [2]]
    assert all("Synthetic ward 4" in run["log"] for run in seen["runs"])


def test_an_earthquake_is_picked_from_a_list_and_names_the_layers(session):
    newest, picked = session["newest"], session["picked"]
    for seen, name in ((newest, "2031-02-03 04:05 JST East"), (picked, "2030-01-02 03:04 JST West")):
        (run,) = seen["runs"]
        layers = {layer["name"]: layer for layer in run["layers"]}
        assert f"PGA (median) [gal] – {name}" in layers
        assert layers[f"Stations with residuals – {name}"]["aliases"]["estimate"] == "Estimate [estimate]"
        assert "The layer gives the earthquake" in run["log"] and "mixed" not in run["log"]
