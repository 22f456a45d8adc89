"""The legend beside a map."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Callable, NamedTuple

from qgis.core import QgsSymbol

from ...core.i18n import tr
from . import symbols
from .content import ColourBand
from .items import PageBlock, PageFrame, PageShape
from .lettering import FAINT, Lettering, shortened

_SAMPLE_MM = 6.0
_TEXT_LEFT_MM = 7.8
_POINTS = (9.0, 8.5, 8.0, 7.5, 7.0, 6.5, 6.0, 5.5, 5.0, 4.0, 3.0)


class LegendEntry(NamedTuple):
    """A symbol and what it means. ``inner`` is a text in the symbol."""

    label: str
    symbol: Callable[[], QgsSymbol]
    inner: str = ""


def legend_block(
    title: str, bands: Sequence[ColourBand], entries: Sequence[LegendEntry], width: float, height: float
) -> PageBlock:
    """The colours, the highest first, and then the symbols, as large as fits."""
    for points in _POINTS:
        block = _colours(title, bands, width, points)
        block.append(_symbols(entries, width, min(points, max(0.85 * points, 6))), 0.15 * points)
        if block.height <= height:
            break
    return block


def _colours(title: str, bands: Sequence[ColourBand], width: float, points: float) -> PageBlock:
    block = PageBlock()
    lettering = Lettering(points)
    small = Lettering(0.85 * points, FAINT)
    if bands:
        block.write(shortened(title, 80), Lettering(points + 0.5, bold=True), 0, width)
        block.height += 0.5
    for band in reversed(bands):
        top = block.height
        block.write(band.label, lettering, _TEXT_LEFT_MM, width - _TEXT_LEFT_MM)
        step_left = min(_TEXT_LEFT_MM + lettering.width(band.label) + 2, width - small.width(band.step))
        block.put([band.step], small, step_left, top + (lettering.line_mm - small.line_mm) / 2)
        sample = PageFrame(0, top, _SAMPLE_MM, block.height - top)
        block.shapes.append(PageShape(sample, partial(symbols.fill, band.colour, FAINT)))
    if any(band.step for band in bands):
        block.height += 0.5
        block.write(tr("Decimals: instrumental intensity, roughly"), small, 0, width)
    return block


def _symbols(entries: Sequence[LegendEntry], width: float, points: float) -> PageBlock:
    block = PageBlock()
    lettering = Lettering(points)
    for entry in entries:
        top = block.height
        block.write(entry.label, lettering, _TEXT_LEFT_MM, width - _TEXT_LEFT_MM)
        line_top = (top + block.height - lettering.line_mm) / 2
        sample = PageFrame(0.6, line_top + 0.3, _SAMPLE_MM - 1.2, lettering.line_mm - 0.6)
        block.shapes.append(PageShape(sample, entry.symbol))
        inner = Lettering(points, bold=True)
        block.put([entry.inner], inner, (_SAMPLE_MM - inner.width(entry.inner)) / 2, line_top)
        block.height += max(0.4 * (points - 5), 0.3)
    return block
