"""The tool ``basedata``, from folders and from a site on loopback."""

import csv
import gzip
import json
import shutil
import sqlite3
import tarfile
import time
from contextlib import closing

import numpy as np
import providers
import pytest
from providers import census_codes, census_text, serving, zipped
from qgis.core import QgsGeometry, QgsVectorLayer
from toolbox import Feedback, refusal, run

from seismic_intensity.core.japan.mesh import codes_of_cells
from seismic_intensity.formats import members
from seismic_intensity.gis.base_data import BaseData, BasePart, writer
from seismic_intensity.gis.base_data.contents import INHABITED_MESHES
from seismic_intensity.gis.web import download

JAPAN = (120, 20, 155, 46)
CENSUS, N03 = "data?code=5439", "N03-20250101_10_GML.zip"


@pytest.fixture
def output(tmp_path):
    return tmp_path / "基盤 data" / "base.gpkg"


def people_by_code(path):
    people = BaseData(path).people(JAPAN)
    return {f"{code:05d}": people.counts[0, people.codes == code].sum() for code in np.unique(people.codes)}


def from_files(output, files):
    return run("basedata", FOLDER=providers.folder(output.parent.parent / "files", files), OUTPUT=output)


def test_a_folder_is_read_by_content_and_without_the_network(monkeypatch, tmp_path, output):
    with serving(monkeypatch) as asked:
        results = run("basedata", FOLDER=providers.folder(tmp_path / "files"), GROUND=True, OUTPUT=output)
        assert asked() == []
    assert (results["PEOPLE"], results["MUNICIPALITIES"]) == (sum(providers.PEOPLE.values()), 3)
    assert "average ground" in results.warnings
    assert people_by_code(output) == providers.PEOPLE
    base = BaseData(output)
    assert base.prefectures == base.people_prefectures == {"09", "10"}
    assert [(place.name, place.name_en, place.kana) for place in base.places()] == [
        ("合成町", "Gosei Town", "ごうせいまち"),
        ("架空市西区", "", ""),
        ("架空市東区", "", ""),
    ]
    assert base.people(JAPAN).counts.sum(axis=1) / results["PEOPLE"] == pytest.approx([1, 0.4, 0.3])
    assert [listed.station.name for listed in base.stations()] == ["架空西区本町", "合成町役場"]
    assert ["国土交通省" in line for line in base.credits(japanese=True)] == [True, False, False]
    assert "2020 census" in base.credits(japanese=False, parts=[BasePart.PEOPLE])[0]
    assert list(output.parent.iterdir()) == [output]


def test_a_later_run_adds_a_prefecture_and_fetches_nothing_twice(monkeypatch, output):
    with serving(monkeypatch) as asked:
        first = run("basedata", PREFECTURES=[10], OUTPUT=output)
        assert asked() == [N03, CENSUS, "stations.json", "common/const/area.json"]
        assert first.log.index("About 13 MB") < first.log.index("Downloading") and not first.warnings
        # The half of each border cell that lies in Tochigi is kept, but not given to Gunma.
        assert first["PEOPLE"] == providers.PEOPLE["10101"] + providers.PEOPLE["10102"]
        assert sum(people_by_code(output).values()) == 100 * len(census_codes(5439))
        second = run("basedata", PREFECTURES="9,10", GROUND=True, OUTPUT=output)
        assert asked()[4:] == ["N03-20250101_09_GML.zip", "data?code=5539", "ground-5439.zip", "ground-5539.zip"]
        assert second.log.index("J-SHIS's terms") < second.log.index("Downloading")
        assert "MB" not in run("basedata", PREFECTURES=[9], GROUND=True, OUTPUT=output).log
        assert len(asked()) == 8
    assert people_by_code(output) == providers.PEOPLE
    base = BaseData(output)
    assert base.places()[0].name_en == "Gosei Town"
    avs30 = base.avs30(np.array([139.45, 139.45, 139.9, np.nan, -70]), np.array([36.55, 36.69, 36.55, 36, 36]))
    np.testing.assert_array_equal(avs30, [180.5, 520, np.nan, np.nan, np.nan])


