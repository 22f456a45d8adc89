"""What the sheet's maps show: plain features, and the styled layers that are made of them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsMarkerSymbol,
    QgsMemoryProviderUtils,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsPointXY,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsSimpleLineCallout,
    QgsSingleSymbolRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core import prefectures
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.scale import CLASS_COLOURS, CLASS_NAMES, NOT_RECEIVED, class_index
from ...core.source import Fault
from ...reports.finding import class_name, is_japanese, value_text
from .. import styles
from ..contours import Classes
from ..coordinates import wgs84
from ..features import Features
from ..gdal_errors import not_written
from ..grid import Box, Grid, box_in, utm_zone, widened
from ..land import COUNTRIES, PROVINCES, polygons_in_degrees, world_shapes
from ..layer_writing import write_features
from .content import MapContent
from .page import text_format

SEA, LAND = "#dbe9f4", "#d9d9d4"
#: The main map's width over its height.
ASPECT = 150 / 152


@dataclass(frozen=True, eq=False)
class SheetLayer:
    """``features`` are in degrees; a raster has a ``path`` in their place."""

    key: str
    name: str
    style: styles.Style
    features: Features | None = None
    path: Path | None = None

    def opened(self) -> Any:
        if self.features is None:
            layer = QgsRasterLayer(str(self.path), self.name, "gdal", QgsRasterLayer.LayerOptions(False))
        elif self.path:
            layer = QgsVectorLayer(f"{self.path}|layername={self.key}", self.name, "ogr")
        else:
            made = []

            def open_sink(fields: Any, kind: Any, crs: Any, *_: Any) -> tuple[Any, str]:
                made.append(QgsMemoryProviderUtils.createMemoryLayer(self.name, fields, kind, crs))
                return made[0].dataProvider(), ""

            write_features(open_sink, None, self.name, self.features, Monitor())
            layer = made[0]
        self.style(layer)
        return layer

    def saved(self, package: Path) -> SheetLayer:
        """In a GeoPackage, so that a project that is opened again still has it."""
        if self.features is None:
            return self
        options, actions = QgsVectorFileWriter.SaveVectorOptions(), QgsVectorFileWriter.ActionOnExistingFile
        options.layerName = self.key
        options.actionOnExistingFile = (
            actions.CreateOrOverwriteLayer if package.exists() else actions.CreateOrOverwriteFile
        )
        if QgsVectorFileWriter.writeAsVectorFormatV3(
            self.opened(), str(package), self.features.transform_context, options
        )[0]:
            raise not_written(package)
        return replace(self, path=package)


@dataclass(frozen=True)
class Legend:
    """``classes`` are colours and their labels, the highest first. ``symbols`` labels the marks by their kind."""

    classes: list[tuple[str, str]]
    symbols: dict[str, str]


@dataclass(frozen=True, eq=False)
class SheetMaps:
    """The layers of the main map and of the inset, the top one first, and what each shows in ``crs``."""

    crs: Any
    layers: list[SheetLayer]
    extent: Box
    inset: list[SheetLayer]
    inset_extent: Box
    legend: Legend


def _colours(content: MapContent) -> tuple[styles.Style, list[tuple[str, str]]]:
    """The raster's style, and its colours with their labels."""
    if content.measure is Measure.INTENSITY:
        return styles.intensity_raster, [(colour, class_name(index)) for index, colour in enumerate(CLASS_COLOURS)][
            ::-1
        ]
    known = content.values[np.isfinite(content.values)]
    classes = Classes(content.measure, known).spanning(float(known.min()), float(known.max()))
    labels = [(colour, f"{low:,g} – {value_text(high, content.measure)}") for low, high, colour in classes]
    return styles.stepped_raster(classes), labels[::-1]


def sheet_maps(path: Path, name: str, content: MapContent, context: Any) -> SheetMaps:
    """``path`` is a raster of the content's values."""
    style, classes = _colours(content)
    raster = SheetLayer("raster", name, style, path=path)
    symbols = {
        "station": tr("Station"),
        "not_received": tr("Not received (5 Lower or more)").replace(" (", "\n("),
        "epicentre": tr("Epicentre"),
        "fault": tr("Fault"),
        "unmapped": tr("Not estimated"),
    }
    shown = content.shown
    zones = content.zones
    fault = content.fault
    crs = utm_zone((shown[0] + shown[2]) / 2, (shown[1] + shown[3]) / 2)
    extent = _framed(shown, crs, ASPECT, context)
    visible = Grid(crs, 0, 0, 1, 1, 1, 1).degrees(context, extent)
    around, region = widened(visible, 0.3), widened(visible, 0.6, 750)
    provinces = world_shapes(around, PROVINCES)
    own = [shape for shape in zones if shape.boundingBox().intersects(QgsRectangle(*around))]
    # The world map's coast is too coarse to draw beside good boundaries.
    covers = sum(shape.area() for shape in own) > 0.7 * sum(shape.area() for shape in provinces.geometries or ())
    layers = [
        SheetLayer("cities", tr("Place names"), _labelled(7, "#000000", True), _city_names(content)),
        SheetLayer(
            "provinces",
            tr("Prefecture names"),
            _labelled(8, "#2c3640", False),
            _province_names(provinces, shown, content),
        ),
        SheetLayer("clear", tr("Kept clear of names"), _kept_clear, _strongest_places(content)),
        SheetLayer("epicentre", tr("Epicentre"), _marker(styles.epicentre_symbol), _epicentre(content)),
        SheetLayer("fault", tr("Fault"), styles.single_colour("#000000", 2.1), _trace(fault)),
        *_stations(content),
        SheetLayer("zones", tr("Boundaries"), styles.outlines("#4d4d4d", 0.1), polygons_in_degrees(own)),
        *[SheetLayer("coast", tr("Coast"), styles.outlines("#4d4d4d", 0.15), provinces)] * (not covers),
        raster,
        SheetLayer(
            "land", tr("Land"), styles.outlines(LAND, 0.05, LAND), polygons_in_degrees(own) if covers else provinces
        ),
    ]
    overview = SheetLayer(
        "overview",
        tr("Overview"),
        styles.outlines("#8a8a85", 0.05, "#f4f4f0"),
        world_shapes(widened(region, 0.4), COUNTRIES),
    )
    kept = [layer for layer in layers if layer.features is None or len(layer.features)]
    return SheetMaps(crs, kept, extent, [overview], _framed(region, crs, 1.0, context), Legend(classes, symbols))


