"""The sheet's words as a message, and the other messages of a watch."""

from __future__ import annotations

import uuid
from collections.abc import Sequence

from ....core.i18n import tr
from ....core.jma.message import Message
from ....core.origin import TEST, Origin
from ... import wording as words
from ..content import Sheet


def sheet_message(sheet: Sheet, event: str, number: int, notices: Sequence[str], attachments: list[str]) -> Message:
    """All of the sheet but its maps and tables. ``number`` counts the earthquake's sheets from 1."""
    first = sheet.pages[0]
    subject = f"{first.title}  {first.subtitle}"
    if number > 1:
        subject = tr("{subject} (sheet {number})", subject=subject, number=number)
    paragraphs = [first.banner, subject, first.tsunami]
    for page in sheet.pages:
        paragraphs += [page.finding, *page.notices]
    paragraphs += [*notices, first.notes.trust, first.notes.basis, first.notes.credits]
    text = "\n\n".join(filter(None, dict.fromkeys(paragraphs)))
    return Message(uuid.uuid4().hex, subject, text, event, bool(first.banner), attachments)


def cancellation_message(origin: Origin, notice: str) -> Message:
    subject = words.marked(f"{tr('Cancelled by JMA')}: {words.earthquake_name(origin)}", origin)
    banner = words.exercise_notice(origin.flag)
    text = "\n\n".join(filter(None, [banner, subject, notice]))
    return Message(uuid.uuid4().hex, subject, text, origin.name, bool(banner))


def trial_message() -> Message:
    subject = words.marked(tr("Seismic Intensity"), Origin(flag=TEST))
    text = f"{words.exercise_notice(TEST)}\n\n{tr('After an earthquake, the watch will send its finding here.')}"
    return Message(uuid.uuid4().hex, subject, text, is_drill=True)
