"""Readers and writers of file formats, without QGIS. The public names are those in ``__all__``."""

from .records import read_records
from .variogram import VariogramFile, read_variogram, write_variogram

__all__ = ["VariogramFile", "read_records", "read_variogram", "write_variogram"]
