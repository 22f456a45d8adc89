"""Published station observations of earthquakes: one private reader a format, behind ``read_events``."""

from ...core.origin import Origin
from .event import Event, NoInstrumentsError, Observation
from .reading import read_events
from .selection import Selection

__all__ = ["Event", "NoInstrumentsError", "Observation", "Origin", "Selection", "read_events"]
