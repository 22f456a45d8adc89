"""A sheet as the opening of an HTML report."""

from __future__ import annotations

from typing import Callable

from ...page import Report
from ..content import Page, Sheet


def sheet_report(sheet: Sheet, add_map: Callable[[Report], None]) -> Report:
    """Every word of the sheet, in its order. ``add_map`` puts a figure where the first page has its map."""
    first = sheet.pages[0]
    report = Report(f"{first.title}  {first.subtitle}".strip(), first.finding)
    if first.banner:
        report.alert(first.banner, is_urgent=True)
    if first.tsunami:
        report.alert(first.tsunami, is_urgent=first.is_tsunami_urgent)
    for notice in first.notices:
        report.notice(notice)
    add_map(report)
    _add_tables(report, first)
    for page in sheet.pages[1:]:
        report.heading(page.title)
        report.paragraph(page.finding)
        for notice in page.notices:
            report.notice(notice)
        _add_tables(report, page)
    for trust in dict.fromkeys(page.notes.trust for page in sheet.pages):
        report.paragraph(trust)
    report.note(first.notes.basis)
    report.note(first.notes.credits)
    return report


def _add_tables(report: Report, page: Page) -> None:
    for table in page.tables:
        if table.rows:
            report.heading(table.caption)
            report.table(table.header, table.rows)
        if table.note:
            report.note(table.note)
