"""The one raster writer. It works a window at a time, so memory does not grow with the raster."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterFileWriter, QgsRasterLayer

from ...core.arrays import Array
from ...core.errors import InputError, OutputError
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.threads import parallel_map
from . import styles
from .gdal_io import Stencil, checked_gdal
from .grid import WINDOW, Grid, Window
from .places import Cells, Places
from .run import Run

NO_DATA = -9999.0
_OPTIONS = (
    "TILED=YES",
    f"BLOCKXSIZE={WINDOW}",
    f"BLOCKYSIZE={WINDOW}",
    "COMPRESS=DEFLATE",
    "PREDICTOR=3",
    "ZLEVEL=1",
    "BIGTIFF=IF_SAFER",
)


@dataclass(frozen=True)
class RasterOutput:
    """``name`` is the parameter, or empty for a working file at ``path``. ``bands`` names them if there are several."""

    name: str
    title: str
    measure: Measure = Measure.OTHER
    colours: Sequence[str] = styles.WARM
    metadata: Mapping[str, object] = field(default_factory=dict)
    bands: Sequence[str] = ()
    limits: tuple[float, float] | None = None
    path: Path | None = None


@dataclass
class Summary:
    """Of a raster's first band. ``missing`` counts cells inside the mask that got no value."""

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


def write_rasters(
    run: Run,
    grid: Grid,
    outputs: Sequence[RasterOutput],
    compute: Callable[[Places], Sequence[Array]],
    monitor: Monitor,
) -> list[Summary]:
    """``compute`` gives, on any thread, an array for each output: a value a place (or a row a band), NaN for none."""
    stencil = Stencil(grid, grid.mask) if grid.mask else None
    context = run.context.transformContext()

    def tasks() -> Iterator[tuple[Window, Array]]:
        for window in grid.windows():
            yield window, stencil.inside(window) if stencil else np.ones((window[3], window[2]), bool)

    def work(task: tuple[Window, Array]) -> tuple[Window, Array, Sequence[Array]]:
        window, inside = task
        monitor.check()
        cells = Cells(*grid.centres(window), inside, grid.crs, context) if inside.any() else None
        return (window, cells.inside, compute(cells)) if cells else (window, inside, [])

    total = math.ceil(grid.columns / WINDOW) * math.ceil(grid.rows / WINDOW)
    files: list[_RasterFile] = []
    # With few windows, the solver's own threads share the work better.
    results = (parallel_map if total > 4 else map)(work, tasks())
    try:
        files.extend(_RasterFile(run, grid, output) for output in outputs)
        for done, (window, inside, arrays) in enumerate(results, 1):
            for file, values in zip(files, arrays):
                file.write(window, inside, values)
            monitor.progress(done / total)
        if files and not files[0].summary.cells:
            raise InputError(tr("No cell has a value. Check that the extent, the mask and the input rasters overlap."))
        for file in files:
            file.finish()
    finally:
        getattr(results, "close", tuple)()
        for file in files:
            file.abandon()
    if files and files[0].summary.missing:
        run.warn(tr("{count:,} cells are NoData, because an input has no value there.", count=files[0].summary.missing))
    return [file.summary for file in files]


class _RasterFile:
    def __init__(self, run: Run, grid: Grid, output: RasterOutput) -> None:
        self._output, self.summary = output, Summary()
        self._path = output.path or run.output_layer_file(output.name, output.title, self._style)
        self._driver = QgsRasterFileWriter.driverForExtension(self._path.suffix) or "GTiff"
        self._tiff = self._path if self._driver == "GTiff" else self._path.with_name("working.tif")
        with checked_gdal():
            size = (grid.columns, grid.rows, max(len(output.bands), 1))
            self._dataset = gdal.GetDriverByName("GTiff").Create(
                str(self._tiff), *size, gdal.GDT_Float32, [*_OPTIONS, "INTERLEAVE=BAND"]
            )
            self._dataset.SetGeoTransform(grid.geotransform())
            self._dataset.SetProjection(grid.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
            metadata = {"MEASURE": output.measure.value, **output.metadata}
            self._dataset.SetMetadata({key: str(value) for key, value in metadata.items()})
            for number, name in enumerate(output.bands or [output.title], 1):
                self._dataset.GetRasterBand(number).SetNoDataValue(NO_DATA)
                self._dataset.GetRasterBand(number).SetDescription(name)

    def write(self, window: Window, inside: Array, values: Array) -> None:
        with np.errstate(over="ignore"):
            values = np.atleast_2d(values).astype(np.float32)
        known = np.isfinite(values)
        first = values[0, known[0]].astype(float)
        self.summary.total += float(first.sum())
        self.summary.squares += float(first @ first)
        self.summary.low = min(self.summary.low, float(first.min(initial=np.inf)))
        self.summary.high = max(self.summary.high, float(first.max(initial=-np.inf)))
        self.summary.cells += len(first)
        self.summary.missing += values.shape[1] - len(first)
        block = np.full((len(values), *inside.shape), NO_DATA, np.float32)
        for band, filled in zip(block, np.where(known, values, np.float32(NO_DATA))):
            band[inside] = filled
        with checked_gdal():
            self._dataset.WriteRaster(*window, block.tobytes())
            # GDAL would otherwise keep written blocks until its cache, a share of all memory, is full.
            for number in range(len(block)):
                self._dataset.GetRasterBand(number + 1).FlushCache()

    def finish(self) -> None:
        with checked_gdal():
            if self.summary.cells:  # Saves QGIS from reading the whole raster to find them.
                self._dataset.GetRasterBand(1).SetStatistics(*self.summary.statistics)
            self._dataset.FlushCache()
            if self._tiff != self._path:
                gdal.GetDriverByName(self._driver).CreateCopy(str(self._path), self._dataset)
            self._dataset = None
        if self._tiff != self._path:
            self._tiff.unlink()
        if self._output.name:
            layer = QgsRasterLayer(str(self._path), "", "gdal", QgsRasterLayer.LayerOptions(False))
            if not layer.isValid():
                raise OutputError(
                    tr("{path} could not be written. Check the format and the disk.", path=self._path.name)
                )
            self._style(layer)
            styles.save_style(layer, self._path)

    def abandon(self) -> None:
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        self._dataset = None
        gdal.PopErrorHandler()

    def _style(self, layer: Any) -> None:
        output = self._output
        low, high = output.limits or (self.summary.low, self.summary.high)
        if output.measure is Measure.INTENSITY:
            styles.intensity_raster(layer)
        elif low <= high:
            styles.ramp_raster(low, high, output.colours, output.measure.logarithmic)(layer)
