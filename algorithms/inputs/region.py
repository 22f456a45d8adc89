"""The area that a network serves, as nodes evenly spread over the ground."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsRectangle

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.geodesy import LocalFrame
from ...core.i18n import tr
from ...core.place_name import PlaceName
from ...core.places.matching import NO_ZONE
from ...gis import Features, Grid, RasterInput
from ...gis.areas.people import People
from ...gis.areas.zones import Zones
from ...gis.coordinates import crs_named, transform, wgs84
from ...gis.features import is_polygon
from ...gis.grid import Window
from ...gis.locations import Cells
from ...gis.stencil import Stencil
from ..framework import Run

_MOST_LATTICE_CELLS = 400_000_000
_WEIGHT_SAMPLES = 400_000


class RegionInput:
    """The polygons of ``layer``, or else the convex hull of the given places, on an equal-area plane."""

    def __init__(
        self,
        run: Run,
        frame: LocalFrame,
        layer: Features | None,
        lon: Array | Sequence[float] = (),
        lat: Array | Sequence[float] = (),
    ) -> None:
        self._run = run
        self._frame = frame
        self._context = run.transform_context
        self._crs = crs_named(
            f"PROJ:+proj=laea +lat_0={frame.lat:.4f} +lon_0={frame.lon:.4f} +datum=WGS84 +units=m +no_defs"
        )
        x, y = transform(np.asarray(lon), np.asarray(lat), wgs84(), self._crs, self._context)
        if layer is None:
            hull = QgsGeometry(QgsLineString(x.tolist(), y.tolist())).convexHull()
            if hull.area() <= (0.02 * hull.length()) ** 2 and len(x):  # The places lie along a line.
                hull = hull.buffer(max(0.01 * hull.length(), 10.0), 4)
            self._polygons = [hull]
        else:
            self._polygons = list(filter(is_polygon, layer.geometries_in(self._crs)))
        self.square_metres = sum(shape.area() for shape in self._polygons)
        if not self.square_metres > 0:
            raise InputError(tr("The area has no polygons. Choose another layer, or leave it out."))
        self._box = box = QgsRectangle(self._polygons[0].boundingBox())
        for shape in self._polygons:
            box.combineExtentWith(shape.boundingBox())
        reach = max(box.width(), box.height()) + 20_000
        if len(x) and np.hypot(x - box.center().x(), y - box.center().y()).min() > reach:
            run.warn(tr("The area is far from the points. Check their CRS."))

    def size_for(self, count: int) -> float:
        """The cell size, in metres, that gives about this many cells."""
        return math.sqrt(self.square_metres / count)

    def _cells(self, size: float) -> Iterator[tuple[Window, Cells]]:
        columns, rows = (math.ceil(side / size) for side in (self._box.width(), self._box.height()))
        if columns * rows > _MOST_LATTICE_CELLS:
            raise InputError(tr("The polygons are too small and far apart for a grid. Use one outline around them."))
        centre = self._box.center()
        grid = Grid(self._crs, centre.x() - columns * size / 2, centre.y() + rows * size / 2, size, size, columns, rows)
        stencil = Stencil(grid, self._polygons)
        is_empty = True
        for window in grid.windows():
            self._run.check()
            if (inside := stencil.inside(window)).any():
                is_empty = False
                yield window, Cells(*grid.centres(window), inside, self._crs, self._context)
        if is_empty:
            raise InputError(tr("No grid point falls inside the area. Use smaller cells or more nodes."))

    def lattice(self, size: float) -> tuple[Array, Array]:
        """Longitudes and latitudes, ``size`` metres apart."""
        lon, lat = np.hstack([(cells.lon, cells.lat) for _, cells in self._cells(size)])
        return (lon + 180) % 360 - 180, lat

    def nodes(self, count: int, raster: RasterInput | None = None) -> tuple[Array, Array]:
        """About ``count`` places in the frame, and their weights: each stands for a block, at its centre of weight."""
        parts = max(round(math.sqrt(_WEIGHT_SAMPLES / count)), 1) if raster else 4
        blocks = []
        places = []
        samples = []
        for (column, row, _, _), cells in self._cells(self.size_for(count) / parts):
            down, across = np.nonzero(cells.inside)
            blocks.append((row + down) // parts * 2**31 + (column + across) // parts)
            places.append(self._frame.xyz(cells.lon, cells.lat))
            samples.append(raster.at(cells) if raster else np.ones(len(cells)))
        weights = np.concatenate(samples)
        if (weights < 0).any():
            raise InputError(tr("A weight is negative. Set the NoData value of the weight raster."))
        if not (kept := weights > 0).any():
            raise InputError(tr("The weight raster has nothing above zero in the area. Check that they overlap."))
        if (missing := np.isnan(weights).mean()) > 0.01:
            self._run.warn(
                tr("The weight raster has no value in {share:.0%} of the area, which counts as zero.", share=missing)
            )
        return _gathered(np.concatenate(blocks)[kept], np.vstack(places)[kept], weights[kept])

    def nodes_of_people(self, count: int, people: People) -> tuple[Array, Array] | None:
        """As ``nodes``, weighted by the people in the area; None if there are none."""
        x, y = transform(people.lon, people.lat, wgs84(), self._crs, self._context)
        kept = lies_in(self._polygons, x, y) & (people.counts[0] > 0)
        if not kept.any():
            return None
        size = self.size_for(count)
        blocks = np.floor(y[kept] / size) * 2**31 + np.floor(x[kept] / size)
        return _gathered(blocks, self._frame.xyz(people.lon[kept], people.lat[kept]), people.counts[0, kept])


def lies_in(polygons: list[QgsGeometry], x: Array, y: Array) -> Array:
    """Whether each point is in one of the polygons, whose CRS it shares."""
    return Zones([PlaceName("")] * len(polygons), polygons).holding(x, y) != NO_ZONE


def _gathered(blocks: Array, xyz: Array, weights: Array) -> tuple[Array, Array]:
    """Each block's centre of weight, and its weight."""
    block = np.unique(blocks, return_inverse=True)[1]
    totals = np.bincount(block, weights)
    sums: list[Any] = [np.bincount(block, weights * axis) for axis in xyz.T]
    return np.column_stack(sums) / totals[:, None], totals
