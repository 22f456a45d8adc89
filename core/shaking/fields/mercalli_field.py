"""A field of PGV or PGA, shown as Modified Mercalli intensity."""

from __future__ import annotations

import math
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from ...estimate import Estimate
from ...geodesy import LocalFrame
from ...geostat import Structure, Variogram
from ...geostat.validation import Accuracy
from ...geostat.waves import WaveFields
from ...measures import Measure
from ...mercalli import HIGHEST, LOWEST, MercalliConversion
from ...scale import MERCALLI
from ...source.relations.relation import BETWEEN_EVENT_SHARE
from ...source.scatter import USUAL_RANGE_KM
from ..field import CellFinder, FieldErrors, ShakingField, StationFindings
from ..trust import trust_of
from .fitted_field import FittedField

_LOCAL_SCATTER = Variogram(0.0, (Structure("exponential", 1 - BETWEEN_EVENT_SHARE, USUAL_RANGE_KM),))


class _MercalliAccuracy(Accuracy):
    scale = MERCALLI


class MercalliField(ShakingField):
    """``peaks`` is fitted or predicted in logarithms, where errors are normal, and is converted only when asked for.

    Its deviation holds the conversion's scatter, since what people feel is not fixed by a peak. Where the peaks were
    themselves made from observed intensities, which have that scatter in them, ``of_intensities`` leaves it out.
    """

    scale = MERCALLI
    typical = np.array([LOWEST, HIGHEST])

    def __init__(self, peaks: ShakingField, conversion: MercalliConversion, *, of_intensities: bool = False) -> None:
        self.peaks = peaks
        self.conversion = conversion
        self.converted_from = None if of_intensities else conversion.peak
        self.source = peaks.source
        self.relation = peaks.relation
        self.has_ground = peaks.has_ground
        self.metadata = {**peaks.metadata, "TRANSFORM": "none", "FITTED_AS": conversion.peak.value}
        if self.converted_from:
            self.metadata = {**self.metadata, "CONVERTED_FROM": conversion.peak.value}
        self._scatter = 0.0 if of_intensities else conversion.scatter
        if isinstance(peaks, FittedField):
            self.trust = trust_of(self.accuracy(peaks.fitted.anywhere))
            self.metadata = {**self.metadata, "RMSE": f"{self.trust.rmse:.4g}"}

    @property
    def findings(self) -> StationFindings:
        return self.peaks.findings

    def accuracy(self, of_peaks: Accuracy) -> Accuracy:
        """Against the intensities of the stations' own peaks, so without the conversion's scatter."""
        observed = self.conversion.intensity(np.log(of_peaks.observed))
        return _MercalliAccuracy(observed, self.conversion.estimate(of_peaks.estimate, 0.0), Measure.INTENSITY)

    def estimate(self, locations: Any, *, with_variance: bool) -> Estimate:
        peak = self.peaks.estimate(locations, with_variance=with_variance)
        converted = self.conversion.estimate(peak, self._scatter)
        return replace(peak, mean=converted.mean, variance=converted.variance, logarithmic=False)

    def errors(self, locations: Any, count: int, generator: np.random.Generator) -> FieldErrors:
        """The conversion errs for a whole earthquake, by a relation's share, and otherwise from district to district.

        None of its scatter is a single spot's, since it was measured on the reports of whole neighbourhoods.
        """
        slope = np.nan_to_num(self.conversion.slope(self.peaks.estimate(locations, with_variance=True)), nan=1.0)
        shared, own_variance = self.peaks.errors(locations, count, generator)
        xyz = LocalFrame.around(locations.lon, locations.lat).xyz(locations.lon, locations.lat)
        level = math.sqrt(BETWEEN_EVENT_SHARE) * generator.standard_normal((count, 1))
        local = WaveFields(_LOCAL_SCATTER, xyz, count, generator).at(xyz)
        return FieldErrors(slope * shared + self._scatter * (level + local), slope**2 * own_variance)

    def on_cells(self, cells_at: CellFinder | None) -> MercalliField:
        field = copy(self)
        field.peaks = self.peaks.on_cells(cells_at)
        return field
