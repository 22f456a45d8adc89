"""Reading the user's own sites."""

import json

import numpy as np
import pytest
from qgis import core
from toolbox import Feedback, open_layer, points
from workbooks import write_workbook

from seismic_intensity.algorithms.framework import Run, Tool, parameters as p
from seismic_intensity.algorithms.inputs.facilities import facilities_parameter, read_facilities
from seismic_intensity.core.errors import InputError, OutputError


class FacilityCopier(Tool):
    def declare(self):
        return [facilities_parameter(), p.layer_output("OUTPUT", "Output")]


def started(facilities, **parameters):
    tool = FacilityCopier()
    tool.initAlgorithm()
    return Run(tool, {"FACILITIES": facilities, **parameters}, core.QgsProcessingContext(), Feedback())


def table(folder, text, encoding="utf-8-sig"):
    (folder / "sites.csv").write_bytes(text.encode(encoding))
    return str(folder / "sites.csv")


@pytest.mark.parametrize(
    "text",
    [
        "NO,共通ID,都道府県名及び市町村名,施設・場所名,緯度,経度\n1,E1,甲県,一小,32,130\n2,E2,乙県,二小,33,131",
        "ID,名称_カナ,名称,住所,緯度,経度\n1,イチ,一小,甲1,32,130\n2,ニ,二小,甲2,33,131",
        "市町村名,管理者名,学校名,緯度,経度\n甲市,丙,一小,32,130\n乙市,丁,二小,33,131",
        "id,City name,School Name,Latitude,Longitude\n1,A,一小,32,130\n2,B,二小,33,131",
        "id,Address,Pump,Remarks,lat,lon\n1,1 A St,一小,old,32,130\n2,2 B St,二小,new,33,131",
    ],
)
def test_the_name_field_of_a_table_is_found(tmp_path, text):
    run = started(table(tmp_path, text, "cp932"))
    found = read_facilities(run)
    assert (found.names, found.lon.tolist(), found.lat.tolist()) == (["一小", "二小"], [130, 131], [32, 33])
    assert not run.warnings


@pytest.mark.parametrize(
    "columns",
    [
        {"P04_001": [1, 2], "P04_002": ["一", "一"], "P04_003": ["甲1", "甲2"]},
        {"P05_002": ["1", "2"], "P05_003": ["一", "一"], "P05_004": ["甲1", "甲2"]},
        {"P29_003": ["16001", "16002"], "P29_004": ["一", "一"], "P29_005": ["甲1", "甲2"]},
        {"P29_004": ["16001", "16002"], "P29_005": ["一", "一"], "P29_006": ["甲1", "甲2"]},
    ],
)
def test_mlits_names_are_found(columns):
    assert read_facilities(started(points([130, 131], [32, 33], "EPSG:6668", **columns))).names == ["一", "一"]


def test_a_row_without_a_position_is_named_and_kept(tmp_path):
    run = started(table(tmp_path, 'name,lon,lat\n"Hall\n(east)",130,32\nPier,,\n,131,33\nDepot,0,0'))
    found = read_facilities(run)
    assert found.names == ["Hall (east)", "Pier", "#3", "Depot"]
    assert np.isnan(found.lon).tolist() == [False, True, False, True]
    assert [shape.isEmpty() for shape in found.layer.geometries] == [False, True, False, True]
    assert "2 (Pier, Depot)" in run.warnings[0]


@pytest.mark.parametrize("suffix", ["xlsx", "gpkg", "csv"])
def test_names_and_codes_stay_text(tmp_path, suffix):
    text = "code,施設名,市区町村コード,beds,lon,lat\n007,1.10,122041,20,130,32\n8,1E5,122041,30,131,33"
    run = started(table(tmp_path, text), OUTPUT=str(tmp_path / f"out.{suffix}"))
    run.write_layer("OUTPUT", read_facilities(run).layer.with_columns({"rank": [2, 1]}))
    layer = open_layer(run.commit()["OUTPUT"])
    rows = [[feature[name] for name in ("code", "施設名", "市区町村コード")] for feature in layer.getFeatures()]
    assert rows == [["007", "1.10", "122041"], ["8", "1E5", "122041"]]
    assert layer.fields().field("beds").isNumeric() or suffix == "csv"


def test_a_list_without_names_or_positions_says_so(tmp_path):
    run = started(table(tmp_path, "lon,lat,seen\n130,32,2024-03-01T09:00\n131,33,2024年3月2日"))
    assert read_facilities(run).names == ["#1", "#2"] and "row numbers" in run.warnings[0]
    with pytest.raises(InputError, match="No facility"):
        read_facilities(started(table(tmp_path, "name,lon,lat\nHall,,\nPier,,")))


