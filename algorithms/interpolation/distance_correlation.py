"""How far shaking at one station tells of another's."""

from __future__ import annotations

import math

import numpy as np

from ...core.errors import InputError
from ...core.geodesy import LocalFrame
from ...core.geostat import Samples, Trend
from ...core.geostat.fitting.pair_correlation import MOST_STATIONS, CorrelationFit, PairSums, fit_correlation
from ...core.i18n import listing, tr
from ...formats.saved.variogram import VariogramFile, write_variogram
from ...gis import Features
from ...reports.tools.interpolation.distance_correlation import correlation_report
from ..framework import Run, Tool, parameters as p
from ..inputs.observations import Observations
from ..inputs.site import amplification_field
from ..inputs.stations import (
    EVENT_NAMES,
    chosen_transform,
    measure_parameter,
    read_observations,
    stations_layer,
    transform_parameter,
    value_field,
)
from ._bedrock import StationFactors

_MOST_BINS = 2000


class DistanceCorrelation(Tool):
    page = "methods/kriging"
    keywords = "距離相関 空間相関 correlation distance"
    needs = "stations"
    leads_to = "fitvariogram"
    lacks = "AMPLIFICATION AMPLIFICATION_FIELD_VS AMPLIFICATION_VS AVS30 AVS30_FIELD BASE_DATA CLASS_FIELD EVENT"
    lacks += " MESH_TABLE"

    def displayName(self) -> str:
        return tr("Distance correlation")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Finds the distance over which station values stay correlated, for each earthquake and for all "
                "together."
            ),
            tr(
                "Station pairs are put in bins by distance, and exp(-(d/α)²) is fitted to the bins' correlations. By "
                "default the fit allows for a nugget and for the limited size of the area; the published form does not."
            ),
            tr("With an amplification field, values are first reduced to bedrock. Kriging takes the variogram file."),
        ]

    def declare(self) -> list[p.Declaration]:
        models = {
            "gaussian": tr("Gaussian with a nugget"),
            "published": tr("Gaussian, as published"),
            "exponential": tr("Exponential with a nugget"),
        }
        return [
            stations_layer(),
            value_field(),
            p.field(
                "EVENT_FIELD", tr("Earthquake field"), optional=True, hint=tr('By default a field named like "event".')
            ),
            amplification_field(),
            p.choice("MODEL", tr("Variogram model"), models, hint=tr("The shape of the curve that is fitted.")),
            p.choice(
                "TREND", tr("Trend"), {"0": tr("Constant"), "1": tr("Linear"), "2": tr("Quadratic")}, advanced=True
            ),
            p.number("BIN_WIDTH", tr("Bin width (km)"), 1, 0.001, advanced=True),
            p.number("MAX_DISTANCE", tr("Longest distance (km)"), 30, 0.001, advanced=True),
            p.integer("PAIR_THRESHOLD", tr("Leave out bins with this many pairs or fewer"), 25, 1, advanced=True),
            measure_parameter(),
            transform_parameter(),
            p.file_output("OUTPUT", tr("Variogram file")),
            p.layer_output("OUTPUT_EVENTS", tr("Correlation distance by earthquake"), "table", by_default=False),
            p.layer_output("OUTPUT_BINS", tr("Correlation by bin"), "table", by_default=False),
            p.report(),
            p.number_result("DISTANCE", tr("Correlation distance (km)")),
            p.number_result("NUGGET_SHARE", tr("Share of nugget")),
            p.number_result("EVENTS", tr("Number of earthquakes")),
        ]

    def execute(self, run: Run) -> None:
        stations = read_observations(run, logarithmic=chosen_transform(run), one_event=False)
        order = int(run.choice("TREND"))
        threshold = run.integer("PAIR_THRESHOLD")
        model = run.choice("MODEL")
        events = _pair_sums(run, stations, Trend(order))
        whole = PairSums.pooled(list(events.values()))

        def fit(sums: PairSums, name: str = model) -> CorrelationFit | None:
            run.check()
            return fit_correlation(sums, threshold, name.replace("published", "gaussian"), name == "published")

        result = fit(whole)
        if result is None:
            raise InputError(
                tr(
                    "Fewer than three bins have more than {count} pairs. Use wider bins or a longer distance.",
                    count=threshold,
                )
            )
        nearest, farthest = result.expected(whole.distance_km[whole.usable(threshold)])[[0, -1]]
        if result.distance_km > run.number("MAX_DISTANCE") or farthest > 0.5:
            run.warn(
                tr(
                    "The correlation distance lies beyond the last bin, so it is poorly known. Remove a trend, or use "
                    "a longer distance."
                )
            )
        elif nearest - farthest < 0.2:
            run.warn(tr("The data show no spatial correlation, so the map says little more than their mean or trend."))
        listed = {**events, tr("All"): whole} if len(events) > 1 else events
        fits, published = ([fit(sums, name) for sums in listed.values()] for name in (model, "published"))
        table = {
            "event": list(listed),
            "stations": [sums.stations for sums in listed.values()],
            "pairs": [int(sums.pairs.sum()) for sums in listed.values()],
            "alpha_km": [item and item.distance_km for item in fits],
            "nugget": [item and 1 - item.share for item in fits],
            "alpha_pub": [item and item.distance_km for item in published],
        }
        run.write_layer("OUTPUT_EVENTS", Features.table(table))
        pairs = np.concatenate([sums.pairs for sums in listed.values()])
        bins = {
            "event": [name for name, sums in listed.items() for _ in sums.pairs],
            "dist_km": np.concatenate([sums.distance_km for sums in listed.values()]),
            "pairs": pairs,
            "corr": np.concatenate([sums.correlation for sums in listed.values()]),
            "likeness": np.concatenate([sums.likeness for sums in listed.values()]),
            "used": np.concatenate([sums.usable(threshold) for sums in listed.values()]),
        }
        run.write_layer("OUTPUT_BINS", Features.table(bins).take(np.flatnonzero(pairs)))
        if run.given("OUTPUT"):
            write_variogram(
                run.output_file("OUTPUT"),
                VariogramFile(result.variogram(whole.variance), stations.logarithmic, trend=order),
            )
        if run.given("REPORT"):
            run.write_report(correlation_report(stations.field, events, whole, result, threshold, table))
        run.results.update(DISTANCE=result.distance_km, NUGGET_SHARE=1 - result.share, EVENTS=len(events))


