"""The sheet as a PDF, or as a PNG for each page. It needs the main thread."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsLayoutExporter, QgsProject, QgsRenderContext
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage, QImageReader, QRawFont

from ..gdal_errors import not_written
from .drawing import DrawnPage
from .layout import sheet_layout
from .lettering import sheet_font

DPI = 200
#: For a PNG it means light compression, which takes half the time.
_QUALITY = 70
_PAGE_KEY = "SeismicIntensityPage"
_CHARACTER_MAP = re.compile(rb"beginbfrange.*?endbfrange", re.DOTALL)
_CODE = re.compile(rb"<([0-9A-Fa-f]{4})>")
#: Where several codes can share a glyph. Lower numbers in a character map may be the glyphs' own.
_SHARED_CODES = range(0x2000, 0x10000)


def page_path(first: Path, number: int) -> Path:
    """``sheet_2.png`` for the second page of ``sheet.png``."""
    return first if number == 1 else first.with_name(f"{first.stem}_{number}{first.suffix}")


def is_page(path: Path, number: int) -> bool:
    """Whether a file is a picture that was written as this page of a sheet."""
    return path.is_file() and QImageReader(str(path)).text(_PAGE_KEY) == str(number)


def export_pictures(paths: Sequence[Path], pages: Sequence[DrawnPage]) -> None:
    with page_exporter(pages) as exporter:
        for index, path in enumerate(paths):
            image = exporter.renderPageToImage(index, QSize(), DPI).convertToFormat(QImage.Format.Format_RGB888)
            image.setText(_PAGE_KEY, str(index + 1))
            if not image.save(str(path), "PNG", _QUALITY) or b"IEND" not in path.read_bytes()[-16:]:
                raise not_written(path.name)


def export_pdf(path: Path, pages: Sequence[DrawnPage]) -> None:
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.dpi = DPI
    settings.exportMetadata = False
    settings.appendGeoreference = False
    settings.textRenderFormat = QgsRenderContext.TextRenderFormat.AlwaysText
    with page_exporter(pages) as exporter:
        outcome = exporter.exportToPdf(str(path), settings)
    # QGIS does not notice a full disk.
    if outcome != QgsLayoutExporter.ExportResult.Success or b"%%EOF" not in path.read_bytes()[-16:]:
        raise not_written(path.name)
    _mend_codes(path, characters_on(pages))


def characters_on(pages: Sequence[DrawnPage]) -> set[str]:
    texts = [line.text for page in pages for line in page.block.lines]
    for layer in (layer for page in pages for layer in (*page.main.layers, *page.inset.layers)):
        if layer.features is not None and "name" in layer.features.names:
            texts += layer.features.texts("name")
    return set("".join(texts))


@contextmanager
def page_exporter(pages: Sequence[DrawnPage]) -> Iterator[QgsLayoutExporter]:
    project = QgsProject()
    layout = sheet_layout(project, pages)
    try:
        yield QgsLayoutExporter(layout)
    finally:
        # Python would end the project first, while the layout still points to it.
        sip.delete(layout)
        # On Windows a raster cannot be deleted while its layer lives.
        project.removeAllMapLayers()


def _mend_codes(path: Path, characters: set[str]) -> None:
    """Make the PDF's text searchable: Qt names each glyph by its lowest code, which for 山 or 長 is a radical's.

    The codes keep their length, so nothing else in the file moves.
    """
    font = QRawFont.fromFont(sheet_font(bold=False))
    used = "".join(sorted(character for character in characters if ord(character) in _SHARED_CODES))
    by_glyph = {glyph: character for glyph, character in zip(font.glyphIndexesForString(used), used) if glyph}

    def mended_code(match: re.Match[bytes]) -> bytes:
        code = int(match[1], 16)
        if code not in _SHARED_CODES or chr(code) in characters:
            return match[0]
        meant = by_glyph.get(font.glyphIndexesForString(chr(code))[0], chr(code))
        return b"<%04X>" % ord(meant)

    if by_glyph:
        path.write_bytes(_CHARACTER_MAP.sub(lambda match: _CODE.sub(mended_code, match[0]), path.read_bytes()))
