"""Finding the municipality, city or prefecture that a user means by a name or a code."""

from __future__ import annotations

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..errors import InputError
from ..i18n import listing, tr
from ..place_name import PlaceName
from . import prefectures
from .kana import romanised
from .local_government import check_digit, designated_city, national_code, official_name, prefecture_of
from .place_spelling import place_keys, prefecture_keys, spelling_key

#: A ward and a zone of the user's own count as municipalities. ``CITY`` is a designated city with its wards.
MUNICIPALITY = "municipality"
CITY = "city"
PREFECTURE = "prefecture"

_MOST_CHOICES = 20
_MOST_SUGGESTIONS = 5


@dataclass(frozen=True)
class Focus:
    """A place, with the indices of the entries that make it up."""

    place: PlaceName
    kind: str
    members: tuple[int, ...]


#: Each place that can be chosen, with the keys of its names.
_Choices = dict[Focus, set[str]]


def find_focus(text: str, places: Sequence[PlaceName]) -> Focus:
    """The one place that ``text`` names, among municipalities and wards and the cities and prefectures that they form.

    >>> places = [PlaceName("熊本中央区", code="4310100"), PlaceName("益城町", code="4344300", kana="ましきまち")]
    >>> find_focus("Mashiki Town", places).members, find_focus("熊本市", places).kind, find_focus("43", places).members
    ((1,), 'city', (0, 1))
    """
    text = text.strip()
    choices = {**_prefectures(places), **_cities(places), **_municipalities(places)}
    found = _by_name(text, choices) or _by_code(text, choices)
    # The user's own zones may differ by no more than a hyphen, or be named like a prefecture.
    exact = [focus for focus in found if focus.place.name == text and not focus.place.prefecture]
    found = exact or found
    if not found:
        raise _unknown(text, choices)
    if len(found) > 1:
        raise InputError(
            tr(
                '"{text}" can mean several places. Give one of these, by its full name or its code: {places}.',
                text=text,
                places=listing([_label(focus) for focus in found], _MOST_CHOICES),
            )
        )
    if not found[0].members:
        raise InputError(
            tr(
                "The boundaries have no municipality of {prefecture}. Give base data or zones that cover it.",
                prefecture=_label(found[0]),
            )
        )
    return found[0]


def _prefectures(places: Sequence[PlaceName]) -> _Choices:
    """All 47, so that one without members is told from a misspelling."""
    members: dict[str, list[int]] = {}
    for index, place in enumerate(places):
        members.setdefault(prefecture_of(place), []).append(index)
    choices = {}
    for code, name in prefectures.BY_CODE.items():
        place = PlaceName(name, code=code, name_en=prefectures.IN_ENGLISH[name])
        choices[Focus(place, PREFECTURE, tuple(members.get(name, ())))] = prefecture_keys(name)
    return choices


def _cities(places: Sequence[PlaceName]) -> _Choices:
    members: dict[PlaceName, list[int]] = {}
    for index, place in enumerate(places):
        if city := designated_city(place):
            members.setdefault(city, []).append(index)
    choices = {}
    for city, indices in members.items():
        has_wards = any(places[index].name.endswith("区") for index in indices)
        choices[Focus(city, CITY if has_wards else MUNICIPALITY, tuple(indices))] = place_keys(city)
    return choices


def _municipalities(places: Sequence[PlaceName]) -> _Choices:
    choices = {}
    for indices in _same_municipalities(places):
        entries = [places[index] for index in indices]
        keys = {key for entry in entries for key in place_keys(entry)}
        choices[Focus(_merged(entries), MUNICIPALITY, tuple(indices))] = keys
    return choices


def _same_municipalities(places: Sequence[PlaceName]) -> list[list[int]]:
    """The entries of each municipality. One without a code joins the namesake in its prefecture."""
    names = [(prefecture_of(place), official_name(place)) for place in places]
    codes = {name: national_code(place.code) for name, place in zip(names, places) if national_code(place.code)}
    groups: dict[tuple[str, ...], list[int]] = {}
    for index, (name, place) in enumerate(zip(names, places)):
        code = national_code(place.code or codes.get(name, ""))
        if not _is_larger(place):
            groups.setdefault((code,) if code else (*name, place.code), []).append(index)
    return list(groups.values())


def _is_larger(place: PlaceName) -> bool:
    """Whether an entry is a whole prefecture or designated city, which is a choice already."""
    city = designated_city(place)
    return place.name in prefectures.IN_ENGLISH or (city is not None and official_name(place) == city.name)


