"""The folder that a watch keeps. ``docs/guide/watch.md`` shows its layout.

Each sheet has a numbered folder that is never written to again, so a file that a viewer has locked is in nobody's way.
A sheet exists once its ``sheet.json`` does, which is written last.
"""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ...core.errors import FormatError, InputError
from ...core.i18n import tr
from ...core.jma.message import Delivery
from ...core.jma.watch import MadeSheet, OwedSheet, WatchState
from ..observations.jma_list import is_event_id, origin_of_id
from ..whole import write_whole
from . import watch_messages, watch_records

_EARTHQUAKES = "[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]_*"
_EVENT_IN_NAME = re.compile(r".{10}_([0-9]{14})")
_RECORD = "sheet.json"
_MESSAGE = "message.json"
_CANCELLATION = "cancellation"
_UNFINISHED = ".unfinished"
_CANCELLED = "CANCELLED.txt"
#: The index of every release has this.
_INDEX_MARK = b'<p id="stale" class="alarm" data-after='


def page_beside(sheet: Path) -> Path:
    """A sheet's page for a phone."""
    return sheet.with_suffix(".html")


def list_beside(sheet: Path) -> Path:
    """A sheet's inspection list, whose name tells the earthquake when it is mailed."""
    return sheet.with_name(sheet.name.replace("sheet", "inspection", 1)).with_suffix(".xlsx")


class WatchFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.index = path / "index.html"
        self.downloads = path / "downloads"
        self.base_data = path / "base_data"
        self._state = path / "watch.json"
        self._owed = path / "owed"
        #: What each numbered folder held, when its files had these sizes and times.
        self._known: dict[Path, tuple[object, MadeSheet | None]] = {}

    def check(self) -> None:
        """Refuse a folder in which a watch would destroy something."""
        if self.index.exists() and not self._state.exists():
            page = self.index.read_bytes()
            if page.strip(b"\0") and _INDEX_MARK not in page:
                raise InputError(
                    tr("{path} was not written by a watch, and would be lost. Choose another folder.", path=self.index)
                )
        self.read_state()

    def read_state(self) -> WatchState:
        """After a state is lost or damaged, nothing that JMA lists counts as settled."""
        try:
            return watch_records.read_state(self._state)
        except FormatError as error:
            is_newer_version = isinstance(error.__cause__, InputError)
            if is_newer_version:
                raise
            is_new_folder = not (self._state.exists() or self.index.exists())
            return WatchState(settled=None if is_new_folder else set())

    def write_state(self, state: WatchState) -> None:
        watch_records.write_state(self._state, state)

    def of_earthquake(self, event: str) -> Path:
        """Its folder, to whose name the user may have added."""
        name = f"{event[:4]}-{event[4:6]}-{event[6:8]}_{event}"
        return min((path for path in self.path.glob(f"{name}*") if path.is_dir()), default=self.path / name)

    def sheets(self) -> dict[str, list[MadeSheet]]:
        """Each earthquake's sheets, oldest first, by its id. One without a sound record and PDF counts as not made."""
        by_event = {event: list(filter(None, map(self._sheet_in, own))) for event, own in self._numbered().items()}
        return {event: sheets for event, sheets in by_event.items() if sheets}

    def lost_sheets(self) -> dict[str, OwedSheet]:
        """The earthquakes whose newest sheet has been deleted or damaged, as far as they are still known."""
        lost = {}
        for event, folders in self._numbered().items():
            if self._sheet_in(folders[-1]) is None:
                record = watch_records.read_sheet(folders[-1] / _RECORD)
                origin = record.origin if record else origin_of_id(event)
                lost[event] = OwedSheet(origin, record.highest_class if record else "", has_stations=True)
        return lost

    def _numbered(self) -> dict[str, list[Path]]:
        """Each earthquake's finished folders, in the order of their numbers."""
        by_event: dict[str, list[Path]] = {}
        folders = [path for path in self.path.glob(f"{_EARTHQUAKES}/*") if path.name.isdecimal()]
        for folder in sorted(folders, key=lambda path: (int(path.name), path)):
            is_finished = (folder / _RECORD).exists() or not (folder / _UNFINISHED).exists()
            if is_finished and (named := _EVENT_IN_NAME.match(folder.parent.name)):
                by_event.setdefault(named[1], []).append(folder)
        return by_event

    def _sheet_in(self, folder: Path) -> MadeSheet | None:
        """Its ``path`` leads to where it is now."""
        pdfs = sorted(folder.glob("*.pdf"))
        stamps = [_stamp(path) for path in (folder / _RECORD, *pdfs)]
        if folder in self._known and self._known[folder][0] == stamps:
            return self._known[folder][1]
        sheet = watch_records.read_sheet(folder / _RECORD)
        if sheet is None:
            return None
        stem = Path(sheet.path).stem
        pdf = next((path for path in pdfs if stem in path.stem and _is_whole_pdf(path)), None)
        found = replace(sheet, path=pdf.relative_to(self.path).as_posix()) if pdf else None
        self._known[folder] = (stamps, found)
        return found

    @contextmanager
    def new_sheet(self, event: str) -> Iterator[Path]:
        """Yield the next numbered folder, which is removed unless the block calls ``record``."""
        parent = self.of_earthquake(event)
        numbers = [int(path.name) for path in self.path.glob(f"*_{event}*/*") if path.name.isdecimal()]
        folder = parent / str(max(numbers, default=0) + 1)
        try:
            folder.mkdir(parents=True)
            (folder / _UNFINISHED).touch()
            yield folder
        finally:
            _settle(folder)

    def record(self, sheet: MadeSheet) -> None:
        watch_records.write_sheet((self.path / sheet.path).with_name(_RECORD), sheet)

    def owed(self) -> dict[str, OwedSheet]:
        """By their ids. Of a damaged note, the name still tells the time."""
        return {
            path.stem: watch_records.read_owed(path) or OwedSheet(origin_of_id(path.stem), "", has_stations=False)
            for path in self._owed.glob("*.json")
            if is_event_id(path.stem)
        }

    def owe(self, owed: OwedSheet) -> None:
        self._owed.mkdir(exist_ok=True)
        watch_records.write_owed(self._owed / f"{owed.origin.name}.json", owed)

    def forget_owed(self, event: str) -> None:
        (self._owed / f"{event}.json").unlink(missing_ok=True)

    def remove_unfinished(self) -> None:
        """What a watch left when it was killed. Only call it while no other is at work."""
        for marker in list(self.path.glob(f"{_EARTHQUAKES}/*/{_UNFINISHED}")):
            _settle(marker.parent)

    def beside(self, sheet: MadeSheet) -> tuple[str, str]:
        """The paths of its page and of its list, in the form of its own. Each is empty text if there is no file."""
        pdf = self.path / sheet.path
        page, inspection_list = (
            path.relative_to(self.path).as_posix() if path.is_file() else ""
            for path in (page_beside(pdf), list_beside(pdf))
        )
        return page, inspection_list

    def standing_in(self, folder: Path) -> Path:
        """Where a sheet's folder keeps the facts by which the next sheet is compared with it."""
        return folder / "standing.json"

    def message_of(self, sheet: MadeSheet) -> Path:
        return (self.path / sheet.path).with_name(_MESSAGE)

    def cancellation_message(self, event: str) -> Path:
        """Where it belongs: after the last sheet of an earthquake that has had one."""
        return self._numbered()[event][-1] / _CANCELLATION / _MESSAGE

    def last_messages(self) -> dict[str, Path]:
        """The last message on each earthquake that has one, by its id, the newest earthquake first."""
        found = {}
        for event, folders in sorted(self._numbered().items(), reverse=True):
            paths = [path for own in folders for path in (own / _MESSAGE, own / _CANCELLATION / _MESSAGE)]
            if written := list(filter(Path.exists, paths)):
                found[event] = written[-1]
        return found

    def delivery(self, message: Path, channel: str) -> Delivery:
        return watch_messages.read_delivery(message.with_name(f"{channel}.json"))

    def deliveries(self, message: Path) -> dict[str, Delivery]:
        """By each channel that the message is for."""
        queued = watch_messages.read_message(message)
        return {channel: self.delivery(message, channel) for channel in queued.channels} if queued else {}

    def note_delivery(self, message: Path, channel: str, delivery: Delivery) -> None:
        watch_messages.write_delivery(message.with_name(f"{channel}.json"), delivery)

    def is_cancelled(self, event: str) -> bool:
        return (self.of_earthquake(event) / _CANCELLED).exists()

    def mark_cancelled(self, event: str, notice: str) -> None:
        write_whole(self.of_earthquake(event) / _CANCELLED, f"{notice}\n".encode("utf-8-sig"))

    def unmark_cancelled(self, event: str) -> None:
        (self.of_earthquake(event) / _CANCELLED).unlink(missing_ok=True)


def _settle(folder: Path) -> None:
    if (folder / _RECORD).exists():
        (folder / _UNFINISHED).unlink(missing_ok=True)
        return
    shutil.rmtree(folder, ignore_errors=True)
    if folder.parent.is_dir() and not any(folder.parent.iterdir()):
        folder.parent.rmdir()


def _stamp(path: Path) -> tuple[str, int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return path.name, status.st_size, status.st_mtime_ns


def _is_whole_pdf(path: Path) -> bool:
    """One that another program holds is taken to be whole."""
    try:
        with path.open("rb") as stream:
            stream.seek(max(path.stat().st_size - 1024, 0))
            return b"%%EOF" in stream.read()
    except OSError:
        return path.exists()
