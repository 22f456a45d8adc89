"""A page's main map: its layers, and what the legend must explain."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle, QgsSymbol

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.measures import Measure
from ... import styles
from ...areas.contours import write_bytes
from ...coordinates import transform, wgs84
from ...features import Features
from .. import symbols
from ..content import ColourBand, MapContent, MapLabel, MapPoints
from ..items import PageFrame
from ..legend import LegendEntry
from ..lettering import Lettering, shortened
from ..palette import band_index, colour_bands
from .crowding import is_crowded, thinned
from .ground import PIXELS_PER_MM, MapGround, map_ground
from .layers import SheetLayer, drawn_as, drawn_by, lettered, lines_on, points_on, polygons_on
from .lines import stroke_layers
from .names import NEVER, NamePlacer, PlacedName
from .provinces import PROVINCE_LETTERING, province_borders, province_names
from .view import MapView

_NAME = Lettering(7, symbols.BLACK, bold=True)
_NUMBER = Lettering(7.5, symbols.BLACK, bold=True)
#: The first names are placed at almost any cost, and the others only where there is room.
_CHIEF_NAMES = 12
_MINOR_NAME_COST = 22.0
#: Of all the points of one kind, so that a rare one weighs most.
_COST_OF_HIDING_POINTS = 20.0
#: With fewer stations than this in view, they are drawn larger.
_FEW_STATIONS = 60
_USUAL_STATION_MM = 1.6
_TRIANGLE_MM = 2.6
_THINNED_TRIANGLE_MM = 1.7
_THINNED_SCALE = 0.5
#: The lines of more zones than this would darken the paint.
_MOST_BOLD_ZONES = 600
_LEAST_OUTLINE_MM = 3.5
_LONG_OUTLINE_MM = 500
_SMALL_AREA_MM2 = 600
_NO_PAINT = 255


class DrawnMap(NamedTuple):
    """``layers`` has the top one first. ``bands`` and ``entries`` are the colours and the symbols that they show."""

    view: MapView
    layers: list[SheetLayer]
    bands: list[ColourBand]
    entries: list[LegendEntry]


class StationsInView(NamedTuple):
    """The weakest first and those not received last, as they are drawn. ``positions`` are on paper."""

    positions: Array
    values: Array
    is_not_received: Array
    #: Whether they are only some, and drawn small, since all would hide the map.
    is_thinned: bool = False


class MapDrawing:
    """Gathers layers from the top down, with a legend's entry for each that shows anything."""

    def __init__(self, view: MapView) -> None:
        self.view = view
        self.layers: list[SheetLayer] = []
        self.entries: list[LegendEntry] = []

    def add(self, key: str, name: str, features: Features, symbol: Callable[[], QgsSymbol]) -> None:
        if len(features):
            self.layers.append(SheetLayer(key, name, drawn_as(symbol), features))

    def add_explained(self, key: str, name: str, features: Features, symbol: Callable[[], QgsSymbol]) -> None:
        frame = QgsRectangle(*self.view.extent)
        if any(shape.boundingBox().intersects(frame) for shape in features.geometries or []):
            self.add(key, name, features, symbol)
            self.entries.append(LegendEntry(name, symbol))

    def add_names(self, key: str, name: str, names: list[PlacedName], style: styles.Style) -> None:
        if names:
            centres = np.array([own.centre for own in names])
            features = points_on(self.view, centres, {"name": [own.text for own in names]})
            self.layers.append(SheetLayer(key, name, style, features))


