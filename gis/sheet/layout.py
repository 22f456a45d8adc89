"""The sheet's layout: building it, exporting it, and keeping it in the project. All of it needs the main thread."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLabelingEngineSettings,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsRenderContext,
    QgsUnitTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.i18n import tr
from ...core.scale import NOT_RECEIVED
from ...reports.sheet_page import SheetText
from .. import styles
from ..gdal_errors import not_written
from ..grid import Box, round_size
from .layers import ASPECT, LAND, SEA, Legend, SheetLayer, SheetMaps
from .page import FAINT, Frame, Page, text_format

SUFFIXES = (".pdf", ".png")
_LEFT, _WIDTH, _MAP_TOP, _MAP_WIDTH, _SIDE, _SIDE_WIDTH = 10.0, 190.0, 47.0, 150.0, 163.0, 37.0
_MAP_BOTTOM = _MAP_TOP + _MAP_WIDTH / ASPECT
_DPI = 200


def export_sheet(path: Path, text: SheetText, maps: SheetMaps) -> None:
    project = QgsProject()
    engine = project.labelingEngineSettings()
    engine.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)
    project.setLabelingEngineSettings(engine)
    layout = _layout(project, text, maps)
    exporter = QgsLayoutExporter(layout)
    if path.suffix.lower() == ".png":
        settings = QgsLayoutExporter.ImageExportSettings()
        settings.dpi, settings.exportMetadata = _DPI, False
        outcome = exporter.exportToImage(str(path), settings)
    else:
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.dpi, settings.exportMetadata, settings.appendGeoreference = _DPI, False, False
        settings.textRenderFormat = QgsRenderContext.TextRenderFormat.AlwaysText
        outcome = exporter.exportToPdf(str(path), settings)
    del exporter, layout
    project.removeAllMapLayers()
    # QGIS does not notice a full disk.
    if outcome != QgsLayoutExporter.ExportResult.Success or not any(
        end in path.read_bytes()[-16:] for end in (b"%%EOF", b"IEND")
    ):
        raise not_written(path.name)


def keep_sheet(project: QgsProject, text: SheetText, maps: SheetMaps, package: Path) -> None:
    """Add the layout to the project, with its layers in a group that is switched off."""
    layers, inset = ([layer.saved(package) for layer in own] for own in (maps.layers, maps.inset))
    maps = replace(maps, layers=layers, inset=inset)
    before, manager = set(project.mapLayers()), project.layoutManager()
    layout, base = _layout(project, text, maps), f"{text.title} {text.subtitle}".strip()[:100]
    names = (base if number == 1 else f"{base} ({number})" for number in range(1, len(manager.layouts()) + 2))
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    group = project.layerTreeRoot().addGroup(tr("Layers of the sheet {name}", name=layout.name()))
    for layer in (layer for item in layout.items() if isinstance(item, QgsLayoutItemMap) for layer in item.layers()):
        if layer.id() not in before:
            group.addLayer(layer)
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    manager.addLayout(layout)


def _layout(project: QgsProject, text: SheetText, maps: SheetMaps) -> QgsPrintLayout:
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A4", QgsLayoutItemPage.Orientation.Portrait)
    page = Page(layout)
    if text.banner:
        page.box((_LEFT, 4.5, _WIDTH, 6), "#c00000")
        page.text(text.banner, (_LEFT, 4.5, _WIDTH, 6), 11, "#ffffff", True, "HCenter")
    page.text(text.title, (_LEFT, 10.6, _WIDTH, 9.4), 18, bold=True)
    page.text(text.subtitle, (_LEFT, 20, _WIDTH, 7), 12)
    page.box((_LEFT, 28, _WIDTH, 17), "#f1f3f5")
    page.text(text.finding, (_LEFT + 2, 28, _WIDTH - 4, 17), 11, bold=True)
    main = _map(page, project, maps.layers, maps.crs, maps.extent, (_LEFT, _MAP_TOP, _MAP_WIDTH, _MAP_WIDTH / ASPECT))
    inset = _map(page, project, maps.inset, maps.crs, maps.inset_extent, (_SIDE, _MAP_TOP, _SIDE_WIDTH, _SIDE_WIDTH))
    inset.overview().setLinkedMap(main)
    inset.overview().setFrameSymbol(
        QgsFillSymbol.createSimple({"style": "no", "outline_color": "#c00000", "outline_width": "0.4"})
    )
    _legend(page, text, maps.legend, {layer.key: layer for layer in maps.layers})
    _scale_bar(page, main, (maps.extent[2] - maps.extent[0]) / 1000 / _MAP_WIDTH)
    if text.zones.rows:
        page.table(text.zones, _LEFT, _MAP_BOTTOM + 2, 134 if text.totals.rows else _WIDTH)
    if text.totals.rows:
        page.table(text.totals, 149, _MAP_BOTTOM + 2, 51)
    page.text(text.notes[0], (_LEFT, 263, _WIDTH, 13.5), 8.5)
    page.text("\n".join(text.notes[1:]), (_LEFT, 277, _WIDTH, 11), 7, FAINT)
    return layout


def _map(page: Page, project: QgsProject, layers: list[SheetLayer], crs: Any, extent: Box, frame: Frame) -> Any:
    item = page.place(QgsLayoutItemMap(page.layout), frame)
    item.setCrs(crs)
    item.setLayers([project.addMapLayer(layer.opened(), False) for layer in layers])
    item.setKeepLayerSet(True)
    item.setExtent(QgsRectangle(*extent))
    item.setBackgroundColor(QColor(SEA))
    item.setFrameEnabled(True)
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    return item


def _legend(page: Page, text: SheetText, legend: Legend, layers: dict[str, SheetLayer]) -> None:
    y = _MAP_TOP + _SIDE_WIDTH + 2
    page.text(text.legend_title, (_SIDE, y, _SIDE_WIDTH, 6), 9.5, bold=True)
    y += 6.5
    for colour, label in [*legend.classes, (LAND, legend.symbols["unmapped"])]:
        page.box((_SIDE, y + 0.4, 7, 4.2), colour, FAINT)
        page.text(label, (_SIDE + 9, y, _SIDE_WIDTH - 9, 5), 9)
        y += 5
    stations = layers["stations"].features if "stations" in layers else None
    symbols: dict[str, Any] = {
        "station": stations and styles.plain_station_symbol,
        "not_received": stations
        and stations.find("class")
        and NOT_RECEIVED in stations.texts("class")
        and styles.not_received_symbol,
        "epicentre": "epicentre" in layers and styles.epicentre_symbol,
        "fault": "fault" in layers,
    }
    y += 2
    for kind, symbol in symbols.items():
        if symbol:
            height = 8.5 if kind == "not_received" else 6.0
            if kind == "fault":
                page.box((_SIDE, y + 2.7, 7, 0.7), "#000000")
            else:
                page.marker(symbol(), _SIDE + 3.5, y + height / 2)
            page.text(legend.symbols[kind], (_SIDE + 9, y, _SIDE_WIDTH - 9, height), 8)
            y += height


def _scale_bar(page: Page, main: Any, km_per_mm: float) -> None:
    bar = QgsLayoutItemScaleBar(page.layout)
    bar.setLinkedMap(main)
    bar.setStyle("Line Ticks Up")
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceKilometers)
    bar.setUnitLabel("km")
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(1)
    bar.setUnitsPerSegment(round_size(13 * km_per_mm))
    bar.setTextFormat(text_format(7.5))
    bar.setHeight(1.5)
    bar.setLabelBarSpace(0.8)
    bar.setBoxContentSpace(0)
    page.layout.addLayoutItem(bar)
    bar.resizeToMinimumWidth()
    bar.attemptMove(QgsLayoutPoint(_SIDE, _MAP_BOTTOM - 6.5))
