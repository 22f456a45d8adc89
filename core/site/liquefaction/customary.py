"""The values that are customarily taken from a soil's name where the laboratory has none."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..soils import ROCK, SOILS, soil_class


class Customary(NamedTuple):
    """Unit weights are in kN/m³, under the water table and above it."""

    saturated_weight: float
    moist_weight: float
    d50_mm: float
    fines_pct: float
    plasticity: float = 0.0


#: The road bridge specification's table. It has no plasticity, clay, peat or rock: those are this project's.
CUSTOMARY = {
    "topsoil": Customary(17, 15, 0.02, 80, SOILS["silt"].plasticity),
    "silt": Customary(17.5, 15.5, 0.025, 75, SOILS["silt"].plasticity),
    "sandy silt": Customary(18, 16, 0.04, 65, SOILS["silt"].plasticity),
    "silty fine sand": Customary(18, 16, 0.07, 50),
    "fine sand": Customary(19.5, 17.5, 0.15, 30),
    "medium sand": Customary(20, 18, 0.35, 10),
    "coarse sand": Customary(20, 18, 0.6, 0),
    "sandy gravel": Customary(21, 19, 2, 0),
    "clay": Customary(16.5, 14.5, 0.005, 90, SOILS["clay"].plasticity),
    "peat": Customary(14, 12, 0.005, 90, SOILS["peat"].plasticity),
    ROCK: Customary(21, 19, 2, 0),
}

_MUCH_FINES = re.compile("(シルト|粘土|粘性土|細粒分)質|silty|clayey|^F?S[MC]")
_SOME_FINES = re.compile("(シルト|粘土|粘性土|細粒分)(混|交|まじ)|with (silt|clay)|^F?S-[MC]")
_SANDY = re.compile("砂質|sandy")
_PLASTIC = re.compile("(粘土|有機)質|clayey|organic")
_TOPSOIL = re.compile("表土|耕作?土|topsoil")


@lru_cache(maxsize=8192)
def customary_soil(name: str) -> str:
    """A key of ``CUSTOMARY``. Fill and unknown soil count as medium sand, which liquefies easily.

    >>> [customary_soil(name) for name in ("ｼﾙﾄ質砂", "シルト混り砂", "砂", "粘土質シルト", "盛土")]
    ['silty fine sand', 'fine sand', 'medium sand', 'clay', 'medium sand']
    """
    soil = soil_class(name)
    text = unicodedata.normalize("NFKC", name)
    text = text if text.isupper() and len(text) < 6 else text.lower()
    if soil in ("clay", "peat", ROCK):
        return soil
    if soil in ("gravel", "sandy gravel"):
        return "sandy gravel"
    if soil == "silt":
        return "sandy silt" if _SANDY.search(text) else "clay" if _PLASTIC.search(text) else "silt"
    if _MUCH_FINES.search(text):
        return "silty fine sand"
    if soil == "fine sand" or _SOME_FINES.search(text):
        return "fine sand"
    if soil == "coarse sand":
        return soil
    return "topsoil" if soil == "fill" and _TOPSOIL.search(text) else "medium sand"
