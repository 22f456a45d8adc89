"""Positions in a user's list that cannot be right, or of which the stations cannot speak."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

from ..arrays import Array
from ..geodesy import earth_centred, ground_distance

#: Within so many degrees of 0, 0, a zero and two equal numbers are real positions.
_NEAR_ZERO_DEGREES = 5.0
#: So many different facilities at one whole degree of latitude and longitude are a placeholder.
_FEWEST_AT_A_PLACEHOLDER = 3
#: A stray is at least this far from the middle of the list, and this many times as far as most are.
_STRAY_KM = 50.0
_STRAY_FACTOR = 8.0
_FEWEST_FOR_STRAYS = 3
#: Without a source, an estimate is little but the stations' mean beyond this distance, or this many of their spacings.
_REACH_KM = 50.0
_REACH_SPACINGS = 3.0
#: With one, it falls with distance. No earthquake does damage this far from where it was measured.
_REACH_WITH_SOURCE_KM = 2000.0


def are_slips(lon: Array, lat: Array) -> Array:
    """Which have a zero for one coordinate, one number for both, or whole degrees among exact ones.

    >>> are_slips(np.array([130.712, 0, 32.6, 130]), np.array([32.6, 32.6, 32.6, 32])).tolist()
    [False, True, True, True]
    """
    is_placed = np.isfinite(lon)
    is_slip = ((lon == 0) | (lat == 0) | (lon == lat)) & (np.hypot(lon, lat) > _NEAR_ZERO_DEGREES)
    is_whole = (lon % 1 == 0) & (lat % 1 == 0) & ~is_slip
    is_exact = is_placed & (np.round(lon, 2) != lon) & ~is_slip
    _, place, counts = np.unique(np.where(is_whole, lon + 1j * lat, 0), return_inverse=True, return_counts=True)
    is_shared = counts[place] >= _FEWEST_AT_A_PLACEHOLDER
    return is_slip | (is_whole & (is_shared | (is_exact.sum() >= is_whole.sum())))


def are_strays(lon: Array, lat: Array) -> Array:
    """Which lie far from a list that is otherwise close together, as a mistyped digit puts them."""
    if np.isfinite(lon).sum() < _FEWEST_FOR_STRAYS:
        return np.zeros(len(lon), bool)
    distance = ground_distance(lon, lat, float(np.nanmedian(lon)), float(np.nanmedian(lat)))
    usual = np.sort(distance[np.isfinite(distance)])
    return distance > max(_STRAY_KM, _STRAY_FACTOR * usual[(len(usual) - 1) * 3 // 4])


def reach_km(station_lon: Array, station_lat: Array, *, has_source: bool) -> float:
    """How far from the nearest station an estimate still rests on something."""
    if has_source:
        return _REACH_WITH_SOURCE_KM
    stations = np.unique(earth_centred(station_lon, station_lat), axis=0)
    if len(stations) < 2:
        return _REACH_KM
    spacing = float(np.median(KDTree(stations).query(stations, k=2)[0][:, 1]))
    return min(max(_REACH_KM, _REACH_SPACINGS * spacing), _REACH_WITH_SOURCE_KM)


def nearest_station_km(lon: Array, lat: Array, station_lon: Array, station_lat: Array) -> Array:
    """NaN where there is no position."""
    distance = np.full(len(lon), np.nan)
    is_placed = np.isfinite(lon)
    stations = KDTree(earth_centred(station_lon, station_lat))
    distance[is_placed] = stations.query(earth_centred(lon[is_placed], lat[is_placed]))[0]
    return distance
