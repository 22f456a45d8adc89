"""Inputs that break other kriging tools, through each tool that maps stations."""

import numpy as np
import planted
import pytest
from toolbox import TEMPORARY, Raster, column, points, refusal, reprojected, run, shapes

random = np.random.default_rng(11)
XY = random.uniform(0, 20, (120, 2))
INTENSITY, FREQUENCY = planted.yokohama(random, XY)
LON, LAT = 139.7 + XY[:, 0] / 90, 35.9 + XY[:, 1] / 111
MAPPERS = ["kriging", "cokriging", "intensitymap"]
READERS = [*MAPPERS, "fitvariogram", "validate", "distancecorrelation"]


def stations(count=40, lon=LON, lat=LAT, crs="EPSG:6668", **columns):
    return points(lon[:count], lat[:count], crs, **(columns or {"intensity": INTENSITY[:count]}))


def arguments(tool, layer, field="intensity", **parameters):
    usual = {
        "cokriging": {"SECONDARY": stations(120, f0=FREQUENCY), "SECONDARY_FIELD": "f0", "MODEL": 1},
        "distancecorrelation": {"PAIR_THRESHOLD": 3},
    }
    return {"INPUT": layer, "FIELD": field, **usual.get(tool, {}), **parameters}


def mapped(tool, layer, field="intensity", **parameters):
    outputs = {"OUTPUT": TEMPORARY, "OUTPUT_STDDEV": TEMPORARY, "CELL_SIZE": 400, "REPORT": TEMPORARY}
    results = run(tool, **arguments(tool, layer, field, **{**outputs, **parameters}))
    values = Raster(results["OUTPUT"]).values
    assert np.isfinite(values).all() and np.isfinite(Raster(results["OUTPUT_STDDEV"]).values).all()
    return results, values


def estimates(tool, layer, targets=None, **parameters):
    targets = targets or points(LON[100:], LAT[100:], "EPSG:6668")
    return column(
        run(tool, **arguments(tool, layer, POINTS=targets, OUTPUT_POINTS=TEMPORARY, **parameters))["OUTPUT_POINTS"],
        "estimate",
    )


def typed(tool, **model):
    return {"SILL": 0.2, "RANGE": 5, **({"SECONDARY_SILL": 29, "RHO": -0.5} if tool == "cokriging" else {}), **model}


@pytest.mark.parametrize("tool", ["kriging", "cokriging"])
@pytest.mark.renders
def test_two_of_five_stations_at_one_place_act_as_one(tool):
    twice = points(LON[[0, 0, 1, 2, 3]], LAT[[0, 0, 1, 2, 3]], intensity=[3.0, 4.0, 2.5, 3.0, 3.2])
    assert "act as one" in mapped(tool, twice, **typed(tool))[0].log
    once = points(LON[:4], LAT[:4], intensity=[3.5, 2.5, 3.0, 3.2])
    np.testing.assert_allclose(estimates(tool, twice, **typed(tool)), estimates(tool, once, **typed(tool)), atol=1e-9)


@pytest.mark.parametrize("tool", MAPPERS)
def test_coincident_and_nearly_coincident_stations_are_fitted_and_mapped(tool):
    for shift in (0, 1e-5):
        _, values = mapped(
            tool,
            points(
                LON[[0, 0, 1, 2, 3]] + [shift, 0, 0, 0, 0], LAT[[0, 0, 1, 2, 3]], intensity=[3.0, 4.0, 2.5, 3.0, 3.2]
            ),
        )
        assert values.min() > 2 and values.max() < 4.5


@pytest.mark.parametrize("model", [{"SILL": 0.2, "RANGE": 5}, {"NUGGET": 0}])
@pytest.mark.parametrize("neighbors", [0, 10])
def test_a_gaussian_model_without_a_nugget_stays_stable(model, neighbors):
    layer = points(
        [LON[0] + 1.1e-5, *LON[:39]], [LAT[0], *LAT[:39]], intensity=np.append(INTENSITY[0] + 0.4, INTENSITY[:39])
    )
    results, values = mapped("kriging", layer, MODEL=2, NEIGHBORS=neighbors, **model)
    assert "nearly singular" in results.warnings or "no spatial correlation" in results.warnings
    assert values.min() > INTENSITY.min() - 0.5 and values.max() < INTENSITY.max() + 0.5


