import base64
import re
from pathlib import Path

import numpy as np
import planted
import pytest
from scipy.spatial.distance import pdist
from scipy.special import ndtr
from toolbox import TEMPORARY, Feedback, column, points, read_csv, refusal, reprojected, rows, run, shapes, write_raster

from seismic_intensity.core.geodesy import earth_centred

TYPED = {"SILL": 0.2, "RANGE": 8}
LON, LAT = (axis.ravel() for axis in np.meshgrid(139.5 + 0.04 * np.arange(5), 35.4 + 0.04 * np.arange(5)))
NAMES = [f"点{number}" for number in range(25)]


def box(left, bottom, right, top):
    return f"POLYGON(({left} {bottom},{right} {bottom},{right} {top},{left} {top},{left} {bottom}))"


def place(**options):
    return run("optimalplacement", OUTPUT=TEMPORARY, **options)


def chosen(result):
    return sorted(row["site"] for row in rows(result["OUTPUT"]))


def figures_text(path):
    images = re.findall(r"base64,([^\"]+)", Path(path).read_text("utf-8"))
    return "".join(base64.b64decode(image).decode() for image in images)


@pytest.mark.renders
def test_the_residual_sum_of_squares_is_that_of_the_kriging_tool(sample):
    outputs = {"OUTPUT_RUNNERS_UP": TEMPORARY, "OUTPUT_CURVE": TEMPORARY, "REPORT": TEMPORARY}
    result = place(INPUT=sample["SITES"], FIELD="f0_hz", **TYPED, **outputs)
    kriged = run(
        "kriging", INPUT=result["OUTPUT"], FIELD="f0_hz", POINTS=sample["SITES"], OUTPUT_POINTS=TEMPORARY, **TYPED
    )
    residuals = column(kriged["OUTPUT_POINTS"], "estimate") - column(kriged["OUTPUT_POINTS"], "f0_hz")
    assert result["CRITERION_VALUE"] == pytest.approx(residuals @ residuals, rel=1e-6)
    assert (result["SEARCH_USED"], result["PROVEN_BEST"]) == ("exhaustive", 1) and "20,260,275" in result.log
    assert column(result["OUTPUT_RUNNERS_UP"], "rank").tolist() == np.repeat(np.arange(2, 12), 4).tolist()
    assert column(result["OUTPUT_RUNNERS_UP"], "criterion").min() > result["CRITERION_VALUE"]
    assert column(result["OUTPUT_CURVE"], "stations").tolist() == [1, 2, 3, 4]
    assert chosen(result)[0] in figures_text(result["REPORT"])


@pytest.mark.parametrize(("crs", "shift"), [("EPSG:6668", 0), ("EPSG:6677", 0), ("EPSG:3857", 0), ("EPSG:4326", 40.43)])
def test_one_station_goes_to_the_middle_in_any_crs_and_across_the_date_line(crs, shift):
    layer = reprojected(points((LON + shift + 180) % 360 - 180, LAT, site=NAMES), crs)
    result = place(INPUT=layer, COUNT=1, **TYPED)
    assert chosen(result) == ["点12"]
    # One station's variance is twice the semivariance.
    everywhere = earth_centred(*np.meshgrid(np.linspace(139.501, 139.659, 80), np.linspace(35.401, 35.559, 80)))
    distances = np.linalg.norm(everywhere - earth_centred(LON[12], LAT[12]), axis=-1)
    assert result["CRITERION_VALUE"] == pytest.approx(np.mean(0.4 * (1 - np.exp(-distances / 8))), rel=0.005)


def test_weights_draw_the_station_to_the_people(tmp_path):
    people = np.zeros((100, 100))
    people[78:82, 18:22] = 50
    raster = write_raster(tmp_path / "people.tif", people, 139.5, 35.6, 0.002)
    sites = points(LON, LAT, site=NAMES)
    assert chosen(place(INPUT=sites, COUNT=1, WEIGHTS=raster, **TYPED)) == ["点6"]
    assert "overlap" in refusal("optimalplacement", INPUT=points(LON + 1, LAT), WEIGHTS=raster)


