"""The kinds of false sentence that a sheet can have, each on a small synthetic earthquake."""

import re

import jma
import numpy as np
import pytest
from briefings import Station, box, named, nine_towns, outlines, report, sheet_text, station_list
from osgeo import gdal
from toolbox import TEMPORARY, Raster, points, rows, run, shapes, write_raster

from seismic_intensity.core.japan.mesh import codes_of_cells

ONE_STRONG = ["4", "4", "4", "4", "6-", "4", "4", "4", "4"]


def table_rows(path, caption):
    """The cells of a table of the HTML report."""
    table = path.read_text("utf-8").partition(f"<h2>{caption}</h2>")[2].partition("</table>")[0]
    return [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in re.findall(r"<tr>.*?</tr>", table)][1:]


def test_observed_and_estimated_towns_are_counted_apart(tmp_path):
    stations = nine_towns(ONE_STRONG)
    files = report(tmp_path, stations)
    results = run("briefing", FILES=files, ZONES=outlines(stations), OUTPUT_ZONES=TEMPORARY)
    estimated = sum(row["map_max"] >= 4.495 and row["obs_class"] == "4" for row in rows(results["OUTPUT_ZONES"]))
    assert estimated > 1
    assert f"1 municipality observed 5 Lower or more. {estimated} more are estimated" in results["FINDING"]
    assert "1 municipality observed 5 Lower or more" in run("briefing", FILES=files)["FINDING"]


@pytest.mark.parametrize("has_codes", [True, False])
def test_a_station_without_a_position_still_speaks_for_its_town(tmp_path, has_codes):
    towns = named(nine_towns(["4", "5-", "4", "4", "4", "4", "3", "3", "3"]))
    lost = [
        towns[0]._replace(intensity="6-", name="移設点甲"),
        towns[2]._replace(intensity=jma.UNHEARD, name="移設点乙"),
    ]
    reported = [station if has_codes else station._replace(code="") for station in towns + lost]
    results = run(
        "briefing",
        FILES=report(tmp_path, reported, with_positions=False),
        STATION_LIST=station_list(tmp_path, towns),
        ZONES=outlines(towns),
        REPORT=tmp_path / "report.html",
    )
    assert "Intensity 6 Lower was observed in 第1町 (Nagano)" in results["FINDING"]
    listed = table_rows(tmp_path / "report.html", "Worst-hit places in the chosen area")
    assert listed[0][:3] == ["第1町", "Nagano", "6 Lower"] and listed[0][3].endswith("6 Lower")
    assert ["第3町", "Nagano", "4 △"] in [row[:3] for row in listed]


def test_a_town_that_a_report_gives_without_a_station_is_not_called_one(tmp_path):
    tree = jma.report()
    tree["Body"]["Intensity"]["Observation"]["Pref"]["Area"]["City"].append({"Name": "空町", "MaxInt": "7"})
    found = run("briefing", FILES=[jma.saved(tmp_path / "a.json", jma.as_json(tree))])["FINDING"]
    assert found.startswith("Intensity 7 was observed in 空町 (Nagano).") and "The station is" not in found


def test_a_tables_strongest_row_counts_without_a_position(tmp_path):
    lines = ["station,lon,lat,intensity", "LOST,,,6.6", ",,,7.2", "合計,,,7.4"]
    lines += [f"S{n},{item.lon},{item.lat},{4 + n / 10}" for n, item in enumerate(nine_towns(ONE_STRONG))]
    (tmp_path / "table.csv").write_text("\n".join(lines), encoding="utf-8")
    results = run("briefing", INPUT=tmp_path / "table.csv")
    assert (
        results["OBSERVED_MAX"] == 6.6 and "Intensity 7 was observed in the area of station LOST" in results["FINDING"]
    )


def test_the_users_own_area_comes_first(tmp_path):
    own = [
        Station(name, f"1990{n}00", 138.6 + n / 10, 35.7, value, "山梨県")
        for n, (name, value) in enumerate([("西町", "4"), ("東町", "4"), ("南町", "3")])
    ]
    stations = nine_towns(["5+", "5+", jma.UNHEARD, "6-", "7", "4", "4", "4", "4"]) + own
    first, rest = run("briefing", FILES=report(tmp_path, stations), ZONES=outlines(own))["FINDING"].split("Elsewhere:")
    assert first.startswith("In the chosen area: Intensity 4 was observed in") and "西町" in first and "東町" in first
    assert not re.search("5 Lower|南町|第", first)
    assert "Intensity 7 was observed in 第5町 (Nagano)" in rest and "not received, in 第3町 (Nagano)" in rest
    assert "In the whole earthquake: 4 municipalities observed 5 Lower or more" in rest


