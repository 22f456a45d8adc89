"""The step that counts: painted cells are labelled with their zones, people and facilities, and the core counts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.estimate import Estimate
from ...core.geodesy import ground_distance
from ...core.japan import prefectures
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.places.counting import (
    Counted,
    LabelledMap,
    Scope,
    by_group_and_class,
    count_places,
    count_town,
    whole_numbers,
)
from ...core.places.coverage import Gaps, population_gaps
from ...core.places.exposure import count_exposure
from ...core.places.marks import StationMarks
from ...core.places.matching import NO_ZONE, municipal_code
from ...core.places.reporting import LabelledZones
from ...core.places.table import FacilityTable, Impact, Place
from ...core.shaking.field import ShakingField
from ...gis import Locations
from ...gis.areas.people import People, residents_on_map
from ...gis.areas.zones import ROUNDING, cells_of, provinces
from ...gis.coordinates import transform, wgs84
from ...gis.grid import units_per_metre
from ..outputs.painting import Painting
from ._count_facilities import drawn_into_town, judge_facilities
from ._paint import Paintings
from ._read.area import View, Zoning
from ._read.close_up import Chosen
from ._read.marks import screened
from ._read.subject import Subject

#: In degrees, about 300 m: a facility this near the user's zones is on a pier. Farther, it may be in the next town.
_PIER = 0.003


def count_views(subject: Subject, field: ShakingField, paintings: Paintings, seed: int, monitor: Monitor) -> Impact:
    marks, is_kept = screened(subject.marks, field)
    table = judge_facilities(subject, subject.facilities, field, seed, monitor) if subject.facilities else None
    counter = _Counter(field, marks, is_kept, table, subject.town, seed, subject.context, monitor.muted())
    view = subject.whole
    whole, facility_zones = counter.labelled(view, paintings.whole)
    scope = _scope_of(whole, view, is_own_area=view.zoning is not None and view.zoning.is_own_area(subject.marks))
    if scope is not None and view.passes_zones:
        whole = _in_zones(whole)
    impact = count_places(subject.origin, subject.quantity, whole, scope)
    impact = replace(impact, peak_gap_km=_peak_gap_km(paintings.whole, marks, subject.context))
    if subject.town is None or subject.close is None or paintings.close is None:
        return impact
    close = whole
    if subject.close is not view:
        close, facility_zones = counter.labelled(subject.close, paintings.close)
    town = count_town(subject.town.focus, close, subject.town.is_inside[is_kept], facility_zones)
    districts = counter.districts(subject.town, subject.close, paintings.close)
    return replace(impact, town=replace(town, is_cut=subject.town.is_cut, districts=districts))


def _peak_gap_km(painting: Painting, marks: StationMarks, context: QgsCoordinateTransformContext) -> float:
    """The distance from the map's highest cell to the nearest station; NaN without one."""
    grid = painting.grid
    row, column = np.unravel_index(np.nanargmax(painting.values), painting.values.shape)
    lon, lat = transform(*grid.centres((int(column), int(row), 1, 1)), grid.crs, wgs84(), context)
    return float(np.fmin.reduce(ground_distance(marks.lon, marks.lat, lon, lat), initial=np.nan))


def _in_zones(labelled: LabelledMap) -> LabelledMap:
    """The map without its cells beyond the user's own zones, since what is told of those must be of theirs alone."""
    if labelled.zones is None:
        return labelled
    is_inside = labelled.zones.of_cells != NO_ZONE
    is_inside.flat[labelled.zones.centre_cells[labelled.zones.centre_cells >= 0]] = True
    return replace(labelled, values=np.where(is_inside, labelled.values, np.nan))


def _label_map(
    painting: Painting, zoning: Zoning | None, marks: StationMarks, context: QgsCoordinateTransformContext
) -> LabelledMap:
    grid = painting.grid
    zones = zoning.zones.labelled(grid, zoning.of_stations, context) if zoning else None
    is_unnamed = ~marks.is_silent
    if zones:
        is_unnamed &= zones.of_stations == NO_ZONE
    # Among municipalities, a station of none is better named by itself than by a province.
    needs_provinces = not marks.has_city.any() and (is_unnamed.any() or zones is None)
    return LabelledMap(
        painting.measure,
        painting.values,
        marks,
        cells_of(grid, marks.lon, marks.lat, context),
        zones,
        provinces(grid, marks, context) if needs_provinces else None,
    )


