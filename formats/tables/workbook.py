"""Writing a table to work from as an Excel workbook. GDAL's has no widths of columns, fixed headings or filter."""

from __future__ import annotations

import re
import unicodedata
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import NamedTuple, Union

#: Text is never taken for a formula, and None is an empty cell.
Cell = Union[str, int, float, None]

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
#: The archive's comment, which a spreadsheet does not keep when it saves the file.
_MARK = b"Seismic Intensity"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
#: Excel would read such a run of characters as the code of one.
_LIKE_A_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TEXT = 32_767
#: In characters. A column that is left empty is for writing in.
_WIDEST = 44
_EMPTY_WIDTH = 20
_NOTES_WIDTH = 100
_ROWS_MEASURED = 500
#: The positions of the cells' formats in ``_STYLES``.
_BOXED, _HEADING, _WRAPPED = 1, 2, 3
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts count="2"><font><sz val="11"/><name val="Yu Gothic"/></font>'
    '<font><b/><sz val="11"/><name val="Yu Gothic"/></font></fonts>'
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '<fill><patternFill patternType="solid"><fgColor rgb="FFE4E9EE"/></patternFill></fill></fills>'
    '<borders count="2"><border/><border><left style="thin"/><right style="thin"/><top style="thin"/>'
    '<bottom style="thin"/></border></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>'
    '<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="1" xfId="0" applyBorder="1"/>'
    '<xf numFmtId="0" fontId="1" fillId="2" borderId="1" xfId="0" applyFont="1" applyFill="1" applyBorder="1"/>'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1"><alignment wrapText="1"/></xf>'
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


class Workbook(NamedTuple):
    """A table on the first sheet, and on the second a paragraph a row that explains it."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes_name: str
    notes: Sequence[str]


def write_workbook(path: Path, book: Workbook) -> None:
    names = "".join(
        f'<sheet name="{escape(name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, name in enumerate((book.name, book.notes_name), 1)
    )
    kinds = {"worksheets/sheet1": "worksheet", "worksheets/sheet2": "worksheet", "styles": "styles"}
    types = {"workbook": "sheet.main", **kinds}
    overrides = "".join(
        f'<Override PartName="/xl/{part}.xml" ContentType="{_TYPE}.{kind}+xml"/>' for part, kind in types.items()
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>',
        "_rels/.rels": _relationships({"xl/workbook": "officeDocument"}),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f'<sheets>{names}</sheets><definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">'
        f"'{escape(book.name)}'!$1:$1</definedName></definedNames></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(kinds),
        "xl/styles.xml": _STYLES,
        "xl/worksheets/sheet2.xml": _notes_sheet(book.notes),
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.comment = _MARK
        for name, text in parts.items():
            archive.writestr(name, _DECLARATION + text)
        with archive.open("xl/worksheets/sheet1.xml", "w") as stream:
            for text in _table_sheet(book):
                stream.write(text.encode())


def is_as_written(path: Path) -> bool:
    """Whether a file is a workbook from ``write_workbook`` that nobody has saved since, and so holds nobody's work."""
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == _MARK
    except (OSError, zipfile.BadZipFile):
        return False


def _relationships(kinds: dict[str, str]) -> str:
    items = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{part}.xml"/>'
        for number, (part, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{items}</Relationships>'


def _table_sheet(book: Workbook) -> Iterator[str]:
    letters = [_letters(column) for column in range(len(book.header))]
    whole = f"A1:{letters[-1]}{len(book.rows) + 1}"
    yield f'{_DECLARATION}<worksheet xmlns="{_MAIN}"><dimension ref="{whole}"/>'
    yield '<sheetViews><sheetView workbookViewId="0">'
    yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>'
    for number, (heading, *cells) in enumerate(zip(book.header, *book.rows[:_ROWS_MEASURED]), 1):
        width = max((_width(str(cell)) for cell in cells if cell is not None), default=_EMPTY_WIDTH)
        width = min(max(width, _width(heading) + 2) + 2, _WIDEST)
        yield f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
    yield "</cols><sheetData>" + _row(1, letters, book.header, _HEADING)
    for number, row in enumerate(book.rows, 2):
        yield _row(number, letters, row, _BOXED)
    yield f'</sheetData><autoFilter ref="{whole}"/><pageSetup paperSize="9" orientation="landscape"/></worksheet>'


def _notes_sheet(notes: Sequence[str]) -> str:
    rows = "".join(_row(number, "A", [note], _WRAPPED) for number, note in enumerate(notes, 1))
    columns = f'<cols><col min="1" max="1" width="{_NOTES_WIDTH}" customWidth="1"/></cols>'
    return f'<worksheet xmlns="{_MAIN}">{columns}<sheetData>{rows}</sheetData></worksheet>'


def _row(number: int, letters: Sequence[str], cells: Sequence[Cell], style: int) -> str:
    after_letter = f'{number}" s="{style}"'
    written = "".join([f'<c r="{letter}{after_letter}{_content(cell)}' for letter, cell in zip(letters, cells)])
    return f'<row r="{number}">{written}</row>'


@lru_cache(maxsize=4096)
def _content(cell: Cell) -> str:
    """What follows a cell's address and style."""
    if cell is None or cell == "":
        return "/>"
    if not isinstance(cell, str):
        return f"><v>{cell}</v></c>"
    text = _LIKE_A_CODE.sub("_x005F_", _NOT_IN_XML.sub(" ", cell[:_LONGEST_TEXT]))
    return f' t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is></c>'


def _letters(column: int) -> str:
    """A column's name.

    >>> _letters(0), _letters(25), _letters(26)
    ('A', 'Z', 'AA')
    """
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
