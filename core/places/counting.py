"""From a map whose cells are labelled with their zones to the table of places. It needs no QGIS."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..geodesy import ground_distance
from ..japan.focus import Focus
from ..measures import Measure
from ..origin import Origin
from ..scale import JMA, NO_CLASS, IntensityScale
from .coverage import Gaps
from .exposure import CountRange, Exposure
from .marks import StationMarks
from .matching import NO_ZONE
from .reporting import LabelledZones, completed_name, grouped, is_same_place, reporters, with_stations
from .table import FacilityTable, Impact, Place, PlaceKind, Region, Tally, Town, worst_first

#: The share of a shaken area that may lie beyond the population data, as the tip of a cape does.
_MOST_UNCOVERED = 0.05


class Counted(NamedTuple):
    """People or facilities, in groups: one for each zone, and a last for those in none."""

    #: Groups × the classes that the map shows.
    on_map: Array
    exposure: Exposure
    scale: IntensityScale = JMA

    def tally(self, groups: Sequence[int], partial_up_to: int = NO_CLASS) -> Tally:
        on_map = self.on_map[list(groups)].sum(axis=0)
        if not self.exposure.expected[list(groups)].any():
            nothing = np.zeros(self.exposure.expected.shape[1:])
            return Tally(on_map, CountRange(nothing, nothing, nothing), partial_up_to, self.scale)
        return Tally(on_map, self.exposure.total(groups), partial_up_to, self.scale)


@dataclass(frozen=True, eq=False)
class LabelledMap:
    """A map's cells, by row and column, with all that lies on them."""

    measure: Measure
    values: Array
    marks: StationMarks
    #: The flat index of each station's cell, or −1.
    station_cells: Array
    zones: LabelledZones | None = None
    #: They name the stations that nothing else names.
    provinces: LabelledZones | None = None
    people: Counted | None = None
    gaps: Gaps | None = None
    facility_table: FacilityTable | None = None
    facilities: Counted | None = None
    scale: IntensityScale = JMA

    @cached_property
    def at_stations(self) -> Array:
        return np.where(self.station_cells >= 0, self.values.flat[self.station_cells], np.nan).astype(float)

    @property
    def every_group(self) -> range:
        return range((len(self.zones.places) if self.zones else 0) + 1)


class Scope(NamedTuple):
    """The user's own area: which stations are known to lie in it, and which outside."""

    is_inside: Array
    is_outside: Array


def count_places(origin: Origin, quantity: str, labelled: LabelledMap, scope: Scope | None = None) -> Impact:
    """Without a ``scope``, the map is of the whole earthquake."""
    marks = labelled.marks
    measure = labelled.measure
    estimates = labelled.at_stations
    named = reporters(marks, labelled.zones, labelled.provinces, labelled.scale)
    everyone = named.among(marks, np.ones(len(marks), bool), estimates)
    earthquake = Region(marks, worst_first(everyone, measure))
    is_inside = np.ones(len(marks), bool) if scope is None else scope.is_inside
    partial_up_to = _partial_up_to(labelled, is_inside, named.of_stations, np.isfinite(labelled.values))
    if labelled.zones:
        layer_rows = _zone_rows(labelled, labelled.zones, partial_up_to)
        in_no_zone = named.among(marks, is_inside & (labelled.zones.of_stations == NO_ZONE), estimates)
        has_station = np.isin(np.arange(len(layer_rows)), labelled.zones.of_stations[is_inside])
        places = [row for row, has_one in zip(layer_rows, has_station) if has_one or math.isfinite(row.high)]
        places += _worth_a_row(in_no_zone, marks, measure, beside=layer_rows)
    elif labelled.provinces and not any(city.name for city in marks.cities):
        layer_rows = worst_first(_zone_rows(labelled, labelled.provinces, partial_up_to), measure)
        alone = [place for place in everyone if place.kind is PlaceKind.STATION]
        places = layer_rows + _worth_a_row(alone, marks, measure)
    else:
        places = _worth_a_row(named.among(marks, is_inside, estimates), marks, measure)
        layer_rows = worst_first(_worth_a_row(everyone, marks, measure), measure)
    mapped = Region(
        marks.take(is_inside),
        earthquake.reporting if scope is None else worst_first(named.among(marks, is_inside, estimates), measure),
        worst_first(places, measure),
        float(np.fmin.reduce(labelled.values, axis=None, initial=np.nan)),
        float(np.fmax.reduce(labelled.values, axis=None, initial=np.nan)),
        labelled.people.tally(labelled.every_group, partial_up_to) if labelled.people else None,
        labelled.facilities.tally(labelled.every_group) if labelled.facilities else None,
    )
    elsewhere = []
    if scope is not None:
        elsewhere = named.among(marks, scope.is_outside & ~marks.is_silent, estimates)
        doubtful = marks.take(~scope.is_inside & ~scope.is_outside)
        mapped = replace(mapped, doubtful_class=labelled.scale.class_of(doubtful.highest))
    return Impact(
        origin,
        measure,
        quantity,
        earthquake,
        mapped,
        is_own_area=scope is not None,
        elsewhere=worst_first(elsewhere, measure),
        layer_rows=layer_rows,
        facilities=labelled.facility_table,
        scale=labelled.scale,
    )