def _scope_of(labelled: LabelledMap, view: View, *, is_own_area: bool) -> Scope | None:
    """Which stations lie in the user's own zones or extent; None for a map of the whole earthquake."""
    marks = labelled.marks
    is_placed = np.isfinite(marks.lon)
    is_inside: Array = np.ones(len(marks), bool)
    is_outside: Array = np.zeros(len(marks), bool)
    if is_own_area and view.zoning and labelled.zones:
        zones = view.zoning.zones
        is_inside = zones.stations_within(range(len(zones.places)), labelled.zones.of_stations, marks)
        # A town that has since been merged matches no zone, so only another prefecture's is surely outside.
        own = {place.prefecture for place in zones.places}
        is_far = np.array([bool(city.prefecture) and city.prefecture not in own for city in marks.cities], bool)
        is_outside = ~is_inside & (is_placed | (is_far & ("" not in own)))
    elif not view.is_cut:
        return None
    if view.is_cut:
        is_outside |= is_placed & (labelled.station_cells < 0)
        is_inside &= labelled.station_cells >= 0
    return Scope(is_inside, is_outside)


@dataclass(frozen=True, eq=False)
class _Counter:
    """Labels a view's cells, and gives its people and facilities their expected numbers and ranges."""

    field: ShakingField
    marks: StationMarks
    #: Which of the stations that were read are among ``marks``.
    is_kept: Array
    facilities: FacilityTable | None
    town: Chosen | None
    seed: int
    context: QgsCoordinateTransformContext
    monitor: Monitor

    def labelled(self, view: View, painting: Painting) -> tuple[LabelledMap, Array]:
        """The view's cells with their zones and people, and the zone of each facility."""
        zoning = view.zoning
        if zoning:
            zoning = replace(zoning, of_stations=zoning.of_stations[self.is_kept])
        labelled = _label_map(painting, zoning, self.marks, self.context)
        labelled = replace(labelled, facility_table=self.facilities, scale=self.field.scale)
        if view.people:
            labelled = self._with_people(labelled, view.people, painting, is_zoned=bool(zoning and zoning.is_chosen))
        if self.facilities is None:
            return labelled, np.empty(0, int)
        facility_zones = np.full(len(self.facilities.names), NO_ZONE)
        if zoning:
            facility_zones = zoning.zones.of_points(
                self.facilities.lon, self.facilities.lat, _PIER if zoning.is_chosen else ROUNDING
            )
        if self.facilities.shapes and labelled.zones and self.town and view.zoning is self.town.zoning:
            members = self.town.focus.members
            facility_zones = drawn_into_town(
                self.facilities.shapes, facility_zones, members, labelled.zones, painting.grid, self.context
            )
        if painting.measure is Measure.INTENSITY:
            labelled = replace(
                labelled, facilities=self._counted_facilities(self.facilities, facility_zones, labelled.zones)
            )
        return labelled, facility_zones

    def districts(self, town: Chosen, view: View, painting: Painting) -> list[Place]:
        """The town's districts, the worst hit first. They are counted apart, and leave its own figures alone."""
        if town.districts is None:
            return []
        people = view.people
        codes = [municipal_code(town.zoning.zones.places[number]) for number in town.focus.members]
        if people and people.codes is not None and all(codes):
            # Or a neighbour's people on the coast would go to the nearest district.
            is_own = np.isin(people.codes, list(map(int, codes)))
            if is_own.any():
                people = people._replace(
                    lon=people.lon[is_own],
                    lat=people.lat[is_own],
                    counts=people.counts[:, is_own],
                    codes=people.codes[is_own],
                )
        # A station's position is rounded, so a neighbour's may seem to lie in a district.
        zoning = replace(town.districts, of_stations=np.where(town.is_inside, town.districts.of_stations, NO_ZONE))
        labelled, no_zones = replace(self, facilities=None).labelled(
            replace(view, zoning=zoning, people=people), painting
        )
        every = replace(town.focus, members=tuple(range(len(zoning.zones.places))))
        rows = count_town(every, labelled, town.is_inside[self.is_kept], no_zones).layer_rows
        return sorted(rows, key=lambda place: np.fmax(place.highest, -np.inf), reverse=True)

    def _with_people(self, labelled: LabelledMap, people: People, painting: Painting, *, is_zoned: bool) -> LabelledMap:
        grid = painting.grid
        residents = residents_on_map(
            people, grid, painting.values, labelled.zones, self.context, in_zones_only=is_zoned
        )
        if not residents.counts.any() or painting.stddev is None:
            return labelled
        cells = residents.rows, residents.columns
        estimate = Estimate(painting.values[cells].astype(float), painting.stddev[cells].astype(float) ** 2)
        counted = self._counted(
            residents.lon,
            residents.lat,
            estimate,
            residents.counts,
            residents.zones,
            labelled.zones,
            are_facilities=False,
            cells_each=people.points_each,
        )
        has_codes = labelled.zones is None or all(municipal_code(place) for place in labelled.zones.places)
        if people.prefectures is not None and (has_codes or people.prefectures >= prefectures.BY_CODE.keys()):
            return replace(labelled, people=counted, gaps=_without_census(labelled, people.prefectures))
        cell_km = grid.cell_height / units_per_metre(grid.crs, float(residents.lat[0]))[1] / 1000
        return replace(labelled, people=counted, gaps=population_gaps(painting.values.shape, *cells, cell_km))

    def _counted_facilities(
        self, facilities: FacilityTable, facility_zones: Array, zones: LabelledZones | None
    ) -> Counted:
        rows = np.flatnonzero(np.isfinite(facilities.estimate))
        if facilities.shapes:
            scale = self.field.scale
            last = len(zones.places) if zones else 0
            groups = np.where(facility_zones == NO_ZONE, last, facility_zones)
            on_map = by_group_and_class(groups[rows], facilities.estimate[rows], None, last + 1, scale)
            return Counted(on_map, facilities.shapes.exposure(groups, last + 1, len(scale.counted)), scale)
        estimate = Estimate(facilities.estimate[rows], facilities.stddev[rows] ** 2)
        weights = np.ones((1, len(rows)))
        return self._counted(
            facilities.lon[rows],
            facilities.lat[rows],
            estimate,
            weights,
            facility_zones[rows],
            zones,
            are_facilities=True,
        )

    def _counted(
        self,
        lon: Array,
        lat: Array,
        estimate: Estimate,
        weights: Array,
        own_zones: Array,
        zones: LabelledZones | None,
        *,
        are_facilities: bool,
        cells_each: float = 1.0,
    ) -> Counted:
        last = len(zones.places) if zones else 0
        groups = np.where(own_zones == NO_ZONE, last, own_zones)
        locations = Locations(lon, lat, self.context)
        exposure = count_exposure(
            self.field,
            locations,
            estimate,
            weights,
            groups,
            last + 1,
            self.seed,
            self.monitor,
            are_facilities=are_facilities,
            cells_each=cells_each,
        )
        on_map = by_group_and_class(groups, estimate.mean, weights[0], last + 1, self.field.scale)
        return Counted(whole_numbers(on_map), exposure, self.field.scale)


def _without_census(labelled: LabelledMap, covered: frozenset[str]) -> Gaps:
    """For base data, which name the prefectures that they cover: the land of the others, and their stations' cells."""
    is_beyond = np.zeros(labelled.values.shape, bool)
    is_deserted = np.zeros(labelled.values.shape, bool)
    if covered >= prefectures.BY_CODE.keys():
        return Gaps(is_beyond, is_deserted)
    if labelled.zones is None:
        return Gaps(~is_beyond, is_deserted)
    # The last is for the cells in no zone.
    is_covered = np.array([place.code[:2] in covered for place in labelled.zones.places] + [False])
    lacking = {name for code, name in prefectures.BY_CODE.items() if code not in covered}
    for cell, city in zip(labelled.station_cells.tolist(), labelled.marks.cities):
        if cell >= 0 and city.prefecture in lacking:
            is_deserted.flat[cell] = True
    return Gaps(~is_covered[labelled.zones.of_cells], is_deserted)
