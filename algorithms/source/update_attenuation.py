"""An attenuation relation and its spatial covariance, updated station by station."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.errors import InputError
from ...core.geodesy import ground_distance
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.shaking.attenuation import warn_of_range
from ...core.source import Source
from ...core.source.updating import Arrival, Prior, State, UpdateHistory, update_attenuation
from ...core.source.updating.history import batch_fit
from ...formats.saved.attenuation_state import read_state, write_state
from ...formats.saved.variogram import VariogramFile, read_variogram, write_variogram
from ...formats.tables.delimited import STATION_NAMES
from ...formats.tables.times import parse_times
from ...formats.text import identifier_key
from ...gis import Features, styles
from ...reports.tools.source.update_attenuation import attenuation_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.observations import Observations, in_usual_unit
from ..inputs.source.earthquake import (
    hypocentre_parameters,
    layers_source,
    magnitude_parameters,
    own_source_parameter,
    read_source,
)
from ..inputs.stations import event_parameter, measure_parameter, read_observations, stations_layer, value_hint

_PRIOR = {"PRIOR_B0": "b0", "PRIOR_B1": "b1", "PRIOR_B0_SD": "b0_sd", "PRIOR_B1_SD": "b1_sd"}
_TIME_NAMES = ("arrival", "arrival_s", "arrival_time", "time", "received", "受信時刻", "時刻")
_FAR_KM = 500.0


class UpdateAttenuation(Tool):
    page = "methods/attenuation-update"
    keywords = "距離減衰 逐次更新 リアルタイム Kalman attenuation real-time"
    needs = "stations"
    leads_to = "kriging"
    folded = "STATION_FIELD SATURATION"
    lacks = "CLASS_FIELD FAULT MECHANISM PLATE RUPTURE SOURCE_TYPE"

    def displayName(self) -> str:
        return tr("Update attenuation as stations report")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Updates an earthquake's attenuation relation and spatial covariance with each station that reports."),
            tr(
                "The relation is ln A = b0 + b1 r − ln(r + c), with r the hypocentral distance. Give the saved state "
                "to the next run to go on from it: stations already taken are not counted twice."
            ),
            tr('Give the trend and variogram to "Kriging" as its variogram file to redraw the map.'),
        ]

    def declare(self) -> list[p.Declaration]:
        censored = tr("Where only the stations that shook most report, the far ones flatten the relation.")
        fixed = tr("Without one, the covariance is updated too.")
        return [
            stations_layer(),
            p.field("FIELD", tr("Value field"), hint=value_hint()),
            event_parameter(),
            p.field(
                "TIME_FIELD", tr("Arrival time field"), optional=True, hint=tr("Numbers, times, or dates with times.")
            ),
            p.field("STATION_FIELD", tr("Station code field"), optional=True),
            *hypocentre_parameters(),
            *magnitude_parameters(),
            own_source_parameter(),
            p.file(
                "STATE",
                tr("State to resume from"),
                "*.json",
                optional=True,
                hint=tr('The "State" of an earlier run on this earthquake.'),
            ),
            p.switch("SATURATION", tr("Also update the saturation c")),
            p.number("MAX_DISTANCE", tr("Greatest epicentral distance (km)"), None, 1, advanced=True, hint=censored),
            measure_parameter(),
            p.file("VARIOGRAM", tr("Fixed variogram"), "*.json", optional=True, advanced=True, hint=fixed),
            *(
                p.number(f"PRIOR_{b.upper()}", tr("Starting value of {name}", name=b), advanced=True)
                for b in ("b0", "b1")
            ),
            *(
                p.number(f"PRIOR_{b.upper()}_SD", tr("Starting standard deviation of {name}", name=b), advanced=True)
                for b in ("b0", "b1")
            ),
            p.file_output("OUTPUT", tr("Trend and variogram")),
            p.file_output("OUTPUT_STATE", tr("State")),
            p.layer_output("OUTPUT_HISTORY", tr("History"), by_default=False),
            p.report(),
            p.number_result("STATIONS", tr("Number of stations")),
            p.number_result("NEW_STATIONS", tr("Number of new stations")),
            skipped_result(),
            *(p.number_result(name.upper(), name) for name in ("b0", "b1", "b0_sd", "b1_sd")),
            p.number_result("SATURATION_KM", tr("Saturation c (km)")),
            p.number_result("NUGGET", tr("Nugget")),
            p.number_result("SILL", tr("Sill")),
            p.number_result("RANGE_KM", tr("Range (km)")),
        ]

    def execute(self, run: Run) -> None:
        stations = in_usual_unit(run, read_observations(run))
        known = layers_source(run, is_needed=not (run.given("EPICENTER") or run.given("STATE")))
        source = read_source(run, warns_of_depth=not run.given("STATE"), known=known) or Source()
        if stations.measure is Measure.OTHER:
            raise run.missing("MEASURE")
        before = _resumed(run, stations, source) if run.given("STATE") else _started(run, stations, source)
        if run.given("MAX_DISTANCE"):
            is_far = ground_distance(stations.lon, stations.lat, before.lon, before.lat) > run.number("MAX_DISTANCE")
            stations = stations.without(run, is_far, tr("The station is beyond the greatest distance."))
        state, repeats = before.taking(_arrivals(run, stations))
        _tell_of_repeats(run, repeats)
        if state.distance_km.min() > _FAR_KM + state.depth_km:
            run.warn(
                tr(
                    "The nearest station is {distance:,.0f} km from the epicentre. Check both.",
                    distance=state.distance_km.min(),
                )
            )
        hypocentre = Source((state.lon, state.lat), state.depth_km, source.magnitude)
        warn_of_range(hypocentre, stations.lon, stations.lat, run)
        history = update_attenuation(state, run.part(0, 0.9))
        trend = history.trend
        if trend.b1 > 2 * history.stddev[-1, 1]:
            run.warn(tr("b1 is positive, so far beyond the stations the relation rises with distance."))
        if run.given("OUTPUT"):
            fit = {"method": "sequential", "stations": len(state.arrivals)}
            content = VariogramFile(history.variogram, state.logarithmic, trend=trend, fit=fit)
            write_variogram(run.output_file("OUTPUT"), content)
        if run.given("OUTPUT_STATE"):
            write_state(run.output_file("OUTPUT_STATE"), state)
        if run.given("OUTPUT_HISTORY"):
            style = styles.by_value("step", np.arange(1, len(state.arrivals) + 1), styles.COOL[::-1])
            run.write_layer("OUTPUT_HISTORY", _history_layer(history), style)
        if run.given("REPORT"):
            run.write_report(attenuation_report(history, batch_fit(history, run), stations.field))
        run.results.update(
            STATIONS=len(state.arrivals),
            NEW_STATIONS=len(state.arrivals) - len(before.arrivals),
            SKIPPED=len(stations.features) - len(stations),
            B0=trend.b0,
            B1=trend.b1,
            B0_SD=history.stddev[-1, 0],
            B1_SD=history.stddev[-1, 1],
            SATURATION_KM=trend.saturation_km,
            NUGGET=history.nugget[-1],
            SILL=history.sill[-1],
            RANGE_KM=history.range_km[-1],
        )


def _tell_of_repeats(run: Run, repeats: list[tuple[Arrival, Arrival]]) -> None:
    if repeats:
        run.info(tr("Stations already taken, and not counted again: {count}.", count=len(repeats)))
    if revised := [new.name for new, old in repeats if not np.isclose(new.value, old.value, rtol=1e-5)]:
        run.warn(
            tr(
                "These stations were already taken with another value, which is kept: {names}.",
                names=listing(revised),
            )
        )


def _started(run: Run, stations: Observations, source: Source) -> State:
    if source.epicentre is None:
        raise InputError(tr("Give the epicentre, or a state to resume from."))
    prior = Prior.of(source, stations.measure, run.switch("SATURATION"))
    prior = replace(prior, **{key: run.number(name) for name, key in _PRIOR.items() if run.given(name)})
    given = read_variogram(run.path("VARIOGRAM")) if run.given("VARIOGRAM") else None
    if given and given.logarithmic not in (None, stations.logarithmic):
        raise InputError(tr("The variogram was fitted with another transform. Choose one fitted to this measure."))
    variogram = given.variogram if given else None
    return State(*source.epicentre, source.focal_depth_km, stations.measure, stations.logarithmic, prior, variogram)


def _resumed(run: Run, stations: Observations, source: Source) -> State:
    """A revised hypocentre replaces the saved one, since every station is taken again from the start."""
    state = read_state(run.path("STATE"))
    if state.measure is not stations.measure:
        raise InputError(tr("The state is of {measure}. Choose a field of that measure.", measure=state.measure.label))
    adds_saturation = run.switch("SATURATION") and not state.prior.saturation_km
    if adds_saturation or any(map(run.given, (*_PRIOR, "VARIOGRAM"))):
        run.warn(tr("The starting values, the saturation and the variogram are those of the saved state."))
    lon, lat = source.epicentre or (state.lon, state.lat)
    depth_km = state.depth_km if source.depth_km is None else source.depth_km
    shift = float(np.hypot(ground_distance(lon, lat, state.lon, state.lat), depth_km - state.depth_km))
    if shift > 50:
        raise InputError(
            tr("The state is of an earthquake {distance:,.0f} km from this one. Start without it.", distance=shift)
        )
    if shift > 1e-3:
        run.warn(tr("The hypocentre has moved by {distance:.1f} km, and the new one is used.", distance=shift))
    return replace(state, lon=lon, lat=lat, depth_km=depth_km)


def _arrivals(run: Run, stations: Observations) -> list[Arrival]:
    features = stations.features
    time_field = run.field("TIME_FIELD", features, *_TIME_NAMES)
    # A row number is no station code: the next file would start from 1 again.
    code_field = run.field("STATION_FIELD", features, *(name for name in STATION_NAMES if name != "id"))
    times, codes = (
        np.array(features.texts(name))[stations.rows].tolist() if name else [""] * len(stations)
        for name in (time_field, code_field)
    )
    moments = parse_times(times)
    if time_field is None:
        run.info(tr("There is no time field, so the stations are taken in the order of the rows."))
    elif np.isnan(moments).any():
        names = listing(stations.names[np.isnan(moments)].tolist())
        run.warn(tr("These stations have no readable time, and are taken last: {names}.", names=names))
    columns = zip(
        codes, stations.names.tolist(), stations.lon.tolist(), stations.lat.tolist(), stations.values.tolist(), times
    )
    arrivals = [Arrival(identifier_key(code), code or name, *rest) for code, name, *rest in columns]
    return [arrivals[row] for row in np.argsort(moments, kind="stable")]


def _history_layer(history: UpdateHistory) -> Features:
    _, names, lon, lat, values, times = zip(*history.state.arrivals)
    columns = {"step": np.arange(1, len(names) + 1), "station": names, "time": times, "observed": values}
    columns["dist_km"] = history.state.distance_km
    for name, sd_name, value, stddev in zip(
        ("b0", "b1", "c_km"), ("b0_sd", "b1_sd", "c_sd"), history.coefficients.T, history.stddev.T
    ):
        columns.update({name: value, sd_name: stddev})
    columns.update(nugget=history.nugget, sill=history.sill, range_km=history.range_km)
    return Features.points(lon, lat, columns)
