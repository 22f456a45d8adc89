"""What QGIS calls when it loads and unloads the plugin."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsSettings

from .provider import SeismicProvider
from .translator import install_translator, remove_translator


class SeismicIntensityPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None under qgis_process.
        # The window's language is in this setting, even where --lang chose it.
        self._translator = install_translator(None if iface is None else QgsSettings().value("locale/userLocale"))
        self._provider: SeismicProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = SeismicProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            # Models find their steps through the registry, which has the provider only now.
            self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is not None and self._provider is not None and self._provider.warningMessage():
            self._iface.messageBar().pushWarning(self._provider.name(), self._provider.warningMessage())

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        remove_translator(self._translator)
