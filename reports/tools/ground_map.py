"""The report of ``groundmap``."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...core.geostat.validation import Accuracy
from ...core.i18n import tr
from ...core.site.mapping import CLUSTER_KM, LogMap
from ...core.site.mapping.summary import GroundSummary
from ..accuracy import add_accuracy
from ..page import Report
from ..sheet.logs import ground_text


def ground_report(
    summary: GroundSummary,
    avs30: tuple[LogMap, Accuracy],
    frequency: tuple[LogMap, Accuracy] | None,
    assumed: Mapping[str, int],
) -> Report:
    """``assumed`` has what had to be assumed, and of how many logs."""
    report = Report(ground_text.ground_title(summary), ground_text.ground_finding(summary))
    report.paragraph(ground_text.ground_trust(summary))
    for table in (ground_text.kinds_table(summary), ground_text.places_table(summary, most=len(summary.places))):
        if table.rows:
            report.heading(table.caption)
            report.table(table.header, table.rows)
    report.heading(tr("The logs"))
    for note in ground_text.ground_notes(summary):
        report.paragraph(note)
    if assumed:
        report.table([tr("What was assumed"), tr("Number of borings")], assumed.items())
    report.heading(tr("Hiding whole clusters of logs"))
    report.paragraph(
        tr(
            "Logs within {metres:g} m of each other are hidden together. Only those that reach bedrock, or 30 m for "
            "AVS30, are judged, and only where another log is still within reach.",
            metres=1000 * CLUSTER_KM,
        )
    )
    report.heading("AVS30")
    log_map, accuracy = avs30
    if accuracy.count:
        errors = accuracy.estimate.value - accuracy.observed
        report.facts([(tr("RMSE (m/s)"), float(np.sqrt(np.nanmean(errors**2))))])
    _add_map(report, log_map, accuracy)
    if frequency:
        report.heading(tr("Predominant frequency"))
        _add_map(report, *frequency)
    return report


def _add_map(report: Report, log_map: LogMap, accuracy: Accuracy) -> None:
    report.facts([(tr("Logs judged"), accuracy.count), (tr("Variogram"), log_map.variogram.describe())])
    if accuracy.count:
        add_accuracy(report, accuracy)
