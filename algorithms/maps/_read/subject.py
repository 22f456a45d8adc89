"""What a sheet is about, apart from the shaking itself: the earthquake, and each page's area, zones and people."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.i18n import tr
from ....core.japan.mesh import is_in_japan
from ....core.measures import Measure
from ....core.origin import ListedEarthquake, Origin
from ....core.places.marks import StationMarks
from ....gis import Features, Grid
from ....gis.areas.people import People, merged_by_cell
from ....gis.areas.zones import Zones
from ....gis.base_data import BaseData
from ....gis.grid import Box, widened
from ...framework import Run
from ...inputs.facilities import Facilities, InspectAt, read_facilities, read_inspect_at, within_reach
from ...inputs.population import base_population, people_of_features, read_population
from ...inputs.site import SiteInput
from .area import MOST_CELLS, View, Zoning, view_on_land
from .close_up import Chosen, box_of_facilities, finer_grid, holds, mesh_grid, read_focus
from .districts import with_districts
from .zones import named_zones

_MOST_CELLS_FOR_FACILITIES = 500_000
#: A page's map need not be square, so a second page's grid is this share larger than what must be shown.
_BEYOND_PAGE = 0.15


@dataclass(frozen=True, eq=False)
class Subject:
    """With a ``ShakingField``, this is all that painting, counting and telling take."""

    origin: Origin
    #: The field's stations in its order, and then those that have no position.
    marks: StationMarks
    whole: View
    context: QgsCoordinateTransformContext
    #: The second page's, if there is one. It is ``whole`` itself where that serves.
    close: View | None = None
    town: Chosen | None = None
    facilities: Facilities | None = None
    base: BaseData | None = None
    #: What a field of no known measure is called, and the name and the unit of the field's raster.
    quantity: str = ""
    layer_title: str = ""
    unit: str = ""
    #: What the layers' group is called where the earthquake has no name.
    input_name: str = ""
    #: The user's title for the sheet.
    title: str = ""
    #: The maps of the ground that the field rests on.
    site: SiteInput | None = None
    other_earthquakes: Sequence[ListedEarthquake] = ()
    #: The rows of ``marks`` whose record is flagged, the strongest first.
    doubtful: Sequence[int] = ()
    #: The stations' field, if its scale had to be assumed.
    field_of_doubtful_scale: str = ""
    inspect_at: InspectAt | None = None


def read_subject(
    run: Run,
    origin: Origin,
    measure: Measure,
    marks: StationMarks,
    base: BaseData | None,
    first_grid: Callable[[Zones | None], Grid],
    site: SiteInput | None = None,
    *,
    has_source: bool = True,
) -> Subject:
    """From ``ZONES``, ``FOCUS``, ``DISTRICTS``, ``FACILITIES``, ``INSPECT_AT``, ``POPULATION`` and ``TITLE``.

    ``first_grid`` is given the zones.
    """
    layer = run.features("ZONES") if run.given("ZONES") else None
    zoning = Zoning.of(named_zones(run, layer), marks, is_chosen=True) if layer else None
    town = read_focus(run, zoning, base, marks) if run.text("FOCUS").strip() else None
    if run.given("DISTRICTS"):
        town = with_districts(run, town, marks)
    facilities = None
    if run.given("FACILITIES"):
        lon = np.append(marks.lon, origin.lon if has_source else np.nan)
        lat = np.append(marks.lat, origin.lat)
        facilities = within_reach(run, read_facilities(run), lon, lat, has_source=has_source)
    if town and zoning and zoning.zones.cities:  # Small areas are for the town's page.
        zoning = None
    grid = first_grid(zoning.zones if zoning else None)
    reader = _ViewReader(run, measure, marks, base, layer, site)
    whole = replace(reader.view(grid, zoning), is_cut=run.given("EXTENT"))
    close = None
    if town:
        town, close = reader.view_of_town(town, whole)
    elif facilities and np.isfinite(facilities.lon).any():
        close = reader.view_of_facilities(box_of_facilities(*facilities.positions()), whole)
    west, south, east, north = grid.degrees(run.transform_context)
    if base is None and layer is None and is_in_japan((west + east) / 2, (south + north) / 2):
        run.info(tr('For boundaries and people, run "Base data for Japan" once, and give its file as the base data.'))
    context = run.transform_context
    subject = Subject(origin, marks, whole, context, close, town, facilities, base, title=run.text("TITLE"), site=site)
    return replace(subject, inspect_at=read_inspect_at(run, facilities))


@dataclass(frozen=True, eq=False)
class _ViewReader:
    """Reads what lies on a grid. The base data supply whatever the user did not give."""

    run: Run
    measure: Measure
    marks: StationMarks
    base: BaseData | None
    zones_layer: Features | None
    site: SiteInput | None

    def view(self, grid: Grid, zoning: Zoning | None, *, with_people: bool = True, with_rim: bool = False) -> View:
        box = grid.degrees(self.run.transform_context)
        if zoning is None and self.base and (zones := self.base.municipalities(box)).places:
            zoning = Zoning.of(zones, self.marks, is_chosen=False)
        people = self._people(box, zoning) if with_people else None
        if people:
            people = merged_by_cell(people, grid, self.run.transform_context)
        view = View(grid, zoning, people)
        return view_on_land(self.run, view, self.marks, with_rim=with_rim)

    def view_of_town(self, town: Chosen, whole: View) -> tuple[Chosen, View]:
        """The first page's view if it has the town in full, so that both pages give the same numbers."""
        grid = mesh_grid(widened(town.box, _BEYOND_PAGE), MOST_CELLS)
        if self.site and self.site.covers_part_of(grid):
            grid = finer_grid(grid, self.site.cell_m(grid.top))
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

    def view_of_facilities(self, box: Box, whole: View) -> View:
        is_masked = whole.zoning is not None and whole.zoning.is_own_area(self.marks)
        if holds(whole.grid.degrees(self.run.transform_context), box) and not is_masked:
            return whole
        view = self.view(mesh_grid(widened(box, _BEYOND_PAGE), _MOST_CELLS_FOR_FACILITIES), None, with_people=False)
        # The world map may have no land where the sites are.
        return replace(view, grid=replace(view.grid, mask=[])) if view.zoning is None else view

    def _people(self, box: Box, zoning: Zoning | None) -> People | None:
        run = self.run
        if self.measure is not Measure.INTENSITY:
            if run.given("POPULATION"):
                run.warn(tr("People are counted by class of intensity, so the population is not used for this field."))
            return None
        if run.given("POPULATION"):
            return read_population(run, box)
        if zoning and zoning.zones.cities and self.zones_layer and self.zones_layer.find("JINKO"):
            return people_of_features(run, self.zones_layer, "", box)
        return base_population(self.base, box) if self.base else None
