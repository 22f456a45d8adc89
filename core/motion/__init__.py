"""Strong-motion records and the measures taken from them."""

from ..scale import reported_intensity
from .intensity import instrumental_intensity
from .record import Record
from .spectra import response_spectra

__all__ = ["Record", "instrumental_intensity", "reported_intensity", "response_spectra"]
