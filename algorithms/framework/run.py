"""One run of a tool, and the writing of its outputs."""

from __future__ import annotations

import math
from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ...core.errors import OutputError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.origin import Origin
from ...gis import Features
from ...gis.aliases import with_aliases
from ...gis.files.geopackage import copy_table, geopackage_table, other_layers, settle
from ...gis.files.layer_writing import reopen, write_features
from ...gis.files.raster_writing import check_format, check_readable
from ...gis.files.staging import Staging, file_key, is_locked, unused_name
from ...gis.styles import Style, save_style
from ...gis.window.layer_group import LayerGroup, is_in_window
from ...reports.page import Report
from ...reports.wording import earthquake_name, earthquake_size, marked
from .loading import style_on_load
from .reader import ParameterReader

_BEFORE_SUBJECT = " – "
_PROVIDER_PREFIXES = ("memory:", "ogr:", "postgis:", "postgres:", "postgres://", "mssql:", "oracle:", "spatialite:")


class Run(ParameterReader):
    """The log and the parameters, with the outputs. Nothing reaches its destination before ``commit``."""

    def __init__(
        self,
        tool: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        super().__init__(tool, parameters, context, feedback)
        self.results: dict[str, Any] = {}
        #: What to do on the main thread, given the context, once all is written.
        self.afterwards: list[Callable[[Any], None]] = []
        #: In the window, it gathers the outputs that are loaded.
        self.group: LayerGroup | None = None
        #: The earthquake, as far as it is known. Layers are named after it, or else after the input.
        self.origin = Origin()
        self._staging = Staging()
        self._reports: list[tuple[Path, Report]] = []
        self._unstaged_layers: list[tuple[str, Features, Style | None]] = []
        self._tables: list[tuple[Path, Path, str]] = []
        self._styles: dict[str, tuple[str, Style | None]] = {}

    def destination(self, name: str) -> str:
        """Where the user wants a vector output, as typed."""
        return str(self._value(name))

    def _file_destinations(self) -> dict[str, Path]:
        """The outputs that are plain files, and not temporary layers or tables in a database."""
        typed = {
            item.name(): self.destination(item.name())
            for item in self.tool.destinationParameterDefinitions()
            if self.given(item.name()) and item.type() != "folderDestination"
        }
        return {
            name: Path(text)
            for name, text in typed.items()
            if Path(text).suffix and not text.startswith(_PROVIDER_PREFIXES) and "|" not in text
        }

    def avoid_locked_files(self) -> None:
        """Before the work: give a new name to each output whose file cannot be replaced."""
        files = self._file_destinations()
        for name, path in files.items():
            given = self.parameters[name]
            is_definition = isinstance(given, QgsProcessingOutputLayerDefinition)
            if is_locked(path) and not (is_definition and given.useRemapping()) and not other_layers(path):
                files[name] = unused_name(path, set(map(file_key, files.values())))
                renamed: Any = str(files[name])
                if is_definition:
                    renamed = QgsProcessingOutputLayerDefinition(given)
                    renamed.sink = QgsProperty.fromValue(str(files[name]))
                self.parameters = {**self.parameters, name: renamed}
                self.warn(
                    tr(
                        "{path} is open in QGIS or another program, and keeps its earlier content. The new result is "
                        "written to {name}.",
                        path=path,
                        name=files[name].name,
                    )
                )

    def _raster_files(self) -> dict[str, Path]:
        files = self._file_destinations().items()
        return {name: path for name, path in files if self.tool.parameterDefinition(name).type() == "rasterDestination"}

    def check_raster_formats(self) -> None:
        for path in {path.suffix: path for path in self._raster_files().values()}.values():
            check_format(path, self)

    def _has_raster_namesake(self, path: Path) -> bool:
        """A raster of the same name has the same style file, and needs it more."""
        rasters = {file_key(file.with_suffix("")) for file in self._raster_files().values()}
        return path.with_suffix(".tif").exists() or file_key(path.with_suffix("")) in rasters

    def output_file(self, name: str) -> Path:
        """Where to write a file or a folder that the user asked for."""
        self.results[name] = self.tool.parameterAsFileOutput(self.parameters, name, self.context)
        return self._staged(Path(self.results[name]))

    def output_layer_file(self, name: str) -> Path:
        self.results[name] = self.tool.parameterAsOutputLayer(self.parameters, name, self.context)
        return self._staged(Path(self.results[name]))

    def present(self, name: str, title: str, style: Style | None) -> None:
        """The name, before the earthquake's, and the style that an output gets if QGIS loads it."""
        self._styles[name] = (title, style)

    def layer_name(self, what: str) -> str:
        origin = self.origin
        read = next(filter(None, map(self._input_names.get, ("INPUT", "FILES", "FAULT", "AREA"))), "")
        place = earthquake_name(origin) or origin.name or read.rpartition(_BEFORE_SUBJECT)[2]
        # Scenarios at one place differ by their size.
        if not origin.time:
            place = f"{place} {earthquake_size(origin)}"
        subject = " ".join(place.split())
        return marked(_BEFORE_SUBJECT.join(filter(None, [what, subject])), origin)

    def _staged(self, destination: Path) -> Path:
        self._note(self._outputs, (destination, ""))
        if others := other_layers(destination):
            raise OutputError(
                tr(
                    "{path} holds other layers ({names}), which would be lost. Give the output another name.",
                    path=destination,
                    names=listing(others),
                )
            )
        return self._staging.path_for(destination)

    def write_layer(self, name: str, features: Features, style: Style | None = None) -> None:
        """Write a vector output, if the user asked for it."""
        if not self.given(name):
            return
        destination = self.destination(name)
        definition = self.parameters[name]
        style = with_aliases(features, style)
        is_appended = isinstance(definition, QgsProcessingOutputLayerDefinition) and definition.useRemapping()
        if not is_appended and (table := geopackage_table(destination)):
            self._write_table(name, features, style, *table)
            return
        if is_appended or destination == QgsProcessing.TEMPORARY_OUTPUT or destination.startswith(_PROVIDER_PREFIXES):
            self._unstaged_layers.append((name, features, None if is_appended else style))
            return
        written = self._write_file(name, features, self.output_layer_file(name))
        self.present(name, "", style)
        self.results[name] = str(Path(self.results[name]).with_name(written.name))
        layer = reopen(self.label(name), str(written), len(features))
        style(layer)
        save_style(layer, written, beside=layer.isSpatial() and not self._has_raster_namesake(Path(self.results[name])))
        del layer
        settle(written)

    def _write_file(self, name: str, features: Features, path: Path) -> Path:
        # The context would keep a handle on the staged file.
        scratch = type(self.context)()
        scratch.copyThreadSafeSettings(self.context)
        return Path(self._write_sink(name, str(path), features, scratch, self))

    def _write_sink(
        self, name: str, destination: Any, features: Features, context: QgsProcessingContext, monitor: Monitor
    ) -> str:
        open_sink = partial(self.tool.parameterAsSink, {name: destination}, name, context)
        return write_features(open_sink, destination, self.label(name), features, monitor)

    def _write_table(self, name: str, features: Features, style: Style | None, package: Path, table: str) -> None:
        if (file_key(package), table.casefold()) in [(file_key(path), own.casefold()) for path, own in self._outputs]:
            raise OutputError(tr("Two outputs have the path {path}. Give each its own.", path=package))
        self._note(self._outputs, (package, table))
        written = self._write_file(name, features, self._staging.scratch_for(package))
        reopen(self.label(name), str(written), len(features))
        self._tables.append((written, package, table))
        self.results[name] = f"{package}|layername={table}"
        self._styles[name] = ("", style)
        if project := getattr(self.parameters[name], "destinationProject", None):
            details = self.context.LayerDetails(self.parameters[name].destinationName or table, project, name)
            self.context.addLayerToLoadOnCompletion(self.results[name], details)

    def write_report(self, report: Report, name: str = "REPORT") -> None:
        """Ask ``given("REPORT")`` first, so that a report that is left out costs nothing."""
        self._reports.append((self.output_file(name), report))

    def commit(self) -> dict[str, Any]:
        for path, report in self._reports:
            path.write_text(report.html(self.warnings), encoding="utf-8", errors="replace")
        self.check()
        for name, features, style in self._unstaged_layers:
            self.results[name] = self._write_sink(name, self.parameters[name], features, self.context, Monitor())
            self._styles[name] = ("", style)
            layer = QgsProcessingUtils.mapLayerFromString(self.results[name], self.context, allowLoadingNewLayers=False)
            if style and layer is not None:
                style(layer)
        with self._staging.committing():
            for table in self._tables:
                copy_table(*table)
        for name in self._raster_files().keys() & self.results.keys():
            check_readable(self.results[name])
        group = self.group if is_in_window(self.context.project()) else None
        if group:
            group.keys = [
                name for name in group.keys if self.context.willLoadLayerOnCompletion(self.results.get(name, ""))
            ]
        for name, (title, style) in self._styles.items():
            style_on_load(self.context, self.results[name], title, self.layer_name, style, group)
        self._feedback.setProgress(100)
        return {name: _plain(value) for name, value in self.results.items()}

    def discard(self) -> None:
        self._staging.discard()
        # SciPy's optimisers leave cycles that hold the monitor, and the context would keep the input files open.
        self.context = None
        self.parameters = {}


def _plain(value: Any) -> Any:
    """Processing cannot carry NumPy's scalars, and JSON cannot carry NaN."""
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
