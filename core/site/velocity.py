"""Published relations from the N-value to the S-wave velocity in m/s."""

from __future__ import annotations

from enum import Enum

from ..i18n import tr
from .soils import ROCK, SOILS

#: The relations give no velocity at N = 0, and were fitted to counts that stop at 50.
LEAST_N = 1.0
MOST_N = 50.0
_MOST_COHESIVE_N = 25.0
_OHTA_GOTO_SOILS = {
    "fine sand": 1.086, "sand": 1.066, "coarse sand": 1.135, "sandy gravel": 1.153, "gravel": 1.448, ROCK: 1.448,
}  # fmt: skip


class VsRelation(Enum):
    ROAD_BRIDGE = "road_bridge"
    OHTA_GOTO = "ohta_goto"
    IMAI = "imai"
    IMAI_TONOUCHI = "imai_tonouchi"

    @property
    def label(self) -> str:
        return {
            "road_bridge": tr("Japan Road Association"),
            "ohta_goto": tr("Ohta & Goto (1978)"),
            "imai": tr("Imai et al. (1975)"),
            "imai_tonouchi": tr("Imai & Tonouchi (1982)"),
        }[self.value]

    def vs(self, n_value: float, soil: str, depth_m: float, is_diluvial: bool = False) -> float:
        """The velocity of a soil class at a depth.

        >>> round(VsRelation.ROAD_BRIDGE.vs(8, "clay", 5.0)), round(VsRelation.ROAD_BRIDGE.vs(8, "sand", 5.0))
        (200, 160)
        """
        n = min(max(n_value, LEAST_N), MOST_N)
        is_cohesive = SOILS[soil].is_cohesive
        if self is VsRelation.ROAD_BRIDGE:
            return 100 * min(n, _MOST_COHESIVE_N) ** (1 / 3) if is_cohesive else 80 * n ** (1 / 3)
        if self is VsRelation.OHTA_GOTO:
            kind = 1.0 if is_cohesive else _OHTA_GOTO_SOILS.get(soil, _OHTA_GOTO_SOILS["sand"])
            return 68.79 * n**0.171 * depth_m**0.199 * (1.303 if is_diluvial else 1.0) * kind
        return 89.8 * n**0.341 if self is VsRelation.IMAI else 97 * n**0.314


#: Measured AVS30 over that from N-values alone, in the median of 38 holes, from ``scripts/fits/avs30_correction.py``.
AVS30_FACTORS = dict(zip(VsRelation, (1.29, 1.41, 1.17, 1.16)))


def corrected_avs30(avs30: float, measured_share: float, relation: VsRelation) -> float:
    """The factor applies to the share of the ground whose Vs was not measured."""
    return avs30 * AVS30_FACTORS[relation] ** (1 - measured_share)


def is_firm(n_value: float, soil: str) -> bool:
    """Whether the road-bridge specification counts this as seismic bedrock."""
    return n_value >= (_MOST_COHESIVE_N if SOILS[soil].is_cohesive else MOST_N)
