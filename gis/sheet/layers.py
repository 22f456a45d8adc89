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
from ...core.arrays import Array
from ...core.i18n import tr
from ...core.measures import Measure
from ...core.monitor import Monitor
from ...core.scale import CLASS_NAMES, NOT_RECEIVED, RAW_CLASS_EDGES, class_index
from ...core.shaking.impact import Impact, class_or_none
from ...core.source import Fault
from ...reports.finding import is_japanese, place_text
from .. import styles
from ..coordinates import wgs84
from ..features import Features
from ..gdal_errors import not_written
from ..grid import Box, Grid, box_around, box_in, utm_zone, widened
from ..land import COUNTRIES, PROVINCES, polygons_in_degrees, world_shapes
from ..layer_writing import write_features
from .page import text_format

SEA, LAND = "#dbe9f4", "#d9d9d4"
#: The main map's width over its height.
ASPECT = 150 / 152
_MOST_NAMES = 10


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


@dataclass(frozen=True, eq=False)
class SheetMaps:
    """The layers of the main map and of the inset, the top one first, and what each shows in ``crs``."""

    crs: Any
    layers: list[SheetLayer]
    extent: Box
    inset: list[SheetLayer]
    inset_extent: Box


def strongest_part(grid: Grid, values: Array, impact: Impact, context: Any) -> Box:
    """In degrees: the highest four classes, which a reader must be able to tell apart, and an epicentre near them."""

    def box_of(cells: Array) -> Box:
        rows, columns = np.flatnonzero(cells.any(axis=1)), np.flatnonzero(cells.any(axis=0))
        left, width, _, top, _, height = grid.geotransform(columns[0], rows[0])
        return grid.degrees(
            context, (left, top + int(np.ptp(rows) + 1) * height, left + int(np.ptp(columns) + 1) * width, top)
        )

    box = whole = box_of(np.isfinite(values))
    least = impact.map_max / 10 if impact.measure.logarithmic and impact.map_max > 0 else None
    if impact.measure is Measure.INTENSITY and (lowest := class_or_none(impact.map_max) - 3) >= 4:
        least = RAW_CLASS_EDGES[lowest - 1]
    if least is not None:
        strong = widened(box_of(values >= least), 0.2, 10)
        box = (*np.maximum(strong, whole)[:2], *np.minimum(strong, whole)[2:])
    west, south, east, north = widened(box, 0.5, 30)
    if west < impact.origin.lon < east and south < impact.origin.lat < north:
        centre = widened(box_around([impact.origin.lon], [impact.origin.lat]), 0, 5 * (box[3] - box[1]))
        box = (*np.minimum(centre, box)[:2], *np.maximum(centre, box)[2:])
    return widened(box, 0.01)


def sheet_maps(
    raster: SheetLayer, shown: Box, impact: Impact, zones: list[QgsGeometry], fault: Fault | None, context: Any
) -> SheetMaps:
    crs = utm_zone((shown[0] + shown[2]) / 2, (shown[1] + shown[3]) / 2)
    extent = _framed(shown, crs, ASPECT, context)
    visible = Grid(crs, 0, 0, 1, 1, 1, 1).degrees(context, extent)
    around, region = widened(visible, 0.3), widened(visible, 0.6, 750)
    provinces = world_shapes(around, PROVINCES)
    own = [shape for shape in zones if shape.boundingBox().intersects(QgsRectangle(*around))]
    # The world map's coast is too coarse to draw beside good boundaries.
    covers = sum(shape.area() for shape in own) > 0.7 * sum(shape.area() for shape in provinces.geometries or ())
    layers = [
        SheetLayer("cities", tr("Place names"), _labelled(7, "#000000", True), _city_names(impact)),
        SheetLayer(
            "provinces",
            tr("Prefecture names"),
            _labelled(8, "#2c3640", False),
            _province_names(provinces, shown, impact),
        ),
        SheetLayer("clear", tr("Kept clear of names"), _kept_clear, _strongest_places(impact)),
        SheetLayer("epicentre", tr("Epicentre"), _marker(styles.epicentre_symbol), _epicentre(impact)),
        SheetLayer("fault", tr("Fault"), styles.single_colour("#000000", 2.1), _trace(fault)),
        *_stations(impact),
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
    return SheetMaps(crs, kept, extent, [overview], _framed(region, crs, 1.0, context))


def _framed(box: Box, crs: Any, aspect: float, context: Any) -> Box:
    left, bottom, right, top = box_in(box, crs, context)
    half = max(right - left, (top - bottom) * aspect) / 2
    return (
        (left + right) / 2 - half,
        (bottom + top) / 2 - half / aspect,
        (left + right) / 2 + half,
        (bottom + top) / 2 + half / aspect,
    )


def _stations(impact: Impact) -> list[SheetLayer]:
    marks = impact.marks
    if impact.measure is not Measure.INTENSITY:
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


def _epicentre(impact: Impact) -> Features:
    count = math.isfinite(impact.origin.lon + impact.origin.lat)
    return Features.points([impact.origin.lon] * count, [impact.origin.lat] * count, {})


def _trace(fault: Fault | None) -> Features:
    edges = [] if fault is None else fault.corners[:, :2, :2].tolist()
    lines = [QgsGeometry.fromPolylineXY([QgsPointXY(*end) for end in edge]) for edge in edges]
    return Features.shapes(lines, QgsWkbTypes.Type.LineString, wgs84(), {})


def _city_names(impact: Impact) -> Features:
    zones = impact.zones[:_MOST_NAMES]
    columns = {"name": [place_text(zone.place)[:40] for zone in zones], "priority": np.linspace(10, 6, len(zones))}
    return Features.points([zone.lon for zone in zones], [zone.lat for zone in zones], columns)


def _province_names(provinces: Features, shown: Box, impact: Impact) -> Features:
    inner, named = QgsRectangle(*shown), {zone.place.name_en for zone in impact.zones[:_MOST_NAMES]}
    parts = [(name, shape.clipped(inner)) for name, shape in zip(provinces.texts("name"), provinces.geometries or ())]
    parts = [
        (name, shape.pointOnSurface().vertexAt(0))
        for name, shape in parts
        if shape.area() > 0.006 * inner.area() and name not in named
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


def _strongest_places(impact: Impact) -> Features:
    rows = np.argsort(-np.nan_to_num(impact.marks.values, nan=np.inf))[:30]
    return Features.points(
        np.append(impact.marks.lon[rows], impact.origin.lon), np.append(impact.marks.lat[rows], impact.origin.lat), {}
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
