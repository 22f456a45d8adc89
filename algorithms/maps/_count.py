"""The step that counts: painted cells are labelled with their zones, people and facilities, and the core counts."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.estimate import Estimate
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
from ...core.places.exposure import class_chances, count_exposure
from ...core.places.marks import StationMarks
from ...core.places.matching import NO_ZONE, municipal_code
from ...core.places.reporting import LabelledZones
from ...core.places.table import Impact, SiteTable
from ...core.possible import Limiter
from ...core.shaking.fitted import FittedMap
from ...gis import Locations
from ...gis.areas.people import People, residents_on_map
from ...gis.areas.zones import ROUNDING, cells_of, provinces
from ...gis.grid import units_per_metre
from ..inputs.facilities import Facilities
from ..outputs.painting import Painting
from ._paint.briefing import Paintings
from ._paint.surface import sites_at
from ._read.area import View, Zoning
from ._read.briefing import BriefingInput
from ._read.map_input import MapInput
from ._read.marks import screened

#: In degrees, about 300 m: a site this near the user's zones is on a pier. Farther, it may be in the next town.
_PIER = 0.003


def count_briefing(
    given: BriefingInput, fitted: FittedMap, paintings: Paintings, seed: int, context: Any, monitor: Monitor
) -> Impact:
    data = given.map
    marks, is_kept = screened(given.marks, fitted)
    sites = _site_table(given.facilities, data, fitted, context) if given.facilities else None
    counter = _Counter(data, fitted, marks, is_kept, sites, seed, context, monitor.muted())
    whole, site_zones = counter.labelled(given.whole, paintings.whole)
    scope = scope_of(whole, given.whole, is_own_area=_is_own_area(given))
    impact = count_places(data.origin, data.quantity, whole, scope)
    if given.town is None or given.close is None or paintings.close is None:
        return impact
    close = whole
    if given.close is not given.whole:
        close, site_zones = counter.labelled(given.close, paintings.close)
    town = count_town(given.town.focus, close, given.town.is_inside[is_kept], site_zones)
    return replace(impact, town=replace(town, is_cut=given.town.is_cut))


def _is_own_area(given: BriefingInput) -> bool:
    return given.whole.zoning is not None and given.whole.zoning.is_own_area(given.marks)


def label_map(painting: Painting, zoning: Zoning | None, marks: StationMarks, context: Any) -> LabelledMap:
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


def scope_of(labelled: LabelledMap, view: View, *, is_own_area: bool) -> Scope | None:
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


def _site_table(facilities: Facilities, data: MapInput, fitted: FittedMap, context: Any) -> SiteTable:
    """Each site's own estimate, whether or not its cell was painted."""
    rows = np.flatnonzero(np.isfinite(facilities.lon))
    locations = sites_at(data, Locations(facilities.lon[rows], facilities.lat[rows], context))
    found = Limiter(data.stations.measure, data.stations.values).held(fitted.at_points(locations))
    estimate, stddev = np.full((2, len(facilities)), np.nan)
    estimate[rows] = found.value
    stddev[rows] = found.stddev
    chances = None
    if data.stations.measure is Measure.INTENSITY:
        chances = class_chances(fitted, Estimate(estimate, stddev**2))
    return SiteTable(facilities.names, facilities.lon, facilities.lat, estimate, stddev, chances)


@dataclass(frozen=True, eq=False)
class _Counter:
    """Labels a view's cells, and gives its people and facilities their expected numbers and ranges."""

    data: MapInput
    fitted: FittedMap
    marks: StationMarks
    #: Which of the stations that were read are among ``marks``.
    is_kept: Array
    sites: SiteTable | None
    seed: int
    context: Any
    monitor: Monitor

    def labelled(self, view: View, painting: Painting) -> tuple[LabelledMap, Array]:
        """And each facility's zone."""
        zoning = view.zoning and replace(view.zoning, of_stations=view.zoning.of_stations[self.is_kept])
        labelled = replace(label_map(painting, zoning, self.marks, self.context), sites=self.sites)
        if view.people:
            labelled = self._with_people(labelled, view.people, painting, is_zoned=bool(zoning and zoning.is_chosen))
        if self.sites is None:
            return labelled, np.empty(0, int)
        site_zones = np.full(len(self.sites.names), NO_ZONE)
        if zoning:
            site_zones = zoning.zones.of_points(self.sites.lon, self.sites.lat, _PIER if zoning.is_chosen else ROUNDING)
        if painting.measure is Measure.INTENSITY:
            labelled = replace(labelled, facilities=self._facilities(self.sites, site_zones, labelled.zones))
        return labelled, site_zones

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
            residents.lon, residents.lat, estimate, residents.counts, residents.zones, labelled.zones, are_sites=False
        )
        has_codes = labelled.zones is None or all(municipal_code(place) for place in labelled.zones.places)
        if people.prefectures is not None and (has_codes or people.prefectures >= prefectures.BY_CODE.keys()):
            return replace(labelled, people=counted, gaps=_without_census(labelled, people.prefectures))
        cell_km = grid.cell_height / units_per_metre(grid.crs, float(residents.lat[0]))[1] / 1000
        return replace(labelled, people=counted, gaps=population_gaps(painting.values.shape, *cells, cell_km))

    def _facilities(self, sites: SiteTable, site_zones: Array, zones: LabelledZones | None) -> Counted:
        rows = np.flatnonzero(np.isfinite(sites.estimate))
        estimate = Estimate(sites.estimate[rows], sites.stddev[rows] ** 2)
        weights = np.ones((1, len(rows)))
        return self._counted(
            sites.lon[rows], sites.lat[rows], estimate, weights, site_zones[rows], zones, are_sites=True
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
        are_sites: bool,
    ) -> Counted:
        last = len(zones.places) if zones else 0
        groups = np.where(own_zones == NO_ZONE, last, own_zones)
        locations = sites_at(self.data, Locations(lon, lat, self.context))
        exposure = count_exposure(
            self.fitted, locations, estimate, weights, groups, last + 1, self.seed, self.monitor, are_sites=are_sites
        )
        return Counted(whole_numbers(by_group_and_class(groups, estimate.mean, weights[0], last + 1)), exposure)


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
