"""How real shaking departs from an attenuation relation, in ln amplitude. See docs/methods/fault-inversion.md."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...measures import Measure
from ..scatter import USUAL_SD

#: The gain on the fault, which fades as exp(−distance / ``NEAR_KM``). The means are for Morikawa & Fujiwara (2013).
NEAR_GAIN = {Measure.PGA: 1.2, Measure.INTENSITY: 0.8, Measure.PGV: 0.5}
NEAR_GAIN_SD = 0.6
NEAR_KM = 10.0
#: The gain with distance, likewise.
GAIN_PER_KM = 0.004
GAIN_PER_KM_SD = 0.003
LEVEL_SD = 1.0
#: A strike-slip fault sends the most shear waves along and across itself: the gain is this × cos 4φ.
LOBES = {Measure.PGA: 0.05, Measure.INTENSITY: 0.11, Measure.PGV: 0.17}
#: The standard deviation of that gain as a share of it, and of four lobes that do not follow the strike.
LOBES_RELATIVE_SD = 0.6
STRAY_LOBES_SD = 0.03
#: Real shaking lies half way between the shortest distance's and that of energy spread along the fault.
SPREAD_SHARE = 0.5

_PATH_SHARE = 0.4
_PATH_HALF_KM = 50.0
_PATH_RADIANS = 0.7
_PATH_LN_DISTANCE = 1.5


def fitted_gain(residuals: Array, distance_km: Array, weights: Array) -> tuple[float, Array]:
    """The event term, and at each station that plus the gains near the fault and with distance that fit best.

    Some station must have both a residual and a weight.
    """
    used = np.isfinite(residuals) & (weights > 0)
    distance_km = np.minimum(distance_km, distance_km[used].max())
    weights = weights[used]
    shapes = np.column_stack([NEAR_GAIN_SD * np.exp(-distance_km / NEAR_KM), GAIN_PER_KM_SD * distance_km])
    shapes -= np.average(shapes[used], axis=0, weights=weights)
    weighted = shapes[used].T * weights / USUAL_SD**2
    term = float(np.average(residuals[used], weights=weights))
    return term, term + shapes @ np.linalg.solve(weighted @ shapes[used] + np.eye(2), weighted @ residuals[used])


def path_covariance(east: Array, north: Array) -> Array:
    """Over the overall variance. Stations in one direction from the epicentre share a path, and so err together."""
    radius = np.hypot(east, north)
    azimuth = np.arctan2(east, north)
    size = np.sqrt(_PATH_SHARE * radius / (radius + _PATH_HALF_KM))
    reach = np.log(radius + 10)
    chord = 2 * np.abs(np.sin((azimuth - azimuth[:, None]) / 2))
    return np.outer(size, size) * np.exp(-chord / _PATH_RADIANS - np.abs(reach - reach[:, None]) / _PATH_LN_DISTANCE)
