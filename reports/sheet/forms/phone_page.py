"""A sheet as one HTML file for a phone. It fetches nothing, and without scripts it lacks only its search box."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Iterator, Sequence
from html import escape
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ....core.i18n import tr
from ..content import Page, Sheet, Table, opening_and_rest

_RESOURCES = Path(__file__).resolve().parents[3] / "resources"
#: A wider table does not fit a phone, so there each of its rows becomes a block.
_MOST_COLUMNS = 3
_ROWS_IN_A_BLOCK = 50


class LegendKey(NamedTuple):
    """A line of a map's legend: a colour, or else a symbol as a PNG with the text that stands in it."""

    label: str
    colour: str = ""
    picture: bytes = b""
    inner: str = ""


class MapPicture(NamedTuple):
    """A page's map, in PNGs. The scale bar is true when it is ``scale_bar_share`` as wide as the map."""

    main: bytes
    inset: bytes
    scale_bar: bytes
    scale_bar_share: float
    keys: Sequence[LegendKey]


def phone_page(sheet: Sheet, pictures: Sequence[MapPicture]) -> str:
    """Every word of the sheet, each page's map, and the whole lists of which its tables show the top."""
    first = sheet.pages[0]
    script = (_RESOURCES / "phone_page.js").read_text(encoding="utf-8")
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    parts = [
        f'<!DOCTYPE html>\n<html lang="{escape(tr("en"))}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        '<link rel="icon" href="data:,">',
        _element("title", f"{first.title}  {first.subtitle}".strip()),
        f"<style>{(_RESOURCES / 'phone_page.css').read_text(encoding='utf-8')}</style></head><body>",
    ]
    for number, (page, picture) in enumerate(zip(sheet.pages, pictures), 1):
        parts += [f'<section id="page-{number}">', *_head(page)]
        if number == 1:
            parts.append(_contents(sheet))
        parts += [*_finding(page), *_map(picture, page)]
        for table in page.tables:
            parts += _table(table, sheet.colours)
        parts += ["<footer>", *(_element("p", note) for note in page.notes), "</footer></section>"]
    for number, table in enumerate(sheet.lists, 1):
        parts += [f'<section id="list-{number}" class="list">', _element("p", first.banner, "banner")]
        parts += [*_whole_list(table, sheet.colours), "</section>"]
    return "\n".join([*filter(None, parts), f"<script>{script}</script></body></html>\n"])


def _element(tag: str, text: str, style: str = "") -> str:
    """Nothing for no text."""
    attribute = f' class="{style}"' if style else ""
    return f"<{tag}{attribute}>{escape(text)}</{tag}>" if text else ""


def _picture(png: bytes, text: str = "", attributes: str = "") -> str:
    return f'<img alt="{escape(text)}" {attributes} src="data:image/png;base64,{base64.b64encode(png).decode()}">'


def _swatch(colour: str) -> str:
    return f'<i class="swatch" style="background:{escape(colour)}"></i>'


def _head(page: Page) -> list[str]:
    alarm, remark = (page.tsunami, "") if page.is_tsunami_urgent else ("", page.tsunami)
    return [
        _element("p", page.banner, "banner"),
        _element("p", alarm, "alarm"),
        _element("h1", page.title),
        _element("p", page.subtitle, "subtitle"),
        _element("p", remark),
    ]


def _contents(sheet: Sheet) -> str:
    """Links to what lies further down. The sheet's words refer to its pages by number."""
    targets = {
        f"page-{number}": tr("Page {number}: {title}", number=number, title=page.title)
        for number, page in enumerate(sheet.pages[1:], 2)
    }
    targets.update({f"list-{number}": table.caption for number, table in enumerate(sheet.lists, 1)})
    links = "".join(f'<a href="#{target}">{escape(text)}</a>' for target, text in targets.items())
    return f"<nav>{links}</nav>" if links else ""


def _finding(page: Page) -> Iterator[str]:
    if page.finding:
        yield '<div class="finding">'
        for paragraph in filter(str.strip, page.finding.splitlines()):
            opening, rest = opening_and_rest(paragraph)
            yield f"<p><b>{escape(opening)}</b> {escape(rest)}</p>"
        yield "</div>"
    for notice in page.notices:
        yield _element("p", notice, "notice")


def _map(picture: MapPicture, page: Page) -> Iterator[str]:
    """A tap on the map ticks a box, which enlarges it."""
    hint = escape(tr("Tap the map to enlarge it."))
    yield f'<figure><label class="map"><input type="checkbox" aria-label="{hint}"><span>'
    yield _picture(picture.main, page.title)
    yield _picture(picture.scale_bar, attributes=f'style="width:{picture.scale_bar_share:.2%}"')
    yield f'</span></label><p class="hint">{hint}</p><figcaption><div>{_element("b", page.legend_title)}<ul>'
    for key in picture.keys:
        symbol = f'<span class="symbol">{_picture(key.picture)}{_element("b", key.inner)}</span>'
        yield f"<li>{_swatch(key.colour) if key.colour else symbol}{escape(key.label)}</li>"
    yield f"</ul></div>{_picture(picture.inset)}</figcaption></figure>"


def _rows(table: Table, colours: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    """Each row's swatch and its escaped cells."""
    for row, index in zip_longest(table.rows, table.classes[: len(table.rows)]):
        yield "" if index is None or index < 0 else _swatch(colours[index]), [escape(cell) for cell in row]


def _table(table: Table, colours: Sequence[str]) -> Iterator[str]:
    if table.rows:
        header = [escape(heading) for heading in table.header]
        width = "wide" if len(header) > _MOST_COLUMNS else "narrow"
        kind = {tr("No."): "numbered", tr("Intensity"): "classes"}.get(table.header[0], "named")
        yield _element("h2", table.caption)
        yield f'<table class="{width} {kind}"><thead><tr><th>{"</th><th>".join(header)}</th></tr></thead><tbody>'
        for swatch, (first, *others) in _rows(table, colours):
            cells = zip(header, [swatch + first, *others])
            yield "<tr>" + "".join(f'<td data-heading="{heading}">{cell}</td>' for heading, cell in cells) + "</tr>"
        yield "</tbody></table>"
    yield _element("p", table.note, "note")


def _whole_list(table: Table, colours: Sequence[str]) -> Iterator[str]:
    """Each row is headed by its number and its name. A browser lays out only the blocks of rows that are in view."""
    search = escape(tr("Search the list"))
    yield _element("h1", table.caption)
    yield _element("p", table.note, "note")
    yield f'<div class="search" hidden><input type="search" placeholder="{search}" aria-label="{search}">'
    yield "<output></output></div><ol>"
    headings = [escape(heading) for heading in table.header[2:]]
    for position, (swatch, (number, name, *others)) in enumerate(_rows(table, colours)):
        if position and position % _ROWS_IN_A_BLOCK == 0:
            yield "</ol><ol>"
        cells = "".join(f'<span title="{heading}">{cell}</span> ' for heading, cell in zip(headings, others) if cell)
        yield f"<li><b>{swatch}{number}. {name}</b> {cells}</li>"
    yield "</ol>"
