"""What stands on a page, as plain values in millimetres from its top left corner."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Callable, NamedTuple

from qgis.core import QgsSymbol

from . import symbols
from .lettering import Lettering


class PageFrame(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def moved(self, across: float, down: float) -> PageFrame:
        return PageFrame(self.left + across, self.top + down, self.width, self.height)


class TextLine(NamedTuple):
    frame: PageFrame
    text: str
    lettering: Lettering
    #: Whether it goes on with the paragraph of the line before.
    continues: bool = False


class PageShape(NamedTuple):
    """A fill covers the frame, a line crosses it, and a marker stands at its centre."""

    frame: PageFrame
    symbol: Callable[[], QgsSymbol]


@dataclass
class PageBlock:
    """Shapes and the lines of text over them, which grow downwards from 0 to ``height``."""

    shapes: list[PageShape] = field(default_factory=list)
    lines: list[TextLine] = field(default_factory=list)
    height: float = 0.0

    def put(self, lines: Iterable[str], lettering: Lettering, left: float, top: float, indent: float = 0.0) -> None:
        """Set a paragraph's lines, the first after an ``indent``, and leave the height as it is."""
        continues = False
        for number, line in enumerate(lines):
            start = left if number else left + indent
            frame = PageFrame(start, top + number * lettering.line_mm, lettering.width(line), lettering.line_mm)
            if line:
                self.lines.append(TextLine(frame, line, lettering, continues))
            continues = bool(line)

    def write(self, text: str, lettering: Lettering, left: float, width: float) -> None:
        """Add a paragraph at the bottom."""
        lines = lettering.wrapped(text, width)
        self.put(lines, lettering, left, self.height)
        self.height += len(lines) * lettering.line_mm

    def fill(self, frame: PageFrame, colour: str, outline: str | None = None, outline_mm: float = 0.1) -> None:
        self.shapes.append(PageShape(frame, partial(symbols.fill, colour, outline, outline_mm)))

    def paste(self, other: PageBlock, left: float, top: float) -> None:
        self.shapes += [shape._replace(frame=shape.frame.moved(left, top)) for shape in other.shapes]
        self.lines += [line._replace(frame=line.frame.moved(left, top)) for line in other.lines]
        self.height = max(self.height, top + other.height)

    def append(self, other: PageBlock, gap: float) -> None:
        """Add a block at the bottom. An empty one takes no room, and the first needs no gap."""
        if other.height:
            self.paste(other, 0, self.height + gap if self.height else 0)
