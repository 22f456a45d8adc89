"""Boring logs as a tool's input, and the area that a map of them covers."""

from .area import LogArea, area_parameters, read_log_area
from .files import read_log_files
from .tables import (
    Borings,
    BoringTables,
    JoinedLayers,
    boring_parameters,
    log_parameters,
    read_assumptions,
    read_logs,
    read_tables,
)

__all__ = [
    "BoringTables",
    "Borings",
    "JoinedLayers",
    "LogArea",
    "area_parameters",
    "boring_parameters",
    "log_parameters",
    "read_assumptions",
    "read_log_area",
    "read_log_files",
    "read_logs",
    "read_tables",
]
