"""The user's own sites, such as shelters, schools or pumping stations."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import listing, tr
from ....core.places.footprints import Outlines
from ....core.places.slips import are_slips, are_strays, nearest_station_km, reach_km
from ....formats.tables.naming import distinct, has_words, is_code_heading, is_name_heading, is_summary, telling_column
from ....formats.text import column_key, plain
from ....gis import Features
from ....gis.areas.outlines import has_extent, outlines_of
from ....gis.features import Columns
from ...framework import Run, parameters as p

#: GSI's lists, cities' own and English tables, the surest first.
_NAME_FIELDS = (
    "施設・場所名", "施設名称", "施設名", "名称", "facility_name", "site_name", "name", "名前", "避難所名",
    "避難所名称", "避難場所名", "避難場所名称", "facility", "site", "施設", "title", "label",
)  # fmt: skip
#: MLIT's hospitals, offices and schools. Older editions of P29 have a code in P29_004, and the name after it.
_MLIT_NAME_FIELDS = ("P04_002", "P05_003", "P29_004", "P29_005")
#: With fewer facilities, one name for several says little about the field.
_FEWEST_TO_DOUBT_A_NAME = 4
_LONGEST_DETAILS = 150


@dataclass(frozen=True, eq=False)
class Facilities:
    """Each facility once, with the first of its rows in ``layer``. ``lon`` and ``lat`` are NaN without a position."""

    layer: Features
    names: list[str]
    lon: Array
    lat: Array
    #: The list as it was given, which may have a row for each of a facility's hazards, and each row's facility.
    rows: Features
    of_rows: Array
    #: The facilities that have lost their position here, because nothing was measured near them.
    too_far: tuple[int, ...] = ()
    #: For a list with lines or areas, of which ``lon`` and ``lat`` are only the centroids.
    outlines: Outlines | None = None

    def __len__(self) -> int:
        return len(self.names)

    @property
    def placed_outlines(self) -> Outlines | None:
        """Those of the facilities that still have their position."""
        if self.outlines is None:
            return None
        is_placed = np.isfinite(self.lon[self.outlines.owners])
        return self.outlines.take(is_placed) if is_placed.any() else None

    def positions(self, rows: Array | None = None) -> tuple[Array, Array]:
        """The longitudes and latitudes that a map of some facilities must hold, by default of all."""
        rows = np.arange(len(self)) if rows is None else rows
        if (outlines := self.placed_outlines) is None:
            return self.lon[rows], self.lat[rows]
        own = outlines.take(np.isin(outlines.owners, rows))
        lon, lat = np.vstack([own.starts, own.ends]).T
        return lon, lat

    def details(self) -> list[str]:
        """Each facility's further words on one line, such as its address, by which a crew would search for it."""
        columns = [cells for cells in self.layer.texts_by_field().values() if has_words(cells)]
        if not columns:
            return [""] * len(self)
        joined = (" ".join(cell for cell in cells if cell != name) for name, *cells in zip(self.names, *columns))
        return [" ".join(text.split())[:_LONGEST_DETAILS] for text in joined]

    def rows_with(self, columns: Columns) -> Features:
        """Every row of the user's list, with its facility's values of these fields."""
        added = {
            name: values[self.of_rows] if isinstance(values, np.ndarray) else [values[own] for own in self.of_rows]
            for name, values in columns.items()
        }
        return self.rows.with_columns(added)


def facilities_parameter() -> Any:
    hint = tr(
        "Your own shelters, pipes or supply blocks: points, lines, areas, or a table with longitude and latitude."
    )
    return p.layer("FACILITIES", tr("Facilities"), optional=True, hint=hint)


def facility_name_parameter() -> Any:
    hint = tr("By default the field whose words tell the facilities apart.")
    label = tr("Field of the facilities' names")
    return p.field("FACILITY_NAME_FIELD", label, "FACILITIES", optional=True, advanced=True, hint=hint)


def read_facilities(run: Run) -> Facilities:
    features = run.features("FACILITIES", is_text=_is_name_or_code, joins_sheets=True, takes_shapes=True)
    if len(features) == 0:
        raise InputError(tr('"{layer}" has no rows. Check its filter or selection.', layer=features.label))
    lon, lat = features.lonlat()
    kept = _without_totals(features, lon)
    features, lon, lat = features.take(kept), lon[kept], lat[kept]
    names = _names(run, features, _count_of_places(lon, lat))
    has_shapes = has_extent(features)
    firsts, of_rows = _each_once(run, names, lon, lat, (features.geometries or []) if has_shapes else [])
    is_slip = are_slips(lon[firsts], lat[firsts])[of_rows]
    lon, lat = np.where(is_slip, np.nan, (lon, lat))
    if np.isnan(lon).all():
        raise InputError(
            tr('No facility of "{layer}" has a position. Give each its longitude and latitude.', layer=features.label)
        )
    rows = _with_geometry(features, lon, lat)
    found = Facilities(rows.take(firsts), [names[row] for row in firsts], lon[firsts], lat[firsts], rows, of_rows)
    _warn_of_positions(run, found)
    if has_shapes:
        return replace(found, outlines=outlines_of(found.layer, np.flatnonzero(np.isfinite(found.lon))))
    return found


