import os
import sys
import threading
from types import SimpleNamespace

import pytest

from seismic_intensity.core import threads
from seismic_intensity.core.threads import THREADS_VARIABLE, parallel_map


def test_the_variable_caps_threads_and_order_is_kept(monkeypatch):
    assert list(parallel_map(abs, range(-50, 0))) == list(range(50, 0, -1))
    monkeypatch.setenv(THREADS_VARIABLE, "1")
    assert set(parallel_map(lambda _: threading.get_ident(), range(50))) == {threading.get_ident()}


@pytest.fixture
def without_symbols(monkeypatch):
    """As on Windows, where an extension module does not export OpenBLAS's symbols."""
    monkeypatch.setattr(threads, "ctypes", SimpleNamespace(CDLL=lambda _: object()))
    for name in threads._BLAS_VARIABLES:
        monkeypatch.delenv(name, raising=False)
    threads._blas_controls.cache_clear()
    yield
    threads._blas_controls.cache_clear()


def test_threadpoolctl_holds_blas_where_its_symbols_are_hidden(without_symbols):
    threadpoolctl = pytest.importorskip("threadpoolctl")

    def counts():
        return {item["num_threads"] for item in threadpoolctl.threadpool_info() if item["user_api"] == "blas"}

    with threadpoolctl.threadpool_limits(2):
        with threads.single_threaded_blas():
            assert counts() == {1}
        assert counts() == {2}


def test_blas_that_cannot_be_held_gets_the_cores_to_itself(without_symbols, monkeypatch):
    monkeypatch.setitem(sys.modules, "threadpoolctl", None)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(4), raising=False)
    assert threads.thread_count() == 1
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    assert threads.thread_count() == 4
