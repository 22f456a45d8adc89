"""The grid of a map, from ``EXTENT``, ``CELL_SIZE``, ``TARGET_CRS`` and ``MASK``."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.geodesy import LocalFrame, ground_distance, unwrap_longitudes
from ...core.i18n import tr
from ...gis import Area, Grid
from ...gis.areas.land import generous_land, polygons_in_degrees
from ...gis.base_data.coverage import land_with_fallback
from ...gis.coordinates import check_coordinates, crs_named, lasting, transform, wgs84
from ...gis.features import is_polygon
from ...gis.grid import METRES_PER_DEGREE, Box, round_size, units_per_metre, utm_zone
from ..framework import Run, parameters as p
from .base_data import read_base_data

MOST_CELLS = 250_000_000
_USUAL_CELLS = 250_000


class _CellSize(NamedTuple):
    """``width`` and ``height`` are in the units of the CRS."""

    width: float
    height: float
    metres: float

    def count_in(self, box: Box) -> float:
        left, bottom, right, top = box
        return (right - left) * (top - bottom) / (self.width * self.height)


def grid_parameters() -> list[p.Declaration]:
    return [
        p.layer(
            "MASK",
            tr("Area to map (mask)"),
            "polygon",
            optional=True,
            hint=tr("Only cells inside these polygons are computed."),
        ),
        p.extent("EXTENT", tr("Extent"), optional=True, hint=tr("By default the mask, or else the area of the input.")),
        p.number("CELL_SIZE", tr("Cell size (m)"), hint=tr("By default a round size that gives about 250,000 cells.")),
        p.crs(
            "TARGET_CRS",
            tr("CRS of the rasters"),
            optional=True,
            advanced=True,
            hint=tr("By default the input's CRS if it is projected, or else the UTM zone of the area."),
        ),
    ]


def read_grid(
    run: Run,
    area: Area,
    step_degrees: tuple[float, float] | None = None,
    most_cells: int | None = None,
    usual_metres: float | None = None,
) -> Grid:
    """``step_degrees`` asks for a grid in JGD2011 whose lines are multiples of that longitude and latitude.

    With ``most_cells``, cells start from that step or from 250 m, and are doubled until there are no more than that.
    ``usual_metres`` is the size of a cell where ``CELL_SIZE`` is not given.
    """
    crs = crs_named("EPSG:6668") if step_degrees else _target_crs(run, area)
    mask = _mask(run, crs)
    box = _box(run, area, crs, mask)
    if step_degrees:
        cell = _CellSize(*step_degrees, metres=step_degrees[1] * METRES_PER_DEGREE)
    else:
        cell = _chosen_cell(run, crs, box, usual_metres, most_usual_metres=250 if most_cells else math.inf)
    if most_cells and (excess := cell.count_in(box) / most_cells) > 1:
        factor = 2 ** math.ceil(math.log(excess, 4))
        cell = _CellSize(cell.width * factor, cell.height * factor, cell.metres * factor)
        run.info(
            tr(
                "The area is too large for 250 m cells, so they are {size:,} m. An extent can narrow it.",
                size=250 * factor,
            )
        )
    left, bottom, right, top = box
    if step_degrees:
        left = math.floor(left / cell.width + 1e-6) * cell.width
        top = math.ceil(top / cell.height - 1e-6) * cell.height
    across = max((right - left) / cell.width, 1)
    down = max((top - bottom) / cell.height, 1)
    if across * down > MOST_CELLS:
        least_metres = cell.metres * math.sqrt(cell.count_in((left, bottom, right, top)) / MOST_CELLS)
        raise InputError(
            tr(
                "This grid would have {cells:,.0f} cells, and the limit is {most:,}. "
                "Use a cell size of {size:g} m or more, or a smaller extent.",
                cells=across * down,
                most=MOST_CELLS,
                size=round_size(1.01 * least_metres),
            )
        )
    grid = Grid(crs, left, top, cell.width, cell.height, math.ceil(across - 1e-6), math.ceil(down - 1e-6), mask)
    if grid.columns * grid.rows == 1:
        run.warn(tr("The grid has a single cell. Check the extent and the cell size, which is in metres."))
    run.info(
        tr(
            "Grid: {columns} × {rows} cells of {size:.4g} m in {crs}.",
            columns=grid.columns,
            rows=grid.rows,
            size=cell.metres,
            crs=crs.authid(),
        )
    )
    return grid


def _chosen_cell(
    run: Run, crs: QgsCoordinateReferenceSystem, box: Box, usual: float | None, most_usual_metres: float
) -> _CellSize:
    """``CELL_SIZE``, or else a round size that suits the box."""
    east, north = units_per_metre(crs, (box[1] + box[3]) / 2)
    square_metres = _CellSize(east, north, metres=1).count_in(box)
    usual = usual or round_size(math.sqrt(square_metres / _USUAL_CELLS / 2))
    metres = run.number("CELL_SIZE") if run.given("CELL_SIZE") else min(usual, most_usual_metres)
    if metres <= 0:
        raise InputError(tr("The cell size must be above zero. {size:g} m would suit this extent.", size=usual))
    return _CellSize(metres * east, metres * north, metres)


def _target_crs(run: Run, area: Area) -> QgsCoordinateReferenceSystem:
    if run.given("TARGET_CRS") and run.crs("TARGET_CRS").isValid():
        return run.crs("TARGET_CRS")
    candidates = [area.crs]
    if run.given("EXTENT"):
        candidates.append(_named_extent_crs(run))
    for crs in candidates:
        if crs.isValid() and not crs.isGeographic():
            return crs
    centre = LocalFrame.around(area.lon, area.lat)
    if np.abs(unwrap_longitudes(area.lon, centre.lon) - centre.lon).max() > 25:
        return wgs84()
    return utm_zone(centre.lon, centre.lat)


def _mask(run: Run, crs: QgsCoordinateReferenceSystem) -> list[QgsGeometry]:
    if not run.given("MASK"):
        return []
    layer = run.features("MASK")
    polygons = list(filter(is_polygon, layer.geometries_in(crs)))
    if not polygons:
        raise InputError(tr('The mask "{layer}" has no polygons. Choose another, or leave it out.', layer=layer.label))
    return polygons


def _box(run: Run, area: Area, crs: QgsCoordinateReferenceSystem, mask: list[QgsGeometry]) -> Box:
    context = run.transform_context
    if run.given("EXTENT"):
        x, y = _extent_outline(run, area, crs)
    elif mask:
        boxes = [shape.boundingBox() for shape in mask]
        x, y = np.array([[(b.xMinimum(), b.yMinimum()), (b.xMaximum(), b.yMaximum())] for b in boxes]).reshape(-1, 2).T
    else:
        x, y = transform(area.lon, area.lat, wgs84(), crs, context)
    if not np.isfinite(x).all():
        raise InputError(tr("The area does not fit in {crs}. Choose another CRS for the rasters.", crs=crs.authid()))
    is_chosen = run.given("EXTENT") or bool(mask)
    if crs.isGeographic() and not is_chosen:
        x = unwrap_longitudes(x, LocalFrame.around(area.lon, area.lat).lon)
    left = float(x.min())
    bottom = float(y.min())
    right = float(x.max())
    top = float(y.max())
    if not is_chosen:
        margin = max(0.05 * max(right - left, top - bottom), 500 * units_per_metre(crs, 0.0)[1])
        return left - margin, bottom - margin, right + margin, top + margin
    lon, lat = transform(
        np.array([(left + right) / 2, left]), np.array([(bottom + top) / 2, bottom]), crs, wgs84(), context
    )
    gap = ground_distance(lon[0], lat[0], area.lon, area.lat).min() - ground_distance(lon[0], lat[0], lon[1], lat[1])
    if gap > 100:
        run.warn(
            tr(
                "The map's area is about {distance:,.0f} km from the input. Check the extent, the mask and their CRS.",
                distance=gap,
            )
        )
    return left, bottom, right, top


def _named_extent_crs(run: Run, name: str = "EXTENT") -> QgsCoordinateReferenceSystem:
    """Invalid for bare numbers, which QGIS would take to be in the project's CRS."""
    value = run.parameters[name]
    if isinstance(value, str) and "[" not in value and value.count(",") == 3:
        return QgsCoordinateReferenceSystem()
    return lasting(run.tool.parameterAsExtentCrs(run.parameters, name, run.context))


