"""The panel's work as QGIS's background tasks."""

from __future__ import annotations

import threading
from typing import Any, Callable

from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsTask

from ...core.errors import Cancelled
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...gis.window.thread_pool import outside_pool

#: It takes a Processing context and a monitor, and runs on another thread.
Work = Callable[[Any, Monitor], Any]

_STOP_S = 30.0


class _TaskMonitor(Monitor):
    def __init__(self, task: PanelTask) -> None:
        self._task = task

    def warn(self, message: str) -> None:
        """The tools keep their own warnings."""

    def check(self) -> None:
        if self._task.isCanceled():
            raise Cancelled(tr("Cancelled. Nothing was written."))

    def progress(self, fraction: float) -> None:
        self.check()
        self._task.setProgress(100 * fraction)


class PanelTask(QgsTask):
    """``ended`` gets the task on the main thread, with its ``result`` or its ``error``."""

    def __init__(self, title: str, work: Work, ended: Callable[[PanelTask], None]) -> None:
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        if hasattr(QgsTask.Flag, "Silent"):  # From QGIS 3.26. A look a minute must not notify the desktop.
            flags |= QgsTask.Flag.Silent
        super().__init__(title, flags)
        self._work = work
        self._ended = ended
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        self.at_work = threading.Lock()
        self.result: Any = None
        self.error: Exception | None = Cancelled(tr("Cancelled. Nothing was written."))

    def run(self) -> bool:
        monitor = _TaskMonitor(self)
        with self.at_work, outside_pool():
            try:
                monitor.check()
                self.result = self._work(self._context, monitor)
                self.error = None
            except Exception as error:
                self.error = error
        return True  # The panel tells of a failure itself.

    def finished(self, _: bool) -> None:
        self._ended(self)
        # Its traceback would keep the run's arrays.
        self.result = self.error = None


class PanelTasks:
    """The tasks under way, each of a kind."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed = changed
        self._running: dict[PanelTask, str] = {}

    def of_kind(self, *kinds: str) -> list[PanelTask]:
        return [task for task, kind in self._running.items() if kind in kinds]

    def start(
        self, kind: str, title: str, work: Work, done: Callable[[Any], None], failed: Callable[[Exception], None]
    ) -> PanelTask:
        def ended(task: PanelTask) -> None:
            if self._running.pop(task, None) is None:
                return
            self._changed()
            if task.error is None:
                done(task.result)
            else:
                failed(task.error)

        task = PanelTask(title, work, ended)
        self._running[task] = kind
        QgsApplication.taskManager().addTask(task)
        self._changed()
        return task

    def cancel(self, *kinds: str) -> None:
        for task in self.of_kind(*kinds):
            task.cancel()

    def stop(self) -> None:
        """Cancel all and wait for them, after which none is heard from."""
        tasks = list(self._running)
        self._running.clear()
        for task in tasks:
            task.cancel()
        for task in tasks:
            if task.at_work.acquire(timeout=_STOP_S):
                task.at_work.release()