def test_a_neighbours_station_that_rounding_moved_across_the_border_is_not_the_towns(tmp_path):
    town = Station("甲町", "2090100", 138.0, 36.2, "4")
    neighbour = Station("乙町", "2090200", 138.047, 36.2, "6+")
    results = run("briefing", FILES=report(tmp_path, [town, neighbour]), ZONES=outlines([town]), OUTPUT_ZONES=TEMPORARY)
    assert [row["obs_class"] for row in rows(results["OUTPUT_ZONES"])] == ["4"]
    assert "Elsewhere: Intensity 6 Upper was observed in 乙町" in results["FINDING"]


def test_a_tables_station_just_outside_the_zones_is_not_theirs():
    stations = points([138.0, 138.055, 138.2], [36.2, 36.2, 36.3], intensity=[4.0, 5.2, 3.0])
    found = run("briefing", INPUT=stations, ZONES=outlines([Station("甲町", "2090100", 138.0, 36.2, "")]))["FINDING"]
    assert found.startswith("In the chosen area: Intensity 4 was observed in 甲町")


def test_boundaries_of_the_whole_country_are_no_own_area_though_some_lack_an_outline(tmp_path):
    names = ["全国", *(f"島{number}" for number in range(9))]
    country = shapes([box(135, 33, 141, 39), *[""] * 9], name=names)
    assert (
        "chosen area" not in run("briefing", FILES=report(tmp_path, nine_towns(ONE_STRONG)), ZONES=country)["FINDING"]
    )


def test_an_own_area_that_felt_nothing_still_gets_a_sheet(tmp_path):
    far = Station("北町", "0190100", 142.5, 43.5, "0", "北海道")
    results = run(
        "briefing", FILES=report(tmp_path, nine_towns(ONE_STRONG)), ZONES=outlines([far]), SHEET=tmp_path / "a.pdf"
    )
    assert results["FINDING"].startswith("In the chosen area: No station reported a value.") and not results.warnings


def test_an_extent_is_the_users_own_area_too(tmp_path):
    results = run("briefing", FILES=report(tmp_path, nine_towns(ONE_STRONG)), EXTENT="137.85,137.95,36.05,36.35")
    assert re.match("In the chosen area: Intensity 4 .* Elsewhere: Intensity 6 Lower", results["FINDING"])


@pytest.mark.parametrize("is_whole", [True, False])
def test_a_population_that_ends_at_a_slanting_border_is_said_to_be_partial(tmp_path, is_whole):
    column, row = (axis.ravel() for axis in np.mgrid[3032:3048, 4332:4356])
    is_listed = is_whole | ((column - 3032) / 16 < (row - 4332) / 24)
    lines = ["KEY_CODE,人口", *(f"{code},100" for code in codes_of_cells(column, row, 8)[is_listed])]
    (tmp_path / "people.csv").write_text("\n".join(lines), encoding="utf-8")
    results = run(
        "briefing",
        FILES=report(tmp_path, nine_towns(["5+"] * 9)),
        ZONES=shapes([box(137.9, 36.1, 138.1, 36.3)], name=["全域"]),
        POPULATION=tmp_path / "people.csv",
    )
    assert results["PEOPLE"] == 100 * is_listed.sum()
    assert ("only part of the area" in results["FINDING"]) == ("only part" in results.warnings) == (not is_whole)


def test_the_foot_names_the_revision(tmp_path):
    revision = jma.report([], title="顕著な地震の震源要素更新のお知らせ", place="+36.2+138.0-17000/", minute=50)
    files = [*report(tmp_path, nine_towns(ONE_STRONG)), jma.saved(tmp_path / "later.json", jma.as_json(revision))]
    text = sheet_text(run("briefing", FILES=files, SHEET=tmp_path / "sheet.pdf")["SHEET"])
    assert "depth17km" in text and "revisionofthehypocentre,issued2030-01-0112:50" in text


def test_a_town_that_was_not_received_is_named_and_ranked_by_its_estimate(tmp_path):
    stations = nine_towns(["6-", "6+", "6-", "6+", jma.UNHEARD, "6+", "6-", "6+", "6-"])
    stations += [Station(f"外{n}村", f"2091{n}00", 137.6 + n / 5, 35.8, "5-") for n in range(5)]
    results = run("briefing", FILES=report(tmp_path, stations, magnitude="7.0"), REPORT=tmp_path / "a.html")
    assert (
        "not received, in 第5町 (Nagano)" in results["FINDING"] and "13 municipalities observed" in results["FINDING"]
    )
    assert [row[0] for row in table_rows(tmp_path / "a.html", "Worst-hit places")].index("第5町") <= 4