@pytest.mark.parametrize("tool", MAPPERS)
@pytest.mark.renders
def test_equal_values_give_a_flat_map_and_a_warning(tool):
    results, values = mapped(tool, stations(intensity=np.full(40, 3.0)))
    assert (values == 3.0).all() and "same" in results.warnings


@pytest.mark.parametrize("tool", ["kriging", "cokriging"])
@pytest.mark.parametrize("neighbors", [0, 12])
def test_stations_on_a_line_reduce_the_trend(tool, neighbors):
    results, values = mapped(
        tool, stations(lat=35.9 + (LON - 139.7) * 0.7), TREND=2, NEIGHBORS=neighbors, **typed(tool, NUGGET=0.1)
    )
    assert "trend was reduced" in results.log and np.abs(values - 3).max() < 3


@pytest.mark.parametrize("tool", READERS)
def test_uncorrelated_values_are_warned_of(tool):
    noise = np.random.default_rng(1).normal(3, 0.5, 120)
    assert "no spatial correlation" in run(tool, **arguments(tool, stations(120, intensity=noise))).warnings


@pytest.mark.parametrize("tool", MAPPERS)
def test_the_crs_does_not_change_the_estimates(tool):
    expected = estimates(tool, stations())
    for crs in ("EPSG:6677", "EPSG:3857"):
        targets = reprojected(points(LON[100:], LAT[100:], "EPSG:6668"), crs)
        np.testing.assert_allclose(estimates(tool, reprojected(stations(), crs), targets), expected, atol=0.005)


@pytest.mark.parametrize("tool", READERS)
def test_mislabelled_coordinates_are_named(tool):
    cases = {
        "metres": stations(lon=XY[:, 0] * 1e3, lat=XY[:, 1] * 1e3),
        "swapped": stations(lon=LAT, lat=LON),
        "no coordinate": stations(crs=None),
    }
    for word, layer in cases.items():
        assert word in refusal(tool, **arguments(tool, layer))


@pytest.mark.parametrize("tool", [name for name in MAPPERS if name != "cokriging"])
def test_stations_on_both_sides_of_180_degrees(tool):
    across = (LON + 40.2 + 180) % 360 - 180
    moved = estimates(tool, stations(lon=across), points(across[100:], LAT[100:]))
    np.testing.assert_allclose(moved, estimates(tool, stations()), atol=1e-3)
    for crs in (None, "EPSG:4326"):
        assert mapped(tool, stations(lon=across), TARGET_CRS=crs)[1].size < 5000


@pytest.mark.parametrize("tool", READERS)
def test_empty_text_and_non_positive_rows_are_skipped_and_counted(tool):
    texts = ["欠測", None, "0", "-5", *(f"{value:.3f}" for value in np.exp(INTENSITY[4:40]))]
    results = run(tool, **arguments(tool, stations(pga=texts), "pga"))
    assert results.warnings.count("Skipped: 2") == 2 and results.get("STATIONS", 36) == 36
    assert "not a number" in refusal(tool, **arguments(tool, stations(pga=["n/a"] * 40), "pga"))


@pytest.mark.parametrize("tool", MAPPERS)
def test_intensity_classes_as_text(tool):
    texts, middles = ["5弱", "5-", "５強", "震度6弱", "4", "7"] * 5, [4.75, 4.75, 5.25, 5.75, 4, 6.75] * 5
    np.testing.assert_allclose(
        estimates(tool, stations(30, intensity=texts)), estimates(tool, stations(30, intensity=np.array(middles)))
    )
    assert "middle of its class" in mapped(tool, stations(30, 震度=texts), "震度")[0].warnings


