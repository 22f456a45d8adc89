"""The array type, and a layout in memory that gives the same digits at every run."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    # Shapes and element types are left open: NumPy's stubs lose both in ordinary arithmetic.
    Array = np.ndarray[Any, np.dtype[Any]]
else:
    Array = np.ndarray


def packed(view: Array) -> Array:
    """A column or a diagonal with its values side by side, before a logarithm, an exponential or an angle is taken.

    With AVX-512, NumPy chooses its routine for a strided array by where the result happens to lie in memory, and the
    two routines differ in the last digit.
    """
    return np.array(view, order="C")
