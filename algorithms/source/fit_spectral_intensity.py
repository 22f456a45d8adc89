"""Regression of intensity on response spectra."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import product

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.motion.spectra import USUAL_DAMPING, VELOCITY
from ...core.source.spectral_intensity import RegressionForm, all_forms, fit_spectral_intensity
from ...formats.saved.spectral_model import write_spectral_model
from ...formats.tables.delimited import STATION_NAMES
from ...gis import Features
from ...reports.tools.source.fit_spectral_intensity import form_label, spectral_intensity_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.periods import PERIOD_NAMES

#: Whether in logarithms, and whether with a constant.
_FORMS = {str(kind): kind for kind in product((True, False), repeat=2)}


class FitSpectralIntensity(Tool):
    page = "methods/spectra"
    keywords = "応答スペクトル 計測震度 回帰 spectrum regression"
    needs = "spectra"
    leads_to = "scenario"

    def displayName(self) -> str:
        return tr("Fit intensity to spectra")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Fits the regression that turns a response spectrum into JMA intensity, for use in scenarios."),
            tr(
                'The input is the table of "Response spectra from records", at 5 % damping. Four forms and up to '
                "eight groupings of the periods are ranked by AIC, and checked on stations left out of the fit."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        forms = {"auto": tr("The best by AIC"), **{key: form_label(*kind) for key, kind in _FORMS.items()}}
        groups = tr("By default the best by AIC. For scenarios, 10 or fewer is safest.")
        return [
            p.layer("INPUT", tr("Spectra"), hint=tr('Fields "station", "period_s", "h_mean" and "i_raw".')),
            p.choice(
                "FORM", tr("Form"), forms, hint=tr("Whether the regression is of logarithms, and has a constant.")
            ),
            p.integer("GROUPS", tr("Groups of periods"), None, 1, 1000, hint=groups),
            p.seed(),
            p.file_output("OUTPUT", tr("Model of intensity from spectra")),
            p.layer_output("OUTPUT_RANKING", tr("Forms compared"), "table", by_default=False),
            p.report(),
            p.number_result("RECORDS", tr("Number of records")),
            skipped_result(),
            p.number_result("BEST_GROUPS", tr("Groups of periods")),
            p.number_result("CORRELATION", tr("r, left out")),
            p.number_result("RMSE", tr("RMSE, left out")),
        ]

    def execute(self, run: Run) -> None:
        table = run.features("INPUT")
        periods, spectra, intensity, stations = _read_spectra(run, table)
        forms = all_forms(len(periods))
        if run.given("GROUPS"):
            forms = [
                RegressionForm(is_log, has_constant, run.integer("GROUPS")) for is_log, has_constant in _FORMS.values()
            ]
        forms = [form for form in forms if run.choice("FORM") in ("auto", str(form[:2]))]
        origin = tr("{count} records in {layer}", count=len(intensity), layer=table.label)
        fit = fit_spectral_intensity(
            periods, spectra, intensity, stations, forms, seed=run.integer("SEED"), origin=origin, monitor=run
        )
        low, high = fit.model.intensity_range
        if high < 5 or high - low < 2:
            run.warn(
                tr(
                    "The records span only intensity {low:.1f} to {high:.1f}. The model may fail outside that.",
                    low=low,
                    high=high,
                )
            )
        if run.given("OUTPUT"):
            write_spectral_model(run.output_file("OUTPUT"), fit.model)
        ranking = {
            **dict(zip(("log", "constant", "groups"), np.array([item.form for item in fit.candidates]).T)),
            "aic": [item.aic for item in fit.candidates],
            "r": [fit.correlation(item.fitted) for item in fit.candidates],
            "cv_r": [fit.correlation(item.held_out) for item in fit.candidates],
            "cv_rmse": [fit.rmse(item.held_out) for item in fit.candidates],
        }
        run.write_layer("OUTPUT_RANKING", Features.table(ranking))
        if run.given("REPORT"):
            run.write_report(spectral_intensity_report(fit))
        run.results.update(
            RECORDS=len(intensity),
            BEST_GROUPS=len(fit.model.coefficients),
            CORRELATION=fit.correlation(fit.held_out),
            RMSE=fit.model.rmse,
        )


def _read_spectra(run: Run, table: Features) -> tuple[Array, Array, Array, list[str]]:
    """The periods that most records have, and those records' spectra, intensities and stations."""
    wanted = (PERIOD_NAMES, ("h_mean", "sa", "sa_gal"), ("i_raw", "intensity", "計測震度"), STATION_NAMES)
    *number_fields, station_field = (table.find(*names) or names[0] for names in wanted)
    period, response, intensity = map(table.numbers, number_fields)
    damping = table.numbers("damp_pct") if table.find("damp_pct") else np.empty(0)
    if (np.abs(damping - 100 * USUAL_DAMPING) > 1e-6).any() or (table.find("kind") and VELOCITY in table.texts("kind")):
        raise InputError(tr("The regression needs acceleration spectra at 5 % damping. Compute them again."))
    keys = [table.texts(name) for name in (station_field, "event", "sensor", "source") if table.find(name)]
    records = defaultdict(list)
    for row in np.argsort(period, kind="stable"):
        records[tuple(column[row] for column in keys)].append(row)
    usable = {
        key: rows
        for key, rows in sorted(records.items())
        if (np.diff([0, *period[rows]]) > 0).all()
        and (response[rows] > 0).all()
        and (np.abs(intensity[rows]) < 9).all()
    }
    reason = tr("A record needs an intensity, and one positive response at each period that the others have.")
    if not usable:
        raise InputError(tr('No row of "{layer}" can be used. {reason}', layer=table.label, reason=reason))
    periods = Counter(tuple(period[rows]) for rows in usable.values()).most_common(1)[0][0]
    usable = {key: rows for key, rows in usable.items() if tuple(period[rows]) == periods}
    run.skip_rows(reason, [key[0] for key in records if key not in usable])
    run.results["SKIPPED"] = len(records) - len(usable)
    matrix = np.array(list(usable.values()))
    return np.array(periods), response[matrix], intensity[matrix[:, 0]], [key[0] for key in usable]