def test_a_grid_keeps_inside_the_area_and_clear_of_existing_stations():
    area = reprojected(shapes([box(139.5, 35.4, 139.7, 35.5)]), "EPSG:6677")
    result = place(AREA=area, EXISTING=points([139.55], [35.45]), COUNT=6, MIN_SPACING=5, CELL_SIZE=1000)
    lon, lat = np.array([(p.x(), p.y()) for p in (f.geometry().asPoint() for f in result["OUTPUT"].getFeatures())]).T
    assert len(lon) == 6 and (abs(lon - 139.6) < 0.1).all() and (abs(lat - 35.45) < 0.05).all()
    assert pdist(earth_centred(np.append(lon, 139.55), np.append(lat, 35.45))).min() >= 5
    assert result["SEARCH_USED"] == "heuristic" and result["CRITERION_VALUE"] < result["CRITERION_BEFORE"]
    assert "Yokohama" in result.warnings
    for size in (0, 5):
        assert "m or more" in refusal("optimalplacement", AREA=area, CELL_SIZE=size)


def test_a_twin_is_closed_unless_it_must_stay():
    network = points([*LON, LON[7] + 0.001], [*LAT, LAT[7]], site=[*NAMES, "twin"])
    result = place(INPUT=network, MODE=1, COUNT=1, EXISTING=points(LON[7:8], LAT[7:8]), REPORT=TEMPORARY, **TYPED)
    assert chosen(result) == ["twin"] and result["CANDIDATES"] == 25
    assert result["CRITERION_BEFORE"] < result["CRITERION_VALUE"] < 1.01 * result["CRITERION_BEFORE"]


def test_bad_rows_and_existing_stations_without_a_value_are_named():
    values = [None, "n/a", *(str(value) for value in np.sin(LON[2:] * 40) + LAT[2:] * 9)]
    existing = points([139.51, 139.63], [35.41, 35.53], site=["old", "older"], f0=[319.0, None])
    result = place(INPUT=points(LON, LAT, site=NAMES, f0=values), FIELD="f0", EXISTING=existing, COUNT=2)
    assert result["SKIPPED"] == 2 and "点0, 点1" in result.warnings and "(older)" in result.warnings


def test_stations_on_a_line_have_an_area():
    assert chosen(place(INPUT=points(LON[:5], LAT[:5], site=NAMES[:5]), COUNT=1, **TYPED)) == ["点2"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"COUNT": 26}, "at most 25"),
        ({"FIELD": "flat"}, "values that differ"),
        ({"CRITERION": 1}, "value field"),
        ({"MIN_SPACING": 50}, "spacing"),
        ({"INPUT": None}, "Give points"),
    ],
)
def test_placement_refusals_name_the_cause(options, cause):
    assert cause in refusal("optimalplacement", **{"INPUT": points(LON, LAT, flat=[3.0] * 25), **options})


def test_a_cancelled_search_writes_nothing(sample, tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 20 and feedback.cancel())
    options = {"INPUT": sample["SITES"], "FIELD": "f0_hz", "OUTPUT": tmp_path / "a.gpkg"}
    assert "Cancelled" in refusal("optimalplacement", feedback=feedback, **options)
    assert not list(tmp_path.iterdir())


def test_cokriging_holds_up_when_the_network_is_thin():
    random = np.random.default_rng(0)
    xy = random.uniform(0, 25, (60, 2))
    intensity, frequency = planted.yokohama(random, xy, rho=-0.8)
    layer = points(139.5 + xy[:, 0] / 91, 35.3 + xy[:, 1] / 111, intensity=intensity, f0=frequency)
    options = {"INPUT": layer, "FIELD": "intensity", "MODEL": 1, "OUTPUT": TEMPORARY}
    result = run("networkthinning", **options, SECONDARY=layer, SECONDARY_FIELD="f0", REPORT=TEMPORARY)
    kriging, cokriging = column(result["OUTPUT"], "corr").reshape(2, 60)
    assert (cokriging[:3] > kriging[:3]).all() and kriging[-1] == pytest.approx(1)
    needed = result["NEEDED_KRIGING"]
    assert kriging[needed - 2] < 0.9 <= kriging[needed - 1] and result["NEEDED_KRIGING_90"] >= needed
    same, other = (column(run("networkthinning", **options, SEED=seed)["OUTPUT"], "corr") for seed in (1, 2))
    assert np.array_equal(same, kriging) and not np.array_equal(other, kriging)


