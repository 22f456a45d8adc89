"""Reading a layer or a text table into ``Features``."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsField,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import FormatError, InputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.files import read_bytes
from ...formats.tables.delimited import STATION_NAMES, TextTable, read_table, table_of_cells, unique_names
from ...formats.tables.header import header_names
from ...formats.text import find_column, plain
from ..compat import make_field, none_if_null, nulls_as_none
from ..coordinates import lasting
from ..features import Features
from .encoding import is_garbled, warn_of_garbled_text, with_shapefile_text
from .geopackage import first_layer
from .parts import has_folders, is_part_of_the_list, joined, layer_names, say_what_is_read
from .position_notes import explain_positions
from .workbook import is_workbook, read_worksheets, without_readings

MOST_FEATURES = 2_000_000
#: Few enough that they stay in the processor's cache while they are turned into columns.
_ROWS_AT_ONCE = 200
_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
#: Settings of a delimited-text layer by which the user said how to read it.
_OWN_LAYOUT = re.compile(r"(?i)[?&](useHeader=no|type=regexp|skipLines=[1-9])")

#: Says by its heading whether a text table's column is kept as it is written, even if it looks like numbers.
IsText = Callable[[str], bool]


class _SourceRows(NamedTuple):
    features: Features
    ids: list[int]


def is_text_table(value: object) -> bool:
    return isinstance(value, str) and value.lower().endswith(_TEXT_SUFFIXES) and Path(value).is_file()


def read_features(
    source: Any,
    layer: Any,
    text_path: str | None,
    monitor: Monitor,
    is_text: IsText | None = None,
    *,
    joins_sheets: bool = False,
) -> Features | None:
    """From a feature source and the layer behind it, or from a text table's path. None if there is nothing to read.

    ``joins_sheets`` says that a workbook's sheets are parts of one list, and not, say, an earthquake each.
    """
    if layer is not None and not layer.isValid():
        source = None
    path = text_path or _whole_text_file(layer, source)
    file, part = layer_file(layer) if layer is not None else ("", "")
    is_table = source is None or source.wkbType() == QgsWkbTypes.Type.NoGeometry
    if path and is_table:
        # QGIS reads every CSV as UTF-8 with its header on line 1, which is not how Excel saves them.
        parts = [_read_text_table(path, source.fields().names() if source else [], monitor, is_text)]
    elif source is None:
        return None
    elif is_table and is_workbook(file) and _is_whole(layer, source):
        parts = _read_workbook(file, part, layer.fields().names(), monitor, is_text, joins_sheets=joins_sheets)
    elif len(names := layer_names(file) if _is_whole_file(layer, source) else []) > 1:
        parts = _read_layers(file, names, source, monitor)
    else:
        parts = [_read_through_qgis(source, layer, path, monitor, is_text)]
    for features in parts:
        warn_of_garbled_text(features, monitor)
        explain_positions(features, monitor)
    return joined(parts)


def _read_through_qgis(source: Any, layer: Any, path: str | None, monitor: Monitor, is_text: IsText | None) -> Features:
    features, ids = _read_source(source, monitor)
    if path:
        features = _with_text_of_file(features, path, monitor, is_text)
        if layer is not None and layer.providerType() == "delimitedtext":
            _warn_of_dropped_rows(path, features, monitor)
        return features
    if layer is None:
        return features
    file = layer_file(layer)[0]
    return without_readings(features, file) if is_workbook(file) else with_shapefile_text(features, ids, layer)


def _read_layers(path: str, names: list[str], first: Any, monitor: Monitor) -> list[Features]:
    """Every folder of a KML file, or else the layer that QGIS opened."""
    if not has_folders(path):
        say_what_is_read(path, [opened := first_layer(Path(path))], [own for own in names if own != opened], monitor)
        return [_read_source(first, monitor).features]
    say_what_is_read(path, names, [], monitor)
    layers = [QgsVectorLayer(f"{path}|layername={name}", Path(path).stem, "ogr") for name in names]
    context = QgsProcessingContext()
    return [_read_source(QgsProcessingFeatureSource(layer, context), monitor).features for layer in layers]


def _read_workbook(
    path: str, name: str, names_in_qgis: list[str], monitor: Monitor, is_text: IsText | None, *, joins_sheets: bool
) -> list[Features]:
    """The sheet ``name``, or else the first that is no cover, and with ``joins_sheets`` all that have positions."""
    label = Path(path).name
    sheets = read_worksheets(path, name, monitor)
    filled = [sheet for sheet in sheets if sheet.rows]
    tables = [sheet for sheet in filled if sheet.has_numbers or sheet.has_positions] or filled[:1]
    if not tables:
        raise FormatError(f"{label}: {tr('The table is empty.')}")
    placed = [sheet for sheet in tables if sheet.has_positions]
    lists = [sheet for sheet in placed if is_part_of_the_list(sheet.name)]
    read = lists if joins_sheets and lists else (placed if joins_sheets and placed else tables)[:1]
    others = filled if read[0] is not filled[0] else tables
    say_what_is_read(path, [own.name for own in read], [own.name for own in others if own not in read], monitor)
    parts = []
    for sheet in read:
        try:
            table = table_of_cells(sheet.rows)
        except FormatError as error:
            raise FormatError(f"{label}: {error}") from error
        parts.append(_features_of(table, label, names_in_qgis if sheet is sheets[0] else [], monitor, is_text))
    return parts


def _with_text_of_file(features: Features, path: str, monitor: Monitor, is_text: IsText | None) -> Features:
    """A CSV that was loaded as points keeps them, and has its cells read again if QGIS garbled them."""
    if not is_garbled(features):
        return features
    try:
        table = _read_text_table(path, features.names, monitor, is_text)
    except FormatError:
        return features
    if len(table) != len(features) or len(table.fields) != len(features.fields):
        return features
    return replace(features, fields=table.fields, columns=table.columns, other_names=table.other_names)


def layer_file(layer: Any) -> tuple[str, str]:
    """The path of a layer's file and the layer's name in it, each empty if there is none."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or ""), str(none_if_null(parts.get("layerName")) or "")


