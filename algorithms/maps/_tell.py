"""The step that tells, for the sheet: each page's words and what its map shows, in the current language."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRectangle

from ...core.arrays import Array
from ...core.i18n import tr
from ...core.japan.focus import PREFECTURE
from ...core.measures import Measure
from ...core.places.marks import StationMarks
from ...core.places.own_readings import is_own
from ...core.places.table import FacilityTable, Impact, Place, Town
from ...core.scale import JMA
from ...core.shaking.field import ShakingField
from ...core.site.ground_use import GroundKind, GroundUse
from ...core.source import Fault
from ...gis import Grid, Locations
from ...gis.areas.people import People
from ...gis.areas.zones import cells_of, inner_point
from ...gis.base_data import BasePart
from ...gis.coordinates import transform, wgs84
from ...gis.grid import Box, box_around
from ...gis.sheet.content import MapContent, MapLabel, MappedSheet, MapPoints
from ...gis.sheet.map.framing import inhabited_part, strongest_part
from ...gis.sheet.palette import class_colours
from ...gis.stencil import Stencil
from ...reports.sheet.content import Page, Sheet
from ...reports.sheet.facility_table import facilities_to_inspect, has_due
from ...reports.sheet.finding import not_received_places, strongest_stations
from ...reports.sheet.ground_used import assumed_ground
from ...reports.sheet.pages import MOST_ROWS, Basis, earthquake_text, facilities_text, town_text
from ...reports.sheet.place_names import label_of, station_name
from ...reports.sheet.place_tables import shaken_places
from ...reports.sheet.provenance import relation_sentence
from ...reports.sheet.scenario_text import assumptions_sentence
from ...reports.sheet.town_text import is_calm, town_name
from ...reports.wording import is_japanese, place_text
from ..outputs.painting import Painting
from ._paint import Paintings
from ._read.area import View, Zoning
from ._read.close_up import Chosen, box_of_facilities, holds
from ._read.subject import Subject
from ._tell_facilities import whole_lists, with_shapes

_MOST_LABELS = 25
_MOST_DISTRICT_LABELS = 60
_MOST_NOT_RECEIVED = 5
_MOST_LONE_STATIONS = 2
#: In intensity: the steps that are shown within a class. The page says that they are below the map's error.
_STEP = 0.1
_LEAST_NAMED_SHARE = 0.01
#: More sites than this would hide the map.
_MOST_FACILITIES_DRAWN = 400
_ONE_CLASS_SHARE = 0.9
_FEW_OWN_READINGS = 60
_MOST_GROUND_CELLS = 50_000


class _MappedPage(NamedTuple):
    text: Page
    map: MapContent


def sheet_basis(subject: Subject, field: ShakingField, impact: Impact) -> Basis:
    marks = impact.mapped.marks
    names = [station_name(subject.marks, row) for row in range(len(subject.marks))]
    findings = field.findings
    # Only a station that the headline speaks of: a great earthquake has many that stand out from their neighbours.
    strongest = {station_name(marks, row) for row in strongest_stations(marks, impact)}
    lone = [names[row] for row in findings.lone if names[row] in strongest]
    parts = _base_parts(subject, field)
    is_read = _own_readings(subject, field)
    return Basis(
        field.trust,
        subject.title,
        has_base_people=BasePart.PEOPLE in parts,
        credits=subject.base.credits(is_japanese(), parts) if subject.base else (),
        other_earthquakes=subject.other_earthquakes,
        lone_stations=lone[:_MOST_LONE_STATIONS],
        doubtful_stations=[names[row] for row in subject.doubtful if row not in findings.outliers],
        outliers=[names[row] for row in findings.outliers],
        relation="" if subject.origin.is_scenario else relation_sentence(field.relation, field.source),
        converted_from=field.converted_from,
        own=subject.marks.take(is_read),
        own_in_town=subject.marks.take(is_read & subject.town.is_inside) if subject.town else None,
        field_of_doubtful_scale=subject.field_of_doubtful_scale,
    )


def _own_readings(subject: Subject, field: ShakingField) -> Array:
    """Which of the subject's stations are own readings that the map uses."""
    is_used = is_own(subject.marks.observers) & np.isfinite(subject.marks.values)
    is_used[field.findings.outliers] = False
    return is_used


def _assumptions(subject: Subject, field: ShakingField, painting: Painting) -> str:
    if not subject.origin.is_scenario or field.source is None:
        return ""
    ground = ""
    if site := subject.site:
        land = _some_cells(painting.grid, np.isfinite(painting.values), subject.context)
        use = site.use_at(land) if site.has_map else {}
        ground = assumed_ground(site.kinds, use, is_known=field.has_ground)
    return assumptions_sentence(field.source, field.relation, ground)


