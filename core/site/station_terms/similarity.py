"""How alike two earthquakes are, as one station sees them.

A station's term has three parts: one that never changes; one that changes slowly with magnitude and distance, as the
spectrum of the shaking does; and one shared by earthquakes of like size whose waves come from the same direction.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Array
from ...geodesy import MEAN_RADIUS_KM, earth_centred

PARTS = ("constant", "spectrum", "path")
#: What a station's plain ``term`` stands for: a damaging earthquake, from no direction in particular.
TYPICAL_MAGNITUDE = 6.5
TYPICAL_DISTANCE_KM = 80.0

_SPECTRUM_MAGNITUDES = 3.5
_SPECTRUM_LN_DISTANCE = 2.1
_PATH_MAGNITUDES = 2.1
_PATH_RADIANS = 0.86
_MIDDLE_MAGNITUDE = 5.5


def views(lon: Array, lat: Array, events: Array) -> Array:
    """Rows of magnitude, ln distance and the source's x, y, z, for ``events`` of lon, lat, depth and magnitude.

    What is NaN is taken as typical, but for the source's place, which stays unknown.
    """
    events = np.broadcast_to(events, (len(lon), 4))
    depth = np.nan_to_num(events[:, 2], nan=10.0)
    source = earth_centred(events[:, 0], events[:, 1]) * (1 - depth / MEAN_RADIUS_KM)[:, None]
    distance = np.nan_to_num(np.linalg.norm(source - earth_centred(lon, lat), axis=1), nan=TYPICAL_DISTANCE_KM)
    return np.column_stack(
        [np.nan_to_num(events[:, 3], nan=TYPICAL_MAGNITUDE), np.log(np.maximum(distance, 3)), source]
    )


def leverage(seen: Array) -> Array:
    """How far ``views`` are from a middling earthquake, in magnitude and in ln distance."""
    return seen[..., :2] - (_MIDDLE_MAGNITUDE, np.log(TYPICAL_DISTANCE_KM))


def similarities(first: Array, second: Array) -> list[Array]:
    """For each of ``PARTS``, the correlation between the rows of two (stacks of) ``views``."""
    one = first[..., :, None, :]
    other = second[..., None, :, :]
    gap = one - other
    magnitudes = gap[..., 0] ** 2
    angle = np.sqrt(np.einsum("...i,...i", gap[..., 2:], gap[..., 2:])) * np.exp(-(one[..., 1] + other[..., 1]) / 2)
    spectrum = np.exp(-magnitudes / _SPECTRUM_MAGNITUDES**2 - (gap[..., 1] / _SPECTRUM_LN_DISTANCE) ** 2)
    path = np.nan_to_num(np.exp(-angle / _PATH_RADIANS - magnitudes / _PATH_MAGNITUDES**2))
    if first is second:
        np.einsum("...ii->...i", path)[...] = 1.0
    return [np.ones_like(path), spectrum, path]


def own_covariance(variances: Sequence[float], correlations: Sequence[Array]) -> Array:
    """The sum of ``similarities``, each with the variance of its part."""
    total = np.zeros(correlations[0].shape)
    for variance, correlation in zip(variances, correlations):
        total += variance * correlation
    return total
