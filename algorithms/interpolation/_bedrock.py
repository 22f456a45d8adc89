"""Each station's amplification factor, for the tools that work at bedrock."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.i18n import tr
from ...core.site.amplification import Reduction
from ...gis import Locations
from ..framework import Run, parameters as p
from ..inputs.observations import Observations
from ..inputs.site import SiteInput, amplification_field, reference_parameters


def amplification_parameters() -> list[p.Declaration]:
    hint = tr("Brings the map back to the surface, and serves stations that have no factor of their own.")
    return [
        amplification_field(),
        p.raster("AMPLIFICATION", tr("Amplification raster"), optional=True, advanced=True, hint=hint),
        *reference_parameters(),
    ]


class StationFactors:
    """Factors from ``AMPLIFICATION_FIELD`` and ``AMPLIFICATION``. Where no station has one, every factor is 1."""

    def __init__(self, run: Run, stations: Observations, is_mapped: bool = False) -> None:
        self._site = SiteInput(run)
        self.reduction = Reduction.of(stations.measure, stations.logarithmic)
        field = self._site.field
        if field and np.isnan(stations.numbers(field)).all() and self._site.has_map:
            run.warn(tr("The amplification field is empty everywhere, so the raster is used instead."))
        self.is_used = self._site.is_given
        if self.is_used and np.isnan(self.at_stations(stations)).all():
            self.is_used = False
            run.warn(tr("No station has an amplification, so the result is made without it."))
        self.is_bedrock_map = is_mapped and self.is_used and not self._site.has_map
        if self.is_bedrock_map:
            run.warn(tr("Without an amplification raster the estimates are at bedrock, and lower than at the surface."))

    def at(self, locations: Locations) -> Array:
        return self._site.amplification(locations) if self.is_used and self._site.has_map else np.ones(len(locations))

    def at_stations(self, stations: Observations) -> Array:
        """Their own factors, else the raster's; NaN where there is neither."""
        if not self.is_used:
            return np.ones(len(stations))
        return self._site.amplification(stations.locations, stations.features, stations.rows)

    def covered(self, run: Run, stations: Observations) -> Observations:
        """Those that have a factor; the rest are skipped."""
        is_lacking = np.isnan(self.at_stations(stations))
        return stations.without(run, is_lacking, tr("The amplification is missing, or not from 0.05 to 30."))
