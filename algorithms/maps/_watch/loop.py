"""The watch's loop: look at JMA's list, make the sheet that is most urgent, write the index, and wait."""

from __future__ import annotations

import gc
import time
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from qgis.PyQt.QtCore import QCoreApplication, QEvent

from ....core.errors import Cancelled, InputError
from ....core.i18n import tr
from ....core.jma.recent import class_rank
from ....core.jma.watch import LOOK_S, MadeSheet, WatchState, pause_after
from ....core.monitor import Monitor
from ....core.scale import JMA, LOWER_5
from ....formats.observations import jma_list
from ....formats.observations.jma_list import RecentEarthquake
from ....formats.saved.watch_folder import WatchFolder
from ....formats.whole import write_whole
from ....gis.files.folder_lock import locked
from ....gis.web.download import DownloadError, pause
from ....gis.web.jma_site import choose_earthquake
from ....reports.watch_index import IndexEntry, cancelled_notice, index_page, moment_text, no_stations_notice
from ....reports.wording import earthquake_name
from ...framework import Run
from ...framework.child import reason_of
from ...inputs.published import jma_site
from .base_data import WatchBaseData
from .sheets import KeptReport, SheetMaker, read_kept_report

#: JMA's list may give only the highest class that was received. From this one up, the report itself is read.
_MAY_HIDE_5_LOWER = JMA.names.index("3")
_STATION_LIST = "stations"
_BASE_DATA = "base_data"


class Clock:
    """The time of day, the time that only runs forward, and waiting."""

    now = staticmethod(time.time)
    monotonic = staticmethod(time.monotonic)
    pause = staticmethod(pause)


CLOCK = Clock()


