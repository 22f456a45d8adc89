"""Past earthquakes' values at stations."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ...arrays import Array
from ...geodesy import earth_centred, ground_distance
from ...geostat.solver.distances import compact_groups

#: One code at places farther apart than this is not one station. JMA's positions are whole arc-minutes.
SAME_STATION_KM = 3.0
MOST_VALUES = 200_000
MOST_PER_STATION = 200
MOST_PER_BLOCK = 700
FEWEST_PER_EVENT = 3


@dataclass(frozen=True, eq=False)
class StationHistory:
    """A row for each station and event, both numbered from zero. ``values`` are in intensity units.

    ``sources`` has the event's longitude, latitude, depth and magnitude, NaN where unknown.
    """

    station: Array
    event: Array
    lon: Array
    lat: Array
    values: Array
    sources: Array

    def __len__(self) -> int:
        return len(self.values)

    def take(self, rows: Array) -> StationHistory:
        return StationHistory(*(getattr(self, item.name)[rows] for item in fields(self)))

    def informative_rows(self) -> Array:
        """Within the limits, preferring widely recorded events. One with a station or two says nothing of either."""
        rows = np.argsort(-np.bincount(self.event)[self.event], kind="stable")
        by_station = np.argsort(self.station[rows], kind="stable")
        rank = np.empty(len(rows), int)
        rank[by_station] = np.arange(len(rows)) - np.searchsorted(
            self.station[rows][by_station], self.station[rows][by_station]
        )
        rows = rows[rank < MOST_PER_STATION][:MOST_VALUES]
        return np.sort(rows[np.bincount(self.event[rows])[self.event[rows]] >= FEWEST_PER_EVENT])

    def blocks(self) -> Array:
        """Each row's event, with the largest events cut into regions so that their matrices stay small."""
        block = self.event.copy()
        sizes = np.bincount(self.event)
        for event in np.flatnonzero(sizes > MOST_PER_BLOCK):
            rows = np.flatnonzero(self.event == event)
            size = -(-len(rows) // -(-len(rows) // MOST_PER_BLOCK))
            for members in compact_groups(np.column_stack([self.lon[rows], self.lat[rows]]), size)[1:]:
                block[rows[members]] = block.max() + 1
        return block

    @property
    def xyz(self) -> Array:
        return earth_centred(self.lon, self.lat)


def number_stations(codes: Array, lon: Array, lat: Array) -> Array:
    """A number for each station. A code that is found at another place gets another number."""
    number = np.empty(len(codes), int)
    waiting: Array = np.arange(len(codes))
    taken = 0
    while len(waiting):
        _, first, code = np.unique(codes[waiting], return_index=True, return_inverse=True)
        leader = waiting[first][code]
        is_near = ground_distance(lon[waiting], lat[waiting], lon[leader], lat[leader]) <= SAME_STATION_KM
        number[waiting[is_near]] = taken + code[is_near]
        waiting = waiting[~is_near]
        taken += len(first)
    return number