def _framed(box: Box, crs: Any, aspect: float, context: Any) -> Box:
    left, bottom, right, top = box_in(box, crs, context)
    half = max(right - left, (top - bottom) * aspect) / 2
    return (
        (left + right) / 2 - half,
        (bottom + top) / 2 - half / aspect,
        (left + right) / 2 + half,
        (bottom + top) / 2 + half / aspect,
    )


def _stations(content: MapContent) -> list[SheetLayer]:
    marks = content.marks
    if content.measure is not Measure.INTENSITY:
        return [
            SheetLayer(
                "stations",
                tr("Stations"),
                _marker(styles.plain_station_symbol),
                Features.points(marks.lon, marks.lat, {}),
            )
        ]
    names = np.where(marks.is_not_received, NOT_RECEIVED, np.array(CLASS_NAMES)[class_index(marks.values)])
    return [
        SheetLayer(
            "stations",
            tr("Stations"),
            styles.by_class("class"),
            Features.points(marks.lon, marks.lat, {"class": names}),
        )
    ]


def _epicentre(content: MapContent) -> Features:
    count = math.isfinite(content.origin.lon + content.origin.lat)
    return Features.points([content.origin.lon] * count, [content.origin.lat] * count, {})


def _trace(fault: Fault | None) -> Features:
    edges = [] if fault is None else fault.corners[:, :2, :2].tolist()
    lines = [QgsGeometry.fromPolylineXY([QgsPointXY(*end) for end in edge]) for edge in edges]
    return Features.shapes(lines, QgsWkbTypes.Type.LineString, wgs84(), {})


def _city_names(content: MapContent) -> Features:
    labels = content.labels
    columns = {"name": [label.text[:40] for label in labels], "priority": np.linspace(10, 6, len(labels))}
    return Features.points([label.lon for label in labels], [label.lat for label in labels], columns)


def _province_names(provinces: Features, shown: Box, content: MapContent) -> Features:
    inner, named = QgsRectangle(*shown), {label.text for label in content.labels}
    parts = [(name, shape.clipped(inner)) for name, shape in zip(provinces.texts("name"), provinces.geometries or ())]
    parts = [
        (name, shape.pointOnSurface().vertexAt(0))
        for name, shape in parts
        if shape.area() > 0.006 * inner.area() and not {name, prefectures.in_japanese(name)} & named
    ]
    names = [prefectures.in_japanese(name) if is_japanese() else name for name, _ in parts]
    return Features.points(
        [at.x() for _, at in parts], [at.y() for _, at in parts], {"name": names, "priority": [3.0] * len(names)}
    )


def _marker(symbol: Any) -> styles.Style:
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(symbol()))


def _kept_clear(layer: Any) -> None:
    """Unseen points that labels avoid."""
    settings = QgsPalLayerSettings()
    settings.drawLabels = False
    settings.obstacleSettings().setFactor(0.5)
    layer.setRenderer(
        QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple({"size": "3", "color": "0,0,0,0", "outline_style": "no"}))
    )
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _strongest_places(content: MapContent) -> Features:
    rows = np.argsort(-np.nan_to_num(content.marks.values, nan=np.inf))[:30]
    return Features.points(
        np.append(content.marks.lon[rows], content.origin.lon),
        np.append(content.marks.lat[rows], content.origin.lat),
        {},
    )


def _labelled(points: float, colour: str, bold: bool) -> styles.Style:
    def style(layer: Any) -> None:
        settings, text = QgsPalLayerSettings(), text_format(points, colour, bold)
        halo = text.buffer()
        halo.setEnabled(True)
        halo.setSize(0.5)
        halo.setColor(QColor("#ffffff"))
        text.setBuffer(halo)
        settings.fieldName, settings.dist = "name", 4.0 if bold else 0.0
        if bold:  # Set apart on a line, so that the names do not hide the strongest shaking.
            callout = QgsSimpleLineCallout()
            callout.setEnabled(True)
            callout.lineSymbol().setWidth(0.15)
            settings.setCallout(callout)
        settings.setFormat(text)
        settings.dataDefinedProperties().setProperty(
            QgsPalLayerSettings.Property.Priority, QgsProperty.fromField("priority")
        )
        layer.setRenderer(QgsNullSymbolRenderer())
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)

    return style
