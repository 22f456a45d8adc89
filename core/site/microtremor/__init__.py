"""Microtremor spectra, H/V ratios, and intensity from their likeness to an earthquake's spectrum."""

from .analysis import Analysis, Settings, analyse
from .model import PUBLISHED, IntensityModel
from .recording import Recording
from .regression import fit_intensity
from .similarity import Comparison
from .spectrum import FrequencyGrid, Spectrum

__all__ = [
    "PUBLISHED",
    "Analysis",
    "Comparison",
    "FrequencyGrid",
    "IntensityModel",
    "Recording",
    "Settings",
    "Spectrum",
    "analyse",
    "fit_intensity",
]
