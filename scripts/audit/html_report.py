"""The headings, tables and notes of the HTML report."""

from __future__ import annotations

import html
import re

from .tables import Table

_LAST_HEADINGS = "Accuracy and model", "精度とモデル"


def report_tables(page: str) -> list[Table]:
    """Every heading up to the statistics, with its table if it has one."""
    tables = []
    for section in page.split("<h2>")[1:]:
        caption = html.unescape(section.partition("</h2>")[0])
        if caption in _LAST_HEADINGS:
            break
        lines = [_texts("t[hd]", line) for line in re.findall("<tr>(.*?)</tr>", section, re.S)]
        notes = re.findall(r'</table>\s*<p class="note">(.*?)</p>', section, re.S)
        tables.append(Table(caption, lines[0] if lines else [], lines[1:], html.unescape(" ".join(notes))))
    return tables


def _texts(tag: str, text: str) -> list[str]:
    return [html.unescape(cell) for cell in re.findall(f"<{tag}[^>]*>(.*?)</{tag}>", text, re.S)]
