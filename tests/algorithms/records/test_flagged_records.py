"""Synthetic records that would give a wrong intensity are named in each tool's warnings."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from briefings import sheet_text
from shaken import MOTION, RATE_HZ, Sensor, ringing, rounded, write_station
from toolbox import TEMPORARY, rows, run

from seismic_intensity.core.motion import instrumental_intensity

INTENSITY = instrumental_intensity(MOTION, RATE_HZ)


def measured(folder, **parameters):
    results = run("instrumentalintensity", FOLDER=folder, OUTPUT=TEMPORARY, **parameters)
    return results, rows(results["OUTPUT"])


def write_wrong_sensitivity(folder):
    path = write_station(folder, "BAD", [Sensor()])
    path.write_text(path.read_text().replace(">320000<", ">32000<", 1))


def test_a_sensitivity_that_disagrees_with_its_stages(tmp_path):
    write_wrong_sensitivity(tmp_path)
    write_station(tmp_path, "GOOD", [Sensor()])
    results, (bad, good) = measured(tmp_path, REPORT=TEMPORARY)
    assert bad["flags"] == "sensitivity,unbalanced"
    assert (good["flags"], good["i_raw"]) == ("", pytest.approx(INTENSITY, abs=1e-3))
    assert "stages" in results.warnings and "BAD" in results.warnings and "GOOD" not in results.warnings
    assert "stages" in Path(results["REPORT"]).read_text("utf-8")


def test_seismometers_that_clip_without_a_flat_top(tmp_path):
    wanted = MOTION / np.abs(MOTION).max() * 3.5 * 2**23
    stations = {"GOOD": wanted / 7, "RING": ringing(wanted, 7.7e6), "ROUND": rounded(wanted, 2**23), "WIDE": wanted}
    for station, counts in stations.items():
        path = write_station(tmp_path, station, [Sensor(code="HH", counts=counts)])
        path.write_text(path.read_text().replace(">320000<", ">320000000<").replace(">0.4<", ">400<"))
    results, found = measured(tmp_path)
    assert [row["flags"] for row in found] == ["", "clipped", "clipped", ""]
    assert "(2: RING, ROUND)" in results.warnings


def test_a_downhole_sensor_whose_depth_is_given_as_zero(tmp_path):
    sensors = [Sensor("D0"), Sensor("D1", counts=MOTION * 1280, elevation_m=-30)]
    write_station(tmp_path, "DH1", sensors, elevation_m=30)
    write_station(tmp_path, "DH2", sensors, elevation_m=-30)
    results, found = measured(tmp_path)
    assert [row["i_raw"] for row in found] == pytest.approx([INTENSITY] * 2, abs=1e-3)
    assert [row["flags"] for row in found] == ["", "assumed_surface"]
    assert "left out: 2" in results.log
    deep = [row["i_raw"] for row in measured(tmp_path, SENSOR=1)[1]]
    assert deep == pytest.approx([INTENSITY + 2 * np.log10(0.4)] * 2, abs=1e-3)


@pytest.fixture
def one_wrong_gain(sample, tmp_path):
    """Nine synthetic records, of which SYN002 has one component ten times too large."""
    folder = tmp_path / "records"
    folder.mkdir()
    for path in Path(sample["RECORDS"]).glob("SYN00*"):
        shutil.copy(path, folder)
    path = next(folder.glob("SYN002*.NS"))
    path.write_text(path.read_text().replace("7845(gal)", "78450(gal)"))
    return folder


def warnings_of_the_gain(results):
    return [line for line in results.warnings.splitlines() if "out of line" in line and "(1: SYN002)" in line]


@pytest.mark.parametrize(("tool", "settings"), [("responsespectra", {"PERIODS": "1"}), ("briefing", {})])
def test_flags_reach_the_warnings_of_other_tools(tool, settings, one_wrong_gain):
    assert len(warnings_of_the_gain(run(tool, FOLDER=one_wrong_gain, OUTPUT=TEMPORARY, **settings))) == 1


@pytest.mark.parametrize("tool", ["kriging", "intensitymap", "briefing"])
def test_flags_go_with_a_saved_layer_into_the_next_tool(tool, one_wrong_gain, tmp_path):
    layer = run("instrumentalintensity", FOLDER=one_wrong_gain, OUTPUT=tmp_path / "stations.gpkg")["OUTPUT"]
    assert len(warnings_of_the_gain(run(tool, INPUT=layer, FIELD="i_raw", OUTPUT=TEMPORARY))) == 1


def test_both_sheets_name_a_flagged_record(one_wrong_gain, tmp_path):
    layer = run("instrumentalintensity", FOLDER=one_wrong_gain, OUTPUT=TEMPORARY)["OUTPUT"]
    made = run("briefing", FOLDER=one_wrong_gain, OUTPUT=tmp_path / "map.tif", SHEET=tmp_path / "first.pdf")
    run("mapsheet", INPUT=made["OUTPUT"], STATIONS=layer, SHEET=tmp_path / "second.pdf")
    for name in ("first.pdf", "second.pdf"):
        assert "themapmaybewrongnear:SYN002." in sheet_text(tmp_path / name)


def test_a_sheet_of_sound_records_casts_no_doubt(sample, tmp_path):
    run("briefing", FOLDER=sample["RECORDS"], SHEET=tmp_path / "sheet.pdf")
    text = sheet_text(tmp_path / "sheet.pdf")
    assert "wasobserved" in text and "faulty" not in text and "Leftout" not in text
