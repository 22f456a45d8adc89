"""What to inspect: lines and areas, the list, districts, and the page for a phone."""

import re
import subprocess
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from briefings import box, nine_towns, outlines, report, sheet_text
from browser import CHROMIUM, phone
from qgis.core import QgsGeometry, QgsVectorLayer
from scipy.stats import norm
from toolbox import Raster, column, points, read_csv, refusal, reprojected, rows, run, shapes
from workbooks import write_workbook

from scripts import audit_inspection
from scripts.audit.trials import synthetic_trials

from seismic_intensity.core.places.footprints import NO_RING
from seismic_intensity.gis import Features
from seismic_intensity.gis.areas.outlines import outlines_of
from seismic_intensity.gis.coordinates import wgs84

STATIONS = nine_towns(["6+", "5+", "4", "6-", "5-", "3", "5-", "4", "2"])
MAIN = "LINESTRING(137.9 36.1, 138.0 36.2, 138.1 36.3)"
HOSTILE = '=1+1 <img src="http://127.0.0.1:9/x"></li><script>document.title=1</script>'
PONDS = [
    ("Hill pond", 36.29, 138.09, "5弱", "東町 1"),
    ("High dam", 36.11, 138.09, "3", "東町 2"),
    ("Lost pond", "", "", "5-", "不明"),
    ("カワセミ池", 36.11, 137.91, "震度５弱以上", "西町 3"),
    ("Strong tank", 36.11, 137.95, "6+", "西町 4"),
    (HOSTILE, 36.2, 137.91, "", "西町 5"),
]
THRESHOLDS = [4.495, 2.495, 4.495, 4.495, 5.995, 2.495]


@pytest.fixture(scope="module")
def quake(tmp_path_factory):
    return {"FILES": report(tmp_path_factory.mktemp("report"), STATIONS), "ZONES": outlines(STATIONS)}


@pytest.fixture(scope="module")
def ponds(tmp_path_factory):
    path = tmp_path_factory.mktemp("ponds") / "ponds.csv"
    lines = [
        f'00{n},"{name.replace(chr(34), chr(34) * 2)}",' + ",".join(map(str, own))
        for n, (name, *own) in enumerate(PONDS)
    ]
    path.write_text("\n".join(["管理番号,name,lat,lon,rule,Findings", *lines]), "cp932")
    return path


@pytest.fixture(scope="module")
def listed(quake, ponds, tmp_path_factory):
    folder = tmp_path_factory.mktemp("listed")
    files = {
        "SHEET": "sheet.pdf",
        "PHONE_PAGE": "page.html",
        "INSPECTION_LIST": "list.xlsx",
        "OUTPUT_FACILITIES": "f.gpkg",
    }
    files = {name: folder / file for name, file in files.items()}
    results = run("briefing", **quake, FACILITIES=ponds, INSPECT_AT="rule", **files)
    results.update(files)
    return results


def workbook_rows(path, sheet):
    layer = QgsVectorLayer(f"{path}|layername={sheet}|option:HEADERS=FORCE")
    return rows(layer)


def test_each_facility_is_judged_at_its_own_threshold(listed):
    layer = listed["OUTPUT_FACILITIES"]
    chances = norm.sf(THRESHOLDS, column(layer, "estimate"), column(layer, "stddev"))
    assert column(layer, "p_inspect") == pytest.approx(chances, nan_ok=True)
    assert [row["inspect"] for row in rows(layer)] == ["no", "inspect", "unknown", "inspect", "possibly", "inspect"]
    assert [row["inspect_at"] for row in rows(layer)] == ["5-", "3", "5-", "5-", "6+", "3"]
    assert "are judged at 3, to be safe: 1 (=1+1" in listed.warnings
    assert (listed["TO_INSPECT"], listed["POSSIBLY_TO_INSPECT"]) == (3, 1)
    said = "3 of the 6 on the whole list, and possibly 1 more. For 1 it is not known"
    assert said in listed["FINDING"] and "".join(said.split()) in sheet_text(listed["SHEET"], 2)


def test_the_workbook_has_all_in_order_with_the_users_columns_as_text(listed):
    found = workbook_rows(listed["INSPECTION_LIST"], "Inspection list")
    assert [row["Inspect?"] for row in found] == ["inspect"] * 3 + ["possibly", "unknown", "no"]
    assert [row["No."] for row in found] == [1, 2, 3, 4, 5, 6]
    own = {row["Facility"]: (row["管理番号"], row["Findings_2"]) for row in found}
    assert own == {pond[0]: (f"00{number}", pond[4]) for number, pond in enumerate(PONDS)}
    assert not any(row["Inspected by"] or row["Findings"] for row in found)
    with zipfile.ZipFile(listed["INSPECTION_LIST"]) as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")
        assert (
            '50 % or more that the threshold was reached, "possibly" 2 %'
            in book.read("xl/worksheets/sheet2.xml").decode()
        )


