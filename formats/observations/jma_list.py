"""JMA's list of recent reports, as the earthquakes that they are about."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...core.japan.clock import JST_OFFSET
from ...core.jma.recent import DAY_S, class_rank, origin_seconds, strength
from ...core.origin import OVER_8, ListedEarthquake, Origin
from ...core.scale import JMA, NOT_RECEIVED
from ..text import plain
from ..tree import nodes, number_at, text_at

_WITH_STATIONS = "震源・震度情報"
_FLASH = "震度速報"
_REVISION = "顕著な地震の震源要素更新のお知らせ"
#: In the Noto swarm of 2024, the slowest of 68 reports with stations came after ten minutes.
_REPORT_WITHIN_S = 900
_EVENT_ID = re.compile(r"(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)", re.ASCII)


class ListedReport(NamedTuple):
    title: str
    file_name: str
    is_cancelled: bool


@dataclass(frozen=True)
class RecentEarthquake(ListedEarthquake):
    """An earthquake of the list, with the reports on it that stand."""

    #: The last report with stations, or else the last of any kind.
    report: ListedReport
    revision: ListedReport | None
    is_cancelled: bool
    #: For a first bulletin without a report: the id of the report that is probably on the same earthquake.
    same_as: str = ""

    def awaits_report(self, now: float) -> bool:
        """Whether it has only a first bulletin, and a report with stations can still be expected."""
        is_recent = now - origin_seconds(self.origin) < _REPORT_WITHIN_S
        return self.is_felt and not self.has_stations and not self.same_as and is_recent

    def is_told_by(self, file_names: Sequence[str]) -> bool:
        """Whether these files are the reports that stand, with no revision that has been cancelled since."""
        return self.has_stations and set(file_names) == {report.file_name for report in self.reports}

    @property
    def has_stations(self) -> bool:
        return self.report.title == _WITH_STATIONS and not self.is_cancelled

    @property
    def is_felt(self) -> bool:
        """False for a distant earthquake, a notice of another kind, and a cancelled one."""
        if self.is_cancelled:
            return False
        return bool(self.highest_class) or self.report.title in (_WITH_STATIONS, _FLASH)

    @property
    def reports(self) -> list[ListedReport]:
        return [self.report, self.revision] if self.revision else [self.report]

    @property
    def strength(self) -> tuple[int, float, str]:
        return strength(self.origin, self.highest_class)


def is_event_id(text: str) -> bool:
    return bool(_EVENT_ID.fullmatch(text))


def origin_of_id(event: str) -> Origin:
    """All that an id tells: about when the earthquake was."""
    return _origin(event, [])


def is_report_list(tree: Any) -> bool:
    return isinstance(tree, list) and (not tree or bool(text_at(tree, "eid")))


def starts_like_report_list(head: bytes) -> bool:
    return head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"[") and b'"eid"' in head


def read_report_list(tree: Any) -> list[RecentEarthquake]:
    """The earthquakes, newest first."""
    by_event: dict[str, list[Any]] = {}
    # The list has the newest first, but not strictly so within one earthquake.
    oldest_first = nodes(tree)[::-1]
    for entry in sorted(oldest_first, key=lambda entry: text_at(entry, "ctt")):
        if is_event_id(event := text_at(entry, "eid")):
            by_event.setdefault(event, []).append(entry)
    earthquakes = [_earthquake(event, by_event[event]) for event in sorted(by_event, reverse=True)]
    # A report that follows a first bulletin of its own id belongs to no other.
    unannounced = [item for item in earthquakes if item.has_stations and not _flashes(by_event[item.origin.name])]
    return [
        item if item.has_stations else replace(item, same_as=_report_under_other_id(item, unannounced, by_event))
        for item in earthquakes
    ]


def _flashes(entries: list[Any]) -> list[Any]:
    return [entry for entry in entries if text_at(entry, "ttl") == _FLASH]


def _report_under_other_id(
    earthquake: RecentEarthquake, candidates: list[RecentEarthquake], by_event: dict[str, list[Any]]
) -> str:
    """The id of a report of the same minute that came after a first bulletin, and has its class and prefectures."""
    flashes = _flashes(by_event[earthquake.origin.name])
    if not flashes or earthquake.is_cancelled:
        return ""
    for other in candidates:
        entries = by_event[other.origin.name]
        if (
            other.origin.time == earthquake.origin.time
            and text_at(entries[-1], "ctt") > text_at(flashes[0], "ctt")
            and class_rank(other.highest_class) >= class_rank(earthquake.highest_class)
            and _prefectures(flashes) & _prefectures(entries)
        ):
            return other.origin.name
    return ""


def _prefectures(entries: list[Any]) -> set[str]:
    return {text_at(part, "code") for part in nodes(entries, "int")}


def of_last_day(earthquakes: Iterable[RecentEarthquake], now: float) -> list[RecentEarthquake]:
    """Those of the 24 hours before ``now``, and any after it, since the computer's clock may be slow."""
    return [item for item in earthquakes if origin_seconds(item.origin) >= now - DAY_S]


