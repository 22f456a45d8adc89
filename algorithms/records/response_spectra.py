"""Response spectra and the long-period class from accelerograms."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.motion import Record, instrumental_intensity, spectra
from ...gis import Features, styles
from ...gis.files.layer_reading import MOST_FEATURES
from ...reports.tools.records.response_spectra import spectra_report
from ..framework import Run, SkippedFiles, Tool, parameters as p, skipped_result
from ..inputs.periods import read_periods
from ..inputs.records import measure_records, record_features, record_parameters

_MOST_PERIODS = 1000
#: The colours of classes 0 to 4, from JMA's scale for intensity.
_CLASS_COLOURS = ("#f2f2ff", "#0041ff", "#ffe600", "#ff2800", "#a50021")


def _kinds() -> dict[str, str]:
    return {
        spectra.ABSOLUTE: tr("Absolute acceleration (gal)"),
        spectra.PSEUDO: tr("Pseudo acceleration (gal)"),
        spectra.VELOCITY: tr("Absolute velocity (cm/s)"),
    }


class ResponseSpectra(Tool):
    page = "methods/spectra"
    keywords = "応答スペクトル 強震記録 K-NET spectrum damping"
    needs = "records"
    leads_to = "fitspectralintensity"

    def displayName(self) -> str:
        return tr("Response spectra from records")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Computes response spectra and JMA's long-period ground motion class from acceleration records."),
            tr(
                'The table has a row for each record and period. "h_mean" is the mean of the two horizontals, and '
                '"h_vector" the peak of their vector. Switch on the high-pass filter to match JMA\'s own spectra.'
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            *record_parameters(),
            p.choice(
                "KIND", tr("Kind of spectrum"), _kinds(), hint=tr("The motion of the structure that is measured.")
            ),
            p.number(
                "DAMPING", tr("Damping (%)"), 100 * spectra.USUAL_DAMPING, 0, 99, hint=tr("5 % is usual for buildings.")
            ),
            p.text(
                "PERIODS",
                tr("Periods (s)"),
                hint=tr("By default 81 periods from 0.04 to 10 s."),
                check=lambda given: read_periods(given, _MOST_PERIODS),
            ),
            p.switch("HIGH_PASS", tr("Apply JMA's 20 s high-pass filter"), advanced=True),
            p.layer_output("OUTPUT", tr("Spectra"), "table"),
            p.layer_output("OUTPUT_STATIONS", tr("Long-period classes")),
            p.report(),
            p.number_result("RECORDS", tr("Number of records")),
            skipped_result(),
            p.number_result("MAX_RESPONSE", tr("Largest response")),
            p.number_result("MAX_LP_CLASS", tr("Highest long-period class")),
        ]

    def execute(self, run: Run) -> None:
        periods = np.array(read_periods(run, _MOST_PERIODS) or spectra.PERIODS_S)
        kind = run.choice("KIND")
        percent = run.number("DAMPING")
        is_filtered = run.switch("HIGH_PASS")
        if 0 < percent <= 0.3:
            run.warn(tr("The damping is {percent:g} %. For 5 %, give 5 and not 0.05.", percent=percent))

        def measure(record: Record) -> tuple[Array, Array, float]:
            motion = record.acceleration
            rate_hz = record.rate_hz
            intensity = instrumental_intensity(motion, rate_hz)
            shaken = spectra.jma_high_pass(motion, rate_hz) if is_filtered else motion
            each, vector = spectra.response_spectra(shaken, rate_hz, periods, percent / 100, kind, run)
            vertical = each[2] if len(each) > 2 else np.full(len(periods), np.nan)
            rows = np.array([*each[:2], vertical, each[:2].mean(axis=0), vector])
            return rows, spectra.long_period_response(motion, rate_hz, run), intensity

        skipped = SkippedFiles(run)
        records, measured = measure_records(run, measure, skipped, run.part(0, 0.9))
        values, velocities, intensity = map(np.array, zip(*measured))
        if coarse := [record.station for record in records if record.rate_hz * periods[0] < 2]:
            run.warn(
                tr("These records are sampled too slowly for the shortest periods: {names}.", names=listing(coarse))
            )
        mean = values[:, 3]
        largest = velocities.max(axis=1)
        classes = spectra.long_period_class(largest)
        if run.given("OUTPUT"):
            run.write_layer("OUTPUT", _table(records, periods, values, intensity, {"kind": kind, "damp_pct": percent}))
        columns = {
            "lp_class": classes,
            "sva_cms": largest,
            "sva_t_s": spectra.LONG_PERIODS_S[velocities.argmax(axis=1)],
            "peak": mean.max(axis=1),
            "peak_t_s": periods[mean.argmax(axis=1)],
        }
        style = styles.by_category("lp_class", list("01234"), _CLASS_COLOURS)
        run.write_layer("OUTPUT_STATIONS", record_features(records, columns), style)
        if run.given("REPORT"):
            names = [f"{record.station} {record.name}".strip() for record in records]
            label = tr("{kind}, {percent:g} % damping", kind=_kinds()[kind], percent=percent)
            report = spectra_report(names, periods, mean, largest, label)
            skipped.describe(report)
            run.write_report(report)
        run.results.update(RECORDS=len(records), MAX_RESPONSE=mean.max(), MAX_LP_CLASS=classes.max())


def _table(
    records: list[Record], periods: Array, values: Array, intensity: Array, settings: dict[str, Any]
) -> Features:
    count = len(records) * len(periods)
    if count > MOST_FEATURES:
        raise InputError(tr("The table would have more than {most:,} rows. Use fewer periods.", most=MOST_FEATURES))
    identity = {
        name: [getattr(record, name) for record in records] for name in ("station", "event", "sensor", "source")
    }
    by_record = {name: np.repeat(column, len(periods)) for name, column in identity.items()}
    source = by_record.pop("source")
    return Features.table(
        {
            **by_record,
            "i_raw": np.repeat(intensity, len(periods)),
            "period_s": np.tile(periods, len(records)),
            **{name: values[:, index].ravel() for index, name in enumerate(("ns", "ew", "ud", "h_mean", "h_vector"))},
            **{name: np.full(count, value) for name, value in settings.items()},
            "source": source,
        }
    )
