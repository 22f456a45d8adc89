import json

import numpy as np
import planted
import pytest
from qgis.core import QgsRasterLayer
from toolbox import TEMPORARY, Raster, column, points, refusal, reprojected, rows, run, shapes, write_raster

random = np.random.default_rng(3)
X, Y = random.uniform(0, 20_000, (2, 60))
VALUES = 4.5 + 0.5 * planted.field(random, np.column_stack([X, Y]) / 1000, 6)
MODEL = {"SILL": 0.25, "RANGE": 6, "NUGGET": 0.02}
EXTENT = "0,20000,0,20000 [EPSG:6677]"


def stations(**columns):
    return points(X, Y, "EPSG:6677", **{"intensity": VALUES, **columns})


def at(targets, field="intensity", layer=None, **parameters):
    output = run(
        "kriging", INPUT=layer or stations(), FIELD=field, POINTS=targets, OUTPUT_POINTS=TEMPORARY, **parameters
    )
    return column(output["OUTPUT_POINTS"], "estimate"), column(output["OUTPUT_POINTS"], "stddev")


def mapped(field="intensity", layer=None, **parameters):
    defaults = {"EXTENT": EXTENT, "CELL_SIZE": 500, "OUTPUT": TEMPORARY, **MODEL}
    return run("kriging", INPUT=layer or stations(), FIELD=field, **{**defaults, **parameters})


def test_a_layer_and_a_field_give_a_styled_geotiff(tmp_path):
    results = run(
        "kriging", INPUT=stations(), FIELD="intensity", OUTPUT=tmp_path / "map.tif", REPORT=tmp_path / "r.html"
    )
    raster = Raster(results["OUTPUT"])
    assert np.isfinite(raster.values).all() and raster.crs == "EPSG:6677"
    assert raster.structure["COMPRESSION"] == "DEFLATE" and raster.metadata["METHOD"] == "ordinary kriging"
    assert json.loads(raster.metadata["VARIOGRAM"])["nugget"] == results["FITTED_NUGGET"]
    assert results["MAP_MAX"] == pytest.approx(raster.values.max())
    layer = QgsRasterLayer(results["OUTPUT"])
    assert layer.renderer().shader().shade(5.7)[1:4] == (255, 40, 0)
    assert "RMSE" in (tmp_path / "r.html").read_text("utf-8")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["map.qml", "map.tif", "r.html"]


@pytest.mark.parametrize(("crs", "neighbors"), [("EPSG:6677", 0), ("EPSG:6668", 12), ("EPSG:3857", None)])
def test_cells_hold_the_estimate_at_their_centres(crs, neighbors):
    results = mapped(TARGET_CRS=crs, CELL_SIZE=30, NEIGHBORS=neighbors, OUTPUT_STDDEV=TEMPORARY)
    rasters = Raster(results["OUTPUT"]), Raster(results["OUTPUT_STDDEV"])
    some = random.integers(0, rasters[0].values.size, 200)
    expected = at(points(*(axis.ravel()[some] for axis in rasters[0].centres()), crs), NEIGHBORS=neighbors, **MODEL)
    np.testing.assert_allclose([raster.values.ravel()[some] for raster in rasters], expected, atol=2e-5)


def test_exact_passes_through_the_stations_and_smoothing_does_not():
    exact, spread = at(stations(), EXACT=True, **MODEL)
    np.testing.assert_allclose([exact, spread], [VALUES, 0 * VALUES], atol=1e-9)
    smooth, spread = at(stations(), **MODEL)
    assert np.abs(smooth - VALUES).max() > 0.02 and spread.min() > 0.02**0.5


def test_simple_kriging_returns_to_the_mean_far_away():
    assert np.ravel(at(points([2e5], [0], "EPSG:6677"), MEAN=2.5, **MODEL)) == pytest.approx([2.5, 0.27**0.5])


def test_pga_is_interpolated_in_logs():
    targets, layer = points([5000], [5000], "EPSG:6677"), stations(pga_gal=np.exp(VALUES))
    assert at(targets, "pga_gal", layer, **MODEL)[0] == pytest.approx(np.exp(at(targets, **MODEL)[0]))
    assert Raster(mapped("pga_gal", layer)["OUTPUT"]).metadata["STATISTIC"] == "median"


def test_a_drift_raster_is_followed_and_its_holes_are_reported(tmp_path):
    drift = random.uniform(0, 1, (20, 20))
    values = 2 + 3 * drift[(20 - Y / 1000).astype(int), (X / 1000).astype(int)]
    drift[int(20 - Y[0] / 1000), int(X[0] / 1000)] = np.nan
    path = write_raster(tmp_path / "drift.tif", drift, 0, 20_000, 1000, 6677)
    results = mapped(layer=stations(intensity=values), DRIFT=[path], CELL_SIZE=1000)
    np.testing.assert_allclose(Raster(results["OUTPUT"]).values, 2 + 3 * drift, atol=1e-5)
    assert "1 cells are NoData" in results.warnings and results["SKIPPED"] >= 1


def test_a_mask_in_another_crs_keeps_only_its_cells():
    mask = reprojected(shapes(["POLYGON((0 0, 20000 0, 0 19900, 0 0))"], "EPSG:6677"), "EPSG:4326")
    raster = Raster(mapped(MASK=mask)["OUTPUT"])
    x, y = raster.centres()
    np.testing.assert_array_equal(np.isfinite(raster.values), x / 20000 + y / 19900 < 1)


