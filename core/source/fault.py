"""The one fault geometry."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from scipy.spatial.distance import cdist

from ..arrays import Array
from ..errors import InputError
from ..geodesy import MEAN_RADIUS_KM, LocalFrame
from ..i18n import tr
from .patches import Patch, patches_of

MOST_SEGMENTS = 500
DEEPEST_KM = 800.0
_BLOCK = 16384  # Places at a time, so that the working arrays stay in the processor's cache.


def flat_coordinates(frame: LocalFrame, lon: Array, lat: Array) -> tuple[Array, Array]:
    """East and north in km on a plane that keeps each place's distance and azimuth from the frame's centre."""
    east, north, up = np.moveaxis(frame.xyz(lon, lat), -1, 0)
    stretch = np.sqrt(1 + up * up / (east * east + north * north + 1e-18))
    return east * stretch, north * stretch


def geographic_coordinates(frame: LocalFrame, east: Array, north: Array) -> tuple[Array, Array]:
    """The inverse of ``flat_coordinates``."""
    shrink = np.sqrt(1 - (np.hypot(east, north) / (2 * MEAN_RADIUS_KM)) ** 2)
    return frame.lonlat(east * shrink, north * shrink)


def distance_right_of(line: Sequence[tuple[float, float]], frame: LocalFrame, lon: Array, lat: Array) -> Array:
    """Kilometres from a line of longitudes and latitudes, negative on its left."""
    east, north = flat_coordinates(frame, lon, lat)
    corners = np.column_stack(flat_coordinates(frame, *np.array(line).T))
    nearest = np.full(np.shape(east), np.inf)
    side = np.ones(np.shape(east))
    for start, step in zip(corners, np.diff(corners, axis=0)):
        x = east - start[0]
        y = north - start[1]
        share = np.clip((x * step[0] + y * step[1]) / (step @ step), 0, 1)
        squared = (x - share * step[0]) ** 2 + (y - share * step[1]) ** 2
        side = np.where(squared < nearest, x * step[1] - y * step[0], side)
        nearest = np.minimum(nearest, squared)
    return np.copysign(np.sqrt(nearest), side)


def heading(azimuth: Array | float) -> Array:
    """East and north of a unit step towards ``azimuth``, in degrees, along the last axis."""
    return np.stack([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))], axis=-1)


class Fault:
    """Quadrilateral segments. ``corners`` is segments × 4 × (longitude, latitude, depth in km).

    A segment's corners are the start and end of its top edge, then the end and start of its bottom edge.
    As in the attenuation relations, depth is measured below a flat surface.

    >>> fault = Fault.from_trace([135.0, 135.0], [35.0, 35.3], width_km=15, top_km=3)
    >>> fault.distance([135.0, 135.1], [35.1, 35.1]).round(1).tolist()
    [3.0, 9.6]
    """

    def __init__(self, corners: Array) -> None:
        self.corners = np.array(corners, float).reshape(-1, 4, 3)
        lon, lat, depth = np.moveaxis(self.corners, -1, 0)
        if not 0 < len(self.corners) <= MOST_SEGMENTS:
            raise InputError(tr("A fault needs from 1 to {most} segments. Simplify its line.", most=MOST_SEGMENTS))
        if not ((np.abs(lon) <= 360) & (np.abs(lat) <= 90) & (depth >= -10) & (depth <= DEEPEST_KM)).all():
            raise InputError(tr("The source lies at an impossible place. Give positions in degrees and depths in km."))
        self._frame = LocalFrame.around(lon, lat)
        self._local = np.stack([*flat_coordinates(self._frame, lon, lat), np.maximum(depth, 0)], axis=-1)

    @classmethod
    def point(cls, lon: float, lat: float, depth_km: float) -> Fault:
        """A point source, whose distances are hypocentral."""
        return cls(np.tile([lon, lat, depth_km], (4, 1)))

    @classmethod
    def from_trace(
        cls,
        lon: Array,
        lat: Array,
        width_km: float,
        dip: float = 90.0,
        top_km: float = 0.0,
        dip_towards: float | None = None,
    ) -> Fault:
        """A fault below the line of its top edge.

        It dips to the right of the line, or on the side that the azimuth ``dip_towards`` points to.
        All segments slope the same way, so that a bend leaves no gap.
        """
        if not (0 < dip <= 90 and 0 < width_km <= DEEPEST_KM and top_km >= 0):
            raise InputError(
                tr("A fault needs a dip above 0° and up to 90°, a width in km above 0, and a top depth of 0 or more.")
            )
        frame = LocalFrame.around(lon, lat)
        trace = np.column_stack(flat_coordinates(frame, lon, lat))
        along = trace[-1] - trace[0]
        if not np.hypot(*along) > 1e-3:
            raise InputError(tr("A fault's line must end away from where it starts."))
        right = np.array([along[1], -along[0]]) / np.hypot(*along)
        if dip_towards is not None and right @ heading(dip_towards) < 0:
            return cls.from_trace(lon[::-1], lat[::-1], width_km, dip, top_km)
        foot = trace + right * width_km * np.cos(np.radians(dip))
        depths = np.full(len(trace), float(top_km))
        top = np.column_stack([lon, lat, depths])
        bottom = np.column_stack([*geographic_coordinates(frame, *foot.T), depths + width_km * np.sin(np.radians(dip))])
        return cls(np.stack([top[:-1], top[1:], bottom[1:], bottom[:-1]], axis=1))

    @classmethod
    def joined(cls, faults: Iterable[Fault]) -> Fault:
        return cls(np.concatenate([fault.corners for fault in faults]))

    @property
    def lon(self) -> Array:
        """The longitude of every corner."""
        return self.corners[..., 0].ravel()

    @property
    def lat(self) -> Array:
        return self.corners[..., 1].ravel()

    @property
    def is_point(self) -> bool:
        return bool((self.corners == self.corners[0, 0]).all())

    @property
    def length_km(self) -> float:
        return float(np.linalg.norm(self._local[:, 1] - self._local[:, 0], axis=1).sum())

    @property
    def top_km(self) -> float:
        return float(self._local[..., 2].min())

    @property
    def bottom_km(self) -> float:
        return float(self._local[..., 2].max())

    @property
    def dip(self) -> float:
        """The mean angle of its segments from the horizontal, in degrees, weighted by area."""
        normals = np.cross(self._local[:, 2] - self._local[:, 0], self._local[:, 3] - self._local[:, 1])
        angles = np.arctan2(np.hypot(normals[:, 0], normals[:, 1]), np.abs(normals[:, 2]))
        return float(np.degrees(np.average(angles, weights=np.linalg.norm(normals, axis=1) + 1e-12)))

    @cached_property
    def projection(self) -> Fault:
        """The ground straight above the fault."""
        return Fault(self.corners * [1, 1, 0])

    @cached_property
    def centre(self) -> tuple[float, float, float]:
        """Longitude, latitude and depth of the centre of the fault's area."""
        diagonals = self._local[:, 2] - self._local[:, 0], self._local[:, 3] - self._local[:, 1]
        areas = np.linalg.norm(np.cross(*diagonals), axis=1) + 1e-12
        east, north, depth = np.average(self._local.mean(axis=1), axis=0, weights=areas)
        lon, lat = geographic_coordinates(self._frame, east, north)
        return float(lon), float(lat), float(depth)

    @property
    def strike(self) -> float:
        """The mean direction of the top edges, weighted by length, from 0° up to 180°."""
        east, north, _ = (self._local[:, 1] - self._local[:, 0]).T
        doubled = np.sum(np.hypot(east, north) * np.exp(2j * np.arctan2(east, north)))
        return float(np.degrees(np.angle(doubled)) / 2 % 180)

    @cached_property
    def _patches(self) -> list[Patch]:
        return [patch for segment in self._local for patch in patches_of(segment)]

    def equivalent_distance(self, lon: Array, lat: Array) -> Array:
        """Xeq⁻² = Σ M₀ᵢ² Xᵢ⁻² / Σ M₀ᵢ² over equal parts of the fault, for uniform slip (Ohno et al. 1993)."""
        places = np.column_stack([*flat_coordinates(self._frame, lon, lat), np.zeros(len(lon))])
        total = np.zeros(len(places))
        area = 0.0
        for start, end, end_foot, start_foot in self._local:
            sides = np.linalg.norm([end - start, start_foot - start], axis=1)
            along, down = ((np.arange(count) + 0.5) / count for count in np.clip(2 * sides, 1, 200).astype(int))
            top, foot = (
                first + np.outer(along, last - first) for first, last in ((start, end), (start_foot, end_foot))
            )
            size = float(np.linalg.norm(np.cross(end_foot - start, start_foot - end))) / 2 + 1e-12
            for share in down:
                squared = cdist(places, top + share * (foot - top), "sqeuclidean")
                total += size / len(down) * (1 / np.maximum(squared, 1e-6)).mean(axis=1)
            area += size
        return np.sqrt(area / total)

    def distance(self, lon: Array | float, lat: Array | float) -> Array:
        """The shortest distance in km from places on the surface, in arrays of any shape."""
        shape = np.broadcast(lon, lat).shape
        lons, lats = (np.broadcast_to(np.asarray(angle, float), shape).ravel() for angle in (lon, lat))
        squared = np.full(len(lons), np.inf)
        for start in range(0, len(squared), _BLOCK):
            block = slice(start, start + _BLOCK)
            east, north = flat_coordinates(self._frame, lons[block], lats[block])
            for patch in self._patches:
                np.minimum(squared[block], patch.squared_distance(east, north), out=squared[block])
        return np.sqrt(squared).reshape(shape)
