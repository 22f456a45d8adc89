"""How outputs look: the scale's classes and colours for intensity, a sequential ramp otherwise."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRenderContext,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSimpleMarkerSymbolLayerBase,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..core.arrays import Array
from ..core.i18n import tr
from ..core.measures import Measure
from ..core.scale import JMA, LOWER_5, NOT_RECEIVED, IntensityScale
from .gdal_errors import not_written

#: Sets a layer's renderer.
Style = Callable[[QgsMapLayer], None]

#: In mm, by class.
STATION_SIZES = (0.7, 0.9, 1.0, 1.1, 1.3, 1.6, 1.7, 1.9, 2.1, 2.4)
WARM = ("#ffffcc", "#fed976", "#fd8d3c", "#e31a1c", "#800026")
COOL = ("#f7fcfd", "#bfd3e6", "#8c96c6", "#88419d", "#4d004b")
DIVERGING = ("#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b")


def save_style(layer: QgsMapLayer, path: Path, beside: bool = True) -> None:
    """Write the layer's style beside its file and in a GeoPackage, so that an output of qgis_process opens styled."""
    if path.suffix.lower() == ".gpkg" and hasattr(layer, "saveStyleToDatabase"):
        save = getattr(layer, "saveStyleToDatabaseV2", layer.saveStyleToDatabase)
        save("default", "", useAsDefault=True, uiFileContent="")
    if beside:
        _, is_saved = layer.saveNamedStyle(str(path.with_suffix(".qml")))
        if not is_saved:
            raise not_written(path.stem + ".qml")


def _class_labels(scale: IntensityScale) -> list[str]:
    if scale is not JMA:
        return [scale.long_label(index) for index in range(len(scale))]
    return [tr("Intensity {name}", name=name, japanese=japanese) for name, japanese in zip(JMA.names, JMA.names_ja)]


def _paint_raster(
    layer: QgsRasterLayer,
    kind: QgsColorRampShader.Type,
    stops: Sequence[tuple[float, str, str]],
    limits: tuple[float, float],
) -> None:
    ramp = QgsColorRampShader(*limits, None, kind)
    ramp.setColorRampItemList([QgsColorRampShader.ColorRampItem(float(v), QColor(c), text) for v, c, text in stops])
    shader = QgsRasterShader(*limits)
    shader.setRasterShaderFunction(ramp)
    # The layer gives a renderer its input. Asking for the provider here is unsafe on a tool's thread: see lifetime.py.
    renderer = QgsSingleBandPseudoColorRenderer(None, 1, shader)
    renderer.setClassificationMin(limits[0])
    renderer.setClassificationMax(limits[1])
    layer.setRenderer(renderer)


def intensity_raster(layer: QgsRasterLayer, scale: IntensityScale = JMA) -> None:
    stops = list(zip([*scale.starts, math.inf], scale.colours, _class_labels(scale)))
    _paint_raster(layer, QgsColorRampShader.Type.Discrete, stops, (scale.middles[0], math.ceil(scale.middles[-1])))


def numbered_raster(classes: Sequence[tuple[str, str]]) -> Style:
    """For a raster of indices into ``classes``, which are colours and their labels."""

    def style(layer: QgsRasterLayer) -> None:
        items = [
            QgsPalettedRasterRenderer.Class(index, QColor(colour), label)
            for index, (colour, label) in enumerate(classes)
        ]
        layer.setRenderer(QgsPalettedRasterRenderer(None, 1, items))

    return style


def ramp_raster(low: float, high: float, colours: Sequence[str] = WARM, logarithmic: bool = False) -> Style:
    high = max(high, low + 1e-6 * max(abs(low), 1))
    spaced = np.geomspace if logarithmic and low > 0 else np.linspace
    levels = spaced(low, high, len(colours))
    stops = [(level, colour, f"{level:.3g}") for level, colour in zip(levels, colours)]
    return lambda layer: _paint_raster(layer, QgsColorRampShader.Type.Interpolated, stops, (low, high))


def _symbol(layer: QgsVectorLayer, colour: str, size: float = 2.6) -> QgsSymbol:
    symbol = QgsSymbol.defaultSymbol(layer.geometryType())
    symbol.setColor(QColor(colour))
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        symbol.setSize(size)
    elif layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        symbol.setWidth(size / 3)
    else:
        symbol.symbolLayer(0).setStrokeWidth(0.1)
    return symbol


def _graduated(field: str, edges: Sequence[float], colours: Sequence[str], labels: Sequence[str]) -> Style:
    def style(layer: QgsVectorLayer) -> None:
        ranges = [
            QgsRendererRange(float(low), float(high), _symbol(layer, colour), label)
            for low, high, colour, label in zip(edges, edges[1:], colours, labels)
        ]
        renderer = QgsGraduatedSymbolRenderer(field, ranges)
        # The strongest values are drawn last, so that nothing hides them.
        renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(f'"{field}"', ascending=True)]))
        renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)

    return style


def by_intensity(field: str, scale: IntensityScale = JMA) -> Style:
    """The scale's classes, for points or polygons."""
    return _graduated(field, [-20.0, *scale.starts, 20.0], scale.colours, _class_labels(scale))


