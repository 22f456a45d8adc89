"""Where a map is computed: scattered points, or the cells of one window of a grid."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..core.arrays import Array
from ..core.geodesy import unwrap_longitudes
from ..core.geostat.positions import Lattice
from .coordinates import transform, wgs84

_LATTICE_STEPS = (32, 8, 2)
#: How far, in cells, an interpolated position may be from the transformed one.
_LATTICE_ERROR = 2e-3


class Locations:
    #: The grid whose cells these are, if they are.
    lattice: Lattice | None = None

    def __init__(self, lon: Array, lat: Array, transform_context: QgsCoordinateTransformContext) -> None:
        self.lon = lon
        self.lat = lat
        self._context = transform_context

    def __len__(self) -> int:
        return len(self.lon)

    def take(self, rows: Array) -> Locations:
        return Locations(self.lon[rows], self.lat[rows], self._context)

    def xy(self, crs: QgsCoordinateReferenceSystem) -> tuple[Array, Array]:
        if _are_alike(crs, wgs84()):
            return self.lon, self.lat
        return transform(self.lon, self.lat, wgs84(), crs, self._context)


class Cells(Locations):
    """The cells where ``inside`` holds, row by row. ``x`` and ``y`` are the centres of the columns and rows."""

    def __init__(
        self,
        x: Array,
        y: Array,
        inside: Array,
        crs: QgsCoordinateReferenceSystem,
        transform_context: QgsCoordinateTransformContext,
    ) -> None:
        self._x = x
        self._y = y
        self._crs = crs
        self._context = transform_context
        lon, lat = self._everywhere(wgs84())
        self.inside = inside & np.isfinite(lon) & (np.abs(lat) <= 90)
        super().__init__(lon[self.inside], lat[self.inside], transform_context)
        self.lattice = Lattice(lon, lat, self.inside)

    def xy(self, crs: QgsCoordinateReferenceSystem) -> tuple[Array, Array]:
        x, y = self._everywhere(crs)
        return x[self.inside], y[self.inside]

    def _exactly(self, columns: Array, rows: Array, crs: QgsCoordinateReferenceSystem) -> Array:
        x, y = np.meshgrid(self._x[columns], self._y[rows])
        x, y = transform(x, y, self._crs, crs, self._context)
        return np.array([unwrap_longitudes(x, np.nan_to_num(x[0, 0])) if crs.isGeographic() else x, y])

    def _everywhere(self, crs: QgsCoordinateReferenceSystem) -> Array:
        """Transforming a cell costs more than kriging it, so a lattice is interpolated where that is exact enough."""
        columns = np.arange(len(self._x))
        rows = np.arange(len(self._y))
        if _are_alike(crs, self._crs):
            return np.array(np.meshgrid(self._x, self._y))
        for step in _LATTICE_STEPS if min(len(columns), len(rows)) > 4 else ():
            knots = [np.append(axis[:-1:step], axis[-1]) for axis in (columns, rows)]
            across, down = (_interpolation(axis, at) for axis, at in zip((columns, rows), knots))
            result = down @ self._exactly(knots[0], knots[1], crs) @ across.T
            between = [(at[[0, -2]] + at[[1, -1]]) // 2 for at in knots]
            error = np.abs(result[:, between[1]][:, :, between[0]] - self._exactly(between[0], between[1], crs)).max()
            if error <= _LATTICE_ERROR * np.abs(result[:, 1, 1] - result[:, 0, 0]).max():
                return result
        return self._exactly(columns, rows, crs)


def _are_alike(one: QgsCoordinateReferenceSystem, other: QgsCoordinateReferenceSystem) -> bool:
    """JGD2011 and WGS 84 give a place the same numbers."""
    return one == other or {one.authid(), other.authid()} == {"EPSG:6668", "EPSG:4326"}


def _interpolation(points: Array, knots: Array) -> Array:
    """By a spline: the kinks of straight pieces would keep kriging from using its tiles."""
    from scipy.interpolate import CubicSpline  # Here, so that QGIS does not load it at every start.

    return CubicSpline(knots, np.eye(len(knots)))(points)
