from pathlib import Path

import numpy as np
import pytest
from toolbox import TEMPORARY, Raster, column, points, refusal, reprojected, rows, run, shapes, write_raster

from seismic_intensity.core.geodesy import LocalFrame

FRAME = LocalFrame(139.0, 35.0)
MW = {"MAGNITUDE": 7.0, "MAGNITUDE_TYPE": 1}


def fault(frame=FRAME, **columns):
    (x0, x1), (y0, y1) = frame.lonlat([0, 0], [-20, 20])
    return shapes([f"LINESTRING({x0} {y0}, {x1} {y1})"], kind="LineString", **{key: [v] for key, v in columns.items()})


def at(east, frame=FRAME, **parameters):
    places = points(*frame.lonlat(east, np.zeros(len(east))))
    results = run("scenario", **{"FAULT": fault(frame), **MW, **parameters}, POINTS=places, OUTPUT_POINTS=TEMPORARY)
    results.values = lambda name: column(results["OUTPUT_POINTS"], name)
    return results


def amplification(path, ratio, east=(10.0,), base_vs=350, levels=(100, 800)):
    lines = ["boring,lon,lat,level_gal,period_s,amp,base_vs"]
    for x in east:
        lon, lat = FRAME.lonlat(x, 0)
        lines += [
            f"B{x},{lon},{lat},{level},{period},{ratio(x, level, period)},{base_vs}"
            for level in levels
            for period in (10, 1, 0.04)
        ]
    path.write_text("\n".join(lines))
    return path


def test_points_follow_the_published_formula():
    results = at([1.0, 30.0], AVS30_VALUE=200, PERIODS="0.2,1")
    x = np.array([1.0, 30.0])
    y = -0.0321 * 81 - 0.003736 * x + 6.9301 - np.log10(x + 0.005078 * 10**3.5) - 0.756496 * np.log10(200 / 350)
    assert results.values("estimate") == pytest.approx(2 * y, abs=1e-3)
    assert results.values("stddev") == pytest.approx([0.6986] * 2)
    assert {"intensity", "pga_gal", "pgv_cms", "sa_0p2", "sa_1", "dist_km"} < set(rows(results["OUTPUT_POINTS"])[0])
    assert not results.warnings


def test_rasters_agree_with_points_and_keep_the_sea_empty(tmp_path):
    ground = write_raster(tmp_path / "avs30.tif", [[200, 0], [600, np.nan]], 139.0, 35.1, 0.1)
    names = ("OUTPUT", "OUTPUT_STDDEV", "OUTPUT_PGA", "OUTPUT_PGV", "OUTPUT_SPECTRA")
    common = {"FAULT": fault(), **MW, "AVS30": ground, "PERIODS": "1, 0.3"}
    results = run(
        "scenario", **common, TARGET_CRS="EPSG:4326", CELL_SIZE=2000, OUTPUT_CONTOURS=TEMPORARY,
        EXTENT="139,139.2,34.9,35.1", **{name: tmp_path / f"{name}.tif" for name in names},
    )  # fmt: skip
    lon, lat = Raster(results["OUTPUT"]).centres()
    expected = run("scenario", **common, POINTS=points(lon.ravel(), lat.ravel()), OUTPUT_POINTS=TEMPORARY)
    for name, field, band in zip(names, ("intensity", "stddev", "pga_gal", "pgv_cms", "sa_1"), (1, 1, 1, 1, 2)):
        values = Raster(results[name], band).values
        np.testing.assert_allclose(values.ravel(), column(expected["OUTPUT_POINTS"], field), rtol=1e-5)
        assert np.isnan(values[lon > 139.1]).all() and np.isfinite(values[0, 0])
    assert "NoData" in results.warnings and len(rows(results["OUTPUT_CONTOURS"])) > 1


def test_a_further_raster_can_be_the_only_output(tmp_path):
    results = run("scenario", FAULT=fault(), **MW, CELL_SIZE=5000, OUTPUT_PGV=tmp_path / "pgv.tif")
    assert 30 < np.nanmax(Raster(results["OUTPUT_PGV"]).values) < 200 and "No ground" in results.warnings


