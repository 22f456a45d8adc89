"""Work on a tool's thread must leave PyQt no late news of a deleted object, which strikes whatever has its address."""

import gc
import time
from concurrent.futures import ThreadPoolExecutor

import jma
import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QObject
from toolbox import run, write_raster

from seismic_intensity.algorithms.framework.child import ChildRun
from seismic_intensity.core.monitor import Monitor
from seismic_intensity.gis import styles
from seismic_intensity.gis.files.workbook import read_worksheets
from seismic_intensity.gis.lifetime import unwatched
from seismic_intensity.gis.web.download import download


class Calls(QObject):
    """Keeps the receiver of each queued call to PyQt's own listener for deletions."""

    def __init__(self):
        super().__init__()
        self.receivers = []

    def eventFilter(self, receiver, event):
        if event.type() == QEvent.Type.MetaCall and receiver.metaObject().className() == "PyQtMonitor":
            self.receivers.append(receiver)
        return False


def calls_during(work, watched):
    application, calls = QgsApplication.instance(), Calls()
    gc.collect()  # What earlier tests left would otherwise be deleted on the other thread.
    application.processEvents()
    watched.installEventFilter(calls)
    with ThreadPoolExecutor(1) as pool:
        done = pool.submit(work)
        while not done.done():
            application.processEvents()
            time.sleep(0.005)
    application.processEvents()
    watched.removeEventFilter(calls)
    done.result()
    return calls.receivers


@pytest.fixture(scope="module")
def late_news():
    """A function that does work on another thread, and gives the number of deletions that PyQt hears of afterwards."""

    def see_a_provider():
        layer = QgsVectorLayer("Point", "", "memory")
        assert layer.dataProvider().isValid()

    # This is the fault itself, and it shows who listens. A filter on the whole application would not survive a layout.
    (listener,) = calls_during(see_a_provider, QgsApplication.instance())
    return lambda work: len(calls_during(work, listener))


@pytest.fixture
def tiny(tmp_path):
    path = write_raster(tmp_path / "tiny.tif", np.ones((4, 4)), 139, 36, 0.1)
    return lambda: QgsRasterLayer(path, "", "gdal", QgsRasterLayer.LayerOptions(loadDefaultStyle=False))


@pytest.mark.parametrize(("treat", "expected"), [(lambda provider: provider, 1), (unwatched, 0)])
def test_a_provider_that_python_has_seen_is_late_news_unless_unwatched(treat, expected, tiny, late_news):
    def work():
        layer = tiny()
        assert treat(layer.dataProvider()).xSize() == 4

    assert late_news(work) == expected


def test_styling_rasters_one_after_another(tiny, late_news):
    def work():
        for style in (
            styles.intensity_raster,
            styles.ramp_raster(0, 1),
            styles.numbered_raster([("#000000", "a")] * 2),
        ):
            layer = tiny()
            style(layer)
            opacity = layer.renderer().block(1, layer.extent(), 4, 4).color(0, 0) >> 24
            assert opacity == 255

    assert late_news(work) == 0


def test_a_sheet_as_the_panel_and_the_watch_make_it(recipes, tmp_path, late_news):
    parameters = {**recipes.inputs("briefing"), "SHEET": str(tmp_path / "sheet.pdf")}
    assert late_news(lambda: ChildRun("briefing", QgsProcessingContext(), Monitor()).run(parameters)) == 0


def test_a_tool_that_reads_a_raster(recipes, tmp_path, late_news):
    parameters = {**recipes.inputs("intensitydistribution"), "OUTPUT": str(tmp_path / "wards.gpkg")}
    assert late_news(lambda: ChildRun("intensitydistribution", QgsProcessingContext(), Monitor()).run(parameters)) == 0


def test_downloads(late_news):
    with jma.site({"/a": b"content"}) as (address, asked):
        assert late_news(lambda: [download(f"{address}/a", Monitor()) for _ in range(3)]) == 0
    assert len(asked) == 3


def test_looking_through_a_workbook(sample, tmp_path, late_news):
    book = run("instrumentalintensity", FOLDER=sample["RECORDS"], OUTPUT=tmp_path / "book.xlsx")["OUTPUT"]
    assert read_worksheets(str(book), "", Monitor())
    assert late_news(lambda: read_worksheets(str(book), "", Monitor())) == 0
