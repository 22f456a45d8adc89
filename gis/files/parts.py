"""Files of several parts: a workbook's sheets, a KML file's folders, a GeoPackage's layers. None is passed over."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsWkbTypes

from ...core.errors import OutputError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ..features import Features
from ..gdal_errors import checked_gdal

_SUFFIXES = (".kml", ".kmz", ".gpkg", ".sqlite", ".gpx", ".gml", ".zip", ".xls")
#: What a sheet is called that shows how to fill in the form, or holds what is no longer in use.
_NOT_OF_THE_LIST = re.compile(
    r"(?i)例|見本$|サンプル|廃止|解除|削除|^旧|[(（]旧|example|sample|template|\b(old|closed)\b"
)


def layer_names(path: str) -> list[str]:
    """Those that hold something, if the file is of a kind that may have several."""
    if not path.lower().endswith(_SUFFIXES) or not Path(path).is_file():
        return []
    try:
        with checked_gdal():
            dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
            layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
            names = [layer.GetName() for layer in layers if layer.GetNextFeature() is not None]
    except OutputError:
        return []
    return [name for name in names if name != "layer_styles"]


def has_folders(path: str) -> bool:
    return path.lower().endswith((".kml", ".kmz"))


def is_part_of_the_list(name: str) -> bool:
    return not _NOT_OF_THE_LIST.search(name)


def say_what_is_read(path: str, read: list[str], passed_over: list[str], monitor: Monitor) -> None:
    file = Path(path).name
    if len(read) > 1:
        monitor.warn(
            tr(
                'These parts of {file} are read as one list: {names}. For one alone, add "|layername=" and its name '
                "to the path.",
                file=file,
                names=listing(read),
            )
        )
    if passed_over:
        monitor.warn(
            tr(
                'Of {file}, "{name}" is read, and not {others}. For another, add "|layername=" and its name to the '
                "path.",
                file=file,
                name=listing(read),
                others=listing(passed_over),
            )
        )


def joined(parts: Sequence[Features]) -> Features:
    """The rows of all, with fields matched by name. Tables become points, since each has its own way with positions."""
    if len(parts) == 1:
        return parts[0]
    parts = [part.located() for part in parts]
    names = list(dict.fromkeys(name for part in parts for name in part.names))
    columns = {name: [cell for part in parts for cell in _cells(part, name)] for name in names}
    shapes = [shape for part in parts for shape in part.geometries or ()]
    kinds = {shape.wkbType() for shape in shapes if not shape.isEmpty()}
    kind = kinds.pop() if len(kinds) == 1 else QgsWkbTypes.Type.Unknown
    whole = Features.shapes(shapes, kind, parts[0].crs, columns)
    return replace(whole, own_names=(), label=parts[0].label, other_names=parts[0].other_names)


def _cells(part: Features, name: str) -> list[object]:
    return part.values(name) if name in part.names else [None] * len(part)
