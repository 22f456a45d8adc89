"""Comparing earthquakes by time and by their highest class."""

from __future__ import annotations

from datetime import datetime
from math import inf, isnan, nan

from ..japan.clock import JST
from ..origin import OVER_8, Origin
from ..scale import JMA, LOWER_5, NOT_RECEIVED

DAY_S = 86_400


def class_rank(name: str) -> int:
    """The index into ``JMA.names``. A station that was not received counts as 5 Lower, and other text as -1.

    >>> class_rank("4"), class_rank(">=5-"), class_rank("")
    (4, 5, -1)
    """
    if name == NOT_RECEIVED:
        return LOWER_5
    return JMA.names.index(name) if name in JMA.names else -1


def strength(origin: Origin, highest_class: str) -> tuple[int, float, str]:
    """A key that sorts earthquakes by class, then magnitude, then id."""
    magnitude = origin.magnitude
    if isnan(magnitude):
        magnitude = inf if origin.magnitude_type == OVER_8 else -inf
    return class_rank(highest_class), magnitude, origin.name


def origin_seconds(origin: Origin) -> float:
    """The time as ``time.time`` counts it; NaN if it is not known. A time without a zone is Japan's."""
    try:
        moment = datetime.fromisoformat(origin.time.replace("Z", "+00:00"))
    except ValueError:
        return nan
    return moment.replace(tzinfo=moment.tzinfo or JST).timestamp()


def in_japan(seconds: float) -> str:
    """A moment in ISO 8601 and Japan Standard Time.

    >>> in_japan(0)
    '1970-01-01T09:00:00+09:00'
    """
    return datetime.fromtimestamp(seconds, JST).isoformat(timespec="seconds")
