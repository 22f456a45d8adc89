"""The whole list of facilities, for a phone and for a spreadsheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Union

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.places.table import FacilityTable, Impact
from ... import wording as words
from ..content import Sheet, Table
from ..finding import paragraph
from .verdicts import (
    inspection_sentences,
    inspection_table,
    list_order,
    rule_sentences,
    shape_sentences,
    verdict_columns,
)

Column = tuple[str, Sequence[Union[str, int, float, None]]]


def whole_facility_list(impact: Impact, facilities: FacilityTable, details: Sequence[str]) -> Table:
    """``details`` are each facility's further words, such as its address."""
    rows = list_order(facilities)
    table = inspection_table(impact, facilities, rows)
    for cells, row in zip(table.rows, rows.tolist()):
        position = f"{facilities.lat[row]:.4f}, {facilities.lon[row]:.4f}" if math.isfinite(facilities.lon[row]) else ""
        cells += position, details[row]
    header = [*table.header, tr("Worst spot") if facilities.shapes else tr("Position"), ""]
    return replace(
        table, caption=tr("Inspection list"), header=header, note=paragraph(_explanation(impact, facilities))
    )


def _explanation(impact: Impact, facilities: FacilityTable) -> list[str]:
    if facilities.inspection is None:
        return [tr("No threshold was given, so the list is in the order of the estimates."), *shape_sentences(impact)]
    return [*inspection_sentences(impact, always=True), *rule_sentences(impact)]


def list_columns(impact: Impact, facilities: FacilityTable, rows: Array, *, with_position: bool) -> list[Column]:
    """What stands before the user's own columns."""
    (number, _), *texts = verdict_columns(impact, facilities, rows).items()
    columns: list[Column] = [(number, range(1, len(rows) + 1)), *texts]
    if facilities.inspection:
        columns.append((tr("Chance that it was reached (%)"), _numbers(100 * facilities.inspection.chances[rows], 1)))
    shapes = facilities.shapes
    if shapes and shapes.has_lines:
        columns.append((tr("Length (km)"), _numbers(shapes.km[rows], 3)))
        if facilities.inspection:
            columns.append((tr("Expected km at the threshold or more"), _numbers(shapes.km_reached[rows, -1], 3)))
    if shapes or with_position:
        headings = (
            (tr("Worst spot: latitude"), tr("Worst spot: longitude")) if shapes else (tr("Latitude"), tr("Longitude"))
        )
        columns += zip(headings, (_numbers(facilities.lat[rows], 5), _numbers(facilities.lon[rows], 5)))
    return columns


def closing_columns(impact: Impact, count: int) -> list[Column]:
    """Those for the crews to fill in, and the earthquake, without which a loose page might pass for another's."""
    origin = impact.origin
    name = " ".join(f"{words.earthquake_name(origin)} {words.earthquake_size(origin)}".split())
    if origin.is_scenario:
        name = tr("Scenario: {what}", what=name)
    empty = [(heading, [None] * count) for heading in (tr("Inspected by"), tr("Inspected on"), tr("Findings"))]
    return [*empty, (tr("Earthquake"), [words.marked(name, origin)] * count)]


def list_notes(impact: Impact, facilities: FacilityTable, sheet: Sheet) -> list[str]:
    """What the list is of, what its words mean, and what the sheet warns of."""
    first = sheet.pages[0]
    notices = dict.fromkeys(notice for page in sheet.pages for notice in page.notices)
    notes = [first.banner, first.subtitle, first.tsunami, *_explanation(impact, facilities), *notices, *first.notes]
    return list(filter(None, notes))


def _numbers(values: Array, decimals: int) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.round(decimals).tolist()]
