import zlib

import numpy as np
import planted
import pytest
from toolbox import TEMPORARY, Raster, column, points, read_csv, refusal, rows, run

random = np.random.default_rng(8)
XY = random.uniform(0, 25, (230, 2))
INTENSITY, FREQUENCY = planted.yokohama(random, XY)
MODEL = {"SILL": 0.172, "RANGE": 10.5, "NUGGET": 0.001}
JOINT = {**MODEL, "SECONDARY_SILL": 29.3, "RHO": -0.53}


def layer(part, **columns):
    values = {"intensity": INTENSITY[part], "f0_hz": FREQUENCY[part], **columns}
    return points(*(1000 * XY[part]).T, "EPSG:6677", **values)


def validated(part=None, **parameters):
    return run("validate", INPUT=layer(part or slice(80)), FIELD="intensity", OUTPUT=TEMPORARY, **parameters)


def kriged(tool, known, hidden, **parameters):
    results = run(
        tool, INPUT=layer(known), FIELD="intensity", POINTS=layer(hidden), OUTPUT_POINTS=TEMPORARY, **parameters
    )
    return results, column(results["OUTPUT_POINTS"], "estimate")


def test_leaving_one_out_equals_as_many_folds_as_stations():
    one, folds = validated(slice(30), **MODEL), validated(slice(30), SCHEME=1, FOLDS=30, **MODEL)
    for name in ("estimate", "stddev"):
        np.testing.assert_allclose(column(one["OUTPUT"], name), column(folds["OUTPUT"], name), atol=1e-8)
    errors = column(one["OUTPUT"], "estimate") - INTENSITY[:30]
    assert [one["RMSE"], one["BIAS"]] == pytest.approx([np.sqrt(np.mean(errors**2)), errors.mean()])
    assert one["COVERAGE"] == np.mean(np.abs(errors) <= 1.645 * column(one["OUTPUT"], "stddev"))
    classes = np.floor([INTENSITY[:30] + 0.505, INTENSITY[:30] + errors + 0.505])
    assert one["RIGHT_CLASS"] == np.mean(classes[0] == classes[1])


def test_a_fold_is_fitted_without_its_stations():
    results = validated(SCHEME=1)
    hidden = np.flatnonzero(column(results["OUTPUT"], "fold") == 2)
    _, expected = kriged("kriging", np.setdiff1d(range(80), hidden), hidden)
    np.testing.assert_allclose(column(results["OUTPUT"], "estimate")[hidden], expected, atol=1e-3)


def test_blocks_are_harder_than_single_stations():
    assert validated(SCHEME=2, BLOCK_SIZE=12, **MODEL)["RMSE"] > 1.2 * validated(**MODEL)["RMSE"]
    assert validated(SCHEME=2, **MODEL)["RMSE"] > validated(**MODEL)["RMSE"]


def test_independent_stations_give_relative_error_against_source_distance(tmp_path):
    secondary = {"SECONDARY": layer(slice(80, None)), "SECONDARY_FIELD": "f0_hz", **JOINT}
    source = {"EPICENTER": "0,0 [EPSG:6677]", "DEPTH": 10, "REPORT": tmp_path / "r.html"}
    results = validated(slice(40), VALIDATION=layer(slice(40, 80)), **source, **secondary)
    _, expected = kriged("cokriging", slice(40), slice(40, 80), **secondary)
    np.testing.assert_allclose(
        column(results["OUTPUT"], "rel_error"), np.abs(expected / INTENSITY[40:80] - 1), atol=1e-8
    )
    np.testing.assert_allclose(column(results["OUTPUT"], "source_km"), np.hypot(np.hypot(*XY[40:80].T), 10), rtol=1e-3)
    assert (tmp_path / "r.html").read_text("utf-8").count("<figure>") == 2
    assert "flatters" in validated(VALIDATION=layer(slice(5)), **MODEL).warnings


def test_cokriging_works_from_four_stations_and_its_model_can_be_reused(tmp_path):
    secondary = {"SECONDARY": layer(slice(150)), "SECONDARY_FIELD": "f0_hz"}
    outputs = {"OUTPUT": TEMPORARY, "CELL_SIZE": 500, "OUTPUT_VARIOGRAM": tmp_path / "m.json", "REPORT": TEMPORARY}
    results, first = kriged("cokriging", slice(4), slice(150, None), **secondary, **outputs)
    assert "assumed" in results.warnings and Raster(results["OUTPUT"]).metadata["METHOD"] == "ordinary cokriging"
    _, again = kriged("cokriging", slice(4), slice(150, None), VARIOGRAM=tmp_path / "m.json", **secondary)
    np.testing.assert_allclose(again, first, atol=1e-10)


