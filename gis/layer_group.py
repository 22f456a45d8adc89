"""Gathering a tool's layers in one group of the project, once QGIS has loaded them."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import Qgis, QgsCoordinateTransform, QgsLayerTreeLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer, QUrl

from . import styles
from .land import PROVINCES, world_map_path

_TRIES, _WAIT_MS = 100, 30


def is_in_window(project: Any) -> bool:
    """Whether this is the project that a user has before them."""
    return hasattr(utils.iface, "mainWindow") and project is not None and project is QgsProject.instance()


def offer_file(title: str, path: str) -> None:
    """A link above the canvas."""
    address = QUrl.fromLocalFile(path).toString(QUrl.ComponentFormattingOption.FullyEncoded)
    link = f'<a href="{address}">{escape(Path(path).name)}</a>'
    utils.iface.messageBar().pushMessage(title, link, Qgis.MessageLevel.Success, 0)


class LayerGroup:
    """``keys`` are the layers that will arrive, the top one first. ``hidden`` ones are switched off.

    A coast is added under ``land_name``, unless that is empty. The canvas goes to the rectangle ``shown``.
    """

    def __init__(self, name: str, keys: list[str], hidden: set[str], shown: Any, land_name: str) -> None:
        self._name, self.keys, self._hidden, self._shown, self._land_name = name, keys, hidden, shown, land_name
        self._ids: dict[str, str] = {}

    def arrived(self, key: str, layer: Any) -> None:
        self._ids[key] = layer.id()
        if len(self._ids) == 1:
            QTimer.singleShot(0, lambda: self._gather(_TRIES))

    def _gather(self, tries: int) -> None:
        """Newer versions put the layers in the tree only after their post-processors have run."""
        project = QgsProject.instance()
        root = project.layerTreeRoot()
        nodes = {key: root.findLayer(self._ids.get(key, "")) for key in self.keys}
        if None in nodes.values() and tries:
            QTimer.singleShot(_WAIT_MS, lambda: self._gather(tries - 1))
            return
        group = root.insertGroup(0, self._name)
        for key, node in nodes.items():
            if node is not None:
                moved = QgsLayerTreeLayer(node.layer())
                moved.setItemVisibilityChecked(key not in self._hidden)
                moved.setExpanded(key == "OUTPUT")
                group.addChildNode(moved)
                node.parent().removeChildNode(node)
        land = QgsVectorLayer(
            f"{world_map_path()}|layername={PROVINCES}", self._land_name, "ogr", QgsVectorLayer.LayerOptions(False)
        )
        if self._land_name and land.isValid():
            styles.outlines("#80666666", 0.15)(land)
            land.setReadOnly(True)
            group.insertLayer(max(len(group.children()) - 1, 0), project.addMapLayer(land, False))
        # A project's first layer makes QGIS choose the CRS and the view, a moment later.
        QTimer.singleShot(_WAIT_MS, self._zoom)

    def _zoom(self) -> None:
        canvas = utils.iface.mapCanvas()
        to_canvas = QgsCoordinateTransform(
            self._shown.crs(), canvas.mapSettings().destinationCrs(), QgsProject.instance()
        )
        canvas.setExtent(to_canvas.transformBoundingBox(self._shown))
        canvas.refresh()
