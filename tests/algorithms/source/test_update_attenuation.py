from pathlib import Path

import numpy as np
import pytest
from toolbox import TEMPORARY, column, points, read_csv, refusal, rows, run

from seismic_intensity.core.geostat import Structure, Variogram
from seismic_intensity.core.source.updating.history import batch_fit, update_attenuation
from seismic_intensity.formats.saved.attenuation_state import read_state
from seismic_intensity.formats.saved.variogram import write_variogram

FIGURES = ("STATIONS", "B0", "B1", "B0_SD", "SATURATION_KM", "NUGGET", "SILL", "RANGE_KM")


@pytest.fixture(scope="module")
def event(sample):
    return {
        "INPUT": sample["ARRIVALS"],
        "FIELD": "pga_gal",
        **{name: sample[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE")},
    }


def until(event, seconds, path):
    header, *lines = Path(event["INPUT"]).read_text("utf-8-sig").splitlines()
    path.write_text("\n".join([header, *(line for line in lines if float(line.split(",")[3]) < seconds)]), "utf-8")
    return path


@pytest.mark.parametrize("saturation", [False, True])
def test_a_resumed_run_equals_an_unbroken_one(event, tmp_path, saturation):
    whole = run("updateattenuation", **event, SATURATION=saturation, OUTPUT_HISTORY=TEMPORARY)
    state = tmp_path / "状態.json"
    first = run(
        "updateattenuation",
        **{**event, "INPUT": until(event, 40, tmp_path / "a.csv")},
        SATURATION=saturation,
        OUTPUT_STATE=state,
    )
    resumed = run(
        "updateattenuation",
        INPUT=event["INPUT"],
        FIELD="pga_gal",
        STATE=state,
        OUTPUT_STATE=state,
        OUTPUT_HISTORY=TEMPORARY,
    )
    assert 0 < first["STATIONS"] == 200 - resumed["NEW_STATIONS"] < 200 and not resumed.warnings
    assert rows(resumed["OUTPUT_HISTORY"]) == rows(whole["OUTPUT_HISTORY"])
    assert (np.diff(column(whole["OUTPUT_HISTORY"], "time")) >= 0).all()
    again = run("updateattenuation", **event, STATE=state)
    assert again["NEW_STATIONS"] == 0 and [again[name] for name in FIGURES] == [whole[name] for name in FIGURES]
    assert (whole["SATURATION_KM"] > 0) == saturation


@pytest.mark.parametrize("field", ["pga_gal", "intensity"])
def test_kriging_redraws_the_map_as_stations_report(event, tmp_path, field):
    truth, errors = column(event["INPUT"], field), []
    is_late = column(event["INPUT"], "arrival_s") >= 60
    for seconds in (28, 60):
        early = {"INPUT": until(event, seconds, tmp_path / "early.csv"), "FIELD": field}
        model = run("updateattenuation", **{**event, **early}, SATURATION=True, OUTPUT=tmp_path / "v.json")["OUTPUT"]
        mapped = run("kriging", **early, VARIOGRAM=model, POINTS=event["INPUT"], OUTPUT_POINTS=TEMPORARY)
        low, value, high = (column(mapped["OUTPUT_POINTS"], name) for name in ("lower90", "estimate", "upper90"))
        errors.append(np.sqrt(np.mean(np.log(value / truth)[is_late] ** 2)))
    assert errors[1] < errors[0] and 0.75 < np.mean(((low < truth) & (truth < high))[is_late]) < 1


def test_a_fixed_variogram_and_starting_values_are_kept(event, tmp_path):
    write_variogram(tmp_path / "v.json", Variogram(0.05, (Structure("spherical", 0.1, 20.0),)))
    options = {"VARIOGRAM": tmp_path / "v.json", "PRIOR_B1": -0.02, "PRIOR_B1_SD": 1e-9, "REPORT": tmp_path / "r.html"}
    results = run("updateattenuation", **event, **options)
    assert [results[name] for name in ("NUGGET", "SILL", "RANGE_KM", "B1")] == pytest.approx([0.05, 0.1, 20, -0.02])


def test_geiyo_converges_on_the_batch_fit(shared, tmp_path):
    geiyo = {"INPUT": shared / "observations" / "2001_geiyo" / "stations.csv", "FIELD": "pga_gal", "MAX_DISTANCE": 200}
    outputs = {"REPORT": tmp_path / "r.html", "OUTPUT_STATE": tmp_path / "state.json"}
    results = run("updateattenuation", **geiyo, EPICENTER="132.6937,34.1323", DEPTH=46.46, MAGNITUDE=6.7, **outputs)
    batch = batch_fit(update_attenuation(read_state(results["OUTPUT_STATE"])))
    assert (np.abs([results["B0"], results["B1"]] - batch.coefficients[-1]) < 0.5 * batch.stddev[-1]).all()
    assert Path(results["REPORT"]).read_text("utf-8").count("<figure>") == 2


def test_one_station_bad_rows_and_missing_times(event, tmp_path):
    layer = points(
        [138.0, 138.1, 138.2, 138.3],
        [33.6] * 4,
        pga=[200.0, 0.0, 150.0, 90.0],
        時刻=["", "5:00:09", "5:00:10", "5:00:09"],
    )
    results = run("updateattenuation", **{**event, "INPUT": layer, "FIELD": "pga"}, OUTPUT_HISTORY=tmp_path / "h.csv")
    assert [float(row["observed"]) for row in read_csv(results["OUTPUT_HISTORY"])] == [90, 150, 200]
    assert results["SKIPPED"] == 1 and "taken last" in results.warnings
    one = {**event, "INPUT": points([138.0], [33.6], pga=[200.0]), "FIELD": "pga", "MAGNITUDE": None}
    assert run("updateattenuation", **one, REPORT=tmp_path / "r.html", OUTPUT=TEMPORARY)["STATIONS"] == 1


def test_a_state_guards_against_other_data(event, tmp_path):
    state = run("updateattenuation", **event, OUTPUT_STATE=tmp_path / "state.json")["OUTPUT_STATE"]
    assert "state is of PGA" in refusal("updateattenuation", **{**event, "FIELD": "intensity"}, STATE=state)
    assert "Start without it" in refusal("updateattenuation", **{**event, "EPICENTER": "135,35"}, STATE=state)
    assert "moved by 4.0 km" in run("updateattenuation", **{**event, "DEPTH": 14}, STATE=state).warnings
    first = read_csv(event["INPUT"])[0]
    revised = points([first["lon"]], [first["lat"]], station=[first["station"].lower()], pga=[999.0])
    results = run("updateattenuation", INPUT=revised, FIELD="pga", STATE=state)
    assert results["NEW_STATIONS"] == 0 and "another value" in results.warnings


def test_refusals(event):
    assert "Give the epicentre" in refusal("updateattenuation", **{**event, "EPICENTER": None})
    assert "What the field measures" in refusal("updateattenuation", **{**event, "FIELD": "avs30"})
    crowd = points(*np.random.default_rng(0).uniform([137, 33], [139, 35], (3001, 2)).T, pga=[10.0] * 3001)
    assert "At most 3,000" in refusal("updateattenuation", **{**event, "INPUT": crowd, "FIELD": "pga"})
