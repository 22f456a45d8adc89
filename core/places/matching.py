"""Which zone is which municipality of a report, by code or by name. Positions are too rough to say."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..japan import prefectures
from ..place_name import PlaceName

NO_ZONE = -1
#: What JMA puts before a name in place of these prefectures.
_REGIONS = {"北海道": "上川地方|日高地方|上川|渡島|檜山|胆振|十勝|宗谷", "東京都": "伊豆"}


def municipal_code(place: PlaceName) -> str:
    """The national five digits, with which JMA's codes and those of small areas start; empty if there are none."""
    return place.code[:5] if re.fullmatch(r"\d{5,}", place.code) else ""


def name_keys(place: PlaceName) -> set[str]:
    """A name in the forms that JMA and the national boundaries have in common.

    JMA leaves 市 out of a ward's name, and puts the prefecture or a region before a name that two prefectures have.

    >>> sorted(name_keys(PlaceName("熊本市東区", "熊本県")) & name_keys(PlaceName("熊本東区", "熊本県")))
    ['東区', '熊本東区']
    >>> "美里町" in name_keys(PlaceName("熊本美里町", "熊本県"))
    True
    """
    name = "".join(unicodedata.normalize("NFKC", place.name).split()).replace("ヶ", "ケ")
    name = re.sub(r"^(.+)市(?=.+区$)", r"\1", name)
    stem = place.prefecture[:-1]
    bare = re.sub(f"^({_REGIONS.get(place.prefecture, '')})", "", name.removeprefix(stem))
    return {name, bare} if len(bare) > 1 else {name}


class ZoneIndex:
    """Finds the zone that is a municipality, or its prefecture if the zones are prefectures."""

    def __init__(self, zones: Sequence[PlaceName]) -> None:
        self._zones = zones
        self._are_prefectures = all(zone.name in prefectures.IN_ENGLISH for zone in zones)
        self._by_code: dict[str, list[int]] = {}
        self._by_name: dict[str, list[int]] = {}
        for number, zone in enumerate(zones):
            self._by_code.setdefault(municipal_code(zone), []).append(number)
            for key in name_keys(zone):
                self._by_name.setdefault(key, []).append(number)

    def by_code(self, city: PlaceName) -> int:
        code = municipal_code(city)
        found = self._by_code.get(code, []) if code else []
        if len(found) > 1:
            found = [number for number in found if self._zones[number].code == city.code]
        return found[0] if len(found) == 1 else NO_ZONE

    def by_name(self, city: PlaceName) -> int:
        """Where either prefecture is not known, the caller must see that the zone is near."""
        keys = {city.prefecture} if self._are_prefectures else name_keys(city)
        # The whole name first: 大阪北区 and 堺北区 are both a 北区.
        for key in sorted(keys - {""}, key=len, reverse=True):
            found = [number for number in self._by_name.get(key, []) if _may_agree(self._zones[number], city)]
            if len(found) > 1:
                found = [number for number in found if self._zones[number].name == city.name]
            if len(found) == 1:
                return found[0]
        return NO_ZONE


def _may_agree(zone: PlaceName, city: PlaceName) -> bool:
    return not zone.prefecture or not city.prefecture or zone.prefecture == city.prefecture