def of_latest_day(earthquakes: Sequence[RecentEarthquake], now: float) -> list[RecentEarthquake]:
    """Those of the last 24 hours; if there are none, those of the 24 hours up to the first, which is the newest."""
    if not earthquakes:
        return []
    return of_last_day(earthquakes, now) or of_last_day(earthquakes, origin_seconds(earthquakes[0].origin))


def strongest(earthquakes: Sequence[RecentEarthquake]) -> RecentEarthquake:
    return max(earthquakes, key=lambda item: item.strength)


def others_around(origin: Origin, earthquakes: Iterable[RecentEarthquake]) -> list[ListedEarthquake]:
    """The other felt earthquakes from 24 hours before this one on; none if the list does not have this one."""
    felt = [item for item in earthquakes if item.is_felt and not item.same_as]
    own = next((item for item in felt if item.origin.name == origin.name), None)
    if own is None:
        return []
    return [item for item in of_last_day(felt, origin_seconds(own.origin)) if item is not own]


def _earthquake(event: str, entries: list[Any]) -> RecentEarthquake:
    """``entries`` has the oldest first."""
    last = {text_at(entry, "ttl"): entry for entry in entries}
    main = last.get(_WITH_STATIONS) or entries[-1]
    revision = last.get(_REVISION)
    if revision is main or (revision and _is_cancelled(revision)):
        revision = None
    with_class = last.get(_WITH_STATIONS) or last.get(_FLASH) or main
    # A flash has no hypocentre and a cancellation may have nothing, so each fact comes from the last that gives it.
    told = [entry for entry in entries if entry is revision or text_at(entry, "ttl") != _REVISION]
    return RecentEarthquake(
        origin=_origin(event, told),
        highest_class=_highest_class(with_class) or _highest_class(last.get(_FLASH)),
        report=_report(main),
        revision=_report(revision) if revision else None,
        is_cancelled=_is_cancelled(with_class),
    )


def _is_cancelled(entry: Any) -> bool:
    return text_at(entry, "ift") == "取消"


def _report(entry: Any) -> ListedReport:
    return ListedReport(text_at(entry, "ttl"), text_at(entry, "json"), _is_cancelled(entry))


def _origin(event: str, entries: list[Any]) -> Origin:
    def last(key: str) -> str:
        return next((text_at(entry, key) for entry in reversed(entries) if text_at(entry, key)), "")

    magnitude = number_at(last("mag"))
    return Origin(
        name=event,
        time=last("at") or _EVENT_ID.sub(r"\1-\2-\3T\4:\5:\6" + JST_OFFSET, event),
        magnitude=magnitude,
        magnitude_type=OVER_8 if "8を超える" in plain(last("mag")) else "Mj",
        region=last("anm"),
        region_en=last("en_anm"),
        provider="JMA",
    )


def _highest_class(entry: Any) -> str:
    """Empty if the entry gives none. A municipality that was not received is not in the entry's own class."""
    classes = []
    for part in [entry, *nodes(entry, "int"), *nodes(entry, "int", "city")]:
        written = plain(text_at(part, "maxi"))
        if written in JMA.names:
            classes.append(written)
        elif written in ("5@", "!5-") or "未入電" in written:
            classes.append(NOT_RECEIVED)
    return max(classes, key=class_rank, default="")
