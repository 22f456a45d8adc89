"""A workbook's sheets as tables of text, so that they are read by the rules of a CSV file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsField

from ...core.errors import FormatError, OutputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.tables.header import headed_positions, header_names
from ...formats.tables.readings import texts_without_readings
from ...formats.text import parse_numbers
from ..features import Features
from ..gdal_errors import checked_gdal

#: Left to itself, GDAL guesses at a header and at types, and changes cells to fit.
_AS_TEXT = {
    "OGR_XLSX_HEADERS": "DISABLE",
    "OGR_XLSX_FIELD_TYPES": "STRING",
    "OGR_ODS_HEADERS": "DISABLE",
    "OGR_ODS_FIELD_TYPES": "STRING",
}
#: Excel stores 1.1 as 1.1000000000000001.
_STORED_NUMBER = re.compile(r"-?\d+\.\d{12,}(E-?\d+)?")


class Worksheet(NamedTuple):
    name: str
    #: Those that are not empty.
    rows: list[list[str]]

    @property
    def has_numbers(self) -> bool:
        """A cover or a sheet of notes has no row with two."""
        return any(np.isfinite(parse_numbers(row)).sum() > 1 for row in self.rows[:100])

    @property
    def has_positions(self) -> bool:
        """Whether it has their headings, and a row under them."""
        names, last = header_names(self.rows)
        return headed_positions(names) is not None and last + 1 < len(self.rows)


def is_workbook(path: str) -> bool:
    return path.lower().endswith((".xlsx", ".xlsm", ".ods")) and Path(path).is_file()


def read_worksheets(path: str, only: str, monitor: Monitor) -> list[Worksheet]:
    """The sheet named ``only``, or every sheet if that is empty."""
    shown = texts_without_readings(path)
    sheets = []
    try:
        with checked_gdal(), _cells_as_text():
            dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
            for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
                if only and layer.GetName().casefold() != only.casefold():
                    continue
                columns = range(layer.GetLayerDefn().GetFieldCount())
                rows = []
                for feature in layer:
                    monitor.check()
                    rows.append([_as_shown(feature.GetFieldAsString(index), shown) for index in columns])
                sheets.append(Worksheet(layer.GetName(), [row for row in rows if any(row)]))
    except OutputError as error:
        message = tr("{path} cannot be read as a workbook. Save it again, or as CSV.", path=Path(path).name)
        raise FormatError(message) from error
    return sheets


@contextmanager
def _cells_as_text() -> Iterator[None]:
    for option, value in _AS_TEXT.items():
        gdal.SetThreadLocalConfigOption(option, value)
    try:
        yield
    finally:
        for option in _AS_TEXT:
            gdal.SetThreadLocalConfigOption(option, None)


def _as_shown(cell: str, shown: dict[str, str]) -> str:
    if len(cell) > 15 and _STORED_NUMBER.fullmatch(cell):
        return f"{float(cell):.15g}"
    return shown.get(cell, cell).strip()


def without_readings(features: Features, path: str) -> Features:
    """For a sheet that QGIS has read, because only some of its rows are wanted."""
    shown = texts_without_readings(path)
    if not shown:
        return features
    fields = [QgsField(item) for item in features.fields]
    for item in fields:
        item.setName(shown.get(item.name(), item.name()))
    columns = [[shown.get(cell, cell) if isinstance(cell, str) else cell for cell in own] for own in features.columns]
    other_names = {name: shown.get(own, own) for name, own in features.other_names.items()}
    return replace(features, fields=fields, columns=columns, other_names=other_names)
