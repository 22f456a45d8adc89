"""The bands of colour that a sheet's map is painted in."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from qgis.PyQt.QtGui import QColor

from ...core.arrays import Array
from ...core.measures import Measure
from ...reports.wording import value_text
from ..areas.contours import Classes
from .content import ColourBand, MapContent

#: How far a step's grey level may be from its class's, and what share of the way to the next class in view.
_SHADE_LEVELS = 30.0
_SHADE_SHARE = 0.4
_VELOCITY_EDGES = (0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200)
#: In gal and cm/s. They are fixed, so that one colour is one strength in every earthquake.
_PEAK_EDGES = {
    Measure.PGA: (2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000),
    Measure.PGV: _VELOCITY_EDGES,
    Measure.SI: _VELOCITY_EDGES,
}
_PEAK_COLOURS = (
    "#ffffff", "#ffffe5", "#fffbcc", "#fff3b0", "#fee391", "#fec44f", "#fe9929", "#f4581e", "#d7191c", "#96002a",
    "#500030",
)  # fmt: skip


def grey_level(colour: str) -> float:
    """From 0 for black to 255 for white, as a copier sees it."""
    return float(np.dot(QColor(colour).getRgb()[:3], (0.299, 0.587, 0.114)))


def class_colours(contents: Sequence[MapContent]) -> Sequence[str]:
    """The colour of each class, the same on every page of a sheet."""
    arrays = [values for content in contents for values in (content.values, content.marks.values)]
    highest = max(np.fmax.reduce(values, axis=None, initial=-np.inf) for values in arrays)
    scale = contents[0].scale
    if highest < scale.counted_from.start and not any(content.marks.is_not_received.any() for content in contents):
        return [item.calm_colour or item.sheet_colour for item in scale.classes]
    return [item.sheet_colour for item in scale.classes]


def colour_bands(content: MapContent, colours: Sequence[str], in_view: Array) -> list[ColourBand]:
    """All the bands of a map, the lowest first. ``in_view`` are the values that the page shows."""
    if content.bands:
        return list(content.bands)
    if content.measure is not Measure.INTENSITY:
        return _peak_bands(content) if content.measure in _PEAK_EDGES else _round_bands(content)
    scale = content.scale
    seen = range(0)
    if len(in_view):
        lowest, highest = scale.index_of(np.array([in_view.min(), in_view.max()]))
        seen = range(lowest, highest + 1)
    # A tenth is the finest that intensity is ever given to.
    steps = sorted({round(edge, 1) for edge in content.step_edges})
    edges = (-math.inf, *scale.edges, math.inf)
    bands = []
    for index, (low, high) in enumerate(zip(edges, edges[1:])):
        lows = [low, *(step for step in steps if low < step < high)]
        if len(lows) == 1:
            bands.append(ColourBand(low - scale.rounding, colours[index], scale.long_label(index)))
            continue
        shades = _shades(colours, index, len(lows), seen)
        for start, end, shade in zip(lows, [*lows[1:], high], shades):
            bands.append(ColourBand(start - scale.rounding, shade, scale.long_label(index), _step_text(start, end)))
    return bands


def band_index(bands: Sequence[ColourBand], values: Array) -> Array:
    return np.searchsorted([band.low for band in bands[1:]], values, side="right")


def _peak_bands(content: MapContent) -> list[ColourBand]:
    edges = _PEAK_EDGES[content.measure]
    texts = [value_text(edge, content.measure, content.scale) for edge in edges]
    labels = [f"< {texts[0]}", *(f"{low:,g} – {high}" for low, high in zip(edges, texts[1:])), f"≥ {texts[-1]}"]
    return list(map(ColourBand, (-math.inf, *edges), _PEAK_COLOURS, labels))


def _round_bands(content: MapContent) -> list[ColourBand]:
    known = content.values[np.isfinite(content.values)]
    if not len(known):
        return []
    classes = Classes(content.measure, known).spanning(float(known.min()), float(known.max()))
    return [
        ColourBand(low, colour, f"{low:,g} – {value_text(high, content.measure, content.scale)}")
        for low, high, colour in classes
    ]


def _step_text(start: float, end: float) -> str:
    """The reported intensities from ``start`` to just under ``end``."""
    last = end - 0.1
    if math.isinf(start):
        return f"≤ {last:.1f}"
    if math.isinf(end):
        return f"≥ {start:.1f}"
    if math.isclose(start, last, abs_tol=0.01):
        return f"{start:.1f}"
    return f"{start:.1f}–{last:.1f}"


def _shades(colours: Sequence[str], index: int, count: int, seen: range) -> list[str]:
    """From light to dark. They stay between the neighbouring classes, where those are in view."""
    level = grey_level(colours[index])
    lighter = min(_SHADE_LEVELS, 0.7 * (255 - level))
    darker = min(_SHADE_LEVELS, 0.5 * level)
    if index - 1 in seen:
        lighter = min(lighter, _SHADE_SHARE * (grey_level(colours[index - 1]) - level))
    if index + 1 in seen:
        darker = min(darker, _SHADE_SHARE * (level - grey_level(colours[index + 1])))
    return [_at_grey_level(colours[index], own) for own in np.linspace(level + lighter, level - darker, count)]


def _at_grey_level(colour: str, wanted: float) -> str:
    """The colour mixed with white or with black."""
    level = grey_level(colour)
    parts = np.array(QColor(colour).getRgb()[:3], float)
    if wanted > level + 0.5:
        parts += (255 - parts) * (wanted - level) / (255 - level)
    else:
        parts *= wanted / level
    return QColor(*(min(round(part), 255) for part in parts)).name()
