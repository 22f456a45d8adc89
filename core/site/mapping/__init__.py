"""From what boring logs say at their spots to a map of it, which ends where their reach does."""

from .bounds import avs30_bounds, frequency_bounds
from .log_map import CLUSTER_KM, REACH_KM, LogMap, map_avs30, map_frequency, map_logs

__all__ = [
    "CLUSTER_KM",
    "REACH_KM",
    "LogMap",
    "avs30_bounds",
    "frequency_bounds",
    "map_avs30",
    "map_frequency",
    "map_logs",
]
