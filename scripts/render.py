"""Draws layers, top one first and in their own styles, to a picture: python scripts/render.py map.png a.gpkg b.tif"""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

from qgis import core
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter

_WIDTH, _LEGEND_WIDTH = 760, 190


def _open(path: str) -> core.QgsMapLayer:
    layer = core.QgsRasterLayer(path) if path.endswith(".tif") else core.QgsVectorLayer(path)
    is_bare = not Path(path).with_suffix(".qml").exists() and isinstance(layer, core.QgsVectorLayer)
    if is_bare and layer.geometryType() == core.QgsWkbTypes.GeometryType.PolygonGeometry:
        layer.renderer().setSymbol(core.QgsFillSymbol.createSimple({"style": "no", "outline_color": "#333333"}))
    return layer


def render(picture: str, paths: list[str]) -> None:
    layers = [_open(path) for path in paths]
    base, settings = layers[-1], core.QgsMapSettings()
    height = min(max(round(_WIDTH * base.extent().height() / base.extent().width()), 360), 900)
    settings.setLayers(layers)
    settings.setDestinationCrs(base.crs())
    settings.setOutputSize(QSize(_WIDTH, height))
    settings.setExtent(base.extent().buffered(0.02 * base.extent().width()))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = QImage(_WIDTH + _LEGEND_WIDTH, height, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    painter.drawImage(0, 0, job.renderedImage())
    painter.setFont(QFont("Noto Sans CJK JP", 11))
    if isinstance(base, core.QgsRasterLayer):
        items = base.renderer().legendSymbologyItems()
    else:
        items = [(item.label(), item.symbol().color()) for item in base.renderer().legendSymbolItems()]
    for row, (label, colour) in enumerate(reversed(items)):
        painter.setBrush(colour)
        painter.drawRect(_WIDTH + 10, 24 + 28 * row, 26, 20)
        painter.drawText(_WIDTH + 46, 40 + 28 * row, label)
    painter.end()
    image.save(picture)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile, XDG_RUNTIME_DIR=profile)
        application = core.QgsApplication([], False)
        application.initQgis()
        render(sys.argv[1], sys.argv[2:])
        application.exitQgis()