def _base_parts(subject: Subject, field: ShakingField) -> list[BasePart]:
    """The parts of the base data that the sheet shows. JMA has its credit already."""
    views = [view for view in (subject.whole, subject.close) if view]
    parts = []
    if any(view.zoning and not view.zoning.is_chosen for view in views):
        parts.append(BasePart.BOUNDARIES)
    if any(view.people and view.people.prefectures is not None for view in views):
        parts.append(BasePart.PEOPLE)
    if field.has_ground and subject.site and subject.site.is_from_base_data:
        parts.append(BasePart.GROUND)
    return parts


def tell(subject: Subject, field: ShakingField, paintings: Paintings, impact: Impact) -> MappedSheet:
    impact = _in_this_language(impact, field)
    pages = _pages(subject, field, paintings, impact)
    maps = [page.map for page in pages]
    colours = class_colours(maps)
    own = _own_points(subject.marks.take(_own_readings(subject, field)), impact, colours)
    maps = [replace(content, points=[*own, *content.points]) for content in maps]
    return MappedSheet(Sheet([page.text for page in pages], colours, whole_lists(subject, impact)), maps)


def _own_points(own: StationMarks, impact: Impact, colours: Sequence[str]) -> list[MapPoints]:
    """Squares, where an agency's stations are dots."""
    size_mm = 2.2 if len(own) < _FEW_OWN_READINGS else 1.4
    if impact.measure is not Measure.INTENSITY:
        return [MapPoints(tr("Own reading"), own.lon, own.lat, "#ffffff", "square", size_mm)]
    classes = impact.scale.index_of(own.values)
    label = tr("Own reading, in its class")
    points = []
    for index in np.unique(classes)[::-1]:
        alike = own.take(classes == index)
        points.append(MapPoints(label, alike.lon, alike.lat, colours[index], "square", size_mm, alike.highest))
    return points


def _pages(subject: Subject, field: ShakingField, paintings: Paintings, impact: Impact) -> list[_MappedPage]:
    context = subject.context
    basis = replace(sheet_basis(subject, field, impact), assumptions=_assumptions(subject, field, paintings.whole))
    fault = field.source.fault if field.source else None
    first = _earthquake_page(paintings.whole, subject.whole, impact, basis, fault, context)
    if subject.close is None or paintings.close is None:
        return [first]
    close = _map_of(paintings.close, subject.close, impact, fault)
    basis = replace(basis, ground=_ground_used(subject, field, paintings.close))
    if subject.town is None or impact.town is None:
        return [first, _facilities_page(close, first.map, subject, impact, basis)]
    close = replace(close, shown=_town_box(close, subject.town, subject.close.people, impact, impact.town))
    second = _town_page(close, subject.town, impact, impact.town, basis)
    own = _labels(impact.town.region.places) if len(impact.town.region.places) == 1 else []
    labels = own + [label for label in first.map.labels if label.text not in [name.text for name in own]]
    content = replace(first.map, focus=second.map.focus, focus_name=second.map.focus_name, labels=labels)
    return [first._replace(map=content), second]


def _ground_used(subject: Subject, field: ShakingField, painting: Painting) -> GroundUse:
    """On the second page: in the town, or else at the facilities."""
    if not field.has_ground:
        return {}
    if subject.site and subject.site.field and not subject.site.has_map:  # Only the stations' own ground is known.
        return {}
    if subject.site is None or not subject.site.has_map:
        return {GroundKind.OWN: 1.0}
    grid = painting.grid
    if subject.town:
        is_own = Stencil(grid, subject.town.shapes).inside(grid.whole) & np.isfinite(painting.values)
        return subject.site.use_at(_some_cells(grid, is_own, subject.context))
    if subject.facilities is None:
        return {}
    facilities = Locations(subject.facilities.lon, subject.facilities.lat, subject.context)
    return subject.site.use_at(facilities.take(np.isfinite(facilities.lon)))


def _some_cells(grid: Grid, is_chosen: Array, context: QgsCoordinateTransformContext) -> Locations:
    """An even sample of the chosen cells."""
    rows, columns = np.nonzero(is_chosen)
    x, y = grid.centres(grid.whole)
    step = len(rows) // _MOST_GROUND_CELLS + 1
    return Locations(*transform(x[columns[::step]], y[rows[::step]], grid.crs, wgs84(), context), context)


