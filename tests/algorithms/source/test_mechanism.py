"""Focal mechanisms, layered ground and the equivalent distance, against closed forms and planted faults."""

from dataclasses import replace

import numpy as np
import pytest
from toolbox import TEMPORARY, column, points, refusal, rows, run, shapes

from scripts.accuracy.fault_inversion import FRAME, QUIET, paper_event
from scripts.accuracy.mechanism import generated_event

from seismic_intensity.core.source import Fault, NodalPlane
from seismic_intensity.core.source.inversion import invert_fault
from seismic_intensity.core.source.inversion.planes import Rectangle, Rectangles
from seismic_intensity.core.source.inversion.result import strike_difference

SOURCE = {"EPICENTER": f"{FRAME.lon},{FRAME.lat} [EPSG:4326]", "DEPTH": 10, "MAGNITUDE": 6.9, "MAGNITUDE_TYPE": 1}


def moment_tensor(plane):
    """Five components, as in Aki & Richards."""
    f, d, r = np.radians([plane.strike, plane.dip, plane.rake])
    a, b, c, e = np.sin(d) * np.cos(r), np.sin(2 * d) * np.sin(r), np.cos(d) * np.cos(r), np.cos(2 * d) * np.sin(r)
    sin, cos = np.sin(f), np.cos(f)
    return [b, a * 2 * sin * cos + b * sin**2, a * np.cos(2 * f) + b * sin * cos, c * cos + e * sin, c * sin - e * cos]


def test_both_planes_have_one_moment_tensor():
    for angles in np.random.default_rng(0).uniform([0, 0, -180], [360, 90, 180], (200, 3)):
        plane = NodalPlane(*angles)
        np.testing.assert_allclose(moment_tensor(plane.other), moment_tensor(plane), atol=1e-9)


@pytest.mark.parametrize("dip", [35.0, 100.0])
def test_the_trials_distances_are_the_faults(dip):
    one, (east, north) = [70.0, dip, 30.0, 15.0, 2.0, 4.0, -6.0], np.random.default_rng(0).uniform(-50, 50, (2, 99))
    expected = Rectangle(*one).upright().fault(FRAME).distance(*FRAME.lonlat(east, north))
    np.testing.assert_allclose(Rectangles(*np.array([one]).T).seen_from(east, north)[0][0], expected, atol=0.05)


def test_the_answer_does_not_depend_on_the_plane_typed():
    shaking, source, told = generated_event(1, 60)
    one, two = (invert_fault(shaking, replace(source, mechanism=own), monitor=QUIET) for own in (told, told.other))
    assert one.planes[0][1] == pytest.approx(two.planes[0][1], abs=1e-3)
    np.testing.assert_allclose(one.fault.corners, two.fault.corners, atol=1e-3)


def planted(count=200):
    """A thrust that dips 40° to the east, through the hypocentre."""
    lon, lat = FRAME.lonlat(np.array([-9.5, -9.5]), np.array([-10.0, 30.0]))
    line = f"LINESTRING({lon[0]} {lat[0]},{lon[1]} {lat[1]})"
    fault = shapes([line], kind="LineString", dip=[40.0], top_km=[2.0], width_km=[18.0])
    places = points(*(axis.tolist() for axis in FRAME.lonlat(*np.random.default_rng(2).uniform(-45, 45, (2, count)))))
    return run("scenario", FAULT=fault, POINTS=places, OUTPUT_POINTS=TEMPORARY, **SOURCE)["OUTPUT_POINTS"], fault


def test_the_planted_plane_is_found_and_goes_to_a_scenario(tmp_path):
    stations, _ = planted()
    given = {"INPUT": stations, "INTENSITY_FIELD": "intensity", **SOURCE}
    found = run("faultinversion", MECHANISM="180/50/90", OUTPUT=TEMPORARY, REPORT=tmp_path / "r.html", **given)
    (row,) = rows(found["OUTPUT"])
    assert (
        row["plane_p"] > 0.8 and row["dip"] == pytest.approx(40, abs=10) and row["dip_dir"] == pytest.approx(90, abs=10)
    )
    assert "180/50/90" in (tmp_path / "r.html").read_text("utf-8")
    again = run("scenario", FAULT=found["OUTPUT"], POINTS=stations, OUTPUT_POINTS=TEMPORARY, **SOURCE)["OUTPUT_POINTS"]
    assert np.median(np.abs(np.subtract(column(again, "dist_km_2"), column(again, "dist_km")))) < 3
    assert "strike/dip/rake" in refusal("faultinversion", MECHANISM="180/95", **given)
    mapped = run(
        "intensitymap", INPUT=stations, FIELD="intensity", MECHANISM="180/50/90", OUTPUT_STATIONS=TEMPORARY, **SOURCE
    )
    assert mapped["MODEL"] == "inverted"


