"""A layer brings its own earthquake and its own unit."""

import subprocess

import numpy as np
import pytest
from imported import EARTHQUAKES, two_earthquakes
from toolbox import TEMPORARY, Raster, open_layer, refusal, run


@pytest.fixture
def table(tmp_path):
    return two_earthquakes(tmp_path / "two.csv")


@pytest.mark.parametrize(
    ("tool", "field", "figure"), [("faultinversion", "PGA_FIELD", "STRIKE"), ("updateattenuation", "FIELD", "B1")]
)
def test_the_hypocentre_need_not_be_typed(tool, field, figure, table):
    _, _, lon, lat, depth, magnitude = EARTHQUAKES["2030"]
    inputs = {"INPUT": table, field: "pga_gal", "EVENT": "2030"}
    typed = run(tool, **inputs, EPICENTER=f"{lon},{lat}", DEPTH=depth, MAGNITUDE=magnitude)
    assert run(tool, **inputs)[figure] == typed[figure] and typed["STATIONS"] == 60
    assert "picentre" in refusal(tool, **{**inputs, "EVENT": None})


@pytest.mark.parametrize("tool", ["kriging", "fitvariogram", "validate"])
def test_one_earthquake_is_chosen(tool, table):
    assert "mixed" in run(tool, INPUT=table, FIELD="pga_gal").warnings
    chosen = run(tool, INPUT=table, FIELD="pga_gal", EVENT="2031")
    assert chosen["STATIONS"] == 60 and "mixed" not in chosen.warnings
    assert "2030, 2031" in refusal(tool, INPUT=table, FIELD="pga_gal", EVENT="1999")


def test_a_saved_layer_keeps_its_aliases(table, tmp_path):
    saved = run("validate", INPUT=table, FIELD="pga_gal", EVENT="2031", OWN_SOURCE=True, OUTPUT=tmp_path / "a.gpkg")
    aliases = open_layer(saved["OUTPUT"]).attributeAliases()
    assert aliases["source_km"] == "Hypocentral distance (km) [source_km]" and aliases["station"] == ""


def test_peaks_in_another_unit_are_told_in_gal(tmp_path):
    lon, lat = np.random.default_rng(0).uniform(0, 0.5, (2, 30)) + np.array([[135], [35]])
    peaks = np.linspace(1, 4.5, 30)
    table = tmp_path / "si.csv"
    np.savetxt(table, np.column_stack([lon, lat, peaks]), "%.5f", ",", header="lon,lat,PGA (m/s2)", comments="")
    made = run("intensitymap", INPUT=table, FIELD="PGA (m/s2)", OUTPUT=TEMPORARY, REPORT=tmp_path / "map.html")
    assert "PGA 450 gal" in (tmp_path / "map.html").read_text("utf-8") and made["OBSERVED_MAX"] == 4.5
    assert Raster(made["OUTPUT"]).metadata["UNIT"] == "PGA (m/s2)"
    run("mapsheet", INPUT=made["OUTPUT"], SHEET=tmp_path / "sheet.pdf")
    text = subprocess.run(["pdftotext", tmp_path / "sheet.pdf", "-"], capture_output=True, text=True).stdout
    assert f"{100 * made['MAP_MAX']:.0f} gal" in text


def test_an_imported_report_maps_with_the_defaults(sample):
    stations = run("importobservations", FILES=[sample["JMA_REPORT"]], OUTPUT=TEMPORARY)["OUTPUT"]
    plain, told = (
        run("intensitymap", INPUT=stations, FIELD="intensity", **more) for more in ({}, {"CLASS_FIELD": "class"})
    )
    assert plain == told and 'the classes in "class" are used' in plain.log


def test_a_peak_in_an_unknown_unit_is_not_reported_as_gal(tmp_path):
    lon, lat = np.random.default_rng(1).uniform(0, 0.3, (2, 20)) + np.array([[139.0], [35.0]])
    table = tmp_path / "peaks.csv"
    np.savetxt(table, np.column_stack([lon, lat, lat - 34]), "%.5f", ",", header="lon,lat,PGA (yd/min2)", comments="")
    run("intensitymap", INPUT=table, FIELD="PGA (yd/min2)", REPORT=tmp_path / "map.html")
    finding = (tmp_path / "map.html").read_text("utf-8").partition('class="finding">')[2].partition("</p>")[0]
    assert "PGA (yd/min2)" in finding and "gal" not in finding
    assert "not understood" in refusal("briefing", INPUT=table, FIELD="PGA (yd/min2)")