def test_fault_fields_crs_and_the_date_line():
    dipping = {"傾斜角": "30°", "下端深さ": 12.0, "上端深さ": 2.0, "傾斜方向": "西"}
    expected = [np.hypot(10, 2), 10 * 0.5 + 2 * np.cos(np.pi / 6)]
    for layer in (
        fault(**dipping),
        reprojected(fault(**dipping), "EPSG:6677"),
        reprojected(fault(**dipping), "EPSG:3857"),
    ):
        assert at([10.0, -10.0], FAULT=layer).values("dist_km") == pytest.approx(expected, abs=0.01)
    assert at([-20.0, 20.0], LocalFrame(179.95, -40.0)).values("dist_km") == pytest.approx([20, 20], abs=0.01)


def test_the_magnitude_comes_from_the_parameter_the_layer_or_the_length():
    assert at([5.0], FAULT=fault(mj=6.5))["MW"] == 7
    assert at([5.0], FAULT=fault(mj=6.5), MAGNITUDE=None)["MJ"] == 6.5
    guessed = at([5.0], MAGNITUDE=None)
    assert guessed["MJ"] == 7.5 and "from the fault's length" in guessed.warnings


def test_a_hypocentre_and_a_rupture_file(shared):
    point = at([30.0], FAULT=None, EPICENTER="139,35", DEPTH=40)
    assert point.values("dist_km") == pytest.approx([50], abs=0.01)
    assert "not a point" in point.warnings and "Plate interface" in point.warnings
    folder = shared / "observations" / "1995_kobe"
    options = {"POINTS": folder / "stations.csv", "POINTS_AVS30_FIELD": "vs30", "OUTPUT_POINTS": TEMPORARY}
    kobe = run("scenario", RUPTURE=folder / "raw" / "rupture_USGS.json", MEASURE=1, **options)
    ratios = np.log(column(kobe["OUTPUT_POINTS"], "estimate") / column(kobe["OUTPUT_POINTS"], "pga_gal_2"))
    assert kobe["MW"] == 6.9 and np.sqrt(np.mean(ratios**2)) < 0.3761 * np.log(10)  # The published scatter.


def test_the_two_routes_to_intensity_agree():
    direct, through = (at([3.0, 20.0, 60.0, 150.0], INTENSITY_ROUTE=route) for route in (0, 1))
    assert 0 < np.abs(direct.values("intensity") - through.values("intensity")).max() < 0.3
    assert through.values("stddev") == pytest.approx(direct.values("stddev"), abs=0.15)


def test_the_papers_route_with_a_table_of_coefficients(tmp_path):
    table = tmp_path / "係数.csv"
    lines = [f"{period};0,6;0,005;2,0;{co}" for period, co in (("0,04", "1,5"), ("1", "1,8"), ("10", "0,2"))]
    table.write_text("\n".join(["周期(s);Cm;Ch;Cd;Co", *lines]), "cp932")
    results = at([10.0], RELATION=3, COEFFICIENTS=table, MAGNITUDE_TYPE=0, PERIODS="1", FAULT=fault(width_km=12.0))
    level = 0.6 * 7 + 0.005 * 6 - 2 * np.log10(10 + 0.35 * np.exp(0.65 * 7))
    assert [*results.values("pga_gal"), *results.values("sa_1")] == pytest.approx(
        10 ** (level + np.array([1.5, 1.8])), rel=1e-3
    )
    assert 5 < results.values("intensity")[0] < 6.5


