"""The symbols that the sheet's maps and its legend share. Each tells itself from the others in grey too."""

from __future__ import annotations

from qgis.core import QgsFillSymbol, QgsLineSymbol, QgsMarkerSymbol, QgsSymbol
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .palette import grey_level

SEA = "#f2f6f6"
WHITE = "#ffffff"
BLACK = "#000000"
_CLEAR = "0,0,0,0"
_FACILITY = "#00695c"
_COAST = "#56636e"


def _stacked(bottom: QgsSymbol, *others: QgsSymbol) -> QgsSymbol:
    for other in others:
        bottom.appendSymbolLayer(other.symbolLayer(0).clone())
    return bottom


def fill(colour: str, outline: str | None = None, outline_mm: float = 0.1) -> QgsSymbol:
    if outline is None:
        return QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"})
    return QgsFillSymbol.createSimple(
        {"color": colour, "outline_color": outline, "outline_width": str(outline_mm), "joinstyle": "miter"}
    )


def _outline(colour: str, mm: float, style: str = "solid") -> QgsSymbol:
    settings = {"outline_color": colour, "outline_width": str(mm), "outline_style": style, "joinstyle": "round"}
    return QgsFillSymbol.createSimple({"style": "no", **settings})


def _line(colour: str, mm: float, style: str = "solid") -> QgsSymbol:
    return QgsLineSymbol.createSimple({"line_color": colour, "line_width": str(mm), "line_style": style})


def _marker(shape: str, mm: float, colour: str, outline: str, outline_mm: float) -> QgsSymbol:
    return QgsMarkerSymbol.createSimple(
        {"name": shape, "size": str(mm), "color": colour, "outline_color": outline, "outline_width": str(outline_mm)}
    )


def station(colour: str = WHITE, mm: float = 1.6) -> QgsSymbol:
    if grey_level(colour) < 90:
        return _marker("circle", mm, colour, WHITE, 0.22)
    return _marker("circle", mm, colour, "#33383d", 0.12)


def point(shape: str, mm: float, colour: str) -> QgsSymbol:
    return _marker(shape, mm, colour, BLACK, 0.12)


def not_received(mm: float) -> QgsSymbol:
    return _marker("triangle", mm, WHITE, BLACK, 0.115 * mm)


def epicentre(mm: float = 4.4) -> QgsSymbol:
    return _stacked(_marker("star", mm, WHITE, WHITE, 0.7), _marker("star", mm, BLACK, WHITE, 0.05))


def listed_facility() -> QgsSymbol:
    return _marker("square", 1.6, BLACK, WHITE, 0.25)


def other_facility(mm: float = 1.0) -> QgsSymbol:
    return _marker("square", mm, _FACILITY, WHITE, mm / 8)


def shaken_line(colour: str, mm: float) -> QgsSymbol:
    """It lies on paint of its own colour, so it has dark edges, or if too thin for those is a darker shade."""
    if mm < 0.4:
        return _line(QColor(colour).darker(190).name(), mm)
    edges, core = _line(BLACK, mm), _line(colour, 0.6 * mm)
    edges.symbolLayer(0).setPenCapStyle(Qt.PenCapStyle.FlatCap)
    return _stacked(edges, core)


def facility_area(mm: float) -> QgsSymbol:
    return _stacked(_line(WHITE, 1.7 * mm), _line(_FACILITY, mm))


def district() -> QgsSymbol:
    return _stacked(_outline(WHITE, 0.45), _outline("#33383d", 0.18))


def warning() -> QgsSymbol:
    return _marker("equilateral_triangle", 9, "#ffe600", WHITE, 0.4)


def balloon() -> QgsSymbol:
    return _stacked(fill(WHITE), _outline(BLACK, 0.15))


def fault() -> QgsSymbol:
    return _stacked(_line(WHITE, 1.1), _line(BLACK, 0.6, "dash"))


def focus(mm: float) -> QgsSymbol:
    return _stacked(_outline(WHITE, 2 * mm), _outline(BLACK, mm))


def small_focus(mm: float = 5.0) -> QgsSymbol:
    """A ring round a town that is too small for its outline to be seen."""
    return _stacked(_marker("circle", mm, _CLEAR, WHITE, 1.0), _marker("circle", mm, _CLEAR, BLACK, 0.5))


def boundary() -> QgsSymbol:
    return _outline("#5f5a56", 0.1)


def faint_boundary() -> QgsSymbol:
    return _outline("95,90,86,70", 0.06)


def province_border() -> QgsSymbol:
    return _line("#6f6a66", 0.2, "dash dot")


def coast() -> QgsSymbol:
    return _outline(_COAST, 0.17)


def coast_line() -> QgsSymbol:
    return _line(_COAST, 0.17)


def shallows() -> QgsSymbol:
    """A band along the coast, which tells the sea from the palest classes."""
    return _outline("#d9e2e5", 1.5)


def islet() -> QgsSymbol:
    return _outline(BLACK, 0.2, "dot")


def islet_sample() -> QgsSymbol:
    settings = {"size": "3.2", "color": WHITE, "outline_color": BLACK, "outline_width": "0.2", "outline_style": "dot"}
    return QgsMarkerSymbol.createSimple(settings)


def not_estimated() -> QgsSymbol:
    """Hatched, since any plain grey would be some class in a photocopy."""
    hatching = QgsFillSymbol.createSimple({"style": "b_diagonal", "color": "#b9b9b2", "outline_style": "no"})
    return _stacked(fill("#f3f3ee"), hatching)


def map_frame() -> QgsSymbol:
    return _outline("#c00000", 0.4)
