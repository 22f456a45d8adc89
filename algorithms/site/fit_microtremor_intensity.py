"""A local model of intensity from Vs and microtremor similarity."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.site.microtremor import IntensityModel, fit_intensity
from ...formats.microtremor import write_model
from ...formats.tables.delimited import STATION_NAMES
from ...formats.text import identifier_key
from ...gis import Features, styles
from ...reports.tools.site.microtremor_intensity import fit_report, verdict
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.observations import Observations, observations_of
from ..inputs.stations import EVENT_NAMES, INTENSITY_NAMES
from ._survey_sites import ComparedRecord, SurveySites, chosen_comparison, earthquake_parameters, site_parameters

_FEW = 20


class FitMicrotremorIntensity(Tool):
    page = "methods/microtremors"
    keywords = "常時微動 震度推定 回帰 microtremor regression"
    needs = "survey records"
    leads_to = "microtremorintensity"
    folded = "VS_RASTER EVENT_FIELD STATIONS STATION_FIELD OBSERVATIONS_EVENT_FIELD"

    def displayName(self) -> str:
        return tr("Fit microtremor intensity model")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Regresses observed intensity on 1/Vs and the similarity of microtremor and earthquake spectra."),
            tr(
                "The intensities are a field of the spectra, or a table with a row for each site and earthquake. Each "
                "earthquake has its own constant, and needs a record: name it by its date or origin time, or by the "
                "record's file or folder."
            ),
            tr("The leave-one-out error is given beside that of Vs alone, which shows whether the similarity helps."),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            *site_parameters(),
            p.field(
                "FIELD", tr("Intensity field"), optional=True, hint=tr("The intensity that was observed at each site.")
            ),
            p.field("EVENT_FIELD", tr("Earthquake field"), optional=True),
            *earthquake_parameters(),
            p.layer(
                "OBSERVATIONS",
                tr("Table of intensities"),
                optional=True,
                hint=tr("Joined to the spectra by site code."),
            ),
            p.field(
                "OBSERVATIONS_FIELD",
                tr("Intensity field of the table"),
                "OBSERVATIONS",
                optional=True,
                hint=tr("The intensity that was observed at each site."),
            ),
            p.field("OBSERVATIONS_EVENT_FIELD", tr("Earthquake field of the table"), "OBSERVATIONS", optional=True),
            p.field(
                "OBSERVATIONS_SITE_FIELD",
                tr("Site code field of the table"),
                "OBSERVATIONS",
                optional=True,
                advanced=True,
            ),
            p.field("SITE_FIELD", tr("Site code field of the spectra"), optional=True, advanced=True),
            p.file_output("OUTPUT", tr("Microtremor intensity model")),
            p.layer_output("OUTPUT_RESIDUALS", tr("Residuals"), by_default=False),
            p.report(),
            p.number_result("CONSTANT", tr("Constant, for one earthquake")),
            p.number_result("COEF_VS", tr("Coefficient of 1/Vs")),
            p.number_result("COEF_SIMILARITY", tr("Coefficient of the similarity")),
            p.number_result("T_VS", tr("t value of 1/Vs")),
            p.number_result("T_SIMILARITY", tr("t value of the similarity")),
            p.number_result("R2", tr("R² within earthquakes")),
            p.number_result("LOO_RMSE", tr("Leave-one-out error")),
            p.number_result("LOO_RMSE_VS", tr("Leave-one-out error of Vs alone")),
            p.number_result("SIMILARITY_HELPS", tr("1 if the similarity helps")),
            p.number_result("USED", tr("Number of observations used")),
            p.number_result("EVENTS", tr("Number of earthquakes")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        comparison = chosen_comparison(run)
        sites = SurveySites(run, comparison)
        found, site_of, event_of = _observations(run, sites)
        shakings = sites.shakings(run.part(0.05, 0.9))
        cosine_of = np.full(len(site_of), np.nan)
        labels = sorted(set(event_of[found.rows].tolist()))
        for label in labels:
            own = [item for item in shakings if _is_of(label, item)] or (shakings if len(labels) == 1 else [])
            if own:
                cosine_of[event_of == label] = sites.one_of(own).cosines[site_of[event_of == label]]
                _check_date(run, label, own[0])
            else:
                reason = tr('No record is of the earthquake "{name}". Name it by its date, file or folder.', name=label)
                found = found.without(run, event_of[found.rows] == label, reason)
        _, group, sizes = np.unique(event_of[found.rows], return_inverse=True, return_counts=True)
        found = found.without(run, sizes[group] < 2, tr("It is the only observation of its earthquake."))
        rows = site_of[found.rows]
        events = event_of[found.rows]
        cosines = cosine_of[found.rows]
        vs = sites.vs[rows]
        fit = fit_intensity(found.values, vs, cosines, events)
        used = fit.used
        full = fit.full
        if fit.similarity_helps:
            run.info(verdict(fit))
        else:
            run.warn(verdict(fit))
        if used.coefficients[0] < 0 or (full and fit.similarity_helps and full.coefficients[1] < 0):
            run.warn(tr("A coefficient is negative, so softer or resonant ground would shake less. Check the data."))
        if len(set(rows)) < _FEW:
            run.warn(tr("With {count} sites the coefficients are rough.", count=len(set(rows))))
        constants = dict(zip(fit.events, used.coefficients[-len(fit.events) :].tolist()))
        model = IntensityModel(
            constants[fit.events[0]] if len(constants) == 1 else None,
            float(used.coefficients[0]),
            float(full.coefficients[1]) if full else 0.0,
            comparison,
            used.loo_rmse,
            (float(vs.min()), float(vs.max())),
            sites.bandwidths[0],
        )
        figures = {
            "T_VS": float(used.t[0]),
            "T_SIMILARITY": float(full.t[1]) if full else None,
            "R2": used.r2,
            "LOO_RMSE": used.loo_rmse,
            "LOO_RMSE_VS": fit.vs_only.loo_rmse,
            "SIMILARITY_HELPS": int(fit.similarity_helps),
            "USED": len(found),
        }
        run.results.update(figures, CONSTANT=model.constant, COEF_VS=model.slowness, COEF_SIMILARITY=model.similarity)
        run.results.update(EVENTS=len(constants), SKIPPED=run.results["SKIPPED"] + len(site_of) - len(found))
        if run.given("OUTPUT"):
            statistics = {name.lower(): value for name, value in figures.items()}
            write_model(run.output_file("OUTPUT"), model, {**statistics, "constants": constants})
        residuals = found.values - used.fitted
        columns = {"site": found.names, "event": events, "observed": found.values, "vs_ms": vs, "similarity": cosines}
        columns.update(fitted=used.fitted, residual=residuals, loo=used.left_out, loo_vs=fit.vs_only.left_out)
        layer = Features.points(sites.lon[rows], sites.lat[rows], columns)
        run.write_layer("OUTPUT_RESIDUALS", layer, styles.by_value("residual", residuals, styles.DIVERGING))
        if run.given("REPORT"):
            run.write_report(fit_report(fit, found.values, len(set(rows)) < len(rows)))


def _observations(run: Run, sites: SurveySites) -> tuple[Observations, Array, Array]:
    """The usable rows, and for every row of the table its site and its earthquake."""
    is_joined = run.given("OBSERVATIONS")
    table = run.features("OBSERVATIONS") if is_joined else sites.features

    def field(name: str, *usual: str) -> str | None:
        return run.field(
            f"OBSERVATIONS_{name}" if is_joined and run.given(f"OBSERVATIONS_{name}") else name, table, *usual
        )

    intensity = field("FIELD", *INTENSITY_NAMES)
    event = field("EVENT_FIELD", *EVENT_NAMES)
    if intensity is None:
        raise InputError(
            tr('Choose "{parameter}".', parameter=run.label("OBSERVATIONS_FIELD" if is_joined else "FIELD"))
        )
    site_of: Array = np.arange(len(table))
    if is_joined:
        own = run.field("SITE_FIELD", sites.features, *STATION_NAMES)
        theirs = field("SITE_FIELD", *STATION_NAMES)
        if own is None or theirs is None:
            raise InputError(tr("Choose the site code fields of both the spectra and the table."))
        codes = [identifier_key(code) for code in sites.features.texts(own)]
        rows = {code: row for row, code in enumerate(codes) if code}
        rows.update({code: -1 for row, code in enumerate(codes) if rows.get(code, row) != row})
        site_of = np.array([rows.get(identifier_key(code), -1) for code in table.texts(theirs)], int)
    # The regression needs no positions, but reading observations does.
    anywhere = Features.points(np.ones(len(table)), np.ones(len(table)), {})
    found = observations_of(
        run, replace(table, geometries=anywhere.geometries, crs=anywhere.crs), intensity, Measure.INTENSITY
    )
    found = found.without(run, site_of[found.rows] < 0, tr("Its site code fits no site, or several."))
    found = found.without(run, ~sites.is_usable[site_of[found.rows]], tr("The site lacks a spectrum or a Vs."))
    return found, site_of, np.array(table.texts(event) if event else [""] * len(table))


def _date_digits(text: str) -> str:
    """2030/1/17 5:00 as 203001170500; empty for text that does not start with a date."""
    digits = "".join(part.zfill(2) for part in re.findall(r"\d+", text))
    return digits[:12] if len(digits) >= 8 and re.match(r"(19|20)\d\d", text) else ""


def _is_of(label: str, shaking: ComparedRecord) -> bool:
    record = shaking.record
    date = _date_digits(label)
    parts = record.source.split("/")
    names = [record.event, record.station, *parts, *(part.rsplit(".", 1)[0] for part in parts)]
    is_named = bool(label) and identifier_key(label) in map(identifier_key, names)
    return is_named or bool(date and _date_digits(record.event or record.start).startswith(date))


def _check_date(run: Run, label: str, shaking: ComparedRecord) -> None:
    if _date_digits(label) and _date_digits(shaking.record.event) and not _is_of(label, shaking):
        run.warn(
            tr('The intensities are of "{name}", but the record is of {event}.', name=label, event=shaking.record.event)
        )
