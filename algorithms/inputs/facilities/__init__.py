"""The user's facilities, and the thresholds from which they are inspected."""

from .reading import Facilities, facilities_parameter, facility_name_parameter, read_facilities, within_reach
from .thresholds import InspectAt, inspect_at_parameter, read_inspect_at

__all__ = [
    "Facilities",
    "InspectAt",
    "facilities_parameter",
    "facility_name_parameter",
    "inspect_at_parameter",
    "read_facilities",
    "read_inspect_at",
    "within_reach",
]
