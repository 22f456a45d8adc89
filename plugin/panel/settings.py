"""What the panel asks once and remembers, in the user's QGIS profile."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from pathlib import Path

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QStandardPaths

_PREFIX = "seismic_intensity/panel/"


@dataclass(frozen=True)
class PanelSettings:
    town: str = ""
    facilities: str = ""
    inspect_at: str = ""
    districts: str = ""
    ground_map: str = ""
    folder: str = ""
    #: Indices into the choices of the watch's ``LANGUAGE`` and ``LEAST_CLASS``.
    language: int = 0
    least_class: int = 4
    #: The prefecture's code; 0 until one is chosen.
    prefecture: int = 0
    gets_base_data: bool = False
    #: Whether J-SHIS's ground comes with the base data.
    gets_ground: bool = True
    is_watching: bool = False
    #: The watch's ``NOTIFY_EMAIL``, ``NOTIFY_URL`` and ``LEAST_CLASS_HERE``.
    email: str = ""
    webhook: str = field(default="", repr=False)
    least_class_here: int = 0

    @classmethod
    def load(cls) -> PanelSettings:
        stored = QgsSettings()
        return cls(**{name: stored.value(_PREFIX + name, usual, type(usual)) for name, usual in asdict(cls()).items()})

    def save(self) -> None:
        stored = QgsSettings()
        for name, value in asdict(self).items():
            stored.setValue(_PREFIX + name, value)

    @property
    def sheets_folder(self) -> Path:
        return Path(self.folder) if self.folder else usual_folder()


def usual_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return Path(documents or Path.home()) / "Seismic Intensity"
