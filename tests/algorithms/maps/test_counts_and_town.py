"""Expected numbers of people and facilities, base data, and the second page."""

import jma
import numpy as np
import providers
import pytest
from briefings import Station, named, nine_towns, outlines, report, sheet_text, station_list
from scipy.stats import norm
from toolbox import TEMPORARY, Raster, column, points, read_csv, refusal, rows, run, write_raster

CLASSES = ["4", "5-", "4", "5+", "6-", "5+", jma.UNHEARD, "5-", "4"]


@pytest.fixture
def towns(tmp_path):
    stations = nine_towns(CLASSES)
    return {"FILES": report(tmp_path, stations), "ZONES": outlines(stations)}


def test_expected_people_are_the_sum_of_each_cells_chance(towns, tmp_path):
    people = write_raster(tmp_path / "people.tif", np.full((30, 30), 100.0), 137.85, 36.35, 0.01)
    outputs = dict.fromkeys(("OUTPUT", "OUTPUT_STDDEV", "OUTPUT_COUNTS", "OUTPUT_ZONES"), TEMPORARY)
    results = run("briefing", **towns, POPULATION=people, **outputs)
    mean, stddev = Raster(results["OUTPUT"]).values, Raster(results["OUTPUT_STDDEV"]).values
    counts = {row["class"]: row for row in rows(results["OUTPUT_COUNTS"])}
    assert list(counts) == ["4", "5-", "5+", "6-", "6+", "7"] and counts["5-"]["on_map"] == results["PEOPLE_5_LOWER"]
    for name, edge in (("5-", 4.495), ("5+", 4.995), ("6-", 5.495)):
        row = counts[name]
        assert row["expected"] == pytest.approx(90_000 * np.nanmean(norm.sf(edge, mean, stddev)), rel=0.02)
        assert row["low"] < row["expected"] < row["high"]
    assert column(results["OUTPUT_ZONES"], "exp_5u").sum() == pytest.approx(counts["5+"]["expected"], abs=5)


def test_the_seed_settles_the_range(towns):
    sites = points(
        *np.random.default_rng(0).uniform((137.85, 36.05), (138.15, 36.35), (400, 2)).T, name=list("ab") * 200
    )
    first, again, other = (
        column(run("briefing", **towns, FACILITIES=sites, SEED=seed, OUTPUT_COUNTS=TEMPORARY)["OUTPUT_COUNTS"], "high")
        for seed in (1, 1, 2)
    )
    assert (first == again).all() and (first != other).any()


def test_every_facility_is_kept_and_ranked_even_off_the_map(towns, tmp_path):
    lines = ["名称,経度,緯度", "遠い倉庫,139.0,36.2", "=中央小学校,138.0,36.2", "場所不明,,", "端の公民館,138.1,36.3"]
    (tmp_path / "sites.csv").write_bytes("\r\n".join(lines).encode("cp932"))
    results = run(
        "briefing",
        **towns,
        FACILITIES=tmp_path / "sites.csv",
        OUTPUT_FACILITIES=tmp_path / "out.csv",
        SHEET=tmp_path / "a.pdf",
    )
    far, centre, nowhere, edge = read_csv(tmp_path / "out.csv")
    assert [row["rank"] for row in (far, centre, nowhere, edge)] == [
        "3",
        "1",
        "",
        "2",
    ] and "場所不明" in results.warnings
    assert centre["class"] == "6-" and centre["名称"] == "'=中央小学校"
    for field, threshold in (("p_5l", 4.495), ("p_5u", 4.995), ("p_6l", 5.495), ("p_6u", 5.995)):
        assert float(edge[field]) == pytest.approx(
            norm.sf(threshold, float(edge["estimate"]), float(edge["stddev"])), abs=1e-4
        )
    second = sheet_text(results["SHEET"], page=2)
    assert "Facilitiestoinspectfirst" in second and "1=中央小学校6Lower" in second


def test_facilities_that_do_not_differ_are_put_in_no_order(towns, tmp_path):
    sites = points([138.05, 138.051, 138.052], [36.25] * 3, name=["甲", "乙", "丙"])
    second = sheet_text(run("briefing", **towns, FACILITIES=sites, SHEET=tmp_path / "a.pdf")["SHEET"], page=2)
    assert "norealorder" in second and "inspectfirst" not in second


def test_facilities_far_from_the_shaking_have_a_whole_map_that_names_their_town(tmp_path):
    files = {"a.zip": providers.n03_zip("10"), "b.zip": providers.n03_zip("09")}
    base = run("basedata", FOLDER=providers.folder(tmp_path / "files", files), OUTPUT=tmp_path / "base.gpkg")
    results = run(
        "briefing",
        FILES=report(tmp_path, nine_towns(CLASSES)),
        BASE_DATA=base["OUTPUT"],
        FACILITIES=points([139.45, 139.46], [36.55, 36.56], name=["甲", "乙"]),
        SHEET=tmp_path / "a.pdf",
    )
    second = sheet_text(results["SHEET"], page=2)
    assert "合成町" in second and "Notestimated" not in second


@pytest.mark.parametrize(("last_lon", "is_cut"), [(138.1, False), (141.0, True)])
def test_a_map_of_only_some_facilities_says_so(towns, tmp_path, last_lon, is_cut):
    sites = points([138.0, 138.05, last_lon], [36.2] * 3, name=["甲", "乙", "丙"])
    second = sheet_text(run("briefing", **towns, FACILITIES=sites, SHEET=tmp_path / "a.pdf")["SHEET"], page=2)
    assert "Of3facilities" in second and ("beyondthismap" in second) == is_cut


