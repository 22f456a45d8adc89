"""One tool run by another or by the panel, on the caller's thread."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.errors import SeismicError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...gis.lifetime import delete_layers
from .. import tool_modules
from .run import Run
from .tool import load_tool


class _ChildFeedback(QgsProcessingFeedback):
    """It keeps the warnings and no other log, which would grow for as long as a watch runs."""

    def __init__(self, monitor: Monitor) -> None:
        super().__init__()
        self._monitor = monitor
        self.warnings: list[str] = []

    def pushInfo(self, text: str) -> None:
        """Nobody reads it."""

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def setProgress(self, percent: float) -> None:
        # The work is done at 100, and must not be lost to a cancellation.
        if percent < 100:
            self._monitor.progress(percent / 100)

    def isCanceled(self) -> bool:
        self._monitor.check()
        return False


class ChildRun:
    """``context`` gives the project and its settings. ``monitor`` follows the progress, and can cancel."""

    def __init__(self, tool_id: str, context: QgsProcessingContext, monitor: Monitor) -> None:
        self.tool = load_tool(tool_modules()[tool_id]).create()
        self._monitor = monitor
        self._feedback = _ChildFeedback(monitor)
        self._context = QgsProcessingContext()
        self._context.copyThreadSafeSettings(context)
        self._context.setFeedback(self._feedback)

    @property
    def warnings(self) -> list[str]:
        return self._feedback.warnings

    def run(self, parameters: dict[str, Any]) -> dict[str, Any]:
        """The results. A failure is a ``SeismicError``."""
        try:
            return self.tool.processAlgorithm(parameters, self._context, self._feedback)
        except QgsProcessingException as error:
            self._monitor.check()
            raise SeismicError(str(error)) from error
        finally:
            # On Windows the inputs would stay locked.
            delete_layers(self._context.temporaryLayerStore())

    @contextmanager
    def reading(self, parameters: dict[str, Any]) -> Iterator[Run]:
        """A run that only reads inputs, to learn whether the tool could."""
        run = Run(self.tool, parameters, self._context, self._feedback)
        try:
            yield run
        finally:
            run.discard()
            delete_layers(self._context.temporaryLayerStore())

    def show(self) -> None:
        """Bring the outputs into the project, as a tool's dialog does. It needs the main thread."""
        self.tool.postProcessAlgorithm(self._context, self._feedback)
        for source, details in self._context.layersToLoadOnCompletion().items():
            if self.tool.parameterDefinition(details.outputName).type() == "rasterDestination":
                layer = QgsRasterLayer(source, details.name)
            else:
                layer = QgsVectorLayer(source, details.name)
            if layer.isValid():
                details.project.addMapLayer(layer)
                if details.postProcessor():
                    details.postProcessor().postProcessLayer(layer, self._context, self._feedback)


def reason_of(error: Exception) -> str:
    """An error of any kind as a sentence, for work that must go on."""
    if isinstance(error, SeismicError):
        return str(error)
    if isinstance(error, OSError):
        return tr("A file could not be read or written: {reason}. Check the folder and the disk.", reason=error)
    return tr("The plugin failed unexpectedly ({reason}). Please report this.", reason=repr(error))
