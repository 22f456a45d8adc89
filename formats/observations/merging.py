"""One event for each earthquake and one observation for each of its stations, with every row accounted for."""

from __future__ import annotations

from dataclasses import replace
from math import isnan

from ...core.geodesy import ground_distance
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.origin import Origin
from .event import Event, Observation
from .selection import Selection

#: Two providers' PGAs at one station that differ by more than this factor are taken to be of different sensors.
_SAME_SENSOR = 1.25
_SAME_STATION_KM, _MISPLACED_KM = 3.0, 50.0


def merged(events: list[Event], selection: Selection, felt_reports: int, monitor: Monitor) -> list[Event]:
    """Of two observations at one station, the first stands and the second fills its gaps."""
    by_name: dict[str, tuple[Event, dict[str, Observation]]] = {}
    unplaced, conflicting, renamed = [], [], []
    repeated = outside = 0
    for event in events:
        monitor.check()
        name, copy = event.origin.name, 1
        # The bulletin names earthquakes by time, which two can share.
        while name in by_name and _are_apart(by_name[name][0].origin, event.origin):
            copy += 1
            name = f"{event.origin.name} ({copy})"
        _, stations = by_name.setdefault(name, (replace(event, origin=replace(event.origin, name=name)), {}))
        for item in event.observations:
            if not (item.is_placed and item.station):
                unplaced.append(item.station)
                continue
            code = _free_code(item, stations)
            if code in stations and _disagree(stations[code], item):
                conflicting.append(code)
            elif code in stations:
                stations[code], repeated = _completed(stations[code], item), repeated + 1
            elif selection.takes_station(item):
                stations[code] = item if code == item.station else item._replace(station=code)
                renamed += [code] * (code != item.station)
            else:
                outside += 1
    kept = [item for _, stations in by_name.values() for item in stations.values()]
    peaks = [item for item in kept if not item.jma_class]
    for message, codes in (
        (tr("Stations without a position were left out. For JMA's, get a newer code_p.dat."), unplaced),
        (tr("Some stations have two different values for one earthquake. The first is used."), conflicting),
        (tr("Stations far apart have one code. Both are kept, and the later one is numbered."), renamed),
        *(
            (
                tr("These stations have no {peak}: it is missing, or ShakeMap flagged a horizontal.", peak=peak),
                [item.station for item in peaks if isnan(getattr(item, field))],
            )
            for peak, field in (("PGA", "pga_gal"), ("PGV", "pgv_cms"))
            if peak == "PGA" or not all(isnan(item.pgv_cms) for item in peaks)
        ),
    ):
        if codes:
            monitor.warn(f"{message} ({len(codes)}: {listing(list(dict.fromkeys(codes)))})")
    if felt_reports:
        monitor.info(tr("Felt reports, which are not measurements, were left out: {count}.", count=felt_reports))
    unlisted = sum(len(event.unplaced) for event in events)
    monitor.info(
        tr(
            "Rows read: {read}. Kept: {kept}. Repeats of a station: {repeats}. Without a position: {unplaced}. "
            "Outside the area: {outside}. Felt reports: {felt}.",
            read=sum(len(event.observations) for event in events) + unlisted + felt_reports,
            kept=len(kept),
            repeats=repeated + len(conflicting),
            unplaced=len(unplaced) + unlisted,
            outside=outside,
            felt=felt_reports,
        )
    )
    return [replace(event, observations=list(stations.values())) for event, stations in by_name.values()]


def _free_code(item: Observation, stations: dict[str, Observation]) -> str:
    """Its own, unless a station elsewhere has that."""
    code, copy = item.station, 1
    while code in stations and _is_elsewhere(stations[code], item):
        copy += 1
        code = f"{item.station} ({copy})"
    return code


def _is_elsewhere(first: Observation, second: Observation) -> bool:
    """Providers can misplace a station by some kilometres, but then they agree on its peak."""
    is_same_record = abs(first.pga_gal / second.pga_gal - 1) < 0.01
    return ground_distance(first.lon, first.lat, second.lon, second.lat) > (
        _MISPLACED_KM if is_same_record else _SAME_STATION_KM
    )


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
