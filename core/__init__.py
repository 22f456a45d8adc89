"""The mathematics, on NumPy and SciPy alone. The public names are those in each subpackage's ``__all__``."""

from .errors import Cancelled, SeismicError

__all__ = ["Cancelled", "SeismicError"]
