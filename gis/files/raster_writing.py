"""A raster file that is written a window at a time, so that memory does not grow with it."""

from __future__ import annotations

import math
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterFileWriter, QgsRasterLayer

from ...core.arrays import Array
from ...core.errors import OutputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from .. import styles
from ..coordinates import wgs84
from ..gdal_errors import checked_gdal, not_written
from ..grid import WINDOW, Grid, Window

NO_DATA = -9999.0
_OPTIONS = ("TILED=YES", "INTERLEAVE=BAND", "COMPRESS=DEFLATE", "PREDICTOR=3", "ZLEVEL=1", "BIGTIFF=IF_SAFER")
#: A TIFF's tiles are multiples of this many cells across.
_TILE_STEP = 16


@dataclass
class Summary:
    """Statistics of a raster's first band. ``missing`` counts cells inside the mask that got no value."""

    low: float = math.inf
    high: float = -math.inf
    cells: int = 0
    missing: int = 0
    total: float = 0.0
    squares: float = 0.0

    @property
    def statistics(self) -> tuple[float, float, float, float]:
        mean = self.total / self.cells
        return self.low, self.high, mean, math.sqrt(max(self.squares / self.cells - mean**2, 0.0))


class RasterFile:
    """Float32 bands in the format of the path's extension. ``bands`` are their names."""

    def __init__(self, path: Path, grid: Grid, bands: Sequence[str], metadata: Mapping[str, object]) -> None:
        self._path = path
        self.summary = Summary()
        self._driver = QgsRasterFileWriter.driverForExtension(self._path.suffix) or "GTiff"
        self._tiff = self._path if self._driver == "GTiff" else self._path.with_name("working.tif")
        with checked_gdal():
            size = (grid.columns, grid.rows, len(bands))
            # Whoever reads the file holds a whole tile of each band, however small the grid.
            across, down = (min(WINDOW, _TILE_STEP * math.ceil(cells / _TILE_STEP)) for cells in size[:2])
            options = [*_OPTIONS, f"BLOCKXSIZE={across}", f"BLOCKYSIZE={down}"]
            self._dataset = gdal.GetDriverByName("GTiff").Create(str(self._tiff), *size, gdal.GDT_Float32, options)
            self._dataset.SetGeoTransform(grid.geotransform())
            self._dataset.SetProjection(grid.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
            self._dataset.SetMetadata({key: str(value) for key, value in metadata.items()})
            for number, name in enumerate(bands, 1):
                self._dataset.GetRasterBand(number).SetNoDataValue(NO_DATA)
                self._dataset.GetRasterBand(number).SetDescription(name)

    def write(self, window: Window, inside: Array, values: Array, first_band: int = 0) -> None:
        """``values`` has a row for each band from ``first_band``, counted from 0, and a column for each cell inside."""
        with np.errstate(over="ignore"):
            values = np.atleast_2d(values).astype(np.float32)
        known = np.isfinite(values)
        if first_band == 0:
            self._summarise(values[0])
        if not known.any():  # GDAL fills the blocks that were never written, and compresses only one of them.
            return
        block = np.full((len(values), *inside.shape), NO_DATA, np.float32)
        for band, filled in zip(block, np.where(known, values, np.float32(NO_DATA))):
            band[inside] = filled
        bands = list(range(first_band + 1, first_band + len(block) + 1))
        with checked_gdal():
            for top, left in product(*(range(0, size, WINDOW) for size in inside.shape)):
                part = block[:, top : top + WINDOW, left : left + WINDOW]
                if (part != NO_DATA).any():
                    _, height, width = part.shape
                    self._dataset.WriteRaster(
                        window[0] + left, window[1] + top, width, height, part.tobytes(), band_list=bands
                    )
            # GDAL would otherwise keep written blocks until its cache, a share of all memory, is full.
            for number in bands:
                self._dataset.GetRasterBand(number).FlushCache()

    def _summarise(self, values: Array) -> None:
        known = values[np.isfinite(values)].astype(float)
        self.summary.total += float(known.sum())
        self.summary.squares += float(known @ known)
        self.summary.low = min(self.summary.low, float(known.min(initial=np.inf)))
        self.summary.high = max(self.summary.high, float(known.max(initial=-np.inf)))
        self.summary.cells += len(known)
        self.summary.missing += len(values) - len(known)

    def finish(self, style: styles.Style | None) -> None:
        with checked_gdal():
            if self.summary.cells:  # Saves QGIS from reading the whole raster to find them.
                self._dataset.GetRasterBand(1).SetStatistics(*self.summary.statistics)
            self._dataset.FlushCache()
            if self._tiff != self._path:
                gdal.GetDriverByName(self._driver).CreateCopy(str(self._path), self._dataset)
            self._dataset = None
        if self._tiff != self._path:
            self._tiff.unlink()
        if style:
            layer = QgsRasterLayer(str(self._path), "", "gdal", QgsRasterLayer.LayerOptions(loadDefaultStyle=False))
            if not layer.isValid():
                raise not_written(self._path.name)
            style(layer)
            styles.save_style(layer, self._path)

    def abandon(self) -> None:
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        self._dataset = None
        gdal.PopErrorHandler()


def check_format(path: Path, monitor: Monitor) -> None:
    """Try the format of a path on a few cells. Refuse one that loses values, and warn of one that loses more."""
    if (QgsRasterFileWriter.driverForExtension(path.suffix) or "GTiff") == "GTiff":
        return
    values = np.array([1.25, np.nan, 3.5, -0.75])
    with tempfile.TemporaryDirectory() as folder:
        made = Path(folder) / "made"
        moved = Path(folder) / "moved"
        made.mkdir()
        file = RasterFile(made / f"trial{path.suffix}", Grid(wgs84(), 139, 36, 0.5, 0.5, 2, 2), [""], {})
        try:
            file.write((0, 0, 2, 2), np.ones((2, 2), bool), values)
            file.finish(None)
            made.rename(moved)
            with checked_gdal():
                dataset = gdal.Open(str(moved / f"trial{path.suffix}"))
                found = np.frombuffer(dataset.GetRasterBand(1).ReadRaster(0, 0, 2, 2, 2, 2, gdal.GDT_Float64))
                has_crs = bool(dataset.GetProjection())
                no_data = dataset.GetRasterBand(1).GetNoDataValue()
        except (OutputError, TypeError):
            found = np.empty(0)
        dataset = None
        file.abandon()
    if not set(values[[0, 2, 3]]) <= set(found):
        raise OutputError(tr("A {suffix} file cannot hold the result. Choose .tif.", suffix=path.suffix))
    if not has_crs:
        monitor.warn(
            tr(
                "A {suffix} file does not keep the CRS. Choose .tif, or set the CRS when you load it.",
                suffix=path.suffix,
            )
        )
    if no_data is None and not np.isnan(found).any():
        monitor.warn(tr("A {suffix} file cannot mark cells without a value. They hold -9999.", suffix=path.suffix))


def check_readable(path: str) -> None:
    with checked_gdal():
        dataset = gdal.Open(path)
        if dataset is None:
            raise not_written(Path(path).name)
        for number in range(1, dataset.RasterCount + 1):
            band = dataset.GetRasterBand(number)
            if band.ReadRaster(0, dataset.RasterYSize - 1, 1, 1) is None:
                raise not_written(Path(path).name)
            band.FlushCache()  # Or a tile of every band stays in memory.
