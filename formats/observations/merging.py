"""One event for each earthquake and one observation for each of its stations, with every row accounted for."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from math import isnan

from ...core.geodesy import ground_distance
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.origin import Origin
from .event import Event, Observation
from .selection import Selection

#: Two providers' PGAs at one station that differ by more than this factor are taken to be of different sensors.
_SAME_SENSOR = 1.25
_SAME_STATION_KM = 3.0
_MISPLACED_KM = 50.0


@dataclass
class _Tally:
    """What became of the rows that were not simply kept. The lists hold stations' codes."""

    unplaced: list[str] = field(default_factory=list)
    conflicting: list[str] = field(default_factory=list)
    in_two_classes: list[str] = field(default_factory=list)
    renumbered: list[str] = field(default_factory=list)
    repeated: int = 0
    outside: int = 0


def merged(events: list[Event], selection: Selection, felt_reports: int, monitor: Monitor) -> list[Event]:
    """Of two observations at one station, the first stands and the second fills its gaps. The higher class stands."""
    by_name: dict[str, tuple[Event, dict[str, Observation]]] = {}
    tally = _Tally()
    for event in events:
        monitor.check()
        name = event.origin.name
        copy = 1
        # The bulletin names earthquakes by time, which two can share.
        while name in by_name and _are_apart(by_name[name][0].origin, event.origin):
            copy += 1
            name = f"{event.origin.name} ({copy})"
        _, stations = by_name.setdefault(name, (replace(event, origin=replace(event.origin, name=name)), {}))
        for item in event.observations:
            _add(item, stations, selection, tally)
    kept = [item for _, stations in by_name.values() for item in stations.values()]
    _warn(tally, kept, monitor)
    if felt_reports:
        monitor.info(tr("Felt reports, which are not measurements, were left out: {count}.", count=felt_reports))
    unlisted = sum(not item.is_municipality for event in events for item in event.unplaced)
    monitor.info(
        tr(
            "Rows read: {read}. Kept: {kept}. Repeats of a station: {repeats}. Without a position: {unplaced}. "
            "Outside the area: {outside}. Felt reports: {felt}.",
            read=sum(len(event.observations) for event in events) + unlisted + felt_reports,
            kept=len(kept),
            repeats=tally.repeated,
            unplaced=len(tally.unplaced) + unlisted,
            outside=tally.outside,
            felt=felt_reports,
        )
    )
    return [replace(event, observations=list(stations.values())) for event, stations in by_name.values()]


def _add(item: Observation, stations: dict[str, Observation], selection: Selection, tally: _Tally) -> None:
    if not (item.is_placed and item.station):
        tally.unplaced.append(item.station)
        return
    code = _free_code(item, stations)
    if code in stations:
        tally.repeated += 1
        first = stations[code]
        if first.jma_class and item.jma_class and first.jma_class != item.jma_class:
            tally.in_two_classes.append(code)
            stations[code] = max(first, item._replace(station=code), key=lambda own: own.class_rank)
        elif _disagree(first, item):
            tally.conflicting.append(code)
        else:
            stations[code] = _completed(first, item)
    elif not selection.takes_station(item):
        tally.outside += 1
    elif code == item.station:
        stations[code] = item
    else:
        stations[code] = item._replace(station=code)
        tally.renumbered.append(code)


def _warn(tally: _Tally, kept: list[Observation], monitor: Monitor) -> None:
    peaks = [item for item in kept if not item.jma_class]
    no_peak = tr("These stations have no {peak}: it is missing, or ShakeMap flagged a horizontal.")
    warnings = {
        tr("Stations without a position were left out. For JMA's, get a newer code_p.dat."): tally.unplaced,
        tr("Some stations have two different values for one earthquake. The first is used."): tally.conflicting,
        tr("Some stations have two different classes for one earthquake. The higher is used."): tally.in_two_classes,
        tr("Stations far apart have one code. Both are kept, and the later one is numbered."): tally.renumbered,
        no_peak.format(peak="PGA"): [item.station for item in peaks if isnan(item.pga_gal)],
    }
    if not all(isnan(item.pgv_cms) for item in peaks):
        warnings[no_peak.format(peak="PGV")] = [item.station for item in peaks if isnan(item.pgv_cms)]
    for message, codes in warnings.items():
        if codes:
            monitor.warn(f"{message} ({len(codes)}: {listing(list(dict.fromkeys(codes)))})")


def _free_code(item: Observation, stations: dict[str, Observation]) -> str:
    """Its own, unless a station elsewhere has that."""
    code = item.station
    copy = 1
    while code in stations and _is_elsewhere(stations[code], item):
        copy += 1
        code = f"{item.station} ({copy})"
    return code


def _is_elsewhere(first: Observation, second: Observation) -> bool:
    """Providers can misplace a station by some kilometres, but then they agree on its peak."""
    if first.city and second.city and first.city != second.city:
        return True
    is_same_record = abs(first.pga_gal / second.pga_gal - 1) < 0.01
    most_km = _MISPLACED_KM if is_same_record else _SAME_STATION_KM
    return bool(ground_distance(first.lon, first.lat, second.lon, second.lat) > most_km)


def _are_apart(first: Origin, second: Origin) -> bool:
    is_named_by_time = second.name == second.time
    return first.flag != second.flag if second.provider else is_named_by_time and first.region != second.region


def _disagree(first: Observation, second: Observation) -> bool:
    ratio = first.pga_gal / second.pga_gal
    return ratio > _SAME_SENSOR or ratio < 1 / _SAME_SENSOR or abs(first.intensity - second.intensity) > 0


def _completed(first: Observation, second: Observation) -> Observation:
    gaps = {name: getattr(second, name) for name in ("pgv_cms", "mmi", "vs30") if isnan(getattr(first, name))}
    if isnan(first.pga_gal):
        gaps.update(pga_gal=second.pga_gal, pga_components=second.pga_components)
    return first._replace(**gaps)
