"""The ways in which people write a place's name, as keys that can be compared."""

from __future__ import annotations

import re
import unicodedata
from itertools import product

from ..place_name import PlaceName
from . import prefectures
from .kana import romanised
from .local_government import designated_city, jma_prefix, official_name, short_prefecture

_SAME_LETTERS = str.maketrans("ヶヵ檮竈龍﨑髙惠條舘諫鰺曾邊澤濱", "ケケ梼釜竜崎高恵条館諌鯵曽辺沢浜")
#: The second half of a long vowel: Kouchi, Oosaka, Ohta, Niigata.
_LENGTHENING = re.compile("(?<=o)(?:[ou]+|h(?![aiueoy]))|(?<=u)u+|(?<=i)i+")
_ENDINGS = {
    "市": ("shi", "city"),
    "町": ("machi", "cho", "town"),
    "村": ("mura", "son", "village"),
    "区": ("ku", "ward", "city"),
}
_PREFECTURE_ENDINGS = ("", "ken", "to", "fu", "pref", "prefecture", "metropolis")


def spelling_key(text: str) -> str:
    """A name without case, width, spaces, punctuation, long vowels or old forms of kanji.

    >>> spelling_key("Ōta-shi"), spelling_key("OHTA SHI"), spelling_key("龍ヶ崎")
    ('otashi', 'otashi', '竜ケ崎')
    """
    key = text.casefold()
    if not key.isascii():
        unaccented = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", key))
        key = unicodedata.normalize("NFC", unaccented).translate(_SAME_LETTERS)
    key = _LENGTHENING.sub("", re.sub(r"[\W_]", "", key))
    return re.sub("m(?=[bmp])", "n", key) or text.strip()


def prefecture_keys(prefecture: str) -> set[str]:
    english = prefectures.IN_ENGLISH[prefecture]
    names = [prefecture, short_prefecture(prefecture), *(english + ending for ending in _PREFECTURE_ENDINGS)]
    return set(map(spelling_key, names))


def place_keys(place: PlaceName) -> set[str]:
    """Every key of a municipality, ward or zone, without its prefecture."""
    name = official_name(place)
    city = designated_city(place)
    given = {spelling_key(text) for text in (place.name_en, romanised(place.kana)) if text}
    names = {place.name, name, *given}
    if prefix := spelling_key(jma_prefix(place)[1]):
        given |= {
            spelling_key(romanised(_kana_after(place.kana, prefix))),
            spelling_key(_english_after(place.name_en, prefix)),
        }
        given.discard("")
    endings = _ENDINGS.get(name[-1:], ())
    if city and name != city.name:
        names |= _ward_names(name.removeprefix(city.name), given, city)
    elif endings:
        stems = {_stem(key, endings) for key in given}
        names |= {name[:-1], place.name[:-1], *_with_endings(stems, endings)}
    return set(map(spelling_key, names)) - {""}


def _kana_after(kana: str, prefix_key: str) -> str:
    """The reading without JMA's prefix. Keys would not do, since in them Kumamoto and Oguni share an o."""
    for end in range(1, len(kana)):
        is_within_vowel = kana[end - 1 : end + 1] in ("ょう", "ごう", "ほう")
        if spelling_key(romanised(kana[:end])) == prefix_key and not is_within_vowel:
            return kana[end:]
    return kana


def _english_after(name: str, prefix_key: str) -> str:
    first, *others = name.split() or [""]
    return " ".join(others) if spelling_key(first) == prefix_key else name


def _stem(key: str, endings: tuple[str, ...]) -> str:
    return re.sub(f"(?<=.)({'|'.join(endings)})$", "", key)


def _with_endings(stems: set[str], endings: tuple[str, ...]) -> set[str]:
    after = {stem + ending for stem, ending in product(stems, ("", *endings))}
    return after | {f"{ending} of {stem}" for stem, ending in product(stems, endings[-1:])}


def _ward_names(ward: str, latin_keys: set[str], city: PlaceName) -> set[str]:
    """A ward alone, and with its city before it or, in English, after it."""
    city_key = spelling_key(city.name_en).removesuffix("city")
    stems = set()
    for key in latin_keys:
        rest = _stem(re.sub(f"^{city_key}(city)?(?!ku$|ward$)|{city_key}(shi|city)?$", "", key), ("ku", "ward"))
        # A first "shi" may end Sapporo-shi, or start Shiroishi.
        stems |= {rest, rest.removeprefix("shi")}
    # Without its ending, 堺 or 神奈川 means the city or the prefecture, and not the ward of that name.
    larger = {city.name[:-1], city_key, *prefecture_keys(city.prefecture)}
    japanese = {ward, ward[:-1]} - larger
    latin = _with_endings(stems - {""}, ("ku", "ward")) - larger - {"shi" + key for key in larger}
    names = {before + own for before, own in product((city.name, city.name[:-1]), japanese)}
    for own, ending in product(latin, ("", "shi", "city")):
        names.add(city_key + ending + own)
        if own not in ("kita", "higashi"):  # Kitanagoya and Higashihiroshima are cities of their own.
            names.add(own + city_key + ending)
    return names | japanese | latin
