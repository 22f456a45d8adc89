"""Work that belongs to the main thread, such as layouts, asked for from a tool's thread."""

from __future__ import annotations

from concurrent.futures import Future, wait
from typing import Any, Callable, TypeVar

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, Qt, QThread, pyqtSignal, pyqtSlot

from ...core.errors import Cancelled
from ...core.monitor import Monitor
from ..lifetime import unwatched

Result = TypeVar("Result")


class _Errand(QObject):
    asked = pyqtSignal()

    def __init__(self, work: Callable[[], Any]) -> None:
        super().__init__()
        self._work = work
        self.future: Future[Any] = Future()

    @pyqtSlot()
    def do(self) -> None:
        if self.future.set_running_or_notify_cancel():
            try:
                self.future.set_result(self._work())
            except BaseException as error:
                self.future.set_exception(error)


def on_main_thread(work: Callable[[], Result], monitor: Monitor) -> Result:
    """The result of some work that is done on the main thread. It can be cancelled until it starts."""
    main = QgsApplication.instance().thread()
    if unwatched(QThread.currentThread()) == main:
        return work()
    errand = _Errand(work)
    errand.moveToThread(main)
    errand.asked.connect(errand.do, Qt.ConnectionType.QueuedConnection)
    errand.asked.emit()
    while not wait([errand.future], 0.1).done:
        try:
            monitor.check()
        except Cancelled:
            if errand.future.cancel():
                raise
    return errand.future.result()