def test_fitvariogram_finds_a_negative_correlation():
    results = run(
        "fitvariogram",
        INPUT=layer(slice(150)),
        FIELD="intensity",
        SECONDARY=layer(slice(None)),
        SECONDARY_FIELD="f0_hz",
        REPORT=TEMPORARY,
    )
    assert results["FITTED_RHO"] == pytest.approx(-0.53, abs=0.15)


def test_a_kriging_variogram_is_refused_for_cokriging(tmp_path):
    common = {"INPUT": layer(slice(40)), "FIELD": "intensity"}
    path = run("fitvariogram", OUTPUT=tmp_path / "v.json", **common)["OUTPUT"]
    assert "no secondary" in refusal(
        "cokriging", SECONDARY=layer(slice(99)), SECONDARY_FIELD="f0_hz", VARIOGRAM=path, **common
    )


def test_distance_correlation_finds_9_km_at_bedrock_and_feeds_kriging(tmp_path):
    xy, factors = random.uniform(0, 70, (250, 2)), np.exp(random.normal(0, 0.5, (12, 250)))
    pga = np.exp(4 + 0.4 * planted.field(random, xy, 9, "gaussian", 12) + np.arange(12)[:, None] / 4) * factors
    columns = {"pga": pga.ravel(), "amp": factors.ravel(), "event": np.repeat(list("abcdefghijkl"), 250)}
    common = {"INPUT": points(*np.tile(1000 * xy, (12, 1)).T, "EPSG:6677", **columns), "FIELD": "pga"}
    outputs = {"OUTPUT": tmp_path / "v.json", "OUTPUT_EVENTS": TEMPORARY, "OUTPUT_BINS": TEMPORARY, "REPORT": TEMPORARY}
    results = run("distancecorrelation", AMPLIFICATION_FIELD="amp", **common, **outputs)
    assert results["DISTANCE"] == pytest.approx(9, rel=0.08) and results["NUGGET_SHARE"] < 0.03
    assert len(rows(results["OUTPUT_EVENTS"])) == 13
    assert all(row["used"] == (row["pairs"] > 25) for row in rows(results["OUTPUT_BINS"]))
    assert run("distancecorrelation", **common)["NUGGET_SHARE"] == pytest.approx(0.25 / 0.41, abs=0.1)
    one = points(*(1000 * xy).T, "EPSG:6677", pga=pga[0] / factors[0])
    assert run("validate", INPUT=one, FIELD="pga", VARIOGRAM=results["OUTPUT"])["RMSE"] < 0.1


def test_a_strong_trend_is_not_called_a_lack_of_correlation():
    generator = np.random.default_rng(4)
    xy = generator.uniform(0, 300, (1200, 2))
    values = 1 + xy[:, 0] / 60 + 0.3 * planted.field(generator, xy, 9, "gaussian")
    warnings = run("distancecorrelation", INPUT=points(*(1000 * xy).T, "EPSG:6677", v=values), FIELD="v").warnings
    assert "Remove a trend" in warnings and "no spatial correlation" not in warnings


def test_distance_correlation_runs_on_the_real_pga_tables(shared):
    tables = [
        path
        for path in shared.glob("observations/*/stations.csv")
        if sum(bool(row.get("pga_gal")) for row in read_csv(path)) > 400
    ]
    assert len(tables) >= 3
    for path in tables:
        assert (
            1
            < run("distancecorrelation", INPUT=path, FIELD="pga_gal", TREND=2, BIN_WIDTH=4, MAX_DISTANCE=120)[
                "DISTANCE"
            ]
            < 300
        )


def test_real_intensities_are_kriged_as_well_as_gstat_does(shared):
    table = read_csv(shared / "observations/2018_osaka_jma/stations.csv")
    (reference,) = [
        row for row in read_csv(shared / "observations/gstat_cv_rmse.csv") if row["set"] == "2018_osaka_jma"
    ]
    lon, lat, values = (np.array([float(row[name]) for row in table]) for name in ("lon", "lat", "intensity"))
    folds, errors = np.array([zlib.crc32(row["station"].encode()) % 5 for row in table]), []
    for hidden in folds == np.arange(5)[:, None]:
        known = points(lon[~hidden], lat[~hidden], intensity=values[~hidden])
        results = run(
            "kriging", INPUT=known, FIELD="intensity", POINTS=points(lon[hidden], lat[hidden]), OUTPUT_POINTS=TEMPORARY
        )
        errors += list(column(results["OUTPUT_POINTS"], "estimate") - values[hidden])
    assert np.sqrt(np.mean(np.square(errors))) < 1.01 * float(reference["ordinary"])
