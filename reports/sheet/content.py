"""The sheet as one value, free of QGIS. The PDF, the PNG, the HTML, a message and the audit all read it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

#: An initial, as in "K. Maras", ends none. A Roman numeral may.
_FIRST_SENTENCE_END = re.compile(r"(?<=。)|(?<=[^.]{3}\.)(?<! [A-HJ-UWYZ]\.) (?=[A-Z0-9])")


@dataclass(frozen=True)
class Table:
    """``classes`` has each row's index into the sheet's colours, −1 for none, or is empty. ``note`` goes below."""

    caption: str = ""
    header: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    classes: list[int] = field(default_factory=list)
    note: str = ""


class Notes(NamedTuple):
    """A page's foot, in the order in which it is printed."""

    #: How far to trust the page.
    trust: str = ""
    #: What it rests on, and when it was made.
    basis: str = ""
    credits: str = ""


@dataclass(frozen=True)
class Page:
    """The words of one page. ``finding`` has a line for each paragraph, and its first sentence is the headline."""

    title: str
    subtitle: str
    finding: str
    legend_title: str
    #: One that has neither rows nor a note is not shown.
    tables: Sequence[Table] = ()
    notes: Notes = field(default_factory=Notes)
    #: What marks a drill.
    banner: str = ""
    #: JMA's statement on tsunamis, and whether it calls for action.
    tsunami: str = ""
    is_tsunami_urgent: bool = False
    #: What the reader must know before acting on the finding.
    notices: Sequence[str] = ()


@dataclass(frozen=True)
class Sheet:
    pages: Sequence[Page]
    #: The colour of each class, the same on every page.
    colours: Sequence[str] = ()
    #: Whole lists, for the forms that have room for them. Each row starts with a number and a name.
    lists: Sequence[Table] = ()


def opening_and_rest(paragraph: str) -> tuple[str, str]:
    """A paragraph's first sentence, which is set in bold, and the others."""
    opening, *others = _FIRST_SENTENCE_END.split(paragraph, maxsplit=1)
    return opening, "".join(others)
