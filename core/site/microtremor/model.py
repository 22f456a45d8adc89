"""Intensity from Vs and spectral similarity, and the choice of its level."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from .similarity import Comparison


@dataclass(frozen=True)
class IntensityModel:
    """I = constant + slowness / Vs + similarity × cos, with Vs in m/s.

    The constant belongs to one earthquake, and is None for a model of several. ``error`` is the leave-one-out RMS
    error; ``vs_range`` and ``bandwidth`` are those of the sites and spectra that it was fitted to.

    >>> round(float(PUBLISHED.predict(200.0, 0.5)), 6)
    4.306774
    """

    constant: float | None
    slowness: float
    similarity: float
    comparison: Comparison = Comparison()  # noqa: RUF009
    error: float | None = None
    vs_range: tuple[float, float] | None = None
    bandwidth: float | None = None

    def __post_init__(self) -> None:
        numbers = (self.constant or 0, self.slowness, self.similarity, self.error or 0, self.bandwidth or 0)
        if not all(map(math.isfinite, (*numbers, *(self.vs_range or ())))) or (self.error or 0) < 0:
            raise InputError(tr("The coefficients must be finite numbers."))

    def predict(self, vs: Array | float, cosine: Array) -> Array:
        if self.constant is None:
            raise InputError(
                tr("This model is of several earthquakes, so it has no constant of its own. Anchor it to the record.")
            )
        return self.constant + self.slowness / np.asarray(vs, float) + self.similarity * np.asarray(cosine, float)

    def anchored(self, intensity: float, vs: Array | float, cosine: Array) -> IntensityModel:
        """With the constant that gives these sites this mean intensity."""
        return replace(self, constant=intensity - float(np.mean(replace(self, constant=0.0).predict(vs, cosine))))


#: Izumida et al.: questionnaire intensities at 14 sites in Morioka, in the earthquake of 9 January 1987.
PUBLISHED = IntensityModel(3.3741, 138.4248, 0.4811)


def ranks(intensity: Array) -> list[int | None]:
    """1 for the strongest. Equal values share a rank, and NaN has none."""
    stronger = np.searchsorted(np.sort(-intensity), -intensity)
    return [rank + 1 if is_known else None for rank, is_known in zip(stronger.tolist(), np.isfinite(intensity))]
