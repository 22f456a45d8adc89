"""The report of ``instrumentalintensity``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ....core.i18n import tr
from ....core.motion.quality import flag_meaning
from ....core.motion.record import Record
from ....core.scale import JMA
from ...intensity_classes import class_scatter
from ...page import Report


def records_report(records: Sequence[Record], columns: dict[str, Any], conventions: str) -> Report:
    raw = columns["i_raw"]
    classes = JMA.index_of(raw).tolist()
    order = np.argsort(-raw, kind="stable")
    names = [f"{record.station} {record.name}".strip() for record in records]
    report = Report(
        tr("Instrumental intensity"),
        tr(
            "The strongest of {count} records is at {station}: intensity {intensity:.1f}, class {name}.",
            count=len(records),
            station=names[order[0]],
            intensity=columns["intensity"][order[0]],
            name=JMA.label(classes[order[0]]),
        ),
    )
    lon, lat = np.array([(record.lon, record.lat) for record in records], dtype=float).T
    placed = np.isfinite(lon)
    if placed.sum() > 1:
        report.figure(
            tr("Stations by intensity class."),
            lambda figure: class_scatter(figure.subplots(), lon[placed], lat[placed], raw[placed]),
            (7.5, 4.8),
        )
    report.heading(tr("Records"))
    report.note(conventions)
    report.table(
        [
            tr("Station"),
            tr("Earthquake"),
            tr("JMA intensity"),
            tr("Class"),
            "PGA (gal)",
            "PGV (cm/s)",
            "SI (cm/s)",
            tr("Flags"),
        ],
        (
            [
                names[row],
                records[row].event,
                f"{columns['intensity'][row]:.1f}",
                JMA.short_label(classes[row]),
                *(columns[name][row] for name in ("pga_gal", "pgv_cms", "si_cms")),
                ", ".join(records[row].flags),
            ]
            for row in order
        ),
    )
    for flag in dict.fromkeys(flag for record in records for flag in record.flags):
        report.note(f"{flag}: {flag_meaning(flag)}")
    return report
