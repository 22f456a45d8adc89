"""The area that a map of boring logs covers: a town by name, a mask, or where the logs are."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.geodesy import ground_distance
from ....core.i18n import tr
from ....core.place_name import PlaceName
from ....core.site.mapping import REACH_KM
from ....gis import Area, Features, Grid
from ....gis.areas.people import People
from ....gis.areas.zones import ROUNDING, Zones, box_of
from ....gis.base_data import BaseData
from ....gis.coordinates import wgs84
from ....gis.features import is_polygon
from ....gis.grid import Box, box_around, widened
from ...framework import Run, parameters as p
from ..base_data import Town, base_data_parameter, read_base_data, read_town
from ..grid import base_land, grid_parameters, read_grid, with_mask
from ..population import base_population

#: The usual cell is the first of these, in metres, that gives no more than the usual number of cells.
_CELL_SIZES = (50.0, 100.0, 250.0, 500.0, 1000.0)
_USUAL_CELLS = 2_000_000
#: The maps are held in memory.
_MOST_CELLS = 16_000_000
#: Logs this far outside the area still say something of it.
_NEAR_KM = 2.0


@dataclass(frozen=True, eq=False)
class LogArea:
    """``grid`` is masked by the town, the mask or the land. ``is_near`` says which logs are in it or near it."""

    grid: Grid
    is_near: Array
    base: BaseData | None
    town: Town | None
    #: The town or the mask, in degrees. Empty where the area is just where the logs are.
    outline: list[Any]
    #: How many logs have no position.
    unplaced: int

    def holds(self, lon: Array, lat: Array, context: Any) -> Array:
        """Which locations lie in the town, its harbours included, or in the mask. Without either, all do."""
        if not self.outline:
            return np.ones(len(lon), bool)
        zones = self.municipalities(context) if self.town else None
        if self.town is None or zones is None:
            return Zones([], self.outline).holding(lon, lat) >= 0
        own = [number for number, place in enumerate(zones.places) if place in self.town.zones.places]
        return np.isin(zones.of_points(lon, lat, ROUNDING), own)

    def municipalities(self, context: Any) -> Zones | None:
        """Those in the grid's box, and the town's."""
        codes = [place.code for place in self.town.zones.places] if self.town else []
        zones = self.base.municipalities(widened(self.grid.degrees(context), 0.3), codes) if self.base else None
        return zones if zones and zones.places else None

    def people(self, context: Any) -> People | None:
        """The town's, or else all in the grid's box."""
        people = base_population(self.base, widened(self.grid.degrees(context), 0, 0.3)) if self.base else None
        return self.town.own_people(people) if self.town and people else people


def area_parameters() -> list[Any]:
    mask, extent, _, crs = grid_parameters()
    focus = tr("A municipality's name or code. Without it or a mask, the map is of wherever there are logs.")
    return [
        base_data_parameter(),
        p.text("FOCUS", tr("My town"), hint=focus),
        mask,
        p.number("CELL_SIZE", tr("Cell size (m)"), hint=tr("By default 50 m, and more for a large area.")),
        p.advanced(extent),
        crs,
    ]


def read_log_area(run: Run, logs: Features) -> LogArea:
    """Warns of logs without a position, which are not near."""
    lon, lat = logs.lonlat()
    is_placed = np.isfinite(lon)
    if not is_placed.any():
        raise InputError(tr("No log has a position, so there is nothing to map."))
    run.skip_rows(tr("The position is missing or impossible."), np.array(logs.row_names())[~is_placed].tolist())
    if run.given("FOCUS") and run.given("MASK"):
        raise InputError(tr("Give a town's name or a mask, and not both."))
    base = read_base_data(run)
    town = read_town(run, base)
    outline = town.zones.shapes if town else _mask(run)
    if town:
        box = _box_of_town(town, lon[is_placed], lat[is_placed])
    elif outline:
        corners = np.array([box_of(shape) for shape in outline]).reshape(-1, 2)
        box = box_around(*corners.T)
    else:
        box = widened(box_around(lon[is_placed], lat[is_placed]), 0, REACH_KM)
    grid = _grid(run, box, logs)
    if not grid.mask and (land := outline or base_land(run, grid, lon[is_placed], lat[is_placed])):
        grid = with_mask(run, grid, list(filter(is_polygon, land)))
    is_near = _is_within(widened(grid.degrees(run.transform_context), 0, _NEAR_KM), lon, lat)
    if outline:
        zones = Zones([PlaceName("")] * len(outline), outline)
        is_near &= zones.of_points(np.where(is_near, lon, np.nan), lat, _NEAR_KM / 111) >= 0
    if not is_near.any():
        raise no_log_in_area()
    return LogArea(grid, is_near, base, town, outline, int((~is_placed).sum()))


def no_log_in_area() -> InputError:
    return InputError(tr("No log lies in the area or within {km:g} km of it. Check the town or the mask.", km=REACH_KM))


def _mask(run: Run) -> list[Any]:
    return list(filter(is_polygon, run.features("MASK").geometries_in(wgs84()))) if run.given("MASK") else []


def _is_within(box: Box, lon: Array, lat: Array) -> Array:
    return (lon >= box[0]) & (lat >= box[1]) & (lon <= box[2]) & (lat <= box[3])


def _box_of_town(town: Town, lon: Array, lat: Array) -> Box:
    """Without its distant islands, unless they have logs."""
    west, south, east, north = town.zones.main_part(range(len(town.zones.places)))
    is_own = town.zones.holding(lon, lat) >= 0
    return box_around(np.append([west, east], lon[is_own]), np.append([south, north], lat[is_own]))


def _grid(run: Run, box: Box, logs: Features) -> Grid:
    west, south, east, north = box
    square_metres = 1e6 * ground_distance(west, south, east, south) * ground_distance(west, south, west, north)
    usual = next((size for size in _CELL_SIZES if square_metres <= _USUAL_CELLS * size**2), _CELL_SIZES[-1])
    lon, lat = np.meshgrid(np.linspace(west, east, 3), np.linspace(south, north, 3))
    grid = read_grid(run, Area(lon.ravel(), lat.ravel(), logs.crs), usual_metres=usual)
    if grid.columns * grid.rows > _MOST_CELLS:
        raise InputError(
            tr(
                "This grid would have {cells:,} cells, and the limit is {most:,}. Name a town, or use larger cells.",
                cells=grid.columns * grid.rows,
                most=_MOST_CELLS,
            )
        )
    if usual > _CELL_SIZES[2] and not run.given("CELL_SIZE"):
        run.warn(tr("The area is so large that cells are {size:g} m. Name a town for a finer map.", size=usual))
    return grid
