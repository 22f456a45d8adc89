"""Reduction to bedrock by each site's amplification factor, and back."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.i18n import tr
from ...core.measures import INTENSITY_PER_LN, Measure
from . import parameters as p
from .observations import Observations
from .places import Places
from .raster_input import RasterInput
from .run import Run


def amplification_field() -> Any:
    hint = tr("Surface over bedrock amplitude. Values are divided by it; intensity is lowered by 2 log10 of it.")
    return p.field("AMPLIFICATION_FIELD", tr("Amplification field"), optional=True, advanced=True, hint=hint)


def amplification_parameters() -> list[Any]:
    hint = tr("Brings the map back to the surface, and serves stations that have no factor of their own.")
    return [
        amplification_field(),
        p.raster("AMPLIFICATION", tr("Amplification raster"), optional=True, advanced=True, hint=hint),
    ]


def _positive(factors: Array) -> Array:
    return np.where(factors > 0, factors, np.nan)


class Amplification:
    """From ``AMPLIFICATION_FIELD`` and ``AMPLIFICATION``. Where neither is usable, every factor is 1."""

    def __init__(self, run: Run, stations: Observations, is_mapped: bool = False) -> None:
        self.field = run.text("AMPLIFICATION_FIELD") if run.given("AMPLIFICATION_FIELD") else None
        self._raster = RasterInput(run.raster_layer("AMPLIFICATION")) if run.given("AMPLIFICATION") else None
        self._per_ln = (
            1.0 if stations.logarithmic else INTENSITY_PER_LN if stations.measure is Measure.INTENSITY else None
        )
        if self.field and np.isnan(_positive(stations.numbers(self.field))).all():
            self.field = None
            if self._raster:
                run.warn(tr("The amplification field is empty everywhere, so the raster is used instead."))
        is_given = run.given("AMPLIFICATION_FIELD") or run.given("AMPLIFICATION")
        if is_given and (not self.is_used or np.isnan(self.at_stations(stations)).all()):
            self._raster = None
            run.warn(tr("No station has an amplification, so the result is made without it."))
        if self.is_used and np.nanmedian(self.at_stations(stations)) > 30:
            raise InputError(
                tr("The amplifications are too large to be factors. Give surface over bedrock amplitude, not Vs.")
            )
        self.is_bedrock_map = bool(is_mapped and self.field and not self._raster)
        if self.is_bedrock_map:
            run.warn(tr("Without an amplification raster the estimates are at bedrock, and lower than at the surface."))

    @property
    def is_used(self) -> bool:
        return bool(self.field or self._raster)

    def at(self, places: Places) -> Array:
        return _positive(self._raster.at(places)) if self._raster else np.ones(len(places))

    def at_stations(self, stations: Observations) -> Array:
        """Their own factors, else the raster's; NaN where there is neither."""
        has_field = self.field and stations.features.find(self.field)
        own = _positive(stations.numbers(self.field)) if self.field and has_field else np.full(len(stations), np.nan)
        return own if self.field and not self._raster else np.where(np.isnan(own), self.at(stations.places), own)

    def covered(self, run: Run, stations: Observations) -> Observations:
        """Those that have a factor; the rest are skipped."""
        is_lacking = np.isnan(self.at_stations(stations))
        return stations.without(run, is_lacking, tr("The amplification is missing, or not above zero."))

    def to_bedrock(self, working: Array, factors: Array) -> Array:
        return working / factors if self._per_ln is None else working - self._per_ln * np.log(factors)

    def bedrock_variance(self, variance: Array, factors: Array) -> Array:
        return variance / factors**2 if self._per_ln is None else variance

    def to_surface(self, estimate: Estimate, factors: Array) -> Estimate:
        if not self.is_used:
            return estimate
        if self._per_ln is not None:
            return Estimate(estimate.mean + self._per_ln * np.log(factors), estimate.variance)
        return Estimate(estimate.mean * factors, None if estimate.variance is None else estimate.variance * factors**2)
