"""What base data consist of, in memory."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from qgis.core import QgsGeometry, QgsRectangle

from ...core.arrays import Array
from ...core.japan.kana import romanised
from ...core.japan.local_government import designated_city
from ...core.japan.mesh import first_level_box, first_levels_in
from ...core.place_name import PlaceName
from ...formats.observations.jma_stations import ListedStation

#: The first-level meshes in which the census of 2020 found anybody: the last two digits by the first two.
_INHABITED_COLUMNS = {
    36: (22, 23, 24, 53), 37: (24, 25, 41), 38: (31,), 39: (26, 27, 28, 42), 40: (27, 28, 42), 41: (28, 29),
    42: (29, 30), 43: (29,), 44: (29,), 45: (30, 31), 46: (29, 30, 31), 47: (29, 30, 31), 48: (*range(28, 32), 39),
    49: (*range(28, 35), 39), 50: (*range(29, 37), 39), 51: range(29, 40), 52: (29, *range(31, 41)),
    53: range(32, 41), 54: (32, 33, *range(35, 41)), 55: range(36, 42), 56: range(36, 42), 57: range(38, 42),
    58: (39, 40, 41), 59: range(39, 43), 60: (39, 40, 41), 61: (39, 40, 41), 62: (39, 40, 41, 43), 63: range(39, 44),
    64: range(39, 46), 65: range(40, 46), 66: range(41, 46), 67: (41, 42), 68: (40, 41, 42),
}  # fmt: skip
INHABITED_MESHES = frozenset(100 * row + column for row, columns in _INHABITED_COLUMNS.items() for column in columns)
#: e-Stat's tables of that census, by 500 m and by 250 m mesh, in two datums.
TABLES_OF_2020 = ("T001101", "T001102", "T001141", "T001142")


class BasePart(Enum):
    """The values are stored."""

    BOUNDARIES = "boundaries"
    PEOPLE = "people"
    STATIONS = "stations"
    GROUND = "ground"
    NAMES = "names"


class CreditLine(NamedTuple):
    """What a provider asks to have printed on a map that is made from its data."""

    japanese: str
    english: str


class Provenance(NamedTuple):
    """Where a part came from: a file's name or an address, the provider's edition if it is known, and the day."""

    source: str
    edition: str
    date: str
    credit: CreditLine


class Municipality(NamedTuple):
    """``shape`` is a multipolygon in degrees, and is empty where the source has no outline."""

    place: PlaceName
    shape: QgsGeometry


class Spelling(NamedTuple):
    """Other ways to write a municipality's name. Empty text is not known."""

    name_en: str = ""
    kana: str = ""


@dataclass
class BaseContents:
    """Everything that the providers gave. The shares of people are not here, since they follow from it."""

    #: By the prefecture's two digits.
    municipalities: dict[str, list[Municipality]] = field(default_factory=dict)
    #: Whole numbers, [4, cells]: mesh codes, people, households, and 65 and over. e-Stat gives a table for a
    #: first-level mesh, which is under its four digits, or for a prefecture, which is under its two.
    census: dict[str, Array] = field(default_factory=dict)
    #: AVS30 in m/s by first-level mesh: [rows, columns] of 250 m cells from the south-west, NaN where there is none.
    ground: dict[int, Array] = field(default_factory=dict)
    stations: list[ListedStation] = field(default_factory=list)
    #: By the municipality's five digits, also for prefectures that may be added later.
    spellings: dict[str, Spelling] = field(default_factory=dict)
    #: By the part and the key that it has above, which is empty for stations and names.
    provenance: dict[tuple[BasePart, str], Provenance] = field(default_factory=dict)

    def meshes_of(self, prefecture: str) -> list[int]:
        """The inhabited first-level meshes that a prefecture's land reaches."""
        found = set()
        for _, shape in self.municipalities[prefecture]:
            box = shape.boundingBox()
            for mesh in first_levels_in((box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())):
                if mesh not in found and shape.intersects(QgsRectangle(*first_level_box(mesh))):
                    found.add(mesh)
        return sorted(found & INHABITED_MESHES)

    def missing_census(self, prefecture: str) -> list[int]:
        """The first-level meshes without which a prefecture's people are incomplete."""
        if prefecture in self.census:
            return []
        return [mesh for mesh in self.meshes_of(prefecture) if str(mesh) not in self.census]

    def missing_ground(self, prefecture: str) -> list[int]:
        return [mesh for mesh in self.meshes_of(prefecture) if mesh not in self.ground]

    def spelled(self, place: PlaceName) -> PlaceName:
        """The place with its reading and its name in English, as far as they are known."""
        spelling = self.spellings.get(place.code, Spelling())
        place = replace(place, name_en=spelling.name_en or place.name_en, kana=spelling.kana or place.kana)
        city = designated_city(place)
        if city and not place.name_en:
            city_kana = self.spellings.get(city.code, Spelling()).kana
            return replace(place, name_en=_ward_in_english(place.kana, city_kana, city.name_en))
        return place

    def add_spellings(self, spellings: dict[str, Spelling], *, is_preferred: bool) -> None:
        """What is known already stays, unless the new source ``is_preferred``."""
        for code, new in spellings.items():
            known = self.spellings.get(code, Spelling())
            first, second = (new, known) if is_preferred else (known, new)
            self.spellings[code] = Spelling(first.name_en or second.name_en, first.kana or second.kana)


def _ward_in_english(kana: str, city_kana: str, city_en: str) -> str:
    """As JMA's reports write it, since its list of areas has no wards. Empty without both readings.

    >>> _ward_in_english("にいがたにしく", "にいがたし", "Niigata City")
    'Niigata Nishi-ku'
    """
    # JMA leaves the し of "city" out of a ward's name, except in Sakai.
    before = city_kana if city_en == "Sakai City" else city_kana.removesuffix("し")
    if not before or before not in kana:
        return ""
    ward = kana.partition(before)[2].removesuffix("く")
    return f"{city_en.removesuffix(' City')} {romanised(ward).capitalize()}-ku"
