"""QGIS and GDAL as plain functions and types. Nothing here knows a tool, a run or a parameter."""

from .features import Features
from .grid import Area, Grid
from .places import Places
from .raster_reading import RasterInput

__all__ = ["Area", "Features", "Grid", "Places", "RasterInput"]
