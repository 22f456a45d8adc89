"""Qt's pool of threads, on which QGIS runs its tasks."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.PyQt.QtCore import QThreadPool


@contextmanager
def outside_pool() -> Iterator[None]:
    """Within the block, the pool has one more thread in place of this one.

    The main thread needs the pool to print a layout, and our work waits: for the main thread, a lock or a server.
    With all of the pool's threads waiting, QGIS would hang for good.
    """
    pool = QThreadPool.globalInstance()
    pool.releaseThread()
    try:
        yield
    finally:
        pool.reserveThread()
