"""Synthetic records that would give a wrong intensity are named in each tool's warnings."""

import shutil
from pathlib import Path

import numpy as np
import pytest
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


@pytest.mark.parametrize(("tool", "settings"), [("responsespectra", {"PERIODS": "1"}), ("briefing", {})])
def test_flags_reach_the_warnings_of_other_tools(tool, settings, sample, tmp_path):
    for path in Path(sample["RECORDS"]).glob("SYN00*"):
        shutil.copy(path, tmp_path)
    path = next(tmp_path.glob("SYN002*.NS"))
    path.write_text(path.read_text().replace("7845(gal)", "78450(gal)"))
    warnings = run(tool, FOLDER=tmp_path, OUTPUT=TEMPORARY, **settings).warnings.splitlines()
    assert [line for line in warnings if "out of line" in line and "SYN002" in line]
