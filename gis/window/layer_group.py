"""Gathering a tool's layers in one group of the project, once QGIS has loaded them."""

from __future__ import annotations

import math
import uuid
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
from qgis import utils
from qgis.core import Qgis, QgsCoordinateTransform, QgsLayerTreeLayer, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer, QUrl

from ...core.i18n import tr
from .. import styles
from ..areas.land import PROVINCES, world_map_path
from ..features import Features
from ..sheet import symbols
from ..sheet.content import MapContent
from ..sheet.lettering import Lettering
from ..sheet.map.layers import SheetLayer, kept_clear, lettered
from ..web.jma_site import profile_folder
from .replacing import earthquake_key, mark, remove_groups

_TRIES = 100
_WAIT_MS = 30


def is_in_window(project: Any) -> bool:
    """Whether this is the project that a user has before them."""
    return hasattr(utils.iface, "mainWindow") and project is not None and project is QgsProject.instance()


def offer_file(title: str, path: str) -> None:
    """A link above the canvas."""
    address = QUrl.fromLocalFile(path).toString(QUrl.ComponentFormattingOption.FullyEncoded)
    link = f'<a href="{address}">{escape(Path(path).name)}</a>'
    utils.iface.messageBar().pushMessage(title, link, Qgis.MessageLevel.Success, 0)


def lasting_folder() -> Path:
    """A new folder in the user's profile, for layers that a saved project must find again."""
    return profile_folder(f"sheets/{uuid.uuid4().hex[:12]}")


def _landmarks(content: MapContent) -> list[SheetLayer]:
    """The place names and the epicentre, as far as there are any."""
    layers = []
    labels = [label for label in content.labels if math.isfinite(label.lon + label.lat)]
    if labels:
        texts, lon, lat = zip(*labels)
        columns = {"name": list(texts), "priority": np.linspace(9, 5, len(labels))}
        style = lettered(Lettering(9, symbols.BLACK, bold=True), 0.7, is_placed=False)
        layers.append(
            SheetLayer("names", tr("Place names"), style, Features.points(np.array(lon), np.array(lat), columns))
        )
    origin = content.origin
    if math.isfinite(origin.lon + origin.lat):
        point = Features.points(np.array([origin.lon]), np.array([origin.lat]), {})
        layers.append(SheetLayer("epicentre", tr("Epicentre"), kept_clear(symbols.epicentre), point))
    return layers


class LayerGroup:
    """``keys`` are the layers that will arrive, the top one first. ``hidden`` ones are switched off.

    A coast is added under ``land_name``, unless that is empty. The canvas goes to the rectangle ``shown``. With a
    page's ``content``, the group gets its epicentre and place names, and replaces that earthquake's earlier group.
    """

    def __init__(
        self,
        name: str,
        keys: list[str],
        hidden: set[str],
        shown: Any,
        land_name: str,
        *,
        content: MapContent | None = None,
    ) -> None:
        self.keys = keys
        self._name = name
        self._hidden = hidden
        self._shown = shown
        self._land_name = land_name
        self._landmarks = _landmarks(content) if content else []
        self._earthquake = earthquake_key(content.origin, "layers") if content else ""
        self._ids: dict[str, str] = {}

    def arrived(self, key: str, layer: QgsMapLayer) -> None:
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
        self._add_landmarks(group)
        for key, node in nodes.items():
            if node is not None:
                moved = QgsLayerTreeLayer(node.layer())
                moved.setItemVisibilityChecked(key not in self._hidden)
                moved.setExpanded(key == "OUTPUT")
                group.addChildNode(moved)
                node.parent().removeChildNode(node)
        if self._land_name:
            self._add_coast(group)
        # Only now, since QGIS may have loaded the new layers into the earlier group.
        remove_groups(project, self._earthquake)
        mark(group, self._earthquake)
        for node in group.findLayers():
            mark(node.layer(), self._earthquake)
        # A project's first layer makes QGIS choose the CRS and the view, a moment later.
        QTimer.singleShot(_WAIT_MS, self._zoom)

    def _add_landmarks(self, group: Any) -> None:
        if not self._landmarks:
            return
        stem = lasting_folder() / "landmarks"
        for layer in [layer.saved(stem) for layer in self._landmarks]:
            group.addLayer(QgsProject.instance().addMapLayer(layer.opened(), addToLegend=False))

    def _add_coast(self, group: Any) -> None:
        """Just above the lowest layer, which is the map."""
        options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        land = QgsVectorLayer(f"{world_map_path()}|layername={PROVINCES}", self._land_name, "ogr", options)
        if land.isValid():
            styles.outlines("#80666666", 0.15)(land)
            land.setReadOnly(True)
            QgsProject.instance().addMapLayer(land, addToLegend=False)
            group.insertLayer(max(len(group.children()) - 1, 0), land)

    def _zoom(self) -> None:
        canvas = utils.iface.mapCanvas()
        to_canvas = QgsCoordinateTransform(
            self._shown.crs(), canvas.mapSettings().destinationCrs(), QgsProject.instance()
        )
        canvas.setExtent(to_canvas.transformBoundingBox(self._shown))
        canvas.refresh()
