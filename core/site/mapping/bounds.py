"""What a log says of AVS30 and of the predominant frequency: a value, or only bounds if it stops above bedrock.

Bounds are rows of low and high, which are equal for a value, and NaN where the log says nothing.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Array
from ..ground import NO_BEDROCK, SHORT, Assumptions, LayeredGround
from ..velocity import corrected_avs30

#: Ground that resonates above this, or not at all, is rock for any building, and is mapped as this.
HIGHEST_MAPPED_HZ = 20.0
#: What 100 m of soil of 200 m/s below the end of a log would add to the period.
_MOST_UNSEEN_PERIOD_S = 2.0
DEEPEST_SOIL_M = 500.0


def avs30_bounds(grounds: Sequence[LayeredGround], assumptions: Assumptions) -> Array:
    """In m/s, corrected for the bias of N-values.

    Below a log that ends in soil above 30 m, the ground is somewhere between its last layer and bedrock. Ground
    seldom gets softer with depth, and a bound that allowed for it would leave a short log saying next to nothing.
    """
    return np.array([_avs30_bounds(ground, assumptions) for ground in grounds]).reshape(-1, 2)


def _avs30_bounds(ground: LayeredGround, assumptions: Assumptions) -> list[float]:
    ends = [ground.avs30, ground.avs30]
    if NO_BEDROCK in ground.flags and SHORT in ground.flags:
        profile = ground.profile
        seconds = float((profile.thickness_m / profile.vs[:-1]).sum())
        unseen_m = 30 - float(profile.thickness_m.sum())
        ends = [30 / (seconds + unseen_m / vs) for vs in profile.vs[-2:]]
    return [corrected_avs30(end, ground.measured_share, assumptions.relation) for end in ends]


def frequency_bounds(grounds: Sequence[LayeredGround], frequency_hz: Array) -> Array:
    """From each log's first peak, NaN for none. Soil below a log's end can only lower it."""
    is_short = np.array([NO_BEDROCK in ground.flags for ground in grounds])
    high = np.fmin(frequency_hz, HIGHEST_MAPPED_HZ)
    high[[is_too_deep(ground) for ground in grounds]] = np.nan
    return np.column_stack([np.where(is_short, 1 / (1 / high + _MOST_UNSEEN_PERIOD_S), high), high])


def is_too_deep(ground: LayeredGround) -> bool:
    """Whether a log of N-values has more soil than any is drilled through: a depth was mistyped."""
    return ground.measured_share < 0.5 and float(ground.profile.thickness_m.sum()) > DEEPEST_SOIL_M
