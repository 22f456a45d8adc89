"""From files of any known format to earthquakes with one placed observation a station."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import isnan
from pathlib import Path

from ...core.errors import FormatError, InputError
from ...core.i18n import listing, tr
from ...core.monitor import DEFAULT_MONITOR, Monitor
from ..files import File, Skip, walk
from ..text import decode
from . import gem, jma_bulletin, shakemap
from .event import NO_HYPOCENTRE, Event, Observation, Origin
from .selection import Selection

MOST_OBSERVATIONS = 1_000_000
#: Two providers' PGAs at one station that differ by more than this factor are taken to be of different sensors.
_SAME_SENSOR = 1.25


def read_events(
    paths: Sequence[Path], selection: Selection, skip: Skip, monitor: Monitor = DEFAULT_MONITOR
) -> tuple[list[Event], int]:
    """The selected earthquakes in order of time, and how many the files held."""
    reader = _Reader(selection, skip, monitor)
    for done, path in enumerate(paths):
        for file in walk([path], skip, monitor.part(done / len(paths), (done + 1) / len(paths))):
            try:
                reader.read(file, ((path if path.is_dir() else path.parent) / file.name).parent)
            except FormatError as error:
                skip(file.name, str(error))
    return reader.finish(), len(reader.origins_seen)


class _Reader:
    def __init__(self, selection: Selection, skip: Skip, monitor: Monitor) -> None:
        self._selection, self._skip, self._monitor = selection, skip, monitor
        self._bulletin: list[Event] = []
        self._station_list: jma_bulletin.StationList = {}
        #: Station files hold no hypocentre: it comes from a file in the same folder.
        self._tables: list[tuple[Path, Event]] = []
        self._origins: dict[Path, list[Origin]] = {}
        self._rows = self._felt_reports = 0
        self.origins_seen: set[str] = set()

    def read(self, file: File, folder: Path) -> None:
        head = decode(file.content[:2000].rpartition(b"\n")[0] or file.content[:2000])
        if jma_bulletin.is_bulletin(head):
            for event in jma_bulletin.read_bulletin(file, self._takes, self._skip, self._monitor):
                if len(event.observations) >= self._selection.fewest_stations:
                    self._bulletin.append(self._counted(event))
        elif jma_bulletin.is_station_list(head):
            self._station_list = {**jma_bulletin.read_station_list(file.content), **self._station_list}
        elif head.lstrip().startswith("{"):
            origin, observations, felt = shakemap.read_shakemap(file.content)
            if observations is None:
                self._origins.setdefault(folder, []).insert(0, origin)
            else:
                self._add_table(folder, Event(origin, observations, file.name), felt)
        elif gem.is_information(head):
            self._origins.setdefault(folder, []).append(gem.read_information(file.content))
        elif gem.is_station_table(head):
            observations, felt = gem.read_stations(file.content)
            self._add_table(folder, Event(Origin(), observations, file.name), felt)
        else:
            raise FormatError(tr("It is not a JMA intensity bulletin, a ShakeMap station list or a GEM station table."))

    def _takes(self, origin: Origin) -> bool:
        self.origins_seen.add(origin.name)
        return self._selection.takes_origin(origin)

    def _add_table(self, folder: Path, event: Event, felt_reports: int) -> None:
        self._tables.append((folder, self._counted(event)))
        self._felt_reports += felt_reports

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

    def finish(self) -> list[Event]:
        if self._bulletin and not self._station_list:
            raise InputError(tr("The bulletin holds no station positions. Give JMA's station list, code_p.dat, too."))
        for event in self._bulletin:
            self._monitor.check()
            event.observations = [jma_bulletin.placed(item, self._station_list) for item in event.observations]
        tables = [replace(event, origin=self._origin_of(folder, event)) for folder, event in self._tables]
        events = self._merged(self._bulletin + [event for event in tables if self._takes(event.origin)])
        if self._felt_reports:
            self._monitor.info(
                tr("Felt reports, which are not measurements, were left out: {count}.", count=self._felt_reports)
            )
        enough = [event for event in events if len(event.observations) >= self._selection.fewest_stations]
        return sorted(enough, key=lambda event: (event.origin.time, event.origin.name))

    def _origin_of(self, folder: Path, event: Event) -> Origin:
        own, beside = event.origin, self._origins.get(folder, [])
        named = [origin for origin in beside if origin.name == own.name]
        # Files of several earthquakes in one folder say nothing about which a table belongs to.
        is_one_earthquake = all(abs(o.lon - beside[0].lon) + abs(o.lat - beside[0].lat) < 0.5 for o in beside)
        names_here = {other.origin.name for place, other in self._tables if place == folder} - {""}
        if beside and is_one_earthquake and len(names_here) <= 1:
            named = [replace(beside[0], name=min(names_here, default=beside[0].name))]
        origin = named[0] if named and isnan(own.lon) else own
        name = origin.name or f"{folder.name}/{Path(event.source).stem}"
        return replace(origin, name=name, flag=NO_HYPOCENTRE if isnan(origin.lon + origin.lat) else "")

    def _merged(self, events: list[Event]) -> list[Event]:
        """One event for each earthquake and one observation for each of its stations, the first given."""
        merged: dict[str, tuple[Event, dict[str, Observation]]] = {}
        unplaced, conflicting = [], []
        for event in events:
            self._monitor.check()
            name, copy = event.origin.name, 1
            # The bulletin names earthquakes by time, which two can share.
            while name in merged and _are_apart(merged[name][0].origin, event.origin):
                copy += 1
                name = f"{event.origin.name} ({copy})"
            _, stations = merged.setdefault(name, (replace(event, origin=replace(event.origin, name=name)), {}))
            for item in event.observations:
                if not (item.is_placed and item.station):
                    unplaced.append(item.station)
                elif item.station in stations:
                    first = stations[item.station]
                    if _disagree(first, item):
                        conflicting.append(item.station)
                    else:
                        stations[item.station] = _completed(first, item)
                elif self._selection.takes_station(item):
                    stations[item.station] = item
        self._warn(tr("Stations without a position were left out. For JMA's, get a newer code_p.dat."), unplaced)
        self._warn(tr("Some stations have two different values for one earthquake. The first is used."), conflicting)
        return [replace(event, observations=list(stations.values())) for event, stations in merged.values()]

    def _warn(self, message: str, stations: list[str]) -> None:
        if stations:
            self._monitor.warn(f"{message} ({len(stations)}: {listing(list(dict.fromkeys(stations)))})")


def _are_apart(first: Origin, second: Origin) -> bool:
    is_named_by_time = second.name == second.time
    return is_named_by_time and first.region != second.region


def _disagree(first: Observation, second: Observation) -> bool:
    ratio = first.pga_gal / second.pga_gal
    return ratio > _SAME_SENSOR or ratio < 1 / _SAME_SENSOR or abs(first.intensity - second.intensity) > 0


def _completed(first: Observation, second: Observation) -> Observation:
    gaps = {name: getattr(second, name) for name in ("pgv_cms", "mmi", "vs30") if isnan(getattr(first, name))}
    if isnan(first.pga_gal):
        gaps.update(pga_gal=second.pga_gal, pga_components=second.pga_components)
    return first._replace(**gaps)
