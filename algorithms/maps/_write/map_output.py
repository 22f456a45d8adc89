"""What ``intensitymap`` and ``briefing`` both write of a fitted map: its log, its stations, its figures and report."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ....core.geostat.validation import Accuracy, IntervalAccuracy
from ....core.i18n import listing, tr
from ....core.places.table import Impact
from ....core.possible import Limiter
from ....core.scale import JMA, NOT_RECEIVED
from ....core.shaking.attenuation import warn_of_odd_source
from ....core.shaking.fields.mercalli_field import MercalliField
from ....core.shaking.fitted import FittedMap
from ....core.shaking.strong_stations import is_where_it_matters
from ....core.shaking.trials import FEWEST_TO_CHOOSE, INVERTED, NO_SOURCE
from ....gis import styles
from ....gis.grid import box_around, widened
from ....reports.accuracy import accuracy_sentence
from ....reports.sheet.content import Sheet
from ....reports.sketch import Sketch
from ....reports.tools.intensity_map import inputs_used, map_report
from ....reports.wording import exercise_notice
from ...framework import Run, SkippedFiles, parameters as p, skipped_result
from ...outputs import maps
from ...outputs.residuals import accuracy_results, report_accuracy, write_residuals
from ...outputs.sketch import sketch_of
from .._fit import MapField, fitted_of
from .._read.map_input import MapInput, is_source_given


def fit_results() -> list[Any]:
    return [
        p.text_result("MODEL", tr("Model chosen")),
        p.number_result("STATIONS", tr("Number of stations used")),
        p.number_result("OUTLIERS", tr("Number of outliers left out")),
        skipped_result(),
        *accuracy_results(),
        p.number_result("STATION_RMSE", tr("RMSE at a station with its own term")),
        *maps.map_results(),
        p.number_result("OBSERVED_MAX", tr("Highest observed value (for a class, its middle)")),
    ]


def write_fit(run: Run, data: MapInput, fitted: FittedMap, mercalli: MercalliField | None = None) -> None:
    """The log, ``OUTPUT_STATIONS``, and the figures that describe the model: in the unit of ``mercalli``, if given."""
    anywhere, at_stations = fitted.anywhere, fitted.at_stations
    if mercalli:
        anywhere, at_stations = mercalli.accuracy(anywhere), mercalli.accuracy(at_stations)
    run.origin = data.origin
    if notice := exercise_notice(data.origin.flag):
        run.warn(notice)
    _warn_of_stations(run, data, fitted)
    _warn_of_model(run, data, fitted)
    _warn_of_source(run, data, fitted)
    run.info(inputs_used(fitted))
    if anywhere.count > 1:
        run.info(accuracy_sentence(anywhere))
    if run.given("OUTPUT_STATIONS"):
        _write_stations(run, data, fitted, mercalli)
    report_accuracy(run, anywhere)
    run.results.update(
        MODEL=fitted.model_name,
        STATIONS=fitted.shaking.station_count,
        OUTLIERS=fitted.shaking.screening.is_outlier.sum(),
        STATION_RMSE=at_stations.rmse,
    )


def write_map_report(
    run: Run, data: MapInput, field: MapField, sheet: Sheet, impact: Impact, skipped: SkippedFiles | None = None
) -> None:
    if not run.given("REPORT"):
        return
    report = map_report(sheet, impact, fitted_of(field), _sketch(run, data, field))
    if skipped:
        skipped.describe(report)
    run.write_report(report)


def _sketch(run: Run, data: MapInput, field: MapField) -> Sketch:
    """A coarse map of where it matters, in the measure's usual unit if the field's is known."""
    stations = data.stations.take(fitted_of(field).shaking.screening.is_used)
    strong = stations.take(is_where_it_matters(stations.values, stations.measure))
    factor = stations.to_usual_unit if stations.has_known_unit and field.measure is stations.measure else 1.0
    smooth = field.on_cells(None)
    return sketch_of(
        widened(box_around(strong.lon, strong.lat), 0.1, 3),
        stations.lon,
        stations.lat,
        lambda cells: smooth.estimate(cells, with_variance=False).value * factor,
        run.transform_context,
    )


def _write_stations(run: Run, data: MapInput, fitted: FittedMap, mercalli: MercalliField | None) -> None:
    stations = data.stations
    evidence = data.evidence
    screening = fitted.shaking.screening
    limiter = Limiter(stations.measure, stations.values)
    estimate = limiter.held(replace(fitted.stations_from_the_others(), logarithmic=stations.logarithmic))
    flags = np.select(
        [screening.is_outlier, screening.is_missing, screening.is_strong], ["outlier", "missing", "strong"], ""
    )
    columns = {
        "map_value": limiter.held(fitted.at_points(evidence.stations, with_variance=False)).value,
        "used": screening.is_used,
        "flag": flags,
    }
    if evidence.stations.term is not None:
        columns["term"] = evidence.stations.term
    if mercalli:
        accuracy = mercalli.accuracy(Accuracy(stations.values, estimate, stations.measure))
        style = styles.by_intensity("observed", mercalli.scale)
        columns["obs_mmi"] = accuracy.observed
        columns["map_value"] = mercalli.conversion.intensity(np.log(columns["map_value"]))
    elif stations.classes is None:
        accuracy = Accuracy(stations.values, estimate, stations.measure)
        style = styles.by_measure("observed", stations.values, stations.measure)
    else:
        accuracy = IntervalAccuracy(stations.values, estimate, stations.measure, stations.classes)
        style = styles.by_class("obs_class")
        is_not_received = ~evidence.is_valued & ~evidence.is_silent
        classes = np.array(JMA.names)[JMA.index_of(stations.values)]
        columns["obs_class"] = np.where(is_not_received, NOT_RECEIVED, classes)
        columns["observed"] = np.where(evidence.is_valued, stations.values, np.nan)
    write_residuals(run, "OUTPUT_STATIONS", stations, accuracy, columns, style)


def _warn_of_stations(run: Run, data: MapInput, fitted: FittedMap) -> None:
    stations = data.stations
    screening = fitted.shaking.screening
    # Nobody can mend what JMA published.
    tell = run.info if data.evidence.is_official else run.warn
    run.skip_rows(
        tr("The value or the position is grossly unlike the other stations'. Check its unit and coordinates."),
        stations.names[screening.is_outlier].tolist(),
    )
    names = np.array(stations.features.row_names(stations.features.find("name")))[stations.rows]
    if screening.is_missing.any():
        tell(
            tr(
                "Stations that are silent among well-shaken neighbours were taken as missing, not as class 0: {count} "
                "({names}).",
                count=screening.is_missing.sum(),
                names=listing(names[screening.is_missing].tolist()),
            )
        )
    if screening.is_strong.any():
        tell(
            tr(
                "Far stronger than their neighbours, but kept because they may be near the fault: {names}.",
                names=listing(names[screening.is_strong].tolist()),
            )
        )


def _warn_of_model(run: Run, data: MapInput, fitted: FittedMap) -> None:
    used = data.stations.take(fitted.shaking.rows)
    tell = run.info if data.evidence.is_official else run.warn
    count = np.count_nonzero(~data.evidence.is_silent[fitted.shaking.rows])
    if np.ptp(used.working) == 0 and fitted.source is None:
        tell(tr("All values are the same, so the map is flat."))
    elif count == 1:
        tell(tr("The map rests on one station, so it is rough."))
    elif count < FEWEST_TO_CHOOSE:
        tell(
            tr(
                "{count} stations say little about the variogram, so the map and its uncertainty are rough.",
                count=count,
            )
        )
    elif used.classes is None and fitted.shaking.chosen.rmse > 0.97 * np.std(used.working):
        tell(tr("The data show no spatial correlation, so the map says little more than their mean or trend."))


def _warn_of_source(run: Run, data: MapInput, fitted: FittedMap) -> None:
    shaking = fitted.shaking
    may_be_wrong = is_source_given(run) or not data.evidence.is_official
    if fitted.source and (is_source_given(run) or run.given("MAGNITUDE")):
        warn_of_odd_source(fitted.source, run, data.evidence.relation)
    if run.given("MECHANISM") and INVERTED not in [trial.geometry for trial in shaking.trials]:
        run.warn(
            tr(
                "The mechanism is not used. It needs the epicentre, the magnitude and 20 stations, and no fault of "
                "your own."
            )
        )
    if shaking.chosen.geometry == NO_SOURCE and shaking.trials[0].geometry != NO_SOURCE:
        if may_be_wrong:
            run.warn(
                tr(
                    "The map is better without the source, so it is not used. Check the epicentre, the depth and the "
                    "fault."
                )
            )
        else:
            run.info(tr("The stations alone give a better map than with the distance from the source."))
