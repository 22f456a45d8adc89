"""Work on several cores. NumPy releases the interpreter lock, so threads are enough."""

from __future__ import annotations

import ctypes
import os
import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any, Callable, TypeVar

import numpy as np

Item = TypeVar("Item")
Result = TypeVar("Result")

THREADS_VARIABLE = "SEISMIC_INTENSITY_THREADS"
_MOST_THREADS = 8  # Beyond this the interpreter lock, not the arithmetic, sets the pace.

_BLAS_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")

_setting = 0
_in_worker = threading.local()
_blas_lock = threading.Lock()
_blas_users = 0
_blas_threads_before: list[int] = []


def cap_threads(most: int) -> None:
    """Set the cap that holds where the environment variable is absent; 0 lifts it."""
    global _setting
    _setting = most


def thread_count() -> int:
    """How many of our own threads may work at once: one, where BLAS cannot be kept from using every core itself."""
    if not _blas_controls() and not any(os.environ.get(name) == "1" for name in _BLAS_VARIABLES):
        return 1
    variable = os.environ.get(THREADS_VARIABLE, "").strip()
    cap = int(variable) if variable.isdecimal() else _setting
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, cap if cap > 0 else _MOST_THREADS)


@cache
def _blas_controls() -> list[tuple[Any, Any]]:
    """The getter and setter of the thread count of each BLAS that NumPy and SciPy use, as far as they can be found."""
    from scipy.linalg import _flapack

    with suppress(ImportError, AttributeError, OSError):
        from threadpoolctl import ThreadpoolController

        if libraries := ThreadpoolController().select(user_api="blas").lib_controllers:
            return [(library.get_num_threads, library.set_num_threads) for library in libraries]
    # On Linux and macOS an extension module gives its OpenBLAS's symbols. On Windows it does not.
    controls = []
    for module in (np.linalg._umath_linalg, _flapack):  # type: ignore[attr-defined,unused-ignore]
        try:
            library = ctypes.CDLL(module.__file__)
        except OSError:
            continue
        for name in ("openblas_{}", "openblas_{}64_", "scipy_openblas_{}", "scipy_openblas_{}64_"):
            if hasattr(library, name.format("set_num_threads")):
                controls.append((library[name.format("get_num_threads")], library[name.format("set_num_threads")]))
    return controls


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Keep BLAS to the calling thread: on small matrices its own threads only fight ours."""
    global _blas_users
    with _blas_lock:
        if _blas_users == 0:
            _blas_threads_before[:] = [get() for get, _ in _blas_controls()]
            for _, set_threads in _blas_controls():
                set_threads(1)
        _blas_users += 1
    try:
        yield
    finally:
        with _blas_lock:
            _blas_users -= 1
            if _blas_users == 0:
                for (_, set_threads), before in zip(_blas_controls(), _blas_threads_before):
                    set_threads(before)


def parallel_map(
    function: Callable[[Item], Result], items: Iterable[Item], urgent: bool = False
) -> Generator[Result, None, None]:
    """``map`` on threads, in order, with only a few items in flight so that memory stays bounded.

    Within another such map it stays on its thread, unless it is ``urgent`` because the other threads wait for it.
    """
    workers = thread_count()
    with single_threaded_blas():
        if workers == 1 or (getattr(_in_worker, "active", False) and not urgent):
            yield from map(function, items)
            return
        pending: deque[Future[Result]] = deque()
        with ThreadPoolExecutor(workers, initializer=setattr, initargs=(_in_worker, "active", True)) as pool:
            try:
                for item in items:
                    pending.append(pool.submit(function, item))
                    if len(pending) > 2 * workers:
                        yield pending.popleft().result()
                while pending:
                    yield pending.popleft().result()
            finally:
                for future in pending:
                    future.cancel()