def test_the_town_comes_first_and_gets_a_second_file(towns, tmp_path):
    results = run("briefing", **towns, FOCUS="２０９０４", SHEET=tmp_path / "a.png", REPORT=tmp_path / "a.html")
    assert results["FINDING"].startswith("第4町: Intensity 5 Upper was observed at 第4町観測点3.")
    assert (tmp_path / "a_2.png").exists()
    html = (tmp_path / "a.html").read_text("utf-8")
    assert html.index("第4町 (see page 2)") < html.index("In the chosen area") < html.index("<h2>第4町")


@pytest.mark.parametrize(
    ("focus", "has_list", "sentence"),
    [
        ("第7町", False, "Not received, and thought to be at 5 Lower or more: 第7町観測点6."),
        ("無点村", False, "The report has no station there."),
        ("無点村", True, "It has no station."),
        (
            "北町",
            True,
            "None of its stations reported intensity 1 or more. It is estimated at intensity 0 throughout. No",
        ),
    ],
)
def test_a_town_without_an_observation_is_told_why(tmp_path, focus, has_list, sentence):
    stations = named(nine_towns(CLASSES))
    without = Station("無点村", "2091000", 138.2, 36.2, "0")
    (far,) = named([Station("北町", "0190100", 142.5, 43.5, "0", "北海道")])
    inputs = {"FILES": report(tmp_path, stations), "ZONES": outlines([*stations, without, far]), "FOCUS": focus}
    if has_list:
        inputs["STATION_LIST"] = station_list(tmp_path, [*stations, far])
    assert run("briefing", **inputs)["FINDING"].startswith(f"{focus}: {sentence}")


def test_a_focus_that_cannot_be_found_is_refused(towns):
    assert "第1町" in refusal("briefing", **towns, FOCUS="第1村")
    assert "needs boundaries" in refusal("briefing", FILES=towns["FILES"], FOCUS="第1町")


def test_base_data_alone_give_boundaries_people_and_the_same_numbers_on_both_pages(sample, tmp_path):
    results = run(
        "briefing",
        FILES=[sample["JMA_REPORT"]],
        BASE_DATA=sample["BASE_DATA"],
        FOCUS="Synthetic ward 4",
        FACILITIES=sample["FACILITIES"],
        OUTPUT_ZONES=TEMPORARY,
        OUTPUT_COUNTS=TEMPORARY,
        SHEET=tmp_path / "a.pdf",
    )
    zones = rows(results["OUTPUT_ZONES"])
    census = sum(int(row["population"]) for row in read_csv(sample["POPULATION"]))
    assert results["PEOPLE"] == sum(zone["people"] for zone in zones) == pytest.approx(census, rel=0.001)
    assert sum(zone["facilities"] for zone in zones) == len(read_csv(sample["FACILITIES"]))
    assert "only part" not in results["FINDING"] and "aged 65 or over" in results["FINDING"]
    assert {row["what"] for row in rows(results["OUTPUT_COUNTS"])} == {"people", "facilities"}
    assert all("DRILL" in sheet_text(results["SHEET"], page) for page in (1, 2))


@pytest.mark.parametrize(("next_door", "is_partial"), [("5+", True), ("2", False)])
def test_base_data_of_one_prefecture_count_only_its_people_and_say_so(tmp_path, next_door, is_partial):
    files = {"n03.zip": providers.n03_zip("10"), "census.zip": providers.census_zip(5439)}
    base = run("basedata", FOLDER=providers.folder(tmp_path / "files", files), OUTPUT=tmp_path / "base.gpkg")
    stations = [
        Station("架空西区", "1010100", 139.32, 36.55, "5+", "群馬県"),
        Station("架空東区", "1010200", 139.37, 36.55, "5-", "群馬県"),
        Station("合成町", "0930100", 139.47, 36.55, next_door, "栃木県"),
    ]
    results = run(
        "briefing",
        FILES=report(tmp_path, stations, "+36.55+139.3-10000/", "5.5"),
        BASE_DATA=base["OUTPUT"],
        EXTENT=None if is_partial else "139.3,139.39,36.5,36.6",
        SHEET=tmp_path / "a.pdf",
    )
    assert ("only part" in results["FINDING"]) == ("countedonlyinGunma" in sheet_text(results["SHEET"])) == is_partial
    assert not is_partial or results["PEOPLE"] == providers.PEOPLE["10101"] + providers.PEOPLE["10102"]


def test_a_town_of_one_class_shows_its_steps_whoever_lives_next_door(tmp_path):
    files = {"a.zip": providers.n03_zip("10"), "b.zip": providers.n03_zip("09"), "c.zip": providers.census_zip(5439)}
    base = run("basedata", FOLDER=providers.folder(tmp_path / "files", files), OUTPUT=tmp_path / "base.gpkg")
    lon, lat = np.reshape(np.meshgrid(np.linspace(139.29, 139.5, 8), np.linspace(36.49, 36.7, 8)), (2, -1))
    # From 5.45 down to 5.05 across the western ward, and in lower classes beyond it.
    stations = points(lon, lat, intensity=5.45 - 8 * (lon - 139.3))
    results = run("briefing", INPUT=stations, BASE_DATA=base["OUTPUT"], FOCUS="10101", SHEET=tmp_path / "a.pdf")
    second = sheet_text(results["SHEET"], page=2)
    assert "5Upperthroughout" in second and "stepswithinoneclass" in second
    assert "5Upper5.2" in second and "5Upper5.3" in second


def test_without_base_data_the_log_says_how_to_get_them(towns):
    assert "Base data for Japan" in run("briefing", FILES=towns["FILES"]).log
