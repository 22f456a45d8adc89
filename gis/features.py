"""A vector layer held in memory: what tools read, and what they write."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsField,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.i18n import listing, tr
from ..formats.tables import positions
from ..formats.tables.delimited import STATION_NAMES, unique_names
from ..formats.tables.naming import telling_column
from ..formats.text import find_column, parse_numbers, plain
from .compat import make_field
from .coordinates import check_coordinates, no_crs, operations, tokyo_datum, transform, wgs84

#: Field names and their values. None and NaN are NULL; the values give the field its type.
Columns = Mapping[str, Any]
#: So many rows show which field tells them apart.
_ROWS_FOR_NAMING = 2000


@dataclass(frozen=True, eq=False)
class Features:
    """Attributes by column, with None for NULL, and a geometry a row unless it is a plain table."""

    fields: list[QgsField]
    columns: list[list[Any]]
    count: int
    geometries: list[QgsGeometry] | None = None
    wkb_type: QgsWkbTypes.Type = QgsWkbTypes.Type.NoGeometry
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    label: str = ""
    transform_context: QgsCoordinateTransformContext = field(default_factory=QgsCoordinateTransformContext)
    #: What QGIS calls the columns, where it decoded a text file differently.
    other_names: Mapping[str, str] = field(default_factory=dict)
    decimal_comma: bool = False
    #: The fields that a tool made, as against those that came with the user's layer.
    own_names: tuple[str, ...] = ()
    #: A table's titles and footnotes.
    notes: str = ""

    @classmethod
    def table(cls, columns: Columns) -> Features:
        typed = [_typed(values) for values in columns.values()]
        fields = [make_field(name, kind) for name, (kind, _) in zip(columns, typed)]
        return cls(fields, [values for _, values in typed], len(typed[0][1]) if typed else 0, own_names=tuple(columns))

    @classmethod
    def points(cls, lon: Array | Sequence[float], lat: Array | Sequence[float], columns: Columns) -> Features:
        """Points in WGS 84; a NaN position gives a row without geometry."""
        return cls.shapes(_point_geometries(lon, lat), QgsWkbTypes.Type.Point, wgs84(), columns)

    @classmethod
    def shapes(
        cls,
        geometries: list[QgsGeometry],
        wkb_type: QgsWkbTypes.Type,
        crs: QgsCoordinateReferenceSystem,
        columns: Columns,
    ) -> Features:
        return replace(cls.table(columns), count=len(geometries), geometries=geometries, wkb_type=wkb_type, crs=crs)

    def __len__(self) -> int:
        return self.count

    @property
    def names(self) -> list[str]:
        return [item.name() for item in self.fields]

    def find(self, *wanted: str) -> str | None:
        """The field that has the earliest of these names, whatever its case, width, punctuation or unit."""
        names = self.names
        index = find_column(names, wanted)
        return None if index is None else names[index]

    def resolve(self, name: str) -> str:
        """The field that the user means by ``name``."""
        if name in self.names:
            return name
        folded = {plain(known).casefold(): known for known in reversed(self.names)}
        if found := folded.get(plain(name).casefold()) or self.other_names.get(name) or self.find(name):
            return found
        raise InputError(
            tr(
                '"{layer}" has no field "{field}". Its fields are: {fields}.',
                layer=self.label,
                field=name,
                fields=listing(self.names, 30),
            )
        )

    def values(self, name: str) -> list[Any]:
        return self.columns[self.names.index(self.resolve(name))]

    def texts(self, name: str) -> list[str]:
        """Text, empty for NULL, with dates in ISO 8601."""
        return [value.strip() if type(value) is str else value_as_text(value) for value in self.values(name)]

    def numbers(self, name: str) -> Array:
        """Finite numbers, and NaN for NULL and for text that is not a number."""
        values = self.values(name)
        if not all(issubclass(kind, (int, float, type(None))) for kind in set(map(type, values))):
            return parse_numbers(self.texts(name), self.decimal_comma)
        numbers = np.array(values, dtype=float)
        return np.where(np.isfinite(numbers), numbers, np.nan)

    def row_names(self, name: str | None = None) -> list[str]:
        """What messages call each row: the given field, a station's code, other words, or its number."""
        name = name or self.find(*STATION_NAMES)
        if name is None:
            first = self.take(range(min(len(self), _ROWS_FOR_NAMING)))
            name = telling_column(first.texts_by_field(), len(first), takes_codes=False)
        texts = self.texts(name) if name else [""] * len(self)
        return [text or f"#{number}" for number, text in enumerate(texts, 1)]

    def texts_by_field(self) -> dict[str, list[str]]:
        """Every field but the position's."""
        position = self.position_fields() or ()
        return {name: self.texts(name) for name in self.names if name not in position}

    def position_fields(self) -> tuple[str, str] | None:
        found = positions.position_columns(self.names)
        return (self.names[found[0]], self.names[found[1]]) if found else None

    @property
    def is_placed_by_columns(self) -> bool:
        if self.geometries is None:
            return True
        return self.position_fields() is not None and all(shape.isEmpty() for shape in self.geometries)

    def lonlat(self) -> tuple[Array, Array]:
        """WGS 84 positions from the geometry (centroids) or from columns; NaN where a row has none."""
        if not self.is_placed_by_columns:
            x, y = self._centres()
            return self._in_wgs84(x, y, self.crs)
        x, y = map(self._degrees, self._position_names())
        lon, lat = self._in_wgs84(x, y, wgs84())
        if (is_old := self.is_in_tokyo_datum()).any():
            lon, lat = np.where(is_old, self._in_wgs84(x, y, tokyo_datum()), (lon, lat))
        return lon, lat

    def is_in_tokyo_datum(self) -> Array:
        """Which rows' position columns are, by their headings, else by a column of datums, else by the notes."""
        headings = " ".join(self.position_fields() or ())
        if positions.is_tokyo_datum(headings) or positions.is_world_datum(headings):
            return np.full(len(self), positions.is_tokyo_datum(headings))
        by_notes = positions.notes_name_tokyo_datum(self.notes) and not positions.is_world_datum(self.notes)
        name = self.find(*positions.DATUM_NAMES)
        if name is None:
            return np.full(len(self), by_notes)
        cells = self.texts(name)
        is_old = {cell: positions.is_tokyo_datum(cell) or cell in ("日本", "旧") for cell in set(cells) - {""}}
        # A datum that is written once, in a merged cell, is every row's.
        usual = all(is_old.values()) if is_old else by_notes
        return np.array([is_old.get(cell, usual) for cell in cells], bool)

    def _in_wgs84(self, x: Array, y: Array, crs: QgsCoordinateReferenceSystem) -> tuple[Array, Array]:
        if crs.isGeographic():
            x = np.where(_is_unknown(x, y), np.nan, x)
        check_coordinates(x, y, crs, self.label)
        if crs.isGeographic():
            x = np.where((np.abs(x) > 360) | ~(np.abs(y) <= 90), np.nan, x)
        lon, lat = transform(x, y, crs, wgs84(), self.transform_context)
        return lon, np.where(np.isnan(lon), np.nan, lat)

    def lonlat_if_any(self) -> tuple[Array, Array]:
        """As ``lonlat``, but NaN throughout for a table that has no positions."""
        if self.geometries is None and self.position_fields() is None:
            return np.full(len(self), np.nan), np.full(len(self), np.nan)
        return self.lonlat()

    def _centres(self) -> Array:
        return np.array([_centre(shape) for shape in self.geometries or ()], dtype=float).reshape(-1, 2).T

    def _position_names(self) -> tuple[str, str]:
        names = self.position_fields()
        if names is None:
            raise InputError(
                tr(
                    '"{layer}" has neither geometry nor longitude and latitude columns. Name them "lon" and "lat". '
                    "Its fields are: {fields}.",
                    layer=self.label,
                    fields=listing(self.names, 30),
                )
            )
        return names

    def _degrees(self, name: str) -> Array:
        columns = positions.sexagesimal_columns(self.names, self.names.index(name))
        parts = [self.numbers(self.names[index]) for index in columns]
        if positions.is_packed_heading(name) and not np.isfinite(parts).any():
            return positions.packed_degrees(self.texts(name), name)
        angle = self.numbers(name)
        cells = self.values(name)
        unread = np.flatnonzero(np.isnan(angle))
        angle[unread] = [positions.parse_degrees(value_as_text(cells[row])) for row in unread]
        return positions.with_minutes_and_seconds(angle, parts)

    def located(self) -> Features:
        """These features with geometry: a table gets points from its longitude and latitude."""
        if self.geometries is not None:
            return self
        return replace(self, geometries=_point_geometries(*self.lonlat()), wkb_type=QgsWkbTypes.Type.Point, crs=wgs84())

    def geometries_in(self, crs: QgsCoordinateReferenceSystem) -> list[QgsGeometry]:
        if self.geometries is None:
            raise InputError(tr('"{layer}" is a table without geometry. Choose a layer with shapes.', layer=self.label))
        if not self.crs.isValid():
            raise no_crs(self.label)
        # These refuse coordinates that contradict the CRS, and a transform that does not work.
        self.lonlat()
        x, y = self._centres()[:, :20]
        transform(x, y, self.crs, crs, self.transform_context)
        steps = operations(self.crs, crs, self.transform_context)
        copies = [QgsGeometry(shape) for shape in self.geometries]
        try:
            for shape in copies:
                shape.convertToStraightSegment()
                for step in steps:
                    shape.transform(step)
        except QgsCsException as error:
            message = tr('"{layer}" cannot be transformed to {crs}. Check its CRS.', layer=self.label, crs=crs.authid())
            raise InputError(message) from error
        return copies

    def take(self, rows: Iterable[int]) -> Features:
        rows = [int(row) for row in rows]
        if rows == list(range(len(self))):
            return self
        geometries = None if self.geometries is None else [self.geometries[row] for row in rows]
        columns = [[column[row] for row in rows] for column in self.columns]
        return replace(self, columns=columns, count=len(rows), geometries=geometries)

    def with_columns(self, columns: Columns) -> Features:
        """Add fields. One of the user's that has the same name is kept under a numbered name."""
        added = Features.table(columns)
        kept = [QgsField(item) for item in self.fields]
        for item, name in zip(kept, unique_names(added.names + self.names)[len(added.fields) :]):
            item.setAlias(item.alias().replace(f"[{item.name()}]", f"[{name}]"))
            item.setName(name)
        own_names = self.own_names + added.own_names
        return replace(self, fields=kept + added.fields, columns=self.columns + added.columns, own_names=own_names)


