"""Short ways to declare parameters.

``hint`` is a parameter's help, and ``advanced`` folds it away in the dialog. ``check`` raises an error for what can be
seen to be wrong without reading any data, so that the dialog says so before the run.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable, Union

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputFile,
    QgsProcessingOutputFolder,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...core.i18n import tr
from .file_layers import LayerOrFile, LayerOrTextTable
from .reader import ParameterReader

Check = Callable[[Any], object]
#: A parameter of a tool, or a result that it returns.
Declaration = Union[QgsProcessingParameterDefinition, QgsProcessingOutputDefinition]

_SOURCE = QgsProcessing.SourceType
_GEOMETRIES = {
    "point": _SOURCE.TypeVectorPoint,
    "line": _SOURCE.TypeVectorLine,
    "polygon": _SOURCE.TypeVectorPolygon,
    "any": _SOURCE.TypeVectorAnyGeometry,
    "table": _SOURCE.TypeVector,
}


def _finish(
    parameter: Declaration,
    *,
    optional: bool = False,
    advanced: bool = False,
    hint: str = "",
    check: Check | None = None,
) -> Declaration:
    flag = QgsProcessingParameterDefinition.Flag
    if optional:
        parameter.setFlags(parameter.flags() | flag.FlagOptional)
    if advanced:
        parameter.setFlags(parameter.flags() | flag.FlagAdvanced)
    parameter.setHelp(hint)
    return checked(parameter, check) if check else parameter


def checked(parameter: Declaration, check: Check) -> Declaration:
    parameter.checks = [*getattr(parameter, "checks", ()), check]
    return parameter


def advanced(parameter: Declaration) -> Declaration:
    """Fold away a parameter that another tool shows."""
    return _finish(parameter, advanced=True, hint=parameter.help())


def layer(name: str, label: str, geometry: str = "table", **options: Any) -> Declaration:
    """``geometry`` is a key of ``_GEOMETRIES``. Use "table" for points, which may come as columns."""
    return _finish(LayerOrTextTable(name, label, [_GEOMETRIES[geometry]]), **options)


def field(name: str, label: str, parent: str = "INPUT", **options: Any) -> Declaration:
    """A field of any type, since numbers often arrive as text."""
    return _finish(QgsProcessingParameterField(name, label, parentLayerParameterName=parent), **options)


def raster(name: str, label: str, **options: Any) -> Declaration:
    return _finish(QgsProcessingParameterRasterLayer(name, label), **options)


def any_layer(name: str, label: str, **options: Any) -> Declaration:
    """A raster, a vector layer, or a file that QGIS cannot open."""
    return _finish(LayerOrFile(name, label), **options)


def rasters(name: str, label: str, **options: Any) -> Declaration:
    return _finish(QgsProcessingParameterMultipleLayers(name, label, _SOURCE.TypeRaster), **options)


def file(name: str, label: str, pattern: str = "", **options: Any) -> Declaration:
    """``pattern`` is what the file dialog offers first, such as ``*.json``."""
    choices = (f"{pattern} ({pattern});;" if pattern else "") + tr("All files") + " (*.*)"
    parameter = _finish(QgsProcessingParameterFile(name, label, fileFilter=choices), **options)
    return checked(parameter, lambda given: given.check_exists(name))


def folder_or_files(folder_label: str, files_label: str, is_required: bool = False) -> list[Declaration]:
    """``FOLDER`` and ``FILES``, which ``Run.input_paths`` reads."""
    folder = QgsProcessingParameterFile("FOLDER", folder_label, QgsProcessingParameterFile.Behavior.Folder)
    files = QgsProcessingParameterMultipleLayers("FILES", files_label, _SOURCE.TypeFile)
    check = ParameterReader.input_paths if is_required else None
    folder_hint = tr("Subfolders are read too.")
    files_hint = tr('Press "…" and then "Add File(s)". A zip needs no unpacking.')
    return [
        _finish(folder, optional=True, hint=folder_hint, check=lambda given: given.check_exists("FOLDER")),
        _finish(files, optional=True, hint=files_hint, check=check),
    ]


def number(
    name: str,
    label: str,
    default: float | None = None,
    low: float | None = None,
    high: float | None = None,
    **options: Any,
) -> Declaration:
    """Optional where it has no default, unless ``optional=False`` is passed."""
    return _number(QgsProcessingParameterNumber.Type.Double, name, label, default, (low, high), options)


def integer(
    name: str, label: str, default: int | None = None, low: int | None = None, high: int | None = None, **options: Any
) -> Declaration:
    return _number(QgsProcessingParameterNumber.Type.Integer, name, label, default, (low, high), options)


def _number(
    kind: Any, name: str, label: str, default: Any, limits: tuple[Any, Any], options: dict[str, Any]
) -> Declaration:
    parameter = QgsProcessingParameterNumber(name, label, kind, default)
    for limit, set_limit in zip(limits, (parameter.setMinimum, parameter.setMaximum)):
        if limit is not None:
            set_limit(limit)
    return _finish(parameter, **{"optional": default is None, **options})


def choice(
    name: str, label: str, choices: Mapping[str, str], default: str | None = None, **options: Any
) -> Declaration:
    """``choices`` maps the keys that ``Run.choice`` returns to labels. Their order is public: only append."""
    keys = list(choices)
    parameter = QgsProcessingParameterEnum(
        name, label, list(choices.values()), defaultValue=keys.index(default or keys[0])
    )
    parameter.setMetadata({"keys": keys})
    return _finish(parameter, **options)


def switch(name: str, label: str, default: bool = False, **options: Any) -> Declaration:
    return _finish(QgsProcessingParameterBoolean(name, label, default), **options)


def switch_for_dialog(name: str, label: str, **options: Any) -> Declaration:
    """On in the dialog, and off for scripts that were written before it. Optional, or their models would not run."""
    parameter = switch(name, label, default=False, optional=True, **options)
    parameter.setGuiDefaultValueOverride(True)
    return parameter


def text(name: str, label: str, default: str | None = None, **options: Any) -> Declaration:
    return _finish(QgsProcessingParameterString(name, label, default), **{"optional": default is None, **options})


def point(name: str, label: str, **options: Any) -> Declaration:
    parameter = _finish(QgsProcessingParameterPoint(name, label), **options)

    def check(given: ParameterReader) -> None:
        if given.given(name):
            given.lonlat(name)

    return checked(parameter, check)


def extent(name: str, label: str, **options: Any) -> Declaration:
    return _finish(QgsProcessingParameterExtent(name, label), **options)


def crs(name: str, label: str, **options: Any) -> Declaration:
    return _finish(QgsProcessingParameterCrs(name, label), **options)


def seed(*, optional: bool = False) -> Declaration:
    """A released tool that gains it needs ``optional``, or stored models would not run."""
    hint = tr("The same seed gives the same result.")
    return integer("SEED", tr("Random seed"), default=1, low=0, optional=optional, advanced=True, hint=hint)


def _destination(parameter: Declaration, by_default: bool, options: dict[str, Any]) -> Declaration:
    parameter.setCreateByDefault(by_default)
    return _finish(parameter, **{"optional": True, **options})


def layer_output(
    name: str, label: str, geometry: str = "point", by_default: bool = True, **options: Any
) -> Declaration:
    return _destination(QgsProcessingParameterFeatureSink(name, label, _GEOMETRIES[geometry]), by_default, options)


def raster_output(name: str, label: str, by_default: bool = True, **options: Any) -> Declaration:
    return _destination(QgsProcessingParameterRasterDestination(name, label), by_default, options)


def file_output(name: str, label: str, extension: str = "json", by_default: bool = True, **options: Any) -> Declaration:
    pattern = f"{extension.upper()} (*.{extension})"
    return _destination(QgsProcessingParameterFileDestination(name, label, pattern), by_default, options)


def sheet_output(**options: Any) -> Declaration:
    # The filter must not name HTML: QGIS would then take every sheet for a report, and no longer for a file.
    kinds = f"PDF (*.pdf);;PNG (*.png);;{tr('All files')} (*.*)"
    parameter = QgsProcessingParameterFileDestination("SHEET", tr("Sheet"), kinds)
    return _destination(parameter, by_default=True, options=options)


def folder_output(name: str, label: str) -> Declaration:
    return QgsProcessingParameterFolderDestination(name, label)


def report() -> Declaration:
    return file_output("REPORT", tr("Report"), "html")


def number_result(name: str, label: str) -> Declaration:
    """A figure that a model can branch on; the tool sets it in ``run.results``."""
    return QgsProcessingOutputNumber(name, label)


def text_result(name: str, label: str) -> Declaration:
    return QgsProcessingOutputString(name, label)


def path_result(name: str, label: str, is_folder: bool = False) -> Declaration:
    if is_folder:
        return QgsProcessingOutputFolder(name, label)
    return QgsProcessingOutputFile(name, label)
