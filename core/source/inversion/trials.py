"""The faults that the Bayesian inversion tries: vertical, near the epicentre, and bent at the middle."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from ...arrays import Array
from ..fault import heading

SHALLOWEST_KM = 2.0
#: The median length as a share of the magnitude's, and the standard deviation of its logarithm.
_LENGTH_SHARE = 0.9
_LENGTH_SD = 0.5
#: The bend's standard deviation grows with the length, up to the bend that stops half of all strike-slip ruptures.
_BEND_SD_DEGREES_PER_KM = 0.3
_LARGEST_BEND_SD_DEGREES = 26.0
#: The depth from which the fault's energy is taken to come.
_RADIATING_DEPTH_KM = 8.0
#: Normal axes are laid out this much wider than their priors, so that a coarse grid reaches the tails.
_STRETCH = 1.3


def prior_misfit(points: Array) -> Array:
    """−2 log of the prior's density in the unit cube, but for a constant."""
    return (_STRETCH**2 - 1) * (ndtri(points[:, 2:]) ** 2).sum(axis=1)


@dataclass(frozen=True, eq=False)
class Trials:
    """A value a fault. Its middle lies ``along_km`` from the epicentre and ``across_km`` to the right.

    From there its two halves turn to the right, each by ``turn`` radians from the strike.
    """

    strike: Array
    along_km: Array
    across_km: Array
    length_km: Array
    turn: Array

    @classmethod
    def from_cube(cls, points: Array, usual_length_km: float, *, free_length: bool) -> Trials:
        """Rows of the unit cube: strike, along, across, length and bend. Their density is ``prior_misfit``'s."""
        across, size, bend = _STRETCH * ndtri(points[:, 2:]).T
        length = usual_length_km * (_LENGTH_SHARE * np.exp(_LENGTH_SD * size) if free_length else np.ones(len(size)))
        along = length * (points[:, 1] - 0.5)
        bend_sd = min(_BEND_SD_DEGREES_PER_KM * usual_length_km, _LARGEST_BEND_SD_DEGREES)
        turn = np.clip(np.radians(bend_sd) * bend / 2, -np.pi / 4, np.pi / 4)
        # Epicentres are off by a few kilometres, and a long rupture may start on a branch.
        across = np.hypot(2.0, 0.05 * usual_length_km) * across
        return cls(180 * points[:, 0], along, across - np.abs(along) * np.tan(turn), length, turn)

    @property
    def centres(self) -> Array:
        """East and north of the centre of each fault's main axis."""
        across = self.across_km + self.length_km / 4 * np.sin(self.turn)
        return self.along_km[:, None] * heading(self.strike) + across[:, None] * heading(self.strike + 90)

    def seen_from(self, east: Array, north: Array) -> tuple[Array, Array]:
        """Faults × places: the distance to the trace, and ``spread_along`` it, in the precision of ``east``."""
        sin, cos, along, across, half, turn = (
            column.astype(east.dtype)[:, None]
            for column in (*heading(self.strike).T, self.along_km, self.across_km, self.length_km / 2, self.turn)
        )
        x = np.abs(east * sin + north * cos - along)
        y = east * cos - north * sin - across
        x, y = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
        squared = (x - np.minimum(np.maximum(x, 0), half)) ** 2 + y * y
        slant = np.sqrt(y * y + _RADIATING_DEPTH_KM**2)
        return np.sqrt(squared), spread_along(x, slant, half, squared + _RADIATING_DEPTH_KM**2)


def spread_along(along: Array, slant: Array, half: Array, nearest_squared: Array) -> Array:
    """ln of the amplitude from energy spread along a line, over that from its nearest point alone."""
    subtended = np.arctan2(2 * half * slant, slant * slant + along * along - half * half)
    return np.log(subtended / slant * nearest_squared / (2 * half)) / 2
