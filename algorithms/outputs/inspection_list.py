"""The inspection list as a tool's output: a workbook, or a CSV file that Excel opens."""

from __future__ import annotations

import csv
import math
from pathlib import Path
from typing import Any

from ...core.errors import InputError
from ...core.i18n import in_language, tr
from ...core.places.inspection import Verdict
from ...core.places.table import Impact
from ...formats.tables.delimited import unique_names
from ...formats.tables.workbook import Cell, Workbook, write_workbook
from ...formats.text import shield_formula
from ...gis.features import value_as_text
from ...reports.sheet.content import Sheet
from ...reports.sheet.inspection.verdicts import list_order
from ...reports.sheet.inspection.whole_list import Column, closing_columns, list_columns, list_notes
from ..framework import Run, parameters as p
from ..framework.reader import ParameterReader
from ..inputs.facilities import Facilities

#: Excel shows a longer whole number, such as a facility's code, with an exponent.
_LARGEST_NUMBER = 10**11


def inspection_list_outputs() -> list[Any]:
    hint = tr("Every facility in the order of inspection, with your own columns and empty ones for the crews.")
    output = p.file_output("INSPECTION_LIST", tr("Inspection list"), "xlsx", by_default=False, hint=hint)
    output.setFileFilter("XLSX (*.xlsx);;CSV (*.csv)")
    return [
        p.checked(output, _check_path),
        p.number_result("TO_INSPECT", tr("Facilities to inspect")),
        p.number_result("POSSIBLY_TO_INSPECT", tr("Facilities possibly to inspect")),
    ]


def _check_path(given: ParameterReader) -> None:
    name = "INSPECTION_LIST"
    path = given.tool.parameterAsFileOutput(given.parameters, name, given.context) if given.given(name) else ""
    if Path(path).suffix.lower() not in ("", ".xlsx", ".csv"):
        raise InputError(tr("The inspection list can be a workbook or a CSV file. End its name in .xlsx or .csv."))


def write_inspection(run: Run, facilities: Facilities | None, impact: Impact, sheet: Sheet) -> None:
    """The list, and how many on it are to be inspected."""
    table = impact.facilities
    if table and table.inspection:
        run.results["TO_INSPECT"] = table.inspection.count(Verdict.INSPECT)
        run.results["POSSIBLY_TO_INSPECT"] = table.inspection.count(Verdict.POSSIBLY)
    if not run.given("INSPECTION_LIST"):
        return
    if facilities is None or table is None:
        run.warn(tr("No facilities were given, so no inspection list is written."))
        return
    rows = list_order(table)
    layer = facilities.layer
    own: list[Column] = [
        (name, [_cell(cells[row]) for row in rows.tolist()]) for name, cells in zip(layer.names, layer.columns)
    ]
    path = run.output_file("INSPECTION_LIST")
    with in_language(run.choice("LANGUAGE")):
        first = list_columns(impact, table, rows, with_position=layer.position_fields() is None)
        last = closing_columns(impact, len(rows))
        # A column of the user's that is headed like one of ours keeps its values, under a numbered heading.
        names = unique_names([heading for heading, _ in (*first, *last, *own)])
        header = [*names[: len(first)], *names[len(first) + len(last) :], *names[len(first) : len(first) + len(last)]]
        cells = list(zip(*(values for _, values in (*first, *own, *last))))
        book = Workbook(tr("Inspection list"), header, cells, tr("About this list"), list_notes(impact, table, sheet))
    run.check()
    if path.suffix.lower() == ".csv":
        _write_csv(path, book)
    else:
        write_workbook(path, book)


def _cell(value: object) -> Cell:
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        if not math.isfinite(value):
            return None
        if abs(value) < _LARGEST_NUMBER:
            return value
    return value_as_text(value) or None


def _write_csv(path: Path, book: Workbook) -> None:
    """With the mark without which Excel garbles Japanese."""
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:
        csv.writer(stream).writerows(
            [shield_formula(cell) if isinstance(cell, str) else cell for cell in row]
            for row in (book.header, *book.rows)
        )
