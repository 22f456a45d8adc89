"""The reports that JMA issues in the first minutes, and which of several on one earthquake stands."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import isnan

from ...core.i18n import tr
from ...core.origin import Origin
from ..files import Skip
from .event import NO_HYPOCENTRE, Event, Observation

STATIONS, REGIONS, HYPOCENTRE, REVISION, DISTANT, OTHER = [
    "stations",
    "regions",
    "hypocentre",
    "revision",
    "distant",
    "other",
]


@dataclass(frozen=True)
class IssuedReport:
    """One report. ``origin.name`` is the same in all on one earthquake, and ``sent`` sorts them in time."""

    kind: str
    origin: Origin
    observations: list[Observation]
    sent: str
    source: str
    is_cancelled: bool = False

    @property
    def rank(self) -> tuple[int, str, bool]:
        serial = self.origin.serial
        return int(serial) if serial.isdecimal() and len(serial) < 9 else 0, self.sent, self.is_cancelled


def standing_events(reports: Iterable[IssuedReport], skip: Skip) -> list[Event]:
    """For each earthquake its last report with stations, and its latest hypocentre. The others go to ``skip``."""
    by_event: dict[tuple[str, str], dict[str, IssuedReport]] = {}
    for report in sorted(reports, key=lambda report: report.rank):
        by_event.setdefault((report.origin.name, report.origin.flag), {})[report.kind] = report
    events = []
    for by_kind in by_event.values():
        main = by_kind.get(STATIONS)
        if main is None or main.is_cancelled or not main.observations:
            for report in [main] if main else by_kind.values():
                skip(report.source, _why_no_stations(report))
            continue
        located = [item for item in by_kind.values() if not item.is_cancelled and not isnan(item.origin.lon)]
        latest = max(located, key=lambda report: (report.sent, report is main), default=main).origin
        facts = {name: getattr(latest, name) for name in ("lon", "lat", "depth_km")}
        if not isnan(latest.magnitude):
            facts.update(magnitude=latest.magnitude, magnitude_type=latest.magnitude_type)
        origin = replace(main.origin, **facts, flag=main.origin.flag or NO_HYPOCENTRE * isnan(latest.lon))
        events.append(Event(origin, main.observations, main.source))
    return events


def _why_no_stations(report: IssuedReport) -> str:
    if report.is_cancelled:
        return tr("JMA has cancelled this report (取消), so there is no map.")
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
