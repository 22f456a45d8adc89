import shutil
from pathlib import Path

import numpy as np
import pytest
from toolbox import TEMPORARY, column, open_layer, points, read_csv, refusal, rows, run

from seismic_intensity.core.scale import reported_intensity


def measured(**parameters):
    results = run("instrumentalintensity", OUTPUT=TEMPORARY, **parameters)
    return results, rows(results["OUTPUT"])


@pytest.fixture
def records(sample, tmp_path):
    """Three synthetic stations, in a folder with a Japanese name."""
    folder = tmp_path / "震度 データ"
    (folder / "inner").mkdir(parents=True)
    for path in Path(sample["RECORDS"]).glob("SYN00[123]*"):
        shutil.copy(path, folder / "inner")
    return folder


def test_planted_intensities_are_recovered(sample, tmp_path):
    results, found = measured(FOLDER=sample["RECORDS"], REPORT=tmp_path / "report.html")
    planted = read_csv(sample["STATIONS"])
    assert [row["station"] for row in found] == [row["station"] for row in planted]
    np.testing.assert_allclose(
        column(results["OUTPUT"], "i_raw"), [float(row["intensity"]) for row in planted], atol=0.006
    )
    assert not results.warnings
    assert "The strongest of 60 records" in (tmp_path / "report.html").read_text("utf-8")


def test_real_records_match_their_references(shared):
    compared = 0
    for table in sorted(shared.glob("waveforms/*/expected.csv")):
        expected = [row for row in read_csv(table) if row.get("intensity_raw")]
        if not expected:
            continue
        _, found = measured(FOLDER=table.parent, SENSOR=2)
        for wanted in expected:
            stem = Path(wanted["record"].split()[0]).name.split(".")[0]
            (row,) = [
                row for row in found if stem in row["source"] and row["sensor"] == (wanted.get("sensor") or "surface")
            ]
            raw = float(wanted["intensity_raw"])
            assert row["i_raw"] == pytest.approx(raw, abs=0.002), stem
            if reported_intensity(raw - 0.002) == reported_intensity(raw + 0.002):
                assert row["intensity"] == float(wanted["intensity_reported"]), stem
            assert row["pga_gal"] == pytest.approx(float(wanted["pga_h"]), abs=0.01), stem
            assert row["si_cms"] == pytest.approx(max(float(wanted["si_ns"]), float(wanted["si_ew"])), rel=0.01), stem
            assert row["flags"] in ("", "no_position"), stem
            compared += 1
    assert compared > 210


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar"])
def test_an_archive_reads_like_its_folder(records, tmp_path, kind):
    archive = shutil.make_archive(str(tmp_path / "download"), kind, records)
    assert [row["i_raw"] for row in measured(FILES=[archive])[1]] == [
        row["i_raw"] for row in measured(FOLDER=records)[1]
    ]


def test_two_horizontals_are_flagged_and_a_lone_component_is_skipped(records):
    for pattern in ("SYN001*.UD", "SYN002*.UD", "SYN002*.EW"):
        next(records.rglob(pattern)).unlink()
    (records / "plot.ps").write_text("%!PS-Adobe-2.0\n")
    results, found = measured(FOLDER=records)
    assert [(row["station"], bool(row["flags"])) for row in found] == [("SYN001", True), ("SYN003", False)]
    assert results["SKIPPED"] == 2
    assert "SYN002" in results.warnings and "plot.ps" in results.warnings


def test_a_peak_that_disagrees_with_the_header_is_flagged(records):
    path = next(records.rglob("SYN002*.NS"))
    path.write_text(path.read_text().replace("7845(gal)", "3920(gal)"))
    assert [bool(row["flags"]) for row in measured(FOLDER=records)[1]] == [False, True, False]


def circle(path, amplitude, limit=np.inf):
    time = np.arange(6000) / 100
    swell = np.exp(-(((time - 30) / 12) ** 2)) if np.isfinite(limit) else 1
    motion = amplitude * swell * np.array([np.sin(2 * np.pi * time), np.cos(2 * np.pi * time), 0.01 * np.sin(9 * time)])
    np.savetxt(path, np.clip(motion, -limit, limit).T, delimiter=",", header="NS,EW,UD", comments="")
    return [str(path)]


def test_plain_columns_take_a_rate_a_unit_and_a_position(tmp_path):
    files = circle(tmp_path / "0042.csv", 1.0)
    assert "rate" in refusal("instrumentalintensity", FILES=files, OUTPUT=TEMPORARY)
    results, (row,) = measured(FILES=files, SAMPLING_RATE=100, UNIT=2)
    assert row["i_raw"] == pytest.approx(4.937, abs=0.001)
    assert not next(open_layer(results["OUTPUT"]).getFeatures()).hasGeometry()
    placed, _ = measured(FILES=files, SAMPLING_RATE=100, STATIONS=points([135.5], [34.5], code=[42]))
    assert next(placed["OUTPUT"].getFeatures()).geometry().asWkt() == "Point (135.5 34.5)"


def test_pgv_of_circular_motion_is_its_acceleration_over_its_frequency(tmp_path):
    (row,) = measured(FILES=circle(tmp_path / "a.csv", 100, 2000), SAMPLING_RATE=100)[1]
    assert row["pgv_cms"] == pytest.approx(100 / (2 * np.pi), rel=0.005)


def test_clipping_is_flagged(tmp_path):
    assert "clipped" in measured(FILES=circle(tmp_path / "a.csv", 2500, 2000), SAMPLING_RATE=100)[1][0]["flags"]
    assert "clipped" not in measured(FILES=circle(tmp_path / "b.csv", 1500, 2000), SAMPLING_RATE=100)[1][0]["flags"]


def test_a_folder_with_nothing_usable_fails_and_writes_nothing(tmp_path):
    (tmp_path / "notes.txt").write_text("hello")
    assert "notes.txt" in refusal("instrumentalintensity", FOLDER=tmp_path, OUTPUT=tmp_path / "out.gpkg")
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "csv"])
def test_output_files_keep_their_fields_and_chain_into_kriging(records, tmp_path, suffix):
    path = run("instrumentalintensity", FOLDER=records, OUTPUT=records / f"観測点.{suffix}")["OUTPUT"]
    assert {"station", "sensor", "intensity", "i_raw", "class", "pga_gal", "pgv_cms", "si_cms"} <= set(rows(path)[0])
    assert run("kriging", INPUT=path, FIELD="i_raw", OUTPUT=tmp_path / "map.tif", CELL_SIZE=1000)["STATIONS"] == 3