def _whole_text_file(layer: Any, source: Any) -> str | None:
    """The text file behind a layer, if the layer is that file as it stands."""
    if layer is None or layer.providerType() not in ("ogr", "delimitedtext") or not _is_whole(layer, source):
        return None
    path = layer_file(layer)[0]
    return path if is_text_table(path) and not _OWN_LAYOUT.search(layer.source()) else None


def _is_whole(layer: Any, source: Any) -> bool:
    """Whether a layer has no selection, filter, edit or join."""
    if layer.isModified() or layer.subsetString():
        return False
    if source is None:
        return True
    return source.featureCount() == layer.featureCount() and len(layer.fields()) == len(layer.dataProvider().fields())


def _is_whole_file(layer: Any, source: Any) -> bool:
    """Whether the user gave a file, and not one of its layers."""
    return (
        layer is not None and layer.providerType() == "ogr" and "|" not in layer.source() and _is_whole(layer, source)
    )


def _warn_of_dropped_rows(path: str, features: Features, monitor: Monitor) -> None:
    """A delimited-text layer leaves out the rows whose coordinates it cannot read."""
    with suppress(FormatError):
        count = len(read_table(read_bytes(path)).rows)
        if count > len(features):
            monitor.warn(
                tr(
                    'QGIS loaded {loaded} of the {count} rows of "{layer}". Give the file itself, not the layer.',
                    loaded=len(features),
                    count=count,
                    layer=features.label,
                )
            )


def _too_many(label: str) -> InputError:
    return InputError(
        tr('"{layer}" has more than {most:,} rows. Split it or select a part.', layer=label, most=MOST_FEATURES)
    )


def _read_text_table(path: str, names_in_qgis: list[str], monitor: Monitor, is_text: IsText | None) -> Features:
    label = Path(path).name
    content = read_bytes(path)
    if max(content.count(b"\n"), content.count(b"\r")) > MOST_FEATURES + 100:
        raise _too_many(label)
    try:
        table = read_table(content)
    except FormatError as error:
        raise FormatError(f"{label}: {error}") from error
    return _features_of(table, label, names_in_qgis, monitor, is_text)


def _features_of(
    table: TextTable, label: str, names_in_qgis: list[str], monitor: Monitor, is_text: IsText | None
) -> Features:
    identifier = find_column(table.names, STATION_NAMES)
    columns = {}
    for index, name in enumerate(table.names):
        monitor.check()
        if index == identifier or (is_text and is_text(name)):
            columns[name] = table.column(index)
        else:
            columns[name] = _typed_column(table, index)
    return replace(
        Features.table(columns),
        own_names=(),
        label=label,
        other_names=dict(zip(names_in_qgis, table.names)),
        decimal_comma=table.decimal_comma,
        notes=table.notes,
    )


def _typed_column(table: TextTable, index: int) -> Any:
    """Numbers where every filled cell is one, but text for codes with leading zeros."""
    cells = table.column(index)
    if re.search(r"[^\W\d]{2}", plain(next(filter(None, cells), ""))):  # A word spares parsing the rest.
        return [cell or None for cell in cells]
    numbers = table.numbers(index)
    distinct = "\n".join(map(plain, set(cells)))
    has_text = any(plain(cells[row]) for row in np.flatnonzero(np.isnan(numbers)))
    if has_text or re.search(r"(?m)^(0\d+|-?\d{16,})$", distinct):
        return [cell or None for cell in cells]
    if re.search(r"[^-\d\n]", distinct):
        return numbers
    return [None if math.isnan(number) else int(number) for number in numbers.tolist()]


def _read_source(source: Any, monitor: Monitor) -> _SourceRows:
    if source.featureCount() > MOST_FEATURES:
        raise _too_many(source.sourceName())
    fields = [QgsField(item) for item in source.fields()]
    names = [item.name() for item in fields]
    columns: list[list[Any]] = [[] for _ in fields]
    geometries: list[Any] = []
    ids: list[int] = []
    unread = source.getFeatures(QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
    while batch := list(islice(unread, _ROWS_AT_ONCE)):
        monitor.check()
        for column, values in zip(columns, zip(*(feature.attributes() for feature in batch))):
            column += nulls_as_none(values)
        geometries += [feature.geometry() for feature in batch]
        ids += [feature.id() for feature in batch]
        if len(ids) > MOST_FEATURES:  # Some sources cannot be counted beforehand.
            raise _too_many(source.sourceName())
    count = len(ids)
    has_geometry = source.wkbType() != QgsWkbTypes.Type.NoGeometry
    if not has_geometry and ids and names and all(re.fullmatch(r"Field\d+", name) for name in names):
        # A spreadsheet with a title above its header.
        texts = [["" if value is None else str(value) for value in row] for row in zip(*columns)]
        header, start = header_names(texts)
        fields = [make_field(name, str) for name in unique_names(header)]
        rows = [row for row in texts[start + 1 :] if any(row)]
        columns = [[row[index] for row in rows] for index in range(len(fields))]
        count = len(rows)
    features = Features(
        fields,
        columns,
        count,
        geometries if has_geometry else None,
        source.wkbType(),
        lasting(source.sourceCrs()),
        source.sourceName(),
        other_names=dict(zip(names, (item.name() for item in fields))),
    )
    return _SourceRows(features, ids)