def test_a_list_is_made_again_unless_the_crews_have_saved_it(listed, quake, ponds, tmp_path):
    path = tmp_path / "list.xlsx"
    path.write_bytes(listed["INSPECTION_LIST"].read_bytes())
    given = {"FILES": quake["FILES"], "FACILITIES": ponds, "INSPECTION_LIST": path}
    run("briefing", **given)
    assert {row["Threshold"] for row in workbook_rows(path, "Inspection list")} == {"5 Lower"}
    write_workbook(path, {"Inspection list": [["Facility", "Findings"], ["High dam", "A crack"]]})
    assert "would be lost" in refusal("briefing", **given)


def test_a_drills_list_in_japanese_as_csv(ponds, tmp_path):
    files = report(tmp_path, STATIONS, status="訓練")
    run("briefing", FILES=files, FACILITIES=ponds, INSPECT_AT="7", INSPECTION_LIST=tmp_path / "list.csv", LANGUAGE=2)
    found = read_csv(tmp_path / "list.csv")
    assert {"判定", "点検者", "点検結果"} <= set(found[0]) and "要点検" not in [row["判定"] for row in found]
    assert [row["判定"] for row in found if row["施設"] == "Lost pond"] == ["判定不能"]
    assert f"'{HOSTILE}" in [row["name"] for row in found] and all(row["地震"].startswith("[訓練]") for row in found)


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"INSPECT_AT": "60"}, "neither a value such as 5 Lower nor a field"),
        ({"INSPECT_AT": "name"}, "holds no threshold"),
        ({"INSPECTION_LIST": "list.docx"}, ".xlsx or .csv"),
        ({"FOCUS": "第1町", "DISTRICTS": "far"}, "No district"),
    ],
)
def test_refusals_name_the_cause(quake, ponds, parameters, cause):
    if "DISTRICTS" in parameters:
        parameters = {**parameters, "DISTRICTS": shapes([box(139, 36, 139.1, 36.1)], name=["far"])}
    assert cause in refusal("briefing", **quake, FACILITIES=ponds, **parameters)


