"""From files of any known format to earthquakes with one placed observation a station."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isnan
from pathlib import Path
from typing import Any

from ...core.errors import FormatError, InputError
from ...core.i18n import listing, tr
from ...core.monitor import DEFAULT_MONITOR, Monitor
from ...core.origin import Origin
from ...core.scale import JMA, LOWER_5, SILENT
from ..files import File, Skip, walk
from ..text import decode
from ..tree import read_json, read_xml
from ..unread import refuse_if_unread
from . import gem, jma_bulletin, jma_report, jma_stations, p2p, shakemap
from .event import NO_HYPOCENTRE, Event, NoInstrumentsError, StationTable, unread_message
from .jma_stations import ListedStation, StationList
from .merging import merged
from .reports import IssuedReport, standing_events
from .selection import Selection

MOST_OBSERVATIONS = 1_000_000
_GEM_SUBFOLDER = re.compile(r"(?i)(\d_)?(recording_stations|ruptures?)")
#: An earthquake that so many stations felt has some of class 1, unless its report is cut short.
_FEWEST_TO_REACH_1 = 30


def read_events(
    paths: Sequence[Path],
    selection: Selection,
    skip: Skip,
    monitor: Monitor = DEFAULT_MONITOR,
    add_silent: bool | None = False,
    listed: Sequence[ListedStation] = (),
) -> tuple[list[Event], int]:
    """The selected earthquakes in order of time, and how many the files held.

    ``add_silent`` gives class 0 to the listed stations that JMA's reports leave out; None does so if there is a list.
    ``listed`` is the station list to use if the files hold none.
    """
    reader = _Reader(selection, skip, monitor)
    for done, path in enumerate(paths):
        for file in walk([path], skip, monitor.part(done / len(paths), (done + 1) / len(paths))):
            try:
                reader.read(file, ((path if path.is_dir() else path.parent) / file.name).parent)
            except FormatError as error:
                reader.has_skipped = True
                skip(file.name, str(error))
    return reader.finish(add_silent, listed), len(reader.origins_seen)


def is_published(content: bytes) -> bool:
    """Whether a file starts like one of the formats that are read here, even if it is cut short."""
    head = _head(content)
    is_tree = head.lstrip().startswith(("{", "[", "<")) and not head.lstrip().lower().startswith(
        ("<!doctype html", "<html")
    )
    return (is_tree and "FDSNStationXML" not in head) or jma_bulletin.is_bulletin(head) or gem.is_station_table(head)


def _head(content: bytes) -> str:
    return decode(content[:2000].rpartition(b"\n")[0] or content[:2000])


class _Reader:
    def __init__(self, selection: Selection, skip: Skip, monitor: Monitor) -> None:
        self._selection = selection
        self._skip = skip
        self._monitor = monitor
        self._bulletin: list[Event] = []
        self._reports: list[IssuedReport] = []
        self._listed: list[ListedStation] = []
        self._coded: list[ListedStation] = []
        #: Station files hold no hypocentre: it comes from a file in the same folder.
        self._tables: list[tuple[Path, Event]] = []
        self._origins: dict[Path, list[Origin]] = {}
        self._information: dict[Path, list[Origin]] = {}
        self._in_gem_layout: set[Path] = set()
        self._rows = self._felt_reports = 0
        self.origins_seen: set[str] = set()
        self.has_skipped = False

    def read(self, file: File, folder: Path) -> None:
        refuse_if_unread(file.content)
        head = _head(file.content)
        if _earthquake_folder(folder) != folder:
            folder = _earthquake_folder(folder)
            self._in_gem_layout.add(folder)
        if jma_bulletin.is_bulletin(head):
            for event in jma_bulletin.read_bulletin(file, self._takes, self._skip, self._monitor):
                if len(event.observations) >= self._selection.fewest_stations:
                    self._bulletin.append(self._counted(event))
        elif jma_stations.is_code_list(head):
            self._coded += jma_stations.read_code_list(file.content)
        elif head.lstrip().startswith(("{", "[", "<")):
            self._read_tree(
                file, folder, read_xml(file.content) if head.lstrip()[0] == "<" else read_json(file.content)
            )
        elif gem.is_information(head):
            self._information.setdefault(folder, []).append(gem.read_information(file.content))
        elif gem.is_station_table(head):
            self._add_table(folder, Origin(), gem.read_stations(file.content), file.name)
        elif not shakemap.is_fault_text(file.name):  # ``find_rupture`` reads that.
            raise _unknown_format()

    def _read_tree(self, file: File, folder: Path, tree: Any) -> None:
        if jma_report.is_report(tree):
            self._reports.append(jma_report.read_report(tree, file.name))
        elif p2p.is_p2p(tree):
            self._reports += p2p.read_p2p(tree, file.name, self._skip)
        elif jma_stations.is_json_list(tree):
            self._listed += jma_stations.read_json_list(tree)
        elif shakemap.is_shakemap(tree):
            origin, table = shakemap.read_shakemap(tree)
            if table is None:
                self._origins.setdefault(folder, []).insert(0, origin)
            else:
                self._add_table(folder, origin, table, file.name)
        else:
            raise _unknown_format()

    def _takes(self, origin: Origin) -> bool:
        self.origins_seen.add(origin.name)
        return self._selection.takes_origin(origin)

    def _add_table(self, folder: Path, origin: Origin, table: StationTable, source: str) -> None:
        self._tables.append((folder, self._counted(Event(origin, table.observations, source, unread=table.unread))))
        self._felt_reports += table.felt_reports
        if table.unread:
            self._monitor.warn(f"{source}: {unread_message(table.unread)}")

    def _counted(self, event: Event) -> Event:
        self._rows += len(event.observations)
        if self._rows > MOST_OBSERVATIONS:
            raise InputError(
                tr(
                    "There are more than {most:,} observations. Narrow the dates, or ask for larger earthquakes.",
                    most=MOST_OBSERVATIONS,
                )
            )
        return event

    def finish(self, add_silent: bool | None, listed_elsewhere: Sequence[ListedStation]) -> list[Event]:
        if not (self._listed or self._coded):
            self._listed = list(listed_elsewhere)
        if self._bulletin and not self._coded:
            raise InputError(tr("The bulletin holds no station positions. Give JMA's station list, code_p.dat, too."))
        if add_silent and not (self._coded or self._listed):
            raise InputError(tr("Silent stations can only be added from a station list. Give one."))
        by_code = {item.station.station: item.station for item in reversed(self._coded)}
        for event in self._bulletin:
            self._monitor.check()
            for row, item in enumerate(event.observations):
                listed = by_code.get(item.station, item)
                event.observations[row] = item._replace(name=listed.name, lon=listed.lon, lat=listed.lat)
        reported = [
            self._placed(event) for event in standing_events(self._reports, self._skip) if self._takes(event.origin)
        ]
        if add_silent is not False:
            for event in self._bulletin:
                self._add_silent(event, self._coded)
            for event in reported:
                self._add_silent(event, self._listed or self._coded)
        tables = [replace(event, origin=self._origin_of(folder, event)) for folder, event in self._tables]
        self._require_instruments(tables)
        taken = self._bulletin + reported + [event for event in tables if self._takes(event.origin)]
        events = merged(taken, self._selection, self._felt_reports, self._monitor)
        fewest = self._selection.fewest_stations
        enough = [event for event in events if sum(item.jma_class != SILENT for item in event.observations) >= fewest]
        return sorted(enough, key=lambda event: (event.origin.time, event.origin.name))

    def _require_instruments(self, tables: list[Event]) -> None:
        """Where every file was read, and they name one earthquake without measuring it, say that."""
        if self._rows or self._reports or self.origins_seen or self.has_skipped:
            return
        origins = [event.origin for event in tables] or [item for own in self._origins.values() for item in own]
        if len({origin.name for origin in origins}) == 1:
            raise NoInstrumentsError(origins[0], self._felt_reports)

    def _placed(self, event: Event) -> Event:
        completed = StationList(self._listed + self._coded, event.origin.time).completed(event.observations)
        placed = [item for item in completed if item.is_placed]
        if not placed:
            raise InputError(
                tr(
                    "{name} gives its stations by name only, and no station list places them. Give JMA's station "
                    "list: stations.json, or code_p.dat for an old earthquake.",
                    name=event.source,
                )
            )
        event = replace(event, observations=placed, unplaced=[item for item in completed if not item.is_placed])
        for message in _gaps(event):
            self._monitor.warn(message)
        return self._counted(event)

    def _add_silent(self, event: Event, listed: list[ListedStation]) -> None:
        self._monitor.check()
        classes = {item.jma_class for item in event.observations}
        reported = event.observations + event.unplaced + [row.station for row in event.unread]
        silent = StationList(listed, event.origin.time).silent(reported)
        if silent and len(event.observations) >= _FEWEST_TO_REACH_1 and "1" not in classes:
            self._monitor.warn(
                tr(
                    "{name} lists no station of class 1, so it has left out weak shaking, and no station is taken as "
                    "silent.",
                    name=event.source,
                )
            )
            return
        self._counted(replace(event, observations=silent))
        codes = {item.station for item in event.observations}
        # A report's codes are not the bulletin's, so one code may be two stations.
        is_other_system = bool(event.origin.provider) and listed is self._coded
        event.observations += [
            item._replace(station=item.name) if is_other_system else item
            for item in silent
            if is_other_system or item.station not in codes
        ]

    def _origin_of(self, folder: Path, event: Event) -> Origin:
        own = event.origin
        ruptures = self._origins.get(folder, [])
        information = self._information.get(folder, [])
        if not (ruptures or information) and len(self._tables) == 1:  # The user picked the files from two folders.
            ruptures = [origin for origins in self._origins.values() for origin in origins]
        # GEM keeps several agencies' ruptures, and its own choice of hypocentre above them.
        is_gem = folder in self._in_gem_layout and len(information) == 1
        beside = information if is_gem else ruptures + information
        named = [origin for origin in beside if origin.name == own.name]
        # Files of several earthquakes in one folder say nothing about which a table belongs to.
        is_one_earthquake = all(abs(o.lon - beside[0].lon) + abs(o.lat - beside[0].lat) < 0.5 for o in beside)
        names_here = {other.origin.name for place, other in self._tables if place == folder} - {""}
        if beside and is_one_earthquake and len(names_here) <= 1:
            named = [replace(beside[0], name=min(names_here, default=beside[0].name))]
        origin = named[0] if named and (is_gem or isnan(own.lon)) else own
        name = origin.name or f"{folder.name}/{Path(event.source).stem}"
        return replace(origin, name=name, flag=NO_HYPOCENTRE if isnan(origin.lon + origin.lat) else "")


def _gaps(event: Event) -> Iterator[str]:
    """A warning for each thing that a report's stations lack."""
    unplaced = sorted(event.unplaced, key=lambda item: item.class_rank, reverse=True)
    stations = [item for item in unplaced if not item.is_municipality]
    if stations:
        message = tr(
            "{count} of {total} stations are not in the station list of that day, and were left out.",
            count=len(stations),
            total=len(stations) + len(event.observations),
        )
        strong = [f"{item.name} ({item.jma_class})" for item in stations if item.jma_class not in JMA.names[:LOWER_5]]
        if strong:
            message += " " + tr("At 5 Lower or more: {names}.", names=listing(strong, 30))
        yield message
    if cities := [f"{item.city} ({item.jma_class})" for item in unplaced if item.is_municipality]:
        yield tr(
            "The report gives these classes without a station, so they have no point: {names}.", names=listing(cities)
        )
    if nameless := [item.name for item in event.observations + stations if not item.city]:
        yield tr(
            "The municipality of these stations is not known, and is left empty: {names}. A station list that names "
            "municipalities would give it.",
            names=listing(nameless),
        )
    if event.unread:
        yield unread_message(event.unread)


def _earthquake_folder(folder: Path) -> Path:
    """GEM puts an earthquake's stations and ruptures in subfolders of its own."""
    return next(
        (path.parent for path in (folder, *list(folder.parents)[:2]) if _GEM_SUBFOLDER.fullmatch(path.name)), folder
    )


def _unknown_format() -> FormatError:
    return FormatError(
        tr("It is not a JMA report or intensity bulletin, a ShakeMap station list or a GEM station table.")
    )
