"""How many stations a map needs."""

from __future__ import annotations

import numpy as np

from ...core.geodesy import LocalFrame
from ...core.geostat import Samples
from ...core.geostat.samples import are_far_apart
from ...core.i18n import tr
from ...core.network import Thinning
from ...core.network.thinning import Curve, check_counts
from ...gis import Features
from ...reports.tools.network.network_thinning import MOST_SUBSETS, thinning_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.region import RegionInput
from ..inputs.stations import secondary_parameters, station_parameters
from ..inputs.variogram import coregionalisation_parameters, typed_secondary_parameters, variogram_parameter
from ._candidates import NetworkModel, network_model_parameters


class NetworkThinning(Tool):
    page = "methods/network"
    keywords = "地震計 観測網 間引き 密度 network density"
    needs = "stations"
    leads_to = "optimalplacement"
    folded = "RHO VARIOGRAM"
    lacks = "CLASS_FIELD FIT_NUGGET METHOD"

    def displayName(self) -> str:
        return tr("Network thinning")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Finds how many stations a map needs, by mapping one earthquake from random subsets of the network."),
            tr(
                "Each subset's map is compared with the map kriged from all stations. With secondary points, such as "
                "the predominant frequency at borings, the same subsets are cokriged too."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        rmse_hint = tr("In the field's unit, or in natural logarithms where those are interpolated.")
        return [
            *station_parameters(),
            *secondary_parameters(optional=True),
            p.layer(
                "AREA", tr("Area"), "polygon", optional=True, hint=tr("By default the convex hull of the stations.")
            ),
            p.number(
                "TARGET_CORRELATION",
                tr("Correlation wanted"),
                0.9,
                0,
                1,
                hint=tr("How closely a smaller network must reproduce the map. 1 is exactly."),
            ),
            p.number("TARGET_RMSE", tr("Largest RMS difference wanted"), low=0, hint=rmse_hint),
            variogram_parameter(),
            p.integer("SUBSETS", tr("Subsets of each size"), 125, 1, 2000, advanced=True),
            p.integer("NODES", tr("Number of nodes in the area"), 567, 10, 5000, advanced=True),
            *network_model_parameters(),
            *coregionalisation_parameters(),
            *typed_secondary_parameters(),
            p.seed(),
            p.layer_output("OUTPUT", tr("Agreement by number of stations"), "table"),
            p.report(),
            p.number_result("NEEDED_KRIGING", tr("Stations needed by kriging")),
            p.number_result("NEEDED_COKRIGING", tr("Stations needed by cokriging")),
            p.number_result("NEEDED_KRIGING_90", tr("Stations needed by kriging in 9 of 10 subsets")),
            p.number_result("NEEDED_COKRIGING_90", tr("Stations needed by cokriging in 9 of 10 subsets")),
            p.number_result("STATIONS", tr("Number of stations used")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        model = NetworkModel(run)
        subsets = run.integer("SUBSETS")
        seed = run.integer("SEED")
        stations = model.observations()
        helpers = model.observations("SECONDARY", "SECONDARY_FIELD") if run.given("SECONDARY") else None
        check_counts(len(stations), len(helpers or ()))
        frame = LocalFrame.around(stations.lon, stations.lat)
        samples = Samples(frame.xyz(stations.lon, stations.lat), stations.working)
        region = RegionInput(
            run, frame, run.features("AREA") if run.given("AREA") else None, stations.lon, stations.lat
        )
        nodes = frame.xyz(*region.lattice(region.size_for(run.integer("NODES"))))
        variograms = [model.variogram(samples, None, run.part(0, 0.05))]
        thinning = Thinning(variograms[0], samples, nodes, monitor=run)
        curves = {"kriging": thinning.kriging(subsets, seed, run.part(0.05, 0.45 if helpers else 0.95))}
        if helpers:
            secondary = Samples(frame.xyz(helpers.lon, helpers.lat), helpers.working)
            if are_far_apart(samples, secondary):
                run.warn(tr("The secondary points are far from the stations. Check their CRS."))
            variograms.append(model.variogram(samples, secondary, run.part(0.45, 0.55)))
            curves["cokriging"] = thinning.cokriging(variograms[1], secondary, subsets, seed, run.part(0.55, 0.95))
        for variogram in variograms:
            run.info(tr("Variogram: {description}.", description=variogram.describe()))
        wanted = run.number("TARGET_CORRELATION"), run.optional_number("TARGET_RMSE")
        for method in ("kriging", "cokriging"):
            for suffix, share in (("", None), ("_90", MOST_SUBSETS)):
                needed = curves[method].needed(*wanted, share) if method in curves else None
                run.results[f"NEEDED_{method.upper()}{suffix}"] = needed
        run.results.update(STATIONS=len(stations), SKIPPED=len(stations.features) - len(stations))
        run.write_layer("OUTPUT", _table(curves))
        if run.given("REPORT"):
            facts: list[tuple[str, object]] = [
                (tr("Value field"), f"ln({stations.field})" if stations.logarithmic else stations.field),
                (tr("Subsets of each size"), subsets),
                (tr("Number of nodes in the area"), len(nodes)),
                *zip((tr("Variogram"), tr("Joint model")), (variogram.describe() for variogram in variograms)),
            ]
            run.write_report(thinning_report(curves, *wanted, facts))


def _table(curves: dict[str, Curve]) -> Features:
    columns = {
        "method": [method for method, curve in curves.items() for _ in curve.sizes],
        "stations": np.concatenate([curve.sizes for curve in curves.values()]),
    }
    for name, attribute in (("corr", "correlation"), ("rmse", "rmse")):
        values = np.vstack([getattr(curve, attribute) for curve in curves.values()])
        columns[name] = values.mean(axis=1)
        columns[f"{name}_p10"], columns[f"{name}_p90"] = np.quantile(values, [0.1, 0.9], axis=1)
    return Features.table(columns)
