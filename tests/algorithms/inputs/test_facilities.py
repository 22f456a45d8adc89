"""Reading the user's own sites."""

import numpy as np
import pytest
from qgis import core
from toolbox import Feedback, open_layer, points

from seismic_intensity.algorithms.framework import Run, Tool, parameters as p
from seismic_intensity.algorithms.inputs.facilities import facilities_parameter, read_facilities
from seismic_intensity.core.errors import InputError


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
