"""The small map that says where the main one lies, and where the earthquake was."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.measures import Measure
from ...areas.land import COUNTRIES, world_shapes
from ...coordinates import wgs84
from ...grid import Box, box_around, box_in, utm_zone, widened
from .. import symbols
from ..content import MapContent
from ..items import PageFrame
from ..legend import LegendEntry
from ..lettering import Lettering, shortened
from .layers import lettered, points_on, polygons_on
from .main_map import DrawnMap, MapDrawing, focus_name
from .names import NEVER, NamePlacer
from .view import MapView

_LAND = "#dfdfd8"
_NAME = Lettering(6, symbols.BLACK, bold=True)
_LEAST_FRAME_MM = 4.6
#: Beyond this many degrees, a UTM zone is no projection for it.
_WIDEST_ZONE = 40


def inset_map(content: MapContent, main: MapView, frame: PageFrame, colours: Sequence[str]) -> DrawnMap:
    """It holds the main map, the epicentre, the strongest stations and the focus, however far apart they are."""
    west, south, east, north = main.degrees()
    corners = np.array([(west, south), (east, north)])
    epicentre = np.array([(content.origin.lon, content.origin.lat)])
    rows = _strongest_stations(content)
    stations = np.column_stack([content.marks.lon[rows], content.marks.lat[rows]])
    focus = _focus_beyond(content, main)
    held = np.vstack([corners, epicentre, stations, focus])
    held = held[np.isfinite(held).all(axis=1)]
    margin_km = float(np.clip(2.5 * main.frame.width * main.units_per_mm / 1000, 150, 450))
    view = _view_of(widened(box_around(held[:, 0], held[:, 1]), 0.15, margin_km), frame, main)

    drawing = MapDrawing(view)
    star = view.in_frame(epicentre)
    dots = view.in_frame(stations)
    rings = view.in_frame(focus)
    _add_far_name(drawing, content, main, np.vstack([star, dots, rings]))
    drawing.add("inset_epicentre", tr("Epicentre"), points_on(view, star), partial(symbols.epicentre, 2.8))
    if len(star):
        drawing.entries.append(LegendEntry(tr("Epicentre"), symbols.epicentre))
    # The star stands for the stations that it would hide.
    is_under_star = len(star) > 0 and np.abs(dots - star).max(initial=0) < 0.8
    if len(dots) and not is_under_star:
        _add_strongest(drawing, content, dots, colours)
    drawing.add_explained("inset_focus", focus_name(content), points_on(view, rings), partial(symbols.small_focus, 2.2))
    outline = polygons_on(view, [_frame_of(corners, view)])
    drawing.add_explained("inset_frame", tr("Area of the large map"), outline, symbols.map_frame)
    # The coast lies under the land, so that no border between countries is drawn.
    countries = world_shapes(view.degrees(4 * view.units_per_mm), COUNTRIES).geometries or []
    land = polygons_on(view, view.projected(countries))
    drawing.add("inset_land", tr("Land"), land, partial(symbols.fill, _LAND, _LAND, 0.05))
    drawing.add("inset_coast", tr("Coast"), land, partial(symbols.fill, _LAND, "#7d868d", 0.25))
    return DrawnMap(view, drawing.layers, [], drawing.entries)


def _add_strongest(drawing: MapDrawing, content: MapContent, dots: Array, colours: Sequence[str]) -> None:
    colour = symbols.WHITE
    name = tr("Strongest station (small map)")
    if content.measure is Measure.INTENSITY:
        index = int(content.scale.index_of(content.marks.values[_strongest_stations(content)]).max())
        colour = colours[index]
        name = tr("Intensity {name} observed (small map)", name=content.scale.label(index))
    drawing.add("inset_stations", name, points_on(drawing.view, dots), partial(symbols.station, colour, 1.7))
    drawing.entries.append(LegendEntry(name, partial(symbols.station, colour, 2.0)))


def _frame_of(corners: Array, view: MapView) -> QgsGeometry:
    """Large enough to be seen."""
    positions = view.on_paper(corners[:, 0], corners[:, 1])
    centre = positions.mean(axis=0)
    half = np.maximum(np.abs(positions[1] - positions[0]), _LEAST_FRAME_MM) / 2
    return view.from_paper(QgsGeometry.fromRect(QgsRectangle(*(centre - half), *(centre + half))))


def _focus_beyond(content: MapContent, main: MapView) -> Array:
    """A row of longitude and latitude for a focus that is not on the main map, or no row."""
    shapes = [shape for shape in content.focus if not shape.isEmpty()]
    frame = QgsRectangle(*main.extent)
    if not shapes or any(
        not part.isEmpty() and part.boundingBox().intersects(frame) for part in main.projected(shapes)
    ):
        return np.empty((0, 2))
    centre = max(shapes, key=QgsGeometry.area).centroid().asPoint()
    return np.array([(centre.x(), centre.y())])


def _add_far_name(drawing: MapDrawing, content: MapContent, main: MapView, marked: Array) -> None:
    """The first name of the page, if the main map cannot show it and its place has a mark here."""
    if not content.labels or not len(marked):
        return
    text, *lonlat = content.labels[0]
    position = drawing.view.in_frame(np.array([lonlat]))
    if len(main.in_frame(np.array([lonlat]))) or not len(position) or np.abs(marked - position).max(axis=1).min() > 1.5:
        return
    placer = NamePlacer(drawing.view.frame.width, drawing.view.frame.height, np.ones((1, 1), bool))
    placer.avoid(marked, 0.8, 20.0)
    name = placer.name(shortened(text, 20), _NAME, position[0], np.empty((0, 2)), NEVER)
    if name:
        drawing.add_names("inset_name", tr("Place names"), [name], lettered(_NAME, 0.4))
        balloon = polygons_on(drawing.view, [drawing.view.from_paper(name.balloon())])
        drawing.add("inset_balloon", tr("Balloons"), balloon, symbols.balloon)


def _strongest_stations(content: MapContent) -> Array:
    """The rows of the placed stations of the highest class, or of the highest value."""
    marks = content.marks
    rows = np.flatnonzero(np.isfinite(marks.lon + marks.lat + marks.values))
    if not len(rows):
        return rows
    levels = content.scale.index_of(marks.values[rows]) if content.measure is Measure.INTENSITY else marks.values[rows]
    return rows[levels == levels.max()]


def _view_of(box: Box, frame: PageFrame, main: MapView) -> MapView:
    west, south, east, north = box
    if max(east - west, north - south) > _WIDEST_ZONE:
        return MapView.holding(box, wgs84(), frame, main.context)
    crs = utm_zone((west + east) / 2, (south + north) / 2)
    return MapView.holding(box_in(box, crs, main.context), crs, frame, main.context)
