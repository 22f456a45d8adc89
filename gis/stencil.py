"""Which cells of a grid lie inside polygons."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsRectangle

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
        covered = QgsRectangle(*grid.box)
        boxes = []
        with checked_gdal():
            self._source = memory_vectors()
            self._layer = self._source.CreateLayer("polygons")
            self._layer.CreateField(ogr.FieldDefn("number", ogr.OFTInteger))
            for number, shape in enumerate(polygons, 1):
                for part in shape.asGeometryCollection() if shape.boundingBox().intersects(covered) else ():
                    feature = ogr.Feature(self._layer.GetLayerDefn())
                    box = part.boundingBox()
                    feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(part.asWkb())))
                    feature.SetField(0, number)
                    self._layer.CreateFeature(feature)
                    boxes.append((box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()))
        self._boxes = np.array(boxes).reshape(-1, 4).T

    def labels(self, window: Window) -> Array:
        """The index of each cell's polygon, the last of several, or −1."""
        column, row, width, height = window
        x, y = self._grid.centres(window)
        left, bottom, right, top = self._boxes
        if not ((left <= x[-1]) & (right >= x[0]) & (bottom <= y[0]) & (top >= y[-1])).any():
            return np.full((height, width), -1, np.int32)
        with checked_gdal():
            canvas = gdal.GetDriverByName("MEM").Create("", width, height, 1, gdal.GDT_Int32)
            canvas.SetGeoTransform(self._grid.geotransform(column, row))
            gdal.RasterizeLayer(canvas, [1], self._layer, options=["ATTRIBUTE=number"])
            return np.frombuffer(canvas.ReadRaster(), np.int32).reshape(height, width) - 1

    def inside(self, window: Window) -> Array:
        return self.labels(window) >= 0
