"""What a watch remembers, and how long it waits. Moments are seconds as ``time.time`` counts them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ..origin import ListedEarthquake, Origin

LOOK_S = 60.0
#: A watch that has not heard from JMA for so long was not watching. It is longer than any pause between looks.
SILENCE_S = 900.0
_GAPS_KEPT = 20
_LONGEST_PAUSE_S = 600.0
_LONGEST_RETRY_S = 3600.0


@dataclass(frozen=True)
class MadeSheet:
    """One of an earthquake's sheets. ``path`` leads to it from the watch's folder, with forward slashes."""

    origin: Origin
    highest_class: str
    number: int
    path: str
    made: float
    #: The names of JMA's files that it was made from.
    reports: list[str]
    finding: str
    tsunami: str
    #: Which of the user's inputs could not be used, and why.
    left_out: list[str]
    warnings: list[str]
    #: The codes of the prefectures that shook, and of those among them that the base data lacked.
    shaken: list[str]
    lacking: list[str]
    #: The parameters that ``left_out`` speaks of.
    dropped: list[str]
    #: The line on what differs from the sheet before.
    changes: str = ""


@dataclass(frozen=True)
class OwedSheet(ListedEarthquake):
    """An earthquake that should have a sheet and has none. It is remembered after JMA's list has dropped it."""

    has_stations: bool


class Gap(NamedTuple):
    """A time without a look. ``start`` is None where the watch's state was lost."""

    start: float | None
    end: float


@dataclass(frozen=True)
class Setback:
    """Work that failed, and when to try it again. ``subject`` tells whether the work has changed since."""

    subject: str
    reason: str
    tries: int
    again: float


@dataclass
class WatchState:
    #: When JMA's list last came; None if it never has.
    heard: float | None = None
    #: How many looks in a row have failed, and why the last did.
    failed_looks: int = 0
    trouble: str = ""
    setbacks: dict[str, Setback] = field(default_factory=dict)
    #: When the watch last looked with success, or else began. A sheet that is asked for by hand does not count.
    watched: float | None = None
    #: The listed files that need no more work; None before the first look. All others are new, however old.
    settled: set[str] | None = None
    gaps: list[Gap] = field(default_factory=list)

    def note_look(self, now: float) -> None:
        # What seems to lie ahead was noted by a clock that has since been put back.
        self.gaps = [gap for gap in self.gaps if gap.end <= now]
        if self.watched is None or now - self.watched > SILENCE_S:
            self.gaps = [*self.gaps, Gap(self.watched, now)][-_GAPS_KEPT:]
        self.watched = now

    def is_waiting(self, work: str, subject: str, now: float) -> bool:
        """Whether this work has failed, and it is too soon to try again."""
        setback = self.setbacks.get(work)
        if setback is None or setback.subject != subject:
            return False
        # A longer wait than was set means that the clock has been put back.
        return 0 < setback.again - now <= _retry_pause(setback.tries)

    def set_back(self, work: str, subject: str, reason: str, now: float) -> None:
        """Note a failure. The first two are tried again at the next look, and later ones ever more rarely."""
        before = self.setbacks.get(work)
        tries = before.tries + 1 if before and before.subject == subject else 1
        self.setbacks[work] = Setback(subject, reason, tries, now + _retry_pause(tries))


def pause_after(failed_looks: int) -> float:
    """Seconds until the next look.

    >>> [pause_after(count) / 60 for count in (0, 1, 2, 3, 4, 5000)]
    [1.0, 2.0, 4.0, 8.0, 10.0, 10.0]
    """
    return _doubled(failed_looks, _LONGEST_PAUSE_S)


def _retry_pause(tries: int) -> float:
    return 0.0 if tries <= 2 else _doubled(tries - 2, _LONGEST_RETRY_S)


def _doubled(times: int, most: float) -> float:
    return min(LOOK_S * 2 ** min(times, 10), most)
