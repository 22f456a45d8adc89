"""What happens where NumPy or SciPy is missing: the plugin loads, and says what to install."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException

from ..core.i18n import tr


def missing_requirements() -> str:
    """What to install, or nothing where all is present."""
    for module, name in (("numpy", "NumPy"), ("scipy.linalg", "SciPy")):
        try:
            import_module(module)
        except (ImportError, ValueError):  # A build for another NumPy raises ValueError.
            return tr(
                "Seismic Intensity needs {name}. Install python3-{package} with the OSGeo4W installer or your system's "
                "package manager (for Flatpak, install {package} with pip inside it), then restart QGIS.",
                name=name,
                package=name.lower(),
            )
    return ""


class UnavailableTool(QgsProcessingAlgorithm):
    """Holds a tool's id, so that a script or a model fails with the cure instead of "not found"."""

    def __init__(self, tool_id: str, problem: str) -> None:
        super().__init__()
        self._id, self._problem = tool_id, problem

    def createInstance(self) -> UnavailableTool:
        return UnavailableTool(self._id, self._problem)

    def name(self) -> str:
        return self._id

    def displayName(self) -> str:
        return self._id

    def shortHelpString(self) -> str:
        return self._problem

    def initAlgorithm(self, config: Any = None) -> None:
        pass

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> None:
        raise QgsProcessingException(self._problem)