def test_thinning_copes_with_coincident_stations_and_refuses_flat_values():
    layer = points([*LON, LON[0]], [*LAT, LAT[0]], i=np.append(LON * 10 - 1392, 3.4), flat=[3.0] * 26)
    assert np.isfinite(
        column(run("networkthinning", INPUT=layer, FIELD="i", OUTPUT=TEMPORARY, **TYPED)["OUTPUT"], "rmse")
    ).all()
    assert "flat" in refusal("networkthinning", INPUT=layer, FIELD="flat")


@pytest.fixture
def halves(tmp_path):
    """Intensity 4 west of 139.1° and 5.2 east of it."""
    return write_raster(tmp_path / "i.tif", np.tile(np.repeat([4.0, 5.2], 100), (100, 1)), 139.0, 35.1, 0.001)


def distribute(raster, *boxes, crs="EPSG:4326", **options):
    zones = reprojected(shapes([box(*sides) for sides in boxes], name=[f"区{n}" for n in range(len(boxes))]), crs)
    result = run("intensitydistribution", INPUT=raster, ZONES=zones, OUTPUT=TEMPORARY, **options)
    return result, rows(result["OUTPUT"])


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:6677"])
def test_shares_of_large_tiny_partial_and_outside_polygons(halves, crs):
    boxes = [
        (139.04, 35.01, 139.12, 35.09),
        (139.0997, 35.05, 139.1001, 35.0502),
        (139.15, 35, 139.25, 35.1),
        (140, 35, 141, 36),
    ]
    result, (large, tiny, partial, outside) = distribute(halves, *boxes, crs=crs)
    expected = {"mean": 4.3, "stddev": 1.2 * 0.1875**0.5, "share_4": 0.75, "share_5u": 0.25, "coverage": 1}
    assert {name: large[name] for name in expected} == pytest.approx(expected, abs=1e-4)
    assert [large["q05"], large["q50"], large["q95"]] == pytest.approx([4, 4, 5.2], abs=0.005)
    assert tiny["share_4"] == pytest.approx(0.75, abs=0.02) and large["class"] == "4"
    assert partial["coverage"] == pytest.approx(0.5, abs=0.01) and "区2 50%" in result.warnings
    assert outside["mean"] is None and "(区3)" in result.warnings and result["SKIPPED"] == 1
    assert max(map(len, large)) <= 10


def test_weights_and_standard_deviations_on_other_grids(halves, tmp_path):
    people = write_raster(tmp_path / "people.tif", [[10, 30]], 139.0, 35.1, 0.1)
    stddev = write_raster(tmp_path / "sd.tif", [[0.4]], 15.4e6, 4.3e6, 2e5, epsg=3857)
    result, (zone,) = distribute(halves, (139.0, 35.0, 139.2, 35.1), WEIGHTS=people, STDDEV=stddev)
    strong = 0.25 * ndtr((4 - 4.495) / 0.4) + 0.75 * ndtr((5.2 - 4.495) / 0.4)
    assert result["SHARE_5_LOWER"] == pytest.approx(strong, abs=0.002)
    assert (zone["mean"], zone["stddev"]) == pytest.approx((4.9, (1.44 * 0.1875 + 0.16) ** 0.5))


def test_shares_are_of_ground_area_not_of_cells(tmp_path):
    raster = write_raster(tmp_path / "i.tif", np.repeat([[5.2], [4.0]], 30, axis=0), 139, 60, 1)
    assert distribute(raster, (139, 0, 140, 60))[1][0]["share_4"] == pytest.approx(0.5 / np.sin(np.pi / 3), abs=0.004)


