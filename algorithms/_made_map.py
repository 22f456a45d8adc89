"""One earthquake's map as ``intensitymap`` and ``briefing`` both make it, with its stations and its report."""

from __future__ import annotations

import json
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.estimate import Estimate
from ..core.geostat.validation import Accuracy, IntervalAccuracy
from ..core.i18n import listing, tr
from ..core.measures import Measure
from ..core.monitor import Monitor
from ..core.possible import Limiter
from ..core.scale import CLASS_NAMES, NOT_RECEIVED, class_index
from ..core.shaking.attenuation import warn_of_range
from ..core.shaking.honouring import Honouring
from ..core.shaking.impact import Impact, is_where_it_matters
from ..core.shaking.selection import FEWEST_TO_CHOOSE, INVERTED, NO_SOURCE, ShakingMap
from ..gis import Features, Grid, Places, styles
from ..gis.coordinates import transform, wgs84
from ..gis.grid import box_around, widened
from ..reports import finding
from ..reports.accuracy import accuracy_sentence
from ..reports.intensity_map import map_report, trial_label
from ..reports.sketch import Sketch
from ._map_input import MapInput
from ._marks import station_marks
from .framework import Run, parameters as p, skipped_result
from .inputs.earthquake import described
from .inputs.published import origin_of
from .inputs.stations import Observations
from .outputs import maps
from .outputs.residuals import accuracy_results, report_accuracy, write_residuals
from .outputs.sketch import sketch_of


def made_map_results() -> list[Any]:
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


class MadeMap:
    """Fits the model and says what it found. ``surface`` is the map, and ``finish`` follows its writing."""

    def __init__(
        self, run: Run, data: MapInput, grid: Grid | None, may_invert: bool, honours: bool, monitor: Monitor
    ) -> None:
        self._run, self._data, self._stations = run, data, data.observations
        stations, self._evidence = data.observations, data.evidence()
        self.origin = run.origin = described(origin_of(stations.features), data.source)
        if notice := finding.exercise_notice(self.origin.flag):
            run.warn(notice)
        self.shaking = shaking = ShakingMap(self._evidence, may_invert, monitor)
        _warn(run, stations, shaking)
        # What JMA has published stays on the sheet, even if the map does not use it.
        is_shown = ~shaking.screening.is_missing & (~shaking.screening.is_outlier | bool(self.origin.provider))
        shown = stations.take(is_shown)
        self.marks, self._strongest = station_marks(shown), shown.names[shown.values.argmax()]
        self._raster, self._own = shaking.accuracy(shaking.anywhere), shaking.accuracy(shaking.at_stations)
        self.trust = finding.Trust(
            self._raster.count, self._raster.rmse, self._raster.class_share(0), self._raster.class_share(1)
        )
        self._used = [tr("{count} stations", count=len(shaking.rows)), trial_label(shaking.chosen), *data.used(shaking)]
        run.info("; ".join(self._used))
        run.info(accuracy_sentence(self._raster))
        parts = {
            "secondary": shaking.chosen.model.with_secondary,
            "site": shaking.ground.has_site,
            "terms": shaking.ground.has_terms,
        }
        self._model = "+".join([shaking.chosen.geometry, *(name for name in parts if parts[name])])
        self._at_points = self._honouring(None) if honours else None
        self._at_cells = self._honouring(grid) if honours and grid else None
        self.quantity = stations.field if stations.measure is Measure.OTHER else stations.measure.label
        metadata = maps.map_metadata(
            f"kriging; trend: {self._model}", stations.logarithmic, shaking.variogram, len(shaking.rows)
        )
        metadata.update(
            RMSE=f"{self._raster.rmse:.4g}",
            EARTHQUAKE=json.dumps(asdict(self.origin)),
            TRUST=json.dumps(asdict(self.trust)),
        )
        metadata.update({"STATUS": self.origin.flag} if finding.exercise_label(self.origin.flag) else {})
        self.surface = maps.Surface(
            self._cells,
            stations.measure,
            stations.title,
            metadata,
            stations.values[shaking.rows],
            self._points,
            stations.unit,
        )

    def _honouring(self, grid: Grid | None) -> Honouring:
        """On a grid, a station stands at the centre of its cell, and of each cell whose edge it lies on."""
        # Silence may be a broken instrument, so it makes no pit of class 0.
        is_heard, measure = ~self._evidence.is_silent[self.shaking.rows], self._stations.measure
        rows, observed = self.shaking.rows[is_heard], self.shaking.expected_values[is_heard]
        if grid is None:
            locations = self._evidence.stations.take(rows)
            return Honouring(
                locations.lon, locations.lat, observed, self.shaking.predict(locations, False).mean, measure
            )
        (x, y), found = self._stations.take(rows).places.xy(grid.crs), []
        for east, north in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
            found.append(grid.cells_at(x + 1e-3 * east * grid.cell_width, y + 1e-3 * north * grid.cell_height))
        station, row, column = np.unique(np.hstack(found), axis=1)
        across, down = grid.centres(grid.whole)
        context = self._run.transform_context
        centres = Places(*transform(across[column], down[row], grid.crs, wgs84(), context), context)
        mapped = self._data.at_cells(self.shaking, centres, False, is_counted=False).mean if len(row) else np.empty(0)
        return Honouring(centres.lon, centres.lat, observed[station], mapped, measure)

    def _cells(self, places: Places, with_variance: bool) -> Estimate:
        return _honoured(self._data.at_cells(self.shaking, places, with_variance), self._at_cells, places)

    def _points(self, places: Places, points: Features, rows: Array) -> Estimate:
        return _honoured(
            self.shaking.predict(self._data.point_locations(points, places, rows)), self._at_points, places
        )

    def finish(self) -> None:
        run, stations, shaking = self._run, self._stations, self.shaking
        self._data.warn_of_unknown_ground()
        if run.given("OUTPUT_STATIONS"):
            self._write_stations()
        report_accuracy(run, self._raster)
        run.results.update(
            MODEL=self._model,
            STATIONS=len(shaking.rows),
            OUTLIERS=shaking.screening.is_outlier.sum(),
            SKIPPED=len(stations.features) - len(stations),
            STATION_RMSE=self._own.rmse,
            OBSERVED_MAX=self.marks.highest,
        )

    def _write_stations(self) -> None:
        """An outlier's estimate is the map's, which does not use it either."""
        stations, shaking, locations = self._stations, self.shaking, self._evidence.stations
        limiter, screening = Limiter(stations.measure, stations.values), shaking.screening
        is_left_out = screening.is_outlier | screening.is_missing
        mapped = limiter.held(_honoured(shaking.predict(locations, False), self._at_points, stations.places))
        mean, variance = np.empty((2, len(stations)))
        for rows, part in (
            (shaking.rows, shaking.at_stations),
            (is_left_out, shaking.predict(locations.take(is_left_out)) if is_left_out.any() else None),
        ):
            if part:
                mean[rows], variance[rows] = part.mean, part.variance
        estimate = limiter.held(Estimate(mean, variance, stations.logarithmic))
        flags = np.select(
            [screening.is_outlier, screening.is_missing, screening.is_strong], ["outlier", "missing", "strong"], ""
        )
        columns = {"map_value": mapped.value, "used": ~is_left_out, "flag": flags}
        if locations.term is not None:
            columns["term"] = locations.term
        accuracy, style = (
            Accuracy(stations.values, estimate, stations.measure),
            styles.by_measure("observed", stations.values, stations.measure),
        )
        if stations.classes is not None:
            accuracy, style = (
                IntervalAccuracy(stations.values, estimate, stations.measure, stations.classes),
                styles.by_class("obs_class"),
            )
            is_unheard = ~self._evidence.is_valued & ~self._evidence.is_silent
            columns["obs_class"] = np.where(
                is_unheard, NOT_RECEIVED, np.array(CLASS_NAMES)[class_index(stations.values)]
            )
            columns["observed"] = np.where(self._evidence.is_valued, stations.values, np.nan)
        write_residuals(self._run, "OUTPUT_STATIONS", stations, accuracy, columns, style)

    def write_report(self, impact: Impact, skipped: Any = None) -> None:
        report = map_report(
            impact, self.trust, self._sketch(), self.shaking, self._raster, self._own, self._used, self._strongest
        )
        if skipped:
            skipped.describe(report)
        self._run.write_report(report)

    def _sketch(self) -> Sketch:
        stations, context = self._stations.take(self.shaking.rows), self._run.transform_context
        strong = stations.take(is_where_it_matters(stations.values, stations.measure))
        box = widened(box_around(strong.lon, strong.lat), 0.1, 3)

        def value_at(cells: Places) -> Array:
            return self._data.at_cells(self.shaking, cells, False, is_counted=False).value * stations.to_usual_unit

        return sketch_of(box, stations.lon, stations.lat, value_at, context)


