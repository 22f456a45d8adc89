"""The small map that says where the main one lies, and where the earthquake was."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...core.arrays import Array
from ...core.geodesy import unwrap_longitudes
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.scale import class_index
from ..coordinates import wgs84
from ..grid import Box, box_around, box_in, utm_zone, widened
from ..land import COUNTRIES, world_shapes
from . import symbols
from .content import MapContent
from .items import PageFrame
from .layers import points_on, polygons_on
from .legend import LegendEntry
from .main_map import DrawnMap, MapDrawing
from .view import MapView

_LEAST_FRAME_MM = 4.2
#: Beyond this many degrees, a UTM zone is no projection for it.
_WIDEST_ZONE = 40


def inset_map(content: MapContent, main: MapView, frame: PageFrame, colours: Sequence[str]) -> DrawnMap:
    """It holds the main map, the epicentre and the strongest stations, however far apart they are."""
    west, south, east, north = main.degrees()
    strongest = _strongest_stations(content)
    lon = np.array([west, east, content.origin.lon, *content.marks.lon[strongest]])
    lat = np.array([south, north, content.origin.lat, *content.marks.lat[strongest]])
    is_placed = np.isfinite(lon + lat)
    margin_km = float(np.clip(2.5 * main.frame.width * main.units_per_mm / 1000, 150, 450))
    view = _view_of(widened(box_around(lon[is_placed], lat[is_placed]), 0.15, margin_km), frame, main)

    places = view.on_paper(lon, lat)
    drawing = MapDrawing(view)
    epicentre = places[2:3][is_placed[2:3]]
    drawing.add("inset_epicentre", tr("Epicentre"), points_on(view, epicentre), partial(symbols.epicentre, 2.6))
    if len(epicentre):
        drawing.entries.append(LegendEntry(tr("Epicentre"), symbols.epicentre))
    if len(strongest):
        colour = symbols.WHITE
        if content.measure is Measure.INTENSITY:
            colour = colours[int(class_index(content.marks.values[strongest]).max())]
        symbol = partial(symbols.station, colour, 1.7)
        drawing.add_explained("inset_stations", tr("Strongest stations"), points_on(view, places[3:]), symbol)
    centre = places[:2].mean(axis=0)
    half = np.maximum(np.abs(places[1] - places[0]), _LEAST_FRAME_MM) / 2
    outline = view.from_paper(QgsGeometry.fromRect(QgsRectangle(*(centre - half), *(centre + half))))
    drawing.add_explained("inset_frame", tr("Area of the large map"), polygons_on(view, [outline]), symbols.map_frame)
    # The coast lies under the land, so that no border between countries is drawn.
    countries = world_shapes(view.degrees(4 * view.units_per_mm), COUNTRIES).geometries or []
    land = polygons_on(view, view.projected(countries))
    drawing.add("inset_land", tr("Land"), land, partial(symbols.fill, "#dfdfd8", "#dfdfd8", 0.05))
    drawing.add("inset_coast", tr("Coast"), land, partial(symbols.fill, "#dfdfd8", "#7d868d", 0.25))
    return DrawnMap(view, drawing.layers, [], drawing.entries)


def _strongest_stations(content: MapContent) -> Array:
    """The rows of the placed stations of the highest class, or of the highest value."""
    marks = content.marks
    rows = np.flatnonzero(np.isfinite(marks.lon + marks.lat + marks.values))
    if not len(rows):
        return rows
    levels = class_index(marks.values[rows]) if content.measure is Measure.INTENSITY else marks.values[rows]
    return rows[levels == levels.max()]


def _view_of(box: Box, frame: PageFrame, main: MapView) -> MapView:
    west, south, east, north = box
    if max(east - west, north - south) > _WIDEST_ZONE:
        return MapView.holding(box, wgs84(), frame, main.context)
    middle = unwrap_longitudes(np.array([(west + east) / 2]), 0)
    crs = utm_zone(float(middle[0]), (south + north) / 2)
    return MapView.holding(box_in(box, crs, main.context), crs, frame, main.context)