def main_map(
    content: MapContent, view: MapView, colours: Sequence[str], raster: Path, covered: PageFrame | None
) -> DrawnMap:
    """The paint is written to ``raster``. No name stands in ``covered``, a part of the frame."""
    stations = _stations_in_view(content, view)
    ground = map_ground(content, view, stations.positions)
    stations = _without_crowds(stations, content)
    epicentre = view.in_frame(np.array([(content.origin.lon, content.origin.lat)]))
    other_facilities = np.empty((0, 2))
    if content.other_facilities is not None and len(content.other_facilities):
        other_facilities = view.in_frame(content.other_facilities)
    facilities = _labels_in_view(content.listed_facilities, view)
    facility_positions = np.array([position for _, position in facilities]).reshape(-1, 2)
    points = [(own, view.in_frame(np.column_stack([own.lon, own.lat]))) for own in content.points]
    focus = _merged(view.projected(content.focus), view)
    outline = _along_outlines(focus, view)

    placer = NamePlacer(view.frame.width, view.frame.height, ground.is_land)
    if covered:
        placer.keep_clear(covered)
    placer.avoid(epicentre, 2.0, NEVER)
    placer.avoid(facility_positions, 1.0, NEVER)
    placer.avoid(other_facilities, 0.3, min(1.0, 50 / max(len(other_facilities), 1)))
    placer.avoid(stations.positions, 0.7, _costs_of_hiding(stations))
    for own, positions in points:
        placer.avoid(positions, own.size_mm / 2, _COST_OF_HIDING_POINTS / max(len(positions), 1))
    placer.avoid(outline, 0.3, max(0.7, 150 / max(len(outline), 1)))
    placer.avoid(_worst_shaken(ground, content), 0.0, 0.5)

    drawing = MapDrawing(view)
    balloons = _add_names(drawing, content, ground, placer, facilities)
    if facilities:
        drawing.add("sites", tr("Listed facility"), points_on(view, facility_positions), symbols.listed_facility)
        drawing.entries.append(LegendEntry(tr("Number in the table"), symbols.balloon, facilities[0][0]))
        drawing.entries.append(LegendEntry(tr("Listed facility"), symbols.listed_facility))
    # A pointer that passed under a symbol would seem to end there.
    drawing.add("balloons", tr("Balloons"), polygons_on(view, balloons), symbols.balloon)
    missing = points_on(view, stations.positions[stations.is_not_received])
    triangle = partial(symbols.not_received, _THINNED_TRIANGLE_MM if stations.is_thinned else _TRIANGLE_MM)
    drawing.add_explained("not_received", _some(tr("Not received (5 Lower or more)"), stations), missing, triangle)
    drawing.add_explained("epicentre", tr("Epicentre"), points_on(view, epicentre), symbols.epicentre)
    is_focus_small = len(outline) > 0 and np.ptp(outline, axis=0).max() < _LEAST_OUTLINE_MM
    if is_focus_small:  # At such a scale a city's stations would bury the ring.
        ring = points_on(view, outline.mean(axis=0, keepdims=True))
        drawing.add_explained("focus", focus_name(content), ring, symbols.small_focus)
    _add_stations(drawing, stations, content, colours)
    facility_symbol = partial(symbols.other_facility, 1.2 if len(other_facilities) < 300 else 0.75)
    site_name = tr("Other facility") if content.listed_facilities else tr("Facility")
    drawing.add_explained("other_sites", site_name, points_on(view, other_facilities), facility_symbol)
    _add_points(drawing, points)
    all_bands = colour_bands(content, colours, ground.values[np.isfinite(ground.values)])
    if content.strokes:
        layers, entries = stroke_layers(content.strokes, view, all_bands)
        drawing.layers += layers
        drawing.entries += entries
    drawing.add_explained("fault", tr("Fault"), lines_on(view, _fault_trace(content, view)), symbols.fault)
    if not is_focus_small:
        # A heavy line would swallow the capes and islands of a long coast.
        symbol = partial(symbols.focus, 0.55 if len(outline) < _LONG_OUTLINE_MM else 0.36)
        drawing.add_explained("focus", focus_name(content), polygons_on(view, focus), symbol)
    districts = polygons_on(view, view.projected(content.districts))
    drawing.add_explained("districts", tr("Districts"), districts, symbols.district)
    readings = [own.reading for own, positions in points if len(positions) and own.reading is not None]
    observed = np.append(stations.values[~stations.is_not_received], readings)
    bands = _add_ground(drawing, content, ground, all_bands, observed, raster)
    return DrawnMap(view, drawing.layers, bands, drawing.entries)


def focus_name(content: MapContent) -> str:
    return shortened(content.focus_name, 40) or tr("Chosen area")


def _labels_in_view(labels: list[MapLabel], view: MapView) -> list[tuple[str, Array]]:
    positions = view.on_paper(np.array([label.lon for label in labels]), np.array([label.lat for label in labels]))
    texts = [shortened(" ".join(label.text.split()), 40) for label in labels]
    return [
        (text, position)
        for text, position, is_shown in zip(texts, positions, view.shows(positions))
        if is_shown and text
    ]


def _stations_in_view(content: MapContent, view: MapView) -> StationsInView:
    marks = content.marks
    positions = view.on_paper(marks.lon, marks.lat)
    rows = np.flatnonzero(view.shows(positions) & (np.isfinite(marks.values) | marks.is_not_received))
    rows = rows[np.argsort(np.where(marks.is_not_received, np.inf, marks.values)[rows], kind="stable")]
    return StationsInView(positions[rows], marks.values[rows], marks.is_not_received[rows])