@pytest.mark.parametrize(
    ("file", "first"),
    [
        ("43000_1_rebuilt.csv", "岡原小学校体育館"),
        ("funabashi_evacuation_sites.csv", "船橋小学校"),
        ("mashiki_emergency_sites.geojson", "ましき野第２公園"),
    ],
)
def test_real_lists(shared, file, first):
    found = read_facilities(started(str(shared / "japan/facilities" / file)))
    assert found.names[0] == first and np.isfinite(found.lon).all()


#: Synthetic shelters: a name, and the degrees, minutes and seconds of the latitude and of the longitude.
SHELTERS = [
    ("東小学校", 32, 37, 48, 130, 49, 30),
    ("西中学校", 32, 46, 12, 130, 42, 0),
    ("公民館", 32, 42, 36, 130, 5, 6),
]
NAMES = [row[0] for row in SHELTERS]
LAT, LON = ([row[at] + row[at + 1] / 60 + row[at + 2] / 3600 for row in SHELTERS] for at in (1, 4))
DECIMAL = list(zip(NAMES, LAT, LON))
HEADER = ["名称", "緯度", "経度"]


def packed(form):
    return [(name, form.format(*parts[:3]), form.format(*parts[3:])) for name, *parts in SHELTERS]


LAYOUTS = {
    "plain": [HEADER, *DECIMAL],
    "title and footnotes": [["避難所一覧"], [], HEADER, *DECIMAL, ["合計"], ["※令和6年4月現在"]],
    "marked header": [["#property", "name", "latitude", "longitude", "a", "b", "c"]]
    + [(1, *row, "○", "○", "総務課") for row in DECIMAL],
    "comment": [["# name", "lat", "lon"], HEADER, *DECIMAL],
    "longer headings": [["名称", "所在地_緯度", "所在地_経度"], *DECIMAL],
    "row for each hazard": [[*HEADER, "災害"], *((*row, kind) for kind in ("洪水", "地震") for row in DECIMAL)],
    "one row in decimals": [
        ["名称", "緯度(度)", "緯度(分)", "緯度(秒)", "経度(度)", "経度(分)", "経度(秒)"],
        *SHELTERS[:2],
        (NAMES[2], LAT[2], "", "", LON[2], "", ""),
    ],
    "letters for parts": [["name", "lat", "lat_m", "lat_s", "lon", "lon_m", "lon_s"], *SHELTERS],
    "letters for all": [["name", "LatD", "LatM", "LatS", "LonD", "LonM", "LonS"], *SHELTERS],
    "repeated heading": [["名称", *["緯度"] * 3, *["経度"] * 3], ["", *"度分秒度分秒"], *SHELTERS],
    "repeated alone": [["名称", *["緯度"] * 3, *["経度"] * 3], *SHELTERS],
    "heading repeated down": [["名称", *["北緯"] * 3, *["東経"] * 3], ["名称", *"度分秒度分秒"], *SHELTERS],
    "packed after a point": [["名称", "緯度(度分秒)", "経度(度分秒)"], *packed("{}.{:02}{:02}")],
    "packed whole": [["name", "lat_dms", "lon_dms"], *packed("{}{:02}{:02}")],
    "a class beside decimals": [["名称", "緯度", "分", "経度"], *((name, lat, 3, lon) for name, lat, lon in DECIMAL)],
}


def saved(folder, rows, suffix):
    if suffix == "xlsx":
        return write_workbook(folder / "sites.xlsx", {"一覧": rows})
    return table(folder, "\n".join(",".join(map(str, row)) for row in rows), "cp932")


def assert_shelters(found):
    assert found.names == NAMES
    np.testing.assert_allclose([found.lon, found.lat], [LON, LAT], atol=1e-7, rtol=0)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_list_is_the_same_however_it_is_kept(tmp_path, layout, suffix):
    run = started(saved(tmp_path, LAYOUTS[layout], suffix))
    assert_shelters(read_facilities(run))
    assert bool(run.warnings) == (layout == "row for each hazard")


def test_every_row_of_a_facility_gets_its_result(tmp_path):
    found = read_facilities(started(saved(tmp_path, LAYOUTS["row for each hazard"], "csv")))
    layer = found.rows_with({"rank": [2, 1, 3]})
    assert layer.values("rank") == [2, 1, 3] * 2 and layer.values("災害") == ["洪水"] * 3 + ["地震"] * 3


def test_a_selection_of_a_sheet_has_no_readings(tmp_path):
    layer = open_layer(saved(tmp_path, [HEADER, *DECIMAL, ("外", 33.1, 131.1)], "xlsx"))
    layer.selectByIds([feature.id() for feature in layer.getFeatures()][:3])
    run = started(core.QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True))
    run.context.temporaryLayerStore().addMapLayer(layer)
    assert_shelters(read_facilities(run))


def test_decimals_under_a_heading_of_minutes_and_seconds_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"130\.825 cannot be"):
        read_facilities(started(saved(tmp_path, [["名称", "緯度(度分秒)", "経度(度分秒)"], *DECIMAL], "csv")))


