"""Names, styles and the order of the layers that QGIS loads when a tool has run."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterLayer,
)

from ...gis.styles import Style
from ...gis.window.layer_group import LayerGroup

_waiting_processors: list[Any] = []


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style, is_hidden: bool, then: Callable[[Any], None] | None) -> None:
        super().__init__()
        self._style = style
        self._is_hidden = is_hidden
        self._then = then
        self.has_run = False

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._style(layer)
        layer.triggerRepaint()
        if self._is_hidden and context.project() and isinstance(layer, QgsRasterLayer):
            node = context.project().layerTreeRoot().findLayer(layer.id())
            if node:
                node.setItemVisibilityChecked(False)
        if self._then:
            self._then(layer)
        self.has_run = True


def style_on_load(
    context: QgsProcessingContext,
    layer: str,
    title: str,
    named: Callable[[str], str],
    style: Style | None,
    group: LayerGroup | None,
) -> None:
    """Name and style a layer if QGIS is going to load it into the project. Only a raster has a ``title``."""
    if not context.willLoadLayerOnCompletion(layer):
        return
    details = context.layerToLoadOnCompletionDetails(layer)
    details.name = named(title or details.name)
    # Another raster must not cover the main one. Before 3.32 outputs load in no set order, so it is switched off.
    is_main = details.outputName == "OUTPUT"
    can_sort = hasattr(details, "layerSortKey")
    if can_sort:
        details.layerSortKey = int(is_main) if title else 2
    is_hidden = not (is_main or can_sort) and any(
        item.outputName == "OUTPUT" for item in context.layersToLoadOnCompletion().values()
    )
    if style:
        # A post-processor without a live Python reference silently loses its override.
        _waiting_processors[:] = [item for item in _waiting_processors if not item.has_run]
        then = partial(group.arrived, details.outputName) if group else None
        _waiting_processors.append(_PostProcessor(style, is_hidden, then))
        details.setPostProcessor(_waiting_processors[-1])
