"""``BASE_DATA``: the file that the tool ``basedata`` writes."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingParameterFile

from ...core.i18n import tr
from ...gis.base_data import BaseData
from ..framework import Run, parameters as p


def default_base_data_path() -> Path:
    """Where ``basedata`` writes unless it is told otherwise. The file need not exist."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "seismic_intensity" / "base_data.gpkg"


def base_data_parameter() -> QgsProcessingParameterFile:
    """The dialog offers the profile's file, and a script gets none. Each dialog declares its parameters anew."""
    hint = tr('The coast, municipalities, people, stations and ground, from the tool "Base data for Japan".')
    parameter = p.file("BASE_DATA", tr("Base data"), "*.gpkg", optional=True, hint=hint)
    if default_base_data_path().is_file():
        parameter.setGuiDefaultValueOverride(str(default_base_data_path()))
    return parameter


def read_base_data(run: Run) -> BaseData | None:
    """None if none were given, or if the tool has no such parameter."""
    return BaseData(run.path("BASE_DATA")) if run.given("BASE_DATA") else None
