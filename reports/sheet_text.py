"""Every word on a sheet."""

from __future__ import annotations

from datetime import datetime

from ..core.i18n import tr
from ..core.measures import Measure
from ..core.shaking.impact import Impact
from . import finding as words
from .sheet_page import SheetText, Table

MOST_ZONES = 10


def sheet_text(impact: Impact, trust: words.Trust, title: str = "") -> SheetText:
    origin, is_intensity = impact.origin, impact.measure is Measure.INTENSITY
    kind = tr("Estimated seismic intensity") if is_intensity else tr("Estimated {quantity}", quantity=impact.quantity)
    kind = tr("Scenario: {what}", what=kind) if trust.is_scenario else kind
    kind = impact.quantity if impact.measure is Measure.OTHER else kind
    earthquake = "  ".join(filter(None, [words.earthquake_name(origin), words.earthquake_size(origin)]))
    header, rows = words.zone_table(impact, MOST_ZONES)
    caption = tr("Worst-hit places")
    if len(impact.zones) > MOST_ZONES and is_intensity:
        last = impact.zones[MOST_ZONES - 1].highest_class
        if more := sum(zone.highest_class == last for zone in impact.zones[MOST_ZONES:]):
            caption = tr("Worst-hit places ({count} more reached {name})", count=more, name=words.class_name(last))
    colours = [zone.highest_class for zone in impact.zones[:MOST_ZONES] if is_intensity]
    totals_header, totals = words.class_table(impact) if is_intensity else ([], [])
    made = tr("Made {time}.", time=words.time_text(datetime.now().astimezone().isoformat()))
    credits = [tr("Observations: Japan Meteorological Agency, edited.")] if origin.provider else []
    credits += [tr("Relayed by P2P地震情報.")] if origin.provider == "P2P" else []
    return SheetText(
        words.exercise_notice(origin.flag),
        words.marked(title or kind, origin),
        earthquake or (kind if title else ""),
        words.finding(impact),
        tr("Intensity") if is_intensity else impact.quantity,
        Table(caption, header, rows, colours),
        Table(tr("By class"), totals_header, [row for _, row in totals], [index for index, _ in totals]),
        [
            f"{tr('This is an estimate, and not an announcement by JMA.')} "
            f"{words.trust_sentence(trust, impact.measure)}",
            f"{words.basis_sentence(origin, trust)} {made}".strip(),
            " ".join([*credits, tr("Base map: Natural Earth. Made with Seismic Intensity for QGIS.")]),
        ],
    )