def test_an_old_station_list_is_fetched_again(monkeypatch, output):
    from_files(output, {"stations.json": providers.STATIONS.replace(b"139.32", b"139.33")})
    with closing(sqlite3.connect(output)) as database, database:
        database.execute("UPDATE sources SET date = '2020-01-01'")
    with serving(monkeypatch):
        run("basedata", PREFECTURES=[10], OUTPUT=output)
    assert BaseData(output).stations()[0].station.lon == 139.32


def replies(*answers):
    """A page that gives these statuses or contents in turn."""
    left = list(answers)

    def page(request):
        answer = left.pop(0)
        content = answer if isinstance(answer, bytes) else b""
        request.send_response(200 if content else answer)
        request.send_header("Content-Length", str(len(content)))
        request.end_headers()
        request.wfile.write(content)

    return page


def cut_off(request):
    request.send_response(200)
    request.send_header("Content-Length", "50000")
    request.end_headers()
    request.wfile.write(providers.census_zip(5439)[:100])


def test_a_busy_server_is_tried_again_and_a_stopped_run_resumes(monkeypatch, output):
    page = replies(502, 503, 504, b"not a table", 503, providers.census_zip(5439))
    with serving(monkeypatch, {CENSUS: page}) as asked:
        assert "status 504" in refusal("basedata", PREFECTURES=[10], OUTPUT=output)
        assert "not what was asked for" in refusal("basedata", PREFECTURES=[10], OUTPUT=output)
        assert not output.exists()
        run("basedata", PREFECTURES=[10], OUTPUT=output)
        assert asked().count(N03) == 1
    assert BaseData(output).people_prefectures == {"10"}


