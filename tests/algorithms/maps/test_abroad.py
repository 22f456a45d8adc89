"""Outside Japan: the Mercalli scale, the relation that suits the place, and what an event's files say."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr
from toolbox import TEMPORARY, Raster, column, points, refusal, rows, run, shapes

from scripts.audit.abroad import FORMS, checks_abroad, trials_abroad, write_inputs
from scripts.audit_abroad import brief_abroad

TRIALS = dict(zip(FORMS, trials_abroad(len(FORMS), seed=0)))
CALIFORNIA = [-118.5, -118.4, -118.3, -118.45], [34.2, 34.3, 34.2, 34.1]


def faults(trial, sheet):
    return [check for check, holds in checks_abroad(trial, sheet).items() if not holds]


@pytest.fixture(scope="module")
def sheets(plugin, tmp_path_factory):
    return {form: brief_abroad(trial, tmp_path_factory.mktemp(form), run) for form, trial in TRIALS.items()}


@pytest.mark.parametrize("form", FORMS)
def test_every_statement_abroad_is_true(sheets, form):
    assert faults(TRIALS[form], sheets[form]) == []


def test_the_audit_abroad_catches_planted_faults(sheets):
    trial, sheet = TRIALS["folder"], sheets["folder"]
    planted = [
        {"finding": sheet.finding.replace(trial.highest_class(), "II", 1)},
        {"words": sheet.words + " not an announcement by JMA"},
        {"subtitle": sheet.subtitle.replace("Synthetic place", "")},
        {"foot": sheet.foot.replace("Boore", "Parker")},
        {"rows": [[sheet.rows[0][0], "II", *sheet.rows[0][2:]]]},
        {"results": {**sheet.results, "PEOPLE": 0}},
    ]
    assert all(faults(trial, replace(sheet, **change)) for change in planted)


@pytest.fixture(scope="module")
def counted(plugin, tmp_path_factory):
    """One earthquake on the Mercalli scale, and as the PGV that it is converted from."""
    folder = tmp_path_factory.mktemp("counted")
    trial = TRIALS["pgv"]
    given = {**write_inputs(trial, folder), "LANGUAGE": 1, "OUTPUT_FACILITIES": TEMPORARY}
    given["FACILITIES"] = points([trial.setting.lon + 0.1], [trial.setting.lat], name=["Synthetic school"])
    outputs = {name: str(folder / f"{name}.tif") for name in ("OUTPUT", "OUTPUT_STDDEV")}
    mercalli = run("briefing", **given, **outputs, OUTPUT_COUNTS=TEMPORARY, OUTPUT_STATIONS=TEMPORARY)
    return trial, mercalli, run("briefing", **{**given, "SCALE": None}, OUTPUT=str(folder / "pgv.tif"))


def test_a_script_keeps_the_peak_and_the_scale_converts_it_late(counted):
    trial, mercalli, peak = counted
    pgv, converted = Raster(peak["OUTPUT"]), Raster(mercalli["OUTPUT"])
    assert (pgv.metadata["MEASURE"], converted.metadata["MEASURE"]) == ("pgv", "mmi")
    is_strong = pgv.values > 4
    expected = 2.89 + 3.16 * np.log10(pgv.values[is_strong]) + 0.9 - 0.18 * min(trial.magnitude, 7.3)
    assert is_strong.sum() > 1000 and converted.values[is_strong] == pytest.approx(expected, abs=1e-4)
    observed = column(mercalli["OUTPUT_STATIONS"], "observed")
    assert observed == pytest.approx([trial.mercalli(station) for station in trial.stations])


def test_the_conversions_scatter_is_in_the_counts_and_the_chances(counted):
    _, mercalli, _ = counted
    values, stddev = (Raster(mercalli[name]).values for name in ("OUTPUT", "OUTPUT_STDDEV"))
    assert np.nanmin(stddev) > 0.63
    at_vii = next(row for row in rows(mercalli["OUTPUT_COUNTS"]) if (row["what"], row["class"]) == ("people", "VII"))
    share = np.nanmean(ndtr((values - 6.5) / stddev))
    assert at_vii["low"] < at_vii["expected"] == pytest.approx(share * mercalli["PEOPLE"], rel=0.03)
    (school,) = rows(mercalli["OUTPUT_FACILITIES"])
    chances = ndtr((school["estimate"] - np.array([5.5, 6.5, 7.5, 8.5])) / school["stddev"])
    assert [school[f"p_{name}"] for name in ("vi", "vii", "viii", "ix")] == pytest.approx(chances, abs=1e-6)


def test_a_mercalli_raster_is_not_taken_for_jma_intensity(counted):
    zones = shapes(["POLYGON((-99 18,-98 18,-98 19,-99 18))"], name=["Synthetic"])
    given = {"INPUT": counted[1]["OUTPUT"], "ZONES": zones, "OUTPUT": TEMPORARY}
    assert "something other" in refusal("intensitydistribution", **given)


@pytest.mark.parametrize(
    ("highest", "scale", "named", "assumed"),
    [
        (6.2, None, "6+", "JMA seismic"),
        (7.8, None, "VIII", "Modified Mercalli"),
        (6.2, 1, "6+", ""),
        (6.2, 2, "VI", ""),
    ],
)
def test_a_field_called_intensity_abroad(highest, scale, named, assumed):
    results = run("briefing", INPUT=points(*CALIFORNIA, intensity=[highest, 5.1, 4.4, 5.6]), SCALE=scale)
    assert results["OBSERVED_CLASS"] == named
    assert f"taken as {assumed}" in results.log if assumed else "taken as" not in results.log


def test_one_scale_is_not_turned_into_the_other():
    assert "cannot be converted" in refusal("briefing", INPUT=points(*CALIFORNIA, mmi=[6, 5, 4, 5]), SCALE=1)
    in_japan = points([139.5, 139.6, 139.55], [35.4, 35.4, 35.5], intensity=[4.0, 5.0, 4.5])
    assert "cannot be converted" in refusal("briefing", INPUT=in_japan, SCALE=2)


def test_other_tools_do_not_read_mercalli_as_jma():
    given = {"FIELD": "intensity", "MODEL": 1, "SILL": 1, "RANGE": 20, "CELL_SIZE": 2000, "OUTPUT": TEMPORARY}
    results = run("kriging", INPUT=points(*CALIFORNIA, intensity=[8.4, 5.1, 4.4, 5.6]), **given)
    assert Raster(results["OUTPUT"]).metadata["MEASURE"] == "other" and "Mercalli" in results.log
    assert "taken as JMA" in run("kriging", INPUT=points(*CALIFORNIA, intensity=[6.0, 5.1, 4.4, 5.6]), **given).log


def test_a_province_is_not_named_as_a_town():
    stations = points([12.95, 13.0, 12.9], [42.8, 42.78, 42.85], station=["A", "B", "C"], pgv_cms=[30, 12, 9])
    finding = run("briefing", INPUT=stations, SCALE=2)["FINDING"]
    assert finding.startswith("Intensity VIII was observed in Perugia region. The station is A.")


def test_the_user_overrules_the_relation():
    given = {"INPUT": points(*CALIFORNIA, pgv_cms=[30, 12, 9, 20]), "EPICENTER": "-118.5,34.2 [EPSG:4326]"}
    given.update(DEPTH=10, MAGNITUDE=6.5, FIELD="pgv_cms", OUTPUT_STATIONS=TEMPORARY)
    by_place = run("intensitymap", **given).log
    assert "Boore" in by_place and "taken as Mw 6.5" in by_place
    assert "Parker" in run("intensitymap", **given, SOURCE_TYPE=3).log
    assert "(2013) was fitted in Japan" in run("intensitymap", **given, RELATION=0).log


def test_the_scenario_gives_a_relation_as_published():
    """A value of OpenQuake's for the plate interface."""
    given = {"EPICENTER": "-71,-30 [EPSG:4326]", "DEPTH": 25, "MAGNITUDE": 6, "AVS30_VALUE": 180, "RELATION": 6}
    results = run("scenario", **given, POINTS=points([-71], [-30]), OUTPUT_POINTS=TEMPORARY)
    assert column(results["OUTPUT_POINTS"], "pga_gal") == pytest.approx([76.15589])
