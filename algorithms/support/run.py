"""One run of a tool: its parameters as Python values, its log, and its outputs."""

from __future__ import annotations

import math
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
)

from ...core.errors import Cancelled, InputError, OutputError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...reports.page import Report
from .compat import none_if_null
from .containers import copy_table, first_layer, geopackage_table, other_layers, settle
from .coordinates import check_coordinates, lasting, transform, wgs84
from .features import Features
from .sinks import reopen, write_features
from .sources import is_text_table, layer_file, read_features
from .staging import Staging, file_key, is_locked, unused_name
from .styles import Style, save_style, style_on_load

_PROVIDER_PREFIXES = ("memory:", "ogr:", "postgis:", "postgres:", "postgres://", "mssql:", "oracle:", "spatialite:")


class Run(Monitor):
    """Also the monitor that the core reports to. Nothing reaches its destination before ``commit``."""

    def __init__(self, tool: Any, parameters: dict[str, Any], context: Any, feedback: Any) -> None:
        self.tool, self.parameters, self.context, self._feedback = tool, parameters, context, feedback
        self.results: dict[str, Any] = {}
        self.warnings: list[str] = []
        self._staging = Staging()
        self._reports: list[tuple[Path, Report]] = []
        self._unstaged_layers: list[tuple[str, Features, Style | None]] = []
        self._tables: list[tuple[Path, Path, str]] = []
        #: Files, each with the name of a layer in it or else "".
        self._inputs: list[tuple[Path, str]] = []
        self._outputs: list[tuple[Path, str]] = []
        self._styles: dict[str, tuple[str | None, Style | None]] = {}

    # The log

    def info(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        """Warnings also head the report."""
        if message not in self.warnings:
            self.warnings.append(message)
            self._feedback.pushWarning(message)

    def check(self) -> None:
        if self._feedback.isCanceled():
            raise Cancelled(tr("Cancelled. Nothing was written."))

    def progress(self, fraction: float) -> None:
        self.check()
        self._feedback.setProgress(100 * fraction)

    # Inputs

    def label(self, name: str) -> str:
        return self.tool.parameterDefinition(name).description()

    def given(self, name: str) -> bool:
        """Whether the user set this input, or asked for this output."""
        value = self._value(name) if self.tool.parameterDefinition(name) else None
        return value is not None and not (isinstance(value, (str, list)) and len(value) == 0)

    def _value(self, name: str) -> Any:
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        return none_if_null(value)

    def number(self, name: str) -> float:
        value = self.tool.parameterAsDouble(self.parameters, name, self.context)
        if not math.isfinite(value):
            raise InputError(tr('"{parameter}" must be a number.', parameter=self.label(name)))
        return value

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    def integer(self, name: str) -> int:
        return self.tool.parameterAsInt(self.parameters, name, self.context)

    def switch(self, name: str) -> bool:
        return self.tool.parameterAsBoolean(self.parameters, name, self.context)

    def text(self, name: str) -> str:
        """A text, or a field's name; empty where none was given."""
        return self.tool.parameterAsString(self.parameters, name, self.context)

    def choice(self, name: str) -> str:
        keys = self.tool.parameterDefinition(name).metadata()["keys"]
        return keys[self.tool.parameterAsEnum(self.parameters, name, self.context)]

    def path(self, name: str) -> Path:
        return Path(self.tool.parameterAsFile(self.parameters, name, self.context))

    def input_paths(self) -> list[Path]:
        """``FOLDER`` and ``FILES``; one of them must be given."""
        paths = [self.path("FOLDER")] if self.given("FOLDER") else []
        if self.given("FILES"):
            paths += map(Path, self.tool.parameterAsFileList(self.parameters, "FILES", self.context))
        if not paths:
            raise InputError(tr("Give a folder or some files to read."))
        self._note(self._inputs, *((path, "") for path in paths if path.is_file()))
        return paths

    def crs(self, name: str) -> QgsCoordinateReferenceSystem:
        return lasting(self.tool.parameterAsCrs(self.parameters, name, self.context))

    def lonlat(self, name: str) -> tuple[float, float]:
        """A point parameter in WGS 84. One that names no CRS is in degrees, if it can be."""
        point = self.tool.parameterAsPoint(self.parameters, name, self.context)
        x, y = np.array([point.x()]), np.array([point.y()])
        value, crs = self._value(name), lasting(self.tool.parameterAsPointCrs(self.parameters, name, self.context))
        names_crs = "[" in value if isinstance(value, str) else hasattr(value, "crs")
        if not crs.isValid() or (not names_crs and abs(x[0]) <= 180 and abs(y[0]) <= 180):
            crs = wgs84()
        check_coordinates(x, y, crs, self.label(name))
        lon, lat = transform(x, y, crs, wgs84(), self.context.transformContext())
        return float(lon[0]), float(lat[0])

    def features(self, name: str) -> Features:
        if is_text_table(self.parameters.get(name)):
            self._note(self._inputs, (Path(self.parameters[name]), ""))
        else:
            self._note_layer(self.tool.parameterAsVectorLayer(self.parameters, name, self.context))
        return read_features(self.tool, self.parameters, name, self.context, self)

    def field(self, name: str, features: Features, *usual_names: str) -> str | None:
        """The field chosen in parameter ``name``, or else one that has a usual name."""
        return features.resolve(self.text(name)) if self.given(name) else features.find(*usual_names)

    def raster_layer(self, name: str) -> QgsRasterLayer:
        layer = self.tool.parameterAsRasterLayer(self.parameters, name, self.context)
        if layer is None:
            raise InputError(self.tool.invalidRasterError(self.parameters, name))
        self._note_layer(layer)
        return layer

    def raster_layers(self, name: str) -> list[QgsRasterLayer]:
        layers = self.tool.parameterAsLayerList(self.parameters, name, self.context) if self.given(name) else []
        for layer in layers:
            self._note_layer(layer)
        return layers

    def _note_layer(self, layer: Any) -> None:
        path, table = layer_file(layer) if layer is not None else ("", "")
        if path:
            self._note(self._inputs, (Path(path), table))

    def _note(self, used: list[tuple[Path, str]], *files: tuple[Path, str]) -> None:
        """Keep account of what is read and written, and refuse an output that would replace an input."""
        used += files
        for (written, table), (read, read_table) in product(self._outputs, self._inputs):
            is_same_file = written.is_file() and read.is_file() and written.samefile(read)
            if is_same_file and (not table or table.casefold() == (read_table or first_layer(read)).casefold()):
                raise OutputError(tr("{path} is an input, and would be lost. Give the output another name.", path=read))

    def skip_rows(self, message: str, names: list[str]) -> None:
        """Warn of rows left out. ``message`` is a translated sentence that says why."""
        if names:
            self.warn(
                tr("{reason} Skipped: {count} ({names}).", reason=message, count=len(names), names=listing(names))
            )

    # Outputs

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

    def _has_raster_namesake(self, path: Path) -> bool:
        """A raster of the same name has the same style file, and needs it more."""
        rasters = {
            file_key(file.with_suffix(""))
            for name, file in self._file_destinations().items()
            if self.tool.parameterDefinition(name).type() == "rasterDestination"
        }
        return path.with_suffix(".tif").exists() or file_key(path.with_suffix("")) in rasters

    def output_file(self, name: str) -> Path:
        """Where to write a file or a folder that the user asked for."""
        self.results[name] = self.tool.parameterAsFileOutput(self.parameters, name, self.context)
        return self._staged(Path(self.results[name]))

    def output_layer_file(self, name: str, title: str | None = None, style: Style | None = None) -> Path:
        """Where to write a layer's file; the layer gets ``title`` and ``style`` if QGIS loads it."""
        self.results[name] = self.tool.parameterAsOutputLayer(self.parameters, name, self.context)
        self._styles[name] = (title, style)
        return self._staged(Path(self.results[name]))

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
        is_appended = isinstance(definition, QgsProcessingOutputLayerDefinition) and definition.useRemapping()
        if not is_appended and (table := geopackage_table(destination)):
            self._write_table(name, features, style, *table)
            return
        if is_appended or destination == QgsProcessing.TEMPORARY_OUTPUT or destination.startswith(_PROVIDER_PREFIXES):
            self._unstaged_layers.append((name, features, None if is_appended else style))
            return
        written = self._write_file(name, features, self.output_layer_file(name, None, style))
        self.results[name] = str(Path(self.results[name]).with_name(written.name))
        layer = reopen(self.tool, name, str(written), len(features))
        if style and layer.isSpatial():
            style(layer)
            save_style(layer, written, beside=not self._has_raster_namesake(Path(self.results[name])))
        del layer
        settle(written)

    def _write_file(self, name: str, features: Features, path: Path) -> Path:
        # The context would keep a handle on the staged file.
        scratch = type(self.context)()
        scratch.copyThreadSafeSettings(self.context)
        return Path(write_features(self.tool, name, str(path), features, scratch, self))

    def _write_table(self, name: str, features: Features, style: Style | None, package: Path, table: str) -> None:
        if (file_key(package), table.casefold()) in [(file_key(path), own.casefold()) for path, own in self._outputs]:
            raise OutputError(tr("Two outputs have the path {path}. Give each its own.", path=package))
        self._note(self._outputs, (package, table))
        written = self._write_file(name, features, self._staging.scratch_for(package))
        reopen(self.tool, name, str(written), len(features))
        self._tables.append((written, package, table))
        self.results[name], self._styles[name] = f"{package}|layername={table}", (None, style)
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
            self.results[name] = write_features(
                self.tool, name, self.parameters[name], features, self.context, Monitor()
            )
            self._styles[name] = (None, style)
            layer = QgsProcessingUtils.mapLayerFromString(self.results[name], self.context, False)
            if style and layer is not None and layer.isSpatial():
                style(layer)
        with self._staging.committing():
            for table in self._tables:
                copy_table(*table)
        for name, (title, style) in self._styles.items():
            style_on_load(self.context, self.results[name], title, style)
        self._feedback.setProgress(100)
        return {name: _plain(value) for name, value in self.results.items()}

    def discard(self) -> None:
        self._staging.discard()
        # SciPy's optimisers leave cycles that hold the monitor, and the context would keep the input files open.
        self.context, self.parameters = None, {}


def _plain(value: Any) -> Any:
    """Processing cannot carry NumPy's scalars, and JSON cannot carry NaN."""
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