def within_reach(run: Run, facilities: Facilities, lon: Array, lat: Array, *, has_source: bool) -> Facilities:
    """The facilities, without the positions of those too far from every one of these stations to be estimated."""
    is_placed = np.isfinite(lon)
    if not is_placed.any():
        return facilities
    reach = reach_km(lon[is_placed], lat[is_placed], has_source=has_source)
    is_far = nearest_station_km(facilities.lon, facilities.lat, lon[is_placed], lat[is_placed]) > reach
    rows = np.flatnonzero(is_far).tolist()
    if not rows:
        return facilities
    warning = tr(
        "Facilities more than {km:,.0f} km from the observations are listed without an estimate: {count} ({names}).",
        km=reach,
        count=len(rows),
        names=listing([facilities.names[row] for row in rows]),
    )
    cure = tr("Check their positions.") if has_source else tr("Check their positions, or give the hypocentre.")
    run.warn(f"{warning} {cure}")
    near_lon, near_lat = np.where(is_far, np.nan, (facilities.lon, facilities.lat))
    return replace(facilities, lon=near_lon, lat=near_lat, too_far=tuple(rows))


def _without_totals(features: Features, lon: Array) -> Array:
    """The rows that are not a table's totals."""
    unplaced = np.flatnonzero(np.isnan(lon))
    totals = [row for row in unplaced if any(is_summary(str(column[row])) for column in features.columns[:3])]
    return np.setdiff1d(np.arange(len(features)), totals)


def _count_of_places(lon: Array, lat: Array) -> int:
    """A row without a position is a place of its own."""
    is_placed = np.isfinite(lon)
    return len(np.unique((lon + 1j * lat)[is_placed])) + int((~is_placed).sum())


def _each_once(run: Run, names: list[str], lon: Array, lat: Array, shapes: list[QgsGeometry]) -> tuple[Array, Array]:
    """Each facility's first row, and each row's facility. Rows of one name within about a metre are one facility.

    Lines and areas must also have one shape, since those that cross can share a centroid.
    """
    numbers: dict[tuple[object, ...], int] = {}
    forms = [shape.asWkb().data() for shape in shapes] or [b""] * len(names)
    keys = zip(map(plain, names), forms, *np.nan_to_num([lon, lat]).round(5).tolist())
    of_rows = np.array([numbers.setdefault(key, len(numbers)) for key in keys])
    _, firsts, counts = np.unique(of_rows, return_index=True, return_counts=True)
    if len(firsts) < len(names):
        run.warn(
            tr(
                "Rows with one name and one position are counted as one facility, so the {rows:,} rows are "
                "{count:,} facilities ({names}).",
                rows=len(names),
                count=len(firsts),
                names=listing([names[row] for row in firsts[counts > 1]], 3),
            )
        )
    return firsts, of_rows


def _warn_of_positions(run: Run, facilities: Facilities) -> None:
    if unplaced := [facilities.names[row] for row in np.flatnonzero(np.isnan(facilities.lon))]:
        run.warn(
            tr(
                "Facilities whose position is missing or impossible are listed without an estimate: {count} ({names}).",
                count=len(unplaced),
                names=listing(unplaced),
            )
        )
    if strays := [facilities.names[row] for row in np.flatnonzero(are_strays(facilities.lon, facilities.lat))]:
        run.warn(
            tr(
                "Facilities that lie far from all the others may have a mistyped position: {count} ({names}).",
                count=len(strays),
                names=listing(strays),
            )
        )


def _with_geometry(features: Features, lon: Array, lat: Array) -> Features:
    if features.geometries is not None and not all(shape.isEmpty() for shape in features.geometries):
        return features
    points = Features.points(lon, lat, {})
    return replace(features, geometries=points.geometries, wkb_type=points.wkb_type, crs=points.crs)


def _is_name_or_code(heading: str) -> bool:
    return column_key(heading) in map(column_key, _NAME_FIELDS) or is_name_heading(heading) or is_code_heading(heading)


def _names(run: Run, features: Features, places: int) -> list[str]:
    """A name on one line for each row, which is its number where it has none."""
    is_chosen = bool(run.tool.parameterDefinition("FACILITY_NAME_FIELD")) and run.given("FACILITY_NAME_FIELD")
    field = features.resolve(run.text("FACILITY_NAME_FIELD")) if is_chosen else _name_field(features, places)
    if field is None:
        run.warn(
            tr(
                '"{layer}" has no field of names, so the facilities go by their row numbers. Add a field "name".',
                layer=features.label,
            )
        )
        return [f"#{number}" for number in range(1, len(features) + 1)]
    names = features.texts(field)
    fields = [field]
    # The sheets of one workbook may head their names differently.
    while not is_chosen and (other := _field_for_unnamed(features, names)):
        names = [name or text for name, text in zip(names, features.texts(other))]
        fields.append(other)
    run.info(tr('The facilities are named by the field "{field}".', field=listing(fields)))
    return [re.sub(r"\s*[\r\n\t]\s*", " ", name) or f"#{number}" for number, name in enumerate(names, 1)]


def _field_for_unnamed(features: Features, names: list[str]) -> str | None:
    """A field with words for the rows that have no name so far."""
    unnamed = features.take(row for row, name in enumerate(names) if not name)
    field = _name_field(unnamed, len(unnamed)) if len(unnamed) else None
    return field if field and has_words(unnamed.texts(field)) else None


def _name_field(features: Features, places: int) -> str | None:
    """A field with a usual heading, unless it gives most places the same name and other words do not."""
    usual = next((field for field in map(features.find, _NAME_FIELDS) if field and any(features.texts(field))), None)
    if usual:
        names = [name for name in features.texts(usual) if name]
        named_places = min(len(names), places)
        if named_places < _FEWEST_TO_DOUBT_A_NAME or 2 * distinct(names) > named_places:
            return usual
    for field in filter(None, map(features.find, _MLIT_NAME_FIELDS)):
        if has_words(features.texts(field)):
            return field
    return telling_column(features.texts_by_field(), places, takes_codes=usual is None) or usual
