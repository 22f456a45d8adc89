"""Reading a raster's values at places."""

from __future__ import annotations

import math
import threading
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsRectangle

from ..core.arrays import Array
from ..core.errors import InputError, OutputError
from ..core.i18n import tr
from .coordinates import lasting, no_crs
from .gdal_errors import checked_gdal
from .grid import Grid, Window
from .places import Places

_TILE = 1024
_TYPES = {
    "Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2", "UInt32": "u4", "Int32": "i4",
    "Float32": "f4", "Float64": "f8",
}  # fmt: skip


class RasterInput:
    """One band of a layer, with NaN for NoData. Safe to use from several threads."""

    def __init__(self, layer: Any, band: int = 1) -> None:
        self.name, self._band = layer.name(), band
        if not layer.crs().isValid():
            raise no_crs(self.name)
        self._provider, self._lock = layer.dataProvider().clone(), threading.Lock()
        self._provider.setUserNoDataValue(band, layer.dataProvider().userNoDataValues(band))
        types = {getattr(Qgis.DataType, name, None): code for name, code in _TYPES.items()}
        self._type = types.get(self._provider.dataType(band))
        box, columns, rows = layer.extent(), self._provider.xSize(), self._provider.ySize()
        if self._type is None or not columns:
            raise InputError(
                tr('"{layer}" is a picture, not a grid of numbers. Choose another raster.', layer=self.name)
            )
        self.grid = Grid(
            lasting(layer.crs()),
            box.xMinimum(),
            box.yMaximum(),
            box.width() / columns,
            box.height() / rows,
            columns,
            rows,
        )

    def read(self, window: Window, step: int = 1) -> Array:
        """With a ``step``, only every such cell is read."""
        column, row, width, height = window
        left, step_x, _, top, _, step_y = self.grid.geotransform(column, row)
        box = QgsRectangle(left, top + height * step_y, left + width * step_x, top)
        width, height = max(width // step, 1), max(height // step, 1)
        with self._lock:
            block = self._provider.block(self._band, box, width, height)
            absent = [(item.min(), item.max()) for item in self._provider.userNoDataValues(self._band)]
        if not block.isValid():
            raise InputError(tr('"{layer}" cannot be read. Check that its file is whole.', layer=self.name))
        stored = np.frombuffer(bytes(block.data()), self._type).reshape(height, width)
        values = stored.astype(float)
        if block.hasNoDataValue():
            with np.errstate(over="ignore"):
                no_data = float(np.float32(block.noDataValue())) if self._type == "f4" else block.noDataValue()
            absent.append((no_data, no_data))
        for low, high in absent:
            values[(values >= low) & (values <= high)] = np.nan
        values[np.isinf(values)] = np.nan
        return values

    def in_memory(self, most_cells: int = 16_000_000) -> tuple[Grid, Array]:
        """All its cells, or a coarser sample of a raster that has more."""
        grid = self.grid
        values = self.read(grid.whole, math.ceil(math.sqrt(grid.columns * grid.rows / most_cells)))
        rows, columns = values.shape
        sizes = grid.cell_width * grid.columns / columns, grid.cell_height * grid.rows / rows
        return Grid(grid.crs, grid.left, grid.top, *sizes, columns, rows), values

    def at(self, places: Places) -> Array:
        """The value of the cell that holds each place."""
        covered, row, column = self.grid.cells_at(*places.xy(self.grid.crs))
        tiles = row // _TILE * self.grid.columns + column // _TILE
        values = np.full(len(places), np.nan)
        for tile in np.unique(tiles):
            here = tiles == tile
            across, down = column[here] - column[here].min(), row[here] - row[here].min()
            window = (int(column[here].min()), int(row[here].min()), int(across.max()) + 1, int(down.max()) + 1)
            values[covered[here]] = self.read(window)[down, across]
        return values


def raster_metadata(layer: Any) -> dict[str, str]:
    try:
        with checked_gdal():
            return gdal.Open(layer.source()).GetMetadata() if layer.providerType() == "gdal" else {}
    except OutputError:
        return {}
