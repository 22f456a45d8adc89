"""Japan's local governments: their codes, the designated cities, and the names that JMA shortens or lengthens."""

from __future__ import annotations

import re

from ..place_name import PlaceName
from . import prefectures

#: The cities that have wards, by code. The wards' codes follow their city's.
_DESIGNATED = {
    "01100": ("札幌市", "Sapporo"), "04100": ("仙台市", "Sendai"), "11100": ("さいたま市", "Saitama"),
    "12100": ("千葉市", "Chiba"), "14100": ("横浜市", "Yokohama"), "14130": ("川崎市", "Kawasaki"),
    "14150": ("相模原市", "Sagamihara"), "15100": ("新潟市", "Niigata"), "22100": ("静岡市", "Shizuoka"),
    "22130": ("浜松市", "Hamamatsu"), "23100": ("名古屋市", "Nagoya"), "26100": ("京都市", "Kyoto"),
    "27100": ("大阪市", "Osaka"), "27140": ("堺市", "Sakai"), "28100": ("神戸市", "Kobe"),
    "33100": ("岡山市", "Okayama"), "34100": ("広島市", "Hiroshima"), "40100": ("北九州市", "Kitakyushu"),
    "40130": ("福岡市", "Fukuoka"), "43100": ("熊本市", "Kumamoto"),
}  # fmt: skip
#: What JMA puts before a name that several places share, where that is not the prefecture.
_REGIONS = {
    "北海道": {
        "渡島": "Oshima", "檜山": "Hiyama", "上川地方": "Kamikawa-chiho", "上川": "Kamikawa", "宗谷": "Soya",
        "胆振": "Iburi", "日高地方": "Hidaka-chiho", "十勝": "Tokachi",
    },
    "東京都": {"伊豆": "Izu"},
}  # fmt: skip
#: The one municipality whose own name is its prefecture's and more.
_OSAKASAYAMA = "大阪狭山市"


def national_code(code: str) -> str:
    """The five digits that a code of five, six or seven starts with; empty for any other code."""
    is_national = re.fullmatch("[0-9]{5,7}", code) and code[:2] in prefectures.BY_CODE
    return code[:5] if is_national else ""


def check_digit(code: str) -> str:
    """The sixth digit that follows a five-digit code.

    >>> check_digit("43443"), check_digit("01100")
    ('4', '2')
    """
    total = sum(int(digit) * weight for digit, weight in zip(code, (6, 5, 4, 3, 2)))
    return str((11 - total % 11) % 10)


def prefecture_of(place: PlaceName) -> str:
    """In Japanese, from the place's code or names; empty if they do not tell."""
    if code := national_code(place.code):
        return prefectures.BY_CODE[code[:2]]
    if place.name in prefectures.IN_ENGLISH:
        return place.name
    return prefectures.in_japanese(place.prefecture or place.prefecture_en)


def short_prefecture(prefecture: str) -> str:
    """熊本 for 熊本県. 北海道 has no shorter name."""
    return re.sub("[都府県]$", "", prefecture)


def designated_city(place: PlaceName) -> PlaceName | None:
    """The city with wards that this place is, or is a ward of."""
    code = national_code(place.code)
    prefecture = prefecture_of(place)
    for city_code, (name, english) in reversed(_DESIGNATED.items()):
        own_prefecture = prefectures.BY_CODE[city_code[:2]]
        if code:
            is_within = code[:3] == city_code[:3] and code >= city_code and place.name.endswith(("区", name))
        else:
            is_named = place.name == name or (place.name.endswith("区") and name in place.name)
            is_jma_ward = place.name.endswith("区") and place.name.startswith(name[:-1]) and bool(prefecture)
            is_within = (is_named or is_jma_ward) and prefecture in ("", own_prefecture) and not place.code
        if is_within:
            return PlaceName(name, own_prefecture, city_code, f"{english} City", prefectures.IN_ENGLISH[own_prefecture])
    return None


def jma_prefix(place: PlaceName) -> tuple[str, str]:
    """What JMA has put before the name to tell it from its namesakes, in Japanese and English; empty if nothing."""
    prefecture = prefecture_of(place)
    if prefecture in prefectures.IN_ENGLISH and place.name != _OSAKASAYAMA:
        prefixes = {short_prefecture(prefecture): prefectures.IN_ENGLISH[prefecture], **_REGIONS.get(prefecture, {})}
        for prefix, english in prefixes.items():
            if place.name.startswith(prefix) and re.fullmatch("[^市].*[市区町村]", place.name[len(prefix) :]):
                return prefix, english
    return "", ""


def official_name(place: PlaceName) -> str:
    """The name as the municipality writes it, a ward's after its city's.

    >>> official_name(PlaceName("熊本中央区", code="4310100")), official_name(PlaceName("東京府中市", code="1320600"))
    ('熊本市中央区', '府中市')
    """
    name = place.name
    if name.startswith(prefecture_of(place)):
        name = name.removeprefix(prefecture_of(place)) or name
    city = designated_city(place)
    if city is None:
        return name.removeprefix(jma_prefix(place)[0])
    if city.name in name:
        return name[name.index(city.name) :]
    ward = name.removeprefix(city.name[:-1])
    return city.name + (name if ward == "区" else ward)
