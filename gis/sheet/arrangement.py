"""Where a page's words stand. Each part is as high as its text, and the map gets what is left."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...reports.sheet.content import Notes, Page, opening_and_rest
from . import symbols
from .items import PageBlock, PageFrame, PageShape
from .lettering import FAINT, INK, Lettering, shortened
from .tables import tables_block

#: What printers reach of an A4 page.
PRINTED = PageFrame(10.0, 8.0, 190.0, 281.0)
_GAP_MM = 1.5
_LONGEST_TITLE = 200
_AFTER_COLON = re.compile(r"(?<=:) |(?<=：)")


class TypeSizes(NamedTuple):
    """In points."""

    title: float
    subtitle: float
    headline: float
    finding: float
    notice: float
    table: float
    foot: float


_ROOMY = TypeSizes(title=17, subtitle=11.5, headline=12.5, finding=10.5, notice=9.5, table=8.5, foot=7)
_TIGHT = TypeSizes(title=14, subtitle=10, headline=10.5, finding=9, notice=8, table=7, foot=6)
#: Steps from the roomy sizes (0) to the tight ones (1), each with the least height of the map that it is good for.
#: Those beyond 1 are for more text than a page is meant to hold.
_STEPS = ((0, 140), (0.25, 130), (0.5, 120), (0.75, 108), (1, 70), (1.3, 60), (1.6, 55), (2, 45), (2.5, 30), (3.2, 0))


class ArrangedPage(NamedTuple):
    """The words, and the room that they leave for the map and its legend."""

    block: PageBlock
    room: PageFrame


def arranged(text: Page, colours: Sequence[str], page_number: str, most_height: float) -> ArrangedPage:
    """In the largest letters that leave the map enough room. It has no use for more than ``most_height``."""
    for step, least_height in _STEPS:
        sizes = TypeSizes(*(roomy + step * (tight - roomy) for roomy, tight in zip(_ROOMY, _TIGHT)))
        head = _head(text, sizes, page_number)
        tables = tables_block(text.tables, PRINTED.width, sizes.table, colours)
        foot = _foot(text.notes, sizes)
        height = PRINTED.height - head.height - tables.height - foot.height - 3 * _GAP_MM
        if height >= least_height:
            break
    height = min(max(height, 30.0), most_height)
    room = PageFrame(PRINTED.left, PRINTED.top + head.height + _GAP_MM, PRINTED.width, height)
    page = PageBlock()
    page.paste(head, PRINTED.left, PRINTED.top)
    page.paste(tables, PRINTED.left, room.bottom + _GAP_MM)
    page.paste(foot, PRINTED.left, max(PRINTED.bottom - foot.height, page.height + _GAP_MM))
    return ArrangedPage(page, room)


def _head(text: Page, sizes: TypeSizes, page_number: str) -> PageBlock:
    head = PageBlock()
    if text.banner:
        head.append(_banner(text.banner, sizes), _GAP_MM)
    if text.tsunami and text.is_tsunami_urgent:
        head.append(_alarm(text.tsunami, sizes), 1.0)
    head.append(_titles(text, sizes, page_number), 1.0)
    if text.finding:
        head.append(_finding(text.finding, sizes), _GAP_MM)
    for notice in filter(None, text.notices):
        head.append(_notice(notice, sizes), 0.7)
    return head


def _banner(text: str, sizes: TypeSizes) -> PageBlock:
    lettering = Lettering(sizes.headline, symbols.WHITE, bold=True)
    margin = max((PRINTED.width - lettering.width(text)) / 2 - 0.1, 2)
    block = PageBlock(height=0.7)
    block.write(text, lettering, margin, PRINTED.width - 2 * margin)
    block.height += 0.7
    block.fill(PageFrame(0, 0, PRINTED.width, block.height), INK)
    return block


def _alarm(text: str, sizes: TypeSizes) -> PageBlock:
    """White on dark red behind a warning sign: the heaviest thing on the page, in grey too."""
    words = PageBlock()
    lettering = Lettering(sizes.headline + 1, symbols.WHITE, bold=True)
    width = PRINTED.width - 17
    words.write("\n".join(lettering.wrapped_at(text, width, _AFTER_COLON)), lettering, 0, width)
    block = PageBlock(height=max(words.height + 3, 12))
    block.fill(PageFrame(0, 0, PRINTED.width, block.height), "#b00000", symbols.BLACK, 0.6)
    block.shapes.append(PageShape(PageFrame(2.5, 1.1, 9, block.height), symbols.warning))
    mark = Lettering(13, symbols.BLACK, bold=True)
    block.put("!", mark, 7 - mark.width("!") / 2, (block.height - mark.line_mm) / 2 + 0.6)
    block.paste(words, 14, (block.height - words.height) / 2)
    return block


def _titles(text: Page, sizes: TypeSizes, page_number: str) -> PageBlock:
    block = PageBlock()
    small = Lettering(sizes.notice, FAINT)
    block.put([page_number], small, PRINTED.width - small.width(page_number), 1.5)
    block.write(shortened(text.title, _LONGEST_TITLE), Lettering(sizes.title, bold=True), 0, PRINTED.width - 12)
    block.write(shortened(text.subtitle, _LONGEST_TITLE), Lettering(sizes.subtitle), 0, PRINTED.width)
    if text.tsunami and not text.is_tsunami_urgent:
        block.height += 0.4
        block.write(text.tsunami, Lettering(sizes.notice), 0, PRINTED.width)
    return block


def _finding(text: str, sizes: TypeSizes) -> PageBlock:
    """Each paragraph opens in bold. The first sentence of all is the headline, and has its own line."""
    left = 2.0
    width = PRINTED.width - 2 * left
    plain = Lettering(sizes.finding)
    bold = Lettering(sizes.finding, bold=True)
    block = PageBlock(height=1.2)
    for number, paragraph in enumerate(filter(str.strip, text.splitlines())):
        opening, rest = opening_and_rest(paragraph)
        if number == 0:
            block.write(opening, Lettering(sizes.headline, bold=True), left, width)
            block.write(rest, plain, left, width)
            continue
        block.height += 0.6
        block.write(opening, bold, left, width)
        indent = block.lines[-1].frame.width + bold.width(" ")
        lines = plain.wrapped(rest, width, indent)
        block.put(lines, plain, left, block.height - plain.line_mm, indent)
        block.height += max(len(lines) - 1, 0) * plain.line_mm
    block.height += 1.2
    # A tint behind it would speckle a fax.
    block.fill(PageFrame(0, 0, PRINTED.width, block.height), symbols.WHITE, INK, 0.35)
    return block


def _notice(text: str, sizes: TypeSizes) -> PageBlock:
    block = PageBlock(height=0.3)
    block.write(text, Lettering(sizes.notice), 3, PRINTED.width - 4)
    block.height += 0.3
    block.fill(PageFrame(0, 0, PRINTED.width, block.height), "#fff7e0")
    block.fill(PageFrame(0, 0, 1.4, block.height), "#8a4b00")
    return block


def _foot(notes: Notes, sizes: TypeSizes) -> PageBlock:
    """The notes. How far to trust the page comes first, and larger."""
    block = PageBlock()
    block.write(notes.trust, Lettering(sizes.table), 0, PRINTED.width)
    block.write(notes.basis, Lettering(sizes.foot, FAINT), 0, PRINTED.width)
    block.write(notes.credits, Lettering(sizes.foot, FAINT), 0, PRINTED.width)
    return block
