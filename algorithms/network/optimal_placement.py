"""The best sites for new stations, or the stations that can best be spared."""

from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.geostat import Samples
from ...core.i18n import listing, tr
from ...core.network import Choice, KrigingVariance, Placement, ResidualSquares
from ...gis import Features, styles
from ...reports.figures import BLUE, GREY
from ...reports.tools.network.optimal_placement import PlacementResult, placement_report, search_sentence
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.region import RegionInput
from ..inputs.variogram import variogram_parameter
from ._candidates import CandidateSites, NetworkModel, network_model_parameters, read_sites, site_values
from ._served_area import ServedArea, served_area_parameters


class OptimalPlacement(Tool):
    page = "guide/placement"
    keywords = "地震計 最適配置 観測網 震度計 sensor network design"
    needs = "sites"
    leads_to = "networkthinning"
    folded = "WEIGHTS VARIOGRAM MIN_SPACING"
    lacks = "CLASS_FIELD COREGIONALISATION EVENT FIT_NUGGET METHOD RHO SECONDARY SECONDARY_NUGGET SECONDARY_SILL"

    def displayName(self) -> str:
        return tr("Optimal station placement")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Chooses the best sites for new stations, or the stations that a network can best spare."),
            tr(
                "With a field, such as the predominant frequency at borings, the best sites are those from which "
                "kriging reproduces that field at all sites. Otherwise they are those that leave the least mean "
                "kriging variance over the area."
            ),
            tr(
                "Name a town, or give an area: new sites stay inside it. With base data, the kriging variance counts "
                "where people live."
            ),
            tr(
                "Every combination is tried wherever that takes seconds, which proves the choice best. Beyond that a "
                "greedy choice is improved by exchanges from several starts. The output says which."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        modes = {"add": tr("Add stations"), "close": tr("Close stations")}
        criteria = {
            "auto": tr("Residual sum of squares with a field, else kriging variance"),
            "rss": tr("Residual sum of squares"),
            "variance": tr("Mean kriging variance"),
        }
        searches = {"auto": tr("Automatic"), "exhaustive": tr("Exhaustive"), "heuristic": tr("Greedy with exchange")}
        candidates_hint = tr("To close stations, the network. Polygons, or the area if this is empty, give a grid.")
        area_hint = tr("New sites are inside it, and the kriging variance counts there. By default around the points.")
        return [
            p.layer("INPUT", tr("Candidate sites"), optional=True, hint=candidates_hint),
            p.field(
                "FIELD",
                tr("Value field"),
                optional=True,
                hint=tr('What the stations should capture, such as "f0_hz". Leave it empty to cover the area evenly.'),
            ),
            p.integer(
                "COUNT",
                tr("Number of stations to add or close"),
                4,
                1,
                hint=tr("Existing stations that stay are not counted."),
            ),
            p.choice("MODE", tr("Task"), modes, hint=tr("Whether to add stations or to close some.")),
            p.choice(
                "CRITERION",
                tr("Criterion"),
                criteria,
                hint=tr("On real earthquakes, the kriging variance chose 4 or 8 stations better."),
            ),
            p.layer(
                "EXISTING",
                tr("Existing stations that stay"),
                optional=True,
                hint=tr("New sites are chosen to complement them."),
            ),
            p.layer("AREA", tr("Area"), "polygon", optional=True, hint=area_hint),
            p.raster("WEIGHTS", tr("Weight raster, such as population"), optional=True),
            p.number(
                "MIN_SPACING", tr("Minimum spacing (km)"), 0, 0, hint=tr("No two stations come closer than this.")
            ),
            variogram_parameter(),
            p.number("CELL_SIZE", tr("Spacing of the candidate grid (m)"), low=0, advanced=True),
            p.integer("NODES", tr("Number of nodes in the area"), 1500, 10, 20_000, advanced=True),
            p.choice("SEARCH", tr("Search"), searches, advanced=True),
            p.integer("RUNNERS_UP", tr("Number of runners-up"), 10, 0, 200, advanced=True),
            p.integer("CURVE_COUNT", tr("Largest number on the curve"), low=1, advanced=True),
            *network_model_parameters(),
            p.seed(),
            *served_area_parameters(),
            p.layer_output("OUTPUT", tr("Chosen sites"), "any"),
            p.layer_output("OUTPUT_RUNNERS_UP", tr("Runners-up"), "any", by_default=False),
            p.layer_output("OUTPUT_CURVE", tr("Criterion by number of stations"), "table", by_default=False),
            p.report(),
            p.number_result("CRITERION_VALUE", tr("Criterion of the best choice")),
            p.number_result("CRITERION_BEFORE", tr("Criterion of the present network")),
            p.text_result("SEARCH_USED", tr("Search used")),
            p.number_result("PROVEN_BEST", tr("1 if every combination was tried")),
            p.number_result("CANDIDATES", tr("Number of candidates")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        model = NetworkModel(run)
        count = run.integer("COUNT")
        closing = run.choice("MODE") == "close"
        is_rss = _is_rss(run)
        served = ServedArea(run)
        valued = model.observations() if run.given("FIELD") else None
        candidates = None
        if valued and is_rss:
            run.results["SKIPPED"] = len(valued.features) - len(valued)
            candidates = valued.take(served.may_hold_site(valued.lon, valued.lat))
        sites = read_sites(run, candidates, served)
        samples = Samples(sites.frame.xyz(valued.lon, valued.lat), valued.working) if valued else None
        variogram = model.variogram(samples, None, run.part(0, 0.1))
        run.info(tr("Variogram: {description}.", description=variogram.describe()))
        criterion: ResidualSquares | KrigingVariance
        if candidates:
            criterion = ResidualSquares(site_values(run, sites, candidates, variogram))
            if outliers := [sites.names[row] for row in criterion.outliers()]:
                message = tr(
                    "A few extreme values dominate the criterion ({names}). Check them, or take logarithms.",
                    names=listing(outliers),
                )
                run.warn(message)
            name = f"ln({candidates.field})" if candidates.logarithmic else candidates.field
            label = tr("Residual sum of squares of {field}", field=name)
        else:
            if samples is not None and samples.is_constant:
                raise InputError(tr("All values are the same, so they give no variogram. Leave the field out."))
            criterion, label = _kriging_variance(run, sites, served)
        spacing = run.number("MIN_SPACING")
        if closing and spacing:
            run.warn(tr("The minimum spacing applies only to new stations, and was not used."))
        placement = Placement(
            variogram, sites.xyz, criterion, fixed=sites.fixed, closing=closing, spacing_km=spacing, monitor=run
        )
        choices = placement.best(
            count,
            keep=1 + run.integer("RUNNERS_UP"),
            exhaustive={"auto": None, "exhaustive": True, "heuristic": False}[run.choice("SEARCH")],
            seed=run.integer("SEED"),
            monitor=run.part(0.1, 0.7),
        )
        best = choices[0]
        curve = {}
        if run.given("OUTPUT_CURVE") or run.given("REPORT"):
            most = run.integer("CURVE_COUNT") if run.given("CURVE_COUNT") else count
            curve = placement.curve(most, seed=run.integer("SEED"), monitor=run.part(0.7, 0.95))
        curve = dict(sorted({**curve, count: best}.items()))
        result = PlacementResult(placement, choices, curve, placement.value(), label, closing)
        run.info(search_sentence(result))
        _write(run, sites, result)
        run.results.update(
            CRITERION_VALUE=best.value,
            CRITERION_BEFORE=result.before,
            SEARCH_USED=_search_name(best),
            PROVEN_BEST=int(best.is_exhaustive),
            CANDIDATES=len(placement.candidates),
        )


def _is_rss(run: Run) -> bool:
    chosen = run.choice("CRITERION")
    has_field = run.given("FIELD")
    if (has_field and not run.given("INPUT")) or (chosen == "rss" and not has_field):
        raise InputError(tr("The residual sum of squares needs candidate sites and their value field. Give both."))
    is_rss = has_field and chosen != "variance"
    if is_rss and run.given("WEIGHTS"):
        run.warn(tr("The weights count only in the kriging variance. Choose that criterion to use them."))
    elif is_rss and run.given("BASE_DATA") and run.switch("BY_PEOPLE"):
        run.info(tr("People count only in the kriging variance. Choose that criterion to weigh by them."))
    return is_rss


def _kriging_variance(run: Run, sites: CandidateSites, served: ServedArea) -> tuple[KrigingVariance, str]:
    """The criterion, and its name."""
    region = RegionInput(run, sites.frame, sites.area, sites.lon, sites.lat)
    people = served.people_around(sites.area or Features.points(sites.lon, sites.lat, {}))
    if people and (nodes := region.nodes_of_people(run.integer("NODES"), people)):
        run.info(tr("The area is weighted by its {people:,.0f} people.", people=nodes[1].sum()))
        return KrigingVariance(*nodes), tr("Mean kriging variance where people live")
    if served.weighs_people:
        run.warn(tr("The base data have no people in the area, so all of it counts alike."))
    weights = run.raster("WEIGHTS")
    label = tr("Weighted mean kriging variance") if weights else tr("Mean kriging variance")
    return KrigingVariance(*region.nodes(run.integer("NODES"), weights)), label


def _search_name(choice: Choice) -> str:
    return "exhaustive" if choice.is_exhaustive else "heuristic"


def _features(sites: CandidateSites, choices: list[Choice], first_rank: int) -> Features:
    ranked = [(rank, choice, site) for rank, choice in enumerate(choices, first_rank) for site in choice.sites]
    columns = {
        "rank": np.array([rank for rank, _, _ in ranked], int),
        "criterion": np.array([choice.value for _, choice, _ in ranked], float),
        "search": np.array([_search_name(choice) for _, choice, _ in ranked], str),
    }
    return sites.features.take(site for _, _, site in ranked).with_columns(columns)


def _write(run: Run, sites: CandidateSites, result: PlacementResult) -> None:
    run.write_layer("OUTPUT", _features(sites, result.choices[:1], 1), styles.single_colour(BLUE, 5.0))
    run.write_layer("OUTPUT_RUNNERS_UP", _features(sites, result.choices[1:], 2), styles.single_colour(GREY, 2.6))
    curve = {
        "count": list(result.curve),
        "stations": [result.placement.stations(count) for count in result.curve],
        "criterion": [float(choice.value) for choice in result.curve.values()],
        "search": [_search_name(choice) for choice in result.curve.values()],
    }
    run.write_layer("OUTPUT_CURVE", Features.table(curve))
    if run.given("REPORT"):
        run.write_report(placement_report(result, sites.names, sites.lon, sites.lat, sites.fixed))
