import json
from pathlib import Path

import numpy as np
import pytest
from briefings import sheet_text
from toolbox import TEMPORARY, Raster, points, refusal, rows, run

from seismic_intensity.core.scale import JMA

TOWN = "Synthetic ward 4"


@pytest.fixture(scope="module")
def beneath(sample, tmp_path_factory):
    """Only the town is named. The ground is the same everywhere, so the strongest shaking is above the fault."""
    folder = tmp_path_factory.mktemp("what_if")
    outputs = dict.fromkeys(("OUTPUT", "OUTPUT_COUNTS", "OUTPUT_FACILITIES", "OUTPUT_ZONES", "REPORT"), TEMPORARY)
    inputs = {name: sample[name] for name in ("BASE_DATA", "FACILITIES")}
    return run("whatif", FOCUS=TOWN, AVS30_VALUE=300, SHEET=folder / "sheet.pdf", **inputs, **outputs)


def test_a_towns_name_gives_an_mw_6_8_on_a_fault_beneath_it(beneath):
    assert beneath["MW"] == pytest.approx(6.8)
    raster = Raster(beneath["OUTPUT"])
    assert raster.metadata["METHOD"] == "scenario"
    town = next(row for row in rows(beneath["OUTPUT_ZONES"]) if row["name"].endswith("4"))
    assert town["map_max"] == pytest.approx(np.nanmax(raster.values), abs=0.02)
    assert "Beneath" in json.loads(raster.metadata["EARTHQUAKE"])["region_en"]


@pytest.mark.parametrize("page", [1, 2])
def test_every_page_is_marked_and_states_its_assumptions_and_nothing_is_observed(beneath, page):
    text = sheet_text(beneath["SHEET"], page)
    for words in ("SCENARIO", "Mw6.8", "afault32kmlong", "4to16kmdeep", "adipof90°", "Morikawa", "ground", "arewide"):
        assert words in text
    assert not any(word in text.lower() for word in ("observ", "nostation", "tsunami", "8or9times"))


def test_the_report_is_that_sheet(beneath):
    assert "Assumed: Mw 6.8" in Path(beneath["REPORT"]).read_text("utf-8")


def test_the_ranges_hold_the_scatter_between_earthquakes(beneath):
    """Independent facilities would give a range of about ± 1.6 √(n p q)."""
    chances = np.array([row["p_6l"] for row in rows(beneath["OUTPUT_FACILITIES"])])
    (count,) = [row for row in rows(beneath["OUTPUT_COUNTS"]) if (row["what"], row["class"]) == ("facilities", "6-")]
    assert count["expected"] == pytest.approx(chances.sum(), abs=0.02)
    assert count["high"] - count["low"] > 2 * 3.3 * np.sqrt((chances * (1 - chances)).sum())


def test_it_gives_the_values_of_scenario_for_the_same_fault(sample):
    source = {"FAULT": sample["FAULT"], "MAGNITUDE": 7.0, "AVS30_VALUE": 250}
    point = run("scenario", POINTS=sample["FACILITIES"], OUTPUT_POINTS=TEMPORARY, **source)["OUTPUT_POINTS"]
    source["ZONES"] = sample["WARDS"]
    found = run("whatif", FACILITIES=sample["FACILITIES"], OUTPUT_FACILITIES=TEMPORARY, **source)
    estimates = [[row["estimate"] for row in rows(layer)] for layer in (point, found["OUTPUT_FACILITIES"])]
    assert estimates[1] == pytest.approx(estimates[0], abs=1e-6)


def test_without_a_town_or_a_source_it_says_what_to_give():
    assert "Name your town" in refusal("whatif", OUTPUT=TEMPORARY)


def test_a_scenarios_points_are_never_told_as_observed(tmp_path):
    lon, lat = (part.ravel() for part in np.meshgrid(np.linspace(137.9, 138.1, 5), np.linspace(36.1, 36.3, 5)))
    source = {"EPICENTER": "138,36.2", "DEPTH": 10, "MAGNITUDE": 7, "CELL_SIZE": 2000}
    made = run("scenario", POINTS=points(lon, lat), OUTPUT_POINTS=TEMPORARY, OUTPUT=tmp_path / "s.tif", **source)
    again = run("briefing", INPUT=made["OUTPUT_POINTS"], FIELD="intensity", SHEET=tmp_path / "again.pdf")
    stations = points(lon, lat, intensity=[JMA.middles[8]] * len(lon))
    drawn = run("mapsheet", INPUT=made["OUTPUT"], STATIONS=stations, SHEET=tmp_path / "drawn.pdf")
    for results in (again, drawn):
        text = sheet_text(results["SHEET"])
        assert "SCENARIO" in text and "observed" not in text.lower()
    assert "toonarrow" in sheet_text(again["SHEET"]) and "stations are not shown" in drawn.warnings
