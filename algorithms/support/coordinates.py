"""Coordinates between systems, in bulk, and the checks that catch mislabelled ones."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
)

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def transform(
    x: Array,
    y: Array,
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> tuple[Array, Array]:
    """Transform arrays of any shape; what cannot be transformed becomes NaN."""
    x, y = np.asarray(x, float), np.asarray(y, float)
    if source == target:
        return x, y
    result = np.full((*x.shape, 2), np.nan)
    known = np.isfinite(x) & np.isfinite(y)
    if known.any():
        result[known] = _transform_line(x[known], y[known], QgsCoordinateTransform(source, target, context))
    result[~np.isfinite(result).all(axis=-1)] = np.nan
    return result[..., 0], result[..., 1]


def _transform_line(x: Array, y: Array, operation: QgsCoordinateTransform) -> Array:
    line = QgsLineString(x.tolist(), y.tolist())
    try:
        line.transform(operation)
    except QgsCsException:
        if len(x) == 1:
            return np.full((1, 2), np.nan)
        half = len(x) // 2
        return np.vstack([_transform_line(x[part], y[part], operation) for part in (slice(half), slice(half, None))])
    return np.frombuffer(bytes(line.asWkb()), "=f8", offset=9).reshape(-1, 2)


def no_crs(label: str) -> InputError:
    return InputError(
        tr('"{layer}" has no coordinate reference system (CRS). Give it one with "Assign projection".', layer=label)
    )


def check_coordinates(x: Array, y: Array, crs: QgsCoordinateReferenceSystem, label: str) -> None:
    """Refuse a layer most of whose coordinates cannot be what its CRS says."""
    if not crs.isValid():
        raise no_crs(label)
    known = np.isfinite(x) & np.isfinite(y)
    if not known.any():
        return
    x, y = x[known], y[known]
    if not crs.isGeographic():
        if ((x > 122) & (x < 154) & (y > 20) & (y < 46)).all():
            raise InputError(
                tr(
                    'The coordinates of "{layer}" look like degrees, but its CRS, {crs}, is in metres. '
                    'Correct it with "Assign projection".',
                    layer=label,
                    crs=crs.authid(),
                )
            )
    elif np.mean((np.abs(x) <= 360) & (np.abs(y) <= 90)) <= 0.5:
        if np.mean((np.abs(y) <= 180) & (np.abs(x) <= 90)) > 0.5:
            raise InputError(
                tr('Latitude and longitude are swapped in "{layer}". X must be the longitude: swap them.', layer=label)
            )
        raise InputError(
            tr(
                'The coordinates of "{layer}", such as {x:g}, {y:g}, look like metres but are labelled as degrees. '
                "Give it its true CRS, or longitude and latitude in decimal degrees.",
                layer=label,
                x=x[0],
                y=y[0],
            )
        )
