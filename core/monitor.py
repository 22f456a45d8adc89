"""How long work reports progress, speaks to the user and learns that it should stop."""

from __future__ import annotations

import warnings


class Monitor:
    """The default: silent, but for warnings, which go to Python's ``warnings``."""

    def info(self, message: str) -> None:
        """Say what was done or assumed."""

    def warn(self, message: str) -> None:
        """Say why the result may mislead."""
        warnings.warn(message, stacklevel=2)

    def check(self) -> None:
        """Raise ``Cancelled`` if the user asked to stop. Safe on any thread."""

    def progress(self, fraction: float) -> None:
        """Report the share that is done, and check for cancellation."""
        self.check()

    def part(self, start: float, end: float) -> Monitor:
        """A monitor for a step that fills ``start`` to ``end`` of this one's progress."""
        return _Part(self, start, end, muted=False)

    def muted(self) -> Monitor:
        """A monitor for trial work, which can be cancelled but says nothing."""
        return _Part(self, 0.0, 0.0, muted=True)


class _Part(Monitor):
    def __init__(self, whole: Monitor, start: float, end: float, muted: bool) -> None:
        self._whole = whole
        self._start = start
        self._end = end
        self._muted = muted

    def info(self, message: str) -> None:
        if not self._muted:
            self._whole.info(message)

    def warn(self, message: str) -> None:
        if not self._muted:
            self._whole.warn(message)

    def check(self) -> None:
        self._whole.check()

    def progress(self, fraction: float) -> None:
        if self._muted:
            self.check()
        else:
            self._whole.progress(self._start + fraction * (self._end - self._start))


DEFAULT_MONITOR = Monitor()
