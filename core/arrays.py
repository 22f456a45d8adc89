"""Names for array types."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    # Shapes and element types are left open: NumPy's stubs lose both in ordinary arithmetic.
    Array = np.ndarray[Any, np.dtype[Any]]
else:
    Array = np.ndarray
