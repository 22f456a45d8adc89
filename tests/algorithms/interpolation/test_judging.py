"""What the reports of kriging and cokriging say of their accuracy, and the warning for short logs."""

import re

import numpy as np
import pytest
from toolbox import TEMPORARY, points, rows, run

from seismic_intensity.core.geodesy import LocalFrame

FRAME = LocalFrame(136.0, 36.0)


def report_of(tool, tmp_path, **inputs):
    results = run(tool, **inputs, MODEL=1, CELL_SIZE=2000, REPORT=tmp_path / "r.html")
    return results, (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.parametrize("raster", [TEMPORARY, None])
def test_away_from_a_station_is_measured_by_hiding_clusters(raster, tmp_path):
    rng = np.random.default_rng(1)
    places = np.repeat(rng.uniform(0, 30, (2, 30)), 4, axis=1) + rng.normal(0, 0.02, (2, 120))
    values = np.repeat(rng.normal(300, 60, 30), 4) + rng.normal(0, 3, 120)
    _, text = report_of("kriging", tmp_path, INPUT=points(*FRAME.lonlat(*places), v=values), FIELD="v", OUTPUT=raster)
    assert float(re.search(r"typically off by (\d+)", text)[1]) == pytest.approx(values.std(), rel=0.2)
    assert "Hiding whole clusters" in text


@pytest.mark.parametrize("is_related", [True, False])
def test_cokriging_says_whether_it_beat_kriging_where_the_secondary_reaches(is_related, tmp_path):
    rng = np.random.default_rng(2)
    places = rng.uniform(0, 12, (2, 150))
    ground, other = (np.sin(places.T @ rng.normal(0, 1.2, (2, 8)) + rng.uniform(0, 6, 8)).sum(axis=1) for _ in "ab")
    places[0, 25:30] += 40
    stations = points(*FRAME.lonlat(*places[:, :30]), v=ground[:30] + rng.normal(0, 0.02, 30))
    near = np.r_[:25, 30:150]
    secondary = points(*FRAME.lonlat(*places[:, near]), s=(ground if is_related else other)[near])
    results, text = report_of(
        "cokriging", tmp_path, INPUT=stations, FIELD="v", SECONDARY=secondary, SECONDARY_FIELD="s"
    )
    assert "At the 25 hidden stations that the secondary reaches" in text
    assert ("Cokriging beat kriging" in text) == is_related
    assert ("at its limit" in results.warnings) == is_related


def test_a_log_that_stops_in_soft_ground_gets_no_class_and_later_tools_warn():
    lon, lat = FRAME.lonlat([0, 0, 0.1, 3, 3, 5, 5], [0, 0, 0, 1, 1, 4, 4])
    names = ["deep", "deep", "short", "c", "c", "d", "d"]
    logs = points(lon, lat, boring=names, thickness=[30, 5, 5, 9, 5, 3, 5], vs=[120, 400, 120, 120, 400, 120, 400])
    sites = run("siteresponse", INPUT=logs, OUTPUT=TEMPORARY)["OUTPUT"]
    assert [row["gnd_class"] or "" for row in rows(sites)] == ["III", "", "II", "I"]
    for tool, more in (("kriging", {"CELL_SIZE": 1000}), ("optimalplacement", {"COUNT": 1})):
        assert "1 logs stop above bedrock" in run(tool, INPUT=sites, FIELD="f0_hz", OUTPUT=TEMPORARY, **more).warnings
