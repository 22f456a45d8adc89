"""Drawn pages as a layout of QGIS. All of it needs the main thread."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemMarker,
    QgsLayoutItemPage,
    QgsLayoutItemPolyline,
    QgsLayoutItemScaleBar,
    QgsLayoutItemShape,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLineSymbol,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QPolygonF

from ..grid import round_size
from .drawing import DrawnPage
from .items import PageFrame, PageShape, TextLine
from .lettering import Lettering
from .map.main_map import DrawnMap
from .symbols import SEA


def sheet_layout(project: QgsProject, pages: Sequence[DrawnPage], *, is_for_editing: bool = False) -> QgsPrintLayout:
    """The pages as a layout. The maps' layers are added to the project, and not to its tree.

    For editing, a paragraph is one label. For printing each line is, which sets it alike in every version of QGIS.
    """
    layout = QgsPrintLayout(project)
    layout.undoStack().blockCommands(blocked=True)
    for _ in pages:
        paper = QgsLayoutItemPage(layout)
        paper.setPageSize("A4", QgsLayoutItemPage.Orientation.Portrait)
        layout.pageCollection().addPage(paper)
    for number, page in enumerate(pages):
        top = layout.pageCollection().page(number).pos().y()
        main = _add_map(layout, page.main, top)
        _add_map(layout, page.inset, top)
        _add_scale_bar(layout, main, page.main.view.units_per_mm, page.scale_bar.moved(0, top))
        for shape in page.block.shapes:
            _add_shape(layout, shape, top)
        paragraphs: list[list[TextLine]] = []
        for line in page.block.lines:
            if is_for_editing and line.continues:
                paragraphs[-1].append(line)
            else:
                paragraphs.append([line])
        for lines in paragraphs:
            _add_label(layout, lines, top)
    layout.undoStack().blockCommands(blocked=False)
    return layout


def literal(text: str) -> str:
    """Text in which a label finds no expression and no date to fill in."""
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", lambda match: f"[%char({ord(match[0])})%]", text)


def _place(layout: QgsPrintLayout, item: Any, frame: PageFrame) -> None:
    item.attemptResize(QgsLayoutSize(frame.width, frame.height))
    item.attemptMove(QgsLayoutPoint(frame.left, frame.top))
    layout.addLayoutItem(item)


def _add_map(layout: QgsPrintLayout, drawn: DrawnMap, top: float) -> QgsLayoutItemMap:
    item = QgsLayoutItemMap(layout)
    _place(layout, item, drawn.view.frame.moved(0, top))
    item.setCrs(drawn.view.crs)
    item.setLayers(layout.project().addMapLayers([layer.opened() for layer in drawn.layers], addToLegend=False))
    item.setKeepLayerSet(True)
    item.setExtent(QgsRectangle(*drawn.view.extent))
    item.setBackgroundColor(QColor(SEA))
    item.setFrameEnabled(True)
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    return item


def _add_label(layout: QgsPrintLayout, lines: list[TextLine], top: float) -> None:
    first = lines[0]
    lettering = first.lettering
    left = lines[-1].frame.left
    label = QgsLayoutItemLabel(layout)
    # A label spaces its lines as the font does, which may be wider than the page has room for.
    closeness = min(lettering.line_mm / lettering.font_line_mm, 1.0) if len(lines) > 1 else 1.0
    if hasattr(label, "setTextFormat"):
        text_format = lettering.text_format()
        text_format.setLineHeight(closeness)
        label.setTextFormat(text_format)
    else:
        lettering = lettering._replace(points=closeness * lettering.points)
        label.setFont(lettering.text_format().font())
        label.setFontColor(QColor(lettering.colour))
    indent = " " * math.ceil((first.frame.left - left) / lettering.width(" "))
    label.setText(literal(indent + "\n".join(line.text for line in lines)))
    label.setMargin(0)
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    label.setVAlign(Qt.AlignmentFlag.AlignVCenter)
    # With room to spare, lest the label wrap or clip its text.
    width = max(line.frame.right for line in lines) - left
    height = (len(lines) + 0.4) * first.frame.height
    _place(layout, label, PageFrame(left, top + first.frame.top - 0.2 * first.frame.height, 1.03 * width + 2, height))


def _add_shape(layout: QgsPrintLayout, shape: PageShape, top: float) -> None:
    symbol = shape.symbol()
    frame = shape.frame.moved(0, top)
    middle = frame.top + frame.height / 2
    if isinstance(symbol, QgsFillSymbol):
        box = QgsLayoutItemShape(layout)
        box.setSymbol(symbol)
        _place(layout, box, frame)
    elif isinstance(symbol, QgsLineSymbol):
        line = QgsLayoutItemPolyline(QPolygonF([QPointF(frame.left, middle), QPointF(frame.right, middle)]), layout)
        line.setSymbol(symbol)
        layout.addLayoutItem(line)
    else:
        marker = QgsLayoutItemMarker(layout)
        marker.setSymbol(symbol)
        layout.addLayoutItem(marker)
        marker.attemptMove(QgsLayoutPoint(frame.left + frame.width / 2, middle))


def _add_scale_bar(layout: QgsPrintLayout, main: QgsLayoutItemMap, metres_per_mm: float, frame: PageFrame) -> None:
    metres = round_size(13 * metres_per_mm)
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(main)
    bar.setStyle("Line Ticks Up")
    if metres < 1000:
        bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceMeters)
        bar.setUnitLabel("m")
        bar.setUnitsPerSegment(metres)
    else:
        bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceKilometers)
        bar.setUnitLabel("km")
        bar.setUnitsPerSegment(metres / 1000)
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(1)
    bar.setTextFormat(Lettering(7.5).text_format())
    bar.setHeight(1.5)
    bar.setLabelBarSpace(0.8)
    bar.setBoxContentSpace(0)
    layout.addLayoutItem(bar)
    bar.resizeToMinimumWidth()
    bar.attemptMove(QgsLayoutPoint(frame.left, frame.top))
