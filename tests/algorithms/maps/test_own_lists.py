"""The user's own facilities, districts and tables, from their files to the sheet. All are synthetic."""

import json
from pathlib import Path

import numpy as np
import pytest
from briefings import box, nine_towns, outlines, report, sheet_text
from toolbox import TEMPORARY, points, rows, run, shapes
from workbooks import write_workbook

LON = 139.05 + np.array([0, 0.1, -0.1, 0.05, -0.05, 0.12, -0.08, 0.02])
LAT = 36.35 + np.array([0, 0.05, 0.08, -0.1, -0.06, -0.04, 0.01, 0.11])
INTENSITY = [5.8, 5.2, 4.9, 5.0, 5.1, 4.7, 5.3, 4.6]
DISTRICTS = ["本町自治会", "川東自治会", "山手自治会"]
SQUARES = [box(139.0 + n / 25, 36.33, 139.04 + n / 25, 36.37) for n in range(3)]


def brief(folder, **given):
    stations = {"INPUT": points(LON, LAT, intensity=INTENSITY), "FIELD": "intensity"}
    return run("briefing", OUTPUT=folder / "map.tif", LANGUAGE=1, **{**({} if "FILES" in given else stations), **given})


def test_facilities_that_nothing_speaks_of_are_named_and_not_counted(tmp_path):
    sheets = {
        "事務所": [
            ["名称", "緯度", "経度"],
            ["本社", 36.351, 139.052],
            ["本社", 36.351, 139.052],
            ["札幌支店", 43.062, 141.354],
        ],
        "倉庫": [["倉庫一覧"], ["施設名", "経度", "緯度"], ["東倉庫", 139.08, 36.31], ["未調査", 0, 0]],
        "記入例": [["名称", "緯度", "経度"], ["○○", 36.3, 139.1]],
    }
    path = write_workbook(tmp_path / "list.xlsx", sheets)
    results = brief(tmp_path, FACILITIES=path, OUTPUT_FACILITIES=TEMPORARY, SHEET=tmp_path / "sheet.pdf")
    assert [row["rank"] for row in rows(results["OUTPUT_FACILITIES"])] == [1, 1, None, 2, None]
    assert "Of 2 facilities" in results["FINDING"] and "not 記入例" in results.warnings
    text = sheet_text(results["SHEET"], 2)
    assert "toofarfromtheobservationshavenoestimate,andarenotcounted:1(札幌支店)" in text
    assert "impossiblehavenoestimate,andarenotcounted:1(未調査)" in text


@pytest.mark.parametrize(("lon", "has_estimate"), [(141.354, True), (14.1354, False)])
def test_a_hypocentre_reaches_across_japan_and_no_farther(tmp_path, lon, has_estimate):
    source = {"EPICENTER": "139.05,36.35 [EPSG:4326]", "DEPTH": 10, "MAGNITUDE": 6}
    facilities = points([lon], [43.062], name=["Branch"], town=["Sapporo"])
    results = brief(tmp_path, FACILITIES=facilities, FACILITY_NAME_FIELD="town", OUTPUT_FACILITIES=TEMPORARY, **source)
    (found,) = rows(results["OUTPUT_FACILITIES"])
    assert (found["class"] == "0") == has_estimate == (found["estimate"] is not None)
    assert ("1 (Sapporo)" in results.warnings) != has_estimate


@pytest.mark.parametrize(
    ("fields", "chosen", "names"),
    [
        ({"SAFIELD000": DISTRICTS, "households": [10, 20, 30]}, None, DISTRICTS),
        ({"市区町村名": ["見本市"] * 3, "自治会名": DISTRICTS, "households": [10, 20, 30]}, None, DISTRICTS),
        ({"name": DISTRICTS, "学区": ["東", "東", "西"], "households": [10, 20, 30]}, "学区", ["東", "西"]),
    ],
)
def test_districts_keep_their_names_and_fields(tmp_path, fields, chosen, names):
    results = brief(tmp_path, ZONES=shapes(SQUARES, **fields), ZONE_NAME_FIELD=chosen, OUTPUT_ZONES=TEMPORARY)
    zones = rows(results["OUTPUT_ZONES"])
    assert [row["name"] for row in zones] == names
    assert [row["households"] for row in zones] == ([None, 30] if chosen else [10, 20, 30])
    assert chosen or "The zones are named by the field" in results.log


def test_jmas_table_of_peaks_names_its_stations_and_the_100_m_mesh_is_counted(tmp_path):
    classes = ["6弱", "5強", "5弱", "5強", "5強", "5弱", "-", "5弱"]
    lines = [f"4900{n},見本市観測点{n},{LAT[n]:.4f},{LON[n]:.4f},{name}" for n, name in enumerate(classes)]
    (tmp_path / "max.csv").write_bytes("\n".join(["#震度計番号,観測点名称,緯度,経度,震度", *lines]).encode("cp932"))
    (tmp_path / "people.csv").write_text("Meshcode,PopT\n" + "".join(f"54394024{n:02},2.5\n" for n in range(100)))
    results = brief(tmp_path, INPUT=tmp_path / "max.csv", FIELD="震度", POPULATION=tmp_path / "people.csv")
    assert "Skipped: 1 (49006)" in results.warnings and results["PEOPLE"] == 250


@pytest.fixture(scope="module")
def town(plugin, tmp_path_factory):
    """The English sheet of a town that was not received, with an empty island and an intake over its border."""
    folder = tmp_path_factory.mktemp("town")
    towns = nine_towns(["震度５弱以上未入電", "6+", "5+", "5+", "6-", "5+", "5-", "5-", "5-"])
    (path,) = report(folder, towns)
    tree = json.loads(Path(path).read_bytes())
    tree["Body"]["Intensity"]["Observation"]["Pref"][0]["Area"]["City"][0]["IntensityStation"][0]["enName"] = (
        "Honmachi*"
    )
    (folder / "english.json").write_text(json.dumps(tree))
    zones = outlines(towns)
    island = shapes([box(137.5, 35.7, 137.505, 35.705)], name=[towns[0].city], regioncode=[towns[0].code])
    zones.dataProvider().addFeatures(list(island.getFeatures()))
    results = brief(
        folder,
        FILES=[str(folder / "english.json")],
        ZONES=zones,
        FOCUS=towns[0].city,
        POPULATION=points([137.87, 137.93], [36.08, 36.12], population=[500, 500]),
        FACILITIES=points([137.87, 137.88, 137.99], [36.07, 36.12, 36.1], name=["Works", "Tank", "Intake"]),
        SHEET=folder / "sheet.pdf",
    )
    return [sheet_text(results["SHEET"], page) for page in (1, 2)]


def test_the_worst_shaken_facility_is_named_though_it_lies_over_the_border(town):
    assert "whicharenotcountedhere:Intake(estimated6" in town[1] and "Of2facilities" in town[1]


def test_a_town_that_was_not_received_has_its_estimate_on_the_first_page_in_english(town):
    assert "5Lowerormore:Honmachi.Theestimatedrangeis" in town[0]


def test_no_page_vouches_for_its_ranges_where_stations_were_not_received(town):
    assert all("theirrangesmaybetoolow" in page and "8or9timesin10" not in page for page in town)


def test_a_towns_map_leaves_out_an_island_where_nobody_lives(town):
    assert "outlyinglandisoffthismap" in town[1]
