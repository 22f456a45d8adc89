"""A variogram fitted to station values."""

from __future__ import annotations

from ...core.i18n import tr
from ...formats.saved.variogram import write_variogram
from ...reports.tools.interpolation.fit_variogram import variogram_report
from ..framework import Run, Tool, parameters as p
from ..inputs.stations import secondary_parameters, station_parameters
from ..inputs.variogram import coregionalisation_parameters, method_labels, model_parameter, shape_parameters
from ._kriged_map import report_variogram, rho_result, variogram_results
from ._kriging_input import KrigingInput, data_parameters


class FitVariogram(Tool):
    page = "methods/kriging"
    keywords = "バリオグラム 空間相関 semivariogram covariance"
    needs = "stations"
    leads_to = "kriging"
    folded = "FIT_NUGGET METHOD RHO"
    lacks = "AVS30 AVS30_FIELD BASE_DATA CLASS_FIELD EXACT MESH_TABLE NEIGHBORS NUGGET RANGE SECONDARY_NUGGET"
    lacks += " SECONDARY_SILL SILL VARIOGRAM"

    def displayName(self) -> str:
        return tr("Fit variogram")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Finds how the likeness of station values falls with distance, and saves it as a file for kriging."),
            tr(
                "Exponential, Gaussian, spherical, Matérn and nested models are fitted with and without a nugget, and "
                "ranked by AIC. No starting values are needed. A range is the a of the formula, as in gstat: "
                "the exponential model falls to 5 % at three times it."
            ),
            tr("With a secondary layer, the joint model for cokriging is fitted."),
        ]

    def declare(self) -> list[p.Declaration]:
        nuggets = {"auto": tr("Best by AIC"), "with": tr("With a nugget"), "without": tr("Without a nugget")}
        return [
            *station_parameters(),
            model_parameter(advanced=False),
            p.choice("FIT_NUGGET", tr("Nugget"), nuggets),
            p.choice("METHOD", tr("Fitting method"), method_labels()),
            *secondary_parameters(optional=True),
            *coregionalisation_parameters(),
            *data_parameters(),
            *shape_parameters(),
            p.file_output("OUTPUT", tr("Variogram file")),
            p.report(),
            *variogram_results(),
            rho_result(),
            p.number_result("AIC", tr("AIC")),
        ]

    def execute(self, run: Run) -> None:
        data = KrigingInput(run, is_mapped=False)
        fit = data.fit(run.part(0.05, 0.9))
        report_variogram(run, fit.variogram)
        run.results["AIC"] = fit.candidates[0].aic if fit.candidates else None
        if run.given("OUTPUT"):
            write_variogram(run.output_file("OUTPUT"), data.saved(fit))
        if run.given("REPORT"):
            method = method_labels()[run.choice("METHOD")]
            run.write_report(
                variogram_report(data.observations.field, method, data.samples, data.secondary, data.trend, fit)
            )
