"""Files that hold several layers: an output joins a GeoPackage's other layers, and never replaces them."""

from __future__ import annotations

import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from qgis.core import QgsDataSourceUri

from ...core.errors import OutputError
from ...formats.tables.workbook import is_as_written
from ..gdal_errors import checked_gdal, not_written

_CONTAINERS = (".gpkg", ".sqlite", ".xlsx", ".ods")
_MOST_JOURNAL_BYTES = 2**31


def other_layers(path: Path) -> list[str]:
    """The layers of an existing file, but for one that has the file's own name, as an earlier output has."""
    if path.suffix.lower() not in _CONTAINERS or not path.is_file() or is_as_written(path):
        return []
    try:
        with checked_gdal():
            names = _layer_names(path)
    except OutputError as error:
        # A database that is locked may hold anything; an empty or damaged file holds nothing.
        with path.open("rb") as stream:
            if stream.read(6) == b"SQLite":
                raise not_written(path) from error
        return []
    return sorted(name for name in names if name.casefold() not in ("layer_styles", path.stem.casefold()))


def _layer_names(path: Path) -> set[str]:
    # QGIS's own way to list them writes to the file.
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
    names = {dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())}
    if dataset.GetDriver().ShortName == "GPKG":
        listed = dataset.ExecuteSQL("SELECT table_name FROM gpkg_contents")
        names.update(row.GetField(0) for row in listed)
        dataset.ReleaseResultSet(listed)
    return names


def first_layer(path: Path) -> str:
    """The layer that QGIS opens when it is given the file alone."""
    with checked_gdal():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
        return dataset.GetLayer(0).GetName() if dataset.GetLayerCount() else path.stem


def geopackage_table(destination: str) -> tuple[Path, str] | None:
    """The file and the table, if the destination names a table or a GeoPackage that holds other layers."""
    if destination.startswith("ogr:"):
        uri = QgsDataSourceUri(destination.removeprefix("ogr:"))
        file = uri.database()
        table = uri.table()
    else:
        file, _, table = destination.partition("|layername=")
    path = Path(file)
    if path.suffix.lower() != ".gpkg" or not (table or other_layers(path)):
        return None
    return path.absolute(), table or path.stem


def settle(path: Path) -> None:
    """QGIS can leave a GeoPackage in WAL mode, in which even reading it needs a folder that can be written to."""
    if path.suffix.lower() == ".gpkg":
        try:
            with closing(sqlite3.connect(path)) as database:
                database.execute("PRAGMA journal_mode = DELETE")
        except sqlite3.Error as error:
            raise not_written(Path(path.name)) from error


def copy_table(source: Path, target: Path, table: str) -> None:
    """In one transaction and in place, since QGIS may have the target's other layers open."""
    is_new = not target.exists()
    # When the disk fills, GDAL goes on removing the earlier table outside the transaction. So see that it will not.
    journal = 0 if is_new else min(target.stat().st_size, _MOST_JOURNAL_BYTES)
    if shutil.disk_usage(target.parent).free < journal + 2 * source.stat().st_size:
        raise not_written(target)
    try:
        with checked_gdal():
            origin = gdal.OpenEx(str(source), gdal.OF_VECTOR)
            if is_new:
                package = gdal.GetDriverByName("GPKG").Create(str(target), 0, 0, 0, gdal.GDT_Unknown)
            else:
                package = gdal.OpenEx(str(target), gdal.OF_VECTOR | gdal.OF_UPDATE)
            try:
                _copy(origin.GetLayer(0), package, table)
            finally:
                origin = package = None
    except OutputError as error:
        if is_new:
            target.unlink(missing_ok=True)
        raise not_written(target) from error


def _copy(layer: Any, package: Any, table: str) -> None:
    package.StartTransaction()
    try:
        with checked_gdal():
            options = ["OVERWRITE=YES", f"FID={layer.GetFIDColumn()}"]
            copy = package.CreateLayer(table, layer.GetSpatialRef(), layer.GetGeomType(), options)
            copy.CreateFields(layer.schema)
            for feature in layer:
                row = ogr.Feature(copy.GetLayerDefn())
                row.SetFrom(feature)
                # After a failure SQLite has rolled back, and further rows would be written for good.
                if copy.CreateFeature(row):
                    raise RuntimeError(table)
            copy.SyncToDisk()
    except OutputError:
        with suppress(RuntimeError):
            package.RollbackTransaction()
        raise
    package.CommitTransaction()
