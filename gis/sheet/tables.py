"""The sheet's tables: columns as wide as their texts need, and tables side by side where that saves room."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations, zip_longest

import numpy as np

from ...reports.sheet.content import Table
from .items import PageBlock, PageFrame
from .lettering import FAINT, Lettering, shortened

_SWATCH_MM = 4.4
_COLUMN_GAP_MM = 2.2
_TABLE_GAP_MM = 4.0
_MOST_STRETCH = 1.8
_LONGEST_CELL = 120
#: To stand side by side, tables may get smaller letters, and then somewhat less than the width that they would like.
_SHRINKINGS = (1.0, 0.95, 0.9, 0.85)
_LEAST_POINTS = 6.8
_LEAST_SHARE = 0.87
_BEFORE_BRACKET = re.compile(r" (?=\()|(?=（)")


def tables_block(tables: Sequence[Table], width: float, points: float, colours: Sequence[str]) -> PageBlock:
    """The tables that have anything to show, in the lowest of their arrangements."""
    tables = [table for table in tables if table.rows or table.note]
    alone = [TableSetter(table, points, colours).block(width) for table in tables]
    arrangements = [alone]
    for first, second in combinations(range(len(tables)), 2):
        if pair := _side_by_side((tables[first], tables[second]), width, points, colours):
            blocks = list(alone)
            blocks[first] = pair
            del blocks[second]
            arrangements.append(blocks)
    result = PageBlock()
    for block in min(arrangements, key=lambda blocks: sum(block.height for block in blocks)):
        result.append(block, 0.25 * points)
    return result


def _side_by_side(tables: Sequence[Table], width: float, points: float, colours: Sequence[str]) -> PageBlock | None:
    least_points = min(points, _LEAST_POINTS)
    for shrinking in _SHRINKINGS:
        left, right = (TableSetter(table, max(shrinking * points, least_points), colours) for table in tables)
        share = (width - _TABLE_GAP_MM) / (left.wanted_width + right.wanted_width)
        if share >= 1:
            break
    if share < _LEAST_SHARE:
        return None
    pair = left.block(share * left.wanted_width)
    pair.paste(right.block(share * right.wanted_width), share * left.wanted_width + _TABLE_GAP_MM, 0)
    return pair


class TableSetter:
    """Sets one table at any width. A cell that is too wide takes more lines."""

    def __init__(self, table: Table, points: float, colours: Sequence[str]) -> None:
        self._table = table
        self._colours = colours
        self._cell = Lettering(points)
        self._head = Lettering(0.9 * points, FAINT)
        self._rows = [[shortened(cell, _LONGEST_CELL) for cell in row] for row in table.rows]
        self._indent = _SWATCH_MM if any(index >= 0 for index in table.classes) else 0.0
        columns = list(zip_longest(table.header, *self._rows, fillvalue=""))
        cells = np.array([max(map(self._cell.width, column[1:]), default=0) for column in columns])
        whole_heads = np.array([self._head.width(column[0]) for column in columns])
        folded_heads = np.array([self._folded_width(column[0]) for column in columns])
        #: The columns' widths with each heading on one line, and on two.
        self._roomy = np.maximum(cells, whole_heads) + _COLUMN_GAP_MM + 0.01
        self._tight = np.maximum(cells, folded_heads) + _COLUMN_GAP_MM + 0.01

    @property
    def wanted_width(self) -> float:
        return max(self._indent + float(self._tight.sum()), 45.0)

    def block(self, width: float) -> PageBlock:
        block = PageBlock()
        block.write(self._table.caption, Lettering(1.1 * self._cell.points, bold=True), 0, width)
        if self._rows:
            widths = self._column_widths(width - self._indent)
            self._add_row(block, self._table.header, self._head, widths)
            block.fill(PageFrame(0, block.height - 0.12, width, 0.25), FAINT)
            for row, index in zip_longest(self._rows, self._table.classes[: len(self._rows)]):
                top = block.height
                self._add_row(block, row or [], self._cell, widths)
                block.fill(PageFrame(0, block.height - 0.05, width, 0.1), "#a9b2bb")
                if index is not None and index >= 0:
                    side = 0.8 * self._cell.line_mm
                    block.fill(PageFrame(0, (top + block.height - side) / 2, 3.2, side), self._colours[index], FAINT)
        if self._table.note:
            block.height += 0.6
            block.write(self._table.note, Lettering(0.92 * self._cell.points), 0, width)
        return block

    def _folded_width(self, heading: str) -> float:
        """The least width at which a heading takes two lines and no word is broken."""
        whole = self._head.width(heading)
        longest_word = max((self._head.width(word) for word in heading.split() if word.isascii()), default=0.0)
        for share in (0.55, 0.65, 0.8):
            width = max(share * whole, longest_word, min(whole, 12.0))
            if len(self._head.wrapped(heading, width)) <= 2:
                return width
        return whole

    def _column_widths(self, width: float) -> list[float]:
        roomy = self._roomy.sum()
        tight = self._tight.sum()
        if roomy <= width:
            return (self._roomy * min(width / roomy, _MOST_STRETCH)).tolist()
        if tight <= width:
            return (self._tight + (self._roomy - self._tight) * (width - tight) / (roomy - tight)).tolist()
        # Only the widest columns give way.
        limits = np.linspace(0, self._tight.max(), 200)
        totals = np.minimum(self._tight, limits[:, None]).sum(axis=1)
        return np.minimum(self._tight, np.interp(width, totals, limits)).tolist()

    def _add_row(self, block: PageBlock, row: Sequence[str], lettering: Lettering, widths: list[float]) -> None:
        cells = [
            lettering.wrapped_at(cell, width - _COLUMN_GAP_MM, _BEFORE_BRACKET) for cell, width in zip(row, widths)
        ]
        padding = max(0.3 * (self._cell.points - 6), 0.25)
        height = max([1, *map(len, cells)]) * lettering.line_mm + padding
        left = self._indent
        for lines, width in zip(cells, widths):
            block.put(lines, lettering, left, block.height + (height - len(lines) * lettering.line_mm) / 2)
            left += width
        block.height += height
