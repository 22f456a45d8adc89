from pathlib import Path

import numpy as np
import pytest
from toolbox import TEMPORARY, column, read_csv, refusal, rows, run

from seismic_intensity.formats.saved.spectral_model import read_spectral_model

# pyshindo gives its oscillator a starting velocity, which shows in these two records.
STARTING_IN_MOTION = ("HRS010", "NGS005")


@pytest.fixture(scope="module")
def spectra(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("震度 データ")
    outputs = {"OUTPUT": folder / "spectra.csv", "OUTPUT_STATIONS": folder / "classes.shp", "REPORT": folder / "r.html"}
    return run("responsespectra", FOLDER=sample["RECORDS"], **outputs)


def test_the_default_table_has_81_periods_a_record(spectra):
    table = read_csv(spectra["OUTPUT"])
    assert len(table) == 81 * spectra["RECORDS"] == 81 * 60
    assert (float(table[0]["period_s"]), float(table[80]["period_s"])) == (0.04, 10)
    assert column(spectra["OUTPUT_STATIONS"], "lp_class").max() == spectra["MAX_LP_CLASS"] > 0
    assert "<figure>" in Path(spectra["REPORT"]).read_text("utf-8")


@pytest.mark.parametrize(("kind", "prefix"), [(0, "sa"), (1, "psa")])
def test_real_records_match_their_references(shared, kind, prefix):
    errors = []
    for table in sorted(shared.glob("waveforms/*/expected.csv")):
        expected = [row for row in read_csv(table) if row.get("sa_ns_1")]
        if not expected:
            continue
        options = {"SENSOR": 2, "KIND": kind, "PERIODS": "0.1 0.2 0.5 1 2", "OUTPUT": TEMPORARY}
        found = rows(run("responsespectra", FOLDER=table.parent, **options)["OUTPUT"])
        for wanted in expected:
            stem, sensor = Path(wanted["record"].split()[0]).name.split(".")[0], wanted.get("sensor") or "surface"
            if prefix == "psa" and stem.startswith(STARTING_IN_MOTION):
                continue
            own = [row for row in found if stem in row["source"] and row["sensor"] == sensor]
            for name in ("ns", "ew", "ud"):
                errors += [row[name] / float(wanted[f"{prefix}_{name}_{row['period_s']:g}"]) - 1 for row in own]
    assert len(errors) > 15 * 280 and np.abs(errors).max() < 0.005


def test_damping_and_a_record_without_a_vertical(tmp_path):
    time = np.arange(8000) / 100
    wave = np.column_stack([time, 10 * np.sin(2 * np.pi * time), 30 * np.cos(2 * np.pi * time)])
    np.savetxt(tmp_path / "wave.csv", wave, delimiter=",", header="time,NS,EW", comments="")
    results = run("responsespectra", FOLDER=tmp_path, DAMPING=10, KIND=1, PERIODS="１ｓ、0.01", OUTPUT=TEMPORARY)
    row = rows(results["OUTPUT"])[1]
    assert [row[name] for name in ("ns", "ew", "h_mean", "h_vector")] == pytest.approx([50, 150, 100, 150], rel=0.002)
    assert row["ud"] is None and "too slowly" in results.warnings
    assert "not 0.05" in run("responsespectra", FOLDER=tmp_path, DAMPING=0.05).warnings
    assert "such as 0.2" in refusal("responsespectra", FOLDER=tmp_path, PERIODS="0, 1")


def test_the_table_feeds_the_regression_and_that_feeds_a_scenario(sample, spectra, tmp_path):
    outputs = {"OUTPUT": tmp_path / "model.json", "OUTPUT_RANKING": TEMPORARY, "REPORT": tmp_path / "fit.html"}
    fit = run("fitspectralintensity", INPUT=spectra["OUTPUT"], **outputs)
    ranking = rows(fit["OUTPUT_RANKING"])
    assert fit["RECORDS"] == 60 and fit["CORRELATION"] > 0.98 and ranking[0]["log"] == 1
    assert [row["aic"] for row in ranking] == sorted(row["aic"] for row in ranking)
    fixed = run("fitspectralintensity", INPUT=spectra["OUTPUT"], FORM=1, GROUPS=2, OUTPUT=tmp_path / "two.json")
    assert len(read_spectral_model(fixed["OUTPUT"]).coefficients) == 2
    place = {"FAULT": sample["FAULT"], "POINTS": sample["STATIONS"], "OUTPUT_POINTS": TEMPORARY}
    own, direct = (
        column(run("scenario", **place, INTENSITY_MODEL=model)["OUTPUT_POINTS"], "intensity")
        for model in (fixed["OUTPUT"], None)
    )
    assert 0 < np.abs(own - direct).max() < 0.6


def test_the_regression_skips_broken_records_and_refuses_other_spectra(spectra, tmp_path):
    header, *lines = Path(spectra["OUTPUT"]).read_text("utf-8-sig").splitlines()
    (tmp_path / "gap.csv").write_text("\n".join([header, *lines[:0:-1]]), "utf-8")
    results = run("fitspectralintensity", INPUT=tmp_path / "gap.csv")
    assert (results["RECORDS"], results["SKIPPED"]) == (59, 1) and "SYN001" in results.warnings
    (tmp_path / "velocity.csv").write_text("\n".join([header, *lines]).replace("absolute", "velocity"), "utf-8")
    assert "5 % damping" in refusal("fitspectralintensity", INPUT=tmp_path / "velocity.csv")
