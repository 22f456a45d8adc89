"""Each station's repeatable departure from its surroundings, learnt from past earthquakes."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.measures import Measure, working_unit
from ...core.shaking.site_effects import Sites, TermField
from ...core.site.station_terms.history import StationHistory, number_stations
from ...core.site.station_terms.learning import learn_terms
from ...formats.tables.delimited import STATION_NAMES
from ...formats.text import identifier_key
from ...gis import Area, Locations, styles
from ...reports.tools.site.station_terms import terms_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.grid import grid_parameters, read_grid
from ..inputs.observations import Observations
from ..inputs.station_terms import terms_features
from ..inputs.stations import EVENT_NAMES, measure_parameter, read_observations, value_field
from ..outputs.rasters import RasterOutput, write_rasters

_SOURCE_FIELDS = {"ev_lon": (-360, 360), "ev_lat": (-90, 90), "ev_depth": (-10, 800), "ev_mag": (-2, 10)}
_RASTERS = ("OUTPUT_RASTER", "OUTPUT_STDDEV", "OUTPUT_AMPLIFICATION")


class StationTerms(Tool):
    page = "methods/intensity-map"
    keywords = "揺れやすさ 観測点補正 サイト特性 site amplification correction"
    needs = "bulletin"
    leads_to = "intensitymap"
    lacks = "CLASS_FIELD EVENT"

    def displayName(self) -> str:
        return tr("Station terms from past earthquakes")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Learns how much harder or softer each station shakes than its surroundings, for the intensity map to "
                "use."
            ),
            tr(
                'Give one row for each station and earthquake, as "Import observations" writes them. With the fields '
                "ev_lon, ev_lat, ev_depth and ev_mag, the terms also follow the size and direction of the next "
                "earthquake."
            ),
            tr('"term" is in intensity, or in natural logarithms for PGA, PGV and SI. Save the layer as a GeoPackage.'),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            p.layer("INPUT", tr("Past observations"), hint=tr("A row for each station and earthquake.")),
            value_field(),
            p.field(
                "STATION_FIELD",
                tr("Station code field"),
                optional=True,
                hint=tr('By default a field named like "station" or "code".'),
            ),
            p.field(
                "EVENT_FIELD", tr("Earthquake field"), optional=True, hint=tr('By default a field named like "event".')
            ),
            measure_parameter(),
            *grid_parameters(),
            p.layer_output("OUTPUT", tr("Station terms")),
            p.raster_output("OUTPUT_RASTER", tr("Term between the stations"), by_default=False),
            p.raster_output("OUTPUT_STDDEV", tr("Standard deviation"), by_default=False),
            p.raster_output("OUTPUT_AMPLIFICATION", tr("Term as an amplification factor"), by_default=False),
            p.report(),
            p.number_result("STATIONS", tr("Number of stations used")),
            p.number_result("EVENTS", tr("Number of earthquakes")),
            p.number_result("TERM_SPREAD", tr("Standard deviation of the terms")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        found = read_observations(run, one_event=False)
        grid = read_grid(run, found.area) if any(map(run.given, _RASTERS)) else None
        unit = working_unit(found.measure, found.working)
        found, codes, history = _history(run, found, unit)
        learnt = learn_terms(history, unit, run.part(0.05, 0.85))
        run.skip_rows(tr("The value is grossly unlike its neighbours'."), codes[learnt.gross].tolist())
        unused = len(history) - len(learnt.rows) - len(learnt.gross)
        if unused:
            run.info(
                tr(
                    "{count} values add little and were not used: their earthquakes have few stations, or the history "
                    "is very long.",
                    count=unused,
                )
            )
        code_of = dict(zip(history.station.tolist(), codes.tolist()))
        numbers = sorted(learnt.terms, key=code_of.__getitem__)
        terms = [learnt.terms[number] for number in numbers]
        names = [code_of[number] for number in numbers]
        layer = terms_features(names, terms, found.measure)
        values = layer.numbers("term")
        events = len(np.unique(history.event[learnt.rows]))
        if run.given("OUTPUT") and run.destination("OUTPUT").lower().endswith(".shp"):
            run.warn(
                tr(
                    'A shapefile cuts the "history" field short, which makes the intensity map less accurate. Use a '
                    "GeoPackage."
                )
            )
        run.write_layer("OUTPUT", layer, styles.by_value("term", values, styles.DIVERGING))
        if grid is not None:
            _write_rasters(run, grid, Area(*layer.lonlat()), values, found.measure)
        if run.given("REPORT"):
            run.write_report(terms_report(names, terms, events, learnt.variances))
        run.results.update(
            STATIONS=len(terms),
            EVENTS=events,
            TERM_SPREAD=values.std(),
            SKIPPED=len(found.features) - len(history) + len(learnt.gross),
        )


def _identifiers(run: Run, found: Observations, parameter: str, usual: tuple[str, ...]) -> Array:
    field = run.field(parameter, found.features, *usual)
    if field is None:
        raise run.missing(parameter)
    return np.array(found.features.texts(field))


def _history(run: Run, found: Observations, unit: float) -> tuple[Observations, Array, StationHistory]:
    codes = _identifiers(run, found, "STATION_FIELD", STATION_NAMES)
    events = _identifiers(run, found, "EVENT_FIELD", EVENT_NAMES)
    found = found.without(
        run, (codes == "")[found.rows] | (events == "")[found.rows], tr("The station or the earthquake is not named.")
    )
    if damaged := sorted({code for code in codes[found.rows].tolist() if "\ufffd" in code}):
        run.warn(
            tr(
                "Some station codes hold unreadable characters, so they count as other stations: {codes}. Check the "
                "file and its encoding.",
                codes=listing(damaged, 4),
            )
        )
    keys = np.array([identifier_key(code) for code in codes[found.rows]])
    station = number_stations(keys, found.lon, found.lat)
    event = np.unique(events[found.rows], return_inverse=True)[1]
    if len(np.unique(station)) > len(np.unique(keys)):
        run.info(tr("Some station codes occur at places more than 3 km apart. Each place gets its own term."))
    is_first = np.zeros(len(found), bool)
    is_first[np.unique(station * (event.max() + 1) + event, return_index=True)[1]] = True
    found = found.without(run, ~is_first, tr("The station already has a value for this earthquake."))
    sources = np.full((len(found), 4), np.nan)
    for column, (name, (low, high)) in zip(sources.T, _SOURCE_FIELDS.items()):
        if found.features.find(name):
            values = found.numbers(name)
            column[:] = np.where((values >= low) & (values <= high), values, np.nan)
    if np.isnan(sources[:, 0]).all():
        run.warn(tr("Without ev_lon and ev_lat, the terms also hold the average distance to the past earthquakes."))
    history = StationHistory(station[is_first], event[is_first], found.lon, found.lat, found.working / unit, sources)
    return found, codes[found.rows], history


def _write_rasters(run: Run, grid: Any, stations: Area, values: Array, measure: Measure) -> None:
    field = TermField(stations.lon, stations.lat, values, run)
    limit = max(2 * float(values.std()), 1e-6)
    per_ln = working_unit(measure, values) / working_unit(Measure.PGV, values)
    if run.given("OUTPUT_AMPLIFICATION") and measure is Measure.OTHER:
        raise InputError(tr("Only terms of intensity, PGA, PGV or SI can be turned into an amplification."))
    metadata = {"METHOD": "simple kriging of station terms", "VARIOGRAM": field.variogram.describe()}
    outputs = [
        RasterOutput(
            "OUTPUT_RASTER",
            run.label("OUTPUT_RASTER"),
            colours=styles.DIVERGING,
            metadata=metadata,
            limits=(-limit, limit),
        ),
        RasterOutput("OUTPUT_STDDEV", run.label("OUTPUT_STDDEV"), colours=styles.COOL, metadata=metadata),
        RasterOutput("OUTPUT_AMPLIFICATION", run.label("OUTPUT_AMPLIFICATION"), metadata=metadata),
    ]

    wanted = [name for name in _RASTERS if run.given(name)]

    def compute(locations: Locations) -> list[Array]:
        with_stddev = "OUTPUT_STDDEV" in wanted
        estimate = field.at(Sites(locations.lon, locations.lat, lattice=locations.lattice), with_variance=with_stddev)
        arrays = {"OUTPUT_RASTER": estimate.mean, "OUTPUT_AMPLIFICATION": np.exp(estimate.mean / per_ln)}
        if with_stddev:
            arrays["OUTPUT_STDDEV"] = estimate.stddev
        return [arrays[name] for name in wanted]

    write_rasters(run, grid, [item for item in outputs if item.name in wanted], compute, run.part(0.85, 0.97))
