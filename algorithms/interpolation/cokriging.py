"""Cokriging with a secondary variable at its own places."""

from __future__ import annotations

from typing import Any

from ...core.i18n import tr
from ..framework import Run, Tool
from ..inputs.stations import event_parameter, secondary_parameters, stations_layer, value_field
from ..inputs.variogram import coregionalisation_parameters, typed_secondary_parameters
from ._kriged_map import kriged_map_parameters, rho_result, write_kriged_map


class Cokriging(Tool):
    page = "methods/kriging"
    keywords = "コクリギング 補間 ボーリング interpolation secondary"
    needs = "stations borings"
    leads_to = "validate mapsheet"
    folded = "RHO VARIOGRAM POINTS"
    lacks = "AVS30 AVS30_FIELD BASE_DATA CLASS_FIELD FIT_NUGGET MESH_TABLE METHOD OUTPUT_SIMULATIONS SEED"
    lacks += " SIMULATIONS"

    def displayName(self) -> str:
        return tr("Cokriging")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Interpolates station values with the help of a denser, related variable, such as the ground's "
                "predominant frequency."
            ),
            tr(
                "The joint model is fitted by likelihood, read from a file, or typed in. With fewer than 20 stations, "
                "the range and the model are taken from the secondary variable, and the log says so."
            ),
            tr("A few stations say little about the correlation. Enter it if past earthquakes have shown it."),
        ]

    def declare(self) -> list[Any]:
        return [
            stations_layer(),
            value_field(),
            *secondary_parameters(optional=False),
            event_parameter(),
            *coregionalisation_parameters(),
            *typed_secondary_parameters(),
            *kriged_map_parameters(),
            rho_result(),
        ]

    def execute(self, run: Run) -> None:
        write_kriged_map(run)
