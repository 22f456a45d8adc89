"""Runs inside QGIS's window, for ``window.py``: presses Run in tools' dialogs and writes down what arrives.

A job has ``tool`` and ``inputs``, and may have:

    layers    inputs to load into the project first
    earlier   inputs that are outputs of the jobs before, as ``tool.OUTPUT``; the project is then kept
    pick      an entry in the list of earthquakes
    runs      how many
    pause     seconds between runs, without which the worker threads are retired at once
    picture   a screenshot's path; with ``zoom`` it shows the full extent

Or it has only ``panel``: the steps that ``panel_driver.py`` describes.
"""

import hashlib
import json
import os
import sys
import traceback
from pathlib import Path

from osgeo import gdal
from qgis import core, processing
from qgis.PyQt.QtCore import QEventLoop, QMetaObject, QThreadPool, QTimer
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialogButtonBox,
    QDockWidget,
    QLineEdit,
    QMenu,
    QMessageBox,
    QPushButton,
    QTextEdit,
    QToolButton,
)
from qgis.utils import iface

FOLDER = Path(os.environ["WINDOW_FOLDER"])
PROJECT = core.QgsProject.instance()
errors: list[str] = []
outputs: dict[str, object] = {}


def pause(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec()


def wait_for_canvas() -> None:
    pause(0.05)
    while iface.mapCanvas().isDrawing():
        pause(0.02)


def content(layer: core.QgsMapLayer) -> str:
    if isinstance(layer, core.QgsRasterLayer):
        dataset = gdal.Open(layer.source())
        data = repr(dataset.GetGeoTransform()).encode() + dataset.ReadRaster()
    elif "world_map" in layer.source():
        data = b""
    else:
        data = repr([(item.attributes(), item.geometry().asWkt()) for item in layer.getFeatures()]).encode()
    return hashlib.sha256(data).hexdigest()


def describe(layer: core.QgsMapLayer) -> dict:
    seen = {"name": layer.name(), "valid": layer.isValid(), "spatial": layer.isSpatial(), "content": content(layer)}
    if isinstance(layer, core.QgsVectorLayer):
        seen["aliases"] = layer.attributeAliases()
    if layer.isSpatial():
        renderer = layer.renderer()
        is_plain = renderer.type() == "singleSymbol"
        style = repr(renderer.symbol().symbolLayer(0).properties()) if is_plain else renderer.type()
        seen.update(crs=layer.crs().authid(), defined=bool(layer.crs().toWkt()), style=style)
    return seen


def run_once(dialog: object, job: dict) -> dict:
    before, finished = set(PROJECT.mapLayers()), []
    dialog.algorithmFinished.connect(lambda *outcome: finished.append(outcome))
    dialog.runButton().click()
    while not finished and not dialog.runButton().isEnabled():
        pause(0.02)
    pause(0.2)  # Groups are made once the layers are in.
    wait_for_canvas()
    if job.get("pause"):
        pause(job["pause"])
    else:
        QThreadPool.globalInstance().waitForDone()  # This ends the idle threads, as Qt does after 30 s.
    layers = [layer for key, layer in PROJECT.mapLayers().items() if key not in before]
    log = dialog.findChild(QTextEdit, "txtLog")
    seen = {
        "finished": bool(finished and finished[0][0]),
        "figures": {name: value for name, value in dialog.results().items() if isinstance(value, (int, float))},
        "layers": sorted(
            map(describe, layers), key=lambda item: (item["name"], item["content"], item.get("style", ""))
        ),
        "tree": [node.name() for node in PROJECT.layerTreeRoot().children()],
        "top_group": [node.name() for top in PROJECT.layerTreeRoot().children()[:1] for node in top.children()],
        "canvas": iface.mapCanvas().extent().toRectF().getCoords(),
        "layouts": [layout.name() for layout in PROJECT.layoutManager().layouts()],
        "pages": [layout.pageCollection().pageCount() for layout in PROJECT.layoutManager().layouts()],
        "log": log.toPlainText(),
        "errors": list(errors),
    }
    if "color:#ff0000" in log.toHtml():
        seen["errors"].append("red text in the log")
    errors.clear()
    log.clear()
    return seen


def choose_files(dialog: object, paths: list[str]) -> None:
    def answer() -> None:
        chooser = QApplication.activeModalWidget()
        chooser.findChild(QLineEdit).setText(" ".join(f'"{path}"' for path in paths))
        QMetaObject.invokeMethod(chooser, "accept")

    dialog.mainWidget().wrappers["FILES"].wrappedWidget().findChild(QToolButton).click()
    label = QApplication.translate("QgsProcessingMultipleInputPanelWidget", "Add File(s)…")
    # Earlier dialogs still have theirs, and QGIS crashes if a closed panel is accepted again.
    (add,) = (button for button in dialog.findChildren(QPushButton) if button.text() == label)
    QTimer.singleShot(500, answer)
    add.click()
    add.parent().button(QDialogButtonBox.StandardButton.Ok).click()


def close_message_box() -> None:
    if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
        errors.append(box.text())
        box.accept()


def picture_window(job: dict) -> None:
    iface.messageBar().clearWidgets()
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    pause(1.5)
    if job.get("zoom"):
        iface.mapCanvas().zoomToFullExtent()
    wait_for_canvas()
    iface.mainWindow().grab().save(job["picture"])


def run_panel(steps: list[list]) -> list[dict]:
    sys.path.append(os.environ["WINDOW_SCRIPTS"])
    from scripts.harness.panel_driver import PanelDriver

    driver = PanelDriver(pause, errors)
    return [driver.step(*step) for step in steps]


def run_job(job: dict) -> list[dict]:
    if "earlier" not in job:
        PROJECT.clear()
    inputs = {**job["inputs"], **{name: outputs[output] for name, output in job.get("earlier", {}).items()}}
    for name in job.get("layers", ()):
        layer = PROJECT.addMapLayer(core.QgsVectorLayer(inputs[name], name.lower()))
        layer.setOpacity(0.3)
        inputs[name] = layer.id()
    for item in core.QgsApplication.processingRegistry().algorithmById(job["tool"]).destinationParameterDefinitions():
        if item.name() in inputs and item.type() in ("sink", "rasterDestination"):
            inputs[item.name()] = core.QgsProcessingOutputLayerDefinition(inputs[item.name()], PROJECT)
    dialog = processing.createAlgorithmDialog(job["tool"], inputs)
    dialog.show()
    pause(0.05)
    if inputs.get("FILES") and not dialog.mainWidget().wrappers["FILES"].parameterValue():
        choose_files(dialog, inputs["FILES"])  # QGIS 3.22 takes files only from its button.
    if "pick" in job:
        dialog.mainWidget().wrappers["EVENT"].wrappedWidget().findChild(QMenu).actions()[job["pick"]].trigger()
    if job.get("picture"):
        dialog.resize(800, 900)
        pause(0.5)
        dialog.grab().save(job["picture"].replace(".png", ".dialog.png"))
    runs = [run_once(dialog, job) for _ in range(job.get("runs", 2))]
    outputs.update({f"{job['tool']}.{name}": value for name, value in dialog.results().items()})
    dialog.close()
    if job.get("picture"):
        picture_window(job)
    return runs


def note_error(message: str, tag: str, level: object) -> None:
    if level == core.Qgis.MessageLevel.Critical or tag in ("Python error", "CRS"):
        errors.append(f"{tag}: {message}")


def main() -> None:
    try:
        iface.mainWindow().resize(1500, 1000)
        watch = QTimer(iface.mainWindow())
        watch.timeout.connect(close_message_box)
        watch.start(1000)
        core.QgsApplication.messageLog().messageReceived.connect(note_error)
        sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
        jobs = json.loads((FOLDER / "jobs.json").read_text())
        seen = [{"job": job, "runs": run_panel(job["panel"]) if "panel" in job else run_job(job)} for job in jobs]
        (FOLDER / "seen.json").write_text(json.dumps(seen))
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    os._exit(0)


QTimer.singleShot(500, main)
