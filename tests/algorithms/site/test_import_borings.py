import shutil

import numpy as np
import pytest
from logs import log_text, results_text
from toolbox import TEMPORARY, open_layer, read_csv, refusal, rows, run


def imported(**parameters):
    results = run("importborings", OUTPUT=TEMPORARY, OUTPUT_LAYERS=TEMPORARY, **parameters)
    return results, rows(results["OUTPUT"]), rows(results["OUTPUT_LAYERS"])


def positions(output):
    return [tuple(feature.geometry().asPoint()) for feature in open_layer(output).getFeatures()]


@pytest.fixture
def deliveries(tmp_path):
    folder = tmp_path / "地質 データ"
    for name, options in {"甲": {}, "乙": {"datum": 0, "strata": [(9, "謎の堆積物")]}}.items():
        (folder / name).mkdir(parents=True)
        (folder / name / "BED0001.XML").write_bytes(log_text(**options).encode("cp932"))
        (folder / name / "BED0300.DTD").write_text("<!-- -->")
    (folder / "cut.xml").write_bytes(log_text().encode()[:900])
    return folder


def test_a_zip_of_deliveries(deliveries, tmp_path):
    archive = shutil.make_archive(str(tmp_path / "logs"), "zip", deliveries)
    results, borings, layers = imported(FILES=[archive])
    assert [row["boring"] for row in borings] == ["logs.zip/乙/BED0001", "logs.zip/甲/BED0001"]
    assert [(row["soil"], row["n_value"]) for row in layers[1:]] == [("silt", 3), ("sandy gravel", 150)]
    assert (results["SKIPPED"], results["UNRECOGNIZED"]) == (1, 1)
    assert "謎の堆積物" in results.warnings
    assert not any(private in str(borings + layers) + results.log for private in ("1111", "技師"))


def test_each_test_is_kept_with_the_results_of_its_stratum(deliveries):
    results = results_text("", "BRG0001", (2, {"礫分": 5, "砂分": 35, "塑性指数": 12}))
    (deliveries / "甲" / "STB0001.XML").write_bytes(results.encode("cp932"))
    results, borings, layers = imported(FOLDER=deliveries, OUTPUT_TESTS=TEMPORARY)
    tests = [(row["depth_m"], row["n_value"], row["fines_pct"]) for row in rows(results["OUTPUT_TESTS"])]
    assert tests == [(1.15, 3, None), (8.05, 150, None), (1.15, 3, 60), (8.05, 150, None)]
    assert [row["lab_ip"] for row in layers] == [None, 12, None]
    assert [row["samples"] for row in borings] == [0, 1]


def test_the_tokyo_datum_is_shifted_north_west(deliveries):
    (lon, lat), modern = positions(imported(FOLDER=deliveries)[0]["OUTPUT"])
    assert modern == (136.2, 36.1)
    assert (3600 * (lon - 136.2), 3600 * (lat - 36.1)) == pytest.approx((-10.5, 11.2), abs=0.3)


def test_doubtful_logs_are_flagged_and_kept(tmp_path):
    text = log_text(tests=[], datum="").replace("<緯度_度>36", "<緯度_度>0").replace('"3.00"', '"5.00"')
    (tmp_path / "a.xml").write_text(text, encoding="utf-8")
    results, (boring,), _ = imported(FOLDER=tmp_path)
    assert boring["log_flags"] == "no_position,no_datum,no_tests,new_version"
    assert len(results.warnings.splitlines()) == 4


def test_a_folder_without_logs_is_refused(tmp_path):
    (tmp_path / "index.xml").write_text("<index/>")
    assert "not a boring log" in refusal("importborings", FOLDER=tmp_path)


def test_every_real_log_agrees_with_the_index(shared):
    results, borings, layers = imported(FOLDER=shared / "borings/xml")
    found = {row["source"]: (row, place) for row, place in zip(borings, positions(results["OUTPUT"]))}
    index = read_csv(shared / "borings/index.csv")
    assert (len(index), len(found), results["SKIPPED"]) == (196, 196, 0)
    for wanted in index:
        row, place = found[wanted["file"]]
        assert (row["name"], row["version"]) == (wanted["name"], wanted["dtd_version"])
        assert row["elev_m"] == (float(wanted["elevation_m"]) if wanted["elevation_m"] else None)
        counts = [float(wanted[name]) for name in ("n_spt_records", "sum_blows", "n_vs_values")]
        assert [row["spt_tests"], row["spt_blows"], row["vs_values"]] == counts
        shift = (-10.5 / 3600, 11.3 / 3600) if int(wanted["datum_code"]) == 0 else (0, 0)
        written = float(wanted["lon_as_written"]) + shift[0], float(wanted["lat_as_written"]) + shift[1]
        assert place == pytest.approx(written, abs=1 / 3600 if shift[0] else 1e-7)
        bottoms = [item["bottom_m"] for item in layers if item["boring"] == row["boring"] and item["stratum"]]
        if wanted["note"] == "blank layer depth":
            # This 3.00 log uses the layer elements of 2.10, which the index does not count.
            assert (row["strata"], max(bottoms)) == (2, 8.45)
        else:
            assert row["strata"] == int(wanted["n_layers"])
            assert max(bottoms, default=0) == float(wanted["last_layer_bottom_m"] or 0)


def test_n_values_predict_the_ground_that_was_measured(shared):
    """With -s, prints the table in docs/evidence/site-response.md."""
    logs, borings, _ = imported(FOLDER=shared / "borings/xml")
    both = {row["boring"] for row in borings if row["vs_values"] and row["spt_tests"] > 4 and row["name"] != "B-2"}

    def ground(**parameters):
        results = run(
            "siteresponse", INPUT=logs["OUTPUT"], LAYERS=logs["OUTPUT_LAYERS"], OUTPUT=TEMPORARY, **parameters
        )
        return np.array(
            [(row["f0_hz"], row["avs30"]) for row in rows(results["OUTPUT"]) if row["boring"] in both], float
        )

    measured = ground()
    layers = logs["OUTPUT_LAYERS"]
    layers.dataProvider().deleteAttributes([layers.fields().indexOf("vs_ms")])
    layers.updateFields()
    for relation in range(4):
        errors = np.log(ground(RELATION=relation) / measured)
        bias, spread = np.exp(np.nanmedian(errors, axis=0)), np.exp(np.nanmedian(np.abs(errors), axis=0))
        print(relation, len(both), np.isfinite(errors).sum(axis=0), bias.round(2), spread.round(2))  # noqa: T201
        assert (spread < 1.5).all()
