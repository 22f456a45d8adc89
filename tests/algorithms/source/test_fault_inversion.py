from pathlib import Path

import numpy as np
import pytest
from toolbox import TEMPORARY, Feedback, column, points, read_csv, refusal, reprojected, rows, run

from seismic_intensity.core.synthetic.rupture import STRIKE


@pytest.fixture(scope="module")
def event(sample):
    return {"INPUT": sample["ARRIVALS"], **{name: sample[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE")}}


@pytest.fixture(scope="module")
def table(sample):
    return {name: column(sample["ARRIVALS"], name) for name in ("lon", "lat", "intensity", "pga_gal", "avs30")}


def test_the_trace_feeds_a_scenario_that_matches_the_true_one(sample, event, tmp_path):
    outputs = {"OUTPUT": tmp_path / "fault.shp", "OUTPUT_RESIDUALS": tmp_path / "r.csv", "REPORT": tmp_path / "r.html"}
    results = run(
        "faultinversion", **event, INTENSITY_FIELD="intensity", PGA_FIELD="pga_gal", AVS30_FIELD="avs30", **outputs
    )
    (trace,) = rows(results["OUTPUT"])
    assert trace["strike_lo"] < STRIKE < trace["strike_hi"] and trace["status"] == "resolved" and not results.warnings
    assert (trace["strike"], trace["length_km"]) == pytest.approx((results["STRIKE"], results["LENGTH_KM"]))
    for row in read_csv(results["OUTPUT_RESIDUALS"]):
        assert float(row["i_resid"]) == pytest.approx(float(row["intensity"]) - float(row["i_calc"]))
    assert Path(results["REPORT"]).read_text("utf-8").count("<figure>") == 3
    found, true = (
        column(
            run("scenario", FAULT=line, POINTS=event["INPUT"], OUTPUT_POINTS=TEMPORARY)["OUTPUT_POINTS"], "intensity"
        )
        for line in (results["OUTPUT"], sample["FAULT"])
    )
    assert np.sqrt(np.mean((found - true) ** 2)) < 0.08


def test_unresolved_is_said_and_passed_on(event, table, tmp_path):
    far = np.flatnonzero(table["lon"] > 138.3)
    layer = points(table["lon"][far], table["lat"][far], shindo=table["intensity"][far])
    results = run(
        "faultinversion",
        **{**event, "INPUT": layer},
        INTENSITY_FIELD="shindo",
        OUTPUT=TEMPORARY,
        REPORT=tmp_path / "r.html",
    )
    assert (results["STATUS"], results["RESOLVED"]) == ("unresolved", 0) and "unresolved" in results.warnings
    assert "could not resolve" in run("scenario", FAULT=results["OUTPUT"]).warnings


@pytest.mark.parametrize("route", [0, 1])
def test_the_genetic_method_is_seeded_and_gives_no_interval(event, tmp_path, route):
    options = {**event, "METHOD": 1, "INTENSITY_FIELD": "intensity", "AVS30_FIELD": "avs30", "INTENSITY_ROUTE": route}
    first, again, other = (
        run("faultinversion", **options, FREE_STRIKE=True, SEED=seed)["STRIKE"] for seed in (1, 1, 2)
    )
    assert first == again != other and abs(first - STRIKE) < 25
    results = run("faultinversion", **options, OUTPUT=TEMPORARY, REPORT=tmp_path / "r.html")
    assert results["STRIKE_LO"] is None and rows(results["OUTPUT"])[0]["status"] == "not assessed"


def test_any_crs_and_the_date_line_give_the_same_strike(event, table):
    layer = points(table["lon"], table["lat"], pga=table["pga_gal"])
    shifted = points((table["lon"] + 42.14 + 180) % 360 - 180, table["lat"], pga=table["pga_gal"])
    cases = [{"INPUT": one} for one in (layer, reprojected(layer, "EPSG:6677"), reprojected(layer, "EPSG:3857"))]
    cases.append({"INPUT": shifted, "EPICENTER": "180,33.546"})
    assert np.ptp([run("faultinversion", **{**event, **case}, PGA_FIELD="pga")["STRIKE"] for case in cases]) < 0.2


def test_bad_rows_are_skipped_and_one_measure_is_enough_for_a_station(event, table):
    intensity, pga = [str(value) for value in table["intensity"]], table["pga_gal"].tolist()
    intensity[:4], pga[2:6] = ["5弱", "震度6弱", None, "欠測"], [0.0, None, -1.0, None]
    layer = points(table["lon"], table["lat"], i=intensity, a=pga, arv=[None] * 200)
    results = run(
        "faultinversion", **{**event, "INPUT": layer}, INTENSITY_FIELD="i", PGA_FIELD="a", AMPLIFICATION_FIELD="arv"
    )
    assert (results["STATIONS"], results["SKIPPED"]) == (198, 2)
    assert "middle of its class" in results.warnings and "198 stations have no usable" in results.warnings


def test_ground_from_a_raster_or_as_a_factor(sample, event, table):
    assert "have no usable" in run("faultinversion", **event, PGA_FIELD="pga_gal", AVS30=sample["AVS30"]).warnings
    factors = np.random.default_rng(0).uniform(0.5, 3, 200)
    layer = points(table["lon"], table["lat"], raised=table["pga_gal"] * factors, arv=factors)
    corrected = run("faultinversion", **{**event, "INPUT": layer}, PGA_FIELD="raised", AMPLIFICATION_FIELD="arv")
    assert corrected["STRIKE"] == pytest.approx(run("faultinversion", **event, PGA_FIELD="pga_gal")["STRIKE"], abs=0.2)


def test_suspect_inputs_are_warned_of_or_refused(event, table):
    layer = points(table["lon"], table["lat"], g=table["pga_gal"] / 981, flat=[3.0] * 200)
    assert "Check its unit" in run("faultinversion", **{**event, "INPUT": layer}, PGA_FIELD="g").warnings
    flat = run("faultinversion", **{**event, "INPUT": layer}, INTENSITY_FIELD="flat")
    assert flat["STATUS"] == "unresolved"
    assert "crustal" in run("faultinversion", **{**event, "DEPTH": 70}, PGA_FIELD="pga_gal").warnings
    assert "Choose a field" in refusal("faultinversion", **event)
    assert "Check the epicentre" in refusal("faultinversion", **{**event, "EPICENTER": "130,33"}, PGA_FIELD="pga_gal")


def test_cancelling_writes_nothing(event, tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(feedback.cancel)
    assert "Cancelled" in refusal(
        "faultinversion", feedback=feedback, **event, PGA_FIELD="pga_gal", OUTPUT=tmp_path / "f.gpkg"
    )
    assert not list(tmp_path.iterdir())
