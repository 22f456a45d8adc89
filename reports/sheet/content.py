"""The words of one page of the sheet, ready to be laid out."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Table:
    """``classes`` has each row's class of intensity for its colour, −1 for none, or is empty. ``note`` goes below."""

    caption: str = ""
    header: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    classes: list[int] = field(default_factory=list)
    note: str = ""


@dataclass(frozen=True)
class SheetText:
    """``banner`` marks a drill. ``notes`` are the foot: first how far to trust the page, then sources and credits."""

    banner: str
    title: str
    subtitle: str
    finding: str
    legend_title: str
    zones: Table
    totals: Table
    notes: list[str]
    #: JMA's statement on tsunamis, and whether it calls for action.
    tsunami: str = ""
    is_tsunami_urgent: bool = False
    #: What the reader must know before acting on the finding.
    notices: list[str] = field(default_factory=list)
    facilities: Table = field(default_factory=Table)