def _extent_lattice(run: Run, name: str = "EXTENT") -> tuple[Array, Array, Any]:
    """21 × 21 points over an extent, and the CRS that it names, which is invalid if it names none."""
    box = run.tool.parameterAsExtent(run.parameters, name, run.context)
    if not (0 < box.width() < math.inf and 0 < box.height() < math.inf):
        raise InputError(tr("The extent has no area. Give it as xmin, xmax, ymin, ymax, or leave it out."))
    x, y = np.meshgrid(np.linspace(box.xMinimum(), box.xMaximum(), 21), np.linspace(box.yMinimum(), box.yMaximum(), 21))
    return x, y, _named_extent_crs(run, name)


def extent_degrees(run: Run, name: str) -> Box | None:
    """An extent as longitudes and latitudes, which it is already if it names no CRS."""
    if not run.given(name):
        return None
    x, y, crs = _extent_lattice(run, name)
    lon, lat = transform(x, y, crs if crs.isValid() else wgs84(), wgs84(), run.transform_context)
    check_coordinates(lon, lat, wgs84(), run.label(name))
    return float(lon.min()), float(lat.min()), float(lon.max()), float(lat.max())


def _extent_outline(run: Run, area: Area, crs: QgsCoordinateReferenceSystem) -> tuple[Array, Array]:
    x, y, source = _extent_lattice(run)
    context = run.transform_context

    def remoteness(candidate: Any) -> float:
        lon, lat = transform(x, y, candidate, wgs84(), context)
        is_possible = np.isfinite(lon).all() and np.abs(lat).max() <= 90
        return float(ground_distance(lon[10, 10], lat[10, 10], area.lon, area.lat).min()) if is_possible else math.inf

    if not source.isValid():
        is_degrees = np.abs(x).max() <= 360 and remoteness(wgs84()) < 2000
        candidates = [crs, area.crs, lasting(run.tool.parameterAsExtentCrs(run.parameters, "EXTENT", run.context))]
        source = wgs84() if is_degrees else min((item for item in candidates if item.isValid()), key=remoteness)
    return transform(x, y, source, crs, context)


def on_land(run: Run, grid: Grid, lon: Array, lat: Array) -> Grid:
    """The grid masked by the land of ``BASE_DATA`` or else of QGIS's world map, with these stations' surroundings."""
    land = base_land(run, grid, lon, lat) or generous_land(grid.degrees(run.transform_context), lon, lat)
    if not land:
        run.warn(tr("QGIS's world map has no land where the stations are, so the whole area is mapped."))
        return grid
    return with_mask(run, grid, land)


def base_land(run: Run, grid: Grid, lon: Array, lat: Array) -> list[QgsGeometry]:
    """Polygons in degrees from ``BASE_DATA``, and from the world map where those end; none if they are elsewhere."""
    base = read_base_data(run)
    return land_with_fallback(base, grid.degrees(run.transform_context), lon, lat) if base else []


def with_mask(run: Run, grid: Grid, polygons: list[Any]) -> Grid:
    """``polygons`` are in degrees."""
    layer = replace(polygons_in_degrees(polygons), transform_context=run.transform_context)
    return replace(grid, mask=layer.geometries_in(grid.crs))
