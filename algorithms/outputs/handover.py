"""What the watch and the briefing that it runs tell each other, beside the parameters and the results."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ...core.places.standing import Standing, standing_of
from ...core.places.table import Impact
from ...gis.sheet.content import MappedSheet
from ...reports.sheet.changes import changes_line, with_changes
from ...reports.sheet.content import Sheet


class Told(NamedTuple):
    sheet: Sheet
    standing: Standing
    #: The line on what differs from the last sheet; empty for the first.
    changes: str


@dataclass
class Handover:
    """The caller gives the standing of the earthquake's last sheet, if it has one, and finds what was ``told``."""

    earlier: Standing | None = None
    told: Told = field(init=False)

    def take(self, mapped: MappedSheet, impact: Impact, map_error: float) -> MappedSheet:
        """Keep the sheet for the caller, and return it with its line on what has changed."""
        standing = standing_of(impact, map_error)
        changes = changes_line(self.earlier, standing, impact) if self.earlier else ""
        sheet = with_changes(mapped.sheet, changes) if changes else mapped.sheet
        self.told = Told(sheet, standing, changes)
        return mapped._replace(sheet=sheet)
