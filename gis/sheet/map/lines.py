"""The user's lines on a map, each stretch in the colour of its shaking, and the outlines of the user's areas."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from functools import partial

import numpy as np
from qgis.core import QgsGeometry

from ....core.arrays import Array
from ....core.i18n import tr
from .. import symbols
from ..content import ColourBand, MapStrokes
from ..legend import LegendEntry
from ..palette import band_index
from .layers import SheetLayer, drawn_as, lines_on
from .view import MapView

#: Lines are drawn so much thinner, the longer they are together on paper, lest they hide the map.
_WIDTHS_MM = (1.15, 0.6, 0.15)
_LENGTHS_MM = (1500.0, 6000.0, 25_000.0)
#: Well-known binary: a line and a collection of lines, little-endian.
_LINE = struct.pack("<BI", 1, 2)
_LINES = struct.pack("<BI", 1, 5)


def stroke_layers(
    strokes: MapStrokes, view: MapView, bands: Sequence[ColourBand]
) -> tuple[list[SheetLayer], list[LegendEntry]]:
    """The layers from the top down, and their lines of the legend."""
    starts = view.on_paper(*strokes.starts.T)
    ends = view.on_paper(*strokes.ends.T)
    is_shown = (view.shows(starts) | view.shows(ends)) & np.isfinite(starts + ends).all(axis=1)
    width_mm = float(np.interp(np.hypot(*(ends - starts)[is_shown].T).sum(), _LENGTHS_MM, _WIDTHS_MM))
    layers = []
    entries = []

    def add(key: str, name: str, rows: Array, symbol: partial) -> None:
        shape = view.from_paper(_joined(starts[rows], ends[rows]))
        layers.append(SheetLayer(key, name, drawn_as(symbol), lines_on(view, [shape])))

    is_line = is_shown & ~strokes.is_border & np.isfinite(strokes.values)
    of_strokes = band_index(bands, strokes.values)
    for index in np.unique(of_strokes[is_line])[::-1].tolist():
        symbol = partial(symbols.shaken_line, bands[index].colour, width_mm)
        add(f"lines_{index}", bands[index].label, is_line & (of_strokes == index), symbol)
    if is_line.any():
        sample = partial(symbols.shaken_line, symbols.WHITE, width_mm)
        entries.append(LegendEntry(tr("Line, in its estimated shaking"), sample))
    if (is_border := is_shown & strokes.is_border).any():
        symbol = partial(symbols.facility_area, max(width_mm / 3, 0.15))
        add("areas", tr("Area on the list"), is_border, symbol)
        entries.append(LegendEntry(tr("Area on the list"), symbol))
    return layers, entries


def _joined(starts: Array, ends: Array) -> QgsGeometry:
    """Strokes that go on from one another become one line."""
    firsts = np.flatnonzero(np.append(True, np.abs(starts[1:] - ends[:-1]).max(axis=1) > 1e-4)).tolist()
    parts = [
        _LINE + struct.pack("<I", last - first + 1) + starts[first].tobytes() + ends[first:last].tobytes()
        for first, last in zip(firsts, [*firsts[1:], len(starts)])
    ]
    shape = QgsGeometry()
    shape.fromWkb(_LINES + struct.pack("<I", len(parts)) + b"".join(parts))
    return shape
