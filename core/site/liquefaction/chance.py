"""The chance that a new boring would give a PL above 5, kriged from the logs' √PL."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...estimate import Estimate
from ...geostat import Structure, Variogram
from ...monitor import DEFAULT_MONITOR, Monitor
from ..mapping import LogMap, map_logs
from .assessment import LIKELY_PL, Assessment

#: The bands of the map meet at these chances. Liquefaction is called likely from the middle one.
CHANCE_EDGES = (0.2, 0.5, 0.8)
LIKELY_CHANCE = CHANCE_EDGES[1]
#: Where a fit starts, for √PL.
_USUAL = Variogram(0.8, (Structure("exponential", 1.2, 0.5), Structure("exponential", 1.5, 5.0)))


class HiddenLogs(NamedTuple):
    """The chance that the map gave at logs while their cluster was hidden, and whether their PL is above 5."""

    chance: Array
    exceeds: Array

    @property
    def right_share(self) -> float:
        return float(np.mean((self.chance >= LIKELY_CHANCE) == self.exceeds))

    @property
    def caught(self) -> int:
        """How many of the logs above 5 lay where the map said likely."""
        return int(np.sum((self.chance >= LIKELY_CHANCE) & self.exceeds))

    def by_band(self) -> list[tuple[int, int]]:
        """For each band of the map, the number of logs in it, and of those above 5."""
        bands = np.digitize(self.chance, CHANCE_EDGES)
        return [
            (int(np.sum(bands == band)), int(np.sum(self.exceeds[bands == band])))
            for band in range(len(CHANCE_EDGES) + 1)
        ]


def map_root_pl(lon: Array, lat: Array, results: Sequence[Assessment], monitor: Monitor = DEFAULT_MONITOR) -> LogMap:
    """A lower bound enters as the interval up to what the unseen ground could add."""
    bounds = np.sqrt([(result.pl, result.most_pl) for result in results])
    return map_logs(lon, lat, bounds, _USUAL, monitor, logarithmic=False)


def chance_of(root_pl: Estimate) -> Array:
    return root_pl.exceedance(math.sqrt(LIKELY_PL))


def hide_clusters(root_pl: LogMap, monitor: Monitor = DEFAULT_MONITOR) -> HiddenLogs:
    """Only logs that are surely on one side of 5, and that the map would still reach, are counted."""
    surely, possibly = math.sqrt(LIKELY_PL) < root_pl.bounds.T
    is_decided = surely == possibly
    chance = chance_of(root_pl.without_own_cluster(is_decided, monitor))
    return HiddenLogs(chance[np.isfinite(chance)], surely[is_decided][np.isfinite(chance)])
