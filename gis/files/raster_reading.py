"""Reading a raster's values at places."""

from __future__ import annotations

import math
import threading
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import Qgis, QgsRasterLayer, QgsRectangle

from ...core.arrays import Array
from ...core.errors import InputError, OutputError
from ...core.i18n import tr
from ..coordinates import lasting, no_crs, wgs84
from ..gdal_errors import checked_gdal
from ..grid import Grid, Window
from ..lifetime import unwatched
from ..locations import Locations

_TILE = 1024
_TYPES = {
    "Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2", "UInt32": "u4", "Int32": "i4",
    "Float32": "f4", "Float64": "f8",
}  # fmt: skip


class RasterInput:
    """One band of a layer, with NaN for NoData. Safe to use from several threads.

    A file's cells are read through GDAL, since QGIS resamples a raster that is rotated or has south at the top.
    One without a CRS is refused, unless it ``may_be_degrees`` and looks so, as USGS's Vs30 grids do.
    """

    def __init__(self, layer: QgsRasterLayer, band: int = 1, *, may_be_degrees: bool = False) -> None:
        self.name = layer.name()
        self._band = band
        self.is_crs_assumed = not layer.crs().isValid()
        if self.is_crs_assumed and not (may_be_degrees and _looks_like_degrees(layer)):
            raise no_crs(self.name)
        self._provider = unwatched(layer.dataProvider().clone())
        self._lock = threading.Lock()
        self._absent = [(item.min(), item.max()) for item in layer.dataProvider().userNoDataValues(band)]
        types = {getattr(Qgis.DataType, name, None): code for name, code in _TYPES.items()}
        self._type = types.get(self._provider.dataType(band))
        box = layer.extent()
        columns = self._provider.xSize()
        rows = self._provider.ySize()
        if self._type is None or not columns:
            raise InputError(
                tr('"{layer}" is a picture, not a grid of numbers. Choose another raster.', layer=self.name)
            )
        left = box.xMinimum()
        top = box.yMaximum()
        width = box.width() / columns
        height = box.height() / rows
        self._file = _opened(layer)
        self._affine = self._file and self._file.GetGeoTransform(can_return_null=True)
        self._is_rotated = bool(self._affine and (self._affine[2] or self._affine[4]))
        if self._affine and not self._is_rotated:
            (x, width, _, y, _, height), columns, rows = self._affine, self._file.RasterXSize, self._file.RasterYSize
            left = min(x, x + columns * width)
            top = max(y, y + rows * height)
            width = abs(width)
            height = abs(height)
        self.grid = Grid(
            wgs84() if self.is_crs_assumed else lasting(layer.crs()), left, top, width, height, columns, rows
        )

    def read(self, window: Window, step: int = 1) -> Array:
        """Cells of ``grid``, which has north at the top. With a ``step``, only every such cell is read."""
        column, row, width, height = window
        size = max(width // step, 1), max(height // step, 1)
        if not self._affine:
            return self._from_provider(window, *size)
        if self._is_rotated:
            left, step_x, _, top, _, step_y = self.grid.geotransform(column, row)
            across, down = ((np.arange(count) + 0.5) * cells / count for count, cells in zip(size, (width, height)))
            x, y = np.meshgrid(left + across * step_x, top + down * step_y)
            return self._at(x.ravel(), y.ravel()).reshape(x.shape)
        is_mirrored = self._affine[1] < 0
        is_south_up = self._affine[5] > 0
        column = self.grid.columns - column - width if is_mirrored else column
        row = self.grid.rows - row - height if is_south_up else row
        return self._from_file((column, row, width, height), *size)[:: 1 - 2 * is_south_up, :: 1 - 2 * is_mirrored]

    def _from_file(self, window: Window, width: int, height: int) -> Array:
        try:
            with self._lock, checked_gdal():
                band = self._file.GetRasterBand(self._band)
                values = np.frombuffer(band.ReadRaster(*window, width, height, gdal.GDT_Float64)).reshape(height, width)
                is_valid = np.frombuffer(band.GetMaskBand().ReadRaster(*window, width, height, gdal.GDT_Byte), "u1")
                scale = band.GetScale() or 1.0
                offset = band.GetOffset() or 0.0
                no_data = band.GetNoDataValue()
        except (OutputError, TypeError) as error:
            raise self._unreadable() from error
        # GDAL's mask leaves out the NoData value where the file also has a mask of its own.
        return self._blanked(
            np.where((is_valid.reshape(height, width) > 0) & (values != no_data), values * scale + offset, np.nan)
        )

    def _from_provider(self, window: Window, width: int, height: int) -> Array:
        left, step_x, _, top, _, step_y = self.grid.geotransform(*window[:2])
        box = QgsRectangle(left, top + window[3] * step_y, left + window[2] * step_x, top)
        with self._lock:
            block = self._provider.block(self._band, box, width, height)
        if not block.isValid():
            raise self._unreadable()
        values = np.frombuffer(bytes(block.data()), self._type).reshape(height, width).astype(float)
        if block.hasNoDataValue():
            with np.errstate(over="ignore"):
                values[values == (np.float32 if self._type == "f4" else float)(block.noDataValue())] = np.nan
        return self._blanked(values)

    def _blanked(self, values: Array) -> Array:
        for low, high in self._absent:
            values[(values >= low) & (values <= high)] = np.nan
        values[np.isinf(values)] = np.nan
        return values

    def _unreadable(self) -> InputError:
        return InputError(tr('"{layer}" cannot be read. Check that its file is whole.', layer=self.name))

    def in_memory(self, most_cells: int = 16_000_000) -> tuple[Grid, Array]:
        """All its cells, or a coarser sample of a raster that has more."""
        grid = self.grid
        values = self.read(grid.whole, math.ceil(math.sqrt(grid.columns * grid.rows / most_cells)))
        rows, columns = values.shape
        sizes = grid.cell_width * grid.columns / columns, grid.cell_height * grid.rows / rows
        return Grid(grid.crs, grid.left, grid.top, *sizes, columns, rows), values

    def at(self, locations: Locations) -> Array:
        """The value of the cell that holds each place."""
        return self._at(*locations.xy(self.grid.crs))

    def _at(self, x: Array, y: Array) -> Array:
        if self._is_rotated:
            column, row = np.floor(np.reshape(gdal.InvGeoTransform(self._affine), (2, 3)) @ [np.ones(len(x)), x, y])
            size = self._file.RasterXSize, self._file.RasterYSize
            covered = np.flatnonzero((column >= 0) & (column < size[0]) & (row >= 0) & (row < size[1]))
            row = row[covered].astype(int)
            column = column[covered].astype(int)
        else:
            covered, row, column = self.grid.cells_at(x, y)
        tiles = row // _TILE * 2**20 + column // _TILE
        values = np.full(len(x), np.nan)
        for tile in np.unique(tiles):
            here = tiles == tile
            across = column[here] - column[here].min()
            down = row[here] - row[here].min()
            window = (int(column[here].min()), int(row[here].min()), int(across.max()) + 1, int(down.max()) + 1)
            cells = self._from_file(window, *window[2:]) if self._is_rotated else self.read(window)
            values[covered[here]] = cells[down, across]
        return values


def _looks_like_degrees(layer: QgsRasterLayer) -> bool:
    """A raster that is not georeferenced at all has cells of 1."""
    box = layer.extent()
    is_on_globe = box.xMinimum() > -181 and box.xMaximum() < 361 and box.yMinimum() > -91 and box.yMaximum() < 91
    return is_on_globe and layer.rasterUnitsPerPixelX() < 0.5


def _opened(layer: QgsRasterLayer) -> Any:
    """GDAL's dataset, or None."""
    try:
        with checked_gdal():
            return gdal.Open(layer.source()) if layer.providerType() == "gdal" else None
    except OutputError:
        return None


def raster_metadata(layer: QgsRasterLayer) -> dict[str, str]:
    dataset = _opened(layer)
    return dataset.GetMetadata() if dataset else {}
