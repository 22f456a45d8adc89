"""The panel's settings as a form."""

from __future__ import annotations

from dataclasses import replace

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFileWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QPushButton

from ...algorithms.inputs.base_data import ground_terms
from ...algorithms.outputs.messages import classes_here
from ...core.i18n import tr
from ...core.japan import prefectures
from ...core.scale import JMA
from ...reports.wording import is_japanese
from .settings import PanelSettings, usual_folder


class SettingsForm(QgsCollapsibleGroupBoxBasic):
    changed = pyqtSignal()

    def __init__(self, settings: PanelSettings) -> None:
        super().__init__(tr("Settings"))
        self.setObjectName("settings")
        self.town = QLineEdit(settings.town)
        self.town.setPlaceholderText(tr("Name or code"))
        self.town.setToolTip(tr("A municipality or a prefecture, for the sheet's second page."))
        self.facilities = _file_box(settings.facilities, QgsFileWidget.StorageMode.GetFile, tr("A file of points"))
        self.inspect_at = QLineEdit(settings.inspect_at)
        self.inspect_at.setPlaceholderText(tr("A class, or a field of classes"))
        self.districts = _file_box(settings.districts, QgsFileWidget.StorageMode.GetFile, tr("A file of polygons"))
        self.ground_map = _file_box(settings.ground_map, QgsFileWidget.StorageMode.GetFile, tr("An AVS30 raster"))
        self.folder = _file_box(settings.folder, QgsFileWidget.StorageMode.GetDirectory, tr("In Documents"))
        self.folder.setToolTip(str(usual_folder()))
        self.language = _choices([tr("As QGIS"), "English", "日本語"], settings.language)
        self.least_class = _choices([JMA.label(index) for index in range(len(JMA.names))], settings.least_class)
        self.gets_base_data = QCheckBox(tr("Get other prefectures' base data as needed"))
        self.gets_base_data.setToolTip(
            tr("The sheet is made at once without them, and again when they have been downloaded.")
        )
        self.gets_base_data.setChecked(settings.gets_base_data)
        self.email = QLineEdit(settings.email)
        self.email.setToolTip(tr("Separated by commas. The mail server is set in the Processing options."))
        self.webhook = QLineEdit(settings.webhook)
        self.webhook.setEchoMode(QLineEdit.EchoMode.PasswordEchoOnEdit)
        self.webhook.setPlaceholderText("Slack, Google Chat")
        self.least_class_here = _choices(list(classes_here().values()), settings.least_class_here)
        self.least_class_here.setToolTip(
            tr("A message goes only if your town, or one of your facilities, may have reached this class.")
        )
        self.send_test = QPushButton(tr("Send a test"))
        self.send_test.setObjectName("send_test")

        self.gets_ground = QCheckBox(tr("Get the ground from J-SHIS too"))
        self.gets_ground.setToolTip(ground_terms())
        self.gets_ground.setChecked(settings.gets_ground)

        rows = QFormLayout(self)
        rows.addRow(tr("My town"), self.town)
        rows.addRow(tr("My facilities"), self.facilities)
        rows.addRow(tr("Inspect from"), self.inspect_at)
        rows.addRow(tr("My districts"), self.districts)
        rows.addRow(tr("My ground"), self.ground_map)
        rows.addRow(tr("Folder"), self.folder)
        rows.addRow(tr("Language of the sheet"), self.language)
        rows.addRow(tr("Watch from class"), self.least_class)
        rows.addRow(self.gets_base_data)
        rows.addRow(self.gets_ground)
        rows.addRow(tr("E-mail"), self.email)
        rows.addRow(tr("Webhook"), self.webhook)
        rows.addRow(tr("Send from class here"), self.least_class_here)
        rows.addRow(self.send_test)
        for signal in (
            self.town.editingFinished,
            self.facilities.fileChanged,
            self.inspect_at.editingFinished,
            self.districts.fileChanged,
            self.ground_map.fileChanged,
            self.folder.fileChanged,
            self.gets_ground.toggled,
            self.language.currentIndexChanged,
            self.least_class.currentIndexChanged,
            self.gets_base_data.toggled,
            self.email.editingFinished,
            self.webhook.editingFinished,
            self.least_class_here.currentIndexChanged,
        ):
            signal.connect(lambda *_: self.changed.emit())

    def applied_to(self, settings: PanelSettings) -> PanelSettings:
        return replace(
            settings,
            town=self.town.text().strip(),
            facilities=self.facilities.filePath(),
            inspect_at=self.inspect_at.text().strip(),
            districts=self.districts.filePath(),
            ground_map=self.ground_map.filePath(),
            gets_ground=self.gets_ground.isChecked(),
            folder=self.folder.filePath(),
            language=self.language.currentIndex(),
            least_class=self.least_class.currentIndex(),
            gets_base_data=self.gets_base_data.isChecked(),
            email=self.email.text().strip(),
            webhook=self.webhook.text().strip(),
            least_class_here=self.least_class_here.currentIndex(),
        )


def prefecture_box(code: int) -> QComboBox:
    """Its index is the prefecture's code."""
    names = prefectures.IN_ENGLISH.keys() if is_japanese() else prefectures.IN_ENGLISH.values()
    box = _choices([tr("My prefecture"), *names], code)
    box.setAccessibleName(tr("My prefecture"))
    return box


def _choices(labels: list[str], index: int) -> QComboBox:
    box = QComboBox()
    box.addItems(labels)
    box.setCurrentIndex(index if 0 <= index < len(labels) else 0)
    return box


def _file_box(path: str, mode: QgsFileWidget.StorageMode, placeholder: str) -> QgsFileWidget:
    box = QgsFileWidget()
    box.setStorageMode(mode)
    box.setFilePath(path)
    box.lineEdit().setPlaceholderText(placeholder)
    return box
