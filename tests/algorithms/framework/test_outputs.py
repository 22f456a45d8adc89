"""An output never costs the user anything else: not an earlier output, another layer or an input."""

import gc
import os
import shutil
import weakref
from pathlib import Path
from types import SimpleNamespace

import processing
import pytest
from osgeo import gdal
from qgis import core
from toolbox import Feedback, open_layer, refusal, rows, run


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def validated(sample, output, **more):
    return run("validate", **{"INPUT": sample["STATIONS"], "FIELD": "intensity", "OUTPUT": output, **more})["OUTPUT"]


def mapping(sample, folder, field):
    names = {"OUTPUT": "a.tif", "OUTPUT_POINTS": "b.csv", "OUTPUT_CONTOURS": "c.gpkg", "REPORT": "d.html"}
    outputs = {name: folder / file for name, file in names.items()}
    return {"INPUT": sample["STATIONS"], "FIELD": field, "POINTS": sample["SITES"], "CELL_SIZE": 500, **outputs}


@pytest.fixture
def package(sample, tmp_path):
    """The user's own GeoPackage."""
    path = tmp_path / "city.gpkg"
    gdal.VectorTranslate(str(path), sample["WARDS"], format="GPKG", layerName="wards")
    gdal.VectorTranslate(str(path), sample["STATIONS"], accessMode="update", layerName="stations")
    return path


@pytest.mark.parametrize(
    ("destination", "table"),
    [("{}", "city"), ("{}|layername=結果", "結果"), ("ogr:dbname='{}' table=\"checked\" (geom)", "checked")],
)
def test_a_layer_joins_the_other_layers_of_a_geopackage(sample, package, destination, table):
    wards = open_layer(f"{package}|layername=wards")
    for _ in range(2):
        written = validated(sample, destination.format(package), INPUT=f"{package}|layername=stations")
    assert written == f"{package}|layername={table}"
    assert rows(written) == rows(
        validated(sample, package.with_name("alone.gpkg"), INPUT=f"{package}|layername=stations")
    )
    assert open_layer(written).crs().authid() == "EPSG:4326" and open_layer(written).extent().xMinimum() > 137
    assert (len(rows(wards)), len(rows(f"{package}|layername=stations"))) == (6, 60)
    assert not list(package.parent.glob(".seismic*"))


def test_two_outputs_share_a_new_geopackage_and_are_loaded(sample, tmp_path):
    context, project = core.QgsProcessingContext(), core.QgsProject()
    outputs = {
        name: core.QgsProcessingOutputLayerDefinition(
            f"ogr:dbname='{tmp_path / 'a.gpkg'}' table=\"{name}\" (geom)", project
        )
        for name in ("OUTPUT", "OUTPUT_LAYERS")
    }
    tool = core.QgsApplication.processingRegistry().createAlgorithmById("seismic:importborings")
    results, _ = tool.run({"FOLDER": sample["BORINGS"], **outputs}, context, Feedback())
    assert 100 < len(rows(results["OUTPUT"])) < len(rows(results["OUTPUT_LAYERS"]))
    assert set(context.layersToLoadOnCompletion()) == {results[name] for name in outputs}


def test_append_to_layer_keeps_its_rows(sample, tmp_path):
    path = validated(sample, tmp_path / "a.gpkg")
    layer, remapping = open_layer(path), core.QgsRemappingSinkDefinition()
    remapping.setDestinationFields(layer.fields())
    remapping.setDestinationWkbType(layer.wkbType())
    remapping.setDestinationCrs(layer.crs())
    remapping.addMappedField("station", core.QgsProperty.fromField("station"))
    definition = core.QgsProcessingOutputLayerDefinition(path)
    definition.setRemappingDefinition(remapping)
    processing.run("seismic:validate", {"INPUT": sample["STATIONS"], "FIELD": "intensity", "OUTPUT": definition})
    assert len(rows(path)) == 120


def test_a_raster_does_not_replace_a_geopackage(sample, package):
    assert "stations, wards" in refusal("kriging", INPUT=sample["STATIONS"], FIELD="intensity", OUTPUT=package)
    assert len(rows(f"{package}|layername=wards")) == 6


def test_an_input_is_never_replaced(sample, package, tmp_path):
    table, own = shutil.copy(sample["STATIONS"], tmp_path), validated(sample, tmp_path / "own.gpkg")
    stations, twin = f"{package}|layername=stations", shutil.copy(own, tmp_path / "twin.gpkg")
    for source, output in (table, table), (own, own), (stations, stations), (twin, f"{twin}|layername=own"):
        before = rows(source)
        assert "is an input" in refusal("validate", INPUT=source, FIELD="intensity", OUTPUT=output)
        assert rows(source) == before
    raster = shutil.copy(sample["AVS30"], tmp_path)
    assert "is an input" in refusal("intensitymap", INPUT=table, FIELD="intensity", AVS30=raster, OUTPUT=raster)


class Cancelling(Feedback):
    """Cancels at the given report of progress."""

    def __init__(self, reports):
        super().__init__()
        self.left = reports
        self.progressChanged.connect(self.count)

    def count(self, percent):
        self.left -= 1
        if self.left == 0 and percent < 100:
            self.cancel()


def test_a_cancelled_run_leaves_earlier_outputs_whole(sample, tmp_path):
    counter = Cancelling(0)
    run("kriging", counter, **mapping(sample, tmp_path, "intensity"))
    before, reports = contents(tmp_path), -counter.left
    assert reports > 2
    for when in {1, reports // 2, reports - 1}:
        assert "Cancelled" in refusal(
            "kriging", feedback=Cancelling(when), **mapping(sample, tmp_path, "intensity"), TREND=1
        )
        assert contents(tmp_path) == before


def test_a_geopackage_is_not_touched_without_room_for_the_change(sample, package, monkeypatch):
    before = package.read_bytes()
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=len(before)))
    assert "disk" in refusal("validate", INPUT=sample["STATIONS"], FIELD="intensity", OUTPUT=package)
    assert package.read_bytes() == before


def test_a_finished_run_does_not_keep_its_inputs_open(sample):
    context = core.QgsProcessingContext()
    alive = weakref.ref(context)
    gc.disable()
    try:
        job = {"INPUT": sample["STATIONS"], "FIELD": "intensity", "OUTPUT": "TEMPORARY_OUTPUT"}
        processing.run("seismic:kriging", job, context=context)
        del context
        assert alive() is None
    finally:
        gc.enable()


def test_a_file_that_is_held_open_leaves_all_outputs_as_they_were(sample, tmp_path, monkeypatch):
    run("kriging", **mapping(sample, tmp_path, "intensity"))
    before, move = contents(tmp_path), Path.replace

    def move_as_on_windows(path, target):
        if tmp_path / "b.csv" in (path, target) and path != target:  # Opened after the run began.
            raise PermissionError(13, os.strerror(13), str(path))
        return move(path, target)

    monkeypatch.setattr(Path, "replace", move_as_on_windows)
    assert "b.csv" in refusal("kriging", **mapping(sample, tmp_path, "avs30"))
    assert contents(tmp_path) == before
