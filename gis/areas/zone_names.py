"""What the rows of a boundary layer are called, in the layouts of JMA, the national N03 files and e-Stat."""

from __future__ import annotations

import re

from ...core.japan import prefectures
from ...core.place_name import PlaceName
from ..features import Features

_NAMES = ("name", "名称", "ward", "区名", "市区町村名", "S_NAME", "CITY_NAME", "N03_005", "N03_004", "N03_001", "名前")
_CODE_NAMES = ("regioncode", "N03_007", "city_code", "市区町村コード", "行政区域コード", "全国地方公共団体コード")
_PREFECTURE_NAMES = ("N03_001", "pref_name", "都道府県名", "KEN_NAME", "prefecture", "pref")


def zone_names(layer: Features) -> list[str]:
    """Each row's name. Boundary files name every level of government, so the field that tells most apart is taken."""
    fields = [field for field in map(layer.find, _NAMES) if field]
    return layer.row_names(max(fields, key=lambda field: len(set(layer.texts(field)) - {""}), default=None))


def place_names(layer: Features) -> list[PlaceName]:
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
