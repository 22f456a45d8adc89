import numpy as np
import pytest
from toolbox import TEMPORARY, Feedback, column, open_layer, points, read_csv, refusal, reprojected, rows, run

ONE_LAYER = "boring,thickness,vs,density,damping\nA,25,100,1.6,0\nA,,400,2,0\n"


@pytest.fixture
def respond(tmp_path):
    """Runs the tool on a table of layers, at borings of these names."""

    def respond(text, names=("A",), encoding="utf-8", action=run, **parameters):
        (tmp_path / "地層 表.csv").write_text(text, encoding=encoding)
        sites = points(139 + 0.01 * np.arange(len(names)), [35.0] * len(names), boring=list(names))
        return action(
            "siteresponse", **{"INPUT": sites, "LAYERS": tmp_path / "地層 表.csv", "OUTPUT": TEMPORARY, **parameters}
        )

    return respond


def chained(folder, **parameters):
    logs = run("importborings", FOLDER=folder, OUTPUT=TEMPORARY, OUTPUT_LAYERS=TEMPORARY)
    return run("siteresponse", INPUT=logs["OUTPUT"], LAYERS=logs["OUTPUT_LAYERS"], OUTPUT=TEMPORARY, **parameters)


def test_a_layer_on_rock_resonates_at_its_quarter_wavelength(respond, tmp_path):
    results = respond(ONE_LAYER, OUTPUT_TRANSFER=TEMPORARY, REPORT=tmp_path / "report.html")
    (row,) = rows(results["OUTPUT"])
    assert [row[name] for name in ("f0_hz", "f0_amp", "fpeak_hz", "tg_s", "avs30")] == pytest.approx(
        [1, 5, 1, 1, 800 / 7]
    )
    assert (row["gnd_class"], row["flags"], results.warnings) == ("III", "", "")
    angle = np.pi / 2 * column(results["OUTPUT_TRANSFER"], "freq_hz")
    np.testing.assert_allclose(
        column(results["OUTPUT_TRANSFER"], "amp"), 1 / np.hypot(np.cos(angle), 0.2 * np.sin(angle))
    )
    assert "The predominant frequency is 1.00 Hz" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    "text",
    [
        "孔番,下端深度(m),S波速度(m/s),単位体積重量(kN/m3),減衰定数\nＡ,25,100,15.69064,0\n,40,400,19.6133,0\n",
        "boring,layer,H (m),vs,density,damping\nA,2,,400,2,0\nA,1,25,100,1.6,0\n",
        "Borehole;Depth;Vs;Rho;Damping\na;25,0;400;2000;0\na;0;100;1600;0\n",
        "boring,top,bottom,vs,density,damping\nA,0,-10,100,1.6,0\nA,-10,-25,100,1.6,0\nA,-25,,400,2,0\n",
    ],
)
def test_other_layouts_and_units_give_the_same_ground(respond, text):
    (row,) = rows(respond(text, encoding="cp932")["OUTPUT"])
    assert (row["f0_hz"], row["f0_amp"]) == pytest.approx((1, 5))


def test_chosen_fields_and_n_values_as_written(respond):
    text = "hole_name,d,blows,kind\nA,2,自沈,腐植土\nA,8,8,ｼﾙﾄ質砂\nA,5,50/12,砂礫\n"
    fields = {"LAYERS_BORING_FIELD": "hole_name", "THICKNESS_FIELD": "d", "N_FIELD": "blows", "SOIL_FIELD": "kind"}
    results = respond(text, OUTPUT_PROFILES=TEMPORARY, **fields)
    assert column(results["OUTPUT_PROFILES"], "vs_ms") == pytest.approx([100, 160, 400])
    (row,) = rows(results["OUTPUT"])
    assert (row["tg_s"], row["flags"]) == (pytest.approx(0.28), "under_30m,n_below_1")
    assert rows(respond(text, LAYERS=results["OUTPUT_PROFILES"])["OUTPUT"])[0]["f0_hz"] == row["f0_hz"]
    assert "not recognised: 謎" in respond(text.replace("腐植土", "謎"), **fields).warnings
    assert row["avs30"] == pytest.approx(30 / (2 / 100 + 8 / 160 + 5 / (80 * 50 ** (1 / 3)) + 15 / 400))
    assert "Its fields are: hole_name" in respond(text, action=refusal)


def test_one_table_may_hold_positions_and_layers(tmp_path):
    (tmp_path / "all.csv").write_text("site,lon,lat,thickness,vs\n007,139,35,20,200\n007,139,35,,800\n")
    results = run("siteresponse", INPUT=tmp_path / "all.csv", OUTPUT=tmp_path / "out.shp")
    assert [(row["site"], round(row["f0_hz"], 1)) for row in rows(results["OUTPUT"])] == [("007", 2.5)]


def test_bad_borings_are_named_and_counted(respond):
    text = ONE_LAYER + "B,10,0.2,,\nC,,200,,\nC,5,400,,\nD,5,fast,,\nE,5,200,,\n"
    results = respond(text, names="ABCDEEF")
    assert (results["BORINGS"], results["SKIPPED"]) == (1, 6)
    for words in ("m/s. Skipped: 1 (B)", "overlap. Skipped: 1 (C)", "no value: fast", "(E, E)", "name. Skipped: 1 (F)"):
        assert words in results.warnings
    assert "No layer has the boring's name" in respond(text, names="Z", action=refusal)