def count_town(focus: Focus, labelled: LabelledMap, is_inside: Array, facility_zones: Array) -> Town:
    """``focus.members`` are indices of the map's zones, and ``is_inside`` marks the stations that are the town's."""
    zones = labelled.zones
    if zones is None:
        raise ValueError("a town is made of zones")
    marks = labelled.marks
    members = list(focus.members)
    named = reporters(marks, zones, None, labelled.scale)
    partial_up_to = _partial_up_to(labelled, is_inside, named.of_stations, np.isin(zones.of_cells, members))
    rows = _zone_rows(labelled, zones, partial_up_to)
    own = [rows[number] for number in members]
    if zones.kind is PlaceKind.AREA and any(place.people and place.people.total for place in own):
        own = [place for place in own if place.people and place.people.total]  # The others are water or forest.
    people = labelled.people.tally(members, partial_up_to) if labelled.people else None
    region = Region(
        marks.take(is_inside),
        worst_first(named.among(marks, is_inside, labelled.at_stations), labelled.measure),
        worst_first(own, labelled.measure),
        float(np.fmin.reduce([rows[number].low for number in members])),
        float(np.fmax.reduce([rows[number].high for number in members])),
        people if people and people.total else None,
        labelled.facilities.tally(members) if labelled.facilities else None,
    )
    facilities = None
    if labelled.facility_table:
        facilities = labelled.facility_table.take(np.flatnonzero(np.isin(facility_zones, members)))
    gaps_km = ground_distance(marks.lon[:, None], marks.lat[:, None], zones.lon[members], zones.lat[members])
    return Town(focus, region, facilities, rows, float(np.fmin.reduce(gaps_km, axis=None, initial=np.nan)))


def _worth_a_row(
    places: list[Place], marks: StationMarks, measure: Measure, beside: Sequence[Place] = ()
) -> list[Place]:
    """Without the municipalities that have a row already. Of lone stations, only those that the headline may name."""
    listed = {(place.name.prefecture, place.name.name) for place in beside}

    def is_worth_it(place: Place) -> bool:
        if place.kind is not PlaceKind.STATION:
            return (place.name.prefecture, place.name.name) not in listed
        if not place.has_reported:
            return place.not_received > 0
        if measure is Measure.INTENSITY:
            return place.observed_class == place.scale.class_of(marks.highest)
        return place.observed == marks.highest

    return list(filter(is_worth_it, places))


def _zone_rows(labelled: LabelledMap, zones: LabelledZones, partial_up_to: int) -> list[Place]:
    marks = labelled.marks
    low, high, shares = _estimates_by_zone(labelled.values, zones, labelled.scale)
    stations = grouped(zones.of_stations)
    estimates = labelled.at_stations
    is_counted = zones is labelled.zones
    has_gap = _zones_with_gaps(labelled, zones) if partial_up_to != NO_CLASS else np.zeros(len(zones.places), bool)
    rows = []
    for number, name in enumerate(zones.places):
        own = stations.get(number, np.empty(0, int))
        if zones.kind is PlaceKind.MUNICIPALITY:
            same = next((marks.cities[row] for row in own if is_same_place(name, marks.cities[row])), None)
            name = completed_name(name, same) if same else name
        place = Place(
            name,
            zones.kind,
            float(zones.lon[number]),
            float(zones.lat[number]),
            low=float(low[number]),
            high=float(high[number]),
            shares=shares[number],
            scale=labelled.scale,
        )
        if is_counted and labelled.people:
            place = replace(
                place,
                people=labelled.people.tally(
                    [number], labelled.scale.warned_from.index if has_gap[number] else NO_CLASS
                ),
            )
        if is_counted and labelled.facilities:
            place = replace(place, facilities=labelled.facilities.tally([number]))
        row = with_stations(place, marks, own, estimates)
        if is_counted and zones.kind is PlaceKind.AREA:  # It may be smaller than the error of a station's position.
            row = replace(row, lon=place.lon, lat=place.lat)
        rows.append(row)
    return rows


