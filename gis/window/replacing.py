"""What a run added to the project carries a key, by which a later run for the same earthquake replaces it."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsLayerTree, QgsProject

from ...core.origin import Origin

_PROPERTY = "seismic_intensity/earthquake"


def earthquake_key(origin: Origin, kind: str) -> str:
    """Empty for an earthquake without an id, which nothing replaces. A drill never replaces a real one."""
    return f"{kind}/{origin.flag}/{origin.name}" if origin.name else ""


def mark(item: Any, key: str) -> None:
    """Give a layer, a group or a layout its key."""
    if key:
        item.setCustomProperty(_PROPERTY, key)


def _is_marked(item: Any, key: str) -> bool:
    return bool(key) and item is not None and item.customProperty(_PROPERTY) == key


def remove_layouts(project: QgsProject, key: str) -> None:
    manager = project.layoutManager()
    for layout in manager.printLayouts():
        if _is_marked(layout, key):
            manager.removeLayout(layout)


def remove_groups(project: QgsProject, key: str) -> None:
    """Remove the groups of a key with their layers. A group stays for whatever the user has put in it."""
    for group in _marked_groups(project.layerTreeRoot(), key):
        project.removeMapLayers([node.layerId() for node in group.findLayers() if _is_marked(node.layer(), key)])
        if group.children():
            group.removeCustomProperty(_PROPERTY)
        else:
            group.parent().removeChildNode(group)


def _marked_groups(parent: Any, key: str) -> list[Any]:
    found = []
    for group in filter(QgsLayerTree.isGroup, parent.children()):
        found += [group] if _is_marked(group, key) else _marked_groups(group, key)
    return found
