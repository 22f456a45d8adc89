"""What happens where NumPy or SciPy is missing: the plugin loads, and says what to install."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException

from ..core.i18n import tr


def missing_requirements() -> str:
    """What to install, or nothing where all is present."""
    for module, name in (("numpy", "NumPy"), ("scipy.linalg", "SciPy")):
        try:
            import_module(module)
        except (ImportError, ValueError, AttributeError, OSError) as error:  # A build for another NumPy raises any.
            is_absent = isinstance(error, ModuleNotFoundError) and error.name == name.lower()
            problem = (
                tr("Seismic Intensity needs {name}, which is not installed.", name=name)
                if is_absent
                else tr("Seismic Intensity needs {name}, which is installed but cannot be loaded.", name=name)
            )
            return f"{problem} {_cure(name.lower(), is_absent)} ({type(error).__name__}: {error})"
    return ""


def _cure(package: str, is_absent: bool) -> str:
    if not is_absent:
        return tr(
            "It may be a copy from pip that does not fit QGIS's own NumPy. Remove that copy of {package}, or install "
            "QGIS again, then restart QGIS.",
            package=package,
        )
    if sys.platform == "win32":
        return tr("Install python3-{package} with the OSGeo4W Setup program, then restart QGIS.", package=package)
    if sys.platform == "darwin":
        return tr(
            "Install the macOS package from qgis.org, or add {package} with the Python inside QGIS.app "
            "(python3 -m pip install {package}), then restart QGIS.",
            package=package,
        )
    return tr(
        "Install python3-{package} with your package manager (for Flatpak, install {package} with pip inside it), then "
        "restart QGIS.",
        package=package,
    )


class UnavailableTool(QgsProcessingAlgorithm):
    """Holds a tool's id, so that a script or a model fails with the cure instead of "not found"."""

    def __init__(self, tool_id: str, problem: str) -> None:
        super().__init__()
        self._id = tool_id
        self._problem = problem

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
