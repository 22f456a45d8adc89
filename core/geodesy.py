"""Kilometres on the ground, whatever the data's coordinate system."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .arrays import Array, packed
from .blas import product

#: Of the sphere that stands in for the Earth where a rough length will do.
MEAN_RADIUS_KM = 6371.0
#: Along a meridian of that sphere.
KM_PER_DEGREE = 111.195

_EQUATOR_RADIUS_KM = 6378.137
_ECCENTRICITY_SQUARED = 6.69437999014e-3


def earth_centred(lon: Array | float, lat: Array | float) -> Array:
    """Points on the WGS 84 ellipsoid as rows of x, y, z in km."""
    lon = np.radians(lon)
    lat = np.radians(lat)
    sine = np.sin(lat)
    normal = _EQUATOR_RADIUS_KM / np.sqrt(1 - _ECCENTRICITY_SQUARED * sine * sine)
    ring = normal * np.cos(lat)
    parts = ring * np.cos(lon), ring * np.sin(lon), normal * (1 - _ECCENTRICITY_SQUARED) * sine
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


def _geographic(centred: Array) -> tuple[Array, Array]:
    x, y, z = packed(np.moveaxis(centred, -1, 0))
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, (1 - _ECCENTRICITY_SQUARED) * np.hypot(x, y)))


@dataclass(frozen=True)
class LocalFrame:
    """Earth-centred coordinates rotated to east, north and up at one place.

    Distances in it are chords, which keep every covariance valid at any extent and
    fall short of the distance along the ground by 0.1 % at 1,000 km.

    >>> frame = LocalFrame(139.0, 35.0)
    >>> frame.xyz([139.0], [36.0]).round(1).tolist()[0][1:]
    [110.9, -1.0]
    """

    lon: float
    lat: float

    @classmethod
    def around(cls, lon: Array, lat: Array) -> LocalFrame:
        """The frame at the centre of the given points, on either side of 180°."""
        centre_lon, centre_lat = _geographic(np.nanmean(earth_centred(lon, lat).reshape(-1, 3), axis=0))
        return cls(float(centre_lon), float(centre_lat))

    @cached_property
    def _axes(self) -> Array:
        lon, lat = np.radians([self.lon, self.lat])
        east = [-np.sin(lon), np.cos(lon), 0.0]
        north = [-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)]
        return np.array([east, north, np.cross(east, north)])

    def xyz(self, lon: Array | float, lat: Array | float) -> Array:
        """Rows of east, north, up in km."""
        return rotated(self, earth_centred(lon, lat))

    def lonlat(self, east: Array | Sequence[float], north: Array | Sequence[float]) -> tuple[Array, Array]:
        """The places on the ground that have these east and north coordinates."""
        east, north = np.broadcast_arrays(np.asarray(east, float), np.asarray(north, float))
        up = np.zeros_like(east)
        for _ in range(4):
            lon, lat = _geographic(
                np.stack([east, north, up], axis=-1) @ self._axes + earth_centred(self.lon, self.lat)
            )
            up = self.xyz(lon, lat)[..., 2]
        return lon, lat


def rotated(frame: LocalFrame, centred: Array) -> Array:
    """Earth-centred coordinates as the frame's."""
    offsets = centred - earth_centred(frame.lon, frame.lat)
    return product(offsets.reshape(-1, 3), frame._axes.T).reshape(offsets.shape)


def ground_distance(
    lon: Array | float, lat: Array | float, other_lon: Array | float, other_lat: Array | float
) -> Array:
    """Chord distance in km; the arguments broadcast."""
    return np.linalg.norm(earth_centred(lon, lat) - earth_centred(other_lon, other_lat), axis=-1)


def unwrap_longitudes(lon: Array | float, centre: float) -> Array:
    """Longitudes within 180° of ``centre``, so that an area across the date line is in one piece."""
    return lon - 360.0 * np.round(np.subtract(lon, centre) / 360.0)


def is_inside(outline: Sequence[tuple[float, float]], lon: float, lat: float) -> bool:
    """Whether a position lies within a ring of longitudes and latitudes that does not cross 180°."""
    sides = zip(outline, (*outline[1:], outline[0]))
    crossings = [
        x + (lat - y) * (next_x - x) / (next_y - y) for (x, y), (next_x, next_y) in sides if (y > lat) != (next_y > lat)
    ]
    return sum(crossing > lon for crossing in crossings) % 2 == 1
