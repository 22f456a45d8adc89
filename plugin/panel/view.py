"""The panel's widgets. They take the theme's colours, and their order is that of the Tab key."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from ...algorithms.inputs.base_data import ground_terms
from ...core.i18n import tr
from .earthquakes import EarthquakeList
from .form import SettingsForm, prefecture_box
from .settings import PanelSettings


class PanelView(QWidget):
    def __init__(self, settings: PanelSettings) -> None:
        super().__init__()
        self.heard = _text("heard")
        self.refresh = _button("refresh", tr("Refresh"))
        self.earthquakes = EarthquakeList()
        self.make = _button("make", tr("Make the sheet"))
        font = self.make.font()
        font.setBold(True)
        self.make.setFont(font)
        self.make.setMinimumHeight(round(2.4 * self.fontMetrics().height()))
        self.progress = QProgressBar()
        self.cancel = _button("cancel", tr("Cancel"))
        self.busy = _row(self.progress, self.cancel)
        self.message = _text("message")
        self.open = _button("open", tr("Open the sheet"))
        self.all_sheets = _button("all_sheets", tr("All sheets"))
        self.practise = _button("practise", tr("Practise"))
        self.practise.setToolTip(
            tr("Makes the sheet of a drill beneath your town, or else in a synthetic city, without the network.")
        )
        self.readings = _button("readings", tr("Add readings…"))
        self.readings.setToolTip(
            tr("Makes the sheet again with a table of your own readings, or an archive of records.")
        )
        self.what_if = _button("what_if", tr("What if…"))
        self.borings = _button("borings", tr("My borings…"))
        self.borings.setToolTip(tr("Makes the ground map of a folder of boring logs, which every later sheet uses."))
        self.add_ground = _button("add_ground", tr("Add J-SHIS's ground"))
        self.add_ground.setToolTip(ground_terms())
        self.watch = QCheckBox(tr("Watch, while QGIS is open"))
        self.watch.setObjectName("watch")
        self.watch.setToolTip(
            tr("This is no warning system. A sheet comes minutes after the shaking, and only while the watch runs.")
        )
        self.base_data_text = _text("base_data_text")
        self.prefecture = prefecture_box(settings.prefecture)
        self.get_base_data = _button("get_base_data", tr("Get base data"))
        self.form = SettingsForm(settings)

        column = QVBoxLayout(self)
        column.addWidget(_row(self.heard, self.refresh))
        column.addWidget(self.earthquakes, stretch=1)
        for widget in (
            self.make,
            self.busy,
            self.message,
            _row(self.open, self.all_sheets, self.readings),
            _row(self.practise, self.what_if, self.borings),
            self.watch,
            self.base_data_text,
            _row(self.prefecture, self.get_base_data),
            self.add_ground,
            self.form,
        ):
            column.addWidget(widget)

    def say(self, text: str, details: str = "") -> None:
        self.message.setText(text)
        self.message.setToolTip(details)


def _button(name: str, label: str) -> QPushButton:
    button = QPushButton(label)
    button.setObjectName(name)
    button.setAutoDefault(True)  # So that Enter presses it.
    return button


def _text(name: str) -> QLabel:
    label = QLabel()
    label.setObjectName(name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setMinimumWidth(1)  # A long path must not widen the dock.
    return label


def _row(first: QWidget, *others: QWidget) -> QWidget:
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(first, stretch=1)
    for widget in others:
        layout.addWidget(widget)
    return row
