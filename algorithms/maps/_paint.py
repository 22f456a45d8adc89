"""The step that paints: one field of shaking on the grid of each page."""

from __future__ import annotations

from typing import NamedTuple

from ...core.monitor import Monitor
from ...core.shaking.field import ShakingField
from ..outputs.field_surface import field_surface
from ..outputs.painting import Painting, Surface, paint
from ._read.area import View
from ._read.subject import Subject


class Paintings(NamedTuple):
    """The field on each page's grid. ``surface`` is the first page's, which the rasters hold."""

    whole: Painting
    close: Painting | None = None
    surface: Surface | None = None


def paint_views(subject: Subject, field: ShakingField, monitor: Monitor, *, with_stddev: bool) -> Paintings:
    context = subject.context

    def painted(view: View, part: Monitor, *, needs_stddev: bool) -> tuple[Surface, Painting]:
        surface = field_surface(field, subject.origin, view.grid, context, subject.layer_title, subject.unit)
        return surface, paint(surface, view.grid, context, part, with_stddev=needs_stddev or view.people is not None)

    surface, whole = painted(subject.whole, monitor.part(0, 0.9), needs_stddev=with_stddev)
    if subject.close is None:
        return Paintings(whole, None, surface)
    if subject.close is subject.whole:
        return Paintings(whole, whole, surface)
    return Paintings(whole, painted(subject.close, monitor.part(0.9, 1), needs_stddev=False)[1], surface)