def _merged(entries: list[PlaceName]) -> PlaceName:
    """One municipality with all that its entries know. JMA's parts of one, such as 佐世保市宇久島, do not name it."""
    name = min(map(official_name, entries), key=lambda name: (not name, len(name)))
    entries = [entry for entry in entries if official_name(entry) == name]
    first = entries[0]
    prefecture = prefecture_of(entries[0])
    code = max(national_code(entry.code) for entry in entries)
    return replace(
        first,
        name=name if code else first.name,
        prefecture=prefecture,
        code=code or first.code,
        name_en=next((entry.name_en for entry in entries if entry.name_en), ""),
        prefecture_en=prefectures.IN_ENGLISH.get(prefecture, first.prefecture_en),
        kana=next((entry.kana for entry in entries if entry.kana and entry.name == name), ""),
    )


def _by_name(text: str, choices: _Choices) -> list[Focus]:
    """By the text as it stands, or else by how it sounds, or else without its county, as in 上益城郡益城町."""
    key = spelling_key(text)
    for spelling in (key, spelling_key(romanised(text))):
        if found := [focus for focus, keys in choices.items() if spelling in keys] or _in_prefecture(spelling, choices):
            return found
    if address := re.fullmatch("(北海道|東京都|京都府|大阪府|.{2,3}県)?.+?郡(.+[町村])", key):
        return _by_name((address[1] or "") + address[2], choices)
    return []


def _in_prefecture(key: str, choices: _Choices) -> list[Focus]:
    """By a name that has its prefecture before it or after it."""
    found = []
    for prefecture in prefectures.IN_ENGLISH:
        # Joined to a name, the prefecture may lose its first letter to a long vowel.
        for affix in (affix for affix in prefecture_keys(prefecture) if affix[1:] in key):
            for focus, keys in choices.items():
                if focus.place.prefecture == prefecture and focus not in found and _is_joined(key, affix, keys):
                    found.append(focus)
    return found


def _is_joined(key: str, affix: str, names: set[str]) -> bool:
    near = (name for name in names if name[1:] in key)
    return any(key in (spelling_key(affix + name), spelling_key(name + affix)) for name in near)


def _by_code(text: str, choices: _Choices) -> list[Focus]:
    key = spelling_key(text)
    coded = [focus for focus in choices if focus.place.code]
    if found := [focus for focus in coded if spelling_key(focus.place.code) == key]:
        return found
    if not re.fullmatch("[0-9]{1,7}", key):
        return []
    # A spreadsheet drops the first zero of the northern prefectures' codes.
    for digits in (key, "0" + key):
        if found := [focus for focus in coded if digits in _code_forms(focus)]:
            return found
    if len(key) == 6 and any(key[:5] in _code_forms(focus) for focus in coded):
        raise InputError(
            tr('The last digit of "{text}" does not agree with the other five. Check the code.', text=text)
        )
    return []


def _code_forms(focus: Focus) -> set[str]:
    """The code alone, with its check digit, and with the two digits that JMA adds."""
    code = focus.place.code + "000" if focus.kind == PREFECTURE else national_code(focus.place.code)
    if not code:
        return set()
    return {focus.place.code, code, code + check_digit(code), code + "00", code + "01", code + "02"}


def _label(focus: Focus) -> str:
    place = focus.place
    details = ", ".join(filter(None, [place.name_en, place.code]))
    gap = " " if place.prefecture and (place.prefecture.isascii() or place.name.isascii()) else ""
    name = place.prefecture + gap + place.name
    return f"{name} ({details})" if details else name


def _unknown(text: str, choices: _Choices) -> InputError:
    owners: dict[str, list[Focus]] = {}
    for focus, keys in choices.items():
        if focus.members:
            with_prefecture = spelling_key(focus.place.prefecture + focus.place.name)
            for key in {*keys, with_prefecture, focus.place.code} - {""}:
                owners.setdefault(key, []).append(focus)
    close = difflib.get_close_matches(spelling_key(text), owners, 4 * _MOST_SUGGESTIONS, cutoff=0.5)
    nearest = list(dict.fromkeys(_label(focus) for key in close for focus in owners[key]))
    if nearest:
        names = listing(nearest[:_MOST_SUGGESTIONS])
        return InputError(
            tr('The boundaries have no place "{text}". The nearest names are: {places}.', text=text, places=names)
        )
    return InputError(
        tr(
            'The boundaries have no place "{text}". Give its name as they write it, or its code. They have: {places}.',
            text=text,
            places=listing([_label(focus) for focus in choices if focus.members], _MOST_SUGGESTIONS),
        )
    )