def test_the_equivalent_distance_of_a_line_has_a_closed_form():
    fault = Fault.from_trace(*FRAME.lonlat(np.array([-20.0, 20.0]), np.zeros(2)), 0.01, top_km=6)
    found = fault.equivalent_distance(*FRAME.lonlat(np.zeros(1), np.array([8.0])))
    assert found == pytest.approx(np.sqrt(20 * 10 / np.arctan(20 / 10)), rel=2e-3)


def test_validate_lists_the_equivalent_distance(tmp_path):
    stations, fault = planted(30)
    results = run(
        "validate", INPUT=stations, FIELD="intensity", FAULT=fault, OUTPUT=TEMPORARY, REPORT=tmp_path / "r.html"
    )
    assert all(row["dist_km"] < row["xeq_km"] < row["dist_km"] + 25 for row in rows(results["OUTPUT"]))
    assert "Equivalent source distance" in (tmp_path / "r.html").read_text("utf-8")


def test_the_papers_experiment_on_layered_ground(tmp_path):
    """With -s, prints the figures in docs/evidence/fault-inversion.md."""
    shaking, source, fault = paper_event(bent=False)
    soils = np.random.default_rng(1).uniform([3, 100], [40, 300], (14, 2))
    lines = [
        f"B{n},{lon},{lat},{layer}"
        for n, (lon, lat, (thickness, vs)) in enumerate(zip(shaking.lon, shaking.lat, soils))
        for layer in (f"{thickness},{vs}", ",500")
    ]
    (tmp_path / "b.csv").write_text("\n".join(["boring,lon,lat,thickness,vs", *lines]))
    table = run("siteresponse", INPUT=tmp_path / "b.csv", OUTPUT_AMPLIFICATION=TEMPORARY)["OUTPUT_AMPLIFICATION"]
    given = {"EPICENTER": "{},{} [EPSG:4326]".format(*source.epicentre), "DEPTH": 10, "MAGNITUDE": 6.8}
    trace = "LINESTRING({} {},{} {})".format(*fault.corners[0, :2, :2].ravel())
    stations = run(
        "scenario",
        FAULT=shapes([trace], kind="LineString", top_km=[0.0]),
        SPECTRAL_AMPLIFICATION=table,
        POINTS=points(shaking.lon.tolist(), shaking.lat.tolist()),
        OUTPUT_POINTS=TEMPORARY,
        **given,
    )["OUTPUT_POINTS"]
    given.update(INPUT=stations, INTENSITY_FIELD="intensity", PGA_FIELD="pga_gal", METHOD=1)
    plain, layered = (
        abs(strike_difference(run("faultinversion", **given, **ground)["STRIKE"], fault.strike))
        for ground in ({}, {"SPECTRAL_AMPLIFICATION": table})
    )
    print(plain, layered)  # noqa: T201
    assert layered < 2 and layered < plain


def test_a_scenario_has_a_report_and_a_sheet(tmp_path):
    given = {**SOURCE, "EPICENTER": "138.2,36.2 [EPSG:4326]", "CELL_SIZE": 2000}
    results = run("scenario", OUTPUT=tmp_path / "m.tif", REPORT=tmp_path / "r.html", **given)
    assert 5 <= results["MAP_MAX"] < 5.99
    name = "5 Upper" if results["MAP_MAX"] < 5.495 else "6 Lower"
    assert f"The highest estimated is Intensity {name}" in (tmp_path / "r.html").read_text("utf-8")
    run("mapsheet", INPUT=tmp_path / "m.tif", SHEET=tmp_path / "s.pdf")
    assert (tmp_path / "s.pdf").read_bytes().startswith(b"%PDF")


def test_only_avs30_from_n_values_is_corrected(tmp_path):
    (tmp_path / "b.csv").write_text("boring,lon,lat,thickness,n,soil,vs\nA,139,35,40,8,clay,\nB,139,36,40,,clay,200\n")
    for is_corrected, expected in ((False, [200, 200]), (True, [258, 200])):
        results = run("siteresponse", INPUT=tmp_path / "b.csv", CORRECT_AVS30=is_corrected, OUTPUT=TEMPORARY)
        assert column(results["OUTPUT"], "avs30") == pytest.approx(expected) and "1.29" in results.log


def test_a_layer_brings_its_own_earthquake_and_one_can_be_picked():
    lon, lat = [139.0, 139.2, 139.4] * 2, [35.0, 35.2, 35.0] * 2
    own = {"ev_lon": [139.0] * 3 + [140.0] * 3, "ev_lat": [35.0] * 6, "ev_depth": [10.0] * 6, "event": list("aaabbb")}
    given = {
        "INPUT": points(lon, lat, intensity=[5.0, 4, 3, 1, 2, 3], **own),
        "EVENT": "b",
        "FIELD": "intensity",
        "OUTPUT_STATIONS": TEMPORARY,
    }
    results = run("intensitymap", OWN_SOURCE=True, **given)
    assert (results["MODEL"], results["STATIONS"], results["OBSERVED_MAX"]) == ("hypocentre", 3, 3)
    assert run("intensitymap", **given)["MODEL"] == "none"
