"""The two planes of a focal mechanism, each as dipping rectangles through the hypocentre."""

from __future__ import annotations

from dataclasses import astuple, dataclass, replace

import numpy as np
from scipy.special import ndtri

from ...arrays import Array
from ...geodesy import LocalFrame
from ..fault import Fault, geographic_coordinates, heading
from ..mechanism import NodalPlane
from ..source import Source
from .trials import SHALLOWEST_KM, spread_along

_COUNT = 8192
#: Agencies' mechanisms of one earthquake differ by about this much, and so do their hypocentres.
_ANGLE_SD = 10.0
_EPICENTRE_SD_KM = 2.0
_DEPTH_SD_KM = 3.0
#: log10 of length and width, for faults of all kinds: intercept, slope in Mw, scatter (Wells & Coppersmith 1994).
_LENGTH = (-2.44, 0.59, 0.16)
_WIDTH = (-1.01, 0.32, 0.15)
#: Ruptures tend to start a little below the middle of their width (Mai et al. 2005).
_DOWN_SHARE = 0.6
_DOWN_SHARE_SD = 0.2


@dataclass(frozen=True, eq=False)
class Rectangles:
    """A value a fault. Its top edge is centred ``along_km`` from the epicentre and ``across_km`` to the right."""

    strike: Array
    dip: Array
    length_km: Array
    width_km: Array
    top_km: Array
    along_km: Array
    across_km: Array

    @classmethod
    def of(cls, plane: NodalPlane, source: Source) -> Rectangles:
        """An even sample of the prior, so that the mean of their likelihoods is the plane's."""
        # Multiples of the square roots of primes fill the cube evenly.
        cube = (0.5 + np.arange(1, _COUNT + 1)[:, None] * np.sqrt([2, 3, 5, 7, 11, 13, 17, 19])) % 1
        turn, tilt, long, wide, down, aside, deeper = ndtri(cube[:, 1:]).T
        strike = plane.strike + _ANGLE_SD * turn / max(np.sin(np.radians(plane.dip)), 0.3)
        dip = np.maximum(plane.dip + _ANGLE_SD * tilt, 5)
        length, width = (10 ** (a + b * source.mw + sd * z) for (a, b, sd), z in ((_LENGTH, long), (_WIDTH, wide)))
        depth = np.maximum(source.focal_depth_km + _DEPTH_SD_KM * deeper, SHALLOWEST_KM)
        sin = np.sin(np.radians(dip))
        cos = np.cos(np.radians(dip))
        above = np.minimum(width * np.clip(_DOWN_SHARE + _DOWN_SHARE_SD * down, 0, 1), (depth - SHALLOWEST_KM) / sin)
        across = np.hypot(_EPICENTRE_SD_KM, 0.05 * length) * aside - above * cos
        return cls(strike, dip, length, width, depth - above * sin, length * (cube[:, 0] - 0.5), across)

    @property
    def rows(self) -> Array:
        return np.column_stack(astuple(self))

    def seen_from(self, east: Array, north: Array) -> tuple[Array, Array]:
        """Faults × places: the shortest distance, and ``spread_along`` the fault's middle line."""
        strike, dip, length, width, top, along, across = self.rows.astype(east.dtype).T[:, :, None]
        sin = np.sin(np.radians(strike))
        cos = np.cos(np.radians(strike))
        x = np.abs(east * sin + north * cos - along)
        y = east * cos - north * sin - across
        sin = np.sin(np.radians(dip))
        cos = np.cos(np.radians(dip))
        beyond = np.maximum(x - length / 2, 0)
        down = np.clip(y * cos - top * sin, 0, width)
        distance = np.sqrt(beyond**2 + (y - down * cos) ** 2 + (top + down * sin) ** 2)
        slant = np.hypot(y - width / 2 * cos, top + width / 2 * sin)
        return distance, spread_along(x, slant, length / 2, beyond**2 + slant**2)


@dataclass(frozen=True)
class Rectangle:
    """One of ``Rectangles``."""

    strike: float
    dip: float
    length_km: float
    width_km: float
    top_km: float
    along_km: float
    across_km: float

    def upright(self) -> Rectangle:
        """With a dip beyond 90° turned into the opposite strike's."""
        if self.dip <= 90:
            return self
        return replace(
            self, strike=self.strike + 180, dip=180 - self.dip, along_km=-self.along_km, across_km=-self.across_km
        )

    def fault(self, frame: LocalFrame) -> Fault:
        steps = self.along_km + np.array([-0.5, 0.5]) * self.length_km
        ends = np.outer(steps, heading(self.strike)) + self.across_km * heading(self.strike + 90)
        lon, lat = geographic_coordinates(frame, *ends.T)
        return Fault.from_trace(lon, lat, self.width_km, self.dip, self.top_km)
