"""Workbooks as Excel writes them, with shared strings and their hidden readings."""

import zipfile
from xml.sax.saxutils import escape

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def write_workbook(path, sheets):
    """``sheets`` has each sheet's rows by its name. Every Japanese text gets the reading ヨミ."""
    texts = {}

    def cell(value, place):
        if isinstance(value, str):
            return f'<c r="{place}" t="s"><v>{texts.setdefault(value, len(texts))}</v></c>' if value else ""
        return f'<c r="{place}"><v>{value:.17g}</v></c>'

    def row(number, values):
        cells = (cell(value, f"{chr(65 + column)}{number}") for column, value in enumerate(values))
        return f'<row r="{number}">{"".join(cells)}</row>'

    def relations(*links):
        items = (f'<Relationship Id="{key}" Type="{_RELATIONS}/{kind}" Target="{to}"/>' for key, kind, to in links)
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(items)}</Relationships>'

    numbers = range(1, len(sheets) + 1)
    with zipfile.ZipFile(path, "w") as book:
        for number, rows in zip(numbers, sheets.values()):
            body = "".join(row(*numbered) for numbered in enumerate(rows, 1))
            book.writestr(
                f"xl/worksheets/sheet{number}.xml", f"<worksheet {_MAIN}><sheetData>{body}</sheetData></worksheet>"
            )
        reading = '<rPh sb="0" eb="1"><t>ヨミ</t></rPh>'
        items = "".join(f"<si><t>{escape(text)}</t>{'' if text.isascii() else reading}</si>" for text in texts)
        book.writestr("xl/sharedStrings.xml", f"<sst {_MAIN}>{items}</sst>")
        listed = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in zip(numbers, sheets))
        book.writestr(
            "xl/workbook.xml", f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><sheets>{listed}</sheets></workbook>'
        )
        links = [(f"r{n}", "worksheet", f"worksheets/sheet{n}.xml") for n in numbers]
        book.writestr("xl/_rels/workbook.xml.rels", relations(*links, ("s", "sharedStrings", "sharedStrings.xml")))
        book.writestr("_rels/.rels", relations(("w", "officeDocument", "xl/workbook.xml")))
        kinds = f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/>'
        book.writestr("[Content_Types].xml", f'<Types xmlns="{_PACKAGE}/content-types">{kinds}</Types>')
    return str(path)
