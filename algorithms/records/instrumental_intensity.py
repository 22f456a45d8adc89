"""JMA intensity, PGA, PGV and SI from accelerograms."""

from __future__ import annotations

import numpy as np

from ...core.i18n import tr
from ...core.motion.intensity import instrumental_intensity
from ...core.motion.peaks import Components, ground_velocity, peak, si_value
from ...core.motion.record import Record
from ...core.scale import JMA, reported_intensity
from ...gis import styles
from ...reports.tools.records.instrumental_intensity import records_report
from ..framework import Run, SkippedFiles, Tool, parameters as p, skipped_result
from ..inputs.records import measure_records, record_features, record_parameters


class InstrumentalIntensity(Tool):
    page = "guide/records"
    keywords = "計測震度 強震記録 波形 K-NET KiK-net shindo miniSEED PGA PGV SI"
    needs = "records"
    leads_to = "intensitymap"

    def displayName(self) -> str:
        return tr("Instrumental intensity from records")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Computes JMA instrumental intensity, PGA, PGV and SI from acceleration records."),
            tr(
                "Give a folder, files, or a .zip, .tar or .tar.gz as downloaded. K-NET and KiK-net ASCII, JMA CSV, "
                "PEER AT2 and plain columns (NS, EW, UD) are told apart by their content. Other files are named "
                "and skipped."
            ),
            tr(
                '"intensity" is rounded as JMA reports it, and "i_raw" is not. "flags" names defects such as '
                "clipping. A record without a position keeps its row, without geometry."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        conventions = {item.value: item.label for item in Components}
        vector = Components.HORIZONTAL_VECTOR.value
        larger = Components.LARGER.value
        return [
            *record_parameters(),
            p.choice("PGA_COMPONENTS", tr("Components of PGA"), conventions, vector, advanced=True),
            p.choice("PGV_COMPONENTS", tr("Components of PGV"), conventions, vector, advanced=True),
            p.choice("SI_COMPONENTS", tr("Components of SI"), conventions, larger, advanced=True),
            p.number("LOW_CUT", tr("Low-cut frequency for PGV (Hz)"), 0.1, 0.005, 2, advanced=True),
            p.layer_output("OUTPUT", tr("Station intensities")),
            p.report(),
            p.number_result("RECORDS", tr("Number of records")),
            p.number_result("EVENTS", tr("Number of earthquakes")),
            p.number_result("FLAGGED", tr("Number of flagged records")),
            skipped_result(),
            p.number_result("MAX_INTENSITY", tr("Highest intensity")),
        ]

    def execute(self, run: Run) -> None:
        pga, pgv, si = (Components(run.choice(name)) for name in ("PGA_COMPONENTS", "PGV_COMPONENTS", "SI_COMPONENTS"))
        low_cut_hz = run.number("LOW_CUT")

        def measure(record: Record) -> list[float]:
            motion = record.acceleration
            rate_hz = record.rate_hz
            return [
                instrumental_intensity(motion, rate_hz),
                peak(motion, pga),
                peak(ground_velocity(pgv.rows(motion), rate_hz, low_cut_hz), pgv),
                si_value(motion, rate_hz, si),
                *np.abs(record.horizontals).max(axis=1),
                np.abs(motion[2]).max() if len(motion) > 2 else np.nan,
            ]

        skipped = SkippedFiles(run)
        records, measured = measure_records(run, measure, skipped, run.part(0, 0.95))
        raw, *peaks = np.array(measured).T
        columns = {
            "intensity": reported_intensity(raw),
            "i_raw": raw,
            "class": [JMA.names[index] for index in JMA.index_of(raw)],
            "class_ja": [JMA.names_ja[index] for index in JMA.index_of(raw)],
            **dict(zip(("pga_gal", "pgv_cms", "si_cms", "pga_ns", "pga_ew", "pga_ud"), peaks)),
            **{f"{name}_comp": [used.value] * len(raw) for name, used in (("pga", pga), ("pgv", pgv), ("si", si))},
        }
        conventions = tr(
            "PGA: {pga}. PGV: {pgv}, above {low_cut:g} Hz. SI: {si}.",
            pga=pga.label,
            pgv=pgv.label,
            low_cut=low_cut_hz,
            si=si.label,
        )
        run.info(conventions)
        events = len({record.event for record in records})
        if events > 1:
            run.warn(tr('The records are of {count} earthquakes. Select one by "event" before mapping.', count=events))
        run.write_layer("OUTPUT", record_features(records, columns), styles.by_intensity("intensity"))
        if run.given("REPORT"):
            report = records_report(records, columns, conventions)
            skipped.describe(report)
            run.write_report(report)
        flagged = sum(bool(record.flags) for record in records)
        run.results.update(
            RECORDS=len(records), EVENTS=events, FLAGGED=flagged, MAX_INTENSITY=columns["intensity"].max()
        )
