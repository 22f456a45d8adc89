"""A sheet's pages, composed from their content. Nothing here needs the main thread."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...reports.sheet.content import Page
from ..coordinates import transform
from ..grid import box_in, utm_zone, widened
from .arrangement import arranged
from .content import MapContent, MappedSheet
from .items import PageBlock, PageFrame
from .legend import legend_block
from .map.inset import inset_map
from .map.main_map import DrawnMap, main_map
from .map.view import MapView

_SIDE_MM = 37.0
_MAP_WIDTH_MM = 150.0
_SCALE_BAR_MM = 7.0
#: Beside a lower map than this the legend needs the whole side, and the inset goes in the map's corner.
_TALL_MM = 122.0
_CORNER_INSET_MM = 29.0
_GAP_MM = 1.0


class DrawnPage(NamedTuple):
    block: PageBlock
    main: DrawnMap
    inset: DrawnMap
    scale_bar: PageFrame


def drawn_pages(mapped: MappedSheet, folder: Path, context: QgsCoordinateTransformContext) -> list[DrawnPage]:
    """The pages, ready for a layout. Their rasters go in ``folder``, which must last until they are exported."""
    sheet, maps = mapped
    drawn = []
    for number, (text, content) in enumerate(zip(sheet.pages, maps), 1):
        page_number = f"{number} / {len(maps)}" if len(maps) > 1 else ""
        drawn.append(_drawn_page(text, content, page_number, sheet.colours, folder / f"page_{number}.tif", context))
    return drawn


def _drawn_page(
    text: Page,
    content: MapContent,
    page_number: str,
    colours: Sequence[str],
    raster: Path,
    context: QgsCoordinateTransformContext,
) -> DrawnPage:
    shown = widened(content.shown, 0, 0.1)
    crs = utm_zone((shown[0] + shown[2]) / 2, (shown[1] + shown[3]) / 2)
    box = box_in(shown, crs, context)
    upright = (box[3] - box[1]) / (box[2] - box[0])
    block, room = arranged(text, colours, page_number, _MAP_WIDTH_MM * max(upright, 1.0))
    frame = room._replace(width=_MAP_WIDTH_MM)
    side_left = room.right - _SIDE_MM
    if room.height >= _TALL_MM:
        inset_frame = PageFrame(side_left, room.top, _SIDE_MM, _SIDE_MM)
        legend_top = inset_frame.bottom + 1.5
        covered = None
    else:
        inset_frame = PageFrame(frame.right - _CORNER_INSET_MM, room.top, _CORNER_INSET_MM, _CORNER_INSET_MM)
        legend_top = room.top
        covered = inset_frame.moved(-frame.left, -frame.top)

    view = MapView.holding(box, crs, frame, context, covered.width if covered else 0.0)
    if covered and _has_paint(content, view, covered):  # The map gives way, and the inset stands beside it.
        view = MapView.holding(box, crs, frame._replace(width=frame.width - covered.width - _GAP_MM), context)
        covered = None
    main = main_map(content, view, colours, raster, covered)
    inset = inset_map(content, view, inset_frame, colours)

    scale_bar = PageFrame(side_left, room.bottom - _SCALE_BAR_MM + 1, _SIDE_MM, _SCALE_BAR_MM - 1)
    entries = list({entry.label: entry for entry in (*main.entries, *inset.entries)}.values())
    height = room.bottom - _SCALE_BAR_MM - legend_top
    block.paste(legend_block(text.legend_title, main.bands, entries, _SIDE_MM, height), side_left, legend_top)
    return DrawnPage(block, main, inset, scale_bar)


def _has_paint(content: MapContent, view: MapView, part: PageFrame) -> bool:
    """Whether a part of the map's frame shows any land with an estimate."""
    across, down = np.meshgrid(np.arange(part.left, part.right, 0.5), np.arange(part.top, part.bottom, 0.5))
    x = view.extent[0] + across.ravel() * view.units_per_mm
    y = view.extent[3] - down.ravel() * view.units_per_mm
    _, rows, columns = content.grid.cells_at(*transform(x, y, view.crs, content.grid.crs, view.context))
    return bool(np.isfinite(content.values[rows, columns]).any())
