"""Writing ``Features`` to a layer output."""

from __future__ import annotations

import os
import struct
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsVectorLayer, QgsWkbTypes

from ...core.errors import OutputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.tables.positions import DATUM_NAMES, notes_name_tokyo_datum
from ...formats.text import shield_formula
from ..features import Features

#: GeoPackages and workbooks end at 2,000 columns, of which a GeoPackage keeps two for itself.
_MOST_FIELDS = 1998


def write_features(open_sink: Any, destination: Any, label: str, features: Features, monitor: Monitor) -> str:
    """Return the layer's id or path. ``open_sink`` takes the arguments of ``parameterAsSink`` after its context."""
    layer_options = []
    if isinstance(destination, str) and destination.lower().endswith((".csv", ".xlsx")):
        features = _with_position_columns(features)
        if destination.lower().endswith(".csv"):
            features = _shielded(features)
            layer_options = ["WRITE_BOM=YES"]  # Without it Excel garbles Japanese.
    elif isinstance(destination, str) and destination.lower().endswith(".shp"):
        layer_options = ["ENCODING=UTF-8"]
    _check_width(destination, label, features)
    fields = QgsFields()
    for item in map(QgsField, features.fields):
        item.setAlias("")  # QGIS would warn for each format that cannot hold it.
        fields.append(item)
    flags = QgsFeatureSink.SinkFlag.RegeneratePrimaryKey
    sink, written = open_sink(fields, features.wkb_type, features.crs, flags, {}, [], layer_options)
    if sink is None:
        raise _not_written(label, "")
    for index in range(len(features)):
        if index % 2000 == 0:
            monitor.check()
        feature = QgsFeature(fields)
        feature.setAttributes([column[index] for column in features.columns])
        if features.geometries is not None:
            feature.setGeometry(features.geometries[index])
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise _not_written(label, sink.lastError())
    return written


def _check_width(destination: object, label: str, features: Features) -> None:
    is_limited = isinstance(destination, str) and destination.lower().endswith((".gpkg", ".sqlite", ".xlsx", ".ods"))
    if is_limited and len(features.fields) > _MOST_FIELDS:
        raise OutputError(
            tr(
                '"{output}" would have {count:,} fields, and this format holds {most:,}. Choose .csv, or remove '
                "columns from the input.",
                output=label,
                count=len(features.fields),
                most=_MOST_FIELDS,
            )
        )


def reopen(label: str, path: str, expected: int) -> QgsVectorLayer:
    """Open what was written and count it, since GDAL closes a file on a full disk without a word."""
    layer = QgsVectorLayer(path, "", "ogr")
    if expected and (not layer.isValid() or layer.featureCount() < expected or _is_cut_short(Path(path))):
        raise _not_written(label, "")
    return layer


def _is_cut_short(path: Path) -> bool:
    """For the formats that still open, with every row counted, when their end is missing."""
    if path.suffix.lower() == ".csv":
        with path.open("rb") as stream:
            stream.seek(-1, os.SEEK_END)
            return stream.read() != b"\n"
    for part in (path.with_suffix(".shp"), path.with_suffix(".dbf")) if path.suffix.lower() == ".shp" else ():
        if part.is_file():
            with part.open("rb") as stream:
                head = stream.read(32).ljust(32, b"\xff")
            rows, start, length = struct.unpack_from("<IHH", head, 4)
            stated = start + rows * length if part.suffix == ".dbf" else 2 * int.from_bytes(head[24:28], "big")
            if not 0 <= part.stat().st_size - stated <= 1:
                return True
    return False


def _not_written(label: str, reason: str) -> OutputError:
    return OutputError(
        tr('"{output}" could not be written. Check the folder and the disk. {reason}', output=label, reason=reason)
    )


def _with_position_columns(features: Features) -> Features:
    """These formats hold no geometry, so points keep their place as columns."""
    is_points = QgsWkbTypes.flatType(features.wkb_type) == QgsWkbTypes.Type.Point
    # The title that gave the old datum is not written.
    loses_datum = notes_name_tokyo_datum(features.notes) and not features.find(*DATUM_NAMES)
    if not is_points or (features.position_fields() not in (None, ("x", "y"), ("X", "Y")) and not loses_datum):
        return features
    return features.with_columns(dict(zip(("lon", "lat"), features.lonlat())))


def _shielded(features: Features) -> Features:
    columns = [
        [shield_formula(value) if isinstance(value, str) else value for value in column] for column in features.columns
    ]
    fields = [type(item)(item) for item in features.fields]
    for item in fields:
        item.setName(shield_formula(item.name()))
    return replace(features, fields=fields, columns=columns)
