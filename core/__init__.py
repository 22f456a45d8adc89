"""The mathematics, on NumPy and SciPy alone. docs/reference/python.md says which names are public."""

from .errors import Cancelled, SeismicError

__all__ = ["Cancelled", "SeismicError"]