def test_rasters_that_are_not_intensity_are_refused(sample, halves, tmp_path):
    maps = run(
        "kriging",
        INPUT=sample["STATIONS"],
        FIELD="intensity",
        CELL_SIZE=2000,
        OUTPUT=TEMPORARY,
        OUTPUT_STDDEV=TEMPORARY,
    )
    zones = {"ZONES": sample["WARDS"]}
    assert "something other" in refusal("intensitydistribution", INPUT=maps["OUTPUT_STDDEV"], **zones)
    assert "something other" in refusal("intensitydistribution", INPUT=maps["OUTPUT"], STDDEV=maps["OUTPUT"], **zones)
    assert "not a JMA" in refusal(
        "intensitydistribution", INPUT=write_raster(tmp_path / "a.tif", [[250]], 137, 35, 2), **zones
    )
    assert "overlap" in refusal("intensitydistribution", INPUT=halves, **zones)
    assert "overlap" in refusal(
        "intensitydistribution",
        INPUT=maps["OUTPUT"],
        STDDEV=write_raster(tmp_path / "b.tif", [[0.2]], 9, 9, 1),
        **zones,
    )


@pytest.mark.renders
def test_the_report_names_each_polygons_stations(halves, tmp_path):
    table = tmp_path / "観測点.csv"
    table.write_text(
        "観測点名,経度,緯度,震度\n小机 $<b>$,139.05,35.05,4.1\n役所,139.15,35.05,5強\n圏外,139.5,35.5,3\n", "cp932"
    )
    result, zones = distribute(
        halves, (139, 35, 139.1, 35.1), (139.1, 35, 139.2, 35.1), STATIONS=table, REPORT=TEMPORARY
    )
    text = figures_text(result["REPORT"])
    assert [zone["stations"] for zone in zones] == [1, 1]
    assert "小机 $&lt;b&gt;$" in text and "役所" in text and "圏外" not in text


def test_yokohamas_wards_in_a_real_earthquake(shared, tmp_path):
    folder = shared / "observations"
    table = read_csv(folder / "kanto_20060201_chiba_nw" / "stations.csv")
    lon, lat, intensity = (np.array([float(row[name]) for row in table]) for name in ("lon", "lat", "intensity"))
    near = np.hypot(lon - 139.6, lat - 35.45) < 0.25
    stations, wards = (
        points(lon[near], lat[near], intensity=intensity[near]),
        folder / "_boundaries" / "yokohama_wards.geojson",
    )
    maps = run(
        "kriging",
        INPUT=stations,
        FIELD="intensity",
        MASK=wards,
        CELL_SIZE=100,
        OUTPUT=TEMPORARY,
        OUTPUT_STDDEV=TEMPORARY,
    )
    result = run(
        "intensitydistribution",
        INPUT=maps["OUTPUT"],
        STDDEV=maps["OUTPUT_STDDEV"],
        ZONES=wards,
        OUTPUT=tmp_path / "a.shp",
    )
    assert result["POLYGONS"] == 18 and "保土ケ谷区" in {row["N03_004"] for row in rows(result["OUTPUT"])}
    import processing

    options = {"INPUT": reprojected(str(wards), "EPSG:32654"), "INPUT_RASTER": maps["OUTPUT"], "OUTPUT": TEMPORARY}
    zonal = processing.run("native:zonalstatisticsfb", {**options, "RASTER_BAND": 1})["OUTPUT"]
    assert column(result["OUTPUT"], "mean") == pytest.approx(column(zonal, "_mean"), abs=0.002)


def test_fukuis_borings_lead_to_four_sites(shared):
    folder = shared / "borings" / "xml" / "fukui_plain"
    logs = run("importborings", FOLDER=folder, OUTPUT=TEMPORARY, OUTPUT_LAYERS=TEMPORARY)
    ground = run("siteresponse", INPUT=logs["OUTPUT"], LAYERS=logs["OUTPUT_LAYERS"], OUTPUT=TEMPORARY)["OUTPUT"]
    best, found = (place(INPUT=ground, FIELD="f0_hz", SEARCH=search) for search in (0, 2))
    assert (len(rows(best["OUTPUT"])), best["CANDIDATES"], best["PROVEN_BEST"]) == (4, 80, 1)
    assert found["CRITERION_VALUE"] <= 1.02 * best["CRITERION_VALUE"]


def test_a_value_that_dominates_is_named():
    for spike, is_named in ((0, False), (9, True)):
        layer = points(LON, LAT, site=["B-1"] * 25, f0=np.sin(LON * 40) + spike * (np.arange(25) == 3))
        assert ("dominate the criterion (B-1 #4)" in place(INPUT=layer, FIELD="f0", **TYPED).warnings) == is_named