def test_a_line_is_judged_where_it_shook_worst_in_any_crs(quake, tmp_path):
    lines = shapes([MAIN, "LINESTRING(138.0 36.1, 138.001 36.1)"], kind="LineString", name=["Main", "Stub"])
    files = {"OUTPUT": tmp_path / "map.tif", "OUTPUT_FACILITIES": tmp_path / "f.gpkg", "SHEET": tmp_path / "s.pdf"}
    results = run("briefing", **quake, FACILITIES=reprojected(lines, "EPSG:6676"), FOCUS="第9町", **files)
    main, stub = rows(files["OUTPUT_FACILITIES"])
    along = np.linspace(0.0001, 0.2, 3000)
    raster = Raster(files["OUTPUT"])
    left, width, _, top, _, height = raster.transform
    on_map = raster.values[((36.1 + along - top) // height).astype(int), ((137.9 + along - left) // width).astype(int)]
    assert main["estimate"] == pytest.approx(on_map.max(), abs=0.02)
    assert (main["rank"], main["class"], stub["rank"]) == (1, "6+", 2)
    assert (main["worst_lon"], main["worst_lat"]) == pytest.approx((137.9, 36.1), abs=0.003)
    assert (
        main["km"] == pytest.approx(28.55, abs=0.05) and main["km"] > main["km_5l"] > main["km_6l"] > main["km_6u"] > 0
    )
    assert "centroid" not in results.warnings
    assert f"Of {main['km'] + stub['km']:.1f} km of lines in all" in results["FINDING"]
    # The town that holds only its quiet end has it too.
    assert all(text in sheet_text(files["SHEET"], 2) for text in ("Line,initsestimated", "Allthelines"))
    assert "None of the facilities lies there" not in results["FINDING"]


def test_a_gas_company_learns_which_blocks_passed_60_cm_per_second(tmp_path):
    lon, lat = (part.ravel() for part in np.meshgrid(np.linspace(137.9, 138.1, 7), np.linspace(36.1, 36.3, 7)))
    si = 100 * np.exp(-12 * (lon - 137.9) + np.random.default_rng(1).normal(0, 0.1, 49))
    blocks = shapes([box(137.91, 36.15, 138.09, 36.16), box(138.06, 36.2, 138.09, 36.25)], name=["Long", "East"])
    files = {"OUTPUT_FACILITIES": tmp_path / "f.gpkg", "SHEET": tmp_path / "s.html"}
    results = run(
        "briefing", INPUT=points(lon, lat, si=si), FIELD="si", FACILITIES=blocks, INSPECT_AT="60 cm/s", **files
    )
    long, east = rows(files["OUTPUT_FACILITIES"])
    assert (long["inspect"], east["inspect"], long["inspect_at"]) == ("inspect", "no", 60)
    assert long["estimate"] == pytest.approx(100 * np.exp(-0.12), rel=0.2) and "km" not in long
    assert "To inspect (from 60 cm/s up): 1 of the 2 on the whole list." in results["FINDING"]
    assert "Area on the list" in files["SHEET"].read_text("utf-8")


def test_every_kind_of_geometry_gives_its_segments():
    wkts = [
        "MultiLineStringZ((1 2 9, 3 4 9),(5 6 9, 7 8 9, 9 9 9))",
        "GeometryCollection(Point(1 1),MultiPolygon(((0 0,4 0,0 4,0 0),(1 1,2 1,1 2,1 1)),((5 5,6 5,5 6,5 5))))",
        "CircularString(0 0, 1 1, 2 0)",
        "LineString(0 0, 1 95)",
    ]
    geometries = [QgsGeometry.fromWkt(wkt) for wkt in wkts]
    found = outlines_of(Features.shapes(geometries, geometries[0].wkbType(), wgs84(), {}), np.arange(4))
    assert np.hstack(found[:2])[:4].tolist() == [[1, 2, 3, 4], [5, 6, 7, 8], [7, 8, 9, 9], [1, 1, 1, 1]]
    assert np.unique(found.polygons[found.owners == 1], return_counts=True)[1].tolist() == [1, 6, 3]
    assert np.hypot(*(found.ends - found.starts)[found.owners == 2].T).sum() == pytest.approx(np.pi, rel=1e-3)
    assert 3 not in found.owners and (found.polygons[found.owners != 1] == NO_RING).all()


def test_an_input_for_points_says_that_it_takes_centroids():
    stations = points([138.0, 138.1, 138.0, 138.1], [36.0, 36.0, 36.1, 36.1], intensity=[4.0, 4.5, 5.0, 5.2])
    lines = shapes([MAIN], kind="LineString")
    given = {"INPUT": stations, "FIELD": "intensity", "OUTPUT_POINTS": "TEMPORARY_OUTPUT"}
    assert "at its centroid" in run("intensitymap", POINTS=lines, **given).warnings
    assert "centroid" not in run("intensitymap", POINTS=stations, **given).warnings


def test_districts_change_only_the_towns_page(quake, tmp_path):
    # The last two are the neighbour's: one of the same name, and one that straddles the border.
    wests = [137.85, 137.9, 137.97, 137.93]
    easts = [137.9, 137.93, 138.0, 137.97]
    areas = [box(west, 36.15, east, 36.25) for west, east in zip(wests, easts)]
    districts = shapes(areas, 校区名=["西校区", "中校区", "中校区", "境校区"], 市区町村コード=["20904"] * 4)
    lon, lat = (part.ravel() for part in np.meshgrid(np.arange(137.855, 138.15, 0.01), np.arange(36.055, 36.35, 0.01)))
    given = {**quake, "FOCUS": "第4町", "POPULATION": points(lon, lat, population=np.full(len(lon), 100))}
    plain = run("briefing", **given, SHEET=tmp_path / "plain.pdf")
    results = run(
        "briefing", **given, DISTRICTS=districts, SHEET=tmp_path / "s.pdf", OUTPUT_DISTRICTS=tmp_path / "d.gpkg"
    )
    first_pages = [re.sub(r"Made\d.*?\.", "", sheet_text(tmp_path / name, 1)) for name in ("plain.pdf", "s.pdf")]
    assert first_pages[0] == first_pages[1] and plain["FINDING"] == results["FINDING"]
    found = rows(tmp_path / "d.gpkg")
    assert {row["name"]: row["people"] for row in found} == {"西校区": 5000, "中校区": 3000, "境校区": 2000}
    assert "counted only within it: 境校区" in results.warnings
    on_map, table = sheet_text(tmp_path / "s.pdf", 2).split("Itsdistricts,theworsthitfirst")
    worst_first = [row["name"] for row in sorted(found, key=lambda row: -row["map_max"])]
    assert re.findall(".校区", table) == worst_first and set(re.findall(".校区", on_map)) == set(worst_first)
    assert "5,000" in table


def test_without_a_town_the_districts_are_the_town(quake, tmp_path):
    districts = shapes([box(137.86, 36.06, 137.92, 36.14), box(137.92, 36.06, 138.0, 36.14)], name=["本町", "東区"])
    results = run("briefing", FILES=quake["FILES"], DISTRICTS=districts, SHEET=tmp_path / "s.html")
    assert results["FINDING"].startswith("The districts: Intensity 6 Upper was observed")
    assert "1. 本町" in (tmp_path / "s.html").read_text("utf-8")


@pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed.")
def test_the_page_on_a_phone(listed, tmp_path):
    shown = "[...document.querySelectorAll('li b:first-child')].filter(b => b.offsetHeight).map(b => b.textContent)"
    with phone() as tab:
        tab.open(listed["PHONE_PAGE"])
        assert tab.value("[innerWidth, document.documentElement.scrollWidth]") == [360, 360]
        assert tab.value("[...document.images].every(image => image.naturalWidth > 0)")
        maps = tab.value("[...document.querySelectorAll('.map img:first-child')].map(image => image.width)")
        assert len(maps) == 2 and min(maps) > 330
        sizes = (
            "[...document.querySelectorAll('p, td, li, li span')].map(e => parseFloat(getComputedStyle(e).fontSize))"
        )
        assert min(tab.value(sizes)) >= 14
        assert tab.value("document.title").startswith("Estimated")

        tab.value("document.querySelector('.map').click()")
        assert tab.value("document.querySelector('.map img').width") > 800
        assert tab.value("document.documentElement.scrollWidth") == 360
        tab.print(tmp_path / "printed.pdf")

        tab.value("document.querySelector('.list').scrollIntoView()")
        for words, names in {
            "かわせみ": ["カワセミ池"],
            "西町　４": ["Strong tank"],
            "script": [HOSTILE],
            "zz": [],
        }.items():
            tab.type(".search input", words)
            assert [text.split(". ", 1)[1] for text in tab.value(shown)] == names
        assert tab.value("document.querySelector('output').value") == "0 / 6"

        asked = {event["request"]["url"] for event in tab.told("Network.requestWillBeSent")}
        assert {url for url in asked if not url.startswith("data:")} == {listed["PHONE_PAGE"].as_uri()}
        # The page's own policy would block a request, and log that it did.
        assert tab.told("Log.entryAdded") == tab.told("Runtime.exceptionThrown") == []
    printed = subprocess.check_output(["pdftotext", tmp_path / "printed.pdf", "-"], encoding="utf-8").split("\f")
    assert "Worst-hit places" in printed[0] and "Lost pond" in printed[-2] and "Tap the map" not in printed[0]


def test_the_audit_finds_the_same_statements_in_every_form_and_sees_a_changed_one(tmp_path):
    trial = next(trial for trial in synthetic_trials(40, seed=0) if trial.focus)
    said = audit_inspection.brief(trial, "LineString", tmp_path, run)
    found = audit_inspection.checks(said)
    assert [fault for holds, fault in found if not holds] == [] and len(found) > 80
    for form in ("pdf", "page", "message"):
        changed = replace(said, **{form: getattr(said, form).replace("25", "26")})
        assert not all(holds for holds, _ in audit_inspection.checks(changed))
    assert not all(holds for holds, _ in audit_inspection.checks(replace(said, listed=said.listed[::-1])))


def test_a_scenario_on_the_mercalli_scale_judges_a_large_area_at_the_maps_highest_cell(tmp_path):
    files = {"OUTPUT": tmp_path / "map.tif", "OUTPUT_FACILITIES": tmp_path / "f.gpkg"}
    valley = shapes([box(137.95, 36.15, 138.2, 36.3)], name=["Valley"])
    source = {"EPICENTER": "138.3,36.4 [EPSG:4326]", "MAGNITUDE": 6.5, "SCALE": 2, "ZONES": valley}
    run("whatif", **source, FACILITIES=valley, INSPECT_AT="VII", **files)
    (found,) = rows(files["OUTPUT_FACILITIES"])
    assert found["estimate"] == pytest.approx(np.nanmax(Raster(files["OUTPUT"]).values), abs=0.01)
    assert (found["worst_lon"], found["worst_lat"]) == pytest.approx((138.2, 36.3), abs=0.004)
    assert found["inspect_at"] == "VII" and found["p_inspect"] == found["p_vii"] > found["p_ix"]
