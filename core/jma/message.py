"""A message to people, whatever carries it."""

from __future__ import annotations

from dataclasses import dataclass, field

from .watch import pause_after

WEBHOOK = "webhook"
EMAIL = "email"
_PROMPT_TRIES = 3
#: About a day of tries.
_MOST_TRIES = 150


@dataclass(frozen=True)
class Message:
    """``key`` is the same at every try, so that a receiver can tell a repeat."""

    key: str
    subject: str
    text: str
    #: JMA's id of the earthquake, or empty text.
    event: str = ""
    is_drill: bool = False
    #: The names of files beside the sheet.
    attachments: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Delivery:
    """How far a message has got by one channel. ``reason`` says why the last try failed."""

    is_sent: bool = False
    #: The e-mail addresses that have it, while others do not.
    reached: list[str] = field(default_factory=list)
    tries: int = 0
    tried: float = 0.0
    reason: str = ""

    @property
    def is_given_up(self) -> bool:
        return not self.is_sent and self.tries >= _MOST_TRIES

    def is_due(self, now: float) -> bool:
        """The first tries are made at every look, and later ones more rarely. A clock that was put back stops none."""
        is_waiting = self.tries > _PROMPT_TRIES and 0 <= now - self.tried < pause_after(self.tries - _PROMPT_TRIES)
        return not (self.is_sent or self.is_given_up or is_waiting)