def _pair_sums(run: Run, stations: Observations, trend: Trend) -> dict[str, PairSums]:
    width = run.number("BIN_WIDTH")
    bins = math.ceil(run.number("MAX_DISTANCE") / width - 1e-9)
    if bins > _MOST_BINS:
        raise InputError(tr("There would be more than {most:,} bins. Use wider bins.", most=_MOST_BINS))
    amplification = StationFactors(run, stations)
    stations = amplification.covered(run, stations)
    values = amplification.reduction.to_bedrock(stations.working, amplification.at_stations(stations))
    field = run.field("EVENT_FIELD", stations.features, *EVENT_NAMES)
    names = np.array(stations.features.texts(field))[stations.rows] if field else np.full(len(stations), "")
    events = {}
    unusable = []
    distinct = np.unique(names).tolist()
    for done, name in enumerate(distinct):
        run.progress(0.8 * done / len(distinct))
        lon = stations.lon[names == name]
        lat = stations.lat[names == name]
        samples = Samples(LocalFrame.around(lon, lat).xyz(lon, lat), values[names == name])
        if len(samples) < 5 or samples.is_constant:
            unusable.append(name)
            continue
        if len(samples) > MOST_STATIONS:
            run.info(tr("The pairs of {most:,} stations, drawn at random, stand for all.", most=MOST_STATIONS))
        events[name] = PairSums.of(samples, trend, width, bins, run)
    if not events:
        raise InputError(tr("A correlation needs at least five stations of one earthquake, with values that differ."))
    if unusable:
        run.warn(
            tr(
                "Earthquakes with fewer than five stations or a single value were skipped: {names}.",
                names=listing(unusable),
            )
        )
    return events