class Watcher:
    """Each step holds the folder's lock and reads the folder afresh, so several watches can share one."""

    def __init__(self, run: Run, folder: WatchFolder, maker: SheetMaker, base_data: WatchBaseData) -> None:
        self._run = run
        self._folder = folder
        self._maker = maker
        self._base_data = base_data
        self._least = JMA.names.index(run.choice("LEAST_CLASS"))
        self._site = jma_site(run, folder.downloads)
        self._recent: list[RecentEarthquake] = []
        self._state = WatchState()
        self._sheets: dict[str, list[MadeSheet]] = {}
        self._failed_looks = 0
        #: What has been tried since the last look.
        self._tried: set[str] = set()
        #: The reports that were read and found too weak.
        self._too_weak: set[str] = set()

    def watch(self, minutes: float) -> None:
        next_look = CLOCK.monotonic()
        last_look = next_look + 60 * minutes + LOOK_S / 2
        while True:
            if next_look <= min(CLOCK.monotonic(), last_look):
                self._look()
                next_look = CLOCK.monotonic() + pause_after(self._failed_looks)
            # One at a time, so that a new main shock does not wait behind a queue of aftershocks.
            if self._work():
                _free_memory()  # Outside the lock, which gives another watch its turn.
                continue
            until_look = next_look - CLOCK.monotonic() if next_look <= last_look else inf
            if self._base_data.is_busy:
                self._await_base_data(min(until_look, LOOK_S))
            elif until_look == inf:
                return
            else:
                CLOCK.pause(until_look, self._run)

    def make_one(self, wanted: str) -> None:
        """A new sheet of one earthquake, or an error."""
        try:
            with self._turn():
                self._hear()
                earthquake = choose_earthquake(wanted, self._recent, CLOCK.now(), self._run)
                if earthquake.is_felt and not earthquake.has_stations:
                    raise InputError(no_stations_notice())
                self._make(earthquake, self._fetched(earthquake), is_foremost=True)
        except DownloadError as error:
            raise InputError(f"{error.reason} {tr('Check the connection, and try again.')}") from error

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with locked(self._folder.path / ".lock", self._run):
            self._folder.remove_unfinished()
            self._state = self._folder.read_state()
            self._sheets = self._folder.sheets()
            before = repr(self._state), self._maker.count
            try:
                yield
            finally:
                if (repr(self._state), self._maker.count) != before:
                    self._write_state_and_index()

    def _write_state_and_index(self) -> None:
        """A failure stops no sheet: a viewer may have locked the index, and the next look writes it again."""
        with _outliving(self._run):
            self._folder.write_state(self._state)
            page = index_page(self._entries(), self._state, self._least)
            write_whole(self._folder.index, page.encode("utf-8", "replace"))

    def _look(self) -> None:
        self._tried.clear()
        self._failed_looks += 1
        with _outliving(self._run), self._turn():
            self._hear()
            self._failed_looks = 0
        _free_memory()

    def _hear(self) -> None:
        state = self._state
        try:
            self._recent = self._site.recent()
        except (InputError, OSError) as error:
            state.failed_looks += 1
            state.trouble = _cause(error)
            self._recent = self._site.remembered()
            raise
        state.heard = CLOCK.now()
        state.failed_looks = 0
        state.trouble = ""
        still_wanted = {_STATION_LIST, _BASE_DATA, *(item.origin.name for item in self._recent if item.has_stations)}
        state.setbacks = {work: setback for work, setback in state.setbacks.items() if work in still_wanted}
        self._mark_cancellations()

    def _mark_cancellations(self) -> None:
        for earthquake in self._recent:
            event = earthquake.origin.name
            if earthquake.is_cancelled and event in self._sheets and not self._folder.is_cancelled(event):
                notice = f"{earthquake_name(self._sheets[event][-1].origin)}: {cancelled_notice()}"
                self._folder.mark_cancelled(event, notice)
                self._run.warn(notice)

    def _work(self) -> bool:
        """Do the most urgent thing, and say whether there was one."""
        with _outliving(self._run), self._turn():
            due = [item for item in self._followed() if self._is_due(item)]
            if not due:
                self._get_base_data()
                return False
            self._attend(jma_list.strongest(due))
            return True
        return False

    def _followed(self) -> list[RecentEarthquake]:
        """The earthquakes that may deserve a sheet, and those that have one, however old."""
        least = min(self._least, _MAY_HIDE_5_LOWER) if self._least <= LOWER_5 else self._least
        fresh = {
            item.origin.name
            for item in jma_list.of_last_day(self._recent, CLOCK.now())
            if class_rank(item.highest_class) >= least or not item.highest_class
        }
        return [item for item in self._recent if item.origin.name in fresh or item.origin.name in self._sheets]

    def _is_due(self, earthquake: RecentEarthquake) -> bool:
        event = earthquake.origin.name
        if not earthquake.has_stations or event in self._tried or _subject(earthquake) in self._too_weak:
            return False
        if self._state.is_waiting(event, _subject(earthquake), CLOCK.now()):
            return False
        if self._failed_looks and not self._site.is_kept(earthquake.report):
            return False
        return self._is_outdated(event, [report.file_name for report in earthquake.reports])

    def _is_outdated(self, event: str, reports: list[str]) -> bool:
        """Whether a sheet from these files would say more than the last one."""
        if event not in self._sheets:
            return True
        last = self._sheets[event][-1]
        if not set(reports) <= set(last.reports):
            return True
        return len(self._base_data.best_for(last.shaken).lacking(last.shaken)) < len(last.lacking)

    def _attend(self, earthquake: RecentEarthquake) -> None:
        event = earthquake.origin.name
        self._tried.add(event)
        try:
            report = self._fetched(earthquake)
            rank = max(class_rank(report.highest_class), class_rank(earthquake.highest_class))
            if rank < self._least and event not in self._sheets:
                self._too_weak.add(_subject(earthquake))
            elif self._is_outdated(event, [path.name for path in report.paths]):
                self._make(earthquake, report, is_foremost=self._is_strongest(earthquake))
            if len(report.paths) < len(earthquake.reports):
                raise InputError(tr("The revised hypocentre is not used."))
            self._state.setbacks.pop(event, None)
        except Cancelled:
            raise
        except Exception as error:
            self._tried.add(event)
            self._state.set_back(event, _subject(earthquake), _cause(error), CLOCK.now())
            self._run.warn(f"{earthquake_name(earthquake.origin)}: {_cause(error)}")

    def _is_strongest(self, earthquake: RecentEarthquake) -> bool:
        rivals = [item for item in jma_list.of_last_day(self._recent, CLOCK.now()) if item.has_stations]
        return jma_list.strongest([earthquake, *rivals]) is earthquake

    def _fetched(self, earthquake: RecentEarthquake) -> KeptReport:
        return read_kept_report(self._site.reports(earthquake), self._run)

    def _make(self, earthquake: RecentEarthquake, report: KeptReport, *, is_foremost: bool) -> None:
        now = CLOCK.now()
        may_download = _STATION_LIST not in self._tried and not self._state.is_waiting(_STATION_LIST, "", now)
        station_list = self._site.station_list(may_download=may_download)
        self._tried.add(_STATION_LIST)
        if may_download and not station_list:
            self._state.set_back(_STATION_LIST, "", "", now)
        briefed = self._maker.make(report, self._site.list_file, station_list, now)
        self._folder.unmark_cancelled(earthquake.origin.name)
        self._state.setbacks.pop(earthquake.origin.name, None)
        self._sheets = self._folder.sheets()
        self._maker.announce(briefed, is_foremost=is_foremost)

    def _await_base_data(self, seconds: float) -> None:
        if failure := self._base_data.wait(seconds):
            self._run.warn(failure)
            self._tried.add(_BASE_DATA)
            with _outliving(self._run), self._turn():
                self._state.set_back(_BASE_DATA, "", failure, CLOCK.now())
        elif not self._base_data.is_busy:
            self._tried -= set(self._sheets)

    def _get_base_data(self) -> None:
        """Once every sheet is made, start to get what the strongest earthquake lacks."""
        if _BASE_DATA in self._tried or self._state.is_waiting(_BASE_DATA, "", CLOCK.now()):
            return
        recent = [item for item in jma_list.of_last_day(self._recent, CLOCK.now()) if item.has_stations]
        for earthquake in sorted(recent, key=lambda item: item.strength, reverse=True):
            for sheet in self._sheets.get(earthquake.origin.name, [])[-1:]:
                self._base_data.get(sheet.shaken)

    def _entries(self) -> list[IndexEntry]:
        entries = {}
        for event, sheets in self._sheets.items():
            last = sheets[-1]
            is_cancelled = self._folder.is_cancelled(event)
            entries[event] = IndexEntry(last.origin, last.highest_class, sheets, is_cancelled, self._problem(event))
        for item in self._followed():
            event = item.origin.name
            if event not in entries and item.is_felt and class_rank(item.highest_class) >= self._least:
                problem = tr("The sheet has not been made yet.") if item.has_stations else no_stations_notice()
                entries[event] = IndexEntry(
                    item.origin, item.highest_class, [], is_cancelled=False, problem=self._problem(event) or problem
                )
        return list(entries.values())

    def _problem(self, event: str) -> str:
        if event not in self._state.setbacks:
            return ""
        reason = self._state.setbacks[event].reason
        return tr("The newest report has no sheet yet, and will be tried again. {reason}", reason=reason)


def _subject(earthquake: RecentEarthquake) -> str:
    return " ".join(report.file_name for report in earthquake.reports)


def _cause(error: Exception) -> str:
    """Without the advice to save the file by hand, which is of no use to a watch."""
    return error.reason if isinstance(error, DownloadError) else reason_of(error)


@contextmanager
def _outliving(monitor: Monitor) -> Iterator[None]:
    """Turn any failure but a cancellation into a warning."""
    try:
        yield
    except Cancelled:
        raise
    except Exception as error:
        monitor.warn(f"{moment_text(CLOCK.now())}: {_cause(error)}")


def _free_memory() -> None:
    """Qt frees replies and layout items in its event loop, to which a watch does not return for days."""
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