def test_minutes_and_seconds_that_pass_for_decimals_are_suspected(tmp_path):
    rows = [(f"S{n}", f"32.{n:02}{59 - n:02}", f"130.{n + 20}{n:02}") for n in range(20)]
    read_facilities(run := started(saved(tmp_path, [HEADER, *rows], "csv")))
    assert "minutes and seconds" in run.warnings[0]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("rows", "is_old"),
    [
        ([["避難所（座標は日本測地系）"], HEADER, *DECIMAL], [1, 1, 1]),
        ([HEADER, *DECIMAL, ["※旧測地系による"]], [1, 1, 1]),
        (
            [[*HEADER, "測地系"], *((*row, d) for row, d in zip(DECIMAL, ("日本測地系", "世界測地系", "Tokyo")))],
            [1, 0, 1],
        ),
        ([["Shelters of Tokyo, 日本測地系2011"], HEADER, *DECIMAL], [0, 0, 0]),
        ([["日本測地系から世界測地系に変換済み"], HEADER, *DECIMAL], [0, 0, 0]),
    ],
)
def test_a_stated_datum_is_followed(tmp_path, rows, is_old, suffix):
    found = read_facilities(started(saved(tmp_path, rows, suffix)))
    # The usual linear approximation of the shift, which is good to a few metres.
    lon, lat = np.array([LON, LAT])
    east = -0.000046038 * lat - 0.000083043 * lon + 0.010040
    north = -0.00010695 * lat + 0.000017464 * lon + 0.0046017
    np.testing.assert_allclose([found.lon - lon, found.lat - lat], np.array([east, north]) * is_old, atol=1e-4)


def test_every_folder_of_a_kml_file_is_read(tmp_path):
    mark = "<Placemark><name>{0}</name><Point><coordinates>{2},{1},0</coordinates></Point></Placemark>".format
    folders = "".join(f"<Folder><name>F{n}</name>{mark(*row)}</Folder>" for n, row in enumerate(DECIMAL))
    path = tmp_path / "sites.kml"
    path.write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>', "utf-8")
    assert_shelters(read_facilities(started(str(path))))
    assert read_facilities(started(f"{path}|layername=F1")).names == NAMES[1:2]


@pytest.mark.parametrize("crs", [None, "EPSG::6667", "EPSG::6697"])
def test_coordinates_with_a_height(tmp_path, crs):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Point", "coordinates": [lon, lat, 12]}}
        for name, lat, lon in DECIMAL
    ]
    named = {"crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{crs}"}}} if crs else {}
    path = tmp_path / "sites.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", **named, "features": features}))
    assert_shelters(read_facilities(started(str(path))))


@pytest.mark.parametrize(
    ("header", "row", "field"),
    [
        ("登録番号,住所,区域", "{n},本町{n}丁目,第{most}自主防災会", "住所"),
        ("pref,cid,city,url", "群馬県,1090{n},見本{n}市,https://town{n}.example/", "city"),
        ("名称,所在地", "防火水槽,本町{n}丁目", "所在地"),
        ("写真,管理番号", "img{n}.jpg,A-{n}", "管理番号"),
    ],
)
def test_the_field_whose_words_tell_the_rows_apart(tmp_path, header, row, field):
    lines = [f"{row.format(n=n, most=max(n, 2))},36.3{n},139.0{n}" for n in range(6)]
    found = read_facilities(started(table(tmp_path, "\n".join([f"{header},lat,lon", *lines]))))
    assert found.names == found.layer.texts(field)


@pytest.mark.parametrize("count", [1, 7])
@pytest.mark.parametrize("slip", [(0, 0), (32.6, 0), (0, 130.8), (32.6, 32.6), (32, 130)])
def test_a_slip_is_no_position_however_many_rows_have_it(tmp_path, slip, count):
    slips = [(f"未調査{n}", *slip) for n in range(count)]
    found = read_facilities(run := started(saved(tmp_path, [HEADER, *DECIMAL, *slips], "csv")))
    assert np.isnan(found.lon).tolist() == [False] * 3 + [True] * count
    assert f"{count} (未調査0" in run.warnings[0]


def test_a_facility_far_from_the_others_is_named(tmp_path):
    read_facilities(run := started(saved(tmp_path, [HEADER, *DECIMAL[:2], ("誤記", 32.7, 138.07)], "csv")))
    assert "mistyped position: 1 (誤記)" in run.warnings[0]


def test_too_many_fields_for_a_format_are_refused_in_words(tmp_path):
    run = started(table(tmp_path, "name,lon,lat\nHall,130.1,32.1"), OUTPUT=str(tmp_path / "out.gpkg"))
    wide = read_facilities(run).rows_with({f"c{n}": [1] for n in range(1996)})
    with pytest.raises(OutputError, match="1,999 fields"):
        run.write_layer("OUTPUT", wide)
