"""The reports that JMA issues in the first minutes, and which of several on one earthquake stands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from math import isnan

from ...core.geodesy import ground_distance
from ...core.i18n import tr
from ...core.origin import Origin
from ..files import Skip
from .event import NO_HYPOCENTRE, Event, Observation, UnreadRow, unread_message
from .station_names import name_key

STATIONS = "stations"
REGIONS = "regions"
HYPOCENTRE = "hypocentre"
REVISION = "revision"
DISTANT = "distant"
OTHER = "other"

P2P = "P2P"
#: How far a later report may move an earthquake, and change its magnitude.
_REVISED_KM = 150.0
_REVISED_MAGNITUDE = 1.5
#: Within these, two reports of one minute are on one earthquake even if the later one has far fewer stations.
_SAME_KM = 30.0
_SAME_MAGNITUDE = 0.5


@dataclass(frozen=True)
class IssuedReport:
    """One report. ``origin.name`` is the same in all on one earthquake, and ``sent`` sorts them in time."""

    kind: str
    origin: Origin
    observations: list[Observation]
    sent: str
    source: str
    is_cancelled: bool = False
    unread: list[UnreadRow] = field(default_factory=list)

    @property
    def rank(self) -> tuple[int, str, bool]:
        serial = self.origin.serial
        return int(serial) if serial.isdecimal() and len(serial) < 9 else 0, self.sent, self.is_cancelled


def standing_events(reports: Iterable[IssuedReport], skip: Skip) -> list[Event]:
    """For each earthquake its last report with stations, and its latest hypocentre. The others go to ``skip``."""
    events = []
    for name, own in _by_earthquake(reports):
        by_kind = {report.kind: report for report in sorted(own, key=lambda report: report.rank)}
        main = by_kind.get(STATIONS)
        if main is None or main.is_cancelled or not main.observations:
            for report in [main] if main else by_kind.values():
                skip(report.source, _why_no_stations(report))
            continue
        origin = replace(_revised(main, list(by_kind.values())), name=name)
        if isnan(origin.lon) and not origin.flag:
            origin = replace(origin, flag=NO_HYPOCENTRE)
        events.append(Event(origin, main.observations, main.source, unread=main.unread))
    return events


def _by_earthquake(reports: Iterable[IssuedReport]) -> Iterator[tuple[str, list[IssuedReport]]]:
    """Each earthquake's id and reports. P2P's id is only the minute, so a second earthquake in it gets "-2"."""
    by_id: dict[tuple[str, str], list[list[IssuedReport]]] = {}
    # Reports with stations found the earthquakes, and the others join them.
    for report in sorted(reports, key=lambda report: (not report.observations, report.sent)):
        earthquakes = by_id.setdefault((report.origin.name, report.origin.flag), [])
        same = [own for own in earthquakes if _is_same_earthquake(_last_with_stations(own), report)]
        if same:
            min(same, key=lambda own: _kilometres_apart(own[0], report)).append(report)
        else:
            earthquakes.append([report])
    for (name, _), earthquakes in by_id.items():
        for number, own in enumerate(earthquakes, 1):
            yield name if number == 1 else f"{name}-{number}", own


def _last_with_stations(reports: list[IssuedReport]) -> IssuedReport:
    return next((report for report in reversed(reports) if report.observations), reports[-1])


def _kilometres_apart(first: IssuedReport, second: IssuedReport) -> float:
    """Zero if either has no epicentre."""
    distance = float(ground_distance(first.origin.lon, first.origin.lat, second.origin.lon, second.origin.lat))
    return 0.0 if isnan(distance) else distance


def _is_same_earthquake(earlier: IssuedReport, later: IssuedReport) -> bool:
    """For two reports with one id. A later report moves the earthquake a little, and keeps most of its stations."""
    if P2P not in (earlier.origin.provider, later.origin.provider):
        return True
    distance = _kilometres_apart(earlier, later)
    change = abs(earlier.origin.magnitude - later.origin.magnitude)
    if distance > _REVISED_KM or change > _REVISED_MAGNITUDE:
        return False
    if not later.observations:
        return True
    before = {name_key(item.name) for item in earlier.observations}
    kept = len(before & {name_key(item.name) for item in later.observations})
    is_alike = distance <= _SAME_KM and change <= _SAME_MAGNITUDE
    return kept > len(before) / 2 or (is_alike and kept > 0)


def _revised(main: IssuedReport, reports: list[IssuedReport]) -> Origin:
    """The main report's earthquake, with the latest hypocentre and magnitude."""
    located = [report for report in reports if not report.is_cancelled and not isnan(report.origin.lon)]
    latest = max(located, key=lambda report: (report.sent, report is main), default=main)
    if latest is main:
        return main.origin
    new = latest.origin
    origin = replace(main.origin, lon=new.lon, lat=new.lat, depth_km=new.depth_km)
    if new.magnitude_type:
        origin = replace(origin, magnitude=new.magnitude, magnitude_type=new.magnitude_type)
    if latest.sent > main.sent and origin != main.origin:
        origin = replace(origin, revised=new.issued or latest.sent)
    return origin


def _why_no_stations(report: IssuedReport) -> str:
    if report.is_cancelled:
        return tr("JMA has cancelled this report (取消), so there is no map.")
    if report.unread:
        return unread_message(report.unread)
    if report.kind == DISTANT:
        return tr("It reports a distant earthquake (遠地地震), and has no stations in Japan.")
    what = {
        REGIONS: tr("It is the first bulletin (震度速報, VXSE51), which has regions and no stations."),
        HYPOCENTRE: tr("It gives only the hypocentre (震源に関する情報, VXSE52), and no stations."),
        REVISION: tr("It only revises the hypocentre (VXSE61), and has no stations."),
    }.get(report.kind, tr("It is a report of JMA's that has no stations."))
    cure = tr(
        "Use the report with stations (震源・震度情報, VXSE53), which comes about five minutes after the earthquake."
    )
    return f"{what} {cure}"