def _honoured(estimate: Estimate, honouring: Honouring | None, places: Places) -> Estimate:
    return replace(estimate, mean=estimate.mean + honouring.at(places.lon, places.lat)) if honouring else estimate


def _warn(run: Run, stations: Observations, shaking: ShakingMap) -> None:
    screening, values = shaking.screening, stations.working[shaking.rows]
    run.skip_rows(
        tr("The value or the position is grossly unlike the other stations'. Check its unit and coordinates."),
        stations.names[screening.is_outlier].tolist(),
    )
    if screening.is_missing.any():
        names = np.array(stations.features.row_names(stations.features.find("name")))[stations.rows]
        run.warn(
            tr(
                "Stations that are silent among well-shaken neighbours were taken as missing, not as class 0: {count} "
                "({names}).",
                count=screening.is_missing.sum(),
                names=listing(names[screening.is_missing].tolist()),
            )
        )
    if screening.is_strong.any():
        run.warn(
            tr(
                "Far stronger than their neighbours, but kept because they may be near the fault: {names}.",
                names=listing(stations.names[screening.is_strong].tolist()),
            )
        )
    if np.ptp(values) == 0:
        run.warn(tr("All values are the same, so the map is flat."))
    elif len(values) < FEWEST_TO_CHOOSE:
        run.warn(
            tr(
                "{count} stations say little about the variogram, so the map and its uncertainty are rough.",
                count=len(values),
            )
        )
    elif stations.classes is None and shaking.chosen.rmse > 0.97 * np.std(values):
        run.warn(tr("The data show no spatial correlation, so the map says little more than their mean or trend."))
    if source := shaking.chosen.model.source:
        felt = stations.take(shaking.rows).take(values > 0 if stations.classes is not None else slice(None))
        warn_of_range(source, felt.lon, felt.lat, run)
    if run.given("MECHANISM") and INVERTED not in [trial.geometry for trial in shaking.trials]:
        run.warn(
            tr(
                "The mechanism is not used. It needs the epicentre, the magnitude and 20 stations, and no fault of "
                "your own."
            )
        )
    if shaking.chosen.geometry == NO_SOURCE != shaking.trials[0].geometry:
        run.warn(
            tr("The map is better without the source, so it is not used. Check the epicentre, the depth and the fault.")
        )
