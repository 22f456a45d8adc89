"""Readers and writers of file formats, without QGIS. The public names are those in ``__all__``."""

from .records import ColumnSettings, read_records
from .saved.variogram import VariogramFile, read_variogram, write_variogram

__all__ = ["ColumnSettings", "VariogramFile", "read_records", "read_variogram", "write_variogram"]
