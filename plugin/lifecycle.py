"""What QGIS calls when it loads and unloads the plugin."""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any

from qgis import utils
from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from ..core.i18n import tr
from .panel.settings import PanelSettings
from .provider import SeismicProvider
from .translator import install_translator, remove_translator


class SeismicIntensityPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None under qgis_process.
        # The window's language is in this setting, even where --lang chose it.
        self._translator = install_translator(None if iface is None else QgsSettings().value("locale/userLocale"))
        self._provider: SeismicProvider | None = None
        self._action: Any = None
        self._panel: Any = None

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
        from ..gis.window.manual import build_manual  # Its package needs SciPy.

        with suppress(OSError):  # A profile that cannot be written must not stop the tools.
            build_manual()
        self._action = QAction(self._provider.icon(), tr("Earthquake panel"), self._iface.mainWindow())
        self._action.triggered.connect(self._open_panel)
        self._iface.addToolBarIcon(self._action)
        self._iface.addPluginToMenu(self._provider.name(), self._action)
        if PanelSettings.load().is_watching:
            self._add_panel()

    def _add_panel(self) -> None:
        from .panel.dock import Panel  # It needs SciPy.

        self._panel = Panel(self._iface)
        self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self._panel)

    def _open_panel(self) -> None:
        if self._panel is None:
            self._add_panel()
        self._panel.show()
        self._panel.raise_()
        self._panel.view.earthquakes.setFocus()
        self._panel.refresh()

    def unload(self) -> None:
        if self._panel is not None:
            self._panel.stop()
            self._iface.removeDockWidget(self._panel)
            self._panel.deleteLater()
            self._panel = None
        if self._action is not None and self._provider is not None:
            self._iface.removeToolBarIcon(self._action)
            self._iface.removePluginMenu(self._provider.name(), self._action)
            self._action.deleteLater()
            self._action = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        remove_translator(self._translator)
        _have_modules_forgotten()


def _have_modules_forgotten() -> None:
    """QGIS forgets only the modules that it saw in import statements. The tools would outlive an update."""
    package = __name__.partition(".")[0]
    noted = getattr(utils, "_plugin_modules", {}).get(package)
    if noted is not None:
        noted.update(name for name in list(sys.modules) if name.startswith(f"{package}."))
