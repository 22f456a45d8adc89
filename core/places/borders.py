"""Thinning outlines so that neighbours still share their borders exactly.

Douglas and Peucker's method is run between fixed vertices, in whole numbers, so that it keeps the same vertices
whichever way round a border is walked. A ring is an array of keys, one for each vertex, without the closing one.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..monitor import DEFAULT_MONITOR, Monitor

_UNITS_PER_DEGREE = 10**7
#: How far a thinned outline may be from the true one: about 20 m, or 0.4 mm on a page that shows a town.
TOLERANCE_DEGREES = 0.0002
#: A vertex is fixed wherever an outline crosses a line of this grid, so that prefectures that are thinned in separate
#: runs can differ only within a few hundred metres of a junction that one of them lacks.
_GRID_UNITS = 50_000
_BATCHES = 13


def ring_keys(points: Array) -> Array:
    """A ring from rows of longitude and latitude, which are positive."""
    whole = np.round(points * _UNITS_PER_DEGREE).astype(np.int64)
    keys: Array = whole[:, 0] << 32 | whole[:, 1]
    return keys[keys != np.roll(keys, 1)]


def ring_points(ring: Array) -> Array:
    """Rows of longitude and latitude, with the first repeated at the end."""
    return np.column_stack(_xy(np.append(ring, ring[0]))) / _UNITS_PER_DEGREE


def _xy(keys: Array) -> tuple[Array, Array]:
    return keys >> 32, keys & 0xFFFFFFFF


def junctions(rings: list[Array], monitor: Monitor = DEFAULT_MONITOR) -> Array:
    """The sorted keys of the vertices at which rings meet or part: those whose neighbours differ between rings."""
    keys = np.concatenate(rings)
    neighbours = np.concatenate([np.roll(ring, 1) ^ np.roll(ring, -1) for ring in rings])
    batches = (keys % _BATCHES).astype(np.int8)
    found = []
    for batch in range(_BATCHES):  # All Japan has too many vertices to sort at once.
        monitor.check()
        rows = np.flatnonzero(batches == batch)
        rows = rows[np.argsort(keys[rows])]
        differs = (np.diff(keys[rows]) == 0) & (np.diff(neighbours[rows]) != 0)
        found.append(keys[rows[1:][differs]])
    return np.unique(np.concatenate(found))


def thinned(ring: Array, junction_keys: Array) -> Array:
    """The vertices that stay. Of an islet below the tolerance, fewer than three do."""
    is_fixed = _crosses_grid(ring)
    if len(junction_keys):
        is_fixed |= junction_keys.take(np.searchsorted(junction_keys, ring), mode="clip") == ring
    if not is_fixed.any():
        is_fixed = ring == ring.min()
    first = int(np.argmax(is_fixed))
    closed = np.append(np.roll(ring, -first), ring[first])
    is_kept = _douglas_peucker(closed, np.append(np.roll(is_fixed, -first), is_fixed[first]))
    return closed[is_kept][:-1]


def _crosses_grid(ring: Array) -> Array:
    """Marks the lesser end of each edge that crosses a line of the grid."""
    x, y = _xy(ring)
    square = (x // _GRID_UNITS) << 32 | (y // _GRID_UNITS)
    is_marked = np.zeros(len(ring), bool)
    for step in (1, -1):
        is_marked |= (square != np.roll(square, step)) & (ring < np.roll(ring, step))
    return is_marked


def _douglas_peucker(line: Array, is_fixed: Array) -> Array:
    """Which vertices stay. Each round adds the farthest vertex of every stretch that is still too far off its chord."""
    x, y = _xy(line)
    is_kept = is_fixed.copy()
    while True:
        kept = np.flatnonzero(is_kept)
        stretch = np.cumsum(is_kept[:-1]) - 1
        start = kept[stretch]
        end = kept[stretch + 1]
        gap = _distance_to_chord(x[:-1] - x[start], y[:-1] - y[start], x[end] - x[start], y[end] - y[start])
        is_added = (gap == np.maximum.reduceat(gap, kept[:-1])[stretch]) & (gap > TOLERANCE_DEGREES * _UNITS_PER_DEGREE)
        if not is_added.any():
            return is_kept
        is_kept[:-1] |= is_added


def _distance_to_chord(east: Array, north: Array, chord_east: Array, chord_north: Array) -> Array:
    """Everything is measured from the chord's start."""
    along = east * chord_east + north * chord_north
    is_beside = (along > 0) & (along < chord_east**2 + chord_north**2)
    across = np.abs(east * chord_north - north * chord_east) / np.maximum(np.hypot(chord_east, chord_north), 1)
    to_nearer_end = np.minimum(np.hypot(east, north), np.hypot(east - chord_east, north - chord_north))
    return np.where(is_beside, across, to_nearer_end)
