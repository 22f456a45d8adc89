"""Windows and macOS cannot be run here, so their errors are provoked."""

import os
import sys
from pathlib import Path

import pytest
from qgis.core import QgsProcessingOutputLayerDefinition
from toolbox import Feedback, Raster, refusal, rows, run

from seismic_intensity.plugin import requirements


@pytest.fixture
def lock(monkeypatch):
    """The files added to it cannot be renamed or replaced, as on Windows while they are open."""
    locked, replace = set(), os.replace

    def guarded(source, target):
        if {Path(source), Path(target)} & locked:
            raise PermissionError(13, "The process cannot access the file", str(source))
        replace(source, target)

    monkeypatch.setattr(os, "replace", guarded)
    return locked


def inputs(sample):
    return {"INPUT": sample["STATIONS"], "FIELD": "intensity", "POINTS": sample["SITES"]}


@pytest.mark.parametrize("wrap", [str, lambda path: QgsProcessingOutputLayerDefinition(str(path))])
def test_a_locked_output_is_kept_and_the_result_goes_beside_it(sample, tmp_path, lock, wrap):
    outputs = {"OUTPUT": wrap(tmp_path / "map.tif"), "OUTPUT_POINTS": wrap(tmp_path / "points.shp")}
    run("kriging", **inputs(sample), CELL_SIZE=2000, **outputs)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    lock.update([tmp_path / "map.tif", tmp_path / "points.dbf"])
    results = run("kriging", **inputs(sample), CELL_SIZE=1000, **outputs)
    assert all(path.read_bytes() == content for path, content in before.items())
    assert results["OUTPUT"] == str(tmp_path / "map_2.tif") and Raster(results["OUTPUT"]).transform[1] == 1000
    assert results["OUTPUT_POINTS"] == str(tmp_path / "points_2.shp") and len(rows(results["OUTPUT_POINTS"])) == 150
    assert "map_2.tif" in results.warnings and (tmp_path / "map_2.qml").exists()


def test_the_lock_is_found_before_the_work(sample, tmp_path, lock):
    (tmp_path / "map.tif").write_text("earlier")
    lock.add(tmp_path / "map.tif")
    feedback = Feedback()
    feedback.pushWarning = feedback.pushInfo
    run("kriging", feedback, **inputs(sample), CELL_SIZE=2000, OUTPUT=tmp_path / "map.tif")
    assert "map_2.tif" in feedback.infos[0]


def test_a_file_locked_during_the_run_is_named_and_kept(sample, tmp_path, lock):
    (tmp_path / "map.tif").write_text("earlier")
    feedback = Feedback()
    feedback.pushInfo = lambda _: lock.add(tmp_path / "map.tif")
    message = refusal("kriging", feedback=feedback, **inputs(sample), CELL_SIZE=2000, OUTPUT=tmp_path / "map.tif")
    assert "map.tif is in use" in message and "Remove its layer" in message
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("typed", ["{}//map.tif", "{}/./map.tiff", "{}/MAP.TIF"])
def test_a_raster_keeps_its_style_however_its_path_is_typed(sample, tmp_path, monkeypatch, typed):
    monkeypatch.setattr(os.path, "normcase", lambda path: os.fspath(path).lower())
    outputs = {"OUTPUT": typed.format(tmp_path), "OUTPUT_CONTOURS": tmp_path / "map.gpkg"}
    run("kriging", **inputs(sample), CELL_SIZE=2000, **outputs)
    (style,) = tmp_path.glob("*.qml")
    assert "singlebandpseudocolor" in style.read_text("utf-8")


def test_two_outputs_that_differ_only_in_case_are_refused_where_case_does_not_count(sample, tmp_path, monkeypatch):
    monkeypatch.setattr(os.path, "normcase", lambda path: os.fspath(path).lower())
    outputs = {"OUTPUT": tmp_path / "map.tif", "OUTPUT_STDDEV": tmp_path / "Map.TIF"}
    assert "Two outputs" in refusal("kriging", **inputs(sample), CELL_SIZE=2000, **outputs)


@pytest.mark.parametrize(
    ("platform", "error", "advice"),
    [
        ("win32", ModuleNotFoundError("No module named 'scipy'", name="scipy"), "OSGeo4W"),
        ("darwin", ModuleNotFoundError("No module named 'scipy'", name="scipy"), "QGIS.app"),
        ("linux", ModuleNotFoundError("No module named 'scipy'", name="scipy"), "package manager"),
        ("darwin", ImportError("Library not loaded: libgfortran"), "cannot be loaded"),
        ("win32", ValueError("numpy.dtype size changed"), "cannot be loaded"),
    ],
)
def test_the_advice_on_scipy_fits_the_platform_and_the_error(monkeypatch, platform, error, advice):
    def failing(name):
        if name.startswith("scipy"):
            raise error

    with monkeypatch.context() as patch:
        patch.setattr(requirements, "import_module", failing)
        patch.setattr(sys, "platform", platform)
        message = requirements.missing_requirements()
    assert advice in message and str(error) in message and ("OSGeo4W" in message) == (advice == "OSGeo4W")
