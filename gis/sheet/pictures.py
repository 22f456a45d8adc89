"""The maps of drawn pages as pictures, for the page for a phone. It needs the main thread."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsRenderContext
from qgis.PyQt.QtCore import QBuffer, QIODevice, QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from ...reports.sheet.forms.phone_page import LegendKey, MapPicture
from .drawing import DrawnPage
from .export import DPI, page_exporter
from .items import PageBlock, PageFrame
from .legend import LegendEntry

_PIXELS_PER_MM = DPI / 25.4
_SYMBOL_MM = (5.0, 4.2)


def map_pictures(pages: Sequence[DrawnPage]) -> list[MapPicture]:
    """Cut from the pages as they are printed. Their words are left out, since the phone sets those itself."""
    with page_exporter([page._replace(block=PageBlock()) for page in pages]) as exporter:
        return [_map_picture(page, exporter.renderPageToImage(index, QSize(), DPI)) for index, page in enumerate(pages)]


def _map_picture(page: DrawnPage, image: QImage) -> MapPicture:
    def cut(frame: PageFrame) -> bytes:
        part = image.copy(*(round(mm * _PIXELS_PER_MM) for mm in frame))
        return _png(part.convertToFormat(QImage.Format.Format_RGB888))

    keys = [LegendKey(f"{band.label} {band.step}".strip(), band.colour) for band in reversed(page.main.bands)]
    entries = {entry.label: entry for entry in (*page.main.entries, *page.inset.entries)}
    keys += [LegendKey(label, picture=_symbol(entry), inner=entry.inner) for label, entry in entries.items()]
    main = page.main.view.frame
    bar = page.scale_bar._replace(left=page.scale_bar.left - 1, height=page.scale_bar.height + 1)
    return MapPicture(cut(main), cut(page.inset.view.frame), cut(bar), bar.width / main.width, keys)


def _symbol(entry: LegendEntry) -> bytes:
    size = QSize(*(round(mm * _PIXELS_PER_MM) for mm in _SYMBOL_MM))
    image = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(QColor("#ffffff"))
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    context = QgsRenderContext.fromQPainter(painter)
    context.setScaleFactor(_PIXELS_PER_MM)
    painter.translate(2, 2)
    entry.symbol().drawPreviewIcon(painter, size - QSize(4, 4), context)
    painter.end()
    return _png(image)


def _png(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")
    return bytes(buffer.data())
