"""Strong-motion records: one private reader a format, behind ``read_records``."""

from .delimited import UNITS_IN_GAL, ColumnSettings
from .reading import read_records

__all__ = ["UNITS_IN_GAL", "ColumnSettings", "read_records"]
