"""An intensity raster's distribution inside polygons, read a window at a time."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRectangle

from ...core.arrays import Array
from ...core.geodesy import ground_distance
from ...core.monitor import Monitor
from ...core.network import Distribution
from ..coordinates import transform, wgs84
from ..features import is_polygon
from ..files.raster_reading import RasterInput
from ..grid import Grid, Window
from ..locations import Cells
from ..stencil import Stencil

#: Cells are split until a polygon holds about this many parts, so that small polygons get their true share of each.
_LEAST_SAMPLES = 1000
_MOST_SAMPLES = 4_000_000


class Zonal:
    """An intensity raster, with rasters of its standard deviation and of weights that may have any grid and CRS."""

    def __init__(
        self,
        intensity: RasterInput,
        stddev: RasterInput | None,
        weights: RasterInput | None,
        context: QgsCoordinateTransformContext,
        monitor: Monitor,
    ) -> None:
        self._intensity = intensity
        self._stddev = stddev
        self._weights = weights
        self._context = context
        self._monitor = monitor
        self.crs = self._intensity.grid.crs
        self._least_parts = 1
        if self._weights:
            own, theirs = (_cell_km2(raster.grid, self._context) for raster in (self._intensity, self._weights))
            self._least_parts = max(round(math.sqrt(np.nan_to_num(own / theirs))), 1)
        #: Samples that have an intensity, and those of them that lack a standard deviation or a weight.
        self.samples = self.without_stddev = self.without_weight = 0

    def distribution(self, shape: QgsGeometry) -> tuple[Distribution, float]:
        """And the share of the polygon that has a value."""
        whole = self._intensity.grid
        result = Distribution()
        right = whole.left + whole.columns * whole.cell_width
        bottom = whole.top - whole.rows * whole.cell_height
        box = shape.boundingBox().intersect(QgsRectangle(whole.left, bottom, right, whole.top))
        if not is_polygon(shape) or box.isEmpty():
            return result, 0.0
        on_raster = shape.area() if box == shape.boundingBox() else shape.clipped(box).area()
        grid = self._grid(box, on_raster)
        stencil = Stencil(grid, [shape])
        inside_count = 0
        known_count = 0
        for window in grid.windows():
            self._monitor.check()
            if (inside := stencil.inside(window)).any():
                inside_count += int(inside.sum())
                known_count += self._add(result, grid, window, inside)
        return result, min(on_raster / shape.area(), 1.0) * known_count / max(inside_count, 1)

    def _grid(self, box: QgsRectangle, area: float) -> Grid:
        whole = self._intensity.grid
        cell = whole.cell_width * whole.cell_height
        wanted = max(math.ceil(math.sqrt(_LEAST_SAMPLES * cell / max(area, 1e-12 * cell))), self._least_parts)
        parts = max(min(wanted, int(math.sqrt(_MOST_SAMPLES * cell / box.area()))), 1)
        width = whole.cell_width / parts
        height = whole.cell_height / parts
        left = whole.left + math.floor((box.xMinimum() - whole.left) / width + 1e-9) * width
        top = whole.top - math.floor((whole.top - box.yMaximum()) / height + 1e-9) * height
        columns = (box.xMaximum() - left) / width
        rows = (top - box.yMinimum()) / height
        return Grid(self.crs, left, top, width, height, *(max(math.ceil(n - 1e-6), 1) for n in (columns, rows)))

    def _add(self, result: Distribution, grid: Grid, window: Window, inside: Array) -> int:
        x, y = grid.centres(window)
        cells = Cells(x, y, inside, self.crs, self._context)
        values = self._intensity.at(cells)
        known = np.isfinite(values)
        self.samples += int(known.sum())
        stddev = None
        if self._stddev:
            stddev = self._stddev.at(cells)[known]
            self.without_stddev += int(np.isnan(stddev).sum())
            stddev = np.nan_to_num(stddev)
        if self._weights:
            weights = self._weights.at(cells)[known]
            self.without_weight += int(np.isnan(weights).sum())
            # In proportion to the sample's size, which differs from polygon to polygon.
            weights = np.nan_to_num(weights) * grid.cell_width * grid.cell_height
        else:
            by_row = _areas_km2(grid, np.full(len(y), x[len(x) // 2]), y, self._context)
            weights = np.broadcast_to(by_row[:, None], inside.shape)[cells.inside][known]
        result.add(values[known], np.nan_to_num(weights), stddev)
        return int(known.sum())


def _areas_km2(grid: Grid, x: Array, y: Array, context: QgsCoordinateTransformContext) -> Array:
    """Of the cells centred at these places."""
    across, down = np.array([[-0.5, 0.5, 0, 0], [0, 0, -0.5, 0.5]])[:, :, None]
    lon, lat = transform(x + across * grid.cell_width, y + down * grid.cell_height, grid.crs, wgs84(), context)
    return ground_distance(lon[::2], lat[::2], lon[1::2], lat[1::2]).prod(axis=0)


def _cell_km2(grid: Grid, context: QgsCoordinateTransformContext) -> float:
    return float(_areas_km2(grid, *grid.centres((grid.columns // 2, grid.rows // 2, 1, 1)), context)[0])
