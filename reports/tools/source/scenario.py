"""The report of ``scenario``."""

from __future__ import annotations

import math

import numpy as np

from ....core.i18n import tr
from ....core.places.table import Impact
from ...page import Report
from ...sheet.town_text import finding
from ...sketch import Sketch, draw_sketch


def scenario_report(impact: Impact, sketch: Sketch, stddev: float, facts: list[tuple[str, object]]) -> Report:
    """``stddev`` is the relation's scatter: in intensity, or as a factor."""
    is_known = math.isfinite(impact.mapped.high)
    report = Report(tr("Scenario earthquake"), finding(impact) if is_known else tr("No map was made."))
    if np.isfinite(sketch.values).any():
        report.figure(
            tr("A sketch of the map."), lambda figure: draw_sketch(figure.subplots(), sketch, impact), (7.5, 5.6)
        )
    spread = (
        tr("In a real earthquake, one place in three would be off by more than a factor of {stddev:.1f}.")
        if impact.measure.logarithmic
        else tr("In a real earthquake, one place in three would be off by more than {stddev:.1f} in intensity.")
    )
    report.paragraph(f"{tr('These are medians for an assumed earthquake.')} {spread.format(stddev=stddev)}")
    report.facts(facts)
    return report
