"""Matrix products from SciPy's BLAS, without the interpreter lock that its Python wrappers would hold.

NumPy's own are ten times slower inside QGIS on Linux, where GSL's plain CBLAS is loaded first and takes their calls.
"""

from __future__ import annotations

import ctypes
from functools import cache
from typing import Any

import numpy as np
from scipy.linalg import cython_blas

from .arrays import Array

_GEMM = b"void (char *, char *, int *, int *, int *, ", 13
_SIGNATURES = {"dtrmm": (b"void (char *, char *, char *, char *, int *, int *, ", 11), "dgemm": _GEMM, "sgemm": _GEMM}
#: With fewer multiplications, the call costs more than it saves.
_LEAST_WORK = 20_000


@cache
def _routine(key: str) -> Any:
    """From SciPy's Cython interface, or None if that is not as expected."""
    capsule, (signature, count) = getattr(cython_blas, "__pyx_capi__", {}).get(key), _SIGNATURES[key]
    if capsule is None:
        return None
    name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))(capsule)
    if not name.startswith(signature):
        return None
    pointer_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    address = pointer_of(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, name)
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * count)(address)


def _integer(value: int) -> Any:
    return ctypes.byref(ctypes.c_int(value))


def _for_fortran(matrix: Array) -> tuple[Array, bytes, Any]:
    """The matrix or a copy, how Fortran must read it to see its transpose, and its leading dimension."""
    for axis, flag in ((1, b"N"), (0, b"T")):
        step, rest = divmod(matrix.strides[1 - axis], matrix.itemsize)
        if matrix.strides[axis] == matrix.itemsize and step >= matrix.shape[axis] and not rest:
            return matrix, flag, _integer(step)
    return np.array(matrix, order="C"), b"N", _integer(matrix.shape[1])


def product(left: Array, right: Array) -> Array:
    """``left @ right``, of two matrices."""
    (rows, inner), columns, is_single = left.shape, right.shape[1], left.dtype == np.float32
    multiply = _routine("sgemm" if is_single else "dgemm")
    is_plain = left.dtype == right.dtype and (is_single or left.dtype == float) and len(right) == inner
    if multiply is None or not is_plain or rows * inner * columns < _LEAST_WORK:
        return left @ right
    (left, left_flag, left_step), (right, right_flag, right_step) = _for_fortran(left), _for_fortran(right)
    one, zero = (ctypes.byref((ctypes.c_float if is_single else ctypes.c_double)(value)) for value in (1, 0))
    result, width = np.empty((rows, columns), left.dtype), _integer(columns)
    multiply(
        right_flag, left_flag, width, _integer(rows), _integer(inner), one,
        right.ctypes.data, right_step, left.ctypes.data, left_step, zero, result.ctypes.data, width,
    )  # fmt: skip
    return result


def lower_product(lower: Array, matrix: Array) -> Array:
    """``lower @ matrix`` in half the time. ``matrix`` may be overwritten."""
    multiply, (rows, columns) = _routine("dtrmm"), matrix.shape
    is_plain = all(item.flags.c_contiguous and item.dtype == float for item in (lower, matrix))
    if multiply is None or not is_plain or lower.shape != (rows, rows) or matrix.size == 0:
        return lower @ matrix
    # Fortran sees both transposed, so it multiplies by an upper triangle from the right.
    n, m, one = _integer(rows), _integer(columns), ctypes.byref(ctypes.c_double(1))
    multiply(b"R", b"U", b"N", b"N", m, n, one, lower.ctypes.data, n, matrix.ctypes.data, m)
    return matrix