def _earthquake_page(
    painting: Painting,
    view: View,
    impact: Impact,
    basis: Basis,
    fault: Fault | None,
    context: QgsCoordinateTransformContext,
) -> _MappedPage:
    marks = impact.mapped.marks
    listed = shaken_places(impact, impact.mapped)[:MOST_ROWS]
    listed += [place for place in not_received_places(impact.mapped)[:_MOST_NOT_RECEIVED] if place not in listed]
    # A station's own name says which island it is, where its municipality's would not.
    rows = strongest_stations(marks, impact)
    if len(rows) > 1 or len(listed) > 1 or not impact.origin.is_jma_report:
        rows = [row for row in rows if station_name(marks, row) in basis.lone_stations and len(listed) < MOST_ROWS]
    rows = [row for row in rows if math.isfinite(marks.lon[row])]
    lone = [MapLabel(station_name(marks, row), marks.lon[row], marks.lat[row]) for row in rows]
    taken = {(label.lon, label.lat) for label in lone}
    content = replace(
        _map_of(painting, view, impact, fault),
        shown=strongest_part(painting.grid, painting.values, impact, context),
        labels=lone + [label for label in _labels(listed) if (label.lon, label.lat) not in taken],
    )
    return _MappedPage(earthquake_text(impact, basis), content)


def _in_this_language(impact: Impact, field: ShakingField) -> Impact:
    return impact if impact.measure is Measure.OTHER else replace(impact, quantity=field.title)


def _map_of(painting: Painting, view: View, impact: Impact, fault: Fault | None) -> MapContent:
    marks = impact.earthquake.marks
    return MapContent(
        painting.grid,
        painting.values,
        impact.measure,
        shown=painting.grid.box,
        origin=impact.origin,
        marks=marks.take(~marks.is_missing),
        labels=[],
        zones=view.zoning.zones.shapes if view.zoning else [],
        fault=fault,
        scale=impact.scale,
    )


def _labels(places: list[Place]) -> list[MapLabel]:
    """A province is lettered across its land instead, since a name at a spot is taken for a town's."""
    at_spots = [place for place in places if math.isfinite(place.lon) and not place.name.is_province]
    return [MapLabel(label_of(place), place.lon, place.lat) for place in at_spots]


def _town_box(content: MapContent, chosen: Chosen, people: People | None, impact: Impact, town: Town) -> Box:
    """Where its people live, or else its land, with the stations, parts and facilities that the page speaks of."""
    grid = content.grid
    is_own = Stencil(grid, chosen.shapes).inside(grid.whole)
    if people:
        covered, rows, columns = grid.cells_at(people.lon, people.lat)
        own = covered[is_own[rows, columns]]
        lon, lat, weights = people.lon[own], people.lat[own], people.counts[0, own]
    else:
        rows, columns = np.nonzero(is_own)
        across, down = grid.centres(grid.whole)
        lon, lat, weights = across[columns], down[rows], np.ones(len(rows))
    marks = town.region.marks
    told = strongest_stations(marks, impact) + np.flatnonzero(marks.is_not_received).tolist()
    kept = np.column_stack([marks.lon, marks.lat])[told]
    if len(parts := town.districts or town.region.places) > 1:
        kept = np.vstack([kept, [(place.lon, place.lat) for place in parts[:MOST_ROWS]]])
    if town.facilities:
        listed = facilities_to_inspect(town.facilities, MOST_ROWS)
        kept = np.vstack([kept, np.column_stack([town.facilities.lon, town.facilities.lat])[listed]])
    return inhabited_part(chosen.box, lon, lat, weights, kept[np.isfinite(kept[:, 0])])


