"""A fitted attenuation relation as the trend of a field."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..geodesy import ground_distance
from ..i18n import tr


def hypocentral_distance(lon: Array, lat: Array, source_lon: float, source_lat: float, depth_km: float) -> Array:
    """In km, and never zero, since its logarithm is taken."""
    return np.maximum(np.hypot(ground_distance(lon, lat, source_lon, source_lat), depth_km), 0.1)


@dataclass(frozen=True)
class AttenuationTrend:
    """b0 + b1 r − ln(r + saturation_km), with r the hypocentral distance in km.

    ``covariance`` is the error of (b0, b1), or of (b0, b1, saturation_km).
    """

    lon: float
    lat: float
    depth_km: float
    b0: float
    b1: float
    saturation_km: float
    covariance: tuple[tuple[float, ...], ...]

    def __post_init__(self) -> None:
        numbers = (self.lon, self.lat, self.depth_km, self.b0, self.b1, self.saturation_km)
        matrix = np.array(self.covariance, float)
        is_finite = all(map(math.isfinite, numbers)) and np.isfinite(matrix).all()
        if not is_finite or matrix.shape not in ((2, 2), (3, 3)) or self.saturation_km < 0:
            raise InputError(tr("The attenuation trend needs finite coefficients and their covariance matrix."))

    def at(self, lon: Array, lat: Array) -> tuple[Array, Array]:
        """The trend, and its derivatives by the coefficients as columns."""
        r = hypocentral_distance(lon, lat, self.lon, self.lat, self.depth_km)
        derivatives = np.column_stack([np.ones_like(r), r, -1 / (r + self.saturation_km)])
        return self.b0 + self.b1 * r - np.log(r + self.saturation_km), derivatives[:, : len(self.covariance)]
