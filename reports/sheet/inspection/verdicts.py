"""What is told of inspection and of the lines: sentences, the top of the list, and the whole of it."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.places.footprint_shaking import ShakenShapes
from ....core.places.inspection import INSPECT_FROM, POSSIBLY_FROM, Inspection, Verdict
from ....core.places.table import FacilityTable, Impact
from ...wording import value_text
from ..content import Table
from ..counts_text import rounded_range
from ..finding import quantity_text

#: The sentence on the lines is of the highest class that this share of their length reached.
_SHARE_TO_TELL = 0.05
#: A network shorter than this is told in tenths of a kilometre.
_SHORT_KM = 100.0


def verdict_words() -> dict[Verdict, str]:
    return {
        Verdict.INSPECT: tr("inspect"),
        Verdict.POSSIBLY: tr("possibly"),
        Verdict.UNKNOWN: tr("unknown"),
        Verdict.NO: tr("no"),
    }


def inspection_sentences(impact: Impact, *, always: bool = False) -> list[str]:
    """Of the whole list, wherever it lies. Unless ``always``, verdicts are counted only if the user gave a rule."""
    facilities = impact.facilities
    if facilities is None:
        return []
    sentences = []
    if (inspection := facilities.inspection) and (always or inspection.is_asked):
        counts = {verdict.key: inspection.count(verdict) for verdict in Verdict}
        total = len(inspection.chances)
        if math.isfinite(threshold := inspection.common_threshold):
            rule = tr("from {name} up", name=_level_name(threshold, impact), japanese=quantity_text(impact, threshold))
        else:
            rule = tr("each from its own threshold")
        sentences.append(_verdicts_sentence(rule, total, counts))
        if counts["unknown"]:
            sentences.append(tr("For {unknown:,} it is not known, for lack of a position or an estimate.", **counts))
    if facilities.shapes and facilities.shapes.has_lines:
        sentences.append(_network_sentence(impact, facilities.shapes, inspection))
    return sentences


def _verdicts_sentence(rule: str, total: int, counts: dict[str, int]) -> str:
    if not counts["possibly"]:
        return tr(
            "To inspect ({rule}): {inspect:,} of the {total:,} on the whole list.", rule=rule, total=total, **counts
        )
    return tr(
        "To inspect ({rule}): {inspect:,} of the {total:,} on the whole list, and possibly {possibly:,} more.",
        rule=rule,
        total=total,
        **counts,
    )


def _level_name(value: float, impact: Impact) -> str:
    return value_text(value, impact.measure, impact.scale)


def _network_sentence(impact: Impact, shapes: ShakenShapes, inspection: Inspection | None) -> str:
    total = _km_text(shapes.km.sum())
    if inspection and inspection.is_asked:
        km = _km_range_text(shapes, -1)
        if math.isnan(inspection.common_threshold):
            return tr(
                "Of {total} km of lines in all, about {km} are estimated to be at their threshold or more.",
                total=total,
                km=km,
            )
        level = inspection.common_threshold
    elif impact.measure is Measure.INTENSITY:
        scale = impact.scale
        is_common = shapes.network.expected[0] >= _SHARE_TO_TELL * shapes.km.sum()
        highest = min(impact.top_class, scale.told_up_to.index)
        common = [index for index, is_told in zip(scale.counted, is_common) if is_told and index <= highest]
        least = max(common, default=scale.counted_from.index)
        km = _km_range_text(shapes, scale.counted.index(least))
        level = scale.classes[least].start
    else:
        return ""
    return tr(
        "Of {total} km of lines in all, about {km} are estimated to be at {name} or more.",
        total=total,
        km=km,
        name=_level_name(level, impact),
        japanese=quantity_text(impact, level),
    )


def _km_text(km: float) -> str:
    return f"{round(km, 1 if km < _SHORT_KM else None):,.10g}"


def _km_range_text(shapes: ShakenShapes, column: int) -> str:
    total = float(shapes.km.sum())
    parts = 10 if total < _SHORT_KM else 1
    middle, low, high = (parts * float(part[0, column]) for part in shapes.network)
    lowest, told, highest = (_km_text(min(count / parts, total)) for count in rounded_range(low, middle, high, 1))
    if low >= parts * total - 0.5:
        return f"{_km_text(total)} km"
    if lowest == highest:
        return f"{told} km"
    return tr("{count} ({low} to {high})", count=f"{told} km", low=lowest, high=f"{highest} km")


def network_table(impact: Impact) -> Table:
    """The length of all the lines at each class or above, from the highest that was observed."""
    shapes = impact.facilities.shapes if impact.facilities else None
    if shapes is None or not shapes.has_lines or impact.measure is not Measure.INTENSITY:
        return Table()
    scale = impact.scale
    shares = dict(zip(scale.counted, shapes.network.expected[0] / shapes.km.sum()))
    everywhere = max((index for index, share in shares.items() if share > 0.99), default=0)
    shown = [index for index, share in shares.items() if everywhere <= index <= impact.top_class and share > 0.001]
    shown.reverse()
    rows = [[scale.label(index), _km_range_text(shapes, scale.counted.index(index))] for index in shown]
    return Table(tr("All the lines, at each class or above"), [tr("Intensity"), tr("Length (estimated)")], rows, shown)


def rule_sentences(impact: Impact) -> list[str]:
    """What the verdicts mean."""
    sentences = [
        tr(
            '"Inspect" is a chance of {high:.0f} % or more that the threshold was reached, "possibly" {low:.0f} % or '
            'more, and "no" less.',
            high=100 * INSPECT_FROM,
            low=100 * POSSIBLY_FROM,
        )
    ]
    return sentences + shape_sentences(impact)


def shape_sentences(impact: Impact) -> list[str]:
    if impact.facilities is None or impact.facilities.shapes is None:
        return []
    return [tr("A line or an area has the estimate of its worst spot, and the chance is that of any part of it.")]


def verdict_columns(impact: Impact, facilities: FacilityTable, rows: Array) -> dict[str, Sequence[str]]:
    """The first columns of every form of the list."""
    numbers = facilities.inspection.numbers[rows].tolist() if facilities.inspection else range(1, len(rows) + 1)
    columns: dict[str, Sequence[str]] = {
        tr("No."): list(map(str, numbers)),
        tr("Facility"): [facilities.names[row] for row in rows],
    }
    if inspection := facilities.inspection:
        words = verdict_words()
        columns[tr("Inspect?")] = [words[verdict] for verdict in inspection.verdicts[rows].tolist()]
        columns[tr("Threshold")] = _level_names(inspection.thresholds[rows], impact)
    columns[tr("Estimate")] = _level_names(facilities.estimate[rows], impact)
    return columns


def _level_names(values: Array, impact: Impact) -> list[str]:
    if impact.measure is not Measure.INTENSITY:
        return [_level_name(value, impact) for value in values.tolist()]
    labels = [*map(impact.scale.label, range(len(impact.scale))), "–"]
    return [labels[index] for index in classes_of(values, impact)]


def classes_of(values: Array, impact: Impact) -> list[int]:
    """For the colours of a table's rows."""
    if impact.measure is not Measure.INTENSITY:
        return []
    return np.where(np.isfinite(values), impact.scale.index_of(values), -1).tolist()


def list_order(facilities: FacilityTable) -> Array:
    """Every row: by its verdict, or without thresholds by its estimate."""
    return facilities.inspection.order if facilities.inspection else np.argsort(-facilities.estimate, kind="stable")


def inspection_table(impact: Impact, facilities: FacilityTable, rows: Array) -> Table:
    """Some rows of the list, without a caption."""
    columns = verdict_columns(impact, facilities, rows)
    if facilities.inspection:
        # Rounded down, so that no figure seems to lie beyond its verdict's cut-off.
        percents = np.nan_to_num(100 * facilities.inspection.chances[rows], nan=-1).astype(int).clip(max=99)
        words = ["< 1 %", *(f"{percent} %" for percent in range(1, 99)), "> 99 %", "–"]
        columns[tr("Chance that it was reached")] = [words[percent] for percent in percents.tolist()]
    cells = [list(row) for row in zip(*columns.values())]
    return Table("", list(columns), cells, classes_of(facilities.estimate[rows], impact))
