"""Fields that might be the true shaking. A map's error is partly shared by neighbours, and partly each site's own."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from ..arrays import Array
from ..estimate import Estimate
from ..geostat.positions import errors_at, krige_at
from ..geostat.simulation import KrigingErrors, add_scatter
from .fitted import FittedMap
from .site_effects import Sites


class KnownSites(NamedTuple):
    """Some of the places, by row, and the low and the high bound of what was observed at each."""

    rows: Array
    bounds: Array


class MapErrors:
    """``count`` possible errors of a map, as fields × places."""

    def __init__(self, fitted: FittedMap, count: int, generator: np.random.Generator) -> None:
        self._fitted = fitted
        self._model = fitted.shaking.chosen.model
        self._errors = KrigingErrors(self._model.kriging, count, generator)

    def shared(self, sites: Sites) -> Array:
        """What neighbours share, before the map's calibration."""
        drift = self._model.drift(sites)
        return errors_at(self._errors, self._model.frame, sites.lon, sites.lat, sites.lattice, drift)

    def own_variance(self, sites: Sites) -> Array:
        """What is each site's own, before the map's calibration: the nugget, and what is unknown of its ground."""
        return self._model.kriging.variogram.nugget + self._fitted.shaking.ground.at(sites)[2]

    def fields(
        self, sites: Sites, estimate: Estimate, generator: np.random.Generator, known: KnownSites | None = None
    ) -> Estimate:
        """Fields of new observations with the mean and the variance of ``estimate``, which is the map's."""
        model = self._model
        own = self.own_variance(sites)
        drift = model.drift(sites)
        kriged = krige_at(model.kriging, model.frame, sites.lon, sites.lat, sites.lattice, drift, variance=True)
        uncalibrated = kriged.working_stddev**2 - model.kriging.variogram.nugget + own
        factor = estimate.working_stddev / np.sqrt(np.maximum(uncalibrated, 1e-12))
        fields = estimate.mean + factor * self.shared(sites)
        scatter = factor * np.sqrt(own)
        if known is None:
            known = KnownSites(np.empty(0, int), np.empty((0, 2)))
        observed = _between(fields[:, known.rows], scatter[known.rows], known.bounds, generator)
        add_scatter(fields, scatter, generator)
        fields[:, known.rows] = observed
        return Estimate(fields, logarithmic=estimate.logarithmic)


def _between(mean: Array, stddev: Array, bounds: Array, generator: np.random.Generator) -> Array:
    """Normal values that are cut to their bounds."""
    low, high = bounds.T
    stddev = np.maximum(stddev, 1e-9)
    below = ndtr((low - mean) / stddev)
    above = ndtr((high - mean) / stddev)
    shares = np.clip(below + (above - below) * generator.random(mean.shape), 1e-12, 1 - 1e-12)
    # The upper bound belongs to the next class, and rasters hold single precision.
    margin = np.where(high > low, 1e-5, 0.0)
    return np.clip(mean + stddev * ndtri(shares), low + margin, high - margin)