@pytest.mark.parametrize("route", [0, 1])
def test_a_flat_amplification_of_two_doubles_everything(tmp_path, route):
    options = {"PERIODS": "0.5", "INTENSITY_ROUTE": route}
    table = amplification(tmp_path / "amp.csv", lambda *_: 2, base_vs=500)
    soil, rock = (
        at([10.0, 12.0, 30.0], SPECTRAL_AMPLIFICATION=table, **options),
        at([10.0, 12.0], AVS30_VALUE=500, **options),
    )
    for name in ("pga_gal", "pgv_cms", "sa_0p5"):
        assert soil.values(name)[:2] == pytest.approx(2 * rock.values(name))
    assert soil.values("intensity")[:2] - rock.values("intensity") == pytest.approx([2 * np.log10(2)] * 2, abs=0.02)
    assert np.isnan(soil.values("intensity")[2]) and "no estimate" in soil.warnings
    assert at([30.0], SPECTRAL_AMPLIFICATION=table, AVS30_VALUE=200).values("pga_gal") == at(
        [30.0], AVS30_VALUE=200
    ).values("pga_gal")


def test_amplification_follows_the_level_of_shaking(tmp_path):
    east = [2.0, 20.0, 50.0]
    table = amplification(tmp_path / "amp.csv", lambda x, level, _: (level / 800) ** -0.4, east, levels=(20, 800))
    rock = at(east).values("pga_gal")
    assert at(east, SPECTRAL_AMPLIFICATION=table).values("pga_gal") == pytest.approx(rock * (rock / 1.22 / 800) ** -0.4)
    low = amplification(tmp_path / "low.csv", lambda x, *_: 2 if x < 30 else "", east, levels=(20, 50))
    warnings = at(east, SPECTRAL_AMPLIFICATION=low).warnings
    assert "highest level of 2 borings" in warnings and "B50" in warnings


def test_site_response_feeds_a_scenario(sample, tmp_path):
    files = [str(path) for path in sorted(Path(sample["BORINGS"]).iterdir())[:4]]
    logs = run("importborings", FILES=files, OUTPUT=TEMPORARY, OUTPUT_LAYERS=TEMPORARY)
    site = run("siteresponse", INPUT=logs["OUTPUT"], LAYERS=logs["OUTPUT_LAYERS"], OUTPUT_AMPLIFICATION=TEMPORARY)
    options = {"FAULT": sample["FAULT"], "POINTS": logs["OUTPUT"], "OUTPUT_POINTS": TEMPORARY}
    soil = run(
        "scenario",
        **options,
        SPECTRAL_AMPLIFICATION=site["OUTPUT_AMPLIFICATION"],
        OUTPUT=tmp_path / "map.tif",
        CELL_SIZE=500,
    )
    rock = run("scenario", **options, AVS30_VALUE=400)
    assert 0 < np.mean(column(soil["OUTPUT_POINTS"], "intensity") - column(rock["OUTPUT_POINTS"], "intensity")) < 1
    assert 4 < soil["MAP_MIN"] < soil["MAP_MAX"] < 7


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"FAULT": None}, "Give an epicentre"),
        ({"FAULT": None, "EPICENTER": "139,35", "MAGNITUDE": None}, "magnitude"),
        ({"FAULT": None, "EPICENTER": "35,139"}, "swapped"),
        ({"FAULT": {"width": 15000.0}}, "width in km"),
        ({"FAULT": {"dip": "steep"}}, "number is needed"),
        ({"FAULT": {"dip": 120.0}}, "dip_dir"),
        ({"RELATION": 3}, "does not give JMA intensity"),
        ({"RELATION": 1, "INTENSITY_ROUTE": 1}, "no spectra"),
        ({"RELATION": 2, "PERIODS": "8", "OUTPUT_SPECTRA": TEMPORARY}, "to 5 s"),
        ({"OUTPUT_SPECTRA": TEMPORARY}, "Periods"),
        ({"CELL_SIZE": 1}, "cell size of"),
    ],
)
def test_refusals_name_the_cause(parameters, words):
    line = parameters.get("FAULT", {})
    parameters = {**MW, **parameters, "FAULT": None if line is None else fault(**line)}
    assert words in refusal("scenario", **parameters, OUTPUT=TEMPORARY)


def test_a_raster_of_factors_is_not_taken_for_avs30(tmp_path):
    factors = write_raster(tmp_path / "arv.tif", [[1.4, 2.0]], 139.0, 35.1, 0.1)
    assert "not AVS30" in refusal("scenario", FAULT=fault(), **MW, AVS30=factors, OUTPUT=TEMPORARY)