TABLE = census_text(census_codes(5539))


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (cut_off, "cut off"),
        (lambda _: time.sleep(1), "in time"),
        (b"<!DOCTYPE html><html>Maintenance</html>", "A web page"),
        (zipped({"tblT001141H5539.txt": TABLE})[:-30], "damaged"),
        (zipped({"tblT001141H5539.txt": census_text(census_codes(5439))}), "not what was asked for"),
        (zipped({"tblT001141H5539.txt": TABLE.replace("世帯総数".encode("cp932"), b"other")}), "lacks one of the"),
        (zipped({"tblT001141H5539.txt": TABLE[:-5]}), "cut short"),
        (zipped({"tblT001141H5539.txt": TABLE.replace(b",100,", b",-,", 1)}), "cannot be right"),
        (replies(403), "status 403"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_reply_is_named_and_leaves_the_file_whole(monkeypatch, output, page, cause):
    if cause == "in time":
        monkeypatch.setattr(download, "LARGE_SILENCE_S", 0.7)
    from_files(output, {"n03.zip": providers.n03_zip("09"), "census.zip": providers.census_zip(5439)})
    before = output.read_bytes()
    with serving(monkeypatch, {"data?code=5539": page}):
        message = refusal("basedata", PREFECTURES=[9], OUTPUT=output)
    assert cause in message and "code=5539 in a browser" in message
    assert output.read_bytes() == before and list(output.parent.iterdir()) == [output]


def test_a_missing_mesh_is_never_taken_for_an_empty_one(monkeypatch, output):
    with serving(monkeypatch, {"data?code=5539": None, "stations.json": None, "common/const/area.json": None}):
        results = run("basedata", PREFECTURES=[9, 10], OUTPUT=output)
    assert "栃木県 are incomplete" in results.warnings and "5539" in results.warnings
    assert "no station list" in results.warnings and "area.json" not in results.warnings
    assert BaseData(output).people_prefectures == {"10"}


def test_a_mesh_where_nobody_lives_is_not_asked_for(monkeypatch, output):
    offshore = providers.geojson([({"N03_004": "沖村", "N03_007": "10999"}, (137.5, 33.5, 137.6, 33.6))])
    with serving(monkeypatch, {N03: offshore}) as asked:
        assert not run("basedata", PREFECTURES=[10], OUTPUT=output).warnings
        assert not [name for name in asked() if name.startswith("data")]


def test_a_download_can_be_cancelled(monkeypatch, output):
    feedback = Feedback()
    with serving(monkeypatch, {CENSUS: lambda _: (feedback.cancel(), time.sleep(0.5))}):
        assert "Cancelled" in refusal("basedata", feedback=feedback, PREFECTURES=[10], OUTPUT=output)
    assert not output.exists()


def test_jma_boundaries_give_official_names_and_join_split_cities(output):
    def row(code, long_name, name, kana, west):
        fields = {"regioncode": code, "regionname": long_name, "name": name, "namekana": kana}
        return fields, (west, 33.0, west + 0.01, 33.01)

    rows = [
        row("4220202", "別表に示す「架空市（離島）」の区域", "架空市離島", "かくうしりとう", 129.0),
        row("4220201", "別表に示す「架空市」の区域", "架空市", "かくうし", 129.1),
        row("4310100", "熊本県合成市のうち中央区", "合成中央区", "ごうせいちゅうおうく", 129.2),
        row("", "", "無人岩", "", 129.3),
    ]
    from_files(output, {"jma.zip": zipped(providers.shapefile("市町村等", rows))})
    zones = BaseData(output).municipalities()
    assert [(place.code, place.name, place.kana) for place in zones.places] == [
        ("42202", "架空市", "かくうし"),
        ("43101", "合成市中央区", "ごうせいちゅうおうく"),
    ]
    assert zones.shapes[0].area() == pytest.approx(2e-4)
    assert BaseData(output).people_prefectures == set()


@pytest.mark.parametrize(
    "parts",
    [
        ("Eastern Gosei Town", "Western Gosei Town"),
        ("Northern Gosei Town", "Southern Gosei Town"),
        ("Kita, Gosei Town", "Minami, Gosei Town"),
        ("Gosei Town (Excluding Ko, Otsu)", "Gosei Town (Ko, Otsu)"),
    ],
)
def test_a_town_that_jma_splits_is_not_named_after_one_part(output, parts):
    areas = {"class20s": {f"093010{number}": {"enName": name} for number, name in enumerate(parts, 1)}}
    from_files(output, {"a.zip": providers.n03_zip("09"), "b": json.dumps(areas).encode()})
    assert BaseData(output).places()[0].name_en == "Gosei Town"


def test_a_ward_gets_its_english_name_from_its_reading(output):
    ward = {
        "regioncode": "2610600",
        "regionname": "京都府京都市のうち下区",
        "name": "京都下区",
        "namekana": "きょうとしもく",
    }
    areas = '{"class20s": {"2610000": {"enName": "Kyoto City", "kana": "きょうとし"}}}'
    from_files(output, {"a": providers.geojson([(ward, (135.7, 35, 135.8, 35.1))]), "b": areas.encode()})
    assert BaseData(output).places()[0].name_en == "Kyoto Shimo-ku"


def test_the_old_layout_is_read_loose_and_the_newer_edition_wins(output):
    old = [
        ({"N03_003": "架空市", "N03_004": "旧区", "N03_007": code}, providers.TOWNS[0][4])
        for code in ("10101", "11101")
    ]
    files = providers.shapefile("N03-19_190101", old, "CP932")
    from_files(
        output, {**files, "N03-20240101_10.geojson.gz": gzip.compress(providers.geojson(providers.n03_rows("10")))}
    )
    assert [place.name for place in BaseData(output).places()] == ["架空市西区", "架空市東区", "架空市旧区"]


def test_a_prefectures_own_table_is_not_shared_with_its_neighbour(output):
    border_cell = 543963021
    files = {"n03.zip": zipped({code: providers.n03_zip(code) for code in ("09", "10")})}
    from_files(output, {**files, "tblT001141H09.txt": census_text([border_cell], 70)})
    assert people_by_code(output) == {"09301": 70}
    assert BaseData(output).people_prefectures == {"09"}
    # The mesh's table holds the same people, who are not counted twice.
    from_files(output, {"tblT001141H5439.txt": census_text([border_cell], 100)})
    assert people_by_code(output) == {"09301": 50, "10102": 50}


def test_a_250_m_census_keeps_its_cells(output):
    from_files(output, {"n03.zip": providers.n03_zip("10"), "q.txt": census_text([5439630211])})
    from_files(output, {"q.txt": census_text([5439630211]), "stations.json": providers.STATIONS})
    people = BaseData(output).people(JAPAN)
    assert (people.counts[0].tolist(), people.codes.tolist()) == ([100], [10102])


def test_people_of_a_coastal_cell_live_on_its_land(output):
    # An island fills the west half of one cell. Another cell lies just off it, and a third far out.
    island = providers.geojson([({"N03_004": "沖村", "N03_007": "22999"}, (137.49, 34.0, 137.5 + 1 / 320, 34.01))])
    from_files(output, {"island.json": island, "census.txt": census_text([513704001, 513704011, 513707001])})
    assert people_by_code(output) == {"00000": 100, "22999": 200}
    assert BaseData(output).people((137.5, 34, 137.5 + 1 / 320, 34.01)).counts[0].tolist() == [50, 50]


def test_bad_files_are_skipped_by_name_and_nothing_is_written_outside(monkeypatch, tmp_path, output):
    monkeypatch.setattr(members, "MOST_FILE_BYTES", 100_000)
    whole = providers.shapefile("a", providers.n03_rows("09"))
    in_metres = [({"N03_004": "村", "N03_007": "11301"}, (0, 0, 5000, 5000))]
    results = from_files(
        output,
        {
            "good.zip": zipped(providers.shapefile("../../escaped", providers.n03_rows("10")) | {"/x": "note"}),
            "notes.txt": b"Downloaded on Monday",
            "bomb.zip": zipped({"a.txt": b"KEY_CODE" + bytes(10**7)}),
            "cut.zip": zipped({**whole, "a.shp": whole["a.shp"][:-40]}),
            "lone.shp": whole["a.shp"],
            "metres.geojson": providers.geojson(in_metres),
            "joined.txt": census_text([543963021, 553903021]),
        },
    )
    assert results["SKIPPED"] == 6 and BaseData(output).prefectures == {"10"}
    for cause in ("none of the", "expands to", "cut short", "together", "in degrees", "which area"):
        assert cause in results.log
    assert not list(tmp_path.parent.glob("escaped*")) and not list(tmp_path.rglob("escaped*"))


def test_what_would_be_lost_is_refused(sample, tmp_path):
    files = providers.folder(tmp_path / "files")
    other = run("importobservations", FILES=[sample["JMA_REPORT"]], OUTPUT=tmp_path / "own.gpkg")["OUTPUT"]
    synthetic = shutil.copy(sample["BASE_DATA"], tmp_path)
    assert "not base data" in refusal("basedata", FOLDER=files, OUTPUT=other)
    assert "synthetic" in refusal("basedata", FOLDER=files, OUTPUT=synthetic)
    assert "Choose the prefectures" in refusal("basedata", OUTPUT=tmp_path / "a.gpkg")
    assert "Nothing usable" in refusal(
        "basedata", FOLDER=providers.folder(tmp_path / "empty", {}), OUTPUT=tmp_path / "a.gpkg"
    )


def test_a_file_that_is_open_is_added_to_and_one_that_is_locked_stays_whole(monkeypatch, output):
    from_files(output, {"10.zip": providers.n03_zip("10")})
    monkeypatch.setattr(writer, "PATIENCE_S", 0.1)
    folder = providers.folder(output.parent / "more", {"09.zip": providers.n03_zip("09")})
    with closing(sqlite3.connect(output)) as other_program:
        other_program.execute("BEGIN IMMEDIATE")
        assert "in use" in refusal("basedata", FOLDER=folder, OUTPUT=output)
    layer = QgsVectorLayer(f"{output}|layername=municipalities")
    assert len(list(layer.getFeatures())) == 2
    run("basedata", FOLDER=folder, OUTPUT=output)
    assert BaseData(output).prefectures == {"09", "10"}
    layer.reload()
    assert len(list(layer.getFeatures())) == 3


def test_real_municipal_populations_and_borders(shared, monkeypatch, output):
    japan = shared / "japan"
    real = {}
    with tarfile.open(japan / "mesh" / "T001141_all_151_txt.tar.xz") as texts:
        for item in texts:
            if item.name[-8:-4] in ["5135", "5235", "5639", "5640", "5739", "5740", "5839", "5840"]:
                real[f"data?code={item.name[-8:-4]}"] = zipped({item.name: texts.extractfile(item).read()})
    real["N03-20250101_06_GML.zip"] = (japan / "n03" / "N03-20240101_06_GML.zip").read_bytes()
    real["N03-20250101_27_GML.zip"] = (japan / "n03" / "N03-20240101_27.geojson.gz").read_bytes()
    real["stations.json"] = (shared / "reports" / "stations" / "stations_2026.json").read_bytes()
    with serving(monkeypatch, real):
        assert not run("basedata", PREFECTURES=[6, 27], OUTPUT=output).warnings
    with (japan / "census" / "municipalities_2020.csv").open(encoding="utf-8-sig") as stream:
        official = {row["code"]: row for row in csv.DictReader(stream)}
    zones = BaseData(output).municipalities()
    counted = people_by_code(output)
    assert [place.name for place in zones.places] == [official[place.code]["name"] for place in zones.places]
    errors = [counted[place.code] / int(official[place.code]["people"]) - 1 for place in zones.places]
    assert len(errors) == 107 and np.median(np.abs(errors)) <= 0.015
    whole = QgsGeometry.unaryUnion(zones.shapes)
    assert whole.area() == pytest.approx(sum(shape.area() for shape in zones.shapes), abs=1e-12)
    assert {len(rings) for rings in whole.asMultiPolygon()} == {1}


def test_a_real_reply_with_a_stray_member(shared, output):
    from_files(output, {"reply": (shared / "japan" / "mesh" / "tblT001141H4930.zip").read_bytes()})
    with (shared / "japan" / "mesh" / "first_level_codes.tsv").open() as stream:
        listed = {int(row["code"]): int(row["people"]) for row in csv.DictReader(stream, delimiter="\t")}
    assert people_by_code(output) == {"00000": listed[4930]}
    assert set(listed) == INHABITED_MESHES


def test_an_older_edition_does_not_replace_a_newer_one(output):
    table = census_text(census_codes(5439))
    rows = providers.n03_rows("10")
    first = from_files(output, {"N03-20250101_10.geojson": providers.geojson(rows), "2020.txt": table})
    of_2015 = census_text(census_codes(5439), 120).replace(b"T001141", b"T000847")
    old = {"N03-20050101_10.geojson": providers.geojson(rows[:1]), "2015.txt": of_2015}
    second = run("basedata", FOLDER=providers.folder(output.parent / "old", old), OUTPUT=output)
    assert (second["PEOPLE"], second["MUNICIPALITIES"]) == (first["PEOPLE"], 2)
    assert "older edition (2005)" in second.warnings and "older edition (T000847)" in second.warnings
    assert {own.edition for own in BaseData(output).contents().provenance.values()} == {"2025", "T001141"}


def test_a_census_that_is_cut_short_is_told_by_the_prefectures_total(output):
    """Gunma had 1,939,110 people. Here they live in 384 cells of 16 synthetic towns."""
    edges = np.linspace(139.3, 139.4, 17).tolist()
    towns = [
        ({"N03_001": "群馬県", "N03_004": f"架空{number}町", "N03_007": f"103{number:02d}"}, (west, 36.5, east, 36.6))
        for number, (west, east) in enumerate(zip(edges, edges[1:]), 1)
    ]
    codes = codes_of_cells(*np.mgrid[6288:6304, 8760:8784].reshape(2, -1), 9)
    files = {"N03-20250101_10.geojson": providers.geojson(towns), "people.txt": census_text(codes[:128], 5050)}
    assert "Only 646,400 people were found in 群馬県" in from_files(output, files).warnings
    assert BaseData(output).people_prefectures == set()
    assert "were found" not in from_files(output, {"people.txt": census_text(codes, 5050)}).warnings
    assert BaseData(output).people_prefectures == {"10"}


def test_damaged_base_data_are_not_blamed_on_the_disk(output):
    files = {N03: providers.n03_zip("10")}
    from_files(output, files)
    output.write_bytes(output.read_bytes()[: output.stat().st_size // 2])
    assert "Delete the file" in refusal("basedata", FOLDER=output.parent.parent / "files", OUTPUT=output)
