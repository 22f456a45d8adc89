"""The watch's loop: look at JMA's list, make the sheet that is most urgent, write the index, and wait."""

from __future__ import annotations

import gc
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy

from qgis.PyQt.QtCore import QCoreApplication, QEvent

from ....core.errors import Cancelled, InputError
from ....core.i18n import tr
from ....core.jma.recent import class_rank
from ....core.jma.watch import LOOK_S, pause_after
from ....core.monitor import Monitor
from ....core.scale import JMA
from ....formats.observations import jma_list
from ....formats.observations.jma_list import RecentEarthquake
from ....formats.saved.watch_folder import WatchFolder
from ....formats.whole import write_whole
from ....gis.files.folder_lock import locked
from ....gis.web.download import DownloadError, pause
from ....gis.web.jma_site import choose_earthquake
from ....reports.watch_index import cancelled_notice, index_page, moment_text, no_stations_notice
from ....reports.wording import earthquake_name
from ...framework import Run
from ...framework.child import reason_of
from ...inputs.published import jma_site
from .base_data import WatchBaseData
from .ledger import Ledger
from .outbox import Outbox
from .sheets import JmaLists, KeptReport, SheetMaker, read_kept_report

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

    def __init__(
        self, run: Run, folder: WatchFolder, maker: SheetMaker, base_data: WatchBaseData, outbox: Outbox
    ) -> None:
        self._run = run
        self._folder = folder
        self._maker = maker
        self._base_data = base_data
        self._outbox = outbox
        self._ledger = Ledger(folder, JMA.names.index(run.choice("LEAST_CLASS")))
        self._site = jma_site(run, folder.downloads)
        self._failed_looks = 0
        #: What has been tried since the last look.
        self._tried: set[str] = set()
        #: The reports that were read and found too weak.
        self._too_weak: set[str] = set()
        self._written_index = ""

    def watch(self, minutes: float) -> None:
        next_look = CLOCK.monotonic()
        last_look = next_look + 60 * minutes + LOOK_S / 2
        is_busy = False
        while True:
            # The looks go on for as long as a download or a message keeps the watch running.
            if next_look <= CLOCK.monotonic() and (next_look <= last_look or is_busy):
                if next_look <= last_look:
                    self._outbox.allow_new_tries()
                self._look()
                next_look = CLOCK.monotonic() + pause_after(self._failed_looks)
            # One at a time, so that a new main shock does not wait behind a queue of aftershocks.
            has_worked = self._work()
            is_sending = self._dispatch()
            is_busy = is_sending or self._base_data.is_busy
            until_look = next_look - CLOCK.monotonic()
            if has_worked:
                _free_memory()  # Outside the lock, which gives another watch its turn.
            elif is_sending:
                self._outbox.wait(min(until_look, LOOK_S))
            elif self._base_data.is_busy:
                self._await_base_data(min(until_look, LOOK_S))
            elif next_look > last_look:
                return
            else:
                CLOCK.pause(until_look, self._run)

    def send_messages(self) -> None:
        """Try each that is due, once."""
        while self._dispatch():
            self._outbox.wait(LOOK_S)
        with _outliving(self._run), self._turn():
            pass  # Its end writes the index.

    def _dispatch(self) -> bool:
        with _outliving(self._run):
            return self._outbox.dispatch()
        return False

    def make_one(self, wanted: str) -> None:
        """A new sheet of one earthquake, or an error."""
        try:
            with self._turn():
                self._fetch_list()
                earthquake = choose_earthquake(wanted, self._ledger.recent, CLOCK.now(), self._run)
                if earthquake.is_felt and not earthquake.has_stations:
                    raise InputError(no_stations_notice(is_awaited=earthquake.awaits_report(CLOCK.now())))
                self._make(earthquake, self._fetched(earthquake), is_foremost=True)
        except DownloadError as error:
            raise InputError(f"{error.reason} {tr('Check the connection, and try again.')}") from error

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with locked(self._folder.path / ".lock", self._run):
            self._folder.remove_unfinished()
            self._ledger.read()
            before = deepcopy(self._ledger.state)
            try:
                yield
            finally:
                # A failure stops no sheet: a viewer may have locked the index, and the next turn writes it again.
                if self._ledger.state != before:
                    with _outliving(self._run):
                        self._folder.write_state(self._ledger.state)
                with _outliving(self._run):
                    self._write_index()

    def _write_index(self) -> None:
        ledger = self._ledger
        problems = [*self._maker.problems.sentences, *self._outbox.problems()]
        page = index_page(ledger.entries(CLOCK.now()), ledger.state, ledger.least, problems)
        if page != self._written_index or not self._folder.index.exists():
            write_whole(self._folder.index, page.encode("utf-8", "replace"))
            self._written_index = page

    def _look(self) -> None:
        self._tried.clear()
        self._failed_looks += 1
        with _outliving(self._run):
            self._maker.check_settings()
            for problem in self._outbox.problems():
                self._run.warn(problem)
        with _outliving(self._run), self._turn():
            state = self._ledger.state
            if state.watched is None and state.settled is None:
                state.watched = CLOCK.now()
            self._fetch_list()
            self._failed_looks = 0
            self._ledger.take_in_list(CLOCK.now())
        _free_memory()

    def _fetch_list(self) -> None:
        ledger = self._ledger
        state = ledger.state
        try:
            ledger.recent = self._site.recent()
        except (InputError, OSError) as error:
            state.failed_looks += 1
            state.trouble = _cause(error)
            ledger.recent = self._site.remembered() or ledger.recent
            raise
        state.heard = CLOCK.now()
        state.failed_looks = 0
        state.trouble = ""
        still_wanted = {_STATION_LIST, _BASE_DATA, *(item.origin.name for item in ledger.recent if item.has_stations)}
        state.setbacks = {work: setback for work, setback in state.setbacks.items() if work in still_wanted}
        self._mark_cancellations()

    def _mark_cancellations(self) -> None:
        ledger = self._ledger
        for earthquake in ledger.recent:
            event = earthquake.origin.name
            if earthquake.is_cancelled and ledger.has_had_sheet(event) and not self._folder.is_cancelled(event):
                origin = ledger.sheets[event][-1].origin if event in ledger.sheets else earthquake.origin
                notice = f"{earthquake_name(origin)}: {cancelled_notice()}"
                self._outbox.queue_cancellation(origin)
                self._folder.mark_cancelled(event, notice)
                self._run.warn(notice)

    def _work(self) -> bool:
        """Do the most urgent thing, and say whether there was one."""
        with _outliving(self._run), self._turn():
            due = [item for item in self._ledger.followed(CLOCK.now()) if self._is_due(item)]
            if not due:
                self._get_base_data()
                return False
            # What has just happened comes before what is being caught up on.
            self._attend(jma_list.strongest(jma_list.of_last_day(due, CLOCK.now()) or due))
            return True
        return False

    def _is_due(self, earthquake: RecentEarthquake) -> bool:
        event = earthquake.origin.name
        if not earthquake.has_stations or event in self._tried or _subject(earthquake) in self._too_weak:
            return False
        if self._ledger.state.is_waiting(event, _subject(earthquake), CLOCK.now()):
            return False
        if self._failed_looks and not self._site.is_kept(earthquake.report):
            return False
        reports = [report.file_name for report in earthquake.reports]
        return self._is_outdated(earthquake, reports) or self._maker.can_mend(self._ledger.sheets[event][-1])

    def _is_outdated(self, earthquake: RecentEarthquake, reports: list[str]) -> bool:
        """Whether a sheet from these files would say more than the last one, or that one has a cancelled revision."""
        event = earthquake.origin.name
        if event not in self._ledger.sheets or event in self._ledger.lost:
            return True
        last = self._ledger.sheets[event][-1]
        if not set(reports) <= set(last.reports) or len(last.reports) > len(earthquake.reports):
            return True
        return len(self._base_data.best_for(last.shaken).lacking(last.shaken)) < len(last.lacking)

    def _attend(self, earthquake: RecentEarthquake) -> None:
        event = earthquake.origin.name
        self._tried.add(event)
        try:
            report = self._fetched(earthquake)
            highest = max(report.highest_class, earthquake.highest_class, key=class_rank)
            if class_rank(highest) < self._ledger.least and not self._ledger.has_had_sheet(event):
                self._too_weak.add(_subject(earthquake))
            else:
                self._bring_up_to_date(earthquake, report, highest)
            self._ledger.settle(earthquake)
            if len(report.paths) < len(earthquake.reports):
                raise InputError(tr("The revised hypocentre is not used."))
            self._ledger.state.setbacks.pop(event, None)
        except Cancelled:
            raise
        except Exception as error:
            self._ledger.state.set_back(event, _subject(earthquake), _cause(error), CLOCK.now())
            self._run.warn(f"{earthquake_name(earthquake.origin)}: {_cause(error)}")

    def _bring_up_to_date(self, earthquake: RecentEarthquake, report: KeptReport, highest_class: str) -> None:
        sheets = self._ledger.sheets.get(earthquake.origin.name)
        if not sheets:
            self._ledger.owe(earthquake, highest_class)
        is_foremost = self._is_strongest(earthquake)
        if self._is_outdated(earthquake, [path.name for path in report.paths]):
            self._make(earthquake, report, is_foremost=is_foremost)
        elif sheets and self._maker.can_mend(sheets[-1]):
            self._make(earthquake, report, sheets[-1].dropped, is_foremost=is_foremost)

    def _is_strongest(self, earthquake: RecentEarthquake) -> bool:
        rivals = [item for item in jma_list.of_last_day(self._ledger.recent, CLOCK.now()) if item.has_stations]
        return jma_list.strongest([earthquake, *rivals]) is earthquake

    def _fetched(self, earthquake: RecentEarthquake) -> KeptReport:
        return read_kept_report(self._site.reports(earthquake), self._run)

    def _make(
        self, earthquake: RecentEarthquake, report: KeptReport, dropped_before: Sequence[str] = (), *, is_foremost: bool
    ) -> None:
        now = CLOCK.now()
        state = self._ledger.state
        may_download = _STATION_LIST not in self._tried and not state.is_waiting(_STATION_LIST, "", now)
        lists = JmaLists(self._site.list_file, self._site.station_list(may_download=may_download))
        self._tried.add(_STATION_LIST)
        if may_download and not lists.stations:
            state.set_back(_STATION_LIST, "", "", now)
        briefed = self._maker.make(report, lists, now, dropped_before)
        self._folder.unmark_cancelled(earthquake.origin.name)
        state.setbacks.pop(earthquake.origin.name, None)
        self._ledger.read_sheets()
        self._maker.announce(briefed, is_foremost=is_foremost)

    def _await_base_data(self, seconds: float) -> None:
        if failure := self._base_data.wait(seconds):
            self._run.warn(failure)
            self._tried.add(_BASE_DATA)
            with _outliving(self._run), self._turn():
                self._ledger.state.set_back(_BASE_DATA, "", failure, CLOCK.now())
        elif not self._base_data.is_busy:
            self._tried -= set(self._ledger.sheets)

    def _get_base_data(self) -> None:
        """Once every sheet is made, start to get what the strongest earthquake lacks."""
        if _BASE_DATA in self._tried or self._ledger.state.is_waiting(_BASE_DATA, "", CLOCK.now()):
            return
        recent = [item for item in jma_list.of_last_day(self._ledger.recent, CLOCK.now()) if item.has_stations]
        for earthquake in sorted(recent, key=lambda item: item.strength, reverse=True):
            for sheet in self._ledger.sheets.get(earthquake.origin.name, [])[-1:]:
                self._base_data.get(sheet.shaken)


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
