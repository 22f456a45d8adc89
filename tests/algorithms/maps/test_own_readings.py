"""The user's readings beside JMA's report: on the map, and never in what JMA observed."""

import json
from pathlib import Path

import briefings
import numpy as np
import pytest
from briefings import sheet_text
from toolbox import TEMPORARY, points, refusal, rows, run

from seismic_intensity.formats import read_records

TOWNS = briefings.nine_towns(["4", "5-", "4", "5-", "5+", "5-", "4", "5-", "4"])
MIDDLE = TOWNS[4]
LAYERS = dict.fromkeys(("OUTPUT_STATIONS", "OUTPUT_ZONES", "OUTPUT_FACILITIES"), TEMPORARY)
SPOT = (138.03, 36.23)


def brief(folder, own, **others):
    facility = points([SPOT[0]], [SPOT[1]], name=["School"])
    inputs = {"FILES": briefings.report(folder, TOWNS), "ZONES": briefings.outlines(TOWNS), "FACILITIES": facility}
    return run("briefing", FOCUS=MIDDLE.city, OWN_STATIONS=own, **inputs, **LAYERS, **others)


def table(folder, text):
    (folder / "own.csv").write_text(text, "utf-8")
    return folder / "own.csv"


def at_school(results):
    return rows(results["OUTPUT_FACILITIES"])[0]["estimate"]


@pytest.fixture(scope="module")
def alone(plugin, tmp_path_factory):
    return brief(tmp_path_factory.mktemp("alone"), None)


@pytest.fixture(scope="module")
def mixed(plugin, tmp_path_factory):
    """A phoned-in class above all of JMA's, an instrument, two repeats of JMA's stations, and a slip."""
    folder = tmp_path_factory.mktemp("mixed")
    own = table(
        folder,
        f"name,lon,lat,intensity,class\nBranch,{SPOT[0]},{SPOT[1]},,6弱\nDepot,137.97,36.17,5.1,\n"
        f"Hall,{MIDDLE.lon + 0.003},{MIDDLE.lat},5.3,\n第1町観測点0,137.91,36.1,,5弱\nSlip,148.03,36.2,5.0,\n",
    )
    return brief(folder, own, SHEET=folder / "sheet.pdf")


def test_what_jma_observed_is_told_as_without_them(alone, mixed):
    observed = [[row["obs_class"] for row in rows(results["OUTPUT_ZONES"])] for results in (alone, mixed)]
    assert observed[0] == observed[1] and mixed["OBSERVED_CLASS"] == "5+"
    text = sheet_text(mixed["SHEET"], 2)
    assert "Intensity5Upperwasobserved" in text and "6Lowerwasobserved" not in text
    assert "your2ownreadings,whicharenotofficial,isintensity6LoweratBranch" in text
    assert "Ownreading,initsclass" in text and "alsorestsontheuser'sownreadings:2" in text


def test_a_repeat_counts_once_and_a_slip_is_named(mixed):
    own = {row["name"]: row["used"] for row in rows(mixed["OUTPUT_STATIONS"]) if not row["observer"]}
    assert own == {"Branch": True, "Depot": True, "Slip": False} and mixed["STATIONS"] == len(TOWNS) + 2
    assert "count once: Hall" in mixed.log and "the report's is used: 第1町観測点0" in mixed.warnings
    assert "Slip" in sheet_text(mixed["SHEET"], 1)


def test_a_phoned_in_class_moves_the_map_less_than_an_instrument(alone, mixed, tmp_path):
    measured = brief(tmp_path, table(tmp_path, f"name,lon,lat,intensity\nBranch,{SPOT[0]},{SPOT[1]},5.75\n"))
    assert at_school(alone) + 0.02 < at_school(mixed) < at_school(measured) - 0.2
    assert at_school(measured) == pytest.approx(5.75, abs=0.01)


def test_a_table_without_values_is_refused_by_name(tmp_path):
    own = table(tmp_path, "name,lon,lat\nBranch,138,36.2\n")
    message = refusal("briefing", FILES=briefings.report(tmp_path, TOWNS), OWN_STATIONS=own, OUTPUT=TEMPORARY)
    assert '"own.csv" has no field with values' in message


def test_a_row_merged_into_an_imported_report_is_the_users(tmp_path):
    imported = run("importobservations", FILES=briefings.report(tmp_path, TOWNS), OUTPUT=tmp_path / "report.geojson")
    layer = json.loads(Path(imported["OUTPUT"]).read_text("utf-8"))
    geometry = {"type": "Point", "coordinates": SPOT}
    layer["features"].append({"type": "Feature", "geometry": geometry, "properties": {"name": "Call", "class": "6-"}})
    (tmp_path / "merged.geojson").write_text(json.dumps(layer), "utf-8")
    results = run("briefing", INPUT=tmp_path / "merged.geojson", SHEET=tmp_path / "sheet.pdf")
    assert results["OBSERVED_CLASS"] == "5+" and "isintensity6LoweratCall" in sheet_text(results["SHEET"])


def test_records_bring_their_hypocentre_and_are_not_added_to_another_earthquake(sample, tmp_path):
    lon, lat = map(float, sample["EPICENTER"].split(" ")[0].split(","))
    hypocentre = next(read_records(sample["RECORDS"])).hypocentre
    assert hypocentre[:4] == pytest.approx((lon, lat, sample["DEPTH"], sample["MAGNITUDE"]), abs=0.051)
    assert "hypocentre" in run("briefing", FOLDER=sample["RECORDS"], OUTPUT=TEMPORARY)["MODEL"]
    same = run("briefing", FILES=[sample["JMA_REPORT"]], OWN_STATIONS=sample["RECORDS"], OUTPUT=TEMPORARY)
    assert "Own readings added" in same.log
    other = {"FILES": briefings.report(tmp_path, TOWNS), "OWN_STATIONS": sample["RECORDS"], "OUTPUT": TEMPORARY}
    assert "another time" in refusal("briefing", **other)


@pytest.mark.parametrize(
    ("pattern", "hypocentre"),
    [
        ("waveforms/knet-2025-hyuganada/**/SMN013*", (131.6, 31.8, 30, 6.9)),
        ("other_formats/esm/HI.ARS1*", (23.54, 38.1, 9, 4.6)),
        ("other_formats/afad/20170720223109_0921.txt", (27.4435, 36.9198, 19.44, 6.5)),
        ("other_formats/cwa/1-EAS.dat", (121.69, 24.14, 10, 6.0)),
    ],
)
def test_real_headers_give_their_hypocentre(shared, pattern, hypocentre):
    record = next(read_records(sorted(shared.glob(pattern)), skip=lambda *_: None))
    np.testing.assert_allclose(record.hypocentre[:4], hypocentre)
