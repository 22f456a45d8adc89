"""The Processing provider ``seismic``."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms import load_tool, tool_modules
from ..core.i18n import tr
from .requirements import UnavailableTool, missing_requirements

_RESOURCES = Path(__file__).resolve().parent.parent / "resources"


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

    def loadAlgorithms(self) -> None:
        problem = missing_requirements()
        for tool_id, module in tool_modules().items():
            self.addAlgorithm(UnavailableTool(tool_id, problem) if problem else load_tool(module))
        for path in [] if problem else sorted(_RESOURCES.glob("models/*.model3")):
            model = QgsProcessingModelAlgorithm()
            if model.fromFile(str(path)):
                self.addAlgorithm(model)
