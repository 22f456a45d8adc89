"""The watch's messages: which sheet gets one, and sending them without holding up a sheet.

A message is a file in its sheet's folder, written before the sheet counts as made. Beside it, a file for each channel
says how far it has got. So a watch that is killed sends it when it starts again, and none sends it twice.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from contextvars import copy_context
from dataclasses import replace
from pathlib import Path

from ....core.errors import Cancelled, InputError
from ....core.i18n import tr
from ....core.jma.message import Message
from ....core.jma.recent import class_rank
from ....core.jma.watch import MadeSheet
from ....core.monitor import Monitor
from ....core.origin import Origin
from ....core.places.standing import is_news
from ....core.scale import JMA
from ....formats.saved import watch_messages
from ....formats.saved.watch_folder import WatchFolder
from ....formats.saved.watch_messages import QueuedMessage
from ....gis.files.folder_lock import locked
from ....reports.sheet.forms.message import cancellation_message, sheet_message
from ....reports.watch_index import cancelled_notice, channel_text
from ...framework import Run
from ...framework.child import reason_of
from ...outputs.handover import Told
from ...outputs.messages import Channel, channels_of
from .background import Stoppable

#: The inputs that say where "here" is.
_HERE = frozenset(("FOCUS", "FACILITIES", "DISTRICTS"))
_CHECK_S = 0.05
#: How long a watch that is stopped waits for a server's answer. The thread then ends by itself.
_PARTING_S = 0.3


class Outbox:
    def __init__(self, run: Run, folder: WatchFolder, now: Callable[[], float]) -> None:
        self._run = run
        self._folder = folder
        self._channels = channels_of(run.text("NOTIFY_URL"), run.text("NOTIFY_EMAIL"))
        self._least = JMA.names.index(run.choice("LEAST_CLASS"))
        self._least_here = JMA.names.index(run.choice("LEAST_CLASS_HERE"))
        self._monitor = Stoppable()
        self._couriers = [_Courier(channel, folder, now, self._monitor) for channel in self._channels]

    def __enter__(self) -> Outbox:
        return self

    def __exit__(self, *_: object) -> None:
        self._monitor.stop.set()
        for courier in self._couriers:
            courier.wait(_PARTING_S)

    @property
    def count(self) -> int:
        """How many have been sent. A sheet that goes by e-mail and to a webhook counts twice."""
        return sum(courier.count for courier in self._couriers)

    @property
    def is_busy(self) -> bool:
        return any(courier.is_busy for courier in self._couriers)

    def problems(self) -> list[str]:
        """The mistakes in the settings."""
        problems = []
        for channel in self._channels:
            try:
                channel.check()
            except InputError as error:
                problems.append(str(error))
        if self._channels and self._least_here:
            if not any(map(self._run.given, _HERE)):
                problems.append(tr("Without your town or facilities, a message goes for every sheet."))
            elif self._least_here < self._least:
                notice = tr(
                    "An earthquake below class {name} gets no sheet, and so no message, whatever the class here.",
                    name=JMA.label(self._least),
                )
                problems.append(notice)
        return problems

    def queue_sheet(self, sheet: MadeSheet, told: Told, attachments: Sequence[Path]) -> None:
        """Before the sheet is recorded: give it a message, if it deserves one."""
        if self._channels and self._deserves_message(sheet, told):
            names = [path.name for path in attachments]
            message = sheet_message(told.sheet, sheet.origin.name, sheet.number, sheet.left_out, names)
            self._queue(self._folder.message_of(sheet), message)

    def _deserves_message(self, sheet: MadeSheet, told: Told) -> bool:
        if last := self._folder.last_messages().get(sheet.origin.name):
            earlier = watch_messages.read_standing(self._folder.standing_in(last.parent))
            return earlier is None or is_news(earlier, told.standing, JMA)
        if class_rank(sheet.highest_class) < self._least:
            return False
        # What could not be used may have shaken.
        is_in_doubt = not _HERE.isdisjoint(sheet.dropped)
        here = told.standing.here
        return not self._least_here or is_in_doubt or here is None or here >= self._least_here

    def queue_cancellation(self, origin: Origin) -> None:
        """For those who were told of the earthquake."""
        last = self._folder.last_messages().get(origin.name)
        path = self._folder.cancellation_message(origin.name)
        if self._channels and last and last != path:
            self._queue(path, cancellation_message(origin, cancelled_notice()))

    def _queue(self, path: Path, message: Message) -> None:
        path.parent.mkdir(exist_ok=True)
        watch_messages.write_message(path, QueuedMessage(message, [channel.name for channel in self._channels]))

    def allow_new_tries(self) -> None:
        """At each look."""
        for courier in self._couriers:
            courier.tried.clear()

    def dispatch(self) -> bool:
        """Start to send what is due, and tell of failures. Whether there is more for the index to say, now or soon."""
        has_news = False
        for courier in self._couriers:
            has_news |= courier.advance()
            while courier.failures:
                self._run.warn(courier.failures.pop(0))
        return has_news

    def wait(self, seconds: float) -> None:
        """Until a channel has done its round, and at most so long."""
        busy = [courier for courier in self._couriers if courier.is_busy]
        for _ in range(max(round(seconds / _CHECK_S), 1)):
            self._run.check()
            if not busy or not all(courier.is_busy for courier in busy):
                return
            busy[0].wait(_CHECK_S)


class _Courier:
    """Sends by one channel on a thread of its own, so that a silent server holds up nothing else."""

    def __init__(self, channel: Channel, folder: WatchFolder, now: Callable[[], float], monitor: Monitor) -> None:
        self._channel = channel
        self._folder = folder
        self._now = now
        self._monitor = monitor
        self._thread: threading.Thread | None = None
        #: What was sent, in case that could not be written down.
        self._sent: set[str] = set()
        #: The messages that have been tried since the last look.
        self.tried: set[Path] = set()
        self.failures: list[str] = []

    @property
    def count(self) -> int:
        return len(self._sent)

    @property
    def is_busy(self) -> bool:
        return self._thread is not None and self._thread.is_alive()

    def wait(self, seconds: float) -> None:
        if self._thread is not None:
            self._thread.join(seconds)

    def advance(self) -> bool:
        """Start a round if one is due. Whether one is under way, or has ended since the last call."""
        if self.is_busy:
            return True
        has_ended = self._thread is not None
        self._thread = None
        # Only an earthquake's last message is sent: it says all that an earlier one did.
        due = [path for path in self._folder.last_messages().values() if path not in self.tried and self._due(path)]
        if due:
            self.tried.update(due)
            # The copy carries the sheet's language.
            self._thread = threading.Thread(target=copy_context().run, args=(self._round, due), daemon=True)
            self._thread.start()
        return has_ended or bool(due)

    def _due(self, path: Path) -> Message | None:
        if not self._folder.delivery(path, self._channel.name).is_due(self._now()):
            return None
        queued = watch_messages.read_message(path)
        if queued is None or self._channel.name not in queued.channels or queued.message.key in self._sent:
            return None
        return queued.message

    def _round(self, paths: list[Path]) -> None:
        for path in paths:
            try:
                # Another watch on this folder may be sending it.
                with locked(self._folder.path / f".lock-{self._channel.name}", self._monitor):
                    self._monitor.check()
                    if message := self._due(path):
                        self._deliver(path, message)
            except Cancelled:
                return
            except Exception as error:
                self._note_failure(reason_of(error))

    def _deliver(self, path: Path, message: Message) -> None:
        before = self._folder.delivery(path, self._channel.name)
        delivery = replace(before, tries=before.tries + 1, tried=self._now())
        # Where nothing can be written, it would otherwise go out at every look.
        self._folder.note_delivery(path, self._channel.name, delivery)
        try:
            reached, reason = self._channel.send(message, path.parent, before.reached, self._monitor)
        except InputError as error:
            reached, reason = before.reached, str(error)
        if reason:
            self._note_failure(reason)
        else:
            self._sent.add(message.key)
        delivery = replace(delivery, is_sent=not reason, reached=reached, reason=reason)
        self._folder.note_delivery(path, self._channel.name, delivery)

    def _note_failure(self, reason: str) -> None:
        channel = channel_text(self._channel.name)
        self.failures.append(tr("{channel}: the message was not sent. {reason}", channel=channel, reason=reason))
