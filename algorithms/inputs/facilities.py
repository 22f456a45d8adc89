"""The user's own sites, such as shelters, schools or pumping stations."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...formats.text import column_key, plain
from ...gis import Features
from ..framework import Run, parameters as p

#: GSI's lists, cities' own and English tables, the surest first.
_NAME_FIELDS = (
    "施設・場所名", "施設名称", "施設名", "名称", "facility_name", "site_name", "name", "名前", "避難所名",
    "避難所名称", "避難場所名", "避難場所名称", "facility", "site", "施設", "title", "label",
)  # fmt: skip
#: MLIT's hospitals, offices and schools. Older editions of P29 have a code in P29_004, and the name after it.
_MLIT_NAME_FIELDS = ("P04_002", "P05_003", "P29_004", "P29_005")
_NAME_HEADING = re.compile("name|名称|名$")
#: Headings that hold the name of something else, or its reading.
_OTHER_NAME = re.compile(
    "都道府県|市区?町村|地区|町名|氏名|者名|カナ|かな|ガナ|がな|kana"
    "|pref|city|town|ward|county|state|district|street|owner|contact|manager|user|file"
)
_ADDRESS_FIELDS = ("住所", "所在地", "address")
#: A letter that is no part of a number, a date or a time.
_WORD = re.compile(r"(?<!\d)[^\W\d_]")
_CODE_HEADING = re.compile(r"(?i)(?<![a-z])(id|no|number|tel|phone|zip)(?![a-z])|code(?![a-z])|コード|番号")


@dataclass(frozen=True, eq=False)
class Facilities:
    """Every row of the user's list. ``lon`` and ``lat`` are NaN where a row has no position."""

    layer: Features
    names: list[str]
    lon: Array
    lat: Array

    def __len__(self) -> int:
        return len(self.names)


def facilities_parameter() -> Any:
    hint = tr("Your own sites, such as shelters or schools: points, or a table with longitude and latitude.")
    return p.layer("FACILITIES", tr("Facilities"), optional=True, hint=hint)


def read_facilities(run: Run) -> Facilities:
    features = run.features("FACILITIES", is_text=_is_name_or_code)
    if len(features) == 0:
        raise InputError(tr('"{layer}" has no rows. Check its filter or selection.', layer=features.label))
    lon, lat = features.lonlat()
    if np.isnan(lon).all():
        raise InputError(
            tr('No facility of "{layer}" has a position. Give each its longitude and latitude.', layer=features.label)
        )
    names = _names(run, features)
    if unplaced := [names[row] for row in np.flatnonzero(np.isnan(lon))]:
        run.warn(
            tr(
                "Facilities whose position is missing or impossible are listed without an estimate: {count} ({names}).",
                count=len(unplaced),
                names=listing(unplaced),
            )
        )
    return Facilities(_with_geometry(features, lon, lat), names, lon, lat)


def _with_geometry(features: Features, lon: Array, lat: Array) -> Features:
    if features.geometries is not None and not all(shape.isEmpty() for shape in features.geometries):
        return features
    points = Features.points(lon, lat, {})
    return replace(features, geometries=points.geometries, wkb_type=points.wkb_type, crs=points.crs)


def _is_name_or_code(heading: str) -> bool:
    key = column_key(heading)
    return bool(
        key in map(column_key, _NAME_FIELDS) or _NAME_HEADING.search(key) or _CODE_HEADING.search(plain(heading))
    )


def _names(run: Run, features: Features) -> list[str]:
    """A name on one line for each row, which is its number where it has none."""
    field = _name_field(features)
    if field is None:
        run.warn(
            tr(
                '"{layer}" has no field of names, so the facilities go by their row numbers. Add a field "name".',
                layer=features.label,
            )
        )
        return [f"#{number}" for number in range(1, len(features) + 1)]
    run.info(tr('The facilities are named by the field "{field}".', field=field))
    return [re.sub(r"\s*[\r\n\t]\s*", " ", name) for name in features.row_names(field)]


def _name_field(features: Features) -> str | None:
    """A field with a usual heading, or else the name, code or other text that tells most rows apart."""
    for field in filter(None, map(features.find, _NAME_FIELDS)):
        if any(features.texts(field)):
            return field
    for field in filter(None, map(features.find, _MLIT_NAME_FIELDS)):
        if _has_words(features, field):
            return field
    others = [field for field in features.names if not _OTHER_NAME.search(column_key(field))]
    others = [field for field in others if field not in (features.position_fields() or ())]
    named = [field for field in others if _NAME_HEADING.search(column_key(field))]
    addresses = [field for field in others if column_key(field) in _ADDRESS_FIELDS]
    codes = [field for field in others if _CODE_HEADING.search(plain(field))]
    worded = (field for field in others if field not in addresses + codes and _has_words(features, field))
    for group in (named, worded, addresses, codes):
        distinct = {field: len(set(features.texts(field)) - {""}) for field in group}
        most = max(distinct.values(), default=0)
        # The leftmost of those that do about as well, since remarks come after names.
        for field, count in distinct.items():
            if 2 * count > len(features) and count >= 0.8 * most:
                return field
    return None


def _has_words(features: Features, field: str) -> bool:
    texts = [text for text in features.texts(field) if text][:100]
    return 2 * sum(bool(_WORD.search(text)) for text in texts) > len(texts)
