"""What a watch keeps to compare sheets and to send messages. No password and no webhook's address is among it."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from ...core.errors import FormatError
from ...core.jma.message import Delivery, Message
from ...core.places.standing import Standing, TownStanding
from .envelope import reading_saved
from .watch_records import VERSION, write_record


class QueuedMessage(NamedTuple):
    message: Message
    #: ``WEBHOOK``, ``EMAIL`` or both.
    channels: list[str]


def write_standing(path: Path, standing: Standing) -> None:
    town = None
    if standing.town:
        town = {
            "key": standing.town.key,
            "observed": standing.town.observed,
            "estimated": standing.town.estimated,
            "not_received": standing.town.not_received,
        }
    body = {
        "hypocentre": standing.hypocentre,
        "magnitude": standing.magnitude,
        "tsunami": standing.tsunami,
        "highest": standing.highest,
        "observed": standing.observed,
        "not_received": standing.not_received,
        "town": town,
        "listed": standing.listed,
        "here": standing.here,
    }
    write_record(path, "watch-standing", body)


def read_standing(path: Path) -> Standing | None:
    """None if it is missing or damaged."""
    try:
        with reading_saved(path, "watch-standing", VERSION) as document:
            town = None
            if own := document["town"]:
                town = TownStanding(
                    str(own["key"]), int(own["observed"]), int(own["estimated"]), int(own["not_received"])
                )
            return Standing(
                hypocentre=str(document["hypocentre"]),
                magnitude=str(document["magnitude"]),
                tsunami=str(document["tsunami"]),
                highest=int(document["highest"]),
                observed=_numbers(document["observed"]),
                not_received=list(map(str, document["not_received"])),
                town=town,
                listed=None if document["listed"] is None else _numbers(document["listed"]),
                here=None if document["here"] is None else int(document["here"]),
            )
    except FormatError:
        return None


def write_message(path: Path, queued: QueuedMessage) -> None:
    message = queued.message
    body = {
        "key": message.key,
        "subject": message.subject,
        "text": message.text,
        "event": message.event,
        "is_drill": message.is_drill,
        "attachments": message.attachments,
        "channels": queued.channels,
    }
    write_record(path, "watch-message", body)


def read_message(path: Path) -> QueuedMessage | None:
    """None if it is missing or damaged."""
    try:
        with reading_saved(path, "watch-message", VERSION) as document:
            message = Message(
                key=str(document["key"]),
                subject=str(document["subject"]),
                text=str(document["text"]),
                event=str(document["event"]),
                is_drill=bool(document["is_drill"]),
                # Others may be able to write to the folder, and must not have a file elsewhere mailed.
                attachments=[Path(name).name for name in document["attachments"]],
            )
            return QueuedMessage(message, list(map(str, document["channels"])))
    except FormatError:
        return None


def write_delivery(path: Path, delivery: Delivery) -> None:
    body = {
        "is_sent": delivery.is_sent,
        "reached": delivery.reached,
        "tries": delivery.tries,
        "tried": delivery.tried,
        "reason": delivery.reason,
    }
    write_record(path, "watch-delivery", body)


def read_delivery(path: Path) -> Delivery:
    """One that is missing or damaged has not been tried."""
    try:
        with reading_saved(path, "watch-delivery", VERSION) as document:
            return Delivery(
                is_sent=bool(document["is_sent"]),
                reached=list(map(str, document["reached"])),
                tries=int(document["tries"]),
                tried=float(document["tried"]),
                reason=str(document["reason"]),
            )
    except FormatError:
        return Delivery()


def _numbers(by_key: dict[str, int]) -> dict[str, int]:
    return {key: int(number) for key, number in by_key.items()}
