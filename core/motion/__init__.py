"""Strong-motion records and the measures taken from them."""

from ..scale import reported_intensity
from .intensity import instrumental_intensity
from .record import Record

__all__ = ["Record", "instrumental_intensity", "reported_intensity"]
