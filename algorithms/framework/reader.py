"""A tool's parameters as Python values."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsRasterLayer,
)

from ...core.errors import InputError, OutputError
from ...core.i18n import tr
from ...formats.text import list_items, parse_number, plain
from ...gis import Features, RasterInput
from ...gis.areas.outlines import has_extent
from ...gis.compat import none_if_null
from ...gis.coordinates import check_coordinates, lasting, transform, wgs84
from ...gis.files.geopackage import first_layer
from ...gis.files.layer_reading import IsText, is_text_table, layer_file, read_features
from .log import RunLog

_FOR_POINTS = {int(QgsProcessing.SourceType.TypeVector), int(QgsProcessing.SourceType.TypeVectorPoint)}


class ParameterReader(RunLog):
    """Reads parameters, and notes which files they name, so that no output replaces one."""

    def __init__(
        self,
        tool: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        super().__init__(feedback)
        self.tool = tool
        self.parameters = parameters
        self.context = context
        self.transform_context = context.transformContext()
        #: Files, each with the name of a layer in it or else "".
        self._inputs: list[tuple[Path, str]] = []
        self._outputs: list[tuple[Path, str]] = []
        #: What the layers and files that were read are called, by parameter.
        self._input_names: dict[str, str] = {}

    def label(self, name: str) -> str:
        return self.tool.parameterDefinition(name).description()

    def missing(self, name: str) -> InputError:
        return InputError(tr('Choose "{parameter}".', parameter=self.label(name)))

    def given(self, name: str) -> bool:
        """Whether the user set this input, or asked for this output."""
        if not self.tool.parameterDefinition(name):
            if name not in self.tool.lacks.split():
                raise KeyError(f"{self.tool.name()} neither declares nor lacks {name}")
            return False
        value = self._value(name)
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

    def numbers(self, name: str, unit: str) -> list[float]:
        """A typed list without repeats, in rising order. What is not a number, with or without ``unit``, is NaN."""
        text = plain(self.text(name))
        if (commas := re.findall(r"(?<![\d.,])\d+,\d\d?(?![\d.]|,\d)", text)) and "." not in text:
            hint = tr(
                'A comma separates the numbers of "{name}". Write a decimal with a point, as in {example}.',
                name=self.label(name),
                example=commas[0].replace(",", "."),
            )
            if any(item.startswith("0,") for item in commas):
                raise InputError(hint)
            self.warn(hint)
        return sorted({parse_number(word.removesuffix(unit)) for word in list_items(self.text(name)) if word != unit})

    def choice(self, name: str) -> str:
        keys = self.tool.parameterDefinition(name).metadata()["keys"]
        return keys[self.tool.parameterAsEnum(self.parameters, name, self.context)]

    def path(self, name: str) -> Path:
        return Path(self.tool.parameterAsFile(self.parameters, name, self.context))

    def check_exists(self, name: str) -> None:
        if self.given(name) and not self.path(name).exists():
            raise InputError(
                tr(
                    '{path} was not found. Choose "{parameter}" again.',
                    path=self.path(name),
                    parameter=self.label(name),
                )
            )

    def input_paths(self) -> list[Path]:
        """``FOLDER`` and ``FILES``; one of them must be given."""
        paths = [self.path("FOLDER")] if self.given("FOLDER") else []
        if self.given("FILES"):
            paths += map(Path, self.tool.parameterAsFileList(self.parameters, "FILES", self.context))
        if not paths:
            raise InputError(tr("Give a folder or some files to read."))
        self._note(self._inputs, *((path, "") for path in paths if path.is_file()))
        self._input_names["FILES"] = paths[0].stem if len(paths) == 1 else paths[0].parent.name
        return paths

    def crs(self, name: str) -> QgsCoordinateReferenceSystem:
        return lasting(self.tool.parameterAsCrs(self.parameters, name, self.context))

    def lonlat(self, name: str) -> tuple[float, float]:
        """A point parameter in WGS 84. One that names no CRS is in degrees, if it can be."""
        point = self.tool.parameterAsPoint(self.parameters, name, self.context)
        x = np.array([point.x()])
        y = np.array([point.y()])
        value = self._value(name)
        crs = lasting(self.tool.parameterAsPointCrs(self.parameters, name, self.context))
        names_crs = "[" in value if isinstance(value, str) else hasattr(value, "crs")
        if not crs.isValid() or (not names_crs and abs(x[0]) <= 180 and abs(y[0]) <= 180):
            crs = wgs84()
        check_coordinates(x, y, crs, self.label(name))
        lon, lat = transform(x, y, crs, wgs84(), self.transform_context)
        return float(lon[0]), float(lat[0])

    def features(
        self, name: str, is_text: IsText | None = None, *, joins_sheets: bool = False, takes_shapes: bool = False
    ) -> Features:
        """``is_text`` picks the columns of a text table that are never read as numbers.

        ``joins_sheets`` takes a workbook's sheets for parts of one list. An input for points warns of lines and
        areas, unless it ``takes_shapes``.
        """
        source = self.tool.parameterAsSource(self.parameters, name, self.context)
        layer = self.vector_layer(name)
        given = self.parameters.get(name)
        text_path = str(given) if is_text_table(given) else None
        if text_path:
            self._note(self._inputs, (Path(text_path), ""))
        else:
            self._note_layer(layer)
        features = read_features(source, layer, text_path, self, is_text, joins_sheets=joins_sheets)
        if features is None:
            raise InputError(self.tool.invalidSourceError(self.parameters, name))
        self._input_names[name] = features.label
        is_for_points = not _FOR_POINTS.isdisjoint(map(int, self.tool.parameterDefinition(name).dataTypes()))
        if is_for_points and not takes_shapes and has_extent(features):
            self.warn(
                tr('"{layer}" has lines or areas. Each is taken as one point, at its centroid.', layer=features.label)
            )
        return replace(features, transform_context=self.transform_context)

    def vector_layer(self, name: str) -> Any:
        """The layer behind a parameter, also where only its selection is used."""
        given = self.parameters.get(name)
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            given = given.source
        return self.tool.parameterAsVectorLayer({name: given}, name, self.context)

    def field(self, name: str, features: Features, *usual_names: str) -> str | None:
        """The field chosen in parameter ``name``, or else one that has a usual name."""
        return features.resolve(self.text(name)) if self.given(name) else features.find(*usual_names)

    def raster_layer(self, name: str) -> QgsRasterLayer:
        layer = self.tool.parameterAsRasterLayer(self.parameters, name, self.context)
        if layer is None:
            raise InputError(self.tool.invalidRasterError(self.parameters, name))
        self._note_layer(layer)
        self._input_names[name] = layer.name()
        return layer

    def raster(self, name: str) -> RasterInput | None:
        return RasterInput(self.raster_layer(name)) if self.given(name) else None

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
