"""Matrix products from SciPy's BLAS and LAPACK, without the interpreter lock that its Python wrappers would hold.

NumPy's own are ten times slower inside QGIS on Linux, where GSL's plain CBLAS is loaded first and takes their calls.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from scipy.linalg import cython_blas, cython_lapack

from .arrays import Array

_GEMM = b"void (char *, char *, int *, int *, int *, "
#: Each routine's module, the start of its signature and its number of arguments.
_ROUTINES = {
    "dgemm": (cython_blas, _GEMM, 13),
    "sgemm": (cython_blas, _GEMM, 13),
    "dtrmm": (cython_blas, b"void (char *, char *, char *, char *, int *, int *, ", 11),
    "dpotrf": (cython_lapack, b"void (char *, int *, ", 5),
    "dtrtri": (cython_lapack, b"void (char *, char *, int *, ", 6),
    "dlauum": (cython_lapack, b"void (char *, int *, ", 5),
}
#: With fewer multiplications, the call costs more than it saves.
_LEAST_WORK = 20_000
_SINGLE_ONE = ctypes.byref(ctypes.c_float(1))
_SINGLE_ZERO = ctypes.byref(ctypes.c_float(0))
_ONE = ctypes.byref(ctypes.c_double(1))
_ZERO = ctypes.byref(ctypes.c_double(0))


@cache
def _routine(key: str) -> Callable[..., None] | None:
    """From SciPy's Cython interface, or None if that is not as expected."""
    module, signature, count = _ROUTINES[key]
    capsule = getattr(module, "__pyx_capi__", {}).get(key)
    if capsule is None:
        return None
    name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))(capsule)
    if not name.startswith(signature):
        return None
    pointer_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    address = pointer_of(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, name)
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * count)(address)


@lru_cache(maxsize=4096)
def _integer(value: int) -> object:
    """For an argument that Fortran only reads."""
    return ctypes.byref(ctypes.c_int(value))


def _for_fortran(matrix: Array) -> tuple[Array, bytes, object]:
    """The matrix or a copy, how Fortran must read it to see its transpose, and its leading dimension."""
    for axis, flag in ((1, b"N"), (0, b"T")):
        step, rest = divmod(matrix.strides[1 - axis], matrix.itemsize)
        if matrix.strides[axis] == matrix.itemsize and step >= matrix.shape[axis] and not rest:
            return matrix, flag, _integer(step)
    return np.array(matrix, order="C"), b"N", _integer(matrix.shape[1])


def _is_plain(matrix: Array) -> bool:
    return matrix.flags.c_contiguous and matrix.dtype == float and matrix.size > 0


def product(left: Array, right: Array) -> Array:
    """``left @ right``, of two matrices."""
    rows, inner = left.shape
    columns = right.shape[1]
    is_single = left.dtype == np.float32
    multiply = _routine("sgemm" if is_single else "dgemm")
    is_plain = left.dtype == right.dtype and (is_single or left.dtype == float) and len(right) == inner
    if multiply is None or not is_plain or rows * inner * columns < _LEAST_WORK:
        return left @ right
    left, left_flag, left_step = _for_fortran(left)
    right, right_flag, right_step = _for_fortran(right)
    one, zero = (_SINGLE_ONE, _SINGLE_ZERO) if is_single else (_ONE, _ZERO)
    result = np.empty((rows, columns), left.dtype)
    width = _integer(columns)
    multiply(
        right_flag, left_flag, width, _integer(rows), _integer(inner), one,
        right.ctypes.data, right_step, left.ctypes.data, left_step, zero, result.ctypes.data, width,
    )  # fmt: skip
    return result


def lower_product(lower: Array, matrix: Array) -> Array:
    """``lower @ matrix`` in half the time. ``matrix`` may be overwritten."""
    multiply = _routine("dtrmm")
    rows, columns = matrix.shape
    if multiply is None or not (_is_plain(lower) and _is_plain(matrix)) or lower.shape != (rows, rows):
        return lower @ matrix
    # Fortran sees both transposed, so it multiplies by an upper triangle from the right.
    n = _integer(rows)
    m = _integer(columns)
    multiply(b"R", b"U", b"N", b"N", m, n, _ONE, lower.ctypes.data, n, matrix.ctypes.data, m)
    return matrix


def inverse_cholesky(matrix: Array) -> Array:
    """L⁻¹, where L Lᵀ has the lower triangle of ``matrix``. Raises ``LinAlgError`` where there is no such L."""
    factorise = _routine("dpotrf")
    invert = _routine("dtrtri")
    lower = np.ascontiguousarray(np.tril(matrix))
    if factorise is None or invert is None or not _is_plain(lower):
        return np.tril(np.linalg.inv(np.linalg.cholesky(matrix)))
    size = _integer(len(lower))
    failure = ctypes.c_int()
    factorise(b"U", size, lower.ctypes.data, size, ctypes.byref(failure))
    if failure.value:
        raise np.linalg.LinAlgError("the matrix is not positive definite")
    invert(b"U", b"N", size, lower.ctypes.data, size, ctypes.byref(failure))
    return lower


def lower_gram(lower: Array) -> Array:
    """``lower.T @ lower`` in a third of the time."""
    multiply = _routine("dlauum")
    if multiply is None or not _is_plain(lower):
        return product(lower.T, lower)
    half = lower.copy()
    size = _integer(len(lower))
    multiply(b"U", size, half.ctypes.data, size, ctypes.byref(ctypes.c_int()))
    whole = half + half.T
    np.fill_diagonal(whole, half.diagonal())
    return whole