def _estimates_by_zone(values: Array, zones: LabelledZones, scale: IntensityScale) -> tuple[Array, Array, Array]:
    """Each zone's lowest and highest value, and its shares of cells by class."""
    count = len(zones.places)
    is_known = np.isfinite(values) & (zones.of_cells >= 0)
    zone = zones.of_cells[is_known]
    # A zone too small to hold a cell's centre takes the cell that it lies in.
    small = np.flatnonzero((zones.centre_cells >= 0) & (np.bincount(zone, minlength=count) == 0))
    small = small[np.isfinite(values.flat[zones.centre_cells[small]])]
    zone = np.append(zone, small)
    known = np.append(values[is_known], values.flat[zones.centre_cells[small]])
    cells = by_group_and_class(zone, known, None, count, scale)
    low, high = np.full((2, count), np.nan)
    if len(zone):
        # Cells come in long runs of one zone, and there are far fewer runs to combine.
        starts = np.flatnonzero(np.diff(zone, prepend=NO_ZONE))
        np.fmin.at(low, zone[starts], np.minimum.reduceat(known, starts))
        np.fmax.at(high, zone[starts], np.maximum.reduceat(known, starts))
    return low, high, cells / np.where(cells.any(axis=1), cells.sum(axis=1), np.nan)[:, None]


def _partial_up_to(labelled: LabelledMap, is_inside: Array, place_of_stations: Array, area: Array) -> int:
    """The higher of the classes where counts and warnings start, whose people the population data do not all have."""
    gaps = labelled.gaps
    is_mapped = area & np.isfinite(labelled.values)
    if gaps is None or not (gaps.is_beyond.any() or gaps.is_deserted.any()) or not is_mapped.any():
        return NO_CLASS
    classes = labelled.scale.index_of(labelled.values[is_mapped])
    is_beyond = gaps.is_beyond[is_mapped]
    rows = np.flatnonzero(is_inside & np.isfinite(labelled.at_stations))
    station_classes = labelled.scale.index_of(labelled.at_stations[rows])
    for least in (labelled.scale.warned_from.index, labelled.scale.counted_from.index):
        shaken = min(least, classes.max())
        strong = rows[station_classes >= shaken]
        is_deserted = gaps.is_deserted.flat[labelled.station_cells[strong]]
        has_empty_place = any(is_deserted[own].all() for own in grouped(place_of_stations[strong]).values())
        is_cut = is_beyond[classes >= shaken].mean() > _MOST_UNCOVERED
        if is_cut or has_empty_place or is_deserted.sum() > _MOST_UNCOVERED * len(strong):
            return least
    return NO_CLASS


def _zones_with_gaps(labelled: LabelledMap, zones: LabelledZones) -> Array:
    count = len(zones.places)
    if labelled.gaps is None:
        return np.zeros(count, bool)
    is_zoned = zones.of_cells >= 0
    cells = np.bincount(zones.of_cells[is_zoned], minlength=count)
    beyond = np.bincount(zones.of_cells[is_zoned & labelled.gaps.is_beyond], minlength=count)
    has_gap = beyond > _MOST_UNCOVERED * cells
    rows = np.flatnonzero((labelled.station_cells >= 0) & (zones.of_stations >= 0))
    has_gap[zones.of_stations[rows[labelled.gaps.is_deserted.flat[labelled.station_cells[rows]]]]] = True
    return has_gap


def by_group_and_class(
    group: Array, intensity: Array, weights: Array | None, groups: int, scale: IntensityScale
) -> Array:
    """Sums of weights, groups × classes."""
    keys = group * len(scale) + scale.index_of(intensity)
    return np.bincount(keys, weights, groups * len(scale)).reshape(-1, len(scale))


def whole_numbers(counts: Array) -> Array:
    """Whole numbers with the same total: the largest remainders are rounded up.

    >>> whole_numbers(np.array([0.6, 0.7, 1.7])).tolist()
    [0, 1, 2]
    """
    whole = np.floor(counts + 1e-9).astype(int)
    order = np.argsort(-(counts - whole).round(9), axis=None, kind="stable")
    whole.flat[order[: round(counts.sum()) - whole.sum()]] += 1
    return whole
