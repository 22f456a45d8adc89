"""The census shared out among the municipalities, one first-level mesh at a time."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle
from scipy.ndimage import distance_transform_edt

from ...core.arrays import Array
from ...core.japan.census_shares import NO_MUNICIPALITY, PIXELS, quarter_cells, share_out
from ...core.japan.mesh import FIRST_LEVEL_CELLS, centres_of_cells, first_level_box, step_degrees
from ...core.monitor import Monitor
from ..areas import land
from ..coordinates import wgs84
from ..grid import Grid
from ..stencil import Stencil
from .contents import BaseContents, Municipality
from .coverage import uncovered_land

#: People this far off a thinned coast, about 2 km, belong to the nearest municipality.
_CUT_COAST_DEGREES = 0.02
#: Unless uncovered land is within this many 250 m cells, as across a strait.
_STRAIT_CELLS = 12
#: The world map is read this many 250 m cells beyond a mesh.
_MARGIN_CELLS = 80


def shared_people(contents: BaseContents, monitor: Monitor) -> dict[int, Array]:
    """The tables of ``layout``'s ``people``, by first-level mesh."""
    everywhere = [item for own in contents.municipalities.values() for item in own]
    tables: dict[int, list[Array]] = {}
    for done, (area, census) in enumerate(contents.census.items()):
        meshes = census[0] // 10 ** (len(str(census[0, 0])) - 4)
        for mesh in np.unique(meshes).tolist():
            monitor.progress(done / len(contents.census))
            if area == str(mesh):
                tables[mesh] = [_shared(mesh, census, everywhere, contents.municipalities.keys())]
            elif str(mesh) not in contents.census:
                # A prefecture's table holds its own part of a border cell, and nobody else's.
                own = contents.municipalities.get(area, [])
                tables.setdefault(mesh, []).append(_shared(mesh, census[:, meshes == mesh], own, None))
    return {mesh: np.hstack(parts) for mesh, parts in tables.items()}


def _shared(mesh: int, census: Array, municipalities: list[Municipality], covered: Collection[str] | None) -> Array:
    """``covered`` holds the prefectures that have boundaries, or is None if the people can live in no other."""
    near = QgsRectangle(*first_level_box(mesh)).buffered(_CUT_COAST_DEGREES)
    municipalities = [item for item in municipalities if item.shape.boundingBoxIntersects(near)]
    codes = np.array([*(int(item.place.code) for item in municipalities), NO_MUNICIPALITY], np.int32)
    pixels = codes[_labels(_grid(mesh, PIXELS), [item.shape for item in municipalities])]

    column, row = quarter_cells(census[0])
    to_uncovered, to_sea = _distances(mesh, covered)[:, row[:, 0] % FIRST_LEVEL_CELLS, column[:, 0] % FIRST_LEVEL_CELLS]
    is_on_border = np.isfinite(to_uncovered) & (to_uncovered <= to_sea)
    shares = share_out(census[0], pixels, is_on_border)

    lon, lat = centres_of_cells(column.mean(axis=1), row.mean(axis=1), 10)
    has_land = np.bincount(shares.cell, shares.municipality != NO_MUNICIPALITY) > 0
    nearest = np.full(len(lon), NO_MUNICIPALITY)
    for cell in np.flatnonzero(~has_land & ~is_on_border & (to_uncovered > _STRAIT_CELLS)):
        nearest[cell] = _nearest(municipalities, lon[cell], lat[cell])
    municipality = np.where(has_land[shares.cell], shares.municipality, nearest[shares.cell])
    cell_pixels = np.bincount(shares.cell, shares.pixels)[shares.cell]
    table = np.vstack([shares.column, shares.row, municipality, shares.pixels, cell_pixels, census[1:, shares.cell]])
    return table.astype(np.int32)


def _grid(mesh: int, divisions: int = 1, margin: int = 0) -> Grid:
    """The mesh's 250 m cells, each divided, with a ``margin`` of cells all round."""
    west, _, _, north = first_level_box(mesh)
    width, height = step_degrees(10)
    side = (FIRST_LEVEL_CELLS + 2 * margin) * divisions
    left = west - margin * width
    top = north + margin * height
    return Grid(wgs84(), left, top, width / divisions, height / divisions, side, side)


def _labels(grid: Grid, shapes: list[QgsGeometry]) -> Array:
    """The index of each cell's shape, or −1, with rows from the south."""
    return Stencil(grid, shapes).labels(grid.whole)[::-1]


def _distances(mesh: int, covered: Collection[str] | None) -> Array:
    """By the world map, from each 250 m cell to uncovered land and to the sea: [2, rows, columns], in cells."""
    distances = np.full((2, FIRST_LEVEL_CELLS, FIRST_LEVEL_CELLS), np.inf)
    grid = _grid(mesh, margin=_MARGIN_CELLS)
    uncovered = [] if covered is None else uncovered_land(grid.box, covered)
    if not uncovered:
        return distances
    is_uncovered = _labels(grid, uncovered) >= 0
    is_sea = _labels(grid, land.world_shapes(grid.box).geometries or []) < 0
    inner = slice(_MARGIN_CELLS, -_MARGIN_CELLS)
    for distance, is_there in zip(distances, (is_uncovered, is_sea)):
        if is_there.any():
            distance[:] = distance_transform_edt(~is_there)[inner, inner]
    return distances


def _nearest(municipalities: list[Municipality], lon: float, lat: float) -> int:
    point = QgsGeometry.fromPointXY(QgsPointXY(lon, lat))
    reach = point.boundingBox().buffered(_CUT_COAST_DEGREES)
    gaps = [
        (shape.distance(point), place.code) for place, shape in municipalities if shape.boundingBoxIntersects(reach)
    ]
    gap, code = min(gaps, default=(np.inf, ""))
    return int(code) if gap <= _CUT_COAST_DEGREES else NO_MUNICIPALITY
