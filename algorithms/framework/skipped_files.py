"""Files passed over in a batch: each is named and counted, and a run with nothing usable fails."""

from __future__ import annotations

from typing import Any

from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...reports.page import Report
from . import parameters as p
from .run import Run


def skipped_result() -> Any:
    return p.number_result("SKIPPED", tr("Number skipped"))


class SkippedFiles:
    """The files that a run passed over. Pass it as a reader's ``skip``, and call ``finish`` when all is read."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self.files: list[tuple[str, str]] = []

    def __call__(self, name: str, reason: str) -> None:
        self.files.append((name, reason))
        self._run.info(tr("Skipped {name}: {reason}", name=name, reason=reason))

    def finish(self, usable: int) -> None:
        if usable == 0:
            reasons = [f"{name}: {reason}" for name, reason in self.files[:5]] or [tr("There are no files.")]
            raise InputError(tr("Nothing usable was found. {reasons}", reasons=" ".join(reasons)))
        self._run.results["SKIPPED"] = len(self.files)
        if self.files:
            names = listing([name for name, _ in self.files], 5)
            self._run.warn(tr("Files skipped: {count} ({names}).", count=len(self.files), names=names))

    def describe(self, report: Report) -> None:
        if self.files:
            report.heading(tr("Skipped files"))
            report.table([tr("File"), tr("Reason")], self.files)
