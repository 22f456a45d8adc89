"""Reading a layer parameter into ``Features``."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest, QgsField, QgsProcessingFeatureSource, QgsWkbTypes

from ...core.errors import FormatError, InputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.files import read_bytes
from ...formats.table import STATION_NAMES, TextTable, header_row, read_table, unique_names
from ...formats.text import find_column, plain
from .compat import make_field, none_if_null
from .features import Features

MOST_FEATURES = 2_000_000
_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")


def is_text_table(value: object) -> bool:
    return isinstance(value, str) and value.lower().endswith(_TEXT_SUFFIXES) and Path(value).is_file()


def read_features(tool: Any, parameters: dict[str, Any], name: str, context: Any, monitor: Monitor) -> Features:
    source = tool.parameterAsSource(parameters, name, context)
    layer = tool.parameterAsVectorLayer(parameters, name, context)
    path = parameters[name] if is_text_table(parameters[name]) else _whole_text_file(layer, source)
    if path and (source is None or source.wkbType() == QgsWkbTypes.Type.NoGeometry):
        # GDAL reads every CSV as UTF-8 with its header on line 1, which is not how Excel saves them.
        features = _read_text_table(path, source.fields().names() if source else [])
    elif source is None:
        raise InputError(tool.invalidSourceError(parameters, name))
    else:
        features = _read_source(source, monitor)
    return replace(features, transform_context=context.transformContext())


def _whole_text_file(layer: Any, source: Any) -> str | None:
    """The text file behind a layer, if the layer is that file as it stands: no selection, filter, edit or join."""
    if layer is None or source is None or layer.providerType() != "ogr" or layer.isModified():
        return None
    path = layer.source().split("|")[0]
    is_whole = not layer.subsetString() and source.featureCount() == layer.featureCount()
    return (
        path if is_text_table(path) and is_whole and len(layer.fields()) == len(layer.dataProvider().fields()) else None
    )


def _too_many(label: str) -> InputError:
    return InputError(
        tr('"{layer}" has more than {most:,} rows. Split it or select a part.', layer=label, most=MOST_FEATURES)
    )


def _read_text_table(path: str, names_in_qgis: list[str]) -> Features:
    label, content = Path(path).name, read_bytes(path)
    if content.count(b"\n") > MOST_FEATURES + 100:
        raise _too_many(label)
    try:
        table = read_table(content)
    except FormatError as error:
        raise FormatError(f"{label}: {error}") from error
    identifier = find_column(table.names, STATION_NAMES)
    columns = {
        name: np.array(table.column(index), dtype=str) if index == identifier else _typed_column(table, index)
        for index, name in enumerate(table.names)
    }
    return replace(
        Features.table(columns),
        label=label,
        other_names=dict(zip(names_in_qgis, table.names)),
        decimal_comma=table.decimal_comma,
    )


def _typed_column(table: TextTable, index: int) -> Any:
    """Numbers where every filled cell is one, but text for codes with leading zeros."""
    cells, numbers = table.column(index), table.numbers(index)
    distinct = "\n".join(map(plain, set(cells)))
    has_text = any(plain(cells[row]) for row in np.flatnonzero(np.isnan(numbers)))
    if has_text or re.search(r"(?m)^(0\d+|\d{16,})$", distinct):
        return [cell or None for cell in cells]
    if re.search(r"[^-\d\n]", distinct):
        return numbers
    return [None if math.isnan(number) else int(number) for number in numbers.tolist()]


def _read_source(source: Any, monitor: Monitor) -> Features:
    if source.featureCount() > MOST_FEATURES:
        raise _too_many(source.sourceName())
    rows: list[list[Any]] = []
    geometries = []
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
        if len(rows) % 2000 == 0:
            monitor.check()
        rows.append([none_if_null(value) for value in feature.attributes()])
        geometries.append(feature.geometry())
    fields = [QgsField(item) for item in source.fields()]
    names = [item.name() for item in fields]
    has_geometry = source.wkbType() != QgsWkbTypes.Type.NoGeometry
    if not has_geometry and rows and all(re.fullmatch(r"Field\d+", name) for name in names):
        # A spreadsheet with a title above its header.
        texts = [["" if value is None else str(value) for value in row] for row in rows]
        start = header_row(texts)
        fields = [make_field(name, str) for name in unique_names(texts[start])]
        rows = [row for row in texts[start + 1 :] if any(row)]
    columns = [list(column) for column in zip(*rows)] if rows else [[] for _ in fields]
    return Features(
        fields,
        columns,
        len(rows),
        geometries if has_geometry else None,
        source.wkbType(),
        source.sourceCrs(),
        source.sourceName(),
        other_names=dict(zip(names, (item.name() for item in fields))),
    )
