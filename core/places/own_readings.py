"""The user's own readings beside an agency's stations: which they are, and which only repeat one of those."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..geodesy import ground_distance
from .marks import StationMarks

#: In intensity: how far a class that someone judged or passed on may be from an instrument's. It is this project's
#: choice, of about one of the narrow classes.
PHONED_IN_SD = 0.5
#: JMA's reports round a position to a hundredth of a degree.
_ROUNDING_DEGREES = 0.0051
#: Stations of one name that are farther apart than this are different ones.
_SAME_NAME_KM = 3.0


def is_own(observers: Sequence[str]) -> Array:
    """The rows that nobody but the user vouches for, where others are an agency's. Alone, they are the stations."""
    is_users = np.array([not observer for observer in observers], bool)
    return is_users & ~is_users.all()


def repeated_stations(own: StationMarks, official: StationMarks, is_same_level: Array) -> Array:
    """For each own reading, the row of the official station that is the same instrument, or −1.

    That is one of its name nearby, or else one that it is the nearest reading to, within the rounding of its position,
    and that observed the same: ``is_same_level`` is own × official. One that gave no value is never repeated.
    """
    gap_km = ground_distance(own.lon[:, None], own.lat[:, None], official.lon, official.lat)
    gap_km[:, official.is_silent | official.is_not_received] = np.inf
    repeated = np.full(len(own), -1)
    for row, station in np.argwhere(gap_km < _SAME_NAME_KM).tolist():
        if _key(own.names[row]) == _key(official.names[station]):
            repeated[row] = station
    is_close = np.abs(own.lon[:, None] - official.lon) <= _ROUNDING_DEGREES
    is_close &= np.abs(own.lat[:, None] - official.lat) <= _ROUNDING_DEGREES
    candidates = np.argwhere(is_close & is_same_level & np.isfinite(gap_km))
    for row, station in candidates[np.argsort(gap_km[tuple(candidates.T)], kind="stable")].tolist():
        if repeated[row] < 0 and station not in repeated:
            repeated[row] = station
    return repeated


def _key(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip("*")
