"""The step that writes, for ``whatif``: what any field of shaking gives, and the sheet as a report."""

from __future__ import annotations

import numpy as np

from ....core.i18n import in_language, tr
from ....core.places.table import Impact
from ....core.shaking.field import ShakingField
from ....gis.sheet.content import MappedSheet
from ....reports.page import Report
from ....reports.sheet.forms.report import sheet_report
from ....reports.sketch import draw_sketch
from ...framework import Run
from ...outputs.sketch import sketch_of
from .._paint import Paintings
from .._read.assumed import WhatIfInput
from .._read.subject import Subject
from .briefing import write_impact


def write_what_if(
    run: Run, given: WhatIfInput, field: ShakingField, paintings: Paintings, impact: Impact, mapped: MappedSheet
) -> None:
    write_without_stations(run, given.subject, field, paintings, impact, mapped)
    run.results.update(MJ=given.scenario.source.mj, MW=given.scenario.source.mw)


def write_without_stations(
    run: Run, subject: Subject, field: ShakingField, paintings: Paintings, impact: Impact, mapped: MappedSheet
) -> None:
    run.origin = subject.origin
    write_impact(run, subject, field, paintings, impact, mapped)
    if run.given("REPORT"):
        with in_language(run.choice("LANGUAGE")):
            run.write_report(_report(run, field, impact, mapped))


def _report(run: Run, field: ShakingField, impact: Impact, mapped: MappedSheet) -> Report:
    nowhere = np.empty(0)
    sketch = sketch_of(
        mapped.maps[0].shown,
        nowhere,
        nowhere,
        lambda cells: field.estimate(cells, with_variance=False).value,
        run.transform_context,
    )

    def add_map(report: Report) -> None:
        caption = tr("A sketch of the map.")
        report.figure(caption, lambda figure: draw_sketch(figure.subplots(), sketch, impact), (7.5, 5.6))

    return sheet_report(mapped.sheet, add_map)
