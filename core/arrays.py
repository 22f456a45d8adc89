"""Names for array types."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

# NumPy's stubs differ too much between the supported versions to check shapes or element types.
if TYPE_CHECKING:
    Array = Any
else:
    Array = np.ndarray