def _without_crowds(stations: StationsInView, content: MapContent) -> StationsInView:
    """Where they crowd, the one that matters most stands for its neighbours."""
    sizes = np.where(stations.is_not_received, _TRIANGLE_MM, _USUAL_STATION_MM)
    if content.measure is Measure.INTENSITY:
        by_class = np.array(styles.STATION_SIZES[-len(content.scale) :])
        sizes = np.where(
            stations.is_not_received, sizes, by_class[content.scale.index_of(np.nan_to_num(stations.values))]
        )
    if not is_crowded(stations.positions, sizes):
        return stations
    rows = thinned(stations.positions)
    return StationsInView(
        stations.positions[rows], stations.values[rows], stations.is_not_received[rows], is_thinned=True
    )


def _some(label: str, stations: StationsInView) -> str:
    return tr("{what}; only some are shown", what=label) if stations.is_thinned else label


def _costs_of_hiding(stations: StationsInView) -> Array:
    """The strongest stations matter most, and one that was not received must be seen."""
    from_strongest = np.arange(len(stations.positions))[::-1] - stations.is_not_received.sum()
    costs = 0.6 + 14 * np.exp(-np.maximum(from_strongest, 0) / 12)
    return np.where(stations.is_not_received, 100.0, costs)


def _worst_shaken(ground: MapGround, content: MapContent) -> Array:
    """Positions on paper in the highest two classes, if these are so small that names would hide them."""
    values = ground.values[::PIXELS_PER_MM, ::PIXELS_PER_MM]
    is_painted = np.isfinite(values)
    if content.measure is not Measure.INTENSITY or not is_painted.any():
        return np.empty((0, 2))
    classes = content.scale.index_of(values[is_painted])
    positions = np.argwhere(is_painted)[classes >= classes.max() - 1, ::-1]
    return positions if len(positions) < _SMALL_AREA_MM2 else np.empty((0, 2))


def _along_outlines(shapes: list[QgsGeometry], view: MapView) -> Array:
    """Positions on paper, a millimetre apart."""
    outlines = [QgsGeometry(shape.constGet().boundary()) for shape in shapes if not shape.isEmpty()]
    dotted = [line.simplify(view.units_per_mm).densifyByDistance(view.units_per_mm) for line in outlines]
    points = np.array([(point.x(), point.y()) for line in dotted for point in line.vertices()]).reshape(-1, 2)
    return (points - (view.extent[0], view.extent[3])) * (1, -1) / view.units_per_mm


def _merged(shapes: list[QgsGeometry], view: MapView) -> list[QgsGeometry]:
    """One outline for the wards of a city or the towns of a prefecture.

    It runs just outside them, which closes the cracks between them and leaves a small island its colour.
    """
    scale = view.units_per_mm
    simple = [shape.simplify(0.08 * scale) for shape in shapes if not shape.isEmpty()]
    if not simple:
        return []
    merged = QgsGeometry.unaryUnion(
        [part.buffer(0.4 * scale, 2) for shape in simple for part in shape.asGeometryCollection()]
    )
    return shapes if merged.isEmpty() else [merged]


def _fault_trace(content: MapContent, view: MapView) -> list[QgsGeometry]:
    """The upper edge of each segment."""
    if content.fault is None:
        return []
    edges = content.fault.corners[:, :2]
    x, y = transform(edges[..., 0], edges[..., 1], wgs84(), view.crs, view.context)
    return [QgsGeometry.fromPolylineXY(list(map(QgsPointXY, across, up))) for across, up in zip(x, y)]


def _add_names(
    drawing: MapDrawing, content: MapContent, ground: MapGround, placer: NamePlacer, facilities: list[tuple[str, Array]]
) -> list[QgsGeometry]:
    """Add the texts, and return their balloons."""
    view = drawing.view
    labels = _labels_in_view(content.labels, view)
    numbers = [placer.number(text, _NUMBER, position) for text, position in facilities]
    # Among the numbers of sites, many more balloons would be a thicket.
    chief_count = 1 if facilities else _CHIEF_NAMES
    names = []
    for rank, (text, position) in enumerate(labels):
        later = np.array([own for _, own in labels[rank + 1 : _CHIEF_NAMES]]).reshape(-1, 2)
        most_cost = NEVER if rank < chief_count else _MINOR_NAME_COST
        if name := placer.name(text, _NAME, position, later, most_cost):
            names.append(name)
    provinces = province_names(ground, placer, {text for text, _ in labels})
    balloons = [view.from_paper(name.balloon()) for name in (*names, *numbers) if name.target is not None]
    drawing.add_names("numbers", tr("Number in the table"), numbers, lettered(_NUMBER, 0))
    drawing.add_names("names", tr("Place names"), names, lettered(_NAME, 0.45))
    drawing.add_names("provinces", tr("Prefecture names"), provinces, lettered(PROVINCE_LETTERING, 0.25))
    return balloons


