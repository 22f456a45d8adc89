"""Variograms and kriging. Coordinates are kilometres east, north and, optionally, up."""

from ..estimate import Estimate
from ..geodesy import LocalFrame
from .fitting.choice import FitOptions, fit_variogram
from .kriging import Kriging
from .samples import Samples
from .trend import Trend
from .variogram import Anisotropy, Structure, Variogram

__all__ = [
    "Anisotropy",
    "Estimate",
    "FitOptions",
    "Kriging",
    "LocalFrame",
    "Samples",
    "Structure",
    "Trend",
    "Variogram",
    "fit_variogram",
]
