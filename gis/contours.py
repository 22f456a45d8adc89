"""Polygons of a raster's classes."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsWkbTypes

from ..core.arrays import Array
from ..core.measures import Measure
from ..core.monitor import Monitor
from ..core.scale import CLASS_EDGES, CLASS_NAMES, CLASS_NAMES_JA, class_index
from . import styles
from .features import Features
from .gdal_errors import checked_gdal
from .grid import Grid, round_size
from .stencil import memory_vectors


class Classes:
    """The classes of a map: JMA's for intensity; otherwise round levels that span ``values``."""

    def __init__(self, measure: Measure, values: Array) -> None:
        self._measure = measure
        low, high = float(np.min(values)), float(np.max(values))
        if measure is Measure.INTENSITY:
            self._edges = list(CLASS_EDGES)
        elif measure.logarithmic and 0 < 5 * low < high:
            powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
            self._edges = [step * 10.0**power for power in powers for step in (1, 2, 5)]
        else:
            step = round_size(max(high - low, 1e-9) / 10)
            self._edges = [step * index for index in range(math.floor(low / step), math.ceil(high / step) + 1)]

    def index(self, values: Array) -> Array:
        is_intensity = self._measure is Measure.INTENSITY
        index = class_index(values) if is_intensity else np.searchsorted(self._edges, values, side="right")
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
        parts: dict[int, list[QgsGeometry]] = {}
        with checked_gdal():
            dataset, source = gdal.Open(str(path)), memory_vectors()
            layer, band = source.CreateLayer("classes"), dataset.GetRasterBand(1)
            layer.CreateField(ogr.FieldDefn("class", ogr.OFTInteger))
            gdal.Polygonize(band, band.GetMaskBand(), layer, 0)
            for feature in layer:
                monitor.check()
                shape = QgsGeometry()
                shape.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
                parts.setdefault(feature.GetField(0), []).append(shape)
        found = sorted(parts)
        low, high = (np.array([np.nan, *self._edges, np.nan])[np.add(found, shift)] for shift in (0, 1))
        is_intensity = self._measure is Measure.INTENSITY
        ranges = [f"{a:g} – {b:g}".replace("nan", "").strip() for a, b in zip(low, high)]
        columns = {
            "class": [CLASS_NAMES[index] for index in found] if is_intensity else ranges,
            "class_ja": [CLASS_NAMES_JA[index] for index in found] if is_intensity else ranges,
            "low": low,
            "high": high,
        }
        shapes = [QgsGeometry.collectGeometry(parts[index]) for index in found]
        for shape in shapes:
            shape.convertToMultiType()
        features = Features.shapes(shapes, QgsWkbTypes.Type.MultiPolygon, grid.crs, columns)
        return features, styles.by_class("class") if is_intensity else styles.by_category("class", ranges)
