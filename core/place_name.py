"""What a municipality or another zone is called."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class PlaceName:
    """Empty text is not known. A ward's ``name`` starts with its city's, as in 熊本市中央区.

    A municipality's ``code`` is the national five digits, or JMA's seven, which start with those.
    """

    name: str
    prefecture: str = ""
    code: str = ""
    name_en: str = ""
    prefecture_en: str = ""
    kana: str = ""
    #: Whether it is a province of the world map, many of which have a town of their name.
    is_province: bool = False
