"""What a watch's folder says at one turn: which earthquakes have a sheet, and which are owed one."""

from __future__ import annotations

from ....core.i18n import tr
from ....core.jma.recent import class_rank
from ....core.jma.watch import MadeSheet, OwedSheet, WatchState
from ....core.origin import ListedEarthquake
from ....core.scale import JMA, LOWER_5
from ....formats.observations import jma_list
from ....formats.observations.jma_list import RecentEarthquake
from ....formats.saved.watch_folder import WatchFolder
from ....reports.watch_index import IndexEntry, no_stations_notice

#: JMA's list may give only the highest class that was received. From this one up, the report itself is read.
_MAY_HIDE_5_LOWER = JMA.names.index("3")


class Ledger:
    """``least`` is the lowest class that gets a sheet, as an index into ``JMA.names``."""

    def __init__(self, folder: WatchFolder, least: int) -> None:
        self._folder = folder
        self.least = least
        #: JMA's list, newest first.
        self.recent: list[RecentEarthquake] = []
        self.state = WatchState()
        self.sheets: dict[str, list[MadeSheet]] = {}
        self._owed: dict[str, OwedSheet] = {}
        #: The earthquakes whose newest sheet has been deleted or damaged.
        self.lost: dict[str, OwedSheet] = {}

    def read(self) -> None:
        self.state = self._folder.read_state()
        self._owed = self._folder.owed()
        self.read_sheets()

    def read_sheets(self) -> None:
        self.sheets = self._folder.sheets()
        self.lost = self._folder.lost_sheets()

    def followed(self, now: float) -> list[RecentEarthquake]:
        """The listed earthquakes that are new and may deserve a sheet, and those that have or are owed one."""
        since = min(now, self.state.watched or now)
        new = {item.origin.name for item in jma_list.of_last_day(self.recent, since)}
        if (settled := self.state.settled) is not None:
            # This needs no clock, which may be wrong.
            new.update(item.origin.name for item in self.recent if item.report.file_name not in settled)
        known = {*self.sheets, *self._owed, *self.lost}
        return [
            item
            for item in self.recent
            if item.origin.name in known or (item.origin.name in new and self._may_deserve_sheet(item))
        ]

    def _may_deserve_sheet(self, earthquake: RecentEarthquake) -> bool:
        least = min(self.least, _MAY_HIDE_5_LOWER) if self.least <= LOWER_5 else self.least
        return class_rank(earthquake.highest_class) >= least or not earthquake.highest_class

    def _is_strong(self, earthquake: RecentEarthquake) -> bool:
        return earthquake.is_felt and not earthquake.same_as and class_rank(earthquake.highest_class) >= self.least

    def has_had_sheet(self, event: str) -> bool:
        return event in self.sheets or event in self.lost

    def take_in_list(self, now: float) -> None:
        """After a look: note what is owed, and only then that the list has been seen."""
        unmade = [item for item in self.followed(now) if item.origin.name not in self.sheets]
        for item in unmade:
            owed = self._owed.get(item.origin.name)
            if self._is_strong(item):
                self.owe(item, item.highest_class)
            elif owed and (item.is_cancelled or not owed.has_stations):
                self._forget(item.origin.name)
        for event in self._owed.keys() & self.sheets.keys():
            self._forget(event)
        before = self.state.settled or set()
        unsettled = {item.report.file_name for item in unmade} - before
        self.state.settled = {item.report.file_name for item in self.recent} - unsettled
        self.state.note_look(now)

    def owe(self, earthquake: RecentEarthquake, highest_class: str) -> None:
        owed = OwedSheet(earthquake.origin, highest_class, earthquake.has_stations)
        before = self._owed.get(earthquake.origin.name)
        if before is None or (before.highest_class, before.has_stations) != (highest_class, owed.has_stations):
            self._folder.owe(owed)
            self._owed[earthquake.origin.name] = owed

    def settle(self, earthquake: RecentEarthquake) -> None:
        """Its report has a sheet, or needs none."""
        self._forget(earthquake.origin.name)
        if self.state.settled is not None:
            self.state.settled.add(earthquake.report.file_name)

    def _forget(self, event: str) -> None:
        if self._owed.pop(event, None):
            self._folder.forget_owed(event)

    def entries(self, now: float) -> list[IndexEntry]:
        """For the index: every earthquake that has or is owed a sheet, and the strong ones that JMA lists."""
        listed = {item.origin.name: item for item in self.recent}
        followed = {item.origin.name for item in self.followed(now)}
        strong = {event: item for event, item in listed.items() if self._is_strong(item)}
        newest = {event: sheets[-1] for event, sheets in self.sheets.items()}
        with_flash = {item.same_as for item in self.recent}
        messages = self._folder.last_messages()
        entries = []
        best_known: dict[str, ListedEarthquake | MadeSheet] = {**self.lost, **self._owed, **strong, **newest}
        for event, known in best_known.items():
            is_earlier = event in listed and event not in followed
            page, inspection_list = self._folder.beside(newest[event]) if event in newest else ("", "")
            entry = IndexEntry(
                known.origin,
                known.highest_class,
                self.sheets.get(event, []),
                is_cancelled=self._folder.is_cancelled(event),
                problem="" if is_earlier else self._problem(event, listed.get(event), now),
                has_other_id=event in with_flash,
                deliveries=self._folder.deliveries(messages[event]) if event in messages else {},
                page=page,
                inspection_list=inspection_list,
            )
            entries.append(entry)
        return entries

    def _problem(self, event: str, listed: RecentEarthquake | None, now: float) -> str:
        """Why the newest report has no sheet; empty if it has one."""
        sheets = self.sheets.get(event)
        if listed is None:
            if event in self.lost:
                return tr("The newest sheet has been deleted or damaged, and JMA no longer lists the earthquake.")
            return "" if sheets else tr("This earthquake has no sheet, and JMA no longer lists it.")
        if sheets and event not in self.lost and listed.is_told_by(sheets[-1].reports):
            return ""
        if not listed.has_stations:
            return no_stations_notice(is_awaited=listed.awaits_report(now))
        if setback := self.state.setbacks.get(event):
            return tr("The newest report has no sheet yet, and will be tried again. {reason}", reason=setback.reason)
        return tr("The sheet has not been made yet.")
