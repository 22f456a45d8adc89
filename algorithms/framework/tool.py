"""The base of every tool."""

from __future__ import annotations

import os
from collections.abc import Sequence
from importlib import import_module
from typing import Any, Callable

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsSettings,
)

from ...core.errors import SeismicError
from ...core.i18n import tr
from ...core.threads import cap_threads, single_threaded_blas
from ...gis.coordinates import clear_crs_caches
from ...gis.window.manual import page_address
from ...gis.window.thread_pool import outside_pool
from .. import GROUPS, THREADS_SETTING, tool_modules
from .help import help_panel
from .parameters import Check, Declaration, advanced
from .reader import ParameterReader
from .run import Run


class Tool(QgsProcessingAlgorithm):
    """A tool declares its parameters, reads its inputs, calls the core and writes its outputs.

    Its id and group come from its file's name and folder.
    """

    #: Its page in ``docs``.
    page = ""
    #: Between spaces: search words in both languages, the kinds of data that it needs (see ``help``), the ids of the
    #: tools that come next, and the shared parameters that this dialog puts under Advanced.
    keywords = needs = leads_to = folded = ""
    #: Between spaces: the parameters that its shared readers and writers ask for, and that it goes without.
    lacks = ""
    _checks: Sequence[Check] = ()
    _afterwards: Sequence[Callable[[Any], None]] = ()

    def displayName(self) -> str:
        raise NotImplementedError

    def help_paragraphs(self) -> list[str]:
        """Plain text. The first paragraph is one sentence that says what the tool is for."""
        raise NotImplementedError

    def declare(self) -> list[Declaration]:
        """The parameters, and the figures that the tool returns, made with ``parameters``."""
        raise NotImplementedError

    def execute(self, run: Run) -> None:
        raise NotImplementedError

    def name(self) -> str:
        return type(self).__module__.rsplit(".", 1)[-1].replace("_", "")

    def groupId(self) -> str:
        folder = type(self).__module__.split(".")[-2]
        return folder if folder in GROUPS else ""

    def group(self) -> str:
        return {
            "records": tr("Records"),
            "site": tr("Site"),
            "interpolation": tr("Interpolation"),
            "network": tr("Network"),
            "source": tr("Source"),
        }.get(self.groupId(), "")

    def icon(self) -> Any:
        return self.provider().icon() if self.provider() else super().icon()

    def shortDescription(self) -> str:
        return self.help_paragraphs()[0]

    def shortHelpString(self) -> str:
        modules = tool_modules()
        return help_panel(self, [load_tool(modules[name]).displayName() for name in self.leads_to.split()])

    def tags(self) -> list[str]:
        return [*self.keywords.split(), "地震", "earthquake"]

    def helpUrl(self) -> str:
        return page_address(self.page, tr("en"))  # Each translation gives its own code.

    def createInstance(self) -> Tool:
        return type(self)()

    def initAlgorithm(self, config: Any = None) -> None:
        items = self.declare()
        self._checks = [check for item in items for check in getattr(item, "checks", ())]
        for item in items:
            if isinstance(item, QgsProcessingOutputDefinition):
                self.addOutput(item)
            else:
                self.addParameter(advanced(item) if item.name() in self.folded.split() else item)

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        is_acceptable, message = super().checkParameterValues(parameters, context)
        if is_acceptable:
            try:
                self._check(ParameterReader(self, parameters, context, QgsProcessingFeedback()))
            except SeismicError as error:
                return False, str(error)
        return is_acceptable, message

    def _check(self, given: ParameterReader) -> None:
        for check in self._checks:
            check(given)

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        actions = self._afterwards
        self._afterwards = []
        for action in actions:
            action(context)
        return {}

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        cap_threads(thread_setting())
        clear_crs_caches()
        run = Run(self, parameters, context, feedback)
        try:
            self._check(run)  # A model does not ask for it.
            run.avoid_locked_files()
            run.check_raster_formats()
            with outside_pool(), single_threaded_blas():
                self.execute(run)
            results = run.commit()
            self._afterwards = run.afterwards
            return results
        except SeismicError as error:
            message = str(error)
        except OSError as error:
            message = tr("A file could not be read or written: {reason}. Check the folder and the disk.", reason=error)
        except MemoryError:
            message = tr("The computer ran out of memory. Use fewer points or larger cells.")
        finally:
            run.discard()
            clear_crs_caches()  # The outputs' layers would otherwise share a CRS that ends with this thread.
        # Raised outside the handler, so that QGIS shows the message alone and no traceback.
        raise QgsProcessingException(message)


def setting(name: str) -> str:
    """An environment variable, or else the entry of that name in Processing's options."""
    return os.environ.get(name) or str(QgsSettings().value(f"Processing/Configuration/{name}", "") or "")


def thread_setting() -> int:
    """The cap on threads from Processing's options; 0 for none."""
    value = setting(THREADS_SETTING)
    return int(value) if value.isdecimal() else 0


def load_tool(module_name: str) -> Tool:
    members = vars(import_module(module_name)).values()
    return next(m for m in members if isinstance(m, type) and issubclass(m, Tool) and m.__module__ == module_name)()
