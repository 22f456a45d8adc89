"""Writing base data, so that a failure leaves the earlier file whole."""

from __future__ import annotations

import sqlite3
import time
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import QgsGeometry, QgsPointXY

from ...core.arrays import Array
from ...core.errors import OutputError
from ...core.i18n import tr
from ...core.japan import census_totals, prefectures
from ...core.japan.census_shares import NO_MUNICIPALITY
from ...core.monitor import Monitor
from ...formats.whole import move, scratch_beside
from ..gdal_errors import checked_gdal, not_written
from . import layout
from .contents import TABLES_OF_2020, BaseContents, BasePart
from .sharing import shared_people

#: How long to wait for another program to finish reading the earlier file.
PATIENCE_S = 30.0
_JGD2011 = 6668
_GEOMETRY_TYPES = {"municipalities": ogr.wkbMultiPolygon, "stations": ogr.wkbPoint}
_FIELD_TYPES = {str: ogr.OFTString, int: ogr.OFTInteger, float: ogr.OFTReal, bytes: ogr.OFTBinary}
#: SQLite's codes for a database that another connection holds.
_BUSY = (5, 6)


class _StoredRow(NamedTuple):
    values: Sequence[object]
    shape: QgsGeometry | None = None


class PeopleWritten(NamedTuple):
    """The people of the prefectures that are covered, and by its code those found in each that has too few."""

    total: int
    short: dict[str, int]


def write_base_data(path: Path, contents: BaseContents, monitor: Monitor) -> PeopleWritten:
    """Write or replace the file."""
    people = shared_people(contents, monitor.part(0, 0.8))
    short = _short_prefectures(contents, people.values())
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with scratch_beside(path, ".gpkg") as new:
            _write_tables(new, _tables(contents, people, short), monitor.part(0.8, 1))
            monitor.check()
            if path.exists():
                _copy_into(new, path, monitor)
            else:
                move(new, path)
    except sqlite3.Error as error:
        raise not_written(path) from error
    return PeopleWritten(_people_covered(contents, people.values()), short)


def _short_prefectures(contents: BaseContents, tables: Iterable[Array]) -> dict[str, int]:
    """The people found in each prefecture that has all its tables, and yet fewer than the census counted."""
    found = np.zeros(100)
    for _, _, municipality, area, cell_area, people, _, _ in tables:
        found += np.bincount((municipality // 1000).astype(int), people * (area / cell_area), len(found))
    editions = {own.edition for (part, _), own in contents.provenance.items() if part is BasePart.PEOPLE}
    is_of_2020 = editions <= set(TABLES_OF_2020)
    return {
        code: round(found[int(code)])
        for code, own in sorted(contents.municipalities.items())
        if census_totals.is_short(code, len(own), found[int(code)], is_of_2020=is_of_2020)
        and not contents.missing_census(code)
    }


def _people_covered(contents: BaseContents, tables: Iterable[Array]) -> int:
    """With all Japan covered, those on an islet that the outlines lack can live nowhere else, and are counted too."""
    is_all_japan = contents.municipalities.keys() >= prefectures.BY_CODE.keys()
    total = 0.0
    for _, _, municipality, area, cell_area, people, _, _ in tables:
        is_counted = is_all_japan | (municipality != NO_MUNICIPALITY)
        total += (people * (area / cell_area))[is_counted].sum()
    return round(total)


def _tables(
    contents: BaseContents, people: dict[int, Array], short: Collection[str]
) -> dict[str, Iterable[_StoredRow]]:
    def has_all_people(code: str) -> bool:
        return bool(people) and not contents.missing_census(code) and code not in short

    return {
        "municipalities": _municipality_rows(contents),
        "stations": _station_rows(contents),
        "about": [_StoredRow([layout.FORMAT, layout.VERSION])],
        "prefectures": (
            _StoredRow([code, own[0].place.prefecture, int(has_all_people(code))])
            for code, own in sorted(contents.municipalities.items())
        ),
        "sources": (
            _StoredRow([part.value, area, own.source, own.edition, own.date, *own.credit])
            for (part, area), own in contents.provenance.items()
        ),
        "spellings": (_StoredRow([code, *spelling]) for code, spelling in sorted(contents.spellings.items())),
        "census": (_StoredRow([area, layout.packed_census(table)]) for area, table in sorted(contents.census.items())),
        "people": (_StoredRow([mesh, layout.packed(table)]) for mesh, table in sorted(people.items())),
        "ground": (_StoredRow([mesh, layout.packed_ground(avs30)]) for mesh, avs30 in sorted(contents.ground.items())),
    }


def _municipality_rows(contents: BaseContents) -> Iterator[_StoredRow]:
    for _, municipalities in sorted(contents.municipalities.items()):
        for given, shape in municipalities:
            place = contents.spelled(given)
            names = [place.code, place.name, place.prefecture, place.name_en, place.prefecture_en, place.kana]
            if shape.isEmpty():
                yield _StoredRow(names)
            else:
                box = shape.boundingBox()
                yield _StoredRow([*names, box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()], shape)


def _station_rows(contents: BaseContents) -> Iterator[_StoredRow]:
    for listed in contents.stations:
        item = listed.station
        values = [item.station, item.name, item.lon, item.lat, item.city, item.city_code, item.prefecture]
        yield _StoredRow(
            [*values, listed.opened, listed.closed], QgsGeometry.fromPointXY(QgsPointXY(item.lon, item.lat))
        )


def _write_tables(path: Path, tables: dict[str, Iterable[_StoredRow]], monitor: Monitor) -> None:
    try:
        with checked_gdal():
            package = gdal.GetDriverByName("GPKG").Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
            try:
                package.StartTransaction()
                for done, (name, rows) in enumerate(tables.items()):
                    monitor.progress(done / len(tables))
                    _create_table(package, name)
                    for row in rows:
                        monitor.check()
                        _add_row(package.GetLayerByName(name), row)
                package.CommitTransaction()
            finally:
                package = None  # This closes it, also when cancelled, so that Windows can delete it.
    except OutputError as error:
        raise not_written(path.parent) from error


def _create_table(package: gdal.Dataset, name: str) -> None:
    crs = None
    if name in _GEOMETRY_TYPES:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(_JGD2011)
    layer = package.CreateLayer(name, crs, _GEOMETRY_TYPES.get(name, ogr.wkbNone))
    for field, kind in layout.TABLES[name].items():
        layer.CreateField(ogr.FieldDefn(field, _FIELD_TYPES[kind]))


def _add_row(layer: ogr.Layer, row: _StoredRow) -> None:
    feature = ogr.Feature(layer.GetLayerDefn())
    for index, value in enumerate(row.values):
        if isinstance(value, bytes):
            feature.SetFieldBinaryFromHexString(index, value.hex())
        else:
            feature.SetField(index, value)
    if row.shape is not None:
        feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(row.shape.asWkb())))
    layer.CreateFeature(feature)


def _copy_into(new: Path, path: Path, monitor: Monitor) -> None:
    """In place and in one transaction, since a file that QGIS has open can be written to but not replaced."""
    deadline = time.monotonic() + PATIENCE_S

    def wait_while_busy(status: int, *_: int) -> None:
        if status not in _BUSY:
            return
        monitor.check()
        if time.monotonic() > deadline:
            raise OutputError(
                tr(
                    "{path} is in use, so nothing was written. Remove its layer from QGIS or close the program that "
                    "has it, and run again.",
                    path=path,
                )
            )

    with closing(sqlite3.connect(new)) as source, closing(sqlite3.connect(path, timeout=0.2)) as target:
        source.backup(target, progress=wait_while_busy, sleep=0.1)
