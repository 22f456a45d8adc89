"""The monitor of what a watch does on other threads."""

from __future__ import annotations

import threading

from ....core.errors import Cancelled
from ....core.monitor import Monitor


class Stoppable(Monitor):
    def __init__(self) -> None:
        self.stop = threading.Event()

    def check(self) -> None:
        if self.stop.is_set():
            raise Cancelled
