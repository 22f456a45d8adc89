"""What a run says to the user, and the monitor that the core reports to."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback

from ...core.errors import Cancelled
from ...core.i18n import listing, tr
from ...core.monitor import Monitor


class RunLog(Monitor):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self.warnings: list[str] = []

    def info(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        """Warnings also head the report."""
        if message not in self.warnings:
            self.warnings.append(message)
            self._feedback.pushWarning(message)

    def check(self) -> None:
        if self._feedback.isCanceled():
            raise Cancelled(tr("Cancelled. Nothing was written."))

    def progress(self, fraction: float) -> None:
        self.check()
        self._feedback.setProgress(100 * fraction)

    def skip_rows(self, message: str, names: list[str]) -> None:
        """Warn of rows left out. ``message`` is a translated sentence that says why."""
        if names:
            self.warn(
                tr("{reason} Skipped: {count} ({names}).", reason=message, count=len(names), names=listing(names))
            )
