"""Coordinates between systems, in bulk, and the checks that catch mislabelled ones.

QGIS caches each CRS, and when a thread ends it empties the cached ones that the thread made, though others still hold
them. An emptied CRS is valid and has its name, but it has no definition and transforms nothing. Tools run on threads
that end, so every CRS comes from ``crs_named`` or goes through ``lasting``, which take it out of those caches.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
)

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.japan.mesh import is_in_box_of_japan

#: About 100 m, which is more than datums that PROJ takes as equal differ by.
_SAME_PLACE_DEGREES = 1e-3
#: QGIS takes them as Python's own numbers, which are large.
_POINTS_AT_ONCE = 100_000


def clear_crs_caches() -> None:
    """After this, no CRS that exists can be emptied, and none that was emptied is handed out again."""
    QgsCoordinateReferenceSystem.invalidateCache()
    QgsCoordinateTransform.invalidateCache()


def _is_defined(crs: QgsCoordinateReferenceSystem) -> bool:
    """The default dialect of WKT cannot write a CRS with heights, such as that of GeoJSON with a third coordinate."""
    return bool(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


@lru_cache(maxsize=64)
def crs_named(definition: str) -> QgsCoordinateReferenceSystem:
    """From text such as ``EPSG:6668`` or ``PROJ:+proj=laea``."""
    clear_crs_caches()
    crs = QgsCoordinateReferenceSystem(definition)
    clear_crs_caches()
    if not _is_defined(crs):
        raise _undefined(definition)
    return crs


def lasting(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """A CRS that QGIS gave, made safe from the end of any thread, and made again if it has been emptied."""
    clear_crs_caches()
    if not crs.isValid() or _is_defined(crs):
        return crs
    if not crs.authid():
        raise _undefined(crs.description())
    return crs_named(crs.authid())


def wgs84() -> QgsCoordinateReferenceSystem:
    return crs_named("EPSG:4326")


def tokyo_datum() -> QgsCoordinateReferenceSystem:
    return crs_named("EPSG:4301")


def _undefined(name: str) -> InputError:
    return InputError(
        tr(
            "QGIS has no working definition of the CRS {crs}, so a map would be wrong. Save the project and restart "
            "QGIS.",
            crs=name,
        )
    )


def operations(
    source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
) -> list[QgsCoordinateTransform]:
    """The steps from one system to another.

    Between the Tokyo datum and JGD2011, PROJ lacks a grid file and passes over the shift of 450 m. It knows the shift
    to WGS 84, so that is the way, unless the user has chosen another.
    """
    for crs in (source, target):
        if not _is_defined(crs):  # Even trying such a transform can crash QGIS 3.22 later.
            raise _undefined(crs.authid() or crs.description())
    datums = {source.geographicCrsAuthId(), target.geographicCrsAuthId()}
    if len(datums) > 1 and "EPSG:4301" in datums and not context.hasTransform(source, target):
        return [QgsCoordinateTransform(source, wgs84(), context), QgsCoordinateTransform(wgs84(), target, context)]
    return [QgsCoordinateTransform(source, target, context)]


def transform(
    x: Array,
    y: Array,
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> tuple[Array, Array]:
    """Transform arrays of any shape; what cannot be transformed becomes NaN."""
    x = np.asarray(x, float)
    y = np.asarray(y, float)
    if source == target:
        return x, y
    result = np.full((*x.shape, 2), np.nan)
    known = np.isfinite(x) & np.isfinite(y)
    if known.any():
        steps = operations(source, target, context)
        parts = np.array_split(np.array([x[known], y[known]]), 1 + known.sum() // _POINTS_AT_ONCE, axis=1)
        result[known] = moved = np.vstack([_transform_line(across, up, steps) for across, up in parts])
        if np.array_equal(moved[:, 0], x[known]) and np.array_equal(moved[:, 1], y[known]) and moved.any():
            _check_standstill(x[known][:1], y[known][:1], (source, target), context)
    result[~np.isfinite(result).all(axis=-1)] = np.nan
    return result[..., 0], result[..., 1]


def _check_standstill(
    x: Array, y: Array, systems: tuple[QgsCoordinateReferenceSystem, ...], context: QgsCoordinateTransformContext
) -> None:
    """A transform may move nothing only between systems in which these numbers mean the same place."""
    one, other = (_transform_line(x, y, operations(crs, wgs84(), context)) for crs in systems)
    if systems[0].isGeographic() != systems[1].isGeographic() or np.abs(one - other).max() > _SAME_PLACE_DEGREES:
        raise InputError(
            tr(
                "QGIS did not transform from {source} to {target}, so a map would be wrong. Check both, or restart "
                "QGIS.",
                source=systems[0].authid(),
                target=systems[1].authid(),
            )
        )


def _transform_line(x: Array, y: Array, steps: list[QgsCoordinateTransform]) -> Array:
    line = QgsLineString(x.tolist(), y.tolist())
    try:
        for step in steps:
            line.transform(step)
    except QgsCsException:
        if len(x) == 1:
            return np.full((1, 2), np.nan)
        half = len(x) // 2
        return np.vstack([_transform_line(x[part], y[part], steps) for part in (slice(half), slice(half, None))])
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
    x = x[known]
    y = y[known]
    if not crs.isGeographic():
        if is_in_box_of_japan(x, y).all():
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
