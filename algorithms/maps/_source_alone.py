"""The briefing's steps for an earthquake that no instrument measured: its map is the relation's."""

from __future__ import annotations

from ...core.i18n import in_language
from ...formats.observations import NoInstrumentsError
from ..framework import Run
from ..outputs.handover import Handover
from ._count import count_views
from ._paint import paint_views
from ._read.source_alone import read_source_alone
from ._tell import tell
from ._write.what_if import write_without_stations


def brief_from_source(run: Run, unmeasured: NoInstrumentsError, handover: Handover | None) -> None:
    subject, field = read_source_alone(run, unmeasured)
    paintings = paint_views(subject, field, run.part(0.1, 0.6), with_stddev=run.given("OUTPUT_STDDEV"))
    impact = count_views(subject, field, paintings, run.integer("SEED"), run.part(0.6, 0.8))
    with in_language(run.choice("LANGUAGE")):
        sheet = tell(subject, field, paintings, impact)
        if handover:
            sheet = handover.take(sheet, impact, field.trust.rmse)
    write_without_stations(run, subject, field, paintings, impact, sheet)
    run.results.update(MODEL="source", STATIONS=0, OUTLIERS=0, SKIPPED=0)
