"""Layers whose files do not say how their text is encoded."""

import struct
import zipfile

import pytest
from osgeo import gdal, ogr
from qgis import core
from toolbox import Feedback

from seismic_intensity.algorithms.framework import Run, Tool, parameters as p

NAMES = ["熊本市中央区", "Uto", None, "嘉島町"]


class LayerTaker(Tool):
    def declare(self):
        return [p.layer("INPUT", "Input")]


def read(given):
    tool = LayerTaker()
    tool.initAlgorithm()
    context = core.QgsProcessingContext()
    context.setProject(core.QgsProject.instance())
    run = Run(tool, {"INPUT": given}, context, Feedback())
    return run.features("INPUT"), run.warnings


def shapefile(folder, encoding, names=NAMES, heading="名称", language_byte=0, has_cpg=False):
    """GDAL makes the shapes. The table is written here, since QGIS can change how GDAL encodes it."""
    path = folder / "zones.shp"
    dataset = gdal.GetDriverByName("ESRI Shapefile").Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
    layer = dataset.CreateLayer("zones", geom_type=ogr.wkbPoint)
    for number in range(len(names)):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT(130 {30 + number})"))
        layer.CreateFeature(feature)
    del layer, dataset
    header = struct.pack("<4BIHH17xB2x", 3, 126, 1, 1, len(names), 97, 35, language_byte)
    fields = struct.pack("<" + "11sc4xB15x" * 2, heading.encode(encoding), b"C", 30, b"number", b"N", 4)
    rows = [b" %-30s%4d" % ((name or "").encode(encoding), number) for number, name in enumerate(names)]
    path.with_suffix(".dbf").write_bytes(header + fields + b"\r" + b"".join(rows))
    if has_cpg:
        path.with_suffix(".cpg").write_text(encoding)
    return path


@pytest.mark.parametrize("encoding", ["CP932", "UTF-8"])
@pytest.mark.parametrize("way", ["path", "zip", "Latin-1 declared", "UTF-8", "Shift_JIS", "windows-1252"])
def test_a_shapefile_without_a_cpg_gives_its_text(tmp_path, encoding, way):
    given = str(shapefile(tmp_path, encoding, language_byte=87 if way == "Latin-1 declared" else 0))
    if way == "zip":
        given = str(tmp_path / "all.zip")
        with zipfile.ZipFile(given, "w") as archive:
            for part in tmp_path.glob("zones.*"):
                archive.write(part, part.name)
    elif way not in ("path", "Latin-1 declared"):  # As loaded on a computer that has this encoding.
        given = core.QgsVectorLayer(given)
        given.setProviderEncoding(way)
    features, warnings = read(given)
    assert (features.names, features.columns, warnings) == (["名称", "number"], [NAMES, [0, 1, 2, 3]], [])


def test_a_selection_and_a_filter_keep_their_rows(tmp_path):
    layer = core.QgsVectorLayer(str(shapefile(tmp_path, "CP932")))
    core.QgsProject.instance().addMapLayer(layer)
    layer.setSubsetString("number > 0")
    layer.selectByIds([3])
    before = [feature[0] for feature in layer.getFeatures()]
    features, _ = read(core.QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True))
    assert features.columns == [["嘉島町"], [3]]
    assert [feature[0] for feature in layer.getFeatures()] == before
    core.QgsProject.instance().removeMapLayer(layer)


@pytest.mark.parametrize(("encoding", "name"), [("CP1251", "Москва"), ("GBK", "汶川县"), ("CP1252", "L’Aquila Città")])
def test_another_encoding_is_kept_if_declared_and_else_warned_of(tmp_path, encoding, name):
    for has_cpg in (True, False):
        (folder := tmp_path / str(has_cpg)).mkdir()
        layer = core.QgsVectorLayer(str(shapefile(folder, encoding, [name], "name", has_cpg=has_cpg)))
        if has_cpg:
            features, warnings = read(layer)
            assert (features.texts("name"), warnings) == ([name], [])
        else:
            layer.setProviderEncoding("UTF-8")
            features, warnings = read(layer)
            assert "choose its encoding" in "".join(warnings), features.columns


def test_a_cp932_table_that_was_loaded_as_points_gives_its_text(tmp_path):
    (tmp_path / "sites.csv").write_bytes("名称,x,y\n益城町役場,130.8,32.8\n".encode("cp932"))
    address = (tmp_path / "sites.csv").as_uri() + "?xField=x&yField=y&crs=EPSG:4326"
    features, warnings = read(core.QgsVectorLayer(address, "sites", "delimitedtext"))
    assert (features.texts("名称"), features.geometries[0].asPoint().x(), warnings) == (["益城町役場"], 130.8, [])
