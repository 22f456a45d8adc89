"""The sheet as a layout that stays in the user's project. It needs the main thread."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from qgis.core import QgsLayoutItemMap, QgsProject

from ...core.i18n import tr
from ..sheet.drawing import DrawnPage
from ..sheet.layout import sheet_layout
from ..sheet.map.main_map import DrawnMap
from .replacing import mark, remove_groups, remove_layouts


def saved_pages(pages: Sequence[DrawnPage], folder: Path) -> list[DrawnPage]:
    """The pages with their layers in files, so that a project that is opened again still has them."""

    def saved(drawn: DrawnMap, number: int) -> DrawnMap:
        return drawn._replace(layers=[layer.saved(folder / f"page_{number}") for layer in drawn.layers])

    return [
        page._replace(main=saved(page.main, number), inset=saved(page.inset, number))
        for number, page in enumerate(pages, 1)
    ]


def keep_sheet(project: QgsProject, name: str, pages: Sequence[DrawnPage], key: str = "") -> None:
    """Add the layout, with its layers in a group that is switched off. It replaces an earlier one of its ``key``."""
    remove_layouts(project, key)
    remove_groups(project, key)
    manager = project.layoutManager()
    layout = sheet_layout(project, pages, is_for_editing=True)
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    mark(layout, key)
    group = project.layerTreeRoot().addGroup(tr("Layers of the sheet {name}", name=layout.name()))
    mark(group, key)
    for item in layout.items():
        if isinstance(item, QgsLayoutItemMap):
            for layer in item.layers():
                mark(layer, key)
                group.addLayer(layer)
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    manager.addLayout(layout)
