"""Intensity at every surveyed site from one earthquake record."""

from __future__ import annotations

import json
import math
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.estimate import Estimate
from ...core.geodesy import LocalFrame
from ...core.geostat import FitOptions, Kriging, Samples, fit_variogram
from ...core.geostat.positions import krige_at
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.scale import JMA, reported_intensity
from ...core.site.microtremor import PUBLISHED, IntensityModel
from ...core.site.microtremor.model import ranks
from ...formats.microtremor import read_model
from ...gis import Area, Locations, styles
from ...reports.tools.site.microtremor_intensity import prediction_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..outputs.maps import Surface, map_inputs, map_outputs, map_results, plan_map, write_map
from ._survey_sites import (
    ComparedRecord,
    SurveySites,
    chosen_comparison,
    earthquake_parameters,
    site_parameters,
    warn_of_sites,
)

_SAME_GROUND_KM = 0.1


class MicrotremorIntensity(Tool):
    page = "methods/microtremors"
    keywords = "常時微動 震度分布 揺れやすさ microtremor shindo"
    needs = "survey records"
    leads_to = "mapsheet"
    folded = "VS_RASTER STATIONS STATION_FIELD RECORD_VS EXTENT CELL_SIZE POINTS"
    lacks = "OUTPUT_CONTOURS OUTPUT_PROBABILITY OUTPUT_SIMULATIONS THRESHOLD"

    def displayName(self) -> str:
        return tr("Intensity from microtremors")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Predicts and ranks intensity at surveyed sites from their microtremor spectra, Vs and one record."),
            tr(
                "Without a model file the published coefficients are used. They rest on 14 sites in one earthquake "
                "(R² 0.44), so the result is rough."
            ),
            tr(
                "The level is anchored to the record's own intensity: at a site within 100 m of its station, or on "
                "ground of the Vs given for the station, or else as the mean of all sites. The rasters are kriged "
                "from the sites."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        levels = {
            "station": tr("The record's intensity, at its station"),
            "mean": tr("The record's intensity, as the mean of the sites"),
            "constant": tr("The model's own constant"),
        }
        maps = map_outputs(tr("JMA intensity"))
        for output in maps:
            output.setCreateByDefault(False)
        return [
            *site_parameters(),
            *earthquake_parameters(),
            p.file(
                "MODEL",
                tr("Microtremor intensity model"),
                "*.json",
                optional=True,
                hint=tr('From "Fit microtremor intensity model". Without one, the published model is used.'),
            ),
            p.choice(
                "LEVEL",
                tr("Anchor of the intensities"),
                levels,
                hint=tr("What sets the general level of the intensities."),
            ),
            p.number("RECORD_VS", tr("Vs at the record's station (m/s)"), low=30, high=4000),
            *map_inputs(),
            p.layer_output("OUTPUT_SITES", tr("Intensity at the sites"), "any"),
            *maps,
            p.report(),
            p.number_result("SITES", tr("Number of sites with an intensity")),
            p.number_result("MISSING", tr("Number of sites without one")),
            p.number_result("MAX_INTENSITY", tr("Highest intensity")),
            p.number_result("RECORD_INTENSITY", tr("Unrounded intensity of the record")),
            p.number_result("CONSTANT", tr("Constant used")),
            p.text_result("ANCHOR", tr("What set the level")),
            skipped_result(),
            *map_results(),
        ]

    def execute(self, run: Run) -> None:
        model = (
            read_model(run.path("MODEL"))
            if run.given("MODEL")
            else replace(PUBLISHED, comparison=chosen_comparison(run))
        )
        sites = SurveySites(run, model.comparison)
        _check_model(run, model, sites)
        placed = sites.is_usable & np.isfinite(sites.lon)
        is_mapped = run.given("OUTPUT") or run.given("OUTPUT_STDDEV") or run.given("OUTPUT_POINTS")
        if is_mapped and placed.sum() < 3:
            raise InputError(tr("A map needs three sites with a position. Ask only for the intensity at the sites."))
        grid = plan_map(run, Area(sites.lon[placed], sites.lat[placed], sites.features.crs)) if is_mapped else None
        shaking = sites.one_of(sites.shakings(run.part(0.05, 0.4)))
        model, anchor, level = _anchored(run, model, sites, shaking)
        raw = model.predict(sites.vs, shaking.cosines)
        # The record is itself one observation, with an error as large as any site's.
        error = None if model.error is None else model.error * math.sqrt(1 + (anchor != "constant"))
        if np.nanmax(np.abs(raw - shaking.intensity)) > 2:
            run.warn(tr("Some predictions differ from the record's intensity by more than 2. Check Vs and the level."))
        columns: dict[str, Any] = {
            "intensity": reported_intensity(raw),
            "i_raw": raw,
            "class": [JMA.names[i] if known else None for i, known in zip(JMA.index_of(raw), sites.is_usable)],
            "rank": ranks(raw),
            "stddev": np.where(sites.is_usable, np.nan if error is None else error, np.nan),
            "similarity": shaking.cosines,
            "vs_ms": sites.vs,
        }
        run.write_layer("OUTPUT_SITES", sites.without_spectra().with_columns(columns), styles.by_intensity("intensity"))
        if is_mapped:
            metadata = {
                "METHOD": "microtremor similarity, kriged",
                "MODEL": json.dumps(asdict(model)),
                "ANCHOR": anchor,
            }
            predict = _kriged(run, sites.lon[placed], sites.lat[placed], raw[placed], error)
            write_map(run, grid, Surface(predict, Measure.INTENSITY, tr("JMA intensity"), metadata), run.part(0.6, 1))
        if run.given("REPORT"):
            run.write_report(prediction_report(sites.names, sites.lon, sites.lat, columns, model, level))
        run.results.update(
            SITES=sites.is_usable.sum(),
            MISSING=(~sites.is_usable).sum(),
            MAX_INTENSITY=np.nanmax(columns["intensity"]),
            RECORD_INTENSITY=shaking.intensity,
            CONSTANT=model.constant,
            ANCHOR=anchor,
        )


def _check_model(run: Run, model: IntensityModel, sites: SurveySites) -> None:
    if not run.given("MODEL"):
        run.warn(
            tr(
                "The published coefficients rest on 14 sites in one earthquake, in Morioka in 1987 (R² 0.44). Fit a "
                "local model where intensities have been observed."
            )
        )
    if model.bandwidth and sites.bandwidths != [model.bandwidth]:
        run.warn(
            tr(
                "The model was fitted to spectra smoothed with bandwidth {bandwidth:g}, unlike these.",
                bandwidth=model.bandwidth,
            )
        )
    if model.vs_range:
        is_beyond = (sites.vs < 0.8 * model.vs_range[0]) | (sites.vs > 1.5 * model.vs_range[1])
        warn_of_sites(run, tr("Vs is well outside the range that the model was fitted to."), sites.names[is_beyond])


def _anchored(
    run: Run, model: IntensityModel, sites: SurveySites, shaking: ComparedRecord
) -> tuple[IntensityModel, str, str]:
    """The model with its constant, the name of what set it, and a sentence that says so."""
    level = run.choice("LEVEL")
    distances = sites.distances_km(shaking.record)
    rows = np.flatnonzero(sites.is_usable)
    vs = None
    say = run.info
    facts: dict[str, Any] = {"intensity": shaking.intensity, "station": shaking.record.station}
    if level == "constant":
        sentence = tr("The level is the model's own constant, which holds only for the earthquake it was fitted to.")
        run.warn(sentence)
        return model, "constant", sentence
    if level == "station" and distances.min() <= _SAME_GROUND_KM:
        rows = np.array([distances.argmin()])
        vs = run.optional_number("RECORD_VS")
        anchor = "site"
        sentence = tr(
            "The level is anchored to the intensity {intensity:.2f} of station {station}, at site {site}.",
            site=sites.names[rows[0]],
            **facts,
        )
    elif level == "station" and run.given("RECORD_VS"):
        vs = run.number("RECORD_VS")
        anchor = "vs"
        sentence = tr(
            "The level is anchored to the intensity {intensity:.2f} of station {station}, on ground of {vs:g} m/s.",
            vs=vs,
            **facts,
        )
    else:
        anchor = "mean"
        say = run.warn if level == "station" else run.info
        sentence = tr(
            "The level is anchored to the intensity {intensity:.2f} of station {station}, as the mean of the sites. "
            "If the station's ground is not typical of them, give its Vs.",
            **facts,
        )
    say(sentence)
    return model.anchored(shaking.intensity, vs or sites.vs[rows], shaking.cosines[rows]), anchor, sentence


def _kriged(run: Run, lon: Array, lat: Array, intensity: Array, error: float | None) -> Any:
    frame = LocalFrame.around(lon, lat)
    samples = Samples(frame.xyz(lon, lat), intensity)
    fit = fit_variogram(samples, options=FitOptions("exponential", nugget=True), monitor=run.part(0.4, 0.6))
    kriging = Kriging(fit.variogram).fit(samples, monitor=run)
    if error is None and (run.given("OUTPUT_STDDEV") or run.given("OUTPUT_POINTS")):
        run.warn(tr("The model's own error is not known, so the standard deviation is only that of interpolation."))

    def predict(locations: Locations, with_variance: bool) -> Estimate:
        estimate = krige_at(kriging, frame, locations.lon, locations.lat, locations.lattice, None, with_variance)
        return Estimate(estimate.mean, None if estimate.variance is None else estimate.variance + (error or 0.0) ** 2)

    return predict
