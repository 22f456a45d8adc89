"""What the rows of a boundary layer are called, in the layouts of JMA, the national N03 files and e-Stat."""

from __future__ import annotations

import re

from ...core.japan import prefectures
from ...core.place_name import PlaceName
from ...formats.tables.naming import distinct, has_words, telling_column
from ..features import Features

_NAMES = ("name", "名称", "ward", "区名", "市区町村名", "S_NAME", "CITY_NAME", "N03_005", "N03_004", "N03_001", "名前")
_CODE_NAMES = ("regioncode", "N03_007", "city_code", "市区町村コード", "行政区域コード", "全国地方公共団体コード")
#: Fields of the national boundaries, whose rows are parts of the places that they name.
_OFFICIAL_FIELDS = ("N03_001", "N03_004", "regioncode", "KEY_CODE")
#: The share of another field's names that a field must have to be kept, if it is headed as the name or as a place.
_ENOUGH_FOR_A_NAME = 0.5
_ENOUGH_FOR_A_PLACE = 0.8
_PREFECTURE_NAMES = ("N03_001", "pref_name", "都道府県名", "KEN_NAME", "prefecture", "pref")


def is_official(layer: Features) -> bool:
    return layer.find(*_OFFICIAL_FIELDS) is not None


def zone_name_field(layer: Features) -> str | None:
    """The field that names the rows: of the usual ones that which tells most apart, unless another does far better."""
    usual = {field: distinct(layer.texts(field)) for field in map(layer.find, _NAMES) if field}
    best = max(usual, key=lambda field: usual[field], default=None)
    if best and (usual[best] == len(layer) or is_official(layer)):
        return best
    texts = layer.texts_by_field()
    # A district may be several polygons, so there may be far fewer names than rows.
    most = max((distinct(cells) for cells in texts.values() if has_words(cells)), default=0)
    other = telling_column(texts, most, takes_codes=False) if most > 1 or best is None else None
    if best is None or not usual[best]:
        return other or telling_column(texts, len(layer))
    if other is None:
        return best
    share = _ENOUGH_FOR_A_NAME if best == layer.find("name", "名称", "名前") else _ENOUGH_FOR_A_PLACE
    return best if usual[best] > share * distinct(texts[other]) else other


def zone_names(layer: Features, field: str | None = None) -> list[str]:
    """Each row's name, which is its number where it has none."""
    field = field or zone_name_field(layer)
    return layer.row_names(field) if field else [f"#{number}" for number in range(1, len(layer) + 1)]


def place_names(layer: Features, field: str | None = None) -> list[PlaceName]:
    """``field`` is the user's own choice of the names."""
    if field and not (field == layer.find("S_NAME", "MOJI") and layer.find("KEY_CODE")):
        return _with_own_codes(layer, zone_names(layer, field))
    if (cities := cities_of_small_areas(layer)) is not None:
        rows = zip(cities, _texts(layer, "S_NAME", "MOJI"), _small_area_codes(layer))
        return [PlaceName(city.name + name, city.prefecture, code) for city, name, code in rows]
    names = zone_names(layer)
    if layer.find("N03_004"):
        levels = zip(_texts(layer, "N03_003"), _texts(layer, "N03_004"), _texts(layer, "N03_005"), names)
        names = [_n03_name(above, city, ward) or name for above, city, ward, name in levels]
    codes = [_municipal_code(code) for code in _texts(layer, *_CODE_NAMES)]
    rows_of_fields = zip(
        names, _texts(layer, *_PREFECTURE_NAMES), codes, _texts(layer, "name_en", "enName"), _texts(layer, "namekana")
    )
    return [
        PlaceName(name, _prefecture(prefecture, code), code, name_en=english, kana=kana)
        for name, prefecture, code, english, kana in rows_of_fields
    ]


def _with_own_codes(layer: Features, names: list[str]) -> list[PlaceName]:
    """A zone for each name in a prefecture. It has a municipality's code only if all its rows have that one."""
    codes = [_municipal_code(code) for code in _texts(layer, *_CODE_NAMES)]
    own_prefectures = list(map(_prefecture, _texts(layer, *_PREFECTURE_NAMES), codes))
    keys = list(zip(names, own_prefectures))
    codes_of: dict[tuple[str, str], set[str]] = {}
    for key, code in zip(keys, codes):
        codes_of.setdefault(key, set()).add(code)
    return [PlaceName(*key, code if len(codes_of[key]) == 1 else "") for key, code in zip(keys, codes)]


def cities_of_small_areas(layer: Features) -> list[PlaceName] | None:
    """Each row's municipality, if the layer is e-Stat's small areas."""
    if not (layer.find("KEY_CODE") and layer.find("S_NAME", "MOJI")):
        return None
    rows = zip(_texts(layer, "CITY_NAME"), _texts(layer, *_PREFECTURE_NAMES), _small_area_codes(layer))
    return [PlaceName(name, _prefecture(prefecture, code), code[:5]) for name, prefecture, code in rows]


def _texts(layer: Features, *names: str) -> list[str]:
    field = layer.find(*names)
    return layer.texts(field) if field else [""] * len(layer)


def _small_area_codes(layer: Features) -> list[str]:
    """They have an odd number of digits. Water may have none of its own, and takes its municipality's."""
    codes = []
    for code, prefecture, city in zip(layer.texts("KEY_CODE"), _texts(layer, "PREF"), _texts(layer, "CITY")):
        if len(code) < 4:
            codes.append(prefecture.zfill(2) + city.zfill(3))
        else:
            codes.append(code if len(code) % 2 else f"0{code}")
    return codes


def _n03_name(above: str, city: str, ward: str) -> str:
    """Editions differ: a ward's city is in the field of a town's county, in the ward's own field, or in both."""
    if above.endswith("市") and not city.startswith(above):
        city = above + city
    return ward if ward.startswith(city) else city + ward


def _municipal_code(code: str) -> str:
    """A spreadsheet drops the first zero of the northern prefectures' codes."""
    return f"0{code}" if re.fullmatch(r"[1-9]\d{3}(00)?", code) else code


def _prefecture(text: str, code: str) -> str:
    """By its name, where the field holds its number or is empty."""
    if text and not text.isdecimal():
        return text
    return prefectures.BY_CODE.get(text.zfill(2) if text else code[:2], "")
