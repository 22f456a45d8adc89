import threading

from seismic_intensity.core.threads import THREADS_VARIABLE, parallel_map


def test_the_variable_caps_threads_and_order_is_kept(monkeypatch):
    assert list(parallel_map(abs, range(-50, 0))) == list(range(50, 0, -1))
    monkeypatch.setenv(THREADS_VARIABLE, "1")
    assert set(parallel_map(lambda _: threading.get_ident(), range(50))) == {threading.get_ident()}
