"""A briefing from one station, and from none."""

import json

import numpy as np
import pytest
from briefings import sheet_text
from toolbox import TEMPORARY, Raster, column, points, refusal, run

EARTHQUAKE = {"id": "synthetic", "time": "2030-01-02T03:04:05Z", "lon": 33.0, "lat": 39.0, "depth": 10, "mag": 5.4}
COARSE = {"EXTENT": "32.8,33.2,38.8,39.2 [EPSG:4326]", "OUTPUT": TEMPORARY}


def felt_only(folder, **metadata):
    felt = {"code": "A", "network": "DYFI", "station_type": "macroseismic", "intensity": 9.9, "channels": []}
    report = {"id": "A", "properties": felt, "geometry": {"type": "Point", "coordinates": [33.1, 39.1]}}
    (folder / "stationlist.json").write_text(json.dumps({"features": [report], "metadata": metadata}))
    return [str(folder / "stationlist.json")]


def test_felt_reports_alone_give_the_relations_map_and_the_sheet_says_so(tmp_path):
    facilities = {"FACILITIES": points([33.1], [39.1], name=["school"]), "OUTPUT_FACILITIES": TEMPORARY}
    results = run("briefing", FILES=felt_only(tmp_path, **EARTHQUAKE), **COARSE, **facilities, SHEET=tmp_path / "a.pdf")
    assert "only felt reports (1)" in results.warnings
    assert "from the source alone" in results["FINDING"]
    assert results["STATIONS"] == 0
    for page in (1, 2):
        text = sheet_text(results["SHEET"], page)
        assert "thesourcealone" in text
        assert "scenario" not in text.lower()
    again = run("mapsheet", INPUT=results["OUTPUT"], SHEET=tmp_path / "b.pdf")
    assert "thesourcealone" in sheet_text(again["SHEET"])
    source = {"EPICENTER": "33,39 [EPSG:4326]", "DEPTH": 10, "MAGNITUDE": 5.4, "AVS30_VALUE": 350}
    assumed = run("whatif", **source, RELATION=6, SCALE=2, **COARSE, **facilities)
    estimates = [column(own["OUTPUT_FACILITIES"], "estimate")[0] for own in (results, assumed)]
    assert estimates[0] == pytest.approx(estimates[1])


def test_felt_reports_without_an_earthquake_are_named_as_the_cause(tmp_path):
    message = refusal("briefing", FILES=felt_only(tmp_path), **COARSE)
    assert "only felt reports" in message
    assert "the epicentre and the magnitude" in message


def test_own_readings_are_not_dropped_for_a_map_from_the_source_alone(tmp_path):
    own = points([33.1], [39.1], pgv_cms=[12.0])
    message = refusal("briefing", FILES=felt_only(tmp_path, **EARTHQUAKE), OWN_STATIONS=own, **COARSE)
    assert "only felt reports" in message
    assert "Give your own readings as" in message


def test_one_station_of_ones_own_gives_a_map_around_it():
    source = {"EPICENTER": "138.1,36.2 [EPSG:4326]", "DEPTH": 10, "MAGNITUDE": 6.0}
    results = run("briefing", INPUT=points([138.0], [36.2], intensity=[4.7]), **source, OUTPUT=TEMPORARY)
    raster = Raster(results["OUTPUT"])
    lon, lat = raster.centres()
    assert "rests on one station" in results.warnings
    assert abs(lon.flat[np.nanargmax(raster.values)] - 138.1) < 0.03
    assert np.ptp(lat) > 0.3
