"""Earthquake sources, the shaking that they cause, and what the shaking tells of them."""

from .fault import Fault
from .magnitude import Magnitude
from .mechanism import NodalPlane
from .source import Source

__all__ = ["Fault", "Magnitude", "NodalPlane", "Source"]
