"""Which cells of a grid lie inside polygons."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ..core.arrays import Array
from .gdal_errors import checked_gdal
from .grid import Grid, Window


def memory_vectors() -> Any:
    # GDAL 3.11 merged the two memory drivers.
    driver = ogr.GetDriverByName("MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory")
    return driver.CreateDataSource("")


class Stencil:
    """Tells which cells of a grid have their centre inside some polygons, given in the grid's CRS."""

    def __init__(self, grid: Grid, polygons: list[Any]) -> None:
        self._grid = grid
        with checked_gdal():
            self._source = memory_vectors()
            self._layer = self._source.CreateLayer("polygons")
            for shape in polygons:
                for part in shape.asGeometryCollection():
                    feature = ogr.Feature(self._layer.GetLayerDefn())
                    feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(part.asWkb())))
                    self._layer.CreateFeature(feature)
        boxes = [part.boundingBox() for shape in polygons for part in shape.asGeometryCollection()]
        self._boxes = (
            np.array([(b.xMinimum(), b.yMinimum(), b.xMaximum(), b.yMaximum()) for b in boxes]).reshape(-1, 4).T
        )

    def inside(self, window: Window) -> Array:
        column, row, width, height = window
        x, y = self._grid.centres(window)
        left, bottom, right, top = self._boxes
        if not ((left <= x[-1]) & (right >= x[0]) & (bottom <= y[0]) & (top >= y[-1])).any():
            return np.zeros((height, width), bool)
        with checked_gdal():
            canvas = gdal.GetDriverByName("MEM").Create("", width, height, 1, gdal.GDT_Byte)
            canvas.SetGeoTransform(self._grid.geotransform(column, row))
            gdal.RasterizeLayer(canvas, [1], self._layer, burn_values=[1])
            return np.frombuffer(canvas.ReadRaster(), np.uint8).reshape(height, width) > 0
