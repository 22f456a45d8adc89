"""The step that tells, for the sheet: each page's words and what its map shows, in the current language."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsRectangle

from ...core.arrays import Array
from ...core.japan.focus import PREFECTURE
from ...core.measures import Measure
from ...core.places.table import Impact, Place, SiteTable, Town
from ...core.scale import JMA
from ...core.shaking.fitted import FittedMap
from ...core.source import Fault
from ...gis.areas.zones import cells_of, inner_point
from ...gis.base_data import BasePart
from ...gis.grid import Box, box_around
from ...gis.sheet.content import MapContent, MapLabel, SheetPage
from ...gis.sheet.map.framing import strongest_part
from ...gis.stencil import Stencil
from ...reports.sheet.facility_table import sites_to_inspect
from ...reports.sheet.finding import not_received_places, strongest_stations
from ...reports.sheet.pages import MOST_ROWS, Basis, earthquake_text, facilities_text, town_text
from ...reports.sheet.place_names import label_of, station_text
from ...reports.sheet.place_tables import shaken_places
from ...reports.sheet.town_text import is_calm, town_name
from ...reports.wording import is_japanese, place_text
from ..outputs.painting import Painting
from ._paint.briefing import Paintings
from ._read.area import View, Zoning
from ._read.briefing import BriefingInput
from ._read.close_up import Chosen, box_of_sites, holds
from ._read.marks import doubtful_stations

_MOST_LABELS = 25
_MOST_NOT_RECEIVED = 5
_MOST_LONE_STATIONS = 2
#: In intensity: the steps that are shown within a class. The page says that they are below the map's error.
_STEP = 0.1
_LEAST_NAMED_SHARE = 0.01
#: More sites than this would hide the map.
_MOST_SITES_DRAWN = 400
_ONE_CLASS_SHARE = 0.9


def briefing_basis(given: BriefingInput, fitted: FittedMap, impact: Impact, title: str) -> Basis:
    marks = impact.mapped.marks
    # Only a station that the headline speaks of: a great earthquake has many that stand out from their neighbours.
    strongest = {marks.names[row] for row in strongest_stations(marks, impact.measure)}
    lone = [name for row in fitted.lone_stations if (name := given.marks.names[row]) in strongest]
    is_outlier = fitted.shaking.screening.is_outlier
    return Basis(
        fitted.trust,
        title,
        has_ground=given.map.site.has_map and fitted.shaking.ground.has_site,
        has_base_people=BasePart.PEOPLE in _base_parts(given, fitted),
        credits=given.base.credits(is_japanese(), _base_parts(given, fitted)) if given.base else (),
        other_earthquakes=given.other_earthquakes,
        lone_stations=lone[:_MOST_LONE_STATIONS],
        doubtful_stations=doubtful_stations(given.map.stations.take(~is_outlier)),
        outliers=[given.marks.names[row] for row in np.flatnonzero(is_outlier)],
    )


def _base_parts(given: BriefingInput, fitted: FittedMap) -> list[BasePart]:
    """The parts of the base data that the sheet shows. JMA has its credit already."""
    views = [view for view in (given.whole, given.close) if view]
    parts = []
    if any(view.zoning and not view.zoning.is_chosen for view in views):
        parts.append(BasePart.BOUNDARIES)
    if any(view.people and view.people.prefectures is not None for view in views):
        parts.append(BasePart.PEOPLE)
    if fitted.shaking.ground.has_site and given.map.site.is_from_base_data:
        parts.append(BasePart.GROUND)
    return parts


def briefing_pages(
    given: BriefingInput, fitted: FittedMap, paintings: Paintings, impact: Impact, title: str, context: Any
) -> list[SheetPage]:
    basis = briefing_basis(given, fitted, impact, title)
    fault = fitted.source.fault if fitted.source else None
    text, content = earthquake_page(paintings.whole, given.whole, impact, basis, fault, context)
    impact = _in_this_language(impact)
    if given.close is None or paintings.close is None:
        return [SheetPage(text, content)]
    close = _map_of(paintings.close, given.close, impact, fault)
    if given.town is None or impact.town is None:
        second = _facilities_page(close, content, given.close.zoning, impact, basis, context)
        return [SheetPage(text, content), second]
    second = _town_page(close, given.town, impact, impact.town, basis, context)
    own = _labels(impact.town.region.places) if len(impact.town.region.places) == 1 else []
    labels = own + [label for label in content.labels if label.text not in [first.text for first in own]]
    return [
        SheetPage(text, replace(content, focus=second.map.focus, focus_name=second.map.focus_name, labels=labels)),
        second,
    ]


def earthquake_page(
    painting: Painting, view: View, impact: Impact, basis: Basis, fault: Fault | None, context: Any
) -> SheetPage:
    impact = _in_this_language(impact)
    marks = impact.mapped.marks
    listed = shaken_places(impact, impact.mapped)[:MOST_ROWS]
    listed += [place for place in not_received_places(impact.mapped)[:_MOST_NOT_RECEIVED] if place not in listed]
    # A station's own name says which island it is, where its municipality's would not.
    rows = strongest_stations(marks, impact.measure)
    if len(rows) > 1 or len(listed) > 1 or not impact.origin.provider:
        rows = [row for row in rows if marks.names[row] in basis.lone_stations and len(listed) < MOST_ROWS]
    rows = [row for row in rows if math.isfinite(marks.lon[row])]
    lone = [MapLabel(station_text(marks.names[row]), marks.lon[row], marks.lat[row]) for row in rows]
    taken = {(label.lon, label.lat) for label in lone}
    content = replace(
        _map_of(painting, view, impact, fault),
        shown=strongest_part(painting.grid, painting.values, impact, context),
        labels=lone + [label for label in _labels(listed) if (label.lon, label.lat) not in taken],
    )
    return SheetPage(earthquake_text(impact, basis), content)


def _in_this_language(impact: Impact) -> Impact:
    return impact if impact.measure is Measure.OTHER else replace(impact, quantity=impact.measure.label)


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
    )


def _labels(places: list[Place]) -> list[MapLabel]:
    return [MapLabel(label_of(place), place.lon, place.lat) for place in places if math.isfinite(place.lon)]


def _town_page(
    content: MapContent, chosen: Chosen, impact: Impact, town: Town, basis: Basis, context: Any
) -> SheetPage:
    shapes = [chosen.zoning.zones.shapes[number] for number in chosen.focus.members]
    region = town.region
    parts = region.places[:MOST_ROWS] if len(region.places) > 1 else []
    if town.sites and chosen.focus.kind == PREFECTURE:  # Names and numbers would crowd the same spot.
        parts = parts[: MOST_ROWS // 2]
    if len(region.places) == 1:
        reported = region.marks.take(~region.marks.is_missing & np.isfinite(region.marks.lon))
        stations = list(map(MapLabel, map(station_text, reported.names), reported.lon, reported.lat))
    else:
        stations = []
    neighbours = [] if chosen.focus.kind == PREFECTURE else _neighbours(chosen, town)
    labels = _labels(parts)
    if chosen.zoning.zones.cities:  # On the town's own page, its areas need not each repeat its name.
        labels = [label._replace(text=label.text.removeprefix(chosen.focus.place.name)) for label in labels]
    labels += [*stations[:MOST_ROWS], *neighbours]
    content = replace(content, shown=chosen.box, labels=labels[:_MOST_LABELS], focus=shapes, focus_name=town_name(town))
    if not is_calm(impact, town):
        content = replace(_with_sites(content, town.sites), step_edges=_step_edges(content, shapes))
    elif town.sites and len(town.sites.names) <= _MOST_SITES_DRAWN:
        content = replace(content, other_sites=np.column_stack([town.sites.lon, town.sites.lat]))
    return SheetPage(town_text(impact, town, basis, has_steps=bool(content.step_edges)), content)


def _neighbours(chosen: Chosen, town: Town) -> list[MapLabel]:
    names = ["" if number in chosen.focus.members else label_of(row) for number, row in enumerate(town.layer_rows)]
    return _zone_labels(chosen.zoning.zones.shapes, names, chosen.box)


def _zone_labels(shapes: list[Any], names: list[str], box: Box) -> list[MapLabel]:
    """Each zone that has a name, named within the part of it that is on the page, the largest first."""
    page = QgsRectangle(*box)
    parts = []
    for shape, name in zip(shapes, names):
        if name and shape.boundingBox().intersects(page):
            part = shape.clipped(page)
            if part.area() > _LEAST_NAMED_SHARE * page.area():
                parts.append((part.area(), MapLabel(name, *inner_point(part))))
    return [label for _, label in sorted(parts, reverse=True) if math.isfinite(label.lon)]


def _step_edges(content: MapContent, shapes: list[Any]) -> tuple[float, ...]:
    """The finer steps of a town that is all but one class."""
    if content.measure is not Measure.INTENSITY:
        return ()
    values = content.values[Stencil(content.grid, shapes).inside(content.grid.whole) & np.isfinite(content.values)]
    if len(values) == 0:
        return ()
    classes = JMA.index_of(values)
    own = values[classes == np.bincount(classes).argmax()]
    if len(own) < _ONE_CLASS_SHARE * len(values):
        return ()
    low, high = np.quantile(own, [0.02, 0.98])
    edges = np.arange(math.ceil((low + 0.02) / _STEP), math.floor((high - 0.02) / _STEP) + 1) * _STEP
    return tuple(edges.round(1).tolist())


def _with_sites(content: MapContent, sites: SiteTable | None) -> MapContent:
    if sites is None:
        return content
    listed = sites_to_inspect(sites, MOST_ROWS)
    others = np.setdiff1d(sites.order, listed) if len(sites.names) <= _MOST_SITES_DRAWN else listed[:0]
    return replace(
        content,
        listed_sites=[MapLabel(str(number), sites.lon[row], sites.lat[row]) for number, row in enumerate(listed, 1)],
        other_sites=np.column_stack([sites.lon[others], sites.lat[others]]),
    )


def _facilities_page(
    close: MapContent, whole: MapContent, zoning: Zoning | None, impact: Impact, basis: Basis, context: Any
) -> SheetPage:
    """Sites all over the country are shown where they shook, if the first page's map has those that are listed."""
    content = close
    is_cut = False
    if impact.sites is not None:
        sites = impact.sites
        rows = sites.order
        on_whole = _is_painted(whole, sites.lon, sites.lat, context)
        listed = sites_to_inspect(sites, MOST_ROWS)
        if len(listed) and on_whole[listed].all() and whole.grid.cell_height < close.grid.cell_height:
            content = whole
            rows = rows[on_whole[rows]]
        shown = box_of_sites(sites.lon[rows], sites.lat[rows])
        content = replace(_with_sites(content, sites), shown=shown, labels=_labels_around_sites(whole, zoning, shown))
        is_cut = not holds(shown, box_around(sites.lon[sites.order], sites.lat[sites.order]))
    return SheetPage(facilities_text(impact, basis, is_cut=is_cut), content)


def _labels_around_sites(whole: MapContent, zoning: Zoning | None, shown: Box) -> list[MapLabel]:
    """The worst-hit places. Away from them, the zones' names tell the reader where the map is."""
    if zoning is None or any(holds(shown, (label.lon, label.lat, label.lon, label.lat)) for label in whole.labels):
        return whole.labels
    names = [place_text(place) for place in zoning.zones.places]
    return whole.labels + _zone_labels(zoning.zones.shapes, names, shown)[:_MOST_LABELS]


def _is_painted(content: MapContent, lon: Array, lat: Array, context: Any) -> Array:
    cells = cells_of(content.grid, lon, lat, context)
    return (cells >= 0) & np.isfinite(content.values.flat[cells])