def _is_unknown(lon: Array, lat: Array) -> Array:
    """Providers write 0, 0 for a position that they do not know. It is a place only among others near it."""
    is_zero = (lon == 0) & (lat == 0)
    others = np.hypot(lon, lat)[~is_zero & np.isfinite(lon + lat)]
    return is_zero & (2 * np.count_nonzero(others < 5) <= len(others))


def _typed(values: Sequence[Any]) -> tuple[type, list[Any]]:
    """A column's type, and its values as Python's own."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "f":
        cells = values.astype(object)
        cells[~np.isfinite(values)] = None
        return float, cells.tolist()
    is_text = isinstance(values, np.ndarray) and values.dtype.kind in "US"
    is_whole = isinstance(values, np.ndarray) and values.dtype.kind in "iub"
    items = values.tolist() if isinstance(values, np.ndarray) else list(values)
    kinds = set(map(type, items)) - {type(None)}
    if kinds in ({str}, {int}):
        return kinds.pop(), items
    if is_text or not all(issubclass(kind, (Real, np.bool_)) for kind in kinds):
        return str, [None if item is None else str(item) for item in items]
    if is_whole or (kinds and all(issubclass(kind, (Integral, np.bool_)) for kind in kinds)):
        return int, [None if item is None else int(item) for item in items]
    return float, [float(item) if item is not None and math.isfinite(item) else None for item in items]


def value_as_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else str(value)
    if isinstance(value, (QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODateWithMs)
    if isinstance(value, QDate):
        return value.toString(Qt.DateFormat.ISODate)
    return str(value).strip()


def _centre(shape: QgsGeometry) -> tuple[float, float]:
    if shape.isEmpty():
        return math.nan, math.nan
    is_point = shape.wkbType() == QgsWkbTypes.Type.Point or shape.constGet().nCoordinates() == 1
    point = shape.vertexAt(0) if is_point else shape.centroid().vertexAt(0)
    return point.x(), point.y()


def _point_geometries(lon: Array | Sequence[float], lat: Array | Sequence[float]) -> list[QgsGeometry]:
    pairs = zip(np.asarray(lon, float).tolist(), np.asarray(lat, float).tolist())
    return [QgsGeometry.fromPointXY(QgsPointXY(x, y)) if math.isfinite(x + y) else QgsGeometry() for x, y in pairs]


def is_polygon(shape: QgsGeometry) -> bool:
    """With some area, even if the lobes of a ring that crosses itself cancel."""
    return shape.type() == QgsWkbTypes.GeometryType.PolygonGeometry and (
        shape.area() > 0 or shape.makeValid().area() > 0
    )