def _categories(field: str, values: Sequence[str], colours: Sequence[str], labels: Sequence[str]) -> Style:
    def style(layer: QgsVectorLayer) -> None:
        items = [
            QgsRendererCategory(v, _symbol(layer, colour), label) for v, colour, label in zip(values, colours, labels)
        ]
        layer.setRenderer(QgsCategorizedSymbolRenderer(field, items))

    return style


def by_marker(field: str, markers: Sequence[tuple[str, str, str, str]]) -> Style:
    """For points: each value of the field with its colour, label and shape. Earlier ones are drawn on top."""

    def style(layer: QgsVectorLayer) -> None:
        categories = []
        for number, (value, colour, label, shape) in enumerate(markers):
            symbol = QgsMarkerSymbol.createSimple({"name": shape, "color": colour, "size": "2.6"})
            symbol.symbolLayer(0).setRenderingPass(len(markers) - number)
            categories.append(QgsRendererCategory(value, symbol, label))
        renderer = QgsCategorizedSymbolRenderer(field, categories)
        renderer.setUsingSymbolLevels(True)
        layer.setRenderer(renderer)

    return style


def by_class(field: str, scale: IntensityScale = JMA) -> Style:
    """The scale's colours for a field of class names. Among points the strongest are largest and on top."""

    def style(layer: QgsVectorLayer) -> None:
        categories = []
        for index, label in enumerate(_class_labels(scale)):
            symbol = _symbol(layer, scale.colours[index], STATION_SIZES[index])
            symbol.symbolLayer(0).setRenderingPass(index)
            if layer.geometryType() != QgsWkbTypes.GeometryType.LineGeometry:
                symbol.symbolLayer(0).setStrokeWidth(0.1)
            categories.append(QgsRendererCategory(scale.names[index], symbol, label))
        if scale is JMA and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
            symbol = _not_received_symbol()
            symbol.symbolLayer(0).setRenderingPass(LOWER_5)
            categories.append(QgsRendererCategory(NOT_RECEIVED, symbol, tr("5 Lower or more, not received")))
        renderer = QgsCategorizedSymbolRenderer(field, categories)
        renderer.setUsingSymbolLevels(True)
        layer.setRenderer(renderer)

    return style


def _not_received_symbol() -> QgsSymbol:
    return QgsMarkerSymbol.createSimple(
        {"name": "triangle", "color": "#ffffff", "outline_color": "#000000", "outline_width": "0.35", "size": "2.4"}
    )


def outlines(colour: str = "#555555", width: float = 0.12) -> Style:
    settings = {"style": "no", "outline_color": colour, "outline_width": str(width)}
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(settings)))


def ramp_colours(count: int, colours: Sequence[str] = WARM) -> list[str]:
    stops = np.array([QColor(colour).getRgb()[:3] for colour in colours]).T
    mixed = [np.interp(np.linspace(0, 1, count), np.linspace(0, 1, len(colours)), part) for part in stops]
    return [QColor(*map(int, rgb)).name() for rgb in zip(*mixed)]


def by_category(field: str, values: Sequence[str], colours: Sequence[str] = WARM) -> Style:
    """Colours along a ramp, in the order of ``values``."""
    return _categories(field, values, ramp_colours(len(values), colours), values)


def by_value(field: str, values: Array, colours: Sequence[str] = WARM) -> Style:
    """Classes of equal count, or classes centred on zero for ``DIVERGING``."""
    values = np.asarray(values, float)
    values = values[np.isfinite(values)]
    if len(values) == 0 or np.ptp(values) == 0:
        return single_colour("#999999", 2.6)
    if colours is DIVERGING:
        spread = float(np.sqrt(np.mean(values**2)))
        outer = max(np.abs(values).max(), 2 * spread)
        edges = [-outer, -1.5 * spread, -0.5 * spread, 0.5 * spread, 1.5 * spread, outer]
    else:
        edges = np.quantile(values, np.linspace(0, 1, len(colours) + 1)).tolist()
    labels = [f"{low:.3g} – {high:.3g}" for low, high in zip(edges, edges[1:])]
    margin = 1e-6 * max(map(abs, edges))  # Files keep fewer digits than the values had.
    return _graduated(field, [edges[0] - margin, *edges[1:-1], edges[-1] + margin], colours, labels)


def by_measure(field: str, values: Array, measure: Measure, scale: IntensityScale = JMA) -> Style:
    return by_intensity(field, scale) if measure is Measure.INTENSITY else by_value(field, values)


def as_squares(style: Style) -> Style:
    """The style with squares for its points, as a sheet has them for facilities. Stations are round."""

    def squared(layer: QgsVectorLayer) -> None:
        style(layer)
        for symbol in layer.renderer().symbols(QgsRenderContext()):
            if isinstance(symbol, QgsMarkerSymbol):
                symbol.symbolLayer(0).setShape(QgsSimpleMarkerSymbolLayerBase.Shape.Square)

    return squared


def single_colour(colour: str, size: float = 3.6) -> Style:
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(_symbol(layer, colour, size)))
