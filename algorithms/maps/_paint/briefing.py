"""The step that paints, for ``briefing``: one model on the grid of each page."""

from __future__ import annotations

from typing import Any, NamedTuple

from ....core.monitor import Monitor
from ....core.shaking.fitted import FittedMap
from ...outputs.painting import Painting, Surface, paint
from .._read.area import View
from .._read.briefing import BriefingInput
from .surface import shaking_surface


class Paintings(NamedTuple):
    """``surface`` is the first page's, which the rasters hold."""

    surface: Surface
    whole: Painting
    close: Painting | None


def paint_briefing(
    given: BriefingInput, fitted: FittedMap, context: Any, monitor: Monitor, *, with_stddev: bool
) -> Paintings:
    def painted(view: View, part: Monitor, *, needs_stddev: bool) -> tuple[Surface, Painting]:
        surface = shaking_surface(given.map, fitted, view.grid, context)
        return surface, paint(surface, view.grid, context, part, with_stddev=needs_stddev or view.people is not None)

    surface, whole = painted(given.whole, monitor.part(0, 0.9), needs_stddev=with_stddev)
    if given.close is None:
        return Paintings(surface, whole, None)
    if given.close is given.whole:
        return Paintings(surface, whole, whole)
    return Paintings(surface, whole, painted(given.close, monitor.part(0.9, 1), needs_stddev=False)[1])