def _add_stations(drawing: MapDrawing, stations: StationsInView, content: MapContent, colours: Sequence[str]) -> None:
    view = drawing.view
    positions = stations.positions[~stations.is_not_received]
    if content.measure is not Measure.INTENSITY:
        drawing.add_explained("stations", _some(tr("Station"), stations), points_on(view, positions), symbols.station)
    elif len(positions):
        classes = np.array(content.scale.names)[content.scale.index_of(stations.values[~stations.is_not_received])]
        growth = 0.9 if len(positions) < _FEW_STATIONS else 0.0
        # On a small map of many, they would hide the paint.
        scale = float(np.clip(np.sqrt(view.frame.width * view.frame.height / len(positions)) / 8, 0.7, 1))
        if stations.is_thinned:
            growth, scale = 0.0, _THINNED_SCALE
        by_class: dict[str, Callable[[], QgsSymbol]] = {
            name: partial(symbols.station, colour, scale * size + growth)
            for name, colour, size in zip(content.scale.names, colours, styles.STATION_SIZES[-len(colours) :])
        }
        features = points_on(view, positions, {"class": classes})
        drawing.layers.append(SheetLayer("stations", tr("Stations"), drawn_by("class", by_class), features))
        drawing.entries.append(LegendEntry(_some(tr("Station, in its observed class"), stations), symbols.station))


def _add_points(drawing: MapDrawing, points: list[tuple[MapPoints, Array]]) -> None:
    """Each kind with its positions on paper."""
    for number, (own, positions) in enumerate(points):
        if len(positions):
            marker = partial(symbols.point, own.shape, own.size_mm)
            drawing.add(f"points_{number}", own.label, points_on(drawing.view, positions), partial(marker, own.colour))
            key_colour = own.colour if own.reading is None else symbols.WHITE
            drawing.entries.append(LegendEntry(own.label, partial(marker, key_colour)))


def _add_ground(
    drawing: MapDrawing,
    content: MapContent,
    ground: MapGround,
    bands: list[ColourBand],
    observed: Array,
    raster: Path,
) -> list[ColourBand]:
    """Add the lines, the paint and the land under it, and return the colours that are in view."""
    view = drawing.view
    land = polygons_on(view, ground.land)
    drawing.add("coast", tr("Coast"), land, symbols.coast)
    boundary = symbols.boundary if len(ground.zones) <= _MOST_BOLD_ZONES else symbols.faint_boundary
    drawing.add_explained("zones", tr("Boundaries"), polygons_on(view, ground.zones), boundary)
    borders = lines_on(view, province_borders(ground))
    drawing.add_explained("borders", tr("Border (approximate)"), borders, symbols.province_border)
    if ground.has_rough_coast:
        drawing.entries.append(LegendEntry(tr("Coast (approximate)"), symbols.coast_line))
    if ground.islets:
        drawing.add("islets", tr("Land not on the base map"), polygons_on(view, ground.islets), symbols.islet)
        drawing.entries.append(LegendEntry(tr("Land not on the base map"), symbols.islet_sample))

    is_painted = np.isfinite(ground.values)
    painted = ground.values[is_painted]
    pixels = np.full(is_painted.shape, _NO_PAINT, np.uint8)
    pixels[is_painted] = band_index(bands, painted)
    write_bytes(raster, ground.grid, pixels, _NO_PAINT)
    style = styles.numbered_raster([(band.colour, f"{band.label} {band.step}".strip()) for band in bands])
    drawing.layers.append(SheetLayer("paint", tr("Map"), style, path=raster))
    if ground.has_unpainted_land:
        drawing.add_explained("land", content.blank_name or tr("Not estimated"), land, symbols.not_estimated)
    drawing.add("shallows", tr("Sea"), land, symbols.shallows)

    seen = set(np.flatnonzero(np.bincount(pixels[is_painted])).tolist())
    if content.measure is Measure.INTENSITY:
        # A station has its class's colour, and not a step's.
        labels = {bands[index].label for index in seen}
        seen.update(index for index in band_index(bands, observed).tolist() if bands[index].label not in labels)
    return [bands[index] for index in sorted(seen)]
