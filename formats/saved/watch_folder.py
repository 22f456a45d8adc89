"""The folder that a watch keeps. ``docs/guide/watch.md`` shows its layout.

Each sheet has a numbered folder that is never written to again, so a file that a viewer has locked is in nobody's way.
A sheet exists once its ``sheet.json`` does, which is written last.
"""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from math import isfinite, nan
from pathlib import Path
from typing import Any

from ...core.errors import FormatError, InputError
from ...core.i18n import tr
from ...core.jma.watch import MadeSheet, Setback, WatchState
from ...core.origin import Origin
from ..whole import replacing, write_whole
from .envelope import reading_saved, write_saved

VERSION = 1
_EARTHQUAKES = "[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]_*"
_RECORD = "sheet.json"
_UNFINISHED = ".unfinished"
_CANCELLED = "CANCELLED.txt"
_ORIGIN_TEXTS = ("name", "time", "magnitude_type", "region", "region_en", "flag", "serial", "issued")


class WatchFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.index = path / "index.html"
        self.downloads = path / "downloads"
        self.base_data = path / "base_data"
        self._state = path / "watch.json"
        self._known: dict[Path, MadeSheet] = {}

    def check(self) -> None:
        """Refuse a folder in which a watch would destroy something."""
        if self.index.exists() and not self._state.exists():
            raise InputError(
                tr("{path} was not written by a watch, and would be lost. Choose another folder.", path=self.index)
            )
        self.read_state()

    def read_state(self) -> WatchState:
        """A damaged state is begun afresh, since it holds nothing that the next look does not give."""
        try:
            with reading_saved(self._state, "watch", VERSION) as document:
                setbacks = {work: Setback(**item) for work, item in document["setbacks"].items()}
                return WatchState(document["heard"], int(document["failed_looks"]), document["trouble"], setbacks)
        except FormatError as error:
            is_newer_version = isinstance(error.__cause__, InputError)
            if is_newer_version:
                raise
            return WatchState()

    def write_state(self, state: WatchState) -> None:
        with replacing(self._state) as part:
            write_saved(part, "watch", VERSION, asdict(state))

    def of_earthquake(self, event: str) -> Path:
        return self.path / f"{event[:4]}-{event[4:6]}-{event[6:8]}_{event}"

    def sheets(self) -> dict[str, list[MadeSheet]]:
        """Each earthquake's sheets, oldest first, by its id. One whose record is damaged counts as not made."""
        known = {}
        for path in self.path.glob(f"{_EARTHQUAKES}/*/{_RECORD}"):
            if sheet := self._known.get(path) or _read_record(path):
                known[path] = sheet
        self._known = known
        by_event: dict[str, list[MadeSheet]] = {}
        for sheet in sorted(known.values(), key=lambda sheet: sheet.number):
            by_event.setdefault(sheet.origin.name, []).append(sheet)
        return by_event

    @contextmanager
    def new_sheet(self, event: str) -> Iterator[Path]:
        """Yield the next numbered folder, which is removed unless the block calls ``record``."""
        parent = self.of_earthquake(event)
        numbers = [int(path.name) for path in parent.glob("*") if path.name.isdecimal()]
        folder = parent / str(max(numbers, default=0) + 1)
        try:
            folder.mkdir(parents=True)
            (folder / _UNFINISHED).touch()
            yield folder
        finally:
            _settle(folder)

    def record(self, sheet: MadeSheet) -> None:
        origin: dict[str, Any] = {name: getattr(sheet.origin, name) for name in _ORIGIN_TEXTS}
        origin["magnitude"] = sheet.origin.magnitude if isfinite(sheet.origin.magnitude) else None
        with replacing((self.path / sheet.path).with_name(_RECORD)) as part:
            write_saved(part, "watch-sheet", VERSION, {**asdict(sheet), "origin": origin})

    def remove_unfinished(self) -> None:
        """What a watch left when it was killed. Only call it while no other is at work."""
        for marker in list(self.path.glob(f"{_EARTHQUAKES}/*/{_UNFINISHED}")):
            _settle(marker.parent)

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


def _read_record(path: Path) -> MadeSheet | None:
    try:
        with reading_saved(path, "watch-sheet", VERSION) as document:
            facts = {name: document[name] for name in MadeSheet.__dataclass_fields__}
            origin = document["origin"]
            magnitude = nan if origin["magnitude"] is None else origin["magnitude"]
            facts["origin"] = Origin(**{**origin, "magnitude": magnitude})
            return MadeSheet(**facts)
    except FormatError:
        return None
