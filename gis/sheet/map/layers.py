"""The layers of the sheet's maps: plain features that are made on any thread, and opened on the main one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsPointXY,
    QgsProperty,
    QgsRasterLayer,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ....core.arrays import Array
from ...features import Columns, Features
from ...gdal_errors import not_written
from ...lifetime import unwatched
from ...styles import Style
from ..lettering import Lettering
from .view import MapView


@dataclass(frozen=True, eq=False)
class SheetLayer:
    """A raster has a ``path`` and no ``features``. Features that were saved have both."""

    key: str
    name: str
    style: Style
    features: Features | None = None
    path: Path | None = None

    def opened(self) -> Any:
        if self.features is None:
            options = QgsRasterLayer.LayerOptions(loadDefaultStyle=False)
            layer = QgsRasterLayer(str(self.path), self.name, "gdal", options)
        elif self.path:
            options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
            layer = QgsVectorLayer(f"{self.path}|layername={self.key}", self.name, "ogr", options)
        else:
            layer = _in_memory(self.name, self.features)
        self.style(layer)
        return layer

    def saved(self, stem: Path) -> SheetLayer:
        """Features go in the GeoPackage ``stem``. A raster is taken to have been copied beside it."""
        if self.features is None:
            return replace(self, path=stem.with_suffix(".tif"))
        package = stem.with_suffix(".gpkg")
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.layerName = self.key
        options.layerOptions = ["SPATIAL_INDEX=NO"]
        if package.exists():
            options.actionOnExistingFile = actions.CreateOrOverwriteLayer
        layer = _in_memory(self.name, self.features)
        error, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            layer, str(package), QgsCoordinateTransformContext(), options
        )
        if error != QgsVectorFileWriter.WriterError.NoError:
            raise not_written(package)
        return replace(self, path=package)


def _in_memory(name: str, features: Features) -> QgsVectorLayer:
    fields = QgsFields()
    for field in features.fields:
        fields.append(field)
    rows = []
    for shape, *values in zip(features.geometries or [], *features.columns):
        row = QgsFeature(fields)
        row.setGeometry(shape)
        row.setAttributes(values)
        rows.append(row)
    layer = unwatched(QgsMemoryProviderUtils.createMemoryLayer(name, fields, features.wkb_type, features.crs))
    unwatched(layer.dataProvider()).addFeatures(rows)
    return layer


def points_on(view: MapView, positions: Array, columns: Columns | None = None) -> Features:
    """From positions on paper."""
    left, _, _, top = view.extent
    scale = view.units_per_mm
    points = [QgsGeometry.fromPointXY(QgsPointXY(left + x * scale, top - y * scale)) for x, y in positions.tolist()]
    return Features.shapes(points, QgsWkbTypes.Type.Point, view.crs, columns or {})


def polygons_on(view: MapView, shapes: list[QgsGeometry]) -> Features:
    return Features.shapes(_as_multi(shapes), QgsWkbTypes.Type.MultiPolygon, view.crs, {})


def lines_on(view: MapView, shapes: list[QgsGeometry]) -> Features:
    return Features.shapes(_as_multi(shapes), QgsWkbTypes.Type.MultiLineString, view.crs, {})


def _as_multi(shapes: list[QgsGeometry]) -> list[QgsGeometry]:
    copies = [QgsGeometry(shape) for shape in shapes if not shape.isEmpty()]
    for shape in copies:
        shape.convertToMultiType()
    return copies


def drawn_as(symbol: Callable[[], QgsSymbol]) -> Style:
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(symbol()))


def kept_clear(symbol: Callable[[], QgsSymbol]) -> Style:
    """A symbol that no label of another layer covers."""

    def style(layer: Any) -> None:
        settings = QgsPalLayerSettings()
        settings.drawLabels = False
        settings.obstacleSettings().setFactor(2.0)
        layer.setRenderer(QgsSingleSymbolRenderer(symbol()))
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)

    return style


def drawn_by(field: str, symbols: dict[str, Callable[[], QgsSymbol]]) -> Style:
    """A symbol for each value of a field."""

    def style(layer: Any) -> None:
        categories = [QgsRendererCategory(value, symbol(), value) for value, symbol in symbols.items()]
        layer.setRenderer(QgsCategorizedSymbolRenderer(field, categories))

    return style


def lettered(lettering: Lettering, halo_mm: float, *, is_placed: bool = True) -> Style:
    """The field "name" as text. It is centred on its point if ``is_placed``; otherwise QGIS finds room for it."""

    def style(layer: Any) -> None:
        text = lettering.text_format()
        halo = text.buffer()
        halo.setEnabled(halo_mm > 0)
        halo.setSize(halo_mm)
        halo.setColor(QColor("#ffffff"))
        text.setBuffer(halo)
        settings = QgsPalLayerSettings()
        settings.fieldName = "name"
        settings.setFormat(text)
        properties = settings.dataDefinedProperties()
        if is_placed:
            settings.placement = QgsPalLayerSettings.Placement.OverPoint
            properties.setProperty(QgsPalLayerSettings.Property.AlwaysShow, QgsProperty.fromValue(1))
        else:
            settings.dist = 1.0
            properties.setProperty(QgsPalLayerSettings.Property.Priority, QgsProperty.fromField("priority"))
        layer.setRenderer(QgsNullSymbolRenderer())
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)

    return style
