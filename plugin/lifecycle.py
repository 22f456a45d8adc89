"""What QGIS calls when it loads and unloads the plugin."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtWidgets import QAction

from .provider import SeismicProvider
from .translator import install_translator, remove_translator


class SeismicIntensityPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None under qgis_process.
        # The window's language is in this setting, even where --lang chose it.
        self._translator = install_translator(None if iface is None else QgsSettings().value("locale/userLocale"))
        self._provider: SeismicProvider | None = None
        self._action: Any = None
        self._dialog: Any = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = SeismicProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            # Models find their steps through the registry, which has the provider only now.
            self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is None or self._provider is None:
            return
        if self._provider.warningMessage():
            self._iface.messageBar().pushWarning(self._provider.name(), self._provider.warningMessage())
            return
        from ..gis.manual import build_manual  # Its package needs SciPy.

        with suppress(OSError):  # A profile that cannot be written must not stop the tools.
            build_manual()
        name = self._provider.algorithm("briefing").displayName()
        self._action = QAction(self._provider.icon(), name, self._iface.mainWindow())
        self._action.triggered.connect(self._open_briefing)
        self._iface.addToolBarIcon(self._action)
        self._iface.addPluginToMenu(self._provider.name(), self._action)

    def _open_briefing(self) -> None:
        from qgis import processing

        # Shown without a loop of its own, so that the button returns at once. Closing deletes it.
        self._dialog = processing.createAlgorithmDialog("seismic:briefing")
        self._dialog.show()

    def unload(self) -> None:
        if self._action is not None and self._provider is not None:
            self._iface.removeToolBarIcon(self._action)
            self._iface.removePluginMenu(self._provider.name(), self._action)
            self._action.deleteLater()
            self._action = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        remove_translator(self._translator)
