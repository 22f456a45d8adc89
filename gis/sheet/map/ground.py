"""The land of a sheet's map, and the paint on it, as pixels.

A raster's mask is generous, so that no village is left without a value. On paper the paint ends at the coast that is
drawn: that of the boundaries where there are any, and the world map's elsewhere.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY
from scipy import ndimage

from ....core.arrays import Array
from ...areas.contours import outlines_of
from ...areas.land import PROVINCES, world_shapes
from ...grid import Grid
from ...locations import Cells
from ...stencil import Stencil
from ..content import MapContent
from .view import MapView

PIXELS_PER_MM = 6
#: How far the world map's coast can be off, and how far round the view is looked for land that the boundaries lack.
_COAST_ERROR_M = 4500.0
_AROUND_M = 12_000.0
#: Beyond this distance from land, no generous mask has any paint.
_OPEN_SEA_M = 8000.0
#: The area of the smallest patch of paint that is taken for an island, and of all such islands together.
_LEAST_ISLAND_M2 = 3e6
_MOST_ISLANDS_M2 = 2e9
#: The world map's smaller islands may be the boundaries' own, a little out of place.
_LARGE_ISLAND_M2 = 15e6
#: A station this far from the land on paper gets a disc of land, of this radius or of a kilometre.
_ADRIFT_MM = 1.5
_ISLET_MM = 1.9
_COARSE = 4


@dataclass(frozen=True, eq=False)
class MapGround:
    """Arrays of the pixels of ``grid``, and shapes in its CRS."""

    grid: Grid
    #: NaN where nothing is painted.
    values: Array
    is_land: Array
    #: The land that the boundaries cover.
    is_zoned: Array
    #: Whether some of the coast is the world map's.
    has_rough_coast: bool
    land: list[QgsGeometry]
    zones: list[QgsGeometry]
    #: Discs round the stations whose island or shore the land lacks.
    islets: list[QgsGeometry]
    #: The world map's provinces, and the index of each pixel's, or −1.
    province_names: list[str]
    provinces: list[QgsGeometry]
    province_at: Array

    @property
    def has_unpainted_land(self) -> bool:
        """More than specks along the coast."""
        return bool((self.is_land & np.isnan(self.values)).sum() > 4 * PIXELS_PER_MM**2)


def pixel_at(positions: Array, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """The rows and columns of positions on paper, or of the nearest pixels."""
    columns, rows = np.moveaxis((positions * PIXELS_PER_MM).astype(int), -1, 0)
    return rows.clip(0, shape[0] - 1), columns.clip(0, shape[1] - 1)


def map_ground(content: MapContent, view: MapView, stations: Array) -> MapGround:
    """``stations`` are the positions on paper of those in view."""
    grid = view.pixels(view.units_per_mm / PIXELS_PER_MM)
    world = world_shapes(view.degrees(_AROUND_M + 5 * view.units_per_mm), PROVINCES)
    provinces = view.projected(world.geometries or [], _AROUND_M)
    zones = [shape for shape in view.projected(content.zones, _AROUND_M) if not shape.isEmpty()]
    province_at = Stencil(grid, provinces).labels(grid.whole)
    is_zoned = Stencil(grid, zones).inside(grid.whole)
    values = _sampled(content, grid, view, is_zoned)
    is_painted = np.isfinite(values)

    is_rough = province_at >= 0
    if zones:
        is_rough &= _is_beyond_zones(view, grid, zones, provinces) & ~is_zoned
    is_land = is_zoned | is_rough
    islets: list[QgsGeometry] = []
    if _follows_land(is_painted, is_land, grid):
        islets = _discs_of_stations(stations, is_land, is_painted, view)
        is_shown = is_land | Stencil(grid, islets).inside(grid.whole)
        is_stray = _stray_islands(is_painted, is_shown, grid)
        if is_stray.any():
            islets += [shape.simplify(grid.cell_width) for shape in outlines_of(is_stray, grid)]
        values[~(is_shown | is_stray)] = np.nan

    outlines = outlines_of(is_land, grid)
    has_rough_coast = bool((is_rough & ndimage.binary_dilation(~is_land)).sum() > 5 * PIXELS_PER_MM)
    return MapGround(
        grid=grid,
        values=values,
        is_land=is_land,
        is_zoned=is_zoned,
        has_rough_coast=has_rough_coast,
        land=[shape.simplify(1.1 * grid.cell_width) for shape in outlines],
        zones=zones,
        islets=islets,
        province_names=world.texts("name"),
        provinces=provinces,
        province_at=province_at,
    )


def _sampled(content: MapContent, grid: Grid, view: MapView, is_zoned: Array) -> Array:
    """Each pixel's cell of the map. In a zone, a cell whose centre is at sea takes its neighbour's value."""
    pixels = Cells(*grid.centres(grid.whole), np.ones(is_zoned.shape, bool), grid.crs, view.context)
    covered, rows, columns = content.grid.cells_at(*pixels.xy(content.grid.crs))
    covered = np.flatnonzero(pixels.inside)[covered]
    found = content.values[rows, columns]
    missing = np.flatnonzero(np.isnan(found) & is_zoned.ravel()[covered])
    for down, across in sorted(product((-1, 0, 1), repeat=2), key=np.linalg.norm)[1:]:
        row = (rows[missing] + down).clip(0, content.grid.rows - 1)
        column = (columns[missing] + across).clip(0, content.grid.columns - 1)
        found[missing] = content.values[row, column]
        missing = missing[np.isnan(found[missing])]
    values = np.full(is_zoned.size, np.nan)
    values[covered] = found
    return values.reshape(is_zoned.shape)


def _is_beyond_zones(view: MapView, grid: Grid, zones: list[QgsGeometry], provinces: list[QgsGeometry]) -> Array:
    """The pixels where the world map's land counts: it reaches far from the zones, or is a large island apart.

    The rest are slivers along the boundaries' better coast.
    """
    around = view.pixels(max(_COARSE * grid.cell_width, 100.0), _AROUND_M)
    is_zoned = Stencil(around, zones).inside(around.whole)
    if not is_zoned.any():
        return np.ones((grid.rows, grid.columns), bool)
    pieces, _ = ndimage.label(Stencil(around, provinces).inside(around.whole) & ~is_zoned)
    is_far = ndimage.distance_transform_edt(~is_zoned) * around.cell_width > _COAST_ERROR_M
    is_wanted = np.bincount(pieces.ravel()) * around.cell_width**2 > _LARGE_ISLAND_M2
    is_wanted[pieces[ndimage.binary_dilation(is_zoned)]] = False
    is_wanted[pieces[is_far]] = True
    is_wanted[0] = False
    is_kept = ndimage.binary_dilation(is_wanted[pieces], iterations=2)
    x, y = grid.centres(grid.whole)
    rows = ((around.top - y) / around.cell_height).astype(int).clip(0, around.rows - 1)
    columns = ((x - around.left) / around.cell_width).astype(int).clip(0, around.columns - 1)
    return is_kept[np.ix_(rows, columns)]


def _follows_land(is_painted: Array, is_land: Array, grid: Grid) -> bool:
    """Whether the paint is meant to end at the coast. A map of the sea floor, or one without a mask, is not."""
    size = _COARSE * grid.cell_width
    is_open_sea = ~is_land[::_COARSE, ::_COARSE]
    if not is_open_sea.all():
        is_open_sea = ndimage.distance_transform_edt(is_open_sea) * size > _OPEN_SEA_M
    at_sea = (is_painted[::_COARSE, ::_COARSE] & is_open_sea).sum()
    # The discs round the stations of missing islands are far out too, but they are few.
    return bool(at_sea <= 0.25 * is_open_sea.sum() and at_sea * size**2 < _MOST_ISLANDS_M2)


def _stray_islands(is_painted: Array, is_shown: Array, grid: Grid) -> Array:
    """The pixels of patches of paint, larger than a few cells, that have no land and no station to show for them."""
    patches, count = ndimage.label(is_painted)
    is_stray = np.bincount(patches.ravel(), minlength=count + 1) * grid.cell_width**2 > _LEAST_ISLAND_M2
    # A patch at the frame may belong to land beyond it.
    for others in (0, patches[is_shown], patches[[0, -1]], patches[:, [0, -1]]):
        is_stray[others] = False
    return is_stray[patches]


def _discs_of_stations(stations: Array, is_land: Array, is_painted: Array, view: MapView) -> list[QgsGeometry]:
    reach = round(_ADRIFT_MM * PIXELS_PER_MM)
    radius = max(_ISLET_MM, 1000 / view.units_per_mm)
    discs = []
    for position, row, column in zip(stations, *pixel_at(stations, is_land.shape)):
        near = is_land[max(row - reach, 0) : row + reach + 1, max(column - reach, 0) : column + reach + 1]
        if is_painted[row, column] and not near.any():
            discs.append(QgsGeometry.fromPointXY(QgsPointXY(*position)).buffer(radius, 8))
    if not discs:
        return []
    return view.from_paper(QgsGeometry.unaryUnion(discs)).asGeometryCollection()
