"""The cosine between a site's microtremor spectrum and an earthquake's (Izumida et al.)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from .analysis import earthquake_amplitude
from .recording import QUANTITIES, UNKNOWN
from .spectrum import USABLE_SHARE_OF_RATE, FrequencyGrid, Spectrum


@dataclass(frozen=True)
class Comparison:
    """The band in which spectra are compared, and the quantity to which both are converted first.

    cos = ∫ A B df / √(∫ A² df ∫ B² df): the paper's sum over FFT lines, made free of rate, length and grid.
    """

    low_hz: float = 0.5
    high_hz: float = 10.0
    quantity: str = "acceleration"

    def __post_init__(self) -> None:
        if not 0 < 1.2 * self.low_hz <= self.high_hz < np.inf or self.quantity not in QUANTITIES:
            raise InputError(tr("The band of the comparison must end well above its start."))


class Similarity:
    """Sites' spectra, made ready to be compared with any number of earthquakes. They may have different grids."""

    def __init__(self, spectra: Sequence[Spectrum | None], comparison: Comparison) -> None:
        self._comparison = comparison
        #: Whether each site has a spectrum over the whole band.
        self.is_covered = np.zeros(len(spectra), bool)
        groups: dict[tuple[FrequencyGrid, str], dict[int, Array]] = {}
        for row, spectrum in enumerate(spectra):
            if spectrum is not None:
                groups.setdefault((spectrum.grid, spectrum.quantity), {})[row] = spectrum.amplitude
        self._groups = []
        for (grid, quantity), members in groups.items():
            if grid.low_hz <= 1.001 * comparison.low_hz and grid.high_hz >= 0.999 * comparison.high_hz:
                rows = list(members)
                vectors = self._unit_vectors(np.array(list(members.values())), grid, quantity)
                self.is_covered[rows] = np.isfinite(vectors).all(axis=1)
                self._groups.append((grid, rows, vectors))

    def _unit_vectors(self, amplitudes: Array, grid: FrequencyGrid, quantity: str) -> Array:
        """An unknown quantity is taken to be that of the earthquake's record."""
        band = self._comparison
        frequencies = grid.frequencies
        used = (frequencies >= 0.9999 * band.low_hz) & (frequencies <= 1.0001 * band.high_hz)
        if used.sum() < 3:
            return np.full((*amplitudes.shape[:-1], 1), np.nan)
        frequencies = frequencies[used]
        widths = np.diff([band.low_hz, *np.sqrt(frequencies[1:] * frequencies[:-1]), band.high_hz])
        order = QUANTITIES.index(band.quantity) - QUANTITIES.index("acceleration" if quantity == UNKNOWN else quantity)
        vectors = amplitudes[..., used] * (frequencies**order * np.sqrt(widths))
        length = np.linalg.norm(vectors, axis=-1, keepdims=True)
        return vectors / np.where((length > 0) & np.isfinite(length), length, np.nan)

    def to(self, acceleration: Array, rate_hz: float) -> Array:
        """Each site's cosine with a record's two horizontals; NaN where the site is not covered."""
        band = self._comparison
        if band.high_hz > 1.0001 * USABLE_SHARE_OF_RATE * rate_hz or acceleration.shape[1] * band.low_hz < 2 * rate_hz:
            raise InputError(
                tr(
                    "The record is too short or too coarsely sampled for {low:g} to {high:g} Hz. Narrow the band.",
                    low=band.low_hz,
                    high=band.high_hz,
                )
            )
        cosines = np.full(len(self.is_covered), np.nan)
        for grid, rows, vectors in self._groups:
            amplitude = earthquake_amplitude(acceleration[:2], rate_hz, grid)
            cosines[rows] = vectors @ self._unit_vectors(amplitude, grid, "acceleration")
        if self.is_covered.any() and np.isnan(cosines).all():
            raise InputError(tr("The record shows no motion; the sensor may have been off."))
        return cosines
