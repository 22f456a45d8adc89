"""The route of Kurita et al.: a relation's spectrum, turned into intensity by a regression."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from ...measures import Measure
from ..default_spectral_model import DEFAULT_MODEL, VECTOR_OVER_MEAN
from ..source import Source
from ..spectral_intensity import SpectralModel
from .relation import LN10, Quantity, Relation, Sites

_PGA_PERIOD_S = 0.04
#: A spectrum is continued in a straight line, in logs, to this factor beyond the relation's periods.
_MOST_EXTENSION = 2.01


class ThroughSpectrum(Relation):
    """As in the paper, PGA is the spectrum at 0.04 s, if the relation reaches that period."""

    def __init__(self, base: Relation, model: SpectralModel = DEFAULT_MODEL) -> None:
        self._base = base
        self.model = model
        self.validity = base.validity
        self.name = base.name
        self.scale = base.scale
        self.reference_vs30 = base.reference_vs30
        self.periods = base.periods
        self.is_vector = base.is_vector
        self.has_vs30_in_pga = base.has_vs30_in_pga
        self.measures = tuple(dict.fromkeys((Measure.INTENSITY, *base.measures)))
        if len(base.periods) < 2:
            raise InputError(tr("{relation} gives no spectra. Choose another relation.", relation=base.name))
        shortest = model.periods_s[0] * _MOST_EXTENSION
        longest = model.periods_s[-1] / _MOST_EXTENSION
        if base.periods[0] > shortest or base.periods[-1] < longest:
            raise InputError(
                tr(
                    "The intensity model needs spectra from {low:.2g} to {high:.2g} s at least. Fit one to the "
                    "periods of the relation.",
                    low=shortest,
                    high=longest,
                )
            )

    def _log10(self, quantity: Quantity, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        if quantity is Measure.PGA and self.periods[0] <= _PGA_PERIOD_S:
            estimate = self._base.predict(_PGA_PERIOD_S, source, sites)
            return estimate.mean / LN10, estimate.working_stddev / LN10
        return self._base._log10(quantity, source, sites)

    def spectrum(self, source: Source, sites: Sites) -> Iterator[tuple[Array, Array | float]]:
        """At each of the model's periods, ln of the mean of the horizontals, and its standard deviation."""
        tabulated = lru_cache(2)(lambda index: self._base._log10(self.periods[index], source, sites))
        known = np.log(self.periods)
        offset = np.log(VECTOR_OVER_MEAN) if self.is_vector else 0.0
        for period in np.log(self.model.periods_s):
            index = min(max(int(np.searchsorted(known, period)) - 1, 0), len(known) - 2)
            share = (period - known[index]) / (known[index + 1] - known[index])
            (below, sigma), (above, _) = tabulated(index), tabulated(index + 1)
            yield LN10 * (1 - share) * below + LN10 * share * above - offset, LN10 * sigma

    def _intensity(self, source: Source, sites: Sites) -> tuple[Array, Array | float]:
        """The periods are taken to err together."""
        intensity: Array = np.array(self.model.constant)
        deviation: Array | float = 0.0
        for weight, (level, sigma) in zip(self.model.weights, self.spectrum(source, sites)):
            value = level if self.model.logarithmic else np.exp(level)
            intensity = intensity + weight * value
            deviation = deviation + weight * sigma * (1.0 if self.model.logarithmic else value)
        return intensity, np.hypot(deviation, self.model.rmse)
