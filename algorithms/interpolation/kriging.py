"""Kriging to rasters and points."""

from __future__ import annotations

from typing import Any

from ...core.i18n import tr
from ..framework import Run, Tool
from ..inputs.stations import station_parameters
from ..outputs.simulations import simulation_output, simulation_parameters
from ._kriged_map import kriged_map_parameters, write_kriged_map


class KrigingTool(Tool):
    page = "methods/kriging"
    keywords = "クリギング 補間 内挿 interpolation geostatistics"
    needs = "stations"
    leads_to = "validate mapsheet"
    lacks = "AVS30 AVS30_FIELD BASE_DATA CLASS_FIELD COREGIONALISATION FIT_NUGGET MESH_TABLE METHOD RHO SECONDARY"
    lacks += " SECONDARY_FIELD SECONDARY_NUGGET SECONDARY_SILL SECONDARY_TRANSFORM"

    def displayName(self) -> str:
        return tr("Kriging")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Interpolates station values to rasters or points, with the standard deviation of a new observation."),
            tr(
                "Stations and a field are enough: the variogram is fitted, and PGA, PGV and SI are interpolated in "
                "logarithms. Distances are kilometres on the ground, whatever the CRS."
            ),
            tr(
                "A known mean gives simple kriging; a trend or drift rasters give universal kriging. With an "
                "amplification, values are reduced to bedrock, kriged there, and brought back to the surface."
            ),
        ]

    def declare(self) -> list[Any]:
        return [*station_parameters(), *kriged_map_parameters(), *simulation_parameters(), simulation_output()]

    def execute(self, run: Run) -> None:
        write_kriged_map(run)
