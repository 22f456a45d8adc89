"""Possible errors of a map of shaking, split into what neighbours share and what is each site's own."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..geostat.simulation import KrigingErrors
from .fitted import FittedMap
from .site_effects import Locations


class MapErrors:
    """``count`` fields of the error that neighbouring places share, in the model's own scale.

    The map's calibrated variance differs from the model's by a factor at each place, which the caller applies.
    """

    def __init__(self, fitted: FittedMap, count: int, random: np.random.Generator) -> None:
        self._model = fitted.shaking.chosen.model
        self._errors = KrigingErrors(self._model.kriging, count, random)

    def at(self, locations: Locations) -> Array:
        """Fields × places."""
        model, lattice = self._model, locations.lattice
        if lattice is None:
            return self._errors.at(model.frame.xyz(locations.lon, locations.lat), model.drift(locations))
        return self._errors.on_grid(lattice.xyz(model.frame), model.drift(locations), lattice.inside)


def site_variance(fitted: FittedMap, locations: Locations) -> Array:
    """The variance that is each site's own, in the model's scale: the nugget, and what is unknown of its ground."""
    return fitted.shaking.chosen.model.kriging.variogram.nugget + fitted.shaking.ground.at(locations)[2]
