"""What a watch remembers, and how long it waits. Moments are seconds as ``time.time`` counts them."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..origin import Origin

LOOK_S = 60.0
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

    def is_waiting(self, work: str, subject: str, now: float) -> bool:
        """Whether this work has failed, and it is too soon to try again."""
        setback = self.setbacks.get(work)
        return setback is not None and setback.subject == subject and now < setback.again

    def set_back(self, work: str, subject: str, reason: str, now: float) -> None:
        """Note a failure. The first two are tried again at the next look, and later ones ever more rarely."""
        before = self.setbacks.get(work)
        tries = before.tries + 1 if before and before.subject == subject else 1
        pause = 0.0 if tries <= 2 else _doubled(tries - 2, _LONGEST_RETRY_S)
        self.setbacks[work] = Setback(subject, reason, tries, now + pause)


def pause_after(failed_looks: int) -> float:
    """Seconds until the next look.

    >>> [pause_after(count) / 60 for count in (0, 1, 2, 3, 4, 5000)]
    [1.0, 2.0, 4.0, 8.0, 10.0, 10.0]
    """
    return _doubled(failed_looks, _LONGEST_PAUSE_S)


def _doubled(times: int, most: float) -> float:
    return min(LOOK_S * 2 ** min(times, 10), most)