def _town_page(content: MapContent, chosen: Chosen, impact: Impact, town: Town, basis: Basis) -> _MappedPage:
    shapes = chosen.shapes
    region = town.region
    parts = region.places[:MOST_ROWS] if len(region.places) > 1 else []
    if town.facilities and chosen.focus.kind == PREFECTURE:  # Names and numbers would crowd the same spot.
        parts = parts[: MOST_ROWS // 2]
    if len(region.places) == 1:
        reported = region.marks.take(~region.marks.is_missing & np.isfinite(region.marks.lon))
        names = [station_name(reported, row) for row in range(len(reported))]
        stations = list(map(MapLabel, names, reported.lon, reported.lat))
    else:
        stations = []
    neighbours = [] if chosen.focus.kind == PREFECTURE else _neighbours(chosen, town, content.shown)
    labels = _labels(parts)
    if chosen.zoning.zones.cities:  # On the town's own page, its areas need not each repeat its name.
        labels = [label._replace(text=label.text.removeprefix(chosen.focus.place.name)) for label in labels]
    labels = [*labels, *stations[:MOST_ROWS], *neighbours][:_MOST_LABELS]
    if chosen.districts:
        labels = _labels(town.districts[:_MOST_DISTRICT_LABELS])
        content = replace(content, districts=chosen.districts.zones.shapes)
        if chosen.districts is chosen.zoning:
            content = replace(content, zones=[])
        else:
            labels += neighbours
    content = replace(content, labels=labels, focus=shapes, focus_name=town_name(town))
    if not is_calm(impact, town) or has_due(town.facilities):
        content = replace(_with_facilities(content, town.facilities), step_edges=_step_edges(content, shapes))
    elif town.facilities and len(town.facilities.names) <= _MOST_FACILITIES_DRAWN:
        content = replace(content, other_facilities=np.column_stack([town.facilities.lon, town.facilities.lat]))
    text = town_text(impact, town, basis, has_steps=bool(content.step_edges), is_cropped=content.shown != chosen.box)
    return _MappedPage(text, with_shapes(content, impact))


def _neighbours(chosen: Chosen, town: Town, shown: Box) -> list[MapLabel]:
    names = ["" if number in chosen.focus.members else label_of(row) for number, row in enumerate(town.layer_rows)]
    return _zone_labels(chosen.zoning.zones.shapes, names, shown)


def _zone_labels(shapes: list[QgsGeometry], names: list[str], box: Box) -> list[MapLabel]:
    """Each zone that has a name, named within the part of it that is on the page, the largest first."""
    page = QgsRectangle(*box)
    parts = []
    for shape, name in zip(shapes, names):
        if name and shape.boundingBox().intersects(page):
            part = shape.clipped(page)
            if part.area() > _LEAST_NAMED_SHARE * page.area():
                parts.append((part.area(), MapLabel(name, *inner_point(part))))
    return [label for _, label in sorted(parts, reverse=True) if math.isfinite(label.lon)]


def _step_edges(content: MapContent, shapes: list[QgsGeometry]) -> tuple[float, ...]:
    """The finer steps of a town that is all but one class. Only JMA's intensity is commonly read with a decimal."""
    if content.measure is not Measure.INTENSITY or content.scale is not JMA:
        return ()
    values = content.values[Stencil(content.grid, shapes).inside(content.grid.whole) & np.isfinite(content.values)]
    if len(values) == 0:
        return ()
    classes = content.scale.index_of(values)
    own = values[classes == np.bincount(classes).argmax()]
    if len(own) < _ONE_CLASS_SHARE * len(values):
        return ()
    low, high = np.quantile(own, [0.02, 0.98])
    edges = np.arange(math.ceil((low + 0.02) / _STEP), math.floor((high - 0.02) / _STEP) + 1) * _STEP
    return tuple(edges.round(1).tolist())


def _with_facilities(content: MapContent, facilities: FacilityTable | None) -> MapContent:
    if facilities is None:
        return content
    listed = facilities_to_inspect(facilities, MOST_ROWS)
    inspection = facilities.inspection
    numbers = inspection.numbers[listed] if inspection and inspection.is_asked else range(1, len(listed) + 1)
    others = np.setdiff1d(facilities.order, listed) if len(facilities.names) <= _MOST_FACILITIES_DRAWN else listed[:0]
    return replace(
        content,
        listed_facilities=[
            MapLabel(str(number), facilities.lon[row], facilities.lat[row]) for number, row in zip(numbers, listed)
        ],
        other_facilities=np.column_stack([facilities.lon[others], facilities.lat[others]]),
    )


def _facilities_page(
    close: MapContent,
    whole: MapContent,
    subject: Subject,
    impact: Impact,
    basis: Basis,
) -> _MappedPage:
    """Sites all over the country are shown where they shook, if the first page's map has those that are listed."""
    content = close
    is_cut = False
    if impact.facilities and subject.facilities and subject.close:
        facilities = impact.facilities
        zoning = subject.close.zoning
        rows = facilities.order
        on_whole = _is_painted(whole, facilities.lon, facilities.lat, subject.context)
        listed = facilities_to_inspect(facilities, MOST_ROWS)
        if len(listed) and on_whole[listed].all() and whole.grid.cell_height < close.grid.cell_height:
            content = whole
            rows = rows[on_whole[rows]]
        shown = box_of_facilities(*subject.facilities.positions(rows))
        content = replace(
            _with_facilities(content, facilities), shown=shown, labels=_labels_around_facilities(whole, zoning, shown)
        )
        is_cut = not holds(shown, box_around(*subject.facilities.positions(facilities.order)))
    return _MappedPage(facilities_text(impact, basis, is_cut=is_cut), with_shapes(content, impact))


def _labels_around_facilities(whole: MapContent, zoning: Zoning | None, shown: Box) -> list[MapLabel]:
    """The worst-hit places. Away from them, the zones' names tell the reader where the map is."""
    if zoning is None or any(holds(shown, (label.lon, label.lat, label.lon, label.lat)) for label in whole.labels):
        return whole.labels
    names = [place_text(place) for place in zoning.zones.places]
    return whole.labels + _zone_labels(zoning.zones.shapes, names, shown)[:_MOST_LABELS]


def _is_painted(content: MapContent, lon: Array, lat: Array, context: QgsCoordinateTransformContext) -> Array:
    cells = cells_of(content.grid, lon, lat, context)
    return (cells >= 0) & np.isfinite(content.values.flat[cells])
