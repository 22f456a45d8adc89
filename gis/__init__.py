"""QGIS and GDAL as plain functions and types. Nothing here knows a tool, a run or a parameter."""

from .features import Features
from .files.raster_reading import RasterInput
from .grid import Area, Grid
from .locations import Locations

__all__ = ["Area", "Features", "Grid", "Locations", "RasterInput"]
