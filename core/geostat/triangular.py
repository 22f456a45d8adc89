"""BLAS's triangular product without the interpreter lock, which SciPy's Python wrapper would hold."""

from __future__ import annotations

import ctypes
from functools import cache
from typing import Any

from scipy.linalg import cython_blas

from ..arrays import Array

_SIGNATURE = b"void (char *, char *, char *, char *, int *, int *, "


@cache
def _dtrmm() -> Any:
    """The routine from SciPy's Cython interface, or None if that is not as expected."""
    capsule = getattr(cython_blas, "__pyx_capi__", {}).get("dtrmm")
    if capsule is None:
        return None
    name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))(capsule)
    if not name.startswith(_SIGNATURE):
        return None
    pointer_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    address = pointer_of(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, name)
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 11)(address)


def lower_product(lower: Array, matrix: Array) -> Array:
    """``lower @ matrix`` in half the time. ``matrix`` may be overwritten."""
    multiply, (rows, columns) = _dtrmm(), matrix.shape
    is_plain = all(item.flags.c_contiguous and item.dtype == float for item in (lower, matrix))
    if multiply is None or not is_plain or lower.shape != (rows, rows) or matrix.size == 0:
        return lower @ matrix
    # Fortran sees both transposed, so it multiplies by an upper triangle from the right.
    n, m, one = (ctypes.byref(value) for value in (ctypes.c_int(rows), ctypes.c_int(columns), ctypes.c_double(1)))
    multiply(b"R", b"U", b"N", b"N", m, n, one, lower.ctypes.data, n, matrix.ctypes.data, m)
    return matrix
