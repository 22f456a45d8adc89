"""Soil classes from the names that loggers write, and what is assumed of each class."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Soil(NamedTuple):
    """Unit weights are the road-bridge specification's, in kN/m³. The plasticity index (%) is this project's guess."""

    is_cohesive: bool
    loose_weight: float
    dense_weight: float
    plasticity: float


ROCK = "rock"
UNKNOWN = ""
SOILS = {
    "peat": Soil(is_cohesive=True, loose_weight=14, dense_weight=14, plasticity=50),
    "clay": Soil(is_cohesive=True, loose_weight=14, dense_weight=18, plasticity=30),
    "silt": Soil(is_cohesive=True, loose_weight=14, dense_weight=18, plasticity=15),
    "fine sand": Soil(is_cohesive=False, loose_weight=17, dense_weight=19, plasticity=0),
    "sand": Soil(is_cohesive=False, loose_weight=17, dense_weight=19, plasticity=0),
    "coarse sand": Soil(is_cohesive=False, loose_weight=17, dense_weight=19, plasticity=0),
    "sandy gravel": Soil(is_cohesive=False, loose_weight=18, dense_weight=20, plasticity=0),
    "gravel": Soil(is_cohesive=False, loose_weight=18, dense_weight=20, plasticity=0),
    ROCK: Soil(is_cohesive=False, loose_weight=18, dense_weight=20, plasticity=0),
    "fill": Soil(is_cohesive=False, loose_weight=19, dense_weight=19, plasticity=0),
    UNKNOWN: Soil(is_cohesive=False, loose_weight=17, dense_weight=19, plasticity=0),
}

# At one place in a name the earlier pattern wins, so 砂岩 is rock and 砂礫 is gravel.
_NOUNS = {
    ROCK: "(?:砂|礫|シルト|粘土)?岩(?![片塊屑砕ず])|チャート|メランジ|ホルンフェルス|土丹|基盤|大理石|"
    "マイロナイト|カタクレーサイト|ペグマタイト|ドレライト|"
    r"rock\b|(?<!cobble)stone\b|shale|granite|basalt|andesite|tuff\b|gneiss|schist|slate|chert|conglomerate",
    "peat": r"腐[植食]土|泥炭|ピート|有機質土|黒泥|peat\b|organic soil",
    "clay": r"粘性土|粘土|粘質土|ローム|黒[ボぼ][クく]|ヘドロ|clay\b|loam\b|cohesive|mud\b",
    "silt": r"シルト|silt\b",
    "sandy gravel": r"砂礫|礫質土|礫土|sandy gravel|sand and gravel|gravelly soil",
    "gravel": r"礫|砂利|玉石|転石|巨石|砕石|岩[塊屑砕]|gravel\b|cobble|boulder",
    "fine sand": r"細粒?砂|微砂|fine sand\b",
    "coarse sand": r"粗粒?砂|coarse sand\b",
    "sand": r"砂質土|(?<!土)砂|マサ|まさ|シラス|しらす|sand\b|sandy soil|^sandy$",
}
_NOUN = re.compile("|".join(f"({pattern})" for pattern in _NOUNS.values()))
_QUALIFIER = re.compile("質|混|交|まじ|マジ|を|優勢|状")
_FILL = re.compile(
    "盛り?土|埋め?[土戻立]|表土|耕作?土|客土|改良土|舗装|路盤|アスファルト|コンクリート|人工|廃棄物|fill|topsoil"
)
# MS and CS are left out: each stands for a sand in some logs and for a fine soil in others.
_SYMBOLS = {
    "peat": "Pt|O", "clay": "C[HL]?[SMO]?(?<!^CS)", "silt": "M[HLCO]?", "fine sand": "FS[MC]?", "sand": "S[MCGPW]?",
    "sandy gravel": "G[SF][MC]?", "gravel": "G[MCPW]?", ROCK: "[WMH]?R", "fill": "BS|F[Il]?",
}  # fmt: skip


@lru_cache(maxsize=8192)
def soil_class(name: str) -> str:
    """A key of ``SOILS``. The last noun that qualifies no other is the main soil.

    >>> [soil_class(name) for name in ("砂質シルト", "ｼﾙﾄ質砂", "盛土（礫混り粘土）", "砂岩", "崖錐")]
    ['silt', 'sand', 'clay', 'rock', '']
    """
    name = unicodedata.normalize("NFKC", name).strip()
    text = re.sub("れき|レキ", "礫", name).lower().replace("_", " ")
    text = re.split(r"\b(?:with|trace|some)\b", text)[0].strip() if text.isascii() else "".join(text.split())
    nouns = [found.lastindex or 0 for found in _NOUN.finditer(text) if not _QUALIFIER.match(text, found.end())]
    if nouns:
        return list(_NOUNS)[nouns[-1] - 1]
    if _FILL.search(text):
        return "fill"
    return next((soil for soil, symbol in _SYMBOLS.items() if re.fullmatch(f"(?:{symbol})(-[A-Z]+)*", name)), UNKNOWN)


def is_diluvial(age: str) -> bool:
    """Whether a geological age is the Pleistocene or older."""
    is_older = re.search("(?i)洪積|更新|鮮新|中新|第三紀|中生|古生|diluvi|pleisto|plio|mio|tertiary", age)
    return bool(is_older) and not re.search("(?i)沖積|完新|alluvi|holo", age)
