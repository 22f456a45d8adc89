"""The area of a briefing's second page: the place that ``FOCUS`` names, or else the user's facilities."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsGeometry

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.geodesy import ground_distance
from ....core.i18n import tr
from ....core.japan.focus import Focus, find_focus
from ....core.japan.mesh import step_degrees
from ....core.place_name import PlaceName
from ....core.places.marks import StationMarks
from ....core.places.matching import NO_ZONE, ZoneIndex
from ....core.places.reporting import completed_name
from ....core.scale import JMA
from ....gis import Grid
from ....gis.base_data import BaseData
from ....gis.coordinates import crs_named
from ....gis.grid import Box, box_around, squared, units_per_metre, widened
from ...framework import Run
from .area import Zoning

_RIM_SHARE = 0.08
_RIM_KM = 1.0
#: A cell of such a grid is under a fifth of a millimetre on the page.
_MOST_FINE_CELLS = 1_500_000
#: Facilities farther than this from the middle of the others are left off their map.
_FARTHEST_SITE_KM = 2000.0


@dataclass(frozen=True, eq=False)
class Chosen:
    """The reader's town. ``focus.members`` are indices of its zones."""

    focus: Focus
    zoning: Zoning
    #: Which stations are the town's.
    is_inside: Array
    #: What its page shows, in degrees, and whether that leaves out distant islands.
    box: Box
    is_cut: bool
    districts: Zoning | None = None

    @property
    def shapes(self) -> list[QgsGeometry]:
        return [self.zoning.zones.shapes[number] for number in self.focus.members]


def read_focus(run: Run, zoning: Zoning | None, base: BaseData | None, marks: StationMarks) -> Chosen:
    """``FOCUS``, among the user's zones first."""
    text = run.text("FOCUS")
    if zoning:
        try:
            return _in_zones(text, zoning, marks, base)
        except InputError:
            if base is None:
                raise
    if base is None:
        raise InputError(
            tr('"{focus}" needs boundaries. Give base data or municipal boundaries.', focus=run.label("FOCUS"))
        )
    places = _with_spellings(base.places(), marks.cities)
    focus = find_focus(text, places)
    codes = {places[number].code for number in focus.members}
    own = base.municipalities(codes=codes)
    zones = base.municipalities(widened(_with_rim(box), 0.3), codes) if (box := own.box()) else own
    members = tuple(number for number, place in enumerate(zones.places) if place.code in codes)
    return chosen_town(replace(focus, members=members), Zoning.of(zones, marks, is_chosen=False), marks)


def _in_zones(text: str, zoning: Zoning, marks: StationMarks, base: BaseData | None) -> Chosen:
    zones = zoning.zones
    spelt = [*(base.places() if base else []), *marks.cities]
    if zones.cities is None:
        return chosen_town(find_focus(text, _with_spellings(zones.places, spelt)), zoning, marks)
    cities = list(dict.fromkeys(zones.cities))
    focus = find_focus(text, _with_spellings(cities, spelt))
    own = {cities[number] for number in focus.members}
    members = tuple(number for number, city in enumerate(zones.cities) if city in own)
    return chosen_town(replace(focus, members=members), zoning, marks)


def _with_spellings(places: list[PlaceName], others: list[PlaceName]) -> list[PlaceName]:
    """With the English names that a report or the base data give them. The last stands."""
    index = ZoneIndex(places)
    places = list(places)
    for other in dict.fromkeys(others):
        is_whole = not other.code[5:].strip("0")
        if other.name_en and is_whole and (number := index.by_code(other)) != NO_ZONE:
            places[number] = completed_name(places[number], other)
    return places


def chosen_town(focus: Focus, zoning: Zoning, marks: StationMarks) -> Chosen:
    zones = zoning.zones
    whole = zones.box(focus.members)
    if whole is None:
        raise InputError(tr("The boundaries have no outline of {name}. Give others that have.", name=focus.place.name))
    is_inside = zones.stations_within(focus.members, zoning.of_stations, marks)
    west, south, east, north = zones.main_part(focus.members)
    # A distant island is shown all the same if it shook hard.
    is_strong = is_inside & np.isfinite(marks.lon) & (marks.is_not_received | (marks.values >= JMA.edges[3]))
    box = _with_rim(
        box_around(np.append([west, east], marks.lon[is_strong]), np.append([south, north], marks.lat[is_strong]))
    )
    return Chosen(focus, zoning, is_inside, box, is_cut=not holds(box, whole))


def box_of_facilities(lon: Array, lat: Array) -> Box:
    is_near = ground_distance(lon, lat, float(np.nanmedian(lon)), float(np.nanmedian(lat))) < _FARTHEST_SITE_KM
    if not is_near.any():
        is_near = np.arange(len(lon)) == np.flatnonzero(np.isfinite(lon))[0]
    return _with_rim(widened(box_around(lon[is_near], lat[is_near]), 0, _RIM_KM))


def _with_rim(box: Box) -> Box:
    return squared(widened(box, _RIM_SHARE, _RIM_KM))


def holds(outer: Box, inner: Box) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and outer[2] >= inner[2] and outer[3] >= inner[3]


def mesh_grid(box: Box, most_cells: int) -> Grid:
    """The 250 m mesh over a box in degrees, with its cells doubled until there are few enough."""
    west, south, east, north = box
    width, height = step_degrees(10)
    while (east - west) * (north - south) > most_cells * width * height:
        width *= 2
        height *= 2
    left = math.floor(west / width) * width
    top = math.ceil(north / height) * height
    columns = math.ceil((east - left) / width)
    return Grid(crs_named("EPSG:6668"), left, top, width, height, columns, math.ceil((top - south) / height))


def finer_grid(grid: Grid, cell_m: float) -> Grid:
    """A grid of the mesh with its cells cut to about ``cell_m``, as far as a printed page can show them.

    They are cut into an odd number each way, so that a census cell keeps its centre, and with it its estimate.
    """
    wanted = grid.cell_height / units_per_metre(grid.crs, grid.top)[1] / cell_m
    most = math.sqrt(_MOST_FINE_CELLS / (grid.columns * grid.rows))
    parts = max(min(2 * math.floor(wanted / 2) + 1, 2 * math.floor((most - 1) / 2) + 1), 1)
    return replace(
        grid,
        cell_width=grid.cell_width / parts,
        cell_height=grid.cell_height / parts,
        columns=grid.columns * parts,
        rows=grid.rows * parts,
    )
