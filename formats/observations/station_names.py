"""What the name of one of JMA's stations tells: it is its municipality's name, then its locality's."""

from __future__ import annotations

import re
from functools import lru_cache

from ..text import plain

#: The municipalities, present and recent, whose names go on after a first 市, 町 or 村.
_LONGER_NAMES = (
    "上市町", "下市町", "余市町", "十日町市", "四日市市", "廿日市市", "野々市市", "大町市", "大町町", "大村市",
    "田村市", "羽村市", "玉村町", "東村山市", "武蔵村山市", "名古屋中村区",
    "野々市町", "今市市", "中村市", "八日市市", "八日市場市",
)  # fmt: skip
_MUNICIPALITY = re.compile("|".join([*_LONGER_NAMES, "大阪堺市.{1,2}?区", ".+?[市区町村]"]))
_MARKS = re.compile(r"\(旧\d*\)|[*\s]")


@lru_cache(maxsize=2**14)
def name_key(name: str) -> str:
    """A name without the mark of a station that is not JMA's own, or that of a former site.

    >>> name_key("奥州市衣川区（旧２）＊"), name_key("龍ケ崎市役所") == name_key("龍ヶ崎市役所")
    ('奥州市衣川区', True)
    """
    return _MARKS.sub("", plain(name)).replace("ヶ", "ケ")


def city_of(station: str) -> str:
    """The municipality that a station's name starts with. Empty if there is none, as at an airport.

    >>> [city_of(name) for name in ("志賀町香能", "十日町市松代", "渋川市村上", "新潟中央区美咲町", "仙台空港")]
    ['志賀町', '十日町市', '渋川市', '新潟中央区', '']
    """
    match = _MUNICIPALITY.match(station)
    return match[0] if match else ""
