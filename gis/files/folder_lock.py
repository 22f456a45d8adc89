"""A lock between programs and threads that share a folder. One whose holder has died is taken over."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ...core.errors import OutputError
from ...core.i18n import tr
from ...core.monitor import Monitor

#: Qt cannot tell whether a holder on another computer lives, so an old lock is taken over unless it is still open.
_STALE_MS = 600_000
_TRY_S = 0.01
#: A lock names its holder at once. One that does not for so long was damaged, as by a power cut.
_NAMELESS_S = 2.0


@contextmanager
def locked(path: Path, monitor: Monitor) -> Iterator[None]:
    """Wait for the lock, and hold it within the block."""
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(str(path))
    lock.setStaleLockTime(_STALE_MS)
    named = time.monotonic()
    while not lock.tryLock(0):
        if lock.error() != QLockFile.LockError.LockFailedError:
            raise OutputError(tr("Nothing can be written in {path}. Check the folder and the disk.", path=path.parent))
        is_named, *_ = lock.getLockInfo()
        if is_named:
            named = time.monotonic()
        elif time.monotonic() - named > _NAMELESS_S:
            lock.removeStaleLockFile()  # It leaves one that a living program has open.
        monitor.check()
        time.sleep(_TRY_S)
    try:
        yield
    finally:
        lock.unlock()
