"""The step that reads, for ``briefing``: the stations, and for each page its area, zones and people."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ....core.i18n import tr
from ....core.japan.mesh import is_in_japan
from ....core.measures import Measure
from ....core.origin import ListedEarthquake
from ....core.places.marks import StationMarks
from ....gis import Features, Grid
from ....gis.areas.people import People
from ....gis.areas.zones import Zones
from ....gis.base_data import BaseData
from ....gis.grid import Box, widened
from ...framework import Run, SkippedFiles
from ...inputs.base_data import read_base_data
from ...inputs.earthquake import read_source, source_of
from ...inputs.facilities import Facilities, read_facilities
from ...inputs.population import base_population, people_of_features, read_population
from ...inputs.published import origin_of
from ...outputs.sheet import check_sheet_path
from .area import MOST_CELLS, View, Zoning, read_briefing_grid, view_on_land
from .close_up import Chosen, box_of_sites, holds, mesh_grid, read_focus
from .map_input import MapInput, read_map_input
from .marks import station_marks
from .stations import read_stations

_MOST_CELLS_FOR_SITES = 500_000
#: A page's map need not be square, so a second page's grid is this share larger than what must be shown.
_BEYOND_PAGE = 0.15


@dataclass(frozen=True, eq=False)
class BriefingInput:
    map: MapInput
    #: The map's stations in its order, and then those that have no position.
    marks: StationMarks
    whole: View
    #: The second page's, if there is one. It is ``whole`` itself where that serves.
    close: View | None
    town: Chosen | None
    facilities: Facilities | None
    base: BaseData | None
    other_earthquakes: tuple[ListedEarthquake, ...]
    not_in_list: int
    skipped: SkippedFiles


def read_briefing(run: Run) -> BriefingInput:
    check_sheet_path(run)
    skipped = SkippedFiles(run)
    base = read_base_data(run)
    found = read_stations(run, base, skipped)
    stations = found.placed
    data = read_map_input(run, stations, read_source(run, known=source_of(origin_of(stations.features))))
    marks = station_marks(stations).joined(found.unplaced)
    layer = run.features("ZONES") if run.given("ZONES") else None
    zoning = Zoning.of(Zones.of(layer), marks, is_chosen=True) if layer else None
    town = read_focus(run, zoning, base, marks) if run.text("FOCUS").strip() else None
    facilities = read_facilities(run) if run.given("FACILITIES") else None
    if town and zoning and zoning.zones.cities:  # Small areas are for the town's page.
        zoning = None
    grid = read_briefing_grid(run, data, zoning.zones if zoning else None)
    reader = _ViewReader(run, data, marks, base, layer)
    whole = replace(reader.view(grid, zoning), is_cut=run.given("EXTENT"))
    close = None
    if town:
        town, close = reader.view_of_town(town, whole)
    elif facilities:
        close = reader.view_of_sites(box_of_sites(facilities.lon, facilities.lat), whole)
    if base is None and layer is None and is_in_japan(float(stations.lon[0]), float(stations.lat[0])):
        run.info(tr('For boundaries and people, run "Base data for Japan" once, and give its file as the base data.'))
    return BriefingInput(
        data, marks, whole, close, town, facilities, base, found.other_earthquakes, found.not_in_list, skipped
    )


@dataclass(frozen=True, eq=False)
class _ViewReader:
    """Reads what lies on a grid. The base data supply whatever the user did not give."""

    run: Run
    data: MapInput
    marks: StationMarks
    base: BaseData | None
    zones_layer: Features | None

    def view(self, grid: Grid, zoning: Zoning | None, *, with_people: bool = True, with_rim: bool = False) -> View:
        box = grid.degrees(self.run.transform_context)
        if zoning is None and self.base and (zones := self.base.municipalities(box)).places:
            zoning = Zoning.of(zones, self.marks, is_chosen=False)
        people = self._people(box, zoning) if with_people else None
        return view_on_land(self.run, View(grid, zoning, people), self.data, self.marks, with_rim=with_rim)

    def view_of_town(self, town: Chosen, whole: View) -> tuple[Chosen, View]:
        """The first page's view if it has the town in full, so that both pages give the same numbers."""
        grid = mesh_grid(widened(town.box, _BEYOND_PAGE), MOST_CELLS)
        is_as_fine = whole.grid.crs == grid.crs and whole.grid.cell_height < 1.5 * grid.cell_height
        is_covered = is_as_fine and holds(whole.grid.box, town.box)
        if is_covered and whole.zoning is town.zoning:
            return town, whole
        if is_covered and whole.zoning and not (whole.zoning.is_chosen or town.zoning.is_chosen):
            own = [town.zoning.zones.places[number] for number in town.focus.members]
            if set(own) <= set(places := whole.zoning.zones.places):
                focus = replace(town.focus, members=tuple(map(places.index, own)))
                return replace(town, focus=focus, zoning=whole.zoning), whole
        return town, self.view(grid, town.zoning, with_rim=True)

    def view_of_sites(self, box: Box, whole: View) -> View:
        is_masked = whole.zoning is not None and whole.zoning.is_own_area(self.marks)
        if holds(whole.grid.degrees(self.run.transform_context), box) and not is_masked:
            return whole
        view = self.view(mesh_grid(widened(box, _BEYOND_PAGE), _MOST_CELLS_FOR_SITES), None, with_people=False)
        # The world map may have no land where the sites are.
        return replace(view, grid=replace(view.grid, mask=[])) if view.zoning is None else view

    def _people(self, box: Box, zoning: Zoning | None) -> People | None:
        run = self.run
        if self.data.stations.measure is not Measure.INTENSITY:
            if run.given("POPULATION"):
                run.warn(tr("People are counted by class of intensity, so the population is not used for this field."))
            return None
        if run.given("POPULATION"):
            return read_population(run, box)
        if zoning and zoning.zones.cities and self.zones_layer and self.zones_layer.find("JINKO"):
            return people_of_features(run, self.zones_layer, "", box)
        return base_population(self.base, box) if self.base else None
