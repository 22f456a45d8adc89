"""Text, boxes and tables on a layout's page, in millimetres. Text is wrapped and shrunk until it fits its box."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLayoutItemLabel,
    QgsLayoutItemMarker,
    QgsLayoutItemShape,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF

from ...core.scale import CLASS_COLOURS
from ...reports.sheet_page import Table

#: Left, top, width, height.
Frame = tuple[float, float, float, float]
INK, FAINT = "#1c2733", "#55626f"
_MM_PER_POINT, _SMALLEST_POINTS = 25.4 / 72, 5.0
_FAMILIES = ("Yu Gothic UI", "Meiryo", "Hiragino Sans", "Noto Sans CJK JP", "Noto Sans JP", "IPAexGothic", "MS Gothic")
#: A line breaks between words or between Japanese characters, but not before a closing mark.
_PIECES = re.compile(r"[（「]?(?:[!-ɏ]+|.)[、。，）」％ー々]* *")


@cache
def japanese_font() -> str | None:
    system = QFontDatabase.WritingSystem.Japanese
    try:
        families = QFontDatabase.families(system)
    except TypeError:  # Qt 5 needs an instance.
        families = QFontDatabase().families(system)
    return next((family for family in (*_FAMILIES, *families) if family in families), None)


def text_format(points: float, colour: str = INK, bold: bool = False) -> QgsTextFormat:
    font, result = QFont(japanese_font() or "sans-serif"), QgsTextFormat()
    font.setBold(bold)
    font.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)  # Shaped digits cannot be searched for in the PDF.
    font.setPointSizeF(points)
    result.setFont(font)
    result.setSize(points)
    result.setColor(QColor(colour))
    return result


def literal(text: str) -> str:
    """Text in which a label finds no expression and no date to fill in."""
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", lambda match: f"[%char({ord(match[0])})%]", text)


@cache
def _metrics(bold: bool) -> QFontMetricsF:
    font = text_format(10, bold=bold).font()
    font.setPixelSize(1000)
    return QFontMetricsF(font)


def width_mm(text: str, points: float, bold: bool = False) -> float:
    """With a little to spare, lest the label wrap by itself."""
    return _metrics(bold).horizontalAdvance(text) / 1000 * points * _MM_PER_POINT * 1.02 + 0.3


def _wrapped(text: str, width: float, points: float, bold: bool) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for piece in _PIECES.findall(paragraph):
            for part in piece if width_mm(piece.rstrip(), points, bold) > width else [piece]:
                if lines[-1] and width_mm((lines[-1] + part).rstrip(), points, bold) > width:
                    lines.append("")
                lines[-1] += part
    return [line.rstrip() for line in lines]


def fitted(text: str, frame: Frame, points: float, bold: bool) -> tuple[str, float]:
    """The lines and their size. What does not fit even when small is cut short with an ellipsis."""
    while True:
        lines = _wrapped(text[:2000], frame[2], points, bold)
        room = max(int(frame[3] / (_metrics(bold).lineSpacing() / 1000 * points * _MM_PER_POINT)), 1)
        if len(lines) <= room:
            return "\n".join(lines), points
        if points <= _SMALLEST_POINTS:
            return "\n".join(lines[:room])[:-2] + "…", points
        points -= 0.5


class Page:
    def __init__(self, layout: Any) -> None:
        self.layout = layout

    def place(self, item: Any, frame: Frame) -> Any:
        self.layout.addLayoutItem(item)
        item.attemptMove(QgsLayoutPoint(*frame[:2]))
        item.attemptResize(QgsLayoutSize(*frame[2:]))
        return item

    def text(
        self, text: str, frame: Frame, points: float, colour: str = INK, bold: bool = False, align: str = "Left"
    ) -> None:
        if not text:
            return
        (lines, points), label = fitted(text, frame, points, bold), QgsLayoutItemLabel(self.layout)
        label.setText(literal(lines))
        if hasattr(label, "setTextFormat"):
            label.setTextFormat(text_format(points, colour, bold))
        else:
            label.setFont(text_format(points, colour, bold).font())
            label.setFontColor(QColor(colour))
        label.setMargin(0)
        label.setHAlign(getattr(Qt.AlignmentFlag, f"Align{align}"))
        label.setVAlign(Qt.AlignmentFlag.AlignVCenter)
        self.place(label, frame)

    def box(self, frame: Frame, fill: str, outline: str | None = None) -> None:
        shape, edge = QgsLayoutItemShape(self.layout), {"outline_color": outline, "outline_width": "0.1"}
        shape.setSymbol(QgsFillSymbol.createSimple({"color": fill, **(edge if outline else {"outline_style": "no"})}))
        self.place(shape, frame)

    def marker(self, symbol: Any, x: float, y: float) -> None:
        marker = QgsLayoutItemMarker(self.layout)
        marker.setSymbol(symbol)
        self.layout.addLayoutItem(marker)
        marker.attemptMove(QgsLayoutPoint(x, y))

    def table(self, table: Table, left: float, top: float, width: float, row_mm: float = 4.9) -> None:
        """Columns share the width as their texts need it."""
        self.text(table.caption, (left, top, width, 5.5), 9.5, bold=True)
        indent = 4.5 * bool(table.classes)
        needs = [
            min(max(width_mm(head, 7.5), *(width_mm(cell, 8.5) for cell in cells)), 60) + 2.5
            for head, *cells in zip(table.header, *table.rows)
        ]
        widths = [need * (width - indent) / sum(needs) for need in needs]
        for number, row in enumerate([table.header, *table.rows]):
            x, y = left + indent, top + 5.5 + number * row_mm
            self.box((left, y + row_mm, width, 0.1 if number else 0.3), "#c9d0d7" if number else FAINT)
            if number and table.classes:
                self.box((left, y + 1, 3.2, row_mm - 1.8), CLASS_COLOURS[table.classes[number - 1]], FAINT)
            for cell, own in zip(row, widths):
                self.text(cell, (x, y + 0.1, own - 1, row_mm), 8.5 if number else 7.5, INK if number else FAINT)
                x += own
