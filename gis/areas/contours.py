"""Polygons of a raster's classes."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...core.arrays import Array
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.scale import JMA
from .. import styles
from ..features import Features
from ..gdal_errors import checked_gdal
from ..grid import Grid, round_size
from ..stencil import memory_vectors


class Classes:
    """The classes of a map: JMA's for intensity; otherwise round levels that span ``values``."""

    def __init__(self, measure: Measure, values: Array) -> None:
        self._measure = measure
        low = float(np.min(values))
        high = float(np.max(values))
        if measure is Measure.INTENSITY:
            self._edges = list(JMA.edges)
        elif measure.logarithmic and 0 < 5 * low < high:
            powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
            self._edges = [step * 10.0**power for power in powers for step in (1, 2, 5)]
        else:
            step = round_size(max(high - low, 1e-9) / 10)
            self._edges = [step * index for index in range(math.floor(low / step), math.ceil(high / step) + 1)]

    def index(self, values: Array) -> Array:
        is_intensity = self._measure is Measure.INTENSITY
        index = JMA.index_of(values) if is_intensity else np.searchsorted(self._edges, values, side="right")
        return np.where(np.isfinite(values), index, np.nan)

    def spanning(self, low: float, high: float) -> list[tuple[float, float, str]]:
        """The low, high and colour of at most ten classes that cover a range. Further ones join the lowest."""
        inner = [edge for edge in self._edges if low < edge < high][-9:]
        edges = [
            max((edge for edge in self._edges if edge <= low), default=low),
            *inner,
            min((edge for edge in self._edges if edge >= high), default=high),
        ]
        return list(zip(edges, edges[1:], styles.ramp_colours(len(edges) - 1)))

    def polygons(self, path: Path, grid: Grid, monitor: Monitor) -> tuple[Features, styles.Style | None]:
        """A multipolygon for each class in a raster of ``index`` values. They follow the cells' edges."""
        with checked_gdal():
            parts = _polygons(gdal.Open(str(path)), monitor)
        found = sorted(parts)
        edges = np.array([np.nan, *self._edges, np.nan])
        low = edges[np.array(found, int)]
        high = edges[np.array(found, int) + 1]
        if self._measure is Measure.INTENSITY:
            names = [JMA.names[index] for index in found]
            japanese = [JMA.names_ja[index] for index in found]
            style = styles.by_class("class")
        else:
            names = [f"{start:g} – {end:g}".replace("nan", "").strip() for start, end in zip(low, high)]
            japanese = names
            style = styles.by_category("class", names)
        shapes = [QgsGeometry.collectGeometry(parts[index]) for index in found]
        for shape in shapes:
            shape.convertToMultiType()
        columns = {"class": names, "class_ja": japanese, "low": low, "high": high}
        return Features.shapes(shapes, QgsWkbTypes.Type.MultiPolygon, grid.crs, columns), style


def outlines_of(is_inside: Array, grid: Grid) -> list[QgsGeometry]:
    """The polygons that some cells of a grid make."""
    with checked_gdal():
        return _polygons(_byte_raster("MEM", "", grid, is_inside, no_data=0), Monitor()).get(1, [])


def write_bytes(path: Path, grid: Grid, values: Array, no_data: int) -> None:
    """Write a GeoTIFF of whole numbers up to 255."""
    with checked_gdal():
        dataset = _byte_raster("GTiff", str(path), grid, values, no_data)
        dataset.SetProjection(grid.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
        dataset.FlushCache()
        del dataset


def _byte_raster(driver: str, path: str, grid: Grid, values: Array, no_data: int) -> Any:
    options = ["COMPRESS=PACKBITS"] if driver == "GTiff" else []
    dataset = gdal.GetDriverByName(driver).Create(path, grid.columns, grid.rows, 1, gdal.GDT_Byte, options)
    dataset.SetGeoTransform(grid.geotransform())
    dataset.GetRasterBand(1).SetNoDataValue(no_data)
    dataset.WriteRaster(0, 0, grid.columns, grid.rows, values.astype(np.uint8).tobytes())
    return dataset


def _polygons(dataset: Any, monitor: Monitor) -> dict[int, list[QgsGeometry]]:
    """The polygons of each value in a raster."""
    source = memory_vectors()
    layer = source.CreateLayer("classes")
    layer.CreateField(ogr.FieldDefn("class", ogr.OFTInteger))
    band = dataset.GetRasterBand(1)
    gdal.Polygonize(band, band.GetMaskBand(), layer, 0)
    parts: dict[int, list[QgsGeometry]] = {}
    for feature in layer:
        monitor.check()
        shape = QgsGeometry()
        shape.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
        parts.setdefault(feature.GetField(0), []).append(shape)
    return parts
