"""The one report template: a single offline HTML file that leads with the finding."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Iterable, Sequence
from html import escape
from numbers import Integral, Real
from pathlib import Path

from ..core.i18n import in_language, tr
from .figures import Drawing, render_svg
from .glossary import terms_in

_STYLE = Path(__file__).resolve().parent.parent / "resources" / "report.css"
_MOST_ROWS = 500


class Report:
    """Takes plain text everywhere, and escapes it."""

    def __init__(self, title: str, finding: str) -> None:
        self._language = tr("en")  # Each translation gives its own code.
        self._title = title
        self._finding = finding
        self._alerts: dict[str, str] = {}
        self._notices: set[str] = set()
        self._body: list[str] = []

    def alert(self, text: str, *, is_urgent: bool) -> None:
        """A statement above the finding: a red bar if it is urgent, and otherwise a quiet line."""
        self._alerts[text] = "alert urgent" if is_urgent else "alert"

    def heading(self, text: str) -> None:
        self._body.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, text: str) -> None:
        self._body.append(f"<p>{escape(text)}</p>")

    def notice(self, text: str) -> None:
        """What the reader must know before acting on the finding."""
        self._notices.add(text)
        self._body.append(f'<p class="warning">{escape(text)}</p>')

    def note(self, text: str) -> None:
        self._body.append(f'<p class="note">{escape(text)}</p>')

    def facts(self, rows: Iterable[tuple[str, object]]) -> None:
        """A list of labelled values."""
        cells = "".join(
            f"<tr><th>{escape(label)}</th><td>{escape(cell_text(value))}</td></tr>" for label, value in rows
        )
        self._body.append(f"<table>{cells}</table>")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]], *, is_dense: bool = False) -> None:
        """Floats are shown to three or four digits; round them first, or pass text, for another precision.

        ``is_dense`` sets a table of many columns in smaller letters.
        """
        rows = list(rows)
        is_number = [any(isinstance(row[index], Real) for row in rows) for index in range(len(header))]

        def line(tag: str, cells: Sequence[object]) -> str:
            aligned = (' class="number"' if number else "" for number in is_number)
            return (
                "<tr>" + "".join(f"<{tag}{a}>{escape(cell_text(c))}</{tag}>" for c, a in zip(cells, aligned)) + "</tr>"
            )

        body = "\n".join(line("td", row) for row in rows[:_MOST_ROWS])
        opening = '<table class="dense">' if is_dense else "<table>"
        self._body.append(f"{opening}<thead>{line('th', header)}</thead><tbody>{body}</tbody></table>")
        if len(rows) > _MOST_ROWS:
            self.note(tr("The first {shown} of {count} rows are shown.", shown=_MOST_ROWS, count=len(rows)))

    def figure(self, caption: str, draw: Drawing, size: tuple[float, float] = (7.5, 3.8)) -> None:
        """``draw`` takes a matplotlib ``Figure`` of ``size`` inches."""
        svg = render_svg(draw, size)
        if svg is None:
            self.note(tr("Install matplotlib to see this figure: {caption}", caption=caption))
            return
        source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode("ascii")
        text = escape(caption)
        self._body.append(f'<figure><img alt="{text}" src="{source}"><figcaption>{text}</figcaption></figure>')

    def html(self, warnings: Sequence[str] = ()) -> str:
        with in_language(self._language):
            return self._html(warnings)

    def _html(self, warnings: Sequence[str]) -> str:
        title = escape(self._title)
        warnings = [warning for warning in warnings if warning not in {*self._alerts, *self._notices}]
        warned = {f"<p>{escape(warning)}</p>" for warning in warnings}
        said = re.sub(r"<[^>]*>", " ", " ".join([title, escape(self._finding), *warned, *self._body]))
        terms = [f"<dt>{escape(term.name)}</dt><dd>{escape(term.meaning)}</dd>" for term in terms_in(said)]
        return "\n".join(
            [
                f'<!DOCTYPE html>\n<html lang="{escape(tr("en"))}"><head><meta charset="utf-8"><title>{title}</title>',
                f"<style>{_STYLE.read_text(encoding='utf-8')}</style></head><body>",
                f"<h1>{title}</h1>",
                *(f'<p class="{style}">{escape(text)}</p>' for text, style in self._alerts.items()),
                *(f'<p class="finding">{escape(paragraph)}</p>' for paragraph in self._finding.splitlines()),
                *(f'<p class="warning">{escape(warning)}</p>' for warning in warnings if warning != self._finding),
                *(part for part in self._body if part not in warned),
                *([f"<h2>{escape(tr('Terms'))}</h2><dl>", *terms, "</dl>"] if terms else []),
                "</body></html>\n",
            ]
        )


def cell_text(value: object) -> str:
    if value is None or (isinstance(value, Real) and not math.isfinite(value)):
        return "–"
    if isinstance(value, Real) and not isinstance(value, Integral):
        number = float(value)
        return f"{number:.{3 if abs(number) < 10 else 4}g}" if abs(number) < 1000 else f"{number:.1f}"
    return str(value)