def test_places_that_felt_nothing_are_not_listed(tmp_path):
    felt = named(
        [
            Station("甲町", "4790100", 125.3, 24.8, "4", "沖縄県"),
            Station("乙町", "4790200", 125.2, 24.85, "3", "沖縄県"),
        ]
    )
    silent = named([Station(f"北{n}町", f"019{n:02d}00", 141 + n / 10, 43.0, "0", "北海道") for n in range(15)])
    run(
        "briefing",
        FILES=report(tmp_path, felt, "+24.9+125.4-20000/", "4.8"),
        STATION_LIST=station_list(tmp_path, silent + felt),
        REPORT=tmp_path / "a.html",
    )
    assert table_rows(tmp_path / "a.html", "Worst-hit places") == [["甲町", "Okinawa", "4"], ["乙町", "Okinawa", "3"]]


def test_the_world_map_names_amami_rightly_and_nothing_near_a_border():
    amami = points([129.45, 129.33, 129.62, 128.95], [28.33, 28.27, 28.42, 27.78], intensity=[5.2, 4.6, 4.4, 3.4])
    assert run("briefing", INPUT=amami)["FINDING"] == "Intensity 5 Upper was observed in Kagoshima."
    # The first is on the river between Tokyo and Kanagawa.
    river = points([139.67, 139.4, 139.6], [35.585, 35.4, 35.72], intensity=[5.2, 4.6, 4.4], station=["A", "B", "C"])
    assert run("briefing", INPUT=river)["FINDING"] == "Intensity 5 Upper was observed in the area of station A."


@pytest.mark.parametrize(
    "fields",
    [
        {"N03_003": "熊本市", "N03_004": "熊本市東区"},
        {"N03_003": "熊本市", "N03_004": "東区"},
        {"N03_003": "", "N03_004": "熊本市", "N03_005": "東区"},
    ],
)
def test_every_edition_of_n03_gives_a_ward_one_name(tmp_path, fields):
    columns = {name: [value] for name, value in {"N03_001": "熊本県", **fields, "N03_007": "43102"}.items()}
    files = report(tmp_path, [Station("熊本東区", "4310200", 130.77, 32.79, "6+", "熊本県")], "+32.8+130.8-10000/")
    results = run("briefing", FILES=files, ZONES=shapes([box(130.7, 32.75, 130.85, 32.85)], **columns))
    assert "Intensity 6 Upper was observed in 熊本市東区 (Kumamoto)" in results["FINDING"]


def small_areas():
    """Two cities that each have a 本町 and a 栄町, as e-Stat writes them."""
    cells = [
        (city, code, west + n * 0.04, name, n)
        for city, code, west in (("甲市", "901", 137.8), ("乙市", "902", 138.0))
        for n, name in enumerate(["本町", "栄町"])
    ]
    return shapes(
        [box(west, 36.18, west + 0.04, 36.22) for _, _, west, _, _ in cells],
        KEY_CODE=[f"20{code}00{n + 1}0" for _, code, _, _, n in cells],
        PREF=["20"] * 4,
        CITY=[code for _, code, *_ in cells],
        PREF_NAME=["長野県"] * 4,
        CITY_NAME=[city for city, *_ in cells],
        S_NAME=[name for *_, name, _ in cells],
        JINKO=[1000, 2000, 3000, 4000],
        SETAI=[400, 800, 1200, 1600],
    )


SMALL_AREA_STATIONS = [
    Station("甲市", "2090100", 137.82, 36.2, "4"),
    Station("甲市", "2090100", 137.86, 36.2, "4"),
    Station("乙市", "2090200", 138.02, 36.2, "6+"),
    Station("乙市", "2090200", 138.06, 36.2, "6-"),
]


def test_small_areas_are_told_apart_by_code(tmp_path):
    results = run("briefing", FILES=report(tmp_path, SMALL_AREA_STATIONS), ZONES=small_areas(), OUTPUT_ZONES=TEMPORARY)
    found = [(row["name"], row["pref"], row["obs_class"], row["people"]) for row in rows(results["OUTPUT_ZONES"])]
    assert found == [
        ("甲市本町", "長野県", "4", 1000),
        ("甲市栄町", "長野県", "4", 2000),
        ("乙市本町", "長野県", "6+", 3000),
        ("乙市栄町", "長野県", "6-", 4000),
    ]
    assert "observed in 乙市 (Nagano)" in results["FINDING"]


