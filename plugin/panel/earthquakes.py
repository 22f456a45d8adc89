"""The panel's list of recent earthquakes."""

from __future__ import annotations

import time

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPainter, QPixmap
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem

from ...core.i18n import tr
from ...core.jma.recent import class_rank
from ...core.jma.watch import MadeSheet
from ...core.scale import JMA, NOT_RECEIVED
from ...formats.observations import jma_list
from ...formats.observations.jma_list import RecentEarthquake
from ...gis.web.jma_site import STRONGEST
from ...reports.sheet.other_earthquakes import listed_class_text
from ...reports.watch_index import class_colours
from ...reports.wording import earthquake_size, is_japanese, time_text

#: Badges are drawn larger than they are shown, to stay sharp on dense screens.
_OVERSAMPLING = 3


class EarthquakeList(QListWidget):
    """Newest first. The strongest with stations of the last 24 hours is chosen, until the user chooses another."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("earthquakes")
        self.setAccessibleName(tr("Recent earthquakes"))
        line = self.fontMetrics().height()
        self.setIconSize(QSize(round(2.6 * line), round(1.9 * line)))
        self.setMinimumHeight(8 * line)
        self.setSpacing(1)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._shown: list[RecentEarthquake] = []
        self._texts: list[tuple[str, str]] = []
        self._strongest = ""

    @property
    def chosen(self) -> RecentEarthquake | None:
        return self._shown[self.currentRow()] if 0 <= self.currentRow() < len(self._shown) else None

    @property
    def wanted(self) -> str:
        """The choice as ``JMA_EVENT``. The list may be hours old, so a choice of the strongest is made again."""
        chosen = self.chosen
        if chosen is None or chosen.origin.name == self._strongest:
            return STRONGEST
        return chosen.origin.name

    def fill(self, earthquakes: list[RecentEarthquake], sheets: dict[str, MadeSheet]) -> None:
        before = self.chosen
        self._shown = [item for item in earthquakes if item.is_felt or item.origin.name in sheets]
        texts = [(item.highest_class, _row_text(item, sheets.get(item.origin.name))) for item in self._shown]
        candidates = jma_list.of_latest_day([item for item in self._shown if item.has_stations], time.time())
        strongest = jma_list.strongest(candidates).origin.name if candidates else ""
        if (texts, strongest) == (self._texts, self._strongest):
            return  # So that a look does not move the list under the user's hand.
        event = before.origin.name if before and strongest == self._strongest else strongest
        self._texts = texts
        self._strongest = strongest
        self.clear()
        badges = {name: self._badge(name) for name in {name for name, _ in texts}}
        for name, text in texts:
            row = QListWidgetItem(badges[name], text, self)
            spoken = f"{tr('Class {name}', name=listed_class_text(name))}\n{text}"
            row.setData(Qt.ItemDataRole.AccessibleTextRole, spoken)
            row.setToolTip(spoken)
        names = [item.origin.name for item in self._shown]
        if event in names:
            self.setCurrentRow(names.index(event))

    def _badge(self, name: str) -> QIcon:
        """The class in its colour, which neither the theme nor the selection changes."""
        colour, ink = class_colours(name)
        picture = QPixmap(self.iconSize() * _OVERSAMPLING)
        picture.fill(QColor("#808080"))
        painter = QPainter(picture)
        edge = _OVERSAMPLING
        painter.fillRect(picture.rect().adjusted(edge, edge, -edge, -edge), QColor(colour))
        font = self.font()
        font.setBold(True)
        font.setPixelSize(round(picture.height() * 0.5))
        painter.setFont(font)
        painter.setPen(QColor(ink))
        label = JMA.short_label(class_rank(name)) if name else "?"
        painter.drawText(picture.rect(), Qt.AlignmentFlag.AlignCenter, f"≥{label}" if name == NOT_RECEIVED else label)
        painter.end()
        icon = QIcon(picture)
        icon.addPixmap(picture, QIcon.Mode.Selected)
        return icon


def _row_text(earthquake: RecentEarthquake, sheet: MadeSheet | None) -> str:
    origin = earthquake.origin
    region = origin.region if is_japanese() else origin.region_en or origin.region
    lines = [time_text(origin.time), f"{earthquake_size(origin)}   {region}".strip()]
    if earthquake.is_cancelled:
        lines.append(tr("Cancelled by JMA"))
    elif earthquake.awaits_report(time.time()):
        lines.append(tr("No stations yet"))
    elif earthquake.same_as:
        lines.append(tr("Probably in the report of this minute"))
    elif not earthquake.has_stations:
        lines.append(tr("First bulletin only"))
    elif sheet and earthquake.is_told_by(sheet.reports):
        lines.append(tr("The sheet is ready"))
    elif sheet:
        lines.append(tr("A later report has come"))
    return "\n".join(filter(None, lines))
