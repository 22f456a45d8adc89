"""The sheet's font: how wide a text is in millimetres, and where its lines break."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import NamedTuple

from qgis.core import QgsTextFormat
from qgis.PyQt.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF

INK = "#1c2733"
FAINT = "#4a5561"
MM_PER_POINT = 25.4 / 72
_FAMILIES = ("Yu Gothic UI", "Meiryo", "Hiragino Sans", "Noto Sans CJK JP", "Noto Sans JP", "IPAexGothic", "MS Gothic")
#: What a line does not break in: a Japanese count, a Latin word, a few kanji or one character, with its marks.
_COUNT = r"約?[0-9][0-9,.]*[万億][0-9千]*人?"
_WORD = r"(?:震度|[56] (?=Lower|Upper))?[!-ɏ]+[弱強人]?"
_KANJI = r"(?:(?!震度[0-9]|約[0-9])[一-龥]){1,5}"
_PIECES = re.compile(rf"[（「【]?(?:{_COUNT}|{_WORD}|{_KANJI}|.)[、。，・：）」】％ー々っゃゅょッャュョ]* *")
_MEASURED_PIXELS = 1000


@cache
def japanese_font() -> str | None:
    """The family of an installed font that has Japanese. The first call belongs on the main thread."""
    system = QFontDatabase.WritingSystem.Japanese
    try:
        families = QFontDatabase.families(system)
    except TypeError:  # Qt 5 needs an instance.
        families = QFontDatabase().families(system)
    return next((family for family in (*_FAMILIES, *families) if family in families), None)


def sheet_font(*, bold: bool) -> QFont:
    font = QFont(japanese_font() or "sans-serif")
    font.setBold(bold)
    font.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)  # Shaped digits cannot be searched for in the PDF.
    return font


@cache
def _advance(character: str, *, bold: bool) -> float:
    """A character's width, as a share of the font's size."""
    font = sheet_font(bold=bold)
    font.setPixelSize(_MEASURED_PIXELS)
    return QFontMetricsF(font).horizontalAdvance(character) / _MEASURED_PIXELS


@lru_cache(maxsize=4096)
def _advances(text: str, *, bold: bool) -> float:
    return sum(_advance(character, bold=bold) for character in text)


class Lettering(NamedTuple):
    """How a text is set."""

    points: float
    colour: str = INK
    bold: bool = False

    @property
    def line_mm(self) -> float:
        return 1.3 * self.points * MM_PER_POINT

    @property
    def font_line_mm(self) -> float:
        """The distance at which the font itself sets its lines."""
        font = sheet_font(bold=self.bold)
        font.setPixelSize(_MEASURED_PIXELS)
        return QFontMetricsF(font).lineSpacing() / _MEASURED_PIXELS * self.points * MM_PER_POINT

    def width(self, text: str) -> float:
        """With a little to spare, since a device rounds each letter's place."""
        return 1.015 * _advances(text, bold=self.bold) * self.points * MM_PER_POINT

    def wrapped(self, text: str, width: float, indent: float = 0.0) -> list[str]:
        """The lines of a text, the first after an ``indent``. A word that is wider than a line is broken."""
        lines = []
        for paragraph in text.splitlines():
            line = ""
            used = indent
            fits = used + self.width(paragraph) <= width
            for piece in [paragraph] if fits else self._pieces(paragraph, width):
                if used and used + self.width(piece.rstrip()) > width:
                    lines.append(line.rstrip())
                    line = ""
                    used = 0.0
                line += piece
                used += self.width(piece)
            lines.append(line.rstrip())
            indent = 0.0
        return lines

    def wrapped_at(self, text: str, width: float, place: re.Pattern[str]) -> list[str]:
        """The lines of a text, broken first at a ``place`` if that takes no more of them."""
        anywhere = self.wrapped(text, width)
        there = self.wrapped(place.sub("\n", text, count=1), width)
        return there if len(there) <= len(anywhere) else anywhere

    def _pieces(self, paragraph: str, width: float) -> list[str]:
        pieces: list[str] = []
        for piece in _PIECES.findall(paragraph):
            if self.width(piece.rstrip()) > width:
                pieces.extend(piece)
            else:
                pieces.append(piece)
        return pieces

    def text_format(self) -> QgsTextFormat:
        font = sheet_font(bold=self.bold)
        font.setPointSizeF(self.points)
        result = QgsTextFormat()
        result.setFont(font)
        result.setSize(self.points)
        result.setColor(QColor(self.colour))
        return result


def shortened(text: str, most: int) -> str:
    """For a name or a title of absurd length."""
    return text if len(text) <= most else text[: most - 1] + "…"
