"""The Processing provider ``seismic``."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms import (
    BASE_DATA_ADDRESSES,
    JMA_ADDRESSES,
    SMTP_SETTING,
    THREADS_SETTING,
    WEBHOOK_SETTING,
    tool_modules,
)
from ..core.i18n import tr
from .models import ShippedModel
from .requirements import UnavailableTool, missing_requirements

_RESOURCES = Path(__file__).resolve().parent.parent / "resources"
_ADDRESSES = {**JMA_ADDRESSES, **BASE_DATA_ADDRESSES, SMTP_SETTING: "", WEBHOOK_SETTING: ""}


def _processing_config() -> Any:
    """Processing's options page; None where its Python part is not loaded, as under qgis_process."""
    return sys.modules.get("processing.core.ProcessingConfig")


class SeismicProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "seismic"

    def name(self) -> str:
        return tr("Seismic Intensity")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(_RESOURCES / "icon.svg")

    def warningMessage(self) -> str:
        return missing_requirements()

    def load(self) -> bool:
        if config := _processing_config():
            config.ProcessingConfig.settingIcons[self.name()] = self.icon()
            label = tr("Most threads for one run (0 for all cores)")
            config.ProcessingConfig.addSetting(
                config.Setting(self.name(), THREADS_SETTING, label, 0, valuetype=config.Setting.INT)
            )
            labels = (
                tr("Address of JMA's list of reports"),
                tr("Address of JMA's station list"),
                tr("Address of the municipal boundaries (N03)"),
                tr("Address of the census by mesh (e-Stat)"),
                tr("Address of the ground table (J-SHIS)"),
                tr("Mail server (smtp://host:port or smtps://[user:password@]host:port)"),
                tr('Address of the webhook that a watch calls "setting"'),
            )
            for (name, address), label in zip(_ADDRESSES.items(), labels):
                config.ProcessingConfig.addSetting(config.Setting(self.name(), name, label, address))
            config.ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        for name in (THREADS_SETTING, *_ADDRESSES):
            if (config := _processing_config()) and name in config.ProcessingConfig.settings:
                config.ProcessingConfig.removeSetting(name)

    def loadAlgorithms(self) -> None:
        if problem := missing_requirements():
            for tool_id in tool_modules():
                self.addAlgorithm(UnavailableTool(tool_id, problem))
            return
        from ..algorithms.framework.tool import load_tool  # It needs SciPy.

        for module in tool_modules().values():
            self.addAlgorithm(load_tool(module))
        if QgsApplication.processingRegistry().providerById(self.id()) is not None:
            for path in sorted(_RESOURCES.glob("models/*.model3")):
                self.addAlgorithm(ShippedModel(path))