@pytest.mark.parametrize("tool", ["kriging", "intensitymap"])
def test_a_hundred_thousand_stations(tool, tmp_path):
    lon, lat = np.random.default_rng(2).uniform((138, 35), (140, 37), (100_000, 2)).T
    values = 3 + np.sin(9 * lon) * np.cos(9 * lat) + np.random.default_rng(3).normal(0, 0.1, len(lon))
    np.savetxt(tmp_path / "many.csv", np.c_[lon, lat, values], "%.6f", ",", header="lon,lat,intensity", comments="")
    np.testing.assert_allclose(
        estimates(tool, str(tmp_path / "many.csv")), 3 + np.sin(9 * LON[100:]) * np.cos(9 * LAT[100:]), atol=0.1
    )


@pytest.mark.parametrize("tool", MAPPERS)
def test_impossible_grids_are_refused_with_a_size_that_would_work(tool):
    common = arguments(tool, stations(), OUTPUT=TEMPORARY, EXTENT="-100000,100000,-100000,100000 [EPSG:6677]")
    assert "20 m or more" in refusal(tool, CELL_SIZE=5, **common)
    assert "500 m would" in refusal(tool, CELL_SIZE=0, **common)


@pytest.mark.parametrize("tool", MAPPERS)
@pytest.mark.parametrize("extent", ["0,1050,0,1050 [EPSG:6677]", "0,1050,0,1050"])
def test_cells_keep_their_size_and_the_extent_grows(tool, extent):
    results, values = mapped(tool, reprojected(stations(), "EPSG:6677"), EXTENT=extent, CELL_SIZE=100, REPORT=None)
    assert values.shape == (11, 11) and Raster(results["OUTPUT"]).transform == (0, 100, 0, 1050, 0, -100)


def test_a_secondary_that_is_twice_the_primary_in_another_crs():
    secondary = reprojected(stations(20, f0=2 * INTENSITY[:20]), "EPSG:3857")
    results, values = mapped("cokriging", stations(10), SECONDARY=secondary, MODEL=0)
    assert 0.8 < results["FITTED_RHO"] <= 1 and np.abs(values - 3).max() < 2
    found = estimates("cokriging", stations(10), points(LON[10:20], LAT[10:20]), SECONDARY=secondary, MODEL=0)
    assert np.sqrt(np.mean((found - INTENSITY[10:20]) ** 2)) < 0.1


@pytest.mark.parametrize("tool", MAPPERS)
def test_an_empty_amplification_is_left_out_with_a_warning(tool):
    results, values = mapped(tool, stations(intensity=INTENSITY[:40], arv=[None] * 40), AMPLIFICATION_FIELD="arv")
    assert "without it" in results.warnings
    np.testing.assert_array_equal(values, mapped(tool, stations())[1])


@pytest.mark.parametrize("tool", MAPPERS)
@pytest.mark.parametrize(("encoding", "separator"), [("cp932", ","), ("utf-8-sig", ";"), ("utf-16", "\t")])
def test_tables_as_excel_saves_them(tool, encoding, separator, tmp_path):
    lines = [["震度一覧", "", "", ""], ["観測点", "緯度", "経度", "計測震度"], ["", "", "", ""]]
    lines += [
        [
            f"横浜{row}",
            *(repr(float(v[row])).replace(".", "," if separator == ";" else ".") for v in (LAT, LON, INTENSITY)),
        ]
        for row in range(40)
    ]
    path = tmp_path / "震度 データ" / "観測.csv"
    path.parent.mkdir()
    path.write_text("\r\n".join(map(separator.join, lines)), encoding)
    results = run(tool, **arguments(tool, path, "計測震度", POINTS=path, OUTPUT_POINTS=path.with_name("結果.gpkg")))
    np.testing.assert_allclose(
        column(results["OUTPUT_POINTS"], "estimate"), estimates(tool, stations(), stations()), atol=1e-4
    )
    assert "横浜7".encode() in path.with_name("結果.gpkg").read_bytes()


@pytest.mark.parametrize("tool", MAPPERS)
def test_a_mask_that_misses_the_extent_is_an_error(tool):
    mask = shapes(["POLYGON((135 34, 135.1 34, 135.1 34.1, 135 34))"])
    common = arguments(tool, stations(), OUTPUT=TEMPORARY, CELL_SIZE=500, MASK=mask)
    assert "overlap" in refusal(tool, EXTENT="139.7,139.9,35.9,36.1 [EPSG:4326]", **common)
    assert "km from the input" in run(tool, **common).warnings
