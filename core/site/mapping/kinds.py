"""Kinds of ground, by how much more intensity they have than firm ground."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...measures import INTENSITY_PER_LN
from ..amplification import pgv_amplification

#: The gains at which the kinds meet, as on the Cabinet Office's map of how easily the ground shakes (2005).
GAIN_EDGES = (0.2, 0.4, 0.6, 0.8, 1.0)
#: The gain for each factor of e by which AVS30 falls.
GAIN_PER_LN = INTENSITY_PER_LN * float(-np.diff(np.log(pgv_amplification(np.exp([0.0, 1.0]))))[0])
#: The first kind that is called soft.
SOFT_KIND = 3
#: Ground that J-SHIS makes this firm, and this many times as firm as at the nearest log, is a hill above that log.
_HILL_AVS30 = 450.0
_HILL_RATIO = 1.4
#: A log speaks for its own surroundings, whatever J-SHIS says of them.
_OWN_GROUND_KM = 0.15


def intensity_gain(avs30: Array) -> Array:
    """JMA intensity less that on ground of Vs 600 m/s, in shaking too weak to soften the soil.

    >>> intensity_gain(np.array([600.0, 300.0, 150.0])).round(1).tolist()
    [0.0, 0.5, 1.0]
    """
    return INTENSITY_PER_LN * np.log(pgv_amplification(avs30))


def avs30_of_gain(gain: float) -> float:
    return float(np.exp((intensity_gain(np.array(1.0)) - gain) / GAIN_PER_LN))


def is_hill_above_log(coarse_avs30: Array, coarse_avs30_at_log: Array, km_to_log: Array) -> Array:
    """Whether a coarse map of landforms puts each location on much firmer ground than its nearest log."""
    is_firmer = (coarse_avs30 >= _HILL_AVS30) & (coarse_avs30 >= _HILL_RATIO * coarse_avs30_at_log)
    return is_firmer & (km_to_log > _OWN_GROUND_KM)