def test_rock_has_no_frequency_and_no_amplification(respond, tmp_path):
    results = respond("boring,thickness,vs\nA,40,600\n", OUTPUT_AMPLIFICATION=TEMPORARY, REPORT=tmp_path / "r.html")
    (row,) = rows(results["OUTPUT"])
    assert (row["f0_hz"], row["flags"], row["arv"]) == (None, "no_peak", pytest.approx(1, abs=0.001))
    assert set(column(results["OUTPUT_AMPLIFICATION"], "amp")) == {1}


def test_strong_shaking_lengthens_the_period_and_cuts_short_periods(respond):
    sites = reprojected(points([139.5], [35.5], boring=["A"]), "EPSG:6677")
    text = "boring,thickness,vs,soil\nA,20,160,clay\nA,,500,\n"
    results = respond(text, INPUT=sites, LEVELS="400, 1", OUTPUT_AMPLIFICATION=TEMPORARY)
    table = results["OUTPUT_AMPLIFICATION"]
    first = rows(table)[0]
    assert [first[name] for name in ("lon", "lat", "level_gal", "period_s", "base_vs")] == pytest.approx(
        [139.5, 35.5, 1, 0.04, 500]
    )
    periods, (weak, strong) = column(table, "period_s")[:41], column(table, "amp").reshape(2, -1)
    assert periods[-1] == 10
    assert np.searchsorted(periods, 4 * 20 / 160) - weak.argmax() in (0, 1)
    assert 1 < weak[-1] < weak.max() / 2
    assert periods[strong.argmax()] > 0.7
    assert strong[0] < 0.7 * weak[0]
    assert open_layer(results["OUTPUT"]).crs().authid() == "EPSG:6677"
    assert "levels" in respond(text, LEVELS="strong", OUTPUT_AMPLIFICATION=TEMPORARY, action=refusal)


def test_own_curves_and_records_are_used(respond, tmp_path):
    time = np.arange(6000) / 100
    wave = np.sin(2 * np.pi * 0.5 * time) * np.sin(np.pi * time / 60) ** 2
    np.savetxt(
        tmp_path / "motion.csv", np.column_stack([time, wave, -wave]), delimiter=",", header="time,NS,EW", comments=""
    )
    (tmp_path / "curves.csv").write_text(
        "curve,strain,g_ratio,damping\n粘土,1e-6,0.25,0\n粘土,0.1,0.25,0\n", encoding="utf-8"
    )
    text = "boring,thickness,vs,density,damping,soil\nA,25,200,1.6,0,clay\nA,,400,2,0,\n"
    options = {
        "FILES": [str(tmp_path / "motion.csv")],
        "CURVES": tmp_path / "curves.csv",
        "OUTPUT_AMPLIFICATION": TEMPORARY,
    }
    ratios = column(respond(text, LEVELS="50", **options)["OUTPUT_AMPLIFICATION"], "amp")
    assert ratios[:25] == pytest.approx(1 / np.hypot(np.cos(np.pi / 4), 0.2 * np.sin(np.pi / 4)), rel=0.005)
    (tmp_path / "curves.csv").write_text("curve,strain,g_ratio,damping\nclay,1,0.25,15\n")
    assert "not in %" in respond(text, action=refusal, **options)


def test_cancelling_writes_nothing(respond, tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 5 and feedback.cancel())
    text = "boring,thickness,vs\n" + "".join(f"{name},20,150\n" for name in "ABCDEFGH")
    message = respond(text, "ABCDEFGH", action=refusal, feedback=feedback, OUTPUT_AMPLIFICATION=tmp_path / "a.csv")
    assert "Cancelled" in message
    assert not (tmp_path / "a.csv").exists()


def test_the_sample_logs_resonate_at_the_planted_frequencies(sample, tmp_path):
    results, planted = chained(sample["BORINGS"], REPORT=tmp_path / "report.html"), read_csv(sample["SITES"])
    assert [row["boring"] for row in rows(results["OUTPUT"])] == [row["site"] for row in planted]
    np.testing.assert_allclose(column(results["OUTPUT"], "f0_hz"), [float(row["f0_hz"]) for row in planted], rtol=0.15)
    assert not results.warnings


def test_the_reference_profiles_give_their_peaks(shared):
    expected = [row for row in read_csv(shared / "models/ref_transfer_peaks.csv") if row["convention"] == "A"]
    sites = points(139 + np.arange(10) / 10, [35.0] * 10, profile=[row["profile"] for row in expected])
    output = run("siteresponse", INPUT=sites, LAYERS=shared / "models/site_profiles.csv", OUTPUT=TEMPORARY)["OUTPUT"]
    for ours, theirs in (("f0_hz", "f_first_hz"), ("fpeak_hz", "f_highest_hz"), ("avs30", "avs30_ms")):
        np.testing.assert_allclose(column(output, ours), [float(row[theirs]) for row in expected], rtol=1e-5)


def test_real_logs_give_a_response_unless_they_have_no_tests(shared):
    logs = run("importborings", FOLDER=shared / "borings/xml", OUTPUT=TEMPORARY)
    untested = sum("no_tests" in row["log_flags"] for row in rows(logs["OUTPUT"]))
    results = chained(shared / "borings/xml")
    assert (results["BORINGS"], results["SKIPPED"]) == (196 - untested, untested)
    found = {row["name"]: row for row in rows(results["OUTPUT"])}
    for wanted in read_csv(shared / "models/ref_transfer_peaks.csv"):
        # The references assume other densities and damping.
        for name in (name for name in found if name[:3] == "FKI" and wanted["profile"].endswith(name)):
            assert found.pop(name)["f0_hz"] == pytest.approx(float(wanted["f_first_hz"]), rel=0.1), name
            break
    assert "FKIH04" not in found
