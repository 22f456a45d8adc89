"""The range in which a relation holds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Array


class Range(NamedTuple):
    """``source`` names who gives the range. It is empty where the range is this project's own choice."""

    low: float
    high: float
    source: str = ""

    def excludes(self, values: Array) -> Array:
        return (values < self.low) | (values > self.high)

    def held(self, values: Array) -> Array:
        return np.clip(values, self.low, self.high)


_UNLIMITED = Range(-np.inf, np.inf)


@dataclass(frozen=True)
class Validity:
    """The magnitude is on the relation's own scale. ``front_km`` is the distance from the volcanic front."""

    magnitude: Range
    distance_km: Range
    depth_km: Range
    vs30: Range
    front_km: Range = _UNLIMITED