def test_a_saved_variogram_gives_the_same_map_as_the_automatic_fit(tmp_path):
    layer, targets = stations(pga=np.exp(VALUES)), points([5000, 9000], [5000, 100], "EPSG:6677")
    fitted = run(
        "fitvariogram", INPUT=layer, FIELD="pga", TREND=2, OUTPUT=tmp_path / "v.json", REPORT=tmp_path / "v.html"
    )
    np.testing.assert_allclose(
        at(targets, "pga", layer, VARIOGRAM=fitted["OUTPUT"]), at(targets, "pga", layer, TREND=2)
    )
    assert (tmp_path / "v.html").read_text("utf-8").count("<tr>") == 10
    assert "another transform" in refusal("kriging", INPUT=layer, FIELD="pga", VARIOGRAM=fitted["OUTPUT"], TRANSFORM=1)


@pytest.mark.parametrize("method", [0, 1, 2])
@pytest.mark.parametrize("model", [1, 2, 3, 4, 5])
def test_every_model_and_method_fits(model, method):
    results = run("fitvariogram", INPUT=stations(), FIELD="intensity", MODEL=model, METHOD=method, FIT_NUGGET=1)
    assert 0.03 < results["FITTED_SILL"] + results["FITTED_NUGGET"] < 5 and np.isfinite(results["AIC"])


def test_anisotropy_carries_a_value_farther_along_its_azimuth():
    lone, targets = points([0], [0], "EPSG:6677", intensity=[6.0]), points([3000, 0], [0, 3000], "EPSG:6677")
    estimate, _ = at(targets, layer=lone, MEAN=0, SILL=1, RANGE=6, ANISOTROPY_AZIMUTH=90, ANISOTROPY_RATIO=0.25)
    assert estimate == pytest.approx(6 * np.exp([-0.5, -2]), rel=1e-3)


def test_a_station_with_a_large_error_counts_for_nothing():
    wrong = stations(intensity=np.append(7.0, VALUES[1:]), error=np.append(1e3, np.zeros(59)))
    without = points(X[1:], Y[1:], "EPSG:6677", intensity=VALUES[1:])
    np.testing.assert_allclose(
        at(stations(), layer=wrong, ERROR_FIELD="error", **MODEL), at(stations(), layer=without, **MODEL), atol=1e-4
    )


@pytest.mark.parametrize(
    ("field", "surface"), [("pgv", lambda f: 10 * f), ("intensity", lambda f: 4 + 2 * np.log10(f))]
)
def test_amplification_is_taken_off_and_put_back(tmp_path, field, surface):
    factors, own = random.uniform(0.8, 2.5, (20, 20)), random.uniform(0.8, 2.5, 60)
    layer = stations(**{field: surface(own), "arv": own})
    path = write_raster(tmp_path / "arv.tif", factors, 0, 20_000, 1000, 6677)
    results = mapped(field, layer, AMPLIFICATION_FIELD="arv", AMPLIFICATION=path, CELL_SIZE=1000)
    np.testing.assert_allclose(Raster(results["OUTPUT"]).values, surface(factors), rtol=1e-5)
    assert "at bedrock" in mapped(field, layer, AMPLIFICATION_FIELD="arv").warnings


def test_probability_and_class_polygons_agree_with_the_rasters():
    from scipy.stats import norm

    results = mapped(THRESHOLD=4.8, OUTPUT_STDDEV=TEMPORARY, OUTPUT_PROBABILITY=TEMPORARY, OUTPUT_CONTOURS=TEMPORARY)
    mean, spread, chance = (Raster(results[f"OUTPUT{name}"]).values for name in ("", "_STDDEV", "_PROBABILITY"))
    np.testing.assert_allclose(chance, norm.sf(4.8, mean, spread), atol=1e-5)
    areas = {item["class"]: item.geometry().area() for item in results["OUTPUT_CONTOURS"].getFeatures()}
    assert sum(areas.values()) == pytest.approx(20_000**2)
    assert areas["5-"] == pytest.approx(500**2 * ((mean >= 4.495) & (mean < 4.995)).sum())


def test_other_measures_get_round_contour_levels_and_need_a_threshold():
    layer = stations(pga=np.exp(1.5 * VALUES))
    assert {500, 1000} <= {
        row["low"] for row in rows(mapped("pga", layer, OUTPUT_CONTOURS=TEMPORARY)["OUTPUT_CONTOURS"])
    }
    assert "threshold" in refusal("kriging", INPUT=layer, FIELD="pga", OUTPUT_PROBABILITY=TEMPORARY)


def test_points_keep_their_fields():
    targets = points([1000], [1000], "EPSG:6677", name=["市役所"], estimate=[1.0])
    output = run("kriging", INPUT=stations(), FIELD="intensity", POINTS=targets, OUTPUT_POINTS=TEMPORARY)[
        "OUTPUT_POINTS"
    ]
    (row,) = rows(output)
    assert (row["name"], row["estimate_2"], output.crs().authid()) == ("市役所", 1.0, "EPSG:6677")
    assert row["lower90"] < row["estimate"] < row["upper90"]


def test_a_row_number_as_the_field_is_warned_of():
    assert "row number" in run("kriging", INPUT=stations(id=np.arange(60)), FIELD="id").warnings