def test_a_towns_page_lists_its_small_areas(tmp_path):
    files = report(tmp_path, SMALL_AREA_STATIONS)
    results = run("briefing", FILES=files, ZONES=small_areas(), FOCUS="乙市", SHEET=tmp_path / "a.pdf")
    second = sheet_text(results["SHEET"], page=2)
    assert second.index("乙市本町6Upper") < second.index("乙市栄町6Lower") and "households" in second
    assert "chosenarea" not in sheet_text(results["SHEET"], page=1)


def test_one_station_gets_a_sheet_with_its_island_named(tmp_path):
    island = Station("列島村", "4690100", 129.6, 29.45, "4", "鹿児島県", "列島村甲島")
    results = run("briefing", FILES=report(tmp_path, [island], "+29.3+129.5-20000/", "4.5"), SHEET=tmp_path / "a.pdf")
    assert results["FINDING"] == "Intensity 4 was observed in 列島村 (Kagoshima). The station is 列島村甲島."
    assert not results.warnings and "Epicentre" in sheet_text(results["SHEET"])


def test_a_remote_island_is_on_the_map(tmp_path):
    mainland = [
        Station(f"房{n}市", f"129{n:02d}00", 140 + n / 30, 35.3 + n % 3 / 10, "12"[n % 2], "千葉県") for n in range(9)
    ]
    island = Station("南島村", "1390100", 142.16, 26.64, "4", "東京都")
    files = report(tmp_path, [*mainland, island], "+27.5+140.5-500000/", "6.5")
    results = run("briefing", FILES=files, OUTPUT=TEMPORARY, SHEET=tmp_path / "a.pdf")
    raster = Raster(results["OUTPUT"])
    assert results["OUTLIERS"] == 0 and np.nanmax(raster.values[raster.centres()[1] < 27]) > 3.495
    assert sheet_text(results["SHEET"]).count("南島村") >= 4  # The headline, the station, the map and the table.


def test_an_island_is_named_and_not_painted_far_below_its_only_station(tmp_path):
    others = [
        (129.33, 29.22, "3"),
        (129.7, 29.61, "2"),
        (129.53, 29.69, "2"),
        (129.2, 29.15, "2"),
        (129.87, 29.84, "1"),
    ]
    stations = [Station("列島村", "4690100", *place, "鹿児島県") for place in others]
    stations.append(Station("列島村", "4690100", 129.6, 29.45, "6-", "鹿児島県", "列島村甲島"))
    files = report(tmp_path, stations, "+29.3+129.5-20000/", "5.5")
    results = run("briefing", FILES=files, OUTPUT=TEMPORARY, SHEET=tmp_path / "a.pdf")
    raster = Raster(results["OUTPUT"])
    x, y = raster.centres()
    assert np.nanmin(raster.values[np.hypot(x - 129.6, y - 29.45) < 0.015]) > 4.495
    assert sheet_text(results["SHEET"]).count("列島村甲島") >= 2  # The finding and the map.


def test_a_station_far_above_the_map_around_it_gets_a_notice(tmp_path):
    results = run(
        "briefing", FILES=report(tmp_path, nine_towns(["3"] * 4 + ["6-"] + ["3"] * 4)), SHEET=tmp_path / "a.pdf"
    )
    assert "landaround第5町観測点4wellbelow" in sheet_text(results["SHEET"]) and "第5町観測点4" in results.warnings


@pytest.mark.parametrize(("code", "is_urgent"), [("0211 0241", True), ("0215", False), ("", False)])
def test_the_tsunami_statement_heads_everything(tmp_path, code, is_urgent):
    tree = jma.report()
    words = "津波警報等を発表中です。" if is_urgent else "この地震による津波の心配はありません。"
    if code:
        tree["Body"]["Comments"] = {"ForecastComment": {"Code": code, "Text": words}}
    files = [jma.saved(tmp_path / "a.json", jma.as_json(tree))]
    results = run("briefing", FILES=files, SHEET=tmp_path / "a.pdf", REPORT=tmp_path / "a.html")
    statement = results["TSUNAMI"]
    assert ("does not say" in statement) == (not code) and (statement in results.warnings) == is_urgent
    assert "Tsunami" in sheet_text(results["SHEET"])[:200]
    html = (tmp_path / "a.html").read_text("utf-8")
    assert html.index("Tsunami") < html.index("was observed")


def test_a_raster_without_a_unit_is_taken_as_gal_with_a_warning(tmp_path):
    path = write_raster(tmp_path / "old.tif", np.arange(1, 101).reshape(10, 10), 138, 36.3, 0.01)
    gdal.Open(path, gdal.GA_Update).SetMetadata({"MEASURE": "pga"})
    assert "taken as gal" in run("mapsheet", INPUT=path, SHEET=tmp_path / "a.pdf").warnings
