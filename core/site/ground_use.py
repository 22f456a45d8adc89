"""Which ground a map used, and for how much of an area."""

from __future__ import annotations

from enum import Enum


class GroundKind(Enum):
    """From the best to the least known."""

    LOGS = "logs"
    OWN = "own"
    JSHIS = "jshis"
    AVERAGE = "average"


#: Each kind's share of some locations. They add up to 1, and a kind that has none is absent.
GroundUse = dict[GroundKind, float]
